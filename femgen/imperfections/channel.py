"""Local waves and Beyer's residual stresses of C-shaped chords (thesis 4.3.1)."""

import math
from collections.abc import Sequence

import numpy as np

from femgen.case.quantities import Amplitude
from femgen.case.schema import Case
from femgen.imperfections.bows import moved
from femgen.imperfections.residual import with_residual_stress
from femgen.model import Floats, Model
from femgen.sections.chord import ChordShape

Place = tuple[float, int]
"""The x of a web's back, and the sign of x in which its flanges point."""

_BEYER_TENSION = 0.15
_BEYER_TIP = -0.5


def half_waves(length: float, half_wave: float) -> int:
    """The odd number that fits best, so that a crest lies at mid-height."""
    return max(1, 2 * round((length / half_wave - 1) / 2) + 1)


def centred_wave(z: Floats, length: float, half_wave: float) -> Floats:
    """A wave of unit height along the member, with a crest at mid-height."""
    return np.cos(half_waves(length, half_wave) * math.pi * (z / length - 0.5))


def with_channel_stresses(
    model: Model, case: Case, shape: ChordShape, places: Sequence[Place]
) -> Model:
    if case.imperfections.residual_stress == "none":
        return model
    return with_beyer_stresses(model, shape, places)


def with_local_waves(
    model: Model, shape: ChordShape, places: Sequence[Place], length: float, amplitude: Amplitude
) -> Model:
    """Where the web bulges between the flanges they open, so that each corner turns as one."""
    web_crest = amplitude.over(shape.flat_web)
    tip_crest = web_crest * 2 * shape.flat_flange / shape.flat_web
    motion = np.zeros_like(model.nodes)
    for chord, place in zip(model.chords, places, strict=True):
        points = model.nodes[chord.nodes]
        outstand, height = _shares(points, shape, place)
        wave = centred_wave(points[..., 2], length, shape.half_wave)
        motion[chord.nodes, 0] = place[1] * web_crest * np.cos(math.pi / 2 * height) * wave
        motion[chord.nodes, 1] = np.sign(height) * tip_crest * outstand * wave
    return moved(model, motion)


def with_beyer_stresses(model: Model, shape: ChordShape, places: Sequence[Place]) -> Model:
    """Tension at the junctions, compression at the tips and at mid-web, linear between."""
    flange_area = shape.flange_width * shape.tf
    web_area = sum(math.dist(p.start, p.end) * p.thickness for p in shape.plates[1:-1])
    mid_web = -(1 + flange_area / web_area)
    shares = np.zeros(len(model.nodes))
    for chord, place in zip(model.chords, places, strict=True):
        outstand, height = _shares(model.nodes[chord.nodes], shape, place)
        pattern = 1 + (_BEYER_TIP - 1) * outstand + (mid_web - 1) * (1 - abs(height))
        shares[chord.nodes] = _BEYER_TENSION * pattern
    return with_residual_stress(model, shares)


def _shares(points: Floats, shape: ChordShape, place: Place) -> tuple[Floats, Floats]:
    """How far out along the flange (0 to 1) and up the web (-1 to 1) each point lies."""
    back, facing = place
    outstand = (facing * (points[..., 0] - back) - shape.corner) / shape.flange_width
    return outstand.clip(0, 1), (2 * points[..., 1] / shape.web_depth).clip(-1, 1)
