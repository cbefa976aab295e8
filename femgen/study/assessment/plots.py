"""The plots of the thesis's chapters 4 to 6."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy import stats

from femgen.rules import curves, oic
from femgen.rules.lacing_shear import proposed_share
from femgen.study.assessment.reliability import YieldScatter
from femgen.study.assessment.statistics import Sample, tail_curve

NAMES = ("buckling-curves", "shear", "resistance-ratios", "shear-ratios", "reliability")
_SLENDERNESS = "Relative slenderness"
_RATIOS = {"resistance": "Rule / FE resistance", "shear": "FE / rule shear"}


def figures(
    ratios: pd.DataFrame, found: Sequence[Sample], steel: YieldScatter
) -> Iterator[tuple[str, Figure]]:
    """Each plot for which there are results, with its file's stem."""
    yield "buckling-curves", _buckling_curves(ratios)
    if "V/N" in ratios:
        yield "shear", _shear(ratios.dropna(subset="V/N"))
    for quantity in _RATIOS:
        if own := [sample for sample in found if sample.quantity == quantity]:
            yield f"{quantity}-ratios", _ratios(own)
    if tails := [(sample, curve) for sample in found if (curve := tail_curve(sample, steel))]:
        yield "reliability", _reliability(tails)


def _panels(count: int, columns: int = 2, **options: bool) -> tuple[Figure, list[Axes]]:
    columns = min(count, columns)
    rows = -(-count // columns)
    figure = Figure(figsize=(1.5 + 4.2 * columns, 0.5 + 3.3 * rows), layout="constrained")
    grid = list(figure.subplots(rows, columns, squeeze=False, **options).flat)  # type: ignore[call-overload]
    for axes in grid:
        axes.grid(alpha=0.3)
    for axes in grid[count:]:
        axes.remove()
    return figure, grid[:count]


def _scatter(axes: Axes, rows: pd.DataFrame, y: str) -> None:
    series = rows.groupby("arrangement") if "arrangement" in rows else [("FE", rows)]
    for (label, own), marker in zip(series, "os", strict=False):
        axes.scatter(own["slenderness"], own[y], 12, marker=marker, alpha=0.7, label=label)


def _curves(isolate: str, laced: bool) -> dict[str, Callable[[float], float]]:
    if not laced:
        return {"AISC 360": curves.aisc, "EN 1993 curve c": partial(curves.en_1993, curve="c")}
    if isolate in ("local", "chord"):
        return {f"O.I.C. {isolate}": oic.local_curve if isolate == "local" else oic.chord_curve}
    return {
        "O.I.C. member, back-to-back": partial(oic.member_curve, tip_to_tip=False),
        "O.I.C. member, tip-to-tip": partial(oic.member_curve, tip_to_tip=True),
    }


def _buckling_curves(ratios: pd.DataFrame) -> Figure:
    """Figures 5.12, 5.13, 6.8 and 6.14."""
    groups = ratios.groupby("isolate")
    figure, panels = _panels(len(groups))
    for axes, (isolate, rows) in zip(panels, groups, strict=True):
        x = np.linspace(0, max(1.2, 1.1 * rows["slenderness"].max()), 200)
        _scatter(axes, rows, "reduction_factor")
        for label, curve in _curves(isolate, "pattern" in rows).items():
            axes.plot(x, [curve(value) for value in x], linewidth=1, label=label)
        axes.plot(x, 1 / np.maximum(x, 1) ** 2, "k--", linewidth=0.8, label="squash and elastic")
        axes.set(xlabel=_SLENDERNESS, ylabel="Capacity / squash load", xlim=(0, x[-1]))
        axes.set(title=f"isolate: {isolate}" if isolate else "All modes free", ylim=(0, None))
        axes.legend(fontsize="small")
    return figure


def _shear(ratios: pd.DataFrame) -> Figure:
    """Figures 4.15 and 4.17 to 4.19."""
    groups = ratios.groupby("pattern")
    figure, panels = _panels(len(groups), sharey=True)
    x = np.linspace(0, max(1.0, ratios["slenderness"].max()), 100)
    for axes, (pattern, rows) in zip(panels, groups, strict=True):
        _scatter(axes, rows.assign(percent=100 * rows["V/N"]), "percent")
        for bar, style in ((0.5, "-"), (1.8 if pattern == "double" else 1.5, "--")):
            shares = [100 * proposed_share(value, bar, pattern == "double") for value in x]
            axes.plot(x, shares, "k" + style, linewidth=1, label=f"proposal, bars at {bar}")
        axes.axhline(2, color="0.5", linestyle=":", label="AISC 360")
        axes.set(xlabel=_SLENDERNESS, ylabel="End shear / capacity, %", title=f"{pattern} lacing")
        axes.legend(fontsize="small")
    return figure


def _title(sample: Sample) -> str:
    # Matplotlib would read a label's dollar signs as mathematics.
    return ", ".join(filter(None, (sample.rule, sample.group))).replace("$", r"\$")


def _ratios(found: Sequence[Sample]) -> Figure:
    """Figures 4.22, 4.23, 5.15 and 6.16: a panel for each rule."""
    rules = list(dict.fromkeys(sample.rule for sample in found))
    figure, panels = _panels(len(rules), columns=3, sharey=found[0].quantity == "resistance")
    for axes, rule in zip(panels, rules, strict=True):
        own = [sample for sample in found if sample.rule == rule]
        for sample in own:
            label = f"{_title(sample)}: mean {sample.rows['ratio'].mean():.2f}"
            axes.scatter(sample.rows["slenderness"], sample.rows["ratio"], 12, label=label)
        axes.axhline(1, color="k", linewidth=0.8)
        axes.set(xlabel=_SLENDERNESS, ylabel=f"{_RATIOS[own[0].quantity]} (unsafe above 1)")
        axes.legend(fontsize="small")
    return figure


def _reliability(tails: Sequence[tuple[Sample, list[dict[str, float]]]]) -> Figure:
    """Figures 5.16, 5.17, 6.17 and 6.18."""
    figure, (paper, factors) = _panels(2)
    for sample, curve in tails:
        ordered = np.sort(1 / sample.rows["ratio"].to_numpy())
        quantiles = stats.norm.ppf(np.arange(1, len(ordered) + 1) / (len(ordered) + 1))
        paper.plot(ordered, quantiles, ".", markersize=4, label=_title(sample))
        factors.plot([tail["n"] for tail in curve], [tail["gamma_M"] for tail in curve])
    paper.set(xlabel="FE / rule resistance", ylabel="Standard normal quantile")
    factors.set(xlabel="Least safe results kept", ylabel=r"Partial factor $\gamma_M$")
    paper.legend(fontsize="small")
    return figure
