"""Carrying a study out, here or on Slurm, and the estimate that comes before."""

import time
from collections.abc import Callable, Generator, Mapping
from contextlib import closing
from dataclasses import asdict, dataclass, replace
from typing import Any, Literal

from femgen.analysis.installed import availability
from femgen.errors import FemgenError, InputError, SolverUnavailable
from femgen.study import claims, cost, local, table
from femgen.study import slurm as scheduler
from femgen.study.analyses import Task
from femgen.study.file import Slurm, StudyFile, StudySource, read_study
from femgen.study.ledger import Redo, outstanding
from femgen.study.planning import Plan, Row, make_plan
from femgen.study.progress import Status, status, survey
from femgen.study.reasons import kinds_of
from femgen.study.store import Location, Store
from femgen.units import Units

Progress = Callable[[int, int], None]
Notify = Callable[[str], None]

_TABLE_EVERY = 30.0
"""Seconds between refreshes of results.csv in a running study, at the least."""


@dataclass(frozen=True)
class Estimate:
    """What a study would do. The costs are those of the cases still `to_run`."""

    name: str
    cases: int
    invalid: list[dict[str, Any]]
    """For each case that cannot be built: its `name`, its varied keys and the `reason`."""
    to_run: int
    core_hours: float
    measured: bool
    """Whether the time is scaled from results that the folder holds already."""
    disk_MB: float
    memory_MB: float
    """Of one worker, for the largest case."""
    warnings: list[str]

    def to_dict(self) -> dict[str, Any]:
        """What `femgen study --dry-run --json` prints."""
        return asdict(self)

    @property
    def problems(self) -> list[dict[str, Any]]:
        return kinds_of([(case["name"], case["reason"]) for case in self.invalid])


def plan(
    study: StudySource,
    out: Location | None = None,
    *,
    solver: str | None = None,
    overrides: Mapping[str, Any] | None = None,
    analyses: list[str] | None = None,
    timeout: float | str | None = None,
    keep: bool = False,
    retry: bool = False,
    refresh: bool = False,
) -> Estimate:
    """Validate every case and estimate what `run` would cost. Writes nothing."""
    store = None if out is None else Store.existing(out)
    file, made = planned(study, solver, overrides, analyses=analyses, timeout=timeout)
    versions, unready = _solvers(made)
    made = replace(made, solver_versions=versions)
    left, corrections = outstanding(made, store, Redo(refresh, retry, keep, file.timeout))
    costs = cost.Costs.learnt_from(made, store)
    work = [(row, task.analysis) for row, tasks in left for task in tasks]
    return Estimate(
        name=made.name,
        cases=len(made.rows),
        invalid=[{"name": r.name, **r.varied, "reason": r.reason} for r in made.rows if not r.id],
        to_run=len(left),
        core_hours=sum(costs.seconds(*task) for task in work) / 3600,
        measured=all((r.solver, a) in costs.measured or a == "design" for r, a in work),
        disk_MB=sum(cost.disk_bytes(*task, keep) for task in work) / 2**20,
        memory_MB=max((cost.memory_bytes(row) for row, _ in left), default=0) / 2**20,
        warnings=unready + corrections + made.warnings,
    )


def run(
    study: StudySource,
    out: Location,
    *,
    jobs: int | None = None,
    executor: Literal["local", "slurm"] = "local",
    solver: str | None = None,
    overrides: Mapping[str, Any] | None = None,
    analyses: list[str] | None = None,
    timeout: float | str | None = None,
    keep: bool = False,
    retry: bool = False,
    refresh: bool = False,
    units: str = "si",
    slurm: Mapping[str, Any] | None = None,
    wait: bool = True,
    progress: Progress | None = None,
    notify: Notify | None = None,
) -> Status:
    """Compute what the folder `out` still lacks of a study, and write its results.csv.

    `study` is a file or a mapping. `overrides` sets dotted keys in every case. `analyses`,
    `timeout` and the keys of `slurm` take the place of the study's own. `keep` retains a run
    folder for each case, with its report in `units`; `retry` repeats cases without a capacity, and
    `refresh` those computed by another version. `progress` gets the number of analyses that have
    ended and their total.
    """
    if executor not in ("local", "slurm"):
        raise InputError(f"executor: there is no {executor!r}; choose local or slurm.")
    if jobs is not None and jobs < 1:
        raise InputError(f"jobs: expected at least 1, not {jobs}.")
    if executor == "slurm":
        scheduler.require_slurm(str(Store(out).path))
    units = Units.named(units).value
    progress, notify = progress or (lambda done, total: None), notify or (lambda message: None)
    store = Store.existing(out)
    file, made = planned(study, solver, overrides, analyses=analyses, timeout=timeout, slurm=slurm)
    versions, unready = _solvers(made)
    # With set-up lines or a container, the nodes' solver need not be the login node's.
    elsewhere = executor == "slurm" and bool(file.slurm.setup or file.slurm.python)
    made = replace(made, solver_versions={} if elsewhere else versions)
    redo = Redo(refresh, retry, keep, file.timeout)
    left, corrections = outstanding(made, store, redo)
    if left and unready and not elsewhere:
        if outstanding(made, store, replace(redo, suspect=False))[0]:
            raise SolverUnavailable(unready[0])
        # A finished study still gives its table on a machine that lacks its solver.
        notify(f"Warning: {len(left)} suspect result(s) of femgen 0.1 stay, as {unready[0]}")
        left, corrections = [], []
    store = Store.create(out)
    made.save(store)
    for correction in corrections:
        notify(correction)
    for warning in made.warnings if left else ():
        notify(f"Warning: {warning}")
    if executor == "slurm":
        _submit(store, made, left, file.slurm, file.timeout, keep, units, notify)
        return _follow(store, made, progress, notify) if wait else finish(store, made, 0)
    tasks = [task for _, tasks in left for task in tasks]
    jobs = jobs or cost.default_jobs([row for row, _ in left])
    ends = local.work(
        store, tasks, jobs=jobs, timeout=file.timeout, keep=keep, units=units, notify=notify
    )
    return finish(store, made, see_through(store, ends, len(tasks), progress))


