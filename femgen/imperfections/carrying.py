"""Bars and plates go with the chords that carry them."""

from dataclasses import replace

import numpy as np

from femgen.layout.covers import CoveredFace
from femgen.layout.whole import Layout
from femgen.model import Floats, Ints, Model


def moved(model: Model, motion: Floats, layout: Layout | None = None) -> Model:
    """The model with its chords moved by `motion`.

    With the `layout`, covers follow the lines that hold them; without, `motion` is theirs too.
    """
    riders, motion = model.riders, motion.copy()
    share = riders.share[:, None]
    first, second = riders.carriers.T
    motion[riders.node] = (1 - share) * motion[first] + share * motion[second]
    for cover in layout.of(CoveredFace) if layout else ():
        _carry_cover(model, cover, motion)
    return replace(model, nodes=model.nodes + motion)


def nodes_of(model: Model, part: str) -> Ints:
    own = np.array([wall.name.startswith(part) for wall in model.walls])[model.shells.wall]
    return np.unique(model.shells.nodes[own])


def _carry_cover(model: Model, cover: CoveredFace, motion: Floats) -> None:
    nodes, across, z = (
        nodes_of(model, cover.name),
        model.nodes[:, cover.face.axis],
        model.nodes[:, 2],
    )
    free, margins = np.setdiff1d(nodes, model.riders.node), np.intersect1d(nodes, model.riders.node)
    share = (across[free] - cover.lines[0]) / cover.span
    for line, weight in zip(cover.lines, (1 - share, share), strict=True):
        distance = abs(across[margins] - line)
        held = margins[distance < distance.min() + 1e-6]
        held = held[np.argsort(z[held])]
        for axis in (0, 1):
            motion[free, axis] += weight * np.interp(z[free], z[held], motion[held, axis])
