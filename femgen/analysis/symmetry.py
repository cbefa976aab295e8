"""Whether two models are one structure, seen in a mirror or end for end.

This is read off the models themselves: a rule about which members are symmetric would one day
overlook a spring, a brace or the order in which the lacing bars lie.
"""

from collections.abc import Iterator
from itertools import product

import numpy as np

from femgen.model import UZ, Floats, Ints, Model

# The first leaves a model as it is. A cross may also be turned by a quarter.
_MAPS = [
    np.diag(signs)[order]
    for order in ([0, 1, 2], [1, 0, 2])
    for signs in product((1.0, -1.0), repeat=3)
]
# Waves of a thousandth of the model's size tell apart what differs by a billionth of it.
_WAVES = 1e3 * np.random.default_rng(0).standard_normal((16, 3))
_ROUNDING = 1e-6


class Symmetries:
    """Those of a perfect model, by which its imperfect versions are compared."""

    def __init__(self, perfect: Model) -> None:
        z = perfect.nodes[:, 2]
        self._centre, self._size = np.array([0, 0, (z.min() + z.max()) / 2]), np.ptp(z)
        own = self._fingerprint(perfect, _MAPS[0])
        self._maps = [map_ for map_ in _MAPS if _same(own, self._fingerprint(perfect, map_))]
        self._kinds: list[list[Floats]] = []

    def kind(self, model: Model) -> int:
        """A number that the model shares with its images alone, counting up from zero."""
        own = self._fingerprint(model, _MAPS[0])
        for number, images in enumerate(self._kinds):
            if any(_same(own, image) for image in images):
                return number
        self._kinds.append([own, *(self._fingerprint(model, map_) for map_ in self._maps[1:])])
        return len(self._kinds) - 1

    def _fingerprint(self, model: Model, map_: Floats) -> Floats:
        """Sums over the rows of each table, which no numbering of nodes or elements changes."""
        points = (model.nodes - self._centre) @ map_.T / self._size
        tables = (np.column_stack(columns) for columns in _tables(model, points, map_))
        return np.array([np.sin(rows @ _WAVES[: rows.shape[1]] + 1).sum(axis=0) for rows in tables])


def _same(first: Floats, second: Floats) -> bool:
    return bool(abs(first - second).max() < _ROUNDING)


def _tables(model: Model, points: Floats, map_: Floats) -> Iterator[tuple[Floats | Ints, ...]]:
    """All that a solver reads of a model, with places and directions in place of numbers."""

    def direction(freedoms: Ints) -> Floats:
        return np.column_stack([abs(map_.T)[freedoms % 3], freedoms // 3])

    def ends(nodes: Ints) -> tuple[Floats, Floats]:
        own = points[nodes]
        return own.mean(axis=1), np.ptp(own, axis=1)

    shells, steels = model.shells, {steel: k for k, steel in enumerate(model.materials)}
    walls = np.array([(wall.thickness, steels[wall.material]) for wall in model.walls])
    corners = points[shells.nodes]
    centres, kinds = (np.repeat(own, 4, axis=0) for own in (corners.mean(axis=1), shells.wall))
    yield corners.reshape(-1, 3), centres, walls[kinds], shells.stress.ravel() / 1e4
    yield *ends(model.beams.nodes), model.beams.section, model.beams.stress / 1e4
    yield *ends(model.springs.nodes), np.log(model.springs.stiffness)
    ties, equal = model.couplings, model.equalities
    yield points[ties.follower], points[ties.leader], abs(ties.hinge @ map_.T)
    yield *ends(np.column_stack([equal.follower, equal.leader])), direction(equal.freedom)
    # The one axial support takes the one load, so it is the same at which end either is.
    held, loads = model.supports, model.loads
    axial = held.freedom == UZ
    swappable = axial.sum() == 1 and list(loads.freedom) == [UZ]
    if swappable:
        yield (points[np.r_[held.node[axial], loads.node]],)
    else:
        sense = map_.T[loads.freedom % 3] * loads.value[:, None]
        yield points[loads.node], sense, (loads.freedom // 3) * np.linalg.det(map_)
    kept = ~axial if swappable else slice(None)
    stiffness = np.log(held.stiffness[kept].clip(1e-30, 1e30))
    yield points[held.node[kept]], direction(held.freedom[kept]), stiffness
