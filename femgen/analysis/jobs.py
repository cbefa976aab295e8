"""What a solver is told about one analysis of a case."""

from collections.abc import Callable
from pathlib import Path

from femgen.case import Case, dump
from femgen.resources import granted_cores
from femgen.solver import Job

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
