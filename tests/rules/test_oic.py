"""The O.I.C., against hand calculations from the thesis's Tables 5.4 and 6.3."""

import math

import pytest
from pytest import approx

import femgen
from femgen.rules import oic
from tests.support import example

THIN = {"member.chord": {"h": 400, "b": 90, "tw": 5, "tf": 10}, "member.lacing.advance": 450}


def test_the_curves_at_a_slenderness_of_one():
    # There lambda^delta = 1, so chi = phi - sqrt(phi^2 - 1) with phi = 1 + alpha (1 - plateau)/2.
    assert oic.local_curve(1) == approx(1.03125 - math.sqrt(1.03125**2 - 1))
    assert oic.chord_curve(1) == approx(1.1125 - math.sqrt(1.1125**2 - 1))
    assert oic.member_curve(1, tip_to_tip=True) == approx(1.0595 - math.sqrt(1.0595**2 - 1))
    assert oic.member_curve(1, tip_to_tip=False) == approx(1.0935 - math.sqrt(1.0935**2 - 1))


def test_the_local_curve_keeps_post_buckling_strength():
    # 2^0.7 = 1.6245; phi = (1 + 0.1875 + 1.6245)/2 = 1.4060; 1/(1.4060 + 0.5936) = 0.5001.
    assert oic.local_curve(2) == approx(0.5001, abs=1e-4)


def trilinear(x, chi, short, start, end):
    if x <= start:
        return short
    return (
        1 / chi if x > end / chi else (x - start) / (end / chi - start) * (1 / chi - short) + short
    )


@pytest.mark.parametrize("length", [3000, 9000, 15000, 26000, 50000])
def test_every_branch_of_the_interaction(length):
    case = example(THIN | {"member.length": length})
    found, facts = femgen.design(case).check("oic"), femgen.describe(case)
    squash = facts["squash_load_kN"]
    x, y = (
        math.sqrt(squash * 1e3 * length**2 / (math.pi**2 * 200000 * facts[inertia]))
        for inertia in ("Iy_mm4", "Ix_mm4")
    )
    local = oic.local_curve(facts["slenderness"]["local"])
    chord = oic.chord_curve(facts["slenderness"]["chord"])
    assert local < 0.8 and chord < 0.99
    short = 0.22 * local + 0.75
    both = trilinear(x, chord, 1, 0.55, 1.5) * trilinear(x, local, short, 0.95, 2.5)
    in_plane = local * chord * oic.member_curve(x, True) * both * squash
    out_of_plane = (
        local * oic.member_curve(y, True) * trilinear(y, local, short, 0.55, 1.5) * squash
    )
    assert found.parts_kN == approx({"in-plane": in_plane, "out-of-plane": out_of_plane})
    assert (found.governs, found.nominal_kN) == ("in-plane", approx(in_plane))


def test_a_wide_member_is_governed_out_of_plane():
    found = femgen.design(example({"member.width": 500, "member.length": 12000})).check("oic")
    assert found.governs == "out-of-plane"
    assert found.nominal_kN == found.parts_kN["out-of-plane"] < found.parts_kN["in-plane"]


def test_slenderness_in_place_of_a_length_is_the_rule_s_lambda_b():
    found = femgen.design(example({"member.slenderness": 1.3})).check("oic")
    assert found["lambda_B,x"] == approx(1.3)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"member.lacing.pattern": "single"}, "double lacing of flat bars"),
        ({"steel": {"fy": 460, "fu": 540}}, "fy in MPa is 460"),
        ({"member.chord.tw": 3.5}, "h/tw is 109"),
        ({"member.chord.tf": 7}, "b/tf is 12.3"),
        ({"member.lacing.advance": 630}, "angle in degrees is 18.8"),
        ({"member.lacing.bar.thickness": 5}, "does not fail first"),
        ({"supports.top.rotation": "fixed"}, "pinned ends"),
    ],
)
def test_outside_its_range_the_rule_says_so(change, words):
    assert femgen.design(example()).check("oic").warnings == ()
    assert any(words in text for text in femgen.design(example(change)).check("oic").warnings)
