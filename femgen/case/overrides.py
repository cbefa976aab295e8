"""Changing a case by dotted keys."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from femgen.case.base import Block
from femgen.case.keys import case_key, is_case_key
from femgen.case.schema import Case
from femgen.errors import CaseError, Problem
from femgen.reading.checking import respell
from femgen.reading.documents import Document, Overrides, folded, typed_value
from femgen.reading.outline import keys_of, outline_of
from femgen.reading.text import fault, tidy
from femgen.reading.yaml_tree import Keys, dotted


def parse_settings(settings: list[str] | None) -> Overrides:
    """Overrides from `dotted.key=value` texts, as `--set` takes them."""
    overrides = Overrides(place="--set")
    for setting in settings or []:
        typed, equals, text = (part.strip() for part in tidy(setting, "--set").partition("="))
        if not (typed and equals and text):
            cure = "write it as dotted.key=value; the value null removes a key."
            raise fault(f"--set {setting:.80}", cure)
        key = case_key(typed) if is_case_key(typed) else typed
        if key in overrides:
            raise CaseError.of([Problem(key, "is given twice; keep one.", "--set")])
        overrides[key] = typed_value(key, text, f"--set {key}")
    return overrides


def overridden(document: Document, overrides: Mapping[str, Any]) -> Document:
    """A respelt case with these values. Changes the document's data."""
    root, place = outline_of(Case), getattr(overrides, "place", "")
    problems, values = list(document.problems), {}
    own, places = getattr(overrides, "places", {}), dict(document.origin.overridden)
    repeated: list[Keys] = []
    for typed, value in overrides.items():
        try:
            keys = tuple(case_key(typed).split("."))
        except CaseError as error:
            problems += [problem._replace(place=place) for problem in error.problems]
            continue
        outline = root.at(keys)
        value = None if value is None else respell(value, outline, keys, repeated)
        if isinstance(value, str) and outline and outline.takes_a_name:
            keys += ("name",)  # So the part keeps its own steel.
        values[keys], places[folded(keys)] = value, own.get(typed, place)
    problems += [Problem(dotted(keys), "is given twice; keep one.", place) for keys in repeated]
    # What the file loses goes first, and blocks before the keys inside them: so the order of the
    # overrides does not matter, and none of them drops another.
    for keys, value in values.items():
        if value is not None:
            _make_room(document.data, keys, value)
    for keys in sorted(values, key=len):
        _put(document.data, keys, values[keys])
    return Document(document.data, replace(document.origin, overridden=places), tuple(problems))


def _make_room(data: Any, keys: tuple[str, ...], value: Any) -> None:
    """Drop what the new value takes the place of."""
    *around, key = keys
    outline = outline_of(Case).at(tuple(around))
    for parent in around:
        data = data.get(parent) if isinstance(data, dict) else None
    if not isinstance(data, dict) or outline is None:
        return
    block = outline.block_for(data)
    if block is None:
        return
    if key == "type":
        new = outline.block_for({"type": value})
        is_known = value in list(outline.keys[key].choices.values())
        stale = keys_of(block).keys() - keys_of(new).keys() if new and is_known else set()
    elif key == "name" and outline.takes_a_name:
        stale = outline.keys.keys() - {"steel"}
    else:
        stale = {*(block.ONE_OF if key in block.ONE_OF else ()), *block.RESETS.get(key, ())}
    for other in stale:
        data.pop(other, None)


def _put(data: dict[str, Any], keys: tuple[str, ...], value: Any) -> None:
    for depth, parent in enumerate(keys[:-1], start=1):
        inner, outline = data.get(parent), outline_of(Case).at(keys[:depth])
        if isinstance(inner, str) and outline and outline.takes_a_name:
            data[parent] = {"name": inner}
        elif isinstance(inner, Block):
            data[parent] = inner.model_dump(mode="json", exclude_unset=True)
        elif not isinstance(inner, dict):
            if value is None:
                return
            data[parent] = {}
        data = data[parent]
    if value is None:
        data.pop(keys[-1], None)
    else:
        data[keys[-1]] = value
