"""The shear that the lacing must carry, the force that it puts in a bar, and the bar's strength."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from femgen.layout.lacing import LacedFace
from femgen.rules import curves
from femgen.rules.aisc import AASHTO, AISC, AISC_INPUTS
from femgen.rules.calculation import Calculation, Check
from femgen.rules.compound_strut import CompoundStrut
from femgen.rules.csa import CSA, CSA_INPUTS
from femgen.rules.eurocode import EN, EN_INPUTS, BowedMember
from femgen.rules.inputs import Keys
from femgen.rules.oic import OIC_INPUTS, THESIS

WEAK_BAR = "The force in a lacing bar exceeds the bar's nominal buckling resistance."

FLAT_RATES = {
    "aisc-360": (AISC, 0.02, "E6.2"),
    "aashto": (AASHTO, 0.02, "thesis Table 4.1"),
    "csa-s16": (CSA, 0.025, "19.1"),
}

_LEAST_SHARE = 0.01
# The member slenderness beyond which the models of studies/shear exceed the equation.
_SINGLE_FALLS_SHORT = 0.75


def proposed_share(slenderness: float, bar_slenderness: float, double: bool) -> float:
    """V/N by the simplified equation of Table 4.7."""
    return max(_LEAST_SHARE, _growth(slenderness) ** 1.38 / _alpha(bar_slenderness, double))


def _alpha(bar_slenderness: float, double: bool) -> float:
    return 41.8 - 3.4 * bar_slenderness if double else 59 - 4.8 * bar_slenderness


def _growth(slenderness: float) -> float:
    # Past pi the cosine would turn the shear down again.
    return 1.5 - math.cos(min(slenderness, math.pi))


def shears(member: CompoundStrut, layout: LacedFace, loads: Mapping[str, float]) -> list[Check]:
    """Each rule's shear at the axial load in N that `loads` gives for its resistance rule.

    A rule is left out where its equation has no finite, positive value.
    """
    lacing = _Lacing(member, layout)
    checks = [
        lacing.proposal(loads["oic"]),
        lacing.full_proposal(loads["oic"]),
        *(lacing.flat_rate(key, loads[key]) for key in FLAT_RATES),
        lacing.eurocode(loads["en-1993"]),
        lacing.australian(loads["oic"]),
    ]
    return [check for check in checks if check]


@dataclass(frozen=True)
class _Lacing:
    member: CompoundStrut
    layout: LacedFace

    @property
    def double(self) -> bool:
        return self.layout.lacing.pattern == "double"

    def proposal(self, load: float) -> Check | None:
        sheet = Calculation("proposal", f"{THESIS}, simplified equation", OIC_INPUTS)
        slenderness, bar = self._write_proposal_terms(sheet, load)
        sheet.calibrated("gamma_V = (h/tw)^2/(b/tf)", self._plate_parameter, 2.6, 1080)
        meaning = "41.8 - 3.4 lambda_lacing" if self.double else "59 - 4.8 lambda_lacing"
        if sheet.step("alpha", _alpha(bar, self.double), "", meaning, "Table 4.7") <= 0:
            return None
        share = proposed_share(slenderness, bar, self.double)
        sheet.step("V/N", share, "", "(1.5 - cos lambda_B)^1.38/alpha, at least 0.01", "Table 4.7")
        return with_bar(self.layout, sheet, share * load)

    def full_proposal(self, load: float) -> Check | None:
        sheet = Calculation("proposal-full", f"{THESIS}, full equation", OIC_INPUTS)
        table, plateau = ("Table 4.5", 0.25) if self.double else ("Table 4.6", 0.5)
        slenderness, bar = self._write_proposal_terms(sheet, load)
        plates = sheet.step("gamma_V", self._plate_parameter, "", "(h/tw)^2/(b/tf)", "Eq 4.3")
        alpha = 41.8 - 3.4 * bar - 0.0017 * plates
        sheet.step("alpha_e", alpha, "", "41.8 - 3.4 lambda_lacing - 0.0017 gamma_V", table)
        if alpha <= 0:
            return None
        beta = sheet.step("beta", 1 if self.double else math.sqrt(2), "", "for the pattern", table)
        power = sheet.step("n", 1 / (0.7 + slenderness / 50), "", "1/(0.7 + lambda_B/50)", table)
        share = _growth(slenderness) ** power / (alpha * beta) if slenderness > plateau else 0.0
        meaning = "(1.5 - cos lambda_B)^n/(alpha_e beta), at least 0.01"
        share = sheet.step("V/N", max(share, _LEAST_SHARE), "", meaning, table)
        return with_bar(self.layout, sheet, share * load)

    def flat_rate(self, key: str, load: float) -> Check:
        return flat_rate(self.layout, key, load, CSA_INPUTS if key == "csa-s16" else AISC_INPUTS)

    def eurocode(self, load: float) -> Check | None:
        sheet = Calculation("en-1993", EN, EN_INPUTS)
        bowed = BowedMember.of(self.member, self.layout.shear_stiffness)
        if load >= bowed.limit:
            return None
        sheet.step("N", load, "N", "axial load: this code's nominal resistance")
        shear = bowed.write_shear(sheet, load)
        sheet.step("V/N", shear / load, "", "that shear over the load")
        return with_bar(self.layout, sheet, shear)

    def australian(self, load: float) -> Check:
        sheet = Calculation("as-4100", f"AS 4100, as in Table 4.1 of {THESIS}", OIC_INPUTS)
        member = self.member
        sheet.step("N", load, "N", "axial load Nu: the O.I.C. resistance")
        squash = sheet.step("Npl", member.section.squash_load, "N", "plastic load")
        slenderness = member.slenderness_ratio("x") * math.sqrt(member.fy / 250)
        sheet.step("lambda_n", slenderness, "", "KL/r sqrt(fy/250), in plane")
        share = max(_LEAST_SHARE, math.pi * (squash / load - 1) / slenderness)
        sheet.step("V/N", share, "", "pi (Npl/Nu - 1)/lambda_n, at least 0.01", "Table 4.1")
        angles = (40, 50) if self.double else (50, 70)
        sheet.calibrated("The lacing's angle in degrees", math.degrees(self.layout.angle), *angles)
        sheet.calibrated("The bars' L/r", self.layout.bar_slenderness_ratio, 0, 140)
        return with_bar(self.layout, sheet, share * load)

    @property
    def _plate_parameter(self) -> float:
        shape = self.member.pair.shape
        return (shape.h / shape.tw) ** 2 / (shape.b / shape.tf)

    def _write_proposal_terms(self, sheet: Calculation, load: float) -> tuple[float, float]:
        """The member's and the bars' relative slenderness, held against the ranges of 4.3.5."""
        member, shape, bar = self.member, self.member.pair.shape, self.layout.bar_slenderness
        slenderness = math.sqrt(member.section.squash_load / member.euler_load("x"))
        sheet.step("N", load, "N", "axial load Nu: the O.I.C. resistance")
        sheet.step("lambda_B", slenderness, "", "in-plane member slenderness", "Eq 4.2")
        sheet.step("lambda_lacing", bar, "", "relative slenderness of a bar", "Eq 4.1")
        sheet.calibrated("The in-plane member slenderness", slenderness, 0, 2.5)
        sheet.calibrated("The bars' relative slenderness", bar, 0.5, 1.8 if self.double else 1.5)
        sheet.calibrated("The web's h/tw", shape.h / shape.tw, 6, 65.8)
        sheet.calibrated("The flange's b/tf", shape.b / shape.tf, 4.9, 20)
        if round(member.fy) != 230:
            sheet.warn("The equation was fitted to steel of fy = 230 MPa only.")
        if not self.double and slenderness > _SINGLE_FALLS_SHORT:
            sheet.warn(
                "Shell models of single lacing this slender carry more shear than the equation"
                " gives, and as much as double lacing. `femgen run` gives this column's."
            )
        if self.layout.lacing.bar.leg:
            sheet.warn("The equation was fitted to flat bars only.")
        if not member.pinned:
            sheet.warn("The rule was fitted to pinned ends; the effective length stands in for L.")
        if member.euler_load("y") < member.euler_load("x"):
            sheet.warn("The equation was fitted to members that buckle in the lacing's plane.")
        return slenderness, bar


def most_loaded(shears: list[Check]) -> list[Check]:
    """Of one rule's for several faces, that whose bars have the least to spare; none of none."""

    def usage(check: Check) -> tuple[float, float]:
        parts = check.parts_kN
        return parts["bar force"] / parts["bar resistance"] if parts else 0.0, check.nominal_kN

    return sorted(shears, key=usage)[-1:]


