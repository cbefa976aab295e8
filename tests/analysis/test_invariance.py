"""What must not change a capacity, on seeded members of every type with odd supports."""

from functools import cache

import pytest

import femgen
from benchmarks.odd_members import odd_member

# One of each type.
NUMBERS = [0, 1, 2, 3, 4, 5]
NOT_LENGTHS = {"angle", "rivets"}
THICKNESSES = {"tw", "thickness"}


def member(number):
    case = odd_member(number) | {"mesh": {"web_elements": 4, "aspect": 1.5}}
    case["imperfections"]["direction"] = "auto"
    bottom, top = case["supports"]["bottom"], case["supports"]["top"]
    # Offsets that cancel, beside a spring, once decided the sense of the bow by a rule of thumb.
    bottom |= {"ex": 8.0, "ey": -6.0}
    top |= {"ex": -8.0, "ey": 6.0, "rotation": 4e8}
    if "lacing" in case["member"]:
        case["member"]["lacing"] |= {"pattern": "double", "faces": "aligned"}
    return case


def capacity(case):
    result = femgen.run(case)
    assert result.governed_by in ("peak", "strain"), result.warnings
    return result.capacity_kN


@cache
def as_drawn(number):
    return capacity(member(number))


def scaled(block, factor_of):
    def each(key, value):
        if isinstance(value, dict):
            return scaled(value, factor_of)
        return value * factor_of(key) if isinstance(value, float) else value

    return {key: each(key, value) for key, value in block.items()}


each_member = pytest.mark.parametrize("number", NUMBERS)


def test_every_type_is_among_them():
    from femgen.case.members import MEMBER_TYPES

    assert {member(number)["member"]["type"] for number in NUMBERS} == set(MEMBER_TYPES)


@each_member
def test_a_mirror_image_is_as_strong(number):
    case = member(number)
    # One channel has no mirror image in x, and a brace in x holds the left chord alone.
    lopsided = case["member"]["type"] == "periodically-closed" or case["supports"]["brace"] == "x"
    mirrored = {"ey"} if lopsided else {"ex", "ey"}
    case["supports"] = scaled(case["supports"], lambda key: -1 if key in mirrored else 1)
    assert capacity(case) == pytest.approx(as_drawn(number), rel=0.005)


@each_member
def test_it_is_as_strong_upside_down(number):
    case = member(number)
    ends = case["supports"]
    ends["bottom"], ends["top"] = ends["top"], ends["bottom"]
    assert capacity(case) == pytest.approx(as_drawn(number), rel=0.005)


@each_member
def test_twice_the_size_carries_four_times_the_load(number):
    case = member(number)
    case["member"] = scaled(case["member"], lambda key: 1 if key in NOT_LENGTHS else 2)
    case["supports"] = scaled(case["supports"], lambda key: 8 if "rotation" in key else 2)
    assert capacity(case) == pytest.approx(4 * as_drawn(number), rel=0.005)


@each_member
def test_smaller_imperfections_are_no_weaker(number):
    case = member(number)
    case["imperfections"] |= {"local": "1/400", "member": "1/2000"}
    assert capacity(case) > 0.98 * as_drawn(number)


@each_member
def test_thicker_plates_are_no_weaker(number):
    case = member(number)
    case["member"] = scaled(case["member"], lambda key: 1.05 if key in THICKNESSES else 1)
    assert capacity(case) > 0.98 * as_drawn(number)
