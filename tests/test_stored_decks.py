"""The decks of every release can be read. The expected values are what that release read."""

import json
import lzma
import re

import meshio
import numpy as np
import pytest

import femgen
from femgen.analysis.decks import written_from
from femgen.analysis.registry import find_solver
from tests.interface import FIRST, unpack
from tests.support import RELEASES

DECKS = [file.parent for release in RELEASES for file in sorted(release.glob("decks/*/read.json"))]


@pytest.fixture(params=DECKS, ids=lambda folder: f"{folder.parents[1].name}-{folder.name}")
def stored(request):
    return request.param


@pytest.fixture
def job(stored, tmp_path):
    return unpack(stored, tmp_path / "job")


def test_a_stored_deck_gives_what_its_release_read(stored, job):
    then, now = json.loads((stored / "read.json").read_text()), femgen.read(job).to_dict()
    for key in ("seconds", "warnings", "notes", "statistics"):
        del then[key]
    near = {k: pytest.approx(v, rel=1e-4) if isinstance(v, float) else v for k, v in then.items()}
    assert {key: now[key] for key in then} == near


def edit(file, old, new):
    text = file.read_text("latin-1")
    assert re.search(old, text)
    file.write_text(re.sub(old, new, text), "latin-1")


def test_no_mesher_has_a_say_in_the_result_or_its_files(job, tmp_path, request):
    before = femgen.read(job)
    request.getfixturevalue("another_mesher")
    after = femgen.read(job, out=tmp_path / "run")
    assert len(femgen.build(after.case, perfect=True).shells.nodes) != after.elements
    assert after.to_dict() | {"seconds": 0, "folder": None} == before.to_dict() | {"seconds": 0}
    mesh = meshio.read(tmp_path / "run" / "peak.vtu")
    listed = re.search(r"\*NODE.*\n([^*]*)", (job / "job.inp").read_text())[1]
    nodes = np.loadtxt(listed.splitlines(), delimiter=",")[: len(mesh.points), 1:]
    assert np.array_equal(mesh.points, nodes) and len(mesh.cells[0]) == after.elements
    report = (tmp_path / "run" / "report.html").read_text("utf-8")
    assert re.search(r">elements</td><td[^>]*>(\d+)<", report)[1] == str(after.elements)


def test_comments_and_line_ends_are_no_edit(job):
    peak = femgen.read(job).peak_load_kN
    edit(job / "job.inp", r"\*ELASTIC", "** Checked.\n*ELASTIC  ")
    (job / "job.inp").write_bytes((job / "job.inp").read_bytes().replace(b"\n", b"\r\n"))
    assert femgen.read(job).peak_load_kN == peak


@pytest.mark.parametrize(
    ("solver", "old", "new", "said"),
    [
        ("abaqus", r"(LEFT_WEB\n)4\., 5", r"\g<1>5., 5", "left-web is 5 where the case has 4"),
        ("abaqus", r"\n3\., 5", r"\n4., 5", "lacing-front-rising is 4 where the case has 3"),
        ("abaqus", r"350\.6125, 0\.", "360., 0.", "the steel of left-web"),
        ("abaqus", r"200000\., 0\.3", "210000., 0.3", "the steel of left-web"),
        ("abaqus", r"\nBOTTOM, 3, 3", "\nBOTTOM, 3, 5", "rotation_in_plane is inf"),
        ("abaqus", r"\n436, 0\., ", "\n436, 2., ", "supports.top.ex is 2"),
        ("abaqus", r"\n7(, -.*)\n8(, -.*)", r"\n7\2\n8\1", "changed places"),
        ("abaqus", r"\*SHELL SECTION.*LEFT_WEB\n.*\n", "", "has been edited"),
        ("abaqus", "tw: 4.0", "tw: 4.5", "left-web is 4 where the case has 4.5"),
        ("calculix", "tw: 4.0", "tw: 4.5", "left-web is 4 where the case has 4.5"),
        ("calculix", "fu: 450.0", "fu: 460.0", "the steel of left-web"),
        ("calculix", "length: 800.0", "length: 900.0", "length is 800 where the case has 900"),
        ("calculix", r"\n249, -2", r"\n249, -3", "has been edited"),
        ("calculix", r"\n4(, -.*)\n5(, -.*)", r"\n4\2\n5\1", "has been edited"),
    ],
)
def test_a_deck_that_contradicts_its_case_is_refused(solver, old, new, said, tmp_path):
    job = unpack(FIRST / "decks" / solver, tmp_path)
    edit(job / "job.inp", old, new)
    with pytest.raises(femgen.InputError, match=said):
        femgen.read(job)


@pytest.mark.parametrize(
    ("solver", "one", "other"),
    [("abaqus", 26, 27), ("abaqus", 436, 434), ("calculix", 15, 16), ("calculix", 40, 41)],
)
def test_output_with_other_node_numbers_is_refused(solver, one, other, tmp_path):
    job = unpack(FIRST / "decks" / solver, tmp_path)
    edit(
        job / "job.dat",
        rf"(?m)^({one:10}|{other:10})(?= +-?\d\.)",
        lambda number: f"{one + other - int(number[1]):10}",
    )
    with pytest.raises(femgen.InputError, match="another deck"):
        femgen.read(job)


@pytest.mark.parametrize("deck", sorted(FIRST.glob("models/*.xz")), ids=lambda file: file.stem)
def test_the_model_of_an_old_deck_is_the_one_that_was_written(deck, tmp_path):
    (tmp_path / "job.inp").write_bytes(lzma.decompress(deck.read_bytes()))
    name, solver, *_ = deck.name.split(".")
    then = json.loads((deck.parent / "models.json").read_text())[name]
    model = written_from(find_solver(solver), tmp_path).model
    assert [list(own.nodes.shape) for own in model.chords] == then["chords"]
    assert [own.nodes[[0, -1], 1].tolist() for own in model.bars] == then["rivets"]
    assert model.shell_areas @ model.thickness == pytest.approx(then["volume"], rel=1e-5)
    assert model.end_slopes == pytest.approx(np.array(then["end_slopes"]))
    assert sorted(set(model.supports.freedom.tolist())) == then["held"]
