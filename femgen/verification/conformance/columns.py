"""Small laced columns, which have all that the tubes lack: rivets, welds, plates and fillets."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from femgen.analysis.building import build
from femgen.analysis.installed import ReadySolver
from femgen.case import load
from femgen.model import Model
from femgen.solver import Job
from femgen.verification.conformance.problems import Answer, KnownProblem, peak_of

# Two different shell elements on one mesh of moderate density.
_TOLERANCE = 0.03

_BASE = {
    "member": {
        "type": "laced",
        "length": 3000,
        "chord": {"h": 200, "b": 80, "tw": 6, "tf": 11, "r": 0},
        "arrangement": "tip-to-tip",
        "width": 260,
        "lacing": {"pattern": "double", "bar": {"width": 40, "thickness": 6}, "advance": 270},
        "tie_plates": {"length": 150, "thickness": 8},
    },
    "steel": {"fy": 350, "fu": 450, "E": 200000},
    "mesh": {"web_elements": 10, "aspect": 1.5},
}
_COLUMNS: dict[str, dict[str, Any]] = {
    "riveted X, fillets": {"member.chord.r": 13, "member.length": 5160},
    "welded zigzag, eccentric": {
        "member.lacing.pattern": "single",
        "member.lacing.joint": "welded",
        "supports.bottom.ex": 30,
        "supports.top.ex": 30,
    },
    "thin webs, back to back": {
        "member.chord.tw": 3.5,
        "member.arrangement": "back-to-back",
        "member.width": 320,
    },
}
# It buckles in the plane of the lacing, so a joint that is too soft lowers its critical load.
_NARROW = {"member.width": 180, "member.length": 4200, "member.lacing.pattern": "single"}


def columns(reference: ReadySolver) -> list[KnownProblem]:
    """Their expected loads are those of another solver."""

    def problem(
        name: str, model: Model, quantity: str, find: Callable[[ReadySolver, Model, Job], float]
    ) -> KnownProblem:
        def ask(solver: ReadySolver, model: Model, job: Job) -> Iterator[Answer]:
            found = find(solver, model, job)
            beside = job.folder.with_name(f"{job.folder.name}-reference")
            beside.mkdir()
            expected = find(reference, model, replace(job, folder=beside))
            yield Answer(quantity, found, expected, _TOLERANCE)

        return KnownProblem(name, model, ask)

    peaks = [
        problem(name, build(load(_BASE, own)), "peak load, kN", _peak)
        for name, own in _COLUMNS.items()
    ]
    narrow = build(load(_BASE, _NARROW), perfect=True)
    return [*peaks, problem("riveted zigzag, narrow", narrow, "critical load, kN", _critical)]


def _peak(solver: ReadySolver, model: Model, job: Job) -> float:
    return peak_of(solver.solution(model, job))


def _critical(solver: ReadySolver, model: Model, job: Job) -> float:
    return float(solver.modes(model, 1, job).loads[0]) / 1e3
