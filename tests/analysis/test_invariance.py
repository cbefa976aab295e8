"""What must not change a capacity, on seeded members of every type with odd supports."""

import pytest

import femgen
from benchmarks.odd_members import odd_member
from femgen.case.members import MEMBER_TYPES

# A small one of each type.
NUMBERS = [18, 19, 8, 21, 10, 23, 300, 301]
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


def scaled(block, factor_of):
    def each(key, value):
        if isinstance(value, dict):
            return scaled(value, factor_of)
        return value * factor_of(key) if isinstance(value, float) else value

    return {key: each(key, value) for key, value in block.items()}


def mirrored(case):
    # One channel has no mirror image in x, and a brace in x holds the left chord alone.
    lopsided = case["member"]["type"] == "periodically-closed" or case["supports"]["brace"] == "x"
    offsets = {"ey"} if lopsided else {"ex", "ey"}
    return case | {"supports": scaled(case["supports"], lambda key: -1 if key in offsets else 1)}


def upside_down(case):
    ends = case["supports"]
    return case | {"supports": ends | {"bottom": ends["top"], "top": ends["bottom"]}}


def doubled(case):
    return case | {
        "member": scaled(case["member"], lambda key: 1 if key in NOT_LENGTHS else 2),
        "supports": scaled(case["supports"], lambda key: 8 if "rotation" in key else 2),
    }


def straighter(case):
    return case | {"imperfections": {"local": "1/400", "member": "1/2000"}}


def thicker(case):
    return case | {"member": scaled(case["member"], lambda key: 1.05 if key in THICKNESSES else 1)}


def test_every_type_is_among_them():
    assert {member(number)["member"]["type"] for number in NUMBERS} == set(MEMBER_TYPES)


@pytest.mark.parametrize("number", NUMBERS)
def test_the_capacity_follows_the_member_and_not_how_it_is_described(number):
    case = member(number)
    own = capacity(case)
    assert capacity(mirrored(case)) == pytest.approx(own, rel=0.005)
    assert capacity(upside_down(case)) == pytest.approx(own, rel=0.005)
    assert capacity(doubled(case)) == pytest.approx(4 * own, rel=0.005)
    assert capacity(straighter(case)) > 0.98 * own
    assert capacity(thicker(case)) > 0.98 * own
