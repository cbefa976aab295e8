"""The `Solver` and `DeckSolver` for Abaqus/Standard."""

import time
from dataclasses import replace
from pathlib import Path
from typing import Literal

import numpy as np

from femgen.errors import InputError, SolverError
from femgen.model import Model
from femgen.results.peak import find_peak
from femgen.solver import Availability, Job, Modes, Solution
from solver_adapters.abaqus import constraints, launcher, messages, old_deck, tracing
from solver_adapters.abaqus.deck import UNTRIED, buckling_deck, collapse_deck, stamp
from solver_adapters.abaqus.options import NAME
from solver_adapters.abaqus.path import PathReader
from solver_adapters.abaqus.tables import DISPLACEMENT, DataFile
from solver_adapters.external.deck import find_deck, write_deck

_MODES_OF_A_DECK = 4


class AbaqusSolver:
    def availability(self) -> Availability:
        try:
            return Availability(True, launcher.release(tuple(launcher.program())), UNTRIED)
        except InputError as error:
            return Availability(False, note=f"{error} {UNTRIED}")

    def refusals(self, model: Model) -> list[str]:
        return constraints.refusals(model)

    def trace(self, model: Model, job: Job) -> Solution:
        return tracing.trace(model, job)

    def buckle(self, model: Model, modes: int, job: Job) -> Modes:
        ending = launcher.run_deck(buckling_deck(model, job, modes), job, time.monotonic())
        if ending.interrupted:
            raise KeyboardInterrupt
        deck = launcher.deck_of(job)
        data = DataFile(deck.with_suffix(".dat"))
        tables = [table for table, _ in data.tables() if table.columns == DISPLACEMENT]
        values = np.array(data.eigenvalues)
        lowest = [index for index in np.argsort(values) if values[index] > 0][:modes]
        # What an eigensolver had found when it gave up need not be the lowest.
        failed = messages.errors(deck)
        if failed or not lowest:
            why = "all its eigenvalues are negative" if len(values) and not failed else ending.stop
            raise SolverError(
                f"Abaqus found no critical load: {why}. The other eigensolver may do better"
                " (analysis.options.abaqus.eigensolver: lanczos or subspace)."
            )
        shapes = None
        if len(tables) == len(values):
            shapes = np.array([tables[index].largest(len(model.nodes)) for index in lowest])
        notes = [UNTRIED]
        if len(lowest) < modes:
            notes.append(f"Abaqus found only {len(lowest)} positive eigenvalues.")
        return Modes(values[lowest] * model.loads.estimate, shapes, tuple(notes))

    def write(self, model: Model, file: Path, analysis: Literal["run", "buckle"], job: Job) -> None:
        if analysis == "run":
            write_deck(file, collapse_deck(model, job))
        else:
            write_deck(file, buckling_deck(model, job, _MODES_OF_A_DECK))

    def case_text(self, folder: Path) -> str:
        return find_deck(folder, NAME).case_text

    def model_used(self, folder: Path) -> Model:
        return find_deck(folder, NAME).old_model(old_deck.model_of)

    def read(self, model: Model, folder: Path) -> Solution:
        deck = find_deck(folder, NAME)
        deck.require_of(model)
        printed = deck.output(".dat")
        if not printed.is_file() and not messages.errors(deck.file):
            raise InputError(
                f"{printed}: does not exist. Run `abaqus job={deck.file.stem}` in that folder, or"
                " copy the job's .dat, .msg and .sta there under the deck's name."
            )
        reader = PathReader(model, deck.file)
        loaded = bool(reader.update())
        if reader.data.stamp:
            stale = reader.data.stamp != stamp(deck.case_text)
        else:
            stale = loaded and printed.stat().st_mtime < deck.file.stat().st_mtime
        if stale or reader.foreign:
            raise InputError(
                f"{printed}: is from another deck than the present {deck.file.name}. Run that one."
            )
        fallen = find_peak(reader.path).fallen
        solution = reader.solution("" if fallen else messages.why_it_ended(deck.file))
        warnings = list(solution.warnings)
        if loaded and not reader.data.stamp:
            warnings.append(
                f"{printed.name} does not repeat the deck's heading, so it may be another deck's."
            )
        if preload := tracing.preload_for(solution):
            warnings.append(
                "To locate the peak, write the deck again with"
                f" --set analysis.options.abaqus.preload_kN={preload:g} and run that."
            )
        return replace(solution, warnings=tuple(warnings))

    def version_used(self, folder: Path) -> str:
        data = DataFile(find_deck(folder, NAME).output(".dat"))
        next(data.tables(), None)
        return data.release
