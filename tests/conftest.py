"""What all tests share. Under `pytest -n`, each worker keeps to its share of the cores.

Threads that outnumber the cores wait for one another, and make the solver's tests far slower.
"""

import os
import sys

import pytest

from femgen.resources import granted_cores

if workers := os.environ.get("PYTEST_XDIST_WORKER_COUNT"):
    share = str(max(1, granted_cores() // int(workers)))
    os.environ.update(OMP_NUM_THREADS=share, OPENBLAS_NUM_THREADS=share)


@pytest.fixture
def another_mesher(monkeypatch):
    """Every case gets a finer mesh than it asks for, and choosing imperfections is an error."""
    import femgen.analysis.decks
    import femgen.report.page
    from femgen.members import meshing

    meshed = meshing.perfect_model

    def finer(case):
        count = case.mesh.density.web_elements + 2
        return meshed(femgen.load(case, {"mesh.web_elements": count}))

    for name, module in list(sys.modules.items()):
        if name.startswith("femgen.") and vars(module).get("perfect_model") is meshed:
            monkeypatch.setattr(module, "perfect_model", finer)
    monkeypatch.setattr(femgen.analysis.decks, "build", None)
