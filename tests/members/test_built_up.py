"""Built-up members of every kind of chord and connector."""

import importlib.util

import numpy as np
import pytest

import femgen
from femgen.case import dump, loads
from femgen.imperfections.carrying import nodes_of
from femgen.members import differs_from_0_1, member_of
from femgen.members.meshing import perfect_model, sketch
from femgen.report.summary import result_rows
from femgen.results.forces import open_planes
from femgen.units import Units
from solver_adapters.builtin import BuiltinSolver
from solver_adapters.calculix.scope import refusals
from tests.support import require

BAR = {"width": 50, "thickness": 8}
LACED = {"lacing": {"pattern": "single", "bar": BAR, "angle": 60}}
TIED = LACED | {"tie_plates": {"length": 200, "thickness": 8}}
CROSSED = {"lacing": {"pattern": "double", "bar": BAR, "angle": 45, "crossing": "riveted"}}
WELDED = {"lacing": LACED["lacing"] | {"joint": "welded"}}
OPPOSED = {"lacing": LACED["lacing"] | {"faces": "opposed"}}
BATTENS = {"battens": {"length": 150, "thickness": 8, "spacing": 600}}
RIVETED = {"battens": BATTENS["battens"] | {"joint": "riveted"}}
COVER = {"cover": {"thickness": 10}}
HOLES = {"cover": {"thickness": 10, "hole": {"width": 100}, "spacing": 470}}
CHANNELS = {"chord": "UPN 240", "arrangement": "back-to-back", "gap": 200}
BOX = {"angles": "L100x100x10", "arrangement": "box", "width": 400, "depth": 300}
PAIRS = {"angles": "L4x3x3/8", "arrangement": "i", "width": 400}
PLATED = {"angle": "L4x3x3/8", "lower_angle": "L5x3-1/2x1/2", "plate": {"h": 400, "t": 10}}
DOUBLER = {"part": "left.web", "width": 150, "thickness": 8}


def cover(**keys):
    return {"cover": COVER["cover"] | keys}


def built(keys, faces, **blocks):
    member = {"type": "built-up", "length": 2500, "faces": faces} | keys
    return {"member": member, "steel": {"fy": 250, "fu": 400}, "mesh": {"preset": "draft"}} | blocks


VARIANTS = {
    "top chord": (CHANNELS, {"upper": cover(width=460), "lower": TIED}),
    "holes and lacing": (CHANNELS, {"upper": HOLES, "lower": CROSSED}),
    "a narrow welded cover": (
        CHANNELS,
        {"upper": cover(width=300, joint="welded"), "all": RIVETED},
    ),
    "open below": (CHANNELS, {"upper": COVER}),
    "unequal angles": (
        {"chord": PLATED, "arrangement": "back-to-back", "gap": 250},
        {"upper": COVER, "lower": BATTENS},
    ),
    "I-sections": ({"chord": "IPE 240", "gap": 200}, {"upper": COVER, "lower": TIED}),
    "tees": ({"chord": "WT6X13", "arrangement": "tip-to-tip", "gap": 150}, {"all": TIED}),
    "tees and a web": (
        {"chord": "WT6X13", "arrangement": "tip-to-tip", "gap": 150},
        {"all": COVER},
    ),
    "box": (BOX, {"all": TIED}),
    "mixed box": (
        BOX | {"lower_angles": "L120x120x12"},
        {"upper": COVER, "lower": CROSSED, "left": WELDED, "right": RIVETED},
    ),
    "laced I": (PAIRS, {"middle": TIED}),
    "crossed I": (PAIRS | {"lower_angles": "L5x3-1/2x1/2"}, {"middle": TIED | CROSSED}),
    "battened I": (PAIRS, {"middle": BATTENS}),
    "plate girder": (PAIRS, {"middle": cover(joint="welded"), "left": COVER, "right": COVER}),
    "doubled": (CHANNELS | {"plates": [DOUBLER]}, {"all": LACED}),
    "repaired": (
        {"chord": PLATED, "arrangement": "tip-to-tip", "gap": 150}
        | {"plates": [DOUBLER | {"width": 330, "from": 500, "to": 900}]},
        {"all": LACED},
    ),
}


