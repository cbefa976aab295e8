"""Any rolled shape, as a member of its own or as a chord of a built-up one; and doublers."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, ConfigDict, Discriminator, Field, Tag, model_validator

from femgen.case.base import Block, PartSteel
from femgen.case.chords import ChordPlate, Slope, check_channel, one_of_count
from femgen.case.names import Rolled, kind_named
from femgen.case.quantities import Gap, Length
from femgen.catalogue import ANGLES, CHANNELS, I_SECTIONS, TEES

_SHAPE = "Which shape these sizes are of; a name brings its own."


class RolledShape(Rolled):
    model_config = ConfigDict(title="rolled shape")

    shape: Literal["i", "channel", "tee"] = Field("i", description=_SHAPE)
    h: Length = Field(description="Overall depth, along the web or the stem.")
    b: Length = Field(description="Overall flange width.")
    tw: Length = Field(description="Web thickness.")
    tf: Length = Field(description="Flange thickness; the mean of a tapered flange.")
    r: Gap = Field(0.0, description="Root radius.")
    slope: Slope = Field(0.0, description="Of a channel's flanges, such as 1/6 or 8 %.")
    r_toe: Gap = Field(0.0, description="Radius of the inner edge of a channel's tips.")
    steel: PartSteel | None = Field(None, description="This part's own steel.")

    FAMILIES = (*I_SECTIONS, *CHANNELS, *TEES)

    @model_validator(mode="after")
    def _has_flats(self) -> Self:
        h, b, tw, tf, r = self.h, self.b, self.tw, self.tf, self.r
        if self.shape == "channel":
            check_channel(h, b, tw, tf, r, self.slope, self.r_toe)
        elif self.slope or self.r_toe:
            raise ValueError("only a channel takes slope and r_toe; remove them")
        elif b <= tw + 2 * r:
            raise ValueError("the web and fillets leave no flange; b must exceed tw + 2 r")
        elif h <= (least := (2 if self.shape == "i" else 1) * (tf + r) + tw):
            raise ValueError(f"the flange and fillets leave no web; h must exceed {least:g} mm")
        return self


class RolledChord(RolledShape):
    model_config = ConfigDict(title="rolled chord")

    shape: Literal["i", "channel", "tee"] = Field("channel", description=_SHAPE)


class RolledAngle(Rolled):
    model_config = ConfigDict(title="angle")

    leg_x: Length = Field(description="The leg along x: a name's first. `leg` gives both.")
    leg_y: Length = Field(description="The leg along y.")
    t: Length = Field(description="Thickness.")
    r: Gap = Field(0.0, description="Root radius.")
    r_toe: Gap = Field(0.0, description="Radius of the inner edge of each leg's tip.")
    steel: PartSteel | None = Field(None, description="This part's own steel.")

    FAMILIES = ANGLES

    @model_validator(mode="before")
    @classmethod
    def _is_equal(cls, value: Any) -> Any:
        if not isinstance(value, dict) or "leg" not in value or value.keys() & {"leg_x", "leg_y"}:
            return value
        others = {key: own for key, own in value.items() if key != "leg"}
        return others | dict.fromkeys(("leg_x", "leg_y"), value["leg"])

    @model_validator(mode="after")
    def _has_flats(self) -> Self:
        if min(self.leg_x, self.leg_y) <= max(2 * self.t, self.t + self.r + self.r_toe):
            raise ValueError("each leg must exceed both 2 t and t + r + r_toe")
        if self.r_toe > 1.5 * self.t:
            raise ValueError("r_toe rounds away more than the leg's tip; lower it")
        return self


class PlatedChord(Block):
    model_config = ConfigDict(title="any angles and plate")

    angle: RolledAngle = Field(description="Each of the two; its leg_x is the flange.")
    lower_angle: RolledAngle | None = Field(None, description="The lower one, if it differs.")
    plate: ChordPlate = Field(description="The web, against the angles' backs.")
    h: Length | None = Field(None, description="Depth over the angles; by default the plate's.")

    @property
    def depth(self) -> float:
        return self.h or self.plate.h

    @model_validator(mode="after")
    def _fits(self) -> Self:
        legs = (self.angle.leg_y, (self.lower_angle or self.angle).leg_y)
        if self.depth <= sum(legs):
            raise ValueError("the two angles overlap; the depth must exceed their two leg_y")
        if not self.depth - min(legs) <= self.plate.h <= self.depth:
            raise ValueError("plate.h must cover half of each angle's leg, and not exceed h")
        return self


class Doubler(Block):
    model_config = ConfigDict(title="doubler plate", serialize_by_alias=True)

    part: str = Field(description="What it lies on, such as left.web or upper-left.leg-x.")
    width: Length = Field(description="Across the member, about the middle of that part.")
    thickness: Length = Field(description="Thickness.")
    side: Literal["outer", "inner"] = Field(
        "outer", description="On the part's flat back, or between the fillets."
    )
    start: Gap = Field(0.0, alias="from", description="The z at which it begins.")
    end: Length | None = Field(None, alias="to", description="And ends; by default at the top.")
    steel: PartSteel | None = Field(None, description="This part's own steel.")


def _listed(value: Any) -> Any:
    """One plate needs no list."""
    return [value] if isinstance(value, dict) else value


def _section_kind(value: Any) -> str:
    typed = isinstance(value, dict) and value.keys() & {"leg", "leg_x", "leg_y"}
    angle = typed or isinstance(value, RolledAngle) or kind_named(value) == "angle"
    return "<angle>" if angle else "<shape>"


def _is_no_angle(value: Any) -> Any:
    if _section_kind(value) == "<angle>":
        raise ValueError(
            "one angle is no chord. For four, give angles in place of chord; for two on a web"
            " plate, chord: {angle, plate}. Two angles alone cannot be modelled"
        )
    return value


def _chord_kind(value: Any) -> str:
    typed = isinstance(value, dict) and value.keys() & {"angle", "plate"}
    return "<angles>" if typed or isinstance(value, PlatedChord) else "<shape>"


AnySection = Annotated[
    Annotated[RolledShape, Tag("<shape>")] | Annotated[RolledAngle, Tag("<angle>")],
    Discriminator(_section_kind),
]
AnyChord = Annotated[
    Annotated[RolledChord, Tag("<shape>")] | Annotated[PlatedChord, Tag("<angles>")],
    Discriminator(_chord_kind),
    one_of_count(2, RolledChord.FAMILIES),
    BeforeValidator(_is_no_angle),
]
Doublers = Annotated[tuple[Doubler, ...], BeforeValidator(_listed)]
FourAngles = Annotated[RolledAngle, one_of_count(4, ANGLES)]
