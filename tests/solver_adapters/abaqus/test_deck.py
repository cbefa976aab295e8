"""The deck, as a reader that shares no code with the writer understands it."""

import math
from dataclasses import replace

import numpy as np
import pytest

import femgen
from femgen.model import UX, UZ, Equalities
from femgen.solver import Job
from solver_adapters.abaqus import AbaqusSolver
from tests.solver_adapters.abaqus.inp_reader import Deck, beam_area
from tests.solver_adapters.one_shape import example
from tests.support import ROOT, cli, skip_trials

# A = 2901 mm2 with its fillets: 2 b tf + (h - 2 tf) tw + 2 (1 - pi/4) r^2.
CHORD = {"h": 200, "b": 80, "tw": 6, "tf": 11, "r": 13}
# The bow is named, since `auto` would solve to choose it.
SHORT = {"member.chord": CHORD, "member.length": 2600, "imperfections.direction": "x"}
NO_BOWS = {f"imperfections.{key}": 0 for key in ("local", "member", "chord", "lacing")}


@pytest.fixture
def text_of(tmp_path, monkeypatch):
    skip_trials(monkeypatch)

    def write(case, analysis="run"):
        return femgen.write(
            case, tmp_path / "a.inp", format="abaqus", analysis=analysis
        ).read_text()

    return write


@pytest.fixture
def deck_of(text_of):
    return lambda overrides, analysis="run": Deck(text_of(example(SHORT | overrides), analysis))


@pytest.mark.parametrize(
    "overrides",
    [
        {"member.lacing.joint": "welded", "member.lacing.pattern": "single"},
        {"member.lacing.crossing": "riveted", "member.arrangement": "back-to-back"},
        {"member.lacing.bar": {"leg": 40, "thickness": 5}, "supports.brace": "x"},
        {"member.chord": {"angle": {"leg": 60, "t": 8}, "plate": {"h": 250, "t": 8}}},
        {"isolate": "local"},
        {"isolate": "chord"},
        {"isolate": "chord+member", "supports.brace": "y"},
        {
            "isolate": "chord+member",
            "member.chord": {"angle": {"leg": 60, "t": 8}, "plate": {"h": 250, "t": 8}},
        },
        {"name": "*poteau, é\n" + "long " * 35, "analysis.options.abaqus.preload_kN": 900},
    ],
)
def test_variants_are_valid(deck_of, overrides):
    deck = deck_of(overrides)
    assert "RIKS" in deck.steps[-1]["STATIC"][0].parameters
    assert all(step["STEP"][0].parameters["NLGEOM"] == "YES" for step in deck.steps)


@pytest.mark.parametrize(
    "file",
    [own for own in sorted((ROOT / "examples").glob("*.yaml")) if "\nmember:" in own.read_text()],
    ids=lambda file: file.stem,
)
def test_every_example_goes_through_whole(text_of, file):
    case = femgen.load(file, {"mesh.preset": "draft"})
    model, deck = femgen.build(case), Deck(text_of(case))
    assert np.allclose(list(deck.nodes.values()), model.nodes, rtol=0, atol=1e-7)
    shells = [deck.elements[number + 1][1] for number in range(len(model.shells.nodes))]
    assert (np.array(shells) - 1 == model.shells.nodes).all()
    assert len(deck.ties) == len(model.couplings.follower)
    assert len(deck.equations) == len(model.equalities.follower)


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("\n*BOUNDARY\n", "\n*BOUNDARY\nTOP_SECTION, 1, 1\n", "constrained twice"),
        ("\nBOTTOM_SECTION, 1, 6", "\nBASE, 1, 6", "no node or set"),
        ("CORNER_SPRINGS_1\n\n", "CORNER_SPRINGS_1\n", ""),
        ("\n0., 0., 1., 0., 1., 0.\n", "\n0., 0., 1., 0., -1., 0.\n", "normal"),
        ("\n1., 0., 0.\n", "\n0., 0., -1.\n", ""),
        ("*SECTION CONTROLS, NAME=NO_", "*SECTION CONTROLS, NAME=", "no such controls"),
        ("\n200000., ", "\n2.00000000000000000e+05, ", "longer"),
    ],
)
def test_the_reader_notices_faults(text_of, old, new, fault):
    text = text_of(example(SHORT))
    assert old in text
    with pytest.raises(AssertionError, match=fault or None):
        Deck(text.replace(old, new, 1))


