"""What a case amounts to, without solving it."""

from typing import Any

from femgen.case import Case, CaseSource, load
from femgen.members import Member, member_of, warnings_of
from femgen.members.meshing import meshed
from femgen.model import Model


def describe(case: CaseSource) -> dict[str, Any]:
    """Section constants, slenderness, layout and model size. Each key names its unit."""
    case = load(case)
    member = member_of(case)
    return _facts(case, member, meshed(member))


def facts_of(case: Case, model: Model) -> dict[str, Any]:
    return _facts(case, member_of(case), model)


def _facts(case: Case, member: Member, model: Model) -> dict[str, Any]:
    section, details = member.section, member.details()
    if case.imperfections.member.value and len(member.bow_planes()) > 1:
        details["bow_direction"] = "the weaker, by trial"
    return {
        "name": case.name,
        "type": case.member.type,
        "length_mm": member.length,
        "area_mm2": section.area,
        "Ix_mm4": section.Ix,
        "Iy_mm4": section.Iy,
        "Ixy_mm4": section.Ixy,
        "centroid_mm": dict(zip("xy", member.layout.centroid, strict=True)),
        "squash_load_kN": section.squash_load / 1e3,
        "slenderness": member.slenderness(),
        **details,
        "elements": len(model.shells.nodes),
        "beams": len(model.beams.nodes),
        "nodes": len(model.nodes),
        "warnings": warnings_of(case, member),
    }
