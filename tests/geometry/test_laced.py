"""The laced model's geometry, against the modelling rules of the thesis (4.3.1) worked by hand."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import femgen
from femgen.members.meshing import perfect_model, sketch
from solver_adapters.abaqus.stresses import uniform_stresses
from solver_adapters.builtin import BuiltinSolver
from tests.support import example

WAVES = ("local", "member", "chord", "lacing")
ANGLES = {"angle": {"leg": 76, "t": 8, "steel": {"fy": 338}}, "plate": {"h": 330, "t": 8}}


def layer(model, prefix):
    walls = [i for i, wall in enumerate(model.walls) if wall.name.startswith(prefix)]
    return np.unique(model.nodes[model.shells.nodes[np.isin(model.shells.wall, walls)], 1].round(6))


def only(wave, overrides=None):
    """The perfect model, and how far one imperfection moves its nodes."""
    others = {f"imperfections.{key}": 0 for key in WAVES if key != wave}
    case = example(others | {"mesh.web_elements": 20, "mesh.aspect": 1} | (overrides or {}))
    perfect = perfect_model(case)
    return perfect, sketch(case).nodes - perfect.nodes


def test_each_part_lies_in_its_own_layer():
    overrides = {"member.tie_plates.thickness": 14, "member.lacing.posts": "ends"}
    model, flange = femgen.build(example(overrides), perfect=True), (381 - 16.5) / 2
    assert layer(model, "upper.tie-plates") == pytest.approx([flange + (16.5 + 14) / 2])
    assert layer(model, "upper.lacing-rising") == pytest.approx([flange + 13.25])
    assert layer(model, "lower.lacing-falling") == pytest.approx([-flange - 23.25])
    assert layer(model, "upper.lacing-posts") == pytest.approx([flange + 33.25])


def test_rivets_sit_on_the_gauge_line_at_whole_panels():
    model = femgen.build(example({"member.lacing.gauge": 55}), perfect=True)
    rivets = model.couplings.hinge.any(axis=1)
    seats = model.nodes[model.couplings.leader[rivets]]
    assert rivets.sum() == 18 * 4 * 2 and abs(seats[:, 0]) == pytest.approx(150 - 55)
    assert np.unique(seats[:, 2].round(6)) == pytest.approx(np.linspace(300, 4700, 19))
    assert model.nodes[model.couplings.follower[rivets]][:, ::2] == pytest.approx(seats[:, ::2])


def test_each_part_has_its_own_steel():
    steels = {"member.lacing.steel": {"fy": 300}, "member.tie_plates.steel": {"fy": 250}}
    case = example({"member.chord": ANGLES} | steels)
    fy = {wall.name: wall.material.fy for wall in perfect_model(case).walls}
    names = ("left.web", "left.upper-flange", "upper.lacing-rising", "lower.tie-plates")
    assert [fy[name] for name in names] == [230, 338, 300, 250]
    squash = 2 * (330 * 8 * 0.230 + 2 * 144 * 8 * 0.338)
    assert femgen.describe(case)["squash_load_kN"] == pytest.approx(squash)


def test_local_waves_have_their_amplitudes_and_turn_the_corner_as_one():
    model, motion = only("local")
    chord = model.chords[0].nodes
    middle = chord[np.argmin(abs(model.nodes[chord[:, 0], 2] - 2500))]
    x, y, _ = model.nodes[middle].T
    web, tip = middle[np.argmin(abs(y))], middle[np.argmax(x + y)]
    assert motion[web, 0] == pytest.approx((381 - 33) / 200)
    assert motion[tip, 1] == pytest.approx(2 * (86.4 - 10.2) / 200)
    crest = motion[chord[1:-1, list(middle).index(web)], 0]
    assert np.count_nonzero(np.diff(crest > 0)) + 1 == 19  # 5000 / 250.2, made odd.


def test_bows_have_their_amplitudes():
    assert only("member")[1].max(axis=0) == pytest.approx([5, 0, 0])
    assert only("member", {"imperfections.member": "4 mm"})[1].max() == pytest.approx(4)
    assert only("member", {"member.width": 500})[1].max(axis=0) == pytest.approx([0, 5, 0])
    assert only("chord")[1].max(axis=0) == pytest.approx([4400 / 18e3, 0, 0], rel=0.02)
    zigzag = only("chord", {"member.lacing.pattern": "single"})[1]
    assert zigzag.max() == pytest.approx(2 * 4400 / 18e3, rel=0.02)
    bar = np.hypot(4400 / 18, 213.6)
    assert only("lacing")[1].max(axis=0) == pytest.approx([0, bar / 1000, 0])


@pytest.mark.parametrize("sign", [1, -1])
def test_the_bow_adds_to_the_eccentricity(sign):
    motion = only("member", {"supports.top.ex": 30 * sign})[1][:, 0]
    assert motion[np.argmax(abs(motion))] == pytest.approx(-5 * sign)


@pytest.mark.parametrize("web_elements", [4, 20, 45])
def test_a_weld_ties_every_node_along_its_line(web_elements):
    """The bar is 60 mm wide and rises 250 mm in 213.6, so its weld is 92.4 mm long."""
    settings = {"member.lacing.joint": "welded", "mesh.web_elements": web_elements}
    model = femgen.build(example(settings | {"member.length": 2100}), perfect=True)
    bar = model.bars[2]
    leaders = model.couplings.leader[np.isin(model.couplings.follower, bar.nodes[0])]
    centre = model.nodes[bar.nodes[0, 1]] * [1, 0, 1] + model.nodes[leaders[0]] * [0, 1, 0]
    gap = abs(model.nodes - centre)
    on_weld = (gap[:, :2] < 1e-6).all(axis=1) & (gap[:, 2] < 92.4 / 2 + 0.1)
    assert sorted(leaders) == list(np.flatnonzero(on_weld))
    assert np.ptp(model.nodes[leaders, 2]) == pytest.approx(92.4, abs=0.1)


def test_bars_are_divided_as_asked_with_a_node_where_they_cross():
    for asked, stations in ((24, 25), (7, 9)):
        model = femgen.build(example({"mesh.bar_elements": asked}), perfect=True)
        assert {len(bar.nodes) for bar in model.bars} == {stations}


def test_beyers_pattern():
    stress = sketch(example()).shells.stress
    mid_web = 1 + (86.4 - 5.1) * 16.5 / (364.5 * 10.2)
    assert (stress.max(), stress.min()) == pytest.approx((34.5, -34.5 * mid_web))
    assert np.isclose(stress, -0.5 * 34.5).any()


@settings(max_examples=40, derandomize=True, deadline=None)
@given(
    st.fixed_dictionaries(
        {
            "member.chord": st.sampled_from(
                [ANGLES, {"h": 200, "b": 80, "tw": 6, "tf": 11, "r": 13}, "C380x50.4"]
            ),
            "member.arrangement": st.sampled_from(["tip-to-tip", "back-to-back"]),
            "member.length": st.floats(1200, 3000),
            "member.lacing.pattern": st.sampled_from(["single", "double"]),
            "member.lacing.joint": st.sampled_from(["riveted", "welded"]),
            "member.lacing.faces": st.sampled_from(["aligned", "opposed"]),
            "member.lacing.posts": st.sampled_from(["none", "ends", "all"]),
            "member.lacing.bar": st.sampled_from(
                [{"width": 50, "thickness": 8}, {"leg": 40, "thickness": 5}]
            ),
            "member.tie_plates": st.sampled_from(
                [None, {"length": 200, "thickness": 8, "offset": 130}]
            ),
            "mesh.web_elements": st.integers(2, 21),
            "imperfections.direction": st.sampled_from(["x", "y", "both"]),
        }
    )
)
def test_any_layout_is_a_sound_model_in_equilibrium(overrides):
    case = example(overrides)
    model, perfect = sketch(case), perfect_model(case)
    assert BuiltinSolver().refusals(model) == []
    corners = perfect.nodes[perfect.shells.nodes]
    sides = np.roll(corners, -1, axis=1) - corners
    turns = np.einsum(
        "sck,sk->sc", np.cross(sides, np.roll(sides, -1, 1)), perfect.shell_vector_areas
    )
    assert turns.min() > 0, "every shell is convex"

    ties = model.couplings
    inner = ~np.isin(ties.leader, np.r_[model.sets["bottom"], model.sets["top"]])
    offsets = (
        m.nodes[ties.follower[inner]] - m.nodes[ties.leader[inner]] for m in (model, perfect)
    )
    assert abs(np.subtract(*offsets)).max() < 1e-9, "bars and plates move with their flange"

    shells, beams = uniform_stresses(model)
    force = shells * perfect.shell_areas * perfect.thickness
    at = corners.mean(axis=1)
    if len(beams):
        ends = perfect.nodes[perfect.beams.nodes]
        force = np.r_[force, beams * perfect.squares[0].area * np.ptp(ends[:, :, 2], axis=1)]
        at = np.r_[at, ends[:, 0]]
    left = at[:, 0] < 0
    resultants = force[left] @ np.column_stack([at[left, :2], np.full(left.sum(), 100)])
    assert abs(resultants).max() < 1e-4 * 100 * abs(force).sum()


@pytest.mark.parametrize(
    ("overrides", "words"),
    [
        ({"member.width": 170}, r"member\.width.*overlap.*172\.8"),
        ({"member.length": 600}, r"member\.tie_plates\.length.*no panel fits"),
        ({"member.lacing.advance": 20000}, r"member\.lacing\.advance.*no panel fits"),
        ({"member.lacing.gauge": 90}, r"member\.lacing\.gauge.*between"),
        ({"steel.fu": 200}, r"fu.*below fy"),
        ({"member.lacing.steel": {"fy": 450}}, r"member\.lacing\.steel.*fu"),
    ],
)
def test_a_member_that_cannot_be_built_says_why(overrides, words):
    with pytest.raises(femgen.CaseError, match=words):
        femgen.build(example(overrides))
