"""A stored case opens for ever, and means what it meant."""

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

import femgen
from femgen.case import dump, loads
from femgen.case.members import MEMBER_TYPES
from tests.support import RELEASES, example

# As each release wrote them to `case.yaml`.
STORED = [file for release in RELEASES for file in sorted(release.glob("cases/*.yaml"))]
UNRELEASED = {"built-up", "rolled"}


def within(old, new):
    """Whether `new` is `old`, but for keys that have been added since."""
    if isinstance(old, dict):
        return all(key in new and within(value, new[key]) for key, value in old.items())
    if isinstance(old, list):
        return len(old) == len(new) and all(map(within, old, new))
    return old == new


@pytest.mark.parametrize("file", STORED, ids=lambda file: f"{file.parents[1].name}/{file.stem}")
def test_a_stored_case_keeps_every_value_and_can_be_built(file):
    case = femgen.load(file)
    assert within(yaml.safe_load(file.read_text()), yaml.safe_load(dump(case)))
    assert loads(dump(case)) == case
    assert femgen.describe(case)["elements"] > 0


def test_every_member_type_of_a_release_has_a_stored_case():
    assert {femgen.load(file).member.type for file in STORED} == set(MEMBER_TYPES) - UNRELEASED


WORDS = st.sampled_from(["2e5", "010", "True", "null", "none", "1,5", "<<", "a:b", "```", " a "])
TEXTS = st.text(st.characters(exclude_categories=["Cs"]), max_size=90) | WORDS
NUMBERS = st.floats(allow_nan=False, allow_infinity=False)
OPTIONS = st.recursive(
    st.none() | st.booleans() | st.integers() | NUMBERS | TEXTS,
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(TEXTS | st.just("name"), inner),
    max_leaves=4,
)


@settings(max_examples=60, derandomize=True, deadline=None, database=None)
@given(
    st.fixed_dictionaries(
        {
            "name": TEXTS.filter(bool),
            "member.length": st.floats(50, 1e6),
            "steel.E": st.floats(1e-3, 1e12).map("{!r} MPa".format),
            "supports.top.ex": st.floats(-1e6, 1e6),
            "supports.top.rotation": st.floats(0, 1e30) | st.just("fixed"),
            "imperfections.member": st.floats(-0.099, 0.099),
            "imperfections.local": st.floats(-1e3, 1e3).map("{!r} mm".format),
            "analysis.options.other.value": OPTIONS,
        }
    )
)
def test_any_case_comes_back_from_its_text(overrides):
    case = example(overrides)
    assert loads(dump(case)) == case
    assert femgen.load(case, {"solver": case.solver}) == case
