"""An error gives the file, the line, the key and the cure, and all of them come at once."""

import pickle

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import femgen
from femgen import CaseError
from femgen.case import loads
from femgen.members import member_of, meshing
from femgen.reading.outline import outline_of
from tests.support import EXAMPLE, ROOT, cli, example

FAULTY = """\
member:
  lenght: 5000
  chord: {h: 381, b: 86.4, tw: 10.2 kN, tf: 16.5}
  arrangement: tip-to-top
  width: 300
  width: 310
  battens: {}
  lacing:
    bar: {width: 60, t: 10}
    advance: 250
  fy: 230
material: {fy: 410, fu: 230}
"""


def test_all_faults_come_at_once_and_none_twice(tmp_path):
    (tmp_path / "bad.yaml").write_text(FAULTY)
    done = cli("run", "bad.yaml", cwd=tmp_path)
    expected = [
        "line 6: member.width: is given on line 5 too",
        "line 2: member.lenght: unknown key; did you mean length?",
        "line 3: member.chord.tw: expected a length",
        "line 4: member.arrangement: expected tip-to-tip or back-to-back, but found 'tip-to-top';"
        " did you mean tip-to-tip?",
        "line 7: member.battens: is a key of type battened, not of laced",
        "line 8: member.lacing.pattern: is missing; give double or single",
        "line 9: member.lacing.bar.t: unknown key; did you mean thickness?",
        "line 11: member.fy: unknown key here; is it steel.fy",
        "line 12: material: unknown key; did you mean steel?",
        "line 12: material: fu (230 MPa) is below fy (410 MPa); raise fu",
    ]
    lines = done.stderr.splitlines()[1:]
    assert (done.returncode, len(lines)) == (2, len(expected)), done.stderr
    for line, start in zip(lines, expected, strict=True):
        assert line.startswith(f"  bad.yaml, {start}")
    assert [entry.name for entry in tmp_path.iterdir()] == ["bad.yaml"]


def test_a_misspelt_key_is_told_from_a_bad_value_even_in_another_process():
    with pytest.raises(CaseError) as raised:
        loads(FAULTY)
    problems = pickle.loads(pickle.dumps(raised.value)).problems
    unknown = [problem.key for problem in problems if problem.unknown_key]
    assert unknown == ["member.lenght", "member.lacing.bar.t", "member.fy", "material"]


@pytest.mark.parametrize(
    ("typed", "slip", "words"),
    [
        ("width: 300", "width: 170", "line 7: member.width: the chords overlap"),
        ("length: 5000", "length: 590", "line 13: member.tie_plates.length: no panel fits"),
        ("advance: 250", "advance: 25 m", "line 11: member.lacing.advance: no panel fits"),
        ("joint: riveted", "gauge: 200", "line 12: member.lacing.gauge: .*not on the flat"),
        ("joint: riveted", "steel: {fy: 460}", "line 12: member.lacing.steel: fu .* is below fy"),
        ("fu: 410", "fu: 200", "line 14: steel: fu .* is below fy"),
        ("type: laced", "type: latticed", "line 3: member.type: .*did you mean laced"),
        ("length: 5000", "", "line 2: member: give exactly one of length and slenderness"),
        ("length: 5000", "slenderness: 60", "line 4: member.slenderness: .*KL/r"),
        ("steel: {", "steel: S235\n#", "line 14: steel: expected a block with fy and fu"),
        ("r: 0", "angle: {}", "line 5: member.chord.b: belongs to another form"),
        ("steel:", "mesh.preset: draft\nsteel:", "line 14: mesh.preset: dotted keys are for"),
    ],
)
def test_a_member_that_cannot_be_built_is_traced_to_its_line(typed, slip, words, tmp_path):
    (file := tmp_path / "bad.yaml").write_text(EXAMPLE.read_text().replace(typed, slip))
    for function in (femgen.describe, femgen.design, femgen.run):
        with pytest.raises(CaseError, match=f"bad.yaml, {words}"):
            function(file)


def test_too_large_a_model_is_refused_before_it_is_meshed(monkeypatch):
    monkeypatch.setattr(meshing, "granted_memory", lambda: 2e9)
    fine = example({"mesh.web_elements": 50, "mesh.aspect": 1})
    assert len(femgen.build(fine, perfect=True).shells.nodes) > 2e9 / 25e3
    monkeypatch.setattr("femgen.analysis.resolution.perfect_model", pytest.fail)
    for function in (femgen.run, femgen.buckle):
        with pytest.raises(CaseError, match=r"mesh: .* GB to solve, and 2.0 GB are at hand"):
            function(fine)
    with pytest.raises(CaseError, match="the limit is 2000000"):
        femgen.describe(example({"member.length": "900 m", "member.lacing.advance": 1}))


@pytest.mark.parametrize("file", sorted(ROOT.glob("examples/*.yaml")), ids=lambda file: file.stem)
def test_the_limit_rests_on_a_fair_estimate(file):
    case = femgen.load(file)
    shells = len(femgen.build(case, perfect=True).shells.nodes)
    assert member_of(case).estimated_shells() == pytest.approx(shells, rel=0.3)


KEYS = [".".join(path) for path in outline_of(femgen.Case).paths()]
ODD = [0, -1, 1e-300, 0.1, 3, 60, 1e5, 1e6, 1e300, "x", "", True, None, [], [1], {}, {"x": 1}]


@settings(max_examples=250, derandomize=True, deadline=None, database=None)
@given(
    st.sampled_from(sorted((ROOT / "examples").glob("*.yaml"))),
    st.dictionaries(st.sampled_from(KEYS), st.sampled_from(ODD), min_size=1, max_size=2),
)
def test_no_value_at_any_key_gives_a_traceback(file, overrides):
    try:
        case = femgen.load(file, overrides)
        meshing.require_room(case, "mesh")
    except CaseError as error:
        assert all(problem.key for problem in error.problems)
        assert not any(jargon in str(error) for jargon in ("Input should", "input should", "<"))
    else:
        assert loads(femgen.case.dump(case)) == case
