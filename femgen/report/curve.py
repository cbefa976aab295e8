"""The load path as a table and as a plot."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from femgen.model import Floats
from femgen.results.result import Result
from femgen.solver import LoadPath
from femgen.units import Units

if TYPE_CHECKING:
    from matplotlib.axes import Axes

CURVES = {
    "shortening_mm": ("Shortening", "#1f5fa8"),
    "deflection_x_mm": ("Deflection in x", "#d1741c"),
    "deflection_y_mm": ("Deflection in y", "#2a8a6b"),
}
"""The name and the colour of each column that is plotted against the load."""


def curve_columns(path: LoadPath) -> dict[str, Floats]:
    columns = {"load_kN": np.asarray(path.load) / 1e3, "shortening_mm": path.shortening}
    if path.deflection is not None:
        columns["deflection_x_mm"], columns["deflection_y_mm"] = np.transpose(path.deflection)
    return columns


def write_curve(path: LoadPath, file: Path) -> None:
    columns = curve_columns(path)
    table = np.column_stack([np.arange(len(path.load)), *columns.values()])
    np.savetxt(file, table, "%.9g", ",", header=",".join(["step", *columns]), comments="")


def shown_curves(path: LoadPath, units: Units) -> tuple[Floats, dict[str, Floats]]:
    """The load, and each of `CURVES` that the solver gave, in the units to show."""
    columns = curve_columns(path)
    load = units.convert(columns.pop("load_kN"), "kN")
    return load, {key: units.convert(np.asarray(mm), "mm") for key, mm in columns.items()}


def levels(result: Result, units: Units) -> list[tuple[str, float, str]]:
    """The loads worth a line across the plot: a label, the load as shown, and a colour."""
    # The squash load of a slender column would flatten its path.
    if (load := result.squash_load_kN) >= 1.6 * result.highest_load_kN:
        return []
    return [(f"Squash load {units.show(load, 'kN')}", units.convert(load, "kN"), "#6b7a88")]


class Mark(NamedTuple):
    """A point of the path, which may lie between two steps."""

    label: str
    step: float
    symbol: str
    colour: str

    def of(self, values: Floats) -> float:
        return float(np.interp(self.step, np.arange(len(values)), values))


def marks(result: Result, units: Units) -> list[Mark]:
    """The capacity first, if there is one. Each is where the path first carries that load."""
    branched = None if result.governed_by == "bifurcation" else result.bifurcation_load_kN
    loads = [
        ("Limit load" if result.case.isolate else "Capacity", result.capacity_kN, "o", "#b3261e"),
        ("First peak", result.first_peak_kN, "^", "#22303c"),
        ("Bifurcation", branched, "D", "#6b7a88"),
        (
            "Later peak",
            None if result.governed_by == "peak" else result.peak_load_kN,
            "s",
            "#6b7a88",
        ),
    ]
    path = np.asarray(result.solution.path.load) / 1e3
    return [
        Mark(f"{name} {units.show(load, 'kN')}", _step_at(path, load), symbol, colour)
        for name, load, symbol, colour in loads
        if load is not None and load <= result.highest_load_kN
    ]


def plot_curves(axes: "Axes", result: Result, units: Units, keys: Sequence[str]) -> None:
    """Those of `CURVES` against the load, with the capacity ringed."""
    load, curves = shown_curves(result.solution.path, units)
    drawn = {key: curves[key] for key in keys if key in curves}
    for key, values in drawn.items():
        name, colour = CURVES[key]
        axes.plot(values, load, ".-", color=colour, label=name, ms=4, lw=1.2)
    for mark in marks(result, units):
        at = [mark.of(values) for values in drawn.values()]
        look: dict[str, Any] = {"mfc": "none", "mec": mark.colour, "ms": 9, "mew": 1.4}
        axes.plot(at, [mark.of(load)] * len(at), mark.symbol, label=mark.label, **look)
    for label, level, colour in levels(result, units):
        axes.axhline(level, color=colour, ls="--", lw=0.8, label=label)
    axes.set_ylim(0, 1.03 * axes.get_ylim()[1])
    axes.grid(color="#e3e8ec")


def _step_at(path: Floats, load: float) -> float:
    if (first := int(np.argmax(path >= load))) == 0:
        return 0.0
    return float(np.interp(load, path[first - 1 : first + 1], [first - 1, first]))
