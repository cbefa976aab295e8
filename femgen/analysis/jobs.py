"""What a solver is told about one analysis of a case."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from femgen.case import Case, dump
from femgen.enclosure import Facts, enclose
from femgen.model import Model
from femgen.resources import granted_cores
from femgen.solver import DeckSolver, Job

Progress = Callable[[int, float], None]
Notify = Callable[[str], None]


def job_for(
    case: Case, folder: Path, progress: Progress | None = None, notify: Notify | None = None
) -> Job:
    settings = case.analysis
    return Job(
        folder=folder,
        progress=progress or Job.progress,
        notify=notify or Job.notify,
        threads=settings.threads or granted_cores(),
        step=settings.step,
        max_steps=settings.max_steps,
        time_limit=settings.time_limit,
        options=settings.options.get(case.solver, {}),
        case_text=dump(case),
        strain_limit=settings.strain_limit,
    )


def with_enclosure(job: Job, solver: object, model: Model, facts: Facts | None = None) -> Job:
    """The job for a deck that gives `read` this model back, and these facts or the job's own."""
    if not isinstance(solver, DeckSolver):
        return job
    return replace(job, case_text=enclose(job.case_text, model, facts))
