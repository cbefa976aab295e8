"""The codes for rolled and built-up members."""

import math

import numpy as np
import pytest
from pytest import approx

import femgen
from femgen.members import member_of
from femgen.rules import built_up
from tests.support import ROOT, cli

KIP, E, FY = 4.4482216, 210000, 235
CODES = ["aisc-360", "aashto", "csa-s16", "en-1993"]
TIES = {"tie_plates": {"length": 250, "thickness": 8}}
LACED = {"lacing": {"pattern": "single", "bar": {"width": 50, "thickness": 8}, "angle": 60}} | TIES
WELDED_X = TIES | {"lacing": LACED["lacing"] | {"pattern": "double", "joint": "welded"}}
BATTENED = {"battens": {"length": 150, "thickness": 8, "spacing": 900}}
COVERED = {"cover": {"thickness": 8}}
PAIR = {"length": 5000, "chord": "UPN200", "arrangement": "back-to-back", "gap": 120}
BOX = {"length": 6000, "angles": "L80x80x8", "arrangement": "box", "width": 300, "depth": 240}
FIXED = {end: {"rotation": "fixed"} for end in ("bottom", "top")}
ONE_AND_TWO = ({"upper": LACED}, {"upper": LACED, "lower": COVERED})
PLATED = {"angle": {"leg": 75, "t": 8}, "plate": {"h": 400, "t": 5}}


def case(kind, member, fy=FY, **blocks):
    steel = {"fy": fy, "fu": 600, "E": E}
    return femgen.load({"member": {"type": kind} | member, "steel": steel} | blocks)


def rolled(section, length, **blocks):
    return femgen.design(case("rolled", {"section": section, "length": length}, **blocks))


def built(member, supports=None, **faces):
    return femgen.design(case("built-up", member | {"faces": faces}, supports=supports or {}))


def chi(slenderness, alpha):
    """EN 1993-1-1 Eq 6.49."""
    phi = (1 + alpha * (slenderness - 0.2) + slenderness**2) / 2
    return min(1, 1 / (phi + math.sqrt(phi**2 - slenderness**2)))


def said(rules, words):
    return any(words in text for text in rules.warnings)


@pytest.mark.parametrize(
    ("section", "feet", "brace", "kips", "mode"),
    [
        ("W14x132", 30, "none", 893, "flexural-x"),  # E.1A
        ("W14x90", 30, "x", 927, "flexural-y"),  # E.1D
        ("WT7x34", 20, "none", 128, "flexural-y"),  # E.7
        ("WT7x15", 20, "none", 36.6, "flexural-torsional"),  # E.8
    ],
)
def test_the_aisc_design_examples(section, feet, brace, kips, mode):
    """phi Pn as the tests of AISCSteel.jl quote it. The constants here come from the outline."""
    steel = {"fy": "50 ksi", "fu": "65 ksi", "E": "29000 ksi"}
    rules = rolled(section, f"{feet} ft", steel=steel, supports={"brace": brace})
    check = rules.check("aisc-360")
    assert (check.factored_kN / KIP, check.governs) == (approx(kips, rel=0.015), mode)


def test_an_unequal_angle_has_the_lowest_root_of_eq_e4_4():
    own = case("rolled", {"section": {"leg_x": 150, "leg_y": 90, "t": 5}, "length": 1500})
    member, rules = member_of(own), femgen.design(own)
    section, torsion, check = member.section, member.torsion, rules.check("aisc-360")
    inertias, axes = np.linalg.eigh([[section.Iy, section.Ixy], [section.Ixy, section.Ix]])
    (Pu, Pv), Pz = math.pi**2 * E * inertias / 1500**2 / 1e3, check["Pe,z"]
    (u0, v0), P = np.array([torsion.x0, torsion.y0]) @ axes / torsion.r0, np.poly1d([1, 0])
    cubic = (P - Pu) * (P - Pv) * (P - Pz) - P**2 * ((P - Pv) * v0**2 + (P - Pu) * u0**2)
    assert check["Pe,T"] == approx(min(cubic.roots))
    assert check.governs == "flexural-torsional" and said(rules, "E5") and said(rules, "class 4")
    turned = rolled({"leg_x": 90, "leg_y": 150, "t": 5}, 1500)
    assert turned.resistance_kN == approx(rules.resistance_kN, rel=1e-3)


