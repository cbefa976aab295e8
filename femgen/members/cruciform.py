"""Plain and flanged cruciforms."""

import math
from typing import Any

from femgen.case import Case
from femgen.case.members import Cruciform, FlangedCruciform
from femgen.geometry.cross import WELD_ZONE, cross_lines, cruciform, row_height
from femgen.imperfections import bows, cross
from femgen.imperfections.twist import with_twist
from femgen.imperfections.waves import Wave, waves_between
from femgen.model import Model
from femgen.sections import flexure
from femgen.sections.cross import cross_shape
from femgen.sections.finite_strip import local_buckling
from femgen.sections.torsion import TWIST_LENGTH_FACTOR

_NOTABLY_LOWER = 0.9
_WELD_COMPRESSION = WELD_ZONE / (1 - WELD_ZONE)
_RESIDUAL_STRESSES = {"eccs": cross.with_eccs_stresses, "welded": cross.with_weld_stresses}


class CruciformMember:
    def __init__(self, case: Case) -> None:
        assert isinstance(case.member, Cruciform | FlangedCruciform)
        self.case, self.shape = case, cross_shape(case.member, case.steel)
        self.section, self.steel = self.shape.section, self.shape.along_y.steel
        self.length = flexure.member_length(case, self.section)

    def critical_loads(self) -> dict[str, float]:
        return flexure.euler_loads(self.section, self.length, self.case.supports)

    def torsional_loads(self) -> dict[str, float]:
        """By beam theory. The rigid end sections of the shell model hold the warping."""
        factors = {"no_warping": math.inf, "ends_free": 1.0, "ends_held": TWIST_LENGTH_FACTOR}
        return {
            name: self.shape.torsion.critical_load(self.steel, factor * self.length)
            for name, factor in factors.items()
        }

    def estimated_shells(self) -> int:
        lines = [cross_lines(self.case, self.shape, arm) for arm in self.shape.arms]
        around = sum(len(web) - 1 + 2 * len(outstand[1:]) for web, outstand in lines)
        return int(around * self.length / row_height(self.case, self.shape))

    def slenderness(self) -> dict[str, float | None]:
        local = local_buckling(self.shape.plates, self.steel.E, self.steel.nu).stress
        squash = self.section.squash_load
        return {
            "local": math.sqrt(squash / self.section.area / local),
            "chord": None,
            "member": flexure.slenderness(self.section, self.length, self.case.supports),
            "torsional": math.sqrt(squash / self.torsional_loads()["ends_held"]),
        }

    def details(self) -> dict[str, Any]:
        torsion, critical = self.shape.torsion, self.critical_loads()
        return {
            "J_mm4": torsion.J,
            "Cw_mm6": torsion.Cw,
            "flexural_load_kN": {plane: load / 1e3 for plane, load in critical.items()},
            "torsional_load_kN": {name: P / 1e3 for name, P in self.torsional_loads().items()},
            "bow_direction": " and ".join(self.bow_planes()[0]),
        }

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
        if asked.residual_stress == "welded" and not self.shape.flanged and welds > 0.5:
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

    def bow_planes(self) -> list[tuple[str, ...]]:
        return bows.bow_planes(self.case, self.critical_loads())

    def perfect(self) -> Model:
        loads = (*self.critical_loads().values(), self.torsional_loads()["ends_held"])
        return cruciform(self.case, self.shape, self.length, min(self.section.squash_load, *loads))

    def stressed(self, perfect: Model) -> Model:
        pattern = self.case.imperfections.residual_stress
        return perfect if pattern == "none" else _RESIDUAL_STRESSES[pattern](perfect, self.shape)

    def waves(self, perfect: Model) -> dict[str, Wave]:
        asked = self.case.imperfections
        shapes = bows.member_bows(perfect, self.case, self.length) | {
            "local": cross.with_local_waves(perfect, self.shape, self.length, asked.local),
            "twist": with_twist(perfect, self.length, asked.twist),
        }
        return waves_between(perfect, shapes)
