"""The finite-strip local critical stress, against plate theory and another program."""

import math

import pytest
from pytest import approx

from femgen.layout.finite_strip import Plate, local_buckling

E, NU = 200000, 0.3


def coefficient(plates, width, thickness):
    """k in sigma = k pi^2 E/(12 (1 - nu^2)) (t/b)^2."""
    unit = math.pi**2 * E / (12 * (1 - NU**2)) * (thickness / width) ** 2
    return local_buckling(plates, E, NU).stress / unit


def channel(h, b, tw, tf):
    top, bottom = (0, h / 2), (0, -h / 2)
    return [Plate((b, h / 2), top, tf), Plate(top, bottom, tw), Plate(bottom, (b, -h / 2), tf)]


def test_a_square_tube_and_an_angle_have_the_coefficients_of_en_1993_1_5():
    corners = [(0, 0), (100, 0), (100, 100), (0, 100)]
    tube = [Plate(corners[i - 1], corners[i], 2) for i in range(4)]
    assert coefficient(tube, 100, 2) == approx(4.0, rel=0.002)
    assert coefficient(tube[1:3], 100, 2) == approx(0.43, rel=0.02)


def test_stiff_flanges_clamp_the_web():
    # The classical value for a long plate with both edges built in.
    assert coefficient(channel(200, 40, 1, 40), 200, 1) == approx(6.97, rel=0.005)


@pytest.mark.parametrize(
    ("mid_line", "stress", "above"),
    [
        ((200, 100, 2, 2), 52.59, 0.002),
        ((225, 97, 6, 5), 381.85, 0.005),
        ((200, 40, 2, 2), 82.40, 0.01),
        ((1005, 147, 10.6, 15.9), 109.61, 0.015),
        ((364.5, 81.3, 10.2, 16.5), 816.16, 0.03),
    ],
)
def test_channels_against_the_signature_curve_of_pycufsm(mid_line, stress, above):
    """The first minimum from pyCUFSM 0.2.0 with 4 + 8 + 4 strips.

    It lets the folds move, so it lies lower where a thick web bends narrow flanges in their plane.
    """
    assert stress <= local_buckling(channel(*mid_line), E, NU).stress <= stress * (1 + above)
