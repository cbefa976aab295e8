"""Local studies. The trivial solver's capacity in kN is a tenth of the length in mm."""

import csv
import errno
import json
import os
import signal
import subprocess
import sys

import pandas as pd
import psutil
import pytest

import femgen
from femgen import study
from femgen.study import claims, store
from tests.support import cli, cli_json, example


def peaks(folder):
    return study.results(folder)["capacity_kN"].fillna(0).round(6).tolist()


def test_a_study_gives_a_row_a_case_and_computes_only_what_is_new(bench):
    file = bench.study(vary={"member.length": ["3 m", 500, 4000], "steel.fy": [230, 350]})
    found = cli_json("study", file, "--out", bench.out, "--jobs", 2)
    assert [found[key] for key in ("cases", "done", "invalid", "computed")] == [6, 4, 2, 4]
    assert bench.calls()[0] == "prepare" and bench.calls().count("prepare") == 1
    table = pd.read_csv(bench.out / "results.csv")
    assert list(table)[:8] == [
        "member.length",
        "steel.fy",
        "name",
        "solver",
        "status",
        "capacity_kN",
        "governed_by",
        "peak_load_kN",
    ]
    assert table["member.length"].tolist() == [3000, 3000, 500, 500, 4000, 4000]
    assert table["status"].tolist() == ["peak"] * 2 + ["invalid"] * 2 + ["peak"] * 2
    assert "tie_plates" in table["reason"][2]
    area = 2 * (381 * 10.2 + 2 * (86.4 - 10.2) * 16.5)
    assert table["reduction_factor"][5] == pytest.approx(400e3 / (area * 350))
    assert max(file.stat().st_size for file in bench.out.glob("records/*/*")) < 4096

    # The same columns by other words, under other names and in another order, and one more.
    file = bench.study(name="b", vary={"steel.fy": ["350 MPa"], "member.length": [5000, 3000]})
    assert study.run(file, bench.out).computed == 1
    assert peaks(bench.out) == [500, 300]
    assert bench.solved() == [3000, 3000, 4000, 4000, 5000]
    ids = study.results(bench.out)["id"]
    assert [study.cases(bench.out)[id].member.length for id in ids] == [5000, 3000]


def test_a_change_of_the_base_is_computed_and_the_earlier_result_stays(bench):
    file = bench.lengths(3000)
    runs = [{}, {"member.width": 310}, {}]
    assert [study.run(file, bench.out, overrides=o).computed for o in runs] == [1, 1, 0]


def test_a_crash_and_a_lack_of_memory_fail_alone(bench):
    file = bench.acts({3000: "crash", 3200: "swell", 3300: "rise", 3400: "solve"})
    found = cli_json("study", file, "--out", bench.out, "--jobs", 1, code=3)
    assert (found["done"], found["failed"]) == (1, 3)
    table = study.results(bench.out)
    assert table["status"].tolist() == ["failed", "failed", "no-peak", "peak"]
    assert peaks(bench.out) == [0, 0, 0, 340]
    assert table["reduction_factor"].notna().tolist() == [False, False, False, True]
    for reason, word in zip(table["reason"], ["crash", "memory", "rising"], strict=False):
        assert word in reason
    # What the machine may have caused is tried again; the solver's own answer only on request.
    assert [study.plan(file, bench.out, retry=retry).to_run for retry in (False, True)] == [2, 3]


def test_a_capacity_without_a_peak_is_done_and_is_shown_with_its_limit(bench):
    file = bench.acts({3000: "solve", 4000: "strain"})
    found = cli_json("study", file, "--out", bench.out, "--jobs", 1)
    assert (found["done"], found["problems"]) == (2, [])
    assert found["governed_by"] == {"peak": 1, "strain": 1}
    assert study.plan(file, bench.out, retry=True).to_run == 0
    # The strain reaches 5 % at three quarters of the parabola's height.
    row = pd.read_csv(bench.out / "results.csv").iloc[1]
    assert (row["status"], row["governed_by"]) == ("no-peak", "strain")
    assert row["capacity_kN"] == row["limits_kN.strain"] == pytest.approx(300)
    assert row["reduction_factor"] == pytest.approx(300 / row["squash_load_kN"])
    assert "sweep-2 300.0 kN strain" in " ".join(cli("status", bench.out).stdout.split())
    assert "governed by strain" in study.plot(bench.out).axes[0].get_legend_handles_labels()[1]
    rule = femgen.design(example({"member.length": 4000})).resistance_kN["oic"]
    assert femgen.assess(bench.out).ratios["rule/FE.oic"][1] == pytest.approx(rule / 300)


