"""Whether a load path shows a capacity. Every solver's path is judged here, and only here."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from femgen.model import Floats
from femgen.solver import Job, LoadPath

FALL = 0.005
"""By how much the load must fall after its maximum."""
COLLAPSE = 0.1
"""A load that has fallen by this much is not expected to recover."""
PRECISION = 0.002
"""How closely the converged points must pin the maximum down."""

Status = Literal["peak", "no-peak", "failed"]


@dataclass(frozen=True)
class Peak:
    status: Status
    index: int
    """Of the highest point before the load fell for good, or else the highest of all."""
    fallen: bool = False
    """Whether the load has since fallen by `FALL`."""
    uncertainty: float = np.inf
    """How far the true maximum may lie above that point, as a share of its load."""
    reason: str = ""
    final: bool = False
    """Whether it has fallen by `COLLAPSE`."""


def find_peak(path: LoadPath) -> Peak:
    """The first maximum after which the load falls by `FALL`, if it is located to `PRECISION`."""
    return _highest_before(path, FALL)


def find_collapse(path: LoadPath) -> Peak:
    """As `find_peak`, but through any dip of less than `COLLAPSE`."""
    return _highest_before(path, COLLAPSE)


def is_enough(path: LoadPath, job: Job) -> bool:
    """Whether a solver may stop: more points would not move the collapse, or are not wanted."""
    peak = find_collapse(path)
    if peak.status == "failed":
        return False
    load = path.load[peak.index]
    return bool(load > job.ceiling or peak.final or (peak.fallen and load > job.collapse_above))


def _highest_before(path: LoadPath, fall: float) -> Peak:
    load = np.asarray(path.load, dtype=float)
    if not (np.isfinite(load).all() and np.isfinite(path.shortening).all()):
        return Peak("failed", 0, reason="the load path holds values that are not numbers")
    if len(load) < 2 or load.max() <= 0:
        return Peak("failed", 0, reason="no loaded state converged")
    highest = np.maximum.accumulate(load)
    falls = np.flatnonzero((highest > 0) & (load <= (1 - fall) * highest))
    index = int(np.argmax(load[: falls[0]] if len(falls) else load))
    control = path.control
    if control is None:
        control = np.r_[0, np.cumsum(abs(np.diff(path.shortening)))]
    uncertainty = _headroom(np.asarray(control, dtype=float), load, index) / load[index]
    lowest = load[index:].min() / load[index]
    if lowest > 1 - FALL:
        reason = (
            "the load was still rising"
            if index == len(load) - 1
            else f"the load had fallen by less than {FALL:.1%} from its highest value"
        )
        return Peak("no-peak", index, False, uncertainty, reason)
    final = bool(lowest <= 1 - COLLAPSE)
    if uncertainty > PRECISION:
        reason = (
            f"the load fell, but the steps were too long to locate its maximum to {PRECISION:.1%}"
            " (lower analysis.step)"
        )
        return Peak("no-peak", index, True, uncertainty, reason, final)
    return Peak("peak", index, True, uncertainty, final=final)


def _headroom(control: Floats, load: Floats, top: int) -> float:
    """How far a path that is concave about its highest point can rise above it.

    Between two points such a path stays under the extensions of the chords on either side.
    """
    if top == 0 or top == len(load) - 1:
        return np.inf
    steps = np.maximum(np.diff(control), 1e-12 * np.ptp(control) + 1e-300)
    slopes = np.diff(load) / steps
    ceiling = load[top]
    for gap in (top - 1, top):
        own = slopes[gap]
        # A neighbouring chord that bends the other way bounds nothing.
        before = slopes[gap - 1] if gap > 0 and slopes[gap - 1] >= own else None
        after = slopes[gap + 1] if gap + 1 < len(slopes) and slopes[gap + 1] <= own else None
        if before is not None and after is not None and before > after:
            crossing = steps[gap] * (own - after) / (before - after)
            ceiling = max(ceiling, load[gap] + before * crossing)
        elif before is not None:
            ceiling = max(ceiling, load[gap] + before * steps[gap])
        elif after is not None:
            ceiling = max(ceiling, load[gap + 1] - after * steps[gap])
    return float(ceiling - load[top])
