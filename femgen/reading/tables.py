"""A table of cases, as a spreadsheet saves it: dotted keys above, a case in each row."""

import itertools
import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from femgen.errors import CaseError, Problem
from femgen.reading import units
from femgen.reading.cells import Formatted, Grid, Line, Uncalculated, grids
from femgen.reading.documents import Overrides, typed_value
from femgen.reading.keys import DottedKeys
from femgen.reading.numerals import ambiguity, is_ambiguous, leading_number, plain
from femgen.reading.spelling import fold, listed
from femgen.reading.text import fault, shown
from femgen.reading.yaml_tree import scalar

_LINES_ABOVE = 30
"""The most that may stand above the header."""
_WITH_UNIT = re.compile(r"(.*?)\s*[\[(]\s*(.*?)\s*[\])]", re.DOTALL)
_ONE_MARK = re.compile(r"(?<![\d.,])\d+([.,])\d+(?![\d.,])")
_GROUPED = re.compile(r"-?(\d+|\d{1,3}( \d{3})+)([.,]\d+)?")
_SUMS = ("total", "total:", "totals", "sum")
_NO_UNIT = ("", "-", "1")


class KeyRow(NamedTuple):
    place: str
    overrides: Overrides
    """Without the empty cells."""
    labels: dict[str, Any]


class KeyTable(NamedTuple):
    keys: list[str]
    labels: list[str]
    rows: list[KeyRow]


class _Column(NamedTuple):
    name: str
    """A case key or a label; empty for a column without a header."""
    is_key: bool = False
    unit: str = ""
    kind: units.Kind | None = None


def read_table(
    path: str | os.PathLike[str],
    keys: DottedKeys,
    labels: Sequence[str] = (),
    most_rows: int = 100_000,
) -> KeyTable:
    """A CSV file or a workbook. Each header is one of `keys` or of `labels`.

    Raises `CaseError` for the faults of the table; whether a value suits its key is for `load`.
    """
    grid, above, header, rest = _find_header(Path(path), keys, labels)
    columns = _columns(header, keys, labels)
    if above and _holds_units(above, columns):
        columns = _with_units(columns, above)
    too_long = fault(path, f"has more rows than the limit of {most_rows}; split it.")
    if grid.least_lines > most_rows + _LINES_ABOVE:
        raise too_long
    lines = list(itertools.islice(_without_remarks(rest, header), most_rows + 2))
    if lines and _holds_units(lines[0], columns):
        columns = _with_units(columns, lines.pop(0))
    if not lines:
        raise fault(header.place, "there are no rows below the header.")
    if len(lines) > most_rows:
        raise too_long
    marks = _decimal_marks(grid, lines, columns)
    rows, problems = [], []
    for line in lines:
        problems += _misfit(line, columns, grid.delimiter) or _heading(line, columns, keys)
        rows.append(_row(line, columns, marks, problems))
    if problems:
        raise CaseError.of(problems)
    return KeyTable([column.name for column in columns if column.is_key], list(labels), rows)


def _find_header(
    path: Path, keys: DottedKeys, labels: Sequence[str]
) -> tuple[Grid, Line | None, Line, Iterator[Line]]:
    """The line near the top with the most known names, under the delimiter that gives the most.

    With the line above it, and those below.
    """
    found = []
    for grid in grids(path):
        top = list(itertools.islice(grid.lines, _LINES_ABOVE))
        scores = [_likeness(line, keys, labels) for line in top]
        if top:
            at = scores.index(max(scores))
            below = itertools.chain(top[at + 1 :], grid.lines)
            found.append((scores[at], grid, top[at - 1] if at else None, top[at], below))
    if not found:
        raise fault(path, "is empty; expected a header of dotted keys, and a case in each row.")
    tables = [grid.title for (known, *_), grid, *_ in found if known and grid.title]
    if len(tables) > 1:
        raise fault(path, f"the sheets {listed(tables, 'and')} each hold cases; hide all but one.")
    return max(found, key=lambda candidate: candidate[0])[1:]


def _likeness(line: Line, keys: DottedKeys, labels: Sequence[str]) -> tuple[int, int]:
    """To a header: how many names are known, and how many cells are not numbers."""
    texts = [cell for cell in line.cells if isinstance(cell, str) and cell and len(cell) < 200]
    known = sum(_column(text, keys, labels) is not None for text in texts)
    return known, sum(not text[0].isdecimal() for text in texts)


