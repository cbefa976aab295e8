"""All the rules that apply to a case, side by side."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from femgen.case import Case, CaseSource, load
from femgen.case.schema import EndConditions
from femgen.display import Displayed
from femgen.errors import CaseError
from femgen.members import member_of, warnings_of
from femgen.rules.calculation import Check, Quantity, Refusal
from femgen.rules.inputs import with_ignored_inputs


@dataclass(frozen=True)
class Design(Displayed):
    """Nominal resistances and connector shears; each of `checks` holds its working."""

    name: str
    squash_load_kN: float
    checks: tuple[Check, ...]
    remarks: tuple[str, ...] = ()
    """Warnings that concern every rule."""
    not_applied: dict[str, str] = field(default_factory=dict)
    """For each rule that cannot judge this member, why not."""

    @property
    def resistance_kN(self) -> dict[str, float]:
        return {check.key: check.nominal_kN for check in self.of("resistance")}

    @property
    def shear_kN(self) -> dict[str, float]:
        return {check.key: check.nominal_kN for check in self.of("shear")}

    @property
    def ignored_inputs(self) -> dict[str, list[str]]:
        """For each input that may bear on strength, the rules that do not account for it."""
        rules: dict[str, dict[str, None]] = {}
        for check in self.checks:
            for key in check.ignores:
                rules.setdefault(key, {})[check.key] = None
        return {key: list(own) for key, own in rules.items()}

    @property
    def warnings(self) -> list[str]:
        """Each once, after the rules that give it."""
        keys: dict[str, dict[str, None]] = {}
        for check in self.checks:
            for text in check.warnings:
                keys.setdefault(text, {})[check.key] = None
        for key, reason in self.not_applied.items():
            keys.setdefault(f"Not applied: {reason}", {})[key] = None
        return [*self.remarks, *(f"{', '.join(keys[text])}: {text}" for text in keys)]

    def of(self, quantity: Quantity) -> list[Check]:
        return [check for check in self.checks if check.quantity == quantity]

    def check(self, key: str, quantity: Quantity = "resistance") -> Check:
        return {check.key: check for check in self.of(quantity)}[key]

    def to_dict(self) -> dict[str, Any]:
        """What `femgen design --json` prints."""
        return {
            "name": self.name,
            "squash_load_kN": self.squash_load_kN,
            "resistance_kN": self.resistance_kN,
            "shear_kN": self.shear_kN,
            **{key: value for check in self.checks for key, value in check.figures.items()},
            "ignored_inputs": self.ignored_inputs,
            "warnings": self.warnings,
            "checks": [check.to_dict() for check in self.checks],
        }


def design(case: CaseSource) -> Design:
    """The member's nominal resistance and connector shear by every design rule that applies."""
    case = load(case)
    member = member_of(case)
    found = _checks(case)
    checks = with_ignored_inputs(case, [own for own in found if isinstance(own, Check)])
    refused = {own.key: own.reason for own in found if isinstance(own, Refusal)}
    remarks = (*warnings_of(case, member), *_of_supports(case.supports))
    return Design(case.name, member.section.squash_load / 1e3, tuple(checks), remarks, refused)


def has_rules(case: Case) -> bool:
    return find_spec(f"femgen.rules.{case.member.type.replace('-', '_')}") is not None


def _checks(case: Case) -> list[Check | Refusal]:
    """Those of the file in this package that has the name of the member's type."""
    name = case.member.type.replace("-", "_")
    if not has_rules(case):
        raise CaseError(
            f"member.type: femgen has no design rule for a {case.member.type} member."
            " `femgen run` gives its capacity."
        )
    checks: list[Check | Refusal] = import_module(f"femgen.rules.{name}").checks(case)
    return checks


def _of_supports(supports: EndConditions) -> Iterator[str]:
    ends = (supports.bottom, supports.top)
    if any(math.isinf(end.restraint(plane)) for end in ends for plane in "xy"):
        yield (
            "A fixed end counts as perfectly rigid, with K = 0.5 for two and 0.7 for one (bs-5950:"
            " 0.7 and 0.85). Real joints give way; for those, set the stiffness of a spring."
        )
