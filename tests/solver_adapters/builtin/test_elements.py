"""The elements against closed forms, and their tangents against finite differences."""

from dataclasses import replace

import numpy as np
import pytest
from numpy import pi
from scipy.spatial.transform import Rotation

import femgen
from femgen.geometry.assembly import Assembly
from femgen.model import RX, RY, RZ, UX, UY, UZ, Loads, Material, Square, Supports, Wall
from solver_adapters.builtin.buckling import buckle
from solver_adapters.builtin.structure import Structure
from tests.solver_adapters.builtin.problems import ALL, Sheet, linear, loaded, stiffness
from tests.solver_adapters.one_shape import example

E, NU, FY = 200e3, 0.3, 250.0
G = E / (2 * (1 + NU))
ELASTIC, PLASTIC = Material(E, NU), Material(E, NU, FY, ((FY, 0.0),))


def column(**overrides):
    """Short, with every kind of element and coupling."""
    everything = {"member.length": 1200, "member.chord.r": 12, "member.lacing.crossing": "riveted"}
    return femgen.build(example(everything | {"mesh.web_elements": 4} | overrides))


def step_of(structure, freedoms):
    """A vector of unknowns from (nodes, 6)."""
    rows, step = structure.numbering.rows, np.zeros((structure.numbering.size, 6))
    step[rows[rows >= 0]] = freedoms[rows >= 0]
    return step.ravel()


@pytest.mark.parametrize("thickness", [0.001, 0.1])
@pytest.mark.parametrize("state", ["membrane", "bending"])
def test_patch_of_macneal_and_harder(state, thickness):
    corners = [(0, 0), (0.24, 0), (0.24, 0.12), (0, 0.12)]
    x, y = np.transpose([*corners, (0.04, 0.02), (0.18, 0.03), (0.16, 0.08), (0.08, 0.08)])
    assembly = Assembly()
    assembly.add_nodes(np.column_stack([x, y, 0 * x]))
    quads = np.array([[0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7], [4, 5, 6, 7]])
    assembly.add_shells(quads, Wall("patch", "chord", thickness, Material(1e6, 0.25)))
    structure = Structure(assembly.model("patch", Loads()))
    exact = np.zeros((8, 6))
    if state == "membrane":
        exact[:, UX], exact[:, UY] = x + y / 2, y + x / 2
    else:
        exact[:, UZ], exact[:, RX], exact[:, RY] = (
            (x * x + x * y + y * y) / 2,
            y + x / 2,
            -x - y / 2,
        )
    matrix, _ = stiffness(structure, structure.unloaded())
    force = (matrix @ step_of(structure, exact)).reshape(-1, 6)[structure.numbering.rows]
    assert abs(force[4:]).max() < 1e-9 * abs(force[:4]).max()


def test_a_large_rigid_motion_takes_no_force():
    model = replace(column(**{"imperfections.residual_stress": "none"}), supports=Supports())
    structure, turn = Structure(model), np.array([0.1, -0.2, 0.15])
    state = structure.unloaded()
    for _ in range(8):
        now = model.nodes + state.motion.displacement
        shift = Rotation.from_rotvec(turn).apply(now) - now + 7
        start, state = state, structure.unloaded()
        motion = np.hstack([shift, np.broadcast_to(turn, shift.shape)])
        structure.respond(start, step_of(structure, motion), state)
    assert structure.fields(state).von_mises.max() < 1e-3
    assert abs(state.force).max() < 1e-6 * 2.9e6 * 100  # Of the squash load on a 100 mm lever.


