"""The outcome of a GMNIA, the same for every solver."""

from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from femgen.case import Case
from femgen.display import Displayed
from femgen.members import member_of, warnings_of
from femgen.model import Model
from femgen.results import forces
from femgen.results.convergence import Convergence
from femgen.results.motions import split_motion
from femgen.results.peak import FALL, Status, find_peak
from femgen.solver import Fields, Solution

# That of a bow of L/100 000. A scaled local mode leaves less.
_LEAST_SLOPE = 3e-5
_FAILURES = {
    "flexural-x": "flexural buckling in x",
    "flexural-y": "flexural buckling in y",
    "torsional": "torsional buckling",
    "chord": "buckling of a chord between connectors",
    "local": "local buckling",
    "lacing": "bending of the lacing bars",
}


@dataclass(frozen=True)
class Result(Displayed):
    """`peak_load_kN` is the capacity, and None unless `status` is `peak`."""

    name: str
    solver: str
    status: Status
    peak_load_kN: float | None
    highest_load_kN: float
    squash_load_kN: float
    end_shear_kN: float | None
    """The larger end's resultant, at the peak."""
    end_shear_x_kN: float | None
    """The larger end's part in the plane of the lacing."""
    lacing_force_kN: float | None
    """Of the most loaded bar at the peak, tension positive."""
    bifurcation_load_kN: float | None
    failure: str | None
    bow_direction: str | None
    """The planes in which the member was bowed: `x`, `y` or `x and y`."""
    elements: int
    seconds: float
    warnings: list[str]
    notes: list[str]
    interrupted: bool
    solver_version: str
    case: Case = field(repr=False)
    model: Model = field(repr=False)
    solution: Solution = field(repr=False)
    folder: Path | None = None
    convergence: Convergence | None = None

    def to_dict(self) -> dict[str, Any]:
        """What `femgen run --json` prints."""
        data = {k: v for k, v in vars(self).items() if k not in ("case", "model", "solution")}
        if convergence := data.pop("convergence"):
            data["convergence"] = asdict(convergence)
        return data | {
            "statistics": dict(self.solution.statistics),
            "folder": self.folder and str(self.folder),
        }


def judge(case: Case, model: Model, solution: Solution, version: str, seconds: float) -> Result:
    """Turn what a solver found into a result."""
    member, path, peak = member_of(case), solution.path, find_peak(solution.path)
    found = peak.status == "peak"
    highest = 0.0 if peak.status == "failed" else float(path.load[peak.index])
    warnings = [*warnings_of(case, member), *solution.warnings]
    if not found:
        stop = f" The run ended because {solution.stop}." if solution.stop else ""
        warnings.insert(0, f"No capacity: {peak.reason}.{stop}")
    # A bifurcation within the fall that defines a peak is the peak's own localisation.
    bifurcation = solution.bifurcation
    if bifurcation is not None and bifurcation < (1 - FALL) * highest:
        warnings.append(_bifurcation_warning(case, bifurcation))
    else:
        bifurcation = None
    shears = forces.end_shears(model, path, peak.index) if found else None
    bar_force = forces.lacing_force(model, solution.fields) if found else None
    return Result(
        name=case.name,
        solver=case.solver,
        status=peak.status,
        peak_load_kN=highest / 1e3 if found else None,
        highest_load_kN=highest / 1e3,
        squash_load_kN=member.section.squash_load / 1e3,
        end_shear_kN=None if shears is None else float(np.hypot(*shears.T).max()) / 1e3,
        end_shear_x_kN=None if shears is None else float(abs(shears[:, 0]).max()) / 1e3,
        lacing_force_kN=None if bar_force is None else bar_force / 1e3,
        bifurcation_load_kN=None if bifurcation is None else bifurcation / 1e3,
        failure=_failure(model, solution.fields) if found and solution.fields else None,
        bow_direction=bow_direction(model),
        elements=len(model.shells.nodes),
        seconds=seconds,
        warnings=warnings,
        notes=list(solution.notes),
        interrupted=solution.interrupted,
        solver_version=version,
        case=case,
        model=model,
        solution=solution,
    )


def bow_direction(model: Model) -> str | None:
    bowed = abs(model.end_slopes).max(axis=0) > _LEAST_SLOPE
    return " and ".join(plane for plane, own in zip("xy", bowed, strict=True) if own) or None


def _bifurcation_warning(case: Case, load: float) -> str:
    cure = "give it an imperfection of that mode's shape"
    if case.imperfections.direction != "both":
        cure = f"set imperfections.direction: both, or else {cure}"
    return (
        f"The path passed a bifurcation at {load / 1e3:.1f} kN while the load still rose, so any"
        f" higher load is unsafe: the column can buckle there in a mode that no imperfection"
        f" triggers. Find the mode with `femgen buckle`; {cure}."
    )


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
