"""The load paths of several solvers in one plot."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from femgen.report.curve import marks, shown_curves
from femgen.results.result import Result
from femgen.units import Units


def plot_overlay(results: Sequence[Result], file: Path, units: Units) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(9, 4), layout="constrained")
    axial, lateral = figure.subplots(1, 2, sharey=True)
    for index, result in enumerate(results):
        load, curves = shown_curves(result.solution.path, units)
        drawn = {axial: curves.pop("shortening_mm")}
        if curves:
            drawn[lateral] = np.hypot(*curves.values())
        outcome = "no capacity"
        if result.capacity_kN is not None:
            outcome = f"{units.show(result.capacity_kN, 'kN')} ({result.governed_by})"
        for axes, values in drawn.items():
            axes.plot(values, load, f"C{index}.-", label=f"{result.solver}: {outcome}")
            if result.capacity_kN is not None:
                ring = marks(result, units)[0]
                axes.plot(ring.of(values), ring.of(load), f"C{index}o", mfc="none", ms=11)
    mm, kN = units.label("mm"), units.label("kN")
    axial.set(xlabel=f"Shortening ({mm})", ylabel=f"Load ({kN})", ylim=(0, None))
    lateral.set(xlabel=f"Deflection at mid-height ({mm})")
    axial.legend(loc="lower right", title="Capacity (governed by)")
    for axes in (axial, lateral):
        axes.grid(alpha=0.3)
    figure.suptitle(results[0].name, parse_math=False)
    figure.savefig(file, dpi=110)
