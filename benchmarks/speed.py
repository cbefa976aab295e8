"""Time to a peak within 1 % of the converged one: the built-in solver against CalculiX.

    python benchmarks/speed.py

Whole processes on one core, without plots, in one run. Both solvers' errors are against the
converged peaks of meshes.py. Writes results/speed.csv and the plot in the docs.
"""

import csv
import statistics

from measuring import COLUMNS, HERE, SIGNED, femgen_command, run_column, save, set_flags

MESHES = [(2, 1), (4, 1.5), (6, 1.5), (10, 1.25)]
ACCURATE = 1.0
# CalculiX's fastest recipes: elements over the web, their aspect, and the longest step that locates
# the peak in one run. They have two bricks to a panel; with one, the bows and waves are lost. Its
# loosest tolerance brings most increments down to its least number of iterations, two.
PEER_KEYS = (
    "mesh.web_elements",
    "mesh.aspect",
    "analysis.step",
    "analysis.options.calculix.tolerance",
)
PEER = {
    "stocky": (4, 1.4, 1.3, 1),
    "slender": (4, 1.4, 0.9, 1),
    "thin-webbed": (6, 1.3, 1.2, 1),
    "single-laced": (4, 1.7, 1.0, 1),
}


def measure(name: str, solver: str, settings: dict, converged: float, repeats: int) -> dict:
    found = run_column(name, settings, "--solver", solver, "--no-plots", repeats=repeats)
    seconds = found.seconds
    if solver == "calculix":
        # CalculiX is not charged for starting femgen and writing its deck.
        deck = ("--format", solver, "-o", "deck.inp")
        seconds -= femgen_command(
            "write", COLUMNS[name], *set_flags(SIGNED | settings), *deck
        ).seconds
    row = {
        "column": name,
        "solver": solver,
        "settings": " ".join(f"{key.split('.')[-1]}={value}" for key, value in settings.items()),
        "shells": found.result["elements"],
        "iterations": found.result["statistics"]["iterations"],
        "peak_kN": round(found.result["peak_load_kN"], 1),
        "error_percent": round(100 * (found.result["peak_load_kN"] / converged - 1), 2),
        "seconds": round(seconds, 2),
        "megabytes": round(found.megabytes),
    }
    print(*row.values(), flush=True)
    return row


def plot(rows: list[dict]) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7, 4), layout="constrained")
    axes = figure.subplots()
    axes.axhspan(-ACCURATE, ACCURATE, color="0.93")
    for index, name in enumerate(COLUMNS):
        for solver, style in (("builtin", "o-"), ("calculix", "s")):
            own = [row for row in rows if (row["column"], row["solver"]) == (name, solver)]
            points = [[row[key] for row in own] for key in ("seconds", "error_percent")]
            axes.plot(*points, style, color=f"C{index}", label=name if style == "o-" else None)
    axes.set(xscale="log", xlabel="Seconds, whole process", ylabel="Error of the peak (%)")
    axes.legend(title="Circles: built-in. Squares: CalculiX.")
    figure.savefig(HERE.parent / "docs" / "images" / "speed.png", dpi=100)


def main() -> None:
    with (HERE / "results" / "meshes.csv").open() as file:
        converged = {row["column"]: float(row["converged_kN"]) for row in csv.DictReader(file)}
    rows, ratios = [], []
    for name in COLUMNS:
        meshes = [{"mesh.web_elements": count, "mesh.aspect": aspect} for count, aspect in MESHES]
        ours = [measure(name, "builtin", mesh, converged[name], 3) for mesh in meshes]
        recipe = dict(zip(PEER_KEYS, PEER[name], strict=True))
        peer = measure(name, "calculix", recipe, converged[name], 1)
        rows += [*ours, peer]
        fastest = min(row["seconds"] for row in ours if abs(row["error_percent"]) <= ACCURATE)
        ratios.append(peer["seconds"] / fastest)
        print(f"{name}: {ratios[-1]:.1f} times as fast")
    print(f"geometric mean: {statistics.geometric_mean(ratios):.1f}")
    save("speed", rows)
    plot(rows)


if __name__ == "__main__":
    main()
