"""Naming a deformed shape by splitting it into the motions that an engineer tells apart."""

import math

import numpy as np

from femgen.model import Chord, Floats, Ints, Model

# A shape counts as the member's own while it has at most this many half-waves.
_MEMBER_WAVES = 4
_EQUAL_LOADS = 1e-5


def name_mode(model: Model, displacement: Floats) -> str:
    """`local`, `chord`, `lacing`, `flexural-x`, `flexural-y` or `torsional`."""
    amplitudes = split_motion(model, displacement)
    return max(amplitudes, key=amplitudes.__getitem__)


def split_motion(model: Model, displacement: Floats) -> dict[str, float]:
    """The largest displacement of each kind of motion, in the units of `displacement`."""
    sideways = displacement[:, :2]
    if not model.chords:
        return {"local": float(abs(displacement).max())}
    z = model.nodes[model.chords[0].nodes[:, 0], 2]
    sections = [model.nodes[chord.nodes[0], :2] for chord in model.chords]
    centre = np.vstack(sections).mean(axis=0)
    rigid = [_rigid_motion(model, chord, sideways) for chord in model.chords]
    own_centres = np.array([section.mean(axis=0) for section in sections]) - centre
    # Long waves of translation and twist, common to all chords, are the member's.
    member = _long_waves(z, np.mean(rigid, axis=0))
    if len(rigid) > 1:
        lever = own_centres[:, 0]
        turn = sum(arm * motion[:, 1] for arm, motion in zip(lever, rigid, strict=True))
        member[:, 2] = _long_waves(z, turn / (lever @ lever))

    radius = np.linalg.norm(np.vstack(sections) - centre, axis=1).max()
    local = between = twist = 0.0
    for chord, section, motion, own in zip(model.chords, sections, rigid, own_centres, strict=True):
        carried = _carried(member, own[None])[:, 0]
        between = max(between, abs(motion[:, :2] - carried).max())
        # One of four angles that twists on its own does so because its legs buckle.
        turn = member[:, 2] if len(rigid) > 2 else _long_waves(z, motion[:, 2])
        twist, whole = max(twist, abs(turn).max()), np.column_stack([motion[:, :2], turn])
        rest = sideways[chord.nodes] - _carried(whole, section - section.mean(axis=0))
        local = max(local, abs(rest).max())
    reach = max(np.linalg.norm(s - s.mean(axis=0), axis=1).max() for s in sections)
    bending = member[:, :2]
    if len(rigid) == 1:
        # A channel twists about its shear centre, and that moves its centre without bending it.
        pole = _shear_centre(sections[0] - centre, model.chords[0].strips)
        bending = _carried(member, pole[None])[:, 0]
        radius = np.linalg.norm(sections[0] - centre - pole, axis=1).max()
    amplitudes = {
        "flexural-x": abs(bending[:, 0]).max(),
        "flexural-y": abs(bending[:, 1]).max(),
        "torsional": max(abs(member[:, 2]).max() * radius, twist * reach),
        "chord": between if len(rigid) > 1 else 0.0,
        "local": max(local, _plate_bulge(model, displacement, z, member, centre)),
        "lacing": _bar_bow(model, displacement),
    }
    return {name: float(value) for name, value in amplitudes.items()}


def aligned(model: Model, loads: Floats, shapes: Floats) -> Floats:
    """The shapes, with each pair of equal flexural modes turned to lie in x and in y.

    A cruciform buckles at one load in every direction, so a solver may return any two.
    """
    shapes = shapes.copy()
    for first in np.flatnonzero(np.diff(loads) < _EQUAL_LOADS * loads[1:]):
        pair = shapes[first : first + 2]
        if all(name_mode(model, shape).startswith("flexural") for shape in pair):
            lines = np.array([_deflection(model, shape)[1] for shape in pair])
            crests = lines[:, np.argmax(np.linalg.norm(lines[0], axis=1))]
            if np.linalg.cond(crests) < 10:
                pair[:] = np.tensordot(np.linalg.inv(crests), pair, axes=1)
    return shapes


def end_slopes(model: Model, displacement: Floats) -> Floats:
    """dx/dz and dy/dz of the member's own deflection, at the bottom and at the top."""
    z, deflection = _deflection(model, displacement)
    return np.gradient(deflection, z, axis=0, edge_order=2)[[0, -1]]


def axis_of(model: Model, displacement: Floats) -> tuple[Floats, Floats]:
    """The z of each station, and the x and y of the axis there: its bow and its deflection."""
    places = model.nodes + displacement
    for chord in model.chords:
        places[chord.nodes] -= model.nodes[chord.nodes[0]]
    return _mean_motion(model, places)


