"""Battens and tie plates as laid out: whole panels between the end plates, and their stiffness."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from femgen.case.base import Steel
from femgen.case.connectors import Battens, TiePlates
from femgen.errors import CaseError
from femgen.layout.faces import Connector, Face, Piece, rectangles
from femgen.layout.finite_strip import Plate
from femgen.layout.torsion import shear_modulus
from femgen.model import Floats

SHEAR_SHAPE_FACTOR = 1.2
"""Of a rectangle: its area over its shear area."""
CHORD_SHAPE_FACTOR = 1.5
"""The same of a channel, as Parent takes it."""


@dataclass(frozen=True)
class Plates(Connector):
    """Plates across a face. Without `lines` they are welded over the whole of both seats."""

    thickness: float
    plate_length: float
    count: int

    @property
    def spans(self) -> Floats:
        """From which z to which each reaches."""
        raise NotImplementedError

    def pieces(self) -> list[Piece]:
        loops = rectangles(self.face.edges, self.spans)
        return (
            [self._piece(self.face.level(self.thickness), self.thickness, loops)] if loops else []
        )


@dataclass(frozen=True)
class TiedFace(Plates):
    offset: float

    NAME = "tie-plates"

    @property
    def spans(self) -> Floats:
        near, far = self.offset, self.offset + self.plate_length
        return np.array([(near, far), (self.length - far, self.length - near)])

    def walls(self) -> tuple[list[Plate], list[Plate]]:
        return [], []


@dataclass(frozen=True)
class BattenedFace(Plates):
    battens: Battens
    start: float
    """The z of the first batten's centre, or of one that would end where the tie plate does."""
    panels: int
    """Tie plates stand in for the first and the last batten, if there are any."""

    NAME = "battens"

    @property
    def span(self) -> float:
        return super().span if self.lines else self.face.lever

    @property
    def spacing(self) -> float:
        return (self.length - 2 * self.start) / self.panels

    @property
    def chord_length(self) -> float:
        return self.spacing

    def held(self, side: int) -> Floats:
        return self.start + self.spacing * np.arange(self.panels + 1)

    @property
    def spans(self) -> Floats:
        centres = self.held(0)[1:-1] if self.count < self.panels else self.held(0)
        return centres[:, None] + np.array([-0.5, 0.5]) * self.battens.length

    @property
    def rivet_count(self) -> int:
        """Of a batten, on each flange."""
        return self.battens.rivets or 2

    @property
    def rivets(self) -> Floats:
        """The z (battens, rivets) of each rivet: evenly spaced, half a pitch from the edges."""
        count = self.rivet_count
        return self.spans[:, :1] + self.battens.length * (np.arange(count) + 0.5) / count

    @property
    def batten_area(self) -> float:
        return self.face.count * self.thickness * self.battens.length

    @property
    def batten_inertia(self) -> float:
        """For bending in their plane."""
        return self.batten_area * self.battens.length**2 / 12

    @property
    def batten_flexibility(self) -> tuple[float, float]:
        """The member's shear strain for 1 N, from the battens' bending and from their shear."""
        a, b = self.spacing, self.face.lever
        return (
            a * b / (12 * self.steel.E * self.batten_inertia),
            SHEAR_SHAPE_FACTOR * a / (b * self.batten_area * shear_modulus(self.steel)),
        )

    @property
    def flexibility(self) -> float:
        """By Lin, Glauser and Johnston (in Parent's Eq 12).

        A chord bends and shears over its clear length only, as it does between welded battens.
        """
        face, clear = self.face, 1 - self.battens.length / self.spacing
        bending = clear**3 * self.spacing**2 / (24 * face.chord_bending)
        G = shear_modulus(face.components[0].steel)
        shear = clear * CHORD_SHAPE_FACTOR / (2 * face.chord_area * G)
        return bending + shear + sum(self.batten_flexibility)

    def shear_flexible_load(self, rigid_load: float) -> float:
        """Timoshenko's critical load, given the one without shear. Lengths are on centre lines."""
        battens, bending = sum(self.batten_flexibility), self.face.chord_bending
        return shear_flexible_load(rigid_load, battens, bending, self.spacing)

    def clear_length_load(self, rigid_load: float) -> float:
        return super().critical_load(rigid_load)

    def critical_load(self, rigid_load: float) -> float:
        """Rivets leave a chord free to bend beneath a batten, and welds do not."""
        return (self.shear_flexible_load if self.lines else self.clear_length_load)(rigid_load)

    def facts(self) -> dict[str, Any]:
        return {
            "panels": self.panels,
            "spacing_mm": self.spacing,
            "clear_length_mm": self.spacing - self.battens.length,
            "joint": self.battens.joint,
            "rivet_distance_mm": self.span if self.lines else None,
        }

    def warnings(self) -> Iterator[str]:
        asked = self.battens.spacing
        return self._adjusted("spacing", asked, self.spacing, f"{self.panels} whole panels")


def shear_flexible_load(rigid_load: float, battens: float, bending: float, spacing: float) -> float:
    """Parent's Eq 10, given the battens' flexibility and one chord's EI."""
    between = 2 * math.pi**2 * bending / spacing**2
    chords, rest = spacing**2 / (24 * bending), 1 / rigid_load + battens
    # 1/P = rest + chords/(1 - P/between) is a quadratic in P, so it needs no trials.
    linear = rest + chords + 1 / between
    return 2 / (linear + math.sqrt(linear**2 - 4 * rest / between))


def tied(face: Face, key: str, steel: Steel, length: float, plates: TiePlates) -> TiedFace:
    far = plates.offset + plates.length
    if 2 * far >= length:
        raise CaseError(
            f"{key}.length: no panel fits. The two plates and their offsets take"
            f" {2 * far:g} mm of a member {length:g} mm long; shorten them or lengthen the member."
        )
    own = steel.of_part(plates.steel, key)
    return TiedFace(face, key, own, length, (), plates.thickness, plates.length, 2, plates.offset)


def battened(
    face: Face, key: str, steel: Steel, length: float, battens: Battens, tied: float
) -> BattenedFace:
    """`tied` is how far tie plates reach from each end."""
    start = (tied or battens.length) - battens.length / 2
    panels = math.floor((length - 2 * start) / battens.spacing + 0.5)
    if panels < 1 or (length - 2 * start) / panels < 1.01 * battens.length:
        raise CaseError(
            f"{key}.spacing: no open panel fits. Battens {battens.length:g} mm long at"
            f" {battens.spacing:g} mm are to fill {length - 2 * start:g} mm between the end plates'"
            " centres; change the spacing, shorten the battens or lengthen the member."
        )
    lines = face.rivet_lines(battens.gauge, f"{key}.gauge") if battens.joint == "riveted" else ()
    own = steel.of_part(battens.steel, key)
    plates = (battens.thickness, battens.length, panels + (-1 if tied else 1))
    return BattenedFace(face, key, own, length, lines, *plates, battens, start, panels)