@pytest.fixture(params=VARIANTS, scope="module")
def case(request):
    if request.param == "holes and lacing":
        require(importlib.util.find_spec("gmsh"), "gmsh")
    return femgen.load(built(*VARIANTS[request.param], supports={"brace": "x"}))


def test_the_model_is_sound_for_every_solver(case):
    model, perfect = sketch(case), perfect_model(case)
    assert BuiltinSolver().refusals(model) == refusals(model) == []
    ties = model.couplings
    assert len(set(ties.follower)) == len(ties.follower)
    assert not set(ties.follower) & {*ties.leader, *model.supports.node}
    corners = perfect.nodes[perfect.shells.nodes]
    sides = np.roll(corners, -1, axis=1) - corners
    turns = np.cross(sides, np.roll(sides, -1, axis=1)) * perfect.shell_vector_areas[:, None]
    assert turns.sum(axis=2).min() > 0, "every shell is convex"
    assert model.shell_areas == pytest.approx(perfect.shell_areas, rel=0.05)
    assert member_of(case).estimated_shells() == pytest.approx(len(corners), rel=0.45)
    assert loads(dump(case)) == case


def test_each_chord_s_residual_stresses_have_no_force_or_moment(case):
    model = member_of(case).stressed(perfect_model(case))
    areas = np.array([square.area for square in model.squares])[model.beams.section]
    for chord in model.chords:
        shells = np.isin(model.shells.nodes, chord.nodes[:2]).all(axis=1)
        beams = np.isin(model.beams.nodes[:, 0], chord.nodes[0])
        corners, stress = model.nodes[model.shells.nodes[shells]], model.shells.stress[shells]
        each = (model.shell_areas * model.thickness)[shells] / np.ptp(corners[0, :, 2])
        # Simpson's rule is exact for a linear stress on a linear lever.
        at = np.concatenate([corners, corners.mean(axis=1, keepdims=True)], axis=1)
        forces = each[:, None] * np.column_stack([stress / 12, stress.mean(axis=1) * 2 / 3])
        forces = np.r_[forces.ravel(), (areas * model.beams.stress)[beams]]
        at = np.vstack([at.reshape(-1, 3), model.nodes[model.beams.nodes[beams, 0]]])
        assert abs(stress).max() > 10
        assert [forces.sum(), *forces @ at[:, :2]] == pytest.approx([0, 0, 0], abs=1e-2)


@pytest.mark.parametrize(
    ("name", "mirrors"),
    [("open below", "x"), ("unequal angles", "x"), ("plate girder", "xy"), ("battened I", "xy")],
)
def test_the_mesh_is_as_symmetric_as_the_member(name, mirrors):
    nodes = perfect_model(femgen.load(built(*VARIANTS[name]))).nodes - (0, 0, 1250)
    for axis in (*("xy".index(plane) for plane in mirrors), 2):
        image = nodes * (1 - 2 * np.eye(3)[axis])
        assert np.array_equal(*(np.unique(own.round(5) + 0.0, axis=0) for own in (nodes, image)))


@pytest.mark.parametrize(
    ("member_type", "face"), [("laced", TIED), ("battened", RIVETED), ("perforated", COVER)]
)
def test_with_equal_faces_it_is_the_member_of_that_type(member_type, face):
    general = built(CHANNELS, {"all": face})
    member = {"type": member_type, "length": 2500, **CHANNELS, **face}
    own, other = sketch(femgen.load(general)), sketch(femgen.load(general | {"member": member}))
    assert np.allclose(own.nodes, other.nodes)
    assert np.allclose(own.shells.stress, other.shells.stress)


