"""The shell model of a deck that femgen 0.1 wrote, from its bricks.

Ties have become equations between brick nodes there, so the model has no couplings or equalities.
"""

import hashlib
import re
from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise, takewhile

import numpy as np

from femgen import model as m
from femgen.model import Floats, Ints, Model
from femgen.solver import Solution
from solver_adapters.external.cards import Card, points_of, sets_of
from solver_adapters.external.old_deck import materials_of, part_of, rounded, with_grids

_JACK = "*NSET, NSET=JACK_"
_OWN_COMMENTS = re.compile(r"\*\* (The nodes of femgen's|The two pins, two|.*height\.$)")
_CORNERS = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])
_FROM_GAUSS = np.prod(1 + np.sqrt(3) * _CORNERS[:, None] * _CORNERS[[0, 1, 3, 2]], axis=2) / 4


def is_unedited(lines: Iterable[str]) -> bool:
    """The name of the jack's set is a digest of all from *NODE up to it, comments included."""
    digest = None
    for line in lines:
        if line.startswith(_JACK):
            return digest is not None and line[len(_JACK) :] == digest.hexdigest()[:12].upper()
        if line == "*NODE":
            digest = hashlib.sha256()
        if digest is not None and (not line.startswith("**") or _OWN_COMMENTS.match(line)):
            digest.update(line.encode())
    return False


def as_written(solution: Solution, lines: Iterable[str]) -> Solution:
    """With the substitutions that the deck lists after its case, which name the ties too."""
    head = list(takewhile(lambda line: line != "*NODE", lines))
    case_end = max(k for k, line in enumerate(head) if line.startswith(("** |", "** +")))
    text = "\n".join(line.removeprefix("** ") for line in head[case_end + 1 :])
    notes = tuple(" ".join(note.split()) for note in re.split(r"(?<=\.)\n", text) if note)
    # The bifurcation is estimated for a beam, which a member with equalities is not.
    is_beam = not any(note.startswith("Equal translations") for note in notes)
    return replace(solution, notes=notes, bifurcation=solution.bifurcation if is_beam else None)


def model_of(cards: list[Card], nodes: int, shells: int) -> Model:
    points, sets, steels = points_of(cards), sets_of(cards, "NSET"), materials_of(cards)
    layers = len(sets_of(cards, "ELSET")["WALLS"]) // shells
    bottom, top, *turns, _ = sets["GAUGES"][:5].tolist()
    strain = _initial_strains(cards)
    walls, squares, shell_rows, beam_rows = list[m.Wall](), list[m.Square](), [], []
    for block, section in pairwise(cards):
        kind = block.parameters.get("TYPE")
        if kind == "C3D20R":
            name = block.parameters["ELSET"].lower().partition("-")[2]
            steel = steels[section.parameters["MATERIAL"]]
            rows = block.indices(21).reshape(-1, layers, 21)
            corners, thickness = _mid_surface(points, rows[..., 1:])
            stress = -steel.E * strain[rows[:, 0, 0], :4] @ _FROM_GAUSS.T
            shell_rows.append((corners, np.full(len(rows), len(walls)), stress))
            walls.append(m.Wall(name, part_of(name), thickness, steel))
        elif kind == "C3D8":
            # Two bricks of thinned steel for each beam.
            rows, steel = block.indices(9), steels[section.parameters["MATERIAL"]]
            rings = points[np.stack([rows[::2, 1:5], rows[1::2, 5:]], axis=1)]
            ends = _nearest(points, np.setdiff1d(range(nodes), [bottom, top]), rings.mean(axis=2))
            stress = -steel.E * strain[rows[::2, 0], 0]
            beam_rows.append((ends, np.full(len(ends), len(squares)), stress))
            squares.append(m.Square(rounded(np.ptp(rings[0, 0, :, 0]), 8), None, steel))
    bricks = m.Shells(*map(np.concatenate, zip(*shell_rows, strict=True)))
    model = Model(
        name="",
        nodes=points[:nodes],
        walls=tuple(walls),
        shells=_joined(bricks, walls, points, nodes),
        supports=_supports(cards, points, [bottom, top], turns),
        loads=m.Loads(np.array([top]), np.array([m.UZ]), np.array([-1.0])),
        squares=tuple(squares),
        beams=m.Beams(*map(np.concatenate, zip(*beam_rows, strict=True))),
        sets={"bottom": np.array([bottom]), "top": np.array([top]), "middle": sets["GAUGES"][5:]},
    )
    return _with_bar_axes(with_grids(model))


