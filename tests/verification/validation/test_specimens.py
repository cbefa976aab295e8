"""The specimens' files against the figures that the thesis and DIN 1026-1 print."""

import statistics

import pytest
import yaml

import femgen
from femgen.members import member_of
from femgen.verification.validation.imperfection_sets import SETS, set_name
from femgen.verification.validation.specimens import DATA, select

SPECIMENS = select()


def names(*asked):
    return [specimen.name for specimen in select(asked)]


def leaves(block, prefix=""):
    for key, value in block.items():
        if isinstance(value, dict):
            yield from leaves(value, f"{prefix}{key}.")
        else:
            yield prefix + key


def covers(block, key):
    return f"{key}.".startswith(f"{block}.")


def test_every_case_file_is_one_of_the_23_specimens():
    assert sorted(DATA.glob("*.yaml")) == sorted(specimen.file for specimen in SPECIMENS)
    tiers = ("documented", "unknown-restraint", "unknown-bow")
    assert [len(names(tier)) for tier in tiers] == [7, 7, 9]


@pytest.mark.parametrize("specimen", SPECIMENS, ids=lambda specimen: specimen.name)
def test_every_input_has_one_origin_and_every_origin_an_input(specimen):
    given = yaml.safe_load(specimen.file.read_text())
    assert given.pop("name") == specimen.name
    keys = list(leaves(given))
    assert [key for key in keys if not any(covers(b, key) for b in specimen.origins)] == []
    assert [b for b in specimen.origins if not any(covers(b, key) for key in keys)] == []
    assert {len(origin) for origin in specimen.origins.values()} == {1}


@pytest.mark.parametrize("specimen", SPECIMENS, ids=lambda specimen: specimen.name)
def test_each_reading_of_a_specimen_can_be_laid_out(specimen):
    case = specimen.load()
    assert specimen.load(SETS["case-b-1000"]) == case, "`femgen run` must give the headline"
    for other in [*specimen.series.bounds.values(), *specimen.alternatives]:
        read = specimen.load(other.overrides)
        parallel_UNP60 = getattr(read.member.chord, "b", 0) == 30 and not read.member.chord.slope
        warnings = member_of(read).warnings()
        assert [text for text in warnings if not (parallel_UNP60 and "taper" in text)] == []
    assert all(specimen.load(other.overrides) != case for other in specimen.alternatives)


@pytest.mark.parametrize("series", ["kalochairetis", "kleiser-uang", "lee-bruneau", "bonab"])
def test_an_assumption_is_the_same_across_its_series(series):
    def assumed(specimen):
        case = specimen.load().model_dump()
        keys = [key for key, origin in specimen.origins.items() if "assumed" in origin]
        values = {}
        for key in keys:
            values[key] = case
            for part in key.split("."):
                values[key] = values[key][part]
        return values

    first, *others = map(assumed, select(series))
    assert first and all(other == first for other in others)


@pytest.mark.parametrize(
    ("imperfections", "mean", "cov", "least", "most"),
    [
        ("case-a", 0.98, 0.068, 0.88, 1.11),
        ("case-b-500", 0.94, 0.070, 0.82, 1.04),
        ("case-b-1000", 0.99, 0.066, 0.88, 1.11),
        ("case-b-1500", 1.06, 0.083, 0.90, 1.18),
    ],
)
def test_the_copied_ratios_give_the_foot_of_table_5_3(imperfections, mean, cov, least, most):
    ratios = [specimen.thesis_ratio[imperfections] for specimen in SPECIMENS]
    # The thesis prints its ratios to two decimals, and its statistics from the unrounded ones.
    assert statistics.fmean(ratios) == pytest.approx(mean, abs=0.01)
    assert statistics.stdev(ratios) / mean == pytest.approx(cov, abs=0.003)
    assert (min(ratios), max(ratios)) == (least, most)


@pytest.mark.parametrize("name", ["Group 1", "L140B8(R1)"])
def test_unp60_has_the_constants_of_din_1026(name):
    chord = member_of(select(name)[0].load()).pair.shape.section
    assert chord.area == pytest.approx(646, rel=0.002)
    assert chord.centroid[0] == pytest.approx(9.1, rel=0.01)
    assert chord.Iy == pytest.approx(4.51e4, rel=0.01)
    assert chord.Ix == pytest.approx(31.6e4, rel=0.01)


def test_bonabs_chords_lie_as_far_apart_as_real_unp60s():
    # Table 4.2's 80 mm, less two flanges of 30 mm, plus twice the centroid's 9.1 mm.
    distance = femgen.describe(select("L140B8(R1)")[0].load({"mesh.preset": "draft"}))
    assert distance["chord_distance_mm"] == pytest.approx(38.2, abs=0.05)


def test_no_pinned_column_reaches_the_loads_of_the_long_braces():
    for specimen in select(["By8-120", "By16-120", "Bx8-120", "Bx16-120"]):
        euler = min(member_of(specimen.load()).critical_loads().values()) / 1e3
        assert 1.7 < specimen.test_kN / euler < 2.25


def test_names_are_forgiving():
    assert names("l140b8-r2") == names("L140B8(R2)") == names("bonab-l140b8-r2") == ["L140B8(R2)"]
    assert names("L170B8") == ["L170B8(R2)", "L170B8(R3)"]
    assert names("Lee") == names("Lee and Bruneau") == names("lee-bruneau")
    assert names("group2", "GROUP 1", "group-1") == ["Group 1", "Group 2"]


@pytest.mark.parametrize("name", ["Group 3", "By8-60", "", "120"])
def test_an_unknown_name_is_refused(name):
    with pytest.raises(femgen.InputError, match="no specimen, series or tier"):
        select([name])


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("A", "case-a"),
        ("Case A", "case-a"),
        ("B 1/500", "case-b-500"),
        ("b1500", "case-b-1500"),
        ("L/1000", "case-b-1000"),
    ],
)
def test_sets_are_found_by_any_usual_spelling(text, name):
    assert set_name(text) == name


def test_the_sets_are_those_of_equations_5_12_and_5_13():
    def amplitudes(name):
        own = SPECIMENS[0].load(SETS[name]).imperfections
        return [part.over(3000) for part in (own.local, own.member, own.chord, own.lacing)]

    assert amplitudes("case-a") == pytest.approx([15, 6, 0, 0])
    assert amplitudes("case-b-500") == pytest.approx([15, 6, 6, 6])
    assert amplitudes("case-b-1500") == pytest.approx([15, 2, 2, 2])