@pytest.mark.parametrize("name", ["top chord", "box", "laced I", "tees"])
def test_a_long_one_buckles_at_the_load_of_beam_theory(name):
    """Euler's, with Engesser's correction for the lacing."""
    keys, faces = VARIANTS[name]
    length = {"top chord": 14000, "box": 14000}.get(name, 5000)
    case = built(keys | {"length": length}, faces, mesh={"web_elements": 4, "aspect": 2.5})
    member = member_of(femgen.load(case))
    expected = min(*member.critical_loads().values(), member.flexural_torsional_load())
    found = femgen.buckle(case, modes=1).critical_loads_kN[0]
    assert found == pytest.approx(expected / 1e3, rel=0.04)


def test_gap_is_the_clear_distance_and_an_override_of_either_drops_the_other():
    case = femgen.load(built(CHANNELS, {"all": LACED}))
    wide = femgen.load(case, {"member.width": 200 + 2 * 85})
    assert wide.member.gap is None
    assert femgen.describe(wide) == femgen.describe(case)


def test_the_pins_of_a_top_chord_lie_on_its_centroid():
    keys = CHANNELS | {"chord": {"h": 300, "b": 100, "tw": 10, "tf": 10}}
    facts = femgen.describe(built(keys, {"upper": cover(width=480), "lower": LACED}))
    # By hand: two channels of 4800 mm2 at y = 0, and 4800 mm2 at y = 155.
    assert facts["centroid_mm"] == pytest.approx({"x": 0, "y": 155 / 3})


def test_a_repair_moves_neither_the_pins_nor_the_squash_load_and_a_whole_doubler_does():
    def facts(*plates):
        return femgen.describe(built(CHANNELS | {"plates": plates}, {"all": LACED}))

    plain, whole = facts(), facts(DOUBLER)
    assert facts(DOUBLER | {"from": 500})["area_mm2"] == plain["area_mm2"]
    assert whole["area_mm2"] == pytest.approx(plain["area_mm2"] + 1200)
    # It lies on the back of the left web, in the gap: its middle is at x = -96.
    assert whole["centroid_mm"]["x"] == pytest.approx(-96 * 1200 / whole["area_mm2"])
    assert facts(DOUBLER | {"to": 2500}) == whole


TEES = {"chord": "WT6X13", "arrangement": "tip-to-tip", "gap": 150}


@pytest.mark.parametrize("side", ["outer", "inner"])
@pytest.mark.parametrize(
    ("member", "axis", "web"),
    [
        ({"type": "rolled", "section": "HEB 200"}, "x", 9),
        ({"type": "built-up", "faces": {"all": LACED}} | TEES, "y", 5.84),
    ],
)
def test_a_doubler_on_a_central_web_has_the_pins_on_the_centroid(member, axis, web, side):
    part = "web" if "section" in member else "left.web"
    plate = {"part": part, "width": 40, "thickness": 20, "side": side}
    case = femgen.load(built({}, {}) | {"member": member | {"length": 2500, "plates": plate}})
    if "faces" in member and side == "outer":
        case = femgen.load(case, {"member.faces.all.lacing.gauge": 150})
    facts, model = femgen.describe(case), perfect_model(case)
    lever = (web + 20) / 2 * (1 if side == "outer" else -1)
    centroid = facts["centroid_mm"][axis]
    assert centroid == pytest.approx(800 * lever / facts["area_mm2"], rel=1e-3)
    doubler = model.nodes[nodes_of(model, f"{'section.' * (part == 'web')}{part}.doubler")]
    assert doubler[:, "xy".index(axis)] == pytest.approx(lever - centroid, rel=1e-3)


def test_a_cover_as_wide_as_its_face_lies_on_it_though_the_angles_differ():
    keys = BOX | {"lower_angles": "L150x150x15"}
    given, default = (built(keys, {"all": LACED, "left": own}) for own in (cover(width=300), COVER))
    assert femgen.describe(given)["Ix_mm4"] == pytest.approx(femgen.describe(default)["Ix_mm4"])


def test_a_brace_holds_a_member_whose_centroid_lies_beyond_its_chords():
    faces = {"all": LACED, "lower": cover(width=600, thickness=60)}
    model = perfect_model(femgen.load(built(BOX, faces, supports={"brace": "y"})))
    assert len(model.sets["brace"]) == 2


