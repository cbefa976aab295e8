"""The codes' resistances, against the AISC Design Examples v16.0 and hand calculations.

The hand calculations start from the plates' dimensions and use nothing of femgen.
"""

import math

import pytest
from pytest import approx

import femgen
from femgen.rules import aisc, curves
from tests.support import example

E = 200000.0

# Two channels 400 x 100 x 6 x 10, tip to tip, 320 mm wide and 9 m long, in 350 MPa steel.
# The 8400 mm between the tie plates hold 14 panels of 600 mm. The rivet lines are 220 mm apart.
SLENDER_WEB = {
    "member.chord": {"h": 400, "b": 100, "tw": 6, "tf": 10},
    "member.width": 320,
    "member.length": 9000,
    "member.lacing.advance": 600,
    "member.lacing.bar": {"width": 60, "thickness": 16},
    "steel": {"fy": 350, "fu": 450},
}
A_CH = 400 * 6 + 2 * 94 * 10
CENTROID = (2400 * 3 + 1880 * 53) / A_CH
I_CH = 400 * 6**3 / 12 + 2400 * (CENTROID - 3) ** 2 + 20 * 94**3 / 12 + 1880 * (53 - CENTROID) ** 2
H0 = 320 - 2 * CENTROID
I_IN = 2 * I_CH + A_CH * H0**2 / 2
I_OUT = 2 * (100 * 400**3 - 94 * 380**3) / 12
R_CH, R_IN, R_OUT = (math.sqrt(i / A_CH) for i in (I_CH, I_IN / 2, I_OUT / 2))


def check(key, overrides=None, quantity="resistance"):
    return femgen.design(example(SLENDER_WEB | (overrides or {}))).check(key, quantity)


@pytest.mark.parametrize(("ratio", "kips"), [(51.3, 349), (103, 210), (154, 96.8)])
def test_aisc_example_e1e_w16x31_with_its_slender_web(ratio, kips):
    share = curves.aisc(ratio / math.pi * math.sqrt(50 / 29000))
    kept = curves.aisc_plate(51.6, 35.9, share, stiffened=True)
    # The example rounds each step to three figures.
    assert share * 50 * (9.13 - (1 - kept) * 14.2 * 0.275) == approx(kips, rel=0.005)


def test_aisc_example_e2_effective_width_of_a_built_up_web():
    assert 15 * curves.aisc_plate(60, 35.9, 28.9 / 50, stiffened=True) == approx(12.6, abs=0.05)


def test_aisc_example_e5_modified_slenderness_of_welded_angles():
    assert aisc.modified_ratio(56.8, 44.5, 0.5)[0] == approx(61.0, abs=0.05)


def aisc_by_hand(ratio):
    fe = math.pi**2 * E / ratio**2
    fn = 0.658 ** (350 / fe) * 350
    limit = 1.49 * math.sqrt(E / 350)
    assert limit * math.sqrt(350 / fn) < 380 / 6 and 0.56 * math.sqrt(E / 350) > 100 / 10
    root = math.sqrt((1.31 * limit / (380 / 6)) ** 2 * 350 / fn)
    web = 380 * (1 - 0.18 * root) * root
    return fn * 2 * (A_CH - (380 - web) * 6) / 1e3


def test_aisc_riveted():
    found = check("aisc-360")
    in_plane = aisc_by_hand(math.hypot(9000 / R_IN, 600 / R_CH))
    assert found.parts_kN == approx(
        {"in-plane": in_plane, "out-of-plane": aisc_by_hand(9000 / R_OUT)}
    )
    assert (found.nominal_kN, found.factored_kN) == approx((in_plane, 0.9 * in_plane))
    assert check("aashto").factored_kN == approx(0.95 * in_plane)


