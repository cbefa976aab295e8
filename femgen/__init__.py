"""From a short YAML file to the buckling capacity of a built-up steel column.

The names in `__all__` are the public API. Each is imported on first use, so that the command line
starts without NumPy.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from femgen import display as _display
from femgen.version import __version__ as __version__

_HOMES = {
    "Assessment": "femgen.study.assessment",
    "Buckling": "femgen.results.buckling",
    "Case": "femgen.case",
    "CaseError": "femgen.errors",
    "Design": "femgen.rules.applying",
    "FemgenError": "femgen.errors",
    "InputError": "femgen.errors",
    "Model": "femgen.model",
    "Result": "femgen.results.result",
    "SolverError": "femgen.errors",
    "SolverUnavailable": "femgen.errors",
    "Validation": "femgen.verification.validation.comparison",
    "assess": "femgen.study.assessment",
    "buckle": "femgen.analysis.running",
    "build": "femgen.analysis.building",
    "check_solver": "femgen.verification.conformance",
    "compare": "femgen.analysis.comparison",
    "describe": "femgen.members.description",
    "design": "femgen.rules.applying",
    "draw": "femgen.report.draw",
    "init": "femgen.case.starters",
    "load": "femgen.case",
    "read": "femgen.analysis.decks",
    "run": "femgen.analysis.running",
    "schema": "femgen.case.json_schema",
    "solvers": "femgen.analysis.installed",
    "study": "femgen.study",
    "validate": "femgen.verification.validation.campaign",
    "write": "femgen.analysis.decks",
}


def _as_html(subject: Any) -> str:
    from femgen.report.notebook import html_of

    return html_of(subject)


_display.as_html = _as_html

if TYPE_CHECKING:
    # Type checkers and editors do not run the code below, so they get each name here.
    from femgen import study as study
    from femgen.analysis.building import build as build
    from femgen.analysis.comparison import compare as compare
    from femgen.analysis.decks import read as read
    from femgen.analysis.decks import write as write
    from femgen.analysis.installed import solvers as solvers
    from femgen.analysis.running import buckle as buckle
    from femgen.analysis.running import run as run
    from femgen.case import Case as Case
    from femgen.case import load as load
    from femgen.case.json_schema import schema as schema
    from femgen.case.starters import init as init
    from femgen.errors import CaseError as CaseError
    from femgen.errors import FemgenError as FemgenError
    from femgen.errors import InputError as InputError
    from femgen.errors import SolverError as SolverError
    from femgen.errors import SolverUnavailable as SolverUnavailable
    from femgen.members.description import describe as describe
    from femgen.model import Model as Model
    from femgen.report.draw import draw as draw
    from femgen.results.buckling import Buckling as Buckling
    from femgen.results.result import Result as Result
    from femgen.rules.applying import Design as Design
    from femgen.rules.applying import design as design
    from femgen.study.assessment import Assessment as Assessment
    from femgen.study.assessment import assess as assess
    from femgen.verification.conformance import check_solver as check_solver
    from femgen.verification.validation.campaign import validate as validate
    from femgen.verification.validation.comparison import Validation as Validation
else:
    __all__ = ["__version__", *_HOMES]

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'femgen' has no attribute {name!r}")
        home = import_module(_HOMES[name])
        return home if name == "study" else getattr(home, name)

    def __dir__() -> list[str]:
        return sorted(__all__)
