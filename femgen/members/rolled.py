"""One rolled piece."""

import math
from typing import Any

from femgen.case import Case
from femgen.case.members import RolledPiece
from femgen.layout import flexure
from femgen.layout.choosing import component_of
from femgen.layout.components import Placement
from femgen.layout.joining import joined
from femgen.layout.soundness import require_sound
from femgen.layout.torsion import TWIST_LENGTH_FACTOR, coupled_load
from femgen.members.base import Member, OfAnyShape

# Within this ratio of their critical loads, yielding alone can reverse the planes' order.
_CLOSE = 1.2


class Single(Member):
    """Off its shear centre, a deflection across the plane of symmetry comes with a twist."""

    @property
    def _twisting_plane(self) -> str | None:
        torsion = self.torsion
        if self.section.Ixy:
            return "v" if flexure.is_alike_all_round(self.supports) else None
        return "y" if torsion.x0 else "x" if torsion.y0 else None

    def critical_loads(self) -> dict[str, float]:
        """Flexural, but in that plane flexural-torsional."""
        loads, plane, torsion = super().critical_loads(), self._twisting_plane, self.torsion
        if plane == "v":
            steel = self.layout.components[0].steel
            twisting = torsion.critical_load(steel, TWIST_LENGTH_FACTOR * self.length)
            loads[plane] = coupled_load(loads[plane], twisting, torsion.beta)
        elif plane:
            loads[plane] = self.flexural_torsional_load(plane)
        return loads

    def bow_planes(self) -> list[tuple[str, ...]]:
        """A bow in the plane of symmetry loads the tips, so it matters in the other mode too."""
        loads, planes, twisting = self.critical_loads(), super().bow_planes(), self._twisting_plane
        if len(planes) == 1 or not twisting or loads[twisting] >= _CLOSE * min(loads.values()):
            return planes
        return [tuple(sorted(loads)) if own == (twisting,) else own for own in planes]


class RolledMember(OfAnyShape, Single):
    def slenderness(self) -> dict[str, float | None]:
        coupled = math.sqrt(self.section.squash_load / self.flexural_torsional_load())
        return super().slenderness() | {"flexural-torsional": coupled}

    def details(self) -> dict[str, Any]:
        flexural = flexure.euler_loads(self.section, self.length, self.supports)
        loads = {"flexural_load_kN": {plane: load / 1e3 for plane, load in flexural.items()}}
        return super().details() | loads


def member(case: Case) -> RolledMember:
    keys = case.member
    assert isinstance(keys, RolledPiece)
    piece = component_of(case, keys.section, "member.section")
    x, y = (sum(piece.section.extent(axis)) / 2 for axis in (0, 1))
    layout = joined(case, [piece.placed("section", Placement(-x, -y))], {}, keys.plates)
    require_sound(layout)
    return RolledMember(case, layout)
