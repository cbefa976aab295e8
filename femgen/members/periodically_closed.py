"""One channel, closed at intervals."""

import math
from dataclasses import replace
from functools import cached_property
from typing import Any

from femgen.case import Case
from femgen.case.connectors import Closure
from femgen.case.members import PeriodicallyClosed
from femgen.errors import CaseError
from femgen.layout import flexure
from femgen.layout.components import Component, Placement
from femgen.layout.covers import ClosedFace
from femgen.layout.faces import Face
from femgen.layout.pair import ChordShape, chord_shape
from femgen.layout.whole import Layout
from femgen.members.rolled import Single
from femgen.model import Model


class ClosedChannel(Single):
    def __init__(self, case: Case, shape: ChordShape, closures: ClosedFace) -> None:
        self.shape, self.closures = shape, closures
        present, channel = (closures,) * bool(closures.count), closures.face.components
        x = sum(channel[0].section.extent(0)) / 2
        super().__init__(case, Layout(closures.length, channel, present, (-x, 0.0)))

    @cached_property
    def tube(self) -> Layout:
        """The member if it were closed throughout."""
        closed = replace(self.closures, plate_length=self.length, count=1)
        return replace(self.layout, connectors=(closed,))

    @cached_property
    def opened(self) -> Layout:
        return replace(self.layout, connectors=())

    def details(self) -> dict[str, Any]:
        closures, torsion = self.closures, self.torsion
        flexural = flexure.euler_loads(self.section, self.length, self.supports)
        return {
            "J_mm4": torsion.J,
            "Cw_mm6": torsion.Cw,
            "shear_centre_x_mm": torsion.x0,
            "flexural_load_kN": {plane: load / 1e3 for plane, load in flexural.items()},
            "flexural_torsional_load_kN": self.critical_loads()["y"] / 1e3,
            "bow_direction": " and ".join(self.bow_planes()[0]),
            "closure": {
                "closures": closures.count,
                "pitch_mm": closures.pitch if 0 < closures.boxing_ratio < 1 else None,
                "boxing_ratio": float(closures.boxing_ratio),
            },
        }

    def bow_sense(self, plane: str) -> int:
        """A centred channel is weaker bowed towards its web, which compresses its flange tips."""
        supports = self.supports
        if plane == "y" or supports.bottom.ex or supports.top.ex or supports.brace == "x":
            return super().bow_sense(plane)
        # A tube has no free tips, and its web is the face with residual compression.
        return 1 if self.closures.boxing_ratio == 1 or self._closure_bow() >= 1 else -1

    def _twisted(self, perfect: Model, sense: float = 1.0) -> Model:
        # In the weaker of the two coupled modes, the twist moves the centroid further than the
        # shear centre, which lies at negative x.
        bow = self.bow_sense("y") * math.copysign(1, self.case.imperfections.member.value)
        return super()._twisted(perfect, bow)

    def _closure_bow(self) -> float:
        """How far the closures bend the member towards +x under load, over a bow of L/1000.

        Each shifts the centroid away from the line of load, and so adds a curvature of its own.
        """
        tube, critical = self.tube.section, min(self.critical_loads().values())
        rankine = 1 / (1 / self.section.squash_load + 1 / critical)
        moment = self.closures.boxing_ratio * rankine * tube.centroid[0]
        span = flexure.effective_length(self.section, self.length, self.supports, "x")
        return moment / tube.bending_stiffness("x") * span**2 / 8 / (self.length / 1000)


def member(case: Case) -> ClosedChannel:
    keys = case.member
    assert isinstance(keys, PeriodicallyClosed)
    shape = chord_shape(keys.chord, case.steel)
    asked = keys.closure if keys.closure and keys.closure.length else None
    is_tube = asked is not None and math.isclose(asked.length, asked.pitch)
    drawn = _tube(case, shape.component, asked, 1.0)
    section = Layout(1.0, (shape.component,), (drawn,) * is_tube).section
    channel = shape.component.placed("channel", Placement(-section.centroid[0]))
    closures = _tube(case, channel, asked, flexure.member_length(case, section))
    if asked is None:
        closures = replace(closures, plate_length=0.0, count=0)
    elif not is_tube:
        closures = _fitted(closures, asked)
    return ClosedChannel(case, shape, closures)


def _tube(case: Case, channel: Component, asked: Closure | None, length: float) -> ClosedFace:
    """One closure over the whole length; like the web, if none is asked for."""
    seats = (channel.seat("lower-flange"), channel.seat("upper-flange"))
    face, lines = Face("right", seats, (channel,), 1), tuple(y for _, y in channel.corners)
    steel = case.steel.of_part(asked.steel, "member.closure") if asked else channel.steel
    thickness = asked.thickness if asked else channel.flats[0].thickness
    return ClosedFace(face, "member.closure", steel, length, lines, thickness, length, length, 0, 1)


def _fitted(tube: ClosedFace, asked: Closure) -> ClosedFace:
    at_ends = asked.ends == "closed"
    run = tube.length - asked.length if at_ends else tube.length
    periods = math.floor(run / asked.pitch + 0.5)
    if periods < 1 or run / periods < 1.01 * asked.length:
        raise CaseError(
            f"member.closure.pitch: no whole number of closures {asked.length:g} mm long, with"
            f" gaps between them, fits {tube.length:g} mm at about {asked.pitch:g} mm. Change the"
            " pitch, or make it equal to closure.length for a tube."
        )
    pitch, count = run / periods, periods + at_ends
    first = 0.0 if at_ends else (pitch - asked.length) / 2
    return replace(
        tube, plate_length=asked.length, pitch=pitch, first=first, count=count, asked=asked.pitch
    )
