"""Options and printing that several commands share."""

import json
import re
import shutil
import sys
import textwrap
import time
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from femgen.units import Units

if TYPE_CHECKING:
    from femgen.case import Case

BAD_INPUT, NO_RESULT, INTERRUPTED = 2, 3, 130


def option(metavar: str, help: str, *names: str) -> Any:
    """One that takes a value; by default it is named after its parameter."""
    return typer.Option(*names, metavar=metavar, help=help)


def flag(name: str, help: str) -> Any:
    """One that has no `--no-` form."""
    return typer.Option(name, help=help)


CaseFile = Annotated[Path, typer.Argument(metavar="CASE", help="A case file (YAML).")]
Settings = Annotated[
    list[str] | None, option("KEY=VALUE", "Override a dotted key; repeatable.", "--set")
]
AsJson = Annotated[bool, flag("--json", "Print one JSON value and nothing else.")]
SolverName = Annotated[str | None, option("NAME", "In place of the case's solver.", "--solver")]
OutFolder = Annotated[Path | None, option("DIR", "Where files go.", "--out")]
UnitSystem = Annotated[
    Units,
    typer.Option(
        "--units",
        envvar="FEMGEN_UNITS",
        case_sensitive=False,
        help="us shows kips, inches and ksi. JSON and CSV stay in the units that their keys name.",
    ),
]
SI = Units.SI


def load_case(file: Path, settings: list[str] | None) -> "Case":
    from femgen.case import load
    from femgen.case.overrides import parse_settings

    return load(file, parse_settings(settings))


def default_folder(name: str) -> Path:
    """runs/NAME, with the name reduced to one harmless path component."""
    stem = re.sub(r"[^\w.-]+", "-", name)[:60].strip(".-") or "column"
    # Windows keeps a few names for devices, whatever follows a dot.
    return Path("runs", re.sub(r"(?i)^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)", r"\1_", stem))


def print_json(value: Any) -> None:
    print(json.dumps(value, indent=2, allow_nan=False))


def notify(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def print_rows(rows: Iterable[Sequence[object]]) -> None:
    """Left-aligned columns; a row's last cell may run as long as it likes."""
    cells = [[str(cell) for cell in row] for row in rows]
    columns = max(map(len, cells), default=0)
    widths = [max(len(row[i]) for row in cells if i < len(row)) for i in range(columns)]
    for row in cells:
        print("  " + "  ".join(map(str.ljust, row, widths)).rstrip())


def governed(counts: Mapping[str, int]) -> str:
    return "governed by " + ", ".join(f"{limit} in {count}" for limit, count in counts.items())


def print_remarks(warnings: Iterable[str], notes: Iterable[str] = (), units: Units = SI) -> None:
    """Wrapped to a terminal's width; in a log, one line each."""
    for line in (*(f"Warning: {text}" for text in warnings), *(f"Note: {text}" for text in notes)):
        text = units.prose(line)
        if sys.stdout.isatty():
            width = min(shutil.get_terminal_size().columns, 100)
            whole = {"break_long_words": False, "break_on_hyphens": False}
            text = textwrap.fill(text, width, subsequent_indent="  ", **whole)  # type: ignore[arg-type]
        print(text)


class StepDisplay:
    """Shows each step on standard error: in place on a terminal, else a line a step."""

    def __init__(self, units: Units = SI) -> None:
        self._units, self._live = units, sys.stderr.isatty()
        self._started, self._highest, self._line = time.monotonic(), 0.0, ""
        self._paths = 0

    def __enter__(self) -> "StepDisplay":
        self._replace("Building the model")
        return self

    def __call__(self, step: int, load: float) -> None:
        # A first step begins another path: of the next trial, branch, mesh or solver.
        self._paths += step == 1 or not self._paths
        self._highest = max(self._highest, load) if step > 1 else load
        seconds, shown = time.monotonic() - self._started, self._units.show(load / 1e3, "kN")
        line = f"path {self._paths}, step {step:3d} {seconds:6.1f} s   load {shown:>12}"
        if load < self._highest:
            line += f"   {1 - load / self._highest:.2%} below the highest"
        if self._live:
            self._replace(line)
        else:
            notify(line)

    def notify(self, message: str) -> None:
        """A message on a line of its own, above the running step."""
        line = self._line
        self._replace("")
        notify(message)
        self._replace(line)

    def __exit__(self, *raised: object) -> None:
        self._replace("")

    def _replace(self, line: str) -> None:
        if self._live:
            print("\r" + line.ljust(len(self._line)), end="\r", file=sys.stderr, flush=True)
            self._line = line
