"""From a file or a mapping to a Case, and back to text."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

import yaml

from femgen.case.imperfections import WAVES
from femgen.case.inches import bare_lengths
from femgen.case.overrides import overridden
from femgen.case.schema import Case, as_name
from femgen.errors import CaseError
from femgen.reading.checking import checked, respelt
from femgen.reading.documents import Document, parse_yaml, read_yaml
from femgen.reading.outline import outline_of
from femgen.reading.text import fault, shown
from femgen.reading.yaml_tree import scalar

CaseSource = Case | Document | Mapping[str, Any] | str | os.PathLike[str]


def load(source: CaseSource, overrides: Mapping[str, Any] | None = None) -> Case:
    """A validated case from a YAML file, a mapping or another case.

    `overrides` maps dotted keys to values: `{"member.length": "6 m"}`. A mapping replaces the
    whole block, and `None` removes the key. Raises `CaseError`, which lists every fault.
    """
    if not isinstance(overrides, Mapping | None):
        raise CaseError(f"Overrides map dotted keys to values; found {shown(overrides)}.")
    if isinstance(source, Case) and not overrides:
        return source
    document = respelt(Case, _document(source))
    if "member" not in document.data and "base" in document.data:
        raise fault(document.origin.file, "is a study, not a case; run it with `femgen study`.")
    if overrides:
        document = overridden(document, overrides)
    if document.data.get("name") is None:
        document.data["name"] = as_name(Path(document.origin.file).stem)
    case = checked(Case, document)
    doubtful = bare_lengths(document.data, outline_of(Case), document.origin.among_inches)
    case._origin = replace(document.origin, among_inches=doubtful)
    return case


def signed(case: Case) -> Case:
    """With a plus sign on each wave that has no sign: one shape, and not the weakest of many."""
    sizes = {f"imperfections.{key}": getattr(case.imperfections, key) for key in WAVES}
    return load(
        case, {k: f"+{size}" for k, size in sizes.items() if size.value and not size.signed}
    )


def loads(text: str) -> Case:
    """A validated case from YAML text."""
    return load(parse_yaml(text))


def dump(case: Case) -> str:
    """The case as YAML with every default filled in; `loads` gives the same case back."""
    return yaml.dump(_plain(case), Dumper=_Dumper, sort_keys=False)


@contextmanager
def located(case: Case) -> Iterator[None]:
    """Gives a `CaseError` raised inside it the file and line of the key that it starts with."""
    try:
        yield
    except CaseError as error:
        origin = case._origin
        raise CaseError.of(
            problem._replace(place=problem.place or origin.place(*problem.key.split(".")))
            for problem in error.problems
        ) from None


def _document(source: CaseSource) -> Document:
    if isinstance(source, Document):
        return source
    if isinstance(source, Case):
        return Document(_as_given(source), source._origin)
    if isinstance(source, Mapping):
        return Document(dict(source))
    if not isinstance(source, str | os.PathLike) or "\n" in os.fspath(source):
        raise CaseError(f"A case is a file's name, a mapping or a Case, not {shown(source)}.")
    return read_yaml(source)


def _plain(case: Case) -> dict[str, Any]:
    return case.model_dump(mode="json", exclude_none=True)


def _as_given(case: Case) -> dict[str, Any]:
    """Without the imperfections' defaults, which depend on keys that may be overridden."""
    given = case.imperfections.model_dump(mode="json", exclude_unset=True)
    return _plain(case) | {"imperfections": given}


class _Dumper(yaml.SafeDumper):
    def represent_str(self, data: str) -> yaml.ScalarNode:
        # PyYAML would leave 2e5 unquoted, which is a number to femgen.
        style = None if scalar(data) == data else "'"
        return self.represent_scalar("tag:yaml.org,2002:str", data, style)


_Dumper.add_representer(str, _Dumper.represent_str)