@pytest.mark.parametrize(
    ("keys", "planes"),
    [
        (BOX | {"width": 900, "depth": 230}, "xy"),
        (BOX | {"width": 230, "depth": 900}, "xy"),
        (PAIRS | {"width": 230}, "x"),
        (CHANNELS, "x"),
    ],
)
def test_the_shear_envelope_takes_in_each_laced_plane(keys, planes):
    model = perfect_model(femgen.load(built(keys, {"all": LACED})))
    assert "".join("xy"[plane] for plane in open_planes(model)) == planes


def test_angles_that_twist_between_battens_buckle_locally():
    """A leg is a hinged outstand: k = 0.425 + (b/a)^2 (Timoshenko and Gere, 9.4), or more."""
    keys = BOX | {"angles": {"leg": 80, "t": 4}, "length": 1400}
    found = femgen.buckle(built(keys, {"all": BATTENS}), modes=1)
    assert found.modes == ["local"]
    stress = found.critical_loads_kN[0] * 1e3 / (4 * 156 * 4)
    hinged = (0.425 + (78 / 475) ** 2) * np.pi**2 * 200e3 / (12 * 0.91) * (4 / 78) ** 2
    assert hinged < stress < 1.2 * hinged


def test_a_square_box_is_weakest_bowed_towards_a_corner():
    """Four equal areas: the same bow along a diagonal puts sqrt(2) as much force into a corner."""
    lacing = {"pattern": "single", "bar": {"width": 30, "thickness": 5}, "angle": 25}
    keys = BOX | {"angles": {"leg": 50, "t": 5}, "width": 160, "depth": 160, "length": 5000}
    waves = {"member": "+5 mm", "local": 0, "chord": 0, "lacing": 0}
    case = femgen.load(
        built(keys, {"all": {"lacing": lacing}}, imperfections=waves),
        {"mesh.web_elements": 2, "mesh.aspect": 2},
    )
    found, in_x = femgen.run(case), femgen.run(femgen.load(case, {"imperfections.direction": "x"}))
    assert found.senses == {"x+y": 1} and found.capacity_kN < 0.98 * in_x.capacity_kN
    assert found.model.end_slopes[0] == pytest.approx([np.pi / 1000 / 2**0.5] * 2)
    assert (
        " in x or y: no bow in y was tried" in dict(result_rows(in_x, Units.SI))["Shear envelope"]
    )
    flat = femgen.load(case, {"member.width": 400})
    assert member_of(flat).bow_planes() == [("y",), ("x",)]


def test_a_slight_doubler_that_inclines_the_axes_leaves_the_shear_envelope():
    """It adds 2 % to the area."""
    lacing = {"pattern": "single", "bar": {"width": 30, "thickness": 5}, "angle": 25}
    chord = {"h": 120, "b": 50, "tw": 6, "tf": 8}
    keys = {"chord": chord, "arrangement": "tip-to-tip", "width": 200, "length": 4000}
    waves = {"member": "+1/1000", "local": 0, "chord": 0, "lacing": 0}
    case = built(keys, {"all": {"lacing": lacing}}, imperfections=waves, mesh={"web_elements": 2})
    slight = {"part": "left.upper-flange", "side": "inner", "width": 20, "thickness": 3}
    plain, doubled = femgen.run(case), femgen.run(femgen.load(case, {"member.plates": slight}))
    assert doubled.shear_envelope_kN == pytest.approx(plain.shear_envelope_kN, rel=0.05)


def test_a_gap_in_metres_brings_a_warning():
    facts = femgen.describe(built(CHANNELS | {"gap": 0.25}, {"all": LACED}))
    assert any(text.startswith("member.gap: 0.25 mm") for text in facts["warnings"])


def test_an_entry_of_a_list_cannot_be_set_and_the_error_says_what_can():
    with pytest.raises(femgen.CaseError, match=r"member.plates has no keys .* as a whole"):
        femgen.load(built(CHANNELS, {"all": LACED}), {"member.plates[1].width": 100})


