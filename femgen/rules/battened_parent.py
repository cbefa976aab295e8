"""Parent's Eqs 10 to 12 for back-to-back channels with battens.

They were tuned to members of two panels: the whole section's inertia stands in for a chord's, and
the nominal strength for Euler's load. `battened.classical` has the forms they started from.
"""

import math

from femgen.layout.battens import BattenedFace, shear_flexible_load
from femgen.rules import aisi
from femgen.rules.calculation import Calculation, Check, warned
from femgen.rules.compound_strut import CHORDS, CONNECTORS, MODES, STRUT, CompoundStrut
from femgen.rules.inputs import POISSON
from femgen.rules.periodically_closed import PARENT

_INCH = 25.4
# Psi and Omega of the critical shear ratio, for a length of about 1, 2 and 3 times 20 in.
_CURVES = {1: (10.0, 0.55), 2: (7.5, 0.65), 3: (5.0, 0.75)}


def checks(member: CompoundStrut, layout: BattenedFace) -> list[Check]:
    found = [_timoshenko(member, layout), _bleich(member, layout)]
    if curve := _CURVES.get(round(layout.length / (20 * _INCH))):
        found.append(_shear_ratio(member, layout, *curve))
    if layout.panels == 2:
        return found
    warning = (
        f"The rule was tuned to members of two panels, and this one has {layout.panels}. It all but"
        " ignores the chords' bending between battens; see the rule `classical`."
    )
    return [warned(check, [warning]) for check in found]


def _timoshenko(member: CompoundStrut, layout: BattenedFace) -> Check:
    sheet = Calculation("parent-10", f"{PARENT}, after Timoshenko", STRUT | POISSON)
    whole, bending = _as_a_whole(sheet, member, layout)
    battens = bending + layout.batten_flexibility[1]
    load = shear_flexible_load(whole, battens, member.E * member.section.Iy, layout.spacing)
    sheet.step("Pcr", load, "N", "with Pn for Euler's load and Iyt for Ic", "Eq 10")
    return sheet.resistance({"battened": load}, phi=0.85)


def _bleich(member: CompoundStrut, layout: BattenedFace) -> Check:
    sheet = Calculation("parent-11", f"{PARENT}, after Bleich", STRUT)
    whole, bending = _as_a_whole(sheet, member, layout)
    of_areas = member.chord.area * layout.face.lever**2 / 2
    sheet.step("I0", of_areas, "mm4", "Ac b^2/2")
    chords = (
        math.pi**2 * of_areas / (24 * member.section.Iy) * (layout.spacing / layout.length) ** 2
    )
    load = whole / (1 + chords + whole * bending)
    sheet.step("Pc", load, "N", "with Pn for Euler's load and Iyt for Ic", "Eq 11")
    return sheet.resistance({"battened": load}, phi=0.85)


def _shear_ratio(member: CompoundStrut, layout: BattenedFace, psi: float, omega: float) -> Check:
    # Its own K takes the place of the supports.
    sheet = Calculation(
        "parent-12", f"{PARENT}, critical shear ratio", CHORDS | CONNECTORS | POISSON
    )
    member.write_section(sheet)
    length, distance = layout.length, layout.face.lever
    # Eq 12's second bracket is the shear flexibility times the chords' axial stiffness.
    mu = (member.chord.Iy / member.chord.area + distance**2 / 4) / length**2
    mu *= member.section.axial_stiffness * layout.flexibility
    sheet.step("mu", mu, "", "shear flexibility", "Eq 12")
    ratio = psi * math.exp(-min((15 * mu) ** omega, 50))
    sheet.step("CRITrat", ratio, "", f"with Psi = {psi:g} and Omega = {omega:g}")
    factor = sheet.step("K", ratio**-0.5, "", "effective length factor, for both axes")
    critical = math.pi**2 * member.E * min(map(member.inertia, MODES)) / (factor * length) ** 2
    if factor * length < max(map(member.buckling_length, MODES)):
        sheet.warn(
            f"Its K of {factor:.2f} was fitted to members with welded ends and takes the place of"
            " this case's supports, which restrain less. It overestimates this column."
        )
    return sheet.resistance({"battened": _strength(sheet, member, critical)}, phi=0.85)


def _as_a_whole(
    sheet: Calculation, member: CompoundStrut, layout: BattenedFace
) -> tuple[float, float]:
    """The strength without shear, and the flexibility of a batten: the paper counts one face."""
    member.write_section(sheet)
    sheet.step("Iyt", member.section.Iy, "mm4", "of the whole column")
    sheet.step("Ib", layout.batten_inertia / 2, "mm4", "of one batten plate")
    whole = _strength(sheet, member, min(map(member.euler_load, MODES)))
    return whole, 2 * layout.batten_flexibility[0]


def _strength(sheet: Calculation, member: CompoundStrut, critical: float) -> float:
    area, fy = member.section.area, member.fy
    sheet.step("Pe", critical, "N", "the lower of the two Euler loads")
    stress = aisi.nominal_stress(sheet, "", fy, area * fy, critical)
    elements = aisi.channel_elements(member.pair.shape)
    area -= 2 * aisi.area_lost(sheet, "", elements, stress, member.E)
    return sheet.step("Pn", stress * area, "N", "nominal strength as a whole, Fn Ae")
