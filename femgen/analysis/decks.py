"""Models on disk: writing a mesh or a deck, and reading the result of a deck run elsewhere."""

import os
import time
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Literal

import yaml

from femgen.analysis import old_decks
from femgen.analysis.building import build, shapes_for, trials_for
from femgen.analysis.jobs import Notify, job_for, with_enclosure
from femgen.analysis.registry import find_solver, require_fit, solver_names
from femgen.analysis.weakest import find_weakest
from femgen.case import Case, CaseSource, load
from femgen.case.loading import loads, signed
from femgen.enclosure import Facts, open_enclosure
from femgen.errors import CaseError, InputError, SolverUnavailable
from femgen.members.meshing import sketch
from femgen.model import Model
from femgen.report.folder import RunFolder
from femgen.report.vtu import write_vtu
from femgen.results.judging import judge
from femgen.results.result import Result
from femgen.results.trials import Trials
from femgen.solver import DeckSolver, Job, Solution, Solver
from femgen.units import Units

_MESH_UNKNOWN = (
    "This deck does not hold its mesh, so {solver} read its output with the mesh that the case"
    " gives today, which may be numbered otherwise. The fields, the lacing force and the end shear"
    " are left out; check the load path against the solver's own output, or write the deck again."
)
_ONE_SENSE = (
    "This deck is from femgen 0.1, which tried only one sense of most imperfections, so the load"
    " can be too high. Write the deck again to get the weakest."
)


@dataclass(frozen=True)
class Written:
    """What a deck was written from."""

    case: Case
    model: Model | None
    """None if the deck encloses none, and its solver cannot find it in the keywords."""
    facts: Facts
    """As they were given to `with_enclosure`; empty for a deck of femgen 0.1."""


def write(
    case: CaseSource,
    file: str | os.PathLike[str],
    *,
    format: str = "vtu",
    analysis: Literal["run", "buckle"] = "run",
    notify: Notify | None = None,
) -> Path:
    """Write the mesh (`vtu`) or the deck of the solver named by `format`.

    For `buckle` the member is perfect.
    """
    path, format = Path(file), format.lower()
    _require_fitting_name(path, format)
    case = load(case, None if format == "vtu" else {"solver": format})
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        if format == "vtu":
            write_vtu(build(case, perfect=analysis == "buckle", notify=notify), path)
            return path
        solver = find_solver(format)
        if not isinstance(solver, DeckSolver):
            raise InputError(f"format: {format} has no deck; choose vtu, or an external solver.")
        model, trials = _for_deck(case, solver, analysis, notify or Job.notify)
        job = with_enclosure(job_for(case, path.parent), solver, model, asdict(trials))
        solver.write(model, path, analysis, job)
    except OSError as error:
        raise InputError(f"{path}: cannot be written ({error.strerror}).") from error
    return path


def _for_deck(case: Case, solver: Solver, analysis: str, notify: Notify) -> tuple[Model, Trials]:
    """The deck carries what the trials found, as `read` judges its output by that too."""
    if analysis == "buckle":
        require_fit(case.solver, solver, model := build(case, perfect=True))
        return model, Trials()
    shapes = shapes_for(case, solver, notify)
    require_fit(case.solver, solver, shapes.straight)
    weakest = find_weakest(shapes, notify)
    return weakest.on(shapes), trials_for(case, shapes, weakest)


def _require_fitting_name(file: Path, format: str) -> None:
    suffix = file.suffix.lower()
    if suffix in (".yaml", ".yml"):
        raise InputError(f"{file} is the name of a case file. Choose another.")
    if suffix and (suffix == ".vtu") != (format == "vtu"):
        raise InputError(
            f"format: {format} does not fit the name {file.name}. The mesh (vtu) goes into a .vtu"
            " file; a deck (abaqus or calculix) into an .inp file."
        )


