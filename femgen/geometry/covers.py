"""A cover plate over a face, solid or with a row of holes."""

import math

import numpy as np

from femgen.geometry import spacing
from femgen.geometry.holes import Cell, merged, mesh_cell
from femgen.geometry.seats import Needs, Seats
from femgen.geometry.spacing import Grain
from femgen.layout.covers import CoveredFace
from femgen.model import Floats, Ints, Wall

# Of a row: as far as a node can slide along the edge and leave its quadrilaterals sound.
_PLAY = 0.25


def needs(cover: CoveredFace, grain: Grain) -> Needs:
    """The chords need the rows of the mesh around the holes."""
    rows, size, around = 0, grain.size, 0
    if cover.holes:
        cell = _hole_cell(cover, grain)
        rows, size = 2 * cover.holes * cell.divisions(cover.spacing / 2), cell.size
        around = 8 * cell.arc_divisions**2 * cover.holes
    across = cover.span / size + (cover.edges[1] - cover.edges[0] - cover.span) / grain.size + 3

    def stations() -> Floats:
        return np.linspace(0, cover.length, rows + 1)

    play = _PLAY * cover.length / rows if rows else 0.0
    return Needs(stations, rows, around, across, (*cover.lines, *cover.holding_lines), play=play)


def add_cover(seats: Seats, cover: CoveredFace) -> None:
    wall = seats.wall(cover, cover.cover.thickness)
    points, quads = _free_width(cover, seats.z, seats.grain)
    held = np.array([_add_margin(seats, cover, side, wall) for side in (0, 1)])
    nodes = held[(points[:, 0] > 0).astype(int), spacing.nearest(seats.z, points[:, 1])]
    free = abs(points[:, 0]) < cover.span / 2 - spacing.SAME_LINE
    nodes[free] = seats.sheet(cover.middle + points[free, 0], cover.level, points[free, 1])
    # The margins' shells turn from z to across, and so must these.
    seats.assembly.add_shells(nodes[quads[:, ::-1]], wall)


def _add_margin(seats: Seats, cover: CoveredFace, side: int, wall: Wall) -> Ints:
    """The cover from its edge to the innermost line that holds it, whose nodes it returns."""
    grid, across = seats.between(side, *cover.edges)
    inner = int(spacing.nearest(across, cover.lines[side]))
    lines = np.arange(inner, len(across)) if side else np.arange(inner, -1, -1)
    under, across, edge = grid[:, lines], across[lines], cover.edges[side]
    outer = int(np.argmin(abs(across - cover.holding_lines[side])))
    tied = np.arange(len(lines)) if cover.welded else np.unique([0, outer])
    if abs(edge - across[-1]) > seats.grain.sliver:
        # A flange's shells stop on the web's mid-line, short of the cover's edge.
        count = spacing.divisions(cover.overhang, seats.grain.size)
        across = np.r_[across, np.linspace(across[-1], edge, count + 1)[1:]]
        under = np.hstack([under, *[under[:, -1:]] * count])
    elif len(across) > 1:
        across[-1] = edge
    nodes = seats.sheet(across, cover.level, seats.z[:, None])
    seats.assembly.add_grid(nodes[:, np.argsort(across)], wall)
    seats.fasten(nodes[:, tied], under[:, tied])
    seats.assembly.ride(nodes, under, under, 0)
    return nodes[:, 0]


def _hole_cell(cover: CoveredFace, grain: Grain) -> Cell:
    """The free width of a cover around one hole. Narrow steel beside it makes the mesh finer."""
    narrowest = min(cover.span - cover.hole_width, cover.spacing - cover.hole_length) / 2
    size = min(grain.size, grain.row, 2 * narrowest)
    arc = max(math.pi / 4 * cover.hole_width / size, grain.web_elements / 3, 4)
    sizes = (cover.span, cover.spacing, cover.hole_width, cover.hole_length, size)
    return Cell(*sizes, 2 * round(arc / 2))


def _free_width(cover: CoveredFace, z: Floats, grain: Grain) -> tuple[Floats, Ints]:
    """The points (from the middle, z) and anticlockwise quadrilaterals between its two lines."""
    if not cover.holes:
        across = 2 * spacing.divisions(cover.span / 2, grain.size, 2)
        across = grain.across(cover.span, across)
        x = np.linspace(-cover.span / 2, cover.span / 2, across + 1)
        grid = np.arange(len(z) * len(x)).reshape(len(z), len(x))
        quads = np.stack([grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]], axis=-1)
        return np.stack(np.meshgrid(x, z), axis=-1).reshape(-1, 2), quads.reshape(-1, 4)
    cell, quads = mesh_cell(_hole_cell(cover, grain))
    # Counted in cells, the edges that two of them share coincide exactly.
    height = (cell[:, 1] / cover.spacing).round(12) + 0.5 + np.arange(cover.holes)[:, None]
    points = np.stack(np.broadcast_arrays(cell[:, 0], height), axis=-1).reshape(-1, 2)
    tiled = quads + len(cell) * np.arange(cover.holes)[:, None, None]
    points, quads = merged(points, tiled.reshape(-1, 4))
    return points * [1, cover.spacing], quads
