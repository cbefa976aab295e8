"""What the built-in solver's trial runs found out about a member, for judging any solver's path."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Any, Self


@dataclass(frozen=True)
class Trials:
    """In N and mm. Plain values, so that a deck can carry them."""

    count: int = 0
    senses: dict[str, int] = field(default_factory=dict)
    """Of each imperfection, in the weakest combination. The next five are of its path."""
    capacity: float | None = None
    first_peak: float | None = None
    bifurcation: float | None = None
    first_yield: float | None = None
    strain_shortening: float | None = None
    """The shortening at which it reached the strain limit."""
    shear: float | None = None
    """The largest under any other bow; likewise the next."""
    rivet_force: float | None = None
    warnings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @classmethod
    def of(cls, facts: Mapping[str, Any]) -> Self:
        """From a deck of any release, which may know more or less."""
        return cls(**{own.name: facts[own.name] for own in fields(cls) if own.name in facts})
