"""Hand calculations from the thesis's Tables 4.1 and 4.5 to 4.7, on the example at lambda_B = 1."""

import math

import pytest
from pytest import approx

import femgen
from femgen.rules.laced import shears_at
from femgen.rules.lacing_shear import proposed_share
from tests.support import example

# One radian gives 1.5 - cos 1 = 0.9597. The rivet lines lie 300 - 86.4 = 213.6 mm apart.
GROWTH = 0.95970
GAMMA_V = (381 / 10.2) ** 2 / (86.4 / 16.5)


def column(overrides=None):
    case = example({"member.slenderness": 1} | (overrides or {}))
    bar = femgen.describe(case)["lacing"]["bar_length_mm"]
    return femgen.design(case), bar, bar / (10 / math.sqrt(12)) / math.pi * math.sqrt(230 / 2e5)


@pytest.mark.parametrize(("pattern", "bars"), [("double", 4), ("single", 2)])
def test_the_thesis_s_equations_and_the_bar_force(pattern, bars):
    design, length, bar = column({"member.lacing.pattern": pattern})
    load = design.resistance_kN["oic"]
    alpha, beta = (41.8 - 3.4 * bar, 1) if bars == 4 else (59 - 4.8 * bar, math.sqrt(2))
    shear = GROWTH**1.38 / alpha * load
    full = GROWTH ** (1 / 0.72) / (41.8 - 3.4 * bar - 0.0017 * GAMMA_V) / beta * load
    assert design.shear_kN["proposal"] == approx(shear, rel=1e-4)
    assert design.shear_kN["proposal-full"] == approx(full, rel=1e-4)
    phi = 0.5 * (1 + 0.49 * (bar - 0.2) + bar**2)
    strength = 600 * 230 / (phi + math.sqrt(phi**2 - bar**2)) / 1e3
    assert design.check("proposal", "shear").parts_kN == approx(
        {"bar force": shear / bars * length / 213.6, "bar resistance": strength}, rel=1e-4
    )


def test_the_codes():
    design, _, _ = column()
    shear, load, sheet = design.shear_kN, design.resistance_kN, design.check("en-1993")
    assert shear["aisc-360"] == approx(0.02 * load["aisc-360"])
    assert shear["aashto"] == approx(0.02 * load["aashto"])
    assert shear["csa-s16"] == approx(0.025 * load["csa-s16"])
    amplifier = 1 - load["en-1993"] / sheet["Ncr,x"] - load["en-1993"] / sheet["Sv"]
    assert shear["en-1993"] == approx(math.pi * load["en-1993"] / 500 / amplifier)
    # At lambda_B = 1, L/r sqrt(fy/250) is pi sqrt(E/250).
    assert shear["as-4100"] == approx((design.squash_load_kN - load["oic"]) / math.sqrt(2e5 / 250))


def test_a_joined_crossing_shortens_the_bar_in_the_american_codes_only():
    design, _, bar = column({"member.lacing.crossing": "riveted"})
    assert design.check("aisc-360", "shear")["Nb,d"] == approx(138 * 0.658 ** ((0.7 * bar) ** 2))
    assert design.check("en-1993", "shear")["lambda_d"] == approx(bar)


def test_the_share_is_at_least_one_percent_and_never_falls_with_length():
    shares = [proposed_share(tenths / 10, 1.0, double=False) for tenths in range(70)]
    assert shares[0] == 0.01 and shares == sorted(shares)


@pytest.mark.parametrize("pattern", ["double", "single"])
def test_the_lower_shear_of_slender_single_lacing_is_doubted(pattern):
    warnings = column({"member.lacing.pattern": pattern})[0].check("proposal", "shear").warnings
    assert any("carry more shear" in text for text in warnings) == (pattern == "single")


def test_a_weak_bar_is_reported():
    design, _, _ = column({"member.lacing.bar.thickness": 3})
    warnings = " ".join(design.check("proposal", "shear").warnings)
    assert "exceeds the bar's" in warnings and "outside the rule's range of 0.5 to 1.8" in warnings


def test_a_rule_without_a_finite_value_is_left_out():
    foil, _, _ = column({"member.lacing.bar.thickness": 0.8})
    assert "proposal" not in foil.shear_kN and all(v > 0 for v in foil.shear_kN.values())
    case = example({"member.slenderness": 2})
    assert "en-1993" not in [check.key for check in shears_at(case, 0.26 * 2944e3)]


def test_rivets_outside_the_centroids_pass_the_shear_flow_of_the_chords():
    """Back to back, h0 is 171.34 mm. One advance passes V/h0 of its length to two bars."""
    back_to_back = {"member.arrangement": "back-to-back", "member.lacing.pattern": "single"}
    design, length, _ = column(back_to_back)
    rule = design.check("aisc-360", "shear")
    assert rule.parts_kN["bar force"] == approx(rule.nominal_kN * length / (2 * 171.34), rel=1e-4)


def test_unequal_end_moments_add_their_shear_in_en_1993():
    """Statics: pins 200 mm to either side, 5 m apart, lean the load by 8 %."""
    centred, leaning = (
        {c.key: c.nominal_kN for c in shears_at(example(ends), 1e6)}["en-1993"]
        for ends in ({}, {"supports.bottom.ex": 200, "supports.top.ex": -200})
    )
    assert leaning - centred == approx(80)


def test_a_weak_bar_puts_every_resistance_in_doubt():
    design, _, _ = column({"member.lacing.bar": {"width": 10, "thickness": 5}})
    assert all("exceeds the bar's" in " ".join(c.warnings) for c in design.of("resistance"))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"member.lacing.bar": {"leg": 40, "thickness": 4}}, "single angle"),
        ({"member.lacing.posts": "all"}, "Posts keep the chords"),
    ],
)
def test_what_the_bar_check_leaves_out_is_said(change, words):
    assert all(words in " ".join(check.warnings) for check in column(change)[0].of("shear"))
