"""The rules of a battened member."""

import math
from collections.abc import Iterator

from femgen.case import Case
from femgen.layout.battens import BattenedFace
from femgen.members import battened
from femgen.rules import aisc, battened_eurocode, battened_parent, csa, curves
from femgen.rules.calculation import Calculation, Check, warned
from femgen.rules.compound_strut import MODES, STRUT, CompoundStrut
from femgen.rules.inputs import POISSON

_BATTEN_SHEAR = 0.02
"""The share of the load that AISC 360 E6.2 asks of lacing."""
_NOTABLY_HIGHER = 1.15
NOT_IN_E6 = (
    "AISC E6 provides for lacing and perforated covers across an open side, not for battens. The"
    " modified slenderness takes their spacing, but not their size."
)


def checks(case: Case) -> list[Check]:
    whole = battened.member(case)
    layout = whole.layout.of(BattenedFace)[0]
    member = CompoundStrut(case, whole.pair, layout.length, layout.spacing, layout.battens.joint)
    reference = classical(member, layout)
    found = [
        reference,
        warned(aisc.resistance(member), [NOT_IN_E6]),
        warned(aisc.aashto(member), [NOT_IN_E6]),
        csa.resistance(member),
        *battened_eurocode.checks(member, layout),
    ]
    if not member.pair.tip_to_tip and member.pair.shape.leg is None:
        found += battened_parent.checks(member, layout)
    common = list(member.common_warnings())
    return [warned(check, [*_left_out(check, reference, layout), *common]) for check in found]


def _left_out(check: Check, reference: Check, layout: BattenedFace) -> Iterator[str]:
    """Only EN 1993 counts both the stiffness and the strength of the battened panels."""
    if check.key == "en-1993":
        return
    if check.nominal_kN > _NOTABLY_HIGHER * reference.nominal_kN:
        yield (
            f"The result is over {_NOTABLY_HIGHER - 1:.0%} above that of `classical`, which counts"
            " the bending of chords and battens in full. It may overestimate this column by far."
        )
    yield from weak_battens(check, layout)


def weak_battens(check: Check, layout: BattenedFace) -> Iterator[str]:
    shear = _BATTEN_SHEAR * check.nominal_kN * 1e3
    if battened_eurocode.batten_stress(layout, shear) > layout.steel.fy:
        yield (
            f"The battens yield under a shear of {_BATTEN_SHEAR:.0%} of this load, and the rule"
            " presumes that they hold. See en-1993, which checks them."
        )


def classical(member: CompoundStrut, layout: BattenedFace) -> Check:
    """Timoshenko's shear-flexible load on the AISC column curve, with two other forms beside it."""
    title = "Timoshenko's battened column, on the AISC column curve"
    sheet = Calculation("classical", title, STRUT | POISSON)
    member.write_section(sheet)
    rigid = sheet.step("Pe,x", member.euler_load("x"), "N", "Euler's load, without shear")
    a = sheet.step("a", layout.spacing, "mm", "spacing of the battens")
    sheet.step("b", layout.face.lever, "mm", "between the chords' centroids")
    sheet.step("Ic", member.chord.Iy, "mm4", "of one chord")
    sheet.step("Ib", layout.batten_inertia, "mm4", "of the battens of both faces")
    of_areas = 1 - 2 * member.chord.Iy / member.section.Iy
    chords = of_areas * a**2 / (24 * member.E * member.chord.Iy)
    elastic = {
        "timoshenko": layout.shear_flexible_load(rigid),
        "bleich": 1 / (1 / rigid + chords + layout.batten_flexibility[0]),
        "lin": layout.clear_length_load(rigid),
    }
    sheet.figures["elastic_load_kN"] = {name: load / 1e3 for name, load in elastic.items()}
    sheet.step("Pcr,x", elastic["timoshenko"], "N", "with shear, on centre lines", "Parent Eq 10")
    sheet.step("Pcr,Bleich", elastic["bleich"], "N", "Bleich's form, unused", "Parent Eq 11")
    sheet.step("Pcr,Lin", elastic["lin"], "N", "on clear lengths, unused", "Parent Eq 12")
    critical = {"x": elastic["timoshenko"], "y": member.euler_load("y")}
    sheet.step("Pcr,y", critical["y"], "N", "Euler's load out of plane")
    squash = member.section.area * member.fy
    shape = member.pair.shape
    root = math.sqrt(member.E / member.fy)
    plates = member.elements(web=shape.flat_web, flange=shape.b)
    if any(plate.ratio > aisc.plate_limit(plate, shape) * root for plate in plates):
        sheet.warn("The chords have slender plates, and this rule leaves out local buckling.")
    if layout.lines and layout.span > layout.face.lever:
        sheet.warn(
            "The rivets lie further apart than the chords' centroids, so the battens are more"
            " flexible than this rule takes them. `femgen buckle` gives a lower critical load."
        )
    return sheet.resistance(
        {MODES[plane]: squash * curves.aisc(math.sqrt(squash / P)) for plane, P in critical.items()}
    )
