"""`femgen buckle`."""

from typing import Annotated

from femgen.cli import shared
from femgen.cli.shared import option


def buckle(
    case: shared.CaseFile,
    solver: shared.SolverName = None,
    modes: Annotated[int, option("N", "How many modes.")] = 4,
    out: shared.OutFolder = None,
    settings: shared.Settings = None,
    units: shared.UnitSystem = shared.SI,
    as_json: shared.AsJson = False,
) -> None:
    """Elastic critical loads of the perfect member; with --out, their shapes too."""
    from femgen.analysis import running
    from femgen.report.summary import mode_rows

    loaded = shared.load_case(case, settings)
    found = running.buckle(loaded, solver=solver, modes=modes, out=out, notify=shared.notify)
    if as_json:
        shared.print_json(found.to_dict())
        return
    print(f"{loaded.name}: elastic critical loads of the perfect member (not capacities)")
    shared.print_rows(mode_rows(found, units))
    if found.folder is not None:
        print(f"Files: {found.folder}")
    shared.print_remarks(found.warnings, found.notes, units)
