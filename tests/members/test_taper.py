"""The warning about tapered flanges. The AISC table gives C380x50.4 an Iy of 3.36e6 mm4."""

import re

import pytest
import yaml
from pytest import approx

import femgen
from femgen import catalogue
from femgen.case.chords import Channel
from femgen.layout.pair import chord_shape
from femgen.members.taper import taper_warnings
from tests.support import example, member_example

CLOSE_TOGETHER = {"member.arrangement": "back-to-back", "member.width": 190}


def taper(case):
    return [text for text in femgen.describe(case)["warnings"] if "taper" in text]


@pytest.mark.parametrize("chord", ["C380x50.4", {"name": "C380x50.4", "tw": 7}])
@pytest.mark.parametrize(
    ("change", "words"),
    [({"member.lacing.advance": 1400}, "between connectors"), (CLOSE_TOGETHER, "stiffness in x")],
)
def test_it_warns_where_a_chords_own_inertia_counts(chord, change, words):
    assert taper(example({"member.chord": chord})) == []
    (warning,) = taper(example({"member.chord": chord} | change))
    # By hand, the parallel-flange channel has 4.10e6 mm4.
    assert "C380x50.4" in warning and "22% above" in warning and words in warning


def cure_in(warning):
    settings = re.findall(r"(member\.\w+): (\{.*?\}|[\d.]+)", warning)
    return {key: yaml.safe_load(value) for key, value in settings}


@pytest.mark.parametrize("gap", [0.75, 3, 6])
def test_back_to_back_it_counts_the_centroid_and_its_cure_gives_the_table(gap):
    # AISC Manual, Table 1-5, C12X20.7: A 6.08 in2, Iy 3.86 in4, centroid 0.698 in from the back.
    tabulated = 2 * (3.86 + 6.08 * (gap / 2 + 0.698) ** 2) * 25.4**4
    pair = CLOSE_TOGETHER | {"member.chord": "C12X20.7", "member.width": gap * 25.4 + 2 * 74.7}
    case = example(pair | {"mesh.web_elements": 2})
    (warning,) = taper(case)
    excess = femgen.describe(case)["Iy_mm4"] / tabulated - 1
    assert int(re.search(r"in x by (\d+)%", warning)[1]) == approx(100 * excess, abs=0.8)
    cured = femgen.load(case, cure_in(warning))
    facts = femgen.describe(cured)
    assert (facts["Iy_mm4"], facts["area_mm2"]) == approx((tabulated, 12.16 * 25.4**2), rel=0.004)
    assert taper(cured) == []


@pytest.mark.parametrize("family", ["C", "MC", "UPN"])
def test_every_tapered_channel_has_a_cure_that_is_not_warned_of_in_turn(family):
    steel = example().steel
    for profile in catalogue.profiles(family):
        (warning,) = taper_warnings(chord_shape(Channel(**profile.dimensions), steel))
        cured = chord_shape(Channel(**cure_in(warning)["member.chord"]), steel)
        own = cured.section
        assert (own.area, own.centroid[0], own.Iy) == approx(
            (profile.area, profile.centroid, profile.Iy), rel=0.003
        )
        assert 0.955 < own.Ix / profile.Ix < 1.005
        assert taper_warnings(cured) == [], profile.name


def test_the_cure_keeps_a_corroded_web_s_loss():
    def web(chord):
        (warning,) = taper(example(CLOSE_TOGETHER | {"member.chord": chord}))
        return cure_in(warning)["member.chord"]["tw"]

    assert web({"name": "C380x50.4", "tw": 5.1}) == approx(web("C380x50.4") / 2, abs=0.01)


def test_fillets_do_not_hide_it_and_a_parallel_channel_of_the_same_outline_is_spared():
    def alone(name, **sizes):
        channel = Channel(**catalogue.find(name).dimensions | sizes)
        return taper_warnings(chord_shape(channel, example().steel))

    assert len(alone("UPN300", r=16)) == 1 and alone("UPE300") == []


def test_one_channel_alone_is_overrated_and_a_parallel_one_is_not():
    def alone(name):
        return member_example("periodically-closed", {"member.chord": name, "member.closure": None})

    assert len(taper(alone("UPN200"))) == 1 and taper(alone("UPE200")) == []


def test_the_rules_carry_it_too():
    assert any("taper" in text for text in femgen.design(example(CLOSE_TOGETHER)).warnings)
