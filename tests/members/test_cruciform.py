"""Plain and flanged cruciforms: their constants, modes and imperfections."""

import importlib.util

import numpy as np
import pytest

import femgen
from femgen.members import member_of
from tests.support import member_example, require

KIP = 4.4482216


def test_the_plain_cross_buckles_in_torsion_at_about_3720_kips():
    """G J/r0^2 with J = 2 d t^3/3 and r0^2 = d^2/12 is 3718 kips."""
    case = member_example("cruciform")
    theory = femgen.describe(case)["torsional_load_kN"]
    assert theory["no_warping"] / KIP == pytest.approx(3720, rel=0.005)
    assert theory["ends_free"] / KIP == pytest.approx(3720, rel=0.005)
    found = femgen.buckle(case, modes=1)
    assert found.modes == ["torsional"]
    # The shell also has the loss at a plate's tips: St Venant's J = d t^3/3 (1 - 0.63 t/d).
    assert found.critical_loads_kN[0] / KIP == pytest.approx(3718 * (1 - 0.63 / 24), rel=0.02)


def test_the_flanged_cross_twists_first_and_then_bends_in_x_and_in_y():
    case = member_example("flanged-cruciform")
    found, facts = femgen.buckle(case, modes=3), femgen.describe(case)
    assert found.modes == ["torsional", "flexural-x", "flexural-y"]
    twisting, bending, _ = found.critical_loads_kN
    assert twisting == pytest.approx(facts["torsional_load_kN"]["ends_held"], rel=0.03)
    # Engesser: one web carries the shear.
    shear = 343.5 * 7.4 * 205 / 2.6
    assert bending == pytest.approx(1 / (1 / facts["flexural_load_kN"]["x"] + 1 / shear), rel=0.02)
    assert abs(found.shapes[1][found.model.sets["middle"], 1]) < 1e-4


def test_a_short_flanged_cross_buckles_locally_near_the_finite_strips_stress():
    case = member_example("flanged-cruciform", {"member.length": 1500, "mesh.web_elements": 12})
    found, facts = femgen.buckle(case, modes=1), femgen.describe(case)
    assert found.modes == ["local"]
    strips = facts["squash_load_kN"] / facts["slenderness"]["local"] ** 2
    assert found.critical_loads_kN[0] == pytest.approx(strips, rel=0.08)


def test_the_constants_of_an_i_with_tees_match_sectionproperties():
    require(importlib.util.find_spec("sectionproperties"), "sectionproperties")
    from sectionproperties.analysis import Section
    from sectionproperties.pre import Geometry
    from sectionproperties.pre.library import i_section

    def blade(h, b, tw, tf, r):
        return i_section(h, b, tf, tw, r, 8).shift_section(-b / 2, -h / 2)

    crossed = blade(2 * 200 + 8, 140, 7, 10, 10).rotate_section(90, (0, 0))
    geometry = Geometry(blade(300, 160, 8, 12, 10).geom.union(crossed.geom))
    section = Section(geometry.create_mesh(40))
    section.calculate_geometric_properties()
    section.calculate_warping_properties()
    parts = {
        "member.section": {"h": 300, "b": 160, "tw": 8, "tf": 12, "r": 10},
        "member.tees": {"h": 200, "b": 140, "tw": 7, "tf": 10, "r": 10},
    }
    facts = femgen.describe(member_example("flanged-cruciform", parts))
    assert [facts[key] for key in ("area_mm2", "Ix_mm4", "Iy_mm4")] == pytest.approx(
        [section.get_area(), *section.get_ic()[:2]], rel=1e-3
    )
    assert facts["J_mm4"] == pytest.approx(section.get_j(), rel=0.04)
    assert facts["Cw_mm6"] == pytest.approx(section.get_gamma(), rel=0.02)


@pytest.mark.parametrize("name", ["356x171x102", "CCUB 356 x 171 x 102", "356x171x51 UB"])
def test_tahir_and_sheks_names_give_the_mass_of_both_beams(name):
    named = member_example("flanged-cruciform", {"member.section": name})
    assert named == member_example("flanged-cruciform")


def test_the_twist_moves_the_tips_by_its_amplitude():
    alone = {"imperfections": {"twist": "5 mm", "local": 0, "member": 0}}
    case = member_example("cruciform", alone)
    perfect = femgen.build(case, perfect=True).nodes
    motion = femgen.build(case).nodes - perfect
    assert np.linalg.norm(motion, axis=1).max() == pytest.approx(5)
    assert np.sum(motion * perfect, axis=1) == pytest.approx(0, abs=1e-9)


def test_without_a_twist_it_still_fails_by_twisting_and_says_so():
    thin = {"member.thickness": "0.7 in", "member.length": "160 in", "imperfections.local": 0}
    twisted = femgen.run(member_example("cruciform", thin))
    straight = femgen.run(member_example("cruciform", thin | {"imperfections.twist": 0}))
    assert twisted.failure.startswith("torsional buckling")
    assert not twisted.warnings
    assert straight.bifurcation_load_kN and straight.failure.startswith("torsional buckling")
    assert straight.capacity_kN == pytest.approx(twisted.capacity_kN, rel=0.02)
    assert any("imperfections.twist" in warning for warning in straight.warnings)


def test_it_warns_where_the_rigid_ends_hold_much_of_the_torsional_load():
    assert "against warping" in member_of(member_example("flanged-cruciform")).warnings()[0]
    assert not member_of(member_example("cruciform")).warnings()


def test_it_warns_where_the_welds_alone_nearly_buckle_the_legs():
    thin = member_example("cruciform", {"member.thickness": "0.45 in"})
    assert "welds' compression" in member_of(thin).warnings()[0]


def test_the_residual_stresses_have_their_patterns_peaks():
    welded = femgen.build(member_example("cruciform")).shells.stress / 344.738
    assert welded.min() == pytest.approx(-0.25, abs=0.03)
    assert welded.max() > 0.85
    rolled = femgen.build(member_example("flanged-cruciform")).shells.stress / 275
    assert [rolled.min(), rolled.max()] == pytest.approx([-0.3, 0.3], abs=0.01)
