"""What both solvers' decks from femgen 0.1 share. They enclose no model, so it is read from them.

The names and the order of corners here are that release's, and do not follow the mesher.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from femgen.model import Bar, Chord, Ints, Material, Model, Part, Riders
from solver_adapters.external.cards import Card

_PLATES = ("tie-plate", "batten", "cover", "closure")
_BENEATH = 1e-4  # mm
_ROUND_OFF = 10
"""The digits of a number in a deck that survive arithmetic on it."""


def part_of(name: str) -> Part:
    return (
        "lacing" if name.startswith("lacing") else "plate" if name.startswith(_PLATES) else "chord"
    )


def materials_of(cards: Iterable[Card]) -> dict[str, Material]:
    steels: dict[str, Material] = {}
    for card in cards:
        if card.keyword == "MATERIAL":
            name = card.parameters["NAME"]
        elif card.keyword == "ELASTIC":
            steels[name] = Material(*card.numbers[:2].tolist())
        elif card.keyword == "PLASTIC":
            curve, modulus = card.numbers.reshape(-1, 2).tolist(), steels[name].E
            # The first true stress is fy (1 + fy / E).
            fy = modulus / 2 * (math.sqrt(1 + 4 * curve[0][0] / modulus) - 1)
            hardening = tuple((stress, strain) for stress, strain in curve)
            steels[name] = replace(steels[name], fy=rounded(fy), hardening=hardening)
    return steels


def rounded(value: float, digits: int = _ROUND_OFF) -> float:
    return float(f"{value:.{digits}g}")


def with_grids(model: Model) -> Model:
    """With the chords, bars and riders, which a deck does not name. ValueError if it has none."""
    if not model.shells.nodes.min() >= 0 or model.shells.nodes.max() >= len(model.nodes):
        raise ValueError("a shell has a node that the deck lacks")
    parts = np.array([wall.part for wall in model.walls])[model.shells.wall]
    pieces = np.array([wall.name.partition("-")[0] for wall in model.walls])[model.shells.wall]
    # A cruciform's arms are left and right as well, and front and back.
    groups = [pieces == "left", pieces == "right"]
    if "front" in pieces or not groups[1].any():
        groups = [parts == "chord"]
    chords = tuple(_chord(model.shells.nodes[own]) for own in groups)
    _require_flat(model, parts == "chord")
    model = replace(model, chords=chords, bars=tuple(_bars(model, parts == "lacing")))
    return replace(model, riders=_riders(model, chords))


def _grid(corners: Ints) -> Ints:
    """(stations, lines). A shell's second corner lies above its first, its third above its last."""
    lower, upper = corners[:, [0, 3]].ravel(), corners[:, [1, 2]].ravel()
    above = dict(zip(lower.tolist(), upper.tolist(), strict=True))
    rows = [np.setdiff1d(lower, upper).tolist()]
    while rows[-1][0] in above and len(rows) <= len(corners):
        rows.append([above[node] for node in rows[-1]])
    grid = np.array(rows)
    if np.diff(grid, 2, axis=0).any() or grid.size != len(np.unique(corners)):
        raise ValueError("its nodes have been renumbered")
    return grid


def _chord(corners: Ints) -> Chord:
    grid = _grid(corners)
    lowest = corners[np.isin(corners[:, 0], grid[0])]
    return Chord(grid, np.searchsorted(grid[0], lowest[:, [0, 3]]))


def _bars(model: Model, is_lacing: np.ndarray) -> Iterator[Bar]:
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    shells = np.flatnonzero(is_lacing)
    corners, count = model.shells.nodes[shells], len(model.nodes)
    sides = (np.ones(corners[:, 1:].size), (corners[:, :-1].ravel(), corners[:, 1:].ravel()))
    piece = connected_components(coo_array(sides, shape=(count, count)))[1][corners[:, 0]]
    flat = np.array(["outstand" not in wall.name for wall in model.walls])[model.shells.wall]
    for number in np.unique(piece):
        own = shells[piece == number]
        grid = _grid(model.shells.nodes[own])
        middle = np.isin(grid[0], model.shells.nodes[own[flat[own]]]).sum() // 2
        yield Bar(np.roll(grid, 1 - middle, axis=1), own)


def _require_flat(model: Model, is_chord: np.ndarray) -> None:
    """Nodes that have changed places turn a shell over, or a corner of a chord's rectangle."""
    normals = np.zeros((len(model.walls), 3))
    np.add.at(normals, model.shells.wall, model.shell_vector_areas)
    normals, x = normals[model.shells.wall], model.nodes[model.shells.nodes]
    at_corners = np.cross(np.roll(x, -1, axis=1) - x, np.roll(x, 1, axis=1) - x)
    turns = np.einsum("ski,si->sk", at_corners, normals)
    if (turns.sum(axis=1) <= 0).any() or (turns[is_chord] <= 0).any():
        raise ValueError("its nodes have been moved, or have changed places")


def _riders(model: Model, chords: tuple[Chord, ...]) -> Riders:
    """A plate's node rides on the chord's node beneath it, or on the nearest to either side."""
    grid = np.hstack([chord.nodes for chord in chords])
    heights, found = model.nodes[grid[:, 0], 2], []
    for index, wall in enumerate(model.walls):
        if wall.part != "plate":
            continue
        nodes = np.setdiff1d(model.shells.nodes[model.shells.wall == index], grid)
        place = np.interp(model.nodes[nodes, 2], heights, np.arange(len(grid)))
        beside = grid[place.round().astype(int)]
        offsets = model.nodes[beside, :2] - model.nodes[nodes, None, :2]
        across, off_plane = np.moveaxis(offsets[..., :: -1 if wall.name == "closure" else 1], 2, 0)
        distance, rows = np.hypot(across, 10 * off_plane), np.arange(len(nodes))
        sides = [
            (distance + 1e9 * (sense * across < -_BENEATH)).argmin(axis=1) for sense in (-1, 1)
        ]
        low, high = (across[rows, side] for side in sides)
        share = np.clip(-low / np.maximum(high - low, _BENEATH), 0, 1)
        # A cover has waves of its own between the lines that hold it.
        riding = (abs(low) < _BENEATH) | (not wall.name.startswith("cover"))
        carriers = np.column_stack([beside[rows, side] for side in sides])
        found.append((nodes[riding], carriers[riding], share[riding]))
    return Riders(*map(np.concatenate, zip(*found, strict=True)))
