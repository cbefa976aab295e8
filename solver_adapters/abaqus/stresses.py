"""Initial stresses as Abaqus takes them: one for each element."""

import numpy as np

from femgen.model import Floats, Model


def uniform_stresses(model: Model) -> tuple[Floats, Floats]:
    """Of each shell and each beam, less the plane of stress that gives a chord a resultant.

    A shell's mean stress has the force of its four corners' stresses, but not their moment.
    """
    shells, beams = model.shells.nodes, model.beams.nodes[:, 0]
    stress = np.concatenate([model.shells.stress.mean(axis=1), model.beams.stress])
    squares = np.array([square.area for square in model.squares])[model.beams.section]
    for chord in model.chords:
        plane = np.zeros((len(model.nodes), 3))
        xy = model.nodes[chord.nodes[0], :2]
        plane[chord.nodes] = np.column_stack([np.ones(len(xy)), xy - xy.mean(axis=0)])
        own = plane[shells, 0].all(axis=1)
        at_centres = np.concatenate([plane[shells].mean(axis=1) * own[:, None], plane[beams]])
        widths = np.linalg.norm(np.ptp(plane[shells, 1:], axis=1), axis=1)
        areas = np.concatenate([widths * model.thickness, squares])
        lowest = [np.isin(shells, chord.nodes[0]).any(axis=1), np.isin(beams, chord.nodes[0])]
        weights = at_centres.T * areas * np.concatenate(lowest)
        stress -= at_centres @ np.linalg.lstsq(weights @ at_centres, weights @ stress)[0]
    return stress[: len(shells)], stress[len(shells) :]
