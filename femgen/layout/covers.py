"""Plates that close a face: a cover, solid or with holes, and closures between two tips."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from femgen.case.base import Steel
from femgen.case.connectors import Cover
from femgen.errors import CaseError
from femgen.layout.constants import Patch, Section
from femgen.layout.faces import Connector, Face, Piece, flat_patch, rectangles
from femgen.layout.finite_strip import Plate, backed
from femgen.layout.torsion import rigid_link
from femgen.model import Floats


@dataclass(frozen=True)
class CoveredFace(Connector):
    cover: Cover
    edges: tuple[float, float]
    holes: int = 0
    """Each lies in the middle of its share of the length."""

    NAME = "cover"

    @property
    def level(self) -> float:
        return self.face.level(self.cover.thickness)

    @property
    def middle(self) -> float:
        return sum(self.lines) / 2

    @property
    def welded(self) -> bool:
        return self.cover.joint == "welded"

    @property
    def overhang(self) -> float:
        """How far it reaches beyond the chords."""
        return max(self.edges[1] - self.face.edges[1], 0.0)

    @property
    def holding_lines(self) -> tuple[float, ...]:
        """The outermost on each seat: a weld's edge, or the second row of rivets on an I."""
        if self.welded:
            return self.edges
        seats = zip(self.face.seats, self.lines, strict=False)
        far = [2 * seat.back[0] - line if seat.two_sided else line for seat, line in seats]
        covered = self.edges[0] + self.cover.thickness / 2 < far[0]
        return tuple(far) if covered else self.lines

    @property
    def hole_width(self) -> float:
        return self.cover.hole.width if self.cover.hole else 0.0

    @property
    def hole_length(self) -> float:
        return (self.cover.hole and self.cover.hole.length) or self.hole_width

    @property
    def spacing(self) -> float:
        return self.length / max(self.holes, 1)

    @cached_property
    def patches(self) -> tuple[Patch, ...]:
        return self.without(self.hole_width)

    def without(self, hole: float) -> tuple[Patch, ...]:
        """Its two halves, with that width taken out between them."""
        axis, t = self.face.axis, self.cover.thickness
        return tuple(
            flat_patch(axis, (self.middle + side * hole / 2, edge), self.level, t, self.steel)
            for side, edge in zip((-1, 1), self.edges, strict=True)
        )

    @cached_property
    def half(self) -> Section:
        """One side's chords, with the steel on their side of the holes."""
        chords = tuple(patch for chord in self.face.sides[1] for patch in chord.patches)
        return Section(chords + self.patches[1:] * self.face.count)

    @property
    def chord_length(self) -> float | None:
        return self.hole_length or None

    @property
    def flexibility(self) -> float:
        """Timoshenko and Gere, 2.18."""
        bending = self.half.bending_stiffness(self.face.plane)
        return 9 * self.hole_length**3 / (32 * self.spacing * bending)

    def stress_beside_hole(self) -> float:
        """The critical one of a hinged outstand as long as the hole (Timoshenko and Gere, 9.4)."""
        strip, steel = (self.span - self.hole_width) / 2, self.steel
        k = 0.425 + (strip / self.hole_length) ** 2
        plate = math.pi**2 * steel.E / (12 * (1 - steel.nu**2))
        return k * plate * (self.cover.thickness / strip) ** 2

    def joined(self, plates: Sequence[Plate]) -> list[Plate]:
        """The cover is drawn into the plane of its seats."""
        face, t, inner = self.face, self.cover.thickness, []
        for side, seat, edge in zip((1, -1), face.seats, self.edges, strict=False):
            outer, near = (face.on_strip(seat, x) for x in face.reach(seat)[::side])
            plates = backed(plates, face.on_strip(seat, edge), near, t, self.welded)
            inner.append(near)
            if edge != face.edges[side < 0] and side * (outer[face.axis] - edge) > 2 * t:
                plates.append(Plate(outer, face.on_strip(seat, edge), t))
        return [*plates, Plate(inner[0], inner[1], t)]

    def walls(self) -> tuple[list[Plate], list[Plate]]:
        face, t = self.face, self.cover.thickness
        near = [face.point(self.middle + x * self.hole_width / 2, self.level) for x in (-1, 1)]
        plates = [
            Plate(face.point(edge, self.level), own, t)
            for edge, own in zip(self.edges, near, strict=True)
        ]
        links = []
        for side, seat in enumerate(face.seats):
            low, high = face.reach(seat)
            for line in {self.lines[side % 2], min(max(self.holding_lines[side % 2], low), high)}:
                links.append(rigid_link(face.on_strip(seat, line), face.point(line, self.level)))
        if self.holes:
            links.append(Plate(near[0], near[1], min(t, self._shear_thickness(self.hole_width))))
        return plates, links

    def pieces(self) -> list[Piece]:
        turn = np.r_[np.linspace(math.pi, 0, 13), np.linspace(0, -math.pi, 13)]
        slot = self.hole_width / 2 * np.column_stack([np.cos(turn), np.sin(turn)])
        slot[:, 1] += np.repeat([0.5, -0.5], 13) * (self.hole_length - self.hole_width)
        holes = [
            slot + np.array([self.middle, (i + 0.5) * self.spacing]) for i in range(self.holes)
        ]
        loops = rectangles(self.edges, [(0, self.length)]) + holes
        return [self._piece(self.level, self.cover.thickness, loops)]

    def facts(self) -> dict[str, Any]:
        return {
            "holes": self.holes,
            "spacing_mm": self.spacing if self.holes else None,
            "free_width_mm": self.span,
            "joint": self.cover.joint,
        }

    def warnings(self) -> Iterator[str]:
        if asked := self.cover.spacing:
            yield from self._adjusted("spacing", asked, self.spacing, f"{self.holes} whole holes")

    def fitted(self, length: float) -> "CoveredFace":
        """With a whole number of holes in that length."""
        if (spacing := self.cover.spacing) is None:
            return replace(self, length=length)
        holes = math.floor(length / spacing + 0.5)
        if holes < 1 or length / holes < self.hole_length + self.cover.thickness:
            raise CaseError(
                f"{self.key}.spacing: no whole number of holes {self.hole_length:g} mm long, with"
                f" steel between them, fits {length:g} mm at about {spacing:g} mm; change the"
                " spacing or shorten the holes."
            )
        return replace(self, length=length, holes=holes)


