"""What the member types of two chords share."""

import math

from femgen.case import Case
from femgen.imperfections import bows
from femgen.imperfections.channel import with_channel_stresses, with_local_waves
from femgen.imperfections.twist import with_twist
from femgen.imperfections.waves import Wave, waves_between
from femgen.members.taper import taper_warnings
from femgen.model import Model
from femgen.sections import flexure
from femgen.sections.constants import Section
from femgen.sections.finite_strip import local_buckling
from femgen.sections.pair import ChordPair


class TwoChordMember:
    def __init__(self, case: Case, pair: ChordPair, section: Section, length: float) -> None:
        self.case, self.pair, self.section, self.length = case, pair, section, length
        self.shape = pair.shape
        self._size = self.shape.web_depth / case.mesh.density.web_elements

    def in_plane_load(self, euler_load: float) -> float:
        """The critical load in x, given the one without shear flexibility."""
        raise NotImplementedError

    def critical_loads(self) -> dict[str, float]:
        """Euler's load in each plane, in x with the connectors' shear flexibility."""
        loads = flexure.euler_loads(self.section, self.length, self.case.supports)
        return loads | {"x": self.in_plane_load(loads["x"])}

    def slenderness(self) -> dict[str, float | None]:
        raise NotImplementedError

    def bow_planes(self) -> list[tuple[str, ...]]:
        return bows.bow_planes(self.case, self.critical_loads())

    def stressed(self, perfect: Model) -> Model:
        return with_channel_stresses(perfect, self.case, self.shape, self._places)

    def waves(self, perfect: Model) -> dict[str, Wave]:
        return waves_between(perfect, self._shapes(perfect))

    def _chord_warnings(self) -> list[str]:
        return taper_warnings(self.shape, self.pair, self.slenderness()["chord"] or 0)

    def _estimate(self) -> float:
        return min(self.section.squash_load, *self.critical_loads().values())

    def _chord_shells(self, least_rows: int) -> float:
        around = 2 * (self.shape.web_depth + 2 * self.shape.flange_width) / self._size + 4
        return around * max(self.length / self._size / self.case.mesh.density.aspect, least_rows)

    def _slenderness(self, chord_length: float) -> dict[str, float | None]:
        chord, steel = self.shape.section, self.shape.web_steel
        local = local_buckling(self.shape.plates, steel.E, steel.nu).stress * chord.area
        between = math.pi**2 * chord.bending_stiffness("x") / chord_length**2
        return {
            "local": math.sqrt(chord.squash_load / local),
            "chord": math.sqrt(chord.squash_load / between),
            "member": flexure.slenderness(self.section, self.length, self.case.supports),
        }

    def _details(self) -> dict[str, object]:
        critical = self.critical_loads()
        return {
            "chord_J_mm4": self.shape.torsion_constant,
            "chord_distance_mm": self.pair.centroid_distance,
            "flexural_load_kN": {plane: load / 1e3 for plane, load in critical.items()},
            "bow_direction": " and ".join(self.bow_planes()[0]),
        }

    @property
    def _places(self) -> list[tuple[float, int]]:
        return [(self.pair.x(chord, 0), self.pair.facing(chord)) for chord in (0, 1)]

    def _shapes(self, perfect: Model) -> dict[str, Model]:
        asked = self.case.imperfections
        return bows.member_bows(perfect, self.case, self.length) | {
            "local": with_local_waves(perfect, self.shape, self._places, self.length, asked.local),
            "twist": with_twist(perfect, self.length, asked.twist),
        }
