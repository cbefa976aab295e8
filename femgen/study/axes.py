"""`vary`, `table` and `sample`, each as axes. A study's cases are every combination of these."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any

from femgen.case.keys import CASE_KEYS, case_key, is_case_key, read_value
from femgen.errors import CaseError, Problem
from femgen.reading.spelling import fold
from femgen.reading.tables import read_table
from femgen.study import ranges
from femgen.study.file import Study

_RANGES = {"vary": "{from: 3000, to: 9000, step: 1000}", "sample": "{min: 3000, max: 9000}"}


@dataclass(frozen=True)
class Choice:
    """One point of an axis: values of a case's dotted keys, and labels for its row."""

    settings: Mapping[str, Any]
    labels: Mapping[str, Any] = field(default_factory=dict)
    place: str = ""
    """Its line in a table."""
    places: Mapping[str, str] = field(default_factory=dict)
    """Otherwise, where each of its keys is given."""

    @classmethod
    def of_all(cls, choices: Sequence["Choice"]) -> "Choice":
        return cls(
            {key: value for choice in choices for key, value in choice.settings.items()},
            {key: value for choice in choices for key, value in choice.labels.items()},
            "".join(choice.place for choice in choices),
            {key: place for choice in choices for key, place in choice.places.items()},
        )


@dataclass(frozen=True)
class Axis:
    source: str
    choices: list[Choice]

    @property
    def columns(self) -> list[str]:
        labels = [name for choice in self.choices for name in choice.labels]
        return list(dict.fromkeys(labels + [k for choice in self.choices for k in choice.settings]))


def axes_of(study: Study, overrides: Mapping[str, Any]) -> tuple[Choice, list[Axis]]:
    """What all the cases share, and what varies. Raises `CaseError` with all that is wrong."""
    reader, file = _Reader(study), study.file
    shared = Choice.of_all([reader.settings(file.set, "set"), reader.settings(overrides)])
    reader.require_readable(shared)
    if file.table:
        with reader.at():
            table = read_table(study.folder / file.table, CASE_KEYS, file.labels, ranges.MAX_CASES)
            reader.add("the table", [Choice(r.overrides, r.labels, r.place) for r in table.rows])
    for name, values in file.vary.items():
        with reader.at("vary", name):
            reader.add(f"vary.{name}", reader.choices(("vary", name), values))
    if file.sample is not None:
        with reader.at("sample"):
            reader.sample(file.sample)
    with reader.at():
        _require_distinct([Axis("set, --set or --solver", [shared]), *reader.axes])
    if reader.problems:
        raise CaseError.of(reader.problems)
    return shared, reader.axes


