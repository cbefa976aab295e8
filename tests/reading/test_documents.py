"""Files as people save them give the same case, or a message that names the cause."""

import re
import unicodedata

import pytest

import femgen
from femgen import CaseError
from femgen.case import loads
from femgen.reading.documents import parse_yaml

TEXT = """\
name: Brücke 1.10  # Süd
member:
  length: 5000
  chord: {h: 381, b: 86.4, tw: 10.2, tf: 16.5}
  arrangement: tip-to-tip
  width: 300
  tie_plates: {length: 300, thickness: 10}
  lacing:
    pattern: double
    bar: {width: 60, thickness: 10}
    angle: 45°
steel: {fy: 230 N/mm², fu: 410, E: 210000}
"""
ENCODINGS = ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
SAVED = {name: TEXT.encode(name) for name in ENCODINGS} | {
    "two encodings": TEXT.encode().replace("Brü".encode(), b"Br\xfc"),
    "a Russian comment": TEXT.encode("cp1252") + "# колонна".encode("cp1251"),
}
TYPED = {
    "CRLF": TEXT.replace("\n", "\r\n"),
    "CR": TEXT.replace("\n", "\r"),
    "tabs": TEXT.replace("  ", "\t").replace(": ", ":\t"),
    "tabs and spaces": TEXT.replace("    p", "\tp"),
    "no-break spaces": TEXT.replace(" ", "\xa0"),
    "zero-width spaces": TEXT.replace("width", "\u200bwidth"),
    "macOS accents": unicodedata.normalize("NFD", TEXT),
    "fenced": f"```yaml\n{TEXT}```\n",
    "marked": f"---\n{TEXT}...\n---\n",
    "upper case": TEXT.upper().replace("BRÜCKE", "Brücke"),
    "separators": TEXT.replace("tie_plates", "Tie Plates").replace("tip-to-tip", "Tip_to tip"),
    "subscripts": TEXT.replace("tw", "t_w").replace("fy", "F-y"),
    "curly quotes": TEXT.replace("double", "“double”"),
    "decimal commas": TEXT.replace("86.4", "86,4").replace("10.2", "10,2 mm"),
    "exponents": TEXT.replace("210000", "2.1E5").replace("5000", "5e3"),
    "leading zeros": TEXT.replace("thickness: 10", "thickness: 010"),
    "no space in braces": TEXT.replace("h: 381", "h:381"),
    "merged": TEXT.replace(
        "{length: 300, thickness: 10}", "{length: 300, <<: &t {thickness: 10}}"
    ).replace("{width: 60, thickness: 10}", "{<<: *t, width: 60}"),
    "empty blocks": TEXT + "supports:\n  top:\nmesh:\nisolate: none\n",
}
SAVED |= {name: text.encode() for name, text in TYPED.items()}


@pytest.mark.parametrize("variant", SAVED)
def test_a_variant_is_the_same_case(variant, tmp_path):
    (file := tmp_path / "column.yaml").write_bytes(SAVED[variant])
    case = femgen.load(file)
    assert case == loads(TEXT)
    assert (case.name, case.member.chord.tw, case.steel.E) == ("Brücke 1.10", 10.2, 210000)


@pytest.mark.parametrize("name", ["1.10", "007", "2e5", "yes", "true", "2024-01-02", "1:30"])
def test_a_name_stays_as_typed(name):
    assert loads(TEXT.replace("Brücke 1.10", name)).name == name


def test_values_follow_no_yaml_1_1_rule():
    data = parse_yaml("a: [010, 1:30, 2e5, yes, off, .nan, 0x1F, 3000,6000.5, True, ~]").data
    assert data["a"] == ["010", "1:30", 2e5, "yes", "off", ".nan", "0x1F", 3000, 6000.5, True, None]
    assert parse_yaml("a: [3000,6000,9000]").data == {"a": [3000, 6000, 9000]}


ALIASES = "a0: &a0 [1, 2]\n" + "".join(
    f"a{i}: &a{i} [{', '.join([f'*a{i - 1}'] * 9)}]\n" for i in range(1, 12)
)
CHAIN = "a0: &a0 1\n" + "".join(f"a{i}: &a{i} [*a{i - 1}]\n" for i in range(1, 2000))
REFUSED = [
    (TEXT + "name: other\n", "line 13: name: is given on line 1 too"),
    (TEXT.replace("fu: 410", "fu: 410, FU: 400"), "line 12: steel.fu: is given twice"),
    (TEXT.replace("5000", "5,000"), "line 3: member.length: 5,000 is ambiguous"),
    (TEXT.replace("210000", "210,000"), "line 12: steel.E: 210,000 is ambiguous"),
    (TEXT.replace("E: 210000", "E: "), "line 12: steel.E: expected a stress.*found nothing"),
    (TEXT.replace("length: 5000", "length:5000"), "line 3: .*space after the colon"),
    (TEXT.replace("width: 300", "width = 300"), "line 6: .*a colon in place of ="),
    (TEXT.replace("16.5}", "16.5"), "line 4: .*Close the {"),
    (TEXT.replace("double", '"double'), "line 9: .*Close the quote"),
    (TEXT.replace("  width: 300", "   width: 300"), "line 6: .*Line up the keys"),
    (TEXT + "---\n" + TEXT, "line 14: a second document"),
    ("a:\n    b:\n\tc: 1\n", "line 3: tabs and spaces are mixed"),
    ("a: [10,2, 12,5]", "line 1: a: 10,2 is ambiguous in a list"),
    ("a: [5,000]", "line 1: a: 5,000 is ambiguous in a list"),
    ("a: !!python/tuple [1]", "line 1: tags"),
    ("a: &a [*a]", r"line 1: \*a has no finished"),
    ("[a]: 1", "line 1: a key must be a plain name"),
    ("a: \x07", "line 1: holds the control character U.0007"),
    ("", "expected lines of `key: value`.*femgen init"),
    ("base: a.yaml\nvary: {}", "is a study, not a case"),
    ("name: колонна".encode("cp1251"), "line 1: is in a code page other than"),
    ("name: コシ".encode("cp932"), "line 1: is in a code page"),
    (b"{\\rtf1 member}", "office document"),
    (ALIASES, "the limit of 100000 values"),
    (CHAIN, "deeper than the limit of 20"),
    ("a: " + "[" * 30 + "]" * 30, "deeper than the limit of 20"),
    ("#" * 1_000_001, "over the limit of 1 MB"),
]


@pytest.mark.parametrize(("content", "words"), REFUSED, ids=[words for _, words in REFUSED])
def test_a_fault_is_named_with_its_file(content, words, tmp_path):
    file = tmp_path / "column.yaml"
    file.write_bytes(content.encode() if isinstance(content, str) else content)
    with pytest.raises(CaseError, match=f"{re.escape(str(file))}.*{words}"):
        femgen.load(file)


def test_a_missing_file_suggests_its_neighbour(tmp_path):
    (tmp_path / "column.yaml.txt").touch()
    with pytest.raises(CaseError, match=r"no such file. Did you mean .*column.yaml.txt"):
        femgen.load(tmp_path / "column.yaml")
    for unreadable in (tmp_path, tmp_path / ("x" * 300), "a\0b"):
        with pytest.raises(CaseError, match="cannot be read"):
            femgen.load(unreadable)
