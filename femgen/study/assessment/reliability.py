"""The safety factor that a rule needs, by EN 1990 Annex D and by the LRFD method.

Both follow the thesis (5.6, 6.5), which takes a resistance as proportional to the yield stress.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import stats

from femgen.model import Floats

FEWEST = 20
"""Results, below which neither a sample nor its tail gives a scatter worth using."""

_DESIGN_FRACTILE = 3.04  # k_d,inf of EN 1990 Table D2.
_MANY = 100  # From here on, Annex D takes the scatter as known.
_V_GEOMETRY = 0.025

# Thesis Table 5.7 and Eqs 5.19-5.20.
_MATERIAL_BIAS, _V_MATERIAL, _V_FABRICATION, _V_LOAD = 1.10, 0.056, 0.05, 0.22
_SEPARATION, _LOAD_BIAS, _CODE_PHI, _TARGET_INDEX = 0.8, 0.657, 0.90, 2.6


class YieldScatter(NamedTuple):
    overstrength: float
    """Mean over nominal yield stress."""
    cov: float

    @classmethod
    def of_grade(cls, fy: float) -> "YieldScatter":
        """The thesis's pair for its 230 MPa steel (Table 5.6) or its 350 MPa steel (Table 6.5)."""
        return cls(1.25, 0.055) if fy < 300 else cls(1.20, 0.05)


def fractile_factor(n: int) -> float:
    """k_d,n of EN 1990 Table D2 for an unknown variance: the 0.1 % prediction fractile."""
    return float(stats.t.ppf(0.999, n - 1)) * math.sqrt(1 + 1 / n)


def model_error(observed: Floats, predicted: Floats) -> tuple[float, float]:
    """The least-squares slope b (Eq D.7) and the scatter V_delta (Eq D.13)."""
    slope = float(observed @ predicted / (predicted @ predicted))
    return slope, math.sqrt(math.expm1(np.log(observed / predicted).var(ddof=1)))


def partial_factor(n: int, slope: float, v_delta: float, steel: YieldScatter) -> float:
    """gamma_M: the nominal resistance over the design value of D8.3."""
    v_basic = math.hypot(steel.cov, _V_GEOMETRY)
    basic, model, both = (
        math.log1p(v**2) for v in (v_basic, v_delta, math.hypot(v_basic, v_delta))
    )
    if n >= _MANY:
        spread = _DESIGN_FRACTILE * math.sqrt(both)
    else:
        spread = (_DESIGN_FRACTILE * basic + fractile_factor(n) * model) / math.sqrt(both)
    return math.exp(spread + both / 2) / (slope * steel.overstrength)


def resistance_factor(mean: float, cov: float) -> tuple[float, float]:
    """beta at phi = 0.90, and the phi for that beta or for 2.6 if it is lower.

    `mean` and `cov` are those of FE over rule: P_m and V_P.
    """
    bias, scatter = _MATERIAL_BIAS * mean, math.hypot(_V_MATERIAL, _V_FABRICATION, cov)
    index = math.log(bias / (_LOAD_BIAS * _CODE_PHI)) / math.hypot(scatter, _V_LOAD)
    return index, bias * math.exp(-_SEPARATION * max(index, _TARGET_INDEX) * scatter)


def tails(observed: Floats, predicted: Floats, steel: YieldScatter) -> Iterator[dict[str, float]]:
    """Both analyses of the n least safe results, for n from `FEWEST` to all of them."""
    order = np.argsort(observed / predicted)
    # Every size up to a few hundred, and that many sizes beyond.
    for n in np.unique(np.linspace(FEWEST, len(order), 400).round().astype(int)).tolist():
        fe, rule = observed[order[:n]], predicted[order[:n]]
        slope, v_delta = model_error(fe, rule)
        mean = float(np.mean(fe / rule))
        cov = float(np.std(fe / rule, ddof=1)) / mean
        index, phi = resistance_factor(mean, cov)
        yield {
            "n": n,
            "k_dn": fractile_factor(n),
            "b": slope,
            "V_delta": v_delta,
            "gamma_M": partial_factor(n, slope, v_delta, steel),
            "P_m": mean,
            "V_P": cov,
            "beta": index,
            "phi": phi,
        }


def with_best_tails(curve: list[dict[str, float]]) -> dict[str, float]:
    """The whole sample's figures, and the tail approximation: the most favourable of `tails`."""
    european = min(curve, key=lambda tail: tail["gamma_M"])
    american = max(curve, key=lambda tail: tail["phi"])
    return curve[-1] | {
        "gamma_M_tail": european["gamma_M"],
        "gamma_M_tail_n": european["n"],
        "phi_tail": american["phi"],
        "phi_tail_n": american["n"],
    }
