"""A program written against femgen 0.1. It uses every public function, class and argument.

Run it in an empty folder, with the plug-in `femgen-strut` beside it installed. The member whose
loads it checks has typed dimensions and is symmetric about the plane of its bow.
"""

import json
import math
import shutil
from dataclasses import replace
from lzma import decompress
from pathlib import Path

import numpy as np

import femgen
from femgen import study
from femgen.model import RX, RY, RZ, UX, UY, UZ, Model
from femgen.results.peak import find_peak
from femgen.solver import (
    Availability,
    DeckSolver,
    Fields,
    Job,
    LoadPath,
    Modes,
    Solution,
    Solver,
)

HERE = Path(__file__).parent
COLUMN = {
    "name": "column",
    "member": {
        "type": "laced",
        "length": "3 m",
        "chord": {"h": 200, "b": 75, "tw": 8.5, "tf": 11.5, "r": 0},
        "arrangement": "tip-to-tip",
        "width": 220,
        "lacing": {"pattern": "double", "bar": {"width": 50, "thickness": 8}, "advance": 200},
        "tie_plates": {"length": 200, "thickness": 8},
    },
    "steel": {"fy": 230, "fu": 410, "E": "200 GPa"},
    "imperfections": {"direction": "y"},
    "mesh": {"preset": "draft"},
}
AREA = 2 * (200 * 8.5 + 2 * (75 - 8.5) * 11.5)
INERTIA = 2 * (75 * 200**3 - (75 - 8.5) * (200 - 2 * 11.5) ** 3) / 12
EULER_KN = math.pi**2 * 200e3 * INERTIA / 3000**2 / 1e3
PEAK_KN = 1404.9  # By femgen 0.1.
SMALL = {
    "member.length": 1200,
    "member.chord": {"h": 60, "b": 20, "tw": 4, "tf": 5, "r": 0},
    "member.width": 70,
    "member.lacing": {"pattern": "double", "bar": {"width": 10, "thickness": 3}, "advance": 150},
    "member.tie_plates": {"length": 60, "thickness": 3},
    "mesh.web_elements": 4,
}
heard = []


def near(value, expected, share):
    return abs(value / expected - 1) < share


def progress(step, load):
    heard.append((step, load))


def raises(kind, function, *arguments, **options):
    try:
        function(*arguments, **options)
    except kind as error:
        return error
    raise AssertionError(f"{function.__name__} raised no {kind.__name__}")


def cases():
    assert isinstance(femgen.__version__, str)
    assert "properties" in femgen.schema()
    assert femgen.init() == Path("laced.yaml")
    assert femgen.load(femgen.init(type="battened", file="b.yaml")).member.type == "battened"
    case = femgen.load(source=COLUMN, overrides={"steel.fy": "240 MPa"})
    assert isinstance(case, femgen.Case) and femgen.load(case) == case
    assert (case.name, case.solver, case.isolate) == ("column", "builtin", None)
    assert (case.member.length, case.member.chord.tw, case.steel.fy) == (3000, 8.5, 240)
    assert (case.mesh.preset, case.imperfections.direction) == ("draft", "y")
    assert (case.supports.top.ex, case.analysis.step) == (0, 1)
    facts = femgen.describe(case=COLUMN)
    assert near(facts["area_mm2"], AREA, 1e-3) and near(facts["Ix_mm4"], INERTIA, 0.01)


def errors():
    error = raises(femgen.CaseError, femgen.load, COLUMN, {"steel.E": 200})
    assert error.problems[0].key == "steel.E" and error.problems[0].message
    assert isinstance(error, femgen.InputError) and isinstance(error, femgen.FemgenError)
    assert isinstance(
        raises(femgen.SolverUnavailable, femgen.run, COLUMN, solver="none"), femgen.InputError
    )
    assert issubclass(femgen.SolverError, femgen.FemgenError)


def models():
    model = femgen.build(case=COLUMN, perfect=False, notify=heard.append)
    perfect = femgen.build(COLUMN, perfect=True)
    assert isinstance(model, femgen.Model) and femgen.Model is Model
    assert (UX, UY, UZ, RX, RY, RZ) == tuple(range(6))
    assert model.name == "column" and model.nodes.shape == perfect.nodes.shape
    assert model.shells.stress.any() and not perfect.shells.stress.any()
    assert near(abs(model.end_slopes[0, 1]), math.pi / 1000, 0.01)
    chord = np.array([wall.part == "chord" for wall in perfect.walls])[perfect.shells.wall]
    assert near((perfect.shell_areas * perfect.thickness)[chord].sum(), AREA * 3000, 0.01)
    assert model.shell_vector_areas.shape == (len(model.shells.nodes), 3)
    assert {"bottom", "top", "middle"} <= model.sets.keys() and len(model.chords) == 2
    assert model.materials[0].E == 200e3 and model.materials[0].hardening
    assert model.bars and model.couplings.hinge.any() and len(model.riders.node)
    assert model.loads.estimate > 0 and np.isinf(model.supports.stiffness).any()
    assert replace(model, name="copy").nodes is model.nodes
    assert femgen.draw(model, "model.png").is_file()


