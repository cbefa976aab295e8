"""The pieces of HTML that the report and a notebook share."""

from collections.abc import Sequence

from femgen.report import summary
from femgen.report.markup import Html, bullets, joined, table, tag
from femgen.report.summary import Row
from femgen.results.result import Result
from femgen.rules.applying import Design
from femgen.rules.calculation import Check
from femgen.units import Units


def remarks(warnings: Sequence[str], notes: Sequence[str], units: Units) -> Html:
    return joined(
        bullets((joined(tag("b", "Warning: "), units.prose(w)) for w in warnings), "warnings"),
        bullets(f"Note: {units.prose(note)}" for note in notes),
    )


def rule_tables(rules: Design, result: Result | None, units: Units) -> Html:
    """Each rule's resistance and shear, under the finite-element value if there is one."""
    force = units.label("kN")
    rows: list[Row] = [
        (
            _named(check),
            units.number(check.nominal_kN, "kN"),
            summary.over_capacity(check.nominal_kN, result),
            _factored(check, units),
            check.governs,
        )
        for check in rules.of("resistance")
    ]
    head: Row = ("Resistance", f"Nominal ({force})", "Rule / FE", f"Factored ({force})", "Governs")
    if result is not None and result.capacity_kN and result.governed_by:
        name, capacity = "Finite elements (GMNIA)", units.number(result.capacity_kN, "kN")
        rows.insert(0, (tag("b", name), tag("b", capacity), "", "", result.governed_by))
    else:
        head, *rows = (row[:2] + row[3:] for row in (head, *rows))
    shears = [(_named(check), units.number(check.nominal_kN, "kN")) for check in rules.of("shear")]
    caveat = Html()
    if shears and result is not None and result.shear_envelope_kN is not None:
        doubt, planes = summary.shear_caveat(result), " or ".join(summary.shear_planes(result))
        text = (
            f"The finite-element shear is the largest in {planes} anywhere along the member, over"
            f" every bow that was tried, each at its highest load{f'; {doubt}' if doubt else ''}."
        )
        caveat = tag("div", text, class_="faint")
        found = units.number(result.shear_envelope_kN, "kN")
        shears.insert(0, (tag("b", "Finite elements: the envelope"), tag("b", found)))
    return joined(
        table(rows, head, "rules") if rows else "",
        table(shears, ("Shear for the connectors", f"({force})"), "rules shears") if shears else "",
        caveat,
        remarks(
            [w for w in rules.warnings if result is None or w not in result.warnings], (), units
        ),
    )


def working(rules: Design, units: Units) -> Html:
    """Each rule's calculation sheet, folded away."""
    sheets = []
    for check in rules.checks:
        rows = [
            (step.symbol, units.show(step.value, step.unit), step.meaning, step.source)
            for step in check.steps
        ]
        title = tag("summary", f"{check.title}: {check.quantity}")
        sheets.append(tag("details", title, table(rows, kind="working")))
    return joined(*sheets)


def _named(check: Check) -> Html:
    """With its key, by which the warnings know it."""
    return joined(check.title, " ", tag("span", f"[{check.key}]", class_="faint"))


def _factored(check: Check, units: Units) -> str:
    if check.factored_kN is None:
        return ""
    factors = ", ".join(f"{name} {factor:g}" for name, factor in check.factors.items())
    return f"{units.number(check.factored_kN, 'kN')} ({factors})"
