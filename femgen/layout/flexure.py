"""Euler buckling of the member on its supports, by beam theory."""

import math
from collections.abc import Callable

import numpy as np

from femgen.case.schema import Case, EndConditions
from femgen.errors import CaseError
from femgen.layout.constants import Section
from femgen.model import Floats, Ints

PLANES = ("x", "y")
_SEGMENTS = 8


def pin_distance(length: float, supports: EndConditions) -> float:
    span = length + supports.bottom.ez + supports.top.ez
    if span <= 0:
        raise CaseError("supports: the two ez put the pins past one another; ez points outwards.")
    return span


def effective_length(section: Section, length: float, supports: EndConditions, plane: str) -> float:
    """KL for a deflection in `x` or in `y`, taking the member's EI from pin to pin."""
    span = pin_distance(length, supports)
    springs = [end.restraint(plane) for end in (supports.bottom, supports.top)]
    braced = supports.brace == plane
    if not any(springs):
        return span / 2 if braced else span
    bending = section.bending_stiffness(plane)
    return span * _length_factor([spring * span / bending for spring in springs], braced)


def euler_load(section: Section, length: float, supports: EndConditions, plane: str) -> float:
    """Without shear flexibility."""
    buckling_length = effective_length(section, length, supports, plane)
    return math.pi**2 * section.bending_stiffness(plane) / buckling_length**2


def euler_loads(section: Section, length: float, supports: EndConditions) -> dict[str, float]:
    """In x and y, or along the principal axes `u` and `v` if those are inclined.

    Supports that differ between x and y then leave no second plane, only a lowest load.
    """
    if not section.Ixy:
        return {plane: euler_load(section, length, supports, plane) for plane in PLANES}
    if is_alike_all_round(supports):
        return {plane: euler_load(section, length, supports, plane) for plane in "uv"}
    stiffness, slope, free = swaying(section, length, supports, "xy")
    return {"u": lowest_load(stiffness, np.kron(np.eye(2), slope).astype(float), free)}


def is_alike_all_round(supports: EndConditions) -> bool:
    ends = (supports.bottom, supports.top)
    return supports.brace == "none" and all(e.restraint("x") == e.restraint("y") for e in ends)


def swaying(
    section: Section, length: float, supports: EndConditions, planes: str
) -> tuple[Floats, Floats, Ints]:
    """The stiffness against deflections in those planes, one's geometric one, and the free rows."""
    span, (curvature, slope) = pin_distance(length, supports), unit_beam()
    product = section.Ixy * section.axial_stiffness / section.area
    stiffness, free = np.kron(np.full((len(planes),) * 2, product), curvature), []
    for number, plane in enumerate(planes):
        bending, first = section.bending_stiffness(plane), number * len(slope)
        springs = [end.restraint(plane) * span / bending for end in (supports.bottom, supports.top)]
        sprung, rows = on_supports(curvature, springs, supports.brace == plane)
        stiffness[first : first + len(slope), first : first + len(slope)] = bending * sprung
        free.append(first + rows)
    return stiffness / span**2, slope, np.concatenate(free)


def slenderness(section: Section, length: float, supports: EndConditions) -> float:
    """The relative slenderness about the governing axis (thesis Eq 4.2)."""
    critical = min(euler_loads(section, length, supports).values())
    return math.sqrt(section.squash_load / critical)


def member_length(case: Case, section: Section) -> float:
    """The length that the case gives, or the one that has its slenderness."""
    if case.member.length is not None:
        return case.member.length
    target = case.member.slenderness or 0.0
    ends = case.supports.bottom.ez + case.supports.top.ez
    span = _root(lambda span: slenderness(section, span - ends, case.supports) / target)
    if span <= ends:
        raise CaseError("member.slenderness: the pins' offsets ez alone exceed it; raise it.")
    return round(span - ends, 3)


def _root(ratio: Callable[[float], float]) -> float:
    """The span at which `ratio`, which is nearly proportional to it, is one."""
    span = 1000.0
    for _ in range(50):
        span, previous = span / ratio(span), span
        if abs(span - previous) < 1e-9 * span:
            break
    return span


def _length_factor(springs: list[float], braced: bool) -> float:
    """K of a unit beam on two rotational springs."""
    stiffness, geometric = unit_beam()
    stiffness, free = on_supports(stiffness, springs, braced)
    return math.pi / math.sqrt(lowest_load(stiffness, geometric, free))


def unit_beam() -> tuple[Floats, Floats]:
    """The bending and the geometric stiffness of a beam of unit length, in cubic elements."""
    h = 1 / _SEGMENTS
    scale = np.outer([1, h, 1, h], [1, h, 1, h])
    bending = scale / h**3 * [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]
    sway = scale / (30 * h) * [[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]
    size = 2 * _SEGMENTS + 2
    stiffness, geometric = np.zeros((2, size, size))
    for first in range(0, size - 2, 2):
        stiffness[first : first + 4, first : first + 4] += bending
        geometric[first : first + 4, first : first + 4] += sway
    return stiffness, geometric


def on_supports(stiffness: Floats, springs: list[float], braced: bool) -> tuple[Floats, Ints]:
    """The unit beam's stiffness with a rotational spring at each end, and its free rows."""
    stiffness, size = stiffness.copy(), len(stiffness)
    for row, spring in zip((1, size - 1), springs, strict=True):
        stiffness[row, row] += min(spring, 1e9)
    return stiffness, np.setdiff1d(np.arange(size), [0, size - 2, *([_SEGMENTS] if braced else [])])


def lowest_load(stiffness: Floats, geometric: Floats, free: Ints) -> float:
    keep = np.ix_(free, free)
    return float(
        1 / np.linalg.eigvals(np.linalg.solve(stiffness[keep], geometric[keep])).real.max()
    )