def runs():
    result = femgen.run(
        case=COLUMN,
        solver="builtin",
        out="run",
        converge=False,
        plots=False,
        units="us",
        progress=progress,
        notify=heard.append,
    )
    assert isinstance(result, femgen.Result) and isinstance(result.case, femgen.Case)
    assert (result.name, result.solver, result.status) == ("column", "builtin", "peak")
    assert near(result.peak_load_kN, PEAK_KN, 0.02)
    assert result.highest_load_kN == result.peak_load_kN
    assert near(result.squash_load_kN, AREA * 230 / 1e3, 1e-3)
    assert result.end_shear_kN >= result.end_shear_x_kN >= 0 and result.lacing_force_kN
    assert result.bifurcation_load_kN is None and result.convergence is None
    assert result.bow_direction == "y" and "flexural buckling in y" in result.failure
    assert result.elements == len(result.model.shells.nodes) and result.seconds > 0
    assert isinstance(result.warnings, list) and isinstance(result.notes, list)
    assert result.solver_version and not result.interrupted and result.folder == Path("run")
    kept = json.loads(Path("run/result.json").read_text())
    assert kept["peak_load_kN"] == result.to_dict()["peak_load_kN"] == result.peak_load_kN
    path, fields = result.solution.path, result.solution.fields
    assert near(path.load.max() / 1e3, result.peak_load_kN, 1e-9) and path.shortening[-1] > 0
    assert find_peak(path).status == "peak" and any(isinstance(own, tuple) for own in heard)
    yielded = fields.plastic_strain > 0
    assert result.model.nodes[result.model.shells.nodes[yielded], 2].min() < 1500
    assert fields.displacement.shape == result.model.nodes.shape
    assert fields.axial_stress.mean() < 0 < fields.von_mises.min()
    assert femgen.draw(subject=result, file="result.pdf", units="us").is_file()

    small = femgen.load(COLUMN, SMALL)
    stopped = femgen.run(femgen.load(small, {"analysis.max_steps": 1}))
    assert (stopped.status, stopped.peak_load_kN) == ("no-peak", None)
    found = femgen.run(small, solver="strut", converge=True).convergence
    assert len(found.web_elements) == len(found.peak_loads_kN) == 3
    assert near(found.extrapolated_kN, found.peak_loads_kN[-1], 0.02) and found.error_kN >= 0
    assert femgen.draw(small, "member.html").is_file()


def buckling():
    found = femgen.buckle(case=COLUMN, solver="builtin", modes=2, out="run", notify=heard.append)
    assert isinstance(found, femgen.Buckling) and found.folder == Path("run")
    # Shear takes a little off Euler's load.
    assert found.modes[0] == "flexural-y" and 0.95 < found.critical_loads_kN[0] / EULER_KN < 1
    assert found.shapes.shape == (2, *found.model.nodes.shape) and found.case.name == "column"
    assert found.seconds > 0 and found.solver_version
    assert isinstance(found.warnings, list) and isinstance(found.notes, list)
    assert found.to_dict()["critical_loads_kN"] == found.critical_loads_kN
    assert femgen.draw(found, "modes.svg").is_file()


def rules():
    design = femgen.design(case=COLUMN)
    assert isinstance(design, femgen.Design) and design.name == "column"
    squash = design.squash_load_kN
    # AISC 360, E3-2 and E6.2: flexure out of the lacing's plane governs.
    assert near(design.resistance_kN["aisc-360"], 0.658 ** (squash / EULER_KN) * squash, 0.01)
    assert near(design.shear_kN["aisc-360"], 0.02 * design.resistance_kN["aisc-360"], 0.01)
    check = design.check(key="aashto", quantity="resistance")
    assert check in design.of(quantity="resistance") and check in design.checks
    assert check.nominal_kN == design.to_dict()["resistance_kN"]["aashto"] > check.factored_kN
    assert isinstance(design.warnings, list) and isinstance(design.remarks, tuple)


def decks():
    small = femgen.load(COLUMN, SMALL)
    assert femgen.write(small, "mesh.vtu").is_file()
    deck = femgen.write(
        case=small, file="b/job.inp", format="calculix", analysis="buckle", notify=heard.append
    )
    assert "*BUCKLE" in deck.read_text()
    assert "RIKS" in femgen.write(small, "a/job.inp", format="abaqus").read_text()
    Path("job").mkdir()
    for file in (HERE / "decks" / "calculix").glob("*.xz"):
        Path("job", file.stem).write_bytes(decompress(file.read_bytes()))
    result = femgen.read(folder="job", solver="calculix", out="read", plots=False, units="si")
    assert result.peak_load_kN and Path("read/curve.csv").is_file()


def solvers():
    assert {"builtin", "calculix", "abaqus", "strut"} <= {own["name"] for own in femgen.solvers()}
    both = femgen.compare(
        case=femgen.load(COLUMN, SMALL),
        solvers=["builtin", "strut"],
        out="compared",
        units="si",
        progress=progress,
        notify=heard.append,
    )
    assert [own.status for own in both.results] == ["peak", "peak"] and both.plot.is_file()
    assert len(both.differences) == len(both.to_dict()["results"]) == 2
    report = femgen.check_solver(name="strut", against=None, out="checked", notify=heard.append)
    assert report.passed and report.to_dict()["solver"] == report.solver == "strut"
    assert {own.status for own in report.findings} == {"passed", "refused", "not given"}


