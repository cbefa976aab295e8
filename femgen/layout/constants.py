"""Constants of a section that is a sum of simple patches, each of its own steel."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from femgen.case.base import Steel

Point = tuple[float, float]

# The spandrel between a square of side r and its quarter circle.
FILLET_AREA = 1 - math.pi / 4
FILLET_CENTROID = (10 - 3 * math.pi) / (12 - 3 * math.pi)
_FILLET_INERTIA = 1 - 5 * math.pi / 16 - FILLET_AREA * FILLET_CENTROID**2
_FILLET_PRODUCT = 19 / 24 - math.pi / 4 - FILLET_AREA * FILLET_CENTROID**2
_FILLET_OUTLINE = ((0, 0), (1, 0), (0.617, 0.076), (0.293, 0.293), (0.076, 0.617), (0, 1))


class Patch(NamedTuple):
    """An area with its centroid and its own second moments; a negative one is cut away."""

    area: float
    x: float
    y: float
    Ix: float
    Iy: float
    Ixy: float
    steel: Steel
    outline: tuple[Point, ...]


def polygon(corners: Sequence[Point], steel: Steel) -> Patch:
    area = x = y = xx = yy = xy = 0.0
    for (x0, y0), (x1, y1) in zip(corners, [*corners[1:], corners[0]], strict=True):
        swept = x0 * y1 - x1 * y0
        area, x, y = area + swept / 2, x + swept * (x0 + x1) / 6, y + swept * (y0 + y1) / 6
        xx += swept * (x0 * x0 + x0 * x1 + x1 * x1) / 12
        yy += swept * (y0 * y0 + y0 * y1 + y1 * y1) / 12
        xy += swept * (x0 * (2 * y0 + y1) + x1 * (y0 + 2 * y1)) / 24
    sign, x, y = math.copysign(1, area), x / area, y / area
    own = (sign * (yy - area * y * y), sign * (xx - area * x * x), sign * (xy - area * x * y))
    return Patch(abs(area), x, y, *own, steel, tuple(corners))


def rectangle(x0: float, x1: float, y0: float, y1: float, steel: Steel) -> Patch:
    return polygon(((x0, y0), (x1, y0), (x1, y1), (x0, y1)), steel)


def fillet(corner: Point, towards: Point, r: float, steel: Steel, sign: int = 1) -> Patch:
    """The fillet in a corner that opens `towards` (+-1, +-1); with `sign` -1, a rounded edge."""
    (x, y), (dx, dy) = corner, towards
    reach, inertia = FILLET_CENTROID * r, sign * _FILLET_INERTIA * r**4
    own = (inertia, inertia, sign * dx * dy * _FILLET_PRODUCT * r**4)
    outline = tuple((x + dx * r * a, y + dy * r * b) for a, b in _FILLET_OUTLINE)
    return Patch(sign * FILLET_AREA * r**2, x + dx * reach, y + dy * reach, *own, steel, outline)


@dataclass(frozen=True)
class Section:
    """Constants about the centroid. Ix resists a deflection in y, and Iy one in x.

    A plane of deflection is `x`, `y`, or along a principal axis: `u` is the more flexible.
    """

    patches: tuple[Patch, ...]

    @cached_property
    def area(self) -> float:
        return sum(p.area for p in self.patches)

    @cached_property
    def centroid(self) -> Point:
        return (
            sum(p.area * p.x for p in self.patches) / self.area,
            sum(p.area * p.y for p in self.patches) / self.area,
        )

    @property
    def Ix(self) -> float:
        return self.inertia("y")

    @property
    def Iy(self) -> float:
        return self.inertia("x")

    @cached_property
    def Ixy(self) -> float:
        """The integral of x y over the area; exactly zero where it is only rounding."""
        product = sum(xy for _, _, xy in self._moments)
        return product if abs(product) > 1e-9 * (self.Ix + self.Iy) else 0.0

    @cached_property
    def squash_load(self) -> float:
        return sum(p.area * p.steel.fy for p in self.patches)

    @property
    def axial_stiffness(self) -> float:
        return sum(p.area * p.steel.E for p in self.patches)

    def direction(self, plane: str) -> Point:
        if plane in ("x", "y"):
            return (1.0, 0.0) if plane == "x" else (0.0, 1.0)
        angle = math.atan2(-2 * self.Ixy, self.Ix - self.Iy) / 2 + (plane == "v") * math.pi / 2
        return math.cos(angle), math.sin(angle)

    def inertia(self, plane: str) -> float:
        """Against a deflection in that plane."""
        return _settled(sum(self._inertias(plane)))

    def bending_stiffness(self, plane: str) -> float:
        inertias = zip(self.patches, self._inertias(plane), strict=True)
        return _settled(sum(patch.steel.E * inertia for patch, inertia in inertias))

    def extent(self, axis: int) -> tuple[float, float]:
        """The least and the greatest x (0) or y (1) of its steel."""
        coordinates = [point[axis] for patch in self.patches for point in patch.outline]
        return min(coordinates), max(coordinates)

    @cached_property
    def _moments(self) -> list[tuple[float, float, float]]:
        x, y = self.centroid
        arms = [(p, p.x - x, p.y - y) for p in self.patches]
        return [
            (p.Iy + p.area * dx * dx, p.Ix + p.area * dy * dy, p.Ixy + p.area * dx * dy)
            for p, dx, dy in arms
        ]

    def _inertias(self, plane: str) -> list[float]:
        c, s = self.direction(plane)
        return [c * c * xx + s * s * yy + 2 * c * s * xy for xx, yy, xy in self._moments]


def _settled(value: float) -> float:
    """Without the rounding that would tell two equal planes apart."""
    return float(f"{value:.12g}")
