"""Lacing as laid out: whole panels between the tie plates, and what follows from them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from femgen.case.base import Steel
from femgen.case.connectors import Lacing
from femgen.errors import CaseError
from femgen.layout.faces import Connector, Face, Piece
from femgen.model import Floats


class BarRun(NamedTuple):
    """Parallel bars of one layer, each from the first seat at a joint to the second."""

    name: str
    layer: int
    starts: Floats
    rise: float


@dataclass(frozen=True)
class LacedFace(Connector):
    lacing: Lacing
    start: float
    """The z of the first joint."""
    panels: int
    """How many times a diagonal advances."""

    NAME, PART = "lacing", "lacing"

    @property
    def advance(self) -> float:
        return (self.length - 2 * self.start) / self.panels

    @property
    def bar_length(self) -> float:
        return math.hypot(self.advance, self.span)

    @property
    def angle(self) -> float:
        """Of a diagonal to the member's axis, in radians."""
        return math.atan2(self.span, self.advance)

    @property
    def joints(self) -> Floats:
        """The z of every joint."""
        return self.start + self.advance * np.arange(self.panels + 1)

    @property
    def runs(self) -> list[BarRun]:
        lacing, low, high, advance = self.lacing, self.joints[:-1], self.joints[1:], self.advance
        mirrored = lacing.faces == "opposed" and self.face.name in ("lower", "right")
        first, second = (1, 0) if mirrored else (0, 1)
        if lacing.pattern == "double":
            runs = [
                BarRun("rising", first, low, advance),
                BarRun("falling", second, high, -advance),
            ]
        else:
            rising, falling = low[first::2], high[second::2]
            runs = [BarRun("rising", 0, rising, advance), BarRun("falling", 0, falling, -advance)]
        if lacing.posts != "none":
            posts = self.joints if lacing.posts == "all" else self.joints[[0, -1]]
            runs.append(BarRun("posts", lacing.layers - 1, posts, 0.0))
        return [run for run in runs if len(run.starts)]

    def level(self, run: BarRun) -> float:
        return self.face.level(self.lacing.bar.thickness, run.layer, self.lacing.layers)

    @property
    def chord_length(self) -> float:
        """The thesis's L_G: between the connectors of one flange."""
        halved = self.lacing.pattern == "double" or self.lacing.posts == "all"
        return self.advance * (1 if halved else min(2, self.panels))

    def held(self, side: int) -> Floats:
        if self.chord_length == self.advance:
            return self.joints
        return np.union1d(self.joints[side::2], self.joints[[0, -1]])

    @property
    def flat_width(self) -> float:
        """Of a bar, or of the mid-line of the leg that it lies on."""
        bar = self.lacing.bar
        return bar.width or (bar.leg or 0.0) - bar.thickness / 2

    @property
    def bar_area(self) -> float:
        bar = self.lacing.bar
        return bar.thickness * self.flat_width * (2 if bar.leg else 1)

    @property
    def bar_inertia(self) -> float:
        """The least second moment of one bar."""
        bar, t = self.lacing.bar, self.lacing.bar.thickness
        if bar.leg is None:
            return self.bar_area * min(t, bar.width or t) ** 2 / 12
        # An equal angle is one square less another, whose centres lie on its axis of symmetry.
        outer, inner = bar.leg**2, (bar.leg - t) ** 2
        return (outer**2 - inner**2) / 12 - outer * inner / (outer - inner) * t**2 / 2

    @property
    def bar_slenderness_ratio(self) -> float:
        """L/r of one bar from joint to joint."""
        return self.bar_length / math.sqrt(self.bar_inertia / self.bar_area)

    @property
    def bar_slenderness(self) -> float:
        """The thesis's lambda_lacing (Eq 4.1)."""
        return self.bar_slenderness_ratio / math.pi * math.sqrt(self.steel.fy / self.steel.E)

    @property
    def shear_stiffness(self) -> float:
        """Engesser's S_v (Timoshenko and Gere, Theory of Elastic Stability, 2.18).

        Bars that are fixed off the chords' centroids transmit the shear over a shorter lever, so
        a shear strain of the member is that much larger or smaller between the rivet lines.
        """
        bars = self.face.count * (2 if self.lacing.pattern == "double" else 1)
        axial = bars * self.steel.E * self.bar_area
        return axial * self.advance * self.face.lever**2 / self.bar_length**3

    @property
    def flexibility(self) -> float:
        return 1 / self.shear_stiffness

    def pieces(self) -> list[Piece]:
        pieces, t, width = [], self.lacing.bar.thickness, self.flat_width
        for run in self.runs:
            ends = np.array([(self.lines[0], 0), (self.lines[1], run.rise)])
            across = np.array([-run.rise, self.span]) / math.hypot(self.span, run.rise)
            layers = [(self.level(run), t, -width / 2, width / 2)]
            if self.lacing.bar.leg:
                level = self.level(run) + self.face.outwards * width / 2
                layers.append((level, width + t, (width - t) / 2, (width + t) / 2))
            for level, thickness, low, high in layers:
                bar = np.vstack([ends + low * across, ends[::-1] + high * across])
                pieces.append(
                    self._piece(level, thickness, [bar + np.array([0, z]) for z in run.starts])
                )
        return pieces

    def facts(self) -> dict[str, Any]:
        return {
            "panels": self.panels,
            "advance_mm": self.advance,
            "angle_deg": math.degrees(self.angle),
            "rivet_distance_mm": self.span,
            "bar_length_mm": self.bar_length,
            "bar_slenderness": self.bar_slenderness,
            "shear_stiffness_kN": self.shear_stiffness / 1e3,
        }

    def warnings(self) -> Iterator[str]:
        asked = _advance(self.lacing, self.span)
        return self._adjusted("advance", asked, self.advance, f"{self.panels} whole panels")


def laced(
    face: Face, key: str, steel: Steel, length: float, lacing: Lacing, start: float
) -> LacedFace:
    """Between the heights `start` from each end."""
    lines = face.rivet_lines(lacing.gauge, f"{key}.gauge")
    advance = _advance(lacing, lines[1] - lines[0])
    panels = math.floor((length - 2 * start) / advance + 0.5)
    if panels < 1:
        raise CaseError(
            f"{key}.{'advance' if lacing.advance else 'angle'}: no panel fits. A diagonal advances"
            f" {advance:g} mm, and only {length - 2 * start:g} mm are to be laced; make it steeper"
            " or the member longer."
        )
    own = steel.of_part(lacing.steel, key)
    return LacedFace(face, key, own, length, lines, lacing, start, panels)


def _advance(lacing: Lacing, span: float) -> float:
    return lacing.advance or span / math.tan(math.radians(lacing.angle or 0.0))
