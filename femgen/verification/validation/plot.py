"""FE loads against test loads, and each specimen's ratio with its bounds."""

from pathlib import Path
from typing import TYPE_CHECKING

from femgen.verification.validation.comparison import Prediction, Validation
from femgen.verification.validation.specimens import TIERS

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_STYLES = dict(zip(TIERS, [("#0072b2", "o"), ("#d55e00", "s"), ("#009e73", "^")], strict=True))
_TICKS = [50, 100, 200, 500, 1000, 2000, 5000]


def plot_validation(validation: Validation, file: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(11, 5.8), layout="constrained")
    loads, ratios = figure.subplots(1, 2)
    _plot_loads(loads, validation.specimens)
    _plot_ratios(ratios, validation.specimens)
    changed = ", inputs overridden" if validation.overrides else ""
    figure.suptitle(
        f"Solver {validation.solver}, {validation.mesh} mesh,"
        f" imperfections {validation.imperfections}{changed}"
    )
    figure.savefig(file, dpi=100)


def _plot_loads(axes: "Axes", rows: list[Prediction]) -> None:
    loads = [load for row in rows for load in (row.test_kN, row.peak_load_kN) if load]
    span = (min(loads) / 1.5, max(loads) * 1.5)
    below, above = ([share * end for end in span] for share in (0.9, 1.1))
    axes.fill_between(span, below, above, color="0.9", label="±10 %")
    axes.plot(span, span, color="0.4", linewidth=0.8)
    for tier, (colour, marker) in _STYLES.items():
        points = [(r.test_kN, r.peak_load_kN) for r in rows if r.tier == tier and r.peak_load_kN]
        if points:
            axes.plot(*zip(*points, strict=True), marker, color=colour, label=TIERS[tier])
    axes.set(xscale="log", yscale="log", xlabel="Test load (kN)", ylabel="FE load (kN)")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_ticks(_TICKS, map(str, _TICKS))
    axes.minorticks_off()
    axes.set(xlim=span, ylim=span, aspect="equal")
    axes.legend(loc="upper left")


def _plot_ratios(axes: "Axes", rows: list[Prediction]) -> None:
    from matplotlib.lines import Line2D

    styles = {str(tier): style for tier, style in _STYLES.items()}
    axes.axvspan(0.9, 1.1, color="0.9")
    axes.axvline(1, color="0.4", linewidth=0.8)
    keys = {"thesis": Line2D([], [], color="black", marker="x", linestyle="")}
    for place, row in enumerate(rows):
        colour, marker = styles[row.tier]
        if row.lower_kN and row.upper_kN:
            ends = [row.lower_kN / row.test_kN, row.upper_kN / row.test_kN]
            axes.plot(ends, [place, place], "|-", color=colour, linewidth=1)
            keys["bounds"] = Line2D([], [], color="0.4", linewidth=1)
        axes.plot(row.thesis_ratio, place, "x", color="black", markersize=5)
        if row.ratio is not None:
            face = "white" if row.reloading else colour
            axes.plot(row.ratio, place, marker, color=colour, markerfacecolor=face)
        if row.reloading:
            keys["reloading"] = Line2D([], [], color=colour, marker=marker, ls="", mfc="white")
    labels = [row.name + (", no peak" if row.ratio is None else "") for row in rows]
    axes.set_yticks(range(len(rows)), labels, fontsize=8)
    axes.set(xlabel="FE / test", ylim=(len(rows) - 0.3, -0.7))
    axes.legend(keys.values(), keys, loc="upper right")
