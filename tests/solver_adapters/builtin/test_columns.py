"""Whole laced columns against closed forms, and against their own symmetries and refinements."""

from dataclasses import replace
from math import pi

import numpy as np
import pytest

import femgen
from femgen.solver import Job
from solver_adapters.builtin import BuiltinSolver
from solver_adapters.builtin.path import ArcLength
from solver_adapters.builtin.structure import Structure
from tests.solver_adapters.one_shape import example

ONE_CORE = {"analysis.threads": 1}
SPARSE_ZIGZAG = {"pattern": "single", "advance": 1100, "bar": {"width": 60, "thickness": 25}}
COLUMNS = {
    "stocky": {"member.length": 2100},
    "slender": {"member.length": 4600, "member.arrangement": "back-to-back", "member.width": 200},
    "thin-webbed": {
        "member.length": 2100,
        "member.chord": {"h": 450, "b": 100, "tw": 5, "tf": 10},
        "member.width": 400,
    },
}


def run(*overrides):
    return femgen.run(example({k: v for each in (ONE_CORE, *overrides) for k, v in each.items()}))


def peak(*overrides):
    result = run(*overrides)
    assert result.status == "peak" and result.bifurcation_load_kN is None, result.warnings
    return result.peak_load_kN


@pytest.mark.parametrize(("pattern", "bars"), [("double", 4), ("single", 2)])
def test_a_very_slender_column_buckles_at_engessers_load_in_both_planes(pattern, bars):
    """Timoshenko and Gere, Theory of Elastic Stability, 2.18; the section by hand."""
    case = example({"member.length": 30600, "member.lacing.pattern": pattern})
    euler_x, euler_y = (pi**2 * 200 * inertia / 30600**2 for inertia in (2.1771e8, 2.6118e8))
    shear = bars * 200 * 600 * 250 * 255.86**2 / np.hypot(250, 213.6) ** 3
    found = femgen.buckle(case, modes=2)
    assert found.modes == ["flexural-x", "flexural-y"]
    assert found.critical_loads_kN == pytest.approx(
        [1 / (1 / euler_x + 1 / shear), euler_y], rel=0.02
    )


@pytest.mark.parametrize(
    ("supports", "factor"),
    [
        ({"bottom": {"rotation": "fixed"}, "top": {"rotation": "fixed"}}, 0.5),
        ({"bottom": {"rotation": "fixed"}}, 0.699),
        # Springs of 2 EI / L: tan(u) = -u with u = pi / 2K (Timoshenko and Gere, 2.3).
        ({end: {"rotation": 2 * 200e3 * 2.6118e8 / 20000} for end in ("bottom", "top")}, 0.7743),
        ({"brace": "y"}, 0.5),
    ],
)
def test_supports_give_the_classical_effective_lengths(supports, factor):
    # Without tie plates, which would stiffen the very ends that a fixed support bends most.
    case = example({"member.length": 20000, "member.tie_plates": None, "supports": supports})
    found = femgen.buckle(case, modes=3)
    euler = pi**2 * 200 * 2.6118e8 / (factor * 20000) ** 2
    # The shell's webs shear, which Euler's load leaves out.
    webs = 200 / 2.6 * 2 * 364.5 * 10.2
    load = found.critical_loads_kN[found.modes.index("flexural-y")]
    assert load == pytest.approx(1 / (1 / euler + 1 / webs), rel=0.02)
    assert femgen.describe(case)["flexural_load_kN"]["y"] == pytest.approx(euler, rel=0.005)


@pytest.mark.parametrize(
    ("overrides", "mode"),
    [
        (COLUMNS["thin-webbed"], "local"),
        ({"member.lacing": SPARSE_ZIGZAG}, "chord"),
        ({"member.lacing.bar.thickness": 1}, "lacing"),
    ],
)
def test_the_first_mode_is_named(overrides, mode):
    assert femgen.buckle(example(overrides), modes=1).modes == [mode]


def test_a_stocky_column_carries_nearly_its_squash_load():
    result = run({"member.length": 1600, "member.chord.tw": 20, "member.chord.tf": 20})
    area = 2 * (381 * 20 + 2 * 66.4 * 20)
    assert result.squash_load_kN == pytest.approx(area * 0.230)
    assert 0.97 < result.peak_load_kN / result.squash_load_kN < 1.02


@pytest.mark.parametrize("direction", ["x", "y"])
def test_a_bow_of_the_opposite_sign_gives_the_same_peak(direction):
    column = {"member.length": 8100, "member.width": 300 if direction == "x" else 450}
    results = [run(column, {"imperfections.member": bow}) for bow in ("+1/1000", "-1/1000")]
    sways = [r.solution.path.deflection[-1, "xy".index(direction)] for r in results]
    assert sways[0] > 1 and sways[1] < -1
    assert results[0].peak_load_kN == pytest.approx(results[1].peak_load_kN, rel=0.002)


