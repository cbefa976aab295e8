"""The built-in solver against CalculiX: peak and first critical load of small columns.

    python benchmarks/cross_check.py [NAME ...] [--fresh]

Rewrites cross_check.csv and the table in docs/calculix.md, and fails if a difference exceeds 2 %.
CalculiX takes about a quarter of an hour, so its answers are cached by the hash of their decks.
"""

import argparse
import csv
import hashlib
import json
import re
import sys
import tempfile
from pathlib import Path
from typing import Any, Literal

import yaml

import femgen
from femgen.case.loading import signed

HERE = Path(__file__).parent
RESULTS = HERE / "cross_check.csv"
PAGE = HERE.parent / "docs" / "calculix.md"
CACHE = Path.home() / ".cache" / "femgen" / "cross-check"
BAND = 0.02

Analysis = Literal["run", "buckle"]
Row = dict[str, Any]
PLAN = yaml.safe_load((HERE / "cross_check.yaml").read_text())
QUANTITIES: dict[str, Analysis] = {"peak": "run", "critical": "buckle"}
SOLVERS = ("builtin", "calculix")


def case_of(name: str, solver: str, mesh: int | list[float]) -> femgen.Case:
    settings: dict[str, Any] = {"name": name, "solver": solver, "mesh.web_elements": mesh}
    if isinstance(mesh, list):
        settings |= zip(
            ("mesh.web_elements", "mesh.aspect", "mesh.bar_elements"), mesh, strict=False
        )
    return signed(femgen.load(PLAN["base"], PLAN["columns"][name]["set"] | settings))


def solve(case: femgen.Case, analysis: Analysis) -> tuple[float, str]:
    """The load in kN, and how the column fails or buckles."""
    if analysis == "buckle":
        buckling = femgen.buckle(case, modes=1)
        return buckling.critical_loads_kN[0], buckling.modes[0]
    result = femgen.run(case)
    if result.peak_load_kN is None:
        raise SystemExit(f"{case.name}, {case.solver}: {result.warnings[0]}")
    return result.peak_load_kN, (result.failure or "").partition(";")[0]


def cached(case: femgen.Case, analysis: Analysis, fresh: bool) -> tuple[float, str]:
    if case.solver != "calculix":
        return solve(case, analysis)
    with tempfile.TemporaryDirectory() as folder:
        deck = femgen.write(case, Path(folder, "job.inp"), format="calculix", analysis=analysis)
        keywords = re.sub(r"(?m)^\*\*.*\n", "", deck.read_text())
    version = next(row["version"] for row in femgen.solvers() if row["name"] == "calculix")
    file = CACHE / hashlib.sha256((version + keywords).encode()).hexdigest()
    if fresh or not file.exists():
        CACHE.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps(solve(case, analysis)))
    load, how = json.loads(file.read_text())
    return load, how


def compare(name: str, quantity: str, fresh: bool) -> Row:
    row: Row = {"column": name, "quantity": quantity}
    column = PLAN["columns"][name]
    meshes = column.get(f"{quantity}_meshes", column.get("meshes", PLAN["meshes"]))
    for solver in SOLVERS:
        cases = [case_of(name, solver, mesh) for mesh in meshes[solver]]
        (coarser, _), (load, how) = (cached(case, QUANTITIES[quantity], fresh) for case in cases)
        row |= {
            f"{solver}_kN": round(load, 2),
            f"{solver}_web_elements": cases[-1].mesh.density.web_elements,
            f"{solver}_coarser_kN": round(coarser, 2),
            f"{solver}_mode": how,
        }
    return row


def difference(row: Row, load: str = "builtin_kN", against: str = "calculix_kN") -> float:
    return float(row[load]) / float(row[against]) - 1


def table(rows: list[Row]) -> str:
    lines = [
        "| Column | Load | Built-in, kN | CalculiX, kN | Difference | Mode in CalculiX |",
        "|---|---|---|---|---|---|",
    ]
    name = ""
    for row in rows:
        name, previous = row["column"], name
        label = f"{name}: {PLAN['columns'][name]['about']}" if name != previous else ""
        loads = [
            f"{float(row[f'{solver}_kN']):.1f}"
            f" ({100 * difference(row, f'{solver}_kN', f'{solver}_coarser_kN'):+.1f} %)"
            for solver in SOLVERS
        ]
        gap = f"**{100 * difference(row):+.1f} %**"
        lines.append(
            f"| {' | '.join([label, row['quantity'], *loads, gap, row['calculix_mode']])} |"
        )
    return "\n".join(lines) + "\n"


def recorded() -> list[Row]:
    if not RESULTS.exists():
        return []
    with RESULTS.open(newline="") as stream:
        return list(csv.DictReader(stream))


def record(row: Row) -> None:
    """At once, so that an interrupted run keeps what it has."""
    known = {(r["column"], r["quantity"]): r for r in [*recorded(), row]}
    rows = [known[n, q] for n in PLAN["columns"] for q in QUANTITIES if (n, q) in known]
    with RESULTS.open("w", newline="") as stream:
        writer = csv.DictWriter(stream, list(row), lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)
    PAGE.write_text(re.sub(r"(?m)^\| Column \| Load .*\n(\|.*\n)*", table(rows), PAGE.read_text()))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(PLAN["columns"]))
    parser.add_argument("--only", choices=list(QUANTITIES), help="one of the two loads")
    parser.add_argument("--fresh", action="store_true", help="do not use cached answers")
    options = parser.parse_args()
    if unknown := set(options.names) - set(PLAN["columns"]):
        parser.error(f"no such column: {', '.join(sorted(unknown))}")
    worst = 0.0
    for name in options.names or PLAN["columns"]:
        usual = PLAN["columns"][name].get("quantities", QUANTITIES)
        for quantity in [options.only] if options.only else usual:
            row = compare(name, quantity, options.fresh)
            record(row)
            worst = max(worst, abs(difference(row)))
            print(*row.values(), f"{difference(row):+.2%}", sep="  ", flush=True)
    return int(worst > BAND)


if __name__ == "__main__":
    sys.exit(main())
