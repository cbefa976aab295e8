"""A solver that solves nothing, for the tests and benchmarks of studies.

With this folder on PYTHONPATH it is found as `trivial`. Its "capacity" in kN is the member's
length in metres times 100, so that a result shows which case it belongs to. The option `act` makes
it misbehave, and $TRIVIAL_LOG names a file that gets a line for each call. Its cases get no trials,
which would be the built-in solver's work.
"""

import os
import time
from pathlib import Path

import numpy as np

from femgen.analysis import running
from femgen.analysis.branching import Branch
from femgen.analysis.weakest import Weakest, find_weakest
from femgen.results.trials import Trials
from femgen.solver import Availability, LoadPath, Modes, Solution


def _untried(shapes, *arguments, **options):
    if shapes.case.solver != "trivial":
        return find_weakest(shapes, *arguments, **options)
    senses = {**shapes.bows[0], **shapes.drawn}
    return Weakest(shapes, Branch(shapes.model(senses), None, {}), Trials(0, senses))


running.find_weakest = _untried


def _log(line):
    if file := os.environ.get("TRIVIAL_LOG"):
        with open(file, "a") as log:
            log.write(f"{line}\n")


def _load(model):
    return 100.0 * round(np.ptp(model.nodes[:, 2]), -1)


class Trivial:
    def availability(self):
        return Availability(True, os.environ.get("TRIVIAL_VERSION", "1"))

    def refusals(self, model):
        return []

    def prepare(self, notify):
        _log("prepare")

    def trace(self, model, job):
        _log(f"run {_load(model) / 100:.0f}")
        act = job.options.get("act")
        if act == "crash":
            os.abort()
        if act == "swell":
            bytearray(2**60)
        while act == "hang" or (act == "wait" and not Path(os.environ["TRIVIAL_GATE"]).exists()):
            time.sleep(0.05)
        (job.folder / "trivial.log").write_text("solved")
        travel = np.linspace(0, {"rise": 0.5, "strain": 0.6}.get(act, 1.2), 61)
        strain = travel / 10 if act == "strain" else None
        return Solution(LoadPath(_load(model) * travel * (2 - travel), travel, strain=strain))

    def buckle(self, model, modes, job):
        _log("buckle")
        return Modes(_load(model) * np.arange(2.0, modes + 2))
