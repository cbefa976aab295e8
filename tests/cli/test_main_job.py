"""`run`, `buckle`, `describe`, `write` and `solvers` as a user types them."""

import json
import signal
import subprocess
import sys

import meshio
import numpy as np
import pytest

import femgen
from tests.support import EXAMPLE, SET_SIGNED, cli, cli_json

DRAFT = (EXAMPLE, "--set", "mesh.preset=draft", *SET_SIGNED)


def curve(folder):
    return np.genfromtxt(folder / "curve.csv", delimiter=",", names=True)


def test_run_prints_a_summary_and_its_folder_runs_again(tmp_path):
    done = cli("run", *DRAFT, cwd=tmp_path)
    assert done.returncode == 0 and "step" in done.stderr
    folder = tmp_path / "runs" / "c380-double-laced"
    stored = json.loads((folder / "result.json").read_text())
    for words in ("squash load", "flexural buckling in x", "Shear envelope", "not checked"):
        assert words in done.stdout
    capacity, governs = (" ".join(line.split()) for line in done.stdout.splitlines()[1:3])
    assert capacity.startswith(f"Capacity {stored['capacity_kN']:.1f} kN")
    assert governs == "Governed by the peak of the load path"
    assert curve(folder)["load_kN"].max() == pytest.approx(stored["peak_load_kN"])
    assert meshio.read(folder / "peak.vtu").cell_data["plastic_strain"][0].max() > 0
    assert (folder / "curve.png").read_bytes().startswith(b"\x89PNG")
    again = cli_json("run", folder / "case.yaml", "--out", tmp_path / "again", "--no-plots")
    assert again["peak_load_kN"] == pytest.approx(stored["peak_load_kN"], rel=1e-6)


def test_no_peak_is_exit_3_with_a_null_capacity(tmp_path):
    options = ("--set", "analysis.max_steps=2", "--out", tmp_path, "--no-plots")
    result = cli_json("run", *DRAFT, *options, code=3)
    assert result["status"] == "no-peak" and result["peak_load_kN"] is result["capacity_kN"] is None
    assert result["highest_load_kN"] > 0 and "still rising" in result["warnings"][0]


def test_ctrl_c_keeps_the_path_so_far(tmp_path):
    slow = ("--set", "analysis.step=0.01", "--set", "analysis.max_steps=5000", "--no-plots")
    command = [sys.executable, "-m", "femgen", "run", *DRAFT, *slow, "--out", tmp_path]
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        steps = (line for line in process.stderr if "step" in line)
        for _ in range(3):
            next(steps)
        process.send_signal(signal.SIGINT)
        process.communicate()
    assert process.returncode == 130
    assert len(curve(tmp_path)) >= 4
    assert json.loads((tmp_path / "result.json").read_text())["capacity_kN"] is None


def test_converge_extrapolates_from_three_meshes(tmp_path):
    coarse = ("--set", "mesh.web_elements=4", "--set", "member.length=2100", "--no-plots")
    coarse += SET_SIGNED
    result = cli_json("run", EXAMPLE, *coarse, "--converge", "--out", tmp_path)
    found = result["convergence"]
    assert (
        found["web_elements"] == [4, 6, 8] and found["peak_loads_kN"][2] == result["peak_load_kN"]
    )
    finer = ("--set", "mesh.web_elements=16", "--out", tmp_path)
    fine = cli_json("run", EXAMPLE, *coarse[2:], *finer)["peak_load_kN"]
    assert abs(fine - found["extrapolated_kN"]) < found["error_kN"] < 0.02 * fine


def test_buckle_describe_write_and_solvers(tmp_path):
    modes = cli_json("buckle", *DRAFT, "--modes", 2, "--set", "member.length=15 m")
    assert modes["modes"] == ["flexural-x", "flexural-y"]
    facts = cli_json("describe", *DRAFT, "--set", "member.slenderness=1.2")
    assert facts["slenderness"]["member"] == pytest.approx(1.2)
    cli_json("write", *DRAFT, "--format", "vtu", "-o", tmp_path / "mesh.vtu")
    assert (
        len(meshio.read(tmp_path / "mesh.vtu").cells[0]) == cli_json("describe", *DRAFT)["elements"]
    )
    assert cli_json("solvers")[0] | {"version": "", "note": ""} == {
        "name": "builtin",
        "ready": True,
        "version": "",
        "note": "",
    }


@pytest.mark.parametrize(
    ("arguments", "words"),
    [(("--set", "member.width=100"), "member.width"), (("--solver", "ansys"), "builtin")],
)
def test_bad_input_is_exit_2_and_leaves_no_folder(arguments, words, tmp_path):
    done = cli("run", *DRAFT, *arguments, cwd=tmp_path)
    assert done.returncode == 2 and words in done.stderr
    assert not list(tmp_path.iterdir())


def test_help_imports_nothing_heavy():
    done = cli("--help", env={"PYTHONPROFILEIMPORTTIME": "1"})
    imported = {line.split("|")[-1].strip() for line in done.stderr.splitlines()}
    assert "typer" in imported
    assert not imported & {"numpy", "scipy", "numba", "pandas", "matplotlib", "pint", "pydantic"}


def test_a_deck_is_not_written_over_its_case(tmp_path):
    (file := tmp_path / "post.yaml").write_text(EXAMPLE.read_text())
    assert cli("write", file, "--format", "abaqus", "-o", file).returncode == 2
    assert file.read_text() == EXAMPLE.read_text()


@pytest.mark.parametrize(
    ("name", "format"), [("a.inp", "vtu"), ("a.vtu", "calculix"), ("a.yaml", "abaqus")]
)
def test_a_file_is_not_given_the_name_of_another_kind(tmp_path, name, format):
    with pytest.raises(femgen.InputError, match=name):
        femgen.write(EXAMPLE, tmp_path / name, format=format)
    assert not list(tmp_path.iterdir())
