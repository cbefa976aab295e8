"""The second-order shear along the member, and the forces in the lacing and its rivets."""

import math

import numpy as np

from femgen.model import Floats, Model
from femgen.results.motions import axis_of
from femgen.solver import Fields, LoadPath

_SECANT = 0.1
"""Over what share of the length a slope is taken, so that waves between connectors drop out."""
_ACROSS_Y = ("left.lacing", "right.lacing", "left.battens", "right.battens")


def end_shears(model: Model, path: LoadPath, index: int) -> Floats | None:
    """The shear (bottom and top; x and y) in N, across the member's axis at its ends.

    It is the part of the end force that lies in the end section once the axis has turned, by its
    initial bow and under the load: the second-order shear of thesis 4.3.3.
    """
    if path.end_rotation is None:
        return None
    about_x, about_y = path.end_rotation[index].T
    slopes = model.end_slopes + np.column_stack([about_y, -about_x])
    shear = -path.load[index] * np.sin(slopes)
    if path.end_reaction is not None:
        shear += path.end_reaction[index] * [[1], [-1]] * np.cos(slopes)
    return shear


def open_planes(model: Model) -> list[int]:
    """Of x (0) and y (1), those in which connectors carry the shear from chord to chord."""
    if len(model.chords) < 2:
        return []
    return [0, 1] if any(wall.name.startswith(_ACROSS_Y) for wall in model.walls) else [0]


def largest_shear(model: Model, path: LoadPath, index: int, fields: Fields | None) -> float | None:
    """In N: the largest shear across the deflected axis, in an open plane or else in x.

    At a fixed end the axis does not turn, and the shear is largest at the point of inflection.
    """
    if (shears := end_shears(model, path, index)) is None:
        return None
    if fields is not None and model.chords:
        z, axis = axis_of(model, fields.displacement)
        span = _SECANT * (z[-1] - z[0])
        lows = np.linspace(z[0], z[-1] - span, 40)
        rises = [np.interp(lows + span, z, own) - np.interp(lows, z, own) for own in axis.T]
        slopes = np.transpose(rises) / span
        across = np.zeros((2, 2)) if path.end_reaction is None else path.end_reaction[index]
        # A brace at mid-height takes the difference between the two.
        reactions = np.repeat(across * [[1], [-1]], len(lows) // 2, axis=0)
        shears = np.vstack([shears, (reactions - path.load[index] * slopes) / np.hypot(1, slopes)])
    return float(abs(shears[:, open_planes(model) or [0]]).max())


def lacing_force(model: Model, fields: Fields | None) -> float | None:
    """The axial force in N of the most loaded bar, tension positive."""
    forces = _bar_forces(model, fields)
    return float(max(forces, key=abs)) if forces else None


def rivet_force(model: Model, fields: Fields | None) -> float | None:
    """In N, on the most loaded rivet of the lacing: one bar's force, or all that meet there."""
    ties = model.couplings
    hinged = ties.hinge.any(axis=1)
    rivet_of = dict(zip(ties.follower[hinged], ties.leader[hinged], strict=True))
    pulls: dict[int, list[Floats]] = {}
    for bar, force in zip(model.bars, _bar_forces(model, fields), strict=False):
        for end, other in (bar.nodes[[0, -1], 1], bar.nodes[[-1, 0], 1]):
            if end in rivet_of:
                along = model.nodes[other] - model.nodes[end]
                pulls.setdefault(rivet_of[end], []).append(force * along / np.linalg.norm(along))
    sizes = [np.linalg.norm([*own, np.sum(own, axis=0)], axis=1).max() for own in pulls.values()]
    return float(max(sizes)) if sizes else None


def _bar_forces(model: Model, fields: Fields | None) -> list[float]:
    if not model.bars or fields is None or fields.axial_stress is None:
        return []
    stressed_volume = fields.axial_stress * model.shell_areas * model.thickness
    return [
        stressed_volume[bar.shells].sum() / math.dist(*model.nodes[bar.nodes[[0, -1], 1]])
        for bar in model.bars
    ]
