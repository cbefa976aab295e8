"""One column of a study's results against another."""

import difflib
import itertools
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from femgen.case.keys import CASE_KEYS, case_key, is_case_key
from femgen.errors import InputError
from femgen.study.progress import results
from femgen.study.store import Location
from femgen.units import Units, split_key

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_TITLES = {
    "slenderness.member": "Relative slenderness of the member",
    "slenderness.chord": "Relative slenderness of a chord",
    "slenderness.local": "Relative local slenderness",
    "reduction_factor": "Reduction factor (capacity / squash load)",
}
_MARKERS = "osD^v<>Ph*"
_MOST_SERIES = 30


def plot(
    folder: Location,
    file: Location | None = None,
    *,
    x: str = "slenderness.member",
    y: str = "reduction_factor",
    by: str | None = None,
    units: str = "si",
) -> "Figure":
    """Draw `y` against `x`, a series for each value of `by`; with `file`, save it too.

    Cases that no peak governs, and outdated ones, are marked. A note counts the cases that have
    no value. With `units="us"` it shows kips, inches and ksi.
    """
    from matplotlib.figure import Figure

    system, table = Units.named(units), results(folder)
    x, y = _column(table, "x", x), _column(table, "y", y)
    by = by and _column(table, "by", by)
    # A case that cannot be built holds its values as typed, which would make a column text.
    shown = table[table["status"] != "invalid"].dropna(subset=[x, y]).infer_objects()
    if shown.empty:
        raise InputError(
            f"No case has both {x} and {y} yet. See `femgen status`, or choose --x and --y."
        )
    titles = {key: _TITLES.get(key, _literal(key)) for key in (x, y, by) if key}
    for key in titles:
        shown[key] = _without_plus(shown[key])
        words, unit = _quantity(key)
        if unit and shown[key].dtype.kind in "iuf":
            shown[key] = system.convert(shown[key], unit)
            titles[key] = f"{_literal(words)} ({system.label(unit)})"
    for key in (x, y):
        if shown[key].dtype.kind not in "iuf":
            shown[key] = shown[key].astype(str).map(_literal)
    figure = Figure(figsize=(8, 5), layout="constrained")
    axes = figure.subplots()
    _draw_series(axes, shown, x, y, by, titles)
    _mark_doubts(axes, shown, x, y)
    if y == "reduction_factor" and x.startswith("slenderness."):
        _draw_bounds(axes, shown[x].max(), shown[y].max())
    axes.set(xlabel=titles[x], ylabel=titles[y])
    left_out = len(table) - len(shown)
    note = f"; {left_out} more {'has' if left_out == 1 else 'have'} no value" if left_out else ""
    axes.set_title(f"{len(shown)} cases{note}", loc="left", fontsize="medium")
    axes.grid(alpha=0.3)
    if axes.get_legend_handles_labels()[0]:
        figure.legend(title=by and titles[by], loc="outside right upper", fontsize="small")
    if file is not None:
        try:
            Path(file).parent.mkdir(parents=True, exist_ok=True)
            figure.savefig(file, dpi=130)
        except (OSError, ValueError) as error:
            raise InputError(f"{file} cannot be written: {error}") from error
    return figure


def _column(table: "pd.DataFrame", option: str, name: str) -> str:
    columns = list(table.columns)
    name = "slenderness.member" if name == "slenderness" and name not in columns else name
    name = case_key(name) if name not in columns and is_case_key(name) else name
    if name in columns:
        return name
    if len(endings := [column for column in columns if column.endswith(f".{name}")]) == 1:
        return str(endings[0])
    if name in _TITLES and table["status"].isin(["waiting", "failed", "invalid"]).all():
        raise InputError("No case has a result yet. See `femgen status`.")
    near = difflib.get_close_matches(name, columns, 1)
    hint = f"Did you mean {near[0]}?" if near else f"There are: {', '.join(columns)}."
    raise InputError(f"--{option}: the results have no column {name}. {hint}")


def _without_plus(column: "pd.Series[Any]") -> "pd.Series[Any]":
    """Signed ratios as numbers, unless that would merge +0.001 with the unsigned 0.001."""
    if column.dtype.kind in "iufb" or not CASE_KEYS.outline(str(column.name)).kind:
        return column
    with suppress(ValueError):
        if (numbers := column.astype(float)).nunique() == column.nunique():
            return numbers
    return column


def _quantity(column: str) -> tuple[str, str]:
    """What a column holds, and the SI unit that it is in, if any."""
    if kind := CASE_KEYS.outline(column).kind:
        return column, kind.unit
    family, dot, rule = column.partition(".")
    words, unit = split_key(family)
    return (f"{words}, {rule}" if dot else words).capitalize(), unit


def _draw_series(
    axes: "Axes", shown: "pd.DataFrame", x: str, y: str, by: str | None, titles: dict[str, str]
) -> None:
    size = 30 if len(shown) < 500 else 8
    if by is None:
        axes.scatter(shown[x], shown[y], size)
        return
    numeric, count = shown[by].dtype.kind in "iuf", shown[by].nunique(dropna=False)
    if numeric and count > len(_MARKERS):
        points = axes.scatter(shown[x], shown[y], size, shown[by])
        axes.figure.colorbar(points, label=titles[by])
        return
    if count > _MOST_SERIES:
        raise InputError(f"--by: {by} has {count} values, and a legend holds {_MOST_SERIES}.")
    for i, (value, rows) in enumerate(shown.groupby(by, sort=numeric, dropna=False)):
        label = f"{value:g}" if numeric else _literal(str(value))
        marker = _MARKERS[(i + i // len(_MARKERS)) % len(_MARKERS)]
        axes.scatter(rows[x], rows[y], size, marker=marker, label=f" {label}")


def _mark_doubts(axes: "Axes", shown: "pd.DataFrame", x: str, y: str) -> None:
    if "governed_by" in shown:
        others = shown[shown["governed_by"] != "peak"].groupby("governed_by")
        for (limit, rows), marker in zip(others, itertools.cycle("sD^")):
            label = f"governed by {limit}"
            axes.scatter(rows[x], rows[y], 80, "none", marker=marker, edgecolors="red", label=label)
    doubted = shown.reindex(columns=["caution"])["caution"].notna()
    for label, old, colour in (
        ("femgen 0.1: can be too high", doubted, "darkorange"),
        ("outdated", shown["outdated"].eq(True) & ~doubted, "0.3"),
    ):
        if len(rows := shown[old]):
            axes.scatter(rows[x], rows[y], 150, "none", edgecolors=colour, label=label)


def _draw_bounds(axes: "Axes", slenderness: float, highest: float) -> None:
    reach = max(1.1 * slenderness, 1.2)
    beyond = [1 + (reach - 1) * i / 60 for i in range(61)]
    bound = [1, *(1 / value**2 for value in beyond)]
    axes.plot([0, *beyond], bound, "--", color="0.4", linewidth=1, label="squash and elastic")
    axes.set(xlim=(0, reach), ylim=(0, 1.1 * max(1, highest)))


def _literal(text: str) -> str:
    """Matplotlib would read what stands between two dollar signs as mathematics."""
    return text.replace("$", r"\$")
