"""From a name to its row, or to the reason why there is none."""

import difflib
import math
import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from femgen.catalogue.designations import Designation, designation
from femgen.catalogue.tables import FAMILIES, Kind, Profile, families_of, profiles
from femgen.errors import InputError

_ALL = tuple(FAMILIES)
_CHANNELS = families_of(["channel"])
_WORDS: dict[str, Kind] = {"CHANNEL": "channel", "I": "i", "ANGLE": "angle", "TEE": "tee"}
_COUNTED = re.compile(r"\s*([24])\s*[-xX\N{MULTIPLICATION SIGN}]?\s*(.+)")


class _Entry(NamedTuple):
    """One way to write a profile's name."""

    written: str
    letters: str
    numbers: tuple[float, ...]
    profile: Profile
    is_listed: bool = False
    """Whether it is the row's own name or alias."""


def find(name: str, families: Sequence[str] = _CHANNELS) -> Profile:
    """The one profile of that name in these families, in any spelling. Raises `InputError`."""
    found = _fitting(name, families)
    if len(found) == 1:
        return found[0]
    if found:
        each = (f"{p.name} ({p.h:g} x {p.b:g} mm, {p.mass:g} kg/m)" for p in found)
        raise InputError(f"{name!r} fits {len(found)} sections; write {' or '.join(each)}")
    advice = f"`femgen sections` lists the families {', '.join(families)}"
    if families == _ALL:
        advice = "`femgen sections` lists them all"
    if other := _fitting(name, _ALL):
        raise InputError(
            f"{name!r} is of the family {other[0].family}, which does not fit here; {advice}"
        )
    if (counted := _COUNTED.fullmatch(name)) and _fitting(counted[2], _ALL):
        raise InputError(f"{name!r} names {counted[1]} pieces; name one, as in {counted[2]!r}")
    near = _near_misses(designation(name), families)
    hint = f" Did you mean {' or '.join(near)}?" if near else ""
    raise InputError(f"no section is named {name!r}.{hint} {advice}")


def one_of(count: int, name: str, families: Sequence[str] = _ALL) -> str:
    """Without the count that a drawing puts first, as in `2-15" [ 33#`, if it is that count."""
    counted = _COUNTED.fullmatch(name)
    if counted and int(counted[1]) == count and not _fitting(name, families):
        return counted[2] if _fitting(counted[2], families) else name
    return name


def select(name: str) -> list[Profile]:
    """A kind (`angles`), a family (`HEB`), every weight of one size (`C380`, `203x203`) or one."""
    letters, numbers = designation(name)
    if not numbers and (kind := _WORDS.get(letters.removesuffix("S"))):
        return [profile for family in families_of([kind]) for profile in profiles(family)]
    found = [
        entry.profile
        for entry in _entries(_ALL)
        if entry.is_listed
        and (letters in (entry.letters, entry.profile.family) or (numbers and not letters))
        and entry.numbers[: len(numbers)] == numbers
    ]
    return list(dict.fromkeys(found)) or _fitting(name, _ALL) or [find(name, _ALL)]


def _fitting(name: str, families: Sequence[str]) -> list[Profile]:
    letters, numbers = designation(name)
    # One number alone is more likely a dimension in the wrong place than a name.
    is_bare = not letters and len(numbers) > 1
    fits = (
        entry.profile
        for entry in _entries(families)
        if entry.numbers == numbers and (is_bare or entry.letters == letters)
    )
    return list(dict.fromkeys(fits))


def _entries(families: Sequence[str]) -> Iterator[_Entry]:
    for family in families:
        yield from _entries_of(family)


@cache
def _entries_of(family: str) -> tuple[_Entry, ...]:
    entries = []
    for profile in profiles(family):
        for i, name in enumerate((profile.name, profile.alias, *profile.also.split("|"))):
            if name:
                entries.append(_Entry(name, *designation(name), profile, is_listed=i < 2))
    if FAMILIES[family].kind == "angle":
        entries += [_other_way(entry) for entry in entries]
    return tuple(entries)


def _other_way(angle: _Entry) -> _Entry:
    """An equal angle with its leg named once, or an unequal one with the short leg first."""
    first, second, thickness = angle.numbers
    if first == second:
        return angle._replace(numbers=(first, thickness), is_listed=False)

    def turned(name: str) -> str:
        return re.sub(r"L([^x]+)x([^x]+)", r"L\2x\1", name)

    own = angle.profile
    profile = own._replace(name=turned(own.name), alias=turned(own.alias), centroid=None)
    profile = profile._replace(h=own.b, b=own.h, Ix=own.Iy, Iy=own.Ix)
    return _Entry(turned(angle.written), angle.letters, (second, first, thickness), profile)


def _near_misses(wanted: Designation, families: Sequence[str]) -> list[str]:
    """Up to three names: of that family if there is one, and otherwise of any."""
    entries = list(_entries(families))
    if not wanted.numbers:
        close = difflib.get_close_matches(wanted.letters, {e.letters for e in entries}, cutoff=0.6)
        entries = [entry for entry in entries if entry.letters in close]

    @cache
    def unlike(letters: str) -> float:
        alike = difflib.SequenceMatcher(None, wanted.letters, letters).ratio()
        return 0.0 if letters == wanted.letters or not wanted.letters else 1.3 - alike

    def distance(entry: _Entry) -> float:
        given, own = wanted.numbers, entry.numbers
        if len(given) != len(own):  # A width is what names leave out.
            given, own = (given[:1] + given[1:][-1:], own[:1] + own[1:][-1:])
        apart = [abs(math.log((a + 0.1) / (b + 0.1))) for a, b in zip(given, own, strict=False)]
        lacking = 0.05 * (len(wanted.numbers) != len(entry.numbers)) + 0.5 * (
            len(given) != len(own)
        )
        return unlike(entry.letters) + 3 * sum(apart[:1]) + sum(apart[1:]) + lacking

    nearest: dict[Profile, str] = {}
    for entry in sorted(entries, key=distance):
        if len(nearest) < 3 and distance(entry) < 2:
            nearest.setdefault(entry.profile, entry.written)
    return list(nearest.values())
