"""What the import rules in pyproject.toml cannot see."""

import ast
import subprocess
import sys
from collections import Counter
from importlib import import_module
from types import ModuleType

import pytest

import femgen
from tests.support import EXAMPLE, ROOT

SOURCES = sorted((ROOT / "femgen").rglob("*.py"))

# As the manual of release 0.1 and its example plug-in import them. The last is in the pickle of
# every task that waits in a Slurm queue.
KEPT = {
    "femgen.model": "Floats Model RX RY",
    "femgen.solver": "Availability DeckSolver Fields Job LoadPath Modes Solution Solver",
    "femgen.results.peak": "find_peak",
    "femgen.study": "Estimate Status cases collect plan plot results run status write_decks",
    "femgen.study.slurm": "carry_out",
}


@pytest.mark.parametrize("module", KEPT)
def test_what_others_import_has_not_moved(module):
    assert set(KEPT[module].split()) <= set(dir(import_module(module)))


def test_no_module_is_callable_or_hides_a_public_function():
    for file in SOURCES:
        if file.stem != "__main__":
            name = ".".join(file.relative_to(ROOT).with_suffix("").parts)
            assert type(import_module(name.removesuffix(".__init__"))) is ModuleType
    modules = [name for name in femgen.__all__ if isinstance(getattr(femgen, name), ModuleType)]
    assert modules == ["study"]


def test_no_two_classes_share_a_name():
    trees = (ast.parse(file.read_text("utf-8")) for file in SOURCES)
    names = Counter(node.name for tree in trees for node in tree.body if type(node) is ast.ClassDef)
    assert [name for name, count in names.items() if count > 1] == []


def test_an_import_by_name_stays_in_its_own_package():
    for file in SOURCES:
        package, *inside = file.relative_to(ROOT / "femgen").parts
        if package == "__init__.py":
            continue
        for node in ast.walk(ast.parse(file.read_text("utf-8"))):
            if isinstance(node, ast.Call) and ast.unparse(node.func).endswith("import_module"):
                assert inside and f"'femgen.{package}." in ast.unparse(node.args[0]), file


def test_a_notebook_needs_no_import_and_the_report_loads_only_for_it():
    script = f"""
import sys
import femgen
assert not {{"numpy", "pydantic"}} & sys.modules.keys()
rules = femgen.design({str(EXAMPLE)!r})
assert "femgen.report" not in sys.modules
assert "<table" in rules._repr_html_()
"""
    subprocess.run([sys.executable, "-c", script], cwd=ROOT, check=True)
