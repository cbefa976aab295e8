"""The `imperfections` block, whose keys and defaults depend on the member's type."""

from typing import Annotated, Any, Literal, NamedTuple, Self, get_args

from pydantic import BeforeValidator, Field, model_validator

from femgen.case.base import Block
from femgen.case.quantities import Amplitude, Imperfection
from femgen.reading.spelling import fold

ModeName = Literal["local", "chord", "lacing", "flexural-x", "flexural-y", "torsional"]
Pattern = Literal["beyer", "eccs", "welded", "none"]

WAVES = ("local", "member", "chord", "lacing", "twist")
"""The keys that are sine waves."""
MOST_MODES = 200


class Suited(NamedTuple):
    """The imperfections of a member type."""

    waves: tuple[str, ...]
    """Those that the type has by default. Any type may be given a twist."""
    patterns: tuple[Pattern, ...]
    """The default first."""


def _mode(value: Any) -> Any:
    known = {fold(name): name for name in get_args(ModeName)}
    number = int(value) if isinstance(value, str) and value.isdecimal() else value
    number = known.get(fold(number), number)
    if number in get_args(ModeName) or (type(number) is int and 1 <= number <= MOST_MODES):
        return number
    names = ", ".join(get_args(ModeName))
    raise ValueError(f"expected a number from 1 to {MOST_MODES}, or one of {names}")


class ScaledMode(Block):
    mode: Annotated[int | ModeName, BeforeValidator(_mode)] = Field(
        description="Its number in `femgen buckle`, or a name for the lowest of that kind."
    )
    amplitude: Imperfection = Field(
        description="The largest sideways displacement: a length, or a share of the member's."
    )

    @model_validator(mode="after")
    def _is_unambiguous(self) -> Self:
        short = self.mode in ("local", "chord", "lacing")
        if short and self.amplitude.value and not self.amplitude.absolute:
            raise ValueError(
                f"a ratio would be of the member's length; give the amplitude of a {self.mode}"
                " mode as a length, such as 2 mm"
            )
        return self


def _listed(value: Any) -> Any:
    """`{1: L/1000}` is short for `[{mode: 1, amplitude: L/1000}]`."""
    if not isinstance(value, dict):
        return value
    if "mode" in value or "amplitude" in value:
        return [value]
    return [{"mode": mode, "amplitude": amplitude} for mode, amplitude in value.items()]


class Imperfections(Block):
    local: Imperfection = Field(Amplitude(1 / 200), description="Waves of each plate.")
    member: Imperfection = Field(Amplitude(1 / 1000), description="Bow of the whole member.")
    chord: Imperfection = Field(
        Amplitude(1 / 1000), description="Bow between connectors; laced and battened members."
    )
    lacing: Imperfection = Field(Amplitude(1 / 1000), description="Bow of each bar; laced members.")
    twist: Imperfection = Field(
        Amplitude(1 / 1000),
        description="How far a twist moves the outermost point; by default 0 with two chords.",
    )
    modes: Annotated[tuple[ScaledMode, ...], BeforeValidator(_listed)] = Field(
        (), description="Scaled buckling modes; the waves above then default to 0."
    )
    direction: Literal["auto", "x", "y", "both"] = Field(
        "auto",
        description="Of the member's bow; auto takes the one that gives the lower capacity.",
    )
    residual_stress: Pattern = Field(
        "beyer",
        description="The pattern: beyer for channels, eccs for angles, eccs or welded for"
        " I-sections and tees, and welded for a plain cruciform.",
    )

    def suited_to(self, member_type: str, suited: Suited) -> "Imperfections":
        """With that type's defaults. Raises `ValueError` for a value that it cannot use."""
        given = self.model_fields_set
        absent = [key for key in ("chord", "lacing") if key not in suited.waves]
        for key in absent:
            asked = key in given and getattr(self, key).value
            if asked or any(scaled.mode == key for scaled in self.modes):
                raise ValueError(f"a {member_type} member has no {key} imperfection; remove {key}")
        if "residual_stress" in given and self.residual_stress not in (*suited.patterns, "none"):
            raise ValueError(
                f"residual_stress: {self.residual_stress} does not suit a {member_type} member;"
                f" choose {', '.join(suited.patterns)} or none"
            )
        defaults: dict[str, Any] = {"residual_stress": suited.patterns[0]}
        defaults |= {key: Amplitude(0.0) for key in WAVES if self.modes or key not in suited.waves}
        values = dict(self) | {key: value for key, value in defaults.items() if key not in given}
        # What was given stays on record, so that an override of the type gets new defaults.
        return Imperfections.model_construct(given, **values)
