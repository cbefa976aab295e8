"""A commented case to start from, for each member type."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from femgen.case.loading import load
from femgen.case.members import MEMBER_TYPES
from femgen.case.schema import Case
from femgen.errors import InputError
from femgen.reading.block import KeyBlock
from femgen.reading.outline import Outline, keys_of, outline_of, outline_of_key
from femgen.reading.spelling import fold, listed, nearest

_HEAD = """\
# A {type} column. Change the values, then: femgen describe FILE, and femgen run FILE.
# A bare number is in mm or MPa. Any value may carry a unit: 5 m, 3/8 in, 50 ksi.
# z runs along the member, x from chord to chord, y along the webs.
# Keys behind a # are optional: delete the # to use one. They show their defaults.
"""
_COMMENT_COLUMN = 34


def init(type: str = "laced", file: str | os.PathLike[str] | None = None) -> Path:
    """Write a commented case of that member type, by default to `TYPE.yaml`. Never overwrites."""
    text = starter(type)
    path = Path(f"{_member_type(type)}.yaml" if file is None else file)
    if os.path.lexists(path):
        raise InputError(f"{path}: exists already, and is left as it is. Name another with -o.")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("x", encoding="utf-8") as stream:
            stream.write(text)
    except OSError as error:
        raise InputError(f"{path}: cannot be written ({error.strerror}).") from error
    return path


def starter(type: str = "laced") -> str:
    """The text that `init` writes."""
    type = _member_type(type)
    given = {
        "member": {"type": type, **MEMBER_TYPES[type].STARTER},
        "steel": {"fy": 230, "fu": 410},
        "supports": {"bottom": {}, "top": {}},
        "imperfections": {},
        "mesh": {},
    }
    defaults = load(given).model_dump(mode="json")
    lines = _lines(outline_of(Case), given, defaults, "")
    return _HEAD.format(type=type) + "\n".join(lines) + "\n"


def _member_type(typed: str) -> str:
    if known := next((name for name in MEMBER_TYPES if fold(name) == fold(typed)), None):
        return known
    meant = nearest(typed, MEMBER_TYPES)
    hint = f" Did you mean {meant}?" if meant else ""
    raise InputError(f"TYPE: expected {listed(MEMBER_TYPES)}, but found {typed!r}.{hint}")


def _lines(outline: Outline, given: Any, defaults: Any, indent: str) -> Iterator[str]:
    block = outline.block_for(given)
    assert block is not None
    keys = keys_of(block)
    for key in sorted(keys, key=lambda key: key != "type"):
        inner, value = outline_of_key(keys[key]), given.get(key)
        about = _about(keys[key].description or "", inner)
        if not indent and inner.blocks:
            yield ""
        if isinstance(value, dict):
            yield _line(f"{indent}{key}:", about)
            yield from _lines(inner, value, defaults[key], indent + "  ")
        elif key in given:
            yield _line(f"{indent}{key}: {value}", about)
        elif key in defaults and (key != "isolate" or given["member"]["type"] == "laced"):
            yield _line(f"{indent}#{key}: {_shown(defaults[key], inner)}", about)


def _about(description: str, outline: Outline) -> str:
    choices = [str(choice) for choice in outline.choices.values()]
    unnamed = len(choices) > 1 and not all(choice in description for choice in choices)
    return f"{description} [{', '.join(choices)}]" if unnamed else description


def _shown(default: Any, outline: Outline) -> str:
    if blocks := (outline.items or outline).blocks:
        return _skeleton(blocks[0])
    return "" if default is None else str(default).removesuffix(".0")


def _skeleton(block: type[KeyBlock]) -> str:
    keys = block.model_fields
    shown = [key for key, info in keys.items() if info.is_required()] or list(keys)[:3]
    return "{" + ", ".join(f"{key}: ..." for key in shown) + "}"


def _line(entry: str, about: str) -> str:
    return f"{entry.rstrip():{_COMMENT_COLUMN - 2}}  # {about}"
