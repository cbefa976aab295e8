"""The constants of seeded layouts, against the finite elements of the sectionproperties package.

Its outlines are drawn here from the case's keys alone, with shapely.
"""

import math
import random

import numpy as np
import pytest
import shapely
from sectionproperties.analysis import Section
from sectionproperties.pre import Geometry
from shapely import affinity

import femgen
from femgen import catalogue
from femgen.members import member_of
from femgen.members.meshing import perfect_model

STEEL = {"fy": 250, "fu": 400}
# The rows that miss 2 %, in Ix, in the centroid, and the others in Iy. All are 3 in deep or light.
MISSES = {"MC150x9.7": 0.024, "U8x1.875x8.5": 0.028, "U3x1.875x9": 0.021}
MISSES |= dict.fromkeys(("C75x7.4", "C75x6.1", "C75x5.2"), 0.03)


def rounded(corners):
    """A polygon of (x, y, radius)."""
    points = []
    for before, (x, y, r), after in zip(
        np.roll(corners, 1, 0), corners, np.roll(corners, -1, 0), strict=True
    ):
        if not r:
            points.append((x, y))
            continue
        a, b = ((p[:2] - (x, y)) / math.dist(p[:2], (x, y)) for p in (before, after))
        half = math.acos(a @ b) / 2
        centre = (x, y) + (a + b) / np.linalg.norm(a + b) * r / math.sin(half)
        first, last = ((x, y) + own * r / math.tan(half) - centre for own in (a, b))
        arc = np.linspace(first, last, 9)
        points += list(centre + r * arc / np.linalg.norm(arc, axis=1, keepdims=True))
    return shapely.Polygon(points)


def with_mirror(outline, x=1, y=1):
    return outline.union(affinity.scale(outline, x, y, origin=(0, 0)))


def channel(h, b, tw, tf, r, slope, r_toe, **_):
    rise = slope * (b - tw) / 2
    top, root, tip = h / 2, h / 2 - tf - rise, h / 2 - tf + rise
    half = [(0, 0, 0), (tw, 0, 0), (tw, root, r), (b, tip, r_toe), (b, top, 0), (0, top, 0)]
    return with_mirror(rounded(half), y=-1)


def tee(h, b, tw, tf, r, **_):
    half = [(0, 0, 0), (tw / 2, 0, 0), (tw / 2, h - tf, r), (b / 2, h - tf, 0), (b / 2, h, 0)]
    return with_mirror(rounded([*half, (0, h, 0)]), x=-1)


def angle(leg_x, leg_y, t, r, r_toe):
    outer = [(0, leg_y, 0), (0, 0, 0), (leg_x, 0, 0)]
    return rounded([*outer, (leg_x, t, r_toe), (t, t, r), (t, leg_y, r_toe)])


def placed(outline, x, y, sx=1, sy=1):
    return affinity.translate(affinity.scale(outline, sx, sy, origin=(0, 0)), x, y)


def drawn(seed):
    """A member's keys and its outline. Covers are welded, so that the steel is one piece."""
    draw = random.Random(seed)

    def size(low, high):
        return round(draw.uniform(low, high), 1)

    def an_angle():
        t = size(6, 12)
        return {"leg_x": size(70, 120), "leg_y": size(70, 120), "t": t, "r": t, "r_toe": t / 2}

    h, t, width = size(260, 400), size(8, 14), size(330, 450)
    sizes = {"h": h, "b": size(80, 110), "tw": size(6, 12), "tf": size(12, 17), "r": size(0, 14)}
    wide = sizes | {"b": size(150, 300)}
    sizes |= {"shape": "channel", "slope": draw.choice([0, 0.08, 1 / 6]), "r_toe": size(0, 3)}
    cover = {
        "cover": {"thickness": t, "joint": "welded", "width": width + 2 * (edge := size(0, 40))}
    }
    plate = shapely.box(-width / 2 - edge, h / 2, width / 2 + edge, h / 2 + t)
    upper, lower = an_angle(), an_angle()
    built = {"type": "built-up", "width": width, "faces": {"upper": cover}}
    match seed % 9:
        case 0:
            return {"type": "rolled", "section": sizes}, channel(**sizes)
        case 1:
            return {"type": "rolled", "section": upper}, angle(**upper)
        case 2:
            return {"type": "rolled", "section": wide | {"shape": "tee"}}, tee(**wide)
        case 3:
            doubler = {"part": "upper-flange", "width": 120, "thickness": t}
            outline = with_mirror(tee(**wide | {"h": h / 2}), y=-1)
            outline |= shapely.box(-60, h / 2, 60, h / 2 + t)
            return {"type": "rolled", "section": wide, "plates": [doubler]}, outline
        case 4:
            pair = with_mirror(placed(channel(**sizes), width / 2 - sizes["b"], 0), x=-1)
            return built | {"chord": sizes, "arrangement": "back-to-back"}, pair | plate
        case 5:
            pair = with_mirror(placed(channel(**sizes), -width / 2, 0), x=-1)
            doubler = {"part": "left.web", "width": 200, "thickness": t}
            under = shapely.box(-width / 2, -h / 2 - 8, width / 2, -h / 2)
            faces = {"upper": cover, "lower": {"cover": {"thickness": 8, "joint": "welded"}}}
            keys = {"chord": sizes, "arrangement": "tip-to-tip", "faces": faces}
            outline = pair | plate | under | shapely.box(-width / 2 - t, -100, -width / 2, 100)
            return built | keys | {"plates": [doubler]}, outline
        case 6:
            chord = {"angle": upper, "lower_angle": lower, "plate": {"h": h, "t": t}}
            one = placed(angle(**upper), t, h / 2, sy=-1) | placed(angle(**lower), t, -h / 2)
            pair = with_mirror(placed(one | shapely.box(0, -h / 2, t, h / 2), -width / 2, 0), x=-1)
            return built | {"chord": chord, "arrangement": "tip-to-tip"}, pair | plate
        case 7:
            side = {"cover": {"thickness": 8, "joint": "welded"}}
            keys = {"angles": upper, "lower_angles": lower, "arrangement": "box", "depth": h}
            one = placed(angle(**upper), 0, h / 2, sy=-1) | placed(angle(**lower), 0, -h / 2)
            pair = with_mirror(placed(one | shapely.box(-8, -h / 2, 0, h / 2), -width / 2, 0), x=-1)
            faces = {"upper": cover, "left": side, "right": side}
            return built | keys | {"faces": faces}, pair | plate
    web = {"middle": {"cover": {"thickness": t, "joint": "welded"}}}
    one = placed(angle(**upper), 0, t / 2) | placed(angle(**lower), 0, -t / 2, sy=-1)
    outline = with_mirror(placed(one, -width / 2, 0), x=-1)
    keys = {"angles": upper, "lower_angles": lower, "arrangement": "i", "faces": web}
    return built | keys, outline | shapely.box(-width / 2, -t / 2, width / 2, t / 2)


