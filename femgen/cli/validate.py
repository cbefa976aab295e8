"""`femgen validate`."""

import textwrap
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from femgen.cli import shared
from femgen.cli.shared import flag, option
from femgen.units import Units

if TYPE_CHECKING:
    from femgen.verification.validation.comparison import Validation
    from femgen.verification.validation.specimens import Specimen

_CAVEATS = {
    "documented": "the tests that check the model",
    "unknown-restraint": "femgen has the thesis's pins, though the braces stood in a frame",
    "unknown-bow": "femgen has nominal bows, though most of these columns were already bent",
}


def validate(
    names: Annotated[
        list[str] | None,
        typer.Argument(metavar="[NAME]...", help="Specimens, series or tiers; by default all."),
    ] = None,
    solver: shared.SolverName = None,
    imperfections: Annotated[
        str, option("SET", "The thesis's case-a, case-b-500, case-b-1000 or case-b-1500.")
    ] = "case-b-1000",
    quick: Annotated[bool, flag("--quick", "Use the draft mesh.")] = False,
    bounds: Annotated[
        bool, typer.Option(help="Also solve both extremes of an unknown restraint or bow.")
    ] = True,
    alternatives: Annotated[
        bool, flag("--alternatives", "Also solve other readings of the sources.")
    ] = False,
    settings: shared.Settings = None,
    jobs: Annotated[int | None, option("N", "Analyses at once; by default one a core.")] = None,
    out: shared.OutFolder = None,
    resume: Annotated[
        bool, flag("--resume", "Keep the peaks that the folder holds already.")
    ] = False,
    listing: Annotated[
        bool, flag("--list", "Solve nothing: list the specimens, or the named ones' origins.")
    ] = False,
    units: shared.UnitSystem = shared.SI,
    as_json: shared.AsJson = False,
) -> None:
    """Solve the 23 published tests and compare; files go to runs/validation."""
    if listing:
        _list(names or [], units, as_json)
        return
    from femgen.case.overrides import parse_settings
    from femgen.verification.validation import campaign

    try:
        validation = campaign.validate(
            names or [],
            solver=solver,
            imperfections=imperfections,
            quick=quick,
            bounds=bounds,
            alternatives=alternatives,
            overrides=parse_settings(settings),
            jobs=jobs,
            out=out or Path("runs", "validation"),
            resume=resume,
            notify=lambda message: shared.notify(units.prose(message)),
        )
    except KeyboardInterrupt:
        shared.notify("Interrupted. The same command with --resume keeps the finished analyses.")
        raise typer.Exit(shared.INTERRUPTED) from None
    if as_json:
        shared.print_json(validation.to_dict())
    else:
        _print_tables(validation, units)
        _print_remarks(validation, units)
    if not validation.complete:
        raise typer.Exit(shared.NO_RESULT)


def _print_tables(validation: "Validation", units: Units) -> None:
    from femgen.verification.validation import tables
    from femgen.verification.validation.specimens import TIERS

    print(
        f"Solver {validation.solver}, {validation.mesh} mesh,"
        f" imperfections {validation.imperfections}"
    )
    for tier, title in TIERS.items():
        if rows := [row for row in validation.specimens if row.tier == tier]:
            print(f"\n{title}: {_CAVEATS[tier]}")
            shared.print_rows(tables.specimen_table(rows, units))
    print()
    shared.print_rows(tables.statistics_table(validation.specimens))
    if validation.alternatives:
        print()
        shared.print_rows(tables.alternative_table(validation.alternatives, units))
    print()


def _print_remarks(validation: "Validation", units: Units) -> None:
    from femgen.verification.validation.tables import percent

    warnings = [f"{row.name}: {text}" for row in validation.specimens for text in row.warnings]
    for other in validation.alternatives:
        warnings += [f"{other.name}: ({other.reading}) {text}" for text in other.warnings]
    if validation.overrides:
        warnings.append(f"--set changed {', '.join(validation.overrides)} in every case.")
    notes = []
    if bias := validation.mesh_bias.get("all"):
        what = (
            "All loads" if validation.mesh == validation.bounds_mesh else "Bounds and alternatives"
        )
        mean, least, most = (percent(bias[key], "+") for key in ("mean", "min", "max"))
        notes.append(
            f"{what} are of the draft mesh. Its bias against the default mesh, measured on these"
            f" specimens with the built-in solver, is {mean} (from {least} to {most})."
        )
    shared.print_remarks(warnings, notes, units)
    print(f"Files: {validation.folder}")


def _list(names: Sequence[str], units: Units, as_json: bool) -> None:
    from femgen.verification.validation.specimens import select

    specimens = select(names)
    if as_json:
        shared.print_json({"specimens": [specimen.to_dict() for specimen in specimens]})
    elif names:
        for specimen in specimens:
            _print_origins(specimen, units)
    else:
        rows = [
            (s.name, s.series.name, s.series.tier, units.show(s.test_kN, "kN"), s.case)
            for s in specimens
        ]
        shared.print_rows([("Specimen", "Series", "Tier", "Test load", "Case file"), *rows])
        print(f"The case files are in {specimens[0].file.parent}")


def _print_origins(specimen: "Specimen", units: Units) -> None:
    series = specimen.series
    print(f"{specimen.name}: {units.show(specimen.test_kN, 'kN')}, tested by {series.tested_by}")
    lines = [f"Paper: {series.reference}", f"Consulted: {series.consulted}"]
    lines += [series.remark, specimen.remark, "Tables and sections are those of Chhoeng's thesis."]
    for key, origin in specimen.origins.items():
        lines += [f"{key} ({kind}): {text}" for kind, text in origin.items()]
    for line in filter(None, lines):
        print(textwrap.fill(line, 100, initial_indent="  ", subsequent_indent="      "))
    print(f"  Case file: {specimen.file}\n")
