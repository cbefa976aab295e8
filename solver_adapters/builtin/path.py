"""Following the load path through its limit point, by arc length (Riks 1979)."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from femgen.model import Floats
from femgen.results.peak import FALL, PRECISION, find_collapse
from femgen.solver import LoadPath
from solver_adapters.builtin.equilibrium import Balance, Effort, Equilibrium
from solver_adapters.builtin.sparse import SingularMatrix
from solver_adapters.builtin.structure import State, Structure

_FIRST_LOAD = 0.45
"""Of the model's estimate of its capacity."""
_TURN = 0.3
"""By how many radians the path should turn in a step."""
_SHARP_TURN = 1.0
_GROWTH = 2.5
_BRACKET = 0.8 * FALL
"""To what share of the load a loss of stability is located."""
_CUTS_BEFORE_NEWTON = 3
_MOST_CUTS = 12


class Stuck(Exception):
    """The path cannot be followed further; the message says why."""


@dataclass(frozen=True)
class Point:
    """A converged point of the path."""

    load: float
    arc: float
    state: State | None
    """Dropped once the path can no longer return to it."""
    direction: Floats | None
    """The tangent, of unit length, in the sense of travel."""
    slope: float
    """d(load)/d(arc)."""
    negative: int
    """The number of negative eigenvalues of the tangent stiffness."""
    stable: float = 0.0
    """The highest load so far that the member could really have reached."""
    bifurcation: float | None = None
    """That load, once the path has risen clearly above it through unstable states."""

    @property
    def is_sound(self) -> bool:
        """Stable, or just past a plain limit point."""
        return self.negative == 0 or (self.negative == 1 and self.slope < 0)