def protocol():
    class Mine:
        def availability(self):
            return Availability(True, "1", "a note")

        def refusals(self, model):
            return []

        def trace(self, model, job):
            travel = np.linspace(0, 1.2, 61)
            path = LoadPath(1e5 * travel * (2 - travel), travel, None, None, None, travel)
            fields = Fields(np.zeros_like(model.nodes), None, None, None)
            return Solution(path, fields, "it was done", False, None, (), (), {"steps": 60})

        def buckle(self, model, modes, job):
            return Modes(np.arange(1.0, modes + 1), None, ())

        def write(self, model, file, analysis, job):
            file.write_text(job.case_text)

        def case_text(self, folder):
            return (folder / "deck").read_text()

        def read(self, model, folder):
            return self.trace(model, Job(folder))

    solver: Solver = Mine()
    assert isinstance(solver, DeckSolver) and solver.availability().ready
    job = Job(Path(), progress, heard.append, 1, 1.0, 200, None, {}, "")
    model = femgen.build(femgen.load(COLUMN, SMALL), perfect=True)
    peak = find_peak(solver.trace(model, job).path)
    assert (peak.status, peak.index, peak.fallen) == ("peak", 50, True)
    assert peak.uncertainty < 0.002 and solver.buckle(model, 2, job).loads[1] == 2


def studies():
    section = {key: value for key, value in SMALL.items() if key != "member.length"}
    sweep = {"base": COLUMN, "set": section, "vary": {"member.length": [1200, 1500, 1800]}}
    how = {
        "solver": "builtin",
        "overrides": {"steel.fy": 240},
        "analyses": ["run", "design"],
        "timeout": "10min",
        "keep": False,
        "retry": False,
        "refresh": False,
    }
    estimate = study.plan(study=sweep, out="sweep", **how)
    assert isinstance(estimate, study.Estimate) and estimate.to_dict()["cases"] == 3
    assert (estimate.cases, estimate.to_run, estimate.invalid) == (3, 3, [])
    assert estimate.core_hours > 0 and estimate.memory_MB > 0 and not estimate.measured
    status = study.run(
        study=sweep,
        out="sweep",
        jobs=1,
        executor="local",
        units="si",
        slurm=None,
        wait=True,
        progress=progress,
        notify=heard.append,
        **how,
    )
    assert isinstance(status, study.Status) and status.to_dict()["done"] == 3
    assert (status.cases, status.done, status.failed, status.waiting) == (3, 3, 0, 0)
    assert study.status(folder="sweep").done == 3
    table = study.results(folder="sweep")
    assert table["peak_load_kN"].is_monotonic_decreasing and set(table["status"]) == {"peak"}
    assert study.cases(folder="sweep")[table["id"][0]].steel.fy == 240
    figure = study.plot(
        folder="sweep", file="sweep.png", x="member.length", y="peak_load_kN", by=None, units="us"
    )
    assert figure.axes and Path("sweep.png").is_file()

    found = femgen.assess(
        folder="sweep",
        out="assessed",
        mode=None,
        by="solver",
        bands=(0.5, 1.5),
        overstrength=1.15,
        yield_cov=0.06,
    )
    assert isinstance(found, femgen.Assessment) and len(found.ratios) == 3
    assert len(found.statistics) and found.reliability is not None and found.to_dict()
    assert found.files and isinstance(found.warnings, list)

    written = study.write_decks(
        study=sweep,
        out="written",
        solver="abaqus",
        overrides={"steel.fy": 240},
        analyses=["run"],
        jobs=1,
        progress=progress,
        notify=heard.append,
    )
    assert written.waiting == 3 and Path("written/manifest.csv").is_file()
    assert study.collect(folder="written", jobs=1, progress=progress).waiting == 3

    shutil.copytree(HERE / "study", "stored")
    assert near(study.results("stored")["peak_load_kN"][0], 1404.9221927, 1e-9)


def published_tests():
    found = femgen.validate(
        names=["lee-bruneau-by8-120"],
        solver="builtin",
        imperfections="case-b-1000",
        quick=True,
        bounds=False,
        alternatives=False,
        overrides={"analysis.threads": 1},
        jobs=1,
        out="validated",
        resume=False,
        notify=heard.append,
    )
    assert isinstance(found, femgen.Validation) and found.complete and found.statistics
    (specimen,) = found.specimens
    assert near(specimen.ratio, specimen.peak_load_kN / specimen.test_kN, 1e-3)
    assert found.to_dict()["specimens"][0]["name"] == specimen.name


PARTS = [
    cases,
    errors,
    models,
    runs,
    buckling,
    rules,
    decks,
    solvers,
    protocol,
    studies,
    published_tests,
]

if __name__ == "__main__":
    for part in PARTS:
        part()
        print(part.__name__, "works")
