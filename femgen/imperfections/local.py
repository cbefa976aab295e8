"""Local waves of the plates (thesis 4.3.1)."""

import math
from dataclasses import replace

import numpy as np

from femgen.case.quantities import Amplitude
from femgen.imperfections.carrying import moved, nodes_of
from femgen.layout.covers import ClosedFace, CoveredFace
from femgen.layout.whole import Layout
from femgen.model import Floats, Model


def with_local_waves(model: Model, layout: Layout, amplitude: Amplitude) -> Model:
    """Each plate bulges in proportion to its span, in such a sense that each fold turns as one."""
    motion, length = np.zeros_like(model.nodes), layout.length
    for chord, grid in zip(layout.components, model.chords, strict=True):
        wave = centred_wave(model.nodes[grid.nodes[:, :1], 2], length, chord.half_wave)
        a_millimetre = amplitude.over(chord.widest) / chord.widest
        for flat in chord.flats:
            on, share = chord.locate(flat, model.nodes[grid.nodes[0]])
            (x, y), bulge = (
                np.subtract(*flat.ends),
                share if flat.outstand else np.sin(math.pi * share),
            )
            crest = flat.turn * flat.span * a_millimetre * np.array([y, -x, 0]) / math.hypot(x, y)
            motion[grid.nodes[:, on]] += (wave * bulge)[..., None] * crest
    nodes = moved(model, motion, layout).nodes
    for cover in layout.of(CoveredFace):
        crest = amplitude.over(cover.span)
        nodes += crest * _bulge(model, cover, cover.span)
    for closures in layout.of(ClosedFace):
        # A closure bulges inwards where the web does, as the faces of a tube do.
        chord = layout.components[0]
        nodes -= amplitude.over(chord.widest) * _bulge(model, closures, chord.half_wave)
    return replace(model, nodes=nodes)


def centred_wave(z: Floats, length: float, half_wave: float) -> Floats:
    """Of unit height, with the odd number of half-waves that fits best: a crest at mid-height."""
    half_waves = max(1, 2 * round((length / half_wave - 1) / 2) + 1)
    return np.cos(half_waves * math.pi * (z / length - 0.5))


def _bulge(model: Model, plate: CoveredFace | ClosedFace, half_wave: float) -> Floats:
    """Of unit height, outwards, between the lines that hold it. An overhang dips in turn."""
    nodes, motion = nodes_of(model, plate.name), np.zeros_like(model.nodes)
    share = (model.nodes[nodes, plate.face.axis] - plate.lines[0]) / plate.span
    wave = centred_wave(model.nodes[nodes, 2], plate.length, half_wave)
    low, high = plate.face.edges
    overhang = (
        abs(model.nodes[nodes, plate.face.axis] - (low + high) / 2) - (high - low) / 2
    ).clip(0)
    height = np.sin(math.pi * share.clip(0, 1)) - 2 * overhang / plate.span
    motion[nodes] = np.outer(height * wave, plate.face.normal)
    return motion
