"""A keyword deck as its cards: each a keyword, its parameters and its lines of data."""

import hashlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import takewhile
from pathlib import Path

import numpy as np

from femgen.model import Floats, Ints

_NO_PART_OF_THE_MODEL = ("HEADING", "PREPRINT", "RESTART")


@dataclass(frozen=True)
class Card:
    """In capitals and without blanks, as the solvers read it: `*Solid Section` is SOLIDSECTION."""

    keyword: str
    parameters: dict[str, str]
    lines: list[str] = field(default_factory=list)

    @property
    def words(self) -> list[str]:
        return [word for line in self.lines for word in line.split(",") if word]

    @property
    def numbers(self) -> Floats:
        return np.array(self.words, dtype=float)

    def indices(self, columns: int) -> Ints:
        """Rows of node or element numbers, counted from zero."""
        return np.array(self.words, dtype=np.int64).reshape(-1, columns) - 1


def lines_of(file: Path) -> Iterator[str]:
    with file.open(encoding="latin-1") as stream:
        yield from (line.rstrip() for line in stream)


def cards_of(lines: Iterable[str]) -> Iterator[Card]:
    card = None
    for line in lines:
        text = "" if line.startswith("**") else "".join(line.split()).upper()
        if text.startswith("*"):
            if card:
                yield card
            keyword, *parameters = text[1:].split(",")
            card = Card(keyword, dict(own.partition("=")[::2] for own in parameters))
        elif text and card:
            card.lines.append(text)
    if card:
        yield card


def seal_of(lines: Iterable[str]) -> str:
    """A digest of all before the first step. Comments, blanks and line ends do not count."""
    digest = hashlib.sha256()
    for card in takewhile(lambda card: card.keyword != "STEP", cards_of(lines)):
        if card.keyword not in _NO_PART_OF_THE_MODEL:
            digest.update(repr((card.keyword, card.parameters, card.lines)).encode())
    return digest.hexdigest()[:16]


def points_of(cards: Iterable[Card]) -> Floats:
    """The coordinates under the first *NODE, by node number."""
    rows = next(card for card in cards if card.keyword == "NODE").numbers.reshape(-1, 4)
    return rows[np.argsort(rows[:, 0]), 1:]


def sets_of(cards: Iterable[Card], keyword: str) -> dict[str, Ints]:
    """The members of each NSET or ELSET that has a card of its own, counted from zero."""
    sets = {}
    for card in cards:
        if card.keyword == keyword:
            listed = card.indices(1).ravel()
            if "GENERATE" in card.parameters:
                listed = np.arange(
                    listed[0], listed[1] + 1, listed[2] + 1 if listed[2:].size else 1
                )
            sets[card.parameters[keyword]] = listed
    return sets
