"""What the rules need to know of a cruciform."""

from femgen.case import Case
from femgen.case.members import Cruciform, FlangedCruciform
from femgen.rules.inputs import MEMBER, RESTRAINTS, Keys, keys, rolled
from femgen.sections import flexure
from femgen.sections.cross import cross_shape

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
        self.case, self.given, self.shape = case, member.design, cross_shape(member, case.steel)
        self.section, self.steel = self.shape.section, self.shape.along_y.steel
        self.length = flexure.member_length(case, self.section)
        # The codes know one steel a member.
        self.fy = min(blade.steel.fy for blade in self.shape.blades)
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
