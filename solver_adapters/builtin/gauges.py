"""What is watched along the path besides the load: the plastic strain, and the first yield."""

import numpy as np

from femgen.model import Floats
from femgen.solver import Fields
from solver_adapters.builtin.structure import State, Structure

_WIDTH = 0.25
"""Of a gauge, as a share of its length."""
# Of the limit. Below this the strain of a single shell is as good a bound as any average.
_NEGLIGIBLE = 0.1
_BATCH = 128
_WELD = 0.8
"""Of the yield stress: a higher residual tension marks a weld."""


class Gauges:
    def __init__(self, structure: Structure, strain_limit: float) -> None:
        self._structure, self._limit = structure, strain_limit
        model = structure.model
        walls = [
            (wall.material.E, wall.material.hardening[0][0])
            if wall.part == "chord" and wall.material.hardening
            else (0.0, np.inf)
            for wall in model.walls
        ]
        self._modulus, self._strength = np.reshape(walls, (-1, 2))[model.shells.wall].T
        # A weld has shrunk until it yielded, and compression only relieves it.
        self._strength[model.shells.stress.max(axis=1) > _WELD * self._strength] = np.inf

    def utilisation(self, fields: Fields) -> float:
        assert fields.von_mises is not None and fields.plastic_strain is not None
        elastic = fields.von_mises + self._modulus * fields.plastic_strain
        return float((elastic / self._strength).max(initial=0))

    def strain(self, state: State) -> float:
        """The largest mean over a gauge that lies in one wall, along its axis.

        The gauge is as long as the chord is deep, which is about a local half-wave: the length
        over which the continuous strength method averages. The mesh has no say in it.
        """
        strain = self._structure.membrane_strain(state)
        if not len(hot := np.flatnonzero(strain > _NEGLIGIBLE * self._limit)):
            return float(strain.max(initial=0))
        places, areas = self._places(), self._structure.model.shell_areas
        # In batches of neighbours, as importing a k-d tree takes a third of a small run's time.
        hot = hot[np.lexsort(places[hot].T)]
        largest = 0.0
        for start in range(0, len(hot), _BATCH):
            own = places[hot[start : start + _BATCH]]
            near = ((places > own.min(axis=0) - 1) & (places < own.max(axis=0) + 1)).all(axis=1)
            squares = sum((own[:, [k]] - places[near, k]) ** 2 for k in range(places.shape[1]))
            weights = areas[near] * np.maximum(1 - squares, 0)
            largest = max(largest, (weights @ strain[near] / weights.sum(axis=1)).max())
        return float(largest)

    def _places(self) -> Floats:
        """Of the shells' centres, scaled so that a gauge is a ball of radius one."""
        model = self._structure.model
        sections = [model.nodes[chord.nodes[0]] for chord in model.chords] or [model.nodes]
        length = max(np.ptp(section[:, :2], axis=0).max() for section in sections)
        centres = model.nodes[model.shells.nodes].mean(axis=1)
        axes = np.array([wall.axis for wall in model.walls])[model.shells.wall]
        along = np.sum(centres * axes, axis=1, keepdims=True) * axes
        scaled = (along + (centres - along) / _WIDTH) / (length / 2)
        return np.column_stack([scaled, 2 * model.shells.wall])
