"""An initial twist, without which a member that buckles in torsion shows too high a capacity."""

import math

import numpy as np

from femgen.case.quantities import Amplitude
from femgen.imperfections.carrying import moved
from femgen.layout.constants import Point
from femgen.model import Model


def with_twist(
    model: Model, length: float, amplitude: Amplitude, centre: Point = (0, 0), sense: float = 1.0
) -> Model:
    """A half-sine about `centre`, which moves the farthest point by the amplitude.

    It is anticlockwise about z, unless `sense` is -1.
    """
    if not amplitude.value:
        return model
    x, y, z = (model.nodes - (*centre, 0)).T
    section = np.concatenate([chord.nodes[0] for chord in model.chords])
    crest = sense * amplitude.over(length) / np.hypot(x[section], y[section]).max()
    angle = crest * np.sin(math.pi * (z / length).clip(0, 1))
    return moved(model, angle[:, None] * np.column_stack([-y, x, 0 * z]))
