"""The converged peak of the four benchmark columns, and the error of each mesh preset.

    python benchmarks/meshes.py

Writes results/meshes.csv, which speed.py reads.
"""

from measuring import COLUMNS, SIGNED, save

import femgen


def main() -> None:
    rows = []
    for name, file in COLUMNS.items():
        case = femgen.load(file, SIGNED)
        found = femgen.run(femgen.load(case, {"mesh.web_elements": 12}), converge=True).convergence
        row = {
            "column": name,
            "converged_kN": round(found.extrapolated_kN, 1),
            "estimated_error_kN": round(found.error_kN, 1),
        }
        for preset in ("draft", "standard", "thesis"):
            result = femgen.run(femgen.load(case, {"mesh.preset": preset}))
            error = 100 * (result.peak_load_kN / found.extrapolated_kN - 1)
            row |= {f"{preset}_shells": result.elements, f"{preset}_error_percent": round(error, 2)}
        print(row, flush=True)
        rows.append(row)
    save("meshes", rows)


if __name__ == "__main__":
    main()