def test_a_box_is_given_by_its_outside_sizes():
    """Abaqus weighs the cargo crane of Getting Started with Abaqus (6.4, 7.5) at 414.34 kg.

    By mid-line sizes it would weigh 446 kg.
    """

    def joint(x, upper, side):
        return np.array([x, 1.5 + (x / 8 - 1) * (0.5 if upper else 1.5), side * (1 - 0.9 * x / 8)])

    def length(*joints):
        return np.linalg.norm(np.diff([joint(*own) for own in joints], axis=0), axis=1).sum()

    zigzag = [(0, 1), (2, 0), (8 / 3, 1), (4, 0), (16 / 3, 1), (6, 0)]
    main = 2 * length((0, 0, 1), (8, 0, 1), (0, 1, 1))
    bracing = 2 * length(*[(*own, 1) for own in zigzag])
    bracing += sum(length((*own, 1), (*own, -1)) for own in zigzag[1:])
    bracing += sum(length((*zigzag[i], 1), (*zigzag[i + 1], -1)) for i in (1, 3, 4))
    volume = main * beam_area(0.1, 0.05, *[0.005] * 4)
    volume += bracing * beam_area(0.03, 0.03, *[0.003] * 4)
    assert 7800 * volume == pytest.approx(414.34, abs=0.005)


@pytest.mark.parametrize(
    ("file", "overrides"),
    [
        ("c380-double-laced", {}),
        ("c380-double-laced", {"member.lacing.joint": "welded"}),
        ("battened", {"member.battens.joint": "riveted"}),
    ],
)
def test_only_bars_and_the_elements_at_rivets_have_enhanced_control(text_of, file, overrides):
    case = femgen.load(ROOT / f"examples/{file}.yaml", overrides | {"mesh.preset": "draft"})
    deck = Deck(text_of(case))
    rivets = {node for tie in deck.ties if len(tie[2]) < 6 for node in tie[:2]}
    assert deck.controls
    for element, (_, nodes) in deck.elements.items():
        section = deck.sections[element].parameters
        enhanced = deck.controls.get(section.get("CONTROLS")) == "ENHANCED"
        assert enhanced == ("LACING" in section["ELSET"] or bool(rivets & set(nodes)))


def test_a_rivets_seat_is_eliminated_only_after_its_coupling(text_of):
    """Abaqus's Constraints Guide, Linear Constraint Equations."""
    text = text_of(example(SHORT | {"isolate": "chord+member"}))
    deck = Deck(text)
    assert {tie[1] for tie in deck.ties} & {terms[0][0] for terms in deck.equations}
    start = text.index("*EQUATION")
    block = text[start : text.index("**", start)]
    first = "*KINEMATIC COUPLING"
    with pytest.raises(AssertionError, match="earlier equation"):
        Deck(text.replace(block, "").replace(first, block + first, 1))


def test_area_and_residual_stresses(deck_of):
    deck = deck_of(NO_BOWS | {"mesh.web_elements": 20, "mesh.aspect": 8})
    elements, x, y, area = deck.cut(1301).T
    stress = np.array([deck.stress[element][0] for element in elements])
    exact = 2 * 80 * 11 + 178 * 6 + 2 * (1 - math.pi / 4) * 13**2
    for chord in (x < 0, x > 0):
        assert area[chord].sum() == pytest.approx(exact, rel=1e-8)
        for arm in (1, x / 100, y / 100):
            assert abs((stress * area * arm)[chord].sum()) < 1e-7 * 230 * exact
    # Beyer: +0.15 fy at the junctions, and -(1 + b tf / h tw) times that at mid-web.
    assert stress.max() == pytest.approx(0.15 * 230, rel=0.1)
    assert stress.min() == pytest.approx(-(1 + 77 * 11 / (189 * 6)) * 0.15 * 230, rel=0.1)
    assert abs(y[stress.argmin()]) < 10
    for element, components in deck.stress.items():
        if deck.elements[element][0] == "S4R":
            axes = deck.axes[deck.sections[element].parameters["ORIENTATION"]]
            assert axes[0].tolist() == [0, 0, 1] and components[1:] == [0, 0]
    assert not deck.steps[0]["CLOAD"]


@pytest.mark.parametrize(
    ("imperfection", "node_of", "axis", "amplitude"),
    [
        ({"member": "1/1000", "direction": "y"}, "LEFT_WEB", 1, 2600 / 1000),
        ({"local": "1/200"}, "LEFT_WEB", 0, (200 - 2 * (11 + 13)) / 200),
        ({"local": "1/200"}, "RIGHT_UPPER_FLANGE", 1, 2 * (80 - 6 - 13) / 200),
        ({"chord": "2 mm"}, "RIGHT_WEB", 0, 2),
        ({"lacing": "3 mm"}, "UPPER_LACING_RISING", 1, 3),
    ],
)
def test_imperfection_amplitudes(deck_of, imperfection, node_of, axis, amplitude):
    base = NO_BOWS | {"mesh.aspect": 1}  # Eight elements a panel put a node on each crest.
    straight = deck_of(base)
    bent = deck_of(base | {f"imperfections.{key}": own for key, own in imperfection.items()})
    moves = [bent.points(own) - straight.points(own) for own in bent.elements_in(node_of)]
    assert abs(np.array(moves)[..., axis]).max() == pytest.approx(amplitude, rel=1e-6)