def case_of(keys):
    member = keys | {"length": 1500}
    return femgen.load({"member": member, "steel": STEEL, "mesh": {"preset": "standard"}})


def of_mesh(model):
    """Area, centroid, Ix, Iy and Ixy of the lowest row of shells and beams, by their stiffness."""
    corners = model.nodes[model.shells.nodes]
    lowest = corners[:, :, 2].min(axis=1) == 0
    extent, t = np.ptp(corners[lowest, :, :2], axis=1), model.thickness[lowest]
    share = np.array([wall.material.E / 200e3 for wall in model.walls])[model.shells.wall[lowest]]
    beams = model.nodes[model.beams.nodes[:, 0], 2] == 0
    squares = [model.squares[index].area for index in model.beams.section[beams]]
    areas = np.r_[share * t * extent.max(axis=1), squares]
    at = np.vstack([corners[lowest].mean(axis=1), model.nodes[model.beams.nodes[beams, 0]]])[:, :2]
    centroid = np.average(at, axis=0, weights=areas)
    own = areas[: len(t)] @ np.where(extent > 1e-9, extent, t[:, None]) ** 2 / 12
    (Iy, Ixy), (_, Ix) = (areas * (at - centroid).T) @ (at - centroid) + np.diag(own)
    return areas.sum(), centroid, Ix, Iy, Ixy


@pytest.mark.parametrize("seed", range(18))
def test_the_constants_of_a_seeded_layout(seed):
    keys, outline = drawn(seed)
    outline = shapely.set_precision(outline.buffer(1e-6, join_style="mitre"), 1e-4).simplify(1e-3)
    reference = Section(Geometry(outline).create_mesh(outline.area / 60))
    reference.calculate_geometric_properties()
    reference.calculate_warping_properties()
    (Ix, Iy, Ixy), centroid = reference.get_ic(), np.array(reference.get_c())
    low, high = np.reshape(outline.bounds, (2, 2))
    middle = (low + high) / 2 if keys["type"] == "rolled" and "plates" not in keys else 0

    case = case_of(keys)
    facts, radius = femgen.describe(case), math.sqrt((Ix + Iy) / outline.area)
    assert [facts["area_mm2"], facts["Ix_mm4"], facts["Iy_mm4"]] == pytest.approx(
        [outline.area, Ix, Iy], rel=0.003
    )
    assert facts["Ixy_mm4"] == pytest.approx(Ixy, rel=0.003, abs=1e-6 * Ix)
    assert list(facts["centroid_mm"].values()) == pytest.approx(centroid - middle, abs=0.1)
    offset = np.array(reference.get_sc_t()) - centroid
    assert math.dist(facts["shear_centre_mm"].values(), offset) < 0.01 * np.hypot(*offset) + 0.01
    assert facts["Cw_mm6"] == pytest.approx(reference.get_gamma(), rel=0.01)
    # J is of the mid-line, which overrates plates that are welded to one another a little.
    assert facts["J_mm4"] == pytest.approx(reference.get_j(), rel=0.1)

    area, pins, *inertias = of_mesh(perfect_model(case))
    assert area == pytest.approx(outline.area, rel=0.003)
    assert np.hypot(*pins) < 0.003 * radius
    assert inertias == pytest.approx([Ix, Iy, Ixy], rel=0.015, abs=1e-3 * min(Ix, Iy))


@pytest.mark.parametrize("family", [f for f in catalogue.CHANNELS if catalogue.FAMILIES[f].tapered])
def test_every_tapered_channel_has_its_tabulated_constants(family):
    for row in catalogue.profiles(family):
        member = {"type": "rolled", "section": row.name, "length": 2 * row.h}
        case = femgen.load({"member": member, "steel": STEEL, "mesh": {"preset": "draft"}})
        section, table = member_of(case).section, [row.area, row.centroid, row.Ix, row.Iy]
        back = -section.extent(0)[0]
        area, (x, _), Ix, Iy, _ = of_mesh(perfect_model(case))
        found = [section.area, back, section.Ix, section.Iy, area, back + x, Ix, Iy]
        assert found == pytest.approx(2 * table, rel=MISSES.get(row.name, 0.02)), row.name
