"""A number with its unit, as people write it: `5 m`, `3/8 in`, `16 ft 5 in`."""

import contextlib
import math
import numbers
import re
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any

from femgen.reading import units
from femgen.reading.numerals import leading_number, plain
from femgen.reading.text import shown
from femgen.reading.units import LENGTH, Kind

_FEET = re.compile(r"(?:'(?!')|ft\.?|feet|foot) ?-? ?(?=\d)", re.IGNORECASE)
_GLUED = re.compile(r"(\d+)([1-9])/(\d+)")


@dataclass(frozen=True)
class Measured:
    """Marks a type with what it takes, for the reference and the JSON Schema."""

    kind: Kind


def measure(value: Any, kind: Kind) -> tuple[float, bool]:
    """The value in the bare unit of its kind, and whether it came with a unit of its own."""
    if isinstance(value, str):
        number, has_unit = _from_text(value, kind)
    elif isinstance(value, float | numbers.Real | Decimal) and not isinstance(value, bool):
        number, has_unit = value, False
    elif hasattr(value, "magnitude") and hasattr(value, "units"):
        return measure(f"{value.magnitude} {value.units:~C}", kind)
    else:
        raise ValueError(_expected(kind, value))
    with contextlib.suppress(OverflowError):
        if math.isfinite(number):
            return float(number), has_unit
    raise ValueError(_expected(kind, value))


def quantity(value: Any, kind: Kind) -> float:
    """A bare number, which is in the unit of its kind already, or text with a unit."""
    return measure(value, kind)[0]


def _expected(kind: Kind, value: Any, reason: object = "") -> str:
    found = f"expected {kind.noun}, such as {kind.examples}, but found {shown(value)}"
    return f"{found}: {reason}" if reason else found


def _from_text(text: str, kind: Kind) -> tuple[Any, bool]:
    numeral = leading_number(plain(text))
    if numeral is None:
        raise ValueError(_expected(kind, text))
    value, unit, is_fraction = numeral
    if is_fraction and value > 1 and (glued := _GLUED.match(plain(text))):
        whole, top, bottom = glued.groups()
        if int(top) < int(bottom):
            raise ValueError(
                f"{glued[0]} may be {whole} {top}/{bottom} without its space; write that, or"
                f" {float(value):g}"
            )
    if not unit:
        if is_fraction and kind is LENGTH:
            raise ValueError(f"a fraction needs its unit; write {plain(text)} in, if it is inches")
        return value, False
    if kind is LENGTH and (feet := _FEET.match(unit)):
        return _feet_and_inches(text, value, unit[feet.end() :]), True
    if unit[0].isdecimal() or unit[0] in "+-*/:.,^":
        raise ValueError(_expected(kind, text))
    try:
        return value * units.factor(unit, kind), True
    except ValueError as reason:
        raise ValueError(_expected(kind, text, reason)) from None


def _feet_and_inches(text: str, feet: Fraction, rest: str) -> Fraction:
    inch, inches = units.factor("in", LENGTH), leading_number(rest)
    if not inches or inches.value >= 12 or units.tabulated(inches.rest or "in", LENGTH) != inch:
        raise ValueError(_expected(LENGTH, text, "feet and inches are written 16 ft 5 in"))
    return (abs(feet) * 12 + inches.value) * inch * (-1 if plain(text).startswith("-") else 1)
