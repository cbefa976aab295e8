"""The tables of an assessment, from its ratios."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import pandas as pd

from femgen.study.assessment import reliability
from femgen.study.assessment.ratios import RESISTANCE, SHEAR


class Sample(NamedTuple):
    """The cases of one group for which one rule has a value, which is their column `ratio`."""

    quantity: str
    group: str
    rule: str
    rows: pd.DataFrame


def samples(ratios: pd.DataFrame, by: str | None) -> Iterator[Sample]:
    """Constrained models never mix with others, nor double lacing's shear with single's."""
    for quantity, prefix, apart in (
        ("resistance", RESISTANCE, "isolate"),
        ("shear", SHEAR, "pattern"),
    ):
        columns = [column for column in ratios if column.startswith(prefix)]
        keys = list(dict.fromkeys([apart, by] if by else [apart]))
        for values, group in ratios.groupby(keys, dropna=False) if columns else ():
            label = ", ".join(f"{k} {v}" for k, v in zip(keys, values, strict=True) if v != "")
            for column in columns:
                if len(rows := group.assign(ratio=group[column]).dropna(subset="ratio")):
                    yield Sample(quantity, label, column.removeprefix(prefix), rows)


def statistics(found: Sequence[Sample], bands: Sequence[float]) -> pd.DataFrame:
    """Thesis Tables 4.8, 5.5 and 6.4: over all cases, and in each band of slenderness."""
    table = []
    for sample in found:
        head = {"quantity": sample.quantity, "group": sample.group, "rule": sample.rule}
        table.append(head | {"slenderness": "all"} | _figures(sample.rows["ratio"]))
        # Rounded, so that a column built for a slenderness of 0.8 lies in the band up to 0.8.
        slenderness = sample.rows["slenderness"].round(3)
        for low, high in pairwise([0, *bands, math.inf]):
            label = f"over {low:g}" if high == math.inf else f"{low:g} to {high:g}"
            if len(ratios := sample.rows["ratio"][slenderness.between(low, high, "right")]):
                table.append(head | {"slenderness": label} | _figures(ratios))
    return pd.DataFrame(table)


def tail_curve(sample: Sample, steel: reliability.YieldScatter) -> list[dict[str, float]]:
    """Empty for a shear, and for too few cases."""
    if sample.quantity != "resistance" or len(sample.rows) < reliability.FEWEST:
        return []
    observed = sample.rows["capacity_kN"].to_numpy()
    return list(reliability.tails(observed, observed * sample.rows["ratio"].to_numpy(), steel))


def safety_factors(found: Sequence[Sample], steel: reliability.YieldScatter) -> pd.DataFrame:
    """Thesis Tables 5.6 to 5.8 and 6.5 to 6.7."""
    basis = {"overstrength": steel.overstrength, "V_mat": steel.cov}
    return pd.DataFrame(
        {"group": sample.group, "rule": sample.rule} | basis | reliability.with_best_tails(curve)
        for sample in found
        if (curve := tail_curve(sample, steel))
    )


def _figures(ratios: pd.Series) -> dict[str, Any]:
    return {
        "n": len(ratios),
        "mean": ratios.mean(),
        "cov": ratios.std() / ratios.mean(),
        "min": ratios.min(),
        "max": ratios.max(),
        "below_0.90": (ratios < 0.9).mean(),
        "unsafe": (ratios > 1).mean(),
        "above_1.05": (ratios > 1.05).mean(),
        "above_1.10": (ratios > 1.10).mean(),
    }
