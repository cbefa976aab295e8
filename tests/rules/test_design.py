"""`femgen.design` and its command."""

import json
import pickle
import subprocess
import sys

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import femgen
from tests.support import EXAMPLE, cli, cli_json, example


@pytest.mark.parametrize("first", ["pass", "import femgen.rules.curves"])
def test_the_function_survives_the_import_of_its_package(first):
    script = f"""
import sys, femgen
{first}
from femgen import design
file = {str(EXAMPLE)!r}
assert femgen.design(file) == femgen.design(file) == design(file)
assert not {{"pandas", "scipy", "numba", "pint"}} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_it_can_be_sent_to_another_process():
    assert pickle.loads(pickle.dumps(femgen.design))(example()) == femgen.design(example())


def test_json_holds_the_values_and_their_working():
    found = cli_json("design", EXAMPLE)
    assert list(found["resistance_kN"]) == ["oic", "aisc-360", "aashto", "csa-s16", "en-1993"]
    assert found["shear_kN"]["proposal"] == femgen.design(EXAMPLE).shear_kN["proposal"]
    steps = {step["symbol"]: step for step in found["checks"][0]["steps"]}
    assert steps["Nu,x"]["value"] == pytest.approx(found["resistance_kN"]["oic"])
    assert (steps["Nu,x"]["unit"], steps["fG/B"]["source"]) == ("kN", "Eq 5.14")


def test_the_command_shows_one_rule_s_working_in_us_units():
    text = cli("design", EXAMPLE, "--rule", "aisc-360", "--units", "us").stdout
    assert "33.359 ksi" in text and "Eq E6-1" in text and "Eq 5.14" not in text


def test_an_unknown_rule_lists_the_known():
    done = cli("design", EXAMPLE, "--rule", "ec3")
    assert done.returncode == 2 and "en-1993" in done.stderr


def test_an_eccentric_load_is_reported():
    assert "eccentric" in femgen.design(example({"supports.top.ey": 20})).warnings[0]


@settings(max_examples=60, deadline=None, derandomize=True, database=None)
@given(
    tw=st.floats(1.5, 30),
    tf=st.floats(2, 30),
    width=st.floats(180, 1200),
    slenderness=st.floats(0.15, 4),
    advance=st.floats(60, 2000),
    bar=st.floats(1, 30),
    pattern=st.sampled_from(["double", "single"]),
    arrangement=st.sampled_from(["tip-to-tip", "back-to-back"]),
)
def test_any_column_gets_finite_values_below_its_squash_and_euler_loads(
    tw, tf, width, slenderness, advance, bar, pattern, arrangement
):
    member = {"chord.tw": tw, "chord.tf": tf, "width": width, "slenderness": slenderness}
    member |= {"lacing.advance": advance, "lacing.bar.thickness": bar, "lacing.pattern": pattern}
    member |= {"arrangement": arrangement}
    try:
        design = femgen.design(example({f"member.{key}": value for key, value in member.items()}))
    except femgen.CaseError:
        assume(False)
    json.dumps(design.to_dict(), allow_nan=False)
    bound = design.squash_load_kN * min(1, 1 / slenderness**2) * (1 + 1e-4)
    assert all(0 < load <= bound for load in design.resistance_kN.values())
    for check in design.checks:
        assert len({step.symbol for step in check.steps}) == len(check.steps)


def test_a_fixed_end_is_said_to_be_ideal():
    assert (
        "perfectly rigid" in femgen.design(example({"supports.top.rotation": "fixed"})).remarks[0]
    )
    assert not femgen.design(example({"supports.top.rotation": 1e10})).remarks
