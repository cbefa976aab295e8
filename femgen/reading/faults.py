"""pydantic's errors in the user's words: the key, what was expected and the nearest name."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from pydantic import ValidationError

from femgen.errors import Problem
from femgen.reading.block import KeyBlock
from femgen.reading.outline import Outline, keys_of, outline_of
from femgen.reading.spelling import fold, listed, nearest
from femgen.reading.text import shown
from femgen.reading.yaml_tree import Keys, dotted

_MOST = 60
BOUNDS = {"gt": "more than", "ge": "at least", "lt": "less than", "le": "at most"}
_EXPECTED = {
    "int": "a whole number",
    "float": "a number",
    "finite": "a number",
    "bool": "true or false",
    "string": "text",
    "path": "a file's name",
    "list": "a list, such as [a, b]",
    "tuple": "a list, such as [a, b]",
    "dict": "a block of keys",
}


class Fault(NamedTuple):
    keys: Keys
    message: str
    unknown_key: bool = False

    def at(self, place: str) -> Problem:
        return Problem(dotted(self.keys), self.message, place, self.unknown_key)


def all_of(block: type[KeyBlock], data: dict[str, Any], error: ValidationError) -> list[Fault]:
    """Every fault of `data`, which this changes.

    A misspelt key would also be reported as missing, and would hide the checks of its block. So
    each is mended, and the data are validated again.
    """
    root = outline_of(block)
    found: list[Fault] = []
    typed: dict[Keys, Keys] = {}
    errors = error.errors(include_url=False)
    for _ in range(5):
        strays = [entry for entry in errors if entry["type"] in ("extra_forbidden", "invalid_key")]
        if not strays or len(found) >= _MOST:
            break
        for entry in strays[:_MOST]:
            *around, key = (*_keys(entry["loc"][:-1], root, data), entry["loc"][-1])
            fault, meant = _stray(root, data, tuple(around), key)
            found.append(fault._replace(keys=_as_typed(fault.keys, typed)))
            if isinstance(holder := _value_at(data, tuple(around)), dict) and key in holder:
                value = holder.pop(key)
                if meant and meant not in holder:
                    holder[meant], typed[(*around, meant)] = value, found[-1].keys
        try:
            block.model_validate(data)
            errors = []
        except ValidationError as again:
            errors = again.errors(include_url=False)
    others: dict[Keys, Fault] = {}
    for entry in errors[:_MOST]:
        if entry["type"] not in ("extra_forbidden", "invalid_key"):
            fault = _bad_value(entry, root, data)
            others.setdefault(fault.keys, fault._replace(keys=_as_typed(fault.keys, typed)))
    return found + list(others.values())


def _as_typed(keys: Keys, typed: Mapping[Keys, Keys]) -> Keys:
    for length in range(len(keys), 0, -1):
        if keys[:length] in typed:
            return (*typed[keys[:length]], *keys[length:])
    return keys


def _keys(location: Keys, root: Outline, data: Any) -> Keys:
    """Without the labels that pydantic gives the branches of a union."""
    keys: Keys = ()
    for part in location:
        outline, holder = root.at(keys), _value_at(data, keys)
        given = isinstance(holder, Mapping) and part in holder
        if given or isinstance(part, int) or (outline and part in outline.keys):
            keys += (part,)
    return keys


def _value_at(data: Any, keys: Keys) -> Any:
    for key in keys:
        try:
            data = data[key]
        except (LookupError, TypeError):
            return None
    return data


def _stray(root: Outline, data: Any, around: Keys, key: Any) -> tuple[Fault, str | None]:
    """The fault of a key that its block does not have, and the key that was meant."""
    outline, keys = root.at(around) or Outline(), (*around, str(key))
    block = outline.block_for(_value_at(data, around))
    own = list(keys_of(block)) if block else []
    if block and key in outline.keys and "type" in own:
        owners = [_type_of(other) for other in outline.blocks if key in keys_of(other)]
        text = (
            f"is a key of type {listed(owners)}, not of {_type_of(block)}; remove it, or set type."
        )
        return Fault(keys, text), None
    if key in outline.keys:
        forms = "; or ".join(listed(keys_of(other), "and") for other in outline.blocks)
        return Fault(keys, f"belongs to another form of this block, which takes {forms}."), None
    if "." in str(key) and fold(str(key).split(".")[0]) in outline.spellings:
        text = "dotted keys are for --set and for studies; here, nest one block in the other."
        return Fault(keys, text, True), None
    advice, meant = advice_on(key, own, root)
    return Fault(keys, advice, True), meant


def _type_of(block: type[KeyBlock]) -> str:
    return str(block.model_fields["type"].default)


def advice_on(key: Any, own: list[str], root: Outline) -> tuple[str, str | None]:
    """What to say of an unknown key, and the one of `own` that was most likely meant."""
    homes = [".".join(path) for path in root.paths() if fold(path[-1]) == fold(key)]
    synonym = root.blocks[0].SYNONYMS.get(fold(key))
    meant = synonym if synonym in own else nearest(key, own)
    if meant and (
        not homes or meant == synonym or fold(meant).rstrip("s") == fold(key).rstrip("s")
    ):
        return f"unknown key; did you mean {meant}?", meant
    here = f" The keys here are {listed(own, 'and')}." if own else ""
    if homes:
        homes.sort(key=lambda home: home.count("."))
        return f"unknown key here; is it {listed(homes[:3])}, wrongly nested?{here}", None
    return f"unknown key.{here}", None


def _bad_value(entry: Any, root: Outline, data: Any) -> Fault:
    keys = _keys(entry["loc"], root, data)
    outline = root.at(keys) or Outline()
    tag = outline.keys.get("type")
    if tag and isinstance(given := entry["input"], Mapping):
        kind = given.get("type")
        if "type" in given and kind not in list(tag.choices.values()):
            return Fault((*keys, "type"), _choose(kind, tag))
    text = message(entry, outline)
    # A check of a whole block may start with the key that it blames.
    blamed, colon, rest = text.partition(": ")
    if colon and outline.at(tuple(blamed.split("."))):
        return Fault((*keys, *blamed.split(".")), rest)
    return Fault(keys, text)


def message(entry: Any, outline: Outline) -> str:
    """For one of pydantic's errors, at a key with this outline."""
    kind, given, context = entry["type"], entry["input"], entry.get("ctx", {})
    if kind == "missing":
        about = next((info.description for info in outline.fields if info.description), "")
        return f"is missing; give {_wanted(outline)}. {about}".rstrip()
    if kind == "literal_error":
        return _choose(given, outline, context["expected"].replace("'", ""))
    if kind in ("value_error", "assertion_error"):
        return sentence(str(context["error"]))
    if bound := next((bound for bound in BOUNDS if bound in context), None):
        unit = f" {outline.kind.unit}".rstrip() if outline.kind else ""
        return f"expected {BOUNDS[bound]} {context[bound]:g}{unit}, but found {shown(given)}."
    if kind.startswith("model") or (outline.blocks and not isinstance(given, Mapping)):
        return f"expected {_wanted(outline)}, but found {shown(given)}."
    if kind.endswith(("_type", "_parsing", "_float", "_number")):
        expected = _EXPECTED.get(kind.split("_")[0], "another value")
        return f"expected {expected}, but found {shown(given)}."
    return sentence(re.sub(r"^\w+ should (be|have)", "expected", entry["msg"]))


def _choose(given: Any, outline: Outline, expected: str = "") -> str:
    choices = [str(choice) for choice in outline.choices.values()]
    meant = nearest(given, choices) if isinstance(given, str) else None
    found = f"expected {expected or listed(choices)}, but found {shown(given)}"
    return f"{found}; did you mean {meant}?" if meant and meant != given else f"{found}."


def _wanted(outline: Outline) -> str:
    if outline.blocks:
        block = outline.blocks[0]
        needed = [key for key, info in keys_of(block).items() if info.is_required()]
        needed[:0] = [f"{block.ONE_OF[0]} (or {listed(block.ONE_OF[1:])})"] if block.ONE_OF else []
        named = f"{name.title}, or " if (name := block.name_key()) else ""
        return f"{named}a block with {listed(needed or keys_of(block), 'and' if needed else 'or')}"
    if outline.choices:
        return listed(outline.choices.values())
    return f"{outline.kind.noun}, such as {outline.kind.examples}" if outline.kind else "a value"


def sentence(text: str) -> str:
    return text if text.endswith((".", "?")) else f"{text}."
