"""From a document to a validated block, or to a list of all that is wrong with it."""

from collections.abc import Mapping
from typing import Any, TypeVar

from pydantic import ValidationError

from femgen.errors import CaseError, Problem
from femgen.reading import faults
from femgen.reading.block import KeyBlock
from femgen.reading.documents import Document
from femgen.reading.outline import Outline, outline_of
from femgen.reading.spelling import fold
from femgen.reading.yaml_tree import DEEPEST, Keys, dotted

B = TypeVar("B", bound=KeyBlock)


def respelt(block: type[KeyBlock], document: Document) -> Document:
    """A copy with every key and choice in its proper spelling."""
    repeated: list[Keys] = []
    data = respell(document.data, outline_of(block), (), repeated)
    twice = "is given twice, in two spellings; keep one."
    problems = (Problem(dotted(keys), twice, document.place(*keys)) for keys in repeated)
    return Document(data, document.origin, (*document.problems, *problems))


def respell(value: Any, outline: Outline | None, keys: Keys, repeated: list[Keys]) -> Any:
    if len(keys) > DEEPEST + 5:
        raise CaseError(f"{keys[0]}: is nested deeper than the limit of {DEEPEST}.")
    if isinstance(value, Mapping):
        return _respell_keys(value, outline or Outline(), keys, repeated)
    if isinstance(value, list | tuple):
        items = outline and outline.items
        return [respell(item, items, (*keys, i), repeated) for i, item in enumerate(value)]
    if outline is None:
        return value
    if isinstance(value, str):
        choices = outline.choices or (outline.items.choices if outline.items else {})
        if fold(value) in choices:
            return choices[fold(value)]
        if outline.is_optional and fold(value) == "none" and str not in outline.types:
            return None
    if isinstance(value, bool) and int in outline.types and bool not in outline.types:
        return str(value).lower()  # Or pydantic would count true as 1.
    return value


def _respell_keys(
    block: Mapping[Any, Any], outline: Outline, keys: Keys, repeated: list[Keys]
) -> dict[Any, Any]:
    proper: dict[Any, Any] = {}
    for typed, value in block.items():
        key = typed if typed in outline.keys else outline.spellings.get(fold(typed), typed)
        inner = outline.keys.get(key)
        if key in proper:
            repeated.append((*keys, key))
        elif value is None and inner and not inner.is_optional and _is_container(inner):
            proper[key] = [] if inner.items else {}  # All of its lines are commented out.
        else:
            proper[key] = respell(value, inner, (*keys, key), repeated)
    return proper


def _is_container(outline: Outline) -> bool:
    return bool(outline.blocks or outline.items or dict in outline.types)


def checked(block: type[B], document: Document) -> B:
    """Of a `respelt` document, whose data it may change. Raises `CaseError` with every fault."""
    try:
        valid = block.model_validate(document.data)
    except ValidationError as error:
        found = faults.all_of(block, document.data, error)
        found.sort(key=lambda fault: document.origin.line(*fault.keys))
        problems = (fault.at(document.place(*fault.keys)) for fault in found)
        raise CaseError.of([*document.problems, *problems]) from None
    if document.problems:
        raise CaseError.of(document.problems)
    return valid
