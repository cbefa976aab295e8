"""Which results of release 0.1 are known to be suspect, so that a study solves them again."""

import json
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import Any

from femgen import catalogue
from femgen.analysis.building import needs_finer_mesh
from femgen.case import Case, load
from femgen.case.schema import PRESETS
from femgen.errors import FemgenError
from femgen.members import differs_from_0_1
from femgen.study.store import Record

CAUTION = "Solved by femgen 0.1 with one sense of each imperfection; its loads can be too high."


def is_of_0_1(record: Record) -> bool:
    return str(record["femgen_version"]).startswith("0.1.")


def reasons_to_correct(case_json: str, records: list[Record]) -> list[str]:
    """Those of `_SUSPECT` that hold for any of one case's records."""
    if not (old := [record for record in records if is_of_0_1(record) and "values" in record]):
        return []
    case = load(json.loads(case_json))
    return [reason for reason, holds in _SUSPECT.items() if any(holds(case, own) for own in old)]


def channel_of_0_1(chord: dict[str, Any]) -> dict[str, Any]:
    """What that release made of the name that gave these keys: parallel flanges, as tabulated.

    A case keeps no name, so the channel is known by its slope, its toe radius and most of its
    sizes. Any other size was typed beside the name, and stays.
    """
    if not (named := _tapered_channels().get((chord.get("slope"), chord.get("r_toe")))):
        return chord

    def from_name(profile: catalogue.Profile) -> dict[str, float]:
        shape, sizes = profile.shape, profile.dimensions
        return {key: size for key, size in sizes.items() if chord[key] == getattr(shape, key)}

    return chord | max(map(from_name, named), key=len) | {"slope": 0.0, "r_toe": 0.0}


@cache
def _tapered_channels() -> dict[tuple[float | None, float | None], list[catalogue.Profile]]:
    found: dict[tuple[float | None, float | None], list[catalogue.Profile]] = {}
    for own in (own for family in catalogue.CHANNELS for own in catalogue.profiles(family)):
        if own.shape.slope or own.shape.r_toe:
            found.setdefault((own.shape.slope, own.shape.r_toe), []).append(own)
    return found


def _named_channel(case: Case, record: Record) -> bool:
    return differs_from_0_1(case)


def _bifurcated(case: Case, record: Record) -> bool:
    return record["values"].get("bifurcation_load_kN") is not None


def _above_squash(case: Case, record: Record) -> bool:
    values = record["values"]
    return bool(values.get("highest_load_kN", 0) > values["squash_load_kN"])


def _elastic_peak(case: Case, record: Record) -> bool:
    return "yielding has begun in 0% " in (record["values"].get("failure") or "")


def _unequal_eccentric_ends(case: Case, record: Record) -> bool:
    bottom, top = case.supports.bottom, case.supports.top
    offset = any(end.ex or end.ey for end in (bottom, top))
    return offset and bottom != top and _bow_was_guessed(case, record)


def _channel_in_named_plane(case: Case, record: Record) -> bool:
    named = case.member.type == "periodically-closed" and case.imperfections.direction != "auto"
    return named and _bow_was_guessed(case, record)


def _coarse_mesh(case: Case, record: Record) -> bool:
    # Meshing every row of a large study would take an hour, and the thesis's density falls short
    # only of plates over 200 times as wide as thick.
    density, ample = case.mesh.density, PRESETS["thesis"]
    if record["analysis"] == "design" or (
        density.web_elements >= ample.web_elements and density.aspect <= ample.aspect
    ):
        return False
    with suppress(FemgenError):
        return needs_finer_mesh(case)
    return False


def _bow_was_guessed(case: Case, record: Record) -> bool:
    asked = case.imperfections
    amplitudes = [asked.member, *(scaled.amplitude for scaled in asked.modes)]
    return record["analysis"] == "run" and any(own.value and not own.signed for own in amplitudes)


_SUSPECT: dict[str, Callable[[Case, Record], bool]] = {
    "a named channel, which now has its tapered flanges and its radii": _named_channel,
    "a bifurcation, whose branch is now followed": _bifurcated,
    "a load above the squash load, where the strain limit may govern": _above_squash,
    "a peak with no steel yielded, from which the path may recover": _elastic_peak,
    "unequal ends with offsets, where the bow may have had the helpful sense": (
        _unequal_eccentric_ends
    ),
    "a single channel bowed in a named plane, perhaps the strong way": _channel_in_named_plane,
    "a mesh too coarse for its plates, which is now refined": _coarse_mesh,
}
"""What the user is told after "with", and its test of a case and a record of any analysis."""
