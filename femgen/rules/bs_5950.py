"""Flanged cruciforms by BS 5950-1, as Tahir and Shek apply it, and the weight they save."""

import math

from femgen import catalogue
from femgen.catalogue import Profile
from femgen.layout import flexure
from femgen.rules.calculation import Calculation, Check
from femgen.rules.cross_member import CrossMember

BS = "BS 5950-1:2000"

_E = 205000.0
_DENSITY = 7.85e-3
"""In kg/m for each mm2."""
# Table 9: the design strength of each grade up to each thickness in mm.
_THICKNESSES = (16, 40, 63, 80, 100, 150)
_GRADES = {
    275: (275, 265, 255, 245, 235, 225),
    355: (355, 345, 335, 325, 315, 295),
    460: (460, 440, 430, 410, 400),
}
_ROBERTSON = (2.0, 3.5, 5.5, 8.0)
"""Of the strut curves a to d."""
_THICK_FLANGE = 40.0
_WELDING_LOSS = 20.0
"""Of py in MPa, for a section that is welded from plates."""
_LEAST_LENGTH_FACTOR = (1.0, 0.85, 0.7)
"""LE/L with none, one and both ends restrained (Tahir and Shek, Table 1)."""


def resistance(member: CrossMember) -> Check:
    """Flexural buckling on the curve of a beam's major axis, with torsion shown beside it."""
    # The code has a modulus of its own.
    moduli = {key for key in member.inputs if key.endswith(".E") and member.steel.E != _E}
    sheet = Calculation("bs-5950", BS, member.inputs - moduli)
    section, shape = member.section, member.shape
    thickest = max(max(blade.tf, blade.tw) for blade in shape.blades.values())
    py = design_strength(member.fy, thickest)
    epsilon = math.sqrt(275 / py)
    curve = max(_major_curve(blade.h, blade.b, thickest) for blade in shape.blades.values())
    robertson = _ROBERTSON[1 if member.from_plates else curve]
    sheet.step("Ag", section.area, "mm2", "gross area")
    sheet.step("py", py, "MPa", f"design strength at a thickness of {thickest:g} mm", "Table 9")
    if member.from_plates:
        py = sheet.step("py,welded", py - _WELDING_LOSS, "MPa", "for welded plates", "4.7.5")
    sheet.step("E", _E, "MPa", "the code's own modulus", "3.1.3")
    sheet.step("a", robertson, "", "Robertson constant", "Table 23, C.2")
    modes = {}
    for plane, inertia in (("x", section.Iy), ("y", section.Ix)):
        length = _effective_length(member, plane)
        sheet.step(f"LE,{plane}", length, "mm", "effective length", "Table 22")
        ratio = length / math.sqrt(inertia / section.area)
        sheet.step(f"lambda,{plane}", ratio, "", "LE/r", "4.7.2")
        strength = compressive_strength(ratio, py, robertson)
        sheet.step(f"pc,{plane}", strength, "MPa", "compressive strength", "C.1")
        modes[f"flexural-{plane}"] = section.area * strength
        sheet.step(f"Pc,{plane}", section.area * strength, "N", "Ag pc", "4.7.4")

    torsional = sheet.step("Pez", member.torsional_load, "N", "elastic torsional load, not counted")
    if torsional < (flexural := min(map(member.euler_load, "xy"))):
        sheet.warn(
            f"The rule checks flexural buckling only, but the elastic torsional load"
            f" ({torsional / 1e3:.0f} kN, Kz = {member.given.Kz:g}) is below the flexural one"
            f" ({flexural / 1e3:.0f} kN). It overestimates this column; see aisc-360."
        )
    outstand = (13 if member.from_plates else 15) * epsilon
    if any(
        shape.flat_web(axis) / blade.tw > 40 * epsilon or blade.b / 2 / blade.tf > outstand
        for axis, blade in shape.blades.items()
    ):
        sheet.warn("The section is slender (Table 11), and the rule takes its gross area.")
    _compare_weights(sheet, member, member.given.Pr or min(modes.values()))
    return sheet.resistance(modes)


def _major_curve(depth: float, width: float, thickness: float) -> int:
    """Table 23 for a rolled section, with 0 for curve a. An H-section lies one below an I."""
    return (depth <= 1.2 * width) + (thickness > _THICK_FLANGE)


def _effective_length(member: CrossMember, plane: str) -> float:
    """The elastic one, but no less than the code allows for real joints."""
    supports = member.case.supports
    held = sum(end.restraint(plane) > 0 for end in (supports.bottom, supports.top))
    span = flexure.pin_distance(member.length, supports)
    if supports.brace == plane:
        # Each half has one of the ends, and the less restrained half governs.
        span, held = span / 2, held // 2
    return max(member.buckling_length(plane), _LEAST_LENGTH_FACTOR[held] * span)


def design_strength(fy: float, thickness: float) -> float:
    """A grade's nominal yield stress falls with thickness; any other fy is taken as it is."""
    strengths = _GRADES.get(round(fy), (fy,))
    step = sum(thickness > limit for limit in _THICKNESSES)
    return min(fy, strengths[min(step, len(strengths) - 1)])


def compressive_strength(ratio: float, py: float, robertson: float) -> float:
    """The Perry strut formula (Tahir and Shek, Eqs 3 and 4)."""
    euler = math.pi**2 * _E / ratio**2
    perry = max(0.001 * robertson * (ratio - 0.2 * math.pi * math.sqrt(_E / py)), 0.0)
    phi = (py + (perry + 1) * euler) / 2
    return euler * py / (phi + math.sqrt(max(phi**2 - euler * py, 0.0)))


def rolled_resistances(profile: Profile, length: float, fy: float) -> tuple[float, float]:
    """Pcx and Pcy in N of a universal beam or column on its gross area, by Table 23's curves."""
    py = design_strength(fy, profile.tf)
    curve = _major_curve(profile.h, profile.b, profile.tf)
    major, minor = (
        profile.area * compressive_strength(length / math.sqrt(inertia / profile.area), py, a)
        for inertia, a in zip((profile.Ix, profile.Iy), _ROBERTSON[curve:], strict=False)
    )
    return major, minor


def _compare_weights(sheet: Calculation, member: CrossMember, load: float) -> None:
    mass = sheet.step("mass", member.section.area * _DENSITY, "kg/m", "of the cruciform")
    sheet.figures["mass_kg_per_m"] = mass
    length = max(_effective_length(member, plane) for plane in "xy")
    adequate = [
        column
        for column in catalogue.profiles("UC")
        if min(rolled_resistances(column, length, member.fy)) >= load
    ]
    if not adequate:
        return
    column = min(adequate, key=lambda profile: profile.mass)
    meaning = f"of {column.name}, the lightest universal column for {load / 1e3:.0f} kN"
    sheet.step("mass,UC", column.mass, "kg/m", meaning)
    saving = sheet.step("saving", 1 - mass / column.mass, "", "in weight, against that column")
    sheet.figures["universal_column"] = {"name": column.name, "weight_saving": saving}
