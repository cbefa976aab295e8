"""The model of a deck that femgen 0.1 wrote, from its keywords."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from femgen import model as m
from femgen.model import Ints, Model
from solver_adapters.external.cards import Card, points_of, sets_of
from solver_adapters.external.old_deck import materials_of, part_of, with_grids

_NAMED = ("BOTTOM", "TOP", "MIDDLE", "BRACE")


def model_of(cards: list[Card]) -> Model:
    sets = sets_of(cards, "NSET")
    steels, stress = materials_of(cards), _stresses(cards)
    walls, shells = _shells(cards, steels, stress)
    squares, beams = _beams(cards, steels, stress)
    forces = [card for card in cards if card.keyword == "CLOAD"][-1]
    load = m.Loads(sets["TOP"], np.array([m.UZ]), np.array([-1.0]), -float(forces.words[2]))
    model = Model(
        name="",
        nodes=points_of(cards),
        walls=walls,
        shells=shells,
        supports=_supports(cards, sets),
        loads=load,
        squares=squares,
        beams=beams,
        springs=_springs(cards),
        couplings=_couplings(cards, sets),
        sets={name.lower(): sets[name] for name in _NAMED if name in sets},
    )
    for card in cards:
        if card.keyword == "EQUATION":
            terms = card.numbers.reshape(-1, 7)[:, [1, 4, 2]].astype(np.int64) - 1
            model = replace(model, equalities=m.Equalities(*terms.T))
    return with_grids(model)


def _elements(cards: list[Card], kind: str) -> list[tuple[Card, Card]]:
    """Each block of elements, and the card after it, which gives their section."""
    return [pair for pair in pairwise(cards) if pair[0].parameters.get("TYPE") == kind]


def _stresses(cards: list[Card]) -> dict[int, float]:
    """Of each element that has an initial stress."""
    sets = sets_of(cards, "ELSET")
    lines = [own for card in cards if card.keyword == "INITIALCONDITIONS" for own in card.lines]
    return {
        element: float(value)
        for name, value, *_ in (line.split(",") for line in lines)
        for element in sets[name].tolist()
    }


def _shells(
    cards: list[Card], steels: dict[str, m.Material], stress: dict[int, float]
) -> tuple[tuple[m.Wall, ...], m.Shells]:
    axes = {c.parameters["NAME"]: c.numbers.tolist() for c in cards if c.keyword == "ORIENTATION"}
    walls: dict[m.Wall, int] = {}
    blocks = []
    for elements, section in _elements(cards, "S4R"):
        label = section.parameters["ORIENTATION"]
        name, (x, y, z, *_) = label.lower().replace("_", "-"), axes[label]
        steel = steels[section.parameters["MATERIAL"]]
        wall = m.Wall(name, part_of(name), float(section.words[0]), steel, (x, y, z))
        index = walls.setdefault(wall, len(walls))
        blocks.append(np.insert(elements.indices(5), 5, index, axis=1))
    rows = np.vstack(blocks)
    rows = rows[np.argsort(rows[:, 0])]
    if (rows[:, 0] != np.arange(len(rows))).any():
        raise ValueError("its shells have been renumbered")
    mean = np.array([stress.get(shell, 0.0) for shell in range(len(rows))])
    return tuple(walls), m.Shells(rows[:, 1:5], rows[:, 5], np.repeat(mean[:, None], 4, axis=1))


def _beams(
    cards: list[Card], steels: dict[str, m.Material], stress: dict[int, float]
) -> tuple[tuple[m.Square, ...], m.Beams]:
    squares, rows = [], np.zeros((0, 4), dtype=np.int64)
    for index, (elements, section) in enumerate(_elements(cards, "B31")):
        outside, _, wall, *_ = section.numbers.tolist()
        steel, hollow = steels[section.parameters["MATERIAL"]], "BOX" in section.parameters.values()
        squares.append(m.Square(outside - wall * hollow, wall if hollow else None, steel))
        rows = np.vstack([rows, np.insert(elements.indices(3), 3, index, axis=1)])
    rows = rows[np.argsort(rows[:, 0])]
    stresses = np.array([stress.get(beam, 0.0) for beam in rows[:, 0].tolist()])
    return tuple(squares), m.Beams(rows[:, 1:3], rows[:, 3], stresses)


def _springs(cards: list[Card]) -> m.Springs:
    rows = sorted(
        (*row, float(spring.words[0]))
        for elements, spring in _elements(cards, "SPRINGA")
        for row in elements.indices(3).tolist()
    )
    table = np.array(rows).reshape(-1, 4)
    return m.Springs(table[:, 1:3].astype(np.int64), table[:, 3])


def _nodes(word: str, sets: dict[str, Ints]) -> list[int]:
    return [int(word) - 1] if word.isdigit() else sets[word].tolist()


def _supports(cards: list[Card], sets: dict[str, Ints]) -> m.Supports:
    lines = [line for card in cards if card.keyword == "BOUNDARY" for line in card.lines]
    rows = [
        (node, freedom, np.inf)
        for where, first, last in (line.split(",") for line in lines)
        for node in _nodes(where, sets)
        for freedom in range(int(first) - 1, int(last))
    ]
    for element, spring in _elements(cards, "SPRING1"):
        rows.append((element.indices(2)[0, 1], int(spring.words[0]) - 1, float(spring.words[1])))
    return m.Supports(*map(np.array, zip(*rows, strict=True)))


def _couplings(cards: list[Card], sets: dict[str, Ints]) -> m.Couplings:
    """A rivet is tied in all but the rotation about its own axis."""
    free: dict[tuple[int, int], np.ndarray] = {}
    for card in cards:
        if card.keyword == "KINEMATICCOUPLING":
            (leader,) = _nodes(card.parameters["REFNODE"], sets)
            for where, first, last in (line.split(",") for line in card.lines):
                for node in _nodes(where, sets):
                    free.setdefault((node, leader), np.ones(6))[int(first) - 1 : int(last)] = 0
    follower, leader = np.array(list(free)).T
    return m.Couplings(follower, leader, np.array(list(free.values()))[:, m.RX :])
