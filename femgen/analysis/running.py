"""Solving a case: `run` and `buckle`."""

import os
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from femgen.analysis.building import build
from femgen.analysis.registry import ready_solver, require_fit
from femgen.case import Case, CaseSource, dump, load
from femgen.errors import InputError
from femgen.members import member_of, warnings_of
from femgen.members.meshing import require_room
from femgen.model import Model
from femgen.report.folder import RunFolder
from femgen.resources import granted_cores
from femgen.results.buckling import Buckling
from femgen.results.convergence import extrapolate, successive_meshes
from femgen.results.motions import aligned, name_mode
from femgen.results.result import Result, judge
from femgen.solver import Job, Solver
from femgen.units import Units

Progress = Callable[[int, float], None]
Notify = Callable[[str], None]


def run(
    case: CaseSource,
    *,
    solver: str | None = None,
    out: str | os.PathLike[str] | None = None,
    converge: bool = False,
    plots: bool = True,
    units: str = "si",
    progress: Progress | None = None,
    notify: Notify | None = None,
) -> Result:
    """Follow the imperfect member past its peak load (GMNIA).

    With `out`, writes the run folder there, its plots and report in `units` (`si` or `us`).
    `progress` gets each step and its load in N, and `notify` the solver's messages. Ctrl-C ends
    the solver and returns a result that is `interrupted` and holds the path so far.

    With `converge`, solves on three meshes from `mesh.web_elements` (or 8) upwards. The result is
    the finest one's, and its `convergence` holds the extrapolated capacity.
    """
    started, shown = time.perf_counter(), Units.named(units)
    case = load(case, {"solver": solver} if solver else None)
    meshes = successive_meshes(case.mesh.web_elements or 8) if converge else []
    cases = [load(case, {"mesh.web_elements": count}) for count in meshes] or [case]
    *coarser, case = cases
    require_room(case, "solve")
    model = build(case, notify=notify)
    engine, version = _ready_solver(case, model)
    with RunFolder(out) as folder:
        peaks = []
        for rough in coarser:
            result = run(rough, progress=progress, notify=notify)
            if result.interrupted:
                return folder.keep_run(replace(result, folder=folder.path), plots, shown)
            peaks.append(result.peak_load_kN)
        solution = engine.trace(model, job_for(case, folder.solver_files, progress, notify))
        result = judge(case, model, solution, version, time.perf_counter() - started)
        if converge:
            result = replace(result, convergence=extrapolate(meshes, [*peaks, result.peak_load_kN]))
        return folder.keep_run(replace(result, folder=folder.path), plots, shown)


def buckle(
    case: CaseSource,
    *,
    solver: str | None = None,
    modes: int = 4,
    out: str | os.PathLike[str] | None = None,
    notify: Notify | None = None,
) -> Buckling:
    """The lowest elastic critical loads of the perfect member, each with its mode's name."""
    started = time.perf_counter()
    if not 1 <= modes <= 200:
        raise InputError(f"modes: {modes} is out of range; ask for 1 to 200.")
    case = load(case, {"solver": solver} if solver else None)
    require_room(case, "solve")
    model = build(case, perfect=True)
    engine, version = _ready_solver(case, model)
    with RunFolder(out, buckling=True) as folder:
        found = engine.buckle(model, modes, job_for(case, folder.solver_files, None, notify))
        shapes = found.shapes
        if shapes is None:
            names = ["unknown"] * len(found.loads)
        else:
            shapes = aligned(model, found.loads, shapes)
            shapes = shapes / abs(shapes).max(axis=(1, 2), keepdims=True)
            names = [name_mode(model, shape) for shape in shapes]
        buckling = Buckling(
            case=case,
            solver_version=version,
            critical_loads_kN=[float(critical) / 1e3 for critical in found.loads],
            modes=names,
            seconds=time.perf_counter() - started,
            warnings=warnings_of(case, member_of(case)),
            notes=list(found.notes),
            model=model,
            shapes=shapes,
            folder=folder.path,
        )
        folder.keep_buckling(buckling)
    return buckling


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
    )


def _ready_solver(case: Case, model: Model) -> tuple[Solver, str]:
    solver, version = ready_solver(case.solver)
    require_fit(case.solver, solver, model)
    return solver, version
