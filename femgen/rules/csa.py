"""Two-chord members by CSA S16."""

import math

from femgen.rules import curves
from femgen.rules.calculation import Calculation, Check
from femgen.rules.compound_strut import (
    MODES,
    STRUT,
    CompoundStrut,
    Element,
    lost_area,
    write_ratios,
)
from femgen.rules.inputs import keys

CSA = "CSA S16:24"
CSA_INPUTS = STRUT | keys("member.lacing", "crossing")


def resistance(member: CompoundStrut) -> Check:
    """Flexural buckling by 13.3.1 with n = 1.34, on the equivalent slenderness of 19.1.4."""
    sheet, shape, fy = Calculation("csa-s16", CSA, CSA_INPUTS), member.pair.shape, member.fy
    elements = member.elements(web=shape.h - 2 * shape.tf, flange=shape.b)

    def limit(element: Element) -> float:
        return (670 if element.stiffened else 200) / math.sqrt(fy)

    member.write_section(sheet)
    write_ratios(sheet, elements, limit, "Table 1")
    lost = lost_area(sheet, elements, lambda plate: limit(plate) / plate.ratio, "", "13.3")
    area = sheet.step("Ae", member.section.area - 2 * lost, "mm2", "effective area", "13.3")
    chord = member.write_chord_ratio(sheet)
    modes, ratios = {}, []
    for plane, mode in MODES.items():
        ratio = member.write_ratio(sheet, plane)
        if plane == "x":
            ratio = math.hypot(ratio, chord)
            sheet.step("rho_e", ratio, "", "equivalent slenderness ratio, Ki = 1", "19.1.4")
        slenderness = ratio / math.pi * math.sqrt(fy / member.E)
        sheet.step(f"lambda,{plane}", slenderness, "", "sqrt(Fy/Fe)", "13.3.1")
        load = area * fy * curves.csa(slenderness)
        modes[mode] = sheet.step(f"Cr,{plane}", load, "N", f"{mode}, n = 1.34, no phi", "13.3.1")
        ratios.append(ratio)
    limit_slenderness(sheet, max(ratios), chord, max(map(member.slenderness_ratio, MODES)))
    return sheet.resistance(modes, phi=0.90)


def limit_slenderness(sheet: Calculation, ratio: float, chord: float, unit: float) -> None:
    if ratio > 200:
        sheet.warn(f"KL/r is {ratio:.0f}; the limit is 200 (10.4.2).")
    if chord > unit:
        sheet.warn(f"A chord's a/ri is {chord:.0f}, above the member's KL/r of {unit:.0f} (19.1).")
