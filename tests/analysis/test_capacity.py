"""Members on which a plausible load is not the capacity."""

from dataclasses import replace
from math import pi, sqrt

import numpy as np
import pytest

import femgen
from femgen.case.loading import dump, loads, signed
from solver_adapters.builtin import BuiltinSolver
from tests.support import example

STEEL = {"fy": 350, "fu": 450, "E": 200000}
COARSE = {"web_elements": 4, "aspect": 1.5}
# Stocky plates, so that it is a beam. It is weaker in x.
CROSS = {
    "member": {
        "type": "cruciform",
        "length": 3600,
        "depth": 180,
        "thickness": 20,
        "cross_plate": {"depth": 110, "thickness": 20},
    },
    "steel": STEEL,
    "mesh": COARSE,
}
AREA = 20 * (180 + 110 - 20)
INERTIA_X = (20 * 110**3 + 160 * 20**3) / 12
EULER_X = pi**2 * 200 * INERTIA_X / 3600**2
BOW_ALONE = {"local": 0, "twist": 0, "residual_stress": "none"}
CHANNEL = {
    "member": {
        "type": "periodically-closed",
        "length": 1800,
        "chord": {"h": 180, "b": 65, "tw": 3, "tf": 7},
    },
    "steel": STEEL,
    "mesh": COARSE,
}
THIN_COVERS = {
    "member": {
        "type": "perforated",
        "length": 3000,
        "chord": {"h": 200, "b": 75, "tw": 8.5, "tf": 11.5},
        "arrangement": "tip-to-tip",
        "width": 400,
        "cover": {"thickness": 3},
    },
    "steel": STEEL,
    "imperfections": {"direction": "x", "local": "+1/400", "member": "+1/1000"},
    "mesh": {"preset": "draft"},
}
STUB = {
    "member": {
        "type": "periodically-closed",
        "length": 150,
        "chord": {"h": 60, "b": 60, "tw": 12, "tf": 12},
        "closure": {"length": 75, "pitch": 75, "thickness": 12},
    },
    "steel": {"fy": 235, "fu": 400},
    "supports": {end: {"rotation": "fixed"} for end in ("bottom", "top")},
    "imperfections": {"direction": "x"},
    "mesh": COARSE,
}


def run(case, overrides=None):
    return femgen.run(femgen.load(case, overrides))


class TestTheSense:
    @pytest.mark.parametrize("direction", ["auto", "x"])
    @pytest.mark.parametrize(
        ("case", "supports"),
        [
            (CHANNEL, {}),
            (CROSS, {"bottom": {"ex": 10}, "top": {"ex": -10, "rotation": 3e8}}),
            (CROSS, {"bottom": {"ex": 10}, "top": {"ex": -11, "rotation": 5e9}}),
        ],
    )
    def test_an_unsigned_bow_takes_the_weaker(self, case, supports, direction):
        case = femgen.load(case, {"supports": supports, "imperfections.direction": direction})
        case = signed(case)
        both = [run(case, {"imperfections.member": f"{s}1/1000"}).capacity_kN for s in "+-"]
        assert max(both) > 1.03 * min(both)
        found = run(case, {"imperfections.member": "1/1000"})
        assert found.capacity_kN == pytest.approx(min(both), rel=0.003)
        assert found.senses["x"] == (1, -1)[np.argmin(both)]

    def test_an_offset_at_a_fixed_end_changes_nothing(self):
        ends = {"supports.bottom.rotation": "fixed", "supports.top.ex": 10}
        plain, offset = run(CROSS, ends), run(CROSS, ends | {"supports.bottom.ex": -40})
        assert offset.capacity_kN == pytest.approx(plain.capacity_kN, rel=0.003)

    def test_a_finer_mesh_and_a_deck_get_the_senses_of_the_trials(self):
        case = femgen.load(CHANNEL, {"mesh": {"web_elements": 8}, "imperfections.direction": "x"})
        result = femgen.run(case)
        assert result.senses["x"] == -1
        assert np.array_equal(femgen.build(case).nodes, result.model.nodes)
        assert np.sign(result.model.end_slopes[0, 0]) == np.sign(
            femgen.build(femgen.load(case, {"imperfections.member": "-1/1000"})).end_slopes[0, 0]
        )

    @pytest.mark.parametrize("text", ["+1/1000", "+3.5 mm", "+0.0013", "-0.0013", "0.0013"])
    def test_a_sign_is_read_and_survives_a_run_folder(self, text):
        case = loads(dump(femgen.load(CROSS)).replace("member: 1/1000", f"member: {text}"))
        again = loads(dump(case)).imperfections.member
        assert again == case.imperfections.member and again.signed == (text[0] in "+-")


