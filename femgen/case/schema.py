"""The top level of a case file."""

import json
from typing import Any, ClassVar, Literal, NamedTuple

from pydantic import ConfigDict, Field, PrivateAttr, ValidationInfo, field_validator

from femgen.case.base import Block, Steel
from femgen.case.imperfections import Imperfections
from femgen.case.members import Member
from femgen.case.quantities import Number, Offset, Restraint, Seconds
from femgen.display import Displayed
from femgen.reading.documents import Origin

_LONGEST_NAME = 200
_JOINERS = "\u200c\u200d"  # Persian and Indic words need them.


class End(Block):
    model_config = ConfigDict(title="supports.bottom and supports.top")

    ex: Offset = Field(0.0, description="Offset of the pin from the centroid, in x.")
    ey: Offset = Field(0.0, description="Offset of the pin from the centroid, in y.")
    ez: Offset = Field(0.0, description="From the end section outwards to the pin.")
    rotation: Restraint = Field(0.0, description="pinned, fixed, or a spring's stiffness.")
    rotation_in_plane: Restraint | None = Field(
        None, description="In place of rotation, for deflection in x."
    )
    rotation_out_of_plane: Restraint | None = Field(
        None, description="In place of rotation, for deflection in y."
    )

    def restraint(self, plane: str) -> float:
        """The rotational stiffness that resists a deflection in `x` or in `y`."""
        own = self.rotation_in_plane if plane == "x" else self.rotation_out_of_plane
        return self.rotation if own is None else own


class EndConditions(Block):
    bottom: End = Field(default_factory=End, description="The end at z = 0.")
    top: End = Field(default_factory=End, description="The loaded end.")
    brace: Literal["none", "x", "y"] = Field("none", description="Held that way at mid-height.")


class Density(NamedTuple):
    web_elements: int
    aspect: float


PRESETS = {"draft": Density(6, 1.5), "standard": Density(10, 1.25), "thesis": Density(20, 1.0)}


class Mesh(Block):
    preset: Literal["draft", "standard", "thesis"] = Field("thesis", description="A named density.")
    web_elements: int | None = Field(
        None, ge=2, le=200, description="Elements over the web's depth; overrides the preset."
    )
    aspect: Number | None = Field(
        None, ge=0.25, le=8, description="Length over width of a web element; overrides the preset."
    )
    bar_elements: int | None = Field(
        None,
        ge=4,
        le=200,
        description="Along each lacing bar, rounded up to even; by default 4 to 16, with the mesh.",
    )

    RESETS: ClassVar = {"preset": ("web_elements", "aspect")}

    @property
    def density(self) -> Density:
        preset = PRESETS[self.preset]
        return Density(self.web_elements or preset.web_elements, self.aspect or preset.aspect)


class Analysis(Block):
    step: Number = Field(1.0, ge=0.01, le=4, description="Scales the solver's step sizes.")
    strain_limit: Number = Field(
        0.05,
        ge=0.001,
        le=0.5,
        description="Plastic membrane strain that counts as failure, such as 5 %.",
    )
    max_steps: int = Field(200, ge=1, description="The run stops after this many steps.")
    time_limit: Seconds | None = Field(None, description="The run stops after this long.")
    threads: int | None = Field(None, ge=1, description="By default, the cores that are granted.")
    options: dict[str, dict[str, Any]] = Field(
        default_factory=dict, description="Settings of a solver, under its name."
    )

    @field_validator("options")
    @classmethod
    def _can_be_stored(cls, options: dict[str, Any]) -> dict[str, Any]:
        try:
            stored = json.loads(json.dumps(options, allow_nan=False))
        except (TypeError, ValueError):
            raise ValueError("expected only finite numbers, text, lists and blocks") from None
        if len(folded := {name.lower(): own for name, own in stored.items()}) < len(stored):
            raise ValueError("a solver is given twice, in two spellings; keep one")
        return folded


def as_name(text: str) -> str:
    """On one line and without control characters, so that a name is never more than text."""
    printable = "".join(c if c.isprintable() or c in _JOINERS else " " for c in text)
    return " ".join(printable.split())[:_LONGEST_NAME].strip() or "column"


class Case(Block, Displayed):
    """One column. `femgen.load` makes it from a file or a mapping."""

    name: str = Field(
        "column", min_length=1, max_length=_LONGEST_NAME, description="By default, the file's stem."
    )
    member: Member = Field(description="Its type and dimensions.")
    steel: Steel = Field(description="Of every part that has none of its own.")
    supports: EndConditions = Field(
        default_factory=EndConditions, description="By default, a pin at each end's centroid."
    )
    imperfections: Imperfections = Field(
        default_factory=Imperfections,
        validate_default=True,
        description="Each is a ratio (L/1000), a length (4 mm) or 0. A sign fixes its sense.",
    )
    isolate: Literal["local", "chord", "member", "chord+member"] | None = Field(
        None, description="A constrained model of a laced member that can buckle only in that way."
    )
    mesh: Mesh = Field(default_factory=Mesh, description="How fine the shells are.")
    solver: str = Field("builtin", description="One of those that `femgen solvers` lists.")
    analysis: Analysis = Field(
        default_factory=Analysis, description="Steps, limits and a solver's own settings."
    )

    @field_validator("isolate")
    @classmethod
    def _isolates_laced(cls, given: str | None, info: ValidationInfo) -> str | None:
        if given and "member" in info.data and info.data["member"].type != "laced":
            raise ValueError("only a laced member has constrained models; remove isolate")
        return given

    _origin: Origin = PrivateAttr(default_factory=Origin)

    @field_validator("name")
    @classmethod
    def _is_one_line(cls, name: str) -> str:
        return as_name(name)

    @field_validator("solver")
    @classmethod
    def _is_lower_case(cls, solver: str) -> str:
        return solver.strip().lower()

    @field_validator("imperfections")
    @classmethod
    def _suit_the_member(cls, given: Imperfections, info: ValidationInfo) -> Imperfections:
        member = info.data.get("member")
        return given.suited_to(member.type, member.suited) if member else given
