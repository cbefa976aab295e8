"""Putting a solver through the problems."""

import os
import re
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, Literal

from femgen.analysis.installed import ReadySolver
from femgen.errors import FemgenError, InputError
from femgen.solver import Job
from femgen.verification.conformance.columns import columns
from femgen.verification.conformance.problems import Answer, KnownProblem, problems


@dataclass(frozen=True)
class Finding:
    problem: str
    status: Literal["passed", "failed", "refused", "not given"]
    """To refuse a model, or to leave out an optional quantity, is no fault."""
    quantity: str = ""
    found: float | None = None
    expected: float | None = None
    difference: float | None = None
    tolerance: float | None = None
    reason: str = ""


@dataclass(frozen=True)
class Report:
    solver: str
    version: str
    findings: list[Finding]

    @property
    def passed(self) -> bool:
        """Nothing failed, and not everything was refused."""
        statuses = {finding.status for finding in self.findings}
        return "passed" in statuses and "failed" not in statuses

    def to_dict(self) -> dict[str, Any]:
        """What `femgen solvers --check --json` prints."""
        return asdict(self) | {"passed": self.passed}


def check_solver(
    name: str,
    *,
    against: str | None = None,
    out: str | os.PathLike[str] | None = None,
    notify: Callable[[str], None] | None = None,
) -> Report:
    """Run small problems whose answers theory gives.

    `against` names a second solver, whose loads for four laced columns this one must match.
    `out` is a new folder in which to keep the solvers' files.
    """
    solver = ReadySolver(name)
    chosen = problems() + (columns(ReadySolver(against)) if against else [])
    say = notify or Job.notify
    findings: list[Finding] = []
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        root = Path(scratch) if out is None else _new_folder(Path(out))
        for problem in chosen:
            say(f"Running: {problem.name}")
            folder = root / re.sub(r"\W+", "-", problem.name.lower())
            folder.mkdir()
            findings += _findings(solver, problem, Job(folder, notify=say))
    return Report(name, solver.version, findings)


def _new_folder(path: Path) -> Path:
    try:
        path.mkdir(parents=True, exist_ok=True)
        if any(path.iterdir()):
            raise InputError(f"--out: {path} holds files. Choose a new or an empty folder.")
    except OSError as error:
        raise InputError(f"--out: {path} cannot be written ({error.strerror}).") from error
    return path.resolve()


def _findings(solver: ReadySolver, problem: KnownProblem, job: Job) -> Iterator[Finding]:
    try:
        if refusals := solver.refusals(problem.model):
            yield Finding(problem.name, "refused", reason="; ".join(refusals))
            return
        for answer in problem.ask(solver, problem.model, job):
            yield _judged(problem.name, answer)
    except FemgenError as error:
        yield Finding(problem.name, "failed", reason=str(error))
    except Exception as error:  # A plug-in's crash is a finding too.
        yield Finding(problem.name, "failed", reason=f"{type(error).__name__}: {error}")


def _judged(problem: str, answer: Answer) -> Finding:
    if answer.found is None:
        return Finding(problem, "not given", answer.quantity)
    found, expected = float(answer.found), float(answer.expected)
    difference = found / expected - 1
    if not abs(difference) < float("inf"):
        return Finding(problem, "failed", answer.quantity, reason="it is not a number")
    passed = abs(difference) <= answer.tolerance
    figures = (found, expected, difference, answer.tolerance)
    return Finding(problem, "passed" if passed else "failed", answer.quantity, *figures)
