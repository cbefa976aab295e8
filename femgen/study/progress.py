"""Looking into a study folder: how far it is, its results and its cases."""

import json
from collections import Counter
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from femgen.case import Case, load
from femgen.errors import FemgenError
from femgen.study import claims, slurm, table
from femgen.study.ledger import Entry, entries
from femgen.study.planning import Plan
from femgen.study.reasons import kinds_of
from femgen.study.store import DiskError, Location, Store

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Status:
    """Counts of cases. Each is one of done, running, failed, waiting and invalid."""

    name: str
    folder: Path
    cases: int
    done: int
    running: int
    failed: int
    """Crashed, timed out, or ended without a capacity."""
    waiting: int
    invalid: int
    """Cannot be built."""
    queued: int
    """Of those waiting, how many a Slurm task will come to."""
    outdated: int
    """Computed by another version of femgen or of the solver."""
    warned: int
    """Done, but with a warning to be read."""
    problems: list[dict[str, Any]]
    """Each kind of `reason`, with its number of `cases` and the name of the `first`."""
    slurm_jobs: list[str]
    """Those still in the queue."""
    computed: int = 0
    """How many analyses the command that returned this has carried out itself."""
    warnings: list[str] = field(default_factory=list)
    governed_by: dict[str, int] = field(default_factory=dict)
    """How many capacities each limit governs."""

    def to_dict(self) -> dict[str, Any]:
        """What `femgen status --json` prints."""
        return asdict(self) | {"folder": str(self.folder)}


def status(folder: Location) -> Status:
    """How far a study is. Also brings its results.csv up to date."""
    store = Store.open(folder)
    before = store.index()
    found = survey(store, Plan.saved_in(store))
    if store.index() != before and not claims.running(store):
        # The study has ended meanwhile, and this table may have replaced its final one.
        found = survey(store, Plan.saved_in(store))
    return found


def results(folder: Location) -> "pd.DataFrame":
    """One row a case, with the columns of results.csv, from the results as they stand now."""
    import pandas as pd

    columns, cells = tabulated(folder)
    return pd.DataFrame(cells, columns=columns)


def tabulated(folder: Location) -> tuple[list[str], list[table.Cells]]:
    """The columns of the results, and each row's cells that are not empty."""
    store = Store.open(folder)
    plan = Plan.saved_in(store)
    cells = [table.cells_of(row, found) for row, found in entries(plan, store)]
    return table.columns_of(plan.rows, cells, plan.analyses), cells


def cases(folder: Location) -> dict[str, Case]:
    """The resolved cases that can be built, by the `id` of their row in the results."""
    rows = Plan.saved_in(Store.open(folder)).rows
    return {row.id: load(json.loads(row.case)) for row in rows if row.id}


def survey(store: Store, plan: Plan, write: bool = True, cautions: bool = True) -> Status:
    warnings = []
    working = claims.running(store)
    try:
        queue = slurm.in_queue(store)
        working = {
            k: c for k, c in working.items() if c.slurm_task is None or c.slurm_task in queue
        }
    except FemgenError as error:
        queue = {}
        warnings.append(f"{error} Cases in its queue are counted as waiting.")
    queued = {key for keys in queue.values() for key in keys}
    counts: Counter[str] = Counter()
    cells = []
    for row, found in entries(plan, store):
        cells.append(table.cells_of(row, found))
        state = _state(found, working)
        counts[state] += 1
        counts["queued"] += state == "waiting" and any(entry.key in queued for entry in found)
        counts["outdated"] += any(entry.outdated for entry in found)
        counts["warned"] += state == "done" and "warnings" in cells[-1]
        counts["of 0.1"] += any(entry.of_0_1 for entry in found)
    if cautions and counts["of 0.1"]:
        warnings.append(
            f"femgen 0.1 solved {counts['of 0.1']} case(s) with one sense of each imperfection, so"
            " their capacities can be too high. `femgen study` with --refresh solves them again."
        )
    if write:
        try:
            table.write_csv(
                store, table.FILE, table.columns_of(plan.rows, cells, plan.analyses), cells
            )
        except DiskError as error:
            warnings.append(f"The table is not up to date. {error}")
    return Status(
        plan.name,
        store.path,
        len(plan.rows),
        done=counts["done"],
        running=counts["running"],
        failed=counts["failed"],
        waiting=counts["waiting"],
        invalid=counts["invalid"],
        queued=counts["queued"],
        outdated=counts["outdated"],
        warned=counts["warned"],
        problems=kinds_of([(c["name"], c["reason"]) for c in cells if "reason" in c]),
        slurm_jobs=sorted({task.partition("_")[0] for task in queue}),
        warnings=warnings,
        governed_by=dict(
            Counter(c["governed_by"] for c in cells if "governed_by" in c).most_common()
        ),
    )


def _state(found: list[Entry], working: Mapping[str, claims.Claim]) -> str:
    if not found:
        return "invalid"
    # A finished case is claimed for a moment by each other command that comes to it.
    if any(e.key in working and e.seen <= working[e.key].seen for e in found):
        return "running"
    if any(entry.record is None for entry in found):
        return "waiting"
    return "done" if all(entry.succeeded for entry in found) else "failed"
