"""Tracing a path that the member can really take, which turns off at every bifurcation."""

from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from femgen.analysis.jobs import with_enclosure
from femgen.enclosure import Facts
from femgen.model import Floats, Model
from femgen.results.limits import limits_of
from femgen.solver import Job, Solution, Solver

# The slope of each further trigger. The first is that of a bow of L/30 000: it chooses the branch,
# and costs a column about 1 %.
_TRIGGERS = (1e-4, 3e-4, 1e-3)
_SHORTER_STEPS = 0.4


@dataclass(frozen=True)
class Branch:
    model: Model
    """With its triggers."""
    solution: Solution
    limits: dict[str, float]
    bifurcation: float | None = None
    """The load at which the path first turned off."""

    @property
    def load(self) -> float:
        """The capacity in N or, where no limit was reached, what it is known to exceed."""
        return min(self.limits.values(), default=float(np.max(self.solution.path.load)))


def follow(solver: Solver, model: Model, job: Job, facts: Facts | None = None) -> Branch:
    """Trace, and again with the critical mode as a tiny imperfection while a bifurcation governs.

    With a solver that does not give that mode, the bifurcation stays among the limits. A deck
    carries the `facts`.
    """
    counts: Counter[str] = Counter()
    tried: list[Branch] = []
    trigger = np.zeros_like(model.nodes)
    for slope in (*_TRIGGERS, None):
        shaped = replace(model, nodes=model.nodes + trigger) if tried else model
        own = replace(job, until=job.until | {"bifurcation"}) if slope else job
        solution = solver.trace(shaped, with_enclosure(own, solver, shaped, facts))
        counts.update(solution.statistics)
        limits = limits_of(solution, job.strain_limit)
        first = tried[0].limits["bifurcation"] if tried else None
        tried.append(Branch(shaped, solution, limits, first))
        governs = limits.get("bifurcation") == tried[-1].load < job.ceiling
        if not (governs and slope and solution.critical_mode is not None) or solution.interrupted:
            break
        mode = solution.critical_mode * [1, 1, 0]
        trigger = trigger + mode * slope / _steepest(model, mode)
    last = tried[-1]
    if len(tried) > 1 and not last.limits and not solution.interrupted and last.load < job.ceiling:
        return tried[-2]
    totals = {key: counts[key] for key in ("iterations", "factorisations") if key in counts}
    return replace(last, solution=replace(solution, statistics={**solution.statistics, **totals}))


def follow_patiently(solver: Solver, model: Model, job: Job) -> Branch:
    """Once more in shorter steps, if the path is lost before any limit and with steps to spare."""
    branch = follow(solver, model, job)
    ended = branch.limits or branch.load > job.ceiling or branch.solution.interrupted
    if ended or job.time_limit or len(branch.solution.path.load) > job.max_steps // 2:
        return branch
    again = follow(solver, model, replace(job, step=_SHORTER_STEPS * job.step))
    further = again.limits or again.load > branch.load or again.solution.interrupted
    return again if further else branch


def _steepest(model: Model, motion: Floats) -> float:
    """The largest slope that a motion gives any shell's edge."""
    ahead = np.roll(model.shells.nodes, 1, axis=1)
    rise, run = (
        np.linalg.norm(own[model.shells.nodes] - own[ahead], axis=2)
        for own in (motion, model.nodes)
    )
    return float((rise / run).max())
