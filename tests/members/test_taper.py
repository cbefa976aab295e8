"""The warning about typed sizes. The AISC table gives C380x50.4 an Iy of 3.36e6 mm4."""

import re

import pytest

import femgen
from tests.support import example, member_example

CLOSE_TOGETHER = {"member.arrangement": "back-to-back", "member.width": 190}


def taper(case):
    return [text for text in femgen.describe(case)["warnings"] if "taper" in text]


@pytest.mark.parametrize("web", [10.2, 7])
@pytest.mark.parametrize(
    ("change", "words"),
    [({"member.lacing.advance": 1400}, "between connectors"), (CLOSE_TOGETHER, "stiffness in x")],
)
def test_it_warns_where_a_chords_own_inertia_counts_and_the_name_cures_it(web, change, words):
    assert taper(example({"member.chord.tw": web})) == []
    (warning,) = taper(example({"member.chord.tw": web} | change))
    # By hand, the parallel-flange channel has 4.10e6 mm4.
    assert "C380x50.4" in warning and "22% above" in warning and words in warning
    assert taper(example({"member.chord": {"name": "C380x50.4", "tw": web}} | change)) == []


@pytest.mark.parametrize("gap", [0.75, 3, 6])
def test_back_to_back_it_counts_the_centroid_of_a_channel_typed_in_inches(gap):
    # AISC Manual, Table 1-5, C12X20.7: A 6.08 in2, Iy 3.86 in4, centroid 0.698 in from the back.
    tabulated = 2 * (3.86 + 6.08 * (gap / 2 + 0.698) ** 2) * 25.4**4
    chord = {"h": "12 in", "b": "2.942 in", "tw": "0.282 in", "tf": "0.501 in"}
    case = example(
        {"member.arrangement": "back-to-back", "member.chord": chord, "member.gap": gap * 25.4}
    )
    (warning,) = taper(case)
    excess = femgen.describe(case)["Iy_mm4"] / tabulated - 1
    assert int(re.search(r"in x by (\d+)%", warning)[1]) == pytest.approx(100 * excess, abs=0.8)
    assert warning in femgen.design(case).warnings


def test_one_channel_alone_is_overrated_and_a_parallel_one_of_that_outline_is_not():
    def alone(chord):
        return member_example(
            "periodically-closed", {"member.chord": chord, "member.closure": None}
        )

    assert len(taper(alone({"h": 300, "b": 100, "tw": 10, "tf": 16, "r": 16}))) == 1
    assert taper(alone("UPE300")) == taper(alone("UPN300")) == []
