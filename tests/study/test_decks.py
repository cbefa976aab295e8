import shutil
import subprocess
import sys

import pandas as pd
import pytest

import femgen
from femgen import study
from tests.support import ROOT, SIGNED, cli_json

STAND_IN = ROOT / "tests" / "solver_adapters" / "abaqus" / "stand_in.py"
COARSE = {"set": {"mesh.web_elements": 2} | SIGNED}


def test_decks_run_by_a_script_of_the_users_own_are_collected(bench):
    file = bench.lengths(3000, 4000, -1, **COARSE)
    assert cli_json("study", file, "--out", bench.out, "--write", "abaqus")["waiting"] == 2
    manifest = pd.read_csv(bench.out / "manifest.csv")
    assert manifest["member.length"].tolist() == [3000, 4000]
    first, second = (bench.out / deck for deck in manifest["deck"])
    subprocess.run([sys.executable, STAND_IN, f"job={second.stem}"], cwd=second.parent, check=True)

    found = cli_json("study", file, "--out", bench.out, "--collect", code=3)
    assert (found["done"], found["waiting"], found["failed"]) == (1, 1, 0)
    table = study.results(bench.out)
    assert table["status"].tolist() == ["waiting", "peak", "invalid"]
    assert table["peak_load_kN"][1] == pytest.approx(2500, rel=0.002)  # The stand-in's own peak.

    # Another case's files in this case's folder must not pass for its result.
    shutil.copytree(second.parent, first.parent, dirs_exist_ok=True)
    assert study.collect(bench.out).computed == 1
    assert "another case" in study.results(bench.out)["reason"][0]


def test_abaqus_decks_need_no_abaqus_and_are_written_once(bench):
    file = bench.lengths(3000, analyses=["run", "buckle", "design"], **COARSE)
    study.write_decks(file, bench.out, "abaqus", jobs=1)
    manifest = pd.read_csv(bench.out / "manifest.csv")
    run, buckle = (bench.out / deck for deck in manifest["deck"])
    assert "*BUCKLE" in buckle.read_text().upper() and "RIKS" in run.read_text().upper()
    run.write_text("edited")
    assert study.write_decks(file, bench.out, "abaqus", jobs=1).computed == 0
    assert run.read_text() == "edited"


def test_a_solver_without_decks_is_refused(bench):
    with pytest.raises(femgen.InputError, match="has no deck"):
        study.write_decks(bench.lengths(3000), bench.out, "builtin")


def test_collecting_says_when_the_study_has_changed(bench):
    def warnings(*options):
        arguments = ("study", bench.path / "sweep.yaml", "--out", bench.out, "--collect")
        return cli_json(*arguments, *options, code=3)["warnings"]

    coarse = COARSE["set"]
    study.write_decks(bench.lengths(3000, set=coarse), bench.out, "abaqus", jobs=1)
    assert warnings() == []
    assert "last --write" in warnings("--set", "steel.fy=300")[0]
    bench.lengths(4000, set=coarse)
    assert "last --write" in warnings()[0]
