"""Remake validation/results, and from it the tables and the plot of docs/validation.md.

    python benchmarks/published_tests.py                 # every campaign
    python benchmarks/published_tests.py quick default   # these, each with its wall time
    python benchmarks/published_tests.py --check         # solve nothing; is the manual current?

Run it in a checkout that is installed with `pip install -e .`.
"""

import argparse
import csv
import re
import shutil
import sys
import time
from pathlib import Path

import femgen
from femgen.verification.validation import tables
from femgen.verification.validation.committed import RESULTS, quick_bias, read_committed
from femgen.verification.validation.comparison import Alternative, Prediction, summarise
from femgen.verification.validation.specimens import TIERS, select

MANUAL = Path(__file__).parents[1] / "docs" / "validation.md"
TIMES = RESULTS / "times.csv"
SETS = {
    "case-a": "case-a",
    "case-b-500": "case-b-500",
    "case-b-1000": "quick",
    "case-b-1500": "case-b-1500",
}
"""The campaign that holds each set of imperfections on the draft mesh."""
CAMPAIGNS = {
    "quick": {"quick": True},
    "default": {},
    "alternatives": {"quick": True, "alternatives": True},
    **{
        name: {"quick": True, "bounds": False, "imperfections": name}
        for name in ("case-a", "case-b-500", "case-b-1500")
    },
}


def solve(name: str, out: Path, jobs: int | None, resume: bool) -> None:
    started = time.perf_counter()
    found = femgen.validate(**CAMPAIGNS[name], jobs=jobs, out=out, resume=resume, notify=print)
    wall = time.perf_counter() - started
    print(f"{name}: {found.analyses} analyses, {found.cpu_seconds:.0f} CPU s, {wall:.0f} s wall")
    RESULTS.mkdir(exist_ok=True)
    table = "alternatives.csv" if found.alternatives else "results.csv"
    shutil.copyfile(out / table, RESULTS / f"{name}.csv")
    if name == "default":
        shutil.copyfile(out / "validation.png", MANUAL.parent / "images" / "validation.png")
    times = read_times() | {name: [str(found.analyses), f"{found.cpu_seconds:.0f}"]}
    lines = [",".join([key, *times[key]]) for key in CAMPAIGNS if key in times]
    TIMES.write_text("\n".join(["campaign,analyses,cpu_seconds", *lines]) + "\n", encoding="utf-8")


def read_times() -> dict[str, list[str]]:
    lines = TIMES.read_text(encoding="utf-8").splitlines()[1:] if TIMES.exists() else []
    return {name: cells for name, *cells in csv.reader(lines)}


def manual_tables() -> dict[str, tables.Table]:
    rows = read_committed("default", Prediction)
    return {
        **{tier: tables.specimen_table([r for r in rows if r.tier == tier]) for tier in TIERS},
        "statistics": tables.statistics_table(rows),
        "alternatives": tables.alternative_table(read_committed("alternatives", Alternative)),
        "imperfections": imperfection_table(),
        "bias": bias_table(),
        "times": time_table(),
    }


def imperfection_table() -> tables.Table:
    columns = [*TIERS.values(), "All"]
    table = [["`--imperfections`", *columns]]
    for name, campaign in SETS.items():
        summary = summarise(read_committed(campaign, Prediction))
        groups = [*summary["tiers"].values(), summary["all"]]
        cells = [f"{own['mean']:.2f} ({own['thesis']['mean']:.2f})" for own in groups]
        table.append([f"`{name}`", *cells])
    return table


def bias_table() -> tables.Table:
    bias = quick_bias(select())
    titles = {specimen.series.name: specimen.series.title for specimen in select()} | {"all": "All"}
    return [["Draft against default mesh", "Mean", "Least", "Greatest"]] + [
        [title, *(tables.percent(share, "+") for share in bias[name].values())]
        for name, title in titles.items()
    ]


def time_table() -> tables.Table:
    times = read_times()
    commands = {"default": "`femgen validate`", "quick": "`femgen validate --quick`"}
    return [["Command", "Analyses", "CPU seconds"]] + [
        [command, *times[name]] for name, command in commands.items()
    ]


def current_manual() -> str:
    """The manual with the table after each `<!-- table: NAME -->` made from the results."""
    text = MANUAL.read_text(encoding="utf-8")
    for name, (header, *rows) in manual_tables().items():
        lines = [f"| {' | '.join(cells)} |\n" for cells in (header, ["---"] * len(header), *rows)]
        mark = f"<!-- table: {name} -->\n\n"
        text, places = re.subn(rf"{mark}(\|.*\n)*", mark + "".join(lines), text)
        if places != 1:
            sys.exit(f"{MANUAL} needs exactly one {mark.strip()}")
    return text


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("campaigns", nargs="*", help=f"any of {', '.join(CAMPAIGNS)}")
    parser.add_argument("--jobs", type=int)
    parser.add_argument("--out", type=Path, default=Path("runs", "published-tests"))
    parser.add_argument("--resume", action="store_true", help="keep the peaks that --out holds")
    parser.add_argument("--check", action="store_true")
    asked = parser.parse_args()
    if unknown := set(asked.campaigns) - set(CAMPAIGNS):
        parser.error(f"no campaign {', '.join(unknown)}; choose from {', '.join(CAMPAIGNS)}")
    if asked.check:
        if current_manual() != MANUAL.read_text(encoding="utf-8"):
            sys.exit(f"The tables of {MANUAL} differ from {RESULTS}.")
        return
    for name in asked.campaigns or CAMPAIGNS:
        solve(name, asked.out, asked.jobs, asked.resume)
    if all((RESULTS / f"{name}.csv").exists() for name in CAMPAIGNS):
        MANUAL.write_text(current_manual(), encoding="utf-8")


if __name__ == "__main__":
    main()
