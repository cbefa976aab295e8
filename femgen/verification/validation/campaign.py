"""`validate`: which cases are solved for the chosen specimens, and what is made of them."""

import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import asdict, dataclass, replace
from typing import Any

from femgen.case import Case
from femgen.errors import InputError
from femgen.verification.validation.committed import quick_bias
from femgen.verification.validation.comparison import Alternative, Prediction, Validation
from femgen.verification.validation.folder import ValidationFolder
from femgen.verification.validation.imperfection_sets import CHOSEN, SETS, set_name
from femgen.verification.validation.runs import Runs, mesh_name
from femgen.verification.validation.specimens import Reading, Specimen, select

QUICK = "draft"


def validate(
    names: str | Iterable[str] = (),
    *,
    solver: str | None = None,
    imperfections: str = CHOSEN,
    quick: bool = False,
    bounds: bool = True,
    alternatives: bool = False,
    overrides: Mapping[str, Any] | None = None,
    jobs: int | None = None,
    out: str | os.PathLike[str] | None = None,
    resume: bool = False,
    notify: Callable[[str], None] | None = None,
) -> Validation:
    """Solve published tests and compare: the specimens, series or tiers in `names`, or all 23.

    `imperfections` is one of the thesis's sets: `case-a`, `case-b-500`, `case-b-1000` or
    `case-b-1500`. `quick` takes the draft mesh. That mesh also serves for the `bounds` on an
    unknown restraint or bow, and for the `alternatives`, which are other readings of the sources.
    `overrides` maps dotted keys to values for every case. With `out`, writes the tables and the
    plot there; `resume` then keeps the peaks that an earlier call found for the same cases.
    """
    specimens, chosen = select(names), set_name(imperfections)
    if jobs is not None and jobs < 1:
        raise InputError(f"--jobs: {jobs} is too few; give 1 or more.")
    if resume and out is None:
        raise InputError("resume: there is nothing to resume from; give `out` as well.")
    overrides = dict(overrides or {})
    settings = SETS[chosen] | overrides | ({"solver": solver} if solver else {})
    plans = [_plan(specimen, settings, quick, bounds, alternatives) for specimen in specimens]
    cases = [plan.headline for plan in plans] + [case for plan in plans for case in plan.others]

    runs = Runs(cases[0].solver)
    folder = None if out is None else ValidationFolder(out)
    if folder and resume:
        runs.resume(folder.journal)
    solved = runs.solve(cases, jobs, folder.journal if folder else None, notify or (lambda _: None))

    uses_quick = any(mesh_name(case) == QUICK for case in cases)
    validation = Validation(
        specimens=[_compare(plan, runs, chosen) for plan in plans],
        alternatives=[row for plan in plans for row in _alternatives(plan, runs)],
        imperfections=chosen,
        mesh=mesh_name(plans[0].headline),
        bounds_mesh=mesh_name(plans[0].coarse),
        mesh_bias=quick_bias(specimens) if uses_quick else {},
        overrides=overrides,
        solver=runs.solver,
        solver_version=runs.solver_version,
        complete=all(run.status == "peak" for run in solved),
        analyses=len(solved),
        cpu_seconds=round(sum(run.cpu_seconds or 0.0 for run in solved), 1),
        folder=folder.path if folder else None,
    )
    if folder:
        folder.keep(validation, specimens)
    return validation


@dataclass(frozen=True)
class _Plan:
    """The cases of one specimen; those of bounds and alternatives by their reading."""

    specimen: Specimen
    headline: Case
    coarse: Case
    bounds: dict[str, Case]
    alternatives: dict[str, Case]

    @property
    def others(self) -> list[Case]:
        baseline = [self.coarse] if self.alternatives else []
        return [*baseline, *self.bounds.values(), *self.alternatives.values()]


def _plan(
    specimen: Specimen, settings: dict[str, Any], quick: bool, bounds: bool, alternatives: bool
) -> _Plan:
    coarse = {"mesh.preset": QUICK} | settings

    def read_as(readings: Iterable[Reading]) -> dict[str, Case]:
        return {
            other.reading: specimen.load(
                coarse | other.overrides | {"name": f"{specimen.name} ({other.reading})"}
            )
            for other in readings
        }

    extremes = specimen.series.bounds
    return _Plan(
        specimen,
        specimen.load(coarse if quick else settings),
        specimen.load(coarse),
        read_as([extremes["lower"], extremes["upper"]] if bounds and extremes else []),
        read_as(specimen.alternatives if alternatives else []),
    )


def _compare(plan: _Plan, runs: Runs, imperfections: str) -> Prediction:
    specimen, run = plan.specimen, runs[plan.headline]
    test, thesis = specimen.test_kN, specimen.thesis_ratio[imperfections]
    lower, upper = [runs[case].peak_load_kN for case in plan.bounds.values()] or [None, None]
    warnings = run.warnings + [
        f"({reading}) {warning}"
        for reading, case in plan.bounds.items()
        for warning in runs[case].warnings
        if runs[case] is not run
    ]
    return Prediction(
        name=specimen.name,
        group=specimen.series.name,
        tier=specimen.series.tier,
        reloading=specimen.reloading,
        test_kN=test,
        thesis_kN=thesis * test,
        thesis_ratio=thesis,
        ratio=_over(run.peak_load_kN, test),
        lower_kN=lower,
        upper_kN=upper,
        within_bounds=None if lower is None or upper is None else lower <= test <= upper,
        **asdict(replace(run, warnings=warnings)),
    )


def _alternatives(plan: _Plan, runs: Runs) -> list[Alternative]:
    rows = []
    for reading, case in plan.alternatives.items():
        run = runs[case]
        factor = _over(run.peak_load_kN, runs[plan.coarse].peak_load_kN)
        rows.append(
            Alternative(
                name=plan.specimen.name,
                reading=reading,
                peak_load_kN=run.peak_load_kN,
                ratio=_over(run.peak_load_kN, plan.specimen.test_kN),
                change=None if factor is None else factor - 1,
                warnings=run.warnings,
            )
        )
    return rows


def _over(load: float | None, reference: float | None) -> float | None:
    return None if load is None or reference is None else load / reference
