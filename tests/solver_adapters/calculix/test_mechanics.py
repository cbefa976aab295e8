"""Each substitution in the deck, proved in the real CalculiX on a problem with a known answer."""

import math
from dataclasses import replace

import numpy as np
import pytest

from femgen.case.schema import End, EndConditions
from femgen.geometry.assembly import Assembly
from femgen.geometry.ends import supported_model
from femgen.model import UX, Beams, Equalities, Square, Wall
from femgen.results.peak import find_peak
from femgen.solver import Job
from femgen.verification.conformance import beam_theory
from femgen.verification.conformance.tube import STEEL, Tube

LONG = Tube(8000, elements=(2, 2, 10))
G = STEEL.E / (2 * (1 + STEEL.nu))


def both_ends(**end):
    return EndConditions(bottom=End.model_validate(end), top=End.model_validate(end))


def test_euler_loads_and_their_planes(ccx, job):
    model = LONG.model(LONG.euler_load("x"))
    modes = ccx.buckle(model, 2, job)
    assert modes.loads == pytest.approx([LONG.euler_load(p) for p in "xy"], rel=0.01)
    assert [abs(shape).max(axis=0).argmax() for shape in modes.shapes] == [0, 1]


def test_an_estimate_far_too_high_does_not_hide_the_first_mode(ccx, job):
    model = LONG.model(500 * LONG.euler_load("x"))
    assert ccx.buckle(model, 1, job).loads == pytest.approx([LONG.euler_load("x")], rel=0.01)


def test_pins_beyond_the_ends(ccx, job):
    """Rigid arms e at both ends: u tan u = L / (2 e), and the load is (2u)^2 EI / L^2."""
    u = 1.2
    ends = both_ends(ez=LONG.length / (2 * u * math.tan(u)))
    expected = (2 * u / math.pi) ** 2 * LONG.euler_load("x")
    assert ccx.buckle(LONG.model(expected, ends), 1, job).loads[0] == pytest.approx(expected, 0.01)


def test_rotational_springs(ccx, job):
    """Springs c at both ends: tan u = -2 u EI / (c L)."""
    u = 2.0
    spring = -2 * u * LONG.bending_stiffness("x") / LONG.length / math.tan(u)
    ends = both_ends(rotation="fixed", rotation_in_plane=spring)
    expected = (2 * u / math.pi) ** 2 * LONG.euler_load("x")
    assert ccx.buckle(LONG.model(expected, ends), 1, job).loads[0] == pytest.approx(expected, 0.01)


def test_rotational_springs_in_a_run(ccx, job):
    """Under a small eccentric load both ends turn by P e / (c + 2 EI / L)."""
    spring = 2 * LONG.bending_stiffness("x") / LONG.length
    model = LONG.model(LONG.euler_load("x") / 500, both_ends(ex=20, rotation=spring))
    path = ccx.trace(model, replace(job, max_steps=1)).path
    turn = path.load[1] * 20 / (2 * spring)
    assert abs(path.end_rotation[1, :, 1]) == pytest.approx([turn, turn], rel=0.01)


def test_equalities_hold_a_column_like_a_brace(ccx, job):
    """Mid-height shares its x with the bottom pin, so the first mode is that in y."""
    model = LONG.model(LONG.euler_load("x"))
    middle = model.sets["middle"]
    tied = Equalities(middle, np.repeat(model.sets["bottom"], 4), np.full(4, UX))
    loads = ccx.buckle(replace(model, equalities=tied), 2, job).loads
    assert loads == pytest.approx([LONG.euler_load("y"), 4 * LONG.euler_load("x")], rel=0.02)


def test_folds_of_thin_walls_do_not_lock(ccx, job):
    """A square tube's walls hinge on one another: k = 4.85 with clamped ends at a/b = 2.

    It solves q tan(pi p) = p tan(pi q), where 2 p and 2 q are sqrt(k) + and - sqrt(k - 4).
    """
    tube = Tube(400, size=(200, 200), thickness=2, elements=(6, 6, 12))
    expected = 4.85 * math.pi**2 * STEEL.E / (12 * (1 - STEEL.nu**2)) * 0.01**2 * tube.area
    assert ccx.buckle(tube.model(expected), 1, job).loads[0] == pytest.approx(expected, rel=0.025)


def cross(arm, thickness, length):
    """Two plates that cross on the z axis, and the nodes of that axis."""
    assembly, z = Assembly(), np.linspace(0, length, 17)[:, None]
    axis = assembly.add_nodes(np.stack(np.broadcast_arrays(0.0, 0.0, z), axis=-1))
    out = arm * np.array([0.5, 1.0])
    for index, (x, y) in enumerate([(1, 0), (0, 1), (-1, 0), (0, -1)]):
        own = assembly.add_nodes(np.stack(np.broadcast_arrays(x * out, y * out, z), axis=-1))
        assembly.add_grid(np.hstack([axis, own]), Wall(f"arm-{index}", "chord", thickness, STEEL))
    ends = both_ends(rotation="fixed")
    return supported_model(assembly, "cross", length, ends, axis[8], {}, 1e5), axis[:, 0]


