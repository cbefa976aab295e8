"""The published specimens: their case files, their test loads and the origin of each input."""

import difflib
import re
import tomllib
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path
from typing import Any, Literal

from pydantic import Field

from femgen.case import Case, load
from femgen.errors import InputError
from femgen.reading.block import KeyBlock

# A wheel carries the files inside the package; a checkout has them at its top.
_PACKAGED = Path(__file__).parent / "data"
DATA = _PACKAGED if _PACKAGED.is_dir() else Path(__file__).parents[3] / "validation"

Tier = Literal["documented", "unknown-restraint", "unknown-bow"]
TIERS: dict[Tier, str] = {
    "documented": "Documented",
    "unknown-restraint": "Unknown end restraint",
    "unknown-bow": "Unknown bows",
}

Origins = dict[str, dict[Literal["tabulated", "derived", "assumed"], str]]
"""For each dotted key of a case, or block of keys: how its value was had, and where or why."""


class Reading(KeyBlock):
    """Another way to fill in what the sources leave open."""

    reading: str
    overrides: dict[str, Any] = Field(alias="set")
    specimens: tuple[str, ...] = ()
    """Those that it is run for; by default the whole series."""


class Series(KeyBlock):
    name: str
    title: str
    tier: Tier
    tested_by: str
    reference: str
    consulted: str
    remark: str = ""
    inputs: Origins
    bounds: dict[Literal["lower", "upper"], Reading] = Field(default_factory=dict)
    alternatives: tuple[Reading, ...] = ()


class Specimen(KeyBlock):
    name: str
    series: Series
    case: str
    test_kN: float
    thesis_ratio: dict[str, float]
    """FE over test for each set of imperfections."""
    reloading: bool = False
    remark: str = ""
    inputs: Origins = Field(default_factory=dict)

    @property
    def file(self) -> Path:
        return DATA / self.case

    @property
    def origins(self) -> Origins:
        return self.series.inputs | self.inputs

    @property
    def alternatives(self) -> list[Reading]:
        readings = self.series.alternatives
        return [other for other in readings if self.name in (other.specimens or [self.name])]

    def load(self, overrides: Mapping[str, Any] | None = None) -> Case:
        return load(self.file, overrides)

    def to_dict(self) -> dict[str, Any]:
        """What `femgen validate --list --json` prints."""
        series = self.series
        return {
            "name": self.name,
            "group": series.name,
            "tier": series.tier,
            "test_kN": self.test_kN,
            "reloading": self.reloading,
            "case": str(self.file),
            **series.model_dump(include={"tested_by", "reference", "consulted"}),
            "remarks": [remark for remark in (series.remark, self.remark) if remark],
            "inputs": self.origins,
        }


def select(names: str | Iterable[str] = ()) -> list[Specimen]:
    """The specimens, series and tiers so named, or all; capitals and punctuation do not matter."""
    wanted: set[str] = set()
    for name in [names] if isinstance(names, str) else names:
        found = {s.name for s in _specimens() if _bare(name) in map(_bare, _names(s))}
        if not found:
            raise InputError(_unknown(name))
        wanted |= found
    return [specimen for specimen in _specimens() if not wanted or specimen.name in wanted]


@cache
def _specimens() -> tuple[Specimen, ...]:
    specimens = []
    for file in sorted(DATA.glob("*.toml")):
        data = tomllib.loads(file.read_text(encoding="utf-8"))
        entries = data.pop("specimens")
        series = Series(name=file.stem, **data)
        specimens += [Specimen(series=series, **entry) for entry in entries]
    if not specimens:
        raise InputError(f"The specimens' files are missing from {DATA}. Reinstall femgen.")
    return tuple(sorted(specimens, key=lambda specimen: list(TIERS).index(specimen.series.tier)))


def _names(specimen: Specimen) -> list[str]:
    """A name without its (R1) takes all loadings of that column, and `lee` is `lee-bruneau`."""
    series = specimen.series
    own = [specimen.name, specimen.name.partition("(")[0], specimen.file.stem]
    return [*own, series.name, series.name.partition("-")[0], series.title, series.tier]


def _bare(name: str) -> str:
    return re.sub(r"[\W_]", "", name).casefold()


def _unknown(name: str) -> str:
    known = {_bare(alias): alias for specimen in _specimens() for alias in _names(specimen)}
    close = difflib.get_close_matches(_bare(name), known, n=3, cutoff=0.7)
    hint = f" Did you mean {' or '.join(repr(known[key]) for key in close)}?" if close else ""
    series = ", ".join(dict.fromkeys(specimen.series.name for specimen in _specimens()))
    return (
        f"There is no specimen, series or tier {name!r}.{hint} The series are {series}; the tiers"
        f" are {', '.join(TIERS)}; `femgen validate --list` names the specimens."
    )
