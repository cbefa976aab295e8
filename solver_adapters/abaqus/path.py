"""From a job's printed tables to its load path and the fields at its peak."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from femgen.model import Floats, Model
from femgen.results.peak import find_collapse
from femgen.solver import Fields, LoadPath, Solution
from solver_adapters.abaqus import messages
from solver_adapters.abaqus.constraints import axial_load, path_nodes, reaction_nodes
from solver_adapters.abaqus.deck import UNTRIED
from solver_adapters.abaqus.structure import is_stressed
from solver_adapters.abaqus.tables import (
    DISPLACEMENT,
    FORCE,
    MOTION,
    REACTION,
    STRESS,
    DataFile,
    Increment,
)

TURNED_BACK = "the Riks step turned round and unloaded the member"
_UNLOADED = 1e-4
"""Of the estimated capacity: what Abaqus's tolerance may leave as a reaction to no load."""


@dataclass(frozen=True)
class _Point:
    increment: int
    """Counted from zero, through all steps."""
    load: float
    shortening: float
    deflection: Floats
    end_rotation: Floats
    end_reaction: Floats


class PathReader:
    def __init__(self, model: Model, deck: Path) -> None:
        self.data = DataFile(deck.with_suffix(".dat"))
        self.fault = ""
        """Why the path ends before the output does."""
        self._model, self._deck = model, deck
        self._printed: dict[tuple[str, ...], set[int]] = {MOTION: set(), REACTION: set()}
        self._points = [_Point(-1, 0.0, 0.0, np.zeros(2), np.zeros((2, 2)), np.zeros((2, 2)))]
        self._increments = 0
        self._at_peak: Increment = {}

    def update(self) -> list[tuple[int, float]]:
        """Read on; returns the number and load of each new point."""
        known = len(self._points)
        for table, increment in self.data.tables():
            wanted = (MOTION, REACTION)
            if table.columns in wanted and all(columns in increment for columns in wanted):
                self._add(increment)
        return [(number, point.load) for number, point in enumerate(self._points)][known:]

    @property
    def path(self) -> LoadPath:
        def column(name: str) -> Floats:
            values = np.array([getattr(point, name) for point in self._points])
            return values - values[0]

        load, shortening, deflection = column("load"), column("shortening"), column("deflection")
        # An arc like Abaqus's own: shortening alone would stand still at a snap-back.
        stiffness = load[1] / shortening[1] if len(load) > 1 and shortening[1] else 0.0
        moves = np.column_stack([load, stiffness * shortening, stiffness * deflection])
        arc = np.r_[0, np.cumsum(np.linalg.norm(np.diff(moves, axis=0), axis=1))]
        rotation, reaction = column("end_rotation"), column("end_reaction")
        return LoadPath(load, shortening, deflection, rotation, reaction, arc)

    @property
    def foreign(self) -> bool:
        """Whether the output numbers its nodes or shells otherwise than the model does."""
        model, tables = self._model, self._at_peak
        asked = path_nodes(model), reaction_nodes(model)
        if any(seen - set(own) for seen, own in zip(self._printed.values(), asked, strict=True)):
            return True
        for columns, table in tables.items():
            count = len(model.nodes if columns == DISPLACEMENT else model.shells.nodes)
            if columns in (DISPLACEMENT, FORCE, STRESS) and (table.rows()[0] >= count).any():
                return True
        if DISPLACEMENT not in tables:
            return False
        # The path's nodes are printed twice.
        some, whole = (
            tables[own].largest(len(model.nodes))[asked[0]] for own in (MOTION, DISPLACEMENT)
        )
        return bool((abs(some[:, :3] - whole) > 1e-3 * abs(whole).max()).any())

    def solution(self, stop: str, interrupted: bool = False) -> Solution:
        path, notes = self.path, [UNTRIED]
        if is_stressed(self._model):
            notes.append("Abaqus takes one residual stress for each element: its mean, rebalanced.")
        unstable = messages.unstable_increments(self._deck)
        warnings = []
        if len(self._points) > 1 and not unstable:
            warnings.append(
                f"Without {self._deck.stem}.msg, a bifurcation below the peak would go unnoticed."
            )
        return Solution(
            path=path,
            fields=self._fields(),
            stop=self.fault or stop,
            interrupted=interrupted,
            bifurcation=self._bifurcation(unstable, find_collapse(path).index),
            notes=tuple(notes),
            warnings=tuple(warnings),
            statistics={"steps": len(self._points) - 1},
        )

    def _add(self, increment: Increment) -> None:
        model, points = self._model, self._points
        motion, reaction = (increment[key].largest(len(model.nodes)) for key in (MOTION, REACTION))
        pins = [model.sets["bottom"][0], model.sets["top"][0]]
        point = _Point(
            increment=self._increments,
            load=float(reaction[:, 2].sum()) / axial_load(model),
            shortening=float(motion[pins[0], 2] - motion[pins[1], 2]),
            deflection=motion[model.sets["middle"], :2].mean(axis=0),
            end_rotation=motion[pins, 3:],
            end_reaction=reaction[pins, :2],
        )
        self._increments += 1
        for columns, seen in self._printed.items():
            seen.update(increment[columns].rows()[0].tolist())
        if self.fault or (point.load, point.shortening) == (points[-1].load, points[-1].shortening):
            return
        if not (np.isfinite(motion).all() and np.isfinite(reaction).all()):
            self.fault = f"a table in {self._deck.stem}.dat holds a value that is not a number"
        elif len(points) == 1 and abs(point.load) < _UNLOADED * model.loads.estimate:
            points[0] = point
        elif self._is_unloading(point) and not find_collapse(self.path).fallen:
            self.fault = TURNED_BACK
        else:
            points.append(point)
            if find_collapse(self.path).index == len(points) - 1:
                self._at_peak = increment

    def _is_unloading(self, point: _Point) -> bool:
        """A Riks step can lose its direction, and the load that then falls is no capacity.

        Past a true peak something gives way: the member goes on deflecting, or at least it
        recovers less length than an elastic one would.
        """
        if len(self._points) < 2 or point.load >= self._points[-1].load:
            return False
        start, first, last = self._points[0], self._points[1], self._points[-1]
        flexibility = (first.shortening - start.shortening) / (first.load - start.load)
        elastic = last.shortening - point.shortening > 0.95 * flexibility * (last.load - point.load)
        before, after = (np.linalg.norm(own.deflection - start.deflection) for own in (last, point))
        return bool(elastic and after <= before + 0.01 * abs(last.shortening - point.shortening))

    def _bifurcation(self, unstable: list[bool], top: int) -> float | None:
        """The last stable load, if the path then rose through two unstable points."""
        flags = [0 <= p.increment < len(unstable) and unstable[p.increment] for p in self._points]
        for index in range(1, top):
            if flags[index] and flags[index + 1]:
                return self._points[index - 1].load
        return None

    def _fields(self) -> Fields | None:
        model, tables = self._model, self._at_peak
        if DISPLACEMENT not in tables:
            return None
        shells = len(model.shells.nodes)
        axial = tables[FORCE].largest(shells)[:, 0] / model.thickness if FORCE in tables else None
        stress = tables.get(STRESS) or tables.get(STRESS[:1])
        others = [] if stress is None else list(stress.largest(shells).T)
        fields = Fields(tables[DISPLACEMENT].largest(len(model.nodes)), axial, *others)
        sound = all(own is None or np.isfinite(own).all() for own in vars(fields).values())
        return fields if sound else None
