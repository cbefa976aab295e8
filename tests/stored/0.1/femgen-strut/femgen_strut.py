"""An example of a solver for femgen: the column as one section on a half-sine (Jezek's method).

It shows the protocol. It knows flexural buckling only, so its load is no capacity to design with.
"""

import math

import numpy as np

from femgen.model import RX, RY, Floats, Model
from femgen.results.peak import find_peak
from femgen.solver import Availability, Job, LoadPath, Modes, Solution

LIMITS = "The strut solver leaves out local, chord and torsional buckling, shear and hardening."


class StrutSolver:
    def availability(self) -> Availability:
        return Availability(ready=True, version="1.0", note=LIMITS)

    def refusals(self, model: Model) -> list[str]:
        section, pins = Section(model), [model.sets["bottom"][0], model.sets["top"][0]]
        faults = {
            "restrained ends": np.isin(model.supports.freedom, [RX, RY]).any(),
            "braces": not np.isin(model.supports.node, pins).all() or len(model.equalities.leader),
            "pins off the centroid": abs(model.nodes[pins, :2] - section.centre).max() > 0.1,
            "walls thin enough to buckle": section.wall_slenderness > 42,
            "a bow in both planes": model.end_slopes[0].all(),
        }
        return [fault for fault, found in faults.items() if found]

    def buckle(self, model: Model, modes: int, job: Job) -> Modes:
        section = Section(model)
        loads = np.outer(section.euler_loads, np.arange(1, modes + 1) ** 2)
        return Modes(np.sort(loads.ravel())[:modes], notes=(LIMITS,))

    def trace(self, model: Model, job: Job) -> Solution:
        section, plane = Section(model), int(np.argmax(abs(model.end_slopes[0])))
        bow = model.end_slopes[0, plane] * section.length / math.pi
        points, growth = [(0.0, 0.0, 0.0)], 0.02 * bow
        for step in range(1, job.max_steps + 1 if bow else 0):
            points.append((*section.equilibrium(plane, bow, growth), growth))
            job.progress(step, points[-1][0])
            points.sort(key=lambda point: abs(point[2]))
            peak = find_peak(_path(points, plane))
            if peak.status == "peak":
                break
            if peak.fallen:  # Too coarse about the top: halve the gap on each side in turn.
                growth = (points[peak.index][2] + points[peak.index + (-1) ** step][2]) / 2
            else:
                growth *= 1 + 0.2 * job.step
        stop = f"it had taken {len(points) - 1} steps" if bow else "the member has no bow"
        return Solution(_path(points, plane), stop=stop, warnings=(LIMITS,))


def _path(points: list[tuple[float, float, float]], plane: int) -> LoadPath:
    load, shortening, growth = np.array(points).T
    return LoadPath(load, shortening, np.outer(growth, np.eye(2)[plane]), control=abs(growth))


class Section:
    """Fibres from the bottom row of the chords' shells and beams."""

    def __init__(self, model: Model) -> None:
        z = model.nodes[:, 2]
        self.length = z[model.sets["top"][0]] - z[model.sets["bottom"][0]]
        fibres, self.wall_slenderness = [], 0.0
        for index, wall in enumerate(model.walls):
            own = (model.shells.wall == index) & (z[model.shells.nodes] < 1e-6).any(axis=1)
            if wall.part != "chord" or not own.any():
                continue
            steel, across = wall.material, 0.0
            for nodes, stress in zip(
                model.shells.nodes[own], model.shells.stress[own], strict=True
            ):
                edge = np.argsort(z[nodes])[:2]
                ends, width = model.nodes[nodes[edge], :2], math.dist(*model.nodes[nodes[edge], :2])
                across += width
                for share in ([0.789, 0.211], [0.211, 0.789]):  # Gauss points.
                    area, residual = width * wall.thickness / 2, stress[edge] @ share
                    fibres.append((*share @ ends, area, residual, steel.E, steel.fy))
            slenderness = across / wall.thickness * math.sqrt(steel.fy / 235)
            self.wall_slenderness = max(self.wall_slenderness, slenderness)
        for beam in np.flatnonzero(z[model.beams.nodes[:, 0]] < 1e-6):
            square, point = model.squares[model.beams.section[beam]], model.beams.nodes[beam, 0]
            own = (square.area, model.beams.stress[beam], square.material.E, square.material.fy)
            fibres.append((*model.nodes[point, :2], *own))
        x, y, self.area, self.residual, self.E, self.fy = np.array(fibres).T
        self.centre = np.average([x, y], axis=1, weights=self.area)
        self.arms = np.array([x, y]) - self.centre[:, None]

    @property
    def euler_loads(self) -> Floats:
        return (math.pi / self.length) ** 2 * self.arms**2 @ (self.E * self.area)

    def equilibrium(self, plane: int, bow: float, growth: float) -> tuple[float, float]:
        """The load and shortening at which mid-height carries the load times its offset."""
        arms, wave = self.arms[plane], math.pi / self.length
        low, high = 0.0, 0.05
        for _ in range(50):
            strain = (low + high) / 2
            elastic = self.E * (growth * wave**2 * arms - strain) + self.residual
            forces = np.clip(elastic, -self.fy, self.fy) * self.area
            load = -forces.sum()
            holds = forces @ arms / (bow + growth) > load
            low, high = (strain, high) if holds else (low, strain)
        bowing = wave**2 * self.length / 4 * ((bow + growth) ** 2 - bow**2)
        return load, strain * self.length + bowing
