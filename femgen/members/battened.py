"""Two chords joined by battens."""

from typing import Any

from femgen.case import Case
from femgen.geometry import battens, two_chords
from femgen.geometry.assembly import Assembly
from femgen.imperfections import bows
from femgen.members.fitting import adjustment_warnings
from femgen.members.two_chords import TwoChordMember
from femgen.model import Model
from femgen.sections.battens import battened_layout


class BattenedMember(TwoChordMember):
    def __init__(self, case: Case) -> None:
        self.layout = layout = battened_layout(case)
        super().__init__(case, layout.pair, layout.pair.section, layout.length)

    def in_plane_load(self, euler_load: float) -> float:
        """Rivets leave a chord free to bend beneath a batten, and welds do not."""
        if self.layout.battens.joint == "riveted":
            return self.layout.shear_flexible_load(euler_load)
        return self.layout.clear_length_load(euler_load)

    def estimated_shells(self) -> int:
        layout = self.layout
        each = max(layout.battens.length / self._size, 1) * (self.pair.width / self._size + 4)
        if layout.gauge is not None:
            x, z = battens.riveted_lines(layout, layout.gauge)
            each = (len(x) - 1) * (len(z) - 1)
        ends = 4 * layout.start * self.pair.width / self._size**2 if layout.tie_plates else 0
        return int(self._chord_shells(2 * layout.panels) + 2 * (layout.panels + 1) * each + ends)

    def slenderness(self) -> dict[str, float | None]:
        return self._slenderness(self.layout.spacing)

    def details(self) -> dict[str, Any]:
        layout = self.layout
        return self._details() | {
            "battens": {
                "panels": layout.panels,
                "spacing_mm": layout.spacing,
                "clear_length_mm": layout.spacing - layout.battens.length,
                "joint": layout.battens.joint,
                "rivet_distance_mm": layout.gauge and 2 * self.pair.x(1, layout.gauge),
            }
        }

    def warnings(self) -> list[str]:
        layout = self.layout
        asked, fitted = layout.battens.spacing, f"{layout.panels} whole panels"
        return [
            *adjustment_warnings("member.battens.spacing", asked, layout.spacing, fitted),
            *self._chord_warnings(),
        ]

    def perfect(self) -> Model:
        assembly, layout = Assembly(), self.layout
        chords = two_chords.add_chords(
            assembly,
            self.case,
            self.pair,
            self.length,
            battens.batten_stations(layout),
            [layout.gauge] if layout.gauge else [],
            battens.rivet_bearing(layout),
        )
        battens.add_battens(assembly, layout, chords, self._size)
        return two_chords.finish(assembly, self.case, chords, self._estimate())

    def _shapes(self, perfect: Model) -> dict[str, Model]:
        held = self.layout.centres.clip(0, self.length)
        chord = bows.with_chord_bows(perfect, [held, held], self.case.imperfections.chord)
        return super()._shapes(perfect) | {"chord": chord}
