"""One case in several solvers."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from femgen.analysis import installed, registry
from femgen.analysis.jobs import Notify, Progress
from femgen.analysis.running import run
from femgen.case import CaseSource, load
from femgen.errors import InputError
from femgen.members.meshing import sketch
from femgen.report.overlay import plot_overlay
from femgen.results.result import Result
from femgen.units import Units

_PLOT = "compare.png"


@dataclass(frozen=True)
class Comparison:
    """The results in the order asked. After Ctrl-C, the last is `interrupted`."""

    results: list[Result]
    plot: Path | None = None

    @property
    def differences(self) -> list[float | None]:
        """Each capacity over the first solver's, less one; None unless both found one."""
        first = self.results[0].capacity_kN
        loads = (result.capacity_kN for result in self.results)
        return [own / first - 1 if own and first else None for own in loads]

    def to_dict(self) -> dict[str, Any]:
        """What `femgen compare --json` prints."""
        pairs = zip(self.results, self.differences, strict=True)
        return {
            "name": self.results[0].name,
            "results": [result.to_dict() | {"difference": share} for result, share in pairs],
            "plot": self.plot and str(self.plot),
        }


def compare(
    case: CaseSource,
    solvers: Sequence[str] | None = None,
    *,
    out: str | os.PathLike[str] | None = None,
    units: str = "si",
    progress: Progress | None = None,
    notify: Notify | None = None,
) -> Comparison:
    """Run the case in each solver, by default in all that are ready.

    With `out`, each gets a run folder under its name there, and `compare.png` overlays the curves.
    """
    case = load(case)
    names = _distinct(solvers)
    model = sketch(case)
    for name in names:  # Before any has run for an hour.
        registry.require_fit(name, registry.ready_solver(name)[0], model)
    folder = None if out is None else Path(out)
    if folder is not None and (folder / _PLOT).exists() and not any(folder.glob("*/result.json")):
        raise InputError(f"--out: {folder} holds a {_PLOT} that is not femgen's. Choose another.")
    say: Callable[[str], None] = notify or (lambda message: None)
    results = []
    for name in names:
        say(f"Running {name}")
        own = folder and folder / name
        results.append(
            run(case, solver=name, out=own, units=units, progress=progress, notify=notify)
        )
        if results[-1].interrupted:
            break
    if folder is not None:
        plot_overlay(results, folder / _PLOT, Units.named(units))
    return Comparison(results, folder and folder / _PLOT)


def _distinct(solvers: Sequence[str] | None) -> list[str]:
    if solvers is None:
        names = [row["name"] for row in installed.solvers() if row["ready"]]
    else:
        given = solvers.split(",") if isinstance(solvers, str) else solvers
        names = list(dict.fromkeys(name.strip() for name in given if name.strip()))
    if len(names) < 2:
        raise InputError(
            f"--solvers: a comparison needs two different solvers, and has {names or 'none'}."
            " Name them as builtin,calculix; `femgen solvers` lists those that are ready."
        )
    return names
