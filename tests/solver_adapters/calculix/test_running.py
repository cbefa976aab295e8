"""The adapter as a user meets it, with the real CalculiX on a very small column."""

import shutil
import subprocess
import sys
from dataclasses import replace

import psutil
import pytest

import femgen
from femgen.errors import SolverError
from femgen.model import Material
from femgen.verification.conformance.tube import Tube
from tests.support import EXAMPLE, cli, cli_json

CASE = """
member:
  type: laced
  length: 800
  chord: {h: 60, b: 20, tw: 4, tf: 5, r: 0}
  arrangement: tip-to-tip
  width: 50
  lacing: {pattern: single, bar: {width: 10, thickness: 3}, advance: 200}
steel: {fy: 350, fu: 450, E: 200000}
imperfections: {local: 0, member: +1/1000, chord: +1/1000, lacing: +1/1000}
mesh: {web_elements: 2, aspect: 3.7}
solver: calculix
analysis: {threads: 1}
"""
TUBE = Tube(8000, bow=8, elements=(2, 2, 10))


@pytest.fixture(scope="module")
def finished(ccx, tmp_path_factory):
    """A run in a folder with blanks, and what it printed."""
    home = tmp_path_factory.mktemp("with blanks in it")
    (home / "a column.yaml").write_text(CASE)
    return home, cli_json("run", home / "a column.yaml", "--out", home / "a run")


def children():
    return [child for child in psutil.Process().children(recursive=True) if "ccx" in child.name()]


def stand_in(monkeypatch, folder, script):
    (folder / "ccx.py").write_text(script)
    monkeypatch.setenv("FEMGEN_CALCULIX_COMMAND", f'"{sys.executable}" "{folder / "ccx.py"}"')


def test_a_run_stops_after_the_peak_and_keeps_its_fields(finished):
    home, result = finished
    assert result["status"] == "peak"
    assert result["statistics"]["steps"] < 40
    assert result["lacing_force_kN"] and result["end_shear_kN"] and result["failure"]
    assert any("C3D20R" in note for note in result["notes"])
    assert (home / "a run" / "peak.vtu").is_file()


def test_reading_the_folder_gives_the_same_result(finished):
    home, result = finished
    again = femgen.read(home / "a run")
    assert again.peak_load_kN == result["peak_load_kN"]
    assert again.solver_version == result["solver_version"]


@pytest.mark.parametrize("share", [0.0, 0.003, 0.2, 0.4])
def test_a_cut_off_output_gives_the_path_so_far_and_no_capacity(finished, tmp_path, share):
    home, _ = finished
    whole = femgen.read(home / "a run").solution.path.load
    copy = shutil.copytree(home / "a run" / "solver", tmp_path / "copy")
    text = (copy / "job.dat").read_bytes()
    (copy / "job.dat").write_bytes(text[: int(share * len(text))])
    result = femgen.read(copy)
    load = result.solution.path.load
    assert result.peak_load_kN is None
    assert list(load) == list(whole[: len(load)])


def test_a_deck_runs_by_itself_and_is_read_back(finished, tmp_path):
    home, _ = finished
    case = femgen.load(home / "a column.yaml", {"analysis.max_steps": 2})
    femgen.write(case, tmp_path / "pier.inp", format="calculix")
    with pytest.raises(femgen.InputError, match="ccx pier"):
        femgen.read(tmp_path)
    subprocess.run(["ccx", "pier"], cwd=tmp_path, capture_output=True, check=False)
    load = femgen.read(tmp_path).solution.path.load
    assert load[:3] == pytest.approx(femgen.read(home / "a run").solution.path.load[:3])


def test_the_output_of_another_deck_is_not_read(finished, tmp_path):
    """The same mesh in another steel, written over the deck of a finished job."""
    home, _ = finished
    copy = shutil.copytree(home / "a run" / "solver", tmp_path / "copy")
    case = femgen.load(home / "a column.yaml", {"steel.fu": 500})
    femgen.write(case, copy / "job.inp", format="calculix")
    with pytest.raises(femgen.InputError, match="another deck"):
        femgen.read(copy)


def test_an_earlier_output_is_not_taken_for_that_of_a_crash(ccx, job, monkeypatch):
    model = TUBE.model(TUBE.euler_load("x"))
    assert len(ccx.trace(model, replace(job, max_steps=1)).path.load) > 1
    stand_in(monkeypatch, job.folder, "print('out of memory'); raise SystemExit(7)")
    solution = ccx.trace(model, job)
    assert list(solution.path.load) == [0]
    assert solution.stop == 'CalculiX exited with status 7 after "out of memory"'
    with pytest.raises(SolverError, match="status 7"):
        ccx.buckle(model, 1, job)


def test_an_error_is_quoted_from_the_log(ccx, job):
    model = TUBE.model(TUBE.euler_load("x"))
    impossible = Material(E=200e3, nu=0.7)
    model = replace(model, walls=tuple(replace(w, material=impossible) for w in model.walls))
    assert "*ERROR" in ccx.trace(model, job).stop
    with pytest.raises(SolverError, match=r"\*ERROR"):
        ccx.buckle(model, 1, job)


def test_ctrl_c_keeps_the_path_and_leaves_no_process(ccx, job):
    def press(step, load):
        raise KeyboardInterrupt

    solution = ccx.trace(TUBE.model(TUBE.euler_load("x")), replace(job, progress=press, step=0.1))
    assert solution.interrupted and solution.path.load[1] > 0
    assert not children()


def test_the_time_limit_leaves_no_process(ccx, job):
    job = replace(job, time_limit=0.5, step=0.01)
    assert "time limit" in ccx.trace(TUBE.model(TUBE.euler_load("x")), job).stop
    assert not children()


def test_a_missing_program_is_exit_2_with_the_cure(tmp_path):
    done = cli(
        *("run", EXAMPLE, "--solver", "calculix", "--set", "mesh.preset=draft"),
        cwd=tmp_path,
        env={"FEMGEN_CALCULIX_COMMAND": str(tmp_path / "nothing")},
    )
    assert done.returncode == 2
    assert "calculix-ccx" in done.stderr