def test_e4_leaves_a_stocky_angle_alone_and_en_1993_does_not():
    rules = rolled("L100x100x10", 1500)
    assert list(rules.check("aisc-360").parts_kN) == ["flexural-u", "flexural-v"]
    assert "flexural-torsional" in rules.check("en-1993").parts_kN


def test_a_channel_twists_by_eq_e4_3_and_an_i_by_eq_e4_2():
    check = rolled("UPE200", 1500).check("aisc-360")
    Fy, Fz, H = (
        check["Fe,y"],
        check["Pe,z"] * 1e3 / check["A"],
        1 - (check["x0"] / check["r0"]) ** 2,
    )
    root = math.sqrt(1 - 4 * Fy * Fz * H / (Fy + Fz) ** 2)
    assert check["Fe,T"] == approx((Fy + Fz) / (2 * H) * (1 - root))
    # HEB 200 in the mills' tables: It 59.28 cm4, Iw 171100 cm6, Iy 5696 and Iz 2003 cm4.
    stress = (math.pi**2 * E * 171.1e9 / 2000**2 + E / 2.6 * 59.28e4) / (5696e4 + 2003e4)
    assert rolled("HEB 200", 4000).check("aisc-360")["Fe,T"] == approx(stress, rel=0.02)


def test_ends_that_could_warp_bring_a_warning_where_it_matters():
    assert said(rolled("IPE 300", 4000, supports=FIXED), "unable to warp")
    assert not said(rolled("IPE 300", 4000), "unable to warp")


@pytest.mark.parametrize(
    ("section", "fy", "stresses", "alphas"),
    [
        ("IPE 300", 235, "eccs", {"y": 0.21, "x": 0.34, "T": 0.34}),
        ("IPE 300", 460, "eccs", {"y": 0.13, "x": 0.13}),
        ("HEB 200", 235, "eccs", {"y": 0.34, "x": 0.49}),
        ("IPE 300", 235, "welded", {"y": 0.34, "x": 0.49}),
        ({"h": 570, "b": 450, "tw": 70, "tf": 120}, 235, "eccs", {"y": 0.76, "x": 0.76}),
        ("UPN200", 235, "beyer", {"y": 0.49, "x": 0.49}),
        ("WT7x34", 235, "eccs", {"y": 0.49, "x": 0.49}),
        ("L100x100x10", 235, "eccs", {"u": 0.34, "v": 0.34}),
    ],
)
def test_the_curves_of_table_6_2(section, fy, stresses, alphas):
    check = rolled(section, 7000, fy=fy, imperfections={"residual_stress": stresses}).check(
        "en-1993"
    )
    for tag, alpha in alphas.items():
        assert check[f"chi,{tag}"] == approx(chi(check[f"lambda,{tag}"], alpha))


def test_a_slender_web_loses_what_e7_and_en_1993_1_5_say():
    rules = rolled({"h": 620, "b": 200, "tw": 6, "tf": 10}, 3000)
    area, slenderness = 2 * 200 * 10 + 600 * 6, 100 / (28.4 * 2)
    rho = (slenderness - 0.22) / slenderness**2
    assert rules.check("en-1993")["Aeff"] == approx(area - (1 - rho) * 3600)
    check = rules.check("aisc-360")
    root = 1.31 * 1.49 * math.sqrt(E / FY) / 100 * math.sqrt(FY / check["Fn,x"])
    assert check["Ae,x"] == approx(area - 3600 * (1 - (1 - 0.18 * root) * root))


