"""Where the mesh lines fall."""

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from femgen.model import Floats, Ints

# Lines nearer than this, in mm, are one line.
SAME_LINE = 1e-3


class Grain(NamedTuple):
    """How fine the mesh of one member is."""

    size: float
    """Of an element, across the member."""
    row: float
    """And along it."""
    web_elements: int
    bar_elements: int | None


def divisions(span: float, size: float, least: int = 1) -> int:
    """How many elements of about that size fill the span; a little too short rather than long."""
    return max(least, int(span / size + 0.7))


def lines(required: Iterable[float], size: float) -> Floats:
    """The required positions, ascending, with each gap divided evenly into about `size`."""
    marks = np.sort(np.fromiter(required, dtype=float))
    marks = marks[np.r_[True, np.diff(marks) > SAME_LINE]]
    gaps = [
        np.linspace(a, b, divisions(round(b - a, 6), size), endpoint=False)
        for a, b in pairwise(marks)
    ]
    return np.concatenate([*gaps, marks[-1:]])


def lines_around(required: Iterable[float], size: float, centres: Floats, reach: float) -> Floats:
    """As `lines`, but the element on either side of each centre is at least `reach` long."""
    marks = np.fromiter(required, dtype=float)
    if reach <= size or not len(centres):
        return lines(marks, size)
    edges = np.r_[centres - reach, centres + reach]
    # An edge gives way to a required line close by, which would otherwise leave a sliver.
    marks = np.sort(marks)
    clear = abs(marks[nearest(marks, edges)] - edges) > size / 2
    marks = np.r_[marks, edges[clear & (edges > marks[0]) & (edges < marks[-1])]]
    every = lines(marks, size)
    inside = abs(centres[nearest(centres, every)] - every) < reach - SAME_LINE
    inside[nearest(every, marks)] = False
    return every[~inside]


def nearest(positions: Floats, wanted: ArrayLike) -> Ints:
    """The index of the ascending position nearest to each wanted one."""
    return np.searchsorted((positions[1:] + positions[:-1]) / 2, wanted)


def tributary(positions: Floats) -> Floats:
    """The length that each position stands for."""
    return np.diff(np.r_[positions[0], (positions[1:] + positions[:-1]) / 2, positions[-1]])
