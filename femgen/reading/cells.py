"""The cells of a CSV file or a workbook, before anything is made of them."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from femgen.errors import CaseError
from femgen.reading import units
from femgen.reading.numerals import plain
from femgen.reading.text import decode, fault, line_of, read_bytes, tidy, too_large

MOST_BYTES = 20_000_000
"""Of a table; of a workbook, unpacked."""
_MOST_COLUMNS = 500
_DELIMITERS = ";\t,|"
_LITERAL = re.compile(r'"([^"]*)"|\\(.)')


class Line(NamedTuple):
    place: str
    cells: list[Any]
    """Trimmed text, which is empty for an empty cell; from a workbook also numbers and dates."""


class Uncalculated(NamedTuple):
    """A formula whose value the workbook does not hold."""

    formula: str


class Formatted(NamedTuple):
    """A number that its cell's format shows with a unit. A percentage is held as its ratio."""

    number: float
    unit: str


class Grid(NamedTuple):
    """A worksheet, or a text file as one delimiter parts it."""

    title: str
    delimiter: str
    lines: Iterator[Line]
    """Those that are not empty."""
    least_lines: int = 0
    """Known without reading them, which is slow in a workbook."""


def grids(path: Path) -> list[Grid]:
    content = read_bytes(path, MOST_BYTES)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise fault(path, "is an old or a locked workbook. Save it as .xlsx or as CSV.")
    if content.startswith(b"PK\x03\x04"):
        return _worksheets(content, path)
    text = tidy(decode(content, path), path)
    return [Grid("", delimiter, _text_lines(text, delimiter, path)) for delimiter in _DELIMITERS]


def _text_lines(text: str, delimiter: str, path: Path) -> Iterator[Line]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    start = 1
    try:
        for cells in reader:
            if any(cells := [cell.strip() for cell in cells]):
                yield Line(line_of(path, start), cells)
            start = reader.line_num + 1
    except csv.Error as error:
        raise fault(line_of(path, start), f"cannot be read ({error}); close its quote.") from None


def _worksheets(content: bytes, path: Path) -> list[Grid]:
    import openpyxl

    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
        if sum(part.file_size for part in archive.filelist) > MOST_BYTES:
            raise too_large(f"{path}, unpacked", MOST_BYTES)
        with warnings.catch_warnings(action="ignore"):  # Of styles and extensions that it drops.
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=calculated)
                for calculated in (True, False)
            )
        visible = {
            sheet.title: archive.read(sheet._worksheet_path)
            for sheet in values.worksheets
            if sheet.sheet_state == "visible"
        }
    except CaseError:
        raise
    except Exception as error:  # zipfile, the XML parser and openpyxl each raise their own.
        raise _unreadable(path, error) from None
    return [
        Grid(title, "", _sheet_lines(values[title], formulas[title], xml, path), _filled_rows(xml))
        for title, xml in visible.items()
    ]


def _filled_rows(xml: bytes) -> int:
    return xml.count(b"</v></c></row>") + xml.count(b"</is></c></row>")


def _sheet_lines(sheet: Any, formulas: Any, xml: bytes, path: Path) -> Iterator[Line]:
    try:
        merged = _merged_ranges(xml)
        for view in (sheet, formulas):
            view.reset_dimensions()  # Some programs store wrong ones.
        written = formulas.iter_rows(values_only=True) if re.search(rb"[<:]f[ >]", xml) else None
        above: list[Any] = []
        for number, row in enumerate(sheet.iter_rows(), start=1):
            typed = next(written) if written else [None] * len(row)
            cells = [_cell(*pair, path) for pair in zip(row[:_MOST_COLUMNS], typed, strict=False)]
            # A cell that is merged downwards holds for each of its rows.
            for column, first, last in merged:
                if first < number <= last and column < len(above):
                    cells += [""] * (column + 1 - len(cells))
                    cells[column] = above[column]
            above = cells
            if any(cell != "" for cell in cells):
                yield Line(f"{path}, sheet {sheet.title}, row {number}", cells)
    except CaseError:
        raise
    except Exception as error:
        raise _unreadable(path, error) from None


def _merged_ranges(xml: bytes) -> list[tuple[int, int, int]]:
    """The first column (from 0), first row and last row of each."""
    from openpyxl.utils import column_index_from_string

    found = re.findall(rb'mergeCell ref="([A-Z]+)(\d+):[A-Z]+(\d+)"', xml)
    return [(column_index_from_string(c.decode()) - 1, int(a), int(b)) for c, a, b in found]


def _cell(cell: Any, typed: Any, path: Path) -> Any:
    if cell.value is None:
        # A formula that gave empty text is marked as text; one never calculated is not.
        return "" if typed is None or cell.data_type == "str" else Uncalculated(str(typed))
    if type(cell.value) in (int, float) and (unit := _unit_shown(cell.number_format)) is not None:
        return Formatted(cell.value, unit)
    return tidy(cell.value, path).strip() if isinstance(cell.value, str) else cell.value


@lru_cache(maxsize=256)
def _unit_shown(number_format: str) -> str | None:
    """That of `0.0" in"`; an empty one for `0.0%`."""
    positive = number_format.partition(";")[0]
    if "%" in _LITERAL.sub("", positive):
        return ""
    unit = plain("".join(map("".join, _LITERAL.findall(positive))))
    return unit if any(units.tabulated(unit, kind) for kind in units.KINDS) else None


def _unreadable(path: Path, error: Exception) -> CaseError:
    return fault(path, f"cannot be read as a workbook ({error}). Save it as .xlsx or as CSV.")
