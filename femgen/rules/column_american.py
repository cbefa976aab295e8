"""Any Layout by AISC 360 chapter E, and by AASHTO and CSA S16, which take the same steps."""

import math
from collections.abc import Callable

from femgen.layout.constants import Section
from femgen.layout.covers import CoveredFace
from femgen.layout.faces import Connector
from femgen.rules import aisc, csa, curves, elements, perforated
from femgen.rules.calculation import Calculation, Check
from femgen.rules.column import Column, joint_of, least_radius, on_faces, warn_of_warping
from femgen.rules.compound_strut import Element, lost_area, write_ratios
from femgen.rules.inputs import Keys, keys

# Table B4.1a, over sqrt(E/Fy), and CSA's Table 1, times sqrt(Fy).
_LIMITS = {"flange": 0.56, "leg": 0.45, "stem": 0.75, "web": 1.49, "cover": 1.40}
_CSA_LIMITS = {"flange": 200, "leg": 200, "stem": 340, "web": 670, "cover": 670}
_STOCKY_ANGLE = 0.71
"""The b/t, over sqrt(E/Fy), up to which E4 does not apply to a single angle."""
_TWISTING = ("Eq E4-2", "Eq E4-3", "Eq E4-4")

Modified = Callable[[float, float, Connector], tuple[float, str]]
"""From KL/r, a/ri and the connector, to the modified ratio and its source."""


def by_aisc(column: Column) -> Check:
    sheet = Calculation("aisc-360", aisc.AISC, _inputs(column))
    column, holes = _net(sheet, column)

    def modified(unit: float, chord: float, connector: Connector) -> tuple[float, str]:
        welded = joint_of(connector) == "welded"
        return aisc.modified_ratio(unit, chord, _factor(column, connector) if welded else None)

    column.write_section(sheet)
    loads, chord = _flexural_loads(sheet, column, modified, holes)
    twisting = _TWISTING[len(column.arms)]
    modes = _strengths(sheet, column, loads, aisc.AISC_CLAUSES, twisting)
    if any(cover.holes for cover in column.member.layout.of(CoveredFace)):
        net = column.fy * column.section.area
        modes["net-section"] = sheet.step("Py", net, "N", "yield of the net section")
    aisc.limit_slenderness(sheet, column.ratio(min(loads.values())))
    aisc.limit_chord(sheet, chord, column.ratio(min(column.euler_loads.values())))
    return sheet.resistance(modes, phi=0.90)


def by_aashto(column: Column) -> Check:
    sheet = Calculation("aashto", aisc.AASHTO, _inputs(column))

    def modified(unit: float, chord: float, connector: Connector) -> tuple[float, str]:
        if joint_of(connector) != "welded":
            return math.hypot(unit, chord), "6.9.4.3.1, riveted"
        face = connector.face
        radius = math.sqrt(face.chord_bending / (column.E * face.chord_area))
        return aisc.aashto_welded(sheet, unit, connector.chord_length or 0.0, radius, face.lever)

    column.write_section(sheet)
    loads, chord = _flexural_loads(sheet, column, modified, [])
    modes = _strengths(sheet, column, loads, aisc.AASHTO_CLAUSES, "6.9.4.1.3")
    aisc.limit_aashto_slenderness(sheet, column.ratio(min(loads.values())))
    aisc.limit_chord(sheet, chord, column.ratio(min(column.euler_loads.values())))
    return sheet.resistance(modes, phi=0.95)


def by_csa(column: Column) -> Check:
    inputs = column.inputs | on_faces(keys("member.lacing", "crossing"))
    sheet, fy = Calculation("csa-s16", csa.CSA, inputs), column.fy
    plates = elements.of_layout(column.member.layout, "csa")

    def limit(element: Element) -> float:
        return _CSA_LIMITS[element.kind] / math.sqrt(fy)

    def strength(own: Calculation, tag: str, load: float) -> float:
        slenderness = math.sqrt(column.section.area * fy / load)
        own.step(f"lambda,{tag}", slenderness, "", "sqrt(Fy/Fe)", "13.3.1")
        strength = area * fy * curves.csa(slenderness)
        return own.step(f"Cr,{tag}", strength, "N", "n = 1.34, no phi", "13.3.1")

    column.write_section(sheet)
    write_ratios(sheet, plates, limit, "Table 1")
    lost = lost_area(sheet, plates, lambda plate: limit(plate) / plate.ratio, "", "13.3")
    area = sheet.step("Ae", column.section.area - lost, "mm2", "effective area", "13.3")
    loads, chord = _flexural_loads(
        sheet, column, lambda unit, chord, _: (math.hypot(unit, chord), "19.1.4, Ki = 1"), []
    )
    modes = _modes(sheet, column, loads, strength, "13.3.2")
    unit = column.ratio(min(column.euler_loads.values()))
    csa.limit_slenderness(sheet, column.ratio(min(loads.values())), chord, unit)
    return sheet.resistance(modes, phi=0.90)


