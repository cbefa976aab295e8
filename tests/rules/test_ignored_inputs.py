"""An input that a rule does not account for brings a warning."""

import json
from typing import Literal

import pytest
from pydantic import Field

import femgen
from femgen.case.base import Block, Steel
from femgen.case.members import Laced, Lacing
from tests.support import EXAMPLE, ROOT, cli, cli_json, example, member_example

EXAMPLES = sorted((ROOT / "examples").glob("*.yaml"))
BOWED = {"imperfections.member": "L/200"}
LACED_RULES = "oic, aisc-360, aashto, csa-s16, en-1993, proposal, proposal-full, as-4100"


def ignored(case):
    return femgen.design(case).ignored_inputs


def spelled_out(case):
    """As a run folder or a study's worker has it."""
    return femgen.load(json.loads(case.model_dump_json(exclude_none=True)))


@pytest.mark.parametrize("file", EXAMPLES, ids=lambda file: file.stem)
def test_defaults_and_numerical_settings_bring_no_warning(file):
    numerical = {"name": "a", "mesh.aspect": 2, "solver": "calculix", "analysis.max_steps": 9}
    case = femgen.load(file, numerical | {"imperfections.member": 0.001, "steel.nu": 0.3})
    assert ignored(case) == ignored(spelled_out(case)) == {}


def test_a_default_is_that_of_the_member_s_type():
    twisted = {"imperfections.twist": "L/1000"}
    assert list(ignored(example(twisted))) == ["imperfections.twist"]
    assert ignored(member_example("cruciform", twisted)) == {}
    assert (
        ignored(example({"imperfections.twist": "0 mm", "member.tie_plates.steel.fy": 230})) == {}
    )


def test_scaled_modes_are_one_input():
    case = example({"imperfections.modes": {1: "L/500"}})
    assert list(ignored(case)) == list(ignored(spelled_out(case))) == ["imperfections.modes"]


def test_one_warning_names_the_key_and_the_rules():
    found = femgen.design(example(BOWED | {"supports.top.ex": 20}))
    offset, bow = [text for text in found.warnings if "is ignored" in text]
    assert bow.startswith(f"{LACED_RULES}: imperfections.member is ignored")
    assert offset.startswith(f"{LACED_RULES.replace(' en-1993,', '')}: supports.top.ex is ignored")


ODD = {
    "imperfections.member": "L/200",
    "imperfections.local": "3 mm",
    "imperfections.residual_stress": "none",
    "supports.top.ex": 15,
    "supports.bottom.ey": 15,
    "supports.top.ez": 200,
    "supports.top.rotation": 1e10,
    "supports.bottom.rotation_in_plane": "fixed",
    "supports.brace": "x",
    "steel.E": 190000,
}
BACK_TO_BACK = {"member.arrangement": "back-to-back", "member.length": 1500}
BACK_TO_BACK |= {"member.battens.spacing": 650}


@pytest.mark.parametrize(
    ("file", "base"),
    [*((file, {}) for file in EXAMPLES), (ROOT / "examples" / "battened.yaml", BACK_TO_BACK)],
    ids=lambda value: getattr(value, "stem", "back-to-back" if value else ""),
)
def test_a_rule_is_said_to_ignore_exactly_what_leaves_its_working_unchanged(file, base):
    def working(rules):
        steps = {check.key: [] for check in rules.checks}
        for check in rules.checks:
            steps[check.key] += [step.value for step in check.steps]
        return steps

    before = working(femgen.design(femgen.load(file, base)))
    for key, value in ODD.items():
        rules = femgen.design(femgen.load(file, base | {key: value}))
        same = {rule for rule, steps in working(rules).items() if steps == before[rule]}
        if key == "steel.E" and "bs-5950" in before:
            same.add("bs-5950")  # Its torsional load takes the case's E, but is not counted.
        assert set(rules.ignored_inputs.get(key, ())) == same, key


def test_welds_count_in_a_flanged_cruciform():
    case = member_example("flanged-cruciform", {"imperfections.residual_stress": "welded"})
    assert ignored(case) == {}


class Fire(Block):
    minutes: float = 30
    sides: int = 4


class CurvedSteel(Steel):
    curve: tuple[tuple[float, float], ...] = ()


class SlippingLacing(Lacing):
    holes: Literal["tight", "oversize"] = "tight"


class SlippingLaced(Laced):
    lacing: SlippingLacing


class FutureCase(femgen.Case):
    member: SlippingLaced
    steel: CurvedSteel
    fire: Fire | None = None
    heat: Fire = Field(default_factory=Fire)


def test_a_key_that_is_new_to_the_schema_warns_with_no_edit_to_the_rules():
    data = example().model_dump(mode="json", exclude_none=True)
    assert ignored(FutureCase(**data)) == {}
    data["steel"]["curve"] = [[0.001, 230], [0.1, 400]]
    data["member"]["lacing"]["holes"] = "oversize"
    rules = femgen.design(FutureCase(**data, fire={"sides": 3, "minutes": 9}, heat={"sides": 1}))
    new = ["member.lacing.holes", "steel.curve", "fire", "heat.sides"]
    assert [text for text in rules.warnings if "ignored" in text] == [
        f"{LACED_RULES}: {key} is ignored." for key in new
    ]


def test_the_warning_reaches_the_command_a_study_and_the_report(tmp_path):
    words, arguments = "imperfections.member is ignored", ("--set", "imperfections.member=L/200")
    done = cli("design", EXAMPLE, *arguments, "--no-working")
    assert (done.stdout + done.stderr).count(words) == 1
    found = cli_json("design", EXAMPLE, *arguments)
    assert found["ignored_inputs"] == {"imperfections.member": LACED_RULES.split(", ")}
    assert sum(words in text for text in found["warnings"]) == 1

    vary = {"imperfections.member": ["L/1000", "L/200"]}
    femgen.study.run({"base": str(EXAMPLE), "vary": vary, "analyses": ["design"]}, tmp_path, jobs=1)
    column = femgen.study.results(tmp_path)["design_warnings"]
    assert [words in str(cell) for cell in column] == [False, True]

    short = example(BOWED | {"member.length": 1600, "mesh.web_elements": 2})
    assert femgen.draw(short, tmp_path / "a.html").read_text(encoding="utf-8").count(words) == 1
