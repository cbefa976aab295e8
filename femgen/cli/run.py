"""`femgen run`."""

from typing import TYPE_CHECKING, Annotated

import typer

from femgen.cli import shared
from femgen.cli.shared import flag
from femgen.units import Units

if TYPE_CHECKING:
    from femgen.results.result import Result


def run(
    case: shared.CaseFile,
    solver: shared.SolverName = None,
    out: shared.OutFolder = None,
    settings: shared.Settings = None,
    converge: Annotated[bool, flag("--converge", "Solve on three meshes and extrapolate.")] = False,
    plots: Annotated[bool, typer.Option(help="Write report.html, curve.png and peak.vtu.")] = True,
    units: shared.UnitSystem = shared.SI,
    as_json: shared.AsJson = False,
) -> None:
    """Find the capacity (GMNIA) and write a run folder, by default runs/NAME."""
    from femgen.analysis import running

    loaded = shared.load_case(case, settings)
    with shared.StepDisplay(units) as display:
        result = running.run(
            loaded,
            solver=solver,
            out=out or shared.default_folder(loaded.name),
            converge=converge,
            plots=plots,
            units=units,
            progress=display,
            notify=display.notify,
        )
    finish(result, as_json, units)


def finish(result: "Result", as_json: bool, units: Units = Units.SI) -> None:
    """Print a result and exit with its code."""
    if as_json:
        shared.print_json(result.to_dict())
    else:
        print_summary(result, units)
    if result.interrupted:
        raise typer.Exit(shared.INTERRUPTED)
    if result.capacity_kN is None:
        raise typer.Exit(shared.NO_RESULT)


def print_summary(result: "Result", units: Units = Units.SI) -> None:
    from femgen.report import summary

    print(f"{result.name}: {result.elements} shells, {result.solver}, {result.seconds:.1f} s")
    rows = [*summary.result_rows(result, units), *summary.rule_rows(result, units)]
    if result.folder is not None:
        report = result.folder / "report.html"
        rows.append(("Report", str(report)) if report.exists() else ("Files", str(result.folder)))
    shared.print_rows(rows)
    shared.print_remarks(result.warnings, result.notes, units)
