"""What may stand at each key, read from the pydantic models."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import TypeAdapter
from pydantic.fields import FieldInfo

from femgen.reading.block import KeyBlock
from femgen.reading.measures import Measured
from femgen.reading.spelling import fold
from femgen.reading.units import Kind

_BOUNDS = ("gt", "ge", "lt", "le")


@dataclass
class Outline:
    """Where a key takes one of several blocks, as `member` does, all of them together."""

    blocks: list[type[KeyBlock]] = field(default_factory=list)
    keys: dict[str, "Outline"] = field(default_factory=dict)
    spellings: dict[str, str] = field(default_factory=dict)
    """Each key under its folded name."""
    choices: dict[str, Any] = field(default_factory=dict)
    """Likewise."""
    types: set[Any] = field(default_factory=set)
    items: "Outline | None" = None
    """Of a list."""
    kind: Kind | None = None
    bounds: dict[str, float] = field(default_factory=dict)
    """Under pydantic's names: gt, ge, lt, le."""
    fields: list[FieldInfo] = field(default_factory=list)

    @property
    def is_free(self) -> bool:
        """Whether the keys inside it are not femgen's to know."""
        return dict in self.types or Any in self.types

    @property
    def takes_a_name(self) -> bool:
        return any(block.name_key() for block in self.blocks)

    def at(self, keys: tuple[Any, ...]) -> "Outline | None":
        found: Outline | None = self
        for key in keys:
            found = found and (found.items if isinstance(key, int) else found.keys.get(key))
        return found

    def paths(self) -> Iterator[tuple[str, ...]]:
        """Every key inside it, at any depth."""
        for key, inner in self.keys.items():
            yield (key,)
            yield from ((key, *path) for path in inner.paths())

    def block_for(self, data: Any) -> type[KeyBlock] | None:
        """The block that `data` is meant as: by its `type`, or else by its keys."""
        if not isinstance(data, Mapping) or not self.blocks:
            return next(iter(self.blocks), None)
        for block in self.blocks:
            tag = block.model_fields.get("type")
            if tag and tag.default == data.get("type", tag.default):
                return block
        return max(self.blocks, key=lambda block: len(data.keys() & block.model_fields.keys()))

    def _add(self, annotation: Any, metadata: tuple[Any, ...] = ()) -> None:
        origin, arguments = get_origin(annotation), get_args(annotation)
        self._note(metadata)
        if origin is Annotated:
            self._add(arguments[0], arguments[1:])
        elif origin in (Union, UnionType):
            for argument in arguments:
                self._add(argument)
        elif origin is Literal:
            self.choices |= {fold(choice): choice for choice in arguments}
        elif origin in (list, tuple, set, frozenset):
            self.items = self.items or Outline()
            self.items._add(arguments[0])
        elif origin is None and isinstance(annotation, type) and issubclass(annotation, KeyBlock):
            self._add_block(annotation)
        else:
            self.types.add(dict if origin is Mapping else origin or annotation)

    def _note(self, metadata: Iterable[Any]) -> None:
        for mark in metadata:
            if isinstance(mark, FieldInfo):
                self._note(mark.metadata)
            elif isinstance(mark, Measured):
                self.kind = mark.kind
            else:
                self.bounds |= {
                    name: getattr(mark, name) for name in _BOUNDS if hasattr(mark, name)
                }

    def _add_block(self, block: type[KeyBlock]) -> None:
        if block in self.blocks:
            return
        self.blocks.append(block)
        if block.model_config.get("extra") == "allow":
            self.types.add(dict)
        for key, info in keys_of(block).items():
            inner = self.keys.setdefault(key, Outline())
            inner._add(info.annotation, tuple(info.metadata))
            inner.fields.append(info)
            self.spellings[fold(key)] = key

    @property
    def is_optional(self) -> bool:
        return NoneType in self.types


@cache
def keys_of(block: type[KeyBlock]) -> dict[str, FieldInfo]:
    """The keys that a file may give it."""
    keys = {info.alias or name: info for name, info in block.model_fields.items()}
    return {"name": name} | keys if (name := block.name_key()) else keys


def outline_of_key(info: FieldInfo) -> Outline:
    """Of one key of one block."""
    outline = Outline(fields=[info])
    outline._add(info.annotation, tuple(info.metadata))
    return outline


def type_of(info: FieldInfo) -> Any:
    """With its validators and bounds."""
    return Annotated[(info.annotation, None, *info.metadata)]


def default_of(info: FieldInfo) -> Any:
    """As a file would give it; `None` if there is none, or if it is a block or a list."""
    if info.is_required() or info.default_factory or info.default in (None, ()):
        return None
    default = TypeAdapter(type_of(info)).dump_python(info.default, mode="json")
    return int(default) if isinstance(default, float) and default.is_integer() else default


@cache
def outline_of(block: type[KeyBlock]) -> Outline:
    outline = Outline()
    outline._add(block)
    return outline
