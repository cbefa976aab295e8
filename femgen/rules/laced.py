"""The rules of a laced member."""

from femgen.case import Case
from femgen.case.members import Laced
from femgen.layout.lacing import LacedFace
from femgen.members import laced, member_of
from femgen.rules import aisc, csa, eurocode, lacing_details, lacing_shear, oic
from femgen.rules.calculation import Check, warned
from femgen.rules.compound_strut import CompoundStrut


def checks(case: Case) -> list[Check]:
    assert isinstance(case.member, Laced)
    member, layout = _laid_out(case)
    if case.isolate:
        return [oic.isolated(member, case.isolate, member_of(case).section.squash_load)]
    plates = case.member.tie_plates
    american = list(lacing_details.american(layout, plates))
    resistances = [
        oic.resistance(member, layout),
        warned(aisc.resistance(member), american),
        warned(aisc.aashto(member), american),
        warned(csa.resistance(member), lacing_details.canadian(layout, plates)),
        warned(
            eurocode.resistance(member, layout.shear_stiffness),
            lacing_details.european(layout, plates),
        ),
    ]
    loads = {check.key: check.nominal_kN * 1e3 for check in resistances}
    shears = lacing_shear.shears(member, layout, loads)
    # Every resistance presumes lacing that holds, and `femgen run` shows it without the shears.
    weak = [check.key for check in shears if lacing_shear.WEAK_BAR in check.warnings]
    weak += ["oic"] if "proposal" in weak else []
    common = list(member.common_warnings())
    return [
        warned(check, [*common, lacing_shear.WEAK_BAR] if check.key in weak else common)
        for check in resistances
    ] + shears


def shears_at(case: Case, load: float) -> list[Check]:
    """Every rule's lacing shear under one axial load in N, such as the shell model's capacity."""
    loads = dict.fromkeys(("oic", "aisc-360", "aashto", "csa-s16", "en-1993"), load)
    return lacing_shear.shears(*_laid_out(case), loads)


def _laid_out(case: Case) -> tuple[CompoundStrut, LacedFace]:
    whole = laced.member(case)
    layout = whole.layout.of(LacedFace)[0]
    joint = layout.lacing.joint
    return CompoundStrut(case, whole.pair, layout.length, layout.chord_length, joint), layout
