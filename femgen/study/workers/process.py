"""One worker, as the pool sees it."""

import contextlib
import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
import time
from collections import deque
from collections.abc import Callable
from typing import Any

import psutil

from femgen.study.workers.child import descendants, kill

_ONE_THREAD = {
    f"{library}_NUM_THREADS": "1" for library in ("OMP", "OPENBLAS", "MKL", "NUMBA", "NUMEXPR")
} | {"VECLIB_MAXIMUM_THREADS": "1"}
_SERVE = "import sys; sys.path[:] = sys.argv[1:]; import femgen.study.workers.child as c; c.serve()"

Event = tuple["Worker", str, Any]


class Worker:
    """Puts its process's answers on `events`, and last of all `died`."""

    def __init__(self, events: "queue.SimpleQueue[Event]") -> None:
        self.item: Any = None
        self.started: float | None = None
        self._process = subprocess.Popen(
            [sys.executable, "-c", _SERVE, *sys.path],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            env=os.environ | _ONE_THREAD,
            process_group=0,  # Ctrl-C is the pool's to handle. A new session would escape `nice`.
        )
        self._printed: deque[bytes] = deque(maxlen=1)
        self._reader = threading.Thread(target=self._keep_last_line, daemon=True)
        self._reader.start()
        threading.Thread(target=self._forward, args=(events,), daemon=True).start()

    def begin(self, function: Callable[[Any], Any], item: Any) -> None:
        self.item, self.started = item, None
        self._send(pickle.dumps((function, item)))

    def memory(self) -> int:
        """Resident bytes, with those of any solver that it has started."""
        total = 0
        with contextlib.suppress(psutil.Error):
            for process in [psutil.Process(self._process.pid), *descendants(self._process.pid)]:
                total += process.memory_info().rss
        return total

    def ask_to_stop(self, busy: bool) -> None:
        """As by Ctrl-C, so that a solver can give back its licence and clear up."""
        if busy and os.name == "posix":
            self._process.send_signal(signal.SIGINT)
        self._send(b"")

    def end(self, grace: float = 0.0) -> None:
        """Kill it and all that it started, unless it ends within `grace` seconds."""
        started = descendants(self._process.pid) if self._process.poll() is None else []
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._process.wait(grace)
        if os.name == "posix":
            with contextlib.suppress(OSError):
                os.killpg(self._process.pid, signal.SIGKILL)
        self._process.kill()
        kill(started)
        self._process.wait()
        assert self._process.stdin is not None
        with contextlib.suppress(OSError):
            self._process.stdin.close()

    def cause_of_death(self) -> str:
        self.end(grace=2.0)
        self._reader.join(1.0)
        code = self._process.returncode
        last = b"".join(self._printed).decode(errors="replace").strip()[-300:]
        if last == "out of memory":
            return "it ran out of memory"
        if code == -signal.SIGTERM:
            time.sleep(0.5)  # A scheduler signals the pool too, and then this is no failure.
        if code == -9:
            return "its process was killed (SIGKILL), most likely for want of memory"
        how = signal.strsignal(-code) if code < 0 else f"exit code {code}"
        return f"its process crashed ({how}){': ' + last if last else ''}"

    def _send(self, call: bytes) -> None:
        assert self._process.stdin is not None
        with contextlib.suppress(OSError, ValueError):  # Its death arrives as an event.
            pickle.dump(call, self._process.stdin)
            self._process.stdin.flush()

    def _forward(self, events: "queue.SimpleQueue[Event]") -> None:
        assert self._process.stdout is not None
        with self._process.stdout as answers, contextlib.suppress(Exception):
            while True:
                kind, value = pickle.load(answers)
                events.put((self, kind, value))
        events.put((self, "died", None))

    def _keep_last_line(self) -> None:
        assert self._process.stderr is not None
        with self._process.stderr as printed:
            self._printed.extend(line for line in printed if line.strip())
