"""Tables as spreadsheets save them."""

import datetime
import zipfile

import openpyxl
import pytest

import femgen
from femgen import CaseError
from femgen.case.keys import CASE_KEYS
from femgen.reading import tables
from tests.support import EXAMPLE

CLEAN = "name,member.length,member.chord.tw,test\nSüd,5500,10.25,2500.5\n1.10,1250,,007\n"
EXPECTED = [("Süd", 5500, 10.25, 2500.5), ("1.10", 1250, 10.2, "007")]
GERMAN = "name;member.length [m];member.chord.tw;test\nSüd;5,5;10,25;2 500,5\n1.10;1,250;;007\n"
HEADER = ["name", "member.length [m]", "member.chord.tw", "test"]


def read_table(file, *labels, **limits):
    return tables.read_table(file, CASE_KEYS, *labels, **limits)


def understood(file):
    rows = read_table(file, ["test"]).rows
    cases = [femgen.load(EXAMPLE, row.overrides) for row in rows]
    return [
        (case.name, case.member.length, case.member.chord.tw, row.labels["test"])
        for case, row in zip(cases, rows, strict=True)
    ]


def saved(folder, content):
    (file := folder / "cases.csv").write_bytes(content)
    return file


def workbook(folder, *sheets, change=lambda book: None):
    book = openpyxl.Workbook()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    change(book)
    book.save(folder / "cases.xlsx")
    return folder / "cases.xlsx"


VARIANTS = {
    "clean": CLEAN.encode(),
    "Excel's UTF-8": CLEAN.replace("\n", "\r\n").encode("utf-8-sig"),
    "Excel's Unicode text": CLEAN.replace(",", "\t").encode("utf-16"),
    "German Excel": GERMAN.encode("cp1252"),
    "titled": f"sep=;\nSpan 2, east; 1954\n;;;\n{GERMAN};;;\n\n# end\nTotal;6,75;;\n".encode(),
    "padded": CLEAN.replace(",", " ,\xa0").replace("\n", ",,\n\n").encode(),
    "respelt": CLEAN.replace("member.length", "Member.Length (mm)")
    .replace("test", "TEST [kN]")
    .encode(),
    "row of units": GERMAN.replace(" [m]", "").replace("test\n", "test\n-;[m];mm;kN\n").encode(),
    "a cell's own unit": GERMAN.replace("5,5;", "550 cm;").encode(),
    "both decimal marks": GERMAN.replace("10,25", "10.25").replace("1,250", "1,25").encode(),
    "two files joined": CLEAN.replace("1.10", CLEAN.splitlines()[0] + "\n1.10").encode(),
}


@pytest.mark.parametrize("variant", VARIANTS)
def test_a_variant_gives_the_same_cases(variant, tmp_path):
    assert understood(saved(tmp_path, VARIANTS[variant])) == EXPECTED


def test_a_workbook_gives_the_same_cases(tmp_path):
    rows = [["Span 2"], [], HEADER, ["Süd", 5.5, "10,25", 2500.5], [], ["1.10", 1.25, None, "007"]]
    assert understood(workbook(tmp_path, [["Notes"]], rows)) == EXPECTED


def test_a_merged_cell_holds_for_each_of_its_rows(tmp_path):
    rows = [HEADER, ["a", 5, 8, 1], ["b", 6, None, 2], ["c", 7, None, 3]]
    file = workbook(tmp_path, rows, change=lambda book: book.worksheets[1].merge_cells("C2:C3"))
    assert [tw for _, _, tw, _ in understood(file)] == [8, 8, 10.2]


