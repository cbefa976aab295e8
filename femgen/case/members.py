"""The `member` block, one class for each member type."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Discriminator, Field, Tag, field_validator, model_validator

from femgen.case.base import Block, PartSteel
from femgen.case.chords import Channel, ChordSpec
from femgen.case.i_sections import ISection, Tee
from femgen.case.quantities import Degrees, Force, Gap, Length, Moment, Number
from femgen.reading.spelling import fold

SHORTEST_MEMBER = 50
_MOST_SLENDER = 10


class Prismatic(Block):
    """What every member has."""

    length: Length | None = Field(None, description="From end section to end section.")
    slenderness: Number | None = Field(
        None,
        gt=0,
        description="Relative, sqrt(squash load / critical load), about the governing axis; up to"
        f" {_MOST_SLENDER}. In place of length.",
    )

    ONE_OF = ("length", "slenderness")

    @field_validator("length")
    @classmethod
    def _is_in_millimetres(cls, length: float | None) -> float | None:
        if length is not None and length < SHORTEST_MEMBER:
            raise ValueError(
                f"{length:g} mm is below the limit of {SHORTEST_MEMBER} mm. A bare number is in mm;"
                f" write the unit, as in {length:g} m or {length:g} ft"
            )
        return length

    @field_validator("slenderness")
    @classmethod
    def _is_relative(cls, slenderness: float | None) -> float | None:
        if slenderness is not None and slenderness > _MOST_SLENDER:
            raise ValueError(
                f"expected a relative slenderness of at most {_MOST_SLENDER}, but found"
                f" {slenderness:g}. If that is KL/r, divide it by pi sqrt(E/fy), about 90"
            )
        return slenderness


class TiePlates(Block):
    length: Length = Field(description="Along the member.")
    thickness: Length = Field(description="Thickness.")
    offset: Gap = Field(0.0, description="From the member's end to the plate.")
    steel: PartSteel | None = Field(None, description="This part's own steel.")


class TwoChords(Prismatic):
    """What the members of two parallel chords have."""

    chord: ChordSpec = Field(
        description="Each of the two: a name, {h, b, tw, tf, r}, or two angles and a plate."
    )
    arrangement: Literal["tip-to-tip", "back-to-back"] = Field(
        description="Whether the flanges point towards one another, or away."
    )
    width: Length = Field(description="Overall outside width in x.")


class TiedChords(TwoChords):
    """Two chords whose connectors leave room for a tie plate at each end."""

    tie_plates: TiePlates | None = Field(None, description="A plate on both faces at each end.")


class LacingBar(Block):
    width: Length | None = Field(None, description="Of a flat bar.")
    leg: Length | None = Field(None, description="Of an equal angle; in place of width.")
    thickness: Length = Field(description="Thickness.")

    ONE_OF = ("width", "leg")

    @model_validator(mode="after")
    def _has_legs(self) -> Self:
        if self.leg is not None and self.thickness >= self.leg:
            raise ValueError("thickness must be less than leg")
        return self


def _posts(value: Any) -> Any:
    return {"true": "all", "yes": "all", "false": "none", "no": "none"}.get(fold(value), value)


class Lacing(Block):
    pattern: Literal["double", "single"] = Field(description="An X, or a zigzag.")
    bar: LacingBar = Field(description="A flat bar, or an angle.")
    advance: Length | None = Field(None, description="Axial run of one diagonal.")
    angle: Degrees | None = Field(
        None, ge=5, le=85, description="Of a diagonal to the member's axis; in place of advance."
    )
    joint: Literal["riveted", "welded"] = Field("riveted", description="Of a bar to its flange.")
    gauge: Length | None = Field(
        None, description="From the back of the web to the rivet line; by default mid-flange."
    )
    crossing: Literal["free", "riveted"] = Field("free", description="Where two bars cross.")
    faces: Literal["aligned", "opposed"] = Field(
        "aligned", description="Whether the diagonals of the two faces run the same way."
    )
    posts: Annotated[Literal["none", "ends", "all"], BeforeValidator(_posts)] = Field(
        "none", description="Transverse bars: at the first and last joint, or at every one."
    )
    steel: PartSteel | None = Field(None, description="This part's own steel.")

    ONE_OF = ("advance", "angle")

    @model_validator(mode="after")
    def _can_cross(self) -> Self:
        if self.pattern == "single" and self.crossing == "riveted":
            raise ValueError("single lacing has no crossings; remove crossing")
        return self


class Laced(TiedChords):
    type: Literal["laced"] = Field("laced", description="Two chords joined by lacing.")
    lacing: Lacing = Field(description="Diagonal bars across both faces.")


class Battens(Block):
    length: Length = Field(description="Along the member.")
    thickness: Length = Field(description="Thickness.")
    spacing: Length = Field(description="From centre to centre; adjusted to whole panels.")
    joint: Literal["welded", "riveted"] = Field("welded", description="Of a batten to its flange.")
    rivets: int | None = Field(
        None, le=20, description="In a row on each flange, if riveted; by default 2."
    )
    gauge: Length | None = Field(
        None, description="From the back of the web to the rivet line; by default mid-flange."
    )
    steel: PartSteel | None = Field(None, description="The battens' own steel.")

    @model_validator(mode="after")
    def _can_be_fixed(self) -> Self:
        if self.spacing <= self.length:
            raise ValueError("spacing is from centre to centre, so it must exceed length")
        if self.joint == "welded" and (self.rivets is not None or self.gauge is not None):
            raise ValueError("a welded batten has no rivets and no gauge; set joint: riveted")
        if self.rivets is not None and self.rivets < 2:
            raise ValueError("a batten on one rivet carries no moment; give 2 rivets or more")
        return self


class Battened(TiedChords):
    type: Literal["battened"] = Field("battened", description="Two chords joined by battens.")
    battens: Battens = Field(description="Plates across both faces, at intervals.")


class Hole(Block):
    width: Length = Field(description="Across the member; the diameter of the round ends.")
    length: Length | None = Field(None, description="Along the member; by default round.")

    @model_validator(mode="after")
    def _is_round_or_slotted(self) -> Self:
        if self.length is not None and self.length < self.width:
            raise ValueError("a slot runs along the member, so length must be at least width")
        return self


class Cover(Block):
    thickness: Length = Field(description="Thickness.")
    hole: Hole | None = Field(None, description="Round or slotted; without it, a closed box.")
    spacing: Length | None = Field(None, description="Of the holes, from centre to centre.")
    joint: Literal["riveted", "welded"] = Field(
        "riveted", description="Tied to each flange along a rivet line, or over its whole width."
    )
    gauge: Length | None = Field(
        None, description="From the back of the web to the rivet line; by default mid-flange."
    )
    steel: PartSteel | None = Field(None, description="The cover plates' own steel.")

    @model_validator(mode="after")
    def _has_steel_between_holes(self) -> Self:
        if (self.hole is None) != (self.spacing is None):
            raise ValueError("give both hole and spacing, or neither for a closed box")
        if self.hole and self.spacing and self.spacing <= (self.hole.length or self.hole.width):
            raise ValueError("the holes run into one another; spacing must exceed their length")
        if self.joint == "welded" and self.gauge is not None:
            raise ValueError("a welded cover has no gauge; remove it, or set joint: riveted")
        return self


class Perforated(TwoChords):
    type: Literal["perforated"] = Field(
        "perforated", description="Two chords joined by cover plates with holes."
    )
    cover: Cover = Field(description="A plate over each face, as long and wide as the member.")


class Closure(Block):
    length: Gap = Field(description="Along the member; 0 leaves it open, the pitch closes it.")
    pitch: Length = Field(description="From centre to centre; adjusted to whole periods.")
    thickness: Length = Field(description="Thickness.")
    ends: Literal["open", "closed"] = Field(
        "open", description="Whether the member starts with half a gap, or with a closure."
    )
    steel: PartSteel | None = Field(None, description="The closures' own steel.")

    @model_validator(mode="after")
    def _fits_its_pitch(self) -> Self:
        if self.length > self.pitch:
            raise ValueError("pitch is from centre to centre, so it must be at least length")
        return self


class PeriodicallyClosed(Prismatic):
    type: Literal["periodically-closed"] = Field(
        "periodically-closed", description="One channel, closed at intervals."
    )
    chord: Channel = Field(description="The channel; its flanges point towards +x.")
    closure: Closure | None = Field(
        None, description="Plates from tip to tip; without them, an open channel."
    )


class CrossPlate(Block):
    depth: Length = Field(description="From tip to tip, in x.")
    thickness: Length = Field(description="Thickness.")


class DesignInputs(Block):
    Kz: Number = Field(
        1.0, ge=0.1, le=10, description="Effective length factor for twisting; 0.5 holds warping."
    )
    Pr: Force = Field(0.0, description="Factored compression, for the interaction check.")
    Mrx: Moment = Field(0.0, description="Factored moment about x, second-order effects included.")
    Mry: Moment = Field(0.0, description="Factored moment about y, second-order effects included.")


class Crossed(Prismatic):
    """What plain and flanged cruciforms have."""

    design: DesignInputs = Field(
        default_factory=DesignInputs,
        description="For the design rules alone; the shell model takes none of it.",
    )


class Cruciform(Crossed):
    type: Literal["cruciform"] = Field("cruciform", description="A plain cross of two plates.")
    depth: Length = Field(description="From tip to tip.")
    thickness: Length = Field(description="Of the legs.")
    cross_plate: CrossPlate | None = Field(
        None, description="The plate that lies along x, if it differs from the one along y."
    )

    @model_validator(mode="after")
    def _has_legs(self) -> Self:
        other = self.cross_plate or self
        if min(self.depth, other.depth) < 4 * max(self.thickness, other.thickness):
            raise ValueError("the legs are too stubby for shells; depth must be 4 thicknesses")
        return self


class FlangedCruciform(Crossed):
    type: Literal["flanged-cruciform"] = Field(
        "flanged-cruciform", description="Two crossed I-sections, or an I-section and two tees."
    )
    section: ISection = Field(description="The I-section whose web lies along y.")
    tees: Tee | None = Field(
        None, description="One on each face of that web; by default a second I of the same size."
    )


def _type(value: Any) -> str:
    kind = (
        value.get("type", "laced") if isinstance(value, dict) else getattr(value, "type", "laced")
    )
    return f"<{kind}>"


MEMBER_TYPES: dict[str, type[Prismatic]] = {
    "laced": Laced,
    "battened": Battened,
    "perforated": Perforated,
    "periodically-closed": PeriodicallyClosed,
    "cruciform": Cruciform,
    "flanged-cruciform": FlangedCruciform,
}

Member = Annotated[
    Annotated[Laced, Tag("<laced>")]
    | Annotated[Battened, Tag("<battened>")]
    | Annotated[Perforated, Tag("<perforated>")]
    | Annotated[PeriodicallyClosed, Tag("<periodically-closed>")]
    | Annotated[Cruciform, Tag("<cruciform>")]
    | Annotated[FlangedCruciform, Tag("<flanged-cruciform>")],
    Discriminator(
        _type,
        custom_error_type="member_type",
        custom_error_message=f"type must be one of {', '.join(MEMBER_TYPES)}",
    ),
]
