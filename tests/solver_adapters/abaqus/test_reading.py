"""`femgen read` on decks that the stand-in ran by hand."""

import os
import shlex
import subprocess

import numpy as np
import pytest

import femgen
from solver_adapters.abaqus.path import PathReader
from solver_adapters.abaqus.tables import DataFile
from tests.solver_adapters.one_shape import example
from tests.support import cli_json

SMALL = {"mesh.web_elements": 2, "imperfections.direction": "x", "analysis.max_steps": 60}


@pytest.fixture
def ran(abaqus, tmp_path):
    def run(name="pier-3", **how):
        abaqus(unwatched=True, **how)
        deck = femgen.write(example(SMALL), tmp_path / "my jobs" / f"{name}.inp", format="abaqus")
        launcher = shlex.split(os.environ["FEMGEN_ABAQUS_COMMAND"])
        subprocess.run([*launcher, f"job={name}"], cwd=deck.parent, check=True, capture_output=True)
        return deck

    return run


def contents(folder):
    return {file: file.read_bytes() for file in folder.rglob("*") if file.is_file()}


def test_reads_without_abaqus_and_changes_nothing(ran, tmp_path):
    folder = ran().parent
    (folder / "result.json").write_text("mine")
    before = contents(folder)
    options = {"env": {"FEMGEN_ABAQUS_COMMAND": "none"}, "cwd": folder}
    found = cli_json("read", ".", "--solver", "abaqus", "--out", tmp_path / "run", **options)
    assert found["peak_load_kN"] == pytest.approx(2500, rel=0.002) and not found["warnings"]
    assert found["name"] == "c380-double-laced"
    assert (tmp_path / "run/peak.vtu").exists()
    for out in (folder, tmp_path):
        with pytest.raises(femgen.InputError, match="holds the files that are read"):
            femgen.read(folder, out=out)
    assert contents(folder) == before


def test_a_cut_anywhere_gives_a_beginning_of_the_path(ran):
    deck = ran()
    model, printed = femgen.build(example(SMALL)), deck.with_suffix(".dat")
    whole, loads = printed.read_bytes(), femgen.read(deck).solution.path.load
    growing, lengths = PathReader(model, deck), set()
    for cut in range(0, 9000, 7):
        printed.write_bytes(whole[:cut])
        growing.update()
        lengths.add(len(growing.path.load))
        assert np.array_equal(growing.path.load, loads[: len(growing.path.load)])
    assert len(lengths) > 3
    deck.with_suffix(".sta").unlink()
    deck.with_suffix(".lck").touch()
    result = femgen.read(deck)
    assert result.status == "no-peak" and "still running" in result.warnings[0]


def test_windows_line_ends(ran):
    deck = ran()
    peak = femgen.read(deck).peak_load_kN
    for file in deck.parent.iterdir():
        file.write_bytes(file.read_bytes().replace(b"\n", b"\r\n"))
    assert femgen.read(deck).peak_load_kN == peak


@pytest.mark.parametrize("no_heading", [False, True])
def test_output_of_an_earlier_deck_is_refused(ran, no_heading):
    deck = ran(no_heading=no_heading)
    assert bool(femgen.read(deck).warnings) == no_heading
    os.utime(deck.with_suffix(".dat"), (0, 0) if no_heading else (4e9, 4e9))
    femgen.write(example(SMALL | {"steel.fy": 240}), deck, format="abaqus")
    with pytest.raises(femgen.InputError, match="from another deck"):
        femgen.read(deck.parent)


def test_says_what_is_missing_or_unclear(ran, tmp_path):
    def fault(place, **options):
        with pytest.raises(femgen.InputError) as raised:
            femgen.read(place, **options)
        return str(raised.value)

    deck = ran()
    deck.with_suffix(".msg").unlink()
    assert "bifurcation" in femgen.read(deck).warnings[0]
    other = femgen.write(example(SMALL), deck.with_name("other.inp"), format="abaqus")
    assert "several decks (other.inp, pier-3.inp)" in fault(deck.parent)
    assert "other.dat: does not exist" in fault(other)
    assert "holds no deck" in fault(tmp_path, solver="abaqus")
    assert "has no deck to read" in fault(deck, solver="builtin")
    assert "does not exist" in fault(tmp_path / "none")
    deck.write_text(deck.read_text().replace("web_elements: 2", "web_elements: 3"))
    assert "has been changed" in fault(deck)


def test_the_table_layout_of_abaqus_6_13(tmp_path):
    file = tmp_path / "a.dat"
    file.write_text(
        "    ELEMENT  PT SEC FOOT-   MISES       PEEQ\n                 PT NOTE \n\n"
        "           1   1  1       210.5       0.000\n"
        "           1   1  5  OR   231.0      1.2500E-03\n"
        "           3   1  1      ********     0.000\n\n MAXIMUM    231.0\n"
    )
    ((table, _),) = DataFile(file).tables()
    values = table.largest(3)
    assert values[:2].tolist() == [[231, 1.25e-3], [0, 0]] and np.isnan(values[2]).all()
