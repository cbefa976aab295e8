"""Cover plates with holes: their mesh, and the closed box that they tend to."""

import importlib.util
import math
import sys

import numpy as np
import pytest

import femgen
from femgen.geometry import holes
from tests.support import ROOT, cli, member_example, require

BOX = {"member.cover": {"thickness": 10}}


@pytest.fixture
def gmsh():
    require(importlib.util.find_spec("gmsh"), "gmsh")
    holes.mesh_cell.cache_clear()
    return importlib.import_module("gmsh")


@pytest.mark.parametrize(
    ("width", "length", "spacing"),
    [(150, 300, 750), (150, 150, 750), (300, 600, 615), (10, 20, 120), (30, 31.5, 300)],
)
def test_a_cover_is_one_sheet_less_its_holes(gmsh, width, length, spacing):
    hole = {"member.cover.hole": {"width": width, "length": length}}
    case = member_example(
        "perforated", hole | {"member.cover.spacing": spacing, "member.length": 3 * spacing}
    )
    model = femgen.build(case, perfect=True)
    front = model.shells.wall == [wall.name for wall in model.walls].index("upper.cover")
    removed = 400 * 3 * spacing - model.shell_areas[front].sum()
    # A circle is a polygon of 16 sides or more.
    slot = math.pi * width**2 / 4 + (length - width) * width
    assert removed == pytest.approx(3 * slot, rel=0.04)
    # Euler's formula: a crack between cells or beside them would count as a further hole.
    quads = model.shells.nodes[front]
    edges = np.sort(np.stack([quads, np.roll(quads, 1, axis=1)], axis=-1).reshape(-1, 2), axis=1)
    assert len(np.unique(quads)) - len(np.unique(edges, axis=0)) + len(quads) == 1 - 3


def test_shrinking_holes_tend_to_the_closed_box(gmsh):
    def capacity(overrides):
        short = {"member.length": 3000, "mesh.web_elements": 4}
        return femgen.run(member_example("perforated", short | overrides)).peak_load_kN

    box = capacity(BOX)
    large, small, tiny = (capacity({"member.cover.hole": {"width": d}}) for d in (200, 80, 10))
    assert large < small < tiny
    assert large < 0.9 * box
    assert tiny == pytest.approx(box, rel=0.01)


def test_a_long_closed_box_buckles_at_eulers_load():
    length, pair_inertia = 24000, 2 * 4.0997e6 + 6400.8 * 355.86**2 / 2
    found = femgen.buckle(member_example("perforated", BOX | {"member.length": length}), modes=2)
    euler = math.pi**2 * 2e5 * (pair_inertia + 2 * 10 * 400**3 / 12) / length**2
    assert found.modes == ["flexural-x", "flexural-y"]
    assert 1e3 * found.critical_loads_kN[0] == pytest.approx(euler, rel=0.01)


def test_a_thin_cover_buckles_locally_and_has_a_wave_for_it():
    case = member_example("perforated", {"member.cover": {"thickness": 4}, "member.length": 2000})
    assert femgen.buckle(case, modes=1).modes == ["local"]
    only_local = femgen.load(case, {"imperfections.member": 0})
    perfect, waved = femgen.build(case, perfect=True), femgen.build(only_local)
    centre_line = (abs(perfect.nodes[:, 0]) < 1e-6) & (perfect.nodes[:, 1] > 0)
    assert (waved.nodes - perfect.nodes)[centre_line, 1].max() >= 313.6 / 200


def test_the_mesh_is_the_same_within_a_callers_own_gmsh_session(gmsh):
    case = member_example("perforated")
    alone = femgen.build(case, perfect=True)
    holes.mesh_cell.cache_clear()
    gmsh.initialize(interruptible=False)
    try:
        gmsh.model.add("theirs")
        gmsh.option.setNumber("Mesh.ElementOrder", 2)
        within = femgen.build(case, perfect=True)
        assert gmsh.model.getCurrent() == "theirs"
        assert gmsh.option.getNumber("Mesh.ElementOrder") == 2
    finally:
        gmsh.finalize()
    assert np.array_equal(alone.nodes, within.nodes)
    assert np.array_equal(alone.shells.nodes, within.shells.nodes)


def test_gmsh_prints_nothing(gmsh):
    done = cli("describe", ROOT / "examples" / "perforated.yaml", "--json")
    assert (done.stdout[0], done.stdout.strip()[-1], done.stderr) == ("{", "}", "")


def test_without_gmsh_only_the_holes_mesh_is_missing(monkeypatch):
    holes.mesh_cell.cache_clear()
    monkeypatch.setitem(sys.modules, "gmsh", None)
    with pytest.raises(femgen.InputError, match=r"pip install \"femgen\[gmsh\]\""):
        femgen.build(member_example("perforated"))
    assert femgen.design(member_example("perforated")).resistance_kN
    assert femgen.describe(member_example("perforated", BOX))["elements"]
