"""Torsional and flexural-torsional buckling by thin-walled beam theory (Vlasov).

The rigid end sections cannot warp, so the member twists over an effective length of half its own.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from femgen.case.base import Steel
from femgen.case.schema import EndConditions
from femgen.layout import flexure
from femgen.layout.components import shares
from femgen.layout.constants import Point, Section
from femgen.layout.finite_strip import Plate
from femgen.model import Floats, Ints

TWIST_LENGTH_FACTOR = 0.5
RIGID = 1e5
"""The thickness of a link that does not shear."""
_TOUCHING = 1e-6


@dataclass(frozen=True)
class Torsion:
    J: float
    Cw: float
    x0: float
    y0: float
    """From the centroid to the shear centre."""
    r0: float
    """The polar radius of gyration about the shear centre."""

    @property
    def beta(self) -> float:
        return 1 - (self.x0**2 + self.y0**2) / self.r0**2

    def critical_load(self, steel: Steel, buckling_length: float) -> float:
        """For a twist about the shear centre; an infinite length leaves out warping."""
        warping = math.pi**2 * steel.E * self.Cw / buckling_length**2
        return (shear_modulus(steel) * self.J + warping) / self.r0**2


def shear_modulus(steel: Steel) -> float:
    return steel.E / (2 * (1 + steel.nu))


def rigid_link(start: Point, end: Point) -> Plate:
    """A line of rivets, which lets no plate slide on another."""
    return Plate(start, end, RIGID)


def thin_walled(
    plates: Sequence[Plate], links: Sequence[Plate], section: Section, junctions: float = 0.0
) -> Torsion:
    """Of any open or closed figure of plates. `links` carry shear like them, but have no area.

    `junctions` is what fillets add to the J of an open one.
    """
    points, ends, index = _figure([*plates, *links], len(plates))
    (x, y), thickness = (points - section.centroid).T, np.array([p[2] for p in (*plates, *links)])
    first, second = ends.T
    widths, thickness = np.hypot(x[second] - x[first], y[second] - y[first]), thickness[index]
    areas = widths * thickness * (index < len(plates))
    # The section warps so as to leave the least shear in its walls: none if it is open, and
    # Bredt's flow in a cell.
    swept, weight = x[first] * y[second] - x[second] * y[first], np.sqrt(thickness / widths)
    steps = np.eye(len(points))[second] - np.eye(len(points))[first]
    sectorial = np.linalg.lstsq(steps * weight[:, None], swept * weight, rcond=None)[0]
    cells = float(np.sum(((steps @ sectorial - swept) * weight) ** 2))

    def integral(f: Floats, g: Floats) -> float:
        """Over the area, of the product of two functions that are linear along each plate."""
        own = f[first] * (2 * g[first] + g[second]) + f[second] * (g[first] + 2 * g[second])
        return float(areas @ own / 6)

    plane = np.array([y, -x, np.ones_like(x)])
    inertia = [[integral(f, g) for g in plane] for f in plane]
    pole = np.linalg.solve(inertia, [integral(f, sectorial) for f in plane])
    sectorial -= pole @ plane
    x0, y0 = (float(own) if abs(own) > 1e-6 else 0.0 for own in pole[:2])
    r0 = math.sqrt((section.Ix + section.Iy) / section.area + x0**2 + y0**2)
    strips = float(areas @ thickness**2 / 3)
    # Plates that lie on one another enclose thin cells of their own, which close nothing.
    J = strips + cells + (0.0 if cells > 10 * strips else junctions)
    return Torsion(J, integral(sectorial, sectorial), x0, y0, r0)


def _figure(plates: Sequence[Plate], cut: int) -> tuple[Floats, Ints, Ints]:
    """The distinct ends; the pieces into which they cut the first plates; and each one's plate."""
    points = np.array([point for plate in plates for point in plate[:2]], dtype=float)
    same = np.linalg.norm(points[:, None] - points, axis=2) < _TOUCHING
    points, index = points[np.unique(same.argmax(axis=1))], []
    ends: list[tuple[int, int]] = []
    for number, plate in enumerate(plates):
        share, distance = shares(plate.start, plate.end, points)
        on = np.flatnonzero(distance < _TOUCHING)
        on = on[np.argsort(share[on])][slice(None) if number < cut else [0, -1]]
        ends += pairwise(on)
        index += [number] * (len(on) - 1)
    return points, np.array(ends), np.array(index)


def coupled_load(flexural: float, torsional: float, beta: float) -> float:
    """The usual flexural-torsional load, exact where deflection and twist have one shape."""
    total = flexural + torsional
    return (
        2 * flexural * torsional / (total + math.sqrt(total**2 - 4 * beta * flexural * torsional))
    )


def flexural_torsional_load(
    section: Section,
    torsion: Torsion,
    steel: Steel,
    length: float,
    supports: EndConditions,
    planes: str = "xy",
    twist_braced: bool = False,
) -> float:
    """The lowest of a twist and deflections in those planes, which may all differ in shape."""
    sways, slope, free = flexure.swaying(section, length, supports, planes)
    clamped, twists = flexure.on_supports(flexure.unit_beam()[0], [math.inf] * 2, twist_braced)
    twisting = steel.E * torsion.Cw / length**2 * clamped + shear_modulus(steel) * torsion.J * slope
    stiffness = np.zeros((len(sways) + len(slope),) * 2)
    stiffness[: len(sways), : len(sways)] = sways
    stiffness[len(sways) :, len(sways) :] = twisting / torsion.r0**2
    coupling = np.eye(len(planes) + 1)
    arms = [{"x": -torsion.y0, "y": torsion.x0}[plane] / torsion.r0 for plane in planes]
    coupling[-1, :-1] = coupling[:-1, -1] = arms
    geometric = np.kron(coupling, slope).astype(float)
    return flexure.lowest_load(stiffness, geometric, np.r_[free, len(sways) + twists])
