"""One channel, closed at intervals."""

import math
from dataclasses import replace
from typing import Any

from femgen.case import Case
from femgen.case.members import PeriodicallyClosed
from femgen.geometry.closure import closed_channel
from femgen.imperfections import bows
from femgen.imperfections.channel import with_channel_stresses, with_local_waves
from femgen.imperfections.plates import with_closure_waves
from femgen.imperfections.twist import with_twist
from femgen.imperfections.waves import Wave, waves_between
from femgen.members.fitting import adjustment_warnings
from femgen.members.taper import taper_warnings
from femgen.model import Model
from femgen.sections import flexure
from femgen.sections.closure import closed_layout
from femgen.sections.finite_strip import local_buckling
from femgen.sections.torsion import flexural_torsional_load

# Within this ratio of their critical loads, yielding alone can reverse the planes' order.
_CLOSE = 1.2


class PeriodicallyClosedMember:
    def __init__(self, case: Case) -> None:
        self.case = case
        self.layout = layout = closed_layout(case)
        self.length, self.section, self.shape = layout.length, layout.section, layout.shape
        self._places = [(-self.section.centroid[0], 1)]
        self._is_tube = layout.boxing_ratio == 1
        self._torsion = layout.tube.torsion if self._is_tube else layout.open_torsion

    def critical_loads(self) -> dict[str, float]:
        """Of the smallest section throughout: flexural in x, flexural-torsional in y."""
        supports, steel = self.case.supports, self.shape.web_steel
        return {
            "x": flexure.euler_load(self.section, self.length, supports, "x"),
            "y": flexural_torsional_load(self.section, self._torsion, steel, self.length, supports),
        }

    def estimated_shells(self) -> int:
        density, shape = self.case.mesh.density, self.shape
        size = shape.web_depth / density.web_elements
        rows = max(self.length / size / density.aspect, 2 * self.layout.closures)
        around = (shape.web_depth * (1 + self.layout.boxing_ratio) + 2 * shape.flange_width) / size
        return int(rows * (around + 2))

    def slenderness(self) -> dict[str, float | None]:
        steel = self.shape.web_steel
        plates = self.layout.tube.plates if self._is_tube else self.shape.plates
        return {
            "local": math.sqrt(steel.fy / local_buckling(plates, steel.E, steel.nu).stress),
            "chord": None,
            "member": flexure.slenderness(self.section, self.length, self.case.supports),
        }

    def details(self) -> dict[str, Any]:
        layout, torsion = self.layout, self._torsion
        flexural = flexure.euler_loads(self.section, self.length, self.case.supports)
        return {
            "J_mm4": torsion.J,
            "Cw_mm6": torsion.Cw,
            "shear_centre_x_mm": torsion.x0,
            "flexural_load_kN": {plane: load / 1e3 for plane, load in flexural.items()},
            "flexural_torsional_load_kN": self.critical_loads()["y"] / 1e3,
            "bow_direction": " and ".join(self.bow_planes()[0]),
            "closure": {
                "closures": layout.closures,
                "pitch_mm": layout.pitch if 0 < layout.boxing_ratio < 1 else None,
                "boxing_ratio": float(layout.boxing_ratio),
            },
        }

    def warnings(self) -> list[str]:
        member, layout = self.case.member, self.layout
        assert isinstance(member, PeriodicallyClosed)
        warnings = taper_warnings(self.shape)
        if member.closure is None or layout.boxing_ratio in (0, 1):
            return warnings
        warnings += adjustment_warnings(
            "member.closure.pitch",
            member.closure.pitch,
            layout.pitch,
            f"{layout.closures} whole closures",
        )
        return warnings

    def perfect(self) -> Model:
        estimate = min(self.section.squash_load, *self.critical_loads().values())
        return closed_channel(self.case, self.layout, estimate)

    def stressed(self, perfect: Model) -> Model:
        return with_channel_stresses(perfect, self.case, self.shape, self._places)

    def waves(self, perfect: Model) -> dict[str, Wave]:
        case, asked, length = self.case, self.case.imperfections, self.length
        waved = with_local_waves(perfect, self.shape, self._places, length, asked.local)
        # In the weaker of the two coupled modes, the twist moves the centroid further than the
        # shear centre, which lies at negative x.
        sense = self.bow_sense("y") * math.copysign(1, asked.member.value)
        shapes = {}
        for plane in "xy":
            turned = self.bow_sense(plane) * bows.bow_sense(case.supports, plane)
            amplitude = replace(asked.member, value=turned * asked.member.value)
            shapes[plane] = bows.with_member_bow(perfect, length, amplitude, plane, case.supports)
        shapes["local"] = with_closure_waves(waved, perfect, self.layout, asked.local)
        shapes["twist"] = with_twist(perfect, length, asked.twist, self._torsion.x0, sense)
        return waves_between(perfect, shapes)

    def bow_sense(self, plane: str) -> int:
        """A centred channel is weaker bowed towards its web, which compresses its flange tips."""
        supports = self.case.supports
        if plane == "y" or supports.bottom.ex or supports.top.ex or supports.brace == "x":
            return bows.bow_sense(supports, plane)
        # A tube has no free tips, and its web is the face with residual compression.
        return 1 if self._is_tube or self._closure_bow() >= 1 else -1

    def bow_planes(self) -> list[tuple[str, ...]]:
        """The section is not symmetric in x, so a bow in x matters even where y is the weaker."""
        loads = self.critical_loads()
        planes = bows.bow_planes(self.case, loads)
        if len(planes) == 1 or loads["y"] >= _CLOSE * loads["x"]:
            return planes
        return [("x", "y") if own == ("y",) else own for own in planes]

    def _closure_bow(self) -> float:
        """How far the closures bend the member towards +x under load, over a bow of L/1000.

        Each shifts the centroid away from the line of load, and so adds a curvature of its own.
        """
        layout = self.layout
        tube = layout.tube.section
        shift = tube.centroid[0] - self.section.centroid[0]
        squash, critical = self.section.squash_load, min(self.critical_loads().values())
        rankine = 1 / (1 / squash + 1 / critical)
        curvature = layout.boxing_ratio * rankine * shift / tube.bending_stiffness("x")
        span = flexure.effective_length(self.section, self.length, self.case.supports, "x")
        return curvature * span**2 / 8 / (self.length / 1000)
