"""A cross of two blades, each a plate or an I."""

import math
from typing import Any

from femgen.case import Case
from femgen.case.members import Cruciform
from femgen.geometry.spacing import Grain
from femgen.layout import flexure
from femgen.layout.flanged import LEAST_WEB_ELEMENTS, WELD_ZONE, Blade, cross
from femgen.layout.torsion import TWIST_LENGTH_FACTOR, Torsion
from femgen.layout.whole import Layout
from femgen.members.base import Member

_NOTABLY_LOWER = 0.9
_WELD_COMPRESSION = WELD_ZONE / (1 - WELD_ZONE)


class Cross(Member):
    def __init__(self, case: Case, along_y: Blade, along_x: Blade) -> None:
        self.blades = {"x": along_x, "y": along_y}
        self.steel, self.flanged = along_y.steel, along_y.tf > 0
        whole = cross(along_y, along_x, case.imperfections.residual_stress == "welded")
        super().__init__(case, Layout(flexure.member_length(case, whole.section), (whole,)))

    @property
    def grain(self) -> Grain:
        grain = super().grain
        return grain._replace(row=grain.row * min(grain.web_elements / 2 / LEAST_WEB_ELEMENTS, 1))

    def flat_web(self, axis: str) -> float:
        """Of half of the blade that lies along `x` or along `y`."""
        flats = {flat.name: flat for flat in self.layout.components[0].flats}
        return flats["right-web" if axis == "x" else "upper-web"].width

    @property
    def torsion(self) -> Torsion:
        """J and Cw are the sums of the blades', each taken whole, and so is the area in r0."""
        section, (first, second) = self.section, self.blades.values()
        r0 = math.sqrt((section.Ix + section.Iy) / (section.area + first.tw * second.tw))
        J = first.torsion_constant + second.torsion_constant
        return Torsion(J, first.warping_constant + second.warping_constant, 0.0, 0.0, r0)

    def torsional_loads(self) -> dict[str, float]:
        """By beam theory. The rigid end sections of the shell model hold the warping."""
        factors = {"no_warping": math.inf, "ends_free": 1.0, "ends_held": TWIST_LENGTH_FACTOR}
        return {
            name: self.torsion.critical_load(self.steel, factor * self.length)
            for name, factor in factors.items()
        }

    def estimate(self) -> float:
        return min(super().estimate(), self.torsional_loads()["ends_held"])

    def slenderness(self) -> dict[str, float | None]:
        torsional = math.sqrt(self.section.squash_load / self.torsional_loads()["ends_held"])
        return super().slenderness() | {"torsional": torsional}

    def details(self) -> dict[str, Any]:
        loads = {name: load / 1e3 for name, load in self.torsional_loads().items()}
        constants = {"J_mm4": self.torsion.J, "Cw_mm6": self.torsion.Cw}
        return constants | {"torsional_load_kN": loads} | super().details()

    def warnings(self) -> list[str]:
        asked, loads, warnings = self.case.imperfections, self.torsional_loads(), []
        flexural = min(self.critical_loads().values())
        twisted = asked.twist.value or any("flexural" not in str(m.mode) for m in asked.modes)
        if loads["ends_held"] < flexural and not twisted:
            warnings.append(
                f"This member buckles in torsion first, at about {loads['ends_held'] / 1e3:.0f} kN,"
                " and has no initial twist, so its capacity may come out too high. Set"
                " imperfections.twist."
            )
        welds = _WELD_COMPRESSION * self.section.squash_load / loads["ends_held"]
        if asked.residual_stress == "welded" and not self.flanged and welds > 0.5:
            warnings.append(
                f"The welds' compression alone is {welds:.0%} of these thin legs' critical stress,"
                " so it twists the member before any load and the run may not start. With"
                " imperfections.residual_stress: none it gives an upper bound."
            )
        if loads["ends_free"] < _NOTABLY_LOWER * min(flexural, loads["ends_held"]):
            warnings.append(
                "The shell model's rigid ends hold the flanges against warping. On ends that do"
                f" not, the member buckles in torsion at {loads['ends_free'] / 1e3:.0f} kN instead"
                f" of {loads['ends_held'] / 1e3:.0f} kN; aisc-360 of `femgen design` covers that."
            )
        return warnings


def member(case: Case) -> Cross:
    keys = case.member
    assert isinstance(keys, Cruciform)
    plates = (keys, keys.cross_plate or keys)
    return Cross(case, *(Blade(plate.depth, plate.thickness, case.steel) for plate in plates))
