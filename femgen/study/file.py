"""The study file."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, field_validator, model_validator

from femgen.case import Case
from femgen.case.keys import is_case_key
from femgen.case.schema import as_name
from femgen.errors import CaseError, Problem
from femgen.reading.block import KeyBlock
from femgen.reading.checking import checked, respelt
from femgen.reading.documents import Document, read_yaml
from femgen.reading.spelling import fold
from femgen.reading.text import fault, shown
from femgen.reading.yaml_tree import Keys

StudySource = Mapping[str, Any] | str | os.PathLike[str]

_CLOCK = re.compile(r"(?:(\d+)-)?(\d+):(\d\d):(\d\d)")
_TIME_UNITS = {"s": 1, "sec": 1, "second": 1, "m": 60, "min": 60, "minute": 60}
_TIME_UNITS |= {"h": 3600, "hr": 3600, "hour": 3600, "d": 86400, "day": 86400}
_LONGEST_NAME = 190
"""Leaves room in a case's name for its number."""
_MEMORY = re.compile(r"(\d+(?:\.\d+)?)\s*([MGT])(?:i?B)?", re.IGNORECASE)


def _seconds(value: Any) -> float:
    """A bare number is in seconds."""
    text = str(value).strip().lower()
    if clock := _CLOCK.fullmatch(text):
        days, hours, minutes, seconds = (int(part or 0) for part in clock.groups())
        return ((days * 24 + hours) * 60 + minutes) * 60 + seconds
    if (
        not text.endswith("ms")
        and (parts := re.fullmatch(r"(\d+(?:\.\d+)?)\s*([a-z]+?)s?", text))
        and parts[2] in _TIME_UNITS
    ):
        return float(parts[1]) * _TIME_UNITS[parts[2]]
    if re.fullmatch(r"\d+(\.\d+)?", text):
        return float(text)
    raise ValueError(f"{value!r} is no clear duration; write 90 s, 30 min, 3 h or 03:00:00")


def _wall_time(value: Any) -> float:
    """A bare number is in minutes, as it is to Slurm."""
    return _seconds(value) * (60 if re.fullmatch(r"[\d.]+", str(value).strip()) else 1)


def _megabytes(value: Any) -> int:
    if not (parts := _MEMORY.fullmatch(str(value).strip())):
        raise ValueError(f"{value!r} is no clear amount of memory; write 4 GB or 500 MB")
    return round(float(parts[1]) * 1024 ** "MGT".index(parts[2].upper()))


def _word(value: Any) -> str:
    if not re.fullmatch(r"[^\s'\"\\#]+", str(value)):
        raise ValueError(f"{value!r} is not a name that Slurm takes; leave out spaces and quotes")
    return str(value)


def _text(value: Any) -> Any:
    return os.fspath(value) if isinstance(value, os.PathLike) else value


def _name(value: Any) -> str:
    if isinstance(value, dict | list | tuple):
        raise ValueError(f"expected text, but found {shown(value)}")
    return as_name(str(value))[:_LONGEST_NAME]


def _listed(value: Any) -> Any:
    return value if isinstance(value, list | tuple) else [value]


Word = Annotated[str, BeforeValidator(_word)]
Lines = Annotated[list[str], BeforeValidator(_listed)]


class Slurm(KeyBlock):
    partition: Word | None = None
    account: Word | None = None
    time: Annotated[float, BeforeValidator(_wall_time), Field(ge=60)] | None = None
    memory: Annotated[int, BeforeValidator(_megabytes), Field(gt=0)] | None = None
    setup: Lines = Field(default_factory=list)
    cases_per_task: int | None = Field(None, ge=1)
    max_tasks: int = Field(500, ge=1)
    max_running: int | None = Field(None, ge=1)
    python: str | None = None
    options: dict[Word, Literal[True] | Word] = Field(default_factory=dict)

    @field_validator("options")
    @classmethod
    def _leaves_our_own(cls, options: dict[str, Any]) -> dict[str, Any]:
        options = {key.lstrip("-").replace("-", "_"): value for key, value in options.items()}
        for key in options.keys() & {"array", "job_name", "output", "wrap", "clusters"}:
            raise ValueError(f"remove {key}: femgen could not follow its tasks with it")
        return options