class ArcLength:
    """Follows the load path, yielding each new point. `points` may shrink, when it goes back."""

    def __init__(
        self, structure: Structure, step: float = 1.0, effort: Effort | None = None
    ) -> None:
        self.structure, self.scale = structure, step
        self.equilibrium = Equilibrium(structure, effort or Effort())
        self.points: list[Point] = []
        # Rotations and slopes weigh alike, so that local waves count as much as the member's bow.
        reach = np.linalg.norm(np.ptp(structure.model.nodes, axis=0)) / math.pi
        self._metric = np.tile([reach**-2] * 3 + [1.0] * 3, len(structure.load) // 6)
        self._metric /= len(structure.load) // 6
        self._spare: list[State] = []
        self._stale = False
        self._limits: list[tuple[float, float]] = []
        """(arc, longest step before it): where the path is being gone over again."""

    def __iter__(self) -> Iterator[Point]:
        yield self._relax()
        length = (
            _FIRST_LOAD * self.scale * self.structure.model.loads.estimate / self.points[0].slope
        )
        while True:
            point, balance = self._advance(length)
            if not point.is_sound and self.points[-1].negative == 0:
                self._limits.clear()
            self.points.append(point)
            self._forget()
            yield point
            length = self._next_length(balance)
            peak = find_collapse(self._so_far())
            if peak.fallen and peak.status != "peak" and self.points[peak.index - 1].state:
                length = self._go_back(peak.index)

    def _so_far(self) -> LoadPath:
        load, arc = np.array([(point.load, point.arc) for point in self.points]).T
        return LoadPath(load, arc, control=arc)

    def _relax(self) -> Point:
        """Let the residual stresses settle on the imperfect shape."""
        structure, equilibrium = self.structure, self.equilibrium
        start, end, rest = structure.unloaded(), structure.unloaded(), np.zeros_like(structure.load)
        try:
            equilibrium.linearise(start, rest, end)
        except SingularMatrix:
            raise Stuck("the unloaded model is a mechanism") from None
        self._compliance = float(structure.load @ equilibrium.rate)
        work = self._compliance * (_FIRST_LOAD * structure.model.loads.estimate) ** 2
        settle = partial(equilibrium.find, start, end, (rest, 0.0), None, work)
        balance = settle() or settle(patient=True)
        if balance and balance.factorisations:
            # The shape has changed much, as when residual stresses wind up a twisted open section.
            with suppress(SingularMatrix):
                equilibrium.linearise(start, balance.step, end)
        if balance is None or equilibrium.negative:
            raise Stuck("the unloaded model has no stable equilibrium")
        self._spare.append(start)
        direction, slope = self._tangent(equilibrium.rate)
        self._first_slope = slope
        self.points.append(Point(0.0, 0.0, end, direction, slope, 0))
        return self.points[0]

    def _tangent(self, travel: Floats) -> tuple[Floats, float]:
        rate = self.equilibrium.rate
        weighted = self._metric * rate
        slope = math.copysign(1 / math.sqrt(weighted @ rate), weighted @ travel)
        return slope * rate, slope

    def _advance(self, length: float) -> tuple[Point, Balance]:
        last = self.points[-1]
        end = self._spare.pop() if self._spare else self.structure.unloaded()
        assert last.state is not None
        for cut in range(_MOST_CUTS):
            length = min([length] + [most for until, most in self._limits if last.arc < until])
            guess, normal = self._predict(length, cut)
            work = self._compliance * max(abs(guess[1]), *(p.load for p in self.points)) ** 2
            patient = cut >= _CUTS_BEFORE_NEWTON
            balance = self.equilibrium.find(
                last.state, end, guess, normal, work, self._stale, patient
            )
            point = balance and self._examine(balance, end, length)
            shrink = self._objection(point) if point else 0.35
            self._stale = shrink is not None
            if point and balance and shrink is None:
                return _marked(point), balance
            length *= shrink or 1.0
        raise Stuck(f"no equilibrium was found beyond {last.load / 1e3:.1f} kN, even in tiny steps")

    def _predict(self, length: float, cut: int) -> tuple[tuple[Floats, float], Floats]:
        """A guess of the step and the load, and the normal of the plane to search in."""
        last = self.points[-1]
        assert last.direction is not None and last.state is not None
        step, rise = length * last.direction, length * last.slope
        before = self.points[-2] if len(self.points) > 1 else None
        if before is not None and before.state is not None:
            back, chord = last.arc - before.arc, last.state.unknowns - before.state.unknowns
            if cut % 3 == 2:
                # Near a bifurcation the tangent is mostly the critical mode; the chord is not.
                step, rise = length / back * chord, length / back * (last.load - before.load)
            elif cut == 0:
                bend = min(length / back, 1.5) * length / back
                step = step + bend * (back * last.direction - chord)
                rise += bend * (back * last.slope - (last.load - before.load))
        return (step, last.load + rise), self._metric * step

    def _examine(self, balance: Balance, end: State, length: float) -> Point | None:
        last = self.points[-1]
        assert last.state is not None
        try:
            self.equilibrium.linearise(last.state, balance.step, end)
        except SingularMatrix:
            return None
        direction, slope = self._tangent(balance.step)
        travelled = math.sqrt(self._metric @ balance.step**2)
        if travelled > 3 * length:
            return None
        arc, negative = last.arc + travelled, self.equilibrium.negative
        return Point(
            balance.load, arc, end, direction, slope, negative, last.stable, last.bifurcation
        )

    def _objection(self, point: Point) -> float | None:
        """By what to shorten a converged step that cannot be trusted; None if it can."""
        last = self.points[-1]
        if point.negative == 0 and (point.slope < 0 or (point.load < last.load and last.slope > 0)):
            # A stable state under less load is elastic unloading, which would pass for a peak.
            return 0.35
        moved = abs(point.load - last.load) > 4 * FALL * abs(last.load)
        if moved and self._angle(last, point) > _SHARP_TURN:
            # A peak and the dip after it could hide in so sharp a corner.
            return 0.6
        loses_stability = last.bifurcation is None and last.negative == 0 and not point.is_sound
        if loses_stability and point.load > (1 + _BRACKET) * last.stable:
            # Either a bifurcation, or the step has jumped off the imperfect column's path.
            self._limits.append((point.arc, 0.5 * (point.arc - last.arc)))
            return 0.5
        return None

    def _angle(self, first: Point, second: Point) -> float:
        assert first.direction is not None and second.direction is not None
        return math.acos(np.clip((self._metric * first.direction) @ second.direction, -1, 1))

    def _next_length(self, balance: Balance) -> float:
        before, last = self.points[-2:]
        length = last.arc - before.arc
        if length <= 0:
            raise Stuck(f"its steps had dwindled to nothing at {last.load / 1e3:.1f} kN")
        # The turn of the curve of load against arc, drawn so that the last point lies at (1, 1).
        angles = [
            math.atan(p.slope * last.arc / max(abs(last.load), 1e-300)) for p in (before, last)
        ]
        turn = max(self._angle(before, last), abs(angles[1] - angles[0]), 1e-9)
        growth = min(_GROWTH, max(0.5, self.scale * _TURN / turn))
        if balance.iterations > 2 * balance.factorisations > 2:
            growth = min(growth, 2 / balance.factorisations)
        wanted = min(growth * length, self.scale * max(last.arc, length / self.scale))
        curvature = (before.slope - last.slope) / length
        if curvature > 0:
            # About the top of a parabola, this step lets the load fall by the precision asked for.
            at_top = math.sqrt(2 * PRECISION * abs(last.load) / curvature)
            ahead = abs(last.slope) / curvature
            wanted = min(wanted, self.scale * max(at_top, 0.8 * ahead))
        return wanted

    def _go_back(self, top: int) -> float:
        """Return to the point before the highest, to cross the peak in shorter steps."""
        before, highest, after = (point.arc for point in self.points[top - 1 : top + 2])
        length = max(highest - before, after - highest) / 3
        self._limits.append((after, length))
        self._spare += [point.state for point in self.points[top:] if point.state]
        del self.points[top:]
        self._stale = True
        return length

    def _forget(self) -> None:
        """Keep the states of the last two points, and of the highest and the two before it."""
        top = find_collapse(self._so_far()).index
        for index, point in enumerate(self.points[:-2]):
            if point.state is not None and not top - 2 <= index <= top:
                self._spare.append(point.state)
                self.points[index] = replace(point, state=None, direction=None)


def _marked(point: Point) -> Point:
    if point.bifurcation is not None:
        return point
    if point.is_sound:
        return replace(point, stable=max(point.stable, point.load))
    # Within the fall that defines a peak, a bifurcation is the peak's own localisation.
    beyond = point.stable < (1 - FALL) * point.load
    return replace(point, bifurcation=point.stable) if beyond else point
