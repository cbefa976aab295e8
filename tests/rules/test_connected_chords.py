"""The rules of battened, perforated and periodically closed members, against hand calculations."""

import math

import numpy as np
import pytest

import femgen
from femgen.members import member_of
from femgen.rules.periodically_closed import closure_series
from tests.support import member_example

# One C380x50.4 with parallel flanges, in the examples' steel.
E, G, FY, AREA, IC = 2e5, 2e5 / 2.6, 230, 6400.8, 4.0997e6
TWO_PANELS = {
    "member.arrangement": "back-to-back",
    "member.length": 1200,
    "member.battens.spacing": 500,
}


def rules(member_type, overrides=None):
    return femgen.design(member_example(member_type, overrides))


def by_trials(whole, a, b, Ib, Ic):
    """Parent's Eq 10, solved as the paper solves it."""
    load = 0.0
    for _ in range(200):
        alpha = load / (2 * math.pi**2 * E * Ic / a**2)
        flexibility = a * b / (12 * E * Ib) + a**2 / (24 * E * Ic) / (1 - alpha)
        load = whole / (1 + whole * (flexibility + 1.2 * a / (b * 2 * 10 * 200 * G)))
    return load


def test_the_classical_load_solves_timoshenkos_equation():
    euler = math.pi**2 * E * (2 * IC + AREA * 255.86**2 / 2) / 8000**2
    expected = by_trials(euler, 975, 255.86, 2 * 10 * 200**3 / 12, IC)
    assert 1e3 * rules("battened").check("classical")["Pcr,x"] == pytest.approx(expected, 1e-4)


def test_parents_equations_10_to_12():
    found, a, b, length, Ib = rules("battened", TWO_PANELS), 500, 171.34, 1200, 10 * 200**3 / 12
    I0 = AREA * b**2 / 2
    whole = I0 + 2 * IC

    def strength(K):
        critical = math.pi**2 * E * whole / (K * length) ** 2
        return 2 * AREA * FY * 0.658 ** (2 * AREA * FY / critical)

    Pn, rc, clear = strength(1), math.sqrt(IC / AREA), 0.6
    bleich = 1 + math.pi**2 * I0 / (24 * whole) * (a / length) ** 2 + Pn * a * b / (12 * E * Ib)
    mu = (1 / (length / rc) ** 2 + (b / (2 * length)) ** 2) * (
        AREA / 4000 * (a * b / (6 * 200**2 / 12) + 5.2 * a / b * 1.2)
        + 2.6 * clear * 1.5
        + clear**3 / 12 * (a / rc) ** 2
    )
    K = (7.5 * math.exp(-((15 * mu) ** 0.65))) ** -0.5
    assert [1e3 * found.resistance_kN[f"parent-{n}"] for n in (10, 11, 12)] == pytest.approx(
        [by_trials(Pn, a, b, Ib, whole), Pn / bleich, strength(K)], rel=1e-4
    )
    assert not found.check("parent-10").warnings


def test_parents_equations_keep_to_their_range():
    assert not any("parent" in key for key in rules("battened").resistance_kN)
    long = rules("battened", {"member.arrangement": "back-to-back"})
    assert "parent-12" not in long.resistance_kN
    assert "two panels" in long.check("parent-10").warnings[0]


def test_the_classical_rule_warns_of_rivets_outside_the_centroids():
    def warnings(arrangement):
        riveted = {"member.battens.joint": "riveted", "member.arrangement": arrangement}
        return rules("battened", riveted).check("classical").warnings

    assert "further apart" in warnings("back-to-back")[-1]
    assert warnings("tip-to-tip") == ("member.battens.joint is ignored.",)


def test_en_1993_6_4_3():
    found, a, h0, length = rules("battened"), 975, 255.86, 8000
    rule, Ieff = found.check("en-1993"), 0.5 * h0**2 * AREA + 2 * IC
    Sv = 24 * E * IC / (a**2 * (1 + 2 * IC * h0 / (2 * 10 * 200**3 / 12 * a)))
    assert 1e3 * rule["Sv"] == pytest.approx(min(Sv, 2 * math.pi**2 * E * IC / a**2), 1e-4)

    def actions(load):
        moment = load * length / 500 / (1 - load * length**2 / (math.pi**2 * E * Ieff) - load / Sv)
        return load / 2 + moment * h0 * AREA / (2 * Ieff), math.pi * moment / length

    Sv = 1e3 * rule["Sv"]
    assert actions(1e3 * rule["N,mid"])[0] == pytest.approx(1e3 * rule["Nb,ch"], 1e-4)
    force, shear = actions(1e3 * rule.nominal_kN)
    assert force / AREA + shear * a / 4 / (IC / (86.4 - 22.07)) == pytest.approx(FY, 1e-3)
    assert 1e3 * found.shear_kN["en-1993"] == pytest.approx(shear, 1e-4)


@pytest.mark.parametrize(("length", "efficiency"), [(8000, 1), (14671, 0.5), (20000, 0)])
def test_the_efficiency_factor_of_table_6_8(length, efficiency):
    rule = rules("battened", {"member.length": length}).check("en-1993")
    assert rule["mu"] == pytest.approx(efficiency, abs=1e-3)


def test_weak_battens_govern_in_en_1993():
    rule = rules("battened", {"member.battens.length": 60}).check("en-1993")
    assert rule.nominal_kN == pytest.approx(rule["N,batten"])


