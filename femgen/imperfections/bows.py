"""Half-sine bows of the member, its chords and its bars (thesis 5.4.2). They add."""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from femgen.case.quantities import Amplitude
from femgen.case.schema import Case, EndConditions
from femgen.imperfections.carrying import moved
from femgen.layout.constants import Point
from femgen.layout.faces import Connector
from femgen.layout.lacing import LacedFace
from femgen.layout.whole import Layout
from femgen.model import Floats, Model


def bow_planes(case: Case, critical_loads: Mapping[str, float]) -> list[tuple[str, ...]]:
    """With `auto`, each plane alone, the elastically weaker first."""
    direction = case.imperfections.direction
    if direction == "auto":
        planes = sorted(critical_loads, key=critical_loads.__getitem__)
        if planes == ["u"]:  # Supports that differ between x and y turn the mode towards them.
            planes += ["x", "y", "v"]
        return [(plane,) for plane in planes]
    return [("x", "y") if direction == "both" else (direction,)]


def bow_sense(supports: EndConditions, plane: str) -> int:
    """The sign of a bow that adds to the eccentricity; if braced, that of the lower span's."""
    if plane in "uv":
        return 1
    bottom, top = (end.ex if plane == "x" else end.ey for end in (supports.bottom, supports.top))
    # A member bends away from its line of load.
    return -1 if (bottom - top if supports.brace == plane else bottom + top) > 0 else 1


def with_member_bow(
    model: Model, length: float, amplitude: Amplitude, direction: Point, spans: int = 1
) -> Model:
    """A half-sine towards `direction`; or one in each span, of which the lowest goes that way."""
    crest, wave = amplitude.over(length / spans) * np.array(direction), spans * math.pi / length
    motion = np.zeros_like(model.nodes)
    motion[:, :2] = np.outer(np.sin(wave * model.nodes[:, 2].clip(0, length)), crest)
    motion[np.r_[model.sets["bottom"], model.sets["top"]]] = 0
    slopes = model.end_slopes + wave * np.outer([1, (-1) ** spans], crest)
    return replace(moved(model, motion), end_slopes=slopes)


def with_chord_bows(model: Model, layout: Layout, amplitude: Amplitude) -> Model:
    """Each chord bows in a face's plane between its connectors, inwards and outwards in turn.

    Between two faces that hold it differently, it passes from the one's bow to the other's.
    """
    motion = np.zeros_like(model.nodes)
    for chord, grid in zip(layout.components, model.chords, strict=True):
        z = model.nodes[grid.nodes[:, 0], 2]
        for axis in (0, 1):
            bows = {
                seat.back[1 - axis]: _chord_bow(connector, side % 2, z, amplitude)
                for connector in layout.spanning
                for side, seat in enumerate(connector.face.seats)
                if (seat.chord, connector.face.axis) == (chord.name, axis)
            }
            levels = sorted(bows)
            for level, unit in zip(levels, np.eye(len(levels)), strict=True):
                weight = np.interp(model.nodes[grid.nodes[0], 1 - axis], levels, unit)
                motion[grid.nodes, axis] += np.outer(bows[level], weight)
    return moved(model, motion, layout)


def _chord_bow(connector: Connector, side: int, z: Floats, amplitude: Amplitude) -> Floats:
    if (held := connector.held(side)) is None:
        return np.zeros_like(z)
    held = held.clip(0, connector.length)
    z, spans = z.clip(held[0], held[-1]), np.diff(held)
    panel = (np.searchsorted(held, z, side="right") - 1).clip(0, len(held) - 2)
    crest = amplitude.over(spans.max()) * spans[panel] / spans.max()
    sign = (-1.0) ** (side + panel - (len(spans) - 1) // 2)
    return sign * crest * np.sin(math.pi * (z - held[panel]) / spans[panel])


def with_bar_bows(model: Model, layout: Layout, amplitude: Amplitude) -> Model:
    """Each bar bows away from the member: the way its offset joints bend it in compression."""
    nodes = model.nodes.copy()
    normals = {lacing.name: lacing.face.normal for lacing in layout.of(LacedFace)}
    for bar in model.bars:
        outwards = normals[model.walls[model.shells.wall[bar.shells[0]]].name.partition("-")[0]]
        crest = amplitude.over(math.dist(*model.nodes[bar.nodes[[0, -1], 1]]))
        nodes[bar.nodes] += (
            crest * np.sin(np.linspace(0, math.pi, len(bar.nodes)))[:, None, None] * outwards
        )
    return replace(model, nodes=nodes)