def test_a_hang_is_ended_and_tried_again_only_with_more_time(bench):
    file = bench.acts({3000: "hang"})
    found = cli_json("study", file, "--out", bench.out, "--timeout", 1, code=3)
    assert "timeout of 1 s" in found["problems"][0]["reason"]
    options = [{"timeout": 1}, {"timeout": "1 min"}, {}, {"timeout": 1, "retry": True}]
    assert [study.plan(file, bench.out, **how).to_run for how in options] == [0, 1, 1, 1]


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_the_same_command_resumes(bench, ending):
    file = bench.acts({3000: "solve", 4000: "wait", 5000: "solve"})
    process = bench.start("study", file, "--out", bench.out, "--jobs", 1)
    bench.until(lambda: bench.solved() == [3000, 4000])
    now = study.status(bench.out)
    assert (now.done, now.running, now.waiting) == (1, 1, 1)
    workers = psutil.Process(process.pid).children(recursive=True)
    process.send_signal(ending)
    assert process.wait(120) == (-9 if ending == signal.SIGKILL else 130)
    bench.until(lambda: not any(w.is_running() and w.status() != "zombie" for w in workers))
    now = study.status(bench.out)
    assert (now.done, now.running, now.failed, now.waiting) == (1, 0, 0, 2)
    bench.gate.touch()
    assert study.run(file, bench.out, jobs=1).computed == 2
    assert peaks(bench.out) == [300, 400, 500]


def test_two_commands_on_one_folder_share_the_work(bench):
    lengths = list(range(3000, 3800, 100))
    file = bench.acts(dict.fromkeys(lengths, "wait"))
    both = [bench.start("study", file, "--out", bench.out, "-j", 1, "--json") for _ in "ab"]
    bench.until(lambda: len(bench.solved()) == 2)
    bench.gate.touch()
    reports = [json.loads(process.communicate()[0]) for process in both]
    assert [report["done"] for report in reports] == [8, 8]
    assert bench.solved() == lengths
    assert len(pd.read_csv(bench.out / "results.csv")) == 8


def test_a_case_is_done_while_another_command_only_looks_at_it(bench, monkeypatch):
    file = bench.lengths(3000)
    take, counts = claims.Claims.take, []

    def take_too_late(*arguments):
        cli_json("study", file, "--out", bench.out)
        taken = take(*arguments)
        counts.append(study.status(bench.out))
        return taken

    monkeypatch.setattr(claims.Claims, "take", take_too_late)
    assert study.run(file, bench.out).computed == 0
    assert [(now.done, now.running) for now in counts] == [(1, 0)]


def test_a_case_that_is_computed_again_is_running_until_its_new_result_is_kept(bench, monkeypatch):
    file = bench.lengths(3000)
    study.run(file, bench.out)
    keep, counts = store.Store.keep, []

    def keep_and_count(*arguments):
        counts.append(study.status(bench.out))
        keep(*arguments)
        counts.append(study.status(bench.out))

    monkeypatch.setattr(store.Store, "keep", keep_and_count)
    study.run(file, bench.out, keep=True)
    assert [(now.done, now.running) for now in counts] == [(0, 1), (1, 0)]


def test_a_slow_status_does_not_leave_an_older_table(bench, monkeypatch):
    study.run(bench.lengths(3000), bench.out)
    (record,) = bench.out.glob("records/*/*")
    record.unlink()
    write = store.Store.writing

    def write_too_late(*arguments):
        monkeypatch.setattr(store.Store, "writing", write)
        cli_json("study", bench.lengths(3000), "--out", bench.out)
        return write(*arguments)

    monkeypatch.setattr(store.Store, "writing", write_too_late)
    assert study.status(bench.out).done == 1
    assert pd.read_csv(bench.out / "results.csv")["status"].tolist() == ["peak"]


def test_a_full_disk_stops_the_study_and_loses_nothing(bench, monkeypatch):
    file = bench.lengths(3000, 4000, 5000)

    def fill_disk(done, total):
        def refuse(descriptor):
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

        if done == 1:
            patch.setattr(os, "fsync", refuse)

    with monkeypatch.context() as patch, pytest.raises(femgen.FemgenError, match="No space left"):
        study.run(file, bench.out, jobs=1, progress=fill_disk)
    assert not list(bench.out.glob(".femgen*"))
    assert study.run(file, bench.out, jobs=1).computed == 2
    assert peaks(bench.out) == [300, 400, 500]


def test_a_dead_node_leaves_a_torn_record_and_a_claim(bench):
    file = bench.lengths(3000)
    study.run(file, bench.out)
    (record,) = bench.out.glob("records/*/*")
    record.write_bytes(record.read_bytes()[:100])
    claim = bench.out / "running" / record.name.partition(".")[0]
    claim.write_text(json.dumps({"host": "another-node", "pid": 1, "born": 0, "task": None}))
    assert study.status(bench.out).running == 1
    silent_since = claim.stat().st_mtime - claims._SILENT_FOR - 1
    os.utime(claim, (silent_since, silent_since))
    assert study.status(bench.out).waiting == 1
    assert study.run(file, bench.out).done == 1


