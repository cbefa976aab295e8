"""The local critical stress of a whole section, by the finite strip method (Cheung 1976).

The folds stay straight, which leaves the plates' bending alone and so keeps the member's own
flexural and torsional modes out of the answer.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from femgen.layout.constants import Point
from femgen.model import Floats

_STRIPS_A_PLATE = 4
# Plates that meet at a smaller angle, in radians, continue one another.
_FOLD = 0.05


class Plate(NamedTuple):
    start: Point
    end: Point
    thickness: float


class LocalBuckling(NamedTuple):
    stress: float
    half_wave: float


def local_buckling(plates: Sequence[Plate], E: float, nu: float) -> LocalBuckling:
    """The lowest critical stress in uniform compression. Plates join at equal end points."""
    return _local_buckling(tuple(plates), E, nu)


def backed(
    plates: Sequence[Plate], start: Point, end: Point, t: float, welded: bool
) -> list[Plate]:
    """With a plate against them between two points of their mid-line, which runs along x or y.

    Welded plates bend as one; riveted ones side by side.
    """
    axis = int(abs(end[1] - start[1]) > abs(end[0] - start[0]))
    (low, high), found = sorted((start[axis], end[axis])), []
    for first, last, own in plates:
        if max(abs(point[1 - axis] - start[1 - axis]) for point in (first, last)) > own / 2:
            found.append(Plate(first, last, own))
            continue
        first, last = sorted((first, last), key=lambda point: point[axis])
        cuts = [at for at in (low, high) if first[axis] + own < at < last[axis] - own]
        between = [(first[0], at) if axis else (at, first[1]) for at in cuts]
        both = own + t if welded else (own**3 + t**3) ** (1 / 3)
        for a, b in pairwise([first, *between, last]):
            found.append(Plate(a, b, both if low < (a[axis] + b[axis]) / 2 < high else own))
    return found


@lru_cache(maxsize=256)  # A study has many lengths of each section.
def _local_buckling(plates: tuple[Plate, ...], E: float, nu: float) -> LocalBuckling:
    across, mixed, along, load = _matrices(plates, E, nu)
    whiten = np.linalg.inv(np.linalg.cholesky(load))
    across, mixed, along = (whiten @ matrix @ whiten.T for matrix in (across, mixed, along))
    extent = sum(math.dist(plate.start, plate.end) for plate in plates)
    low, high = extent / 50, 5 * extent
    for _ in range(3):
        waves = np.geomspace(low, high, 15)
        k2 = (math.pi / waves[:, None, None]) ** 2
        stresses = np.linalg.eigvalsh(across / k2 + mixed + along * k2)[:, 0]
        best = int(np.argmin(stresses))
        low, high = waves[max(best - 1, 0)], waves[min(best + 1, len(waves) - 1)]
    return LocalBuckling(float(stresses[best]), float(waves[best]))


def _matrices(plates: Sequence[Plate], E: float, nu: float) -> Floats:
    """Stiffness terms in k^0, k^2 and k^4 of the wave number, and the stress's work over k^2."""
    points: dict[Point, int] = {}
    directions: dict[int, list[Floats]] = {}
    strips = []
    for plate in plates:
        line = np.linspace(plate.start, plate.end, _STRIPS_A_PLATE + 1).round(6)
        ids = [points.setdefault((x, y), len(points)) for x, y in line]
        width = math.dist(plate.start, plate.end)
        tangent = (np.array(plate.end) - plate.start) / width
        for point in ids:
            directions.setdefault(point, []).append(tangent)
        strips += [
            (ids[i], ids[i + 1], width / _STRIPS_A_PLATE, plate.thickness, tangent)
            for i in range(_STRIPS_A_PLATE)
        ]
    matrices = np.zeros((4, 2 * len(points), 2 * len(points)))
    for a, b, width, thickness, tangent in strips:
        signs = [np.sign(tangent @ directions[a][0]), 1, np.sign(tangent @ directions[b][0]), 1]
        rows = np.array([2 * a, 2 * a + 1, 2 * b, 2 * b + 1])
        matrices[:, rows[:, None], rows] += _strip(width, thickness, E, nu) * np.outer(signs, signs)
    folds = [2 * p for p, seen in directions.items() if np.linalg.matrix_rank(seen, _FOLD) > 1]
    free = np.setdiff1d(np.arange(2 * len(points)), folds)
    return matrices[:, free[:, None], free]


def _strip(width: float, thickness: float, E: float, nu: float) -> Floats:
    abscissae, weights = np.polynomial.legendre.leggauss(4)
    s, weights = (abscissae + 1) / 2, weights * width / 2
    hermite = np.array([[1, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]], dtype=float)
    hermite[1::2] *= width
    w = hermite @ np.array([s**0, s, s**2, s**3])
    slope = hermite @ np.array([0 * s, s**0, 2 * s, 3 * s**2]) / width
    curvature = hermite @ np.array([0 * s, 0 * s, 2 * s**0, 6 * s]) / width**2
    rigidity = E * thickness**3 / (12 * (1 - nu**2))
    poisson = (w * weights) @ curvature.T
    twist = 2 * (1 - nu) * (slope * weights) @ slope.T
    return np.array(
        [
            rigidity * (curvature * weights) @ curvature.T,
            rigidity * (twist - nu * (poisson + poisson.T)),
            rigidity * (w * weights) @ w.T,
            thickness * (w * weights) @ w.T,
        ]
    )
