"""From a Layout to the perfect shell model."""

from collections.abc import Callable, Iterator
from itertools import product
from typing import Any

import numpy as np

from femgen.case.schema import EndConditions
from femgen.geometry import covers, lacing, plates, spacing
from femgen.geometry.assembly import Assembly
from femgen.geometry.components import ChordMesh, add_component
from femgen.geometry.ends import supported_model
from femgen.geometry.seats import Needs, Seats
from femgen.geometry.spacing import Grain
from femgen.layout.battens import BattenedFace, TiedFace
from femgen.layout.components import Component
from femgen.layout.covers import ClosedFace, CoveredFace
from femgen.layout.lacing import LacedFace
from femgen.layout.whole import Layout
from femgen.model import Floats, Ints, Model

# For each kind of connector: what it needs of the chords' mesh, and how it is added to it.
_CONNECTORS: dict[type, tuple[Callable[[Any, Grain], Needs], Callable[[Seats, Any], None]]] = {
    TiedFace: (plates.plate_needs, plates.add_plates),
    BattenedFace: (plates.batten_needs, plates.add_battens),
    ClosedFace: (plates.plate_needs, plates.add_closures),
    LacedFace: (lacing.needs, lacing.add_lacing),
    CoveredFace: (covers.needs, covers.add_cover),
}
# Of the web's depth. Elements up to this long resolve local waves to about 0.1 %.
_LONGEST_BEARING = 0.125


def mesh(
    layout: Layout, grain: Grain, supports: EndConditions, name: str, estimate: float
) -> Model:
    """`estimate` is the order of the capacity, in N."""
    assembly, needs = Assembly(), _needs(layout, grain)
    z = _stations(layout, grain, needs)
    chords = {
        chord.name: add_component(
            assembly, _marked(layout, chord), z, grain, list(_rivets(layout, needs, chord))
        )
        for chord in layout.components
    }
    for connector in layout.connectors:
        _CONNECTORS[type(connector)][1](
            Seats(assembly, connector.face, chords, z, grain), connector
        )
    for plate in layout.doublers:
        plates.add_doubler(assembly, plate, chords[plate.chord], z, grain.sliver)
    row = int(spacing.nearest(z, layout.length / 2))
    middle, braced = _at_mid_height(layout, chords, row)
    return supported_model(assembly, name, layout.length, supports, middle, braced, estimate)


def estimated_shells(layout: Layout, grain: Grain) -> int:
    """About how many shells `mesh` would make, without making them."""
    needs = _needs(layout, grain)
    around = sum(
        strip.width / min(grain.size, strip.coarsest) + 0.3 * (1 + len(strip.marks))
        for chord in layout.components
        for strip in chord.strips
    )
    around += sum(own.given.width / grain.size for own in layout.doublers)
    # Beside each rivet, two long elements take the place of several.
    reach = {own.rows: min(own.bearing, _LONGEST_BEARING * layout.depth) for own in needs}
    saved = sum(2 * rivets * max(own / grain.row - 1, 0) for rivets, own in reach.items())
    rows = max([layout.length / grain.row - saved, *(own.rows for own in needs)])
    return int(rows * (around + sum(own.a_row for own in needs)) + sum(own.shells for own in needs))


def _needs(layout: Layout, grain: Grain) -> list[Needs]:
    return [_CONNECTORS[type(own)][0](own, grain) for own in layout.connectors]


def _stations(layout: Layout, grain: Grain, needs: list[Needs]) -> Floats:
    """The z of the chords' rows of nodes.

    The mesh stays as coarse as a rivet's bearing beside each: under a true point load a flange
    would yield on a fine enough mesh.
    """
    stations = [own.stations() for own in needs]
    riveted = [z for own, z in zip(needs, stations, strict=True) if own.bearing]
    reach = min([own.bearing for own in needs if own.bearing] or [0.0])
    rivets = np.sort(np.concatenate([[], *riveted]))
    fixed, wanted = (
        [0, layout.length / 2, layout.length],
        np.ravel([own.span for own in layout.doublers]),
    )
    for own, z in sorted(zip(needs, stations, strict=True), key=lambda pair: pair[0].play):
        taken = np.sort(np.r_[fixed, wanted])
        wanted = np.r_[wanted, z[abs(taken[spacing.nearest(taken, z)] - z) >= own.play]]
    reach = min(reach, _LONGEST_BEARING * layout.depth)
    return spacing.lines_around(
        spacing.merged(fixed, wanted, grain.sliver), grain.row, rivets, reach
    )


def _rivets(
    layout: Layout, needs: list[Needs], chord: Component
) -> Iterator[tuple[str, float, float]]:
    """Each line on which that chord holds a connector: its strip, how far along, its bearing."""
    for connector, own in zip(layout.connectors, needs, strict=True):
        face = connector.face
        for seat, line in product(face.seats, own.lines):
            low, high = face.reach(seat)
            if seat.chord == chord.name and low <= line <= high:
                flange = abs(seat.tip[face.axis] - seat.back[face.axis])
                distance = abs(line - face.strip(seat).start[face.axis])
                yield seat.strip, distance, min(own.bearing, flange / 4)


def _marked(layout: Layout, chord: Component) -> Component:
    """With a mesh line under each edge of a doubler, also on the legs behind a web plate."""
    for plate in layout.doublers:
        for edge in plate.ends if plate.chord == chord.name else ():
            chord = chord.marked((plate.strip.name, *plate.strip.lies_on), edge)
    return chord


def _at_mid_height(
    layout: Layout, chords: dict[str, ChordMesh], row: int
) -> tuple[Ints, dict[str, Ints]]:
    """The nodes that measure the deflection, and those that a brace in `x` or in `y` would hold.

    A brace must not stop the chords from spreading, nor a web from widening.
    """
    parts = [(chord, chords[chord.name]) for chord in layout.components]
    corners = [[own.at(corner)[row] for corner in chord.corners] for chord, own in parts]
    x, y = np.array([chord.section.centroid for chord, _ in parts]).round(6).T
    waists = np.array([own.at(chord.waist)[row] for chord, own in parts])
    braced = {
        "x": np.array(corners)[(x < x.mean()) | (len(x) == 1)].ravel(),
        "y": waists[(y < y.mean()) | (len(y) < 4)],
    }
    return np.ravel(corners), braced
