"""Single rolled pieces, against Timoshenko and Gere's Theory of Elastic Stability, 5.4 and 5.5."""

import math

import numpy as np
import pytest
from sectionproperties.analysis import Section
from sectionproperties.pre import library

import femgen
from femgen.members import member_of
from femgen.members.meshing import perfect_model
from femgen.report.inputs import input_rows
from femgen.units import Units

E, G = 200e3, 200e3 / 2.6
FIXED = {"rotation": "fixed"}
SHAPES = {
    "channel": (
        {"shape": "channel", "h": 100, "b": 80, "tw": 5, "tf": 5, "r": 5},
        lambda: library.channel_section(100, 80, 5, 5, 5, 8),
        5000,
    ),
    "angle": (
        {"leg_x": 75, "leg_y": 110, "t": 6, "r": 6},
        lambda: library.angle_section(110, 75, 6, 6, 0, 8),
        3500,
    ),
    "tee": (
        {"shape": "tee", "h": 130, "b": 110, "tw": 6, "tf": 8, "r": 8},
        lambda: library.tee_section(130, 110, 8, 6, 8, 8),
        5000,
    ),
}


def rolled(section, length=3000, **blocks):
    member = {"type": "rolled", "length": length, "section": section}
    case = {"member": member, "steel": {"fy": 250, "fu": 400}, "mesh": {"preset": "standard"}}
    return femgen.load(case | blocks)


def closed_form(outline, buckling_length):
    """The least root of the cubic, with sectionproperties' constants; and the least Euler load."""
    section = Section(outline.create_mesh(15))
    section.calculate_geometric_properties()
    section.calculate_warping_properties()
    (Ix, Iy, Ixy), wave = section.get_ic(), E * (math.pi / buckling_length) ** 2
    x0, y0 = np.subtract(section.get_sc_t(), section.get_c())
    polar = (Ix + Iy) / section.get_area() + x0**2 + y0**2
    stiffness = np.diag([0, 0, G * section.get_j() + wave * section.get_gamma()])
    stiffness[:2, :2] = wave * np.array([[Iy, Ixy], [Ixy, Ix]])
    geometric = [[1, 0, y0], [0, 1, -x0], [y0, -x0, polar]]
    loads = np.linalg.eigvals(np.linalg.solve(geometric, stiffness)).real
    return loads.min() / 1e3, np.linalg.eigvalsh(stiffness[:2, :2])[0] / 1e3


@pytest.mark.parametrize("name", SHAPES)
def test_the_flexural_torsional_load_is_that_of_the_closed_form(name):
    """The model's ends hold the warping, so between fixed ends all three shapes are one."""
    keys, outline, length = SHAPES[name]
    expected, flexural = closed_form(outline(), length / 2)
    assert expected < 0.93 * flexural, "the twist must matter"
    case = rolled(keys, length, supports={"bottom": FIXED, "top": FIXED})
    assert femgen.buckle(case, modes=1).critical_loads_kN[0] == pytest.approx(expected, rel=0.02)
    assert femgen.describe(case)["flexural_torsional_load_kN"] == pytest.approx(expected, rel=0.02)


def test_an_angle_bows_along_its_principal_axes():
    case = rolled("L100x100x10")
    member = member_of(case)
    assert member.bow_planes() == [("u",), ("v",)]
    crest = max(member.waves(perfect_model(case))["u"].motion, key=np.linalg.norm)
    # An equal angle is weakest along its axis of symmetry.
    assert crest == pytest.approx(3 * np.array([1, 1, 0]) / math.sqrt(2))


def test_on_knife_edges_an_angle_may_also_bow_in_x_or_y():
    edge = {"rotation_out_of_plane": "fixed"}
    case = rolled("L100x100x10", supports={"bottom": edge, "top": edge}, mesh={"preset": "draft"})
    member = member_of(case)
    assert {("u",), ("x",), ("y",)} <= set(member.bow_planes())
    found = femgen.buckle(case, modes=1).critical_loads_kN[0]
    assert found == pytest.approx(member.flexural_torsional_load() / 1e3, rel=0.02)


def test_the_eccs_pattern_has_its_peak_at_the_tips():
    for name, peak in (("HEB 200", 0.5), ("IPE 300", 0.3)):
        case = rolled(name)
        stress = member_of(case).stressed(perfect_model(case)).shells.stress / 250
        # Balancing the fillets' tension shifts it a little.
        assert stress.min() == pytest.approx(-peak, abs=0.03)


def test_an_angle_carries_the_same_with_its_legs_exchanged():
    def capacity(leg_x, leg_y):
        keys = {"leg_x": leg_x, "leg_y": leg_y, "t": 8, "r": 8}
        return femgen.run(rolled(keys, 1200, mesh={"preset": "draft"})).capacity_kN

    assert capacity(100, 65) == pytest.approx(capacity(65, 100), rel=0.005)


def test_a_rolled_channel_is_the_open_one_of_periodically_closed():
    case = rolled("UPN 100", 1200)
    member = {"type": "periodically-closed", "length": 1200, "chord": "UPN 100"}
    other = femgen.load(case, {"member": member})
    assert np.allclose(perfect_model(case).nodes, perfect_model(other).nodes)
    assert member_of(case).bow_planes() == member_of(other).bow_planes()


@pytest.mark.parametrize(
    ("section", "words"),
    [
        ({"h": 200, "b": 200, "tw": 9, "tf": 15, "slope": "8 %"}, "only a channel takes slope"),
        ({"name": "UPN 200", "slope": 0.3}, "lower slope"),
        ({"leg": 15, "t": 10}, "each leg must exceed"),
        ("HEB 201", "HE"),
        ("L100x100x99", "Did you mean L100"),
    ],
)
def test_a_section_that_cannot_exist_is_refused(section, words):
    with pytest.raises(femgen.CaseError, match=words):
        rolled(section)


def test_the_report_lists_a_repair_by_its_own_keys():
    plates = [{"part": "leg-x", "width": 60, "thickness": 8, "from": 500, "to": 900}]
    case = femgen.load(rolled("L4x3x3/8"), {"member.plates": plates})
    rows = {key.strip(): value for key, value, _ in input_rows(case, Units.SI)}
    assert (rows["from"], rows["to"]) == ("500 mm", "900 mm")
    assert "L4x3x3/8" in rows["section"]
