"""A validation as tables of text, each with its header first: for the terminal and the manual."""

from collections.abc import Sequence
from typing import Any

from femgen.units import Units
from femgen.verification.validation.comparison import Alternative, Prediction, summarise
from femgen.verification.validation.specimens import TIERS, select

Table = list[list[str]]


def specimen_table(rows: Sequence[Prediction], units: Units = Units.SI) -> Table:
    """For specimens of one tier, whose bounds then have the same meaning."""
    unit = units.label("kN")
    loads = [f"{source} {unit}" for source in ("Test", "Thesis", "femgen")]
    table = [["Specimen", *loads, "Thesis/test", "femgen/test"]]
    for row in rows:
        ours = row.status if row.peak_load_kN is None else _load(row.peak_load_kN, units)
        loads = [_load(row.test_kN, units, ".2f"), _load(row.thesis_kN, units, ".0f"), ours]
        table.append([row.name, *loads, f"{row.thesis_ratio:.2f}", _figure(row.ratio, ".3f")])
    if any(row.lower_kN or row.upper_kN for row in rows):
        bounds = select(rows[0].name)[0].series.bounds
        table[0] += [f"{unit}, {end.reading}" for end in (bounds["lower"], bounds["upper"])]
        table[0].append("Test between")
        for cells, row in zip(table[1:], rows, strict=True):
            cells += [_load(row.lower_kN, units), _load(row.upper_kN, units)]
            cells.append({True: "yes", False: "no", None: "-"}[row.within_bounds])
    if any(row.reloading for row in rows):
        loadings = ["Loading", *("again" if row.reloading else "first" for row in rows)]
        table = [[*cells, loading] for cells, loading in zip(table, loadings, strict=True)]
    return table


def statistics_table(rows: Sequence[Prediction]) -> Table:
    summary = summarise(rows)
    titles = {specimen.series.name: specimen.series.title for specimen in select()}
    groups = {f"Series: {titles[name]}": own for name, own in summary["series"].items()}
    groups |= {f"Tier: {TIERS[name].lower()}": own for name, own in summary["tiers"].items()}
    table = [["FE/test", "Tests", "Mean", "CoV", "Range", "Thesis: mean", "CoV", "Range"]]
    for label, own in (groups | {"All": summary["all"]}).items():
        count, missing = own["count"], own["without_peak"]
        tests = f"{count} of {count + missing}" if missing else str(count)
        table.append(
            [label, tests, *_scatter_cells(own, ".3f"), *_scatter_cells(own["thesis"], ".2f")]
        )
    return table


def alternative_table(rows: Sequence[Alternative], units: Units = Units.SI) -> Table:
    order = list(dict.fromkeys(row.reading for row in rows))
    return [
        ["Other reading", "Specimen", f"femgen {units.label('kN')}", "femgen/test", "Change"]
    ] + [
        [
            row.reading,
            row.name,
            _load(row.peak_load_kN, units),
            _figure(row.ratio, ".3f"),
            percent(row.change, "+"),
        ]
        for row in sorted(rows, key=lambda row: order.index(row.reading))
    ]


def percent(share: float | None, sign: str = "") -> str:
    return "-" if share is None else f"{100 * share:{sign}.1f} %"


def _scatter_cells(moments: dict[str, Any], form: str) -> list[str]:
    extremes = f"{moments['min']:.2f}-{moments['max']:.2f}" if moments["count"] else "-"
    return [_figure(moments["mean"], form), percent(moments["cov"]), extremes]


def _load(kN: float | None, units: Units, form: str = ".1f") -> str:
    return _figure(kN and units.convert(kN, "kN"), form)


def _figure(value: float | None, form: str) -> str:
    return "-" if value is None else format(value, form)
