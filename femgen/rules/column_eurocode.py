"""Any Layout by EN 1993-1-1: 6.3.1 where it acts as one piece, and 6.4 across its connectors."""

import math
from typing import NamedTuple

from femgen.layout import flexure
from femgen.layout.battens import BattenedFace
from femgen.layout.components import Component
from femgen.layout.constants import Section
from femgen.layout.covers import CoveredFace
from femgen.layout.faces import Connector, Face
from femgen.layout.lacing import LacedFace
from femgen.rules import battened_eurocode as battens
from femgen.rules import curves, elements, lacing_shear
from femgen.rules.calculation import Calculation, Check, Refusal
from femgen.rules.column import Column, least_radius, warn_of_warping
from femgen.rules.compound_strut import Element, lost_area, write_ratios
from femgen.rules.eurocode import EN, NOT_HINGED, BowedMember, buckling, first_order
from femgen.rules.inputs import at_both_ends, keys

_KEY = "en-1993"
_CLOSELY_SPACED = 15
"""Table 6.9: the spacing, over a chord's least radius, up to which a pair acts as one."""
_NO_ROW = ("c", "a compound section, which Table 6.2 does not list")


class _Sheared(NamedTuple):
    """A plane by 6.4, as if each of its faces had this connector."""

    connector: Connector
    bowed: BowedMember
    load: float


def checks(column: Column) -> list[Check | Refusal]:
    """The resistance, and the shear in the connectors that it loads the most."""
    planes = [plane for plane in flexure.PLANES if _is_open(column, plane)]
    if planes and column.section.Ixy:
        reason = "6.4 needs lacing or battens in a principal plane, and this member's are inclined."
        return [Refusal(_KEY, reason)]
    inputs = column.inputs | at_both_ends(" ".join(f"e{plane}" for plane in planes))
    inputs |= keys("imperfections", "residual_stress" if column.welded else "")
    sheet, layout = Calculation(_KEY, EN, inputs), column.member.layout
    column.write_section(sheet)
    squash = _effective_area(sheet, column) * column.fy
    stress = _chord_stress(sheet, column)
    modes, loads, sheared = {}, dict(column.euler_loads), list[_Sheared]()
    for plane in column.euler_loads:
        column.write_ratio(sheet, plane)
        if plane in planes:
            faces = [_sheared(sheet.draft(), column, c, stress) for c in column.across(plane)]
            weakest = _sheared(sheet, column, min(faces, key=lambda s: s.load).connector, stress)
            modes[f"flexural-{plane}"], sheared = weakest.load, sheared + faces
            loads[plane] = 1 / (1 / loads[plane] + 1 / weakest.bowed.shear_stiffness)
        else:
            loads[plane] = _as_one(sheet, column, plane)
            what, curve = f"the member in {plane}", _curve(column, plane)
            modes[f"flexural-{plane}"] = buckling(sheet, plane, what, squash, loads[plane], curve)
    if not planes and stress < column.fy:
        # Beside a cover nothing else holds the chords to their length between connectors.
        load = stress * column.section.area
        modes["chord"] = sheet.step("N,ch", load, "N", "the member at a chord's buckling stress")
    twisting = (f"the member, {column.twisting_mode}", squash)
    critical, curve = column.write_twisting(sheet, loads, "6.3.1.4"), _curve(column, "T")
    modes[column.twisting_mode] = buckling(sheet, "T", *twisting, critical, curve)
    free = buckling(sheet.draft(), "T", *twisting, column.free_to_warp(loads), curve)
    warn_of_warping(sheet, load := min(modes.values()), free)

    ends = (column.member.supports.bottom, column.member.supports.top)
    if any(end.restraint(plane) for end in ends for plane in planes):
        sheet.warn(NOT_HINGED)
    for own in layout.of(BattenedFace):
        if own.panels < 3:
            sheet.warn(f"6.4.1(3) asks for three panels or more; {own.name} has {own.panels}.")
    shears = [_shear(sheet.draft(), own, load) for own in sheared]
    return [sheet.resistance(modes, gamma=1.0), *lacing_shear.most_loaded(shears)]


def _is_open(column: Column, plane: str) -> bool:
    """Whether lacing or battens alone carry its shear."""
    own = [c for c in column.member.layout.spanning if c.face.plane == plane]
    return bool(own) and not any(isinstance(connector, CoveredFace) for connector in own)


def _lost(sheet: Calculation, plates: list[Element], fy: float) -> float:
    def kept(plate: Element) -> float:
        return curves.en_1993_plate(plate.ratio, fy, plate.stiffened)

    return lost_area(sheet, plates, kept, "", "EN 1993-1-5 4.4")


