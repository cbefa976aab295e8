"""The problems: a model, what to ask of the solver, and the answers that theory gives."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from femgen.analysis.installed import ReadySolver
from femgen.case.schema import End, EndConditions
from femgen.errors import SolverError
from femgen.model import Floats, Model
from femgen.results.peak import find_peak
from femgen.solver import Job, Solution
from femgen.verification.conformance import beam_theory
from femgen.verification.conformance.tube import STEEL, Tube


class Answer(NamedTuple):
    quantity: str
    found: float | None
    """None if the solver does not give this quantity, which the protocol lets it leave out."""
    expected: float
    tolerance: float = 0.02


@dataclass(frozen=True)
class KnownProblem:
    name: str
    model: Model
    ask: Callable[[ReadySolver, Model, Job], Iterator[Answer]]


def problems() -> list[KnownProblem]:
    return [_euler(), _end_springs(), _plates(), _bowed(), _stressed()]


def peak_of(solution: Solution) -> float:
    """In kN."""
    if solution.interrupted:
        raise KeyboardInterrupt
    peak = find_peak(solution.path)
    if peak.status != "peak":
        raise SolverError(f"{peak.reason}; {solution.stop}" if solution.stop else peak.reason)
    return float(solution.path.load[peak.index]) / 1e3


def _euler() -> KnownProblem:
    tube = Tube(8000, elements=(6, 6, 60))

    def ask(solver: ReadySolver, model: Model, job: Job) -> Iterator[Answer]:
        modes = solver.modes(model, 2, job)
        for plane, load in zip("xy", modes.loads, strict=True):
            yield Answer(f"critical load in {plane}, kN", load / 1e3, tube.euler_load(plane) / 1e3)
        share = None
        if modes.shapes is not None:
            sway = modes.shapes[0][model.sets["middle"]].mean(axis=0)
            share = abs(sway[0]) / np.linalg.norm(sway)
        yield Answer("share of x in the first mode", share, 1.0)

    return KnownProblem("Euler column", tube.model(tube.euler_load("x")), ask)


def _end_springs() -> KnownProblem:
    """Springs c at both ends: tan u = -2 u EI / (c L), and the load is (2u)^2 EI / L^2."""
    tube, u = Tube(8000, elements=(6, 4, 60)), 2.0
    stiffness = -2 * u * tube.bending_stiffness("x") / tube.length / math.tan(u)
    end = End.model_validate({"rotation": "fixed", "rotation_in_plane": stiffness})
    expected = (2 * u / math.pi) ** 2 * tube.euler_load("x")
    model = tube.model(expected, EndConditions(bottom=end, top=end))
    return KnownProblem("restrained ends", model, _first_critical_load(expected, 0.02))


def _plates() -> KnownProblem:
    """The walls of a square tube hinge on one another. With clamped ends, k = 4 + 4 (b/L)^2."""
    tube = Tube(800, size=(200, 200), thickness=2, elements=(12, 12, 48))
    k = 4 + 4 * (tube.size[0] / tube.length) ** 2
    stress = (
        k * math.pi**2 * STEEL.E / (12 * (1 - STEEL.nu**2)) * (tube.thickness / tube.size[0]) ** 2
    )
    expected = stress * tube.area
    return KnownProblem(
        "plate buckling", tube.model(expected), _first_critical_load(expected, 0.04)
    )


def _first_critical_load(
    expected: float, tolerance: float
) -> Callable[[ReadySolver, Model, Job], Iterator[Answer]]:
    def ask(solver: ReadySolver, model: Model, job: Job) -> Iterator[Answer]:
        found = solver.modes(model, 1, job).loads[0]
        yield Answer("critical load, kN", found / 1e3, expected / 1e3, tolerance)

    return ask


def _bowed() -> KnownProblem:
    tube = Tube(4000, bow=8)

    def ask(solver: ReadySolver, model: Model, job: Job) -> Iterator[Answer]:
        solution = solver.solution(model, job)
        yield Answer("peak load, kN", peak_of(solution), beam_theory.capacity(tube) / 1e3)
        yield from _elastic_answers(tube, solution)
        if solution.fields is not None and solution.fields.axial_stress is not None:
            volumes = model.shell_areas * model.thickness
            mean = np.average(solution.fields.axial_stress, weights=volumes)
            yield Answer("mean stress at the peak, MPa", mean, -1e3 * peak_of(solution) / tube.area)

    return KnownProblem("bowed column", tube.model(tube.euler_load("x")), ask)


def _elastic_answers(tube: Tube, solution: Solution) -> Iterator[Answer]:
    """A half-sine bow grows by N / (Ncr - N), and its growth shortens the column."""
    path = solution.path
    elastic = np.flatnonzero(path.load > 0.6 * path.load.max())[0]
    point = max(1, int(elastic) - 1)
    load = path.load[point]
    growth = tube.bow * load / (tube.euler_load("x") - load)
    bowing = math.pi**2 / (4 * tube.length) * ((tube.bow + growth) ** 2 - tube.bow**2)

    def at_point(values: Floats | None, *index: int) -> float | None:
        return None if values is None else float(values[point][index])

    straining = load * tube.length / (STEEL.E * tube.area)
    yield Answer("elastic shortening, mm", at_point(path.shortening), straining + bowing)
    # Shear, which the formula leaves out, adds about 1 %, and the load amplifies that.
    yield Answer("elastic deflection, mm", at_point(path.deflection, 0), growth, 0.05)
    turn = math.pi * growth / tube.length
    yield Answer("elastic end rotation", at_point(path.end_rotation, 0, 1), turn, 0.05)


def _stressed() -> KnownProblem:
    """Dropping this stress, doubling it or turning its sign moves the peak by over 20 %."""
    tube = replace(Tube(3000, bow=3), residual=-0.25 * STEEL.fy)

    def ask(solver: ReadySolver, model: Model, job: Job) -> Iterator[Answer]:
        found = peak_of(solver.solution(model, job))
        yield Answer("peak load, kN", found, beam_theory.capacity(tube) / 1e3)

    return KnownProblem("residual stress", tube.model(tube.area * STEEL.fy), ask)
