"""The capacity that `femgen run` gives, against trying everything, on seeded odd members.

    python benchmarks/brute_force.py [--count 360] [--jobs N] [--paths FILE]

Brute force gives each imperfection every plane and sense, in every combination and with no regard
for symmetry, and follows each path until it has fallen by 10 % or passed the strain limit. That
takes about a core-hour; `--paths` keeps its loads, so that a later run repeats only the rest.
Writes results/brute_force.csv.
"""

import argparse
import json
import math
from itertools import product
from pathlib import Path

from measuring import save
from odd_members import odd_member

import femgen
from femgen.analysis.branching import follow_patiently
from femgen.analysis.registry import find_solver
from femgen.analysis.resolution import resolved
from femgen.analysis.shaping import Shapes
from femgen.results.peak import find_collapse
from femgen.solver import Job
from femgen.study.workers import Lost, run_all

ABOVE, BELOW = 1.0, -2.0


def every_path(number: int) -> list[dict]:
    case, perfect = resolved(femgen.load(odd_member(number)))
    shapes, solver = Shapes.of(case, perfect, print), find_solver("builtin")
    job = Job(
        Path(),
        collapse_above=math.inf,
        strain_limit=case.analysis.strain_limit,
        until=frozenset({"strain"}),
    )
    paths = []
    for bow, *others in product(shapes.bows, *[(1, -1)] * len(shapes.drawn)):
        senses = {**bow, **dict(zip(shapes.drawn, others, strict=True))}
        branch = follow_patiently(solver, shapes.model(senses), job)
        paths.append(
            {
                "senses": senses,
                "limits": branch.limits,
                "load": branch.load,
                "fell": find_collapse(branch.solution.path).final,
                "bifurcation": branch.bifurcation,
                "stop": branch.solution.stop,
            }
        )
    return paths


def as_run(number: int) -> dict:
    return femgen.run(odd_member(number)).to_dict()


def each(function, numbers, jobs):
    for number, value in run_all(function, numbers, jobs=jobs, solvers=["builtin"]):
        if isinstance(value, Lost):
            raise SystemExit(f"member {number}: {value.reason}")
        yield number, value


def reference(count: int, jobs: int | None, file: Path | None) -> dict[int, list[dict]]:
    known = dict(map(json.loads, file.read_text().splitlines())) if file and file.exists() else {}
    for number, paths in each(every_path, [n for n in range(count) if n not in known], jobs):
        known[number] = paths
        if file:
            with file.open("a") as stream:
                print(json.dumps([number, paths]), file=stream)
    return known


def compared(number: int, result: dict, paths: list[dict]) -> dict:
    loads = [path["load"] / 1e3 for path in paths if path["limits"]]
    capacity = result["capacity_kN"]
    return {
        "name": result["name"],
        "type": odd_member(number)["member"]["type"],
        "paths": len(paths),
        "paths_without_limit": len(paths) - len(loads),
        "least_kN": round(min(loads), 2) if loads else "",
        "greatest_kN": round(max(loads), 2) if loads else "",
        "trials": result["trials"],
        "capacity_kN": round(capacity, 2) if capacity else "",
        "governed_by": result["governed_by"] or "",
        "error_percent": round(100 * (capacity / min(loads) - 1), 2) if capacity and loads else "",
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=360)
    parser.add_argument("--jobs", type=int)
    parser.add_argument("--paths", type=Path)
    asked = parser.parse_args()
    known = reference(asked.count, asked.jobs, asked.paths)
    results = sorted(each(as_run, range(asked.count), asked.jobs))
    rows = [compared(number, result, known[number]) for number, result in results]
    save("brute_force", rows)
    errors = [row["error_percent"] for row in rows if row["error_percent"] != ""]
    print(f"{len(errors)} of {len(rows)} have a capacity, {min(errors):+} to {max(errors):+} % off")
    print(f"{sum(r['trials'] for r in rows)} trials for {sum(r['paths'] for r in rows)} paths")
    for row in rows:
        if row["error_percent"] == "" or not BELOW <= row["error_percent"] <= ABOVE:
            print("missed:", *row.values())


if __name__ == "__main__":
    # Under its own name, so that the workers can import its functions.
    import brute_force

    brute_force.main()
