"""Units, as factors to N, mm, MPa, degrees and seconds.

The usual ones are tabulated, in any letter case: pint takes as long to start as `describe` takes to
run, and to pint `Mm` is a megametre. It is asked about the others.
"""

import math
import re
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import cache, lru_cache
from itertools import product
from typing import Any, NamedTuple

_INCH, _POUND, _KILOPOND = Fraction("25.4"), Fraction("4.4482216152605"), Fraction("9.80665")
_RADIAN = 180 / Fraction(math.pi)


def _table(factors: Mapping[str, Any]) -> dict[str, Fraction]:
    return {name: Fraction(factor) for names, factor in factors.items() for name in names.split()}


def _metric(prefix: str) -> str:
    return " ".join(f"{prefix}met{end}" for end in ("re", "res", "er", "ers"))


_LENGTHS = _table(
    {
        f"mm {_metric('milli')}": 1,
        f"cm {_metric('centi')}": 10,
        f"m {_metric('')}": 1000,
        "in inch inches \" ''": _INCH,
        "ft foot feet '": 12 * _INCH,
    }
)
_SYMBOLS = ("mm", "cm", "m", "in", "inch", "ft")
_FORCES = _table(
    {"n": 1, "dan": 10, "kn": 1000, "mn": 10**6, "kg kgf kp": _KILOPOND}
    | {"lb lbs lbf": _POUND, "k kip kips": 1000 * _POUND}
)
_ANGLES = _table({"deg degree degrees \xb0": 1, "rad radian radians": _RADIAN})
_TIMES = _table(
    {"s sec secs second seconds": 1, "min mins minute minutes": 60}
    | {"h hr hrs hour hours": 3600, "d day days": 86400}
)
_SHARES = _table({"%": Fraction(1, 100), "\u2030": Fraction(1, 1000)})


@cache
def _stresses() -> dict[str, Fraction]:
    factors = _table(
        {"pa": Fraction(1, 10**6), "kpa": Fraction(1, 1000), "mpa": 1, "gpa": 1000}
        | {"psi": _POUND / _INCH**2, "ksi": 1000 * _POUND / _INCH**2}
    )
    for force, length in product(_FORCES, _SYMBOLS):
        spellings = (f"{force}/{length}2", f"{force}/sq{length}", f"{force}{length}-2")
        factors |= dict.fromkeys(spellings, _FORCES[force] / _LENGTHS[length] ** 2)
    return factors


@cache
def _moments() -> dict[str, Fraction]:
    factors: dict[str, Fraction] = {}
    for force, length in product(_FORCES, _SYMBOLS):
        spellings = [force + length]
        if not length.endswith("m"):  # As in ft-kip. Without its space, mm N would be m MN.
            spellings.append(length + force)
        factors |= dict.fromkeys(spellings, _FORCES[force] * _LENGTHS[length])
    return factors


@cache
def _stiffnesses() -> dict[str, Fraction]:
    return {
        f"{name}/{angle}": moment * _RADIAN / _ANGLES[angle]
        for (name, moment), angle in product(_moments().items(), _ANGLES)
    }


class Kind(NamedTuple):
    """A kind of quantity."""

    noun: str
    unit: str
    """That of a bare number."""
    examples: str
    factors: Callable[[], Mapping[str, Fraction]]
    in_pint: str = ""
    either: "tuple[Kind, ...]" = ()
    """The kinds that it may be given as, if it has no units of its own."""

    def of_unit(self, unit: str) -> "Kind":
        """The one of `either` that has this unit, or else the last."""
        kinds = self.either or (self,)
        return next((kind for kind in kinds if tabulated(unit, kind)), kinds[-1])


NUMBER = Kind("a number", "", "0.5", lambda: _SHARES)
LENGTH = Kind("a length", "mm", "250, 5 m or 3/8 in", lambda: _LENGTHS, "mm")
STRESS = Kind("a stress", "MPa", "355, 50 ksi or 200 GPa", _stresses, "MPa")
ANGLE = Kind("an angle", "degrees", "45 or 0.8 rad", lambda: _ANGLES)
TIME = Kind("a time", "s", "600, 90 min or 2 h", lambda: _TIMES, "s")
STIFFNESS = Kind("a stiffness", "N mm/rad", "5000 kN m/rad", _stiffnesses, "N*mm/rad")
FORCE = Kind("a force", "N", "3000 kN or 650 kips", lambda: _FORCES, "N")
MOMENT = Kind("a moment", "N mm", "120 kN m or 90 kip ft", _moments, "N*mm")
KINDS = (NUMBER, LENGTH, STRESS, ANGLE, TIME, STIFFNESS, FORCE, MOMENT)

_DECORATION = re.compile(r"[ .*^()]|-(?!2)")
# pint evaluates arithmetic, so it gets nothing but names, each with one small power.
_FOR_PINT = re.compile(r"[^\W\d]+(\^?[1-4])?([ */][^\W\d]+(\^?[1-4])?){0,4}")


def tabulated(unit: str, kind: Kind) -> Fraction | None:
    """The factor of a usual unit of that kind."""
    return kind.factors().get(_DECORATION.sub("", unit.lower().replace(" per ", "/")))


def factor(unit: str, kind: Kind) -> Fraction:
    """From `unit` to the bare unit of that kind. Raises `ValueError`."""
    if known := tabulated(unit, kind):
        return known
    if other := next((other for other in KINDS if tabulated(unit, other)), None):
        raise ValueError(f"{unit} is the unit of {other.noun}")
    if re.search(r"\b(tons?|tsi|tonf)\b", unit.lower()):
        raise ValueError("a ton may be long, short or metric (1 long ton/in2 is 15.444 MPa)")
    if kind.in_pint and _FOR_PINT.fullmatch(unit) and (rare := _from_pint(unit, kind.in_pint)):
        return rare
    raise ValueError(f"{unit!r} is not a unit of {kind.noun}")


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


@lru_cache(maxsize=256)
def _from_pint(unit: str, target: str) -> Fraction | None:
    try:
        one = _registry().Quantity(1.0, re.sub(r"\^?(\d)", r"**\1", unit))
        return Fraction(f"{one.to(target).magnitude:.15g}")
    except Exception:  # pint's parser raises a dozen kinds, few of them its own.
        return None
