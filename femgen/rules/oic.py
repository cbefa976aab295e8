"""The Overall Interaction Concept for laced columns (Chhoeng 2025, chapters 5 and 6).

L is local buckling, G that of a chord between connectors, and B that of the built-up member.
"""

import math
from typing import NamedTuple

import numpy as np

from femgen.layout.finite_strip import local_buckling
from femgen.layout.lacing import LacedFace
from femgen.members.isolated import CHORD_PLATEAU
from femgen.rules import curves
from femgen.rules.calculation import Calculation, Check
from femgen.rules.compound_strut import MODES, STRUT, CompoundStrut
from femgen.rules.inputs import POISSON

THESIS = "Chhoeng (2025)"
OIC_INPUTS = STRUT | POISSON


def local_curve(slenderness: float) -> float:
    return curves.ayrton_perry(slenderness, 0.125, 0.5, delta=0.7)


def chord_curve(slenderness: float) -> float:
    return curves.ayrton_perry(slenderness, 0.25, CHORD_PLATEAU)


def member_curve(slenderness: float, tip_to_tip: bool) -> float:
    return curves.ayrton_perry(slenderness, 0.14 if tip_to_tip else 0.22, 0.15)


def short_column_factor(chi_local: float) -> float:
    """k_L of Eq 6.8."""
    return 0.22 * chi_local + 0.75


def interaction(slenderness: float, chi: float, short: float, start: float, end: float) -> float:
    """The trilinear form of Eqs 5.14, 5.15 and 6.7: `short` up to `start`, 1/chi from end/chi."""
    return float(np.interp(slenderness, [start, end / chi], [short, 1 / chi]))


class _Curve(NamedTuple):
    slenderness: float
    chi: float


def resistance(member: CompoundStrut, layout: LacedFace) -> Check:
    sheet = Calculation("oic", f"O.I.C., {THESIS}", OIC_INPUTS)
    squash = sheet.step("Npl", member.section.squash_load, "N", "plastic load", "Eq 5.1")
    local, chord = _local(sheet, member).chi, _chord(sheet, member).chi
    short = sheet.step("kL", short_column_factor(local), "", "0.22 chi_L + 0.75", "Eq 6.8")

    slenderness, chi = _member(sheet, member, "x")
    with_chord = _chord_interaction(sheet, slenderness, chord)
    with_local = interaction(slenderness, local, short, 0.95, 2.5)
    sheet.step("fL/GB", with_local, "", "interaction of local buckling with both", "Eq 5.15")
    load = local * chord * chi * with_chord * with_local * squash
    modes = {MODES["x"]: sheet.step("Nu,x", load, "N", "in-plane resistance", "Eqs 5.4, 5.5")}

    slenderness, chi = _member(sheet, member, "y")
    with_local = interaction(slenderness, local, short, 0.55, 1.5)
    sheet.step("fL/B", with_local, "", "interaction of local and member buckling", "Eq 6.7")
    load = local * chi * with_local * squash
    modes[MODES["y"]] = sheet.step("Nu,y", load, "N", "out-of-plane resistance", "Eq 6.4")

    _warn_of_range(sheet, member, layout, in_plane=modes[MODES["x"]] <= modes[MODES["y"]])
    return sheet.resistance(modes)


def isolated(member: CompoundStrut, isolate: str, squash: float) -> Check:
    """The curve that was fitted to the constrained model of that name, on that model's Npl."""
    title = f"O.I.C., {THESIS}, {isolate} buckling alone"
    sheet = Calculation("oic", title, OIC_INPUTS | {"isolate"})
    sheet.step("Npl", squash, "N", "plastic load", "Eq 5.1")
    if isolate in ("local", "chord"):
        chi = (_local if isolate == "local" else _chord)(sheet, member).chi
        return sheet.resistance({isolate: chi * squash})
    slenderness, chi = _member(sheet, member, "x")
    if isolate == "chord+member":
        chord = _chord(sheet, member).chi
        chi *= chord * _chord_interaction(sheet, slenderness, chord)
    out_of_plane = _member(sheet, member, "y").chi
    return sheet.resistance({MODES["x"]: chi * squash, MODES["y"]: out_of_plane * squash})


