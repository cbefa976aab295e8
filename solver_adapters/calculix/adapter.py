"""CalculiX as a femgen solver: check, write, run and read."""

import re
import subprocess
import time
from collections.abc import Callable
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import Literal

import numpy as np
from pydantic import Field

from femgen.enclosure import enclose
from femgen.errors import InputError, SolverError, SolverUnavailable
from femgen.model import Model
from femgen.results.peak import find_collapse, is_enough
from femgen.solver import Availability, Job, Modes, Solution
from solver_adapters.calculix import deck, old_deck, output, scope, stability, travel
from solver_adapters.calculix.solid import solid_of
from solver_adapters.external import settings
from solver_adapters.external.cards import lines_of
from solver_adapters.external.deck import comment, find_deck, header, write_deck
from solver_adapters.external.output import quote, read_log
from solver_adapters.external.process import Ending, supervise

NAME = "calculix"

_PROGRAMS = ["ccx", *(f"ccx_2.{minor}" for minor in range(25, 16, -1)), "ccx_static", "ccx_dynamic"]
_MISSING = (
    "Install CalculiX (`apt-get install calculix-ccx`, or `conda install -c conda-forge calculix`)"
    " so that `ccx` is on the PATH, or set FEMGEN_CALCULIX_COMMAND to the program."
)
# CalculiX finds the buckling factors nearest to 1, so none may lie below that.
_REFERENCE_SHARE = 0.01
_LEAST_FACTOR = 1.5
_SPARE_MODES = 2
_ATTEMPTS = 4
_MANY_BRICKS = 5000


class Options(settings.Options):
    layers: int = Field(1, ge=1, le=4, description="Bricks through each wall's thickness.")
    tolerance: float = Field(
        0.1, gt=0, le=1, description="The largest residual force, as a share of the average."
    )


class CalculixSolver:
    element_order = 2

    def availability(self) -> Availability:
        command = settings.find_program(NAME, _PROGRAMS)
        if command is None:
            return Availability(False, note=_MISSING)
        try:
            said = subprocess.run(
                [*command, "-v"], stdin=subprocess.DEVNULL, capture_output=True, timeout=60
            )
        except (OSError, subprocess.TimeoutExpired) as error:
            return Availability(False, note=f"{command[0]} does not run ({error}). {_MISSING}")
        text = (said.stdout + said.stderr).decode(errors="replace")
        if version := re.search(r"Version (\S+)", text):
            return Availability(True, version[1])
        answer = quote([text]) or "nothing"
        return Availability(False, note=f"{command[0]} -v answers {answer}. {_MISSING}")

    def refusals(self, model: Model) -> list[str]:
        return scope.refusals(model)

    def trace(self, model: Model, job: Job) -> Solution:
        started, file = time.monotonic(), job.folder / "job.inp"
        _warn_of_size(model, job)
        plan = travel.first_plan(model, job)
        solution = _traced(model, job, file, plan, started)
        for _ in range(_ATTEMPTS - 1):
            peak = find_collapse(solution.path)
            if peak.status == "peak" or not peak.fallen or solution.interrupted:
                break
            job.notify("The steps were too long to locate the peak; CalculiX runs again.")
            coarse, plan = solution, travel.finer_plan(plan, solution.path, peak.index)
            solution = _traced(model, job, file, plan, started)
            counts = {k: v + coarse.statistics[k] for k, v in solution.statistics.items()}
            solution = replace(solution, statistics={**solution.statistics, **counts})
        return solution

    def buckle(self, model: Model, modes: int, job: Job) -> Modes:
        started, file = time.monotonic(), job.folder / "job.inp"
        _warn_of_size(model, job)
        load = _REFERENCE_SHARE * model.loads.estimate
        for _ in range(_ATTEMPTS):
            _write_buckle(model, job, file, modes + _SPARE_MODES, load)
            ending = _launch(file, job, started)
            if ending.interrupted:
                raise KeyboardInterrupt
            factors, shapes = output.buckling_modes(model, file.with_suffix(".dat"))
            if (fault := ending.stop or _fault(file, ending.code)) or not (factors > 0).any():
                raise SolverError(f"No critical load: {fault or 'CalculiX printed none'}.")
            if abs(factors).min() > _LEAST_FACTOR:
                lowest = [k for k in np.argsort(factors) if factors[k] > 0][:modes]
                notes = scope.substitutions(model, _options(job).layers, "buckle")
                return Modes(load * factors[lowest], shapes[lowest], notes)
            load *= _REFERENCE_SHARE
        raise SolverError(
            "No critical load: CalculiX finds a mechanism. A plate that is one brick wide can"
            " hourglass; raise mesh.web_elements or lower mesh.aspect."
        )

    def write(self, model: Model, file: Path, analysis: Literal["run", "buckle"], job: Job) -> None:
        if analysis == "run":
            _write_run(model, job, file, travel.first_plan(model, job))
        else:
            _write_buckle(model, job, file, 10, _REFERENCE_SHARE * model.loads.estimate)

    def case_text(self, folder: Path) -> str:
        return find_deck(folder, NAME).case_text

    def version_used(self, folder: Path) -> str:
        """From the head of the .frd file, which CalculiX writes whatever output is asked for."""
        found = re.search(r"Version (\S+)", read_log(find_deck(folder, NAME).output(".frd")))
        return found[1] if found else ""

    def model_used(self, folder: Path) -> Model:
        found = find_deck(folder, NAME)
        if found.is_old and not old_deck.is_unedited(lines_of(found.file)):
            raise found.edited()
        return found.old_model(lambda cards: old_deck.model_of(cards, found.nodes, found.shells))

    def read(self, model: Model, folder: Path) -> Solution:
        found = find_deck(folder, NAME)
        found.require_of(model)
        printed = found.output(".dat")
        if not printed.is_file():
            raise InputError(f"{printed}: not found. Run `ccx {found.file.stem}` beside the deck.")
        printout = output.Printout(printed).update()
        stale = printout.jack and f"NSET={printout.jack}" not in read_log(found.file).upper()
        if stale or output.is_foreign(model, printout):
            raise InputError(
                f"{printed}: is from another deck than the present {found.file.name}. Run that one."
            )
        stop = _fault(found.file, None) or "the output of CalculiX ends there"
        solution = _solution(model, found.file, printout, stop)
        return old_deck.as_written(solution, lines_of(found.file)) if found.is_old else solution


