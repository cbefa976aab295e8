"""`femgen compare`."""

from pathlib import Path
from typing import Annotated

import typer

from femgen.cli import shared
from femgen.cli.shared import option


def compare(
    case: shared.CaseFile,
    solvers: Annotated[str | None, option("A,B", "By default, all that are ready.")] = None,
    out: shared.OutFolder = None,
    settings: shared.Settings = None,
    units: shared.UnitSystem = shared.SI,
    as_json: shared.AsJson = False,
) -> None:
    """Run a case in several solvers: capacities side by side, and the curves overlaid."""
    from femgen.analysis import comparison

    loaded = shared.load_case(case, settings)
    with shared.StepDisplay(units) as display:
        found = comparison.compare(
            loaded,
            None if solvers is None else solvers.split(","),
            out=out or Path(f"{shared.default_folder(loaded.name)}-compared"),
            units=units,
            progress=display,
            notify=display.notify,
        )
    if as_json:
        shared.print_json(found.to_dict())
    else:
        print(f"{loaded.name}: {found.results[0].elements} shells")
        rows = [("Solver", "Capacity", "Governed by", "Difference", "Time", "Failure")]
        for index, (own, share) in enumerate(zip(found.results, found.differences, strict=True)):
            load = "not found" if own.capacity_kN is None else units.show(own.capacity_kN, "kN")
            difference = f"{share:+.2%}" if index and share is not None else ""
            limit, seconds = own.governed_by or "", f"{own.seconds:.1f} s"
            rows.append((own.solver, load, limit, difference, seconds, own.failure or ""))
        shared.print_rows(rows)
        print(f"Curves: {found.plot}")
        shared.print_remarks(
            [f"{own.solver}: {text}" for own in found.results for text in own.warnings],
            [f"{own.solver}: {text}" for own in found.results for text in own.notes],
            units,
        )
    if found.results[-1].interrupted:
        raise typer.Exit(shared.INTERRUPTED)
    if any(result.capacity_kN is None for result in found.results):
        raise typer.Exit(shared.NO_RESULT)
