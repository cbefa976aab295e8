"""`femgen init` and `femgen schema`."""

from pathlib import Path
from typing import Annotated

import typer

from femgen.cli import shared
from femgen.cli.shared import flag, option

_TYPES = "The member type, such as laced, built-up or rolled. A wrong one lists them all."


def init(
    member_type: Annotated[str, typer.Argument(metavar="[TYPE]", help=_TYPES)] = "laced",
    file: Annotated[
        Path | None, option("FILE", "By default TYPE.yaml; - prints it.", "-o", "--output")
    ] = None,
    as_json: shared.AsJson = False,
) -> None:
    """Write a commented case file to start from."""
    from femgen.case import starters

    text = starters.starter(member_type)
    path = None if str(file) == "-" else starters.init(member_type, file)
    if as_json:
        shared.print_json({"file": path and str(path), "text": text})
    elif path is None:
        print(text, end="")
    else:
        print(f"Wrote {path}. Edit it, check it with `femgen describe`, then `femgen run` it.")


def schema(
    markdown: Annotated[
        bool, flag("--markdown", "Tables of every key, for people to read.")
    ] = False,
    as_json: shared.AsJson = False,
) -> None:
    """Print the JSON Schema of a case file, for editors."""
    from femgen.case import json_schema, reference

    if not markdown:
        shared.print_json(json_schema.schema())
    elif as_json:
        shared.print_json({"markdown": reference.reference()})
    else:
        print(reference.reference(), end="")
