"""Solving many cases, each distinct one once, with a journal from which to resume."""

import contextlib
import hashlib
import json
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path

from femgen.analysis.installed import ReadySolver
from femgen.analysis.running import run
from femgen.case import Case, dump
from femgen.members import member_of
from femgen.study.workers import Lost, run_all
from femgen.study.workers.child import cpu_seconds, tell
from femgen.version import __version__


@dataclass(frozen=True)
class Run:
    """What is kept of a result."""

    status: str
    peak_load_kN: float | None = None
    bifurcation_load_kN: float | None = None
    failure: str | None = None
    elements: int | None = None
    cpu_seconds: float | None = None
    warnings: list[str] = field(default_factory=list)


class Runs:
    """The runs of one solver. `runs[case]` is there once `solve` has had that case."""

    def __init__(self, solver: str) -> None:
        self.solver, self.solver_version = solver, ReadySolver(solver).version
        self._done: dict[str, Run] = {}

    def __getitem__(self, case: Case) -> Run:
        return self._done[self._key(case)]

    def resume(self, journal: Path) -> None:
        """Take over the peaks that the same versions found for the same cases."""
        for line in journal.read_text(encoding="utf-8", errors="replace").splitlines():
            # The last line may have been cut short; its case is then solved again.
            with contextlib.suppress(ValueError, TypeError, KeyError):
                entry = json.loads(line)
                if (earlier := Run(**entry["run"])).status == "peak":
                    self._done[entry["key"]] = earlier

    def solve(
        self,
        cases: Sequence[Case],
        jobs: int | None,
        journal: Path | None,
        notify: Callable[[str], None],
    ) -> list[Run]:
        """Returns a run for each distinct case."""
        distinct = {self._key(case): case for case in reversed(cases)}
        waiting = [case for key, case in distinct.items() if key not in self._done]
        # The largest go first, so that no worker is left alone with one at the end.
        waiting.sort(key=lambda case: member_of(case).estimated_shells(), reverse=True)
        kept = len(distinct) - len(waiting)
        notify(f"Solving {len(waiting)} distinct cases" + (f"; {kept} are kept." if kept else "."))
        outcomes = run_all(_solve, waiting, jobs=jobs, solvers=[self.solver], notify=notify)
        with contextlib.closing(outcomes):
            for count, (case, outcome) in enumerate(outcomes, start=1):
                if isinstance(outcome, Lost):
                    outcome = Run("failed", warnings=[f"No capacity: {outcome.reason}"])
                key, peak = self._key(case), outcome.peak_load_kN
                self._done[key] = outcome
                if journal is not None:
                    entry = {"key": key, "name": case.name, "run": asdict(outcome)}
                    with journal.open("a", encoding="utf-8") as file:
                        file.write("\n" + json.dumps(entry))
                found = outcome.status if peak is None else f"{peak:.1f} kN"
                notify(f"[{count}/{len(waiting)}] {case.name}, {mesh_name(case)} mesh: {found}")
        return [self._done[key] for key in distinct]

    def _key(self, case: Case) -> str:
        """The same for cases that differ only in name, such as the loadings of one column."""
        text = dump(case.model_copy(update={"name": "specimen"}))
        return hashlib.sha256(f"{__version__} {self.solver_version} {text}".encode()).hexdigest()


def mesh_name(case: Case) -> str:
    mesh = case.mesh
    return "custom" if mesh.web_elements or mesh.aspect else mesh.preset


def _solve(case: Case) -> Run:
    started = cpu_seconds()
    result = run(case, notify=tell)
    return Run(
        status=result.status,
        peak_load_kN=result.peak_load_kN,
        bifurcation_load_kN=result.bifurcation_load_kN,
        failure=result.failure,
        elements=result.elements,
        cpu_seconds=round(cpu_seconds() - started, 1),
        warnings=result.warnings,
    )
