import numpy as np
import pytest

import femgen
from femgen.analysis import running
from femgen.solver import Availability, Fields, LoadPath, Modes, Solution
from tests.support import example, signed, skip_trials

SMALL = {"member.length": 1600, "mesh.web_elements": 4}


class Scripted:
    """A solver that leaves a log, does as `then` says, and returns a parabola for a load path."""

    def __init__(self):
        self.peak, self.reach, self.then, self.extras = 2e6, 1.2, lambda job: None, {}

    def availability(self):
        return Availability(True, "1.0")

    def refusals(self, model):
        return []

    def trace(self, model, job):
        peak, t = self.peak, np.linspace(0, self.reach, 61)
        (job.folder / "job.log").write_text(f"{peak:g}")
        self.then(job)
        path = LoadPath(peak * t * (2 - t), 5 * t)
        return Solution(**{"path": path, "fields": Fields(bow(model))} | self.extras)

    def buckle(self, model, modes, job):
        (job.folder / "job.log").write_text("buckle")
        return Modes(np.array([9e6]), bow(model)[None])


def bow(model):
    z = model.nodes[:, 2]
    return np.sin(np.pi * z / z.max())[:, None] * [3.0, 0, 0]


@pytest.fixture
def scripted(monkeypatch):
    solver = Scripted()
    skip_trials(monkeypatch)
    monkeypatch.setattr(running, "ready_solver", lambda name: (solver, "1.0"))
    return solver


@pytest.fixture(scope="session")
def case():
    return example(SMALL)


@pytest.fixture(scope="session")
def solved(case, tmp_path_factory):
    """By the built-in solver, with its run folder."""
    return femgen.run(signed(case, "x"), out=tmp_path_factory.mktemp("run"))