class StudyFile(KeyBlock):
    name: Annotated[str, BeforeValidator(_name)] = "study"
    base: Any = None
    set: dict[str, Any] = Field(default_factory=dict)
    vary: dict[str, Any] = Field(default_factory=dict)
    table: Annotated[str | None, BeforeValidator(_text)] = None
    labels: Lines = Field(default_factory=list)
    sample: dict[str, Any] | None = None
    analyses: Annotated[list[Literal["run", "buckle", "design"]], BeforeValidator(_listed)] = Field(
        default=["run"], min_length=1
    )
    modes: int = Field(4, ge=1, le=200)
    timeout: Annotated[float, BeforeValidator(_seconds), Field(gt=0)] | None = None
    slurm: Slurm = Field(default_factory=Slurm)

    @field_validator("base")
    @classmethod
    def _is_a_case(cls, base: Any) -> Any:
        if isinstance(base, Case):
            return base.model_dump(mode="json", exclude_unset=True)
        if not isinstance(base, str | os.PathLike | dict | None):
            raise ValueError("expected the name of a case file, or a case's block of keys")
        return base

    @model_validator(mode="after")
    def _has_cases(self) -> Self:
        if not (self.vary or self.table or self.sample):
            raise ValueError("a study needs vary, table or sample; for one case use `femgen run`")
        if self.labels and not self.table:
            raise ValueError("labels name the columns of a table, and there is no table")
        return self


@dataclass(frozen=True)
class Study:
    file: StudyFile
    document: Document
    base: Document
    folder: Path
    """Where its paths start from."""
    problems: tuple[Problem, ...] = ()
    """If there are any, `file` holds only its cases, so that their faults can join these."""


def read_study(source: StudySource, flags: Mapping[str, Any]) -> Study:
    """`flags` are keys that take the place of the file's; those under `slurm` one by one."""
    if not isinstance(source, Mapping | str | os.PathLike):
        raise CaseError(f"A study is a file's name or a mapping, not {shown(source)}.")
    if isinstance(source, Mapping):
        document, folder = Document(dict(source)), Path()
    else:
        document, folder = read_yaml(source), Path(source).parent
    document = respelt(StudyFile, document)
    data = document.data
    if "member" in data and "base" not in data:
        cure = "is a case, not a study. Run it with `femgen run`, or name it as a study's base."
        raise fault(document.origin.file or "This", cure)
    if data.get("name") is None or not str(data["name"]).strip():
        data["name"] = Path(document.origin.file).stem or "study"
    places: dict[Keys, str] = {}
    for key, value in respelt(StudyFile, Document(dict(flags))).data.items():
        if key != "slurm":
            data[key], places[(key,)] = value, "the command's options"
        elif isinstance(data.setdefault(key, {}), dict):
            data[key] |= value
            places |= {(key, fold(inner)): "the command's options" for inner in value}
    origin = replace(document.origin, overridden=places)
    problems = list(document.problems)
    for key in [key for key in data if key != "name" and is_case_key(key)]:
        if fold(key) == "analysis" and not isinstance(data[key], dict):
            continue  # A slip for `analyses`.
        cure = "is a key of a case, not of a study; put it under set, or in the base."
        problems.append(Problem(key, cure, document.place(key), unknown_key=True))
        del data[key]
    try:
        file = checked(StudyFile, Document(data, origin, tuple(problems)))
    except CaseError as error:
        return Study(_cases_alone(data), document, Document({}), folder, error.problems)
    if not isinstance(file.base, str | os.PathLike):
        base = replace(document.part("base"), data=file.base) if file.base else Document({})
        return Study(file, document, base, folder)
    try:
        return Study(file, document, read_yaml(folder / file.base), folder)
    except CaseError as error:
        return Study(file, document, Document({}), folder, error.problems)


def _cases_alone(data: Mapping[str, Any]) -> StudyFile:
    blocks: dict[str, Any] = {
        block: {str(key): value for key, value in data[block].items()}
        for block in ("set", "vary", "sample")
        if isinstance(data.get(block), dict)
    }
    return StudyFile.model_construct(**blocks)
