"""The `member` block, one class for each member type.

A type's name leads to its file in `members/` and to that in `rules/`.
"""

from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Literal, Self, Union, get_args

from pydantic import Discriminator, Field, Tag, field_validator, model_validator

from femgen.case.base import Block
from femgen.case.chords import Channel, ChordSpec
from femgen.case.connectors import Battens, Closure, Cover, FaceKeys, Faces, Lacing, TiePlates
from femgen.case.i_sections import ISection, Tee
from femgen.case.imperfections import Pattern, Suited
from femgen.case.quantities import Force, Length, Moment, Number
from femgen.case.shapes import AnyChord, AnySection, Doublers, FourAngles, RolledAngle, RolledShape
from femgen.reading.spelling import listed

SHORTEST_MEMBER = 50
_MOST_SLENDER = 10
_WIDTH = "Overall outside width in x."
_GAP = "Clear distance between the chords; in place of width."
_WIDTH_OR_GAP: dict[str, tuple[str, ...]] = {"width": ("gap",), "gap": ("width",)}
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
    width: Length | None = Field(None, description=_WIDTH)
    gap: Length | None = Field(None, description=_GAP)

    RESETS: ClassVar = _WIDTH_OR_GAP

    @model_validator(mode="after")
    def _is_spaced(self) -> Self:
        self.require_one("width", "gap")
        return self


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


class BuiltUp(Prismatic):
    type: Literal["built-up"] = Field(
        "built-up", description="Two chords or four angles, with any connector on each face."
    )
    chord: AnyChord | None = Field(
        None, description="Each of two: a channel, an I-section, a tee, or angles and a plate."
    )
    angles: FourAngles | None = Field(None, description="Each of four; in place of chord.")
    lower_angles: RolledAngle | None = Field(None, description="The lower two, if they differ.")
    arrangement: Literal["tip-to-tip", "back-to-back", "box", "i"] | None = Field(
        None,
        description="Whether two chords point towards one another or away; or whether four angles"
        " have their heels at the corners, or lie in two pairs. Two I-sections need none.",
    )
    width: Length | None = Field(None, description=_WIDTH)
    gap: Length | None = Field(None, description=_GAP)
    depth: Length | None = Field(None, description="Overall outside depth in y, of a box.")
    faces: Faces = Field(description="What joins the chords on each face.")
    plates: Doublers = Field((), description="Doublers and repairs.")

    RESETS: ClassVar = _WIDTH_OR_GAP | {"chord": ("angles", "lower_angles"), "angles": ("chord",)}
    STARTER: ClassVar = {
        "length": 7500,
        "chord": "C380x50.4",
        "arrangement": "back-to-back",
        "gap": 250,
        "faces": {
            "upper": {"cover": {"thickness": 10, "width": 460}},
            "lower": {
                "lacing": {"pattern": "double", "bar": {"width": 65, "thickness": 10}, "angle": 45},
                "tie_plates": {"length": 450, "thickness": 10},
            },
        },
    }

    @property
    def kind(self) -> str:
        """`box` or `i` of four angles, or the chords' `channel`, `i-section`, `tee` or `plated`."""
        if isinstance(self.chord, RolledShape):
            return "i-section" if self.chord.shape == "i" else self.chord.shape
        return "plated" if self.chord else str(self.arrangement)

    @property
    def connectors(self) -> dict[str, tuple[FaceKeys, str]]:
        """For each face that has any: they, and their key."""
        found = {}
        for name in _FACES[self.kind]:
            key = name if getattr(self.faces, name) or name in _flanges(self.kind) else "all"
            if own := getattr(self.faces, key):
                found[name] = (own, f"member.faces.{key}")
        return found

    @property
    def suited(self) -> Suited:
        """A member that is closed all round is too stiff in torsion to need a twist."""
        faces = [own for own, _ in self.connectors.values() if own.spanning]
        waves = {
            "chord": any(own.cover is None for own in faces),
            "lacing": any(own.lacing for own in faces),
            "twist": self.kind in ("i", "tee") or len(faces) < len(_FACES[self.kind]),
        }
        present = ("local", "member", *(name for name, has in waves.items() if has))
        return Suited(present, _PATTERNS.get(self.kind, ("eccs",)))

    @model_validator(mode="after")
    def _can_exist(self) -> Self:
        self.require_one("chord", "angles")
        self.require_one("width", "gap")
        arrangements = _ARRANGEMENTS.get(self.kind) if self.chord else ("box", "i")
        if self.arrangement not in (arrangements := arrangements or ("tip-to-tip", "back-to-back")):
            why = _ARRANGED.get(self.kind, "for these chords") if self.chord else "for four angles"
            raise ValueError(f"{why}, arrangement must be {listed(filter(None, arrangements))}")
        if (self.depth is None) == (self.kind == "box"):
            raise ValueError("a box of four angles needs a depth, and nothing else takes one")
        if self.lower_angles and self.chord:
            raise ValueError("lower_angles goes with angles; for a chord, give chord.lower_angle")
        for name, own in self.faces:
            if own and name not in ("all", *_FACES[self.kind]):
                raise ValueError(
                    f"faces.{name}: these chords have no rivet line in that face; use"
                    f" {listed(_FACES[self.kind])}"
                )
            if own and name in _flanges(self.kind) and (own.tie_plates or not own.cover):
                raise ValueError(f"faces.{name}: the flange of an I takes a cover and nothing else")
        if self.faces.all and all(key[-4:] != ".all" for _, key in self.connectors.values()):
            raise ValueError("every face is named, so faces.all has no effect; remove it")
        return self

    @model_validator(mode="after")
    def _can_be_opposed(self) -> Self:
        """Of two opposite faces, it is the lower or the right whose bars turn."""
        opposed = {
            name: key.removeprefix("member.")
            for name, (own, key) in self.connectors.items()
            if own.lacing and own.lacing.faces == "opposed"
        }
        turned = {key for name, key in opposed.items() if _TURNING.get(name) in opposed}
        for name, key in opposed.items():
            if key not in turned:
                other = self.connectors.get(_TURNING.get(name, ""))
                cure = "remove it, as no lacing lies opposite"
                if other and other[0].lacing:
                    cure = f"give it in the lacing of the {_TURNING[name]} face"
                raise ValueError(f"{key}.lacing.faces: opposed has no effect here; {cure}")
        return self


