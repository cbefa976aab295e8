"""What all blocks of a case have in common, and the steel that several of them hold."""

from typing import ClassVar, Self

from pydantic import ConfigDict, Field, model_validator
from pydantic.fields import FieldInfo

from femgen.case.quantities import Number
from femgen.case.stresses import Modulus, Strength, YieldStress
from femgen.errors import CaseError
from femgen.reading.block import KeyBlock

# Words of other programs and other books.
_SYNONYMS = {
    "material": "steel",
    "yield": "fy",
    "yieldstress": "fy",
    "yieldstrength": "fy",
    "tensilestrength": "fu",
    "modulus": "E",
    "youngsmodulus": "E",
    "poisson": "nu",
    "t": "thickness",
    "l": "length",
    "height": "h",
    "depth": "h",
    "d": "h",
    "bf": "b",
    "section": "chord",
    "pitch": "advance",
    "spacing": "advance",
    "global": "member",
    "bow": "member",
    "column": "member",
}


class Block(KeyBlock):
    """A block of a case."""

    FAMILIES: ClassVar[tuple[str, ...]] = ()
    """Those of the section catalogue whose names may stand for this block."""
    SYNONYMS: ClassVar = _SYNONYMS

    @classmethod
    def name_key(cls) -> FieldInfo | None:
        if not cls.FAMILIES:
            return None
        about = f"A rolled section ({', '.join(cls.FAMILIES)}); the keys beside it win."
        return FieldInfo(annotation=str, default=None, title="a section's name", description=about)


class PartSteel(Block):
    """A part's own steel. What it leaves out is the case's."""

    model_config = ConfigDict(title="steel of a part")

    fy: YieldStress | None = Field(None, description="Yield stress.")
    fu: Strength | None = Field(None, description="Tensile strength.")
    E: Modulus | None = Field(None, description="Young's modulus.")


class Steel(Block):
    fy: YieldStress = Field(description="Yield stress.")
    fu: Strength = Field(description="Tensile strength; equal to fy for no strain hardening.")
    E: Modulus = Field(200000.0, description="Young's modulus.")
    nu: Number = Field(0.3, ge=0, lt=0.5, description="Poisson's ratio.")

    @model_validator(mode="after")
    def _hardens(self) -> Self:
        if self.fu < self.fy:
            raise ValueError(f"fu ({self.fu:g} MPa) is below fy ({self.fy:g} MPa); raise fu")
        return self

    def of_part(self, part: PartSteel | None, key: str) -> "Steel":
        """This steel with the values that the part at `key` gives for itself."""
        if part is None:
            return self
        steel = self.model_copy(update=part.model_dump(exclude_none=True))
        if steel.fu < steel.fy:
            raise CaseError(
                f"{key}.steel: fu ({steel.fu:g} MPa) is below fy ({steel.fy:g} MPa);"
                " give this part an fu of its own."
            )
        return steel
