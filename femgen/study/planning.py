"""From a study file to its list of cases, each validated before any is solved."""

import itertools
import json
import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Self

from femgen.case import Case, load
from femgen.case.keys import CASE_KEYS, case_key, is_case_key
from femgen.case.quantities import Amplitude
from femgen.errors import CaseError, InputError
from femgen.members import member_of, warnings_of
from femgen.members.meshing import require_room
from femgen.reading.documents import Overrides
from femgen.reading.spelling import listed
from femgen.study.analyses import flattened
from femgen.study.axes import Choice, axes_of
from femgen.study.file import Study
from femgen.study.reasons import kinds_of, line_of
from femgen.study.store import Store, digest
from femgen.version import __version__

_FILE = "plan.jsonl"


@dataclass(frozen=True, slots=True)
class Row:
    name: str
    varied: dict[str, Any]
    """Its cells in the leading columns of the results."""
    id: str = ""
    """The hash of the resolved case; empty if it cannot be built."""
    solver: str = ""
    shells: int = 0
    case: str = ""
    """As JSON."""
    reason: str = ""
    """Why it cannot be built."""


@dataclass(frozen=True)
class Plan:
    name: str
    analyses: list[str]
    modes: int
    rows: list[Row]
    warnings: list[str] = field(default_factory=list)
    """Each kind that its cases give before they are solved, such as a likely slip of units."""
    solver_versions: dict[str, str] = field(default_factory=dict)
    femgen_version: str = __version__

    def key(self, row: Row, analysis: str) -> str:
        """What a result is filed under."""
        return f"{row.id}-{analysis}{self.modes if analysis == 'buckle' else ''}"

    def save(self, store: Store) -> None:
        with store.writing(_FILE) as stream:
            stream.write(json.dumps({k: v for k, v in vars(self).items() if k != "rows"}) + "\n")
            for row in self.rows:
                stream.write(json.dumps({key: getattr(row, key) for key in Row.__slots__}) + "\n")

    @classmethod
    def saved_in(cls, store: Store) -> Self:
        try:
            with (store.path / _FILE).open(encoding="utf-8") as lines:
                return cls(**json.loads(next(lines)), rows=[Row(**json.loads(x)) for x in lines])
        except (OSError, ValueError, TypeError, StopIteration) as error:
            raise InputError(
                f"{store.path / _FILE} is missing or damaged. Give the `femgen study` command"
                " again: it writes that file anew and keeps every result."
            ) from error


def make_plan(study: Study, overrides: Mapping[str, Any]) -> Plan:
    """Raises for a key that no case has; a case that cannot be built is a row with a reason."""
    shared, axes = axes_of(study, overrides)
    planner = _Planner(study, shared, [name for axis in axes for name in axis.columns])
    name = study.file.name
    # First each set of keys once, so that a misspelling in the last row is not the last found.
    firsts = [axis.choices[0] for axis in axes]
    losses: dict[str, str] = {}
    for i, axis in enumerate(axes):
        for choice in {tuple(flattened(dict(c.settings))): c for c in axis.choices}.values():
            point = Choice.of_all([*firsts[:i], choice, *firsts[i + 1 :]])
            planner.row(name, point)
            losses |= planner.losses(point)
    planner.warnings.clear()
    digits = len(str(math.prod(len(axis.choices) for axis in axes)))
    points = itertools.product(*(axis.choices for axis in axes))
    rows = [
        planner.row(f"{name}-{number:0{digits}d}", Choice.of_all(point))
        for number, point in enumerate(points, start=1)
    ]
    if not any(row.id for row in rows):
        raise CaseError(f"No case of this study can be built. The first: {planner.first_fault}")
    warnings = [*losses.values(), *map(line_of, kinds_of(planner.warnings))]
    return Plan(name, list(dict.fromkeys(study.file.analyses)), study.file.modes, rows, warnings)


