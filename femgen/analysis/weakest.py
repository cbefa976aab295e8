"""The imperfections with which a member is weakest, chosen on a coarse mesh for any finer one.

The built-in solver chooses, whichever solver runs the case, so that all get the same member.
"""

import math
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from femgen.analysis.branching import Branch
from femgen.analysis.jobs import Notify, Progress, job_for
from femgen.analysis.omissions import omission_warnings
from femgen.analysis.registry import find_solver
from femgen.analysis.resolution import resolved
from femgen.analysis.search import Search, Stopped
from femgen.analysis.shaping import Shapes
from femgen.case import Case, load
from femgen.case.schema import PRESETS, Analysis
from femgen.model import Floats, Model
from femgen.results.limits import first_peak, load_at
from femgen.results.trials import Trials

_SAME_PEAK = 0.95
"""Of a trial's collapse: a peak above this, on another mesh or solver, is that collapse."""


@dataclass(frozen=True)
class Weakest:
    shapes: Shapes
    """On the trials' mesh."""
    branch: Branch
    trials: Trials

    @property
    def collapse_above(self) -> float:
        """For a `Job`. A member whose path dips is followed all the way on every mesh."""
        if self.trials.capacity is None or self.trials.first_peak is not None:
            return math.inf
        return _SAME_PEAK * self.trials.capacity

    def on(self, shapes: Shapes) -> Model:
        """The same member on another mesh, where a buckling mode may have come out reversed."""
        senses = dict(self.trials.senses)
        for name in shapes.unsigned if shapes is not self.shapes else ():
            if name.startswith("modes"):
                senses[name] *= 1 if _likeness(name, self.shapes, shapes) >= 0 else -1
        return shapes.model(senses)


class Interrupted(KeyboardInterrupt):
    def __init__(self, weakest: Weakest) -> None:
        self.weakest = weakest


def trial_serves(case: Case) -> bool:
    """Whether the weakest trial is the very run that the case asks for."""
    return case.solver == "builtin" and _trial_case(case) is case


def find_weakest(
    shapes: Shapes, notify: Notify, progress: Progress | None = None, *, thorough: bool = True
) -> Weakest:
    """Unless `thorough`, only the senses are wanted: neither forces nor warnings."""
    case = _trial_case(shapes.case)
    if case.mesh != shapes.case.mesh or shapes.case.solver != "builtin":
        shapes = Shapes.of(*resolved(case), notify)
    if len(shapes.bows) > 1 or shapes.unsigned:
        notify("Trying the imperfections' planes and senses on a coarse mesh.")
    job = replace(job_for(case, Path(), progress, notify), until=frozenset({"strain"}))
    search = Search(shapes, find_solver("builtin"), job)
    try:
        search.run(for_shear=thorough)
        warnings = [*_doubts(search), *omission_warnings(search)] if thorough else []
    except Stopped as stopped:
        trials = Trials(len(search.tried), dict(stopped.senses))
        raise Interrupted(Weakest(shapes, stopped.branch, trials)) from None
    return Weakest(shapes, search.branch, _summary(search, warnings))


def _trial_case(case: Case) -> Case:
    """On the draft mesh or a coarser one, and with no setting that would cut a trial short."""
    asked, usual, draft = case.analysis, Analysis(), PRESETS["draft"]
    density = case.mesh.density
    finer = density.web_elements > draft.web_elements or (
        density.web_elements / density.aspect > 1.5 * draft.web_elements / draft.aspect
    )
    changes: dict[str, object] = {"mesh": {"preset": "draft"}} if finer else {}
    if asked.max_steps < usual.max_steps or asked.time_limit or asked.step > usual.step:
        changes["analysis.max_steps"] = max(asked.max_steps, usual.max_steps)
        changes |= {"analysis.time_limit": None, "analysis.step": min(asked.step, usual.step)}
    if case.solver != "builtin":
        changes |= {"solver": "builtin", "analysis.step": usual.step}
    return load(case, changes)


def _summary(search: Search, warnings: list[str]) -> Trials:
    weakest, branch = search.weakest, search.branch
    path, strained = branch.solution.path, branch.limits.get("strain")
    others = [own for own in search.bows if own.bow != weakest.bow]
    shortening = None
    if strained is not None and path.strain is not None:
        limit = search.shapes.case.analysis.strain_limit
        shortening = float(np.interp(limit, np.maximum.accumulate(path.strain), path.shortening))
    return Trials(
        count=len(search.tried),
        senses=dict(weakest.senses),
        capacity=weakest.load if weakest.settled else None,
        first_peak=first_peak(path),
        bifurcation=branch.bifurcation or branch.limits.get("bifurcation"),
        first_yield=load_at(path, path.utilisation, 1),
        strain_shortening=shortening,
        shear=max((own.shear or 0 for own in others), default=None),
        rivet_force=max((own.rivet_force or 0 for own in others), default=None),
        warnings=warnings,
    )


def _doubts(search: Search) -> list[str]:
    if search.weakest.settled or len(search.tried) == 1:
        return []
    return [
        f"The weakest imperfections are not known for certain: the trial of those chosen found no"
        f" limit above {search.weakest.load / 1e3:.1f} kN, because {search.branch.solution.stop}."
        " Give each a sign, and compare."
    ]


def _likeness(name: str, coarse: Shapes, fine: Shapes) -> float:
    from scipy.spatial import KDTree

    nearest = KDTree(fine.straight.nodes).query(coarse.straight.nodes)[1]
    motion: Floats = fine.waves[name].motion[nearest]
    return float(np.sum(motion * coarse.waves[name].motion))
