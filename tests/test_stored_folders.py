"""The run folders and study folders of every release open whole.

The expected values are those in the stored files themselves.
"""

import csv
import json
import shutil

import pytest

import femgen
from femgen import study
from tests.support import RELEASES


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def stored(request, tmp_path):
    return shutil.copytree(request.param, tmp_path / "stored")


@pytest.fixture
def later(monkeypatch):
    """Results of another version are vetted before they are used, so pose as one."""
    monkeypatch.setattr("femgen.study.ledger.__version__", "999")


def table(folder):
    with (folder / "results.csv").open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream))


def contents(folder):
    return {f.relative_to(folder): f.read_bytes() for f in folder.rglob("*") if f.is_file()}


def test_a_stored_study_gives_every_cell_of_its_table_again(stored, later):
    folder = stored / "study"
    before = table(folder)
    (folder / "results.csv").unlink()
    found = study.status(folder)
    assert (found.done, found.failed, found.invalid, found.outdated) == (1, 1, 1, 2)
    for old, new in zip(before, table(folder), strict=True):
        del old["outdated"]
        assert {column: new.get(column) for column in old} == old
    names = {key: case.name for key, case in study.cases(folder).items()}
    assert names == {row["id"]: row["name"] for row in before if row["id"]}


def test_a_stored_study_goes_on_without_solving_anything_again(stored, later):
    folder = stored / "study"
    records, peaks = contents(folder / "records"), [row["peak_load_kN"] for row in table(folder)]
    # Its channel by name is a corrected result; by the sizes that were solved it is none.
    sizes = next(iter(study.cases(folder).values())).member.chord.model_dump(exclude_none=True)
    typed = {"member.chord": sizes}
    assert study.plan(stored / "sweep.yaml", folder, overrides=typed).to_run == 0
    assert study.run(stored / "sweep.yaml", folder, overrides=typed, jobs=1).computed == 0
    assert contents(folder / "records") == records
    assert [row["peak_load_kN"] for row in table(folder)] == peaks


def test_a_stored_run_is_not_lost_to_a_later_one_without_a_peak(stored):
    folder = stored / "run"
    before = contents(folder)
    case = femgen.load(folder / "case.yaml", {"analysis.max_steps": 1})
    assert femgen.run(case, out=folder, plots=False).status == "no-peak"
    for name, old in before.items():
        place = folder if name.name.startswith("buckling") else folder / "last-peak"
        assert (place / name).read_bytes() == old


def test_a_new_run_folder_has_every_key_and_column_of_a_stored_one(stored, tmp_path):
    old, new = stored / "run", tmp_path / "new"
    femgen.run(old / "case.yaml", out=new, plots=False)
    femgen.buckle(old / "buckling-case.yaml", out=new)
    for name in ("result.json", "buckling.json"):
        then, now = (json.loads((folder / name).read_text()) for folder in (old, new))
        assert then.keys() <= now.keys()
    then, now = ((folder / "curve.csv").read_text().splitlines()[0] for folder in (old, new))
    assert set(then.split(",")) <= set(now.split(","))
