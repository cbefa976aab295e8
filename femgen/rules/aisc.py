"""Two-chord members by AISC 360 chapter E, and by AASHTO, which shares its column curve."""

import math
from collections.abc import Callable
from typing import NamedTuple

from femgen.layout.pair import ChordShape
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

AISC = "AISC 360-22"
AASHTO = "AASHTO LRFD Bridge Design Specifications, 9th edition (2020)"
AISC_INPUTS = STRUT | keys("member", "lacing.joint lacing.crossing battens.joint")
"""AASHTO's too."""


class Clauses(NamedTuple):
    limits: str
    elastic: str
    curve: str
    width: str
    strength: str


AISC_CLAUSES = Clauses("Table B4.1a", "Eq E3-4", "Eqs E3-2, E3-3", "Eq E7-3", "Eqs E3-1, E7-1")
AASHTO_CLAUSES = Clauses("6.9.4.2.1", "6.9.4.1.2", "6.9.4.1.1", "6.9.4.2.2", "6.9.4.2.2")


def resistance(member: CompoundStrut) -> Check:
    """Flexural buckling by E3, with the modified slenderness of E6 and the widths of E7."""
    sheet = Calculation("aisc-360", AISC, AISC_INPUTS)
    back_to_back = not member.pair.tip_to_tip and member.pair.shape.leg is None
    factor = 0.75 if back_to_back else 0.86

    def modified(unit: float, chord: float) -> tuple[float, str]:
        return modified_ratio(unit, chord, factor if member.joint == "welded" else None)

    modes, ratio = _strengths(sheet, member, modified, AISC_CLAUSES)
    limit_slenderness(sheet, ratio)
    return sheet.resistance(modes, phi=0.90)


def limit_slenderness(sheet: Calculation, ratio: float) -> None:
    if ratio > 200:
        sheet.warn(f"KL/r is {ratio:.0f}; it should not exceed 200 (E2).")


def plate_limit(element: Element, shape: ChordShape) -> float:
    """lambda_r over sqrt(E/Fy) of a chord's web or flange (Table B4.1a)."""
    if element.stiffened:
        return 1.49
    return 0.56 if shape.leg is None else 0.45


def aashto(member: CompoundStrut) -> Check:
    sheet = Calculation("aashto", AASHTO, AISC_INPUTS)

    def modified(unit: float, chord: float) -> tuple[float, str]:
        if member.joint != "welded":
            return math.hypot(unit, chord), "6.9.4.3.1, riveted"
        radius = math.sqrt(member.chord.Iy / member.chord.area)
        return aashto_welded(sheet, unit, member.spacing, radius, member.pair.centroid_distance)

    modes, ratio = _strengths(sheet, member, modified, AASHTO_CLAUSES)
    limit_aashto_slenderness(sheet, ratio)
    return sheet.resistance(modes, phi=0.95)


def aashto_welded(
    sheet: Calculation, unit: float, spacing: float, radius: float, distance: float
) -> tuple[float, str]:
    alpha = sheet.step(
        "alpha", distance / (2 * radius), "", "separation ratio h/(2 rib)", "6.9.4.3.1"
    )
    added = 0.82 * alpha**2 / (1 + alpha**2) * (spacing / radius) ** 2
    return math.sqrt(unit**2 + added), "6.9.4.3.1, welded"


def limit_aashto_slenderness(sheet: Calculation, ratio: float) -> None:
    if ratio > 120:
        sheet.warn(
            f"KL/r is {ratio:.0f}; the limit is 120 for primary members and 140 for secondary"
            " ones (6.9.3)."
        )


def limit_chord(sheet: Calculation, chord: float, unit: float) -> None:
    if chord > 0.75 * unit:
        sheet.warn(
            f"A chord's a/ri is {chord:.0f}, above 3/4 of the member's governing slenderness ratio"
            f" of {unit:.0f} (AISC E6.2, AASHTO 6.9.4.3.1)."
        )


def modified_ratio(unit: float, chord: float, welded_factor: float | None) -> tuple[float, str]:
    """(Lc/r)m and its equation. Rivets count as snug-tight bolts, and have no factor Ki."""
    if welded_factor is None:
        return math.hypot(unit, chord), "Eq E6-1"
    if chord <= 40:
        return unit, "Eq E6-2a"
    return math.hypot(unit, welded_factor * chord), f"Eq E6-2b, Ki = {welded_factor}"


def _strengths(
    sheet: Calculation,
    member: CompoundStrut,
    modified: Callable[[float, float], tuple[float, str]],
    clause: Clauses,
) -> tuple[dict[str, float], float]:
    """The nominal strength in each plane, and the governing slenderness ratio."""
    shape, fy, E = member.pair.shape, member.fy, member.E
    elements = member.elements(web=shape.flat_web, flange=shape.b)

    def limit(element: Element) -> float:
        return plate_limit(element, shape) * math.sqrt(E / fy)

    def strength(plane: str, ratio: float) -> float:
        elastic = math.pi**2 * E / ratio**2
        sheet.step(f"Fe,{plane}", elastic, "MPa", "elastic buckling stress", clause.elastic)
        share = curves.aisc(math.sqrt(fy / elastic))
        sheet.step(f"Fn,{plane}", share * fy, "MPa", "nominal stress", clause.curve)
        lost = lost_area(
            sheet,
            elements,
            lambda plate: curves.aisc_plate(plate.ratio, limit(plate), share, plate.stiffened),
            f",{plane}",
            clause.width,
        )
        area = sheet.step(f"Ae,{plane}", member.section.area - 2 * lost, "mm2", "effective area")
        meaning = f"{MODES[plane]} strength, Fn Ae"
        return sheet.step(f"Pn,{plane}", share * fy * area, "N", meaning, clause.strength)

    member.write_section(sheet)
    write_ratios(sheet, elements, limit, clause.limits)
    chord = member.write_chord_ratio(sheet)
    in_plane, source = modified(member.write_ratio(sheet, "x"), chord)
    sheet.step("(KL/r)m", in_plane, "", "modified for shear between the chords", source)
    modes = {MODES["x"]: strength("x", in_plane)}
    modes[MODES["y"]] = strength("y", member.write_ratio(sheet, "y"))
    unit = max(map(member.slenderness_ratio, MODES))
    limit_chord(sheet, chord, unit)
    return modes, max(in_plane, unit)
