"""The inputs of a case that a rule accounts for, and the warning for each that it ignores.

A rule names its inputs one by one, never a whole block. So a key that is new to the case warns
until a rule takes it up.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from pydantic import BaseModel

from femgen.case import Case
from femgen.case.base import PartSteel
from femgen.case.imperfections import WAVES
from femgen.rules.calculation import Check

Keys = frozenset[str]


def keys(block: str, names: str) -> Keys:
    """The dotted keys of those names, which spaces separate, in a block."""
    return frozenset(f"{block}.{name}" for name in names.split())


def steel_of(part: str) -> Keys:
    # Every case must give fu, and no rule goes beyond yield: leaving it out is part of the rule.
    return keys(f"{part}.steel" if part else "steel", "fy fu E")


def at_both_ends(names: str) -> Keys:
    return keys("supports.bottom", names) | keys("supports.top", names)


def rolled(part: str) -> Keys:
    return keys(part, "h b tw tf r slope r_toe") | steel_of(part)


MEMBER = keys("member", "type length slenderness") | steel_of("")
POISSON = keys("steel", "nu")
RESTRAINTS = at_both_ends("ez rotation rotation_in_plane rotation_out_of_plane")
RESTRAINTS |= keys("supports", "brace")
"""What an elastic effective length takes in."""

_NUMERICAL = ("name", "mesh", "solver", "analysis")
_OWN_IMPERFECTIONS = (
    ": a rule presumes imperfections of its own, and overestimates a column with worse ones."
    " `femgen run` counts it."
)
_ECCENTRIC = (
    ": the eccentric load counts as concentric, which overestimates the column and underestimates"
    " the shear in its connectors. `femgen run` counts it."
)
_CONSEQUENCES = {
    **dict.fromkeys(keys("imperfections", "modes residual_stress"), _OWN_IMPERFECTIONS),
    **dict.fromkeys(keys("imperfections", " ".join(WAVES)), _OWN_IMPERFECTIONS),
    **dict.fromkeys(at_both_ends("ex ey"), _ECCENTRIC),
    "imperfections.direction": ": a rule gives its lowest mode, whichever way the bow lies.",
}


def with_ignored_inputs(case: Case, checks: Sequence[Check]) -> list[Check]:
    """The checks, each with the inputs that it ignores and a warning for every one."""
    declared = frozenset().union(*(check.accounts_for for check in checks))
    given = given_inputs(case, declared)
    found = []
    for check in checks:
        ignores = tuple(key for key in given if key not in check.accounts_for)
        warnings = [f"{key} is ignored{_CONSEQUENCES.get(key, '.')}" for key in ignores]
        found.append(replace(check, ignores=ignores, warnings=(*warnings, *check.warnings)))
    return found


def given_inputs(case: Case, declared: Keys) -> list[str]:
    """The keys that may bear on strength and differ from their defaults.

    An optional block of which nothing is `declared` counts as one input. Values decide, not what
    was typed, since a stored case spells out its defaults.
    """
    fields = type(case).model_fields
    # The default imperfections depend on the member.
    plain = type(case)(**{key: value for key, value in case if fields[key].is_required()})

    def inputs(key: str, value: Any, default: Any) -> Iterator[str]:
        if value == default:
            return
        if isinstance(value, PartSteel):
            default = value.model_copy(update=dict(case.steel))
        if not isinstance(value, BaseModel) or (
            default is None and not any(own.startswith(f"{key}.") for own in declared)
        ):
            yield key
            return
        for name, field in type(value).model_fields.items():
            if (own := getattr(value, name)) is None and field.default is None:
                continue
            usual = field.get_default(call_default_factory=True)
            if isinstance(default, type(value)):
                usual = getattr(default, name)
            yield from inputs(f"{key}.{name}", own, usual)

    given = [
        found
        for key, value in case
        if key not in _NUMERICAL
        for found in inputs(key, value, ... if fields[key].is_required() else getattr(plain, key))
    ]
    return [key for key in given if not _is_absent_by_default(key, case, plain)]


def _is_absent_by_default(key: str, case: Case, plain: Case) -> bool:
    """Beside scaled modes every wave defaults to 0, and 0 is the same in any unit."""
    block, _, wave = key.partition(".")
    if block != "imperfections" or wave not in WAVES:
        return False
    given, usual = (getattr(own.imperfections, wave) for own in (case, plain))
    return not given.value and bool(case.imperfections.modes or not usual.value)
