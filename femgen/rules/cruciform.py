"""Cruciforms by AISC 360: flexural and torsional buckling, bending, and their interaction."""

import math

from femgen.case import Case
from femgen.case.members import Cruciform, FlangedCruciform
from femgen.layout.flexure import PLANES
from femgen.layout.torsion import shear_modulus
from femgen.members.cruciform import Cross
from femgen.rules import aisc, bs_5950, curves
from femgen.rules.calculation import Calculation, Check
from femgen.rules.compound_strut import Element, lost_area, write_ratios
from femgen.rules.cross_member import CrossMember
from femgen.rules.inputs import POISSON

_PHI = 0.90
_ASYMMETRY = 0.10
_SUSPECT = 0.002
"""A given force below this share of the strength was probably typed in kN or kips."""
_AXIS = {"x": "y", "y": "x"}
"""The axis of the moment that deflects the member in each plane."""


def checks(case: Case) -> list[Check]:
    assert isinstance(case.member, Cruciform | FlangedCruciform)
    member = CrossMember(case, case.member)
    if member.shape.flanged:
        return [_resistance(member, warping=True), bs_5950.resistance(member)]
    return [_resistance(member, warping=True), _resistance(member, warping=False)]


def _resistance(member: CrossMember, warping: bool) -> Check:
    key, title = ("", "") if warping else ("-no-warping", ", with Cw = 0")
    inputs = member.inputs | POISSON | {"member.design.Kz"}
    sheet = Calculation(f"aisc-360{key}", aisc.AISC + title, inputs)
    section, fy = member.section, member.fy
    sheet.step("Ag", section.area, "mm2", "gross area")
    sheet.step("fy", fy, "MPa", "yield stress, the lowest in the member")
    elements, root = _elements(member), math.sqrt(member.steel.E / fy)

    def limit(element: Element) -> float:
        kc = _kc(member.shape, element.name[0])
        flange = 0.64 * math.sqrt(kc) if member.from_plates else 0.56
        return {"web": 1.49, "flange": flange, "leg": 0.45}[element.name[2:]] * root

    def strength(mode: str, elastic: float) -> float:
        share = curves.aisc(math.sqrt(fy / elastic))
        sheet.step(f"Fn,{mode}", share * fy, "MPa", "nominal stress", "Eqs E3-2, E3-3")

        def kept(plate: Element) -> float:
            return curves.aisc_plate(plate.ratio, limit(plate), share, "web" in plate.name)

        area = section.area - lost_area(sheet, elements, kept, f",{mode}", "Eq E7-3")
        return sheet.step(f"Pn,{mode}", share * fy * area, "N", "Fn Ae", "Eqs E3-1, E4-1, E7-1")

    write_ratios(sheet, elements, limit, "Table B4.1a")
    modes = {}
    for plane in PLANES:
        elastic = member.euler_load(plane) / section.area
        sheet.step(f"Fe,{plane}", elastic, "MPa", f"elastic stress, bending in {plane}", "Eq E3-4")
        modes[f"flexural-{plane}"] = strength(plane, elastic)
        aisc.limit_slenderness(sheet, math.pi * math.sqrt(member.steel.E / elastic))
    modes["torsional"] = strength("z", _torsional_stress(sheet, member, warping))
    if (asymmetry := max(section.Ix, section.Iy) / min(section.Ix, section.Iy) - 1) > _ASYMMETRY:
        sheet.warn(
            f"Ix and Iy differ by {asymmetry:.0%}, more than the {_ASYMMETRY:.0%} within which the"
            " section counts as a symmetric cruciform. Check each axis on its own."
        )
    if warping:
        _interaction(sheet, member, min(modes.values()))
    return sheet.resistance(modes, phi=_PHI)


def _elements(member: CrossMember) -> list[Element]:
    """The half-webs and outstands of both blades, named by the axis along which each lies."""
    elements = []
    for axis, blade in member.shape.blades.items():
        if blade.tf:
            elements.append(Element(f"{axis}-web", 2, member.shape.flat_web(axis), blade.tw))
            elements.append(Element(f"{axis}-flange", 4, blade.b / 2, blade.tf))
        else:
            elements.append(Element(f"{axis}-leg", 2, blade.h / 2, blade.tw))
    return elements


def _kc(shape: Cross, axis: str) -> float:
    """How well a half-web restrains its flange (Table B4.1). A plain leg has no restraint."""
    if not shape.blades[axis].tf:
        return 0.35
    return min(max(4 / math.sqrt(shape.flat_web(axis) / shape.blades[axis].tw), 0.35), 0.76)


