"""Buckling modes as imperfections."""

import math

import numpy as np
import pytest

import femgen
from femgen.case.loading import signed
from femgen.results.motions import name_mode
from tests.support import example, member_example

COARSE = {"mesh.web_elements": 4}
SLENDER = {"member.length": 10000, "member.lacing.advance": 500, **COARSE}


def motion(case):
    case = signed(case)
    return femgen.build(case).nodes - femgen.build(case, perfect=True).nodes


@pytest.mark.parametrize(
    "member_type", ["battened", "periodically-closed", "cruciform", "flanged-cruciform"]
)
def test_the_first_mode_is_scaled_to_its_amplitude_and_stands_alone(member_type):
    case = member_example(member_type, {"imperfections.modes": {1: "+3 mm"}, **COARSE})
    moved, shape = motion(case)[:, :2].ravel(), femgen.buckle(case, modes=2).shapes[0]
    assert np.hypot(*moved.reshape(-1, 2).T).max() == pytest.approx(3)
    assert abs(np.corrcoef(moved, shape[:, :2].ravel())[0, 1]) > 0.9999


def test_a_mode_is_found_by_its_name_above_the_lower_ones():
    modes = {"imperfections.modes": {"flexural-x": "+L/1000"}, "member.length": 5000}
    case = member_example("cruciform", modes)
    assert "flexural-x" not in femgen.buckle(case, modes=7).modes
    assert name_mode(femgen.build(case, perfect=True), motion(case)) == "flexural-x"


def test_a_flexural_mode_gives_the_capacity_and_end_shear_of_the_sine_bow():
    bow = {"imperfections": {"local": 0, "chord": 0, "lacing": 0}}
    mode = {"imperfections.modes": [{"mode": "flexural-x", "amplitude": "L/1000"}]}
    by_bow, by_mode = (femgen.run(example(SLENDER | shape)) for shape in (bow, mode))
    assert by_mode.peak_load_kN == pytest.approx(by_bow.peak_load_kN, rel=0.005)
    assert by_mode.end_shear_kN == pytest.approx(by_bow.end_shear_kN, rel=0.05)
    assert by_mode.model.end_slopes[0, 0] == pytest.approx(math.pi / 1000, rel=0.05)


@pytest.mark.parametrize("ex", [-20, 20])
def test_a_flexural_mode_adds_to_the_eccentricity(ex):
    pins = {"supports.bottom.ex": ex, "supports.top.ex": ex, "member.length": 12000}
    case = member_example("cruciform", pins | {"imperfections.modes": {"flexural-x": "L/1000"}})
    middle = motion(case)[femgen.build(case, perfect=True).sets["middle"]]
    assert middle[0, 0] == pytest.approx(-12 * np.sign(ex), rel=0.02)


def test_modes_switch_the_default_waves_off_but_add_to_given_ones():
    modes = {"imperfections.modes": {"torsional": "+2 mm"}}
    alone = femgen.load(member_example("cruciform"), modes)
    with_bow = femgen.load(alone, {"imperfections.member": "5 mm"})
    assert alone.imperfections.member.value == alone.imperfections.local.value == 0
    assert abs(motion(with_bow) - motion(alone)).max() == pytest.approx(5)


@pytest.mark.parametrize(
    ("modes", "words"),
    [
        ({"local": "1/200"}, "as a length"),
        ({0: "2 mm"}, "from 1 to 200"),
        ({"sway": "2 mm"}, "flexural-x"),
    ],
)
def test_an_unclear_mode_is_refused(modes, words):
    with pytest.raises(femgen.CaseError, match=words):
        member_example("cruciform", {"imperfections.modes": modes})


def test_a_mode_that_is_not_found_is_an_error(monkeypatch):
    monkeypatch.setattr("femgen.analysis.scaled_modes._SEARCHES", (2,))
    with pytest.raises(femgen.CaseError, match="no mode flexural-x among"):
        femgen.build(member_example("cruciform", {"imperfections.modes": {"flexural-x": "2 mm"}}))


def test_a_laced_member_can_be_twisted_too():
    straight, twisted = (motion(example({"imperfections.twist": t})) for t in (0, "4 mm"))
    assert np.linalg.norm(twisted - straight, axis=1).max() == pytest.approx(4, rel=0.05)


def test_a_mode_keeps_its_weaker_sense_on_a_finer_mesh():
    """A channel's two senses differ, and an eigenvector's sign is arbitrary on each mesh."""
    case = member_example("periodically-closed", {"member.closure": None, "mesh.web_elements": 8})
    runs = [
        femgen.run(femgen.load(case, {"imperfections.modes": {"flexural-x": f"{sign}L/300"}}))
        for sign in ("", "+", "-")
    ]
    unsigned, *both = (result.capacity_kN for result in runs)
    assert unsigned == pytest.approx(min(both), rel=0.002) and max(both) > 1.01 * min(both)
