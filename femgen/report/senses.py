"""Which way the imperfections of a result went, in words."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from femgen.results.result import Result

_WORDS = {
    "chord": (
        "chords bowed inwards in the middle panel",
        "chords bowed outwards in the middle panel",
    ),
    "lacing": ("lacing bars bowed outwards", "lacing bars bowed inwards"),
    "local": ("plates' waves as drawn", "plates' waves reversed"),
    "twist": ("twist as drawn", "twist reversed"),
}
"""With a plus sign, which `femgen describe --plot` draws, and with a minus sign."""
_ONE_CHORD = ("chord bowed towards its web", "chord bowed towards its flange tips")
_PRINCIPAL = {"u": "u (the more flexible direction)", "v": "v (the stiffer direction)"}


def bow(result: "Result") -> str:
    """Its planes or principal axes and, for a sine, the way that it goes."""
    case, planes = result.case, (result.bow_direction or "").split(" and ")
    if case.isolate == "chord" or case.imperfections.modes:
        return f"in {result.bow_direction}"
    ways = [
        f"{'+' if result.model.end_slopes[0, 'xy'.index(plane)] > 0 else '-'}{plane}"
        + " in the lower span" * (case.supports.brace == plane)
        for plane in planes
    ]
    where = f"in {result.bow_direction}"
    if axes := [words for axis, words in _PRINCIPAL.items() if axis in result.senses]:
        where = f"along the principal {'axes' if axes[1:] else 'axis'} {' and '.join(axes)}"
    return f"{where}, towards {' and '.join(ways)}"


def waves(result: "Result") -> list[str]:
    """Each imperfection other than the bow, with the sign that gives it that sense in a case."""
    asked = result.case.imperfections
    words = _WORDS | ({"chord": _ONE_CHORD} if result.case.isolate == "chord" else {})
    known = {name: (name, getattr(asked, name), own) for name, own in words.items()}
    for number, scaled in enumerate(asked.modes, 1):
        own = (f"mode {scaled.mode}", f"mode {scaled.mode} reversed")
        known[f"modes.{number}"] = ("amplitude", scaled.amplitude, own)
    lines = []
    for name, sense in result.senses.items():
        if name in known:
            key, amplitude, (plus, minus) = known[name]
            turned = (amplitude.value if amplitude.signed else sense) < 0
            given = ", as given" * amplitude.signed
            lines.append(f"{minus if turned else plus} ({key} {'-' if turned else '+'}{given})")
    return lines
