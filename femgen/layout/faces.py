"""A face is the plane between two chords' seats. A connector is what spans it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from femgen.case.base import Steel
from femgen.errors import CaseError
from femgen.layout.components import Component, Seat, Strip
from femgen.layout.constants import Patch, Point, Section, polygon
from femgen.layout.finite_strip import Plate
from femgen.layout.torsion import rigid_link, shear_modulus
from femgen.model import Floats, Part

# A larger change of a pitch is worth a warning.
_NOTABLE_ADJUSTMENT = 0.1


@dataclass(frozen=True)
class Face:
    """A point of it lies `across`, from its first seat towards its second, and at a `level`."""

    name: str
    """`upper`, `lower`, `left`, `right`, or `middle`, whose connectors lie on its upper side."""
    seats: tuple[Seat, ...]
    """Two; and two more, which face those, if the connectors are clamped between pairs."""
    components: tuple[Component, ...]
    """All of the member's."""
    count: int
    """How many faces share the member's shear in this plane."""

    @property
    def axis(self) -> int:
        """Which of x and y runs across it."""
        return int(self.name in ("left", "right"))

    @property
    def plane(self) -> str:
        return "xy"[self.axis]

    @property
    def outwards(self) -> int:
        """The sign of the level's coordinate away from the seats."""
        return -1 if self.name in ("lower", "left") else 1

    @property
    def normal(self) -> Floats:
        return self.points(0, self.outwards, 0)

    def point(self, across: float, level: float) -> Point:
        return point_at(self.axis, across, level)

    def points(self, across: ArrayLike, level: ArrayLike, z: ArrayLike) -> Floats:
        x, y = (level, across) if self.axis else (across, level)
        return np.stack(np.broadcast_arrays(x, y, z), axis=-1).astype(float)

    def level(self, thickness: float, layer: int = 0, layers: int = 1) -> float:
        """Of the mid-surface of one in a stack of plates."""
        surface, facing = (seat.back[1 - self.axis] for seat in (self.seats[0], self.seats[-1]))
        if len(self.seats) > 2:
            surface = (surface + facing - layers * thickness) / 2
        return surface + self.outwards * thickness * (layer + 0.5)

    def chord(self, seat: Seat) -> Component:
        return next(chord for chord in self.components if chord.name == seat.chord)

    def strip(self, seat: Seat) -> Strip:
        return self.chord(seat).strip(seat.strip)

    def on_strip(self, seat: Seat, across: float) -> Point:
        return self.point(across, self.strip(seat).start[1 - self.axis])

    def reach(self, seat: Seat) -> list[float]:
        """From where to where its strip's mid-line runs across the face."""
        strip = self.strip(seat)
        return sorted((strip.start[self.axis], strip.end[self.axis]))

    @property
    def edges(self) -> tuple[float, float]:
        """The outer edges of the two seats."""
        ends: list[float] = []
        for seat in self.seats:
            back, tip = seat.back[self.axis], seat.tip[self.axis]
            clear = back + math.copysign(seat.clear, tip - back)
            ends += [clear, tip] if seat.clear else [back, *self.reach(seat)]
        return min(ends), max(ends)

    @cached_property
    def sides(self) -> tuple[tuple[Component, ...], ...]:
        """The chords that move with its first seat, and those that move with its second."""
        middle, centres = sum(self.edges) / 2, [c.section.centroid for c in self.components]
        first = [centre[self.axis] < middle for centre in centres]
        placed = list(zip(self.components, first, strict=True))
        return tuple(tuple(c for c, own in placed if own == side) for side in (True, False))

    @cached_property
    def lever(self) -> float:
        """Between the centroids of the two sides."""
        sections = (Section(sum((c.patches for c in side), ())) for side in self.sides)
        first, second = (section.centroid[self.axis] for section in sections)
        return second - first

    @property
    def chord_area(self) -> float:
        """Of one side."""
        return sum(chord.section.area for chord in self.components) / 2

    @property
    def chord_bending(self) -> float:
        """The EI of one side's chords, each about its own axis."""
        return sum(c.section.bending_stiffness(self.plane) for c in self.components) / 2

    def rivet_lines(self, asked: float | None, key: str) -> tuple[float, ...]:
        """Across each seat: at the gauge that is asked at `key`, or else mid-flange."""
        lines = []
        for side in (0, 1):
            seats = self.seats[side::2]
            back, root = seats[0].back[self.axis], max(seat.root for seat in seats)
            run = min((seat.tip[self.axis] - back for seat in seats), key=abs)
            tip = abs(run)
            gauge = asked or (tip / 2 if tip / 2 > root else (root + tip) / 2)
            if not root < gauge < tip:
                raise CaseError(
                    f"{key}: {gauge:g} mm from the back of the web is not on the flat of the"
                    f" flange; choose between {root:.4g} and {tip:.4g} mm."
                )
            lines.append(back + math.copysign(gauge, run))
        return tuple(lines)