def test_covers_within_e6_count_with_their_net_section():
    rule = rules("perforated").check("aisc-360")
    net = 2 * AREA + 2 * 10 * (400 - 150)
    Ix = 2.6118e8 + 2 * 250 * 10 * (195.5**2 + 10**2 / 12)
    critical = math.pi**2 * E * Ix / 6000**2
    assert 1e3 * rule.nominal_kN == pytest.approx(net * FY * 0.658 ** (net * FY / critical), 1e-4)
    assert 1e3 * rule.parts_kN["net-section"] == pytest.approx(net * FY)
    assert not rule.warnings


@pytest.mark.parametrize(
    ("overrides", "words"),
    [
        ({"member.cover.thickness": 6}, "b/t is 52.3"),
        ({"member.cover.hole.length": 320}, "times as long as wide"),
        ({"member.cover.spacing": 600}, "300 mm are clear"),
        ({"member.cover.hole": {"width": 70}}, "radius is 35 mm"),
    ],
)
def test_covers_beyond_a_limit_of_e6_count_outside_their_rivet_lines_only(overrides, words):
    rule = rules("perforated", overrides).check("aisc-360")
    thickness = overrides.get("member.cover.thickness", 10)
    assert words in rule.warnings[0]
    assert rule["A"] == pytest.approx(2 * AREA + 4 * 43.2 * thickness)


@pytest.mark.parametrize("ends", ["open", "closed"])
def test_the_fourier_series_is_one_within_the_closures(ends):
    layout = member_of(
        member_example("periodically-closed", {"member.closure.ends": ends})
    ).closures
    within = layout.spans.mean(axis=1)
    assert len(within) == (4 if ends == "closed" else 3)
    assert closure_series(layout, within) == pytest.approx(1, abs=0.05)
    assert closure_series(layout, within[1:] - layout.pitch / 2) == pytest.approx(0, abs=0.05)


def test_the_flexural_load_is_timoshenkos_quotient_of_the_stepped_member():
    case = member_example("periodically-closed", {"member.closure.length": "4 in"})
    layout, z = member_of(case), np.linspace(0, 762, 100_001)
    closed = ((layout.closures.spans[:, :1] < z) & (z < layout.closures.spans[:, 1:])).any(axis=0)
    bending = np.where(closed, layout.tube.section.Iy, layout.shape.section.Iy) * case.steel.E
    exact = (math.pi / 762) ** 2 * 0.5 / np.mean(np.sin(math.pi * z / 762) ** 2 / bending)
    assert 1e3 * femgen.design(case).check("parent")["Py"] == pytest.approx(exact, rel=0.005)


def test_thin_plates_lose_width_by_winters_formula():
    thin = {"member.closure": None, "member.chord.tf": 1, "member.chord.tw": 2}
    rule = rules("periodically-closed", thin).check("parent")
    flat = 1.4585 * 25.4 - 2
    slenderness = 1.052 / math.sqrt(0.43) * flat * math.sqrt(rule["Fn"] / 203395)
    assert rule["be,flange,open"] == pytest.approx(flat * (1 - 0.22 / slenderness) / slenderness)
    assert rule.nominal_kN == pytest.approx(rule["Fn"] * rule["Ae,open"] / 1e3)
    assert "buckles locally" in rule.warnings[0]


def test_the_method_states_its_limit_of_validity():
    """The paper's joist: three plates of 5 in at a pitch of 8 in."""

    def warnings(length):
        closure = {"length": length, "pitch": "8 in", "thickness": "0.187 in"}
        joist = {"member.length": "24 in", "member.closure": closure}
        return " ".join(rules("periodically-closed", joist).check("parent").warnings)

    assert "invalid above 50 %" in warnings("5 in")
    assert "invalid" not in warnings("4 in")


def test_a_tube_is_the_plain_aisi_column():
    """Step 5's squash load of the open channel would put it 17 % above Euler's load."""
    tube = {"member.closure.length": "10 in", "member.length": "90 in"}
    rule = rules("periodically-closed", tube).check("parent")
    assert rule.nominal_kN == pytest.approx(0.877 * rule.figures["elastic_load_kN"])


def test_rules_that_do_not_see_the_battens_say_when_it_matters():
    def doubted(words, overrides):
        checks = rules("battened", overrides).of("resistance")
        return [check.key for check in checks if words in " ".join(check.warnings)]

    weak = {"member.battens.length": 60}
    far_apart = TWO_PANELS | {"member.length": 5000, "member.battens.spacing": 2400}
    assert doubted("not for battens", {}) == ["aisc-360", "aashto"]
    assert doubted("battens yield", {}) == doubted("above that of `classical`", {}) == []
    assert doubted("battens yield", weak) == ["classical", "aisc-360", "aashto", "csa-s16"]
    assert doubted("above that of `classical`", weak) == ["aisc-360", "aashto", "csa-s16"]
    assert {"parent-10", "parent-11"} <= set(doubted("above that of `classical`", far_apart))


def test_chords_bend_along_a_hole_that_is_too_long():
    """AISC Eq E6-1, with the hole's length between connectors."""
    slots = {"member.cover.hole": {"width": 280, "length": 2700}, "member.cover.spacing": 3000}
    rule = rules("perforated", slots).check("aisc-360")
    ratio = math.hypot(rule["KL/r,x"], 2700 / math.sqrt(IC / AREA))
    stress = FY * 0.658 ** (FY * ratio**2 / (math.pi**2 * E))
    assert 1e3 * rule.nominal_kN == pytest.approx(stress * rule["A"], 1e-4)
