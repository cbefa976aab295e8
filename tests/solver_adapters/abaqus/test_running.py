"""The adapter against the stand-in, whose curves peak at 2500 kN by construction."""

import json
import os
import signal
import subprocess
import sys
import time

import psutil
import pytest

import femgen
from femgen.results.peak import PRECISION
from femgen.solver import Job
from solver_adapters.abaqus import AbaqusSolver, launcher
from tests.solver_adapters.one_shape import example
from tests.support import EXAMPLE, cli, cli_json

pytestmark = pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals")
SMALL = {"mesh.web_elements": 2, "imperfections.direction": "x", "solver": "abaqus"}
SETTINGS = ("--set", "mesh.web_elements=2", "--solver", "abaqus")


def run(overrides=None, **options):
    return femgen.run(example(SMALL | (overrides or {})), plots=False, **options)


def is_peak(result):
    return result.status == "peak" and 2500 * (1 - PRECISION) <= result.peak_load_kN <= 2500


def survivors(record):
    def alive(pid):
        try:
            return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    return [pid for pid in json.loads(record.read_text())["pids"] if alive(pid)]


def wait_for(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def test_follows_the_job_and_ends_it_after_the_peak(abaqus, monkeypatch, tmp_path):
    record, loads, out = abaqus(), [], tmp_path / "a folder with blanks"
    monkeypatch.setenv("FEMGEN_ABAQUS_ARGUMENTS", 'memory="8 gb"')
    result = run({"analysis.threads": 3}, out=out, progress=lambda step, load: loads.append(load))
    assert is_peak(result) and result.bifurcation_load_kN is None
    assert result.solver_version == "2022.HF4" and "not met a real Abaqus" in result.notes[0]
    path, fields = result.solution.path, result.solution.fields
    assert loads == path.load[1:].tolist() and len(loads) < 200
    assert path.deflection[:, 0] == pytest.approx(path.shortening**2 / 10, rel=1e-6)
    turn = path.deflection[-1, 0] / 1e3
    assert path.end_rotation[-1, :, 1] == pytest.approx([turn, -turn])
    assert fields.von_mises[0] == pytest.approx(result.peak_load_kN / 10)
    assert fields.axial_stress[0] == pytest.approx(-result.peak_load_kN / 10.2)
    assert fields.plastic_strain[0] == pytest.approx(result.peak_load_kN * 1e-186, abs=0)
    assert json.loads(record.read_text())["arguments"] == [
        *("job=column", "input=column.inp", "cpus=3", "memory=8 gb", "interactive")
    ]
    assert "terminated by external request" in (out / "solver/column.msg").read_text()
    again = femgen.read(out)
    assert (again.peak_load_kN, again.solver_version) == (result.peak_load_kN, "2022.HF4")


def test_a_second_pass_locates_a_sharp_peak(abaqus, tmp_path):
    abaqus(curve="sharp")
    result = run({"analysis.options.abaqus.fields": False}, out=tmp_path / "run")
    assert is_peak(result) and any("second Abaqus job" in note for note in result.notes)
    assert femgen.read(tmp_path / "run").peak_load_kN == result.peak_load_kN
    first = femgen.read(tmp_path / "run/solver/first-pass")
    assert first.status == "no-peak" and "preload_kN=" in first.warnings[-1]


def test_a_riks_step_that_turns_round_gives_no_capacity(abaqus):
    abaqus(turn_after=6)
    result = run({"analysis.max_steps": 30})
    assert result.status == "no-peak" and "turned round" in result.warnings[0]


@pytest.mark.parametrize("layout", ["no_increment_header", "reversed_columns"])
def test_other_layouts_of_the_tables(abaqus, layout):
    abaqus(**{layout: True})
    result = run()
    assert is_peak(result)
    assert result.solution.fields.von_mises[0] == pytest.approx(result.peak_load_kN / 10)


def test_reports_a_bifurcation(abaqus):
    abaqus(unstable_above=2e6)
    assert 1800 < run().bifurcation_load_kN <= 2000


def test_a_completed_job_is_not_a_peak(abaqus):
    abaqus(curve="rising")
    result = run({"analysis.max_steps": 20})
    assert result.status == "no-peak" and "analysis.max_steps" in result.warnings[0]


def test_tells_of_a_licence_wait(abaqus):
    abaqus(queue=600)
    said = []
    result = run({"analysis.time_limit": 3}, notify=said.append)
    assert len(said) == 1 and "license request queued" in said[0]
    assert result.status == "failed" and "waited for a licence" in result.warnings[0]


@pytest.mark.parametrize("hang", [False, True])
def test_quotes_an_input_error_though_the_exit_status_is_zero(abaqus, monkeypatch, hang):
    record = abaqus(input_error=True, hang=hang)
    monkeypatch.setattr(launcher, "PATIENCE", 0.2)
    result = run()
    assert result.status == "failed" and not survivors(record)
    assert 'line 21: Too few data lines. LINE IMAGE: *SPRING"' in result.warnings[0]


def test_divergence_keeps_the_path(abaqus, tmp_path):
    abaqus(diverge_after=8)
    found = cli_json("run", EXAMPLE, *SETTINGS, "--no-plots", "--out", tmp_path / "run", code=3)
    assert (found["status"], found["peak_load_kN"]) == ("no-peak", None)
    assert found["highest_load_kN"] > 500 and "TOO MANY ATTEMPTS" in found["warnings"][0]


def test_neither_a_stale_lock_nor_old_output_counts(abaqus, tmp_path):
    model = femgen.build(example(SMALL))
    AbaqusSolver().trace(model, Job(tmp_path))
    (tmp_path / "column.lck").touch()
    abaqus(peak=2e6)
    assert AbaqusSolver().trace(model, Job(tmp_path)).path.load.max() == pytest.approx(2e6, 0.002)


def test_the_time_limit_ends_a_job_that_ignores_terminate(abaqus, monkeypatch):
    record = abaqus(stall_after=5, deaf=True, child=True)
    monkeypatch.setattr(launcher, "PATIENCE", 0.3)
    result = run({"analysis.time_limit": 3})
    assert "time limit of 3 s" in result.warnings[0] and len(result.solution.path.load) == 6
    assert not survivors(record)


@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGKILL"])
def test_a_signal_leaves_no_process(abaqus, tmp_path, name):
    record, log = abaqus(stall_after=5, child=name != "SIGKILL"), tmp_path / "log"
    command = [sys.executable, "-m", "femgen", "run", EXAMPLE, *SETTINGS, "--no-plots"]
    with (
        log.open("w") as output,
        subprocess.Popen(
            [*command, "--out", tmp_path / "run"],
            stdout=output,
            stderr=output,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as process,
    ):
        try:
            wait_for(lambda: "step   5" in log.read_text() or process.poll() is not None)
        finally:
            process.send_signal(getattr(signal, name))
    wait_for(lambda: not survivors(record))
    if name != "SIGKILL":
        assert process.returncode == 130
        assert len((tmp_path / "run/curve.csv").read_text().splitlines()) == 7


def test_buckle_keeps_the_positive_eigenvalues_with_their_shapes(abaqus):
    abaqus(critical=[-1e6, 4e6, 3e6])
    model = femgen.build(example(SMALL), perfect=True)
    found = femgen.buckle(example(SMALL), modes=2)
    assert found.critical_loads_kN == pytest.approx([3000, 4000], rel=1e-4)
    # The stand-in's mode n sways by n^2 / 10 and shortens by n.
    assert found.shapes[:, model.sets["middle"][0], 0] == pytest.approx([0.3, 0.2])
    abaqus(input_error=True)
    with pytest.raises(femgen.SolverError, match="Too few data lines"):
        femgen.buckle(example(SMALL))


def test_an_eigensolver_that_gives_up_gives_no_critical_load(abaqus):
    abaqus(critical=[4e6], unconverged=True)
    with pytest.raises(femgen.SolverError, match="INCREASE THE NUMBER OF ITERATIONS"):
        femgen.buckle(example(SMALL))


def test_the_conformance_check_fails_a_program_that_solves_nothing(abaqus):
    report = femgen.check_solver("abaqus")
    assert not report.passed
    assert [own.found for own in report.findings if "peak load" in own.quantity] == pytest.approx(
        [2500, 2500], rel=PRECISION
    )


def test_a_missing_program_is_exit_2_with_the_cure(tmp_path):
    missing = {"FEMGEN_ABAQUS_COMMAND": str(tmp_path / "none")}
    done = cli("run", EXAMPLE, *SETTINGS, env=missing, cwd=tmp_path)
    assert done.returncode == 2 and "FEMGEN_ABAQUS_COMMAND" in done.stderr
    assert "has not met a real Abaqus" in cli("solvers", env=missing).stdout