@pytest.mark.parametrize("load", [1.5e6, 3.6e6], ids=["elastic", "yielding"])
def test_the_tangent_is_the_derivative_of_the_forces(load):
    structure = Structure(column(**{"supports.top.rotation": 1e9, "supports.top.ex": 20}))
    start = structure.unloaded()
    stiffness(structure, start)
    structure.factorise()
    # Deformed, but with the unloaded state's plastic strains, so that the return map takes part.
    deformed = stiffness(structure, start, load * structure.solver.solve(structure.load))[1]
    start = replace(start, motion=deformed.motion)
    matrix, state = stiffness(structure, start)
    assert ((structure.fields(state).plastic_strain > 0).mean() > 0.5) == (load > 3e6)

    hinges = structure.numbering.couplings.hinge_row
    direction = np.random.default_rng(0).standard_normal((structure.numbering.size, 6))
    direction[:, 3:] /= 50
    direction[hinges[hinges >= 0]] /= 50
    direction.flat[structure.held] = 0
    forces = []
    for sign in (1, -1):
        structure.respond(start, sign * 1e-8 * direction.ravel(), end := structure.unloaded())
        forces.append(end.force.reshape(-1, 6))
    difference = (forces[0] - forces[1]) / 2e-8
    # Moments are given about fixed axes; the tangent's turn half-way with the node.
    difference[:, 3:] += np.cross(state.force.reshape(-1, 6)[:, 3:], direction[:, 3:]) / 2
    difference.flat[structure.held] = 0
    expected = (matrix @ direction.ravel()).reshape(-1, 6)
    error = abs(difference - expected).max(axis=1) / abs(expected).max(axis=1)
    # A point within the difference of its yield surface has no derivative.
    assert np.quantile(error, 0.99) < 1e-5


def test_a_simply_supported_plate_buckles_with_k_of_4():
    """Timoshenko and Gere, Theory of Elastic Stability, 9.2."""
    sheet = Sheet(lambda s, t: (0, 500 * t, 1500 * s), (36, 12), 2.0, ELASTIC)
    sheet.hold(sheet.nodes[[0, -1]], [UX, RZ])
    sheet.hold(sheet.nodes[:, [0, -1]], [UX, RY])
    sheet.hold(sheet.nodes[0], [UZ])
    sheet.hold(sheet.nodes[0, 0], [UY])
    sheet.push_edge(sheet.nodes[-1], UZ, -1)
    rigidity = E * 2.0**3 / (12 * (1 - NU**2))
    waves = np.array([3, 4, 2])
    exact = (waves / 3 + 3 / waves) ** 2 * pi**2 * rigidity / 500
    assert buckle(sheet.model(), 3, 1).loads == pytest.approx(exact, rel=0.01)


def test_a_square_tube_twists_as_bredt_says():
    def square(s, t):
        corners = [0, 0.25, 0.5, 0.75, 1]
        x, y = np.interp(t, corners, [1, -1, -1, 1, 1]), np.interp(t, corners, [1, 1, -1, -1, 1])
        return 50 * x, 50 * y, 1000 * s

    sheet = Sheet(square, (20, 16), 2.0, ELASTIC, closed=True)
    (end,) = sheet.assembly.add_nodes([[0, 0, 1000]])
    sheet.assembly.couple(sheet.nodes[-1], end)
    sheet.hold(sheet.nodes[0], ALL)
    sheet.push(end, RZ, 1e6)
    assert linear(sheet.model())[end, RZ] == pytest.approx(1e6 * 1000 / (G * 100**3 * 2), rel=0.005)


def test_one_row_of_shells_bends_in_its_plane_without_locking():
    sheet = Sheet(lambda s, t: (0, 20 * t, 600 * s), (6, 1), 5.0, ELASTIC)
    sheet.hold(sheet.nodes[0], ALL)
    sheet.push(sheet.nodes[-1], UZ, [100, -100])
    exact = 100 * 20 * 600**2 / (2 * E * 5 * 20**3 / 12)
    assert linear(sheet.model())[sheet.nodes[-1, 0], UY] == pytest.approx(exact, rel=0.02)


def test_a_strip_reaches_its_plastic_moment():
    """fy b t^2 / 4. The strip is narrow and its ends may widen, so its stress is uniaxial."""
    sheet = Sheet(lambda s, t: (0, 10 * t, 40 * s), (4, 2), 10.0, PLASTIC)
    sheet.hold(sheet.nodes[0], (UZ, RY))
    sheet.hold(sheet.nodes[0, 1], (UX, UY, RX, RZ))
    structure, yield_curvature = Structure(sheet.model()), 2 * FY / (E * 10)
    # Eight times the first-yield rotation, by a stiff spring on each node of the end.
    turn, spring = 8 * yield_curvature * 40, 1e12
    sheet.assembly.support(sheet.nodes[-1], RY, spring)
    sheet.push(sheet.nodes[-1], RY, spring * turn)
    state = loaded(sheet.model(), 40)[-1]
    moment = spring * (turn - state.unknowns[structure.numbering.of(sheet.nodes[-1], RY)]).sum()
    assert moment == pytest.approx(FY * 10 * 10**2 / 4, rel=0.02)


