"""What the rules need to know of a cruciform."""

from femgen.case import Case
from femgen.case.members import Cruciform, FlangedCruciform
from femgen.layout import flexure
from femgen.members import member_of
from femgen.members.cruciform import Cross
from femgen.rules.inputs import MEMBER, RESTRAINTS, Keys, keys, rolled

_INPUTS = (
    MEMBER
    | RESTRAINTS
    | keys("member", "depth thickness cross_plate.depth cross_plate.thickness")
    | rolled("member.section")
    | rolled("member.tees")
    | keys("member.design", "Pr Mrx Mry")
)


class CrossMember:
    def __init__(self, case: Case, member: Cruciform | FlangedCruciform) -> None:
        shape = member_of(case)
        assert isinstance(shape, Cross)
        self.case, self.given, self.shape = case, member.design, shape
        self.section, self.steel, self.length = shape.section, shape.steel, shape.length
        # The codes know one steel a member.
        self.fy = min(blade.steel.fy for blade in self.shape.blades.values())
        self.from_plates = case.imperfections.residual_stress == "welded"
        """Whether the flanges are welded on, as the case's residual stresses say, or rolled."""
        self.twist_length = self.given.Kz * self.length
        self.torsional_load = self.shape.torsion.critical_load(self.steel, self.twist_length)

    @property
    def inputs(self) -> Keys:
        """Those that reach every rule. Of residual stresses, the codes know only a weld's."""
        return _INPUTS | keys("imperfections", "residual_stress") if self.from_plates else _INPUTS

    def buckling_length(self, plane: str) -> float:
        return flexure.effective_length(self.section, self.length, self.case.supports, plane)

    def euler_load(self, plane: str) -> float:
        return flexure.euler_load(self.section, self.length, self.case.supports, plane)
