"""A worker process: calls what arrives on standard input, and answers on standard output."""

import contextlib
import os
import pickle
import queue
import signal
import sys
import threading
import time
from collections.abc import Sequence
from pathlib import Path
from typing import IO, Any

import psutil

from femgen.errors import FemgenError

_answers: IO[bytes] | None = None


def tell(message: str) -> None:
    """From a function that runs in a worker, pass a message to the pool's `notify`, once."""
    _answer("message", message)


def cpu_seconds() -> float:
    """Of this process and of the solvers that it has waited for."""
    times = os.times()
    return time.process_time() + times.children_user + times.children_system


def prepare(solvers: Sequence[str]) -> None:
    from femgen.analysis import installed

    for name in solvers:
        installed.prepare(name, tell)


def descendants(pid: int) -> list[psutil.Process]:
    try:
        return list(psutil.Process(pid).children(recursive=True))
    except psutil.Error:
        return []


def kill(processes: list[psutil.Process]) -> None:
    for process in processes:
        with contextlib.suppress(psutil.Error):
            process.kill()


def serve() -> None:
    global _answers
    # Whatever a solver reads or prints must stay off the pipes.
    requests, _answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    signal.signal(signal.SIGINT, signal.default_int_handler)  # A shell's `&` has it ignored.
    with contextlib.suppress(OSError):  # Short of memory, Linux ends a worker before its pool.
        Path("/proc/self/oom_score_adj").write_text("800")
    calls: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(requests, calls), daemon=True).start()
    with contextlib.suppress(KeyboardInterrupt, BrokenPipeError):
        while call := calls.get():
            _call(call)


def _listen(requests: IO[bytes], calls: "queue.SimpleQueue[bytes]") -> None:
    """The pipe closes when the pool has gone, even by `kill -9`; nothing may outlive it."""
    try:
        while True:
            calls.put(pickle.load(requests))
    finally:
        kill(descendants(os.getpid()))
        os._exit(1)


def _call(call: bytes) -> None:
    try:
        function, item = pickle.loads(call)
        _answer("started", None)
        _answer("returned", function(item))
    except MemoryError:
        sys.exit("out of memory")
    except FemgenError as error:
        _answer("raised", str(error))
    except Exception as error:
        _answer("raised", f"{type(error).__name__}: {error}")


def _answer(kind: str, value: Any) -> None:
    if _answers is not None:
        _answers.write(pickle.dumps((kind, value)))
        _answers.flush()
