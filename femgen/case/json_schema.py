"""The JSON Schema of a case file, with which an editor completes and checks it.

pydantic's own would describe the validated case. This describes what may be typed: units, names of
sections and the short forms.
"""

from typing import Any

from pydantic.fields import FieldInfo

from femgen.case.schema import Case
from femgen.reading.block import KeyBlock
from femgen.reading.outline import Outline, default_of, keys_of, outline_of_key

_TYPES = {int: "integer", float: "number", str: "string", bool: "boolean", dict: "object"}
_BOUNDS = {"gt": "exclusiveMinimum", "ge": "minimum", "lt": "exclusiveMaximum", "le": "maximum"}

Schema = dict[str, Any]


def schema() -> Schema:
    """The JSON Schema (draft 7) of a case file, with keys and choices in their proper spelling."""
    definitions: Schema = {}
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "femgen case",
        **_block(Case, definitions),
        "definitions": definitions,
    }


def _block(block: type[KeyBlock], definitions: Schema) -> Schema:
    keys = keys_of(block)
    needed = [key for key, info in keys.items() if info.is_required()]
    described: Schema = {
        "type": "object" if needed else ["object", "null"],
        "properties": {key: _key(info, definitions) for key, info in keys.items()},
        "additionalProperties": False,
    }
    if block.name_key():
        described["anyOf"] = [{"required": needed}, {"required": ["name"]}]
    elif needed:
        described["required"] = needed
    if block.ONE_OF:
        described["oneOf"] = [{"required": [key]} for key in block.ONE_OF]
    return described


def _key(info: FieldInfo, definitions: Schema) -> Schema:
    outline = outline_of_key(info)
    about = info.description or ""
    if outline.kind and outline.kind.unit:
        about += f" A bare number is in {outline.kind.unit}."
    default = default_of(info)
    notes = {"description": about.strip()} | ({} if default is None else {"default": default})
    forms = _forms(outline, definitions)
    return notes | (forms[0] if len(forms) == 1 and "$ref" not in forms[0] else {"anyOf": forms})


def _forms(outline: Outline, definitions: Schema) -> list[Schema]:
    bounds = {_BOUNDS[name]: bound for name, bound in outline.bounds.items()}
    forms = _blocks(outline, definitions)
    if outline.takes_a_name:
        forms.append({"type": "string"})
    if outline.choices:
        forms.append({"enum": list(outline.choices.values())})
    if outline.items:
        listed = {"type": "array", "items": {"anyOf": _forms(outline.items, definitions)}}
        forms += [listed, {"type": ["object", "null"]}]
    if outline.kind:
        forms.append({"type": ["number", "string"], **bounds})
    else:
        forms += [{"type": name, **bounds} for own, name in _TYPES.items() if own in outline.types]
    return [*forms, {"enum": [None, "none"]}] if outline.is_optional else forms


def _blocks(outline: Outline, definitions: Schema) -> list[Schema]:
    for block in outline.blocks:
        if block.__name__ not in definitions:
            definitions[block.__name__] = _block(block, definitions)
    references = [{"$ref": f"#/definitions/{block.__name__}"} for block in outline.blocks]
    if "type" not in outline.keys:
        return references
    # Chosen by `type`, so that an editor offers that type's keys and no other's.
    types = [block.model_fields["type"].default for block in outline.blocks]
    branches = [
        {
            "if": {"properties": {"type": {"const": name}}, "required": ["type"] if i else []},
            "then": reference,
        }
        for i, (name, reference) in enumerate(zip(types, references, strict=True))
    ]
    return [{"type": "object", "properties": {"type": {"enum": types}}, "allOf": branches}]
