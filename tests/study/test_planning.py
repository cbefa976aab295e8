import json
import math

import numpy as np
import openpyxl
import pytest

import femgen
from femgen import study
from femgen.study import cost
from femgen.study.running import planned
from tests.support import EXAMPLE, SIGNED, cli, cli_json

SECTIONS = {
    "big": {"member.chord": "C380x50.4", "member.width": 300},
    "small": {"member.chord": {"h": 200, "b": 75, "tw": 8, "tf": 11}, "member.width": "0.2 m"},
}


def rows(source=None, **keys):
    return planned(source or {"base": str(EXAMPLE)} | keys, None, None)[1].rows


def column(key, **keys):
    return [row.varied[key] for row in rows(**keys)]


def test_keys_that_vary_together():
    found = rows(vary={"section": SECTIONS, "steel.fy": [230, 350]})
    cells = [[row.varied[key] for key in ("section", "member.width", "steel.fy")] for row in found]
    assert cells == [["big", 300, 230], ["big", 300, 350], ["small", 200, 230], ["small", 200, 350]]
    assert found[0].varied["member.chord"] == "C380x50.4"
    assert found[2].varied["member.chord.h"] == 200
    assert column("section", vary={"section": list(SECTIONS.values())}) == [1, 2]


@pytest.mark.parametrize(
    ("key", "values", "expected"),
    [
        ("member.slenderness", {"from": 0.1, "to": 0.3, "step": 0.1}, [0.1, 0.2, 0.3]),
        ("member.length", {"from": "3 m", "to": 4200, "step": "50 cm"}, [3000, 3500, 4000]),
        ("member.length", {"From": 5000, "To": 3000, "Count": 3}, [5000, 4000, 3000]),
        ("mesh.web_elements", {"from": 4, "to": 8, "step": 2}, [4, 6, 8]),
        ("imperfections.member", {"from": "L/1000", "to": "1/500", "count": 2}, [0.001, 0.002]),
        ("imperfections.member", {"from": "2 mm", "to": "4 mm", "count": 2}, ["2.0 mm", "4.0 mm"]),
        ("imperfections.member", ["1/2000", 0], [0.0005, 0]),
        ("imperfections.member", ["+1/1000", "1/1000", "-1/1000"], ["+0.001", 0.001, -0.001]),
        ("imperfections.member", {"from": 0, "to": "+1/500", "count": 3}, [0, "+0.001", "+0.002"]),
        ("imperfections.member", {"from": "1/500", "to": 0.001, "step": -0.001}, [0.002, 0.001]),
        (
            "imperfections.member",
            {"from": "-2 mm", "to": "2 mm", "count": 2},
            ["-2.0 mm", "+2.0 mm"],
        ),
        ("supports.top.rotation", ["pinned", "fixed", 1e9], [0, "fixed", 1e9]),
    ],
)
def test_values_reach_the_results_resolved(key, values, expected):
    assert column(key, vary={key: values}) == expected


@pytest.mark.parametrize(("least", "signed"), [("+1/20000", True), ("1/20000", False)])
def test_a_sample_of_amplitudes_keeps_their_sign(least, signed):
    found = rows(sample={"n": 4, "imperfections.member": {"min": least, "max": "1/10000"}})
    drawn = [femgen.load(json.loads(row.case)).imperfections.member for row in found]
    assert all(own.signed == signed and 5e-5 <= own.value <= 1e-4 for own in drawn)


def test_the_estimate_allows_for_the_trials():
    def hours(keys):
        return study.plan({"base": str(EXAMPLE), "set": keys, "vary": LENGTHS}).core_hours

    draft = {"mesh.preset": "draft"}
    # The example's seven trials take 4.2 times the CPU time of its one signed run.
    assert hours(draft) == pytest.approx(4.2 * hours(draft | SIGNED), rel=0.2)
    assert 1.1 < hours({}) / hours(SIGNED) < 2


def test_a_block_does_not_undo_its_own_key():
    vary = {"steel.E": [190e3], "steel": [{"fy": 300, "fu": 400}]}
    (row,) = rows(vary=vary)
    assert (row.varied["steel.E"], row.varied["steel.fy"]) == (190e3, 300)


