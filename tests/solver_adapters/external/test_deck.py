import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import femgen
from solver_adapters.external import deck
from tests.solver_adapters.one_shape import example

MODEL = femgen.build(example({"mesh.web_elements": 2}))


@settings(max_examples=60, deadline=None, derandomize=True, database=None)
@given(st.lists(st.text(max_size=150) | st.text("é \\*😀", min_size=90, max_size=230), min_size=1))
def test_any_case_text_survives_in_lines_that_a_solver_takes(tmp_path_factory, lines):
    text, file = "\n".join(lines) + "\n", tmp_path_factory.mktemp("deck") / "a.inp"
    header = list(deck.header("some", "run", MODEL, text))
    assert all(line.startswith("**") and len(line) <= 132 for line in header)
    deck.write_deck(file, [*(line.rstrip() for line in header), "*NODE"])
    assert deck.find_deck(file.parent, "some").case_text == text


@settings(derandomize=True, database=None)
@given(st.floats(-1e300, 1e300))
def test_a_real_fits_twenty_characters(value):
    text = deck.real(value)
    assert len(text) <= 20 and "." in text
    assert float(text) == pytest.approx(value, rel=1e-11)
