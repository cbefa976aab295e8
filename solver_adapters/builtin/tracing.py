"""A GMNIA: follow the path past the collapse, and record what femgen asks for."""

import time

import numpy as np

from femgen.model import RX, RY, UX, UY, UZ, Floats, Model
from femgen.results.peak import find_collapse, is_enough
from femgen.solver import Job, LoadPath, Solution
from solver_adapters.builtin.equilibrium import Effort
from solver_adapters.builtin.gauges import Gauges
from solver_adapters.builtin.path import ArcLength, Point, Stuck
from solver_adapters.builtin.structure import Structure

# Beyond this share of the length, strains are too large for the shell and the steel's curve.
_MOST_SHORTENING = 0.1


def trace(model: Model, job: Job, effort: Effort) -> Solution:
    started = time.monotonic()
    structure = Structure(model, job.threads)
    path = ArcLength(structure, job.step, effort)
    length = np.ptp(model.nodes[:, 2])
    records: list[Floats] = []
    stop, interrupted, fields, shown = "", False, None, None
    bifurcation, mode, gauges = None, None, Gauges(structure, job.strain_limit)
    try:
        for steps, point in enumerate(path):
            assert point.state is not None
            own = structure.fields(point.state)
            watched = gauges.strain(point.state), gauges.utilisation(own)
            records = [*records[: len(path.points) - 1], np.r_[_record(structure, point), watched]]
            so_far, bifurcation = _load_path(records), point.bifurcation
            peak = find_collapse(so_far)
            highest = path.points[peak.index]
            if highest.state is not None and highest is not shown:
                fields = own if highest is point else structure.fields(highest.state)
                shown = highest
            if steps:
                job.progress(steps, point.load)
            if bifurcation is not None and mode is None:
                from solver_adapters.builtin.buckling import critical_mode  # SciPy is slow to load.

                mode = critical_mode(structure)
            # A fall past a maximum that is not yet located sends the path back over it.
            if is_enough(so_far, job) and (peak.status == "peak" or not peak.fallen):
                break
            if "bifurcation" in job.until and bifurcation is not None:
                raise Stuck("the path had passed a bifurcation")
            assert so_far.strain is not None
            if "strain" in job.until and so_far.strain[peak.index] > job.strain_limit:
                raise Stuck("the strain limit had been passed")
            if steps >= job.max_steps:
                raise Stuck(f"it had taken analysis.max_steps = {job.max_steps} steps")
            if job.time_limit is not None and time.monotonic() - started > job.time_limit:
                raise Stuck(f"analysis.time_limit = {job.time_limit:g} s had passed")
            if so_far.shortening[-1] > _MOST_SHORTENING * length:
                raise Stuck(f"the member had shortened by {_MOST_SHORTENING:.0%}")
    except Stuck as reason:
        stop = str(reason)
    except KeyboardInterrupt:
        stop, interrupted = "it was interrupted", True
    statistics = {"unknowns": len(structure.load) - len(structure.held), **structure.counts}
    return Solution(
        _load_path(records),
        fields,
        stop,
        interrupted,
        bifurcation,
        statistics=statistics,
        critical_mode=mode,
    )


def _record(structure: Structure, point: Point) -> Floats:
    """Load, arc, shortening, two deflections, four end rotations and four end reactions."""
    assert point.state is not None
    state, sets, of = point.state, structure.model.sets, structure.numbering.of
    pins = np.r_[sets["bottom"], sets["top"]]
    displacement = state.motion.displacement
    return np.r_[
        point.load,
        point.arc,
        displacement[pins[0], UZ] - displacement[pins[1], UZ],
        displacement[sets["middle"], :2].mean(axis=0),
        state.unknowns[of(pins[:, None], np.array([RX, RY]))].ravel(),
        state.force[of(pins[:, None], np.array([UX, UY]))].ravel(),
    ]


def _load_path(records: list[Floats]) -> LoadPath:
    table = np.array(records or [np.zeros(15)])
    # The path is measured from where the residual stresses have settled.
    table[:, 2:5] -= table[0, 2:5]
    return LoadPath(
        load=table[:, 0],
        shortening=table[:, 2],
        deflection=table[:, 3:5],
        end_rotation=table[:, 5:9].reshape(-1, 2, 2),
        end_reaction=table[:, 9:13].reshape(-1, 2, 2),
        control=table[:, 1],
        strain=table[:, 13],
        utilisation=table[:, 14],
    )
