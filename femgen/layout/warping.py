"""The shear centre and Cw of a solid section, from St Venant's warping function.

Mid-line theory misses the shear centre by up to 3 % of the radius of gyration where walls are
thick, have fillets or lie on one another. Bilinear elements on a grid through every edge do not,
as they hold a flat plate's own warping exactly.
"""

import math
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from femgen.layout.constants import Section
from femgen.layout.finite_strip import Plate
from femgen.layout.torsion import RIGID, Torsion
from femgen.model import Floats, Ints

_DIVISIONS = (2, 10)
"""The fewest and the most elements between two edges."""
_ABSCISSAE, _WEIGHTS = np.polynomial.legendre.leggauss(3)
_S, _T = (own.ravel() for own in np.meshgrid(*[(_ABSCISSAE + 1) / 2] * 2))
_SHAPES = np.column_stack([(1 - _S) * (1 - _T), _S * (1 - _T), _S * _T, (1 - _S) * _T])
_SLOPES = np.array([[_T - 1, 1 - _T, _T, -_T], [_S - 1, -_S, _S, 1 - _S]]).transpose(2, 0, 1)


@lru_cache(maxsize=64)
def of_solid(thin: Torsion, section: Section, links: tuple[Plate, ...], wall: float) -> Torsion:
    """`thin` with the solid's shear centre and Cw. `links` carry shear; `wall` is the thinnest."""
    from scipy.sparse import coo_array
    from scipy.sparse.linalg import spsolve

    points, cells, weights = _grid(section, wall)
    points, at = points - section.centroid, _SHAPES @ (points - section.centroid)[cells]
    slopes = _SLOPES / (points[cells[:, 2]] - points[cells[:, 0]])[:, None, :, None]
    # The section warps so as to leave the least shear strain, which is grad(w) - (-y, x).
    blocks = [(cells, np.einsum("cq,cqka,cqkb->cab", weights, slopes, slopes))]
    forces = [np.einsum("cq,cqka,cqk->ca", weights, slopes, at[..., ::-1] * [-1, 1])]
    if links:
        points, ends, thickness = _tied(points, links, section)
        (x0, x1), (y0, y1) = points[ends].T
        stiffness = thickness / np.maximum(np.hypot(x1 - x0, y1 - y0), 1.0)
        blocks.append((ends, stiffness[:, None, None] * np.array([[1, -1], [-1, 1]])))
        forces.append(np.outer(stiffness * (x0 * y1 - x1 * y0), [-1, 1]))
    # A trace of stiffness against the ground settles the constant that warping leaves open.
    every = np.arange(len(points))
    matrix, load = coo_array((np.full(len(every), 1e-11), (every, every))), np.zeros(len(every))
    for (nodes, block), force in zip(blocks, forces, strict=True):
        rows, columns = np.broadcast_arrays(nodes[:, :, None], nodes[:, None])
        matrix += coo_array((block.ravel(), (rows.ravel(), columns.ravel())), matrix.shape)
        np.add.at(load, nodes, force)
    warping = (spsolve(matrix.tocsc(), load)[cells] @ _SHAPES.T).ravel()

    # Trefftz's pole: the one about which the warping has no part that is plane.
    (x, y), root = at.reshape(-1, 2).T, np.sqrt(weights.ravel())
    plane = np.column_stack([y, -x, np.ones_like(x)]) * root[:, None]
    pole, (Cw,), *_ = np.linalg.lstsq(plane, warping * root, rcond=None)
    dx, dy = (float(own) if abs(own) > 1e-3 else 0.0 for own in pole[:2])
    r0 = math.sqrt((section.Ix + section.Iy) / section.area + dx**2 + dy**2)
    return replace(thin, Cw=float(Cw), x0=dx, y0=dy, r0=r0)


def _grid(section: Section, wall: float) -> tuple[Floats, Ints, Floats]:
    """The nodes, the cells that hold steel, and the area of each of their Gauss points."""
    outlines = [(np.array(p.outline), np.sign(p.area)) for p in section.patches if p.area]
    bounds = np.vstack([(own.min(axis=0), own.max(axis=0)) for own, _ in outlines])
    x, y = (_lines(np.unique(edges.round(6)), wall) for edges in bounds.T)
    points = np.stack(np.meshgrid(x, y), axis=-1).reshape(-1, 2)
    grid = np.arange(len(points)).reshape(len(y), len(x))
    cells = np.stack([grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]], -1).reshape(
        -1, 4
    )
    centres, steel = points[cells].mean(axis=1), np.zeros((len(cells), len(_S)))
    for outline, sign in outlines:
        near = ((outline.min(axis=0) < centres) & (centres < outline.max(axis=0))).all(axis=1)
        steel[near] += sign * _inside(outline, _SHAPES @ points[cells[near]])
    kept = (steel > 0).any(axis=1)
    areas = np.prod(points[cells[kept, 2]] - points[cells[kept, 0]], axis=1)
    weights = np.outer(areas, np.outer(_WEIGHTS, _WEIGHTS) / 4) * (steel[kept] > 0)
    used, numbers = np.unique(cells[kept], return_inverse=True)
    return points[used], numbers.reshape(-1, 4), weights


def _lines(edges: Floats, wall: float) -> Floats:
    """Closer together near each edge, where the warping is least like a plate's."""
    lines = [edges[:1]]
    for low, high in pairwise(edges):
        count = np.clip(math.ceil(round(3 * (high - low) / wall, 6)), *_DIVISIONS)
        lines.append(low + (high - low) * np.sin(np.linspace(0, math.pi / 2, count + 1)[1:]) ** 2)
    return np.concatenate(lines)


def _inside(outline: Floats, points: Floats) -> NDArray[np.bool_]:
    """By the angle through which the outline winds about each."""
    rays = (outline @ [1, 1j]) - (points @ [1, 1j])[..., None]
    return abs(np.angle(np.roll(rays, -1, axis=-1) * rays.conj()).sum(axis=-1)) > math.pi


def _tied(
    points: Floats, links: tuple[Plate, ...], section: Section
) -> tuple[Floats, Ints, Floats]:
    """With the links' ends as further nodes, of which each loose one is tied to the steel."""
    places = (np.array([link[:2] for link in links]) - section.centroid).reshape(-1, 2).round(6)
    own, ends, uses = np.unique(places, axis=0, return_inverse=True, return_counts=True)
    pairs, thickness = list(len(points) + ends.reshape(-1, 2)), [link.thickness for link in links]
    for loose in np.flatnonzero(uses == 1):
        distance = np.linalg.norm(points - own[loose], axis=1).round(6)
        # All that are as near, so that a symmetric section stays so.
        for node in np.flatnonzero(distance == distance.min()):
            pairs.append(np.array([len(points) + loose, node]))
            thickness.append(RIGID)
    return np.vstack([points, own]), np.array(pairs), np.array(thickness)