class TestADip:
    @pytest.mark.parametrize("mesh", [{"preset": "draft"}, {"web_elements": 7, "aspect": 1.75}])
    def test_is_followed_to_the_collapse(self, mesh):
        """A stocky box carries its channels' squash load, and at most that of all its steel."""
        result = run(THIN_COVERS, {"mesh": mesh})
        channels = 2 * (177 * 8.5 + 2 * 75 * 11.5) * 0.350
        assert channels < result.capacity_kN == result.peak_load_kN < result.squash_load_kN
        assert result.first_peak_kN < min(0.6 * result.capacity_kN, result.first_yield_kN)

    def test_a_solver_that_stops_at_the_first_peak_is_doubted(self, monkeypatch):
        def as_in_release_01(self, model, job):
            solution = BuiltinSolver().trace(model, replace(job, collapse_above=0))
            return replace(solution, path=replace(solution.path, strain=None, utilisation=None))

        result = run_with(as_in_release_01, THIN_COVERS, monkeypatch)
        assert "only a first peak" in result.warnings[0]


def run_with(trace, case, monkeypatch):
    """In a solver of which femgen knows nothing."""
    solver = type("Stranger", (), {"trace": trace, "refusals": lambda self, model: []})()
    monkeypatch.setattr("femgen.analysis.running.ready_solver", lambda name: (solver, "1"))
    return femgen.run(case, solver="stranger")


class TestABifurcation:
    """Bowed in its strong plane, the cross turns unstable in the other at Euler's load."""

    CASE = CROSS | {"imperfections": BOW_ALONE | {"direction": "y"}}

    def test_is_solved_on_the_branch(self):
        result = run(self.CASE)
        assert result.governed_by == "peak" and list(result.limits_kN) == ["peak"]
        assert result.bifurcation_load_kN == pytest.approx(EULER_X, rel=0.02)
        assert 0.98 < result.capacity_kN / result.bifurcation_load_kN < 1.005
        assert result.failure.startswith("flexural buckling in x") and result.bow_direction == "y"
        bowed = run(self.CASE, {"imperfections.direction": "x"}).capacity_kN
        (warning,) = (text for text in result.warnings if "lacks a bow in x" in text)
        assert f"about {bowed:.0f} kN" in warning and "direction: auto" in warning

    @pytest.mark.parametrize("sees_it", [True, False])
    def test_is_the_capacity_from_a_solver_that_cannot_turn_off(self, sees_it, monkeypatch):
        def straight_on(self, model, job):
            solution = BuiltinSolver().trace(model, replace(job, until=frozenset()))
            return replace(
                solution,
                path=replace(solution.path, strain=None, utilisation=None),
                bifurcation=solution.bifurcation if sees_it else None,
                critical_mode=None,
            )

        result = run_with(straight_on, self.CASE, monkeypatch)
        assert result.governed_by == "bifurcation" and result.highest_load_kN > 1.5 * EULER_X
        assert result.capacity_kN == pytest.approx(EULER_X, rel=0.02)


class TestAMissingImperfection:
    def test_a_mode_that_drops_the_bow_is_warned_of_with_its_cost(self):
        case = femgen.load(CROSS, {"member.length": 2200})
        alone = run(case, {"imperfections.modes": {"torsional": "1 mm"}})
        (warning,) = (text for text in alone.warnings if "lacks a bow" in text)
        stated = float(warning.split("about ")[1].split()[0])
        assert "imperfections.member: 1/1000" in warning
        assert stated == pytest.approx(run(case).capacity_kN, rel=0.02)
        assert stated < 0.95 * alone.capacity_kN

    def test_one_that_costs_nothing_is_not(self):
        assert run(CROSS, {"imperfections.local": 0}).warnings == []


class TestTheStrainLimit:
    @pytest.mark.parametrize("limit", [0.03, 0.05])
    def test_governs_a_stub_at_the_stress_of_that_strain(self, limit):
        result = femgen.run(signed(femgen.load(STUB, {"analysis.strain_limit": f"{limit:.0%}"})))
        stress, strain = np.transpose(result.model.materials[0].hardening)
        uniform = np.interp(limit, strain, stress) / 235 * result.squash_load_kN
        assert result.governed_by == "strain"
        assert result.capacity_kN == result.limits_kN["strain"] < 0.95 * result.highest_load_kN
        assert result.capacity_kN == pytest.approx(uniform, rel=0.04)

    def test_does_not_depend_on_the_mesh_or_the_solver(self, monkeypatch):
        def blind(self, model, job):
            solution = BuiltinSolver().trace(model, job)
            return replace(solution, path=replace(solution.path, strain=None, utilisation=None))

        case = signed(femgen.load(STUB))
        coarse, fine = femgen.run(case), run(case, {"mesh.web_elements": 10})
        assert fine.capacity_kN == pytest.approx(coarse.capacity_kN, rel=0.015)
        stranger = run_with(blind, case, monkeypatch)
        assert stranger.governed_by == "strain"
        assert stranger.capacity_kN == pytest.approx(coarse.capacity_kN, rel=0.005)


