"""Collects the pieces of a model as a builder makes them."""

from collections import defaultdict
from dataclasses import fields
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from femgen import model as m
from femgen.model import Floats, Ints

Table = TypeVar("Table")
WELDED = (0.0, 0.0, 0.0)


class Assembly:
    def __init__(self) -> None:
        self._points: list[Floats] = []
        self._counts: dict[str, int] = defaultdict(int)
        self._rows: dict[type, list[tuple[Any, ...]]] = defaultdict(list)
        self._walls: dict[m.Wall, int] = {}
        self._squares: dict[m.Square, int] = {}
        self.chords: list[m.Chord] = []
        self.bars: list[m.Bar] = []
        self.sets: dict[str, Ints] = {}

    @property
    def points(self) -> Floats:
        """The coordinates of all nodes so far."""
        if len(self._points) > 1:
            self._points = [np.concatenate(self._points)]
        return self._points[0]

    def add_nodes(self, points: ArrayLike) -> Ints:
        """Nodes at points of any shape (..., 3); returns their numbers in that shape."""
        xyz = np.asarray(points, dtype=float)
        self._points.append(xyz.reshape(-1, 3))
        return self._number("nodes", xyz.size // 3).reshape(xyz.shape[:-1])

    def add_shells(self, corners: Ints, wall: m.Wall) -> Ints:
        """Shells on rows of four nodes; returns their numbers."""
        count, index = len(corners), self._walls.setdefault(wall, len(self._walls))
        self._rows[m.Shells].append((corners, np.full(count, index), np.zeros((count, 4))))
        return self._number("shells", count)

    def add_grid(self, nodes: Ints, wall: m.Wall) -> Ints:
        """Shells on grids (..., rows, columns) of nodes; returns their numbers, a row a grid."""
        low, high = nodes[..., :-1, :], nodes[..., 1:, :]
        corners = np.stack([low[..., :-1], high[..., :-1], high[..., 1:], low[..., 1:]], axis=-1)
        return self.add_shells(corners.reshape(-1, 4), wall).reshape(*nodes.shape[:-2], -1)

    def add_beams(self, line: Ints, section: m.Square) -> None:
        count, index = len(line) - 1, self._squares.setdefault(section, len(self._squares))
        ends = np.column_stack([line[:-1], line[1:]])
        self._rows[m.Beams].append((ends, np.full(count, index), np.zeros(count)))

    def add_springs(self, first: Ints, second: Ints, stiffness: Floats) -> None:
        self._rows[m.Springs].append((np.column_stack([first, second]), stiffness))

    def couple(self, followers: ArrayLike, leaders: ArrayLike, hinge: ArrayLike = WELDED) -> None:
        follower, leader = _flat(followers, leaders)
        self._rows[m.Couplings].append((follower, leader, np.tile(hinge, (len(follower), 1))))

    def ride(self, nodes: ArrayLike, a: ArrayLike, b: ArrayLike, share: ArrayLike) -> None:
        """Let imperfections move the nodes as (1 - share) a + share b."""
        node, first, second, part = _flat(nodes, a, b, share)
        self._rows[m.Riders].append((node, np.column_stack([first, second]), part.astype(float)))

    def support(self, nodes: ArrayLike, freedoms: ArrayLike, stiffness: float = np.inf) -> None:
        node, freedom = _flat(nodes, freedoms)
        self._rows[m.Supports].append((node, freedom, np.full(len(node), stiffness)))

    def table(self, kind: type[Table]) -> Table:
        """All rows of one kind so far."""
        columns = zip(*self._rows[kind], strict=True)
        names = [field.name for field in fields(kind)]  # type: ignore[arg-type]
        return kind(**{name: np.concatenate(c) for name, c in zip(names, columns, strict=False)})

    def couplings(self) -> m.Couplings:
        """Each follower once, welded rather than riveted, with the leader at its chain's end."""
        ties = self.table(m.Couplings)
        order = np.argsort(ties.hinge.any(axis=1), kind="stable")
        once = np.sort(order[np.unique(ties.follower[order], return_index=True)[1]])
        follower, leader, hinge = ties.follower[once], ties.leader[once], ties.hinge[once]
        root, rigid = np.arange(len(self.points)), ~hinge.any(axis=1)
        root[follower[rigid]] = leader[rigid]
        while (root[root] != root).any():
            root = root[root]
        return m.Couplings(follower, root[leader], hinge)

    def model(self, name: str, loads: m.Loads) -> m.Model:
        return m.Model(
            name=name,
            nodes=self.points,
            walls=tuple(self._walls),
            shells=self.table(m.Shells),
            supports=self.table(m.Supports),
            loads=loads,
            squares=tuple(self._squares),
            beams=self.table(m.Beams),
            springs=self.table(m.Springs),
            couplings=self.couplings(),
            sets=self.sets,
            chords=tuple(self.chords),
            bars=tuple(self.bars),
            riders=self.table(m.Riders),
        )

    def _number(self, kind: str, count: int) -> Ints:
        self._counts[kind] += count
        return np.arange(self._counts[kind] - count, self._counts[kind])


def _flat(*arrays: ArrayLike) -> list[Any]:
    return [array.ravel() for array in np.broadcast_arrays(*arrays)]
