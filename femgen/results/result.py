"""The outcome of a GMNIA, the same for every solver."""

from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from femgen.case import Case
from femgen.display import Displayed
from femgen.model import Model
from femgen.results.convergence import Convergence
from femgen.results.peak import Status
from femgen.solver import Solution


@dataclass(frozen=True)
class Result(Displayed):
    """`capacity_kN` is the answer. `status` says whether the path also showed a peak."""

    name: str
    solver: str
    status: Status
    peak_load_kN: float | None
    """The collapse; None unless `status` is `peak`."""
    highest_load_kN: float
    squash_load_kN: float
    end_shear_kN: float | None
    """The larger end's resultant, at the peak."""
    end_shear_x_kN: float | None
    """The larger end's part in the plane of the lacing."""
    lacing_force_kN: float | None
    """Of the most loaded bar at the peak, tension positive."""
    bifurcation_load_kN: float | None
    failure: str | None
    bow_direction: str | None
    """The planes in which the member was bowed: `x`, `y` or `x and y`."""
    elements: int
    seconds: float
    warnings: list[str]
    notes: list[str]
    interrupted: bool
    solver_version: str
    case: Case = field(repr=False)
    model: Model = field(repr=False)
    solution: Solution = field(repr=False)
    folder: Path | None = None
    convergence: Convergence | None = None
    capacity_kN: float | None = None
    """The least axial force at which any limit is reached; None if none was."""
    governed_by: str | None = None
    """That limit: `peak`, `strain` or `bifurcation`."""
    limits_kN: dict[str, float] = field(default_factory=dict)
    first_peak_kN: float | None = None
    """An earlier limit point from which the path recovered."""
    first_yield_kN: float | None = None
    mesh_error_kN: float | None = None
    """An estimate of the capacity's distance from the converged one, either way."""
    shear_envelope_kN: float | None = None
    """The largest shear in the lacing's plane, anywhere and over every bow that was tried."""
    rivet_shear_kN: float | None = None
    """The largest force on one rivet of the lacing, likewise."""
    senses: dict[str, int] = field(default_factory=dict)
    """Of each imperfection: 1 as the case gives it (with a plus, if unsigned), -1 reversed."""
    trials: int = 0
    """How many trial runs chose them."""

    def to_dict(self) -> dict[str, Any]:
        """What `femgen run --json` prints."""
        data = dict.fromkeys(("name", "solver", "status", "capacity_kN", "governed_by"))
        data |= {k: v for k, v in vars(self).items() if k not in ("case", "model", "solution")}
        if convergence := data.pop("convergence"):
            data["convergence"] = asdict(convergence)
        return data | {
            "statistics": dict(self.solution.statistics),
            "folder": self.folder and str(self.folder),
        }
