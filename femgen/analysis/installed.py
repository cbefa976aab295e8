"""What the packages above may ask of an installed solver. They never hold one themselves."""

from collections.abc import Callable
from typing import Any

from femgen.analysis.registry import find_solver, ready_solver, require_fit, solver_names
from femgen.errors import SolverUnavailable
from femgen.model import Model
from femgen.solver import Availability, DeckSolver, Job, Modes, Solution


def solvers() -> list[dict[str, Any]]:
    """Each installed solver: its `name`, whether it is `ready`, its `version` and a `note`."""
    rows = []
    for name in solver_names():
        try:
            state = availability(name)
            ready, version, note = state.ready, state.version, state.note
        except SolverUnavailable as error:
            ready, version, note = False, "", str(error)
        rows.append({"name": name, "ready": ready, "version": version, "note": note})
    return rows


def availability(name: str) -> Availability:
    return find_solver(name).availability()


def has_deck(name: str) -> bool:
    return isinstance(find_solver(name), DeckSolver)


def prepare(name: str, notify: Callable[[str], None]) -> None:
    """Let it do, once, what many runs in parallel would otherwise each do."""
    if hook := getattr(find_solver(name), "prepare", None):
        hook(notify)


class ReadySolver:
    """One that can run here, for bare models. As in any run, it gets none that it refuses."""

    def __init__(self, name: str) -> None:
        self.name = name
        self._solver, self.version = ready_solver(name)

    def refusals(self, model: Model) -> list[str]:
        return self._solver.refusals(model)

    def solution(self, model: Model, job: Job) -> Solution:
        require_fit(self.name, self._solver, model)
        return self._solver.trace(model, job)

    def modes(self, model: Model, count: int, job: Job) -> Modes:
        require_fit(self.name, self._solver, model)
        return self._solver.buckle(model, count, job)
