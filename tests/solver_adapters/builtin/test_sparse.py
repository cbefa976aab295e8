"""The direct solver against LAPACK and PARDISO, and the store of compiled kernels."""

import importlib.util

import numpy as np
import pytest

import femgen
from solver_adapters.builtin import native
from solver_adapters.builtin.structure import Structure
from tests.solver_adapters.builtin.problems import stiffness
from tests.solver_adapters.one_shape import example
from tests.support import EXAMPLE, cli, require

SMALL = {"member.length": 1100, "mesh.web_elements": 2}


@pytest.mark.parametrize("negative", [0, 1, 40])
def test_solution_and_inertia_agree_with_lapack(negative):
    structure = Structure(femgen.build(example(SMALL)))
    matrix = stiffness(structure, structure.unloaded())[0].toarray()
    values = np.linalg.eigvalsh(matrix)
    held = len(structure.held)  # Each is an eigenvalue of one, below all others.
    shift = (values[held + negative] + values[held + negative - 1]) / 2
    free = np.setdiff1d(np.arange(len(matrix)), structure.held)
    structure.blocks.reshape(-1)[structure.numbering.on_diagonal(free)] -= shift
    matrix[free, free] -= shift
    assert structure.factorise() == negative
    right = np.random.default_rng(0).standard_normal(len(matrix))
    assert structure.solver.solve(right) == pytest.approx(np.linalg.solve(matrix, right), abs=1e-6)


def test_solution_agrees_with_pardiso():
    require(importlib.util.find_spec("pypardiso"), "pypardiso")
    import pypardiso

    structure = Structure(femgen.build(example()))
    matrix, _ = stiffness(structure, structure.unloaded())
    structure.factorise()
    expected = pypardiso.spsolve(matrix, structure.load)
    assert abs(structure.solver.solve(structure.load) - expected).max() < 1e-7 * abs(expected).max()


@pytest.mark.parametrize("threads", [2, 3])
def test_threads_change_nothing_but_rounding(threads):
    model = femgen.build(example({"mesh.web_elements": 14}))
    solutions = []
    for count in (1, threads):
        structure = Structure(model, count)
        stiffness(structure, structure.unloaded())
        structure.factorise()
        solutions.append([structure.solver.solve(structure.load) for _ in range(2)][1])
    assert len(structure._rounds[0]) == threads
    assert abs(solutions[1] - solutions[0]).max() < 1e-8 * abs(solutions[0]).max()


def test_a_run_needs_neither_pardiso_nor_numba_once_compiled(tmp_path):
    native.prepare(print)
    for module in ("pypardiso", "numba"):
        (tmp_path / f"{module}.py").write_text("raise ImportError")
    settings = ("--set", "mesh.preset=draft", "--out", tmp_path / "run", "--no-plots")
    done = cli("run", EXAMPLE, *settings, env={"PYTHONPATH": str(tmp_path)})
    assert done.returncode == 0 and "Compiling" not in done.stderr


@pytest.fixture
def store(tmp_path, monkeypatch):
    monkeypatch.setenv("FEMGEN_CACHE", str(tmp_path / "kernels"))
    monkeypatch.setattr(native, "MODULES", ("link",))
    yield tmp_path / "kernels"
    native._stored.cache_clear()


def messages_of_a_new_process(monkeypatch):
    native._stored.cache_clear()
    monkeypatch.setattr(native, "kernels", native.cache(native.kernels.__wrapped__))
    messages = []
    native.prepare(messages.append)
    return messages


def test_kernels_compile_once_with_a_message_and_again_if_damaged(store, monkeypatch):
    assert "Compiling" in messages_of_a_new_process(monkeypatch)[0]
    assert messages_of_a_new_process(monkeypatch) == []
    (file,) = store.iterdir()
    file.write_bytes(file.read_bytes()[:-100])
    assert "Compiling" in messages_of_a_new_process(monkeypatch)[0]
    assert messages_of_a_new_process(monkeypatch) == []


def test_kernels_work_with_nowhere_to_keep_them(store, monkeypatch):
    store.write_text("a file where the folder should be")
    assert messages_of_a_new_process(monkeypatch)
    assert callable(native.kernels("link").respond)
