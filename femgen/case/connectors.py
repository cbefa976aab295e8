"""What joins chords across a face: lacing, battens, a cover, tie plates and closures."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, ConfigDict, Field, model_validator

from femgen.case.base import Block, PartSteel
from femgen.case.quantities import Degrees, Gap, Length
from femgen.reading.spelling import fold


class TiePlates(Block):
    length: Length = Field(description="Along the member.")
    thickness: Length = Field(description="Thickness.")
    offset: Gap = Field(0.0, description="From the member's end to the plate.")
    steel: PartSteel | None = Field(None, description="This part's own steel.")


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

    @property
    def layers(self) -> int:
        """How many bars lie on one another at a joint."""
        return 1 + (self.pattern == "double") + (self.posts != "none")

    @model_validator(mode="after")
    def _can_cross(self) -> Self:
        if self.pattern == "single" and self.crossing == "riveted":
            raise ValueError("single lacing has no crossings; remove crossing")
        return self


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
    width: Length | None = Field(None, description="By default that of the face.")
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


class FaceKeys(Block):
    model_config = ConfigDict(title="a face")

    lacing: Lacing | None = Field(None, description="Diagonal bars across it.")
    battens: Battens | None = Field(None, description="Plates across it, at intervals.")
    cover: Cover | None = Field(None, description="A plate over its whole length.")
    tie_plates: TiePlates | None = Field(None, description="A plate at each end.")

    @property
    def spanning(self) -> Lacing | Battens | Cover | None:
        """What joins the chords along their length."""
        return self.lacing or self.battens or self.cover

    @model_validator(mode="after")
    def _has_room(self) -> Self:
        if sum(own is not None for own in (self.lacing, self.battens, self.cover)) > 1:
            raise ValueError("they would overlap; give one of lacing, battens and cover")
        if self.cover and self.tie_plates:
            raise ValueError("a cover leaves no room for tie_plates; remove them")
        return self


class Faces(Block):
    all: FaceKeys | None = Field(None, description="For each face that is not named.")
    upper: FaceKeys | None = Field(None, description="Towards +y.")
    lower: FaceKeys | None = Field(None, description="Towards -y.")
    left: FaceKeys | None = Field(None, description="Towards -x, of four angles.")
    right: FaceKeys | None = Field(None, description="Towards +x, of four angles.")
    middle: FaceKeys | None = Field(
        None, description="At y = 0: of two tees, or of an I of angles."
    )
