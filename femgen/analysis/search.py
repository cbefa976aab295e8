"""The weakest combination of the imperfections' senses, found by trial runs on one mesh."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations

from femgen.analysis.branching import Branch, follow_patiently
from femgen.analysis.registry import require_fit
from femgen.analysis.shaping import Shapes
from femgen.analysis.symmetry import Symmetries
from femgen.imperfections.waves import BOWS, Senses
from femgen.model import Model
from femgen.results import forces
from femgen.results.peak import PRECISION, find_collapse
from femgen.solver import Job, Solver

_CONTENDING = 0.02
"""How much more another bow may gain from reversed waves than the weakest bow did."""
_LARGEST_GAIN = 0.05
"""What a bow's trial allows for, before that gain is known."""
_NEAR = 0.99
"""Of the weakest collapse: from a peak above this, no recovery could matter."""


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

    def run(self, for_shear: bool) -> None:
        """Every bow; then the other waves, for as many bows as might win by them."""
        # What the connectors carry is largest at the peak of a bow in their plane.
        whole = {"xy"[plane] for plane in forces.open_planes(self.shapes.straight) if for_shear}
        for bow in self.shapes.bows:
            margin = math.inf if whole & bow.keys() else _CONTENDING + _LARGEST_GAIN
            self.bows.append(self._attempt({**bow, **self.shapes.drawn}, margin))
        # The bars' bow adds to nothing else; the waves of a chord meet in the same steel.
        of_chords = [name for name in self.shapes.unsigned if name != "lacing"]
        reversals = [*combinations(of_chords, 1), *combinations(of_chords, 2)]
        first = self.weakest.load
        for trial in sorted(self.bows, key=lambda own: own.load):
            if trial.load / first <= _CONTENDING + first / self.weakest.load:
                self._descend(trial, reversals)
        if "lacing" in self.shapes.unsigned:
            self._descend(self.weakest, [("lacing",)])

    def load_of(self, model: Model, ceiling: float) -> Trial:
        """Of a model that is no candidate."""
        return self._solve({}, model, ceiling, ceiling)[0]

    def _descend(self, trial: Trial, reversals: Sequence[tuple[str, ...]]) -> None:
        """Until no reversal makes it weaker."""
        waiting = list(reversals)
        while waiting:
            reversed_ = {name: -trial.senses[name] for name in waiting.pop(0)}
            other = self._attempt({**trial.senses, **reversed_}, trial.load / self.weakest.load - 1)
            if _is_weaker(other, trial):
                trial, waiting = other, list(reversals)

    def _attempt(self, senses: Senses, margin: float) -> Trial:
        """Follow it as far as `margin` above the weakest so far."""
        least = self.weakest.load if self.tried else math.inf
        ceiling = (1 - PRECISION) * (1 + max(margin, 0)) * least
        trial, branch = self._solve(senses, self.shapes.model(senses), ceiling, _NEAR * least)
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