def identity(case: Case) -> str:
    """A hash of all that bears on the result, the solver included.

    Defaults are left out so that a case keeps its hash when a later femgen gains a key.
    """
    given = case.model_dump(mode="json", exclude_defaults=True, exclude={"name"})
    return digest([case.member.type, case.solver, given], 20)


@dataclass
class _Planner:
    study: Study
    shared: Choice
    columns: list[str]
    first_fault: str = ""
    warnings: list[tuple[str, str]] = field(default_factory=list)

    def row(self, name: str, choice: Choice) -> Row:
        settings = {"name": name, **self.shared.settings, **choice.settings}
        settings["analysis.threads"] = None
        places = {**self.shared.places, **choice.places}
        place, case = choice.place or self.study.document.origin.file, None
        try:
            case = load(self.study.base, Overrides(settings, place, places))
            require_room(case, "mesh")
            member = member_of(case)
            self.warnings += [(case.name, text) for text in warnings_of(case, member)]
        except CaseError as error:
            if any(problem.unknown_key for problem in error.problems):
                raise
            self.first_fault = self.first_fault or str(error)
            reason = " ".join(
                str(p._replace(place=choice.place or p.place)) for p in error.problems
            )
            return Row(str(settings["name"]), self._cells(case, choice), reason=reason)
        text, shells = case.model_dump_json(exclude_none=True), member.estimated_shells()
        return Row(case.name, self._cells(case, choice), identity(case), case.solver, shells, text)

    def losses(self, choice: Choice) -> dict[str, str]:
        """A warning for each block that, in replacing the base's, undoes some of its values."""
        settings, found = {**self.shared.settings, **choice.settings}, {}
        for key, block in settings.items():
            # Another section has no use for the dimensions of the base's.
            if not isinstance(block, dict) or CASE_KEYS.outline(key).takes_a_name:
                continue
            others = {other: value for other, value in settings.items() if other != key}
            try:
                whole, merged = (
                    flattened(load(self.study.base, given).model_dump(mode="json"))
                    for given in (settings, flattened(block, f"{key}.") | others)
                )
            except CaseError:
                continue
            if lost := [inner for inner, value in merged.items() if value != whole.get(inner)]:
                found[key] = (
                    f"{key}: a block replaces the base's whole block, which drops its"
                    f" {listed(lost[:4], 'and')}. To change only some keys, write them dotted."
                )
        return found

    def _cells(self, case: Case | None, choice: Choice) -> dict[str, Any]:
        """In N, mm and MPa where the case could be read, and otherwise as given."""
        cells = {}
        for column in self.columns:
            given = choice.settings.get(column)
            if column in choice.labels:
                cells[column] = _cell(choice.labels[column], None)
                continue
            cells[column] = _cell(given, _resolved(case, column))
            if isinstance(given, dict):
                for typed, part in flattened(given, f"{column}.").items():
                    key = case_key(typed) if is_case_key(typed) else typed
                    cells[key] = _cell(part, _resolved(case, key))
        return cells


def _resolved(case: Case | None, key: str) -> Any:
    value: Any = case
    for part in key.split("."):
        if isinstance(value, dict) and part in value:
            value = value[part]
        elif part in getattr(type(value), "model_fields", ()):
            value = getattr(value, part)
        else:
            return None
    return value


def _cell(given: Any, resolved: Any) -> Any:
    if isinstance(resolved, Amplitude):  # As a number, since Excel takes 1/2000 for a date.
        if resolved.absolute:
            return str(resolved)
        # Only text can keep a plus sign.
        return f"+{resolved.value!r}" if resolved.plus else resolved.value
    if resolved == math.inf:
        return "fixed"
    value = resolved if isinstance(resolved, str | int | float) else given
    if isinstance(value, dict):
        return ", ".join(f"{key}: {part}" for key, part in flattened(value).items())
    plain = isinstance(value, str | int | None) or (
        isinstance(value, float) and math.isfinite(value)
    )
    return value if plain else str(value)
