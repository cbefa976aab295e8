"""YAML text as plain values, each with its line.

PyYAML parses. The values are made here, because its own loaders follow YAML 1.1 (`010` is 8, `1:30`
is 90, `2e5` is text), let the last of two equal keys win and expand aliases without limit.
"""

import math
import re
from collections.abc import Iterator
from typing import Any

import yaml

from femgen.errors import CaseError, Problem
from femgen.reading.text import fault, line_of, shown

MOST_VALUES = 100_000
"""With every alias expanded."""
DEEPEST = 20

Keys = tuple[Any, ...]

_PARSER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_WORDS = {"": None, "~": None, "null": None, "true": True, "false": False}
_WHOLE = re.compile(r"[-+]?(0|[1-9][0-9]{0,17})")
_REAL = re.compile(r"[-+]?((0|[1-9][0-9]*)(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?")
_UNSPACED = re.compile(r"([A-Za-z_][\w.-]*):(\S.*)")


def scalar(text: str) -> Any:
    """What an unquoted value stands for: nothing, true, false, a number, or else its text."""
    if _WHOLE.fullmatch(text):
        return int(text)
    if _REAL.fullmatch(text) and math.isfinite(number := float(text)):
        # A ratio's plus sign may have a meaning, which a number would lose.
        if text.startswith("+") and number < 1:
            return text
        return number
    return _WORDS.get(text.lower(), text)


class Tree:
    """The one document of a text. Raises `yaml.YAMLError`, or `CaseError` if a limit is passed."""

    def __init__(self, text: str, file: str) -> None:
        self.file = file
        self.lines: dict[Keys, int] = {}
        self.problems: list[Problem] = []
        self.value: Any = None
        self._anchors: dict[str, tuple[Any, int, int]] = {}
        self._count = self._reached = 0
        self._events: Iterator[Any] = yaml.parse(text, Loader=_PARSER)
        for event in self._events:
            if isinstance(event, yaml.NodeEvent):
                self._document(event)

    def _document(self, event: Any) -> None:
        if self.value is None:
            self.value = self._node(event, ())
        elif self._node(event, ()) is not None:
            raise self._fault(event, "a second document starts here; give each a file of its own.")

    def _node(self, event: Any, keys: Keys) -> Any:
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise self._fault(event, f"*{event.anchor} has no finished &{event.anchor} above.")
            value, size, depth = self._anchors[event.anchor]
            self._grow(event, size, len(keys) + depth)
            return value
        before, reached, self._reached = self._count, self._reached, 0
        self._grow(event, 1, len(keys))
        if event.tag not in (None, "!", "tag:yaml.org,2002:str"):
            raise self._fault(event, "tags, which start with !, are not read; remove it.")
        if isinstance(event, yaml.ScalarEvent):
            value = self._scalar(event, keys)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = self._sequence(keys)
        else:
            value = self._mapping(keys, event.flow_style)
        if event.anchor:
            self._anchors[event.anchor] = value, self._count - before, self._reached - len(keys)
        self._reached = max(reached, self._reached)
        return value

    def _grow(self, event: Any, size: int, depth: int) -> None:
        self._count += size
        self._reached = max(self._reached, depth)
        if self._count > MOST_VALUES:
            limit = f"the limit of {MOST_VALUES} values, with aliases (*) expanded, is passed here."
            raise self._fault(event, f"{limit} Put long lists in a table.")
        if depth > DEEPEST:
            raise self._fault(event, f"blocks are nested deeper than the limit of {DEEPEST}.")

    @staticmethod
    def _scalar(event: Any, keys: Keys) -> Any:
        value = event.value if event.style or event.tag else scalar(event.value)
        # The name of a case or a study, such as 1.10, stays as it was typed.
        is_name = 0 < len(keys) <= 2 and str(keys[-1]).lower() == "name"
        return event.value if is_name and value is not None else value

    def _sequence(self, keys: Keys) -> list[Any]:
        items: list[Any] = []
        last: Any = None
        split, spaced = [], False
        while not isinstance(event := next(self._events), yaml.SequenceEndEvent):
            self.lines[(*keys, len(items))] = _line(event)
            items.append(self._node(event, (*keys, len(items))))
            if _parted_by_a_comma(last, event):
                split.append((last, event))
            else:
                spaced = spaced or last is not None
            last = event
        # [3000,6000] is a list of two; [10,2, 12,5], [5,000] and [10,2 mm] may well not be.
        for left, right in split:
            odd = isinstance(scalar(right.value), str) and not isinstance(scalar(left.value), str)
            if "." not in left.value + right.value and (spaced or odd):
                self._note(
                    left,
                    keys,
                    f"{left.value},{right.value} is ambiguous in a list: one number or two? Write"
                    " decimals with a point, thousands with nothing, and a space between items.",
                )
                break
        return items

    def _mapping(self, keys: Keys, in_braces: bool) -> dict[Any, Any]:
        mapping: dict[Any, Any] = {}
        merged: dict[Any, Any] = {}
        last: Any = None
        key = typed = ""
        while not isinstance(event := next(self._events), yaml.MappingEndEvent):
            if not isinstance(event, yaml.ScalarEvent):
                raise self._fault(event, "a key must be a plain name; is a colon missing?")
            self._grow(event, 1, len(keys))
            follows: Any = next(self._events)
            alone = in_braces and _is_plain(follows) and not follows.value
            if alone and _parted_by_a_comma(last, event):
                # YAML cuts {tw: 10,2 mm} in two at the decimal comma.
                typed = mapping[key] = f"{typed},{event.value}"
                last = event
                continue
            key = event.value
            if alone and (unspaced := _UNSPACED.fullmatch(key)):
                key, event.value, follows = unspaced[1], unspaced[2], event
            value = self._node(follows, (*keys, key))
            last, typed = follows, getattr(follows, "value", "")
            if key == "<<" and _is_plain(event):
                merged = self._merged(event, value) | merged
            elif key in mapping:
                first = self.lines[(*keys, key)]
                self._note(event, (*keys, key), f"is given on line {first} too; keep one.")
            else:
                mapping[key] = value
                self.lines[(*keys, key)] = _line(event)
        return merged | mapping

    def _merged(self, event: Any, value: Any) -> dict[Any, Any]:
        blocks = value if isinstance(value, list) else [value]
        if not all(isinstance(block, dict) for block in blocks):
            raise self._fault(event, f"<< merges a block of keys, not {shown(value)}.")
        return {key: item for block in reversed(blocks) for key, item in block.items()}

    def _note(self, event: Any, keys: Keys, message: str) -> None:
        place = line_of(self.file, _line(event))
        self.problems.append(Problem(dotted(keys), message, place))

    def _fault(self, event: Any, message: str) -> CaseError:
        return fault(line_of(self.file, _line(event)), message)


def dotted(keys: Keys) -> str:
    """`vary.steel[2].fy`: the items of a list count from 1."""
    parts = (f"[{key + 1}]" if isinstance(key, int) else f".{key!s:.60}" for key in keys)
    return "".join(parts).removeprefix(".")


def _line(event: Any) -> int:
    return int(event.start_mark.line) + 1


def _is_plain(event: Any) -> bool:
    return isinstance(event, yaml.ScalarEvent) and not event.style


def _parted_by_a_comma(left: Any, right: Any) -> bool:
    """Whether nothing but a comma stands between the digits of two unquoted values."""
    return (
        _is_plain(left)
        and _is_plain(right)
        and right.start_mark.line == left.end_mark.line
        and right.start_mark.column == left.end_mark.column + 1
        and left.value[-1:].isdecimal()
        and right.value[:1].isdecimal()
    )
