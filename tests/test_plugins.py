"""The example plug-in, installed as a stranger would, and what compares and checks solvers."""

import shutil
import subprocess
import sys
from dataclasses import replace

import pytest

import femgen
from femgen.analysis.installed import ReadySolver
from femgen.analysis.registry import find_solver
from femgen.verification.conformance import beam_theory, checking
from femgen.verification.conformance.tube import STEEL, Tube
from tests.support import EXAMPLE, ROOT, cli, cli_json

DRAFT = ("--set", "mesh.preset=draft")


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("plug-in")
    source = shutil.copytree(ROOT / "examples/femgen-strut", folder / "source")
    offline = ["--no-deps", "--no-index", "--no-build-isolation"]
    pip = [sys.executable, "-m", "pip", "install", "-q", *offline]
    subprocess.run([*pip, "--target", folder / "site", source], check=True)
    return {"PYTHONPATH": str(folder / "site")}


def test_it_is_listed_and_refuses_before_it_runs(installed, tmp_path):
    assert {row["name"]: row["ready"] for row in cli_json("solvers", env=installed)}["strut"]
    arguments = ("--solvers", "builtin,strut", "--set", "supports.top.rotation=fixed")
    done = cli("compare", EXAMPLE, *DRAFT, *arguments, env=installed, cwd=tmp_path)
    assert done.returncode == 2 and "restrained ends" in done.stderr
    assert not any(tmp_path.iterdir())


def test_compare_runs_it_beside_the_builtin_solver(installed, tmp_path):
    arguments = ("--solvers", "builtin,strut", "--out", tmp_path)
    shells, strut = cli_json("compare", EXAMPLE, *DRAFT, *arguments, env=installed)["results"]
    assert (shells["solver"], strut["solver"]) == ("builtin", "strut")
    # It leaves out local buckling and shear, so it is somewhat too strong.
    assert strut["difference"] == pytest.approx(strut["peak_load_kN"] / shells["peak_load_kN"] - 1)
    assert 0 < strut["difference"] < 0.15
    assert (tmp_path / "compare.png").exists() and (tmp_path / "strut/result.json").exists()


def test_compare_needs_two_solvers():
    with pytest.raises(femgen.InputError, match="two different solvers"):
        femgen.compare(EXAMPLE, ["builtin", "builtin"])


def test_it_passes_the_problems_that_it_does_not_refuse(installed):
    report = cli_json("solvers", "--check", "strut", env=installed)
    refused = [own["problem"] for own in report["findings"] if own["status"] == "refused"]
    assert report["passed"] and refused == ["restrained ends", "plate buckling"]


def test_the_builtin_solver_passes_every_problem():
    assert {own.status for own in femgen.check_solver("builtin").findings} == {"passed"}


def test_the_check_finds_a_doubled_residual_stress_and_a_crash(monkeypatch):
    builtin = find_solver("builtin")

    class Faulty:
        def refusals(self, model):
            return []

        def buckle(self, model, modes, job):
            return 1 / 0

        def trace(self, model, job):
            shells = replace(model.shells, stress=2 * model.shells.stress)
            return builtin.trace(replace(model, shells=shells), job)

    monkeypatch.setattr("femgen.analysis.installed.ready_solver", lambda name: (Faulty(), ""))
    failed = [own for own in femgen.check_solver("faulty").findings if own.status == "failed"]
    assert ["ZeroDivisionError" in own.reason for own in failed] == [True, True, True, False]
    assert failed[-1].problem == "residual stress"


def test_the_check_against_a_second_solver_finds_soft_lacing(monkeypatch):
    """Engesser: bars a quarter as thick cost this zigzag column a third of its critical load."""
    builtin = find_solver("builtin")

    class Soft:
        def refusals(self, model):
            return ["imperfect"] if model.shells.stress.any() else []

        def buckle(self, model, modes, job):
            walls = [
                replace(wall, thickness=wall.thickness / 4) if "lacing" in wall.name else wall
                for wall in model.walls
            ]
            return builtin.buckle(replace(model, walls=tuple(walls)), modes, job)

    solvers = {"soft": Soft(), "builtin": builtin}
    monkeypatch.setattr("femgen.analysis.installed.ready_solver", lambda name: (solvers[name], ""))
    monkeypatch.setattr(checking, "problems", list)
    *peaks, critical = femgen.check_solver("soft", against="builtin").findings
    assert [own.status for own in peaks] == ["refused"] * 3
    assert critical.status == "failed" and critical.difference < -0.25


def test_a_solver_that_is_compared_with_gets_no_model_that_it_refuses(monkeypatch):
    class Fussy:
        def refusals(self, model):
            return ["rivets"]

    monkeypatch.setattr("femgen.analysis.installed.ready_solver", lambda name: (Fussy(), ""))
    solver, model = ReadySolver("fussy"), Tube(3000).model(1e6)
    for analysis in (lambda: solver.solution(model, None), lambda: solver.modes(model, 1, None)):
        with pytest.raises(femgen.SolverUnavailable, match=r"fussy cannot represent .* rivets"):
            analysis()


def test_beam_theory_lies_between_first_yield_and_the_plastic_hinge():
    """Perry's load with the extreme fibre, and with the plastic modulus, for a slender tube."""
    tube = Tube(6000, bow=12)
    squash, euler = tube.area * STEEL.fy, tube.euler_load("x")
    inertia = tube.bending_stiffness("x") / STEEL.E

    def perry(modulus):
        mean = (squash + euler * (1 + tube.bow * tube.area / modulus)) / 2
        return mean - (mean**2 - squash * euler) ** 0.5

    assert perry(inertia / 53) < beam_theory.capacity(tube) < perry(150 * 6 * 100 + 6 * 100**2 / 2)
