"""Rolled I-sections beside the buckling curves of EN 1993-1-1, which came from such analyses.

    python benchmarks/column_curves.py

Each has a bow of L/1000 and the ECCS residual stresses, in S235 without hardening. For the strong
axis both flanges are held sideways throughout. A beam of fibres, which shares no code with the
shells, solves each again. Writes results/column_curves.csv.
"""

import math
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np
from measuring import save

import femgen
from femgen import catalogue
from femgen.model import UX, Model, Supports
from femgen.rules.curves import en_1993
from femgen.solver import Job
from solver_adapters.builtin import BuiltinSolver

STEEL = {"fy": 235, "fu": 235, "E": 210000}
# The curves of Table 6.2, for a deflection in x (about the weak axis) and in y.
CURVES = {"IPE 200": {"x": "b", "y": "a"}, "HEB 200": {"x": "c", "y": "b"}}
SLENDERNESSES = (0.5, 1.0, 1.5)


def held_sideways(model: Model) -> Model:
    """At the two junctions of web and flange, which the fillets' beams run along."""
    nodes, old = np.setdiff1d(model.beams.nodes, model.couplings.follower), model.supports
    supports = Supports(
        np.r_[old.node, nodes],
        np.r_[old.freedom, np.full(len(nodes), UX)],
        np.r_[old.stiffness, np.full(len(nodes), np.inf)],
    )
    return replace(model, supports=supports, loads=replace(model.loads, estimate=5e5))


def reduction_factors(section: str, plane: str, slenderness: float) -> tuple[float, float]:
    """Of the shells, and of the beam of fibres."""
    case = {
        "member": {"type": "rolled", "section": section, "length": 1000},
        "steel": STEEL,
        "imperfections": {"member": "+1/1000", "direction": plane, "local": 0, "twist": 0},
        "mesh": {"web_elements": 12, "aspect": 3},
    }
    facts = femgen.describe(case)
    radius = math.sqrt(facts["Iy_mm4" if plane == "x" else "Ix_mm4"] / facts["area_mm2"])
    length = slenderness * math.pi * radius * math.sqrt(STEEL["E"] / STEEL["fy"])
    model = femgen.build(femgen.load(case, {"member.length": length}))
    with tempfile.TemporaryDirectory() as folder:
        model = model if plane == "x" else held_sideways(model)
        loads = BuiltinSolver().trace(model, Job(Path(folder))).path.load
    if loads[-1] == loads.max():
        raise SystemExit(f"{section}, {plane}, {slenderness}: the load did not fall.")
    return loads.max() / 1e3 / facts["squash_load_kN"], by_fibres(section, plane, length)


def by_fibres(section: str, plane: str, length: float) -> float:
    """The largest load at which a deflected axis, integrated from mid-height, reaches the pin."""
    own, fy, E = catalogue.shape(section), STEEL["fy"], STEEL["E"]
    s, ones, web = (np.arange(60) + 0.5) / 30 - 1, np.ones(60), own.h - 2 * own.tf
    x = np.r_[s * own.b / 2, s * own.b / 2, 0 * s, 0, 0]
    y = np.r_[
        np.outer([1, -1], ones).ravel() * (own.h - own.tf) / 2, s * web / 2, web / 2, -web / 2
    ]
    fillets = [(2 - math.pi / 2) * own.r**2] * 2
    area = np.r_[np.full(120, own.b * own.tf / 60), ones * web * own.tw / 60, fillets]
    pattern = np.r_[2 * abs(s) - 1, 2 * abs(s) - 1, 1 - 2 * abs(s), -1, -1]  # Compression positive.
    residual = (0.3 if own.h / own.b > 1.2 else 0.5) * fy * (pattern - pattern @ area / area.sum())
    lever = x if plane == "x" else y
    curvatures = np.r_[0, np.geomspace(0.01, 10, 150)] * fy / E / lever.max()

    def stands(load: float) -> bool:
        low, high = np.full((2, len(curvatures), 1), [[[-20 * fy]], [[20 * fy]]], dtype=float)
        for _ in range(40):
            mean = (low + high) / 2
            stress = (residual + mean + E * np.outer(curvatures, lever)).clip(-fy, fy)
            over = (stress @ area > load)[:, None]
            low, high = np.where(over, low, mean), np.where(over, mean, high)
        moments, step = stress @ (area * lever), length / 400
        offset, slope = moments / load, np.zeros(len(moments))
        for z in (np.arange(200) + 0.5) * step:
            offset = offset + slope * step / 2
            bow = length / 1000 * (math.pi / length) ** 2 * math.cos(math.pi * z / length)
            slope = slope - (np.interp(load * offset, moments, curvatures) + bow) * step
            offset = offset + slope * step / 2
        return bool(offset.max() >= 0)

    low, high = 0.0, 1.0
    for _ in range(14):
        share = (low + high) / 2
        low, high = (share, high) if stands(share * fy * area.sum()) else (low, share)
    return low


def main() -> None:
    rows = []
    for section, curves in CURVES.items():
        for plane, curve in curves.items():
            for slenderness in SLENDERNESSES:
                found, beam = reduction_factors(section, plane, slenderness)
                code = en_1993(slenderness, curve)
                row = {"section": section, "axis": "weak" if plane == "x" else "strong"}
                row |= {"curve": curve, "slenderness": slenderness}
                row |= {
                    "femgen": round(found, 3),
                    "fibre_beam": round(beam, 3),
                    "en_1993": round(code, 3),
                }
                rows.append(row | {"difference_percent": round(100 * (found / code - 1), 1)})
                print(*rows[-1].values(), flush=True)
    save("column_curves", rows)


if __name__ == "__main__":
    main()
