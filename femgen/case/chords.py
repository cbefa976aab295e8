"""The `chord` of a member: a channel, or two angles and a plate."""

from typing import Annotated, Any, Self

from pydantic import BeforeValidator, ConfigDict, Discriminator, Field, Tag, model_validator

from femgen.case.base import Block, PartSteel
from femgen.case.names import Rolled
from femgen.case.quantities import Gap, Length, Number
from femgen.catalogue import CHANNELS, one_of

_MOST_TAPER = 0.85

Slope = Annotated[Number, Field(ge=0, le=0.3)]


class Channel(Rolled):
    h: Length = Field(description="Overall depth.")
    b: Length = Field(description="Overall flange width.")
    tw: Length = Field(description="Web thickness.")
    tf: Length = Field(description="Flange thickness; the mean of a tapered flange.")
    r: Gap = Field(0.0, description="Root radius.")
    slope: Slope = Field(0.0, description="Of each flange's inner face, such as 1/6 or 8 %.")
    r_toe: Gap = Field(0.0, description="Radius of the inner edge of each flange's tip.")
    steel: PartSteel | None = Field(None, description="This part's own steel.")

    FAMILIES = CHANNELS

    @model_validator(mode="after")
    def _has_flats(self) -> Self:
        check_channel(self.h, self.b, self.tw, self.tf, self.r, self.slope, self.r_toe)
        return self


def check_channel(
    h: float, b: float, tw: float, tf: float, r: float, slope: float, r_toe: float
) -> None:
    rise = slope * (b - tw) / 2
    if b <= tw + r:
        raise ValueError("the web and fillet leave no flange; b must exceed tw + r")
    if rise > _MOST_TAPER * tf:
        raise ValueError(
            f"at a slope of {slope:.3g} the flange's tip is {tf - rise:.3g} mm thick; tf is the"
            " flange's mean thickness, so raise it or lower slope"
        )
    if h <= 2 * (tf + rise + r):
        raise ValueError("the flanges and fillets leave no web; h must exceed 2 (tf + r)")
    if r_toe > min(tf, b - tw - r):
        raise ValueError("r_toe must exceed neither tf nor the flat of the flange; lower it")


class ChordAngle(Block):
    model_config = ConfigDict(title="equal angle")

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


def one_of_count(count: int, families: tuple[str, ...]) -> BeforeValidator:
    """Takes off the count that a drawing puts before a name."""

    def uncounted(value: Any) -> Any:
        if isinstance(value, dict) and "name" in value:
            return value | {"name": uncounted(str(value["name"]))}
        return one_of(count, value, families) if isinstance(value, str) else value

    return BeforeValidator(uncounted)


ChordSpec = Annotated[
    Annotated[Channel, Tag("<channel>")] | Annotated[AnglesAndPlate, Tag("<angles>")],
    Discriminator(_kind),
    one_of_count(2, CHANNELS),
]
