"""What the search for the weakest imperfections costs, beside another release of femgen.

    git worktree add ../femgen-0.1 a1118cb
    python benchmarks/trials.py ../femgen-0.1

`femgen run` on the four columns, as their files stand and on the draft mesh: whole processes on one
core, the two releases in turn. Writes results/trials.csv.
"""

import argparse
import os
import statistics
from pathlib import Path

from measuring import COLUMNS, HERE, Measured, femgen_command, save

MESHES = ("thesis", "draft")


def run(tree: Path, column: Path, mesh: str) -> Measured:
    os.environ["PYTHONPATH"] = str(tree.resolve())
    return femgen_command("run", column, "--set", f"mesh.preset={mesh}", "--json")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", type=Path, help="a checkout of the other release")
    parser.add_argument("--repeats", type=int, default=3)
    asked = parser.parse_args()
    trees, rows = (asked.other, HERE.parent), []
    for tree in trees:  # Each compiles its solver.
        run(tree, COLUMNS["thin-webbed"], "draft")
    for mesh in MESHES:
        for name, file in COLUMNS.items():
            pairs = [[run(tree, file, mesh) for tree in trees] for _ in range(asked.repeats)]
            other, ours = pairs[0]
            row = {
                "column": name,
                "mesh": mesh,
                "other_kN": round(other.result["peak_load_kN"], 1),
                "capacity_kN": round(ours.result["capacity_kN"], 1),
                "trials": ours.result["trials"],
                "seconds": round(statistics.median(pair[1].seconds for pair in pairs), 1),
                "ratio": round(statistics.median(b.seconds / a.seconds for a, b in pairs), 2),
            }
            print(*row.values(), flush=True)
            rows.append(row)
    save("trials", rows)


if __name__ == "__main__":
    main()