def _options(job: Job) -> Options:
    return settings.read_options(Options, NAME, job.options)


def _warn_of_size(model: Model, job: Job) -> None:
    if (bricks := len(model.shells.nodes) * _options(job).layers) > _MANY_BRICKS:
        job.notify(
            f"CalculiX will take long over {bricks} quadratic bricks. They need a far coarser mesh"
            " than shells do: mesh.web_elements=4 is usually within 1 %."
        )


def _head(model: Model, job: Job, analysis: str) -> deck.Lines:
    yield from header(NAME, analysis, model, enclose(job.case_text, model))
    for note in scope.substitutions(model, _options(job).layers, analysis):
        yield from comment(note)


def _write_run(model: Model, job: Job, file: Path, plan: list[travel.Leg]) -> None:
    options = _options(job)
    solid = solid_of(model, options.layers)
    structure = list(deck.structure(model, solid))
    jack = deck.jack_set(structure)
    steps = deck.static_steps(solid, jack, plan, options.tolerance, job.max_steps)
    write_deck(file, chain(_head(model, job, "run"), structure, steps))


def _write_buckle(model: Model, job: Job, file: Path, modes: int, load: float) -> None:
    solid = solid_of(model, _options(job).layers, linear=True)
    step = deck.buckling_step(solid, modes, load)
    write_deck(file, chain(_head(model, job, "buckle"), deck.structure(model, solid), step))


def _launch(
    file: Path, job: Job, started: float, watch: Callable[[], str | None] = lambda: None
) -> Ending:
    command = settings.find_program(NAME, _PROGRAMS)
    if command is None:
        raise SolverUnavailable(f"solver: {NAME} is not ready. {_MISSING}")
    for suffix in (".dat", ".sta", ".cvg"):
        file.with_suffix(suffix).unlink(missing_ok=True)
    threads = dict.fromkeys(("OMP_NUM_THREADS", "NUMBER_OF_CPUS"), str(job.threads))
    command += ["-i", file.stem]
    return supervise(
        command, job, file.with_suffix(".log"), watch, started=started, environment=threads
    )


def _traced(model: Model, job: Job, file: Path, plan: list[travel.Leg], started: float) -> Solution:
    """One run of CalculiX, ended as soon as it has passed the collapse."""
    _write_run(model, job, file, plan)
    printout, reported = output.Printout(file.with_suffix(".dat")), 0

    def watch() -> str | None:
        nonlocal reported
        if len(printout.update().tables.get(("displacements", "GAUGES"), [])) <= reported:
            return None
        path, _ = output.load_path(model, printout)
        for step in range(reported + 1, len(path.load)):
            job.progress(step, float(path.load[step]))
        reported = len(path.load) - 1
        if is_enough(path, job):
            return "the load had fallen"
        return f"analysis.max_steps ({job.max_steps}) was reached" * (reported >= job.max_steps)

    ending = _launch(file, job, started, watch)
    last_seen = None if ending.interrupted else watch()
    stop = ending.stop or last_seen or _fault(file, ending.code) or "the jack's travel was used up"
    solution = _solution(model, file, printout.update(), stop)
    return replace(solution, interrupted=ending.interrupted)


def _solution(model: Model, file: Path, printout: output.Printout, stop: str) -> Solution:
    path, times = output.load_path(model, printout)
    top = find_collapse(path).index
    strains = output.plastic_strains(model, printout, times[1 : top + 1])
    iterations = re.findall(r"(?m)^ +\d+ +\d+ +\d+ +\d+ ", read_log(file.with_suffix(".cvg")))
    return Solution(
        path,
        output.fields_at(model, printout, times[top]),
        stop,
        bifurcation=stability.bifurcation(model, path, strains),
        notes=scope.substitutions(model, output.layers(model, printout), "run"),
        statistics={"steps": len(times) - 1, "iterations": len(iterations)},
    )


def _fault(file: Path, code: int | None) -> str:
    """CalculiX may report an error and still exit with 0, or crash without a word."""
    log = read_log(file.with_suffix(".log"))
    if errors := output.errors(log):
        return f"CalculiX reported {quote(errors)}"
    if not code:
        return ""
    how = f"exited with status {code}" if code > 0 else f"was killed by signal {-code}"
    last = quote(log.strip().splitlines()[-1:])
    return f"CalculiX {how}" + (f" after {last}" if last else "")
