import base64
import io
import re

import matplotlib
import numpy as np
import pytest
from IPython.core.formatters import HTMLFormatter
from PIL import Image

import femgen
from femgen.members import member_of
from femgen.members.meshing import sketch
from femgen.report import scenes
from femgen.report.canvas import canvas
from femgen.report.drawing import draw_member
from femgen.solver import Fields
from femgen.units import Units
from tests.support import ROOT, example


def labels(case, units=Units.SI):
    """The texts of the section, of the detail if there is one, and of the two elevations."""
    with canvas(10, 6.4) as figure:
        draw_member(figure, member_of(case), units)
        return [[text.get_text().strip() for text in axes.texts] for axes in figure.axes]


def draft(name):
    return femgen.load(ROOT / "examples" / f"{name}.yaml", {"mesh.preset": "draft"})


def test_the_dimensions_are_those_of_the_case():
    section, detail, front, side = labels(example({"member.length": 5600}))
    assert section[:5] == ["300", "381", "86.4", "127.2", "86.4"]
    assert {"t 10.2", "t 16.5", "lacing 10", "plate 10"} < set(section)
    # The tie plate, 20 panels of 250, and the rivet lines at mid-flange: 300 - 86.4.
    assert detail == ["300", "250", "250", "250", "213.6"]
    assert "5600" in front
    assert "5600" in side


def test_the_dimensions_of_angles_on_a_plate_back_to_back():
    chord = {"angle": {"leg": 76.2, "t": 9.525}, "plate": {"h": 355.6, "t": 12.7}}
    keys = {"member.chord": chord, "member.arrangement": "back-to-back", "member.width": "18 in"}
    section = labels(example(keys), Units.US)[0]
    assert section[:5] == ["18", "14", "3.5", "11", "3.5"]
    assert {"t 0.375", "t 0.5"} < set(section)


def test_the_dimensions_of_other_member_types():
    assert labels(draft("flanged-cruciform"))[0][:3] == ["355", "355", "171.5"]
    # Half a gap, a closure of 1.5 in, and a gap that makes up the pitch of 10 in.
    assert labels(draft("periodically-closed"), Units.US)[1][:3] == ["4.25", "1.5", "8.5"]


def test_each_elevation_shows_the_supports_of_its_own_plane():
    top = {"ex": 40, "rotation_out_of_plane": "fixed"}
    *_, front, side = labels(example({"supports.top": top, "supports.brace": "y"}))
    assert "pinned\nex 40" in front
    assert "brace" not in front
    assert {"fixed", "brace"} < set(side)


def test_the_faintest_yielding_has_a_colour_and_elastic_steel_has_none(case):
    model = sketch(case)
    strain = np.zeros(len(model.shells.nodes))
    strain[:2] = 1e-9, 0.02
    shape = scenes.deformed(model, Fields(0 * model.nodes, plastic_strain=strain), Units.SI)
    yielding = shape.colourings[0]
    shares = np.interp(yielding.values, yielding.limits, (0, 1))
    last_grey = max(at for at, colour in yielding.stops if colour == scenes.STEEL)
    assert np.array_equal(shares > last_grey, strain > 0)


def test_a_bow_is_magnified_to_a_round_share_of_the_length():
    none = dict.fromkeys(("local", "chord", "lacing"), 0)
    case = example({"imperfections": none | {"member": "L/1200"}})
    shape = scenes.imperfect(femgen.build(case, perfect=True), sketch(case), Units.SI)
    assert shape.colourings[0].values.max() == pytest.approx(5000 / 1200, rel=0.01)
    assert shape.magnification == 50


def test_a_picture_ignores_the_users_settings_and_keeps_a_name_as_text(scripted, case, tmp_path):
    name = r"$\nonsense{ 柱 $ <b>"
    result = femgen.run(femgen.load(case, {"name": name}))
    with matplotlib.rc_context({"text.usetex": True}):
        picture = femgen.draw(result, tmp_path / "result.svg").read_text(encoding="utf-8")
    assert r"$\nonsense{ 柱 $ &lt;b&gt;: capacity 2000.0 kN" in picture


def test_a_model_is_painted_in_the_colours_of_its_parts(case, tmp_path):
    picture = Image.open(femgen.draw(sketch(case), tmp_path / "new" / "model.png"))
    red, _, blue = np.asarray(picture.convert("RGB"), dtype=int).T
    assert 0.01 < np.mean(red - blue > 60) < 0.3  # The lacing.
    assert 0.01 < np.mean(blue - red > 45) < 0.3  # The tie plates.


@pytest.mark.parametrize(
    ("file", "units", "message"),
    [
        ("a.yaml", "si", "must end in"),
        ("a.png", "imperial", "si or us"),
        ("f/a.png", "si", "written"),
    ],
)
def test_draw_refuses_what_it_cannot_write(case, tmp_path, file, units, message):
    (tmp_path / "f").touch()
    with pytest.raises(femgen.InputError, match=message):
        femgen.draw(sketch(case), tmp_path / file, units=units)


def shown(thing):
    """What Jupyter would show: the HTML without its pictures, and how many there are."""
    markup = HTMLFormatter()(thing)
    pictures = re.findall('"data:image/png;base64,([^"]*)"', markup)
    assert all(Image.open(io.BytesIO(base64.b64decode(p))).width > 500 for p in pictures)
    return re.sub("<img[^>]*>", "", markup), len(pictures)


def test_a_notebook_shows_cases_results_modes_and_rules(scripted, case, monkeypatch):
    case = femgen.load(case, {"name": "<i>U3"})
    rules = femgen.design(case)
    for thing, expected, pictures in (
        (case, "381 mm", 1),
        (femgen.run(case), "2000.0 kN", 1),
        (femgen.buckle(case), "9000.0 kN", 1),
        (rules, f"{rules.resistance_kN['oic']:.1f}", 0),
    ):
        markup, count = shown(thing)
        assert expected in markup
        assert count == pictures
        assert "<i>" not in markup
    monkeypatch.setenv("FEMGEN_UNITS", "us")
    assert "15 in" in shown(case)[0]


def test_a_notebook_shows_why_a_case_cannot_be_built(case):
    markup, pictures = shown(femgen.load(case, {"member.width": 150}))
    assert "member.width" in markup
    assert pictures == 0