def test_back_to_back_channels_have_the_inertia_of_the_table():
    """C12X20.7 in the AISC Manual: A 6.08 in2, Iy 3.86 in4, centroid 0.698 in from the back."""
    keys = {"chord": "C12x20.7", "arrangement": "back-to-back", "gap": "1 in"}
    case = femgen.load(built(keys, {"all": BATTENS}))
    tabulated = 2 * (3.86 + 6.08 * (0.5 + 0.698) ** 2) * 25.4**4
    assert femgen.describe(case)["Iy_mm4"] == pytest.approx(tabulated, rel=0.01)
    typed = femgen.load(case, {"member.chord": {"h": 305, "b": 74.7, "tw": 7.16, "tf": 12.7}})
    assert differs_from_0_1(case) and not differs_from_0_1(typed)


@pytest.mark.parametrize(
    ("keys", "faces", "words"),
    [
        (CHANNELS, {"left": LACED}, "faces.left: these chords have no rivet line"),
        (CHANNELS, {"upper": {"tie_plates": TIED["tie_plates"]}}, "nothing connects left"),
        (CHANNELS, {"upper": LACED | COVER}, "member.faces.upper: they would overlap"),
        (CHANNELS, {"upper": cover(width=200)}, "upper.cover.width: .* connected to nothing"),
        (CHANNELS, {"all": LACED, "upper": COVER, "lower": COVER}, "faces.all has no effect"),
        (CHANNELS | {"width": 400}, {"all": LACED}, "exactly one of width and gap"),
        (CHANNELS | {"depth": 400}, {"all": LACED}, "nothing else takes one"),
        (CHANNELS | {"arrangement": "box"}, {"all": LACED}, "tip-to-tip or back-to-back"),
        (CHANNELS | {"chord": "WT6X13"}, {"all": LACED}, "joined by their stems"),
        (CHANNELS | {"plates": [DOUBLER | {"part": "web"}]}, {"all": LACED}, "left.web"),
        (CHANNELS | {"plates": [DOUBLER | {"width": 300}]}, {"all": LACED}, "overhangs left.web"),
        (CHANNELS | {"plates": [DOUBLER | {"to": 3000}]}, {"all": LACED}, "not a stretch"),
        (CHANNELS | {"plates": [DOUBLER] * 2}, {"all": LACED}, r"plates\[2\]: it overlaps"),
        (
            CHANNELS | {"plates": [DOUBLER | {"part": "left.upper-flange", "width": 50}]},
            {"all": LACED},
            "overlaps member.faces.all.lacing",
        ),
        (CHANNELS, {"upper": OPPOSED, "lower": LACED}, "upper.lacing.faces: .* the lower face"),
        (PAIRS, {"all": OPPOSED}, "all.lacing.faces: .* no lacing lies opposite"),
        (CHANNELS | {"chord": "L100x100x10"}, {"all": LACED}, "give angles in place of chord"),
        (CHANNELS | {"chord": {"name": "IPE 240", "shape": "tee"}}, {"all": LACED}, "of shape i"),
        (BOX, {"upper": LACED, "lower": LACED}, "nothing connects .*-left and .*-right"),
        (BOX | {"width": 200}, {"all": LACED}, "member.width: the angles overlap"),
        (BOX | {"depth": 190}, {"all": LACED}, "member.depth: the angles overlap"),
        (BOX, {"upper": cover(width=450), "all": cover(width=350)}, "overlaps"),
        (PAIRS, {"left": COVER}, "member.faces.middle: nothing connects"),
        (PAIRS, {"middle": LACED, "left": LACED}, "takes a cover and nothing else"),
        (
            PAIRS,
            {"all": {"lacing": LACED["lacing"] | {"bar": {"leg": 40, "thickness": 5}}}},
            "does not fit between",
        ),
    ],
)
def test_a_layout_that_cannot_exist_is_refused_with_its_key(keys, faces, words):
    with pytest.raises(femgen.CaseError, match=words):
        femgen.describe(built(keys, faces))
