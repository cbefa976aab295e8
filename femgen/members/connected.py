"""What members of several chords share."""

import math
from collections.abc import Iterator
from statistics import fmean
from typing import Any

from femgen.case import Case
from femgen.case.connectors import FaceKeys
from femgen.case.members import TwoChords
from femgen.layout.covers import CoveredFace
from femgen.layout.joining import both_faces
from femgen.layout.pair import chord_pair
from femgen.members.base import Member


class Connected(Member):
    def critical_loads(self) -> dict[str, float]:
        """Euler's loads, with the shear flexibility of the faces that lie in each plane."""
        loads = super().critical_loads()
        for plane, rigid in loads.items():
            x, y = self.section.direction(plane)
            across = "x" if abs(x) > abs(y) else "y"
            if own := [c for c in self.layout.spanning if c.face.plane == across]:
                loads[plane] = fmean(connector.critical_load(rigid) for connector in own)
        return loads

    def chord_slenderness(self) -> float | None:
        return max(self._between_connectors(), default=None)

    def details(self) -> dict[str, Any]:
        return {
            "chord_J_mm4": min(chord.J for chord in self.layout.components),
            "chord_distance_mm": self.layout.spanning[0].face.lever,
        } | super().details()

    def warnings(self) -> list[str]:
        warnings = super().warnings()
        welded = any(cover.welded for cover in self.layout.of(CoveredFace))
        if welded and self.case.imperfections.residual_stress != "none":
            warnings.append(
                "The residual stresses are those of the rolled chords alone. Welding the covers"
                " adds its own, which the model lacks and which lower the capacity."
            )
        return warnings

    def _between_connectors(self) -> Iterator[float]:
        for connector in self.layout.spanning:
            face, length = connector.face, connector.chord_length
            chords = [face.chord(seat).section for seat in face.seats]
            for chord in [connector.half] if isinstance(connector, CoveredFace) else chords:
                if length:
                    bending = chord.bending_stiffness(face.plane)
                    if chord in chords and chord.Ixy:
                        bending = chord.bending_stiffness("u")
                    yield length / math.pi * math.sqrt(chord.squash_load / bending)


class Paired(Connected):
    """Two C-shaped chords with the same connectors on both faces."""

    def __init__(self, case: Case, connectors: FaceKeys) -> None:
        keys = case.member
        assert isinstance(keys, TwoChords)
        tip_to_tip = keys.arrangement == "tip-to-tip"
        self.pair = chord_pair(keys.chord, case.steel, tip_to_tip, keys.width, keys.gap)
        super().__init__(case, both_faces(case, self.pair.components, connectors))
        self.connector = self.layout.spanning[0]

    def details(self) -> dict[str, Any]:
        return super().details() | {self.connector.NAME: self.connector.facts()}
