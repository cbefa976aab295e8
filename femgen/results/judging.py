"""From what a solver found to a result, by the same rules for every solver."""

from dataclasses import replace

import numpy as np

from femgen.case import Case
from femgen.members import member_of, warnings_of
from femgen.model import Floats, Model
from femgen.results import forces
from femgen.results.limits import first_peak, limits_of, load_at
from femgen.results.motions import split_motion
from femgen.results.peak import COLLAPSE, Peak, find_collapse
from femgen.results.result import Result
from femgen.results.trials import Trials
from femgen.solver import Fields, LoadPath, Solution

# That of a bow of L/100 000. A scaled local mode leaves less.
_LEAST_SLOPE = 3e-5
_AGREEMENT = 0.03
"""How far two solvers, or two meshes, may differ and still be on one branch."""
_FAILURES = {
    "flexural-x": "flexural buckling in x",
    "flexural-y": "flexural buckling in y",
    "torsional": "torsional buckling",
    "chord": "buckling of a chord between connectors",
    "local": "local buckling",
    "lacing": "bending of the lacing bars",
}


def judge(
    case: Case,
    model: Model,
    solution: Solution,
    version: str,
    seconds: float,
    trials: Trials | None = None,
    branched_at: float | None = None,
) -> Result:
    """`branched_at` is the load of a bifurcation that this solution has already turned off at."""
    trials = trials or Trials()
    member, path, peak = member_of(case), solution.path, find_collapse(solution.path)
    if solution.interrupted and peak.status == "peak":
        peak = replace(peak, status="no-peak", reason="the load might yet have recovered")
    found = peak.status == "peak"
    highest = 0.0 if peak.status == "failed" else float(path.load[peak.index])
    limits = {} if solution.interrupted else _limits(case, member.length, solution, trials)
    governed_by = min(limits, key=limits.__getitem__, default=None)
    # What is known of the forces is known at the highest load.
    loaded = bool(limits)
    shears = forces.end_shears(model, path, peak.index) if loaded else None
    bar_force = forces.lacing_force(model, solution.fields) if loaded else None
    shear = forces.largest_shear(model, path, peak.index, solution.fields) if loaded else None
    rivet = forces.rivet_force(model, solution.fields) if loaded else None
    first_yield = load_at(path, path.utilisation, 1)
    if path.utilisation is None and loaded:
        first_yield = trials.first_yield
    return Result(
        name=case.name,
        solver=case.solver,
        status=peak.status,
        capacity_kN=_in_kN(min(limits.values(), default=None)),
        governed_by=governed_by,
        limits_kN={name: load / 1e3 for name, load in limits.items()},
        peak_load_kN=highest / 1e3 if found else None,
        first_peak_kN=None if peak.status == "failed" else _in_kN(first_peak(path)),
        first_yield_kN=_in_kN(first_yield),
        highest_load_kN=highest / 1e3,
        squash_load_kN=member.section.squash_load / 1e3,
        end_shear_kN=None if shears is None else float(np.hypot(*shears.T).max()) / 1e3,
        end_shear_x_kN=None if shears is None else float(abs(shears[:, 0]).max()) / 1e3,
        shear_envelope_kN=None if shear is None else max(shear, trials.shear or 0) / 1e3,
        lacing_force_kN=_in_kN(bar_force),
        rivet_shear_kN=None if rivet is None else max(rivet, trials.rivet_force or 0) / 1e3,
        bifurcation_load_kN=_in_kN(limits.get("bifurcation", branched_at)),
        failure=_failure(model, solution.fields) if loaded and solution.fields else None,
        bow_direction=bow_direction(model),
        senses=dict(trials.senses),
        trials=trials.count,
        elements=len(model.shells.nodes),
        seconds=seconds,
        warnings=[
            *_path_warnings(solution, peak, limits, trials),
            *warnings_of(case, member),
            *solution.warnings,
            *trials.warnings,
        ],
        notes=[
            *solution.notes,
            *trials.notes,
            *_branch_notes(branched_at),
            *_unfinished_notes(solution, peak),
        ],
        interrupted=solution.interrupted,
        solver_version=version,
        case=case,
        model=model,
        solution=solution,
    )


