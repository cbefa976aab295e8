"""Two chords joined by lacing."""

import math
from typing import Any

from femgen.case import Case
from femgen.geometry import lacing, two_chords
from femgen.geometry.assembly import Assembly
from femgen.imperfections import bows
from femgen.members.fitting import adjustment_warnings
from femgen.members.two_chords import TwoChordMember
from femgen.model import Model
from femgen.sections.lacing import laced_layout


class LacedMember(TwoChordMember):
    def __init__(self, case: Case) -> None:
        self.layout = layout = laced_layout(case)
        super().__init__(case, layout.pair, layout.pair.section, layout.length)
        self._along_bar = lacing.bar_divisions(layout, self._size, case.mesh.bar_elements)
        self._bar_lines = lacing.bar_lines(layout, self._size * case.mesh.density.aspect)

    def in_plane_load(self, euler_load: float) -> float:
        """With Engesser's correction for shear."""
        return 1 / (1 / euler_load + 1 / self.layout.shear_stiffness)

    def estimated_shells(self) -> int:
        layout = self.layout
        plates = 4 * layout.start * layout.pair.width / self._size**2
        bars = layout.panels * (4 if layout.lacing.pattern == "double" else 2)
        across = len(self._bar_lines) - 1
        return int(self._chord_shells(layout.panels) + plates + bars * self._along_bar * across)

    def slenderness(self) -> dict[str, float | None]:
        return self._slenderness(self.layout.chord_length)

    def details(self) -> dict[str, Any]:
        layout = self.layout
        return self._details() | {
            "lacing": {
                "panels": layout.panels,
                "advance_mm": layout.advance,
                "angle_deg": math.degrees(layout.angle),
                "rivet_distance_mm": layout.rivet_distance,
                "bar_length_mm": layout.bar_length,
                "bar_slenderness": layout.bar_slenderness,
                "shear_stiffness_kN": layout.shear_stiffness / 1e3,
            },
        }

    def warnings(self) -> list[str]:
        layout = self.layout
        asked = layout.lacing.advance or layout.rivet_distance / math.tan(
            math.radians(layout.lacing.angle or 0.0)
        )
        fitted = f"{layout.panels} whole panels"
        return [
            *adjustment_warnings("member.lacing.advance", asked, layout.advance, fitted),
            *self._chord_warnings(),
        ]

    def perfect(self) -> Model:
        assembly, layout = Assembly(), self.layout
        stations = lacing.joint_stations(layout, self._bar_lines)
        bearing = lacing.rivet_bearing(layout)
        chords = two_chords.add_chords(
            assembly, self.case, layout.pair, self.length, stations, [layout.gauge], bearing
        )
        lacing.add_lacing(assembly, layout, chords, self._along_bar, self._bar_lines)
        return two_chords.finish(assembly, self.case, chords, self._estimate())

    def _shapes(self, perfect: Model) -> dict[str, Model]:
        asked, connectors = self.case.imperfections, [self.layout.connectors(c) for c in (0, 1)]
        return super()._shapes(perfect) | {
            "chord": bows.with_chord_bows(perfect, connectors, asked.chord),
            "lacing": bows.with_bar_bows(perfect, asked.lacing),
        }
