"""The committed results, the manual that quotes them, and the wheel that carries the specimens."""

import csv
import re
import subprocess
import sys
import zipfile
from importlib.util import find_spec

import pytest

from femgen.verification.validation.committed import RESULTS
from femgen.verification.validation.specimens import DATA, select
from tests.support import ROOT, require


def committed(name):
    with (RESULTS / f"{name}.csv").open(encoding="utf-8") as file:
        return {row["name"]: row for row in csv.DictReader(file)}


@pytest.mark.parametrize(
    ("table", "mesh", "imperfections"),
    [
        ("default", "thesis", "case-b-1000"),
        ("quick", "draft", "case-b-1000"),
        *((name, "draft", name) for name in ("case-a", "case-b-500", "case-b-1500")),
    ],
)
def test_a_table_holds_all_specimens_as_their_files_give_them(table, mesh, imperfections):
    rows = committed(table)
    assert list(rows) == [specimen.name for specimen in select()]
    for specimen in select():
        row = rows[specimen.name]
        assert (row["mesh"], row["imperfections"], row["overrides"]) == (mesh, imperfections, "")
        assert float(row["test_kN"]) == specimen.test_kN
        assert float(row["thesis_ratio"]) == specimen.thesis_ratio[imperfections]


def test_the_manual_gives_each_specimens_committed_load_and_ratio():
    manual = (ROOT / "docs" / "validation.md").read_text(encoding="utf-8")
    for name, row in committed("default").items():
        (line,) = re.findall(rf"^\| {re.escape(name)} \| (.*)", manual, re.MULTILINE)
        test, _, ours, _, ratio = map(float, line.split("|")[:5])
        assert test == float(row["test_kN"])
        assert ours == pytest.approx(float(row["peak_load_kN"]), abs=0.051)
        assert ratio == pytest.approx(ours / test, abs=0.001)


def test_all_tables_of_the_manual_follow_from_the_committed_results():
    check = [sys.executable, ROOT / "benchmarks" / "published_tests.py", "--check"]
    done = subprocess.run(check, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr


def test_a_wheel_finds_its_own_specimens(tmp_path):
    require(find_spec("hatchling"), "hatchling")
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, capture_output=True, check=True)
    (wheel,) = tmp_path.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path)
    packaged = tmp_path.resolve() / "femgen" / "verification" / "validation" / "data"
    assert {file.relative_to(packaged) for file in packaged.rglob("*")} == {
        file.relative_to(DATA) for file in DATA.rglob("*")
    }
    # With -m, the package in the working folder comes before the installed one.
    listing = [sys.executable, "-m", "femgen", "validate", "--list"]
    done = subprocess.run(listing, cwd=tmp_path, capture_output=True, text=True, check=True)
    assert f"The case files are in {packaged}" in done.stdout
