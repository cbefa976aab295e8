"""Every row's outline against the constants that its source tabulates, by Green's theorem."""

import csv

import numpy as np
import pytest

from femgen import catalogue
from tests.support import ROOT

# The rows that lie more than 2 % from a tabulated area, centroid or inertia. All stay within 3.5 %.
MISSES = {
    "C": "C75x7.4 C75x6.1 C75x5.2",
    "MC": "MC150x9.7",
    "U": "U8x1.875x8.5",
    "HP": "HP250x62 HP200x53",
    "L": "L10x10x1-1/4 L5x3x1/4 L4x3x1/4 L3x3x3/16 L3x2-1/2x3/16 L2-1/2x2-1/2x3/16",
    "WT": "WT265x136 WT230x157.5",
}


def corners(shape):
    """Anticlockwise, each with its radius."""
    h, b, tw, tf, r, toe = shape.h, shape.b, shape.tw, shape.tf, shape.r, shape.r_toe
    if shape.kind == "angle":
        return [(0, 0, 0), (b, 0, 0), (b, tf, toe), (tw, tf, r), (tw, h, toe), (0, h, 0)]
    if shape.kind == "channel":
        rise = shape.slope * (b - tw) / 2
        lower = [(0, 0, 0), (b, 0, 0), (b, tf - rise, toe), (tw, tf + rise, r)]
        return lower + [(x, h - y, own) for x, y, own in lower[::-1]]
    right = [(b / 2, 0, 0), (b / 2, tf, 0), (tw / 2, tf, r)]
    right += (
        [(x, h - y, own) for x, y, own in right[::-1]] if shape.kind == "i" else [(tw / 2, h, 0)]
    )
    return right + [(-x, y, own) for x, y, own in right[::-1]]


def constants(shape):
    """Area, centroid in x, Ix and Iy."""
    given, points = corners(shape), []
    at = [complex(x, y) for x, y, _ in given]
    for i, (*_, radius) in enumerate(given):
        back, on = ((p - at[i]) / abs(p - at[i]) for p in (at[i - 1], at[(i + 1) % len(at)]))
        half = np.angle(on / back) / 2
        centre = at[i] + (back + on) / abs(back + on) * radius / abs(np.sin(half))
        start = at[i] + back * radius / abs(np.tan(half)) - centre
        turn = 2 * half - np.copysign(np.pi, half)
        points.append(centre + start * np.exp(1j * turn * np.arange(17) / 16))
    here = np.concatenate(points)
    then = np.roll(here, -1)
    cross = (here.conj() * then).imag
    area = cross.sum() / 2
    centroid = ((here + then) * cross).sum() / (6 * area)

    def inertia(a, b, mean):
        return ((a * a + a * b + b * b) * cross).sum() / 12 - area * mean**2

    Ix = inertia(here.imag, then.imag, centroid.imag)
    return area, centroid.real, Ix, inertia(here.real, then.real, centroid.real)


def misfit(shape):
    tabulated = (shape.area, shape.centroid, shape.Ix, shape.Iy)
    return max(abs(a / b - 1) for a, b in zip(constants(shape), tabulated, strict=True) if b)


@pytest.mark.parametrize("family", catalogue.FAMILIES)
def test_the_outline_gives_the_tabulated_constants(family):
    misfits = {profile.name: misfit(profile.shape) for profile in catalogue.profiles(family)}
    assert [name for name in misfits if misfits[name] > 0.02] == MISSES.get(family, "").split()
    assert max(misfits.values()) < 0.035


def test_an_angle_that_is_named_short_leg_first_is_turned():
    turned = catalogue.shape("L75x100x10")
    assert (turned.b, turned.h) == (75, 100) and misfit(turned) < 0.01


def test_only_a_tapered_family_has_a_slope():
    for name, family in catalogue.FAMILIES.items():
        assert {profile.slope > 0 for profile in catalogue.profiles(name)} == {family.tapered}


def test_every_table_is_a_family_with_distinct_names():
    tables = {file.stem: file for file in (ROOT / "femgen" / "catalogue").glob("*.csv")}
    assert tables.keys() == catalogue.FAMILIES.keys()
    names = [
        row["name"]
        for file in tables.values()
        for row in csv.DictReader(file.read_text(encoding="utf-8").splitlines())
    ]
    assert len(set(names)) == len(names)
