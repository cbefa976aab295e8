"""Lacing bars in their layers, riveted or welded to their seats."""

import math

import numpy as np

from femgen.geometry import spacing
from femgen.geometry.seats import Needs, Seats
from femgen.geometry.spacing import Grain
from femgen.layout.lacing import BarRun, LacedFace
from femgen.layout.steel import material
from femgen.model import Bar, Floats, Ints, Wall


def needs(lacing: LacedFace, grain: Grain) -> Needs:
    """A rivet spreads its force over the flange as far as it clamps the bar to it."""
    lines, bars = _bar_lines(lacing, grain), lacing.panels * lacing.lacing.layers
    shells = bars * _divisions(lacing, grain) * (len(lines) + (1 if lacing.lacing.bar.leg else -1))
    bearing = 0.0 if _weld_reach(lacing) else min(lacing.flat_width / 2, lacing.advance / 4)
    rows = lacing.panels * (len(lines) if _weld_reach(lacing) else 1)

    def stations() -> Floats:
        return _weld_stations(lacing, lacing.joints, lines).ravel()

    return Needs(stations, rows, shells, 0, lacing.lines, bearing)


def add_lacing(seats: Seats, lacing: LacedFace) -> None:
    middles = [_add_bars(seats, lacing, run) for run in lacing.runs]
    if lacing.lacing.crossing == "riveted":
        seats.assembly.couple(middles[1], middles[0], seats.rivet_axis)


def _weld_reach(lacing: LacedFace) -> float:
    """Half the length of a weld, which runs along the rivet line for the width of its bar."""
    if lacing.lacing.joint != "welded":
        return 0.0
    return min(lacing.flat_width / 2 / math.sin(lacing.angle), lacing.advance / 3)


def _bar_lines(lacing: LacedFace, grain: Grain) -> Floats:
    """The mesh lines across a bar, from -1 to 1.

    A welded bar has a line for each node of the flange along its weld, which would otherwise turn
    into a few spots as the mesh is refined. A riveted bar is two elements wide on every mesh: were
    it refined across, the one node of its rivet would bear on ever less steel.
    """
    return np.linspace(-1, 1, 2 * spacing.divisions(_weld_reach(lacing), grain.row) + 1)


def _divisions(lacing: LacedFace, grain: Grain) -> int:
    """Elements along a bar: even, so that a node lies where two bars cross."""
    if grain.bar_elements:
        return grain.bar_elements + grain.bar_elements % 2
    return 2 * min(spacing.divisions(lacing.bar_length / 2, 2 * grain.size, 2), 8)


def _weld_stations(lacing: LacedFace, joints: Floats, lines: Floats) -> Floats:
    """The z of the nodes of each joint; a weld that would overhang the member moves in."""
    reach = _weld_reach(lacing)
    return np.clip(joints, reach, lacing.length - reach)[:, None] + reach * lines


def _add_bars(seats: Seats, lacing: LacedFace, run: BarRun) -> Ints:
    """Returns the node in the middle of each."""
    assembly, face, bar = seats.assembly, seats.face, lacing.lacing.bar
    lines, share = (
        _bar_lines(lacing, seats.grain),
        np.linspace(0, 1, _divisions(lacing, seats.grain) + 1),
    )
    middle, edge, welded = len(lines) // 2, len(lines) - 1, lacing.lacing.joint == "welded"
    joints = [
        seats.line(side, lacing.lines[side], _weld_stations(lacing, z, lines))
        for side, z in enumerate((run.starts, run.starts + run.rise))
    ]
    start, end = (assembly.points[joint] for joint in joints)
    start[..., 1 - face.axis] = end[..., 1 - face.axis] = lacing.level(run)
    points = _flat_points(start, end, share, lines, lacing.flat_width, seats.rivet_axis, welded)
    if bar.leg is not None:
        outstand = lacing.flat_width * np.outer([0.5, 1], face.normal)
        points = np.concatenate([points, points[:, :, edge:] + outstand], axis=2)
    nodes = assembly.add_nodes(points)

    x, y, z = (face.points(lacing.span, 0, run.rise) / math.hypot(lacing.span, run.rise)).tolist()
    name, steel, axis = f"{lacing.name}-{run.name}", material(lacing.steel), (x, y, z)
    flat = nodes[:, :, : len(lines)]
    shells = assembly.add_grid(flat, Wall(name, "lacing", bar.thickness, steel, axis))
    if bar.leg is not None:
        wall = Wall(f"{name}-outstand", "lacing", bar.thickness, steel, axis)
        shells = np.hstack([shells, assembly.add_grid(nodes[:, :, edge:], wall)])
    assembly.bars += [
        Bar(*own) for own in zip(np.roll(nodes, 1 - middle, axis=2), shells, strict=True)
    ]
    fixed = slice(None) if welded else slice(middle, middle + 1)
    for row, joint in zip((0, -1), joints, strict=True):
        seats.fasten(flat[:, row, fixed], joint[:, fixed], riveted=not welded)
    under = np.minimum(np.arange(nodes.shape[2]), edge)
    assembly.ride(nodes, joints[0][:, None, under], joints[1][:, None, under], share[:, None])
    return nodes[:, len(share) // 2, middle]


def _flat_points(
    start: Floats,
    end: Floats,
    share: Floats,
    lines: Floats,
    width: float,
    normal: Floats,
    welded: bool,
) -> Floats:
    """The points (bars, stations, lines, xyz) of the flat that lies on the seats."""
    middle = len(lines) // 2
    along = end[:, middle] - start[:, middle]
    centre = start[:, None, middle] + share[:, None] * along[:, None]
    along /= np.linalg.norm(along, axis=1, keepdims=True)
    half = np.repeat(width / 2 * np.cross(along, normal)[:, None], len(share), axis=1)
    if welded:
        # The ends are cut along the weld; the rows turn square again towards the middle.
        weld = start[:, -1] - start[:, middle]
        skew = np.sum(weld * along, axis=1, keepdims=True) * along
        half += abs(1 - 2 * share)[:, None] * skew[:, None]
        half[:, 0] = half[:, -1] = weld
    return centre[:, :, None] + lines[:, None] * half[:, :, None]
