"""Battened members by EN 1993-1-1 6.4.3."""

import math
from collections.abc import Callable
from dataclasses import replace

from femgen.layout.battens import BattenedFace
from femgen.rules.calculation import Calculation, Check
from femgen.rules.compound_strut import MODES, CompoundStrut
from femgen.rules.eurocode import (
    EN,
    EN_INPUTS,
    NOT_HINGED,
    BowedMember,
    buckling,
    effective_chord_area,
)


def checks(member: CompoundStrut, layout: BattenedFace) -> list[Check]:
    """The resistance, and the shear that the battens carry under it."""
    sheet, a, fy = Calculation("en-1993", EN, EN_INPUTS), layout.spacing, member.fy
    member.write_section(sheet)
    area = effective_chord_area(sheet, member)
    sheet.step("Lch", a, "mm", "buckling length of a chord", "6.4.3.1")
    between = math.pi**2 * member.E * member.chord.Iy / a**2
    chord = buckling(sheet, "ch", "a chord", area * fy, between)
    bowed, lever = _bowed_member(sheet, member, layout)

    centroid = member.chord.centroid[0]
    modulus = member.chord.Iy / max(centroid, member.pair.shape.b - centroid)
    supports = member.case.supports
    at_end = max(abs(supports.bottom.ex), abs(supports.top.ex))

    def chord_stress(load: float) -> float:
        """The largest force with the largest shear, as the note to 6.4.3.1(1) allows."""
        force = load / 2 + max(bowed.moment(load), load * at_end) / lever
        return force / area + bowed.shear(load) * a / 4 / modulus

    in_plane = {
        "mid": (bowed.load_for(chord, lever), "a chord buckles at mid-height", "Eqs 6.69, 6.71"),
        "end": (
            load_at(chord_stress, fy, bowed.limit),
            "a chord yields under Nch and V a/4",
            "Figure 6.11",
        ),
        "batten": (
            load_at(lambda N: batten_stress(layout, bowed.shear(N)), layout.steel.fy, bowed.limit),
            "a batten yields",
            "Figure 6.11",
        ),
    }
    for tag, (load, event, source) in in_plane.items():
        sheet.step(f"N,{tag}", load, "N", f"the load at which {event}", source)
    modes = {MODES["x"]: min(load for load, _, _ in in_plane.values())}
    sheet.step("KL,y", member.buckling_length("y"), "mm", "out-of-plane buckling length")
    squash, critical = 2 * area * fy, member.euler_load("y")
    modes[MODES["y"]] = buckling(sheet, "y", "the member out of plane", squash, critical)
    if layout.panels < 3:
        sheet.warn(f"6.4.1(3) asks for three panels or more; this member has {layout.panels}.")
    if not member.pinned:
        sheet.warn(NOT_HINGED)

    shears, load = Calculation("en-1993", EN, EN_INPUTS), min(modes.values())
    shears.step("NEd", load, "N", "this rule's resistance")
    shear = bowed.write_shear(shears, load)
    shears.step("Mb", shear * a / 4, "N mm", "in the batten of one face", "Figure 6.11")
    return [sheet.resistance(modes, gamma=1.0), shears.shear(shear)]


def batten_stress(layout: BattenedFace, shear: float) -> float:
    """Under the member's shear: in bending, or in shear as von Mises counts it (Figure 6.11)."""
    bending = shear * layout.spacing / 2 / (layout.batten_area * layout.battens.length / 6)
    force = shear * layout.spacing / layout.face.lever
    return max(bending, math.sqrt(3) * 1.5 * force / layout.batten_area)


def _bowed_member(
    sheet: Calculation, member: CompoundStrut, layout: BattenedFace
) -> tuple[BowedMember, float]:
    """And the lever arm that turns its moment into a chord's force."""
    chord, E = member.chord, member.E
    h0 = sheet.step("h0", layout.face.lever, "mm", "between the chords' centroids")
    ratio = member.write_ratio(sheet, "x")
    efficiency = write_efficiency(sheet, ratio)
    inertia = 0.5 * h0**2 * chord.area + 2 * efficiency * chord.Iy
    sheet.step("Ieff", inertia, "mm4", "0.5 h0^2 Ach + 2 mu Ich", "Eq 6.74")
    length = member.buckling_length("x")
    critical = math.pi**2 * E * inertia / length**2
    sheet.step("Ncr,x", critical, "N", "effective critical load", "6.4.1(6)")
    stiffness = panel_stiffness(layout, E, chord.Iy)
    sheet.step("Sv", stiffness, "N", "shear stiffness of the battened panel", "Eq 6.73")
    sheet.step("e0", length / 500, "mm", "bow, L/500", "6.4.1(1)")
    bowed = replace(BowedMember.of(member, stiffness), critical=critical)
    if bowed.eccentricity:
        sheet.step("e", bowed.eccentricity, "mm", "first-order moment over N, at mid-span")
    return bowed, 2 * inertia / (h0 * chord.area)


def write_efficiency(sheet: Calculation, ratio: float, tag: str = "") -> float:
    efficiency = min(max(2 - ratio / 75, 0.0), 1.0)
    return sheet.step(f"mu{tag}", efficiency, "", "efficiency factor", "Table 6.8")


def panel_stiffness(layout: BattenedFace, E: float, inertia: float) -> float:
    """Sv of Eq 6.73, given the inertia of one chord."""
    a, h0 = layout.spacing, layout.face.lever
    framed = 24 * E * inertia / (a**2 * (1 + 2 * inertia * h0 / (layout.batten_inertia * a)))
    return min(framed, 2 * math.pi**2 * E * inertia / a**2)


def load_at(stress: Callable[[float], float], fy: float, limit: float) -> float:
    """The load at which a stress, which grows without bound towards `limit`, reaches fy."""
    low, high = 0.0, limit
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (middle, high) if stress(middle) < fy else (low, middle)
    return low
