"""A case as laid out, and all that follows from its Layout."""

import math
from typing import Any

from femgen.case import Case
from femgen.geometry import mesher
from femgen.geometry.spacing import Grain
from femgen.imperfections import bows, residual
from femgen.imperfections.local import with_local_waves
from femgen.imperfections.twist import with_twist
from femgen.imperfections.waves import Wave, waves_between
from femgen.layout import flexure
from femgen.layout.torsion import Torsion, flexural_torsional_load
from femgen.layout.whole import Layout
from femgen.members.taper import taper_warnings
from femgen.model import Model


class Member:
    """A type adds to it what `describe` and the warnings say of that type alone."""

    def __init__(self, case: Case, layout: Layout) -> None:
        self.case, self.layout, self.supports = case, layout, case.supports
        self.length, self.section = layout.length, layout.section

    @property
    def grain(self) -> Grain:
        mesh = self.case.mesh
        size = self.layout.depth / mesh.density.web_elements
        return Grain(size, size * mesh.density.aspect, mesh.density.web_elements, mesh.bar_elements)

    @property
    def torsion(self) -> Torsion:
        return self.layout.torsion

    def estimated_shells(self) -> int:
        return mesher.estimated_shells(self.layout, self.grain)

    def critical_loads(self) -> dict[str, float]:
        """For each plane in which it may bow."""
        return flexure.euler_loads(self.section, self.length, self.supports)

    def flexural_torsional_load(self, planes: str = "xy") -> float:
        """The lowest in which it twists, deflects in those planes or both, without shear."""
        layout, chord = self.layout, self.layout.components[0]
        # A brace in x that holds two corners holds the twist as well.
        held = self.supports.brace == "x" and (len(chord.corners) > 1 or len(layout.components) > 2)
        sizes = (self.section, self.torsion, chord.steel, self.length)
        return flexural_torsional_load(*sizes, self.supports, planes, held)

    def estimate(self) -> float:
        """The order of its capacity."""
        return min(self.section.squash_load, *self.critical_loads().values())

    def slenderness(self) -> dict[str, float | None]:
        """Relative slenderness for `local`, `chord` and `member` buckling."""
        section = self.section
        return {
            "local": math.sqrt(section.squash_load / section.area / self.layout.local_stress()),
            "chord": self.chord_slenderness(),
            "member": flexure.slenderness(section, self.length, self.supports),
        }

    def chord_slenderness(self) -> float | None:
        """Of the most slender chord between its connectors, or beside a hole."""
        return None

    def details(self) -> dict[str, Any]:
        """Further keys of `describe`: what was derived or adjusted in laying it out."""
        return {
            "flexural_load_kN": {
                plane: load / 1e3 for plane, load in self.critical_loads().items()
            },
            "bow_direction": " and ".join(self.bow_planes()[0]),
        }

    def warnings(self) -> list[str]:
        texts = (text for connector in self.layout.connectors for text in connector.warnings())
        key = "chord" if hasattr(self.case.member, "chord") else "section"
        keys, slenderness = getattr(self.case.member, key, None), self.chord_slenderness() or 0
        taper = taper_warnings(keys, f"member.{key}", self.layout, slenderness)
        return list(dict.fromkeys([*texts, *taper]))

    def perfect(self) -> Model:
        return mesher.mesh(self.layout, self.grain, self.supports, self.case.name, self.estimate())

    def stressed(self, perfect: Model) -> Model:
        """The perfect model with the case's residual stresses."""
        match self.case.imperfections.residual_stress:
            case "none":
                return perfect
            case "welded":
                return residual.with_weld_stresses(perfect, self.layout)
        return residual.with_rolling_stresses(perfect, self.layout)

    def waves(self, perfect: Model) -> dict[str, Wave]:
        """Each sine wave that the case asks for, and the member's bow in every plane."""
        asked, layout = self.case.imperfections, self.layout
        planes = "xyuv" if self.section.Ixy else flexure.PLANES
        shapes = {plane: self._bowed(perfect, plane) for plane in planes}
        shapes["local"] = with_local_waves(perfect, layout, asked.local)
        if asked.twist.value:
            shapes["twist"] = self._twisted(perfect)
        if asked.chord.value:
            shapes["chord"] = bows.with_chord_bows(perfect, layout, asked.chord)
        if asked.lacing.value:
            shapes["lacing"] = bows.with_bar_bows(perfect, layout, asked.lacing)
        return waves_between(perfect, shapes)

    def bow_planes(self) -> list[tuple[str, ...]]:
        """Each plane, or pair of planes, that the bow may lie in; the likeliest first."""
        return bows.bow_planes(self.case, self.critical_loads())

    def bow_sense(self, plane: str) -> int:
        """The sign with which the bow in that plane is drawn."""
        return bows.bow_sense(self.supports, plane)

    def _bowed(self, perfect: Model, plane: str) -> Model:
        (x, y), sense = self.section.direction(plane), self.bow_sense(plane)
        bow, spans = self.case.imperfections.member, 2 if self.supports.brace == plane else 1
        return bows.with_member_bow(perfect, self.length, bow, (sense * x, sense * y), spans)

    def _twisted(self, perfect: Model, sense: float = 1.0) -> Model:
        twist, torsion = self.case.imperfections.twist, self.torsion
        return with_twist(perfect, self.length, twist, (torsion.x0, torsion.y0), sense)


class OfAnyShape(Member):
    """Its torsion is that of its true outline, and may come with any deflection."""

    @property
    def torsion(self) -> Torsion:
        return self.layout.solid_torsion

    def estimate(self) -> float:
        return min(super().estimate(), self.flexural_torsional_load())

    def details(self) -> dict[str, Any]:
        torsion = self.torsion
        return {
            "J_mm4": torsion.J,
            "Cw_mm6": torsion.Cw,
            "shear_centre_mm": {"x": torsion.x0, "y": torsion.y0},
            "flexural_torsional_load_kN": self.flexural_torsional_load() / 1e3,
        } | super().details()
