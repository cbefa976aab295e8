import html
import io
import re
import shutil
from importlib.util import find_spec

import numpy as np
import pytest
from PIL import Image

import femgen
from femgen.solver import LoadPath
from tests.support import ROOT, example, require

AWKWARD = '</script><b id=x>$\\frac{ & "U3" 柱'


def text_of(file):
    """What a reader sees of the page, without its scripts."""
    body = file.read_text(encoding="utf-8").partition("<body>")[2].partition("<noscript>")[0]
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", body)).split())


def test_the_report_holds_the_result_the_rules_and_the_inputs(solved):
    text = text_of(solved.folder / "report.html")
    assert f"Capacity {solved.capacity_kN:.1f} kN" in text
    rules = femgen.design(solved.case)
    assert rules.resistance_kN
    for check in rules.of("resistance"):
        ratio = check.nominal_kN / solved.capacity_kN
        assert f"{check.title} [{check.key}] {check.nominal_kN:.1f} {ratio:.2f}" in text
    assert all(warning in text for warning in rules.warnings)
    for expected in ("tw 10.2 mm", "fy 230 MPa", "local +1/200", "The bottom is pinned"):
        assert expected in text


@pytest.mark.parametrize(("web", "named"), [(10.2, True), (9, False)])
def test_a_chord_is_named_only_if_it_has_the_catalogue_s_dimensions(tmp_path, web, named):
    case = example({"member.chord.tw": web, "member.length": 1600, "mesh.web_elements": 2})
    text = text_of(femgen.draw(case, tmp_path / "member.html"))
    assert ("chord as C380x50.4 or C15X33.9" in text) == named


def test_us_units_reach_every_table_and_drawing(solved, tmp_path):
    text = text_of(femgen.draw(solved, tmp_path / "us.html", units="us"))
    assert f"Capacity {solved.capacity_kN / 4.448222:.1f} kips" in text
    for expected in ("Section (in)", "h 15 in", "fy 33.359 ksi", "Nominal (kips)"):
        assert expected in text
    assert "(kN)" not in text


def test_a_peak_beyond_a_bifurcation_is_never_called_the_capacity(scripted, case, tmp_path):
    scripted.extras = {"bifurcation": 1.5e6}
    femgen.run(case, out=tmp_path)
    text = text_of(tmp_path / "report.html")
    assert "Capacity 1500.0 kN, governed by a bifurcation" in text
    assert "Capacity 2000" not in text
    assert "Deformed at the highest load, 2000.0 kN (beyond the capacity)" in text
    nominal = femgen.design(case).resistance_kN["oic"]
    assert f"[oic] {nominal:.1f} {nominal / 1500:.2f}" in text


@pytest.mark.parametrize("load", [[0, 1e6, 1.5e6], [0.0], [0, np.nan]])
def test_a_run_without_a_peak_has_a_report_that_says_so(scripted, case, tmp_path, load):
    scripted.extras = {"path": LoadPath(np.array(load), np.arange(len(load))), "fields": None}
    result = femgen.run(case, out=tmp_path)
    text = text_of(tmp_path / "report.html")
    assert "No capacity found" in text
    assert "Rule / FE" not in text
    assert result.warnings[0] in text
    assert not any("not written" in warning for warning in result.warnings)


@pytest.mark.parametrize("file", sorted((ROOT / "examples").glob("*.yaml")), ids=lambda f: f.stem)
def test_every_member_type_has_a_report(scripted, file, tmp_path):
    case = femgen.load(file, {"mesh.preset": "draft"})
    if case.member.type == "perforated":
        require(find_spec("gmsh"), "gmsh")
    result = femgen.run(case, out=tmp_path, plots=False)
    text = text_of(femgen.draw(result, tmp_path / "report.html"))
    assert f"A {case.member.type} steel member" in text
    assert "could not be applied" not in text


@pytest.fixture(scope="module")
def browser():
    chromium, driver = shutil.which("chromium"), shutil.which("chromedriver")
    require(chromium and driver, "chromium with chromedriver")
    from selenium import webdriver

    options = webdriver.ChromeOptions()
    options.binary_location = chromium
    for argument in (
        "--headless",
        "--no-sandbox",  # CI runs as root.
        "--disable-dev-shm-usage",
        "--use-angle=swiftshader",  # WebGL without a graphics card.
        "--enable-unsafe-swiftshader",
        "--disable-background-networking",
        "--host-resolver-rules=MAP * ~NOTFOUND",
        "--window-size=1040,800",
    ):
        options.add_argument(argument)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as session:
        yield session


def until(browser, condition):
    from selenium.webdriver.support.ui import WebDriverWait

    return WebDriverWait(browser, 120).until(lambda _: condition())


def visit(browser, file):
    browser.get(file.as_uri())
    until(browser, lambda: browser.execute_script("return document.body.dataset.drawn"))
    # The page's own policy makes any request to a network an error.
    assert [line for line in browser.get_log("browser") if line["level"] == "SEVERE"] == []


def view(browser):
    """The pixels of the 3D view, without its buttons above and its colour bar below."""
    png = browser.find_element("id", "shape").screenshot_as_png
    return np.asarray(Image.open(io.BytesIO(png)).convert("RGB"), dtype=int)[40:-90, 5:-5]


def warm(pixels):
    """The share in the colours of yielding."""
    return np.mean(pixels[..., 0] - pixels[..., 2] > 80)


def test_in_a_browser_the_column_shows_its_yielding_and_turns(browser, solved):
    from selenium.webdriver import ActionChains
    from selenium.webdriver.support.ui import Select

    visit(browser, solved.folder / "report.html")
    plotted = browser.execute_script("return document.getElementById('load-path').data[0].y")
    assert max(plotted) == pytest.approx(solved.peak_load_kN)
    assert len(browser.find_elements("css selector", "#load-path .scatterlayer .trace")) == 3
    assert not browser.find_elements("css selector", "[data-title*=Share], [data-title*=Cloud]")

    first = view(browser)
    assert warm(first) > 0.01
    drag = ActionChains(browser).click_and_hold(browser.find_element("id", "shape"))
    drag.move_by_offset(20, 10).move_by_offset(120, 60).release().perform()
    until(browser, lambda: np.mean(abs(view(browser) - first).sum(axis=2) > 60) > 0.05)
    Select(browser.find_element("id", "colouring")).select_by_visible_text("Von Mises stress (MPa)")
    until(browser, lambda: warm(view(browser)) == 0)

    factor = float(browser.find_element("id", "factor").text)
    x = browser.execute_script("return document.getElementById('shape').data[0].x")
    moved = solved.model.nodes + factor * solved.solution.fields.displacement
    assert x == pytest.approx(moved[:, 0], abs=0.01)


def test_in_a_browser_a_name_stays_text(browser, tmp_path):
    case = example({"name": AWKWARD, "member.length": 1600})
    visit(browser, femgen.draw(case, tmp_path / "member.html"))
    assert browser.find_element("tag name", "h1").text == AWKWARD
    assert browser.title == f"{AWKWARD} - femgen"
    assert not browser.find_elements("id", "x")
    assert (view(browser).sum(axis=2) < 600).mean() > 0.02