def _effective_area(sheet: Calculation, column: Column) -> float:
    plates, epsilon = elements.of_layout(column.member.layout, "en"), math.sqrt(235 / column.fy)
    write_ratios(sheet, plates, lambda own: (42 if own.stiffened else 14) * epsilon, "Table 5.2")
    lost = _lost(sheet, plates, column.fy)
    if lost and column.arms:
        sheet.warn(
            "The section is of class 4 and not doubly symmetric. The moment from the shift of its"
            " centroid (6.3.1.1(2)) is left out, which overestimates the column."
        )
    return sheet.step("Aeff", column.section.area - lost, "mm2", "effective area")


def _curve(column: Column, plane: str) -> tuple[str, str]:
    """Of the member. Twisting, `T`, takes the curve of the weak axis (6.3.1.4(3))."""
    layout = column.member.layout
    own = _shape_curve(column, layout.components[0], strong=plane == "y")
    compound = len(layout.components) > 1 and (column.shape == "angle" or plane != "y")
    if compound or any(part.patches for part in layout.added):
        return own if own[0] == "d" else _NO_ROW
    return own


def _shape_curve(column: Column, piece: Component, strong: bool) -> tuple[str, str]:
    """Table 6.2."""
    if column.shape != "i":
        rows = {"angle": ("b", "angles"), "channel": ("c", "channels"), "tee": ("c", "tees")}
        return rows.get(column.shape, _NO_ROW)
    (left, right), (low, high) = piece.section.extent(0), piece.section.extent(1)
    tf, deep = piece.flats[-1].thickness, round((high - low) / (right - left), 9) > 1.2
    if column.welded:
        row = "b c" if tf <= 40 else "c d"
    else:
        usual, s460 = ("a b", "a0 a0") if deep and tf <= 40 else ("b c", "a a")
        usual, s460 = ("d d", "c c") if tf > 100 else (usual, s460)
        row = s460 if column.fy >= 460 else usual
    made = "welded" if column.welded else "rolled"
    return row.split()[not strong], f"a {made} I about its {'strong' if strong else 'weak'} axis"


def _chord_stress(sheet: Calculation, column: Column) -> float:
    """On the gross area, at which the weakest chord buckles between its connectors."""
    layout, fy = column.member.layout, column.fy
    if not (length := max((own.chord_length or 0.0 for own in layout.spanning), default=0.0)):
        return fy

    def stress(own: Calculation, chord: Component) -> float:
        area = chord.section.area
        effective = area - _lost(sheet.draft(), elements.of_chord(chord, "en"), fy)
        own.step("Aeff,ch", effective, "mm2", "effective area of a chord")
        critical = math.pi**2 * column.E * area * (least_radius(chord) / length) ** 2
        curve = _shape_curve(column, chord, strong=False)
        return buckling(own, "ch", "a chord", effective * fy, critical, curve) / area

    sheet.step("Lch", length, "mm", "a chord's longest length between connectors", "6.4.2.1")
    return stress(sheet, min(layout.components, key=lambda chord: stress(sheet.draft(), chord)))


def _as_one(sheet: Calculation, column: Column, plane: str) -> float:
    """The critical load in a plane to which 6.4.1 does not apply."""
    load, loose = column.euler_loads[plane], column.at_intervals(plane)
    if not loose:
        return load
    if len(loose) < len(column.across(plane)):
        sheet.warn(
            "6.4 has no rule for lacing or battens opposite a cover. The member counts as one piece"
            " by 6.3.1, and no shear is given for them."
        )
        return load
    chords, a = column.member.layout.components, loose[0].chord_length or 0.0
    if a <= _CLOSELY_SPACED * min(map(least_radius, chords)):
        return load
    sheet.warn(
        f"The angles of a pair are joined every {a:.0f} mm, over the {_CLOSELY_SPACED} i_min within"
        " which they act as one (6.4.4). They count as joined by rigid battens."
    )
    stiffness = math.pi**2 * sum(c.section.bending_stiffness("u") for c in chords) / a**2
    sheet.step(f"Sv,{plane}", stiffness, "N", "shear stiffness with rigid battens", "Eq 6.73")
    return 1 / (1 / load + 1 / stiffness)


def _sides(column: Column, face: Face) -> list[Section]:
    """The two chords of 6.4: all the steel on either side of a face."""
    added = [patch for part in column.member.layout.added for patch in part.patches]
    middle, sides = sum(face.edges) / 2, []
    for first, chords in zip((True, False), face.sides, strict=True):
        plates = [own for own in added if ((own.x, own.y)[face.axis] < middle) == first]
        sides.append(Section((*(own for chord in chords for own in chord.patches), *plates)))
    return sides


