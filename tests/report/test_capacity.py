"""Everything that shows a result leads with its capacity, whichever limit governs.

The scripted path is 2000 t (2 - t) kN, so that each expected load follows from a t.
"""

import json
import re
from dataclasses import replace

import numpy as np
import pytest
import typer

import femgen
from femgen.cli.compare import compare
from femgen.cli.run import finish
from femgen.report import charts, summary
from femgen.report.canvas import canvas
from femgen.report.curve import plot_curves
from femgen.report.inputs import input_rows
from femgen.solver import LoadPath
from femgen.units import Units
from tests.support import SIGNED, example


def strained(scripted, reach):
    """The strain reaches 5 % at t = 0.5, which is 1500 kN and a shortening of 2.5 mm."""
    t = np.linspace(0, reach, round(50 * reach) + 1)
    scripted.extras = {"path": LoadPath(2e6 * t * (2 - t), 5 * t, strain=t / 10)}


def rows(result):
    return summary.result_rows(result, Units.SI)


def marked(result):
    """Each mark's shortening and load, which the picture and the report must agree on."""
    with canvas(4, 3) as figure:
        plot_curves(axes := figure.subplots(), result, Units.SI, ["shortening_mm"])
        lines = [line for line in axes.lines if line.get_linestyle() == "None"]
        points = {line.get_label(): line.get_xydata()[0].tolist() for line in lines}
    pointers = charts.load_path(result, Units.SI)["layout"]["annotations"]
    assert {own["text"]: [own["x"], own["y"]] for own in pointers} == points
    return {label: [round(value, 6) for value in point] for label, point in points.items()}


def test_the_strain_limit_leads_and_the_later_peak_is_named_as_such(scripted, case):
    strained(scripted, 1.2)
    result = femgen.run(case)
    capacity, governs, other, *rest = rows(result)
    assert capacity[0] == "Capacity" and capacity[1].startswith("1500.0 kN")
    assert governs == ("Governed by", "the strain limit of 5%")
    assert other == ("Other limits", "the peak of the load path at 2000.0 kN")
    assert "at the highest load, 2000.0 kN (beyond the capacity)" in dict(rest)["State"]
    assert summary.over_capacity(3000, result) == "2.00"
    assert marked(result) == {"Capacity 1500.0 kN": [2.5, 1500], "Later peak 2000.0 kN": [5, 2000]}


def test_a_first_peak_is_marked_below_the_capacity(scripted, case):
    t = np.linspace(0, 1.4, 71)
    load = 2e6 * t * (2 - t)
    load[26] = 1.45e6
    scripted.extras = {"path": LoadPath(load, 5 * t)}
    result = femgen.run(case)
    assert dict(rows(result))["First peak"].startswith("1500.0 kN")
    assert marked(result) == {"Capacity 2000.0 kN": [5, 2000], "First peak 1500.0 kN": [2.5, 1500]}


def test_a_bifurcation_whose_branch_was_followed_leaves_the_capacity_sound(scripted, case):
    result = replace(femgen.run(case), bifurcation_load_kN=1500.0)
    text = "Capacity 2000.0 kN, governed by the peak of the load path"
    assert summary.verdict(result, Units.SI) == (text, True)
    assert summary.over_capacity(1000, result) == "0.50"
    assert marked(result)["Bifurcation 1500.0 kN"] == [2.5, 1500]


def test_a_capacity_without_a_peak_is_a_success_and_outlives_a_failure(scripted, case, tmp_path):
    strained(scripted, 0.8)
    result = femgen.run(case, out=tmp_path, plots=False)
    assert result.status == "no-peak"
    finish(result, as_json=False)
    strained(scripted, 0.4)
    with pytest.raises(typer.Exit) as ended:
        finish(femgen.run(case, out=tmp_path, plots=False), as_json=False)
    assert ended.value.exit_code == 3
    kept = json.loads((tmp_path / "last-peak" / "result.json").read_text())
    assert kept["capacity_kN"] == pytest.approx(1500)
    strained(scripted, 0.8)
    femgen.run(case, out=tmp_path, plots=False)
    assert not (tmp_path / "last-peak").exists()


def test_compare_gives_each_capacity_and_its_limit(scripted, case, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr("femgen.analysis.registry.ready_solver", lambda name: (scripted, "1.0"))
    (file := tmp_path / "case.json").write_text(case.model_dump_json(exclude_none=True))
    scripted.then = lambda job: "solver: abaqus" in job.case_text and strained(scripted, 0.8)
    compare(file, "builtin,abaqus", tmp_path / "out")
    table = capsys.readouterr().out
    assert re.search(r"builtin +2000\.0 kN +peak", table)
    assert re.search(r"abaqus +1500\.0 kN +strain +-25\.00%", table)


@pytest.mark.parametrize(("sign", "bars"), [("+", "outwards"), ("-", "inwards")])
def test_the_words_for_the_senses_are_true_of_the_nodes(scripted, sign, bars):
    def told_and_moved(key):
        alone = dict.fromkeys(("local", "member", "chord", "lacing"), 0) | {key: f"{sign}2 mm"}
        case = example({"member.length": 1600, "imperfections": alone | {"direction": "y"}})
        result, perfect = femgen.run(case), femgen.build(case, perfect=True)
        return dict(rows(result)), perfect, result.model.nodes - perfect.nodes

    told, _, moved = told_and_moved("member")
    assert told["Initial bow"] == f"in y, towards {'+' if moved[:, 1].sum() > 0 else '-'}y"

    told, perfect, moved = told_and_moved("lacing")
    assert told["Initial waves"] == f"lacing bars bowed {bars} (lacing {sign}, as given)"
    assert (moved[:, 1] @ perfect.nodes[:, 1] > 0) == (bars == "outwards")

    told, perfect, moved = told_and_moved("chord")
    middle = abs(perfect.nodes[:, 2] - 700) < 60
    way = "outwards" if moved[middle, 0] @ perfect.nodes[middle, 0] > 0 else "inwards"
    assert f"chords bowed {way} in the middle panel" in told["Initial waves"]


def test_an_angles_bow_is_named_by_its_principal_axis(scripted):
    """With its heel at the lower left, an equal angle bends most easily along x = y."""
    member = {"type": "rolled", "length": 1000, "section": "L100x100x10"}
    case = example({"member": member, "imperfections": {"member": "+2 mm", "local": 0, "twist": 0}})
    told = dict(rows(femgen.run(case)))["Initial bow"]
    axis = r"along the principal axis u \(the more flexible direction\)"
    assert re.fullmatch(rf"{axis}, towards ([+-])x and \1y", told)


def test_the_connectors_forces_come_with_what_they_leave_out(solved):
    told = dict(rows(solved))
    assert told["Shear envelope"].startswith(f"{solved.shear_envelope_kN:.1f} kN in x: the largest")
    assert told["Rivets"].endswith("they are not checked")
    in_y = femgen.load(solved.case, {"imperfections.direction": "y"})
    told = dict(rows(replace(solved, case=in_y, bow_direction="y")))
    assert "no bow in x was tried" in told["Shear envelope"]


def test_the_inputs_show_a_sign_that_was_given():
    case = example(SIGNED | {"imperfections.chord": "1/1000", "imperfections.lacing": "-2 mm"})
    shown = {key: value for key, value, _ in input_rows(case.imperfections, Units.SI)}
    assert [shown[key] for key in ("member", "chord", "lacing")] == ["+1/1000", "1/1000", "-2 mm"]
