"""A rectangular tube: the simplest shell model for which beam and plate theory both hold."""

import math
from dataclasses import dataclass, replace

import numpy as np

from femgen.case.schema import EndConditions
from femgen.geometry.assembly import Assembly
from femgen.geometry.components import chord_of
from femgen.geometry.ends import supported_model
from femgen.model import Floats, Material, Model, Wall

STEEL = Material(E=200e3, nu=0.3, fy=300.0, hardening=((300.0, 0.0),))


@dataclass(frozen=True)
class Tube:
    """Mid-line sizes in mm. The flanges are the two walls that lie across x."""

    length: float
    size: tuple[float, float] = (100.0, 150.0)
    thickness: float = 6.0
    elements: tuple[int, int, int] = (6, 4, 40)
    """In x, y and z."""
    bow: float = 0.0
    """At mid-height, in x."""
    residual: float = 0.0
    """The stress in the flanges, which the webs balance; tension positive."""

    @property
    def area(self) -> float:
        return 2 * sum(self.size) * self.thickness

    @property
    def web_residual(self) -> float:
        return -self.residual * self.size[1] / self.size[0]

    def bending_stiffness(self, plane: str) -> float:
        depth, width = self.size if plane == "x" else self.size[::-1]
        t = self.thickness
        return STEEL.E * (t * depth**3 / 6 + width * t * depth**2 / 2 + width * t**3 / 6)

    def euler_load(self, plane: str) -> float:
        return math.pi**2 * self.bending_stiffness(plane) / self.length**2

    def fibres(self) -> tuple[Floats, Floats, Floats]:
        """The x, area and residual stress of strips that make up the section."""
        (depth, width), t = self.size, self.thickness
        webs = depth * (np.arange(40) - 19.5) / 40
        flanges = np.add.outer([-depth / 2, depth / 2], t * (np.arange(4) - 1.5) / 4).ravel()
        areas = np.repeat([2 * depth * t / 40, width * t / 4], [40, 8])
        return np.r_[webs, flanges], areas, np.repeat([self.web_residual, self.residual], [40, 8])

    def model(self, estimate: float, supports: EndConditions | None = None) -> Model:
        """`estimate` is the order of the load sought, in N."""
        assembly, (across_x, across_y, along) = Assembly(), self.elements
        counts = np.cumsum([0, across_x, across_y, across_x, across_y])
        corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]) * self.size / 2
        x, y = (np.interp(np.arange(counts[-1]), counts, own) for own in corners.T)
        z = np.linspace(0, self.length, along + 1)[:, None]
        ring = assembly.add_nodes(np.stack(np.broadcast_arrays(x, y, z), axis=-1))
        closed = np.hstack([ring, ring[:, :1]])
        grids = [closed[:, counts[side] : counts[side + 1] + 1] for side in range(4)]
        for grid, name in zip(grids, ("back", "right", "front", "left"), strict=True):
            assembly.add_grid(grid, Wall(name, "chord", self.thickness, STEEL))
        assembly.chords.append(chord_of(grids))
        middle = ring[along // 2, counts[:-1]]
        model = supported_model(
            assembly, "tube", self.length, supports or EndConditions(), middle, {}, estimate
        )
        nodes, slope = model.nodes.copy(), math.pi * self.bow / self.length
        nodes[ring, 0] += self.bow * np.sin(math.pi * z / self.length)
        stress = np.where(model.shells.wall % 2, self.residual, self.web_residual)
        return replace(
            model,
            nodes=nodes,
            shells=replace(model.shells, stress=np.repeat(stress[:, None], 4, axis=1)),
            end_slopes=np.array([[slope, 0], [-slope, 0]]),
        )
