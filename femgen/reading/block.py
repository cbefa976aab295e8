"""A block of keys in a file."""

from typing import ClassVar, Self

from pydantic import BaseModel, ConfigDict, model_validator
from pydantic.fields import FieldInfo


class KeyBlock(BaseModel):
    """A frozen mapping in which an unknown key is an error."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", defer_build=True, coerce_numbers_to_str=True
    )

    ONE_OF: ClassVar[tuple[str, ...]] = ()
    """Keys of which exactly one is given. Overriding one of them drops the others."""
    RESETS: ClassVar[dict[str, tuple[str, ...]]] = {}
    """For a key, those that would leave an override of it without effect, and that it drops."""
    SYNONYMS: ClassVar[dict[str, str]] = {}
    """For a folded word that no likeness of spelling would find, the key that is meant."""

    @classmethod
    def name_key(cls) -> FieldInfo | None:
        """The key `name`, if a name may stand for the whole block. Its title says of what."""
        return None

    @model_validator(mode="after")
    def _has_one(self) -> Self:
        if self.ONE_OF:
            self.require_one(*self.ONE_OF)
        return self

    def require_one(self, *keys: str) -> None:
        given = [key for key in keys if getattr(self, key) is not None]
        if len(given) != 1:
            raise ValueError(f"give exactly one of {' and '.join(keys)}")
