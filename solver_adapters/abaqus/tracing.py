"""Following a load path in Abaqus, a second time if the first has stepped over its peak."""

import shutil
import time
from dataclasses import replace
from pathlib import Path

import numpy as np

from femgen.model import Model
from femgen.results.peak import find_collapse, is_enough
from femgen.solver import Job, Solution
from solver_adapters.abaqus.deck import collapse_deck
from solver_adapters.abaqus.launcher import deck_of, run_deck
from solver_adapters.abaqus.options import options_of
from solver_adapters.abaqus.path import TURNED_BACK, PathReader

_PRELOAD = 0.98
"""Of the highest load found: safely on the rising path, and a few short arcs from the peak."""


def trace(model: Model, job: Job) -> Solution:
    started = time.monotonic()
    first = _one_pass(model, job, started)
    preload = preload_for(first)
    if preload is None or first.interrupted or options_of(job).preload_kN:
        return first
    job.notify(f"Abaqus runs again, in short arcs from {preload:g} kN on, to locate the peak.")
    options = {**job.options, "preload_kN": preload}
    again = replace(job, folder=job.folder / "second-pass", options=options)
    second = _one_pass(model, again, started)
    if find_collapse(second.path).status != "peak":
        stop = f"{first.stop}; in a second pass with short arcs, {second.stop}"
        return replace(first, stop=stop, interrupted=second.interrupted)
    _promote(again.folder)
    note = f"The peak is from a second Abaqus job, with short arcs from {preload:g} kN on."
    return replace(second, notes=(*second.notes, note))


def preload_for(solution: Solution) -> float | None:
    """In kN, if short arcs from there on would settle what this solution leaves open."""
    peak = find_collapse(solution.path)
    if peak.status != "no-peak" or not (peak.fallen or solution.stop == TURNED_BACK):
        return None
    # The true peak is no lower than a converged point, so a load step can reach this.
    load = _PRELOAD * float(np.asarray(solution.path.load)[peak.index])
    return float(f"{load / 1e3:.5g}")


def _one_pass(model: Model, job: Job, started: float) -> Solution:
    reader = PathReader(model, deck_of(job))

    def watch() -> str | None:
        points = reader.update()
        for step, load in points:
            job.progress(step, load)
        if points:
            path = reader.path
            peak = find_collapse(path)
            # Points further on than the second past the top no longer narrow it down.
            if is_enough(path, job) and (peak.status == "peak" or len(path.load) > peak.index + 2):
                return "the load had fallen"
        return reader.fault

    ending = run_deck(collapse_deck(model, job), job, started, watch)
    watch()
    return reader.solution(ending.stop, ending.interrupted)


def _promote(second: Path) -> None:
    """`femgen read` must find the job that gave the result where it finds any other."""
    folder = second.parent
    shutil.rmtree(folder / "first-pass", ignore_errors=True)
    earlier = [file for file in folder.iterdir() if file != second]
    (folder / "first-pass").mkdir()
    for file in earlier:
        file.rename(folder / "first-pass" / file.name)
    for file in list(second.iterdir()):
        file.rename(folder / file.name)
    second.rmdir()
