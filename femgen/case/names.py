"""Sections that a case gives by name."""

import re
from typing import Any

from pydantic import model_validator

from femgen import catalogue
from femgen.case.base import Block
from femgen.errors import InputError
from femgen.reading.spelling import fold


class Rolled(Block):
    """A section that may be given by its name in one of `FAMILIES`."""

    @model_validator(mode="before")
    @classmethod
    def _by_name(cls, value: Any) -> Any:
        return with_dimensions(value, cls)

    @classmethod
    def keys_for(cls, shape: catalogue.Shape) -> dict[str, Any]:
        """Those that a name stands for."""
        sizes = shape._asdict() | {"shape": shape.kind, "leg_x": shape.b, "leg_y": shape.h}
        return {
            key: own for key, own in (sizes | {"t": shape.tw}).items() if key in cls.model_fields
        }


def with_dimensions(value: Any, block: type[Rolled]) -> Any:
    """A name, or a mapping with a `name`, as the catalogue's dimensions; any other value as it is.

    Keys beside `name` win, as for a corroded web. The name is not kept, so that it can never
    stand beside dimensions that are another section's.
    """
    given = {"name": value} if isinstance(value, str) else value
    if not isinstance(given, dict) or "name" not in given:
        return value
    try:
        dimensions = block.keys_for(catalogue.find(str(given["name"]), block.FAMILIES).shape)
    except InputError as error:
        raise ValueError(str(error)) from None
    if (shape := dimensions.get("shape")) and fold(given.get("shape", shape)) != shape:
        raise ValueError(
            f"{given['name']} is of shape {shape}; remove shape, or give the name or the sizes of"
            " the section that is meant"
        )
    sizes = [key for key, info in block.model_fields.items() if info.is_required()]
    if set(sizes) <= given.keys():
        every = f"{', '.join(sizes[:-1])} and {sizes[-1]}"
        raise ValueError(f"with {every} all given, name has no effect; give one or the other")
    return dimensions | {key: own for key, own in given.items() if key != "name"}


def kind_named(value: Any) -> str | None:
    """Of the section that a name, or a mapping with a `name`, stands for; None if there is none."""
    name = value.get("name") if isinstance(value, dict) else value
    if not isinstance(name, str):
        return None
    try:
        return catalogue.shape(name).kind
    except InputError:  # The hints for a wrong name are then those of its kind.
        return "angle" if re.match(r"\s*L\s*\d", name, re.IGNORECASE) else None
