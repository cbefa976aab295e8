"""The tables and eigenvalues of a .dat file, read as it grows."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from femgen.model import Floats, Ints
from solver_adapters.external.output import Tail, fortran_float

MOTION = ("U1", "U2", "U3", "UR1", "UR2")
REACTION = ("RF1", "RF2", "RF3")
DISPLACEMENT = ("U1", "U2", "U3")
FORCE = ("SF1",)
STRESS = ("MISES", "PEEQ")

_ASKED_FOR = {frozenset(own): own for own in (MOTION, REACTION, DISPLACEMENT, STRESS)}
_HEAD = re.compile(r"\s*(?:NODE|ELEMENT)\s[A-Z\s]*?FOOT-(.*)")
_INCREMENT = re.compile(r"\s*INCREMENT\s+\d+\s+SUMMARY")
_STAMP = re.compile(r"femgen case ([0-9A-F]{12})", re.IGNORECASE)
_RELEASE = re.compile(r"\s*Abaqus (\S.*?)\s{2,}Date")


@dataclass
class PrintedTable:
    printed: tuple[str, ...]
    lines: list[str] = field(default_factory=list)

    @property
    def columns(self) -> tuple[str, ...]:
        """In the order that the deck asks for, whichever they are printed in."""
        return _ASKED_FOR.get(frozenset(self.printed), self.printed)

    def rows(self) -> tuple[Ints, Floats]:
        """Each row's node or element, counted from zero, and its values; NaN where unreadable.

        Between the two stand integration points and footnotes, so values count from the right.
        """
        width, numbers, values = len(self.columns), [], []
        for words in map(str.split, self.lines):
            if len(words) > 1 and words[0].isdigit():
                numbers.append(int(words[0]) - 1)
                try:
                    row = [fortran_float(word) for word in words[1:][-width:]]
                except ValueError:
                    row = []
                values.append(row if len(row) == width else [np.nan] * width)
        order = [self.printed.index(name) for name in self.columns]
        return np.array(numbers, dtype=np.int64), np.array(values).reshape(-1, width)[:, order]

    def largest(self, count: int) -> Floats:
        """(count, columns): the highest of each one's rows. Abaqus leaves out rows of zeros."""
        numbers, values = self.rows()
        full = np.zeros((count, len(self.columns)))
        full[numbers[numbers < count]] = -np.inf
        with np.errstate(invalid="ignore"):
            np.maximum.at(full, numbers[numbers < count], values[numbers < count])
        return full


Increment = dict[tuple[str, ...], PrintedTable]


class DataFile:
    def __init__(self, file: Path) -> None:
        self.release = ""
        self.stamp = ""
        """Of the case whose heading the file repeats."""
        self.eigenvalues: list[float] = []
        self._tail = Tail(file)
        self._open: PrintedTable | None = None
        self._increment: Increment = {}
        self._listing_eigenvalues = False

    def tables(self) -> Iterator[tuple[PrintedTable, Increment]]:
        """Each table finished since the last call, with its increment's (or mode's) so far."""
        for line in self._tail.lines():
            table = self._open
            if table is None or "FOOT-" in line or "SUMMARY" in line:
                self._read_between_tables(line)
            elif "MAXIMUM" in line or "ALL VALUES IN THIS TABLE ARE ZERO" in line:
                # No header of a Riks increment has been seen, so a repeat also begins one.
                if table.columns in self._increment:
                    self._increment = {}
                self._increment[table.columns], self._open = table, None
                yield table, self._increment
            else:
                table.lines.append(line)

    def _read_between_tables(self, line: str) -> None:
        words = line.split()
        if head := _HEAD.match(line):
            printed = tuple(head[1].split())
            if self._open is None or self._open.printed != printed:  # Or else a new page.
                self._open = PrintedTable(printed)
        elif _INCREMENT.match(line):
            self._open, self._increment = None, {}
        elif words[:3] == ["MODE", "NO", "EIGENVALUE"]:
            self.eigenvalues, self._listing_eigenvalues = [], True
        elif self._listing_eigenvalues and len(words) > 1:
            if words[0] == str(len(self.eigenvalues) + 1):
                self.eigenvalues.append(fortran_float(words[1]))
            elif self.eigenvalues:
                self._listing_eigenvalues = False
        elif not self.stamp and (found := _STAMP.search(line)):
            self.stamp = found[1].upper()
        elif not self.release and (found := _RELEASE.match(line)):
            self.release = found[1]
