"""The outcome of a linear buckling analysis."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from femgen.case import Case
from femgen.display import Displayed
from femgen.model import Floats, Model


@dataclass(frozen=True)
class Buckling(Displayed):
    """Critical loads of the perfect member, ascending, and the name of each mode."""

    case: Case = field(repr=False)
    solver_version: str
    critical_loads_kN: list[float]
    modes: list[str]
    seconds: float
    warnings: list[str]
    notes: list[str]
    model: Model = field(repr=False)
    shapes: Floats | None = field(repr=False)
    """(modes, nodes, 3), each scaled to a largest displacement of 1."""
    folder: Path | None = None

    def to_dict(self) -> dict[str, Any]:
        """What `femgen buckle --json` prints."""
        return {
            "name": self.case.name,
            "solver": self.case.solver,
            "critical_loads_kN": self.critical_loads_kN,
            "modes": self.modes,
            "elements": len(self.model.shells.nodes),
            "seconds": self.seconds,
            "warnings": self.warnings,
            "notes": self.notes,
            "folder": self.folder and str(self.folder),
        }
