"""Residual stresses along z, brought into equilibrium on the actual mesh."""

from dataclasses import replace

import numpy as np

from femgen.layout.flanged import WELD_ZONE
from femgen.layout.whole import Layout
from femgen.model import Chord, Floats, Model


def yield_stresses(model: Model) -> tuple[Floats, Floats]:
    """Of each shell, and of each beam."""
    return (
        np.array([wall.material.fy for wall in model.walls])[model.shells.wall],
        np.array([square.material.fy for square in model.squares])[model.beams.section],
    )


def with_rolling_stresses(model: Model, layout: Layout) -> Model:
    """Each flat's own pattern, as shares of its steel's yield stress."""
    shares = np.zeros(len(model.nodes))
    for chord, grid in zip(layout.components, model.chords, strict=True):
        for flat in chord.flats:
            on, across = chord.locate(flat, model.nodes[grid.nodes[0]])
            steps = np.linspace(0, 1, len(flat.stresses))
            shares[grid.nodes[:, on]] = np.interp(across, steps, flat.stresses)
    shell_fy, beam_fy = yield_stresses(model)
    shells = shares[model.shells.nodes] * (shell_fy * _in_chord(model))[:, None]
    return with_balanced_stress(model, shells, shares[model.beams.nodes[:, 0]] * beam_fy)


def with_weld_stresses(model: Model, layout: Layout) -> Model:
    """Yield in tension next to each weld, and the uniform compression that balances it."""
    centres = model.nodes[model.shells.nodes].mean(axis=1)
    hot = np.zeros(len(centres), dtype=bool)
    for chord in layout.components:
        for flat in chord.flats:
            on, across = chord.locate(flat, centres)
            hot[on] = (across if flat.outstand else 1 - abs(2 * across - 1)) < WELD_ZONE
    shell_fy, beam_fy = yield_stresses(model)
    shell_fy = shell_fy * _in_chord(model)
    strength = shell_fy * model.shell_areas * model.thickness
    beam_areas = np.array([square.area for square in model.squares])[model.beams.section]
    beam_lengths = np.ptp(model.nodes[model.beams.nodes, 2], axis=1)
    tension = strength[hot].sum() + (beam_fy * beam_areas) @ beam_lengths
    stress = shell_fy * np.where(hot, 1, -tension / strength[~hot].sum())
    return with_balanced_stress(model, np.repeat(stress[:, None], 4, axis=1), beam_fy)


def _in_chord(model: Model) -> Floats:
    return np.array([float(wall.part == "chord") for wall in model.walls])[model.shells.wall]


def with_balanced_stress(model: Model, shells: Floats, beams: Floats) -> Model:
    """These stresses, less the plane of stress that gives each chord a force or a moment."""
    shells, beams = shells.copy(), beams.copy()
    for chord in model.chords:
        _balance(model, chord, shells, beams)
    return replace(
        model, shells=replace(model.shells, stress=shells), beams=replace(model.beams, stress=beams)
    )


def _balance(model: Model, chord: Chord, shells: Floats, beams: Floats) -> None:
    """Take off, in place, the plane of stress that has the resultants of the bottom section."""
    plane = np.zeros((len(model.nodes), 3))
    section = model.nodes[chord.nodes[0], :2]
    plane[chord.nodes] = np.column_stack([np.ones(len(section)), section - section.mean(axis=0)])
    at_bottom = np.zeros(len(model.nodes), dtype=bool)
    at_bottom[chord.nodes[0]] = True

    own = np.flatnonzero(plane[model.shells.nodes[:, 0], 0])
    own = own[plane[model.shells.nodes[own], 0].all(axis=1)]
    lowest = own[at_bottom[model.shells.nodes[own]].any(axis=1)]
    corners = plane[model.shells.nodes[lowest]]
    areas = np.linalg.norm(np.ptp(corners[:, :, 1:], axis=1), axis=1) * model.thickness[lowest]
    # Over a strip, mean(f g) of two linear functions is their corners' with a third of the spread.
    centre = corners.mean(axis=1, keepdims=True)
    weights = (centre + (corners - centre) / 3) * areas[:, None, None] / 4

    at_beams = plane[model.beams.nodes[:, 0]]
    beam_areas = np.array([square.area for square in model.squares])[model.beams.section]
    beam_weights = at_beams * (beam_areas * at_bottom[model.beams.nodes[:, 0]])[:, None]

    resultants = np.einsum("sck,sc->k", weights, shells[lowest]) + beam_weights.T @ beams
    inertia = np.einsum("sck,scl->kl", weights, corners) + beam_weights.T @ at_beams
    excess = np.linalg.lstsq(inertia, resultants, rcond=None)[0]
    shells[own] -= (plane @ excess)[model.shells.nodes[own]]
    beams -= at_beams @ excess
