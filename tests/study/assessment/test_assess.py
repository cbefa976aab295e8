"""`femgen assess`, on a real study of short columns."""

import pandas as pd
import pytest
from pytest import approx

import femgen
from femgen.study.assessment import assessing
from tests.support import EXAMPLE, cli, cli_json


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Two whole columns, 21 single chords, and a case that cannot be built."""
    whole = {"member.length": 2400, "mesh.web_elements": 4}
    kinds = {
        pattern: whole | {"member.lacing.pattern": pattern} for pattern in ("double", "single")
    }
    kinds["double"]["imperfections.direction"] = "y"
    kinds["single"]["imperfections.direction"] = "x"
    kinds["overlapping"] = {"member.width": 100}
    for length in range(1000, 3100, 100):
        panel = {"member.length": length + 600, "member.lacing.advance": length}
        kinds[f"chord-{length}"] = panel | {"isolate": "chord", "mesh.web_elements": 4}
    out = tmp_path_factory.mktemp("study")
    femgen.study.run({"base": str(EXAMPLE), "vary": {"kind": kinds}}, out, jobs=1)
    return out


def row(table, **keys):
    (found,) = table.loc[(table[list(keys)] == pd.Series(keys)).all(axis=1)].to_dict("records")
    return found


def test_the_statistics_are_those_of_rule_over_capacity(folder):
    results, cases = femgen.study.results(folder), femgen.study.cases(folder)
    chords = results[results["isolate"] == "chord"]
    ratios = [femgen.design(cases[key]).resistance_kN["oic"] for key in chords["id"]]
    ratios = pd.Series(ratios) / chords["capacity_kN"].to_numpy()
    found = femgen.assess(folder, bands=[1.0])
    whole = row(found.statistics, group="isolate chord", slenderness="all")
    assert [whole[key] for key in ("n", "mean", "cov", "max", "unsafe")] == approx(
        [21, ratios.mean(), ratios.std() / ratios.mean(), ratios.max(), (ratios > 1).mean()]
    )
    # A chord's radius of gyration is 25.3 mm, so a slenderness of 1 is 2345 mm.
    assert row(found.statistics, group="isolate chord", slenderness="0 to 1")["n"] == 14
    assert row(found.reliability, group="isolate chord")["P_m"] == approx((1 / ratios).mean())
    assert "Left out: 1 of 24 cases, with status invalid." in found.warnings


def test_the_shear_is_judged_at_the_model_s_capacity(folder):
    result = row(femgen.study.results(folder), kind="single")
    found = row(
        femgen.assess(folder).statistics, group="pattern single", rule="aisc-360", slenderness="all"
    )
    assert found["mean"] == approx(result["end_shear_x_kN"] / (0.02 * result["capacity_kN"]))


def test_an_input_that_the_rules_ignore_is_named_once(folder):
    (warning,) = [text for text in femgen.assess(folder).warnings if "is ignored" in text]
    assert "aisc-360" in warning and "imperfections.direction is ignored in 2 of 23" in warning
    assert not any("ignored" in text for text in femgen.assess(folder, mode="in-plane").warnings)


def test_one_mode_and_groups(folder):
    result = row(femgen.study.results(folder), kind="double")
    rule = femgen.design(femgen.study.cases(folder)[result["id"]]).check("oic")
    table = femgen.assess(folder, mode="out-of-plane", by="kind").statistics
    found = row(table, group="kind double", rule="oic", slenderness="all")
    assert found["mean"] == approx(rule.parts_kN["out-of-plane"] / result["capacity_kN"])


def test_a_mode_is_not_held_against_a_column_bowed_in_the_other_plane(folder, monkeypatch):
    found = femgen.assess(folder, mode="in-plane", by="kind")
    assert {"single", "double"} & set(found.ratios["kind"]) == {"single"}
    assert any("Left out: 1 " in text and "direction: x" in text for text in found.warnings)
    results = femgen.study.results(folder)
    monkeypatch.setattr(assessing.study, "results", lambda _: results[results["kind"] == "double"])
    with pytest.raises(femgen.InputError, match="direction: x"):
        femgen.assess(folder, mode="in-plane")


def test_a_peak_beyond_a_bifurcation_is_no_capacity(folder, monkeypatch):
    before, results = femgen.assess(folder, by="kind").ratios, femgen.study.results(folder)
    results.loc[results["kind"] == "single", "capacity_kN"] /= 2
    results.loc[results["kind"] == "single", "governed_by"] = "bifurcation"
    monkeypatch.setattr(assessing.study, "results", lambda _: results)
    found = femgen.assess(folder, by="kind")
    then, now = (row(ratios, kind="single") for ratios in (before, found.ratios))
    assert now["rule/FE.oic"] == approx(2 * then["rule/FE.oic"])
    assert "FE/shear.aisc-360" in then and "FE/shear.aisc-360" not in now
    assert found.to_dict()["governed_by"] == {"peak": 22, "bifurcation": 1}
    assert any("bifurcation" in text for text in found.warnings)


def test_the_command_writes_tables_and_plots(folder):
    found = cli_json("assess", folder, "--overstrength", "1.1")
    assert found["cases"] == 23 and found["reliability"][0]["overstrength"] == 1.1
    assert sorted(file.stem for file in (folder / "assessment").iterdir()) == [
        *("buckling-curves", "ratios", "reliability", "reliability", "resistance-ratios"),
        *("shear", "shear-ratios", "statistics"),
    ]


@pytest.mark.parametrize(
    ("option", "words"),
    [
        ({"mode": "sideways"}, "no rule has a mode"),
        ({"by": "colour"}, "no column colour"),
        ({"bands": [1.5, 0.8]}, "ascending"),
        ({"overstrength": 25}, "such as 1.25"),
        ({"yield_cov": 5.5}, "a fraction"),
        ({"out": EXAMPLE}, "cannot be written"),
    ],
)
def test_bad_options(folder, option, words):
    with pytest.raises(femgen.InputError, match=words):
        femgen.assess(folder, **option)


def test_a_folder_without_capacities(tmp_path):
    assert cli("assess", tmp_path).returncode == 2
    study = {"base": str(EXAMPLE), "vary": {"member.length": [3000]}, "analyses": ["design"]}
    femgen.study.run(study, tmp_path / "rules", jobs=1)
    with pytest.raises(femgen.InputError, match="needs `run`"):
        femgen.assess(tmp_path / "rules")
