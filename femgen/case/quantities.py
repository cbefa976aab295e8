"""The types of a case's values, which turn what was typed into N, mm, MPa and degrees."""

import math
import re
from dataclasses import dataclass, replace
from functools import partial
from typing import Annotated, Any

from pydantic import BeforeValidator, Field, PlainSerializer, PlainValidator

from femgen.reading import units
from femgen.reading.measures import Measured, quantity
from femgen.reading.numerals import leading_number, plain
from femgen.reading.spelling import fold
from femgen.reading.units import ANGLE, LENGTH, NUMBER, STIFFNESS, TIME, Kind

SHORTEST, LONGEST = 0.1, 1e6
"""Of any dimension, in mm."""
LARGEST_RATIO = 0.1
"""Of an imperfection to the length it spans."""

_SHARE_OF_SPAN = re.compile(r"([-+]?) ?([\d.,]*) ?\*? ?([Ll]?) ?(?:/ ?(\d.*))?")


def _offset(value: Any) -> float:
    length = quantity(value, LENGTH)
    if abs(length) > LONGEST:
        raise ValueError(f"{length:g} mm is over the limit of {LONGEST / 1e3:g} m; check the unit")
    return length


def _dimension(value: Any) -> float:
    length = _offset(value)
    if 0 < length < SHORTEST:
        raise ValueError(
            f"{length:g} mm is below the limit of {SHORTEST} mm. A bare number is in mm;"
            f" if this is in metres, write {length:g} m"
        )
    return length


@dataclass(frozen=True)
class Amplitude:
    """An imperfection: a share of the length it spans or, if `absolute`, millimetres."""

    value: float
    absolute: bool = False
    plus: bool = False
    """Whether it was written with a plus sign."""

    @property
    def signed(self) -> bool:
        """Whether the user chose its sense. Otherwise both are tried."""
        return self.plus or self.value < 0

    def over(self, span: float) -> float:
        """The amplitude in mm of a wave of this span."""
        return self.value if self.absolute else self.value * span

    def __str__(self) -> str:
        sign, size = "-" * (self.value < 0) or "+" * self.plus, abs(self.value)
        if self.absolute:
            return f"{sign}{size!r} mm"
        if size > 1e-9 and 1 / (whole := round(1 / size) or 1) == size:
            return f"{sign}1/{whole}"
        return f"{sign}{size!r}"


_AMPLITUDE = Kind("an imperfection", "", "L/1000, 0.001, 4 mm or 0", dict, either=(NUMBER, LENGTH))


def read_amplitude(value: Any) -> Amplitude:
    """A ratio or a length, of any size."""
    if isinstance(value, Amplitude):
        return value
    amplitude = _size(value)
    plus = isinstance(value, str) and plain(value).startswith("+")
    return replace(amplitude, plus=plus and amplitude.value > 0)


def _size(value: Any) -> Amplitude:
    if isinstance(value, str):
        if fold(value) in ("none", "no", "off"):
            return Amplitude(0.0)
        if (share := _share_of_span(plain(value))) is not None:
            return Amplitude(share)
        numeral = leading_number(plain(value))
        if numeral and numeral.rest:
            kind = _AMPLITUDE.of_unit(numeral.rest)
            either = _AMPLITUDE._replace(factors=kind.factors, in_pint=kind.in_pint)
            return Amplitude(quantity(value, either), absolute=kind is LENGTH)
    elif hasattr(value, "units"):
        return Amplitude(quantity(value, LENGTH), absolute=True)
    return Amplitude(quantity(value, _AMPLITUDE))


def _share_of_span(text: str) -> float | None:
    """`L/1000`, `1/1000`, `3L/1000` or `0.001 L`."""
    found = _SHARE_OF_SPAN.fullmatch(text) if len(text) < 100 else None
    if not found or not (found[3] or (found[2] and found[4])):
        return None
    top, bottom = (leading_number(part or "1", fractions=False) for part in (found[2], found[4]))
    if not top or not bottom or top.rest or bottom.rest or bottom.value < 1e-9:
        return None
    return float(top.value / bottom.value) * (-1 if found[1] == "-" else 1)


def _amplitude(value: Any) -> Amplitude:
    amplitude = read_amplitude(value)
    size = abs(amplitude.value)
    if amplitude.absolute:
        _offset(size)
    elif size >= LARGEST_RATIO:
        ratio = f"L/{size:g}" if size > 1 / LARGEST_RATIO else f"{size:g} %"
        raise ValueError(
            f"a bare number is a share of the length, and {size:g} times the length is no"
            f" imperfection; write {ratio} or {size:g} mm, whichever is meant"
        )
    return amplitude


_RESTRAINT = STIFFNESS._replace(noun="pinned, fixed or a stiffness")
_NAMED_RESTRAINTS = {"pinned": 0.0, "fixed": math.inf}


def _restraint(value: Any) -> float:
    if isinstance(value, str) and fold(value) in _NAMED_RESTRAINTS:
        return _NAMED_RESTRAINTS[fold(value)]
    stiffness = quantity(value, _RESTRAINT)
    if stiffness < 0:
        raise ValueError("expected pinned, fixed or a stiffness of at least 0 N mm/rad")
    return stiffness


def _restraint_text(stiffness: float) -> str | float:
    return {0.0: "pinned", math.inf: "fixed"}.get(stiffness, stiffness)


def _of(kind: Kind) -> BeforeValidator:
    return BeforeValidator(partial(quantity, kind=kind))


Number = Annotated[float, _of(NUMBER), Measured(NUMBER)]
Offset = Annotated[float, BeforeValidator(_offset), Measured(LENGTH)]
Length = Annotated[float, Field(gt=0), BeforeValidator(_dimension), Measured(LENGTH)]
Gap = Annotated[float, Field(ge=0), BeforeValidator(_dimension), Measured(LENGTH)]
Degrees = Annotated[float, _of(ANGLE), Measured(ANGLE)]
Seconds = Annotated[float, Field(gt=0), _of(TIME), Measured(TIME)]
Force = Annotated[float, Field(ge=0), _of(units.FORCE), Measured(units.FORCE)]
Moment = Annotated[float, _of(units.MOMENT), Measured(units.MOMENT)]
Imperfection = Annotated[
    Amplitude, PlainValidator(_amplitude), PlainSerializer(str), Measured(_AMPLITUDE)
]
Restraint = Annotated[
    float, PlainValidator(_restraint), PlainSerializer(_restraint_text), Measured(_RESTRAINT)
]
"""A rotational stiffness in N mm/rad: 0 for `pinned`, infinite for `fixed`."""