@pytest.mark.parametrize(("advance", "added"), [(600, 0), (1400, 0.86 * 1400 / R_CH)])
def test_aisc_welded_lacing_is_modified_only_above_a_chord_ratio_of_40(advance, added):
    found = check("aisc-360", {"member.lacing.joint": "welded", "member.lacing.advance": advance})
    assert found.parts_kN["in-plane"] == approx(aisc_by_hand(math.hypot(9000 / R_IN, added)))


def test_aisc_back_to_back_channels_take_ki_of_three_quarters():
    welded = {"member.lacing.joint": "welded", "member.lacing.advance": 1400}
    found = check("aisc-360", welded | {"member.arrangement": "back-to-back"})
    radius = math.hypot(R_CH, 60 + CENTROID)
    assert found["(KL/r)m"] == approx(math.hypot(9000 / radius, 0.75 * 1400 / R_CH))


def test_aashto_welded():
    alpha = H0 / (2 * R_CH)
    ratio = math.sqrt((9000 / R_IN) ** 2 + 0.82 * alpha**2 / (1 + alpha**2) * (600 / R_CH) ** 2)
    assert check("aashto", {"member.lacing.joint": "welded"}).nominal_kN == approx(
        aisc_by_hand(ratio)
    )


def test_a_slender_flange_loses_width_in_every_code():
    wide = {"member.chord.tf": 4, "member.length": 3000}
    american = check("aisc-360", wide)
    root = 1.49 * 0.56 * math.sqrt(E / 350) / 25 * math.sqrt(350 / american["Fn,x"])
    assert american["be,flange,x"] == approx(100 * (1 - 0.22 * root) * root)
    assert check("csa-s16", wide)["be,flange"] == approx(4 * 200 / math.sqrt(350))
    plate = 94 / 4 / (28.4 * math.sqrt(235 / 350) * math.sqrt(0.43))
    assert check("en-1993", wide)["be,flange"] == approx(94 * (plate - 0.188) / plate**2)


def test_csa():
    area = 2 * (A_CH - (380 - 6 * 670 / math.sqrt(350)) * 6)
    slenderness = math.hypot(9000 / R_IN, 600 / R_CH) * math.sqrt(350 / E) / math.pi
    load = area * 350 / (1 + slenderness**2.68) ** (1 / 1.34)
    assert check("csa-s16").nominal_kN == approx(load / 1e3)


def curve_c(squash, critical):
    slenderness = math.sqrt(squash / critical)
    phi = 0.5 * (1 + 0.49 * (slenderness - 0.2) + slenderness**2)
    return min(1, 1 / (phi + math.sqrt(phi**2 - slenderness**2))) * squash


@pytest.mark.parametrize("offset", [0, 40])
def test_en_1993_loads_the_chord_to_exactly_its_resistance(offset):
    plate = 380 / 6 / (28.4 * math.sqrt(235 / 350) * 2)
    area = A_CH - (1 - (plate - 0.22) / plate**2) * 380 * 6
    found = check("en-1993", {"supports.bottom.ex": offset, "supports.top.ex": offset})
    load = found.parts_kN["in-plane"] * 1e3
    inertia = 0.5 * H0**2 * A_CH
    stiffness = 4 * E * 60 * 16 * 600 * H0**2 / math.hypot(600, 220) ** 3
    amplifier = 1 - load / (math.pi**2 * E * inertia / 9000**2) - load / stiffness
    moment = load * (9000 / 500 + offset) / amplifier
    chord = curve_c(area * 350, math.pi**2 * E * I_CH / 600**2)
    assert amplifier > 0
    assert load / 2 + moment * H0 * A_CH / (2 * inertia) == approx(chord)
    out_of_plane = curve_c(2 * area * 350, math.pi**2 * E * I_OUT / 9000**2)
    assert found.parts_kN["out-of-plane"] == approx(out_of_plane / 1e3)


def test_en_1993_checks_the_ends_under_double_curvature():
    found = check("en-1993", {"supports.bottom.ex": 200, "supports.top.ex": -200})
    assert found.nominal_kN * (0.5 + 200 / H0) == approx(found["Nb,ch"])


