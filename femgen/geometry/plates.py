"""Rectangular plates: tie plates, battens, closures and doublers."""

import numpy as np

from femgen.errors import CaseError
from femgen.geometry import spacing
from femgen.geometry.assembly import Assembly
from femgen.geometry.components import ChordMesh
from femgen.geometry.seats import Needs, Seats
from femgen.geometry.spacing import Grain
from femgen.layout.battens import BattenedFace, Plates
from femgen.layout.covers import ClosedFace
from femgen.layout.doublers import Doubling
from femgen.layout.steel import material
from femgen.model import Floats, Wall

# Enough for a batten to bend in double curvature, however narrow the member.
_LEAST_DIVISIONS = 4


def plate_needs(plates: Plates | ClosedFace, grain: Grain) -> Needs:
    low, high = plates.face.edges
    each = max(plates.plate_length / grain.row, 1) * ((high - low) / grain.size + 2)
    lines = (low, high) if plates.face.seats[0].clear else ()
    return Needs(lambda: plates.spans.ravel(), 2 * plates.count, plates.count * each, 0, lines)


def add_plates(seats: Seats, plates: Plates) -> None:
    """Each covers both seats and follows them."""
    assembly, wall = seats.assembly, seats.wall(plates, plates.thickness)
    (left, left_x), (right, right_x) = (seats.between(side, *seats.face.edges) for side in (0, 1))
    gap = right_x[0] - left_x[-1]
    count = seats.grain.across(gap, spacing.divisions(gap, seats.grain.size, 2))
    share = np.linspace(0, 1, count + 1)[1:-1]
    across, level = (
        np.r_[left_x, left_x[-1] + share * gap, right_x],
        seats.face.level(wall.thickness),
    )
    for rows in seats.rows(plates):
        nodes = seats.sheet(across, level, seats.z[rows, None])
        assembly.add_grid(nodes, wall)
        over_left, between, over_right = np.hsplit(nodes, [len(left_x), -len(right_x)])
        for covering, flange in ((over_left, left[rows]), (over_right, right[rows])):
            seats.fasten(covering, flange)
            assembly.ride(covering, flange, flange, 0)
        assembly.ride(between, left[rows, -1:], right[rows, :1], share)


def batten_needs(battens: BattenedFace, grain: Grain) -> Needs:
    """A rivet spreads its force half-way to the next one."""
    if not battens.lines:
        return plate_needs(battens, grain)
    across, z = _riveted_lines(battens)
    shells, rows = battens.count * (len(across) - 1) * (len(z) - 1), battens.count * len(z) / 2
    return Needs(lambda: battens.rivets.ravel(), rows, shells, 0, battens.lines, float(z[1]))


def add_battens(seats: Seats, battens: BattenedFace) -> None:
    if not battens.lines:
        add_plates(seats, battens)
    elif battens.count:
        across, rise = _riveted_lines(battens)
        z = (battens.spans[:, :1] + rise)[:, :, None]
        nodes = seats.sheet(across, seats.face.level(battens.thickness), z)
        seats.assembly.add_grid(nodes, seats.wall(battens, battens.thickness))
        left, right = (seats.line(side, battens.lines[side], battens.rivets) for side in (0, 1))
        seats.fasten(nodes[:, 1::2, 1], left, riveted=True)
        seats.fasten(nodes[:, 1::2, -2], right, riveted=True)
        rivet = np.minimum(np.arange(len(rise)) // 2, left.shape[1] - 1)
        share = (across - across[1]) / battens.span
        seats.assembly.ride(nodes, left[:, rivet, None], right[:, rivet, None], share)


def _riveted_lines(battens: BattenedFace) -> tuple[Floats, Floats]:
    """A riveted batten's lines across the face, and their z from its lower edge.

    They are the same on every mesh: a rivet is one node, which on a finer batten would bear on
    ever less steel.
    """
    (low, high), (first, last) = battens.face.edges, battens.lines
    z = np.linspace(0, battens.plate_length, 2 * battens.rivet_count + 1)
    divisions = min(spacing.divisions(battens.span, z[1], _LEAST_DIVISIONS), 4 * _LEAST_DIVISIONS)
    return np.r_[low, np.linspace(first, last, divisions + 1), high], z


def add_closures(seats: Seats, closures: ClosedFace) -> None:
    """Each shares its edges with the tips."""
    face, wall = seats.face, seats.wall(closures, closures.thickness)
    tips = [seats.chords[seat.chord].grids[seat.strip][:, -1:] for seat in face.seats]
    share = np.linspace(0, 1, spacing.divisions(closures.span, seats.grain.size) + 1)[1:-1]
    across = closures.lines[0] + share * closures.span
    for rows in seats.rows(closures):
        low, high = (tip[rows] for tip in tips)
        between = seats.sheet(across, closures.level, seats.z[rows, None])
        seats.assembly.add_grid(np.hstack([low, between, high]), wall)
        seats.assembly.ride(between, low, high, share)


def add_doubler(
    assembly: Assembly, plate: Doubling, chord: ChordMesh, z: Floats, sliver: float
) -> None:
    """Each of its nodes follows the one beneath. Its thickness makes up for a moved edge."""
    grid, (low, high) = chord.grids[plate.strip.name], plate.edges
    across = assembly.points[grid[0], plate.axis]
    covered = abs(across - across.clip(low, high)) <= sliver
    first, last = spacing.nearest(z, plate.span)
    if covered.sum() < 2 or first == last:
        raise CaseError(f"{plate.key}: it is a sliver on this mesh; check the units of its sizes.")
    under = grid[first : last + 1, covered]
    points = assembly.points[under]
    points[..., 1 - plate.axis] = plate.level
    nodes, name = assembly.add_nodes(points), f"{plate.chord}.{plate.strip.name}.doubler"
    thickness = round(plate.given.thickness * (high - low) / float(np.ptp(across[covered])), 9)
    assembly.add_grid(nodes, Wall(name, "plate", thickness, material(plate.steel)))
    assembly.couple(nodes, under)
    assembly.ride(nodes, under, under, 0)