def beam(square, length=500.0):
    assembly = Assembly()
    line = assembly.add_nodes(np.outer(np.linspace(0, length, 5), [0, 0, 1]))
    assembly.add_beams(line, square)
    assembly.support(line[0], list(ALL))
    return assembly.model("beam", Loads()), line[-1]


def test_a_hollow_beam_stretches_bends_and_twists_as_beam_theory_says():
    model, end = beam(Square(20.0, 1.0, ELASTIC))
    loads = Loads(np.full(3, end), np.array([UX, UZ, RZ]), np.ones(3))
    area, inertia, torsion = 80, 2 / 3 * 20**3, 20**3
    bending = 500**3 / (3 * E * inertia) + 500 / (G * area / 2)
    expected = [bending, 500 / (E * area), 500 / (G * torsion)]
    assert linear(replace(model, loads=loads))[end, [UX, UZ, RZ]] == pytest.approx(expected)


def test_a_hollow_beam_yields_at_its_squash_load():
    model, end = beam(Square(20.0, 1.0, Material(E, NU, FY, ((FY, 0.0), (FY + 2000, 1.0)))))
    loads = Loads(np.array([end]), np.array([UZ]), np.array([1.02 * FY * 80]))
    states = loaded(replace(model, loads=loads), 51)
    strain = [state.motion.displacement[end, UZ] / 500 for state in states]
    assert strain[48] == pytest.approx(0.98 * FY / E, rel=0.005)
    # True stress: 1.02 fy (1 + e) = fy + 2000 (ln(1 + e) - stress / E), solved for e.
    assert strain[50] == pytest.approx(0.00433, rel=0.01)


def test_a_bar_in_tension_follows_the_engineering_curve_it_was_given():
    """Yun and Gardner's 278/405 steel: 278 MPa to 1.5 %, then 1833.7 MPa of hardening."""
    steel = femgen.build(example({"steel": {"fy": 278, "fu": 405}}), perfect=True).materials[0]
    sheet = Sheet(lambda s, t: (0, 10 * t, 100 * s), (1, 1), 2.0, steel)
    sheet.hold(sheet.nodes, (UX, RY, RZ))
    sheet.hold(sheet.nodes[0], [UZ])
    sheet.hold(sheet.nodes[0, 0], [UY])
    spring = 1e9
    sheet.assembly.support(sheet.nodes[-1], UZ, spring)
    sheet.push(sheet.nodes[-1], UZ, spring * 3.0)
    stretch = np.array([s.motion.displacement[-1, UZ] for s in loaded(sheet.model(), 6)])
    stress = 2 * spring * (np.linspace(0.5, 3, 6) - stretch) / 20
    assert stress == pytest.approx(278 + 1833.7 * np.maximum(stretch / 100 - 0.015, 0), rel=0.005)


def test_a_rivet_turns_freely_and_passes_on_everything_else():
    """A bar on a clamped rivet and a roller: propped in its plane, a cantilever across it."""
    sheet = Sheet(lambda s, t: (10 * t - 5, 8, 400 * s), (40, 2), 10.0, ELASTIC)
    (seat,) = sheet.assembly.add_nodes([[0, 0, 0]])
    sheet.assembly.couple(sheet.nodes[0, 1], seat, (0, 1, 0))
    sheet.hold(seat, ALL)
    sheet.hold(sheet.nodes[-1, 1], [UX])
    sheet.push(sheet.nodes[20, 1], UX, 1)
    sheet.push(sheet.nodes[-1, 1], UY, 1)
    motion, bending = linear(sheet.model()), E * 10**4 / 12
    assert motion[sheet.nodes[20, 1], UX] == pytest.approx(400**3 / (48 * bending), rel=0.02)
    assert motion[sheet.nodes[-1, 1], UY] == pytest.approx(400**3 / (3 * bending), rel=0.04)
