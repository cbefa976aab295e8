"""`femgen init`, `femgen schema` and the tables of keys."""

import re

import jsonschema
import pytest

import femgen
from femgen.case import dump, loads
from femgen.case.members import MEMBER_TYPES
from femgen.case.plausibility import doubts
from femgen.case.reference import reference
from femgen.case.starters import starter
from femgen.reading.documents import parse_yaml, read_yaml
from femgen.reading.outline import outline_of
from tests.support import EXAMPLE, ROOT, cli, cli_json


@pytest.fixture(scope="module")
def checker():
    schema = cli_json("schema")
    jsonschema.Draft7Validator.check_schema(schema)
    return jsonschema.Draft7Validator(schema)


@pytest.mark.parametrize("member_type", MEMBER_TYPES)
def test_a_starter_is_a_sound_case_that_shows_its_true_defaults(member_type, checker, tmp_path):
    file = femgen.init(member_type, tmp_path / "column.yaml")
    facts = femgen.describe(femgen.load(file, {"mesh.preset": "draft"}))
    assert (facts["type"], doubts(femgen.load(file), facts["length_mm"])) == (member_type, [])
    opened = re.sub(r"(?m)^( *)#(\w+:(?! {))", r"\1\2", file.read_text())
    assert "\n  member: 1/1000" in opened
    assert loads(opened) == femgen.load(file)
    checker.validate(read_yaml(file).data)
    checker.validate(parse_yaml(dump(femgen.load(file))).data)


def test_init_never_overwrites(tmp_path):
    assert cli_json("init", "Flanged Cruciform", cwd=tmp_path)["file"] == "flanged-cruciform.yaml"
    (mine := tmp_path / "flanged-cruciform.yaml").write_text("mine")
    with pytest.raises(femgen.InputError, match="exists already"):
        femgen.init("laced", mine)
    assert mine.read_text() == "mine"
    assert cli("init", "-o", "-", cwd=tmp_path).stdout == starter("laced")
    with pytest.raises(femgen.InputError, match="Did you mean battened"):
        femgen.init("batten")


def test_the_schema_takes_every_example_and_specimen(checker):
    for pattern in ("examples/*.yaml", "validation/*.yaml", "tests/stored/*/cases/*.yaml"):
        for file in ROOT.glob(pattern):
            checker.validate(read_yaml(file).data)


@pytest.mark.parametrize(
    ("typed", "slip"),
    [
        ("length: 5000", "lenght: 5000"),
        ("length: 5000", "length: -1"),
        ("length: 5000", "length: 5000\n  slenderness: 1"),
        ("type: laced", "type: battened"),
        ("type: laced", "type: solid"),
        ("double", "triple"),
        ("tw: 10.2, ", ""),
    ],
)
def test_the_schema_finds_a_slip(typed, slip, checker):
    assert not checker.is_valid(parse_yaml(EXAMPLE.read_text().replace(typed, slip)).data)


def test_every_key_is_described():
    root = outline_of(femgen.Case)
    bare = [path for path in root.paths() if not all(f.description for f in root.at(path).fields)]
    assert bare == []


def test_the_reference_is_current():
    page = (ROOT / "docs" / "case-file.md").read_text(encoding="utf-8")
    assert page.endswith(f"-->\n\n{reference()}"), "run: python docs/update_keys.py"


def test_the_reference_gives_or_links_every_key_of_every_member_type():
    sections = dict(part.split("\n", 1) for part in reference().split("### ")[1:])
    for block in outline_of(femgen.Case).keys["member"].blocks:
        text = sections[f"member: {block.model_fields['type'].default}"]
        named = re.findall(r"(?m)^\| `(\w+)`", text)
        for keys, title in re.findall(r"Takes (.*) as in \[(.*)\]", text):
            named += (own := re.findall(r"\w+", keys))
            assert all(f"| `{key}` |" in sections[f"member: {title}"] for key in own)
        assert sorted(named) == sorted(block.model_fields)
