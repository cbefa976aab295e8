"""Scaled buckling modes of the perfect member as its imperfection.

The built-in solver finds them whichever solver runs the case, so that all get the same member.
"""

import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

from femgen.analysis.registry import find_solver, require_fit
from femgen.case import Case
from femgen.case.imperfections import MOST_MODES
from femgen.errors import CaseError, SolverError
from femgen.imperfections.bows import bow_sense
from femgen.imperfections.waves import Wave
from femgen.members import Member, member_of
from femgen.model import Floats, Model
from femgen.resources import granted_cores
from femgen.results.motions import aligned, end_slopes, name_mode
from femgen.solver import Job

# How many modes are searched for a name, in turn. Many local ones may lie below the member's.
_SEARCHES = (6, 40, MOST_MODES)


def mode_waves(case: Case, perfect: Model, notify: Callable[[str], None]) -> dict[str, Wave]:
    """Each mode moves the nodes sideways only, so that sections and pins stay where they are."""
    if not (asked := [scaled for scaled in case.imperfections.modes if scaled.amplitude.value]):
        return {}
    member, shapes = member_of(case), _find_shapes(perfect, case, notify)
    waves = {}
    for name, scaled in zip(mode_names(case), case.imperfections.modes, strict=True):
        if scaled in asked:
            shape = shapes[scaled.mode] * [1, 1, 0]
            size = _sense(perfect, case, member, shape) / np.linalg.norm(shape, axis=1).max()
            motion = shape * size * scaled.amplitude.over(member.length)
            waves[name] = Wave(motion, end_slopes(perfect, motion))
    return waves


def mode_names(case: Case) -> list[str]:
    return [f"modes.{number}" for number, _ in enumerate(case.imperfections.modes, 1)]


def _find_shapes(
    perfect: Model, case: Case, notify: Callable[[str], None]
) -> dict[int | str, Floats]:
    """Each mode under its number, and the lowest of each kind under its name."""
    wanted = [scaled.mode for scaled in case.imperfections.modes]
    highest = max((mode for mode in wanted if isinstance(mode, int)), default=0)
    by_name = any(isinstance(mode, str) for mode in wanted)
    solver, threads = find_solver("builtin"), case.analysis.threads or granted_cores()
    require_fit("builtin", solver, perfect)
    for count in sorted({max(highest, search) for search in _SEARCHES}) if by_name else [highest]:
        with tempfile.TemporaryDirectory() as folder:
            # One more, as the last may be the first of an equal pair.
            job = Job(Path(folder), notify=notify, threads=threads)
            modes = solver.buckle(perfect, count + 1, job)
        if modes.shapes is None:
            raise SolverError("imperfections.modes: the buckling analysis gave no shapes.")
        shapes = aligned(perfect, modes.loads, modes.shapes)
        found: dict[int | str, Floats] = dict(enumerate(shapes, 1))
        for shape in shapes if by_name else ():
            found.setdefault(name_mode(perfect, shape), shape)
        if not (missing := [mode for mode in wanted if mode not in found]):
            return found
    kinds = ", ".join(key for key in found if isinstance(key, str))
    raise CaseError(
        f"imperfections.modes: there is no mode {missing[0]} among this member's lowest {count}"
        f" ({kinds}). Remove it; a sine wave such as imperfections.member can stand in for it."
    )


def _sense(perfect: Model, case: Case, member: Member, shape: Floats) -> float:
    """An eigenvector has no sign, so this gives it one that no solver's rounding can turn.

    A flexural mode takes the sense of a sine bow, which adds to the eccentricity.
    """
    kind = name_mode(perfect, shape)
    if kind.startswith("flexural"):
        plane = kind[-1]
        z = perfect.nodes[:, 2]
        lower = shape[z < (z.min() + z.max()) / 2, "xy".index(plane)]
        # A member whose section is not symmetric knows its weaker sense.
        sense = getattr(member, "bow_sense", partial(bow_sense, case.supports))
        return sense(plane) * (1 if lower.sum() > 0 else -1)
    flat = shape.ravel()
    return float(np.sign(flat[np.argmax(abs(flat) > 0.7 * abs(flat).max())]))
