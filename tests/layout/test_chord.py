"""Section constants and the shell model's own, against the sectionproperties package."""

from functools import cache

import numpy as np
import pytest
from sectionproperties.analysis import Section
from sectionproperties.pre.library import angle_section, channel_section, rectangular_section

import femgen
from femgen.case.base import Steel
from femgen.layout.pair import chord_shape
from femgen.layout.rolling import strip_torsion
from femgen.layout.steel import material, quad_linear
from tests.support import example

CHANNELS = [(200, 80, 6, 11, 13), (381, 86.4, 10.2, 16.5, 0), (400, 115, 13.5, 18, 18)]


@cache
def reference(h, b, tw, tf, r):
    outline = channel_section(d=h, b=b, t_f=tf, t_w=tw, r=r, n_r=8)
    section = Section(outline.create_mesh(tw**2))
    section.calculate_geometric_properties()
    section.calculate_warping_properties()
    return section


def of_model(model):
    """Area, Ix, Iy and J of both chords, summed over the shells and beams of the lowest row."""
    in_chord = np.array([wall.part == "chord" for wall in model.walls])[model.shells.wall]
    corners = model.nodes[model.shells.nodes]
    lowest = in_chord & (corners[:, :, 2].min(axis=1) == 0)
    centre, extent = corners[lowest, :, :2].mean(axis=1), np.ptp(corners[lowest, :, :2], axis=1)
    t, width = model.thickness[lowest], extent.max(axis=1)
    extent = np.where(extent > 1e-9, extent, t[:, None])
    area, torsion = (t * width).sum(), (width * t**3).sum() / 3
    inertia = (t * width) @ (centre**2 + extent**2 / 12)
    for (node, _), index in zip(model.beams.nodes, model.beams.section, strict=True):
        if model.nodes[node, 2] == 0:
            square = model.squares[index]
            area, torsion = area + square.area, torsion + square.torsion_constant
            inertia += square.area * model.nodes[node, :2] ** 2 + square.inertia
    return area, inertia[1], inertia[0], torsion


@pytest.mark.parametrize("arrangement", ["tip-to-tip", "back-to-back"])
@pytest.mark.parametrize("channel", CHANNELS)
def test_channels_with_fillets(channel, arrangement):
    chord = dict(zip(("h", "b", "tw", "tf", "r"), channel, strict=True))
    case = example({"member.chord": chord, "member.arrangement": arrangement})
    one = reference(*channel)
    from_back, (strong, weak, _) = one.get_c()[0], one.get_ic()
    lever = 150 - from_back if arrangement == "tip-to-tip" else 150 - chord["b"] + from_back
    expected = 2 * np.array([one.get_area(), strong, weak + one.get_area() * lever**2])
    facts = femgen.describe(case)
    assert [facts[k] for k in ("area_mm2", "Ix_mm4", "Iy_mm4")] == pytest.approx(expected, rel=1e-3)
    assert facts["chord_J_mm4"] == pytest.approx(one.get_j(), rel=0.02)
    area, *inertias, torsion = of_model(femgen.build(case, perfect=True))
    assert area == pytest.approx(expected[0], rel=1e-3)
    # The fillet's beam lies on the junction's mid-lines, a little outside the fillet.
    assert inertias == pytest.approx(expected[1:], rel=0.01)
    # Without a fillet, the strips' b t^3 / 3 lacks the loss at the flange tips.
    assert torsion == pytest.approx(2 * one.get_j(), rel=0.02 if chord["r"] else 0.05)


@pytest.mark.parametrize("plate", [337, 330, 300])
def test_two_angles_and_a_plate(plate):
    upper = angle_section(76, 76, 8, 0, 0, 1).mirror_section("x", (0, 0)).shift_section(8, 168.5)
    lower = angle_section(76, 76, 8, 0, 0, 1).shift_section(8, -168.5)
    web = rectangular_section(plate, 8).shift_section(0, -plate / 2)
    one = Section((upper + lower + web).create_mesh(200))
    one.calculate_geometric_properties()
    area, (strong, weak, _) = one.get_area(), one.get_ic()
    expected = 2 * np.array([area, strong, weak + area * (150 - one.get_c()[0]) ** 2])
    chord = {"angle": {"leg": 76, "t": 8}, "plate": {"h": plate, "t": 8}, "h": 337}
    model = femgen.build(example({"member.chord": chord, "mesh.preset": "thesis"}), perfect=True)
    assert of_model(model)[:3] == pytest.approx(expected, rel=0.005)


def test_the_fillet_beam_restores_the_tabulated_upe_200():
    """A = 29.0 cm2 and It = 8.89 cm4 in the section tables."""
    case = example({"member.chord": {"h": 200, "b": 80, "tw": 6, "tf": 11, "r": 13}})
    shape = chord_shape(case.member.chord, case.steel)
    assert shape.section.area == pytest.approx(2901, abs=1)
    restored = (
        strip_torsion(shape.component.plates) + 2 * shape.component.fillets[0].beam.torsion_constant
    )
    assert restored == pytest.approx(88900, rel=1e-3)


def test_the_steel_curve_by_hand_from_yun_and_gardner():
    steel = Steel(fy=278, fu=405)
    corners = [(0.00139, 278), (0.015, 278), (0.058287, 357.375), (0.18815, 405)]
    assert np.array(quad_linear(steel)) == pytest.approx(np.array(corners), rel=1e-4)
    true_stress = 405 * 1.18815
    last = (true_stress, np.log(1.18815) - true_stress / 200e3)
    assert material(steel).hardening[-1] == pytest.approx(last, rel=1e-4)