def test_single_lacing_holds_a_chord_at_every_other_joint():
    assert check("aisc-360", {"member.lacing.pattern": "single"})["a"] == 1200


def test_fixed_ends_halve_the_length_and_are_outside_the_eurocode_model():
    found = check(
        "en-1993", {"supports.bottom.rotation": "fixed", "supports.top.rotation": "fixed"}
    )
    assert found["KL,x"] == approx(4500, rel=1e-3)
    assert any("hinged ends" in warning for warning in found.warnings)


def test_a_chord_of_two_steels_is_rated_at_the_weaker():
    chord = {"angle": {"leg": 75, "t": 8}, "plate": {"h": 400, "t": 6, "steel": {"fy": 250}}}
    found = check("aisc-360", {"member.chord": chord})
    assert (found["fy"], found["b/t,web"], found["b/t,flange"]) == approx((250, 325 / 6, 75 / 8))


WELL_DETAILED = {"member.lacing.advance": 200, "member.lacing.crossing": "riveted"}


def test_a_well_detailed_column_breaks_no_limit():
    (warning,) = femgen.design(example(WELL_DETAILED)).warnings
    assert warning.endswith("member.lacing.crossing is ignored.") and "aisc" not in warning


@pytest.mark.parametrize(
    ("change", "words", "rules"),
    [
        ({"member.lacing.advance": 250}, "the least is 45", "aisc-360 aashto csa-s16"),
        ({"member.lacing.crossing": "free"}, "joined where", "aisc-360 aashto"),
        ({"member.lacing.bar.thickness": 6}, "limit is 140", "csa-s16"),
        ({"member.lacing.bar.thickness": 4}, "limit is 200", "aisc-360 aashto"),
        ({"member.tie_plates.length": 200}, "shorter than", "aisc-360 aashto csa-s16"),
        ({"member.tie_plates.thickness": 4}, "thinner than", "aisc-360 aashto"),
        ({"member.tie_plates": None}, "required at the ends", "aisc-360 aashto csa-s16 en-1993"),
        ({"member.length": 17000}, "120 for primary", "aashto"),
        ({"member.length": 27000}, "KL/r is 2", "aisc-360 aashto csa-s16"),
        ({"member.lacing.advance": 900}, "above 3/4", "aisc-360 aashto"),
        ({"member.lacing.advance": 2200}, "at least 3 modules", "en-1993"),
    ],
)
def test_each_detailing_limit_is_reported_by_the_codes_that_have_it(change, words, rules):
    checks = femgen.design(example(WELL_DETAILED | change)).of("resistance")
    warning = [c.key for c in checks if any(words in text for text in c.warnings)]
    assert warning == rules.split()


@pytest.mark.parametrize(("top", "lever", "lean"), [(-60, 30, 60 / 4500), (60, 15, 90 / 4500)])
def test_en_1993_takes_each_span_of_a_braced_member(top, lever, lean):
    """Two equal spans: opposite end moments leave none at the brace, and equal ones minus half."""
    ends = {"supports.bottom.ex": 60, "supports.top.ex": top, "supports.brace": "x"}
    shear = check("en-1993", ends, "shear")
    assert (check("en-1993", ends)["e"], shear["V1"] / shear["N"]) == approx((lever, lean))


def test_chords_that_run_free_beyond_the_tie_plates_are_reported():
    design = femgen.design(example({"member.length": 9000, "member.tie_plates.offset": 2000}))
    assert all("not connected over 2000" in " ".join(c.warnings) for c in design.of("resistance"))


def test_the_oic_holds_each_steel_of_a_chord_against_its_range():
    angle = {"leg": 75, "t": 8, "steel": {"fy": 460, "fu": 560}}
    found = check("oic", {"member.chord": {"angle": angle, "plate": {"h": 400, "t": 6}}})
    assert "fy in MPa is 460" in " ".join(found.warnings)
    assert "channels of one piece" in " ".join(found.warnings)
