"""Finding solvers through the entry-point group `femgen.solvers`."""

from functools import cache
from importlib.metadata import EntryPoint, entry_points

from femgen.errors import SolverUnavailable
from femgen.model import Model
from femgen.solver import Solver


@cache
def _registered() -> dict[str, EntryPoint]:
    return {entry.name.lower(): entry for entry in entry_points(group="femgen.solvers")}


def solver_names() -> list[str]:
    """Of those installed, the built-in one first."""
    return sorted(_registered(), key=lambda name: (name != "builtin", name))


def find_solver(name: str) -> Solver:
    """The solver of that name, ready or not."""
    entry = _registered().get(name.strip().lower())
    if entry is None:
        known = ", ".join(sorted(_registered())) or "none (install femgen with pip)"
        raise SolverUnavailable(f"solver: there is no solver {name!r}. Installed: {known}.")
    try:
        solver: Solver = entry.load()()
    except Exception as error:  # A stranger's broken plug-in must not take the others down.
        raise SolverUnavailable(
            f"solver: {name!r} is registered but fails to load ({error}). Reinstall its package."
        ) from error
    return solver


def ready_solver(name: str) -> tuple[Solver, str]:
    """The solver of that name and its version. Raises unless it can run on this machine."""
    solver = find_solver(name)
    state = solver.availability()
    if not state.ready:
        raise SolverUnavailable(f"solver: {name} is not ready. {state.note}")
    return solver, state.version


def require_fit(name: str, solver: Solver, model: Model) -> None:
    """Raise unless the solver can represent all of the model."""
    if refusals := solver.refusals(model):
        raise SolverUnavailable(
            f"solver: {name} cannot represent this model: {'; '.join(refusals)}."
            " Choose another with --solver."
        )