def _name_and_unit(header: str) -> tuple[str, str]:
    found = _WITH_UNIT.fullmatch(header := header[:200].lstrip("# "))
    return (found[1], plain(found[2])) if found else (header, "")


def _column(header: str, keys: DottedKeys, labels: Sequence[str]) -> _Column | None:
    name, unit = _name_and_unit(header)
    if keys.has(name):
        key = keys.proper(name)
        return _Column(key, True, "" if unit in _NO_UNIT else unit, keys.outline(key).kind)
    label = next((label for label in labels if fold(label) in (fold(header), fold(name))), None)
    return None if label is None else _Column(label)


def _columns(header: Line, keys: DottedKeys, labels: Sequence[str]) -> list[_Column]:
    columns: list[_Column] = []
    problems = []
    for text in map(str, header.cells[:500]):
        column = _column(text, keys, labels) if text else _Column("")
        if column is None:
            advice = f"{keys.advice(_name_and_unit(text)[0])} Or list it under labels in the study."
            problems.append(Problem(f"{text:.80}", advice, header.place, unknown_key=True))
        elif column.name and any(column.name == other.name for other in columns):
            problems.append(Problem(column.name, "heads two columns; keep one.", header.place))
        columns.append(column or _Column(""))
    for label in labels:
        if not any(fold(column.name) == fold(label) for column in columns):
            problems.append(Problem(label, "is a label, but heads no column.", header.place))
    problems += _unit_problems(columns, header.place)
    if problems:
        raise CaseError.of(problems)
    return columns


def _unit_problems(columns: list[_Column], place: str) -> Iterator[Problem]:
    for column in columns:
        if not column.unit:
            continue
        if column.kind is None:
            yield Problem(column.name, f"takes no unit; remove {column.unit}.", place)
            continue
        kind = column.kind.of_unit(column.unit)
        try:
            units.factor(column.unit, kind)
        except ValueError as reason:
            yield Problem(column.name, f"expected {kind.noun}, but {reason}.", place)


def _without_remarks(lines: Iterator[Line], header: Line) -> Iterator[Line]:
    """Leaves out comments, totals, rules of dashes, and the header where it is repeated."""
    for line in lines:
        first, *others = line.cells
        is_remark = str(first).startswith("#") and not any(cell != "" for cell in others)
        is_remark = is_remark or str(first).startswith("# ") or str(first).lower() in _SUMS
        is_rule = not any(str(cell).strip("-") for cell in line.cells)
        if not is_remark and not is_rule and line.cells != header.cells:
            yield line


def _bare_unit(cell: Any) -> str:
    return plain(str(cell)).strip("[]() ")


def _holds_units(line: Line, columns: list[_Column]) -> bool:
    pairs = zip(line.cells, columns, strict=False)
    given = [_bare_unit(cell) for cell, column in pairs if column.is_key and column.name != "name"]
    given = [unit for unit in given if unit not in ("", "-")]
    return bool(given) and all(map(_is_unit, given))


def _is_unit(text: str) -> bool:
    return any(units.tabulated(text, kind) for kind in units.KINDS)


def _with_units(columns: list[_Column], line: Line) -> list[_Column]:
    """With the units of a row next to the header."""
    columns = list(columns)
    for i, (column, cell) in enumerate(zip(columns, line.cells, strict=False)):
        if column.is_key and column.name != "name" and (unit := _bare_unit(cell)) not in _NO_UNIT:
            if column.unit not in ("", unit):
                raise fault(line.place, f"{column.name} is in {column.unit} too; keep one unit.")
            columns[i] = column._replace(unit=unit)
    if problems := list(_unit_problems(columns, line.place)):
        raise CaseError.of(problems)
    return columns


def _decimal_marks(grid: Grid, lines: list[Line], columns: list[_Column]) -> set[str]:
    """Those that the table's unambiguous numbers use, or else its delimiter suggests."""
    marks = {
        found[1]
        for line in lines
        for cell, column in zip(line.cells, columns, strict=False)
        if isinstance(cell, str) and column.name != "name"
        if (found := _ONE_MARK.match(cell.lstrip("-+"))) and not is_ambiguous(found[0], found[1])
        if column.is_key or found.end() == len(found.string)
    }
    return marks or (set() if grid.delimiter == ";" and len(columns) > 1 else {"."})


