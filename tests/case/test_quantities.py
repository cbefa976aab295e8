"""Values as people type them. The inch and the pound-force are exact (NIST SP 811, appendix B)."""

import math
import subprocess
import sys

import numpy as np
import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from femgen import CaseError
from femgen.case.keys import read_value
from femgen.case.quantities import Amplitude
from femgen.reading import units
from tests.support import EXAMPLE

KSI = 4448.2216152605 / 25.4**2
LENGTH, BOW, SPRING = "supports.top.ex", "imperfections.member", "supports.top.rotation"

READINGS = {
    "steel.E": {
        200000: ["2e5", "2E+05", "200 000", "200'000", "200_000", "2x10^5", "2·10⁵", "200 gpa"],
        210000: ["2.1E5", "2,1e5", "210,000.0", "210.000,0", "210 kN/mm2", "21000 kN/cm²"],
        29000 * KSI: ["29000 ksi", "29e6 psi", "29,000,000 lb/in2", "29000 kips/sq in"],
    },
    "steel.fy": {
        355: ["355 N/mm2", "355 N/mm²", "355N/mm^2", "355 Mpa", "355 N mm-2", "3550 bar"],
        235.3596: ["2400 kgf/cm2", "24 kg/mm²"],
    },
    LENGTH: {
        10: ["010", "1 cm", "+10", "10.", np.int64(10), np.float32(10)],
        10.2: ["10,2 mm", "10,2", "10.2\xa0mm", "10.2MM", "0,0102 m"],
        381: ['15"', "15”", "15″", "15''", "15 in.", "15 inches", "1'-3\"", "1 ft 3 in", "1' 3"],
        9.525: ["3/8 in", '3/8"', "⅜ in"],
        38.1: ["1 1/2 in", "1-1/2 in", "1½ in", "1 ½″"],
        -38.1: ["-1 1/2 in", "\N{MINUS SIGN}1.5 in", "-0 ft 1 1/2 in"],
        914.4: ["1 yard"],
    },
    "member.lacing.angle": {45: ["45°", "45 deg", "45º"], math.degrees(0.8): ["0.8 rad"]},
    "analysis.time_limit": {5400: ["90 min", "1,5 h"]},
    SPRING: {
        0: ["Pinned", 0],
        math.inf: ["FIXED"],
        5e9: ["5000 kN m/rad", "5000 kNm/rad", "5 MN·m/rad", "5e9 mm N/rad", "5e9 N-mm/rad"],
        4448.2216152605 * 304.8: ["1 kip-ft/rad", "1 ft-kip/rad"],
        1e6 * 180 / math.pi: ["1 kN m/deg"],
    },
    "mesh.web_elements": {10: ["010", 10.0]},
}


@pytest.mark.parametrize("key", READINGS)
def test_each_spelling_gives_the_value(key):
    for expected, spellings in READINGS[key].items():
        for typed in spellings:
            assert read_value(key, typed) == pytest.approx(expected, rel=1e-12), typed


def test_imperfections_are_ratios_or_lengths():
    for typed in ("1/1000", "L/1000", "l / 1000", 0.001, "0,001", "1e-3", "0.1 %", "1‰", "0.001 L"):
        assert read_value(BOW, typed) == Amplitude(0.001), typed
    assert read_value(BOW, "-3L/2000") == Amplitude(-0.0015)
    assert read_value(BOW, "none") == read_value(BOW, 0) == Amplitude(0.0)
    assert read_value(BOW, "1/8 in") == Amplitude(3.175, absolute=True)


@pytest.mark.parametrize(
    ("key", "typed", "words"),
    [
        (LENGTH, "5,000", "ambiguous.*write 5000 or 5.0"),
        ("steel.E", "29,000 ksi", "ambiguous"),
        (BOW, "L/1,000", "ambiguous"),
        (LENGTH, "3/8", "write 3/8 in"),
        (LENGTH, "21/4 in", "2 1/4 without its space"),
        (LENGTH, "5 MPa", "MPa is the unit of a stress"),
        (LENGTH, "5 metrs", "not a unit of a length"),
        (LENGTH, "1 ft 13 in", "feet and inches"),
        ("steel.fy", "15 tons/in2", "long, short or metric"),
        ("mesh.web_elements", True, "whole number"),
        ("mesh.web_elements", 6.5, "whole number"),
        ("member.lacing.angle", 0.8, "at least 5 degrees"),
        (SPRING, "hinge", "pinned, fixed or a stiffness"),
        (BOW, "L/0", "expected an imperfection"),
        (BOW, "b/200", "expected an imperfection"),
        *(
            (LENGTH, typed, "expected a length")
            for typed in [
                *("1:30", ".nan", ".inf", "nan", "inf", "yes", "0x10", "1e999", "1/0 in", ""),
                *("1.2.3", "12 34", "2*3 mm", "9**9**9 mm", "5 m + 1 mm", "3-4 m"),
                *(True, None, math.nan, math.inf, 10**400, [5], {"a": 1}),
            ]
        ),
    ],
    ids=lambda value: str(value)[:20],
)
def test_what_is_no_number_is_refused(key, typed, words):
    with pytest.raises(CaseError, match=f"^{key}: .*{words}"):
        read_value(key, typed)


def test_the_tabulated_units_agree_with_pint():
    registry = pint.UnitRegistry()
    forces = ["N", "daN", "kN", "MN", "kgf", "lbf", "kip"]
    lengths = ["mm", "cm", "m", "inch", "ft"]
    spellings = {
        units.LENGTH: lengths,
        units.FORCE: forces,
        units.MOMENT: [f"{force}*{length}" for force in forces for length in lengths],
        units.TIME: ["s", "min", "hour", "day"],
        units.STRESS: ["Pa", "kPa", "MPa", "GPa", "psi", "ksi"]
        + [f"{force}/{length}^2" for force in forces for length in lengths],
        units.STIFFNESS: [f"{f}*{m}/{a}" for f in forces for m in lengths for a in ("rad", "deg")],
    }
    for kind, names in spellings.items():
        for name in names:
            expected = registry.Quantity(1.0, name).to(kind.in_pint).magnitude
            assert float(units.tabulated(name, kind)) == pytest.approx(expected, rel=1e-12), name
    assert read_value(LENGTH, registry.Quantity(2.5, "m")) == 2500


def test_usual_units_need_no_heavy_library():
    code = (
        "import sys, femgen; femgen.load(sys.argv[1], {'member.length': '16 ft', 'steel.fy':"
        " '33 ksi'}); print(*{'pint', 'numpy', 'pandas', 'openpyxl'} & set(sys.modules), end='')"
    )
    assert subprocess.check_output([sys.executable, "-c", code, EXAMPLE]) == b""


@settings(max_examples=300, derandomize=True, deadline=None, database=None)
@given(
    st.sampled_from([LENGTH, BOW, SPRING, "steel.fy"]),
    st.lists(st.sampled_from([*"0159.,/ -'\"eL%½²", "000", "mm", "ft", "in"]), max_size=7),
)
def test_any_text_is_a_finite_number_or_a_case_error(key, pieces):
    try:
        value = read_value(key, "".join(pieces))
    except CaseError as error:
        assert str(error).startswith(f"{key}: ")
    else:
        assert math.isfinite(getattr(value, "value", value))