def covered(face: Face, key: str, steel: Steel, cover: Cover) -> CoveredFace:
    """Of a member whose length is not yet known."""
    lines: tuple[float, ...] = (face.reach(face.seats[0])[1], face.reach(face.seats[1])[0])
    if cover.joint == "riveted":
        lines = face.rivet_lines(cover.gauge, f"{key}.gauge")
    low, high = face.edges
    if cover.width:
        middle = (low + high) / 2
        least = 2 * (max(middle - lines[0], lines[1] - middle) + cover.thickness)
        low, high = middle - cover.width / 2, middle + cover.width / 2
        if cover.width < least:
            raise CaseError(
                f"{key}.width: {cover.width:g} mm does not reach over the lines that hold the"
                f" cover, so it is connected to nothing; make it {least:.4g} mm or more."
            )
        if face.seats[0].clear and low < face.edges[0]:
            raise CaseError(
                f"{key}.width: the plate runs into the flanges; make it"
                f" {2 * (middle - face.edges[0]):.4g} mm or less."
            )
    laid = CoveredFace(face, key, steel.of_part(cover.steel, key), 0.0, lines, cover, (low, high))
    if cover.hole and laid.hole_width > (widest := laid.span - cover.thickness):
        raise CaseError(
            f"{key}.hole.width: {laid.hole_width:g} mm leaves no steel beside the hole. The"
            f" cover is held on lines {laid.span:g} mm apart; narrow the hole to {widest:g} mm"
            " or less, or widen the member."
        )
    return laid


@dataclass(frozen=True)
class ClosedFace(Connector):
    """Plates whose mid-surface joins the tips of its two seats, which are its `lines`."""

    thickness: float
    plate_length: float
    pitch: float
    first: float
    """The z at which the first closure begins."""
    count: int
    asked: float | None = None
    """The pitch before it was adjusted."""

    NAME = "closures"

    @property
    def level(self) -> float:
        return self.face.seats[0].tip[1 - self.face.axis]

    @property
    def spans(self) -> Floats:
        """From which z to which each closure reaches."""
        starts = self.first + self.pitch * np.arange(self.count)
        return starts[:, None] + np.array([0, self.plate_length])

    @property
    def boxing_ratio(self) -> float:
        """Parent's Phi: the share of the length that is closed."""
        return self.count * self.plate_length / self.length

    @property
    def patches(self) -> tuple[Patch, ...]:
        whole = flat_patch(self.face.axis, self.lines, self.level, self.thickness, self.steel)
        return (whole,) if self.boxing_ratio == 1 else ()

    def joined(self, plates: Sequence[Plate]) -> list[Plate]:
        return [*plates, *self.walls()[0]]

    def walls(self) -> tuple[list[Plate], list[Plate]]:
        low, high = (self.face.point(line, self.level) for line in self.lines)
        return [Plate(low, high, self.thickness)] * len(self.patches), []

    def pieces(self) -> list[Piece]:
        return [self._piece(self.level, self.thickness, rectangles(self.lines, self.spans))]

    def warnings(self) -> Iterator[str]:
        if self.asked:
            yield from self._adjusted(
                "pitch", self.asked, self.pitch, f"{self.count} whole closures"
            )
