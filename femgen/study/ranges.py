"""Ranges of one key's values: in equal steps, or drawn at random."""

import contextlib
import math
import numbers
from collections.abc import Mapping, Sequence
from typing import Any

from femgen.case.keys import CASE_KEYS, read_value
from femgen.case.quantities import Amplitude
from femgen.errors import CaseError
from femgen.reading.measures import measure
from femgen.reading.numerals import leading_number, plain

MAX_CASES = 100_000


def require_few(*sizes: int) -> None:
    if math.prod(sizes) > MAX_CASES:
        raise CaseError(
            f"this makes at least {' x '.join(map(str, sizes))} cases, and the limit is"
            f" {MAX_CASES}. Split the study, or draw fewer with `sample`."
        )


def whole(name: str, value: Any, least: int) -> int:
    is_whole = isinstance(value, numbers.Integral) or (
        isinstance(value, float) and value.is_integer()
    )
    if isinstance(value, bool) or not is_whole or value < least:
        raise CaseError(f"{name} must be a whole number of at least {least}.")
    return int(value)


def require_clear_units(key: str, values: Sequence[Any]) -> None:
    """In `[1, 2, 3 in]` the unit is meant for all, and in `[3000, 4 m]` it is not."""
    bare, with_unit = _sizes(key, values)
    # A few of those with a unit are enough to tell, and keep the work linear in a long list.
    with_unit = with_unit[:10] + with_unit[-10:]
    for size in bare if with_unit else ():
        as_typed, text = min((abs(math.log(size / typed)), text) for typed, _, text in with_unit)
        as_bare = min(abs(math.log(size / converted)) for _, converted, _ in with_unit)
        if as_typed < as_bare - 1e-9:
            raise CaseError(
                f"the unit of {text} does not carry over to {size:g}; give each value its unit."
            )


def _sizes(key: str, values: Sequence[Any]) -> tuple[list[float], list[tuple[float, float, str]]]:
    """The bare numbers; and each value with a unit as its number, converted, and as its text."""
    outline = CASE_KEYS.outline(key)
    # A bare imperfection is a ratio, and may well stand beside a length.
    if (kind := outline.kind) is None or Amplitude in outline.types:
        return [], []
    bare, with_unit = [], []
    for value in values:
        with contextlib.suppress(ValueError):  # Such a value is its own case's fault.
            size, has_unit = measure(value, kind)
            if size and not has_unit:
                bare.append(abs(size))
            elif size and (numeral := leading_number(plain(str(value)))) and numeral.value:
                with_unit.append((abs(float(numeral.value)), abs(size), str(value)))
    return bare, with_unit


def stepped(key: str, span: Mapping[str, Any]) -> list[Any]:
    if set(span) not in ({"from", "to", "step"}, {"from", "to", "count"}):
        raise CaseError("a range has from, to, and either step or count.")
    sizes = [span[word] for word in ("from", "to", "step") if word in span]
    (first, last, *steps), unit = _in_one_unit(key, sizes)
    if steps:
        step = steps[0]
        if step == 0 or (last - first) / step < 0:
            raise CaseError(f"steps of {step:g} never lead from {first:g} to {last:g}.")
        count = math.floor(min((last - first) / step, 1e18) + 1e-9) + 1
    else:
        count = whole("count", span["count"], least=2)
        step = (last - first) / (count - 1)
    require_few(count)
    values = (first + i * step for i in range(count))
    signed = _is_signed(key, sizes[:2])
    return [_written(v if abs(v) > 1e-9 * abs(step) else 0.0, unit, 12, signed) for v in values]


def drawn(key: str, span: Mapping[str, Any], shares: list[float]) -> list[Any]:
    """The values that lie these shares of the way from min to max."""
    scale = str(span.get("scale", "linear")).lower()
    if set(span) - {"scale"} != {"min", "max"} or scale not in ("linear", "log"):
        raise CaseError("a range has min, max and, if you like, scale: log.")
    (low, high), unit = _in_one_unit(key, [span["min"], span["max"]])
    if low >= high or (scale == "log" and low <= 0):
        raise CaseError("min must be below max and, for scale: log, above 0.")
    counts = int in CASE_KEYS.outline(key).types
    high += counts  # So that rounding down reaches max.
    values = [low * (high / low) ** s if scale == "log" else low + (high - low) * s for s in shares]
    signed = _is_signed(key, [span["min"], span["max"]])
    return [math.floor(value) if counts else _written(value, unit, 6, signed) for value in values]


def _is_signed(key: str, ends: list[Any]) -> bool:
    """A sign at either end of a range of amplitudes fixes the sense of them all."""
    values = (read_value(key, end, step=True) for end in ends)
    return any(isinstance(value, Amplitude) and value.signed for value in values)


def _in_one_unit(key: str, typed: list[Any]) -> tuple[list[float], str]:
    """The values as numbers, and the unit to write after them."""
    values = [read_value(key, value, step=True) for value in typed]
    require_clear_units(key, typed)
    if all(isinstance(value, Amplitude) for value in values):
        absolute = {value.absolute for value in values if value.value}
        if len(absolute) > 1:
            raise CaseError("give the whole range either as lengths or as ratios.")
        return [value.value for value in values], "mm" if any(absolute) else ""
    if not all(type(value) in (int, float) and math.isfinite(value) for value in values):
        raise CaseError("a range needs numbers; list these values one by one.")
    # Only a bare number is suspected of a slip of units, so one given with a unit keeps it.
    kind = CASE_KEYS.outline(key).kind
    return values, kind.unit if kind and any(measure(v, kind)[1] for v in typed) else ""


def _written(number: float, unit: str, digits: int, signed: bool) -> Any:
    """Rounded, so that 0.1 + 0.2 is the same case as 0.3."""
    rounded = float(f"{number:.{digits}g}")
    if signed and rounded > 0:
        return f"+{rounded!r} {unit}".rstrip()
    if unit:
        return f"{rounded!r} {unit}"
    return int(rounded) if rounded.is_integer() else rounded
