"""Plates that lie on one part of a chord and act as one with it: doublers and repairs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import fmean

import numpy as np

from femgen.case.base import Steel
from femgen.case.shapes import Doubler
from femgen.errors import CaseError
from femgen.layout.components import Component, Strip
from femgen.layout.constants import Patch, Point
from femgen.layout.faces import Piece, flat_patch, point_at, rectangles
from femgen.layout.finite_strip import Plate, backed
from femgen.layout.torsion import rigid_link
from femgen.reading.spelling import listed


@dataclass(frozen=True)
class Doubling:
    key: str
    given: Doubler
    steel: Steel
    chord: str
    strip: Strip
    edges: tuple[float, float]
    level: float
    length: float = np.inf
    """The member's, once it is known."""

    @property
    def axis(self) -> int:
        """Which of x and y runs across it."""
        return self.strip.axis

    @property
    def span(self) -> tuple[float, float]:
        return self.given.start, self.given.end or self.length

    @property
    def ends(self) -> list[Point]:
        """Its edges, on the mid-line of the strip that it lies on."""
        return [point_at(self.axis, edge, self.strip.start[1 - self.axis]) for edge in self.edges]

    @property
    def patches(self) -> tuple[Patch, ...]:
        """It counts in the member's section if it runs from end to end."""
        if self.given.start or self.given.end:
            return ()
        return (flat_patch(self.axis, self.edges, self.level, self.given.thickness, self.steel),)

    def joined(self, plates: Sequence[Plate]) -> list[Plate]:
        first, last = self.ends
        return backed(plates, first, last, self.given.thickness, welded=True)

    def walls(self) -> tuple[list[Plate], list[Plate]]:
        own = [point_at(self.axis, edge, self.level) for edge in self.edges]
        links = list(map(rigid_link, self.ends, own))
        return ([Plate(own[0], own[1], self.given.thickness)], links) if self.patches else ([], [])

    def pieces(self) -> list[Piece]:
        loops = rectangles(self.edges, [self.span])
        return [Piece("plate", self.axis, self.level, self.given.thickness, loops)]

    def fitted(self, length: float) -> "Doubling":
        """To a member of that length."""
        start, end = self.given.start, self.given.end or length
        if end > length * (1 + 1e-9) or end - start < self.given.thickness:
            raise CaseError(
                f"{self.key}: from {start:g} to {end:g} mm is not a stretch of a member"
                f" {length:g} mm long; from must lie below to, and to at or below the length."
            )
        return replace(self, length=length)


def parts_of(chords: Sequence[Component]) -> dict[str, tuple[Component, Strip]]:
    """By the names that a case gives them."""
    return {
        f"{chord.name}.{strip.name}" if len(chords) > 1 else strip.name: (chord, strip)
        for chord in chords
        for strip in chord.strips
    }


def doubling(chords: Sequence[Component], key: str, steel: Steel, given: Doubler) -> Doubling:
    parts = {name: own for name, own in parts_of(chords).items() if not name.endswith("-leg")}
    if given.part not in parts:
        raise CaseError(f"{key}.part: expected {listed(parts)}, but found {given.part!r}.")
    chord, strip = parts[given.part]
    if given.width > strip.width:
        raise CaseError(
            f"{key}.width: {given.width:g} mm overhangs {given.part}; make it {strip.width:.4g} mm"
            " or less. A wider plate over two chords is a cover."
        )
    axis, middle = strip.axis, (strip.start[strip.axis] + strip.end[strip.axis]) / 2
    # The flat back of a part faces away from its chord's centroid. An I's web has two: it is the
    # one away from the other chord, wherever the origin lies, which the doubler itself moves.
    at, centre = strip.start[1 - axis], chord.section.centroid[1 - axis]
    between = fmean(own.section.centroid[1 - axis] for own in chords)
    back = np.sign(round(at - centre, 6)) or np.sign(round(at - between, 6)) or 1.0
    offset = back * (strip.thickness + given.thickness) / 2 * (1 if given.side == "outer" else -1)
    edges = (middle - given.width / 2, middle + given.width / 2)
    own = steel.of_part(given.steel, key)
    return Doubling(key, given, own, chord.name, strip, edges, at + float(offset))
