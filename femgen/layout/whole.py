"""The Layout: all that the mesh, the constants, the waves and the drawing are made from."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

from femgen.layout.battens import BattenedFace
from femgen.layout.components import Component
from femgen.layout.constants import Point, Section
from femgen.layout.covers import CoveredFace
from femgen.layout.doublers import Doubling
from femgen.layout.faces import Connector, Piece, rectangles
from femgen.layout.finite_strip import Plate, local_buckling
from femgen.layout.lacing import LacedFace
from femgen.layout.rolling import strip_torsion
from femgen.layout.torsion import RIGID, Torsion, rigid_link, thin_walled
from femgen.layout.warping import of_solid

Kind = TypeVar("Kind", bound=Connector)
_SPANNING = (LacedFace, BattenedFace, CoveredFace)


@dataclass(frozen=True)
class Layout:
    """The z axis runs through the centroid of its `section`."""

    length: float
    components: tuple[Component, ...]
    connectors: tuple[Connector, ...] = ()
    centroid: Point = (0.0, 0.0)
    """Where that lies, from the middle of the chords' outline."""
    doublers: tuple[Doubling, ...] = ()

    @property
    def added(self) -> list[Connector | Doubling]:
        """All that is fixed to the chords."""
        return [*self.connectors, *self.doublers]

    def of(self, kind: type[Kind]) -> list[Kind]:
        return [connector for connector in self.connectors if isinstance(connector, kind)]

    @property
    def spanning(self) -> list[Connector]:
        """The connectors that join chords along their length."""
        return [own for own in self.connectors if isinstance(own, _SPANNING)]

    @property
    def depth(self) -> float:
        """What `mesh.web_elements` divides."""
        return max(chord.depth for chord in self.components)

    @cached_property
    def section(self) -> Section:
        """The smallest of the member, whose squash load is the member's."""
        patches = [patch for chord in self.components for patch in chord.patches]
        return Section((*patches, *(patch for part in self.added for patch in part.patches)))

    @cached_property
    def torsion(self) -> Torsion:
        """Of its mid-line. Lacing and battens count as walls without area, as stiff in shear."""
        plates = [plate for c in self.components for strip in c.strips for plate in strip.plates]
        links = [link for chord in self.components for link in _seams(chord)]
        junctions = sum(chord.J for chord in self.components) - strip_torsion(plates)
        for part in self.added:
            own = part.walls()
            plates, links = plates + own[0], links + own[1]
        return thin_walled(plates, links, self.section, junctions)

    @cached_property
    def solid_torsion(self) -> Torsion:
        """With the shear centre and Cw of its true outline, in which steel that touches is one."""
        links = [
            link
            for part in self.added
            for link in part.walls()[1]
            if not part.patches or link.thickness < RIGID
        ]
        wall = min(strip.thickness for chord in self.components for strip in chord.strips)
        return of_solid(self.torsion, self.section, tuple(links), wall)

    def pieces(self) -> list[Piece]:
        pieces = [piece for part in self.added for piece in part.pieces()]
        for strip in (strip for chord in self.components for strip in chord.strips):
            axis = strip.axis
            loops = rectangles(sorted((strip.start[axis], strip.end[axis])), [(0, self.length)])
            pieces.append(Piece("chord", axis, strip.start[1 - axis], strip.thickness, loops))
        return pieces

    def local_stress(self) -> float:
        """The least critical stress of its plates; of each chord alone, if none is covered."""
        steel, groups = self.components[0].steel, [chord.plates for chord in self.components]
        whole = [plate for group in groups for plate in group]
        if continuous := [part for part in self.added if part.patches]:
            for part in continuous:
                whole = part.joined(whole)
            groups = [whole]
        else:
            # Mirror images buckle alike.
            sizes = [
                tuple((flat.width, flat.thickness) for flat in c.flats) for c in self.components
            ]
            groups = list(dict(zip(sizes, groups, strict=True)).values())
        beside = [cover.stress_beside_hole() for cover in self.of(CoveredFace) if cover.holes]
        return min(beside + [local_buckling(group, steel.E, steel.nu).stress for group in groups])


def _seams(chord: Component) -> Iterator[Plate]:
    """Each joins the toe of a leg to the plate that lies on it."""
    for plate in chord.strips:
        for leg in map(chord.strip, plate.lies_on):
            yield rigid_link(leg.end, (plate.start[0], leg.end[1]))