def read(
    folder: str | os.PathLike[str],
    *,
    solver: str | None = None,
    out: str | os.PathLike[str] | None = None,
    plots: bool = True,
    units: str = "si",
) -> Result:
    """The result of a deck from `write` that was run elsewhere.

    `folder` holds the deck and the solver's output, or is a run folder, or is the deck itself.
    The deck carries its case and its model, and says which solver it is for. Nothing there is
    changed; with `out`, a run folder is written.
    """
    started = time.perf_counter()
    place = _place_of_deck(Path(folder))
    if out is not None and place.resolve().is_relative_to(Path(out).resolve()):
        raise InputError(f"--out: {out} holds the files that are read. Choose another folder.")
    engine = _deck_solver(solver) if solver else _solver_of(place)
    written = written_from(engine, place)
    case, model = written.case, written.model or sketch(written.case)
    solution = engine.read(model, place)
    if written.model is None:
        solution = _path_only(solution, case.solver)
    version = engine.version_used(place) if hasattr(engine, "version_used") else ""
    trials = Trials.of(written.facts)
    result = judge(case, model, solution, version, time.perf_counter() - started, trials)
    if written.model is None:
        result = replace(result, bow_direction=None)
    if not written.facts and signed(case) != case:
        result = replace(result, warnings=[*result.warnings, _ONE_SENSE])
    with RunFolder(out) as kept:
        return kept.keep_run(replace(result, folder=kept.path), plots, Units.named(units))


def written_from(engine: DeckSolver, place: Path) -> Written:
    """Nothing is meshed or tried again: either could give another model today."""
    text = engine.case_text(place)
    try:
        found = open_enclosure(text)
        case = loads(found.case_text)
    except CaseError as error:
        raise InputError(f"{place}: the case in the deck's header is damaged. {error}") from error
    except InputError as error:
        raise InputError(f"{place}: {error}") from error
    if found.model is None and hasattr(engine, "model_used"):
        return Written(case, _checked(engine.model_used(place), text, place), {})
    return Written(case, found.model, found.facts)


def _checked(model: Model, case_text: str, place: Path) -> Model:
    keys = yaml.safe_load(case_text)
    try:
        if not (faults := old_decks.contradictions(model, keys)):
            return old_decks.completed(model, keys)
    except (AttributeError, KeyError, TypeError, ValueError):
        faults = ["the case is not as femgen 0.1 wrote it for these parts"]
    more = f"; and {len(faults) - 3} more" if len(faults) > 3 else ""
    raise InputError(
        f"{place}: the deck's model is not that of the case in its header (in N and mm:"
        f" {'; '.join(faults[:3])}{more}). One of them has been edited. Make the change in the case"
        " file, and write the deck again."
    )


def _path_only(solution: Solution, solver: str) -> Solution:
    return replace(
        solution,
        path=replace(solution.path, end_rotation=None),
        fields=None,
        warnings=(*solution.warnings, _MESH_UNKNOWN.format(solver=solver)),
    )


def _place_of_deck(given: Path) -> Path:
    if not given.exists():
        raise InputError(f"{given}: does not exist.")
    if not (given / "result.json").is_file() or any(given.glob("*.inp")):
        return given
    if not (given / "solver").is_dir():
        raise InputError(f"{given}: holds no solver's files; its result is in result.json.")
    return given / "solver"


def _deck_solver(name: str) -> DeckSolver:
    solver = find_solver(name)
    if not isinstance(solver, DeckSolver):
        raise SolverUnavailable(f"solver: {name} has no deck to read. Leave --solver out.")
    return solver


def _solver_of(place: Path) -> DeckSolver:
    claims, faults = {}, []
    for name in solver_names():
        try:
            solver = _deck_solver(name)
            solver.case_text(place)
            claims[name] = solver
        except SolverUnavailable:
            continue
        except InputError as error:
            faults.append(f"\n  as {name}: {error}")
    if len(claims) > 1:
        raise InputError(f"{place}: holds decks for {' and '.join(claims)}. Choose with --solver.")
    if not claims:
        raise InputError(f"{place}: has no one deck that femgen can read.{''.join(faults)}")
    return claims.popitem()[1]
