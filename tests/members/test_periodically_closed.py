"""One channel, from open to closed, against thin-walled beam theory."""

import math

import pytest

import femgen
from tests.support import member_example

# A square of 100 mm on its mid-lines, 4 mm thick.
CHANNEL = {
    "member.chord": {"h": 104, "b": 102, "tw": 4, "tf": 4},
    "member.length": 6000,
    "member.closure": None,
    "steel": {"fy": 355, "fu": 470},
}
FIXED = {"supports.bottom.rotation": "fixed", "supports.top.rotation": "fixed"}


def column(overrides):
    return member_example("periodically-closed", CHANNEL | overrides)


def closed(length):
    return {"member.closure": {"length": length, "pitch": 1000, "thickness": 4}}


def textbook_load(half_length):
    """Timoshenko and Gere, 5.5, with the constants of a channel of equal sides."""
    side, t, E = 100, 4, 2e5
    area, Ix, Iy = 3 * side * t, 7 * side**3 * t / 12, side**3 * t / 3
    x0, J, Cw = side / 3 + 3 * side / 7, side * t**3, 5 * side**5 * t / 84
    r2 = (Ix + Iy) / area + x0**2
    Px = math.pi**2 * E * Ix / half_length**2
    Pz = (E / 2.6 * J + math.pi**2 * E * Cw / half_length**2) / r2
    beta = 1 - x0**2 / r2
    return (Px + Pz - math.sqrt((Px + Pz) ** 2 - 4 * beta * Px * Pz)) / (2 * beta) / 1e3


def test_with_no_closure_it_has_the_open_channels_flexural_torsional_load():
    """With fixed ends, deflection and twist have one shape and the textbook's formula is exact."""
    case = column(FIXED)
    found = femgen.buckle(case, modes=1)
    assert found.modes == ["torsional"]
    assert found.critical_loads_kN[0] == pytest.approx(textbook_load(3000), rel=0.02)
    assert femgen.describe(case)["flexural_torsional_load_kN"] == pytest.approx(
        textbook_load(3000), rel=0.01
    )
    assert femgen.design(case).check("parent")["Pe2"] == pytest.approx(
        textbook_load(3000), rel=0.01
    )


@pytest.mark.parametrize("overrides", [{}, {"supports.bottom.rotation": "fixed"}])
def test_beam_theory_follows_the_shell_model_on_other_supports(overrides):
    case = column(overrides | {"member.length": 4000})
    assert femgen.buckle(case, modes=1).critical_loads_kN[0] == pytest.approx(
        femgen.describe(case)["flexural_torsional_load_kN"], rel=0.02
    )


def test_closed_throughout_it_is_a_tube():
    case = column(closed(1000))
    euler = math.pi**2 * 2e5 * (104**4 - 96**4) / 12 / 6000**2 / 1e3
    assert femgen.buckle(case, modes=2).critical_loads_kN == pytest.approx([euler] * 2, rel=0.01)
    assert femgen.design(case).to_dict()["elastic_load_kN"] == pytest.approx(euler, rel=0.002)
    facts = femgen.describe(case)
    assert facts["area_mm2"] == pytest.approx(104**2 - 96**2)
    assert facts["J_mm4"] == pytest.approx(100**3 * 4, rel=0.005)  # Bredt


def test_longer_closures_raise_the_critical_load():
    loads = [
        femgen.buckle(column(closed(length) | {"member.length": 3000}), modes=1).critical_loads_kN
        for length in (0, 100, 400)
    ]
    assert loads[0] < loads[1] < loads[2]


def test_the_twist_and_the_bow_take_their_weaker_senses():
    def capacity(overrides):
        open_channel = {"member.closure": None, "mesh.web_elements": 4}
        return femgen.run(member_example("periodically-closed", open_channel | overrides))

    default = capacity({}).peak_load_kN
    assert default < capacity({"imperfections.twist": "-1/1000"}).peak_load_kN
    assert default < capacity({"imperfections.member": "-1/1000"}).peak_load_kN


def test_bowed_in_both_planes_it_takes_the_weaker_sense():
    both = {"member.closure.length": "5 in", "imperfections.direction": "both"}
    unsigned, *signed = (
        femgen.run(
            member_example("periodically-closed", both | {"imperfections.member": f"{sign}1/1000"})
        ).capacity_kN
        for sign in ("", "+", "-")
    )
    assert unsigned < 1.003 * min(signed) < max(signed)
