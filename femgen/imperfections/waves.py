"""A geometric imperfection as a motion of the perfect model's nodes. Such waves add."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from femgen.model import Floats, Model

DIAGONALS = {"x+y": 1, "x-y": -1}
BOWS = ("x", "y", "u", "v", *DIAGONALS)
"""The names of the member's own bows; `u` and `v` lie along principal axes that are inclined, and
the diagonals point at the corners of a box.

Every other wave has the name of its case key.
"""

Senses = Mapping[str, int]
"""For each wave that a model has: 1 as the member type draws it, or -1 reversed."""


@dataclass(frozen=True)
class Wave:
    motion: Floats
    """(nodes, 3), at the case's amplitude."""
    end_slopes: Floats
    """What it adds to `Model.end_slopes`."""


def waves_between(perfect: Model, shapes: Mapping[str, Model]) -> dict[str, Wave]:
    """What turns the perfect model into each of these. Those of no amplitude are left out."""
    waves = {
        name: Wave(shape.nodes - perfect.nodes, shape.end_slopes - perfect.end_slopes)
        for name, shape in shapes.items()
    }
    return {name: wave for name, wave in waves.items() if wave.motion.any()}


def with_waves(model: Model, waves: Mapping[str, Wave], senses: Mapping[str, float]) -> Model:
    return replace(
        model,
        nodes=model.nodes + sum(sense * waves[name].motion for name, sense in senses.items()),
        end_slopes=model.end_slopes
        + sum(sense * waves[name].end_slopes for name, sense in senses.items()),
    )
