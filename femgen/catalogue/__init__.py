"""Rolled sections by the names that drawings give them. Lengths are in mm.

    >>> angle = shape("L4x3x3/8")
    >>> angle.kind, angle.b, angle.h, angle.tw
    ('angle', 101.6, 76.2, 9.525)
    >>> shape("15 C 33", ["channel", "i"]).name
    'C380x50.4'

`shape` gives the outline as it is rolled, with its slope and radii: see `Shape`. `find` gives the
table's row, a `Profile`, whose `dimensions` are those of a section with parallel flanges. Both
raise `InputError` for a name that fits no section, or two.
"""

from collections.abc import Collection, Sequence
from functools import lru_cache

from femgen.catalogue.lookup import find, one_of, select
from femgen.catalogue.tables import FAMILIES, KINDS, Kind, Profile, Shape, families_of, profiles

__all__ = [
    "ANGLES",
    "CHANNELS",
    "FAMILIES",
    "I_SECTIONS",
    "KINDS",
    "TEES",
    "Kind",
    "Profile",
    "Shape",
    "families_of",
    "find",
    "matching",
    "one_of",
    "profiles",
    "select",
    "shape",
    "tapered_twin",
]

CHANNELS, I_SECTIONS, ANGLES, TEES = (families_of([kind]) for kind in KINDS)


def shape(name: str, kinds: Collection[Kind] = KINDS) -> Shape:
    """The section of that name, which must be of one of these kinds. Raises `InputError`."""
    return find(name, families_of(kinds)).shape


def matching(dimensions: dict[str, float], families: Sequence[str]) -> list[Profile]:
    """The profiles that have exactly these h, b, tw, tf and r: as tabulated, or as rolled."""
    return [
        profile
        for family in families
        for profile in profiles(family)
        if profile.h == dimensions["h"]
        and any(
            all(getattr(own, key) == size for key, size in dimensions.items())
            for own in (profile, profile.shape)
        )
    ]


@lru_cache(maxsize=256)
def tapered_twin(h: float, b: float, tw: float, tf: float) -> Profile | None:
    """The channel with tapered flanges of this outline, to 0.2 %, whose walls are the nearest."""
    tapered = (p for family in CHANNELS if FAMILIES[family].tapered for p in profiles(family))
    alike = [p for p in tapered if max(abs(p.h / h - 1), abs(p.b / b - 1)) < 0.002]
    return min(alike, key=lambda p: abs(p.tw - tw) + abs(p.tf - tf), default=None)