class Piece(NamedTuple):
    """Flat steel as it is drawn. Of x and y, `axis` runs across it and the other is its level."""

    part: Part
    axis: int
    level: float
    thickness: float
    loops: list[Floats]
    """The corners (across, z) of each piece, anticlockwise, and of each hole, clockwise."""


@dataclass(frozen=True)
class Connector:
    """Laid out on a member of known length. Stiffnesses are those of `face.count` such faces."""

    face: Face
    key: str
    """Where the case gives it."""
    steel: Steel
    length: float
    """The member's."""
    lines: tuple[float, ...]
    """Across each seat, the innermost line on which it is fixed."""

    NAME: ClassVar[str]
    PART: ClassVar[Part] = "plate"

    @property
    def name(self) -> str:
        return f"{self.face.name}.{self.NAME}"

    @property
    def span(self) -> float:
        """Between its two lines."""
        return self.lines[1] - self.lines[0]

    @property
    def patches(self) -> tuple[Patch, ...]:
        """What it adds to every section of the member."""
        return ()

    @property
    def flexibility(self) -> float:
        """The member's shear strain for 1 N."""
        return math.inf

    @property
    def chord_length(self) -> float | None:
        """Over which it leaves a chord free to bend."""
        return None

    def held(self, side: int) -> Floats | None:
        """The z at which it holds that side's chords, if it holds them at points."""
        return None

    def critical_load(self, rigid_load: float) -> float:
        """Engesser's, given the one without shear."""
        return 1 / (1 / rigid_load + self.flexibility)

    def joined(self, plates: Sequence[Plate]) -> list[Plate]:
        """The section's mid-line with what it adds, for the finite strips."""
        return list(plates)

    def walls(self) -> tuple[list[Plate], list[Plate]]:
        """For torsion: its plates, and those without area that are as stiff as it in shear."""
        face, thickness = self.face, self._shear_thickness(self.span)
        lines = 2 * (self.lines or face.rivet_lines(None, self.key))
        ends = [face.point(line, face.level(0)) for line in lines]
        rivets = [
            rigid_link(face.on_strip(seat, line), end)
            for seat, line, end in zip(face.seats, lines, ends, strict=False)
        ]
        return [], [Plate(ends[0], ends[1], thickness), *rivets]

    def _shear_thickness(self, width: float) -> float:
        """Of a plate of that width that would give the face its flexibility."""
        G = shear_modulus(self.steel)
        return width / (G * self.flexibility * self.face.count * self.span**2)

    def pieces(self) -> list[Piece]:
        raise NotImplementedError

    def _piece(self, level: float, thickness: float, loops: list[Floats]) -> Piece:
        return Piece(self.PART, self.face.axis, level, thickness, loops)

    def facts(self) -> dict[str, Any]:
        """For `describe`."""
        return {}

    def warnings(self) -> Iterator[str]:
        return iter(())

    def _adjusted(self, key: str, asked: float, actual: float, fitted: str) -> Iterator[str]:
        if abs(actual / asked - 1) > _NOTABLE_ADJUSTMENT:
            yield f"To fit {fitted}, {self.key}.{key} went from {asked:.0f} to {actual:.0f} mm."


def point_at(axis: int, across: float, level: float) -> Point:
    """Where, of x and y, `axis` runs across."""
    return (level, across) if axis else (across, level)


def flat_patch(axis: int, edges: Sequence[float], level: float, t: float, steel: Steel) -> Patch:
    """The section of a plate between those edges."""
    (start, end), low, high = edges, level - t / 2, level + t / 2
    corners = ((start, low), (end, low), (end, high), (start, high))
    return polygon([point_at(axis, *corner) for corner in corners], steel)


def rectangles(edges: Sequence[float], spans: ArrayLike) -> list[Floats]:
    """The loops of plates between those edges, one over each span of z."""
    left, right = edges
    return [
        np.array([(left, low), (right, low), (right, high), (left, high)])
        for low, high in np.asarray(spans)
    ]
