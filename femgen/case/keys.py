"""The dotted keys of a case, as `--set`, studies and tables give them, and the value at one."""

import operator
from functools import cache, reduce
from typing import Any

from pydantic import TypeAdapter, ValidationError

from femgen.case.quantities import Amplitude, read_amplitude
from femgen.case.schema import Case
from femgen.errors import CaseError, Problem
from femgen.reading import faults
from femgen.reading.checking import respell
from femgen.reading.keys import DottedKeys
from femgen.reading.measures import quantity
from femgen.reading.outline import type_of

CASE_KEYS = DottedKeys(
    Case, dict.fromkeys(("section", "profile", "shape"), ("member.chord", "member.section"))
)
case_key, is_case_key = CASE_KEYS.proper, CASE_KEYS.has


def read_value(key: str, value: Any, *, step: bool = False) -> Any:
    """What a case would make of one value: `6 m` for `member.length` is 6000.0.

    A `step` is the difference of two values, so no range applies to it. Raises `CaseError`.
    """
    key = case_key(key)
    outline = CASE_KEYS.outline(key)
    if not outline.fields:
        return value
    try:
        if step and outline.kind:
            if Amplitude in outline.types:
                return read_amplitude(value)
            return quantity(value, outline.kind)
        reader = TypeAdapter(float) if step else _reader(key)
        return reader.validate_python(respell(value, outline, (key,), []))
    except ValidationError as error:
        message = faults.message(error.errors()[0], outline)
    except ValueError as error:
        message = faults.sentence(str(error))
    raise CaseError.of([Problem(key, message)])


@cache
def _reader(key: str) -> TypeAdapter[Any]:
    # Member types may differ in what they allow at one key; the case itself decides that later.
    types = [type_of(info) for info in CASE_KEYS.outline(key).fields]
    return TypeAdapter(reduce(operator.or_, types))
