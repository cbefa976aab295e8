"""The constraints that keep a chord's plates from buckling (thesis 5.5.1 and 6.3.5)."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from femgen.geometry import spacing
from femgen.model import UX, UY, Chord, Equalities, Ints, Model, Supports


def with_flat_plates(model: Model, legs: float) -> Model:
    """Each flange follows its corner in y, and each web its middle in x.

    The model is straight. `legs` is how far the angles' legs lie from a web plate's mid-surface.
    """
    rows = [row for chord in model.chords for row in _ties(model, chord, legs)]
    follower, leader, freedom = (np.concatenate(column) for column in zip(*rows, strict=True))
    # End sections are rigid already, and a web plate follows its angles where they cover it.
    free = ~np.isin(follower, model.couplings.follower) & (follower != leader)
    equalities = Equalities(follower[free], leader[free], freedom[free])
    return replace(model, equalities=equalities, supports=_on_leaders(model, equalities))


def _ties(model: Model, chord: Chord, legs: float) -> Iterator[tuple[Ints, Ints, Ints]]:
    x, y, _ = model.nodes[chord.nodes[0]].T
    middle = int(np.argmin(abs(y)))
    outstand = abs(x - x[middle])
    web = outstand < legs + spacing.SAME_LINE
    groups = [(np.flatnonzero(web), middle, UX)]
    for edge in (y.min(), y.max()):
        on_flange = abs(y - edge) < spacing.SAME_LINE
        corner = int(np.argmax(np.where(on_flange & web, outstand, -1)))
        groups.append((np.flatnonzero(on_flange), corner, UY))
    for columns, leading, freedom in groups:
        followers = chord.nodes[:, columns].ravel()
        leaders = np.repeat(chord.nodes[:, leading], len(columns))
        yield followers, leaders, np.full(len(followers), freedom)


def _on_leaders(model: Model, equalities: Equalities) -> Supports:
    """A brace on a follower holds its leader instead."""
    leading = np.repeat(np.arange(len(model.nodes))[:, None], 6, axis=1)
    leading[equalities.follower, equalities.freedom] = equalities.leader
    supports = model.supports
    node = leading[supports.node, supports.freedom]
    keep = np.sort(np.unique(6 * node + supports.freedom, return_index=True)[1])
    return Supports(node[keep], supports.freedom[keep], supports.stiffness[keep])
