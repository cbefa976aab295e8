"""From a case to the model that a solver gets."""

from contextlib import suppress
from dataclasses import replace

from femgen.analysis.jobs import Notify
from femgen.analysis.registry import find_solver
from femgen.analysis.resolution import refinement_notes, resolved
from femgen.analysis.shaping import Shapes
from femgen.analysis.weakest import Weakest, find_weakest
from femgen.case import Case, CaseSource, load
from femgen.errors import SolverUnavailable
from femgen.model import Model
from femgen.results.trials import Trials
from femgen.solver import Job, Solver


def build(case: CaseSource, *, perfect: bool = False, notify: Notify | None = None) -> Model:
    """The shell model, with its imperfections and residual stresses unless `perfect`.

    Choosing the imperfections' senses may take small analyses, of which `notify` hears.
    """
    case, solver = load(case), None
    with suppress(SolverUnavailable):  # A model can be had for a solver that is elsewhere.
        solver = find_solver(case.solver)
    if perfect:
        return resolved(case, solver)[1]
    shapes = shapes_for(case, solver, notify)
    if len(shapes.bows) == 1 and not shapes.unsigned:
        return shapes.model({**shapes.bows[0], **shapes.drawn})
    return find_weakest(shapes, notify or Job.notify, thorough=False).on(shapes)


def needs_finer_mesh(case: Case) -> bool:
    """Whether its solver gets a finer mesh than the case asks for."""
    return resolved(case, find_solver(case.solver))[0].mesh != case.mesh


def shapes_for(case: Case, solver: Solver | None, notify: Notify | None) -> Shapes:
    return Shapes.of(*resolved(case, solver), notify or Job.notify)


def trials_for(case: Case, shapes: Shapes, weakest: Weakest) -> Trials:
    """All that was found out on the way from this case to its model."""
    return replace(weakest.trials, notes=refinement_notes(case, shapes.case))
