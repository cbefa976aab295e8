"""A study that release 0.1 solved: what stands, what is marked, and what is solved again."""

import json
import shutil

import pytest

import femgen
from femgen import catalogue, study
from femgen.case.chords import Channel
from femgen.study import corrections
from femgen.study.planning import identity
from tests.support import ROOT, cli, example

STORED = ROOT / "tests" / "stored" / "0.1"
(RECORD,) = (json.loads(file.read_text()) for file in STORED.glob("study/records/*/*.peak.json"))
# As release 0.1 computed them: of the file as it is, and with `CHANGED`.
CHANGED = {"analysis.max_steps": 50, "imperfections.member": "-4 mm"}
IDENTITIES = {
    "battened": ("8ec4951da07f81b893ff", "1bb9743250e25cc2e98f"),
    "cruciform": ("c694fa19c46085b5b9bd", "1f0237eafae2a8d5f67b"),
    "flanged-cruciform": ("fe6330d20b57310fd6e1", "bd8d8726cdd5bf923a42"),
    "laced-isolated": ("2ad9fa284bd55c4648eb", "a10ea6e01213ca90d3b0"),
    "laced-plate-and-angles": ("9a7dab25010cdc87add8", "00c71b6b885158527648"),
    "laced": ("2badc78b8142d8a46850", "2e300719891572f9791e"),
    "perforated": ("aa04b00ffd2ee49b8e64", "4738f5a7807fd1091ceb"),
    "periodically-closed": ("3d4d2a44d06248fa231a", "a9918b04c3de59cfa562"),
}


@pytest.mark.parametrize("name", IDENTITIES)
def test_no_new_key_changes_the_identity_of_an_old_case(name):
    case = femgen.load(STORED / "cases" / f"{name}.yaml")
    assert (identity(case), identity(femgen.load(case, CHANGED))) == IDENTITIES[name]
    assert identity(femgen.load(case, {"analysis.strain_limit": "5 %"})) == identity(case)
    assert identity(femgen.load(case, {"analysis.strain_limit": "2 %"})) != identity(case)


def as_of_0_1(bench, **changes):
    """Leave of each run's record only what that release wrote."""
    for file in bench.out.glob("records/*/*"):
        record = json.loads(file.read_text())
        record["femgen_version"] = "0.1.0"
        if record["analysis"] == "run":
            own = changes.get(record["case"]["name"].replace("-", "_"), {})
            record["values"] = {key: record["values"][key] for key in RECORD["values"]} | own
        file.unlink()
        file.with_name(f"{file.name.partition('.')[0]}.old.json").write_text(json.dumps(record))


def test_the_stored_study_has_a_capacity_and_is_marked_wherever_it_is_shown(tmp_path):
    folder = shutil.copytree(STORED / "study", tmp_path / "study")
    sound, stopped, _ = study.results(folder).astype(object).fillna("").to_dict("records")
    assert sound["capacity_kN"] == sound["limits_kN.peak"] == RECORD["values"]["peak_load_kN"]
    assert sound["governed_by"] == "peak" and "can be too high" in sound["caution"]
    assert stopped["capacity_kN"] == stopped["governed_by"] == ""
    # With the sizes that 0.1 took for its UPN200, no row is corrected.
    typed = "member.chord={h: 200, b: 75, tw: 8.5, tf: 11.5}"
    said = cli("study", STORED / "sweep.yaml", "--out", folder, "--set", typed)
    assert (said.stdout + said.stderr).count("one sense of each imperfection") == 1
    assert "--refresh" in said.stdout and "from 0.1" in said.stdout
    assert any("femgen 0.1" in text for text in femgen.assess(folder).warnings)
    assert (
        "femgen 0.1: can be too high" in study.plot(folder).axes[0].get_legend_handles_labels()[1]
    )


def test_only_suspect_rows_are_solved_again_and_the_rest_on_request(bench):
    file = bench.lengths(3000, 4000, analyses=["run", "design"])
    study.run(file, bench.out, jobs=1)
    as_of_0_1(bench, sweep_2={"bifurcation_load_kN": 250.0})
    old = study.results(bench.out).iloc[1]
    assert (old["capacity_kN"], old["governed_by"]) == (250, "bifurcation")
    assert old["reduction_factor"] == pytest.approx(250 / old["squash_load_kN"])
    estimate, heard = study.plan(file, bench.out), []
    assert estimate.to_run == 1 and "1 case(s) with a bifurcation" in estimate.warnings[0]

    found = study.run(file, bench.out, jobs=1, notify=heard.append)
    assert heard.count(estimate.warnings[0]) == 1 and bench.solved() == [3000, 4000, 4000]
    assert found.outdated == 1 and "0.1 solved 1 case(s) with one sense" in found.warnings[0]
    table = study.results(bench.out)
    assert table["capacity_kN"].round(6).tolist() == [300, 400]
    assert table["caution"].notna().tolist() == [True, False]
    assert study.plan(file, bench.out).to_run == 0

    assert study.run(file, bench.out, jobs=1, refresh=True).warnings == []
    assert len(list(bench.out.glob("records/*/*.old.json"))) == 4


def test_without_its_solver_a_suspect_result_stays_with_a_warning(bench, monkeypatch):
    file, heard = bench.lengths(3000), []
    study.run(file, bench.out)
    as_of_0_1(bench, sweep_1={"bifurcation_load_kN": 250.0})
    monkeypatch.setattr("femgen.study.running._solvers", lambda plan: ({}, ["it is not ready."]))
    assert study.run(file, bench.out, notify=heard.append).computed == 0
    assert "1 suspect result(s)" in heard[0]


