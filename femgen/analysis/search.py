"""The weakest combination of the imperfections' senses, found by trial runs on one mesh."""

import math
from dataclasses import dataclass, replace

from femgen.analysis.branching import Branch, follow_patiently
from femgen.analysis.registry import require_fit
from femgen.analysis.shaping import Shapes
from femgen.analysis.symmetry import Symmetries
from femgen.imperfections.waves import BOWS, Senses
from femgen.model import Model
from femgen.results import forces
from femgen.results.peak import PRECISION, find_collapse
from femgen.solver import Job, Solver

# A bow that is within this of the weakest may yet be the weakest with other waves.
_CONTENDING = 0.05


@dataclass(frozen=True)
class Trial:
    """In N."""

    senses: Senses
    load: float
    """The capacity or, unless `settled`, what it is known to exceed."""
    settled: bool
    shear: float | None
    rivet_force: float | None

    @property
    def bow(self) -> Senses:
        return {name: sense for name, sense in self.senses.items() if name in BOWS}


class Stopped(KeyboardInterrupt):
    """Ctrl-C, with the path that it cut short."""

    def __init__(self, senses: Senses, branch: Branch) -> None:
        self.senses, self.branch = senses, branch


class Search:
    """No model is solved twice, nor the mirror image of one, nor further than it matters."""

    def __init__(self, shapes: Shapes, solver: Solver, job: Job) -> None:
        require_fit("builtin", solver, shapes.straight)
        self.shapes, self._solver, self._job = shapes, solver, job
        self._symmetries = Symmetries(shapes.straight)
        self.tried: dict[int, Trial] = {}
        self.bows: list[Trial] = []
        """One for each bow, with the other waves as drawn."""
        self.weakest: Trial
        self.branch: Branch
        """The weakest's path."""

    def run(self, to_each_peak: bool) -> None:
        """Every bow; then, for those that contend, the other waves reversed one at a time."""
        for bow in self.shapes.bows:
            # The shear in x is largest at the peak of a bow in x.
            margin = math.inf if to_each_peak and "x" in bow else _CONTENDING
            self.bows.append(self._attempt({**bow, **self.shapes.drawn}, margin))
        least = self.weakest.load
        contenders = {id(own): own for own in self.bows if own.load <= (1 + _CONTENDING) * least}
        for trial in sorted(contenders.values(), key=lambda own: own.load):
            self._descend(trial)

    def load_of(self, model: Model, ceiling: float) -> Trial:
        """Of a model that is no candidate."""
        return self._solve({}, model, ceiling, ceiling)[0]

    def _descend(self, trial: Trial) -> None:
        names = self.shapes.unsigned
        waiting = list(names)
        while waiting:
            name = waiting.pop(0)
            margin = trial.load / self.weakest.load - 1
            other = self._attempt({**trial.senses, name: -trial.senses[name]}, margin)
            if _is_weaker(other, trial):
                trial, waiting = other, [own for own in names if own != name]

    def _attempt(self, senses: Senses, margin: float) -> Trial:
        """Follow it as far as `margin` above the weakest so far."""
        least = self.weakest.load if self.tried else math.inf
        ceiling = (1 - PRECISION) * (1 + margin) * least
        trial, branch = self._solve(senses, self.shapes.model(senses), ceiling, least)
        if branch and (len(self.tried) == 1 or _is_weaker(trial, self.weakest)):
            self.weakest, self.branch = trial, branch
        return trial

    def _solve(
        self, senses: Senses, model: Model, ceiling: float, collapse_above: float
    ) -> tuple[Trial, Branch | None]:
        if (kind := self._symmetries.kind(model)) in self.tried:
            return self.tried[kind], None
        job = replace(self._job, ceiling=ceiling, collapse_above=collapse_above)
        branch = follow_patiently(self._solver, model, job)
        if branch.solution.interrupted:
            raise Stopped(senses, branch)
        path, fields = branch.solution.path, branch.solution.fields
        self.tried[kind] = Trial(
            senses,
            branch.load,
            bool(branch.limits),
            forces.largest_shear(branch.model, path, find_collapse(path).index, fields),
            forces.rivet_force(branch.model, fields),
        )
        return self.tried[kind], branch


def _is_weaker(trial: Trial, other: Trial) -> bool:
    """By more than the precision of a peak, so that rounding never decides."""
    return trial.load < (1 - PRECISION) * other.load