@pytest.mark.parametrize("chord", [{"member.chord.r": 12}, {"member.chord.r": 0}])
def test_residual_stresses_alone_move_nothing(chord):
    straight = {f"imperfections.{key}": 0 for key in ("local", "member", "chord", "lacing")}
    structure = Structure(model := femgen.build(example(straight | chord)))
    fields = structure.fields(next(iter(ArcLength(structure))).state)
    assert abs(fields.displacement).max() < 1e-6
    assert fields.axial_stress == pytest.approx(model.shells.stress.mean(axis=1), abs=1e-4)
    assert abs(fields.axial_stress).max() > 20


@pytest.mark.parametrize("pattern", ["double", "single"])
def test_riveted_is_no_stronger_than_welded(pattern):
    column = {"member.length": 7000, "member.lacing.pattern": pattern, "mesh.preset": "standard"}
    assert peak(column) < 1.002 * peak(column, {"member.lacing.joint": "welded"})


@pytest.mark.parametrize("name", COLUMNS)
def test_the_peak_holds_on_a_finer_mesh_and_with_half_the_step(name):
    column = COLUMNS[name] | {"mesh.preset": "thesis"}
    default = peak(column)
    assert peak(column, {"mesh.web_elements": 30}) == pytest.approx(default, rel=0.01)
    assert peak(column, {"analysis.step": 0.5}) == pytest.approx(default, rel=0.002)


@pytest.mark.parametrize("name", COLUMNS)
def test_long_steps_and_plain_newton_find_the_same_peak(name):
    newton = {"analysis.step": 0.25, "analysis.options": {"builtin": {"newton": True}}}
    careful = peak(COLUMNS[name], newton)
    assert peak(COLUMNS[name], {"analysis.step": 4}) == pytest.approx(careful, rel=0.002)


@pytest.mark.parametrize("factor", [0.05, 20])
def test_the_peak_does_not_depend_on_the_first_guess(factor, tmp_path):
    model = femgen.build(example(COLUMNS["slender"]))
    guessed = replace(model, loads=replace(model.loads, estimate=factor * model.loads.estimate))
    found = BuiltinSolver().trace(guessed, Job(tmp_path))
    assert found.path.load.max() / 1e3 == pytest.approx(peak(COLUMNS["slender"]), rel=0.002)


def test_a_passed_bifurcation_is_located():
    """Bowed in x but weaker in y, and elastic there: the path turns unstable at Euler's load."""
    column = {"member.length": 24000, "member.width": 500, "mesh.web_elements": 4}
    result = run(column, {"imperfections.direction": "x"})
    assert result.bifurcation_load_kN == pytest.approx(pi**2 * 200 * 2.6118e8 / 24000**2, rel=0.02)
    assert result.capacity_kN == pytest.approx(result.bifurcation_load_kN, rel=0.015)
    assert peak(column, {"imperfections.direction": "both"}) < result.bifurcation_load_kN


def test_end_shear_and_lacing_force_follow_from_the_amplified_bow():
    """V = pi N (e0 + w) / L for a sine; each of a zigzag's two bars carries V / (2 sin(angle))."""
    result = run({"member.length": 15600, "member.lacing.pattern": "single"})
    path = result.solution.path
    sway = 15.6 + path.deflection[np.argmax(path.load), 0]
    assert result.end_shear_kN == pytest.approx(pi * result.peak_load_kN * sway / 15600, rel=0.05)
    sine = 213.6 / np.hypot(250, 213.6)
    assert abs(result.lacing_force_kN) == pytest.approx(result.end_shear_kN / 2 / sine, rel=0.1)


def test_unequal_eccentricities_add_their_reaction_to_the_end_shear():
    """The pins' reactions are N e / L; beside them, a short column's own slope is small."""
    result = run({"member.length": 2100, "supports.top.ex": 100, "supports.bottom.ex": -100})
    assert result.end_shear_kN == pytest.approx(result.peak_load_kN * 200 / 2100, rel=0.15)


@pytest.mark.parametrize(
    ("limit", "cause"),
    [({"analysis.max_steps": 2}, "max_steps"), ({"analysis.time_limit": 1e-6}, "time_limit")],
)
def test_a_run_cut_short_has_no_capacity_and_says_why(limit, cause):
    result = run(limit)
    assert result.peak_load_kN is None and result.status != "peak"
    assert cause in result.warnings[0]


def test_an_unknown_option_is_refused():
    with pytest.raises(femgen.CaseError, match=r"analysis\.options\.builtin\.newtn"):
        run({"analysis.options": {"builtin": {"newtn": True}}})


def test_a_thin_cross_that_its_residual_stresses_wind_up_still_reaches_a_peak():
    member = {"type": "cruciform", "depth": 400, "thickness": 9.5, "length": 6000}
    case = {"member": member, "steel": {"fy": 250, "fu": 400}, "mesh": {"preset": "draft"}}
    result = femgen.run(case)
    assert result.status == "peak" and result.failure.startswith("torsional")