_FACES = dict.fromkeys(("channel", "i-section", "plated"), ("upper", "lower")) | {
    "tee": ("middle",),
    "box": ("upper", "lower", "left", "right"),
    "i": ("middle", "left", "right"),
}
_ARRANGEMENTS = {"tee": ("tip-to-tip",), "i-section": (None, "tip-to-tip", "back-to-back")}
_ARRANGED = {
    "tee": "two tees are joined by their stems",
    "channel": "these are two channels (typed I-sections need shape: i)",
}
_TURNING = {"upper": "lower", "lower": "lower", "left": "right", "right": "right"}
_PATTERNS: dict[str, tuple[Pattern, ...]] = {
    **dict.fromkeys(("channel", "plated"), ("beyer",)),
    **dict.fromkeys(("i-section", "tee"), ("eccs", "welded")),
}


def _flanges(kind: str) -> tuple[str, ...]:
    """The faces that `all` leaves out: the flanges of an I, which need no plate."""
    return ("left", "right") if kind == "i" else ()


class RolledPiece(Prismatic):
    type: Literal["rolled"] = Field("rolled", description="One I-section, channel, tee or angle.")
    section: AnySection = Field(description="A name or its sizes. A web or a stem lies along y.")
    plates: Doublers = Field((), description="Doublers and repairs.")

    STARTER: ClassVar = {"length": 4000, "section": "HEB 200"}

    @property
    def suited(self) -> Suited:
        kind = self.section.shape if isinstance(self.section, RolledShape) else "angle"
        patterns = _PATTERNS.get("i-section" if kind == "i" else kind, ("eccs",))
        return Suited(("local", "member", "twist"), patterns)


def _type(value: Any) -> str:
    kind = (
        value.get("type", "laced") if isinstance(value, dict) else getattr(value, "type", "laced")
    )
    return f"<{kind}>"


_EVERY_TYPE = (
    Laced
    | Battened
    | Perforated
    | PeriodicallyClosed
    | Cruciform
    | FlangedCruciform
    | BuiltUp
    | RolledPiece
)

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