def _sheared(sheet: Calculation, column: Column, connector: Connector, stress: float) -> _Sheared:
    """6.4, with each chord's share of the load in proportion to its area."""
    face, member, E = connector.face, column.member, column.E
    plane, area, sides = face.plane, column.section.area, _sides(column, face)

    def step(symbol: str, value: float, unit: str, meaning: str, source: str = "") -> float:
        return sheet.step(f"{symbol},{plane}", value, unit, meaning, source)

    h0 = sides[1].centroid[face.axis] - sides[0].centroid[face.axis]
    step("h0", h0, "mm", f"between the chords' centroids, across {connector.name}")
    inertia = h0**2 * sides[0].area * sides[1].area / area
    if isinstance(connector, BattenedFace):
        ratio, own = column.ratio(column.euler_loads[plane]), face.chord_bending / E
        inertia += 2 * battens.write_efficiency(sheet, ratio, f",{plane}") * own
        step("Ieff", inertia, "mm4", "of the chords' areas, plus 2 mu Ich", "Eq 6.74")
        stiffness, source = battens.panel_stiffness(connector, E, own), "Eq 6.73"
    else:
        step("Ieff", inertia, "mm4", "of the chords' areas", "Eq 6.72")
        stiffness, source = 1 / connector.flexibility, "Figure 6.9"
    length = flexure.effective_length(column.section, member.length, member.supports, plane)
    critical = math.pi**2 * E * inertia / length**2
    step("Ncr", critical, "N", "effective critical load", "6.4.1(6)")
    step("Sv", stiffness, "N", "shear stiffness", source)
    step("e0", length / 500, "mm", "bow, L/500", "6.4.1(1)")
    offsets = first_order(member.length, member.supports, plane)
    bowed = BowedMember(length, critical, stiffness, *offsets)
    if bowed.eccentricity:
        step("e", bowed.eccentricity, "mm", "first-order moment over N, at mid-span")

    # The lighter chord lies further from the centroid. Forces are scaled to half of the area.
    lever = 2 * inertia / (h0 * max(side.area for side in sides))
    kept = 1 - _lost(sheet.draft(), elements.of_plates(member.layout), column.fy) / area
    force, ends = kept * stress * area / 2, (member.supports.bottom, member.supports.top)
    offset = max(abs(getattr(end, f"e{plane}")) for end in ends)
    events = {"mid": (bowed.load_for(force, lever), "a chord buckles at mid-height", "Eq 6.69")}
    if isinstance(connector, BattenedFace):
        events |= _battened(column, connector, bowed, lever, offset)
    elif offset:
        events["end"] = (force / (0.5 + offset / lever), "a chord buckles at an end", "Eq 6.69")
    for tag, (load, event, source) in events.items():
        step(f"N,{tag}", load, "N", f"the load at which {event}", source)
    return _Sheared(connector, bowed, min(load for load, _, _ in events.values()))


def _battened(
    column: Column, own: BattenedFace, bowed: BowedMember, lever: float, offset: float
) -> dict[str, tuple[float, str, str]]:
    face, layout = own.face, column.member.layout
    area = _effective_area(Calculation(_KEY, EN, frozenset()), column) / 2
    sections = [chord.section for chord in layout.components]
    reach = max(abs(edge - s.centroid[face.axis]) for s in sections for edge in s.extent(face.axis))
    modulus = face.chord_bending / column.E / reach

    def chord_stress(load: float) -> float:
        force = load / 2 + max(bowed.moment(load), load * offset) / lever
        return force / area + bowed.shear(load) * own.spacing / 4 / modulus

    def batten_stress(load: float) -> float:
        return battens.batten_stress(own, bowed.shear(load))

    chord = battens.load_at(chord_stress, column.fy, bowed.limit)
    batten = battens.load_at(batten_stress, own.steel.fy, bowed.limit)
    return {
        "end": (chord, "a chord yields under Nch and V a/4", "Figure 6.11"),
        "batten": (batten, "a batten yields", "Figure 6.11"),
    }


def _shear(sheet: Calculation, sheared: _Sheared, load: float) -> Check:
    connector = sheared.connector
    sheet.step("N", load, "N", f"this code's nominal resistance, for {connector.name}")
    shear = sheared.bowed.write_shear(sheet, load)
    if isinstance(connector, LacedFace):
        return lacing_shear.with_bar(connector, sheet, shear)
    return sheet.shear(shear)
