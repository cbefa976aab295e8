"""Timing whole processes, and keeping the figures. For Linux."""

import csv
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

HERE = Path(__file__).parent
COLUMNS = {
    name: HERE / "columns" / f"{name}.yaml"
    for name in ("stocky", "slender", "thin-webbed", "single-laced")
}
SIGNED = {
    "imperfections.local": "+1/200",
    **{f"imperfections.{key}": "+1/1000" for key in ("member", "chord", "lacing")},
}
"""One shape of a laced column, where solvers or meshes are compared."""


@dataclass(frozen=True)
class Measured:
    seconds: float
    megabytes: float
    output: str

    @property
    def result(self) -> dict[str, Any]:
        return json.loads(self.output)


def femgen_command(*arguments: object, cores: int = 1, repeats: int = 1) -> Measured:
    """The median wall time of a command that may use this many cores."""
    granted = sorted(os.sched_getaffinity(0))[-cores:]
    command = [sys.executable, "-m", "femgen", *map(str, arguments)]
    runs = []
    for _ in range(repeats):
        with tempfile.TemporaryDirectory() as folder:
            started = time.perf_counter()
            with subprocess.Popen(
                command,
                cwd=folder,
                env=os.environ | {"OMP_NUM_THREADS": str(cores)},
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                text=True,
                preexec_fn=lambda: os.sched_setaffinity(0, granted),
            ) as process:
                output = process.stdout.read()
                _, status, usage = os.wait4(process.pid, 0)
            if status:
                sys.exit(f"{' '.join(command)} failed:\n{output}")
            runs.append((time.perf_counter() - started, usage.ru_maxrss / 1024))
    return Measured(*map(statistics.median, zip(*runs, strict=True)), output)


def set_flags(settings: Mapping[str, object]) -> list[str]:
    return [word for key, value in settings.items() for word in ("--set", f"{key}={value}")]


def run_column(name: str, settings: dict[str, object], *flags: str, **how: int) -> Measured:
    return femgen_command(
        "run", COLUMNS[name], *set_flags(SIGNED | settings), *flags, "--json", **how
    )


def save(name: str, rows: Sequence[Mapping[str, object]]) -> None:
    file = HERE / "results" / f"{name}.csv"
    file.parent.mkdir(exist_ok=True)
    with file.open("w", newline="") as stream:
        writer = csv.DictWriter(stream, rows[0], lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)
