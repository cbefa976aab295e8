"""A sense is skipped only where the model is a mirror image of one that was solved."""

from dataclasses import replace

import numpy as np
import pytest

from femgen.analysis.building import shapes_for
from femgen.analysis.symmetry import Symmetries
from tests.support import example, member_example


def kinds(case, *others):
    """Of the bows +x, -x, +y and -y, with those other waves."""
    shapes = shapes_for(case, None, None)
    symmetries, rest = Symmetries(shapes.straight), dict.fromkeys(others, 1)
    bows = [{plane: sense} for plane in "xy" for sense in (1, -1)]
    return [symmetries.kind(shapes.model(bow | rest)) for bow in bows]


@pytest.mark.parametrize(
    ("supports", "expected"),
    [
        ({}, [0, 0, 1, 1]),
        ({"top": {"rotation": 1e9}}, [0, 0, 1, 1]),
        ({"top": {"ex": 0.01}}, [0, 1, 2, 2]),
        ({"top": {"ex": 5}, "bottom": {"ex": -5}}, [0, 0, 1, 1]),
        ({"top": {"ex": 5, "rotation": 1e9}, "bottom": {"ex": -5}}, [0, 1, 2, 2]),
        ({"top": {"ey": 5, "rotation": 1e9}, "bottom": {"ey": -5, "rotation": 2e9}}, [0, 0, 1, 2]),
        ({"top": {"ex": 5, "ez": 1}, "bottom": {"ex": -5}}, [0, 1, 2, 2]),
    ],
)
def test_the_supports_count(supports, expected):
    assert kinds(member_example("battened", {"supports": supports})) == expected


def test_a_cross_may_be_turned_unless_a_spring_tells_its_planes_apart():
    assert kinds(member_example("cruciform")) == [0, 0, 0, 0]
    sprung = member_example("cruciform", {"supports.top.rotation_in_plane": 1e9})
    assert kinds(sprung) == [0, 0, 1, 1]


def test_a_channel_and_a_zigzag_have_two_senses():
    assert kinds(member_example("periodically-closed")) == [0, 1, 2, 2]
    zigzag = example({"member.lacing.pattern": "single", "member.length": 2600})
    assert kinds(zigzag)[:2] == [0, 1]


def test_the_other_waves_count():
    """A twist has a hand, which a mirror would change; end for end, a half turn keeps it."""
    case = member_example("periodically-closed", {"supports.top.rotation": 1e6})
    assert kinds(case, "local") == [0, 1, 2, 2]
    assert kinds(case, "twist") == [0, 1, 2, 3]


def test_one_stressed_corner_breaks_a_symmetry():
    shapes = shapes_for(member_example("battened"), None, None)
    stress = shapes.straight.shells.stress.copy()
    stress[np.argmax(abs(stress).sum(axis=1)), 0] += 0.1
    marked = replace(
        shapes,
        straight=replace(shapes.straight, shells=replace(shapes.straight.shells, stress=stress)),
    )
    symmetries = Symmetries(marked.straight)
    assert [symmetries.kind(marked.model({"x": sense})) for sense in (1, -1)] == [0, 1]
