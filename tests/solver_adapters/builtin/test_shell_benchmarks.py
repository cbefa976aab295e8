"""Published shell problems, each within 2 %.

Large rotations: Sze, Liu and Lo (2004), Finite Elements in Analysis and Design 40, 1551-1569.
Linear: MacNeal and Harder (1985), Finite Elements in Analysis and Design 1, 3-20.
"""

import numpy as np
import pytest
from numpy import cos, pi, sin

from femgen.model import RX, RY, RZ, UX, UY, UZ, Material
from solver_adapters.builtin.path import ArcLength
from solver_adapters.builtin.structure import Structure
from tests.solver_adapters.builtin.problems import ALL, Sheet, linear, loaded

ABOUT_X, ABOUT_Y, ABOUT_Z = (UX, RY, RZ), (UY, RX, RZ), (UZ, RX, RY)  # Planes of symmetry.


def quarters(sheet, steps):
    """Displacements (4, nodes, 3) at each quarter of the load."""
    states = loaded(sheet.model(), steps)[steps // 4 - 1 :: steps // 4]
    return np.array([state.motion.displacement for state in states])


def cantilever(length):
    sheet = Sheet(lambda s, t: (0, t, length * s), (64, 1), 0.1, Material(1.2e6, 0))
    sheet.hold(sheet.nodes[0], ALL)
    return sheet


def test_cantilever_under_end_shear_matches_sze_table_2a():
    sheet = cantilever(10)
    sheet.push_edge(sheet.nodes[-1], UX, 4)
    tip = quarters(sheet, 40)[:, sheet.nodes[-1, 0]]
    assert -tip[:, UZ] == pytest.approx([0.563, 1.604, 2.541, 3.286], rel=0.02)
    assert tip[:, UX] == pytest.approx([3.015, 4.933, 6.031, 6.698], rel=0.02)


def test_end_moment_rolls_a_cantilever_into_the_exact_circle():
    sheet = cantilever(12)
    sheet.hold(sheet.nodes[1:], ABOUT_Y)  # The problem is plane.
    sheet.push_edge(sheet.nodes[-1], RY, 2 * pi * 100 / 12)
    tip = quarters(sheet, 80)[:, sheet.nodes[-1, 0]]
    angle = 2 * pi * np.array([0.25, 0.5, 0.75, 1])
    assert -tip[:, UZ] == pytest.approx(12 * (1 - sin(angle) / angle), rel=0.02)
    assert tip[:, UX] == pytest.approx(12 * (1 - cos(angle)) / angle, rel=0.02, abs=0.05)


def test_slit_annular_plate_matches_sze_table_4a():
    def ring(s, t):
        return (6 + 4 * t) * cos(2 * pi * s), (6 + 4 * t) * sin(2 * pi * s), 0

    sheet = Sheet(ring, (80, 10), 0.03, Material(21e6, 0))
    sheet.hold(sheet.nodes[0], ALL)
    sheet.push_edge(sheet.nodes[-1], UZ, 3.2)
    lift = quarters(sheet, 100)[:, sheet.nodes[-1], UZ]
    assert lift[:, 0] == pytest.approx([7.602, 10.468, 12.310, 13.891], rel=0.02)
    assert lift[:, -1] == pytest.approx([10.288, 13.768, 15.842, 17.528], rel=0.02)


def test_pinched_hemisphere_matches_sze_table_5a():
    def sphere(s, t):
        up = np.radians(72) * t
        return 10 * cos(up) * cos(pi / 2 * s), 10 * cos(up) * sin(pi / 2 * s), 10 * sin(up)

    sheet = Sheet(sphere, (32, 32), 0.04, Material(6.825e7, 0.3))
    outwards, inwards = sheet.nodes[[0, -1], 0]
    sheet.hold(sheet.nodes[0], ABOUT_Y)
    sheet.hold(sheet.nodes[-1], ABOUT_X)
    sheet.hold(sheet.nodes[0, -1], [UZ])
    sheet.push([outwards, inwards], [UX, UY], [200, -200])
    motion = quarters(sheet, 40)
    assert motion[:, outwards, UX] == pytest.approx([2.596, 3.406, 3.816, 4.067], rel=0.02)
    assert -motion[:, inwards, UY] == pytest.approx([3.833, 5.902, 7.234, 8.178], rel=0.02)


def barrel(radius, angle, length, divisions, thickness, material):
    """A quarter of a roof, with its crown along t = 0 and its mid-span at s = 0."""

    def surface(s, t):
        return radius * sin(angle * t), radius * cos(angle * t), length * s

    sheet = Sheet(surface, (divisions, divisions), thickness, material)
    sheet.hold(sheet.nodes[0], ABOUT_Z)
    sheet.hold(sheet.nodes[:, 0], ABOUT_X)
    return sheet


@pytest.mark.parametrize(("thickness", "limit"), [(12.7, 2226), (6.35, 586)])
def test_hinged_roof_snaps_through_as_in_sze_tables_9a_and_9d(thickness, limit):
    sheet = barrel(2540, 0.1, 254, 16, thickness, Material(3102.75, 0.3))
    sheet.hold(sheet.nodes[:, -1], (UX, UY, UZ))
    sheet.push(sheet.nodes[0, 0], UY, -0.25)
    points = []
    for point in ArcLength(Structure(sheet.model(estimate=1000)), step=0.5):
        points.append((point.load, -point.state.motion.displacement[sheet.nodes[0, 0], UY]))
        if points[-1][1] > 27 or len(points) > 150:
            break
    load, sag = np.transpose(points)
    assert load[sag < 15].max() == pytest.approx(limit, rel=0.02)
    assert sag[-1] > 27 and load[sag > 15].min() < 0.3 * limit
    assert (np.diff(sag).min() < 0) == (thickness < 10), "only the thin roof snaps back"


def test_scordelis_lo_roof():
    sheet = barrel(25, np.radians(40), 25, 24, 0.25, Material(4.32e8, 0))
    sheet.hold(sheet.nodes[-1], (UX, UY, RZ))
    bare = sheet.model()
    sheet.push(bare.shells.nodes, UY, -90 * bare.shell_areas[:, None] / 4)
    assert linear(sheet.model())[sheet.nodes[0, -1], UY] == pytest.approx(-0.3024, rel=0.02)


def test_pinched_cylinder():
    sheet = barrel(300, pi / 2, 300, 48, 3, Material(3e6, 0.3))
    sheet.hold(sheet.nodes[:, -1], ABOUT_Y)
    sheet.hold(sheet.nodes[-1], (UX, UY, RZ))
    sheet.push(sheet.nodes[0, 0], UY, -0.25)
    assert linear(sheet.model())[sheet.nodes[0, 0], UY] == pytest.approx(-1.8248e-5, rel=0.02)