class _Reader:
    def __init__(self, study: Study) -> None:
        self.axes: list[Axis] = []
        self.problems = list(study.problems)
        self._study = study

    @contextmanager
    def at(self, *keys: Any) -> Iterator[None]:
        """Notes a fault with its line, and goes on."""
        try:
            yield
        except CaseError as error:
            place, key = self._study.document.place(*keys), ".".join(map(str, keys))
            self.problems += [
                p if p.place else p._replace(key=p.key or key, place=place if keys else "")
                for p in error.problems
            ]

    def add(self, source: str, choices: list[Choice]) -> None:
        self._require_room_for(len(choices))
        self.axes.append(Axis(source, choices))

    def settings(self, typed: Mapping[Any, Any], *where: Any) -> Choice:
        """With each key in its proper spelling."""
        proper, places = {}, {}
        outside = getattr(typed, "place", "")
        for name, value in typed.items():
            with self.at(*where, name) if where else self.at():
                if (key := case_key(name)) in proper:
                    raise CaseError("is given twice, in two spellings; keep one.")
                proper[key] = value
                places[key] = self._study.document.place(*where, name) if where else outside
        return Choice(proper, places=places)

    def require_readable(self, shared: Choice) -> None:
        """A bad value that all cases share is a fault of the study."""
        for key, value in shared.settings.items():
            if value is not None and not CASE_KEYS.outline(key).keys:
                try:
                    read_value(key, value)
                except CaseError as error:
                    self.problems += [p._replace(place=shared.places[key]) for p in error.problems]

    def choices(self, where: tuple[str, str], values: Any) -> list[Choice]:
        name, values = where[1], _as_list(values)
        if isinstance(values, list | tuple) and not is_case_key(name):
            values = dict(enumerate(values, start=1))
            paths = {number: number - 1 for number in values}
        else:
            paths = {}
        if _is_group(name, values):
            return [
                replace(self.settings(keys, *where, paths.get(label, label)), labels={name: label})
                for label, keys in values.items()
            ]
        key = case_key(name)
        if {"from", "to"} & set(span := _folded(values)):
            return self._each(key, ranges.stepped(key, span), where)
        if nested := [inner for inner in span if is_case_key(f"{key}.{inner}")]:
            dotted = case_key(f"{key}.{nested[0]}")
            raise CaseError(f"a study takes dotted keys, not nested blocks; write {dotted}.")
        if not isinstance(values, list | tuple) or not values:
            raise CaseError(
                "expected a list of values, as in [3000, 6000], or a range, as in"
                f" {_RANGES[where[0]]}. A value for all cases belongs under `set`."
            )
        ranges.require_clear_units(key, values)
        place = self._study.document.place
        return [Choice({key: v}, places={key: place(*where, i)}) for i, v in enumerate(values)]

    def _each(self, key: str, values: list[Any], where: tuple[str, str]) -> list[Choice]:
        places = {key: self._study.document.place(*where)}
        return [Choice({key: value}, places=places) for value in values]

    def sample(self, sample: Mapping[str, Any]) -> None:
        """A Latin hypercube: each key's range is cut into n strata, and each is drawn once."""
        count = ranges.whole("n", _folded(sample).get("n"), least=1)
        seed = ranges.whole("seed", _folded(sample).get("seed", 0), least=0)
        self._require_room_for(count)
        names = [name for name in sample if fold(name) not in ("n", "seed")]
        if not names:
            raise CaseError("add what to draw, as in member.length: {min: 3000, max: 9000}.")
        from scipy.stats import qmc

        points = qmc.LatinHypercube(len(names), seed=seed).random(count)
        # By name, so that the order of the lines does not change the draw.
        shares = dict(zip(sorted(names, key=fold), points.T.tolist(), strict=True))
        parts = []
        for name in names:
            with self.at("sample", name):
                parts.append(Axis(f"sample.{name}", self._draw(name, sample[name], shares[name])))
        _require_distinct(parts)
        drawn = zip(*(part.choices for part in parts), strict=True)
        self.add("sample", [Choice.of_all(point) for point in drawn])

    def _draw(self, name: str, values: Any, shares: list[float]) -> list[Choice]:
        span, values = _folded(values), _as_list(values)
        if {"min", "max"} & set(span) and not _is_group(name, values):
            key = case_key(name)
            return self._each(key, ranges.drawn(key, span, shares), ("sample", name))
        if set(span) == {"choose"}:
            values = span["choose"]
        elif _are_two_numbers(values):
            low, high = values
            raise CaseError(
                "two numbers could be a range or two choices. Write"
                f" {{min: {low}, max: {high}}} or {{choose: [{low}, {high}]}}."
            )
        choices = self.choices(("sample", name), values)
        return [choices[min(int(share * len(choices)), len(choices) - 1)] for share in shares]

    def _require_room_for(self, count: int) -> None:
        ranges.require_few(*(len(axis.choices) for axis in self.axes), count)


def _is_group(name: str, members: Any) -> bool:
    """Keys that vary together stand under a name of the user's own."""
    if is_case_key(name) or "." in name or not isinstance(members, Mapping) or not members:
        return False
    return all(isinstance(member, Mapping) for member in members.values())


def _as_list(values: Any) -> Any:
    """From Python, values also come as a range, an array or a pandas Series."""
    if isinstance(values, range) or getattr(values, "ndim", 0) == 1:
        ranges.require_few(len(values))
        return list(values) if isinstance(values, range) else values.tolist()
    return values


def _folded(block: Any) -> dict[str, Any]:
    return {fold(key): value for key, value in block.items()} if isinstance(block, Mapping) else {}


def _are_two_numbers(values: Any) -> bool:
    is_pair = isinstance(values, list | tuple) and len(values) == 2
    return is_pair and all(re.match(r"[-+]?\.?\d|L/", str(value)) for value in values)


def _require_distinct(axes: list[Axis]) -> None:
    """If two gave one key, one of them would have no effect."""
    givers: dict[str, Axis] = {}
    for axis in axes:
        for key in axis.columns:
            if key == "analysis.threads":
                raise CaseError(f"{key}: each case of a study has one thread; use --jobs.")
            if givers.setdefault(key, axis) is not axis:
                both = f"{givers[key].source} and {axis.source}"
                raise CaseError.of([Problem(key, f"is given by both {both}; keep one.")])
