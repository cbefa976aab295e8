"""What must hold of the model of each member type, in each of its variants."""

import importlib.util

import numpy as np
import pytest

import femgen
from femgen.case import dump, loads
from femgen.members import member_of
from femgen.members.meshing import perfect_model, sketch
from tests.support import member_example, require

ANGLES = {"angle": {"leg": 75, "t": 8}, "plate": {"h": 380, "t": 10}}
BACK = {"member.arrangement": "back-to-back"}
VARIANTS = {
    "battened": ("battened", {}),
    "riveted-battens": ("battened", {"member.battens.joint": "riveted", **BACK}),
    "battens-and-tie-plates": (
        "battened",
        {"member.tie_plates": {"length": 400, "thickness": 12}, "member.chord": ANGLES},
    ),
    "perforated": ("perforated", {}),
    "welded-covers": ("perforated", {"member.cover.joint": "welded", "member.chord.r": 12}),
    "covers-back-to-back": ("perforated", {"member.cover.joint": "welded", **BACK}),
    "closed-box": ("perforated", {"member.cover": {"thickness": 10}, "member.chord": ANGLES}),
    "periodically-closed": ("periodically-closed", {}),
    "closed-at-the-ends": ("periodically-closed", {"member.closure.ends": "closed"}),
    "tube": ("periodically-closed", {"member.closure.length": "10 in"}),
    "cruciform": ("cruciform", {}),
    "unequal-cross": ("cruciform", {"member.cross_plate": {"depth": 400, "thickness": 12}}),
    "flanged-cruciform": ("flanged-cruciform", {}),
    "welded-from-plates": (
        "flanged-cruciform",
        {"member.section.r": 0, "imperfections.residual_stress": "welded"},
    ),
    "with-tees": ("flanged-cruciform", {"member.section": "W10X26", "member.tees": "WT8X13"}),
}


@pytest.fixture(params=VARIANTS, scope="module")
def case(request):
    case = member_example(*VARIANTS[request.param])
    if case.member.type == "perforated" and case.member.cover.hole:
        require(importlib.util.find_spec("gmsh"), "gmsh")
    return case


def cut(model, z):
    """The x, y and area of each wall and beam where the plane at z cuts it, its fy and stress."""
    corners = model.nodes[model.shells.nodes]
    following = np.roll(corners, -1, axis=1)
    crosses = (corners[..., 2] < z) != (following[..., 2] < z)
    shells = crosses.any(axis=1)
    a, b = corners[crosses], following[crosses]
    points = (a + (b - a) * ((z - a[:, 2]) / (b[:, 2] - a[:, 2]))[:, None]).reshape(-1, 2, 3)
    areas = np.linalg.norm(points[:, 1] - points[:, 0], axis=1) * model.thickness[shells]
    fy = np.array([wall.material.fy for wall in model.walls])[model.shells.wall[shells]]
    ends = model.nodes[model.beams.nodes]
    beams = (ends[:, 0, 2] < z) & (ends[:, 1, 2] >= z)
    squares = [model.squares[index] for index in model.beams.section[beams]]
    return (
        np.vstack([points.mean(axis=1), ends[beams, 0]])[:, :2],
        np.r_[areas, [square.area for square in squares]],
        np.r_[fy, [square.material.fy for square in squares]],
        shells,
        beams,
    )


def test_the_weakest_section_of_the_mesh_has_the_squash_load_and_lies_on_the_pins(case):
    model, member = perfect_model(case), member_of(case)
    stations = np.unique(model.nodes[:, 2].round(6))[1:-1] + 1e-4
    cuts = [cut(model, z) for z in stations[stations < 0.3 * member.length]]
    points, areas, fy, *_ = min(cuts, key=lambda found: found[1] @ found[2])
    assert areas @ fy == pytest.approx(member.section.squash_load, rel=1e-4)
    assert np.average(points, axis=0, weights=areas * fy) == pytest.approx([0, 0], abs=0.1)


def test_the_residual_stresses_have_no_resultant_and_stay_within_yield(case):
    perfect, model = perfect_model(case), sketch(case)
    _, areas, fy, shells, beams = cut(perfect, 0.37 * member_of(case).length)
    stress = np.r_[model.shells.stress[shells].mean(axis=1), model.beams.stress[beams]]
    assert 0.1 < max(abs(stress / fy)) <= 1 + 1e-9
    assert abs(areas @ stress) < 1e-9 * (areas @ fy)


