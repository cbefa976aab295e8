"""`femgen describe`."""

from pathlib import Path
from typing import Annotated

import typer

from femgen.cli import shared
from femgen.cli.shared import flag
from femgen.errors import InputError


def describe(
    case: shared.CaseFile,
    picture: Annotated[
        Path | None,
        typer.Argument(metavar="FILE", help="For --plot: a .png, .pdf, .svg or .html file."),
    ] = None,
    plot: Annotated[
        bool,
        flag("--plot", "Draw the member and its imperfections, by default to NAME-member.png."),
    ] = False,
    settings: shared.Settings = None,
    units: shared.UnitSystem = shared.SI,
    as_json: shared.AsJson = False,
) -> None:
    """Section constants, slenderness, layout and model size, without solving."""
    from femgen.members import description
    from femgen.report.summary import fact_rows

    if picture and not plot:
        raise InputError(f"{picture}: describe takes one case; to draw it there, add --plot.")
    loaded = shared.load_case(case, settings)
    facts = description.describe(loaded)
    if plot:
        from femgen.report.draw import draw

        default = f"{shared.default_folder(loaded.name).name}-member.png"
        facts["plot"] = str(draw(loaded, picture or default, units=units))
    if as_json:
        shared.print_json(facts)
        return
    warnings = facts.pop("warnings")
    print(facts.pop("name"))
    shared.print_rows(fact_rows(facts, units))
    shared.print_remarks(warnings, (), units)
