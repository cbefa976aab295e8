"""What a deck carries besides its case: the model it was written from, and facts about that.

Output is read by node and element number, so a deck is read with its own model, whatever its case
would give today. Both travel as YAML comments after the case, so any solver that keeps
`Job.case_text` keeps them too.
"""

import base64
import hashlib
import json
import zlib
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, is_dataclass
from typing import Any

import numpy as np

import femgen.model
from femgen.errors import InputError
from femgen.model import Model

MARK = "#femgen "
_WIDTH = 80

Facts = Mapping[str, Any]
"""Anything that JSON can hold."""


@dataclass(frozen=True)
class Enclosure:
    case_text: str
    model: Model | None = None
    """None if nothing was enclosed, as by femgen 0.1."""
    facts: Facts = field(default_factory=dict)


def enclose(text: str, model: Model, facts: Facts | None = None) -> str:
    """A case's text with this model. Without `facts`, it keeps those that it has."""
    case_lines, parts = _split(text)
    if facts is not None or "facts" not in parts:
        # A blank could be lost from the end of a line.
        parts["facts"] = json.dumps(facts or {}, separators=(",", ":")).replace(" ", "\\u0020")
    parts = {"facts": parts["facts"], "model": _packed(model)}
    parts["check"] = _digest(case_lines, parts)
    lines = [
        f"{MARK}{name} {value[start : start + _WIDTH]}"
        for name, value in parts.items()
        for start in range(0, len(value), _WIDTH)
    ]
    return "".join(line + "\n" for line in (*case_lines, *lines))


def open_enclosure(text: str) -> Enclosure:
    """Raises `InputError` if the case, the model and the facts are not as they were enclosed."""
    case_lines, parts = _split(text)
    if not parts:
        return Enclosure(text)
    if parts.pop("check", None) != _digest(case_lines, parts):
        raise InputError(
            "the case or the model in the deck's comments has been changed or cut, so the deck is"
            " no longer of that case. Put them back as they were, or write the deck again."
        )
    try:
        model = _unpacked(parts["model"])
    except (AttributeError, KeyError, TypeError, ValueError, zlib.error) as error:
        raise InputError(
            "the deck's model holds what this femgen does not know. Read it with the version that"
            " wrote it."
        ) from error
    return Enclosure("".join(line + "\n" for line in case_lines), model, json.loads(parts["facts"]))


def _split(text: str) -> tuple[list[str], dict[str, str]]:
    case_lines, pieces = [], dict[str, list[str]]()
    for line in text.removesuffix("\n").split("\n"):
        if line.startswith(MARK):
            name, _, piece = line.removeprefix(MARK).partition(" ")
            pieces.setdefault(name, []).append(piece.strip())
        else:
            case_lines.append(line)
    return case_lines, {name: "".join(own) for name, own in pieces.items()}


def _digest(case_lines: list[str], parts: Mapping[str, str]) -> str:
    meant = [line.rstrip() for line in case_lines if line.strip()[:1] not in ("", "#")]
    return hashlib.sha256(json.dumps([meant, parts], sort_keys=True).encode()).hexdigest()[:16]


def _packed(model: Model) -> str:
    """JSON for the records, a line end, and then the bytes of their arrays; compressed."""
    arrays: list[bytes] = []

    def plain(value: Any) -> Any:
        if isinstance(value, np.ndarray):
            kind = value.dtype.newbyteorder("<")
            arrays.append(_by_significance(value.astype(kind)))
            return {"array": [kind.str, *value.shape]}
        if is_dataclass(value):
            own = {entry.name: plain(getattr(value, entry.name)) for entry in fields(value)}
            return {type(value).__name__: own}
        if isinstance(value, dict):
            return {"dict": {key: plain(entry) for key, entry in value.items()}}
        if isinstance(value, tuple):
            return [plain(entry) for entry in value]
        return value.item() if isinstance(value, np.generic) else value

    records = json.dumps(plain(model), separators=(",", ":")).encode()
    return base64.b64encode(zlib.compress(b"".join([records, b"\n", *arrays]))).decode()


def _unpacked(text: str) -> Model:
    records, _, arrays = zlib.decompress(base64.b64decode(text)).partition(b"\n")
    taken = 0

    def restored(value: Any) -> Any:
        nonlocal taken
        if isinstance(value, list):
            return tuple(map(restored, value))
        if not isinstance(value, dict):
            return value
        ((name, own),) = value.items()
        if name == "array":
            kind, shape = np.dtype(own[0]), own[1:]
            start, taken = taken, taken + kind.itemsize * int(np.prod(shape))
            return _from_significance(arrays[start:taken], kind).reshape(shape)
        entries = {key: restored(entry) for key, entry in own.items()}
        if name == "dict":
            return entries
        # A deck may come from anyone: it names the model's records and nothing else.
        record = getattr(femgen.model, name)
        if not (isinstance(record, type) and is_dataclass(record)):
            raise TypeError(name)
        return record(**entries)

    model = restored(json.loads(records))
    if not isinstance(model, Model):
        raise TypeError("not a model")
    return model


def _by_significance(values: np.ndarray) -> bytes:
    """All first bytes, then all second ones. Neighbours share their high bytes, which compress."""
    return values.ravel().view(np.uint8).reshape(-1, values.itemsize).T.tobytes()


def _from_significance(data: bytes, kind: np.dtype) -> np.ndarray:
    return np.frombuffer(data, np.uint8).reshape(kind.itemsize, -1).T.copy().view(kind)