def test_every_coupling_is_an_offset_along_a_normal_or_a_rigid_end(case):
    model = perfect_model(case)
    follower, leader = model.couplings.follower, model.couplings.leader
    assert len(set(follower)) == len(follower)
    assert not set(follower) & set(leader)
    inner = ~np.isin(leader, [model.sets["bottom"], model.sets["top"]])
    offsets = model.nodes[follower[inner]] - model.nodes[leader[inner]]
    normals = np.zeros_like(model.nodes)
    normals[model.shells.nodes] = (model.shell_vector_areas / model.shell_areas[:, None])[:, None]
    assert abs(np.cross(offsets, normals[follower[inner]])).max(initial=0) < 1e-6


def test_the_shells_of_a_wall_turn_one_way_and_use_every_node(case):
    model = perfect_model(case)
    normals = model.shell_vector_areas / model.shell_areas[:, None]
    for index in range(len(model.walls)):
        own = normals[model.shells.wall == index]
        assert (own @ own[0]).min() > 0.999
    assert len(np.unique(model.shells.nodes)) == len(model.nodes) - 2


def test_the_imperfections_leave_the_pins_and_carry_the_plates_along(case):
    perfect, model = perfect_model(case), sketch(case)
    motion = model.nodes - perfect.nodes
    assert abs(motion[[model.sets["bottom"], model.sets["top"]]]).max() < 1e-9
    length = member_of(case).length
    assert 0.9e-3 * length < np.linalg.norm(motion, axis=1).max() < 4e-3 * length
    assert model.shell_areas == pytest.approx(perfect.shell_areas, rel=0.05)


def test_the_estimate_of_the_size_is_near(case):
    assert member_of(case).estimated_shells() == pytest.approx(
        femgen.describe(case)["elements"], rel=0.35
    )


def test_the_case_comes_back_from_its_text_and_has_design_rules(case):
    assert loads(dump(case)) == case
    found = femgen.design(case)
    assert found.resistance_kN
    assert all(0.2 < load / found.squash_load_kN <= 1 for load in found.resistance_kN.values())


@pytest.mark.parametrize(
    ("member_type", "overrides", "words"),
    [
        ("battened", {"imperfections.lacing": "1/1000"}, "no lacing imperfection"),
        ("perforated", {"imperfections.chord": "1/1000"}, "no chord imperfection"),
        ("cruciform", {"imperfections.modes": {"chord": "1 mm"}}, "no chord imperfection"),
        ("cruciform", {"imperfections.residual_stress": "beyer"}, "choose welded or none"),
        ("battened", {"imperfections.residual_stress": "eccs"}, "choose beyer or none"),
        ("battened", {"member.battens.spacing": 150}, "must exceed length"),
        ("battened", {"member.length": 450}, "member.battens.spacing: no open panel"),
        ("battened", {"member.battens.rivets": 3}, "set joint: riveted"),
        ("battened", {"member.battens.joint": "riveted", "member.battens.rivets": 1}, "2 rivets"),
        ("battened", {"member.battens.joint": "riveted", "member.battens.gauge": 90}, "gauge"),
        ("perforated", {"member.cover.hole": {"width": 310}}, "member.cover.hole.width"),
        ("perforated", {"member.cover.hole.length": 100}, "at least width"),
        ("perforated", {"member.cover.spacing": 300}, "run into one another"),
        ("perforated", {"member.cover.spacing": 305}, "member.cover.spacing"),
        ("perforated", {"member.cover.spacing": None}, "both hole and spacing"),
        ("periodically-closed", {"member.closure.length": 300}, "at least length"),
        ("periodically-closed", {"member.closure.pitch": 3000}, "member.closure.pitch"),
        ("cruciform", {"member.thickness": 200}, "too stubby"),
        ("flanged-cruciform", {"member.section": "UC305x305x97"}, "run into one another"),
        ("flanged-cruciform", {"member.section": "W10X50"}, "W10X49"),
        (
            "flanged-cruciform",
            {"member.section": "UB127x76x13", "member.tees": "WT18X326"},
            "too thick",
        ),
        ("flanged-cruciform", {"member.tees": "W16X50"}, "does not fit here"),
    ],
)
def test_what_cannot_be_built_is_refused_with_its_key(member_type, overrides, words):
    with pytest.raises(femgen.CaseError, match=words):
        femgen.describe(member_example(member_type, overrides))


@pytest.mark.parametrize(
    ("member_type", "key", "asked"),
    [
        ("battened", "member.battens.spacing", 3300),
        ("perforated", "member.cover.spacing", 2500),
        ("periodically-closed", "member.closure.pitch", 320),
    ],
)
def test_a_large_adjustment_of_the_pitch_is_a_warning(member_type, key, asked):
    assert not member_of(member_example(member_type)).warnings()
    assert key in member_of(member_example(member_type, {key: asked})).warnings()[0]