@pytest.mark.parametrize("faces", [LACED, WELDED_X, BATTENED], ids=["zigzag", "x", "battens"])
@pytest.mark.parametrize(
    "chords", [{}, {"chord": PLATED, "arrangement": "tip-to-tip"}], ids=["channels", "plated"]
)
@pytest.mark.parametrize(
    "supports", [{}, {"top": {"ex": 20}, "bottom": {"rotation": "fixed"}, "brace": "y"}]
)
def test_the_same_member_has_the_same_rules_under_either_type(faces, chords, supports):
    kind = "laced" if "lacing" in faces else "battened"
    pair = femgen.design(case(kind, PAIR | chords | faces, supports=supports))
    own = case("built-up", PAIR | chords | {"faces": {"all": faces}}, supports=supports)
    rules = femgen.design(own)
    assert (rules.resistance_kN, rules.shear_kN) == (pair.resistance_kN, pair.shear_kN)
    ignored = {key.replace(".faces.all", ""): own for key, own in rules.ignored_inputs.items()}
    assert ignored == pair.ignored_inputs
    assert ("oic" in rules.not_applied) == (kind == "battened")
    # The rules of any Layout, which such a member bypasses, agree with them.
    general = built_up.of_any_layout(own)
    assert [check.key for check in general if check.quantity == "resistance"] == CODES
    for check in general:
        expected = pair.check(check.key, check.quantity)
        if check.quantity == "resistance":
            flexural = [check.parts_kN[f"flexural-{plane}"] for plane in "xy"]
            assert flexural == approx(list(expected.parts_kN.values()), rel=1e-6)
        elif "tors" not in next(own.governs for own in general if own.key == check.key):
            assert check.nominal_kN == approx(expected.nominal_kN, rel=1e-6)
            assert check.parts_kN == approx(expected.parts_kN, rel=1e-6)


@pytest.mark.parametrize("length", [120, 400], ids=["meets E6.2", "long holes"])
def test_perforated_covers_have_aisc_s_rule_alone(length):
    cover = {"cover": {"thickness": 8, "hole": {"width": 80, "length": length}, "spacing": 500}}
    rules, pair = built(PAIR, all=cover), femgen.design(case("perforated", PAIR | cover))
    assert rules.resistance_kN == approx(pair.resistance_kN)
    assert set(rules.not_applied) == {"oic", "aashto", "csa-s16", "en-1993"}


def test_a_laced_box_meets_eq_6_69_in_both_planes():
    check = built(BOX, all=LACED).check("en-1993")
    assert check["chi,ch"] == approx(chi(check["lambda,ch"], 0.34))
    for plane in "xy":
        N, h0 = check.parts_kN[f"flexural-{plane}"], check[f"h0,{plane}"]
        critical = math.pi**2 * E * check["A"] * h0**2 / 4 / 6000**2 / 1e3
        moment = N * 6000 / 500 / (1 - N / critical - N / check[f"Sv,{plane}"])
        assert N / 4 + moment / (2 * h0) == approx(check["Nb,ch"])


def test_the_lighter_of_unequal_chords_governs():
    check = built(BOX | {"lower_angles": "L120x120x12"}, all=LACED).check("en-1993")
    light = 2 * check["Aeff,ch"]
    N, h0 = check.parts_kN["flexural-y"], check["h0,y"]
    moment = N * 12 / (1 - N / check["Ncr,y"] - N / check["Sv,y"])
    assert N * light / check["A"] + moment / h0 == approx(2 * check["Nb,ch"])


SMALL, LARGE = "L80x80x8", "L100x100x10"
DOUBLER = {"width": 120, "thickness": 10}


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ((PAIR, {"upper": COVERED, "lower": LACED}), (PAIR, {"lower": COVERED, "upper": LACED})),
        ((PAIR, {"upper": BATTENED, "lower": LACED}), (PAIR, {"lower": BATTENED, "upper": LACED})),
        ((PAIR, {"upper": LACED}), (PAIR, {"lower": LACED})),
        (
            (BOX | {"lower_angles": LARGE}, {"all": BATTENED}),
            (BOX | {"angles": LARGE, "lower_angles": SMALL}, {"all": BATTENED}),
        ),
        (
            (BOX, {"all": LACED, "left": COVERED, "right": COVERED}),
            (
                BOX | {"width": 240, "depth": 300},
                {"all": LACED, "upper": COVERED, "lower": COVERED},
            ),
        ),
        (
            (PAIR | {"plates": [DOUBLER | {"part": "left.web"}]}, {"all": LACED}),
            (PAIR | {"plates": [DOUBLER | {"part": "right.web"}]}, {"all": LACED}),
        ),
    ],
    ids=["top chord", "mixed", "one face", "unequal angles", "turned", "doubler"],
)
def test_a_mirror_image_has_the_same_rules(first, second):
    one, other = (built(member, **faces) for member, faces in (first, second))
    assert list(one.resistance_kN) == CODES and "oic" in one.not_applied
    assert one.resistance_kN == approx(other.resistance_kN, rel=1e-3)
    assert one.shear_kN == approx(other.shear_kN, rel=1e-3)
    assert not one.ignored_inputs


