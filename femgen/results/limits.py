"""The loads at which a path reaches each limit. The least of them is the capacity."""

import numpy as np

from femgen.model import Floats
from femgen.results.peak import FALL, find_collapse, find_peak
from femgen.solver import LoadPath, Solution


def limits_of(solution: Solution, strain_limit: float) -> dict[str, float]:
    """In N, of those among `peak`, `strain` and `bifurcation` that were reached."""
    path, peak = solution.path, find_collapse(solution.path)
    if peak.status == "failed":
        return {}
    highest = float(path.load[peak.index])
    limits = {"peak": highest if peak.status == "peak" else None}
    limits["strain"] = load_at(path, path.strain, strain_limit)
    # A bifurcation within the fall that defines a peak is the peak's own localisation.
    if solution.bifurcation is not None and solution.bifurcation < (1 - FALL) * highest:
        limits["bifurcation"] = float(solution.bifurcation)
    return {name: load for name, load in limits.items() if load is not None}


def load_at(path: LoadPath, measure: Floats | None, value: float) -> float | None:
    """The load that it takes to bring a measure up to a value, if that is before the collapse."""
    end = find_collapse(path).index + 1
    if measure is None or not len(beyond := np.flatnonzero(np.asarray(measure)[:end] >= value)):
        return None
    if (first := beyond[0]) == 0:
        return 0.0
    step = slice(first - 1, first + 1)
    return float(max(np.interp(value, measure[step], path.load[step]), *path.load[:first]))


def first_peak(path: LoadPath) -> float | None:
    """An earlier limit point from which the path recovered."""
    first = find_peak(path)
    recovered = first.fallen and first.index < find_collapse(path).index
    return float(path.load[first.index]) if recovered else None
