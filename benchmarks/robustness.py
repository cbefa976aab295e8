"""The built-in solver's shortcuts against plain Newton with small steps, on a seeded sample.

    python benchmarks/robustness.py [--count 104] [--jobs N]

Writes results/robustness.csv.
"""

import argparse

from measuring import save
from sample import columns

import femgen
from femgen.study.workers import Lost, run_all

CAREFUL = {"analysis.step": 0.33, "analysis.options": {"builtin": {"newton": True}}}


def both_ways(case: femgen.Case) -> dict[str, object]:
    row: dict[str, object] = {"name": case.name}
    for label, overrides in (("default", {}), ("newton", CAREFUL)):
        result = femgen.run(femgen.load(case, overrides))
        row |= {
            f"{label}_status": result.status,
            f"{label}_kN": round(result.highest_load_kN, 2),
            f"{label}_bifurcation_kN": round(result.bifurcation_load_kN or 0, 2) or "",
            f"{label}_factorisations": result.solution.statistics["factorisations"],
        }
    return row


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=104)
    parser.add_argument("--jobs", type=int)
    asked = parser.parse_args()
    rows = []
    for case, row in run_all(
        both_ways, list(columns(asked.count)), jobs=asked.jobs, solvers=["builtin"]
    ):
        if isinstance(row, Lost):
            raise SystemExit(f"{case.name}: {row.reason}")
        print(*row.values(), flush=True)
        rows.append(row)
    save("robustness", sorted(rows, key=lambda row: row["name"]))
    for label in ("default", "newton"):
        print(f"{label}: {sum(r[f'{label}_status'] == 'peak' for r in rows)} of {len(rows)} peak")
    worst = max(abs(row["default_kN"] / row["newton_kN"] - 1) for row in rows)
    warned = [[bool(r[f"{k}_bifurcation_kN"]) for k in ("default", "newton")] for r in rows]
    print(f"largest difference in the highest load: {worst:.3%}")
    print(f"bifurcations that only Newton reports: {warned.count([False, True])}")


if __name__ == "__main__":
    # Under its own name, so that the workers can import `both_ways`.
    import robustness

    robustness.main()
