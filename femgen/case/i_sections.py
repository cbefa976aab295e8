"""The I-section and the tees of a flanged cruciform."""

import re
from typing import Any, Self

from pydantic import ConfigDict, Field, model_validator

from femgen import catalogue
from femgen.case.base import PartSteel
from femgen.case.names import Rolled
from femgen.case.quantities import Gap, Length


class Flanged(Rolled):
    """A web on the centre line of its flanges."""

    h: Length = Field(description="Overall depth.")
    b: Length = Field(description="Flange width.")
    tw: Length = Field(description="Web thickness.")
    tf: Length = Field(description="Flange thickness.")
    r: Gap = Field(0.0, description="Root radius.")
    steel: PartSteel | None = Field(None, description="This part's own steel.")

    @model_validator(mode="after")
    def _has_outstands(self) -> Self:
        if self.b <= self.tw + 2 * self.r:
            raise ValueError("the web and fillets leave no flange; b must exceed tw + 2 r")
        return self


class ISection(Flanged):
    model_config = ConfigDict(title="I-section")
    FAMILIES = catalogue.I_SECTIONS

    @model_validator(mode="before")
    @classmethod
    def _by_pair_name(cls, value: Any) -> Any:
        if isinstance(value, dict) and isinstance(value.get("name"), str):
            return value | {"name": _one_beam(value["name"])}
        return _one_beam(value) if isinstance(value, str) else value

    @model_validator(mode="after")
    def _has_a_web(self) -> Self:
        if self.h <= 2 * (self.tf + self.r + self.tw):
            raise ValueError("the flanges and fillets leave no web; h must exceed 2 (tf + r + tw)")
        return self


class Tee(Flanged):
    FAMILIES = catalogue.TEES

    @model_validator(mode="after")
    def _has_a_stem(self) -> Self:
        if self.h <= self.tf + self.r + self.tw:
            raise ValueError("the flange and fillets leave no stem; h must exceed tf + r + tw")
        return self


def _one_beam(name: str) -> str:
    """Tahir and Shek name a pair by the mass of both: CCUB 356x171x102 is two UB356x171x51."""
    text = re.sub(r"\s", "", name.upper().replace("\N{MULTIPLICATION SIGN}", "X"))
    if not (found := re.fullmatch(r"(CCUB)?(\d+)X(\d+)X(\d+)", text)):
        return name
    prefix, depth, width, mass = found.groups()
    beams = {profile.name for profile in catalogue.profiles("UB")}
    single, half = (f"UB{depth}x{width}x{float(mass) / count:g}" for count in (1, 2))
    if half not in beams:
        return half if prefix else name
    if not prefix and single in beams:
        raise ValueError(f"{name} may be one beam or a pair; write {single} or {half}")
    return half
