"""Two chords or four angles, with any connector on each face."""

import math
from dataclasses import replace
from functools import cached_property
from typing import Any

from femgen.case import Case
from femgen.case.connectors import FaceKeys
from femgen.case.members import BuiltUp
from femgen.errors import CaseError
from femgen.imperfections.waves import DIAGONALS, Wave, waves_between, with_waves
from femgen.layout import flexure
from femgen.layout.choosing import component_of
from femgen.layout.components import Component, Placement
from femgen.layout.joining import FLANGE_FACES, Asked, joined
from femgen.layout.pair import side_by_side, width_of
from femgen.layout.soundness import require_sound
from femgen.members.base import OfAnyShape
from femgen.members.connected import Connected
from femgen.model import Model

_ANGLE_FACES = {
    "upper": ("upper-left.leg-x", "upper-right.leg-x"),
    "lower": ("lower-left.leg-x", "lower-right.leg-x"),
    "left": ("lower-left.leg-y", "upper-left.leg-y"),
    "right": ("lower-right.leg-y", "upper-right.leg-y"),
    "middle": ("lower-left.leg-x", "lower-right.leg-x", "upper-left.leg-x", "upper-right.leg-x"),
}
_CHORD_FACES = FLANGE_FACES | {"middle": ("left.web", "right.web")}


# Of a bow: a smaller part in the second plane adds under 5 % to the force in a corner.
_NOTABLE_SHARE = 0.3


class Assembled(OfAnyShape, Connected):
    def bow_planes(self) -> list[tuple[str, ...]]:
        """However its axes are inclined, a face is sheared the most by a bow in its own plane."""
        planes = super().bow_planes()
        if self.case.imperfections.direction != "auto":
            return planes
        sheared = [(own.face.plane,) for own in self.layout.spanning if own.chord_length]
        return list(dict.fromkeys(planes + sheared))

    def details(self) -> dict[str, Any]:
        faces: dict[str, dict[str, Any]] = {}
        for connector in self.layout.spanning:
            faces[connector.face.name] = {connector.NAME: connector.facts()}
        return super().details() | {"faces": faces}


class AngleBox(Assembled):
    """It fails with its first angle, which a bow towards a corner loads more than one in x or y."""

    @cached_property
    def _to_a_corner(self) -> tuple[float, float] | None:
        """The parts in x and in y of the bow that strains a corner the most, if both matter."""
        section, sizes = self.section, (self.length, self.supports)
        loads = [flexure.euler_load(section, *sizes, plane) for plane in flexure.PLANES]
        rankine = 1 / (1 / section.squash_load + 1 / min(loads))
        x, y = (
            max(map(abs, section.extent(axis)))
            / (section.inertia(plane) * (1 - rankine / load))
            / (2 if self.supports.brace == plane else 1)
            for axis, (plane, load) in enumerate(zip(flexure.PLANES, loads, strict=True))
        )
        whole = math.hypot(x, y)
        return (x / whole, y / whole) if min(x, y) > _NOTABLE_SHARE * whole else None

    def waves(self, perfect: Model) -> dict[str, Wave]:
        waves = super().waves(perfect)
        if self._to_a_corner and "x" in waves:
            x, y = self._to_a_corner
            bowed = {
                name: with_waves(perfect, waves, {"x": x, "y": sense * y})
                for name, sense in DIAGONALS.items()
            }
            waves |= waves_between(perfect, bowed)
        return waves

    def bow_planes(self) -> list[tuple[str, ...]]:
        asked, planes = self.case.imperfections, super().bow_planes()
        if asked.direction != "auto" or not self._to_a_corner:
            return planes
        signed = asked.member.signed
        return planes + [(name,) for name, sense in DIAGONALS.items() if sense > 0 or not signed]


def member(case: Case) -> Assembled:
    keys = case.member
    assert isinstance(keys, BuiltUp)
    chords = _two_chords(case, keys) if keys.chord else _four_angles(case, keys)
    seats = _CHORD_FACES if keys.chord else _ANGLE_FACES
    asked = {name: Asked(seats[name], *own) for name, own in keys.connectors.items()}
    layout = joined(case, chords, asked, keys.plates)
    require_sound(layout)
    return (AngleBox if keys.kind == "box" else Assembled)(case, layout)


def _two_chords(case: Case, keys: BuiltUp) -> tuple[Component, ...]:
    assert keys.chord
    chord = component_of(case, keys.chord, "member.chord")
    if keys.kind == "tee":  # Its stem points at the other tee.
        chord = chord.placed("tee", Placement(sx=-1, swap=True))
    inwards = keys.kind == "i-section" or keys.arrangement == "tip-to-tip"
    return side_by_side(chord, inwards, width_of(keys.width, keys.gap, chord))


def _four_angles(case: Case, keys: BuiltUp) -> tuple[Component, ...]:
    """Their legs along x point inwards. Those along y do in a box, and point outwards in an I."""
    assert keys.angles
    lower = upper = component_of(case, keys.angles, "member.angles")
    if keys.lower_angles:
        lower = component_of(case, keys.lower_angles, "member.lower_angles")
    width = width_of(keys.width, keys.gap, upper, lower)
    if width <= (least := width_of(None, 0, upper, lower)):
        raise CaseError(
            f"member.width: the angles overlap or touch. {width:g} mm is the overall outside width,"
            f" so it must exceed two legs ({least:g} mm)."
        )
    if keys.depth and keys.depth <= (least := sum(a.section.extent(1)[1] for a in (upper, lower))):
        raise CaseError(
            f"member.depth: the angles overlap or touch. {keys.depth:g} mm is the overall outside"
            f" depth, so it must exceed two legs ({least:g} mm)."
        )
    y, towards = (keys.depth / 2, -1) if keys.depth else (_packing(keys) / 2, 1)
    # Four angles are meshed as finely as two channels of their size would be.
    depth = 3 * max(strip.width for own in (upper, lower) for strip in own.strips)
    return tuple(
        replace(own, depth=depth).placed(
            f"{level}-{side}", Placement(sx * width / 2, sy * y, -sx, sy * towards)
        )
        for level, sy, own in (("upper", 1, upper), ("lower", -1, lower))
        for side, sx in (("left", -1), ("right", 1))
    )


def _packing(keys: BuiltUp) -> float:
    """Between the two angles of a pair: the thickest of what they clamp."""
    middle, key = keys.connectors.get("middle", (FaceKeys(), "member.faces.middle"))
    if middle.spanning is None:
        raise CaseError(f"{key}: nothing connects the two pairs; give lacing, battens or a cover.")
    if middle.lacing and middle.lacing.bar.leg:
        raise CaseError(
            f"{key}.lacing.bar.leg: an angle does not fit between the two of a pair; give a flat"
            " bar's width."
        )
    plates = [own.thickness for own in (middle.battens, middle.cover, middle.tie_plates) if own]
    bars = middle.lacing.layers * middle.lacing.bar.thickness if middle.lacing else 0.0
    return max([*plates, bars])