def test_results_of_another_version_are_kept_and_marked(bench, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(store, "__version__", "0.0.1")
        study.run(bench.lengths(3000), bench.out)
    file = bench.lengths(3000, 4000)
    found = study.run(file, bench.out, jobs=1)
    table = study.results(bench.out)
    assert (found.computed, found.outdated) == (1, 1)
    assert table["outdated"].tolist() == [True, False]
    assert table["femgen_version"].tolist() == ["0.0.1", femgen.__version__]
    assert "--refresh" in cli("status", bench.out).stdout

    found = study.run(file, bench.out, refresh=True)
    assert (found.computed, found.outdated) == (1, 0)
    assert len(list(bench.out.glob("records/*/*"))) == 3
    monkeypatch.setenv("TRIVIAL_VERSION", "2")
    assert study.run(file, bench.out).outdated == 2


def test_an_older_result_under_a_different_default_is_not_used(bench):
    study.run(bench.lengths(3000), bench.out)
    (file,) = bench.out.glob("records/*/*")
    record = json.loads(file.read_text())
    record["femgen_version"], record["case"]["steel"]["nu"] = "0.0.1", 0.25
    file.write_text(json.dumps(record))
    assert study.status(bench.out).waiting == 1


def test_further_analyses_are_added_without_solving_again(bench):
    study.run(bench.lengths(3000), bench.out)
    file = bench.lengths(3000, analyses=["run", "buckle", "design"], modes=2)
    assert study.run(file, bench.out, jobs=1).computed == 2
    row = study.results(bench.out).iloc[0]
    rules = femgen.design(example({"member.length": 3000})).resistance_kN
    assert rules and {rule: row[f"resistance_kN.{rule}"] for rule in rules} == rules
    assert (row["status"], row["critical_loads_kN"]) == ("peak", "600 | 900")
    assert bench.solved() == [3000]
    assert study.run(file, bench.out, analyses=["buckle"]).computed == 0
    table = study.results(bench.out)
    assert table["status"][0] == "done" and "peak_load_kN" not in table


def test_keep_retains_the_run_folder(bench):
    file = bench.lengths(3000)
    study.run(file, bench.out)
    assert not (bench.out / "runs").exists()
    assert [study.run(file, bench.out, keep=True).computed for _ in "ab"] == [1, 0]
    folder = bench.out / study.results(bench.out)["folder"][0]
    assert (folder / "solver" / "trivial.log").read_text() == "solved"


def test_a_kept_report_is_in_the_units_asked_for(bench):
    cli_json("study", bench.lengths(3000), "--out", bench.out, "--keep", "--units", "us")
    (report,) = bench.out.glob("runs/*/report.html")
    assert f"Capacity {300 / 4.448222:.1f} kips" in report.read_text(encoding="utf-8")


def test_names_stay_text(bench):
    names = ["=1+1", "../../escape", "@SUM(A1)", 'a,"b"', "Brücke $x^$", "-2+3"]
    study.run(bench.study(vary={"name": names}), bench.out)
    assert bench.solved() == [5000]
    assert study.results(bench.out)["name"].tolist() == names
    with (bench.out / "results.csv").open(encoding="utf-8-sig", newline="") as file:
        written = [row["name"] for row in csv.DictReader(file)]
    assert written == ["'=1+1", "../../escape", "'@SUM(A1)", 'a,"b"', "Brücke $x^$", "'-2+3"]
    assert (bench.out / "results.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    study.plot(bench.out, bench.path / "names.png", x="name", by="name")


@pytest.mark.parametrize("name", ["results.csv", "study.json"])
def test_a_foreign_folder_is_left_alone(bench, name):
    bench.out.mkdir()
    (bench.out / name).write_text("{}")
    for call in (study.run, study.plan):
        with pytest.raises(femgen.InputError, match="not a study folder"):
            call(bench.lengths(3000), bench.out)
    with pytest.raises(femgen.InputError, match="not a study folder"):
        study.status(bench.out)
    assert [(file.name, file.read_text()) for file in bench.out.iterdir()] == [(name, "{}")]


def test_a_script_needs_only_import_femgen_and_no_main_guard(bench):
    script = bench.path / "script.py"
    script.write_text(
        "import femgen, sys\n"
        "femgen.study.run(sys.argv[1], sys.argv[2])\n"
        "print(round(femgen.study.results(sys.argv[2]).peak_load_kN[0]))\n"
    )
    command = [sys.executable, script, bench.lengths(3000), bench.out]
    assert subprocess.check_output(command, text=True) == "300\n"


def test_a_slurm_option_without_slurm_is_refused(bench):
    done = cli("study", bench.lengths(3000), "--out", bench.out, "--partition", "short")
    assert done.returncode == 2 and "--executor slurm" in done.stderr
    assert not bench.out.exists()
