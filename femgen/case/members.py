"""The `member` block, one class for each member type.

A type's name leads to its file in `members/` and to that in `rules/`.
"""

from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Literal, Self, Union, get_args

from pydantic import Discriminator, Field, Tag, field_validator, model_validator

from femgen.case.base import Block
from femgen.case.chords import Channel, ChordSpec
from femgen.case.connectors import Battens, Closure, Cover, Lacing, TiePlates
from femgen.case.i_sections import ISection, Tee
from femgen.case.imperfections import Suited
from femgen.case.quantities import Force, Length, Moment, Number

SHORTEST_MEMBER = 50
_MOST_SLENDER = 10
_PAIR = {"chord": "C380x50.4", "arrangement": "tip-to-tip", "width": 300}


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
    SUITED: ClassVar[Suited]
    STARTER: ClassVar[dict[str, Any]]
    """The keys that `femgen new` writes."""

    @property
    def suited(self) -> Suited:
        return self.SUITED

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


class Laced(TiedChords):
    type: Literal["laced"] = Field("laced", description="Two chords joined by lacing.")
    lacing: Lacing = Field(description="Diagonal bars across both faces.")

    SUITED = Suited(("local", "member", "chord", "lacing"), ("beyer",))
    STARTER: ClassVar = {
        "length": 5000,
        **_PAIR,
        "lacing": {
            "pattern": "double",
            "bar": {"width": 60, "thickness": 10},
            "advance": 250,
            "joint": "riveted",
        },
        "tie_plates": {"length": 300, "thickness": 10},
    }


class Battened(TiedChords):
    type: Literal["battened"] = Field("battened", description="Two chords joined by battens.")
    battens: Battens = Field(description="Plates across both faces, at intervals.")

    SUITED = Suited(("local", "member", "chord"), ("beyer",))
    STARTER: ClassVar = {
        "length": 8000,
        **_PAIR,
        "battens": {"length": 200, "thickness": 10, "spacing": 1000},
    }


class Perforated(TwoChords):
    type: Literal["perforated"] = Field(
        "perforated", description="Two chords joined by cover plates with holes."
    )
    cover: Cover = Field(description="A plate over each face, as long and wide as the member.")

    SUITED = Suited(("local", "member"), ("beyer",))
    STARTER: ClassVar = {
        "length": 6000,
        **_PAIR,
        "width": 400,
        "cover": {"thickness": 10, "hole": {"width": 150, "length": 300}, "spacing": 750},
    }


class PeriodicallyClosed(Prismatic):
    type: Literal["periodically-closed"] = Field(
        "periodically-closed", description="One channel, closed at intervals."
    )
    chord: Channel = Field(description="The channel; its flanges point towards +x.")
    closure: Closure | None = Field(
        None, description="Plates from tip to tip; without them, an open channel."
    )

    SUITED = Suited(("local", "member", "twist"), ("beyer",))
    STARTER: ClassVar = {
        "length": 2000,
        "chord": {"h": 100, "b": 100, "tw": 5, "tf": 5},
        "closure": {"length": 100, "pitch": 500, "thickness": 5},
    }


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

    SUITED = Suited(("local", "member", "twist"), ("welded",))
    STARTER: ClassVar = {"length": 6000, "depth": 600, "thickness": 25}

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

    SUITED = Suited(("local", "member", "twist"), ("eccs", "welded"))
    STARTER: ClassVar = {"length": 6000, "section": "UB356x171x51"}


def _type(value: Any) -> str:
    kind = (
        value.get("type", "laced") if isinstance(value, dict) else getattr(value, "type", "laced")
    )
    return f"<{kind}>"


_EVERY_TYPE = Laced | Battened | Perforated | PeriodicallyClosed | Cruciform | FlangedCruciform

MEMBER_TYPES: dict[str, type[Prismatic]] = {
    block.model_fields["type"].default: block for block in get_args(_EVERY_TYPE)
}

if TYPE_CHECKING:
    Member = _EVERY_TYPE
else:
    _TAGGED = tuple(Annotated[block, Tag(f"<{name}>")] for name, block in MEMBER_TYPES.items())
    Member = Annotated[
        Union[_TAGGED],  # noqa: UP007
        Discriminator(
            _type,
            custom_error_type="member_type",
            custom_error_message=f"type must be one of {', '.join(MEMBER_TYPES)}",
        ),
    ]
