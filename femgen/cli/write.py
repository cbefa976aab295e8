"""`femgen write`."""

from pathlib import Path
from typing import Annotated

import typer

from femgen.cli import shared
from femgen.errors import InputError


def write(
    case: shared.CaseFile,
    format: Annotated[str, typer.Option(metavar="NAME", help="vtu, abaqus or calculix.")],
    file: Annotated[Path, typer.Option("-o", "--output", metavar="FILE", help="What to write.")],
    buckle: Annotated[
        bool, typer.Option("--buckle", help="The perfect member, for linear buckling.")
    ] = False,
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