def test_a_plus_sign_that_0_1_dropped_does_not_lose_its_result(bench):
    study.run(bench.study(vary={"imperfections.member": ["1/500"]}), bench.out)
    file = bench.study(vary={"imperfections.member": ["+1/500"]})
    assert study.plan(file, bench.out).to_run == 1
    as_of_0_1(bench)
    assert study.plan(file, bench.out).to_run == 0


def test_a_named_channel_is_solved_again_and_keeps_its_old_values_until_then(bench, monkeypatch):
    # On the left, what 0.1 made of each name. MC has no radii, and UPE no taper.
    chords = [
        ({"h": 200, "b": 75, "tw": 8.5, "tf": 11.5, "r": 0}, "UPN200"),
        ({"h": 200, "b": 75, "tw": 7, "tf": 11.5, "r": 0}, {"name": "UPN200", "tw": 7}),
        ("UPE200", "UPE200"),
        2 * ({"h": 200, "b": 75, "tw": 8, "tf": 11},),
    ]
    analyses = ["run", "design"]
    then, now = ({"member.chord": list(own)} for own in zip(*chords, strict=True))
    study.run(bench.study(vary=then, analyses=analyses), bench.out, jobs=1)
    as_of_0_1(bench)
    columns = ["capacity_kN", "area_mm2", "resistance_kN.oic"]
    old, file, heard = study.results(bench.out), bench.study(vary=now, analyses=analyses), []
    with monkeypatch.context() as patch:
        patch.setattr("femgen.study.running._solvers", lambda plan: ({}, ["it is not ready."]))
        assert study.run(file, bench.out).done == 4
    assert study.results(bench.out)[columns].equals(old[columns])

    assert study.run(file, bench.out, jobs=1, notify=heard.append).computed == 4
    assert sum("2 case(s) with a named channel" in text for text in heard) == 1
    changed = study.results(bench.out)["resistance_kN.oic"] != old["resistance_kN.oic"]
    assert changed.tolist() == [True, True, False, False]
    assert study.plan(file, bench.out).to_run == 0


def test_every_named_channel_leads_back_to_its_tabulated_sizes():
    for profile in (own for family in catalogue.CHANNELS for own in catalogue.profiles(family)):
        then = corrections.channel_of_0_1(Channel.keys_for(profile.shape))
        assert then == profile.dimensions | {"slope": 0, "r_toe": 0}, profile.name


def test_the_stored_rows_of_a_named_channel_are_found_by_its_name(tmp_path):
    folder = shutil.copytree(STORED / "study", tmp_path / "study")
    estimate = study.plan(STORED / "sweep.yaml", folder)
    assert estimate.to_run == 2 and "2 case(s) with a named channel" in estimate.warnings[0]
    assert {case.member.chord.slope for case in study.cases(folder).values()} == {0}
    assert femgen.load(STORED / "run" / "case.yaml").member.chord.slope == 0


def test_a_label_keeps_its_values_though_a_new_column_has_its_name(bench):
    (bench.path / "tests.csv").write_text("member.length,capacity_kN\n3000,123\n")
    found = bench.study(table="tests.csv", labels=["capacity_kN"])
    assert any("`capacity_kN (label)`" in text for text in study.plan(found).warnings)
    study.run(found, bench.out)
    row = study.results(bench.out).iloc[0]
    assert (float(row["capacity_kN (label)"]), round(row["capacity_kN"])) == (123, 300)


SPRING = {"supports.bottom.ex": 10, "supports.top": {"ex": -11, "rotation": "5000 kN m/rad"}}
CHANNEL = femgen.load(ROOT / "examples" / "periodically-closed.yaml", {"mesh": None})


@pytest.mark.parametrize(
    ("case", "values", "reason"),
    [
        (example(), {}, None),
        (example(), {"bifurcation_load_kN": 900.0}, "bifurcation"),
        (example(), {"highest_load_kN": 1500.0}, "squash"),
        (
            example(),
            {"failure": "local buckling; yielding has begun in 0% of the steel"},
            "no steel",
        ),
        (example(), {"failure": "local buckling; yielding has begun in 10% of the steel"}, None),
        (example(SPRING), {}, "unequal ends"),
        (example(SPRING | {"imperfections.member": "-1/1000"}), {}, None),
        (example({"supports.bottom.ex": 10, "supports.top.ex": 10}), {}, None),
        (example({"supports.top.rotation": "fixed"}), {}, None),
        (femgen.load(CHANNEL, {"imperfections.direction": "x"}), {}, "single channel"),
        (femgen.load(CHANNEL, {"imperfections.direction": "auto"}), {}, None),
        (example({"member.chord.tw": 2, "mesh.aspect": 4.5}), {}, "too coarse"),
    ],
)
def test_each_reason_to_correct_a_result(case, values, reason):
    record = RECORD | {"values": RECORD["values"] | values}
    text = case.model_dump_json(exclude_none=True)
    found = corrections.reasons_to_correct(text, [record])
    assert (
        [reason in own for own in found if reason] == [True] * len(found) == [True] * bool(reason)
    )
    assert corrections.reasons_to_correct(text, [record | {"femgen_version": "0.2.0"}]) == []