def test_a_fillet_beam_adds_its_torsional_stiffness_to_a_cross(ccx, job):
    """Torsional buckling at a stress of (G J + 4 pi^2 E Cw / L^2) / Ip, here with clamped ends."""
    arm, t, length = 100.0, 3.0, 2000.0
    model, axis = cross(arm, t, length)
    square = Square(side=12.0, wall=1.0, material=STEEL)
    beams = Beams(np.column_stack([axis[:-1], axis[1:]]), np.zeros(16, int), np.zeros(16))
    warping = 4 * math.pi**2 * STEEL.E / (1 - STEEL.nu**2) * (arm * t) ** 3 / 9 / length**2
    for own, area, torsion in (
        (model, 0, 0),
        (replace(model, squares=(square,), beams=beams), square.area, square.torsion_constant),
    ):
        stress = (G * (4 * arm * t**3 / 3 + torsion) + warping) / (4 * t * arm**3 / 3)
        expected = stress * (4 * arm * t + area)
        assert ccx.buckle(own, 1, job).loads[0] == pytest.approx(expected, rel=0.02)


@pytest.fixture(scope="module")
def stressed(ccx, tmp_path_factory):
    tube = Tube(4000, bow=4, residual=-60, elements=(4, 2, 10))
    model = tube.model(min(tube.euler_load("x"), tube.area * STEEL.fy))
    return tube, model, ccx.trace(model, Job(tmp_path_factory.mktemp("stressed")))


def test_peak_with_residual_stresses_against_beam_theory(stressed):
    tube, _, solution = stressed
    peak = find_peak(solution.path)
    assert peak.status == "peak"
    assert solution.path.load[peak.index] == pytest.approx(beam_theory.capacity(tube), rel=0.01)
    # The test can tell: counted twice, or not at all, they would move the peak by far more.
    for wrong in (0, 2 * tube.residual):
        other = beam_theory.capacity(replace(tube, residual=wrong))
        assert abs(other / beam_theory.capacity(tube) - 1) > 0.05
    assert solution.bifurcation is None


def test_the_path_starts_as_a_bowed_elastic_column(stressed):
    tube, _, solution = stressed
    path, load = solution.path, solution.path.load[1]
    growth = tube.bow * load / (tube.euler_load("x") - load)
    bowing = math.pi**2 / (4 * tube.length) * ((tube.bow + growth) ** 2 - tube.bow**2)
    axial = load * tube.length / (STEEL.E * tube.area)
    assert path.shortening[1] == pytest.approx(axial + bowing, rel=0.005)
    assert path.deflection[1] == pytest.approx([growth, 0], abs=0.02 * growth)
    slope = math.pi * growth / tube.length
    assert path.end_rotation[1] == pytest.approx(
        np.array([[0, 1], [0, -1]]) * slope, abs=slope / 50
    )


def test_the_stresses_at_the_peak_carry_the_load(stressed):
    tube, model, solution = stressed
    mean = np.average(solution.fields.axial_stress, weights=model.shell_areas)
    assert mean == pytest.approx(-solution.path.load.max() / tube.area, rel=0.005)
    assert solution.fields.von_mises.max() == pytest.approx(STEEL.fy, rel=0.01)
    # The concave flange yields, and the convex one does not.
    flanges = [solution.fields.plastic_strain[model.shells.wall == w].max() for w in (3, 1)]
    assert flanges[0] > 0 == flanges[1]


def test_reactions_balance_unequal_eccentricities(ccx, job):
    ends = EndConditions(top=End(ex=40, ey=-20))
    model = LONG.model(LONG.euler_load("x"), ends)
    path = ccx.trace(model, replace(job, max_steps=1, options={"layers": 2})).path
    push = path.load[1] * np.array([40, -20]) / (LONG.length - path.shortening[1])
    assert path.end_reaction[1] == pytest.approx(np.array([push, -push]), rel=0.002)


def test_a_bow_in_the_stronger_plane_gives_the_other_planes_euler_load(ccx, job):
    tube = replace(LONG, size=(150.0, 100.0), bow=8)
    solution = ccx.trace(tube.model(tube.euler_load("x")), replace(job, max_steps=6))
    assert solution.bifurcation == pytest.approx(tube.euler_load("y"), rel=0.02)


def test_long_steps_are_divided_until_the_peak_is_located(ccx, job):
    tube, heard = Tube(4000, bow=4, elements=(2, 2, 8)), []
    job = replace(job, step=4, notify=heard.append)
    solution = ccx.trace(tube.model(tube.area * STEEL.fy), job)
    assert "runs again" in heard[0]
    assert find_peak(solution.path).status == "peak"
    assert solution.path.load.max() == pytest.approx(beam_theory.capacity(tube), rel=0.015)