def test_the_first_yield_is_perrys():
    """Timoshenko and Gere, Theory of Elastic Stability, 1.12."""
    case = {"imperfections": BOW_ALONE | {"member": "10 mm"}, "member.length": 2400}
    result = run(CROSS, case | {"mesh.web_elements": 12})
    squash, euler, eta = AREA * 0.350, EULER_X * 1.5**2, 10 * 55 * AREA / INERTIA_X
    half = (squash + (1 + eta) * euler) / 2
    assert result.first_yield_kN == pytest.approx(half - sqrt(half**2 - squash * euler), rel=0.03)


class TestTheShearEnvelope:
    def test_holds_the_bow_that_did_not_govern(self):
        case = signed(example({"member.length": 3100, "member.width": 450, "mesh": COARSE}))
        result, in_x = femgen.run(case), run(case, {"imperfections.direction": "x"})
        assert result.bow_direction == "y" and result.end_shear_x_kN < 0.1 * in_x.end_shear_x_kN
        assert result.shear_envelope_kN == pytest.approx(in_x.shear_envelope_kN, rel=0.05)
        assert in_x.shear_envelope_kN >= in_x.end_shear_x_kN

    def test_lies_at_the_points_of_inflection_between_fixed_ends(self):
        """The slope of w (1 - cos(2 pi z / L)) / 2 is pi w / L there, and the bow adds its own."""
        fixed = {end: {"rotation": "fixed"} for end in ("bottom", "top")}
        result = run(CROSS, {"member.length": 8000, "supports": fixed, "imperfections": BOW_ALONE})
        path = result.solution.path
        sway = abs(path.deflection[np.argmax(path.load), 0])
        slope = pi * (sway + 8 * np.cos(pi / 4)) / 8000
        assert result.shear_envelope_kN == pytest.approx(result.capacity_kN * slope, rel=0.04)
        assert result.end_shear_x_kN < 0.3 * result.shear_envelope_kN

    def test_a_zigzags_rivet_carries_the_two_bars_that_meet_on_it(self):
        """By statics, one face's shear V / 2 changes the chord's force by V cot(angle) there."""
        ends = {"supports.bottom.ex": -100, "supports.top.ex": 100, "mesh": COARSE}
        lacing = {"member.lacing.pattern": "single", "member.length": 3100}
        result = femgen.run(signed(example(ends | lacing | {"imperfections.direction": "x"})))
        expected = result.shear_envelope_kN * 250 / 213.6
        assert result.rivet_shear_kN == pytest.approx(expected, rel=0.25)
        assert result.rivet_shear_kN > 1.4 * abs(result.lacing_force_kN)


class TestACoarseMesh:
    THIN_WEB = example({"member.length": 2100, "member.chord.tw": 2})

    @pytest.mark.parametrize("mesh", [{"aspect": 4.5}, {"aspect": 8, "web_elements": 2}])
    def test_is_refined_until_thin_plates_buckle_as_the_finite_strips_do(self, mesh):
        case = femgen.load(self.THIN_WEB, {"mesh": {"preset": "draft"} | mesh})
        found, described = femgen.buckle(case, modes=1), femgen.describe(case)
        strips = described["squash_load_kN"] / described["slenderness"]["local"] ** 2
        assert found.critical_loads_kN[0] == pytest.approx(strips, rel=0.08)
        assert any("mesh.aspect is" in note for note in found.notes)

    def test_gives_the_capacity_of_the_draft_mesh(self):
        case = signed(example({"member.length": 2100, "member.chord.tw": 7}))
        coarse = run(case, {"mesh": {"web_elements": 4, "aspect": 4}})
        assert coarse.capacity_kN == pytest.approx(femgen.run(case).capacity_kN, rel=0.015)

    def test_is_left_alone_where_the_plates_are_stocky(self):
        long = femgen.buckle(femgen.load(CROSS, {"mesh.aspect": 4}), modes=1)
        assert long.notes == []
        assert long.critical_loads_kN[0] == pytest.approx(EULER_X, rel=0.02)
