"""Handing items to workers, and ending those that take too long or too much memory."""

import queue
import time
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from femgen.errors import SolverError
from femgen.resources import granted_memory, granted_processes
from femgen.study.workers.child import prepare
from femgen.study.workers.process import Event, Worker

Item = TypeVar("Item")
Value = TypeVar("Value")

_GRACE = 3.0
"""Seconds that an interrupted worker has to clear up."""
_POLL = 0.5
_NO_MORE = object()


@dataclass(frozen=True)
class Lost:
    """In place of the value of a call that raised, crashed or was ended."""

    reason: str
    timed_out: bool = False


def run_all(
    function: Callable[[Item], Value],
    items: Iterable[Item],
    *,
    jobs: int | None = None,
    timeout: float | None = None,
    memory: int | None = None,
    solvers: Sequence[str] = (),
    notify: Callable[[str], None] | None = None,
) -> Generator[tuple[Item, Value | Lost], None, None]:
    """Yield each item with `function(item)` as they finish, from `jobs` one-thread processes.

    `function` must be importable. An item is drawn only when a worker is free for it. `timeout`
    is in seconds for each item. When the workers together hold more than `memory` bytes (by
    default, what is granted), the largest is ended. The `prepare` of each of `solvers` is called
    once, first. Closing the generator, or Ctrl-C, ends the workers.
    """
    pool = _Pool(timeout, memory or granted_memory(), notify or (lambda message: None))
    waiting, jobs = iter(items), jobs or granted_processes()
    try:
        while True:
            while len(pool.busy) < jobs and (item := next(waiting, _NO_MORE)) is not _NO_MORE:
                if solvers:
                    pool.prepare(solvers)
                    solvers = ()
                pool.begin(function, item)
            if not pool.busy:
                return
            yield from pool.outcomes()
    finally:
        pool.close()


class _Pool:
    def __init__(self, timeout: float | None, memory: int, notify: Callable[[str], None]) -> None:
        self.busy: set[Worker] = set()
        self._idle: list[Worker] = []
        self._events: queue.SimpleQueue[Event] = queue.SimpleQueue()
        self._timeout, self._memory, self._notify = timeout, memory, notify
        self._checked = time.monotonic()
        self._told: set[str] = set()
        """A message names no item, so a repeat of it would only bury the progress."""

    def prepare(self, solvers: Sequence[str]) -> None:
        """In the first worker, which then has the solver loaded, and with no time limit."""
        self.begin(prepare, list(solvers))
        while self.busy:
            for _, outcome in self._next_event():
                if isinstance(outcome, Lost):
                    raise SolverError(f"The solver could not be prepared: {outcome.reason}")

    def begin(self, function: Callable[[Any], Any], item: Any) -> None:
        worker = self._idle.pop() if self._idle else Worker(self._events)
        self.busy.add(worker)
        worker.begin(function, item)

    def outcomes(self) -> Iterator[tuple[Any, Any]]:
        """Those that come within a moment."""
        yield from self._next_event()
        if time.monotonic() - self._checked > _POLL and self._events.empty():
            yield from self._enforce_limits()
            self._checked = time.monotonic()

    def close(self) -> None:
        workers = [*self.busy, *self._idle]
        deadline = time.monotonic() + _GRACE
        for worker in workers:
            worker.ask_to_stop(worker in self.busy)
        for worker in workers:
            worker.end(max(0.0, deadline - time.monotonic()))

    def _next_event(self) -> Iterator[tuple[Any, Any]]:
        try:
            worker, kind, value = self._events.get(timeout=_POLL)
        except queue.Empty:
            return
        if worker not in self.busy:
            if kind == "died" and worker in self._idle:
                self._idle.remove(worker)
                worker.end()
        elif kind == "started":
            worker.started = time.monotonic()
        elif kind == "message":
            if value not in self._told:
                self._told.add(value)
                self._notify(value)
        elif kind == "died":
            self.busy.remove(worker)
            yield worker.item, Lost(worker.cause_of_death())
        else:
            self.busy.remove(worker)
            self._idle.append(worker)
            yield worker.item, value if kind == "returned" else Lost(value)

    def _enforce_limits(self) -> Iterator[tuple[Any, Lost]]:
        now = time.monotonic()
        for worker in list(self.busy):
            if self._timeout and worker.started and now - worker.started > self._timeout:
                worker.ask_to_stop(busy=True)
                worker.end(_GRACE)
                self.busy.remove(worker)
                yield worker.item, Lost(f"it ran past the timeout of {self._timeout:g} s", True)
        held = {worker: worker.memory() for worker in self.busy}
        if sum(held.values()) > self._memory:
            worker = max(held, key=held.__getitem__)
            worker.end()
            self.busy.remove(worker)
            share = f"{held[worker] / 2**20:.0f} of the {self._memory / 2**20:.0f} MB at hand"
            yield worker.item, Lost(f"it ran out of memory, holding {share}")
