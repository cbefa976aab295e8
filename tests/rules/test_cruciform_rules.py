"""Cruciforms against Tahir and Shek's Tables 3(a) to 3(c), and against hand calculations."""

import math

import pytest

import femgen
from femgen import catalogue
from femgen.rules import bs_5950
from tests.support import member_example

KIP, KIP_INCH = 4.4482216, 0.11298483


def flanged(overrides):
    return femgen.design(member_example("flanged-cruciform", overrides))


@pytest.mark.parametrize(
    ("name", "printed"), [("356x171x134", 4213), ("457x152x164", 5190), ("457x152x104", 3388)]
)
def test_tahir_and_sheks_capacities_at_6_m(name, printed):
    """Table 3(a) prints 3388 kN beside the name 356x171x102; see the next test."""
    found = flanged({"member.section": name}).resistance_kN["bs-5950"]
    assert found == pytest.approx(printed, rel=0.01)


def test_the_papers_own_method_does_not_give_356x171x102_its_printed_capacity():
    def paper(name):
        beam = catalogue.find(name, ["UB"])
        ratio = 6000 / math.sqrt((beam.Ix + beam.Iy) / (2 * beam.area))
        py = bs_5950.design_strength(275, beam.tf)
        return 2 * beam.area * bs_5950.compressive_strength(ratio, py, 2.0) / 1e3

    beams = ["UB356x171x67", "UB457x152x82", "UB457x152x52"]
    assert list(map(paper, beams)) == pytest.approx([4213, 5190, 3388], abs=1.5)
    assert paper("UB356x171x51") < 0.95 * 3388
    assert flanged({}).resistance_kN["bs-5950"] == pytest.approx(paper("UB356x171x51"), rel=0.005)


@pytest.mark.parametrize(
    ("name", "printed"),
    [
        ("UC305x305x158", (4780, 3320)),
        ("UC305x305x198", (6030, 4220)),
        ("UC305x305x240", (7330, 5180)),
        ("UB610x305x238", (7950, 5190)),
    ],
)
def test_the_rolled_sections_that_they_compare_with(name, printed):
    found = bs_5950.rolled_resistances(catalogue.find(name, ["UB", "UC"]), 6000, 275)
    assert [load / 1e3 for load in found] == pytest.approx(printed, rel=0.005)


@pytest.mark.parametrize(
    ("pair", "rolled", "printed"),
    [
        ("356x171x102", "UC305x305x158", 35.44),
        ("356x171x134", "UC305x305x198", 32.22),
        ("457x152x164", "UC305x305x240", 31.58),
        ("356x171x102", "UB914x305x253", 59.68),
        ("356x171x134", "UB914x305x289", 53.56),
        ("457x152x164", "UB610x305x238", 31.01),
    ],
)
def test_their_savings_in_weight(pair, rolled, printed):
    mass = flanged({"member.section": pair}).to_dict()["mass_kg_per_m"]
    saving = 1 - mass / catalogue.find(rolled, ["UB", "UC"]).mass
    # The paper counts the crossing twice.
    assert 100 * saving == pytest.approx(printed, abs=0.7)


def test_the_lightest_universal_column_carries_the_given_load():
    found = flanged({"member.design.Pr": "3000 kN"}).to_dict()["universal_column"]
    assert found == {"name": "UC356x368x129", "weight_saving": pytest.approx(0.21, abs=0.01)}


def test_bs_5950_warns_only_where_torsion_comes_first():
    def warnings(overrides):
        return " ".join(flanged(overrides).check("bs-5950").warnings)

    assert "elastic torsional load" in warnings({})
    assert not warnings({"member.length": 20000})


def test_only_a_grades_nominal_strength_falls_with_thickness():
    """BS 5950-1 Table 9."""
    given = [(275, 16), (275, 18.9), (355, 45), (265, 18.9), (248, 50)]
    assert [bs_5950.design_strength(*pair) for pair in given] == [275, 265, 335, 265, 248]


def test_the_plain_cross_by_hand():
    """24 x 1 in, 240 in, 50 ksi: A = 47 in2, Ix + Iy = 2307.8 in4, J = 16 in4, Cw = 192 in6."""
    found = femgen.design(member_example("cruciform"))
    for key, Cw in (("aisc-360", 12**3 / 9), ("aisc-360-no-warping", 0)):
        Fe = (math.pi**2 * 29000 * Cw / 240**2 + 29000 / 2.6 * 16) / 2307.8
        assert found.check(key).governs == "torsional"
        assert found.resistance_kN[key] / KIP == pytest.approx(47 * 50 * 0.658 ** (50 / Fe), 1e-4)