def bow_direction(model: Model) -> str | None:
    bowed = abs(model.end_slopes).max(axis=0) > _LEAST_SLOPE
    return " and ".join(plane for plane, own in zip("xy", bowed, strict=True) if own) or None


def _limits(case: Case, length: float, solution: Solution, trials: Trials) -> dict[str, float]:
    """A solver that does not watch the strain, or may overlook a bifurcation, has the trial's."""
    path, strain_limit = solution.path, case.analysis.strain_limit
    limits = limits_of(solution, strain_limit)
    if path.strain is not None or find_collapse(path).status == "failed":
        return limits
    strained = [
        load_at(path, _plastic_shortening(path), strain_limit * length),
        load_at(path, path.shortening, trials.strain_shortening or np.inf),
    ]
    if reached := [load for load in strained if load is not None]:
        limits["strain"] = min(reached)
    if trials.bifurcation is not None:
        load = min(limits.values(), default=float(np.max(path.load)))
        if load > (1 + _AGREEMENT) * (trials.capacity or trials.bifurcation):
            limits["bifurcation"] = min(trials.bifurcation, limits.get("bifurcation", np.inf))
    return limits


def _plastic_shortening(path: LoadPath) -> Floats:
    load, shortening = np.asarray(path.load), np.asarray(path.shortening)
    first = int(np.argmax(load > 0))
    return shortening - load * shortening[first] / load[first]


def _path_warnings(
    solution: Solution, peak: Peak, limits: dict[str, float], trials: Trials
) -> list[str]:
    if not limits:
        stop = f" The run ended because {solution.stop}." if solution.stop else ""
        return [f"No capacity: {peak.reason}.{stop}"]
    capacity = min(limits.values())
    if limits.get("bifurcation") == capacity:
        return [
            f"The path passed a bifurcation at {capacity / 1e3:.1f} kN while the load still rose,"
            " and was not followed onto the branch. So that load is the capacity, and any higher"
            " one is unsafe. Find the mode with `femgen buckle`, and give it an imperfection."
        ]
    recovers = trials.first_peak and (trials.capacity or 0) > (1 + _AGREEMENT) * capacity
    if recovers and "strain" not in limits and not peak.final:
        return [
            "This may be only a first peak: the solver stopped soon after it, whereas in the"
            f" built-in solver's trial the path dips and then rises to"
            f" {(trials.capacity or 0) / 1e3:.1f} kN."
        ]
    return []


def _branch_notes(load: float | None) -> list[str]:
    if load is None:
        return []
    return [
        f"The path turns off at a bifurcation at {load / 1e3:.1f} kN. It was solved again with a"
        " trace of that mode as an imperfection."
    ]


def _unfinished_notes(solution: Solution, peak: Peak) -> list[str]:
    """The built-in solver gives a reason only when it could not go as far as it was asked to."""
    if peak.status != "peak" or peak.final or not solution.stop or solution.path.strain is None:
        return []
    return [
        f"The path ends before it has fallen by {COLLAPSE:.0%}, because {solution.stop}. Should it"
        " recover, the member is stronger."
    ]


def _in_kN(force: float | None) -> float | None:
    return None if force is None else force / 1e3


def _failure(model: Model, fields: Fields) -> str:
    """The largest motion at the peak, a second if it is comparable, and how far steel yielded."""
    amplitudes = split_motion(model, fields.displacement)
    first, *others = sorted(amplitudes, key=amplitudes.__getitem__, reverse=True)
    text = _FAILURES[first]
    if others and amplitudes[others[0]] > 0.25 * amplitudes[first]:
        text += f" with {_FAILURES[others[0]]}"
    if fields.plastic_strain is None:
        return text
    volume = model.shell_areas * model.thickness
    yielded = volume[fields.plastic_strain > 0].sum() / volume.sum()
    return f"{text}; yielding has begun in {yielded:.0%} of the steel"