def flat_rate(layout: LacedFace, key: str, load: float, inputs: Keys) -> Check:
    title, share, source = FLAT_RATES[key]
    sheet = Calculation(key, title, inputs)
    sheet.step("N", load, "N", "axial load: this code's nominal resistance")
    sheet.step("V/N", share, "", "a fixed share", source)
    # These codes let a bar that is joined at its crossing buckle over 70 % of its length.
    factor = 0.7 if layout.lacing.crossing == "riveted" else 1.0
    curve = (curves.csa, "13.3.1") if key == "csa-s16" else (curves.aisc, "AISC E3")
    return with_bar(layout, sheet, share * load, curve, factor)


def with_bar(
    layout: LacedFace,
    sheet: Calculation,
    shear: float,
    curve: tuple[Callable[[float], float], str] | None = None,
    length_factor: float = 1.0,
) -> Check:
    """The bar is pinned at its joints, and follows EN 1993 unless a code has its own curve."""
    double = layout.lacing.pattern == "double"
    bars = layout.face.count * (2 if double else 1)
    letter = "b" if layout.lacing.bar.leg else "c"
    chi, source = curve or (lambda s: curves.en_1993(s, letter), f"EN 1993 curve {letter}")
    sheet.step(
        "V", shear, "N", "shear on both faces together" if layout.face.count > 1 else "shear"
    )
    sheet.step("d", layout.bar_length, "mm", "length of a bar, from joint to joint")
    # The bars pass the shear flow V/h0 from chord to chord, wherever they are fixed. So with
    # rivets outside the centroids a bar carries more than its own slope suggests.
    lever = min(layout.span, layout.face.lever)
    sheet.step("h", lever, "mm", "between the rivet lines, or the chords' centroids if less")
    force = shear * layout.bar_length / (bars * lever)
    sheet.step("Nd", force, "N", f"force in one bar, V d/({bars} h)")
    slenderness = length_factor * layout.bar_slenderness
    sheet.step("lambda_d", slenderness, "", f"of a bar, over {length_factor:g} of its length")
    strength = chi(slenderness) * layout.bar_area * layout.steel.fy
    sheet.step("Nb,d", strength, "N", "nominal buckling resistance of one bar", source)
    if force > strength:
        sheet.warn(WEAK_BAR)
    if layout.lacing.bar.leg:
        sheet.warn(
            "An angle bar is rated as a concentric strut on its gross area. Fixed by one leg,"
            " or with slender legs, it carries less: check it as a single angle (AISC E5)."
        )
    if double and layout.lacing.posts != "none":
        sheet.warn(
            "Posts keep the chords from spreading, so the bars of an X shorten with them. That"
            " compression is not in the bar force, and can be the larger part; `femgen run`"
            " gives the whole."
        )
    return sheet.shear(shear, {"bar force": force, "bar resistance": strength})
