"""Two chords joined by cover plates with holes."""

from typing import Any

from femgen.case import Case
from femgen.case.connectors import FaceKeys
from femgen.case.members import Perforated
from femgen.layout.constants import Section
from femgen.layout.covers import CoveredFace
from femgen.members.connected import Paired


class Box(Paired):
    def without(self, hole: float) -> Section:
        """The section with that width taken out of the middle of each cover."""
        covers = (patch for cover in self.layout.of(CoveredFace) for patch in cover.without(hole))
        return Section((*self.pair.section.patches, *covers))

    def details(self) -> dict[str, Any]:
        return super().details() | {"gross_area_mm2": self.without(0.0).area}


def member(case: Case) -> Box:
    assert isinstance(case.member, Perforated)
    return Box(case, FaceKeys.model_construct(cover=case.member.cover))
