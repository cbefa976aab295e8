"""Lengths without a unit in a case that is otherwise in inches, where `ex: 1` is seldom 1 mm."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from femgen.reading.measures import measure
from femgen.reading.numerals import plain
from femgen.reading.outline import Outline
from femgen.reading.units import LENGTH

_CUSTOMARY = re.compile(r"""(in|inch|inches|ft|foot|feet|["'])\.?$|\d ?(ft|')[ -]""", re.IGNORECASE)
# Larger numbers are no usual sizes in inches.
_LONGEST_MEMBER, _LARGEST_PART = 1500, 100


def bare_lengths(data: Mapping[str, Any], root: Outline, known: frozenset[str]) -> frozenset[str]:
    """The keys of valid data whose bare numbers may have been meant as inches.

    A resolved case has lost its units, so what was `known` of it holds while a key stays bare.
    """
    lengths = dict(_lengths(data, root, ""))
    customary = sum(
        isinstance(v, str) and bool(_CUSTOMARY.search(plain(v))) for v in lengths.values()
    )
    if not customary and not known:
        return known
    measured = {key: measure(value, LENGTH) for key, value in lengths.items()}
    bare = {key: abs(size) for key, (size, has_unit) in measured.items() if size and not has_unit}
    return frozenset(
        key
        for key, size in bare.items()
        if customary > len(bare) or key in known
        if size < (_LONGEST_MEMBER if key == "member.length" else _LARGEST_PART)
    )


def _lengths(data: Mapping[str, Any], outline: Outline, prefix: str) -> Iterator[tuple[str, Any]]:
    for key, value in data.items():
        if (inner := outline.keys.get(key)) is None or value is None:
            continue
        if isinstance(value, Mapping):
            yield from _lengths(value, inner, f"{prefix}{key}.")
        elif inner.kind is LENGTH:
            yield prefix + key, value
