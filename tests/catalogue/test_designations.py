"""Sections by name. The tabulated constants come with the dimensions, from the same sources."""

import pytest
from pytest import approx

import femgen
from femgen import catalogue
from femgen.case.base import Steel
from femgen.case.chords import Channel
from femgen.layout.pair import chord_shape
from tests.support import cli, cli_json, example, member_example


@pytest.mark.parametrize("family", ["C", "MC", "UPN", "UPE", "PFC"])
def test_parallel_flanges_give_the_tabulated_constants(family):
    tapered = catalogue.FAMILIES[family].tapered
    for profile in catalogue.profiles(family):
        section = chord_shape(Channel(**profile.dimensions), Steel(fy=230, fu=410)).section
        # Three printed figures allow 0.5 %. A taper moves steel from the tips towards the web.
        assert (section.area, section.Ix) == approx(
            (profile.area, profile.Ix), rel=0.022 if tapered else 0.005
        ), profile.name
        low, high = (1.05, 1.31) if tapered else (0.995, 1.005)
        assert low < section.Iy / profile.Iy < high, profile.name


@pytest.mark.parametrize(
    "name",
    [
        "C15X33.9",
        "c 380 x 50,4",
        "C15\u00d733.90",
        "15 C 33",
        '2-15" [ 33#',
        "2C15x33.9",
        "15x33.9",
    ],
)
def test_every_spelling_is_the_same_chord(name):
    same = example({"member.chord": "C380x50.4"})
    assert example({"member.chord": name}) == example({"member.chord": {"name": name}}) == same
    assert (same.member.chord.h, same.member.chord.b) == (381, 86.4)


@pytest.mark.parametrize(
    ("names", "kind", "sizes"),
    [
        ('L4x3x3/8|L 4 x 3 x .375|\u22204"x3"x\u215c"|L102x76x9.5', "angle", (76.2, 101.6, 9.525)),
        ("L3x4x3/8", "angle", (101.6, 76.2, 9.525)),
        ("L3-1/2x3 1/2x1/2|L3\u00bdx3\u00bdx\u00bd|L3.5x0.5", "angle", (88.9, 88.9, 12.7)),
        ("L100x100x10|L 100x10|L100/10|100x100x10 EA|100x100x10", "angle", (100, 100, 10)),
        ("HEB 200|HE 200 B|he-200-b|IPB200", "i", (200, 200, 9)),
        ("IPE 300", "i", (300, 150, 7.1)),
        ("IPE 300 A|IPEA300", "i", (297, 150, 6.1)),
        ("W6x20|W150x29.8", "i", (157, 153, 6.6)),
        ("203x203x46|UKC 203x203x46|203 x 203 UC 46", "i", (203.2, 203.6, 7.2)),
        ("1/2 IPE 300|IPET300", "tee", (150, 150, 7.1)),
        ("UNP60|UPN 60|U 60x30", "channel", (60, 30, 6)),
        ("12 C 20.5|12 in C 20.7 lb|C12x20.7", "channel", (305, 74.7, 7.16)),
        ("13 C 31.8|13x4 [ 31.8", "channel", (330.2, 101.6, 9.525)),
    ],
)
def test_names_as_drawings_give_them(names, kind, sizes):
    for name in names.split("|"):
        shape = catalogue.shape(name)
        assert (shape.kind, (shape.h, shape.b, shape.tw)) == (kind, sizes), name


@pytest.mark.parametrize("family", catalogue.FAMILIES)
def test_a_row_is_found_by_its_own_names(family):
    for profile in catalogue.profiles(family)[::7]:
        for name in filter(None, (profile.name, profile.alias)):
            assert catalogue.find(name, tuple(catalogue.FAMILIES)) == profile


def test_a_bare_british_name_may_be_a_column():
    def section(name):
        return member_example("flanged-cruciform", {"member.section": name}).member.section

    assert section("203x203x46") == section("UC203x203x46")
    assert section("457x191x67") == section("UB457x191x67")
    with pytest.raises(femgen.CaseError, match=r"'203x203x47'\. Did you mean UC203x203x46"):
        section("203x203x47")


def test_the_kind_settles_a_bare_name():
    assert catalogue.shape("6x12", ["i"]).name == "W150x18"


@pytest.mark.parametrize(
    ("name", "kinds", "words"),
    [
        ("15 [ 50", catalogue.KINDS, "fits 2 sections; write C380x74 .* or U15x4x50"),
        ("6x12", catalogue.KINDS, "MC150x17.9 .*U6x2.5x12 .*W150x18"),
        ("HEB 200", ["angle", "tee"], "family HE, which does not fit here"),
        ("2L4x3x3/8", catalogue.KINDS, "names 2 pieces"),
        ("UB203x203x46", catalogue.KINDS, "Did you mean UC203x203x46"),
        ("6 WF 20", catalogue.KINDS, "Did you mean W6X20"),
        ("L4x3x0.3", catalogue.KINDS, "Did you mean L4x3x5/16"),
        ("200", catalogue.KINDS, "no section .*UPN200"),
        # Mills also rolled a standard channel of this weight, which no table here has.
        ("12 C 35", catalogue.KINDS, "Did you mean 12x4 C 35"),
        ("", catalogue.KINDS, "no section"),
        ("L1/0", catalogue.KINDS, "no section"),
    ],
)
def test_a_name_that_fits_no_section_or_two_is_refused(name, kinds, words):
    with pytest.raises(femgen.InputError, match=words):
        catalogue.shape(name, kinds)


def test_a_single_channel_is_not_named_as_two():
    with pytest.raises(femgen.CaseError, match="names 2 pieces"):
        member_example("periodically-closed", {"member.chord": "2-15 C 33"})


def test_european_names():
    assert example({"member.chord": "upn 200"}).member.chord.tw == 8.5
    assert example({"member.chord": "UPE-200"}).member.chord.r == 13
    assert catalogue.find("UNP60") == catalogue.find("UPN60")


def test_a_dimension_beside_the_name_wins():
    chord = example({"member.chord": {"name": "UPN200", "tw": 6}}).member.chord
    assert (chord.h, chord.tw) == (200, 6)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("C380x50", "Did you mean C380x50.4"),
        ("C15x34", "Did you mean C15X33.9"),
        ("UPM200", "UPN200"),
        ("UPN 205", "Did you mean UPN200"),
        ("W16x100", "family W"),
        ("channel", "femgen sections"),
    ],
)
def test_a_near_miss_suggests_names(name, words):
    with pytest.raises(femgen.CaseError, match=f"member.chord.*{words}"):
        example({"member.chord": name})


def test_the_command_lists_a_family_a_size_or_one_section():
    rows = cli_json("sections", "upe", "C15", "UPN200")
    assert [row["name"] for row in rows[14:]] == ["C380x74", "C380x60", "C380x50.4", "UPN200"]
    assert rows[6]["area_mm2"] == 2900
    listing = cli("sections", "--units", "us").stdout
    assert all(name in listing for name in ("MC460x86", "HEB200", "L4x3x3/8", "IPET300"))
    assert {p.family for p in catalogue.select("angles")} == {"L", "LE"}
    assert {p.family for p in catalogue.select("203x203")} == {"UC", "L"}
    assert cli("sections", "UPN210").returncode == 2
