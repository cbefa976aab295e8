"""The mid-surface shells of one component, with its fillets and seams (thesis 4.3.1)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from femgen.geometry import spacing
from femgen.geometry.assembly import Assembly
from femgen.geometry.spacing import SAME_LINE, Grain
from femgen.layout.components import Component, Strip, shares
from femgen.layout.constants import Point
from femgen.layout.steel import material
from femgen.model import Chord, Floats, Ints, Material, Wall


@dataclass(frozen=True)
class ChordMesh:
    points: Floats
    """The x and y of each of its mesh lines."""
    nodes: Ints
    """(stations, lines)."""
    grids: dict[str, Ints]
    """The same of each strip, from its start."""

    def at(self, point: Point) -> Ints:
        """The nodes of the nearest line; of two as near, the later."""
        distance = np.linalg.norm(self.points - point, axis=1).round(6)
        return self.nodes[:, np.flatnonzero(distance == distance.min())[-1]]


def add_component(
    assembly: Assembly,
    chord: Component,
    z: Floats,
    grain: Grain,
    rivets: Sequence[tuple[str, float, float]] = (),
) -> ChordMesh:
    """`rivets` are lines on its strips: on which, how far along, and how wide they bear."""
    lines: dict[str, Floats] = {}
    points: dict[str, Floats] = {}
    for strip in chord.strips:
        seams = [_covered(strip, points[name])[0] for name in strip.lies_on]
        own = [(at, bearing) for name, at, bearing in rivets if name == strip.name]
        lines[strip.name] = _lines(strip, grain, np.concatenate([[], *seams]), own)
        along = np.subtract(strip.end, strip.start) / strip.width
        points[strip.name] = strip.start + lines[strip.name][:, None] * along
    # Strips are joined where their lines coincide.
    every = np.vstack(list(points.values()))
    first = (np.linalg.norm(every[:, None] - every, axis=2) < SAME_LINE / 10).argmax(axis=1)
    distinct, columns = np.unique(first, return_inverse=True)
    nodes = assembly.add_nodes(np.stack(np.broadcast_arrays(*every[distinct].T, z[:, None]), -1))
    parts = np.split(columns, np.cumsum([len(own) for own in points.values()])[:-1])
    grids = {name: nodes[:, own] for name, own in zip(points, parts, strict=True)}
    mesh = ChordMesh(every[distinct], nodes, grids)

    for strip in chord.strips:
        for low, high, wall in _walls(f"{chord.name}.{strip.name}", strip, lines[strip.name]):
            assembly.add_grid(grids[strip.name][:, low : high + 1], wall)
        for name in strip.lies_on:
            distances, under = _covered(strip, points[name])
            over = spacing.nearest(lines[strip.name], distances)
            assembly.couple(grids[strip.name][:, over], grids[name][:, under])
    for fillet in chord.fillets:
        assembly.add_beams(mesh.at(fillet.at), fillet.beam)
        if fillet.toes:
            # The end sections are rigid already.
            start, end = (mesh.at(toe)[1:-1] for toe in fillet.toes)
            assembly.add_springs(start, end, fillet.stiffness * spacing.tributary(z)[1:-1])
    assembly.chords.append(chord_of(list(grids.values())))
    return mesh


def chord_of(grids: Sequence[Ints]) -> Chord:
    """The chord made of grids (stations, lines) that may share lines."""
    nodes = np.hstack(grids)
    firsts, columns = np.unique(nodes[0], return_index=True)
    strips = np.vstack([np.column_stack([grid[0, :-1], grid[0, 1:]]) for grid in grids])
    return Chord(nodes[:, columns], np.searchsorted(firsts, strips))


def _covered(strip: Strip, points: Floats) -> tuple[Floats, Ints]:
    """How far along the strip those points lie that it covers, and which they are."""
    distances = shares(strip.start, strip.end, points)[0] * strip.width
    under = np.flatnonzero(abs(distances - strip.width / 2) < strip.width / 2 + SAME_LINE)
    return distances[under], under


def _lines(
    strip: Strip, grain: Grain, seams: Floats, rivets: Sequence[tuple[float, float]]
) -> Floats:
    size, centres = min(grain.size, strip.coarsest), np.sort([at for at, _ in rivets])
    reach = max((bearing for _, bearing in rivets), default=0.0)
    marks = spacing.merged([0, strip.width, *seams], [*strip.marks, *centres], grain.sliver)
    lines = spacing.lines_around(marks, size, centres, reach)
    if strip.even and len(strip.marks) == 2 and np.ptp(strip.marks) > size / 2:
        low, high = strip.marks
        flat = np.linspace(low, high, 2 * max(1, round((high - low) / 2 / size)) + 1)
        lines = np.r_[lines[lines < low - SAME_LINE], flat, lines[lines > high + SAME_LINE]]
    return lines


def _walls(name: str, strip: Strip, lines: Floats) -> Iterator[tuple[int, int, Wall]]:
    """From which line to which each wall of the strip reaches.

    Mid-surfaces overlap where one is buried in another. The shells there keep their thickness,
    which holds the junction together, and lose that much steel from their stiffness and strength,
    so that the model has the section's squash load.
    """
    steel, t, count = material(strip.steel), strip.thickness, len(lines) - 1
    if strip.slabs:
        for low, own in enumerate(strip.thicknesses(lines).tolist()):
            yield low, low + 1, Wall(name, "chord", own, steel)
        return
    if strip.beyond:
        yield 1, count - 1, Wall(name, "chord", t, steel)
        for low, beyond in zip((0, count - 1), strip.beyond, strict=True):
            edge = round(float(t * (1 + beyond / (lines[low + 1] - lines[low]))), 9)
            yield low, low + 1, Wall(f"{name}-edge", "chord", edge, steel)
        return
    root, end = strip.buried
    first = min(int(np.searchsorted(lines, root - SAME_LINE)), count // 2)
    last = max(int(np.searchsorted(lines, strip.width - end + SAME_LINE)) - 1, first)
    for label, low, high, lost in (
        ("-root", 0, first, root / 2),
        ("", first, last, 0.0),
        ("-end", last, count, end / 2),
    ):
        if low < high:
            left = _diluted(steel, round(1 - lost / float(lines[high] - lines[low]), 12))
            yield low, high, Wall(name + label, "chord", t, left)


def _diluted(steel: Material, share: float) -> Material:
    hardening = tuple((share * stress, strain) for stress, strain in steel.hardening)
    return replace(steel, E=share * steel.E, fy=share * steel.fy, hardening=hardening)
