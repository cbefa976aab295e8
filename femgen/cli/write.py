"""`femgen write`."""

from pathlib import Path
from typing import Annotated

from femgen.cli import shared
from femgen.cli.shared import flag, option
from femgen.errors import InputError


def write(
    case: shared.CaseFile,
    format: Annotated[str, option("NAME", "vtu, abaqus or calculix.")],
    file: Annotated[Path, option("FILE", "What to write.", "-o", "--output")],
    buckle: Annotated[bool, flag("--buckle", "The perfect member, for linear buckling.")] = False,
    settings: shared.Settings = None,
    as_json: shared.AsJson = False,
) -> None:
    """Write the mesh or a solver's deck, without running it."""
    from femgen.analysis import decks

    loaded = shared.load_case(case, settings)
    if file.resolve() == case.resolve():
        raise InputError(f"-o: {file} is the name of a case file. Choose another.")
    decks.write(
        loaded, file, format=format, analysis="buckle" if buckle else "run", notify=shared.notify
    )
    if as_json:
        shared.print_json({"name": loaded.name, "format": format, "file": str(file)})
    else:
        print(f"Wrote {file}")