def _deflection(model: Model, displacement: Floats) -> tuple[Floats, Floats]:
    """The z of each station, and the member's own ux and uy there."""
    z, motion = _mean_motion(model, displacement)
    return z, _long_waves(z, motion)


def _mean_motion(model: Model, displacement: Floats) -> tuple[Floats, Floats]:
    rigid = [_rigid_motion(model, chord, displacement[:, :2]) for chord in model.chords]
    return model.nodes[model.chords[0].nodes[:, 0], 2], np.mean(rigid, axis=0)[:, :2]


def _rigid_motion(model: Model, chord: Chord, sideways: Floats) -> Floats:
    """ux, uy and twist of a chord about its own centre, at each station.

    Plates that buckle locally move across their planes only, so the fit trusts the motion along
    them, and takes from the motion across them only what that leaves open.
    """
    section = model.nodes[chord.nodes[0], :2]
    x, y = (section - section.mean(axis=0))[chord.strips].mean(axis=1).T
    tangent = section[chord.strips[:, 1]] - section[chord.strips[:, 0]]
    tangent /= np.sqrt(np.linalg.norm(tangent, axis=1, keepdims=True))
    senses = np.vstack([tangent, 0.03 * tangent[:, ::-1] * [-1, 1]])
    x, y = np.tile(x, 2), np.tile(y, 2)
    modes = np.column_stack([senses, senses[:, 1] * x - senses[:, 0] * y])
    motion = sideways[chord.nodes][:, chord.strips].mean(axis=2)
    seen = np.sum(np.tile(motion, (1, 2, 1)) * senses, axis=2)
    return seen @ np.linalg.pinv(modes).T


def _shear_centre(points: Floats, strips: Ints) -> Floats:
    """Of an open section of one thickness: the pole whose sectorial area has no plane part."""
    (x0, y0), (x1, y1) = points[strips[:, 0]].T, points[strips[:, 1]].T
    ends = np.eye(len(points))[strips]
    sectorial = np.linalg.lstsq(ends[:, 1] - ends[:, 0], x0 * y1 - x1 * y0, rcond=None)[0]
    weights = np.sqrt(np.hypot(x1 - x0, y1 - y0))
    plane = np.column_stack([y0 + y1, -x0 - x1, np.ones(len(strips))]) * weights[:, None]
    return np.linalg.lstsq(plane, sectorial[strips].sum(axis=1) * weights, rcond=None)[0][:2]


def _carried(motion: Floats, points: Floats) -> Floats:
    """(stations, points, 2): where a rigid motion of each station takes the points."""
    return motion[:, None, :2] + motion[:, None, 2:] * (points[:, ::-1] * [-1, 1])


def _long_waves(z: Floats, values: Floats) -> Floats:
    share = (z - z[0]) / (z[-1] - z[0])
    waves = np.sin(math.pi * share[:, None] * np.arange(1, _MEMBER_WAVES + 1))
    basis = np.column_stack([1 - share, share, waves])
    return basis @ np.linalg.lstsq(basis, values, rcond=None)[0]


def _bar_bow(model: Model, displacement: Floats) -> float:
    bow = 0.0
    for bar in model.bars:
        line = displacement[bar.nodes[:, 1]]
        bow = max(bow, abs(line - np.linspace(line[0], line[-1], len(line))).max())
    return bow


def _plate_bulge(
    model: Model, displacement: Floats, z: Floats, member: Floats, centre: Floats
) -> float:
    """How far tie plates, battens, covers and closures leave the member, out of their plane."""
    is_plate = np.array([wall.part == "plate" for wall in model.walls])[model.shells.wall]
    nodes = model.shells.nodes[is_plate]
    normals = (model.shell_vector_areas / model.shell_areas[:, None])[is_plate, None, :2]
    ux, uy, twist = (np.interp(model.nodes[:, 2], z, motion) for motion in member.T)
    x, y = (model.nodes[:, :2] - centre).T
    rest = displacement[:, :2] - np.column_stack([ux - twist * y, uy + twist * x])
    # What rides on two nodes is measured from them, as its chords may move apart from the member.
    riders, share = model.riders, model.riders.share[:, None]
    first, second = displacement[riders.carriers.T, :2]
    rest[riders.node] = displacement[riders.node, :2] - (1 - share) * first - share * second
    return float(abs(np.sum(rest[nodes] * normals, axis=2)).max(initial=0))
