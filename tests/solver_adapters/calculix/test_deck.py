"""The deck and its equations, without CalculiX."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import femgen
from femgen.model import RX, UX, Couplings, Supports
from femgen.verification.conformance.tube import Tube
from solver_adapters.calculix import CalculixSolver
from solver_adapters.calculix.equations import Equations
from solver_adapters.calculix.fibres import expand
from solver_adapters.calculix.solid import solid_of
from tests.solver_adapters.one_shape import example, member_example

SHORT = {"member.length": 1600, "mesh.web_elements": 4}
ANGLES = {"angle": {"leg": 80, "t": 8}, "plate": {"h": 380, "t": 10}}
CASES = {
    "riveted, fillets": lambda: example(SHORT | {"member.chord.r": 12}),
    "crossings, rivets on the ends": lambda: example(
        SHORT | {"member.tie_plates": None, "member.lacing.crossing": "riveted"}
    ),
    "welded angles": lambda: example(
        SHORT | {"member.lacing.joint": "welded", "member.lacing.bar": {"leg": 40, "thickness": 4}}
    ),
    "angles and plate": lambda: example(SHORT | {"member.chord": ANGLES}),
    "flanged cruciform": lambda: member_example("flanged-cruciform", {"mesh.aspect": 8}),
}


@pytest.mark.parametrize("name", CASES)
def test_the_ties_let_the_member_turn_as_a_rigid_body(name):
    """Through a large angle about each axis, and by the pins' rotations alone at the ends."""
    model = femgen.build(CASES[name]())
    assert CalculixSolver().refusals(model) == []
    solid = solid_of(model, layers=1)
    equations = solid.equations.solved()
    for axis in np.eye(3):
        motion = Rotation.from_rotvec(0.3 * axis).apply(solid.points) - solid.points + [1, 2, 3]
        motion[solid.turns] = solid.arm * np.sin(0.3) * axis
        flat = motion.ravel()
        gaps = [flat[f] - sum(flat[k] * v for k, v in own.items()) for f, own in equations.items()]
        # Walls that meet at a slant are tied to the first order only.
        assert np.abs(gaps).max() < (0.1 if "angles" in name else 1e-4)
    used = {freedom for terms in equations.values() for freedom in terms}
    assert not used & set(equations)


def test_bricks_hold_the_shells_steel_and_residual_stress():
    model = femgen.build(CASES["riveted, fillets"]())
    solid = solid_of(model, layers=2)
    volume = force = 0.0
    for block in solid.blocks[: len(model.walls)]:
        corners = solid.points[block.nodes[:, :8]]
        edges = [
            (corners[:, high] - corners[:, low]).mean(axis=1)
            for low, high in (
                ([0, 3, 4, 7], [1, 2, 5, 6]),
                ([0, 1, 4, 5], [3, 2, 7, 6]),
                ([0, 1, 2, 3], [4, 5, 6, 7]),
            )
        ]
        volumes = np.linalg.det(np.stack(edges, axis=1))
        assert volumes.min() > 0
        volume += volumes.sum()
        force += volumes @ abs(block.stress.mean(axis=1))
    steel = model.shell_areas * model.thickness
    assert volume == pytest.approx(steel.sum(), rel=1e-4)
    assert force == pytest.approx(steel @ abs(model.shells.stress.mean(axis=1)), rel=1e-4)


def test_edges_follow_the_bow_between_the_nodes():
    tube = Tube(4000, bow=10, elements=(2, 2, 6))
    fibres = expand(tube.model(1.0), layers=1)
    x, _, z = fibres.centre[fibres.centre[:, 0] > 40].T
    # Straight edges would miss by 0.33 mm.
    assert x - 50 == pytest.approx(10 * np.sin(np.pi * z / 4000), abs=0.08)


def test_a_repeated_equation_is_dropped_and_a_chain_resolved():
    equations = Equations()
    for terms, follower in (({0: 1, 3: -1}, 0), ({3: 1, 6: -2}, 1), ({0: 1, 6: -2}, 0)):
        equations.add(terms, [follower])
    assert equations.solved() == {0: {6: 2.0}, 3: {6: 2.0}}


def test_the_deck_is_repeatable_and_within_calculixs_limits(tmp_path):
    case = CASES["riveted, fillets"]()
    first, second = (
        femgen.write(case, tmp_path / name, format="calculix").read_text() for name in "ab"
    )
    assert first == second
    for line in first.splitlines():
        if not line.startswith("*"):
            entries = line.rstrip(",").split(",")
            assert len(line) <= 132 and len(entries) <= 16
            assert max(len(entry.strip()) for entry in entries) <= 20
    for substitution in ("C3D20R", "fillet", "Rivets", "plastic strains", "jack"):
        assert substitution in first.partition("*NODE")[0]


def test_what_bricks_cannot_hold_is_refused():
    model = Tube(1000, elements=(2, 2, 4)).model(1.0)
    node, (held, tied) = model.sets["middle"][:1], (model.supports, model.couplings)
    changes = {
        "a load other than": {"loads": replace(model.loads, freedom=np.array([UX]))},
        "neither a pin nor": {"nodes": np.vstack([model.nodes, [0, 0, 500]])},
        "a rotation held": {
            "supports": Supports(
                np.r_[held.node, node], np.r_[held.freedom, RX], np.r_[held.stiffness, np.inf]
            )
        },
    }
    for fault, hinge in (("a weld of a single node", [0, 0, 0]), ("not square", [0, 0, 1])):
        couplings = Couplings(
            np.r_[tied.follower, node], np.r_[tied.leader, node + 1], np.vstack([tied.hinge, hinge])
        )
        changes[fault] = {"couplings": couplings}
    for fault, change in changes.items():
        (refusal,) = CalculixSolver().refusals(replace(model, **change))
        assert fault in refusal


def test_an_unknown_option_is_named(tmp_path):
    case = example(SHORT | {"analysis.options.calculix.layer": 2})
    with pytest.raises(femgen.CaseError, match=r"calculix\.layer: unknown key.*layers"):
        femgen.write(case, tmp_path / "job.inp", format="calculix")
