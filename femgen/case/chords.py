"""The `chord` of a member: a channel, or two angles and a plate."""

from typing import Annotated, Any, Self

from pydantic import BeforeValidator, ConfigDict, Discriminator, Field, Tag, model_validator

from femgen.case.base import Block, PartSteel
from femgen.case.names import Rolled
from femgen.case.quantities import Gap, Length
from femgen.catalogue import CHANNELS, one_of


class Channel(Rolled):
    h: Length = Field(description="Overall depth.")
    b: Length = Field(description="Overall flange width.")
    tw: Length = Field(description="Web thickness.")
    tf: Length = Field(description="Flange thickness; the mean of a tapered flange.")
    r: Gap = Field(0.0, description="Root radius.")
    steel: PartSteel | None = Field(None, description="This part's own steel.")

    FAMILIES = CHANNELS

    @model_validator(mode="after")
    def _has_flats(self) -> Self:
        if self.h <= 2 * (self.tf + self.r):
            raise ValueError("the flanges and fillets leave no web; h must exceed 2 (tf + r)")
        if self.b <= self.tw + self.r:
            raise ValueError("the web and fillet leave no flange; b must exceed tw + r")
        return self


class ChordAngle(Block):
    leg: Length = Field(description="Length of both legs.")
    t: Length = Field(description="Thickness.")
    steel: PartSteel | None = Field(None, description="This part's own steel.")


class ChordPlate(Block):
    h: Length = Field(description="Depth of the web plate.")
    t: Length = Field(description="Thickness.")
    steel: PartSteel | None = Field(None, description="This part's own steel.")


class AnglesAndPlate(Block):
    model_config = ConfigDict(title="angles and plate")

    angle: ChordAngle = Field(description="Each of the two.")
    plate: ChordPlate = Field(description="The web, against the angles' backs.")
    h: Length | None = Field(None, description="Depth over the angles; by default the plate's.")

    @property
    def depth(self) -> float:
        return self.h or self.plate.h

    @model_validator(mode="after")
    def _fits(self) -> Self:
        if self.angle.t >= self.angle.leg / 2:
            raise ValueError("angle.t must be less than half of angle.leg")
        if self.depth <= 2 * self.angle.leg:
            raise ValueError("the two angles overlap; the depth must exceed 2 angle.leg")
        if not self.depth - self.angle.leg <= self.plate.h <= self.depth:
            raise ValueError("plate.h must cover half of each angle's leg, and not exceed h")
        return self


def _kind(value: Any) -> str:
    built_up = isinstance(value, dict) and ("angle" in value or "plate" in value)
    return "<angles>" if built_up or isinstance(value, AnglesAndPlate) else "<channel>"


def _one_of_two(value: Any) -> Any:
    if isinstance(value, dict) and "name" in value:
        return value | {"name": _one_of_two(str(value["name"]))}
    return one_of(2, value, CHANNELS) if isinstance(value, str) else value


ChordSpec = Annotated[
    Annotated[Channel, Tag("<channel>")] | Annotated[AnglesAndPlate, Tag("<angles>")],
    Discriminator(_kind),
    BeforeValidator(_one_of_two),
]
