"""A YAML file as people save it, read into values that know their lines."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import yaml

from femgen.errors import CaseError, Problem
from femgen.reading.spelling import fold
from femgen.reading.text import decode, fault, line_of, read_bytes, shown, tidy, too_large
from femgen.reading.yaml_tree import Keys, Tree, scalar

MOST_BYTES = 1_000_000

_INDENT = re.compile(r"^[ \t]+(?=[^\s#])", re.MULTILINE)
_UNSPACED = re.compile(r"\s*[A-Za-z_][\w .-]*:[^\s:][^:]*|.*\w:[{\[].*")
_EQUALS = re.compile(r"\s*[A-Za-z_][\w .-]*=.*")


@dataclass(frozen=True)
class Origin:
    """Where values came from. All origins are equal, so that equal cases are, wherever from."""

    file: str = field(default="", compare=False)
    lines: Mapping[Keys, int] = field(default_factory=dict, compare=False, repr=False)
    """By folded keys."""
    overridden: Mapping[Keys, str] = field(default_factory=dict, compare=False, repr=False)
    """Where each value came from that did not come from the file."""
    among_inches: frozenset[str] = field(default=frozenset(), compare=False, repr=False)
    """The dotted keys of lengths typed without a unit, where most are in inches or feet."""

    def place(self, *keys: Any) -> str:
        """Of that key, or else of the nearest block around it."""
        path = folded(keys)
        around = [path[:length] for length in range(len(path), -1, -1)]
        for block in around:
            if block in self.overridden:
                return self.overridden[block]
        line = next((self.lines[block] for block in around if block in self.lines), None)
        place = self.file if line is None else line_of(self.file, line)
        inside = {at for key, at in self.overridden.items() if path and key[: len(path)] == path}
        return ", with ".join(filter(None, [place, *sorted(inside)]))

    def line(self, *keys: Any) -> int:
        """For sorting: that of the key or of its block, and 0 if there is none."""
        path = folded(keys)
        lines = (self.lines.get(path[:length]) for length in range(len(path), 0, -1))
        return next(filter(None, lines), 0)


@dataclass(frozen=True)
class Document:
    data: dict[str, Any]
    origin: Origin = Origin()
    problems: tuple[Problem, ...] = ()
    """Such as a repeated key. `checked` raises them together with those that it finds."""

    def place(self, *keys: Any) -> str:
        """Such as `column.yaml, line 7`. The keys may be in any spelling."""
        return self.origin.place(*keys)

    def part(self, key: str) -> "Document":
        """The block under a key, as a document of its own."""
        name = fold(key)
        data = next(value for own, value in self.data.items() if fold(own) == name)
        lines = {keys[1:]: line for keys, line in self.origin.lines.items() if keys[0] == name}
        return Document(data, replace(self.origin, lines=lines))


class Overrides(dict[str, Any]):
    """Values by dotted key that know where they were given, for the messages."""

    def __init__(
        self, values: Any = (), place: str = "", places: Mapping[str, str] | None = None
    ) -> None:
        super().__init__(values)
        self.place = place
        self.places = places or {}
        """Of the keys that have one of their own."""


def folded(keys: Keys) -> Keys:
    return tuple(key if isinstance(key, int) else fold(key) for key in keys)


def read_yaml(path: str | os.PathLike[str]) -> Document:
    """A file that holds one block of keys. Raises `CaseError`."""
    return parse_yaml(decode(read_bytes(Path(path), MOST_BYTES), path), os.fspath(path))


def parse_yaml(text: str, file: str = "") -> Document:
    """As `read_yaml`, of a text."""
    tree = _tree(text, file)
    if not isinstance(tree.value, dict):
        raise fault(
            file,
            f"expected lines of `key: value`, with a space after the colon, but found"
            f" {shown(tree.value)}. `femgen init` writes a case to start from.",
        )
    lines = {folded(keys): line for keys, line in tree.lines.items()}
    return Document(tree.value, Origin(file, lines), tuple(tree.problems))


def parse_value(text: str, place: str) -> Any:
    """One value in YAML's notation, such as `{fy: 355, fu: 490}` or `[1, 2]`."""
    try:
        tree = _tree(text, "")
        problems = tree.problems
    except CaseError as error:
        problems = list(error.problems)
    if problems:
        raise CaseError.of(problem._replace(place=place) for problem in problems)
    return tree.value


def typed_value(key: str, text: str, place: str) -> Any:
    """What a text stands for on the command line or in a table's cell."""
    if key == "name":
        return text
    is_quoted = len(text) > 1 and text[0] == text[-1] and text[0] in "'\""
    return parse_value(text, place) if is_quoted or text.startswith(("{", "[")) else scalar(text)


def _tree(text: str, file: str) -> Tree:
    if len(text) > MOST_BYTES:
        raise too_large(file, MOST_BYTES)
    text = tidy(text, file)
    indents = "".join(_INDENT.findall(text))
    if "\t" not in indents or " " not in indents:
        return _parsed(text, file, 8)
    # How tabs line up with spaces depends on the editor. Any width will do that gives valid YAML,
    # if no other gives a different meaning.
    trees, errors = [], []
    for width in (2, 4, 8):
        try:
            trees.append(_parsed(text, file, width))
        except CaseError as error:
            errors.append(error)
    if trees and all(tree.value == trees[0].value for tree in trees):
        return trees[0]
    first = next(indent for indent in _INDENT.finditer(text) if "\t" in indent[0])
    place = line_of(file, text.count("\n", 0, first.start()) + 1)
    mixed = Problem(
        "", "tabs and spaces are mixed, so the nesting is ambiguous; use spaces.", place
    )
    raise CaseError.of([mixed, *(() if trees else errors[0].problems)])


def _parsed(text: str, file: str, tab: int) -> Tree:
    text = _INDENT.sub(lambda indent: indent[0].expandtabs(tab), text).replace("\t", " ")
    try:
        return Tree(text, file)
    except yaml.MarkedYAMLError as error:
        raise _syntax_error(error, text.split("\n"), file) from None


def _syntax_error(error: yaml.MarkedYAMLError, lines: list[str], file: str) -> CaseError:
    """The parser stumbles some way past the slip; this names the line that is to blame."""
    at = min(error.problem_mark.line if error.problem_mark else 0, len(lines) - 1)
    start = min(error.context_mark.line, at) if error.context_mark else at
    context = error.context or ""
    before = next((i for i in range(at - 1, -1, -1) if lines[i].split("#")[0].strip()), at)
    suspects = [(i, lines[i][:200].split("#")[0]) for i in (before, start, at)]
    cure = "Line up the keys of a block, and put a text that holds `: ` in quotes."
    if "flow" in context:
        at, cure = start, "Close the { or [ that opens here, and part its items with commas."
    elif "quoted" in context:
        at, cure = start, "Close the quote that opens here."
    elif unspaced := [i for i, line in suspects if _UNSPACED.fullmatch(line)]:
        at, cure = unspaced[0], "Put a space after the colon."
    elif equals := [i for i, line in suspects if _EQUALS.fullmatch(line)]:
        at, cure = equals[0], "Write `key: value`, with a colon in place of =."
    elif "simple key" in context:
        at, cure = start, "Write `key: value`, or start a comment with #."
    return fault(
        line_of(file, at + 1),
        f"{shown(lines[at].strip())} is not valid YAML ({error.problem}). {cure}",
    )
