"""Sizes that all but coincide must give neither a false bifurcation nor another capacity."""

import numpy as np
import pytest

import femgen
from femgen.members.meshing import perfect_model, sketch
from femgen.solver import Job
from solver_adapters.builtin import BuiltinSolver

CHORD = {"h": 127, "b": 26, "tw": 1.47, "tf": 1.47}
BAR = {"width": 12, "thickness": 2}


def pair(member_type, width=80, **keys):
    member = {"type": member_type, "length": 1200, "chord": CHORD, "arrangement": "tip-to-tip"}
    return femgen.load(
        {
            "member": member | {"width": width} | keys,
            "steel": {"fy": 289, "fu": 289},
            "imperfections": {"residual_stress": "none", "direction": "x"},
            "mesh": {"preset": "draft"},
        }
    )


def lacing(**keys):
    return {"pattern": "double", "bar": BAR, "advance": 100} | keys


# Each takes how far two sizes are apart.
NEARLY = {
    "tips under a cover": lambda d: pair(
        "perforated", 52 + d, cover={"thickness": 1.47, "joint": "welded"}
    ),
    "tips under battens": lambda d: pair(
        "battened", 52.3 + d, battens={"length": 60, "thickness": 1.47, "spacing": 190}
    ),
    "a rivet line and the tip": lambda d: pair("laced", lacing=lacing(gauge=26 - d)),
    "a fillet's toe and the tip": lambda d: pair(
        "battened",
        chord=CHORD | {"b": 8, "r": 6.53 - d},
        battens={"length": 60, "thickness": 2, "spacing": 190},
    ),
    "a tie plate and the end": lambda d: pair(
        "laced", lacing=lacing(), tie_plates={"length": 100 - d, "thickness": 2, "offset": d}
    ),
    "two angles' toes": lambda d: pair(
        "laced",
        lacing=lacing(),
        chord={"angle": {"leg": 25, "t": 2}, "plate": {"h": 50 + d, "t": 2}},
    ),
}


@pytest.mark.parametrize("name", NEARLY)
def test_a_tenth_of_a_millimetre_behaves_as_two_millimetres_do(name, tmp_path):
    def stiffness(apart):
        found = BuiltinSolver().trace(sketch(NEARLY[name](apart)), Job(tmp_path, max_steps=3))
        assert found.bifurcation is None
        return found.path.load[-1], found.path.load[1] / found.path.shortening[1]

    assert stiffness(0.1) == pytest.approx(stiffness(2), rel=0.2)


@pytest.mark.parametrize("name", NEARLY)
def test_no_free_node_lies_between_two_slivers(name):
    model = perfect_model(NEARLY[name](0.1))
    corners = model.nodes[model.shells.nodes]
    sides = np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2)
    slivers = model.shells.nodes[sides.min(axis=1) < 0.01 * sides.max(axis=1)]
    assert np.isin(slivers, model.couplings.follower).all()


def test_a_plate_that_is_itself_a_sliver_is_refused():
    case = pair("battened", battens={"length": 0.3, "thickness": 2, "spacing": 190})
    with pytest.raises(femgen.CaseError, match=r"member.battens.length: .* is a sliver"):
        femgen.describe(case)


def test_a_gap_that_the_chords_bow_would_close_is_refused():
    with pytest.raises(femgen.CaseError, match=r"member.width: the chords are only 0.1 mm apart"):
        femgen.describe(NEARLY["tips under battens"](-0.2))


def test_tips_that_all_but_touch_carry_what_those_further_apart_do():
    def capacity(gap):
        signed = {"imperfections.member": "+1/1000", "imperfections.local": "+1/200"}
        case = femgen.load(NEARLY["tips under a cover"](gap), signed | {"member.length": 500})
        return femgen.run(case).capacity_kN

    assert capacity(1) == pytest.approx(capacity(5), rel=0.03)
