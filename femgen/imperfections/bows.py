"""Half-sine bows of the member, its chords and its bars (thesis 5.4.2). They add."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from femgen.case.quantities import Amplitude
from femgen.case.schema import Case, EndConditions
from femgen.model import Floats, Model


def moved(model: Model, motion: Floats) -> Model:
    """The model with its chords moved by `motion`; bars and plates go with their flanges."""
    riders, motion = model.riders, motion.copy()
    share = riders.share[:, None]
    first, second = riders.carriers.T
    motion[riders.node] = (1 - share) * motion[first] + share * motion[second]
    return replace(model, nodes=model.nodes + motion)


def bow_planes(case: Case, critical_loads: Mapping[str, float]) -> list[tuple[str, ...]]:
    """With `auto`, each plane alone, the elastically weaker first."""
    direction = case.imperfections.direction
    if direction == "auto":
        return [(plane,) for plane in sorted(critical_loads, key=critical_loads.__getitem__)]
    return [("x", "y") if direction == "both" else (direction,)]


def bow_sense(supports: EndConditions, plane: str) -> int:
    """The sign of a bow that adds to the eccentricity; if braced, that of the lower span's."""
    bottom, top = (end.ex if plane == "x" else end.ey for end in (supports.bottom, supports.top))
    # A member bends away from its line of load.
    return -1 if (bottom - top if supports.brace == plane else bottom + top) > 0 else 1


def member_bows(model: Model, case: Case, length: float) -> dict[str, Model]:
    """The model bowed in each plane."""
    amplitude = case.imperfections.member
    return {own: with_member_bow(model, length, amplitude, own, case.supports) for own in "xy"}


def with_member_bow(
    model: Model, length: float, amplitude: Amplitude, plane: str, supports: EndConditions
) -> Model:
    """A half-sine that adds to any eccentricity; one in each span if that plane is braced."""
    axis, spans = "xy".index(plane), 2 if supports.brace == plane else 1
    crest = amplitude.over(length / spans) * bow_sense(supports, plane)
    wave = spans * math.pi / length
    motion = np.zeros_like(model.nodes)
    motion[:, axis] = crest * np.sin(wave * model.nodes[:, 2].clip(0, length))
    motion[np.r_[model.sets["bottom"], model.sets["top"]]] = 0
    slopes = model.end_slopes.copy()
    slopes[:, axis] += crest * wave * np.array([1, (-1) ** spans])
    return replace(moved(model, motion), end_slopes=slopes)


def with_chord_bows(model: Model, connectors: Sequence[Floats], amplitude: Amplitude) -> Model:
    """Each of two chords bows in x between its connectors, inwards and outwards in turn."""
    motion = np.zeros_like(model.nodes)
    for chord, held, inwards in zip(model.chords, connectors, (1, -1), strict=True):
        z = model.nodes[chord.nodes[:, 0], 2].clip(held[0], held[-1])
        panel = (np.searchsorted(held, z, side="right") - 1).clip(0, len(held) - 2)
        spans = np.diff(held)
        crest = amplitude.over(spans.max()) * spans[panel] / spans.max()
        sign = inwards * (-1.0) ** (panel - (len(spans) - 1) // 2)
        bow = sign * crest * np.sin(math.pi * (z - held[panel]) / spans[panel])
        motion[chord.nodes, 0] = bow[:, None]
    return moved(model, motion)


def with_bar_bows(model: Model, amplitude: Amplitude) -> Model:
    """Each bar bows away from the member: the way its offset joints bend it in compression."""
    nodes = model.nodes.copy()
    centre = model.nodes[:, 1].mean()
    for bar in model.bars:
        start, end = model.nodes[bar.nodes[[0, -1], 1]]
        outwards = np.sign(start[1] - centre)
        bow = np.sin(np.linspace(0, math.pi, len(bar.nodes)))
        nodes[bar.nodes, 1] += outwards * amplitude.over(math.dist(start, end)) * bow[:, None]
    return replace(model, nodes=nodes)