def _initial_strains(cards: list[Card]) -> Floats:
    """(elements, integration points), along z."""
    elements = sum(len(card.lines) for card in cards if card.keyword == "ELEMENT")
    strain = np.zeros((elements, 8))
    for card in cards:
        if card.keyword == "INITIALCONDITIONS":
            rows = card.numbers.reshape(-1, 8)
            strain[tuple(rows[:, :2].astype(int).T - 1)] = rows[:, 4]
    return strain


def _mid_surface(points: Floats, bricks: Ints) -> tuple[Ints, float]:
    """The shells and the thickness of a wall's bricks (shells, layers, 20)."""
    layers = bricks.shape[1]
    corners = bricks[:, layers // 2, 16:] if layers % 2 else bricks[:, layers // 2, :4]
    # A fibre is the thickness over the mean cosine between it and its shells' normals.
    feet = bricks[:, 0, :4]
    fibres, x = points[bricks[:, -1, 4:8]] - points[feet], points[corners]
    normals = np.cross(x[:, 2] - x[:, 0], x[:, 3] - x[:, 1])
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)
    spans = np.einsum("ski,si->sk", fibres, normals).ravel()
    fibre = np.unique(feet.ravel(), return_inverse=True)[1]
    return corners, rounded(np.median(np.bincount(fibre, spans) / np.bincount(fibre)), 6)


def _joined(shells: m.Shells, walls: list[m.Wall], points: Floats, nodes: int) -> m.Shells:
    """Where walls meet, one has the model's node and the others a twin. Two runs of bars that end
    at one point do not meet."""
    runs = [wall.name.removesuffix("-outstand") * (wall.part == "lacing") for wall in walls]
    corners, run = shells.nodes.copy(), np.array(runs)[shells.wall, None]
    for name in set(runs):
        own, twins = ((run == name) & side for side in (corners < nodes, corners >= nodes))
        corners[twins] = _nearest(points, np.unique(corners[own]), points[corners[twins]])
    return replace(shells, nodes=corners)


def _nearest(points: Floats, among: Ints, targets: Floats) -> Ints:
    from scipy.spatial import KDTree

    return among[KDTree(points[among]).query(targets)[1]]


def _supports(cards: list[Card], points: Floats, pins: list[int], turns: list[int]) -> m.Supports:
    """Those at the pins. A `turns` node moves by its pin's rotation times the end block's size."""
    block = next(card for card in cards if card.parameters.get("TYPE") == "C3D4").indices(5)[0]
    arm = float(np.linalg.norm(points[block[2]] - points[block[1]]))
    held = next(card for card in cards if card.keyword == "BOUNDARY").indices(3)
    found = [(node, axis, np.inf) for node, axis, _ in held.tolist()]
    for elements, spring in pairwise(cards):
        if elements.parameters.get("TYPE") == "SPRING1":
            axis, stiffness = int(spring.words[0]) - 1, float(spring.words[1])
            found += [(node, axis, stiffness) for _, node in elements.indices(2).tolist()]
    rows = [own for own in found if own[0] in pins]
    for pin, turn in zip(pins, turns, strict=True):
        rows += [(pin, m.RX + axis, own * arm**2) for node, axis, own in found if node == turn]
    return m.Supports(*map(np.array, zip(*rows, strict=True)))


def _with_bar_axes(model: Model) -> Model:
    """A wall of lacing has the mean direction of its bars' rivet lines, in the plane of x and z."""
    along = np.zeros((len(model.walls), 3))
    for bar in model.bars:
        start, end = model.nodes[bar.nodes[[0, -1], 1]]
        along[np.unique(model.shells.wall[bar.shells])] += (end - start) * [1, 0, 1]
    walls = [
        replace(wall, axis=tuple(np.round(own / np.linalg.norm(own), 9).tolist()))
        if own.any()
        else wall
        for wall, own in zip(model.walls, along, strict=True)
    ]
    return replace(model, walls=tuple(walls))
