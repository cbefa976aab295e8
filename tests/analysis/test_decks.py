"""A deck is read with the model that it was written from."""

import json
import re
import subprocess
import sys
from dataclasses import fields, is_dataclass

import numpy as np
import pytest
import yaml

import femgen
from femgen.analysis import decks
from femgen.analysis.jobs import job_for, with_enclosure
from femgen.analysis.registry import find_solver
from femgen.case import dump
from femgen.enclosure import enclose, open_enclosure
from femgen.members.meshing import sketch
from femgen.results.trials import Trials
from femgen.solver import Fields, LoadPath, Solution
from tests.interface import FIRST, SMALL_CASE, unpack
from tests.support import ROOT, require

STAND_IN = ROOT / "tests" / "solver_adapters" / "abaqus" / "stand_in.py"
CASE = femgen.load(
    yaml.safe_load(SMALL_CASE),
    {"mesh": {"web_elements": 2, "aspect": 4}, "member.length": 600, "analysis.max_steps": 60},
)
FACTS = {"senses": {"x": -1}, "bifurcation_kN": 12.5, "warnings": ["é \\ *STEP\n" + " " * 200]}


def same(first, second):
    if is_dataclass(first):
        return all(same(getattr(first, f.name), getattr(second, f.name)) for f in fields(first))
    if isinstance(first, dict):
        return same(tuple(first.items()), tuple(second.items()))
    if isinstance(first, tuple):
        return len(first) == len(second) and all(map(same, first, second))
    if isinstance(first, np.ndarray):
        return first.dtype == second.dtype and np.array_equal(first, second)
    return first == second


@pytest.fixture(scope="module", params=["abaqus", "calculix"])
def files(request, tmp_path_factory):
    """Of a job: the stand-in's whole run, or two increments of the real CalculiX."""
    folder = tmp_path_factory.mktemp("job")
    case, command = CASE, [sys.executable, STAND_IN, "job=job"]
    if request.param == "calculix":
        require(find_solver("calculix").availability().ready, "CalculiX")
        case, command = femgen.load(CASE, {"analysis.max_steps": 1}), ["ccx", "job"]
    femgen.write(case, folder / "job.inp", format=request.param)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("STAND_IN", json.dumps({"unwatched": True}))
        subprocess.run(command, cwd=folder, capture_output=True, check=False)
    return {file.name: file.read_bytes() for file in folder.iterdir()}


@pytest.fixture
def deck(files, tmp_path):
    (tmp_path / "job").mkdir()
    for name, content in files.items():
        (tmp_path / "job" / name).write_bytes(content)
    return tmp_path / "job" / "job.inp"


@pytest.mark.parametrize("file", sorted(FIRST.glob("cases/*.yaml")), ids=lambda file: file.stem)
def test_any_model_comes_back_exactly(file):
    case = femgen.load(file, {"mesh.web_elements": 2})
    model = sketch(case)
    found = open_enclosure(enclose(dump(case), model, FACTS))
    assert same(model, found.model) and (found.case_text, found.facts) == (dump(case), FACTS)


@pytest.mark.parametrize("name", ["abaqus", "calculix"])
def test_facts_come_back_and_an_old_deck_has_none(name, tmp_path):
    solver, model = find_solver(name), sketch(CASE)
    job = with_enclosure(job_for(CASE, tmp_path), solver, model, FACTS)
    solver.write(model, tmp_path / "job.inp", "run", job)
    assert decks.written_from(solver, tmp_path).facts == FACTS
    assert decks.written_from(solver, unpack(FIRST / "decks" / name, tmp_path / "old")).facts == {}


def test_another_mesher_changes_nothing(deck, request):
    before, model = femgen.read(deck), femgen.build(CASE)
    request.getfixturevalue("another_mesher")
    after = femgen.read(deck)
    assert len(femgen.build(CASE, perfect=True).nodes) != len(model.nodes)
    assert same(after.model, model) and same(after.solution, before.solution)
    assert after.highest_load_kN > 0 and after.solution.fields is not None


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        (r"(\*PLASTIC\n)2", r"\g<1>3", "has been edited"),
        (r"\n4(, -.*)\n5(, -.*)", r"\n4\2\n5\1", "has been edited"),
        (r"\*\* femgen seal.*\n", "", "has been edited"),
        ("tw: 4.0", "tw: 4.5", "has been changed"),
        (r"(#femgen model .*\n).*\n", r"\1", "has been changed"),
        (r"(?s)\*\* The model again.*", "", "lost the comments"),
    ],
)
def test_an_edited_deck_is_refused(deck, old, new, said):
    deck.write_text(re.sub(old, new, deck.read_text(), count=1))
    with pytest.raises(femgen.InputError, match=said):
        femgen.read(deck)


def test_what_leaves_the_model_alone_is_no_edit(deck):
    highest = femgen.read(deck).highest_load_kN
    text = deck.read_text().replace("*ELASTIC", "** Checked.\n*Elastic ").replace("INC=", "INC=1")
    deck.write_bytes(text.replace("\n", "\r\n").encode())
    assert femgen.read(deck).highest_load_kN == highest


def test_the_output_of_the_same_case_on_another_mesh_is_refused(deck, monkeypatch):
    result = femgen.read(deck)
    other = sketch(femgen.load(CASE, {"imperfections.direction": "x"}))
    solver = find_solver(result.solver)
    with pytest.raises(femgen.InputError, match="another mesh"):
        solver.read(other, deck)
    monkeypatch.setattr(decks, "_for_deck", lambda *arguments: (other, Trials()))
    femgen.write(result.case, deck, format=result.solver)
    with pytest.raises(femgen.InputError, match="another deck"):
        femgen.read(deck)


class PlugIn:
    """With the methods of release 0.1's `DeckSolver`, and no others. Its peak is 100 kN."""

    gives_fields = True

    def refusals(self, model):
        return []

    def write(self, model, file, analysis, job):
        file.write_text(job.case_text)

    def case_text(self, folder):
        return folder.read_text()

    def read(self, model, folder):
        travel = np.linspace(0, 1.2, 61)
        path = LoadPath(1e5 * travel * (2 - travel), travel, end_rotation=np.zeros((61, 2, 2)))
        return Solution(path, Fields(1e-3 * model.nodes) if self.gives_fields else None)


@pytest.fixture
def plug_in(monkeypatch, tmp_path):
    monkeypatch.setattr(decks, "find_solver", lambda name: PlugIn())
    return femgen.write(CASE, tmp_path / "job.txt", format="mine")


@pytest.mark.parametrize("gives_fields", [True, False])
def test_a_plug_in_is_given_its_own_model(plug_in, gives_fields, tmp_path, monkeypatch, request):
    model = femgen.build(CASE)
    monkeypatch.setattr(PlugIn, "gives_fields", gives_fields)
    request.getfixturevalue("another_mesher")
    result = femgen.read(plug_in, solver="mine", out=tmp_path / "run")
    assert same(result.model, model) and result.peak_load_kN == pytest.approx(100)
    assert (result.solution.fields is not None) == gives_fields and result.end_shear_kN
    assert (tmp_path / "run" / "report.html").is_file()


def test_an_old_deck_of_a_plug_in_gives_its_path_and_a_warning(plug_in, request):
    plug_in.write_text(dump(CASE))
    request.getfixturevalue("another_mesher")
    result = femgen.read(plug_in, solver="mine")
    assert result.peak_load_kN == pytest.approx(100)
    assert (result.solution.fields, result.end_shear_kN, result.bow_direction) == (None,) * 3
    assert any("does not hold its mesh" in warning for warning in result.warnings)
