"""What a connector asks of the chords' mesh, and what it finds there."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from femgen.errors import CaseError
from femgen.geometry import spacing
from femgen.geometry.assembly import Assembly
from femgen.geometry.components import ChordMesh
from femgen.geometry.spacing import Grain
from femgen.layout.battens import Plates
from femgen.layout.covers import ClosedFace
from femgen.layout.faces import Connector, Face
from femgen.layout.steel import material
from femgen.model import Floats, Ints, Wall


class Needs(NamedTuple):
    stations: Callable[[], Floats]
    """The z at which the chords need nodes; not made for a member that is too large to mesh."""
    rows: float
    """About how many those are."""
    shells: float
    """About how many it has, besides `a_row` in each of the chords' rows."""
    a_row: float = 0.0
    lines: tuple[float, ...] = ()
    """Across the face, where the seats need a mesh line."""
    bearing: float = 0.0
    """How far over the seat a rivet at each station spreads its force."""
    play: float = 0.0
    """How far each station may move to share a row with another connector's."""


@dataclass(frozen=True)
class Seats:
    """The meshed seats of one face: side 0 and 1, and 2 and 3 where it lies between pairs."""

    assembly: Assembly
    face: Face
    chords: dict[str, ChordMesh]
    z: Floats
    grain: Grain

    @property
    def rivet_axis(self) -> Floats:
        return np.cross((0, 0, 1), self.face.points(1, 0, 0)) + 0.0

    def grid(self, side: int) -> tuple[Ints, Floats]:
        """Its nodes (stations, lines), and where those lines lie across the face, ascending."""
        seat = self.face.seats[side]
        nodes = self.chords[seat.chord].grids[seat.strip]
        across = self.assembly.points[nodes[0], self.face.axis]
        return nodes[:, np.argsort(across)], np.sort(across)

    def between(self, side: int, low: float, high: float) -> tuple[Ints, Floats]:
        """The same, of the lines that a plate with those edges covers."""
        nodes, across = self.grid(side)
        covered = abs(across - across.clip(low, high)) <= self.grain.sliver
        return nodes[:, covered], across[covered]

    def line(self, side: int, across: float, z: ArrayLike) -> Ints:
        nodes, lines = self.grid(side)
        return nodes[spacing.nearest(self.z, z), spacing.nearest(lines, across)]

    def rows(self, plates: Plates | ClosedFace) -> list[slice]:
        """Those that each plate covers."""
        ends = spacing.nearest(self.z, plates.spans)
        if (ends[:, 0] == ends[:, 1]).any():
            raise CaseError(
                f"{plates.key}.length: a plate {plates.plate_length:g} mm long is a sliver beside"
                f" elements of {self.grain.row:.3g} mm; check its unit, or refine the mesh."
            )
        return [slice(first, last + 1) for first, last in ends]

    def sheet(self, across: ArrayLike, level: float, z: ArrayLike) -> Ints:
        return self.assembly.add_nodes(self.face.points(across, level, z))

    def wall(self, connector: Connector, thickness: float) -> Wall:
        return Wall(connector.name, connector.PART, thickness, material(connector.steel))

    def fasten(self, nodes: Ints, under: Ints, riveted: bool = False) -> None:
        """Tie nodes to those of a seat. A rivet lets them turn about its axis."""
        hinge = self.rivet_axis * riveted
        self.assembly.couple(nodes, under, hinge)
        # The seats that face these are fixed in the same places, but for the rigid end sections.
        for side in range(2, len(self.face.seats)):
            (own, lines), (facing, others) = self.grid(side - 2), self.grid(side)
            opposite = spacing.nearest(others, lines)
            paired = spacing.nearest(lines, others)[opposite] == np.arange(len(lines))
            rows, columns = np.nonzero(np.isin(own[1:-1], under) & paired)
            self.assembly.couple(facing[rows + 1, opposite[columns]], own[rows + 1, columns], hinge)
