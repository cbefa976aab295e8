"""What a solver is: the protocol, and the data that crosses it. Public, for plug-ins."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, Protocol, runtime_checkable

from femgen.model import Floats, Model


@dataclass(frozen=True)
class Availability:
    ready: bool
    version: str = ""
    note: str = ""
    """How to get the solver if it is missing, or a caveat."""


@dataclass(frozen=True)
class Job:
    """How to run one analysis."""

    folder: Path
    """Empty, and the solver's own."""
    progress: Callable[[int, float], None] = lambda step, load: None
    """Call with each converged step and its load in N."""
    notify: Callable[[str], None] = lambda message: None
    """Call with anything the user should hear at once, such as the reason for a wait."""
    threads: int = 1
    step: float = 1.0
    """Scales the solver's own step sizes."""
    max_steps: int = 200
    time_limit: float | None = None
    """In seconds."""
    options: Mapping[str, Any] = field(default_factory=dict)
    """The case's `analysis.options.<solver name>`."""
    case_text: str = ""
    """The resolved case as YAML, for a deck to carry whole: its comments may hold the model."""
    collapse_above: float = 0.0
    """A peak above this load in N is known to be the collapse. A lower one may be a dip."""
    ceiling: float = math.inf
    """A load in N beyond which the path is of no interest."""
    strain_limit: float = math.inf
    """What `LoadPath.strain` will be held against."""
    until: frozenset[str] = frozenset()
    """Limits at which a solver may stop short of the peak: `strain`, `bifurcation`."""


@dataclass(frozen=True)
class LoadPath:
    """Converged points in the order reached, from the unloaded state on. N, mm and radians."""

    load: Floats
    """Compression positive."""
    shortening: Floats
    """From pin to pin."""
    deflection: Floats | None = None
    """(points, 2): mean ux and uy of the set `middle`."""
    end_rotation: Floats | None = None
    """(points, 2, 2): rx and ry of the bottom and of the top reference node."""
    end_reaction: Floats | None = None
    """(points, 2, 2): the support's force on the member in x and y, at the bottom and the top."""
    control: Floats | None = None
    """What the solver stepped (an arc length); by default, the shortening travelled."""
    strain: Floats | None = None
    """The largest plastic membrane strain, averaged over a gauge as long as the chord is deep."""
    utilisation: Floats | None = None
    """The chords' highest stress over their yield stress, as if they had stayed elastic."""


@dataclass(frozen=True)
class Fields:
    """The state at the highest load, on the model's own nodes and shells."""

    displacement: Floats
    """(nodes, 3)."""
    axial_stress: Floats | None = None
    """Of each shell: the mean normal stress along its wall's axis."""
    von_mises: Floats | None = None
    """Of each shell: the highest."""
    plastic_strain: Floats | None = None
    """Of each shell: the highest equivalent plastic strain."""


@dataclass(frozen=True)
class Solution:
    """What a solver found. Whether that is a capacity is for `femgen.results.peak` to say."""

    path: LoadPath
    fields: Fields | None = None
    stop: str = ""
    """Why the solver stopped, as a clause for the user: 'the time limit of 60 s was reached'."""
    interrupted: bool = False
    """Set on Ctrl-C, which a solver catches in order to return the path so far."""
    bifurcation: float | None = None
    """The load in N at which the path turned unstable while the load still rose."""
    notes: tuple[str, ...] = ()
    """Substitutions made for features that the solver lacks."""
    warnings: tuple[str, ...] = ()
    statistics: Mapping[str, float] = field(default_factory=dict)
    critical_mode: Floats | None = None
    """(nodes, 3): the shape in which the path turned unstable at `bifurcation`."""


@dataclass(frozen=True)
class Modes:
    """Linear buckling: positive critical loads in N, ascending."""

    loads: Floats
    shapes: Floats | None = None
    """(modes, nodes, 3)."""
    notes: tuple[str, ...] = ()


class Solver(Protocol):
    """A class with these methods, registered under the entry-point group `femgen.solvers`.

    It may also have `prepare(notify)`, which is called once before many runs start in parallel,
    and `element_order = 2` if it puts quadratic elements on the shells, which may then be longer.
    """

    def availability(self) -> Availability:
        """Whether it can run on this machine."""

    def refusals(self, model: Model) -> list[str]:
        """What it cannot represent of this model; empty if it can run it."""

    def trace(self, model: Model, job: Job) -> Solution:
        """Follow the load path until `femgen.results.peak.is_enough`, or as far as it can."""

    def buckle(self, model: Model, modes: int, job: Job) -> Modes:
        """The lowest critical loads. Raises `SolverError` if it finds none."""


@runtime_checkable
class DeckSolver(Protocol):
    """A solver whose input can be written, and whose output read, without running it.

    A `folder` may also be the deck itself. With a method `version_used(folder)`, the solver can
    say which release of its program wrote the output. `read` is given the model that the deck was
    written from, which travels in the comments of `job.case_text`.
    """

    def write(self, model: Model, file: Path, analysis: Literal["run", "buckle"], job: Job) -> None:
        """Write the deck, with `job.case_text` in it."""

    def case_text(self, folder: Path) -> str:
        """The case that the deck in this folder was written from."""

    def read(self, model: Model, folder: Path) -> Solution:
        """The solution that a run of that deck left in the folder."""