def test_a_doubler_counts_only_from_end_to_end():
    def with_plate(**span):
        plates = [DOUBLER | {"part": "upper-flange"} | span]
        return femgen.design(
            case("rolled", {"section": "HEB 200", "length": 4000, "plates": plates})
        )

    plain, whole, part = rolled("HEB 200", 4000), with_plate(), with_plate(to=2000)
    assert whole.check("aisc-360")["A"] == approx(plain.check("aisc-360")["A"] + 1200)
    assert part.resistance_kN == approx(plain.resistance_kN)
    assert part.ignored_inputs == {"member.plates": CODES} and said(part, "member.plates[1] covers")


def test_one_face_takes_all_of_the_shear():
    one, two = (built(PAIR, **faces).check("aisc-360", "shear") for faces in ONE_AND_TWO)
    assert one["Nd"] / one["V"] == approx(2 * two["Nd"] / two["V"])


def test_no_code_judges_deep_chords_that_turn_about_their_one_laced_flange():
    """The shell model buckles at two thirds of the load of a section that keeps its shape."""
    rules = built(PAIR | {"chord": "C15x33.9", "gap": 250, "length": 7000}, upper=LACED)
    assert not rules.checks and set(rules.not_applied) == {"oic", *CODES}
    assert said(rules, "aisc-360, aashto, csa-s16, en-1993: Not applied: the codes presume")


def test_inclined_axes_leave_out_6_4_and_an_offset_counts_across_lacing_alone():
    plates = [{"part": "upper-left.leg-x", "width": 40, "thickness": 8, "side": "inner"}]
    assert "inclined" in built(BOX | {"plates": plates}, all=LACED).not_applied["en-1993"]
    offset = {"top": {"ey": 30}}
    eccentric, plain = built(BOX, offset, all=LACED), built(BOX, all=LACED)
    assert eccentric.resistance_kN["en-1993"] < 0.95 * plain.resistance_kN["en-1993"]
    assert eccentric.ignored_inputs == {"supports.top.ey": CODES[:3]}
    assert built(PAIR, offset, **ONE_AND_TWO[1]).ignored_inputs == {"supports.top.ey": CODES}


@pytest.mark.parametrize("supports", [{"brace": "x"}, {"top": {"rotation_in_plane": "fixed"}}])
def test_a_restraint_in_x_puts_an_angle_between_pinned_and_fixed(supports):
    free, held, fixed = (
        rolled("L100x75x8", 2500, supports=own).resistance_kN for own in ({}, supports, FIXED)
    )
    assert all(free[key] < held[key] < fixed[key] for key in CODES)


def test_the_rules_reach_the_command_a_study_and_its_assessment(tmp_path):
    file = ROOT / "examples" / "rolled.yaml"
    done = cli("design", file)
    assert "oic: Not applied" in done.stdout + done.stderr and "Eq E4-2" in done.stdout
    settings = {"mesh.preset": "draft", "imperfections.direction": "x"}
    settings |= {f"imperfections.{wave}": "+1/1000" for wave in ("member", "local", "twist")}
    study = {"base": str(file), "set": settings, "vary": {"member.length": [4000]}}
    femgen.study.run(study | {"analyses": ["run", "design"]}, tmp_path, jobs=1)
    row = femgen.study.results(tmp_path).iloc[0]
    ratio = femgen.assess(tmp_path).ratios["rule/FE.en-1993"][0]
    assert ratio == approx(row["resistance_kN.en-1993"] / row["capacity_kN"])
    assert ratio == approx(1, abs=0.06)  # Curve c came from such analyses.