def _local(sheet: Calculation, member: CompoundStrut) -> _Curve:
    shape = member.pair.shape
    stress = local_buckling(shape.component.plates, shape.web_steel.E, shape.web_steel.nu).stress
    sheet.step("sigma_cr,L", stress, "MPa", "local critical stress of a chord", "finite strips")
    slenderness = math.sqrt(member.chord.squash_load / (stress * member.chord.area))
    sheet.step("lambda_L", slenderness, "", "local slenderness", "Eq 5.6")
    meaning = "alpha 0.125, plateau 0.5, delta 0.7"
    chi = sheet.step("chi_L", local_curve(slenderness), "", meaning, "Table 5.4")
    return _Curve(slenderness, chi)


def _chord(sheet: Calculation, member: CompoundStrut) -> _Curve:
    sheet.step("LG", member.spacing, "mm", "spacing of a chord's connectors")
    critical = math.pi**2 * member.chord.bending_stiffness("x") / member.spacing**2
    sheet.step("Ncr,G", critical, "N", "critical load of one chord", "Eq 5.7")
    slenderness = math.sqrt(member.chord.squash_load / critical)
    sheet.step("lambda_G", slenderness, "", "chord slenderness", "Eq 5.6")
    chi = sheet.step("chi_G", chord_curve(slenderness), "", "alpha 0.25, plateau 0.1", "Table 5.4")
    return _Curve(slenderness, chi)


def _member(sheet: Calculation, member: CompoundStrut, plane: str) -> _Curve:
    mode, tip_to_tip = MODES[plane], member.pair.tip_to_tip
    equation, table = ("Eqs 5.6, 5.7", "Table 5.4") if plane == "x" else ("Eq 6.3", "Table 6.3")
    sheet.step(f"LB,{plane}", member.buckling_length(plane), "mm", f"{mode} buckling length")
    critical = member.euler_load(plane)
    sheet.step(f"Ncr,B,{plane}", critical, "N", "Euler load, without shear", equation)
    slenderness = math.sqrt(member.section.squash_load / critical)
    sheet.step(f"lambda_B,{plane}", slenderness, "", f"{mode} member slenderness", equation)
    meaning = f"alpha {0.14 if tip_to_tip else 0.22}, plateau 0.15"
    chi = sheet.step(f"chi_B,{plane}", member_curve(slenderness, tip_to_tip), "", meaning, table)
    return _Curve(slenderness, chi)


def _chord_interaction(sheet: Calculation, slenderness: float, chi_chord: float) -> float:
    factor = interaction(slenderness, chi_chord, 1.0, 0.55, 1.5)
    return sheet.step("fG/B", factor, "", "interaction of chord and member buckling", "Eq 5.14")


def _warn_of_range(
    sheet: Calculation, member: CompoundStrut, layout: LacedFace, in_plane: bool
) -> None:
    """The ranges of 5.4.5 or of 6.3.1, whichever plane governs."""
    shape, lacing = member.pair.shape, layout.lacing
    if lacing.pattern != "double" or lacing.bar.leg or lacing.joint != "riveted":
        sheet.warn("The rule was fitted to riveted double lacing of flat bars only.")
    if not member.pinned:
        sheet.warn("The rule was fitted to pinned ends; the effective length stands in for L.")
    if shape.leg is not None:
        sheet.warn(
            "The rule was fitted to channels of one piece. The local critical stress takes each"
            " angle and the plate behind it as one wall, which rivets do not make them."
        )
    for steel in (shape.web_steel, shape.flange_steel):
        sheet.calibrated("fy in MPa", steel.fy, 230, 350)
    sheet.calibrated("The chord's depth in mm", shape.h, 152, 1021)
    sheet.calibrated("The web's h/tw", shape.h / shape.tw, 6, 97)
    sheet.calibrated("The flange's b/tf", shape.b / shape.tf, 4, 10.7)
    angles = (25, 90) if in_plane else (20, 60)
    sheet.calibrated("The lacing's angle in degrees", math.degrees(layout.angle), *angles)
    if not in_plane:
        sheet.calibrated("The bars' relative slenderness", layout.bar_slenderness, 0.6, 1.8)
    elif layout.bar_slenderness > 1.8:
        sheet.warn(
            f"The bars' relative slenderness is {layout.bar_slenderness:.3g}; the rule was fitted"
            " to lacing that does not fail first, which the thesis puts at 1.8 or less."
        )
