"""`femgen validate` on the draft mesh: one specimen of each series, against its test."""

import csv
import json
import shutil

import pytest

import femgen
from femgen.verification.validation.committed import read_committed
from femgen.verification.validation.comparison import Prediction
from tests.support import cli, cli_json

NAMES = ["Group 1", "Specimen 2", "By16-120", "L140B8(R1)", "L140B8(R3)"]


@pytest.fixture(scope="module")
def solved(tmp_path_factory):
    out = tmp_path_factory.mktemp("validation")
    return cli_json("validate", *NAMES, "--quick", "--jobs", 1, "--out", out), out


@pytest.fixture
def rows(solved):
    return {row["name"]: row for row in solved[0]["specimens"]}


@pytest.fixture
def folder(solved, tmp_path):
    return shutil.copytree(solved[1], tmp_path / "copy")


@pytest.mark.parametrize(("name", "test_kN"), [("Group 1", 200.0), ("Specimen 2", 1633.83)])
def test_a_documented_specimen_is_within_8_percent_of_its_test(rows, name, test_kN):
    """Test loads from the thesis's Table 5.3."""
    assert rows[name]["peak_load_kN"] == pytest.approx(test_kN, rel=0.08)
    assert rows[name]["ratio"] == pytest.approx(rows[name]["peak_load_kN"] / test_kN)
    assert rows[name]["within_bounds"] is None


@pytest.mark.parametrize(("name", "test_kN"), [("By16-120", 447.0), ("L140B8(R1)", 204.76)])
def test_the_other_tests_lie_between_their_bounds(rows, name, test_kN):
    row = rows[name]
    assert row["lower_kN"] < test_kN < row["upper_kN"]
    assert row["lower_kN"] <= row["peak_load_kN"] < row["upper_kN"]
    assert row["within_bounds"] is True


def test_a_test_outside_its_bounds_is_reported_so(rows):
    third_loading = rows["L140B8(R3)"]
    assert third_loading["lower_kN"] > 159.09
    assert third_loading["within_bounds"] is False


def test_the_committed_results_are_those_of_todays_model(rows):
    """If this fails, run benchmarks/published_tests.py and read docs/validation.md again."""
    committed = {row.name: row for row in read_committed("quick", Prediction)}
    for name, row in rows.items():
        for key in ("peak_load_kN", "lower_kN", "upper_kN"):
            load = getattr(committed[name], key)
            assert row[key] == (load and pytest.approx(load, rel=0.005)), (name, key)


def test_identical_cases_are_solved_once(solved, rows):
    # Two documented; pinned and fixed; one column with three bows for both its loadings.
    assert solved[0]["analyses"] == 2 + 2 + 3
    assert len((solved[1] / "validation-runs.jsonl").read_text().strip().splitlines()) == 7
    assert [rows[name]["reloading"] for name in NAMES[3:]] == [False, True]


def test_the_statistics_are_of_the_ratios(solved, rows):
    first, second = (rows[name]["ratio"] for name in NAMES[:2])
    documented = solved[0]["statistics"]["tiers"]["documented"]
    assert documented["mean"] == pytest.approx((first + second) / 2)
    assert documented["cov"] == pytest.approx(2**0.5 * abs(first - second) / (first + second))
    assert documented["thesis"]["mean"] == pytest.approx((1.06 + 0.95) / 2)
    assert solved[0]["statistics"]["series"]["bonab"]["count"] == 2


def test_the_folder_holds_the_table_the_plot_and_the_cases(solved):
    record, out = solved
    with (out / "results.csv").open(encoding="utf-8") as file:
        table = list(csv.DictReader(file))
    assert [(row["name"], row["mesh"]) for row in table] == [(name, "draft") for name in NAMES]
    ratios = [row["ratio"] for row in record["specimens"]]
    assert [float(row["ratio"]) for row in table] == pytest.approx(ratios, rel=1e-5)
    assert json.loads((out / "validation.json").read_text()) == record
    assert (out / "validation.png").read_bytes().startswith(b"\x89PNG")
    assert femgen.load(out / "cases" / "kalochairetis-group-1.yaml").name == "Group 1"


def test_resume_solves_nothing_again_and_the_tables_are_labelled(folder, rows):
    with (folder / "validation-runs.jsonl").open("a") as journal:
        journal.write('\n{"key": "cut sho')
    done = cli("validate", *NAMES, "--quick", "--resume", "--out", folder)
    assert done.returncode == 0
    assert "Solving 0 distinct cases; 7 are kept" in done.stderr
    assert f"{rows['Group 1']['peak_load_kN']:.1f}" in done.stdout
    for label in ("Tier: documented", "kN, fixed", "kN, bow L/150", "again", "Its bias"):
        assert label in done.stdout


def test_loads_can_be_shown_in_kips(folder):
    done = cli("validate", "Specimen 2", "--quick", "--resume", "--units", "us", "--out", folder)
    assert "Test kips" in done.stdout and "367.30" in done.stdout  # 1633.83 kN


def test_other_imperfections_and_readings_are_solved_anew(folder, rows):
    found = femgen.validate(
        "Specimen 2",
        imperfections="B 1/500",
        quick=True,
        alternatives=True,
        out=folder,
        resume=True,
    )
    (row,), (straighter,) = found.specimens, found.alternatives
    assert row.thesis_ratio == 0.97
    assert row.peak_load_kN < rows["Specimen 2"]["peak_load_kN"]
    assert straighter.peak_load_kN > row.peak_load_kN
    assert straighter.change == pytest.approx(straighter.peak_load_kN / row.peak_load_kN - 1)
    assert "L/3000" in (folder / "alternatives.csv").read_text()


def test_a_run_without_a_peak_has_no_ratio(tmp_path):
    settings = ("--quick", "--no-bounds", "--set", "analysis.max_steps=1", "--out", tmp_path)
    done = cli("validate", "By16-60", *settings)
    assert done.returncode == 3
    assert "0 of 1" in done.stdout and "No capacity" in done.stdout
    assert "--set changed analysis.max_steps" in done.stdout
    record = json.loads((tmp_path / "validation.json").read_text())
    assert record["specimens"][0]["ratio"] is None
    assert record["statistics"]["all"]["mean"] is None


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"names": ["Grop 1"]}, "Did you mean 'Group 1'"),
        ({"imperfections": "B"}, "Choose from case-a"),
        ({"solver": "nastran"}, "no solver 'nastran'"),
        ({"jobs": 0}, "--jobs"),
        ({"overrides": {"mesh.presett": "draft"}}, "presett"),
    ],
)
def test_bad_input_is_refused_before_anything_is_written(tmp_path, arguments, message):
    with pytest.raises(femgen.InputError, match=message):
        femgen.validate(**arguments, out=tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_a_folder_of_other_files_is_left_alone(tmp_path):
    mine = tmp_path / "results.csv"
    mine.write_text("mine")
    for out in (tmp_path, mine):
        with pytest.raises(femgen.InputError, match="--out"):
            femgen.validate("Group 1", out=out)
    assert mine.read_text() == "mine"


def test_list_gives_the_origins_without_solving():
    (listed,) = cli_json("validate", "--list", "Bx8-60")["specimens"]
    assert listed["test_kN"] == 267.16 and "Bruneau" in listed["tested_by"]
    assert list(listed["inputs"]["member.length"]) == ["derived"]
    assert "member.length (derived)" in cli("validate", "--list", "Bx8-60").stdout
    assert "lee-bruneau-bx8-60.yaml" in cli("validate", "--list").stdout
