"""Members with perforated cover plates by AISC 360 E6.2, on their net section."""

import math

from femgen.case import Case
from femgen.layout import flexure
from femgen.layout.covers import CoveredFace
from femgen.members import perforated
from femgen.rules import aisc, curves
from femgen.rules.calculation import Calculation, Check
from femgen.rules.compound_strut import (
    CHORDS,
    MODES,
    CompoundStrut,
    Element,
    lost_area,
    write_ratios,
)
from femgen.rules.inputs import RESTRAINTS, keys, steel_of

_LEAST_RADIUS = 38.0
_COVER_LIMIT = 1.40
_INPUTS = (
    CHORDS
    | RESTRAINTS
    | keys("member.cover", "thickness hole.width hole.length spacing joint gauge")
    | steel_of("member.cover")
)


def checks(case: Case) -> list[Check]:
    box, sheet = perforated.member(case), Calculation("aisc-360", aisc.AISC, _INPUTS)
    layout, shape = box.layout.of(CoveredFace)[0], box.pair.shape
    chords = CompoundStrut(case, box.pair, layout.length, layout.hole_length, layout.cover.joint)
    fy, E = min(chords.fy, layout.steel.fy), chords.E
    sheet.step("fy", fy, "MPa", "yield stress, the lowest in the member")
    sheet.step("Ag", box.without(0.0).area, "mm2", "gross area")
    sheet.step("An", box.section.area, "mm2", "net area, through a hole")
    section, root = box.section, math.sqrt(E / fy)
    broken = broken_limits(sheet, layout, _COVER_LIMIT * root) if layout.holes else []
    if broken:
        section = box.without(layout.span)
        sheet.warn(not_met(broken))
    sheet.step("A", section.area, "mm2", "the area that counts", "E6.2")

    elements = chords.elements(web=shape.flat_web, flange=shape.b)
    if not layout.holes:
        # There are two covers and two chords, so a cover counts as an element of one chord.
        elements.append(Element("cover", 1, layout.span, layout.cover.thickness))

    def limit(element: Element) -> float:
        own = _COVER_LIMIT if element.name == "cover" else aisc.plate_limit(element, shape)
        return own * root

    def strength(plane: str) -> float:
        load = flexure.euler_load(section, layout.length, case.supports, plane)
        ratio = math.pi * math.sqrt(E * section.area / load)
        sheet.step(f"KL/r,{plane}", ratio, "", "slenderness ratio")
        if broken and plane == "x":
            ratio, source = aisc.modified_ratio(ratio, chords.write_chord_ratio(sheet), None)
            sheet.step(
                "(KL/r)m", ratio, "", "modified for shear, with a hole's length as a", source
            )
        aisc.limit_slenderness(sheet, ratio)
        elastic = math.pi**2 * E / ratio**2
        sheet.step(f"Fe,{plane}", elastic, "MPa", "elastic buckling stress", "Eq E3-4")
        share = curves.aisc(math.sqrt(fy / elastic))
        sheet.step(f"Fn,{plane}", share * fy, "MPa", "nominal stress", "Eqs E3-2, E3-3")

        def kept(plate: Element) -> float:
            return curves.aisc_plate(plate.ratio, limit(plate), share, plate.name != "flange")

        area = section.area - 2 * lost_area(sheet, elements, kept, f",{plane}", "Eq E7-3")
        return sheet.step(f"Pn,{plane}", share * fy * area, "N", f"{MODES[plane]} strength, Fn Ae")

    write_ratios(sheet, elements, limit, "Table B4.1a")
    modes = {MODES[plane]: strength(plane) for plane in MODES}
    modes["net-section"] = sheet.step("Py", fy * section.area, "N", "yield of the net section")
    return [sheet.resistance(modes, phi=0.90)]


def not_met(broken: list[str]) -> str:
    return (
        f"The covers do not meet E6.2: {'; '.join(broken)}. Their width between the lines that"
        " hold them is left out of the strength, and the chords bend along a hole as between"
        " connectors. The steel between the holes is still presumed to carry the shear."
    )


def broken_limits(sheet: Calculation, layout: CoveredFace, slender: float) -> list[str]:
    width = sheet.step("b", layout.span, "mm", "of a cover, between the lines that hold it")
    ratio = width / layout.cover.thickness
    shape, clear = layout.hole_length / layout.hole_width, layout.spacing - layout.hole_length
    radius = layout.hole_width / 2
    sheet.step("b/t,cover", ratio, "", f"at most {slender:.3g}", "E6.2(c)(1), Table B4.1a")
    sheet.step("hole l/w", shape, "", "at most 2", "E6.2(c)(2)")
    sheet.step("clear", clear, "mm", "between holes, at least b", "E6.2(c)(3)")
    sheet.step("radius", radius, "mm", f"of a hole, at least {_LEAST_RADIUS:g} mm", "E6.2(c)(4)")
    limits = {
        f"b/t is {ratio:.3g}, above {slender:.3g}": ratio > slender,
        f"a hole is {shape:.3g} times as long as wide, above 2": shape > 2 + 1e-9,
        f"{clear:.0f} mm are clear between holes, less than b of {width:.0f} mm": clear < width,
        f"a hole's radius is {radius:.3g} mm, below {_LEAST_RADIUS:g} mm": radius < _LEAST_RADIUS,
    }
    return [text for text, broken in limits.items() if broken]
