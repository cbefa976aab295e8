"""`femgen design`."""

from typing import TYPE_CHECKING, Annotated

import typer

from femgen.cli import shared
from femgen.cli.shared import option
from femgen.errors import InputError
from femgen.units import Units

if TYPE_CHECKING:
    from femgen.rules.applying import Design
    from femgen.rules.calculation import Check


def design(
    case: shared.CaseFile,
    settings: shared.Settings = None,
    rule: Annotated[
        list[str] | None, option("KEY", "Show the working of this rule only; repeatable.")
    ] = None,
    working: Annotated[bool, typer.Option(help="Show each step with its clause.")] = True,
    units: shared.UnitSystem = shared.SI,
    as_json: shared.AsJson = False,
) -> None:
    """Nominal resistance and lacing shear by the design rules, with their working."""
    from femgen.rules import applying

    found = applying.design(shared.load_case(case, settings))
    keys = list(dict.fromkeys(check.key for check in found.checks))
    if unknown := [key for key in rule or [] if key not in keys]:
        why = found.not_applied.get(unknown[0]) or f"this case's rules are {', '.join(keys)}."
        raise InputError(f"--rule {unknown[0]}: {why}")
    if as_json:
        shared.print_json(found.to_dict())
        return
    for check in found.checks:
        if check.key in (rule or (keys if working else [])):
            _print_working(check, units)
    _print_side_by_side(found, units)
    shared.print_remarks(found.warnings, units=units)


def _print_working(check: "Check", units: Units) -> None:
    print(f"{check.key} {check.quantity}: {check.title}")
    shared.print_rows(
        (
            step.symbol,
            f"{_figures(units.convert(step.value, step.unit))} {units.label(step.unit)}",
            units.prose(step.meaning),
            step.source,
        )
        for step in check.steps
    )
    print()


def _figures(value: float) -> str:
    return f"{value:.0f}" if 1e5 <= abs(value) < 1e7 else f"{value:.5g}"


def _print_side_by_side(found: "Design", units: Units) -> None:
    print(f"{found.name}: squash load {units.show(found.squash_load_kN, 'kN')}")
    for quantity, checks in (("resistance", found.of("resistance")), ("shear", found.of("shear"))):
        if not checks:
            continue
        parts = list(dict.fromkeys(part for check in checks for part in check.parts_kN))
        factored = ["factored"] if any(check.factors for check in checks) else []
        print(f"\nNominal {quantity}, {units.label('kN')}")
        rows = [_row(check, parts, units) for check in checks]
        shared.print_rows([["rule", quantity, *parts, *factored], *rows])
    print()


def _row(check: "Check", parts: list[str], units: Units) -> list[str]:
    forces = [check.nominal_kN, *map(check.parts_kN.get, parts)]
    row = [check.key, *("-" if force is None else units.number(force, "kN") for force in forces)]
    if check.factored_kN is not None:
        factors = ", ".join(f"{name} = {value:.2f}" for name, value in check.factors.items())
        row.append(f"{units.number(check.factored_kN, 'kN')} ({factors})")
    return row
