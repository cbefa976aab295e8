"""How a rule reports: a calculation sheet that an engineer can check line by line."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass, field, replace
from typing import Any, Literal

Quantity = Literal["resistance", "shear"]

# Rules calculate in N and mm; a sheet shows forces and moments as engineers read them.
_SHOWN = {"N": ("kN", 1e-3), "N mm": ("kN m", 1e-6)}


@dataclass(frozen=True)
class Step:
    """One intermediate value, with the clause or equation that gives it."""

    symbol: str
    value: float
    unit: str
    meaning: str
    source: str


@dataclass(frozen=True)
class Check:
    """What one rule gives: a nominal resistance of the member, or a shear for its connectors."""

    key: str
    title: str
    quantity: Quantity
    nominal_kN: float
    governs: str
    factors: dict[str, float]
    """The rule's own `phi` or `gamma_M1`. They are not in `nominal_kN`."""
    factored_kN: float | None
    parts_kN: dict[str, float]
    """The resistance in each mode, or the bar's force and resistance under a shear."""
    steps: tuple[Step, ...]
    warnings: tuple[str, ...]
    figures: dict[str, Any] = field(default_factory=dict)
    """Further results, such as an interaction ratio. Each key names its unit."""
    accounts_for: frozenset[str] = field(default=frozenset(), repr=False)
    """The dotted keys of a case that the rule calculates with, or holds against its limits."""
    ignores: tuple[str, ...] = ()
    """Every other input that this case gives and that may bear on its strength."""

    def __getitem__(self, symbol: str) -> float:
        """The value of the step with this symbol, in the unit that it shows."""
        return {step.symbol: step.value for step in self.steps}[symbol]

    def to_dict(self) -> dict[str, Any]:
        data = asdict(self)
        del data["accounts_for"]
        return data | {key: list(data[key]) for key in ("steps", "warnings", "ignores")}


@dataclass(frozen=True)
class Refusal:
    """A rule that cannot judge a member."""

    key: str
    reason: str


def warned(check: Check, warnings: Iterable[str]) -> Check:
    return replace(check, warnings=(*check.warnings, *warnings))


class Calculation:
    """Collects a rule's steps and warnings. `title` names the document and its edition.

    Any input of the case that is not in `accounts_for` brings a warning: see `inputs.py`.
    """

    def __init__(self, key: str, title: str, accounts_for: frozenset[str]) -> None:
        self.key, self.title, self.accounts_for = key, title, accounts_for
        self._steps: list[Step] = []
        self._warnings: list[str] = []
        self.figures: dict[str, Any] = {}

    def step(self, symbol: str, value: float, unit: str, meaning: str, source: str = "") -> float:
        """Write a value down and hand it back. Units are N, N mm, mm, mm2, mm4, MPa, deg or ''."""
        shown, scale = _SHOWN.get(unit, (unit, 1.0))
        self._steps.append(Step(symbol, float(value) * scale, shown, meaning, source))
        return value

    def draft(self) -> "Calculation":
        """A blank sheet of the same rule, for working that is not shown."""
        return Calculation(self.key, self.title, self.accounts_for)

    def warn(self, text: str) -> None:
        if text not in self._warnings:
            self._warnings.append(text)

    def calibrated(self, what: str, value: float, low: float, high: float) -> None:
        """Warn if a value lies outside the range that the rule was fitted to, as printed."""
        if not low <= float(f"{value:.3g}") <= high:
            self.warn(f"{what} is {value:.3g}, outside the rule's range of {low:g} to {high:g}.")

    def resistance(
        self,
        modes: dict[str, float],
        *,
        phi: float | None = None,
        gamma: float | None = None,
    ) -> Check:
        """The lowest of the nominal resistances, in N, that `modes` names."""
        governs = min(modes, key=modes.__getitem__)
        factors = {name: f for name, f in (("phi", phi), ("gamma_M1", gamma)) if f is not None}
        factored = modes[governs] * (phi or 1.0) / (gamma or 1.0) if factors else None
        return self._check("resistance", modes[governs], governs, factors, factored, modes)

    def shear(self, shear: float, parts: dict[str, float] | None = None) -> Check:
        """The shear in N that the lacing or battens of both faces carry together."""
        return self._check("shear", shear, "", {}, None, parts or {})

    def _check(
        self,
        quantity: Quantity,
        nominal: float,
        governs: str,
        factors: dict[str, float],
        factored: float | None,
        parts: dict[str, float],
    ) -> Check:
        return Check(
            key=self.key,
            title=self.title,
            quantity=quantity,
            nominal_kN=float(nominal) / 1e3,
            governs=governs,
            factors=factors,
            factored_kN=None if factored is None else float(factored) / 1e3,
            parts_kN={name: float(force) / 1e3 for name, force in parts.items()},
            steps=tuple(self._steps),
            warnings=tuple(self._warnings),
            figures=self.figures,
            accounts_for=self.accounts_for,
        )