def test_a_bad_value_is_traced_to_its_row(tmp_path):
    with pytest.raises(CaseError, match=r"cases.csv, line 3: member.length: .*'n/a'"):
        understood(saved(tmp_path, CLEAN.replace("1250", "n/a").encode()))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (CLEAN.replace("length", "lenght"), "line 1: member.lenght: .*mean member.length"),
        (CLEAN.replace("chord.tw", "Length"), "line 1: member.length: heads two columns"),
        (CLEAN.replace("test", "steel.fy"), "test: is a label, but heads no column"),
        (CLEAN.replace("length", "length [kN]"), "line 1: member.length: expected a length"),
        (CLEAN.replace("name", "solver [mm]"), "solver: takes no unit"),
        (CLEAN.replace("10.25", "10,25"), "line 2: '2500.5' stands under no header.*decimal comma"),
        (CLEAN.replace(",,", ","), "line 3: has 3 of the header's 4 cells"),
        (CLEAN.replace("2500.5", '"2500.5'), "line 2: a quote is left open"),
        (CLEAN.replace("5500", '"5,500"'), "line 2: member.length: 5,500 is ambiguous"),
        (GERMAN.replace("1,250", "1.250"), "line 3: member.length: 1.250 is ambiguous"),
        ("member.length [m];test\n1,250;a\n", "line 2: member.length: 1,250 is ambiguous"),
        (CLEAN.replace("5500", "null"), "line 2: member.length: .*leave the cell empty"),
        (CLEAN.splitlines()[0], "no rows below the header"),
        ("\n", "is empty"),
        (CLEAN + "a,1,2,3\n" * 4, "more rows than the limit of 5"),
    ],
    ids=lambda text: text[-25:],
)
def test_a_fault_of_the_table_is_named(text, words, tmp_path):
    with pytest.raises(CaseError, match=words):
        read_table(saved(tmp_path, text.encode()), ["test"], most_rows=5)


@pytest.mark.parametrize(
    ("sheets", "words"),
    [
        ([[HEADER, ["a", 5, datetime.date(2024, 3, 8)]]], "row 2: member.chord.tw: .*made a date"),
        ([[HEADER, ["a", "=2+3"]]], "row 2: member.length: the formula .* has no stored value"),
        ([[HEADER, ["a"]], [HEADER, ["b"]]], "the sheets Sheet1 and Sheet2 each hold cases"),
        ([[HEADER, *[["a"]] * 99]], "more rows than the limit of 5"),
    ],
)
def test_a_fault_of_the_workbook_is_named(sheets, words, tmp_path):
    with pytest.raises(CaseError, match=words):
        read_table(workbook(tmp_path, *sheets), ["test"], most_rows=5)


def test_what_is_no_workbook_or_too_large_is_refused(tmp_path):
    for size, words in ((1, "cannot be read as a workbook"), (20_000_001, "limit of 20 MB")):
        with zipfile.ZipFile(tmp_path / "a.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("content.xml", b" " * size)
        with pytest.raises(CaseError, match=words):
            read_table(tmp_path / "a.xlsx")


def test_units_above_the_header_count_and_a_rule_is_no_case(tmp_path):
    file = saved(tmp_path, b",in\nname,supports.top.ex\n---,---\na,2\n")
    (row,) = read_table(file).rows
    assert femgen.load(EXAMPLE, row.overrides).supports.top.ex == 50.8


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("member.width [in]\n14\nmember.width [cm]\n35\n", "line 3: .*second header"),
        ("member.width\nin\n14\ncm\n35\n", "line 4: .*unit alone"),
        ("member.chord,supports.top.ex\nAISC,in\nC12x25,1\n", "line 2: .*unit alone"),
    ],
)
def test_a_heading_among_the_rows_stops_the_table(tmp_path, text, words):
    with pytest.raises(CaseError, match=words):
        read_table(saved(tmp_path, text.encode()))


def test_a_cell_means_what_its_format_shows(tmp_path):
    def formatted(book):
        sheet = book.worksheets[-1]
        for cell, form in zip(sheet[2], ("0.0%", '0.0" in"', r"0\'", "0.00", "0%"), strict=True):
            cell.number_format = form

    header = [
        "imperfections.member [%]",
        "supports.top.ex",
        "member.length [m]",
        "steel.fy",
        "loss",
    ]
    file = workbook(tmp_path, [header, [0.002, 1.5, 20, 250, 0.1]], change=formatted)
    (row,) = read_table(file, ["loss"]).rows
    case = femgen.load(EXAMPLE, row.overrides)
    assert case.imperfections.member.over(1000) == 2
    assert (case.supports.top.ex, case.member.length, case.steel.fy) == (38.1, 6096, 250)
    assert row.labels == {"loss": 0.1}