def planned(
    study: StudySource, solver: str | None, overrides: Mapping[str, Any] | None, **flags: Any
) -> tuple[StudyFile, Plan]:
    read = read_study(study, {k: v for k, v in flags.items() if v is not None})
    made = make_plan(read, dict(overrides or {}) | ({"solver": solver} if solver else {}))
    if taken := sorted(set(made.rows[0].varied) & table.RESERVED - {"name", "solver"}):
        raise InputError(f"{taken[0]} is a column of the results; give that label another name.")
    made.warnings.extend(
        f"{label} is a column of the results, so that label is in `{table.heading_of(label)}`."
        for label in made.rows[0].varied
        if table.heading_of(label) != label
    )
    return read.file, made


def see_through(
    store: Store, ends: Generator[bool, None, None], total: int, progress: Progress | None
) -> int:
    """Count the tasks computed here, keeping results.csv fresh whatever ends the work."""
    computed, due = 0, time.monotonic() + _TABLE_EVERY
    progress = progress or (lambda done, total: None)
    progress(0, total)
    try:
        with closing(ends):
            for count, here in enumerate(ends, start=1):
                computed += here
                progress(count, total)
                if (now := time.monotonic()) > due:
                    status(store.path)
                    due = now + max(_TABLE_EVERY, 50 * (time.monotonic() - now))
    except (KeyboardInterrupt, FemgenError):
        status(store.path)
        raise
    return computed


def finish(store: Store, made: Plan, computed: int) -> Status:
    found = status(store.path)
    if Plan.saved_in(store).rows != made.rows:
        found = survey(store, made, write=False)
        found.warnings.append(
            "Another study has since been started in this folder, and results.csv is now that"
            " one's. No result is lost: give this command again for this study's table."
        )
    return replace(found, computed=computed)


def _solvers(made: Plan) -> tuple[dict[str, str], list[str]]:
    """The version of each solver that is ready, and a message for each that is not."""
    names = {row.solver for row in made.rows if row.id} if made.analyses != ["design"] else set()
    states = {name: availability(name) for name in sorted(names)}
    return (
        {name: state.version for name, state in states.items() if state.ready},
        [f"solver: {name} is not ready. {s.note}" for name, s in states.items() if not s.ready],
    )


def _submit(
    store: Store,
    made: Plan,
    left: list[tuple[Row, list[Task]]],
    settings: Slurm,
    timeout: float | None,
    keep: bool,
    units: str,
    notify: Notify,
) -> None:
    taken = {key for keys in scheduler.in_queue(store).values() for key in keys}
    taken |= {key for key, claim in claims.running(store).items() if claim.slurm_task is None}
    free = [(row, [task for task in tasks if task.key not in taken]) for row, tasks in left]
    free = [(row, tasks) for row, tasks in free if tasks]
    if len(free) < len(left):
        notify(f"{len(left) - len(free)} case(s) are queued or running already.")
    if not free:
        return
    packing = scheduler.pack(free, cost.Costs.learnt_from(made, store), settings)
    if packing.longest > 60 * packing.minutes:
        notify(
            f"A task may need {packing.longest / 60:.0f} min and has {packing.minutes}. What it"
            " leaves is submitted by the same command again."
        )
    scheduler.submit(
        store, made.name, packing, settings, timeout=timeout, keep=keep, units=units, notify=notify
    )


def _follow(store: Store, made: Plan, progress: Progress, notify: Notify) -> Status:
    """Wait for the queue to empty, asking ever less often."""
    pause = 0.5
    while True:
        started = time.monotonic()
        found = survey(store, made, write=False, cautions=False)
        progress(found.done + found.failed, found.cases - found.invalid)
        if found.warnings:
            notify(found.warnings[0])
        elif not found.slurm_jobs:
            break
        time.sleep(max(pause, 20 * (time.monotonic() - started)))
        pause = min(1.2 * pause, 60.0)
    found = finish(store, made, 0)
    if found.waiting:
        found.warnings.append(
            f"The tasks ended with {found.waiting} case(s) left; {store.path / 'slurm'} has their"
            " logs. The same command submits what is left."
        )
    return found
