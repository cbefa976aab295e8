"""A study as decks, for those who run them with their own scripts, and the way back."""

import json
from collections.abc import Generator, Mapping
from contextlib import closing, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Literal

from femgen.analysis.decks import read, write
from femgen.analysis.installed import has_deck
from femgen.case import load
from femgen.errors import InputError
from femgen.study import cost, local, table
from femgen.study.analyses import Task, member_values, record_of
from femgen.study.file import StudySource
from femgen.study.ledger import Redo, outstanding
from femgen.study.planning import Plan, Row, identity
from femgen.study.progress import Status
from femgen.study.running import Notify, Progress, finish, planned, see_through
from femgen.study.store import Location, Record, Store
from femgen.study.workers import Lost, run_all

_MANIFEST = "manifest.csv"


@dataclass(frozen=True)
class _Deck:
    task: Task
    solver: str
    file: Path

    @classmethod
    def of(cls, store: Store, plan: Plan, row: Row, analysis: str) -> "_Deck":
        """Each version's decks lie apart, so that no output is taken for that of a newer deck."""
        key = plan.key(row, analysis)
        file = store.path / "decks" / plan.femgen_version / key / "job.inp"
        return cls(Task(key, analysis, row.case, plan.modes, 0.0), row.solver, file)

    @property
    def has_output(self) -> bool:
        return any(file != self.file for file in self.file.parent.glob(f"{self.file.stem}.*"))


def write_decks(
    study: StudySource,
    out: Location,
    solver: str,
    *,
    overrides: Mapping[str, Any] | None = None,
    analyses: list[str] | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
    notify: Notify | None = None,
) -> Status:
    """Write each case's deck for `solver`, which need not be installed, and manifest.csv.

    A deck that is there already is left alone. Design rules, if asked for, are computed at once.
    """
    solver = solver.lower()
    if not has_deck(solver):
        raise InputError(f"--write: {solver} has no deck; choose abaqus or calculix.")
    Store.existing(out)
    _, asked = planned(study, solver, overrides, analyses=analyses)
    if "run" not in asked.analyses:
        raise InputError("--write: only the decks of `run` can be collected; add it to analyses.")
    plan = replace(asked, analyses=[name for name in asked.analyses if name != "buckle"])
    store = Store.create(out)
    plan.save(store)
    rows = [row for row in plan.rows if row.id]
    solved = [name for name in asked.analyses if name != "design"]
    listed = [(row, _Deck.of(store, plan, row, name)) for row in rows for name in solved]
    missing = list({deck.file: deck for _, deck in listed if not deck.file.exists()}.values())
    left, _ = outstanding(plan, store, Redo(suspect=False))
    rules = [task for _, tasks in left for task in tasks if task.analysis == "design"]
    jobs = jobs or cost.default_jobs(rows)

    def steps() -> Generator[bool, None, None]:
        with closing(run_all(_write, missing, jobs=jobs)) as outcomes:
            for deck, outcome in outcomes:
                if isinstance(outcome, Lost):
                    local.keep_outcome(store, deck.task, outcome, None)
                yield False
        yield from local.work(store, rules, jobs=jobs, timeout=None, keep=False, notify=notify)

    computed = see_through(store, steps(), len(missing) + len(rules), progress)
    manifest = [
        {"name": row.name, "id": row.id, "analysis": deck.task.analysis}
        | {"deck": deck.file.relative_to(store.path).as_posix()}
        | row.varied
        for row, deck in listed
        if deck.file.exists()
    ]
    columns = dict.fromkeys(["deck", "analysis", "id", *(k for cells in manifest for k in cells)])
    table.write_csv(store, _MANIFEST, list(columns), manifest, line_end="\n")
    found = finish(store, plan, computed)
    if "buckle" in solved:
        found.warnings.append("The decks for buckle are written, but are not collected.")
    return found


def collect(
    folder: Location, *, jobs: int | None = None, progress: Progress | None = None
) -> Status:
    """Read the output beside each deck that `write_decks` wrote and that has no capacity yet."""
    store = Store.open(folder)
    plan = Plan.saved_in(store)
    if not any(_Deck.of(store, plan, row, "run").file.exists() for row in plan.rows if row.id):
        raise InputError(
            f"{folder} holds no decks of its present study. Give the command with --write first;"
            " decks and output that are there stay as they are."
        )
    left, _ = outstanding(plan, store, Redo(outdated=True, unsuccessful=True, suspect=False))
    rows = [row for row, _ in left]
    decks = [deck for row in rows if (deck := _Deck.of(store, plan, row, "run")).has_output]
    stamp = {"collected": True, "femgen_version": plan.femgen_version}

    def steps() -> Generator[bool, None, None]:
        with closing(run_all(_read, decks, jobs=jobs or cost.default_jobs(rows))) as outcomes:
            for deck, outcome in outcomes:
                record = outcome if isinstance(outcome, Lost) else outcome | stamp
                local.keep_outcome(store, deck.task, record, None)
                yield True

    return finish(store, plan, see_through(store, steps(), len(decks), progress))


def departures(
    study: StudySource, folder: Location, solver: str | None, overrides: Mapping[str, Any]
) -> list[str]:
    """A warning if the folder's decks are not those that this study would now have."""
    written = [row for row in Plan.saved_in(Store.open(folder)).rows if row.id]
    with suppress(InputError):
        _, now = planned(study, solver or written[0].solver, overrides)
        if [row.id for row in now.rows if row.id] == [row.id for row in written]:
            return []
    return [
        "These are the results of the last --write, whose cases differ from those that the study"
        " file and this command's options now give. Give --write again for those."
    ]


def _write(deck: _Deck) -> None:
    analysis: Literal["run", "buckle"] = "run" if deck.task.analysis == "run" else "buckle"
    write(json.loads(deck.task.case), deck.file, format=deck.solver, analysis=analysis)


def _read(deck: _Deck) -> Record:
    result = read(deck.file.parent, solver=deck.solver)
    if identity(result.case) != identity(load(json.loads(deck.task.case))):
        raise InputError(f"{deck.file} is the deck of another case; write it again.")
    record = record_of(result)
    record["values"] |= member_values(result.case)
    return record
