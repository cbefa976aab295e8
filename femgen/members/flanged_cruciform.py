"""Two crossed I-sections, or an I-section and two tees."""

from femgen.case import Case
from femgen.case.members import FlangedCruciform
from femgen.errors import CaseError
from femgen.layout.flanged import blade_of
from femgen.members.cruciform import Cross


def member(case: Case) -> Cross:
    keys = case.member
    assert isinstance(keys, FlangedCruciform)
    key = "member.tees" if keys.tees else "member.section"
    whole = cut = blade_of(keys.section, case.steel, "member.section")
    if keys.tees:
        cut = blade_of(keys.tees, case.steel, key)._replace(h=2 * keys.tees.h + whole.tw)
    if whole.b / 2 >= cut.h / 2 - cut.tf and cut.b / 2 >= whole.h / 2 - whole.tf:
        raise CaseError(
            f"{key}: the flanges run into one another. One pair is {whole.b:g} mm wide where"
            f" {cut.h - 2 * cut.tf:g} mm are clear; choose a deeper section with narrower flanges,"
            " such as a beam's."
        )
    for own, other in ((whole, cut), (cut, whole)):
        if other.tw / 2 > own.reach / 3 or own.h / 2 - own.tf - own.r <= other.tw / 2:
            raise CaseError(
                f"{key}: one web is too thick beside the depth of the other for shells; choose"
                " parts of more like size."
            )
    return Cross(case, whole, cut)
