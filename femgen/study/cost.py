"""Rough costs of a case, for the estimate, the number of workers and the packing of Slurm tasks."""

import json
import math
import statistics
from dataclasses import dataclass
from typing import Any, Self

from femgen.case.imperfections import WAVES
from femgen.case.quantities import read_amplitude
from femgen.case.schema import PRESETS, Mesh
from femgen.members.meshing import BYTES_PER_SHELL
from femgen.resources import granted_memory, granted_processes
from femgen.study.ledger import entries
from femgen.study.planning import Plan, Row
from femgen.study.store import Store

# Of the built-in solver, from benchmarks/study_cost.py.
_SECONDS_AT_1000_SHELLS = 0.3
_EXPONENT = 1.05
_SHARE_OF_A_RUN = {"run": 1.0, "buckle": 0.3}
# Of a run on their mesh: most trials stop once they have passed the weakest so far.
_SHARE_OF_A_FURTHER_TRIAL = 0.55
# On a coarser mesh the lacing loses fewer shells than the chords.
_SHELLS_BY_DENSITY = 0.75
_DESIGN_SECONDS = 0.01
_BASE_MEMORY = 300 * 2**20
# An external solver, until the folder holds results to go by.
_EXTERNAL_TIME, _EXTERNAL_MEMORY = 100.0, 5.0
_RECORD_BYTES, _ROW_BYTES = 4096, 2000
_KEPT_BYTES, _KEPT_BYTES_PER_SHELL = 5 * 2**20, 300
_ENOUGH_RESULTS = 3


@dataclass(frozen=True)
class Costs:
    measured: dict[tuple[str, str], float]
    """For a solver and an analysis, the folder's own seconds at 1000 shells."""

    @classmethod
    def learnt_from(cls, plan: Plan, store: Store | None) -> Self:
        rates: dict[tuple[str, str], list[float]] = {}
        for row, found in entries(plan, store):
            for entry in found:
                if entry.succeeded and entry.record and not entry.record.get("collected"):
                    rate = entry.record["cpu_seconds"] / _work(row, entry.analysis, entry.of_0_1)
                    rates.setdefault((row.solver, entry.analysis), []).append(rate)
        return cls({k: statistics.mean(v) for k, v in rates.items() if len(v) >= _ENOUGH_RESULTS})

    def seconds(self, row: Row, analysis: str) -> float:
        if analysis == "design":
            return _DESIGN_SECONDS
        assumed = _SECONDS_AT_1000_SHELLS * _SHARE_OF_A_RUN[analysis]
        assumed *= 1 if row.solver == "builtin" else _EXTERNAL_TIME
        return self.measured.get((row.solver, analysis), assumed) * _work(row, analysis)


def memory_bytes(row: Row) -> int:
    factor = 1 if row.solver == "builtin" else _EXTERNAL_MEMORY
    return round(_BASE_MEMORY + factor * BYTES_PER_SHELL["solve"] * row.shells)


def disk_bytes(row: Row, analysis: str, keep: bool) -> int:
    kept = _KEPT_BYTES + _KEPT_BYTES_PER_SHELL * row.shells
    return _RECORD_BYTES + _ROW_BYTES + (kept if keep and analysis != "design" else 0)


def default_jobs(rows: list[Row]) -> int:
    """A worker for each core, as far as the memory holds that many of the largest case."""
    largest = max(map(memory_bytes, rows), default=1)
    return max(1, min(granted_processes(), granted_memory() // largest))


def _work(row: Row, analysis: str, untried: bool = False) -> float:
    """In analyses of 1000 shells by the row's own solver, with the trials that precede a run."""
    own = _size(row.shells)
    if analysis != "run" or untried or not row.case:
        return own
    case = json.loads(row.case)
    density, draft = Mesh.model_construct(**case["mesh"]).density, PRESETS["draft"]
    share = (draft.web_elements / density.web_elements) ** 2 * density.aspect / draft.aspect
    runs = 1 + _SHARE_OF_A_FURTHER_TRIAL * (_trials(case["imperfections"]) - 1)
    trials = runs * _size(row.shells * min(share, 1) ** _SHELLS_BY_DENSITY)
    if row.solver != "builtin":
        return own + trials / _EXTERNAL_TIME
    # On a coarse mesh the weakest trial is the run.
    return trials if share >= 1 else own + trials


def _trials(asked: dict[str, Any]) -> int:
    """A bow in each plane; each unsigned imperfection reversed, and a chord's waves in pairs."""
    sizes = {key: asked[key] for key in WAVES}
    sizes |= {f"modes.{i}": mode["amplitude"] for i, mode in enumerate(asked["modes"])}
    amplitudes = {key: read_amplitude(size) for key, size in sizes.items()}
    unsigned = {key for key, own in amplitudes.items() if own.value and not own.signed}
    pairs = math.comb(len(unsigned - {"member", "lacing"}), 2)
    return 1 + (asked["direction"] == "auto") + len(unsigned) + pairs


def _size(shells: float) -> float:
    return float((max(shells, 1) / 1000) ** _EXPONENT)
