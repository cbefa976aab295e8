"""Working through tasks on this machine. A Slurm task does the same with its share."""

import contextlib
import json
import signal
import tempfile
import threading
import time
from collections.abc import Callable, Generator, Iterator, Sequence
from pathlib import Path

from femgen.study.analyses import Analyser, Task, failure
from femgen.study.claims import Claims
from femgen.study.store import Record, Store
from femgen.study.workers import Lost, run_all


def work(
    store: Store,
    tasks: Sequence[Task],
    *,
    jobs: int,
    timeout: float | None,
    keep: bool,
    notify: Callable[[str], None] | None,
    units: str = "si",
    slurm_task: str | None = None,
) -> Generator[bool, None, None]:
    """Yield as each task ends: True if it was computed here, False if by another command."""
    solvers = sorted({json.loads(t.case)["solver"] for t in tasks if t.analysis != "design"})
    with Claims(store, slurm_task) as claims, tempfile.TemporaryDirectory("-femgen") as scratch:
        analyse = Analyser(Path(scratch), store.path if keep else None, units)
        told = False
        while tasks:
            share = _Share(store, claims)
            outcomes = run_all(
                analyse, share.of(tasks), jobs=jobs, timeout=timeout, solvers=solvers, notify=notify
            )
            with contextlib.closing(outcomes):
                for task, outcome in outcomes:
                    keep_outcome(store, task, outcome, timeout)
                    claims.release(task.key)
                    yield True
                    yield from share.done_elsewhere()
            yield from share.done_elsewhere()
            if tasks := share.claimed_elsewhere:
                if notify and not told:
                    notify(f"Waiting for {len(tasks)} that another command is working on.")
                told = True
                time.sleep(0.5)


def keep_outcome(store: Store, task: Task, outcome: Record | Lost, timeout: float | None) -> None:
    if isinstance(outcome, Lost):
        outcome = failure(outcome.reason, timeout if outcome.timed_out else None)
    store.keep(task.key, outcome | {"analysis": task.analysis, "case": json.loads(task.case)})


class _Share:
    """Claims each task only as a worker comes free for it, so that two commands share the work."""

    def __init__(self, store: Store, claims: Claims) -> None:
        self._store, self._claims = store, claims
        self._skipped = 0
        self.claimed_elsewhere: list[Task] = []

    def of(self, tasks: Sequence[Task]) -> Iterator[Task]:
        for task in tasks:
            if not self._claims.take(task.key, task.seen):
                self.claimed_elsewhere.append(task)
            elif any(record["finished"] > task.seen for record in self._store.records(task.key)):
                self._claims.release(task.key)
                self._skipped += 1
            else:
                yield task

    def done_elsewhere(self) -> list[bool]:
        skipped, self._skipped = self._skipped, 0
        return [False] * skipped


@contextlib.contextmanager
def termination_as_interrupt() -> Iterator[None]:
    """A scheduler's SIGTERM stops a study as cleanly as Ctrl-C does."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)