def test_steel_is_yun_and_gardners_in_true_measures(deck_of):
    (steel,) = deck_of({"steel": {"fy": 278, "fu": 405, "E": 200000}}).materials.values()
    assert steel["ELASTIC"].tolist() == [[200000, 0.3]]
    ultimate = 405 * 1.18815
    assert steel["PLASTIC"][-1] == pytest.approx(
        [ultimate, math.log(1.18815) - ultimate / 200000], rel=1e-3
    )


def test_rivets_turn_about_y_alone_and_the_ends_are_as_asked(deck_of):
    deck = deck_of({"supports.top": {"ex": 20, "rotation_in_plane": 5e9, "rotation": "fixed"}})
    rivets = [tie for tie in deck.ties if len(tie[2]) < 6]
    assert len(rivets) == 8 * 8  # Eight panels of 250 mm; four bars in each.
    for follower, leader, freedoms, _ in rivets:
        assert freedoms == [1, 2, 3, 4, 6]
        assert abs(deck.nodes[follower] - deck.nodes[leader])[[0, 2]].max() < 1e-6
    (bottom,), (top,) = deck.nodes_in("BOTTOM"), deck.nodes_in("TOP")
    assert deck.nodes[top].tolist() == [20, 0, 2600]
    assert set(deck.held) == {(bottom, f) for f in (1, 2, 3, 6)} | {(top, f) for f in (1, 2, 4, 6)}
    (spring,) = [own for own, (kind, _) in deck.elements.items() if kind == "SPRING1"]
    assert deck.elements[spring][1] == [top]
    assert [float(line[0]) for line in deck.sections[spring].data] == [5, 5e9]
    ((node, freedom, force),) = deck.steps[-1]["CLOAD"][0].data
    assert (node, freedom) == ("TOP", "3") and float(force) < 0


def test_equalities_and_skew_rivets(tmp_path):
    model = femgen.build(example(SHORT))
    first, second = model.sets["middle"][[0, 2]]
    skew = np.where(model.couplings.hinge.any(axis=1)[:, None], [0.6, 0.8, 0], 0)
    model = replace(
        model,
        equalities=Equalities(np.array([first]), np.array([second]), np.array([UX])),
        couplings=replace(model.couplings, hinge=skew),
    )
    AbaqusSolver().write(model, tmp_path / "a.inp", "run", Job(tmp_path))
    deck = Deck((tmp_path / "a.inp").read_text())
    assert deck.equations == [[(first + 1, 1, 1), (second + 1, 1, -1)]]
    _, _, freedoms, axes = deck.ties[-1]
    assert freedoms == [1, 2, 3, 5, 6] and axes[0] == pytest.approx([0.6, 0.8, 0])


def test_refuses_a_freedom_that_is_tied_and_held():
    model = femgen.build(example(SHORT))
    assert AbaqusSolver().refusals(model) == []
    twice = Equalities(model.sets["bottom"], model.sets["middle"][:1], np.array([UZ]))
    assert AbaqusSolver().refusals(replace(model, equalities=twice)) == [
        "a freedom is constrained twice"
    ]


@pytest.mark.parametrize("eigensolver", ["lanczos", "subspace"])
def test_buckling_is_of_the_perfect_member(deck_of, eigensolver):
    deck = deck_of({"analysis.options.abaqus.eigensolver": eigensolver}, "buckle")
    (step,) = deck.steps
    assert step["BUCKLE"][0].parameters.get("EIGENSOLVER", "SUBSPACE") == eigensolver.upper()
    assert not deck.stress
    assert len({deck.points(own)[0, 0] for own in deck.elements_in("LEFT_WEB")}) == 1


def test_the_same_case_gives_the_same_bytes(tmp_path):
    for seed in "12":
        arguments = ("--format", "abaqus", "--set", "mesh.preset=draft", "-o", tmp_path / seed)
        cli(
            "write",
            ROOT / "examples/c380-double-laced.yaml",
            *arguments,
            env={"PYTHONHASHSEED": seed},
        )
    assert (tmp_path / "1").read_bytes() == (tmp_path / "2").read_bytes()


def test_a_case_file_cannot_name_a_program(text_of):
    with pytest.raises(femgen.CaseError, match="FEMGEN_ABAQUS_COMMAND"):
        text_of(example({"analysis.options.abaqus.command": "other"}))
    with pytest.raises(femgen.CaseError, match=r"abaqus\.feilds: unknown key"):
        text_of(example({"analysis.options.abaqus.feilds": False}))
