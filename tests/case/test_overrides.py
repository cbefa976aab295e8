"""Changing a case by dotted keys."""

import copy

import pytest

import femgen
from femgen import CaseError
from femgen.case.keys import case_key
from femgen.case.overrides import parse_settings
from femgen.reading.documents import read_yaml
from tests.support import EXAMPLE, example


def changed(source, *settings):
    return femgen.load(source, parse_settings(list(settings)))


def test_one_of_a_pair_drops_the_other():
    case = changed(
        EXAMPLE, "member.slenderness=0.8", "member.lacing.angle=45", "member.lacing.bar.leg=50"
    )
    lacing = case.member.lacing
    assert (case.member.length, lacing.advance, lacing.bar.width) == (None, None, None)
    assert (case.member.slenderness, lacing.angle, lacing.bar.leg) == (0.8, 45, 50)
    assert changed(case, "member.length=6 m").member.slenderness is None
    assert changed(case, "member.length=null") == case
    assert changed(case, "member.tie_plates.length=200").member.slenderness == 0.8
    with pytest.raises(CaseError, match="with --set: member: give exactly one of length and"):
        changed(EXAMPLE, "member.length=6 m", "member.slenderness=1")


def test_a_preset_is_not_defeated_by_the_files_own_density():
    fine = example({"mesh.web_elements": 30})
    assert fine.mesh.density.web_elements == 30
    assert changed(fine, "mesh.preset=draft").mesh == example().mesh


def test_a_chord_by_name():
    own = example({"member.chord.steel.fy": 280, "member.chord.r": 12})
    for setting in ("member.chord=C380x60", "member.chord.name=C380x60"):
        chord = changed(own, setting).member.chord
        assert (chord.tw, chord.r, chord.steel.fy) == (13.2, 12.7, 280)  # AISC Shapes Database
    named = read_yaml(EXAMPLE).data
    named["member"]["chord"] = "C380x60"
    corroded = changed(named, "member.chord.tw=8").member.chord
    assert (corroded.b, corroded.tw) == (89.4, 8)
    assert changed(EXAMPLE, "member.chord.tw=8", "member.chord=C380x60").member.chord == corroded


def test_another_type_keeps_the_keys_that_it_shares():
    battens = "member.battens={length: 200, thickness: 10, spacing: 1 m}"
    for source in (EXAMPLE, example()):
        case = changed(source, "member.type=Battened", battens)
        assert (case.member.type, case.member.width) == ("battened", 300)
        assert case.imperfections.lacing.value == 0
    with pytest.raises(CaseError, match=r"--set: member.battens: is a key of type battened"):
        changed(EXAMPLE, battens)
    with pytest.raises(CaseError, match=r"--set: member.lacing: is a key of type laced"):
        changed(EXAMPLE, "member.type=battened", battens, "member.lacing.advance=200")


def test_blocks_are_set_before_their_keys_and_null_removes():
    case = changed(EXAMPLE, "steel.E=210 GPa", "steel={fy: 355, fu: 490}", "member.tie_plates=null")
    assert (case.steel.fy, case.steel.E, case.member.tie_plates) == (355, 210000, None)
    assert changed(case, "steel.E=null").steel.E == 200000
    assert changed(case, "member.tie_plates.offset=null") == case


def test_values_on_the_command_line():
    case = changed(
        EXAMPLE,
        "name=a: b # 1.10",
        'Member.Tie Plates.Thickness = 3/8"',
        "member.chord.tw=10,5",
        "member.lacing.posts=yes",
        "analysis.options.Abaqus.Fields=false",
    )
    member = case.member
    assert (case.name, member.tie_plates.thickness, member.chord.tw) == ("a: b # 1.10", 9.525, 10.5)
    assert (member.lacing.posts, case.analysis.options) == ("all", {"abaqus": {"Fields": False}})


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        (["member.length"], "dotted.key=value"),
        (["member.length="], "dotted.key=value"),
        (["steel.fy=300", "Steel.FY=310"], "steel.fy: is given twice"),
        (["steel={fy: 300"], "--set steel: .*Close the"),
        (["steel.fy=36", "mesh.presett=draft"], "(?s)mean mesh.preset.*--set: steel.fy"),
    ],
)
def test_bad_settings(settings, words):
    with pytest.raises(CaseError, match=words):
        changed(EXAMPLE, *settings)


@pytest.mark.parametrize(
    ("typed", "advice"),
    [
        ("fy", "did you mean steel.fy"),
        ("lacing.angle", "did you mean member.lacing.angle?"),
        ("member_length", "did you mean member.length?"),
        ("membr.length", "did you mean member.length?"),
        ("member.length.value", "member.length has no keys inside it"),
        ("steel.grade", "The keys here are fy, fu, E and nu"),
    ],
)
def test_an_unknown_key_gets_advice(typed, advice):
    with pytest.raises(CaseError) as raised:
        case_key(typed)
    (problem,) = raised.value.problems
    assert problem.unknown_key
    assert advice in problem.message


def test_the_source_and_its_aliases_are_left_alone():
    end = {"ex": 5}
    data = read_yaml(EXAMPLE).data | {"supports": {"top": end, "bottom": end}}
    before = copy.deepcopy(data)
    supports = femgen.load(data, {"supports.top.ex": 9, "member.slenderness": 1}).supports
    assert (supports.top.ex, supports.bottom.ex, data) == (9, 5, before)