def test_a_sample_is_a_seeded_latin_hypercube():
    sample = {
        "n": 20,
        "seed": 7,
        "member.length": {"min": "2 m", "max": "12 m"},
        "steel.fy": {"min": 200, "max": 400, "scale": "log"},
        "section": SECTIONS,
        "mesh.web_elements": {"min": 4, "max": 7},
    }
    drawn = [row.varied for row in rows(sample=sample)]
    assert sorted((d["member.length"] - 2000) // 500 for d in drawn) == list(range(20))
    assert sorted(int(20 * math.log2(d["steel.fy"] / 200)) for d in drawn) == list(range(20))
    assert sorted(d["section"] for d in drawn) == ["big"] * 10 + ["small"] * 10
    assert sorted(d["mesh.web_elements"] for d in drawn) == sorted([4, 5, 6, 7] * 5)
    assert [row.varied for row in rows(sample=dict(reversed(sample.items())))] == drawn
    assert [row.varied for row in rows(sample=sample | {"seed": 8})] != drawn


def test_tables_as_people_save_them_give_the_same_cases(tmp_path):
    (tmp_path / "clean.csv").write_text(
        "name,member.length,steel.fy,span\nU1,3500,,A\n7,4000,350,B\n"
    )
    (tmp_path / "saved.csv").write_text(
        "Stützen;;;\r\n\r\n"
        "Name;Member.Length [m];steel.fy;span\r\nU1;3,5;;A\r\n;;;\r\n7;4;350;B\r\n",
        encoding="cp1252",
    )
    book = openpyxl.Workbook()
    book.active.append(["name", "member.length [m]", "steel.fy", "span"])
    book.active.append(["U1", 3.5, None, "A"])
    book.active.append([7, 4, 350, "B"])
    book.save(tmp_path / "book.xlsx")
    clean, *others = (
        rows(table=str(tmp_path / name), labels=["span"])
        for name in ("clean.csv", "saved.csv", "book.xlsx")
    )
    assert [row.varied for row in clean] == [
        {"span": "A", "name": "U1", "member.length": 3500, "steel.fy": 230},
        {"span": "B", "name": "7", "member.length": 4000, "steel.fy": 350},
    ]
    assert others == [clean, clean]


def test_a_study_file_as_people_type_it_gives_the_same_cases(tmp_path):
    (tmp_path / "base.yaml").write_text(EXAMPLE.read_text().replace("  length: 5000\n", ""))
    (tmp_path / "s.yaml").write_text(
        "Base: base.yaml\r\nAnalyses: Run\r\nSlurm: {Cases-Per-Task: 2, time: 1:30:00}\r\nVary:\r\n"
        "\tMember.Length: [3e3, 4 m]\r\n\tmember.Tie Plates.thickness: [010]\r\n",
        encoding="utf-16",
    )
    clean = {"member.length": [3000, 4000], "member.tie_plates.thickness": [10]}
    assert rows(tmp_path / "s.yaml") == rows(name="s", vary=clean)
    assert planned(tmp_path / "s.yaml", None, None)[0].slurm.time == 5400


LENGTHS = {"member.length": [3000, 4000]}


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"vary": {"member.lenght": [3000]}}, "length"),
        ({"vary": {"membr.length": [3000]}}, "member"),
        ({"vary": {"length": [3000]}}, "member.length"),
        ({"vary": {"g": [{"steel.fy": 230}, {"steel.fyy": 350}]}}, "fyy"),
        ({"vary": {"steel": [{"fy": 230, "fu": 400}, {"fy": 230, "fuu": 400}]}}, "fuu"),
        ({"vary": LENGTHS, "set": {"mesh.presett": "draft"}}, "preset"),
        ({"vary": LENGTHS, "analysis": ["run"]}, "analyses"),
        ({"vary": LENGTHS, "set": {"Member.Length": 5000}}, "both"),
        ({"vary": LENGTHS | {"Member.Length": [5000]}}, "both"),
        ({"vary": LENGTHS | {"member.slenderness": [1]}}, "slenderness"),
        ({"vary": LENGTHS, "set": {"member.slenderness": 1}}, "slenderness"),
        ({"vary": {"member.length": 3000}}, "list of values"),
        ({"vary": {"member.length": []}}, "list of values"),
        ({"vary": {"member.length": {"from": 3000, "to": 4000, "step": -5}}}, "never lead"),
        ({"vary": {"member.length": [-1, -2]}}, "No case"),
        ({"vary": {"status": [{"steel.fy": 230}]}}, "column of the results"),
        ({"vary": LENGTHS, "labels": ["span"]}, "table"),
        ({"sample": {"n": 5, "member.length": [3000, 9000]}}, "range or two choices"),
        ({"sample": {"member.length": {"min": 3000, "max": 9000}}}, "n must be"),
        ({"sample": {"n": 5, "member.length": {"min": 9000, "max": 3000}}}, "below max"),
        ({"vary": LENGTHS, "slurm": {"time": "1:30"}}, "03:00:00"),
        ({"vary": LENGTHS, "slurm": {"memory": 4}}, "4 GB"),
        ({"vary": LENGTHS, "slurm": {"account": "a\n#SBATCH -N 99"}}, "account"),
        ({"vary": LENGTHS, "base": "nowhere.yaml"}, "nowhere.yaml"),
        ({"vary": LENGTHS, "set": {"solver": "ansis"}}, "no solver"),
        ({"vary": {"analysis.threads": [1, 2]}}, "--jobs"),
        ({}, "needs vary"),
    ],
)
def test_a_slip_stops_the_study_before_anything_is_written(tmp_path, keys, message):
    with pytest.raises(femgen.InputError, match=message):
        study.run({"base": str(EXAMPLE)} | keys, tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_all_misspelt_keys_come_at_once_with_their_lines(tmp_path):
    file = tmp_path / "s.yaml"
    file.write_text(
        f"base: {EXAMPLE}\nvary:\n  member.lenght: [3000]\n  steel.fyy: [230]\nmodes: x"
    )
    done = cli("study", file, cwd=tmp_path)
    assert done.returncode == 2
    assert all(f"line {number}" in done.stderr for number in (3, 4, 5))
    file.write_text(f"name:\nbase: {EXAMPLE}\nvary:\n  steel.fy: [230]\nset:\n  steel.E: 200")
    with pytest.raises(femgen.CaseError, match=r"line 6: steel\.E"):
        rows(file)
    file.write_text(file.read_text() + " GPa")
    assert rows(file)[0].name == "s-1"


@pytest.mark.parametrize(
    "keys",
    [
        {"vary": {f"supports.top.e{axis}": list(range(1000)) for axis in "xyz"}},
        {"vary": {"member.length": {"from": 3000, "to": 9000, "step": 1e-12}}},
        {"sample": {"n": 10**12, "member.length": {"min": 3000, "max": 9000}}},
        {"vary": LENGTHS, "sample": {"n": 50_001, "steel.fy": {"min": 200, "max": 300}}},
    ],
)
def test_too_many_cases_are_refused_before_they_are_made(keys):
    with pytest.raises(femgen.InputError, match="limit is 100000"):
        rows(**keys)


def test_a_dry_run_counts_explains_and_writes_nothing(bench):
    file = bench.study(vary={"member.width": [300, 100], "member.length": [3000, 6000, "5 kg"]})
    found = cli_json("study", file, "--out", bench.out, "--dry-run")
    assert (found["cases"], found["to_run"], found["measured"]) == (6, 2, False)
    assert [case["name"][-1] for case in found["invalid"]] == list("3456")
    assert "member.length" in found["invalid"][0]["reason"]
    assert "width" in found["invalid"][1]["reason"]
    finer = study.plan(bench.lengths(3000, 6000, set={"solver": "trivial"}), keep=True)
    assert finer.core_hours > 10 * found["core_hours"] > 0
    assert finer.disk_MB > 100 * found["disk_MB"] > 0
    assert not bench.out.exists() and not bench.calls()


def test_a_likely_slip_is_heard_of_before_the_work_starts(bench):
    steels = [{"fy": f"{fy} MPa", "fu": "1e6 MPa"} for fy in (1e5, 1.1e5)]
    warnings = study.plan(bench.study(vary={"steel": steels})).warnings
    assert any(text.startswith("sweep-1 and 1 more") and "fy" in text for text in warnings)


def test_the_workers_fit_the_memory(monkeypatch):
    monkeypatch.setattr(cost, "granted_processes", lambda: 16)
    monkeypatch.setattr(cost, "granted_memory", lambda: 8 * 2**30)
    jobs = [cost.default_jobs(rows(vary={"mesh.web_elements": [n]})) for n in (4, 30, 100)]
    assert jobs[0] == 16 and 1 < jobs[1] < 8 and jobs[2] == 1


def test_the_estimate_learns_from_the_folders_results(bench):
    study.run(bench.lengths(3000, 3100, 3200), bench.out, jobs=1)
    spent = study.results(bench.out)["cpu_seconds"].mean()
    found = study.plan(bench.lengths(3000, 3100, 3200, 3110), bench.out)
    assert (found.to_run, found.measured) == (1, True)
    assert found.core_hours * 3600 == pytest.approx(spent, rel=0.15)


@pytest.mark.parametrize("file", sorted(EXAMPLE.parent.glob("*.yaml")), ids=lambda file: file.stem)
def test_a_worker_gets_the_case_that_was_planned(file):
    overrides = {"name": "a", "supports.top.rotation": "fixed", "imperfections.member": "3 mm"}
    (row,) = rows(base=str(file), vary={"group": [overrides]})
    assert femgen.load(json.loads(row.case)) == femgen.load(file, overrides)


def test_the_example_study_can_be_built():
    found = study.plan(EXAMPLE.parent / "studies" / "length-sweep.yaml")
    assert (found.cases, found.to_run) == (6, 6)


def written(folder, text):
    (file := folder / "s.yaml").write_text(f"base: {EXAMPLE}\n{text}")
    return file


@pytest.mark.parametrize("name", ["", "''", "' '"])
def test_a_study_without_a_name_has_its_files(tmp_path, name):
    assert rows(written(tmp_path, f"name: {name}\nvary: {{steel.fy: [230]}}"))[0].name == "s-1"


def test_a_bad_value_has_its_own_line(tmp_path):
    text = "vary:\n  steel.fy:\n  - 230\n  - 36\n  g:\n    a: {member.width: 300}\n"
    found = rows(written(tmp_path, text + "    b: {member.width: 100}"))
    assert found[0].reason == ""
    assert "s.yaml, line 8: member.width" in found[1].reason
    assert "s.yaml, line 5: steel.fy" in found[2].reason


def test_one_fault_of_a_study_hides_no_other(tmp_path):
    lines = ["modes: x", "solver: calculix", "set: {steel.E: 200}", "vary:", "  lenght: [3000]"]
    lines += ["  g: [{steel.fyy: 230}]", "  supports: {top: {ex: [1, 2]}}"]
    with pytest.raises(femgen.CaseError) as caught:
        rows(written(tmp_path, "\n".join(lines)))
    found = {int(p.place.rpartition(" ")[2]): p.message for p in caught.value.problems}
    assert sorted(found) == [2, 3, 4, 6, 7, 8]
    assert "under set" in found[3] and "dotted" in found[8]
    with pytest.raises(femgen.CaseError, match=r"(?s)nowhere.*lenght"):
        rows(base="nowhere.yaml", vary={"lenght": [3000]})


@pytest.mark.parametrize(
    "keys",
    [
        {"vary": {"supports.top.ex": [1, 2, "3 in"]}},
        {"vary": {"supports.top.ex": {"from": 0, "to": "2 in", "step": 1}}},
        {"vary": {"member.length": {"from": 300, "to": "600 cm", "count": 3}}},
        {"sample": {"n": 3, "steel.fy": {"min": 30, "max": "36 ksi"}}},
    ],
)
def test_one_unit_for_several_values_is_refused(keys):
    with pytest.raises(femgen.CaseError, match="give each value its unit"):
        rows(**keys)


def test_values_may_come_from_numpy():
    for values in (np.linspace(3000, 5000, 3), range(3000, 5001, 1000)):
        assert column("member.length", vary={"member.length": values}) == [3000, 4000, 5000]
    assert len(rows(sample={"n": np.int64(3), "steel.fy": np.array([230, 250, 350])})) == 3


def test_a_block_that_drops_values_of_the_base_says_so():
    def warnings(base, **keys):
        return study.plan({"base": femgen.load(EXAMPLE, base), "vary": LENGTHS} | keys).warnings

    nested = {"supports": {"top": {"ex": 10}}}
    (warning,) = warnings({"supports.brace": "y"}, set=nested)
    assert "drops its supports.brace" in warning
    assert warnings({}, set=nested) == []
    assert warnings({"supports.brace": "y"}, set={"supports.top.ex": 10}) == []


@pytest.mark.parametrize(
    "options",
    [
        "--collect --keep",
        "--collect --dry-run",
        "--write abaqus --timeout 60",
        "--executor slurm --jobs 4",
    ],
)
def test_an_option_without_effect_is_refused(bench, options):
    done = cli("study", bench.lengths(3000), "--out", bench.out, *options.split())
    assert done.returncode == 2 and "has no effect" in done.stderr
