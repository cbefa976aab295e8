"""Laced members by EN 1993-1-1 6.4, with the effective widths of EN 1993-1-5."""

import math
from dataclasses import dataclass

from femgen.case.schema import EndConditions
from femgen.layout import flexure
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
from femgen.rules.inputs import at_both_ends

EN = "EN 1993-1-1:2005"
EN_INPUTS = STRUT | at_both_ends("ex")
NOT_HINGED = "6.4 is written for hinged ends. The elastic effective length stands in for L here."


@dataclass(frozen=True)
class BowedMember:
    """The second-order model of 6.4.1, in the plane of the lacing."""

    length: float
    critical: float
    """Ncr of the chords' areas alone."""
    shear_stiffness: float
    eccentricity: float
    """The first-order moment over N, halfway between two supports."""
    lean: float
    """The first-order shear over N."""

    @classmethod
    def of(cls, member: CompoundStrut, shear_stiffness: float) -> "BowedMember":
        length, supports = member.buckling_length("x"), member.case.supports
        critical = math.pi**2 * member.E * _effective_inertia(member) / length**2
        return cls(length, critical, shear_stiffness, *first_order(member.length, supports, "x"))

    @property
    def lever(self) -> float:
        return self.length / 500 + self.eccentricity

    @property
    def limit(self) -> float:
        """The load at which the moment grows without bound."""
        return 1 / (1 / self.critical + 1 / self.shear_stiffness)

    def moment(self, load: float) -> float:
        return load * self.lever / (1 - load / self.limit)

    def shear(self, load: float) -> float:
        """Eq 6.70 knows the moment at mid-length only, so that of unequal end moments adds."""
        return math.pi * self.moment(load) / self.length + self.lean * load

    def write_shear(self, sheet: Calculation, load: float) -> float:
        sheet.step("MEd", self.moment(load), "N mm", "second-order moment", "6.4.1(6)")
        if self.lean:
            sheet.step("V1", self.lean * load, "N", "first-order shear, from the pins' offsets")
        meaning = "pi MEd/L + V1" if self.lean else "pi MEd/L"
        return sheet.step("VEd", self.shear(load), "N", meaning, "Eq 6.70")

    def load_for(self, chord_force: float, distance: float) -> float:
        """The N at which N/2 + M/h0 is that force: the lower root of Eq 6.69."""
        middle = 0.5 + chord_force / self.limit + self.lever / distance
        return 2 * chord_force / (middle + math.sqrt(middle**2 - 2 * chord_force / self.limit))


def resistance(member: CompoundStrut, shear_stiffness: float) -> Check:
    """In plane, the load at which a chord buckles between joints; out of plane, 6.3.1."""
    sheet = Calculation("en-1993", EN, EN_INPUTS)
    member.write_section(sheet)
    area = effective_chord_area(sheet, member)
    critical = math.pi**2 * member.E * member.chord.Iy / member.spacing**2
    sheet.step("Lch", member.spacing, "mm", "buckling length of a chord", "Figure 6.8")
    chord = buckling(sheet, "ch", "a chord", area * member.fy, critical)
    modes = {MODES["x"]: _in_plane(sheet, member, shear_stiffness, chord)}
    sheet.step("KL,y", member.buckling_length("y"), "mm", "out-of-plane buckling length")
    squash, critical = 2 * area * member.fy, member.euler_load("y")
    modes[MODES["y"]] = buckling(sheet, "y", "the member out of plane", squash, critical)
    if not member.pinned:
        sheet.warn(NOT_HINGED)
    return sheet.resistance(modes, gamma=1.0)


def first_order(length: float, supports: EndConditions, plane: str) -> tuple[float, float]:
    """The larger mid-span moment and the larger shear that eccentric pins give for 1 N."""
    bottom, top = (getattr(end, f"e{plane}") for end in (supports.bottom, supports.top))
    span = flexure.pin_distance(length, supports)
    if supports.brace != plane:
        return abs(bottom + top) / 2, abs(bottom - top) / span
    # The three-moment equation for two equal spans.
    braced = -(bottom + top) / 4
    return (
        max(abs(end + braced) / 2 for end in (bottom, top)),
        max(abs(end - braced) / (span / 2) for end in (bottom, top)),
    )


def _effective_inertia(member: CompoundStrut) -> float:
    return 0.5 * member.pair.centroid_distance**2 * member.chord.area


def effective_chord_area(sheet: Calculation, member: CompoundStrut) -> float:
    shape, fy = member.pair.shape, member.fy
    elements = member.elements(web=shape.flat_web, flange=shape.flat_flange)

    def class_3(element: Element) -> float:
        return (42 if element.stiffened else 14) * math.sqrt(235 / fy)

    write_ratios(sheet, elements, class_3, "Table 5.2")
    lost = lost_area(
        sheet,
        elements,
        lambda plate: curves.en_1993_plate(plate.ratio, fy, plate.stiffened),
        "",
        "EN 1993-1-5 4.4",
    )
    return sheet.step("Aeff,ch", member.chord.area - lost, "mm2", "effective area of a chord")


def buckling(
    sheet: Calculation,
    tag: str,
    what: str,
    squash: float,
    critical: float,
    curve: tuple[str, str] = ("c", "channels"),
) -> float:
    """`curve` is its letter, and what Table 6.2 gives it for."""
    sheet.step(f"Ncr,{tag}", critical, "N", f"elastic critical load of {what}")
    slenderness = math.sqrt(squash / critical)
    sheet.step(f"lambda,{tag}", slenderness, "", "sqrt(Aeff fy/Ncr)", "6.3.1.2")
    chi = curves.en_1993(slenderness, curve[0])
    sheet.step(f"chi,{tag}", chi, "", f"curve {curve[0]}, for {curve[1]}", "Eq 6.49, Table 6.2")
    return sheet.step(f"Nb,{tag}", chi * squash, "N", f"resistance of {what}", "Eqs 6.47, 6.48")


def _in_plane(
    sheet: Calculation, member: CompoundStrut, shear_stiffness: float, chord: float
) -> float:
    bowed, distance = BowedMember.of(member, shear_stiffness), member.pair.centroid_distance
    sheet.step("h0", distance, "mm", "between the chords' centroids")
    sheet.step("Ieff", _effective_inertia(member), "mm4", "0.5 h0^2 Ach", "Eq 6.72")
    sheet.step("KL,x", bowed.length, "mm", "in-plane buckling length")
    sheet.step("Ncr,x", bowed.critical, "N", "effective critical load", "6.4.1(6)")
    sheet.step("Sv", shear_stiffness, "N", "shear stiffness of the lacing", "Figure 6.9")
    sheet.step("e0", bowed.length / 500, "mm", "bow, L/500", "6.4.1(1)")
    if bowed.eccentricity:
        sheet.step("e", bowed.eccentricity, "mm", "first-order moment over N, at mid-span")
    load = bowed.load_for(chord, distance)
    sheet.step("MEd", bowed.moment(load), "N mm", "second-order moment at N,x", "6.4.1(6)")
    sheet.step("N,x", load, "N", "the load at which N/2 + MEd/h0 = Nb,ch", "Eqs 6.69, 6.71")
    supports = member.case.supports
    if offset := max(abs(supports.bottom.ex), abs(supports.top.ex)):
        at_end = chord / (0.5 + offset / distance)
        sheet.step("N,end", at_end, "N", "the same under the larger end's first-order moment")
        return min(load, at_end)
    return load