def _inputs(column: Column) -> Keys:
    inputs = column.inputs | on_faces(keys("member", "lacing.joint lacing.crossing battens.joint"))
    return inputs | keys("imperfections", "residual_stress") if column.welded else inputs


def _factor(column: Column, connector: Connector) -> float:
    """Ki of Eq E6-2b."""
    face = connector.face
    outwards = face.seats[0].tip[face.axis] < face.seats[0].back[face.axis]
    return 0.75 if column.shape == "channel" and outwards else 0.86


def _net(sheet: Calculation, column: Column) -> tuple[Column, list[Connector]]:
    """Without the middle of each perforated cover that fails E6.2; and those covers."""
    patches, failing = list(column.section.patches), list[Connector]()
    slender = _LIMITS["cover"] * math.sqrt(column.E / column.fy)
    for cover in column.member.layout.of(CoveredFace):
        if cover.holes and (broken := perforated.broken_limits(sheet, cover, slender)):
            sheet.warn(perforated.not_met(broken))
            patches = [own for own in patches if own not in cover.patches]
            patches += cover.without(cover.span)
            failing.append(cover)
    return Column(column.member, Section(tuple(patches))), failing


def _flexural_loads(
    sheet: Calculation, column: Column, modified: Modified, holes: list[Connector]
) -> tuple[dict[str, float], float]:
    """The critical load in each plane, with the shear between chords; and the largest a/ri."""
    loads, largest = {}, 0.0
    radius = min(map(least_radius, column.member.layout.components))
    for plane in column.euler_loads:
        ratio = column.write_ratio(sheet, plane)
        connectors = column.at_intervals(plane) + [c for c in column.across(plane) if c in holes]
        if connectors:
            widest = max(connectors, key=lambda c: (c.chord_length, joint_of(c) == "riveted"))
            spacing = widest.chord_length or 0.0
            sheet.step(f"a,{plane}", spacing, "mm", f"spacing of the connectors of {widest.name}")
            sheet.step("ri", radius, "mm", "least radius of gyration of a chord")
            chord = sheet.step(f"a/ri,{plane}", spacing / radius, "", "a chord's slenderness ratio")
            ratio, source = modified(ratio, chord, widest)
            sheet.step(f"(KL/r)m,{plane}", ratio, "", "modified for shear between chords", source)
            largest = max(largest, chord)
        loads[plane] = column.load(ratio)
    return loads, largest


def _strengths(
    sheet: Calculation, column: Column, loads: dict[str, float], clause: aisc.Clauses, twisting: str
) -> dict[str, float]:
    fy, area, root = column.fy, column.section.area, math.sqrt(column.E / column.fy)
    plates = elements.of_layout(column.member.layout, "aisc")

    def limit(element: Element) -> float:
        if element.kind == "flange" and column.welded and column.shape == "i":
            web = next(own for own in plates if own.kind == "web")
            return 0.64 * math.sqrt(min(max(4 / math.sqrt(web.ratio), 0.35), 0.76)) * root
        return _LIMITS[element.kind] * root

    def strength(own: Calculation, tag: str, load: float) -> float:
        source = twisting if tag == "T" else clause.elastic
        elastic = own.step(f"Fe,{tag}", load / area, "MPa", "elastic buckling stress", source)
        share = curves.aisc(math.sqrt(fy / elastic))
        own.step(f"Fn,{tag}", share * fy, "MPa", "nominal stress", clause.curve)

        def kept(plate: Element) -> float:
            return curves.aisc_plate(plate.ratio, limit(plate), share, plate.stiffened)

        left = area - lost_area(own, plates, kept, f",{tag}", clause.width)
        own.step(f"Ae,{tag}", left, "mm2", "effective area")
        return own.step(f"Pn,{tag}", share * fy * left, "N", "strength, Fn Ae", clause.strength)

    write_ratios(sheet, plates, limit, clause.limits)
    if column.single_angle and all(own.ratio <= _STOCKY_ANGLE * root for own in plates):
        meaning = "the b/t up to which a single angle needs no check of twisting"
        sheet.step("b/t,T", _STOCKY_ANGLE * root, "", meaning, "AISC E4")
        twisting = ""
    return _modes(sheet, column, loads, strength, twisting)


def _modes(
    sheet: Calculation,
    column: Column,
    loads: dict[str, float],
    strength: Callable[[Calculation, str, float], float],
    twisting: str,
) -> dict[str, float]:
    """`twisting` is the source of that mode's critical load; without one it is left out."""
    modes = {f"flexural-{plane}": strength(sheet, plane, load) for plane, load in loads.items()}
    if twisting:
        critical = column.write_twisting(sheet, loads, twisting)
        modes[column.twisting_mode] = strength(sheet, "T", critical)
        free = strength(sheet.draft(), "T", column.free_to_warp(loads))
        warn_of_warping(sheet, min(modes.values()), free)
    return modes
