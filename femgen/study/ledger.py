"""A plan beside the records in its folder: what stands, what is outdated, what is left to do."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from femgen.case import load
from femgen.study.analyses import Task, flattened, upgraded
from femgen.study.corrections import channel_of_0_1, is_of_0_1, reasons_to_correct
from femgen.study.planning import Plan, Row, identity
from femgen.study.store import Record, Store
from femgen.version import __version__

_PLUS = re.compile(r'(?<=":")\+(?=\d)')
"""The plus sign of an amplitude in a case's JSON."""


@dataclass(frozen=True)
class Entry:
    """One analysis of one case."""

    key: str
    analysis: str
    record: Record | None
    """The one that stands: a current one if there is any, then the best, then the newest."""
    outdated: bool
    seen: float

    @property
    def succeeded(self) -> bool:
        return self.record is not None and _succeeded(self.record)

    @property
    def of_0_1(self) -> bool:
        """Whether it is a run of that release, whose loads can be too high."""
        return self.analysis == "run" and self.succeeded and is_of_0_1(self.record or {})


@dataclass(frozen=True)
class Redo:
    """Which results to compute again, beside those that are missing or failed."""

    outdated: bool = False
    unsuccessful: bool = False
    unkept: bool = False
    timeout: float | None = None
    suspect: bool = True
    """Those of release 0.1 that this one is known to correct."""

    def wants(self, entry: Entry) -> bool:
        record = entry.record
        if record is None or (self.outdated and entry.outdated):
            return True
        if self.unsuccessful and not entry.succeeded:
            return True
        if record["status"] == "failed":
            # A crash may have been the machine's doing, but the same timeout would pass again.
            passed = record.get("timeout")
            return not (passed and self.timeout and self.timeout <= passed)
        return self.unkept and entry.analysis != "design" and "folder" not in record["values"]


def entries(plan: Plan, store: Store | None) -> Iterator[tuple[Row, list[Entry]]]:
    """Each row with an entry for each analysis; with none if it cannot be built."""
    index = store.index() if store else {}
    for row in plan.rows:
        found, then = [], _as_0_1_read(row) if index and row.id else None
        for analysis in plan.analyses if row.id else ():
            key = plan.key(row, analysis)
            records = store.read(index.get(key, [])) if store else []
            if store and then:
                former = store.read(index.get(plan.key(then, analysis), []))
                records += filter(is_of_0_1, former)
            found.append(_entry(plan, row, key, analysis, list(map(upgraded, records))))
        yield row, found


def outstanding(
    plan: Plan, store: Store | None, redo: Redo
) -> tuple[list[tuple[Row, list[Task]]], list[str]]:
    """What is left to do, and a message for each reason to correct results of release 0.1.

    Rows that are the same case share their results, so only the first is listed.
    """
    left = {}
    reasons: Counter[str] = Counter()
    for row, found in entries(plan, store):
        if row.id in left:
            continue
        wanted = [entry for entry in found if redo.wants(entry)]
        standing = [entry.record for entry in found if entry.record and entry not in wanted]
        if redo.suspect and (own := reasons_to_correct(row.case, standing)):
            reasons[own[0]] += 1
            wanted = [entry for entry in found if entry.outdated or entry in wanted]
        if wanted:
            left[row.id] = (
                row,
                [Task(e.key, e.analysis, row.case, plan.modes, e.seen) for e in wanted],
            )
    return list(left.values()), [
        f"femgen 0.1 solved {count} case(s) with {reason}. They are solved again."
        for reason, count in reasons.items()
    ]


def _succeeded(record: Record) -> bool:
    return record["status"] == "done" or record.get("values", {}).get("capacity_kN") is not None


def _as_0_1_read(row: Row) -> Row | None:
    """None if that release read it as this one does."""
    then = _read_by_0_1(row.case)
    return replace(row, id=identity(load(then))) if then != json.loads(row.case) else None


def _read_by_0_1(text: str) -> dict[str, Any]:
    """It dropped a plus sign, and solved that very sense; and it left a channel's taper out."""
    case: dict[str, Any] = json.loads(_PLUS.sub("", text))
    if "chord" in (member := case["member"]):
        member["chord"] = channel_of_0_1(member["chord"])
    return case


def _entry(plan: Plan, row: Row, key: str, analysis: str, records: list[Record]) -> Entry:
    def is_current(record: Record) -> bool:
        versions = {plan.solver_versions.get(row.solver, ""), record["solver_version"]} - {""}
        same_solver = len(versions) < 2 or bool(record.get("collected"))
        return record["femgen_version"] == __version__ and same_solver

    record = max(
        (r for r in records if r["femgen_version"] == __version__ or _agree(r["case"], row.case)),
        key=lambda r: (is_current(r), _succeeded(r), r["status"] != "failed", r["finished"]),
        default=None,
    )
    seen = max((record["finished"] for record in records), default=0.0)
    return Entry(key, analysis, record, record is not None and not is_current(record), seen)


def _agree(then: dict[str, Any], now: str) -> bool:
    """False where another version's default made that hash stand for a different column."""
    texts = json.dumps(then, separators=(",", ":")), now
    old, new = (flattened(_read_by_0_1(text)) for text in texts)
    return all(old[key] == new[key] for key in old.keys() & new.keys() - {"name"})
