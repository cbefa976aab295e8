import json
import re
import sys

import pytest
from PIL import Image

from femgen.cli.shared import StepDisplay
from tests.support import EXAMPLE, SET_SIGNED, cli, cli_json

SMALL = ("--set", "member.length=1600", "--set", "mesh.web_elements=4")


def test_without_plots_a_run_imports_no_heavy_library_and_prints_in_kips(tmp_path):
    options = {"cwd": tmp_path, "env": {"PYTHONPROFILEIMPORTTIME": "1"}}
    done = cli("run", EXAMPLE, *SMALL, *SET_SIGNED, "--no-plots", "--units", "US", **options)
    imported = set(re.findall(r"\| +(\w+)", done.stderr))
    assert "numpy" in imported
    assert not imported & {"matplotlib", "plotly", "meshio", "scipy", "pandas", "pint"}

    record = json.loads((tmp_path / "runs" / EXAMPLE.stem / "result.json").read_text())
    assert re.search(rf"Capacity +{record['capacity_kN'] / 4.448222:.1f} kips", done.stdout)
    assert re.search(r"aisc-360 +[\d.]+ kips", done.stdout)
    assert re.search(r"step +1 .* kips", done.stderr)
    assert "kN" not in done.stdout


def test_describe_prints_us_units_and_keeps_its_json_in_si():
    us = {"env": {"FEMGEN_UNITS": "us"}}
    # 12 802 mm2 over 645.16.
    assert re.search(r"area +19\.84 in2", cli("describe", EXAMPLE, *SMALL, **us).stdout)
    assert cli_json("describe", EXAMPLE, *SMALL, **us)["area_mm2"] == pytest.approx(12802, abs=1)


def test_describe_plots_to_a_default_or_a_named_file(tmp_path):
    default = cli_json("describe", "--plot", EXAMPLE, *SMALL, cwd=tmp_path)["plot"]
    assert default == "c380-double-laced-member.png"
    assert Image.open(tmp_path / default).size == (1100, 1210)
    assert cli("describe", EXAMPLE, *SMALL, "--plot", "a.html", cwd=tmp_path).returncode == 0
    assert "Not yet solved" in (tmp_path / "a.html").read_text(encoding="utf-8")


def test_describe_never_draws_over_a_second_case(tmp_path):
    other = tmp_path / "other.yaml"
    other.write_text("mine")
    for arguments in ((other,), (other, "--plot")):
        assert cli("describe", EXAMPLE, *arguments, *SMALL).returncode == 2
    assert other.read_text() == "mine"


def test_a_name_that_the_terminal_cannot_spell_is_escaped():
    done = cli("describe", EXAMPLE, *SMALL, "--set", "name=柱", env={"PYTHONIOENCODING": "cp1252"})
    assert done.stdout.startswith("\\u67f1\n")


def screen(stream):
    """The lines that a terminal is left with."""
    lines = []
    for line in stream.split("\n"):
        shown = ""
        for overwrite in line.split("\r"):
            shown = overwrite + shown[len(overwrite) :]
        lines.append(shown.rstrip())
    return lines


def test_on_a_terminal_the_steps_share_a_line_and_leave_only_messages(capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    with StepDisplay() as display:
        display(9, 3e6)  # Of an earlier mesh.
        display(1, 2e6)
        display.notify("Waiting")
        display(2, 1.99e6)
        during = capsys.readouterr().err
    message, step = screen(during)
    assert message == "Waiting"
    assert re.fullmatch(r"path 2, step +2 .* 1990.0 kN +0.50% below the highest", step)
    assert screen(during + capsys.readouterr().err) == ["Waiting", ""]
