"""`femgen read`."""

from pathlib import Path
from typing import Annotated

import typer

from femgen.cli import run, shared
from femgen.cli.shared import option


def read(
    folder: Annotated[
        Path, typer.Argument(metavar="DIR", help="Holds the deck and its output; or the deck.")
    ],
    solver: Annotated[str | None, option("NAME", "By default, the one the deck names.")] = None,
    out: Annotated[Path | None, option("DIR", "Write a run folder, with plots, there.")] = None,
    units: shared.UnitSystem = shared.SI,
    as_json: shared.AsJson = False,
) -> None:
    """The result of a deck from `femgen write` that was run elsewhere."""
    from femgen.analysis import decks

    run.finish(decks.read(folder, solver=solver, out=out, units=units), as_json, units)
