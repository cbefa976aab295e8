"""Where the mesh lines fall."""

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from femgen.model import Floats, Ints

# Lines nearer than this, in mm, are one line.
SAME_LINE = 1e-3
# Of a row. A node between two elements much narrower than that buckles under next to no load.
_SLIVER = 0.02


class Grain(NamedTuple):
    """How fine the mesh of one member is."""

    size: float
    """Of an element, across the member."""
    row: float
    """And along it."""
    web_elements: int
    bar_elements: int | None

    @property
    def sliver(self) -> float:
        """Mesh lines that are nearer than this give way to one another."""
        return _SLIVER * self.row

    def across(self, gap: float, wanted: int) -> int:
        """Elements across a gap that a plate bridges: as wanted, but no slivers.

        A single one may be as narrow as it likes, since both of its edges are held.
        """
        return max(1, min(wanted, int(gap / (2 * self.sliver))))


def divisions(span: float, size: float, least: int = 1) -> int:
    """How many elements of about that size fill the span; a little too short rather than long."""
    return max(least, int(span / size + 0.7))


def lines(marks: Floats, size: float) -> Floats:
    """Those ascending positions, with each gap divided evenly into about `size`."""
    gaps = [
        np.linspace(a, b, divisions(round(b - a, 6), size), endpoint=False)
        for a, b in pairwise(marks)
    ]
    return np.concatenate([*gaps, marks[-1:]])


def lines_around(marks: Floats, size: float, centres: Floats, reach: float) -> Floats:
    """As `lines`, but the element on either side of each centre is at least `reach` long."""
    if reach <= size or not len(centres):
        return lines(marks, size)
    edges = np.r_[centres - reach, centres + reach]
    edges = edges[(edges > marks[0]) & (edges < marks[-1])]
    marks = merged(marks, edges[abs(marks[nearest(marks, edges)] - edges) > size / 2], size / 10)
    every = lines(marks, size)
    inside = abs(centres[nearest(centres, every)] - every) < reach - SAME_LINE
    inside[nearest(every, marks)] = False
    return every[~inside]


def merged(fixed: Iterable[float], wanted: Iterable[float], sliver: float) -> Floats:
    """All, ascending. Those only `wanted` yield to a fixed one close by, or meet half-way."""
    kept, others = (np.sort(np.fromiter(own, dtype=float)) for own in (fixed, wanted))
    kept = kept[np.diff(kept, prepend=-np.inf) > SAME_LINE]
    others = others[abs(kept[nearest(kept, others)] - others) > sliver]
    first = np.flatnonzero(np.diff(others, prepend=-np.inf) > sliver)
    last = np.r_[first[1:], len(others)][: len(first)] - 1
    return np.sort(np.r_[kept, (others[first] + others[last]) / 2])


def nearest(positions: Floats, wanted: ArrayLike) -> Ints:
    """The index of the ascending position nearest to each wanted one."""
    return np.searchsorted((positions[1:] + positions[:-1]) / 2, wanted)


def tributary(positions: Floats) -> Floats:
    """The length that each position stands for."""
    return np.diff(np.r_[positions[0], (positions[1:] + positions[:-1]) / 2, positions[-1]])