def _torsional_stress(sheet: Calculation, member: CrossMember, warping: bool) -> float:
    torsion, section = member.shape.torsion, member.section
    sheet.step("J", torsion.J, "mm4", "torsion constant, the sum of both blades'")
    if warping:
        sheet.step("Cw", torsion.Cw, "mm6", "warping constant, the sum of both blades'")
        sheet.step("KzL", member.twist_length, "mm", "effective length for twisting")
    loads = {
        "with_warping": member.torsional_load,
        "no_warping": torsion.critical_load(member.steel, math.inf),
    }
    for name, load in loads.items():
        sheet.step(f"Pez,{name}", load, "N", "elastic torsional load by thin-walled theory")
    sheet.figures["torsional_load_kN"] = {name: load / 1e3 for name, load in loads.items()}
    stiffness = loads["with_warping" if warping else "no_warping"] * torsion.r0**2
    stress = stiffness / (section.Ix + section.Iy)
    return sheet.step("Fe,z", stress, "MPa", "elastic torsional stress", "Eq E4-2")


def _interaction(sheet: Calculation, member: CrossMember, axial: float) -> None:
    moments = {_AXIS[plane]: _bending_strength(sheet, member, plane) for plane in ("y", "x")}
    sheet.figures["moment_kNm"] = {axis: moment / 1e6 for axis, moment in moments.items()}
    given = member.given
    if not (given.Pr or given.Mrx or given.Mry):
        return
    for key, strength in (("Pr", axial), ("Mrx", moments["x"]), ("Mry", moments["y"])):
        if 0 < abs(value := getattr(given, key)) < _SUSPECT * strength:
            sheet.warn(
                f"member.design.{key} is next to nothing. A bare {value:g} is in N or N mm; write"
                " its unit, such as kN or kN m."
            )
    force = sheet.step("Pr/Pc", given.Pr / (_PHI * axial), "", "with phi = 0.90")
    bending = (abs(given.Mrx) / moments["x"] + abs(given.Mry) / moments["y"]) / _PHI
    sheet.step("Mr/Mc", bending, "", "the sum for both axes, with phi = 0.90")
    ratio, source = (
        (force + 8 / 9 * bending, "Eq H1-1a") if force >= 0.2 else (force / 2 + bending, "Eq H1-1b")
    )
    sheet.figures["interaction"] = sheet.step("interaction", ratio, "", "at most 1", source)
    if ratio > 1:
        sheet.warn(f"The member fails under the given forces: the interaction is {ratio:.3f}.")


def _bending_strength(sheet: Calculation, member: CrossMember, plane: str) -> float:
    """AISC has no clause for a cruciform, so this is F2 and F3 with the cruciform's constants."""
    shape, section, fy, E = member.shape, member.section, member.fy, member.steel.E
    axis, blade = _AXIS[plane], shape.blades[plane]
    other = shape.blades["x" if plane == "y" else "y"]
    own, across = (section.Ix, section.Iy) if plane == "y" else (section.Iy, section.Ix)
    first_yield = fy * own / (max(blade.h, other.b) / 2)
    # No patch crosses an axis, so the plastic modulus is the sum of their first moments.
    plastic = fy * sum(patch.area * abs(getattr(patch, plane)) for patch in section.patches)
    plastic = min(plastic, 1.6 * first_yield)
    sheet.step(f"Mp{axis}", plastic, "N mm", f"plastic moment about {axis}", "Eq F2-1")
    elastic_limit, root = 0.7 * first_yield, math.sqrt(E / fy)

    def between(value: float, compact: float, slender: float) -> float:
        return plastic - (plastic - elastic_limit) * max(value - compact, 0) / (slender - compact)

    # Mcr^2 = twisting/L^2 + warping/L^4, under a uniform moment.
    torsion, length = shape.torsion, member.length
    twisting = math.pi**2 * E * across * shear_modulus(member.steel) * torsion.J
    warping = math.pi**4 * E**2 * across * torsion.Cw
    Lp = 1.76 * math.sqrt(across / section.area) * root
    Lr = math.sqrt((twisting + math.hypot(twisting, 2 * elastic_limit * warping**0.5)) / 2)
    Lr /= elastic_limit
    lateral = math.sqrt(twisting / length**2 + warping / length**4)
    if length <= Lr:
        lateral = between(length, min(Lp, 0.99 * Lr), Lr)
    sheet.step(f"Mltb,{axis}", lateral, "N mm", "lateral-torsional, Cb = 1", "Eqs F2-2, F2-3")

    ratio = blade.b / (2 * blade.tf) if blade.tf else blade.h / (2 * blade.tw)
    kc = _kc(shape, plane)
    slender = 0.95 * math.sqrt(kc / 0.7) * root
    local = 0.9 * kc * (root / ratio) ** 2 * first_yield
    if ratio <= slender:
        local = between(ratio, 0.38 * root, slender)
    sheet.step(f"Mlb,{axis}", local, "N mm", "local buckling of an outstand", "Eqs F3-1, F3-2")
    return sheet.step(f"Mn{axis}", min(lateral, local), "N mm", f"bending strength about {axis}")