def _misfit(line: Line, columns: list[_Column], delimiter: str) -> list[Problem]:
    """Cells that have slipped from under their headers would give plausible wrong cases."""
    named = max(i for i, column in enumerate(columns, start=1) if column.name)
    pairs = itertools.zip_longest(line.cells, columns[: len(line.cells)], fillvalue=_Column(""))
    if stray := [cell for cell, column in pairs if cell != "" and not column.name]:
        cure = "Is a decimal comma unquoted? Use points." if delimiter == "," else "Give it one."
        return [Problem("", f"{shown(stray[0])} stands under no header. {cure}", line.place)]
    inner = (part for cell in line.cells if delimiter for part in cell.split("\n")[1:])
    if any(part.count(delimiter) >= named - 1 for part in inner):
        return [Problem("", "a quote is left open, and swallows the next row.", line.place)]
    if delimiter and len(line.cells) < named:
        count = f"has {len(line.cells)} of the header's {named} cells"
        return [Problem("", f"{count}; add the others, or start a remark with #.", line.place)]
    return []


def _heading(line: Line, columns: list[_Column], keys: DottedKeys) -> list[Problem]:
    """Were it taken for one bad case, the rows below would be read under the wrong heading."""
    for cell, column in zip(line.cells, columns, strict=False):
        if not column.is_key or column.name == "name" or not isinstance(cell, str):
            continue
        if not cell or cell[0].isdecimal():
            continue
        if "." in cell and keys.has(_name_and_unit(cell)[0]):
            cure = "starts a second header; make it one table, with one header."
        elif _is_unit(_bare_unit(cell)):
            cure = (
                "is a unit alone; put it in the header, or in a row of nothing but units below it."
            )
        else:
            continue
        return [Problem(column.name, f"{shown(cell)} {cure}", line.place)]
    return []


def _row(line: Line, columns: list[_Column], marks: set[str], problems: list[Problem]) -> KeyRow:
    row = KeyRow(line.place, Overrides(place=line.place), {})
    for column, cell in zip(
        columns, itertools.chain(line.cells, itertools.repeat("")), strict=False
    ):
        try:
            if isinstance(cell, Uncalculated):
                raise ValueError(
                    f"the formula {shown(cell.formula)} has no stored value; open the workbook in a"
                    " spreadsheet program and save it"
                )
            if isinstance(cell, Formatted):
                column = column._replace(unit=cell.unit)
                cell = cell.number
            if column.name and not column.is_key:
                row.labels[column.name] = _label(cell, marks)
            elif column.is_key and cell != "":
                row.overrides[column.name] = _value(cell, column, marks, line.place)
        except ValueError as reason:
            problems.append(Problem(column.name, f"{reason}.", line.place))
        except CaseError as error:
            problems += [problem._replace(key=column.name) for problem in error.problems]
    return row


def _label(cell: Any, marks: set[str]) -> Any:
    """A number if it is plainly one; `007` and `1.10` stay as they were typed."""
    if not isinstance(cell, str):
        return cell if isinstance(cell, int | float) else str(cell)
    text = cell
    is_clear = marks == {","} or not is_ambiguous(cell.lstrip("-"), ",")
    if _GROUPED.fullmatch(cell) and is_clear:
        text = cell.replace(" ", "").replace(",", ".")
    number = scalar(text)
    return number if type(number) in (int, float) and str(number) == text else text


def _value(cell: Any, column: _Column, marks: set[str], place: str) -> Any:
    if column.name == "name":
        return str(cell)
    if isinstance(cell, int | float):
        return f"{cell!r} {column.unit}" if column.unit else cell
    if not isinstance(cell, str):
        raise ValueError(
            f"the spreadsheet has made a date or a time of this cell ({cell}); format the column"
            " as text and type it again"
        )
    if not cell.startswith(("{", "[")):
        cell = _ONE_MARK.sub(lambda found: _decimal(found[0], found[1], marks), cell)
    if column.unit and (numeral := leading_number(plain(cell))) and not numeral.rest:
        return f"{cell} {column.unit}"
    value = typed_value(column.name, cell, place)
    if value is None:
        raise ValueError(f"found {shown(cell)}; leave the cell empty for the base's value")
    return value


def _decimal(digits: str, mark: str, marks: set[str]) -> str:
    """With a decimal point. `1,250` is a decimal only among other decimal commas."""
    if is_ambiguous(digits, mark) and marks != {mark}:
        raise ambiguity(digits)
    return digits.replace(",", ".")
