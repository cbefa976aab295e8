"""What a worker does with one case: an analysis, boiled down to a record of a few kB."""

import errno
import json
import os
import shutil
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from femgen.analysis import running
from femgen.case import Case, load
from femgen.errors import SolverError
from femgen.members import member_of
from femgen.report.curve import curve_columns
from femgen.results.result import Result
from femgen.results.stored import with_capacity
from femgen.rules.applying import design
from femgen.study.store import Record
from femgen.study.workers.child import cpu_seconds, tell

_FULL = 2**20
"""A disk with fewer bytes free is taken to be the cause of a run that ended early."""


@dataclass(frozen=True)
class Task:
    """One analysis of one case."""

    key: str
    analysis: str
    case: str
    """As JSON."""
    modes: int
    seen: float
    """When its newest record was finished, as of planning; 0 if it had none."""


@dataclass(frozen=True)
class Analyser:
    """Picklable, to be called in a worker."""

    scratch: Path
    keep_in: Path | None
    """The study folder, if run folders are to be kept."""
    units: str = "si"
    """Of their plots and reports."""

    def __call__(self, task: Task) -> Record:
        started = cpu_seconds()
        tempfile.tempdir = str(self.scratch)  # So that even a crash leaves no solver files.
        case = load(json.loads(task.case))
        out = self.keep_in and self.keep_in / "runs" / task.key
        if task.analysis == "run":
            record = self._run(case, out)
        elif task.analysis == "buckle":
            record = _buckle(case, task.modes, out)
        else:
            record = _design(case)
        if out and out.exists():
            record["values"]["folder"] = f"runs/{task.key}"
        record["values"] |= member_values(case)
        return record | {"cpu_seconds": round(cpu_seconds() - started, 3)}

    def _run(self, case: Case, out: Path | None) -> Record:
        result = running.run(case, out=out, units=self.units, notify=tell)
        if result.interrupted:
            raise SolverError("it was interrupted")
        if result.capacity_kN is None and shutil.disk_usage(out or self.scratch).free < _FULL:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        return record_of(result)


def record_of(result: Result) -> Record:
    values = result.to_dict()
    for key in ("name", "solver", "status", "interrupted", "solver_version", "folder"):
        del values[key]
    values.pop("statistics", None)
    curve = curve_columns(result.solution.path)
    return {
        "status": result.status,
        "solver_version": result.solver_version,
        "reason": result.warnings[0] if result.capacity_kN is None else "",
        "values": _tabular(values),
        "curve": {key: [float(f"{x:.6g}") for x in column] for key, column in curve.items()},
    }


def upgraded(record: Record) -> Record:
    """A run of release 0.1 with today's keys; any other record as it is."""
    values = record.get("values", {})
    if record["analysis"] != "run" or not values or "capacity_kN" in values:
        return record
    values = _tabular(with_capacity(values))
    return record | {"values": values} | ({"reason": ""} if values["capacity_kN"] else {})


def _tabular(values: dict[str, Any]) -> dict[str, Any]:
    capacity = values["capacity_kN"]
    share = None if capacity is None else capacity / values["squash_load_kN"]
    return flattened(values) | {"reduction_factor": share}


def failure(reason: str, timeout: float | None = None) -> Record:
    return {"status": "failed", "solver_version": "", "reason": reason, "timeout": timeout}


def member_values(case: Case) -> dict[str, Any]:
    member = member_of(case)
    return {
        "squash_load_kN": member.section.squash_load / 1e3,
        "length_mm": member.length,
        "area_mm2": member.section.area,
        **flattened({"slenderness": member.slenderness()}),
    }


def flattened(data: dict[str, Any], prefix: str = "") -> dict[str, Any]:
    """Nested mappings as one with dotted keys."""
    flat: dict[str, Any] = {}
    for key, value in data.items():
        if isinstance(value, dict):
            flat |= flattened(value, f"{prefix}{key}.")
        else:
            flat[f"{prefix}{key}"] = value
    return flat


def _buckle(case: Case, modes: int, out: Path | None) -> Record:
    found = running.buckle(case, modes=modes, out=out, notify=tell)
    values: dict[str, Any] = {
        "critical_load_kN": found.critical_loads_kN[0],
        "mode": found.modes[0],
        "critical_loads_kN": found.critical_loads_kN,
        "modes": found.modes,
    }
    for load_kN, mode in zip(found.critical_loads_kN, found.modes, strict=True):
        values.setdefault(f"critical_load_kN.{mode}", load_kN)
    values |= {key: found.to_dict()[key] for key in ("elements", "warnings", "notes")}
    return {"status": "done", "solver_version": found.solver_version, "values": values}


def _design(case: Case) -> Record:
    values = design(case).to_dict()
    del values["name"], values["checks"], values["ignored_inputs"]
    # Apart, since a rule's remarks on detailing would bury a warning about the capacity.
    values["design_warnings"] = values.pop("warnings")
    return {"status": "done", "solver_version": "", "values": flattened(values)}
