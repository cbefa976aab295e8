"""Solving a case: `run` and `buckle`."""

import os
from contextlib import AbstractContextManager, nullcontext
from dataclasses import asdict, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

from femgen.analysis.branching import Branch, follow, follow_patiently
from femgen.analysis.building import shapes_for, trials_for
from femgen.analysis.jobs import Notify, Progress, job_for
from femgen.analysis.registry import ready_solver, require_fit
from femgen.analysis.resolution import refinement_notes, resolved
from femgen.analysis.shaping import Shapes
from femgen.analysis.weakest import Interrupted, Weakest, find_weakest, trial_serves
from femgen.case import Case, CaseSource, load
from femgen.errors import InputError
from femgen.members import member_of, warnings_of
from femgen.members.meshing import require_room
from femgen.report.folder import RunFolder
from femgen.results.buckling import Buckling
from femgen.results.convergence import extrapolate, successive_meshes
from femgen.results.judging import judge
from femgen.results.motions import aligned, name_mode
from femgen.results.result import Result
from femgen.solver import Job, Solver
from femgen.units import Units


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
    """The capacity of the member with its weakest imperfections (GMNIA).

    With `out`, writes the run folder there, its plots and report in `units` (`si` or `us`).
    `progress` gets each step and its load in N, from 1 again for each path, and `notify` the
    solver's messages. Ctrl-C returns a result that is `interrupted` and holds the path so far.

    With `converge`, solves on three meshes from `mesh.web_elements` (or 8) upwards. The result is
    the finest one's, and its `convergence` holds the extrapolated capacity.
    """
    started, shown = perf_counter(), Units.named(units)
    case = load(case, {"solver": solver} if solver else None)
    engine, version = ready_solver(case.solver)
    meshes = successive_meshes(case.mesh.web_elements or 8) if converge else []
    cases = [load(case, {"mesh.web_elements": count}) for count in meshes] or [case]
    require_room(cases[-1], "solve")
    with RunFolder(out) as folder:
        results: list[Result] = []
        weakest = None
        for own in cases:
            shapes = shapes_for(own, engine, notify)
            require_fit(own.solver, engine, shapes.straight)
            with _scratch_unless(folder.solver_files if own is cases[-1] else None) as place:
                job = job_for(own, Path(place), progress, notify)
                weakest, branch = _solved(own, engine, shapes, job, weakest)
            trials, seconds = trials_for(own, shapes, weakest), perf_counter() - started
            path = (branch.model, branch.solution)
            results.append(judge(own, *path, version, seconds, trials, branch.bifurcation))
            if results[-1].interrupted:
                break
        result = replace(results[-1], folder=folder.path)
        if converge and not result.interrupted:
            found = extrapolate(meshes, [own.capacity_kN for own in results])
            result = replace(result, convergence=found, mesh_error_kN=found.error_kN)
        return folder.keep_run(result, plots, shown)


def _solved(
    case: Case, engine: Solver, shapes: Shapes, job: Job, weakest: Weakest | None
) -> tuple[Weakest, Branch]:
    """The weakest imperfections, unless they are known, and the case's own path with them."""
    serves = trial_serves(shapes.case)
    try:
        weakest = weakest or find_weakest(shapes, job.notify, job.progress if serves else None)
    except Interrupted as stopped:
        if not serves:
            raise
        return stopped.weakest, stopped.weakest.branch
    if serves and weakest.shapes.case is shapes.case and "peak" in weakest.branch.limits:
        return weakest, weakest.branch
    model, job = weakest.on(shapes), replace(job, collapse_above=weakest.collapse_above)
    if case.solver == "builtin":
        return weakest, follow_patiently(engine, model, job)
    return weakest, follow(engine, model, job, asdict(trials_for(case, shapes, weakest)))


def _scratch_unless(folder: Path | None) -> AbstractContextManager[str | Path]:
    return nullcontext(folder) if folder else TemporaryDirectory()


def buckle(
    case: CaseSource,
    *,
    solver: str | None = None,
    modes: int = 4,
    out: str | os.PathLike[str] | None = None,
    notify: Notify | None = None,
) -> Buckling:
    """The lowest elastic critical loads of the perfect member, each with its mode's name."""
    started = perf_counter()
    if not 1 <= modes <= 200:
        raise InputError(f"modes: {modes} is out of range; ask for 1 to 200.")
    case = load(case, {"solver": solver} if solver else None)
    engine, version = ready_solver(case.solver)
    require_room(case, "solve")
    used, model = resolved(case, engine)
    require_fit(case.solver, engine, model)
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
            seconds=perf_counter() - started,
            warnings=warnings_of(case, member_of(case)),
            notes=[*refinement_notes(case, used), *found.notes],
            model=model,
            shapes=shapes,
            folder=folder.path,
        )
        folder.keep_buckling(buckling)
    return buckling
