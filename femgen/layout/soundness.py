"""Whether a Layout can exist: all of its parts connected, and none in another's place."""

from itertools import combinations

import numpy as np

from femgen.errors import CaseError
from femgen.layout.covers import CoveredFace
from femgen.layout.doublers import Doubling, parts_of
from femgen.layout.faces import Connector
from femgen.layout.whole import Layout
from femgen.model import Floats

_TOUCHING = 1e-3


def require_sound(layout: Layout) -> None:
    _require_connected(layout)
    for own in layout.doublers:
        _require_a_flat(layout, own)
    for first, second in combinations(layout.added, 2):
        # Lacing and battens keep to their own face, so only an overhang or a doubler can meet them.
        if any(isinstance(own, CoveredFace | Doubling) for own in (first, second)):
            _require_apart(second.key, _boxes(second), first.key, _boxes(first))


def _require_connected(layout: Layout) -> None:
    groups = [{chord.name} for chord in layout.components]
    for connector in layout.spanning:
        held = {seat.chord for seat in connector.face.seats}
        joined = set().union(*(group for group in groups if group & held))
        groups = [group for group in groups if not group & held] + [joined]
    if len(groups) > 1:
        loose = " and ".join(sorted(groups[0]))
        raise CaseError(
            f"member.faces: nothing connects {loose} to the rest along the member. Give lacing,"
            " battens or a cover to a face between them; tie plates alone do not do that."
        )


def _require_a_flat(layout: Layout, plate: Doubling) -> None:
    """On its own strip it may sink into a taper or a fillet's toe, but into no other wall."""
    clamped = [seat for own in layout.connectors for seat in own.face.seats[2:]]
    if any((seat.chord, seat.strip) == (plate.chord, plate.strip.name) for seat in clamped):
        raise CaseError(
            f"{plate.key}.part: the rivets of the middle face pass through {plate.given.part},"
            " which can carry no doubler; put it on the other leg."
        )
    for name, (_, strip) in parts_of(layout.components).items():
        if name != plate.given.part:
            half = strip.thickness / 2 * np.eye(2)[1 - strip.axis]
            low, high = np.sort([strip.start, strip.end], axis=0) + np.array([-half, half])
            box = np.array([[[*low, 0], [*high, layout.length]]])
            _require_apart(plate.key, _boxes(plate), name, box)


def _boxes(part: Connector | Doubling) -> Floats:
    """(pieces, 2, 3): the least and the greatest x, y and z of each."""
    boxes = []
    for piece in part.pieces():
        for loop in piece.loops:
            across, z = np.array([loop.min(axis=0), loop.max(axis=0)]).T
            levels = piece.level + piece.thickness * np.array([-0.5, 0.5])
            x, y = (levels, across) if piece.axis else (across, levels)
            boxes.append(np.column_stack([x, y, z]))
    return np.reshape(boxes, (-1, 2, 3))


def _require_apart(key: str, boxes: Floats, other: str, others: Floats) -> None:
    low = np.maximum(boxes[:, None, 0], others[:, 0])
    high = np.minimum(boxes[:, None, 1], others[:, 1])
    if ((high - low).min(axis=2) > _TOUCHING).any():
        raise CaseError(
            f"{key}: it overlaps {other}. Make one of them narrower, or move a doubler to its"
            " part's other side or to another stretch."
        )