def test_the_composite_constants_are_the_sums_of_the_shapes():
    """AISC's W16x100: Ix 1490, Iy 186, J 7.73 in4, Cw 11 900 in6, Zx 198, Zy 54.9 in3."""
    rule = flanged({"member.section": "W16X100", "steel.fy": "36 ksi"}).check("aisc-360")
    assert rule["J"] / 25.4**4 == pytest.approx(2 * 7.73, rel=0.01)
    assert rule["Cw"] / 25.4**6 == pytest.approx(2 * 11900, rel=0.01)
    assert rule["Mpx"] / KIP_INCH == pytest.approx(36 * (198 + 54.9), rel=0.01)


@pytest.mark.parametrize(("share", "expected"), [(0.5, 0.5 + 8 / 9 * 0.5), (0.1, 0.05 + 0.5)])
def test_both_branches_of_the_interaction(share, expected):
    """The cruciform paper's Eq 7."""
    rule = flanged({}).check("aisc-360")
    given = {
        "Pr": f"{share * 0.9 * rule.nominal_kN} kN",
        "Mrx": f"{0.3 * 0.9 * rule['Mnx']} kN m",
        "Mry": f"{-0.2 * 0.9 * rule['Mny']} kN m",
    }
    assert flanged({"member.design": given}).to_dict()["interaction"] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("overrides", "words"),
    [
        ({"member.design.Pr": "2500 kN"}, "fails under the given forces"),
        ({"member.design.Pr": 2500}, "member.design.Pr is next to nothing"),
        ({"member.section": "W10X26", "member.tees": "WT8X13"}, "Ix and Iy differ"),
    ],
)
def test_the_warnings(overrides, words):
    assert words in " ".join(flanged(overrides).check("aisc-360").warnings)


def test_matching_tees_are_symmetric_enough():
    parts = {"member.section": "W16X100", "member.tees": "WT8X50"}
    assert not flanged(parts).check("aisc-360").warnings


@pytest.mark.parametrize("ratio", [10, 20, 30])
def test_warping_matters_in_short_plain_crosses_only(ratio):
    """The paper's Figure 4: legs 10 mm thick; Trahair's load without warping is A G (t/b)^2."""

    def loads(slenderness):
        member = {"type": "cruciform", "depth": 20 * ratio, "thickness": 10}
        case = member_example("cruciform", {"member": member | {"slenderness": slenderness}})
        return femgen.design(case).to_dict()["torsional_load_kN"]

    short, long = loads(0.1), loads(0.8)
    trahair = 400 * ratio * 199948 / 2.6 / ratio**2 / 1e3
    assert short["no_warping"] == pytest.approx(trahair, rel=0.005)
    assert short["with_warping"] > 1.15 * trahair
    assert long["with_warping"] == pytest.approx(trahair, rel=0.01)


@pytest.mark.parametrize(
    ("ends", "brace", "factor"),
    [
        ("pinned pinned", "none", 1),
        ("fixed pinned", "none", 0.85),
        ("fixed fixed", "none", 0.7),
        ("fixed pinned", "x", 0.5),
        ("fixed fixed", "x", 0.85 / 2),
    ],
)
def test_bs_5950_takes_the_practical_effective_lengths(ends, brace, factor):
    """Tahir and Shek's Table 1."""
    bottom, top = ({"rotation": end} for end in ends.split())
    supports = {"bottom": bottom, "top": top, "brace": brace}
    assert flanged({"supports": supports}).check("bs-5950")["LE,x"] == pytest.approx(factor * 6000)


def test_a_column_section_takes_the_curve_of_an_h():
    """BS 5950-1 Table 23: curve b."""
    parts = {"member.section": "W14X90", "member.tees": "WT12X38"}
    assert flanged(parts).check("bs-5950")["a"] == 3.5


def test_a_section_of_welded_plates_takes_the_limits_for_those():
    """BS 5950-1 Table 23, and AISC Table B4.1a case 2 with kc = 4/sqrt(h/tw)."""
    plates = {"h": 800, "b": 300, "tw": 8, "tf": 12}
    found = flanged({"member.section": plates, "imperfections.residual_stress": "welded"})
    assert (found.check("bs-5950")["a"], found.check("bs-5950")["py,welded"]) == (3.5, 255)
    rule, E = found.check("aisc-360"), member_example("flanged-cruciform").steel.E
    limit = 0.64 * math.sqrt(4 / math.sqrt(384 / 8) * E / 275)
    (step,) = (step for step in rule.steps if step.symbol == "b/t,y-flange")
    assert f"slender above {limit:.3g}" in step.meaning


@pytest.mark.parametrize("member_type", ["cruciform", "perforated"])
def test_aisc_reports_a_slenderness_ratio_over_200(member_type):
    found = femgen.design(member_example(member_type, {"member.slenderness": 3}))
    assert "should not exceed 200" in " ".join(found.check("aisc-360").warnings)
