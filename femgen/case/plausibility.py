"""Values that are allowed but look like slips, and would give a plausible wrong capacity."""

from collections.abc import Iterator
from typing import Any

from femgen.case.base import Block
from femgen.case.quantities import Amplitude
from femgen.case.schema import Case
from femgen.case.stresses import PROPERTIES
from femgen.reading.spelling import listed, nearest

_THICKNESSES = ("thickness", "t", "tw", "tf")
_DEPTHS = ("h", "depth", "leg_y")
_SHALLOW = 30.0
"""In mm. Rolled and built-up sections are deeper, and few are this many inches deep."""
_THINNEST = 1.0
_DEPTH_OVER_THICKNESS = 200
_LENGTH_OVER_DEPTH = (1.5, 200)
_WEAK_SPRING = 1e6
"""In N mm/rad. The same number in kN m/rad or kip in/rad is a usual spring."""
_TINY_OFFSET = 0.2
_TINY_FORCE, _TINY_MOMENT = 2e4, 1e5
# Many times any tolerance of fabrication.
_LARGEST = {"local": 1 / 25, "twist": 1 / 25}
_LARGEST_BOW = 1 / 50
_TINY_AMPLITUDE = 0.005

_Values = dict[str, Any]


def doubts(case: Case, length: float) -> list[str]:
    """Warnings about the case as typed, for a member of this length."""
    values = dict(_values(case))
    sizes = {key: value for key, value in values.items() if key.startswith("member.")}
    depths = _named(sizes, _DEPTHS)
    depth = max(depths.values(), default=0.0)
    found = [
        *_steels(values),
        *_sizes(case, sizes, depths),
        *_connectors(sizes),
        *_supports(values),
        *_design_loads(sizes),
        *_imperfections(case, length, depth),
        *_options(case),
    ]
    return found + _among_inches(case, values, found)


def size_doubts(case: Case) -> list[str]:
    """Those about the member's own sizes, which need no layout."""
    sizes = {key: value for key, value in _values(case) if key.startswith("member.")}
    found = [*_sizes(case, sizes, _named(sizes, _DEPTHS)), *_connectors(sizes)]
    return found + _among_inches(case, sizes, found)


def _among_inches(case: Case, values: _Values, said: list[str]) -> list[str]:
    unsaid = case._origin.among_inches - {text.partition(":")[0] for text in said}
    return [
        f"{key}: is read as {size:g} mm, though the other lengths are in inches or feet."
        f" Write {size:g} in, or {size:g} mm if that is meant."
        for key, size in values.items()
        if key in unsaid
    ]


def _values(block: Block, prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in vars(block).items():
        if isinstance(value, Block):
            yield from _values(value, f"{prefix}{key}.")
        elif key == "plates":
            for number, plate in enumerate(value, start=1):
                yield from _values(plate, f"{prefix}{key}[{number}].")
        elif value is not None:
            yield prefix + key, value


def _named(values: _Values, names: tuple[str, ...]) -> _Values:
    return {key: value for key, value in values.items() if key.rpartition(".")[2] in names}


def _steels(values: _Values) -> Iterator[str]:
    for name, kind in PROPERTIES.items():
        for key, stress in _named(values, (name,)).items():
            if doubt := kind.doubt(stress):
                yield f"{key}: {doubt}"
    if values["steel.nu"] < 0.2 or values["steel.nu"] > 0.35:
        yield f"steel.nu: {values['steel.nu']:g} is far from the 0.3 of steel."


def _sizes(case: Case, sizes: _Values, depths: _Values) -> Iterator[str]:
    if not depths:
        return
    key, depth = max(depths.items(), key=lambda entry: entry[1])
    if depth < _SHALLOW:
        yield f"{key}: the section is only {depth:g} mm deep. {_is_it(depth, 'in', 'cm')}"
        return
    for key, thickness in _named(sizes, _THICKNESSES).items():
        if thickness < max(_THINNEST, depth / _DEPTH_OVER_THICKNESS):
            yield (
                f"{key}: {thickness:g} mm is very thin in a section {depth:g} mm deep."
                f" {_is_it(thickness, 'in', 'cm')}"
            )
    length, (shortest, longest) = case.member.length, _LENGTH_OVER_DEPTH
    if length and length < shortest * depth and not case.isolate:
        yield (
            f"member.length: {length:g} mm is very short for a section {depth:g} mm deep."
            f" {_is_it(length, 'in', 'cm')}"
        )
    if length and length > longest * depth:
        yield f"member.length: {length:g} mm is over {longest} times the section's depth."


def _connectors(sizes: _Values) -> Iterator[str]:
    """A plate hardly longer or wider than it is thick; chords or bars that lie on one another."""
    for key, size in _named(sizes, ("length", "width")).items():
        thickness = sizes.get(f"{key.rpartition('.')[0]}.thickness", 0.0)
        if 0 < size < (2 if key.endswith("length") else 1) * thickness:
            yield (
                f"{key}: {size:g} mm is very little beside a thickness of {thickness:g} mm."
                f" {_is_it(size, 'in', 'cm')}"
            )
    for key, gap in _named(sizes, ("gap",)).items():
        if gap < _THINNEST:
            yield f"{key}: {gap:g} mm is next to nothing. {_is_it(gap, 'm', 'in')}"
    for key, advance in _named(sizes, ("advance",)).items():
        bar = key.removesuffix("advance") + "bar"
        if advance < max(sizes.get(f"{bar}.{own}", 0.0) for own in ("width", "leg")):
            yield f"{key}: {advance:g} mm is less than a bar's width. {_is_it(advance, 'in', 'cm')}"


def _supports(values: _Values) -> Iterator[str]:
    for key, offset in _named(values, ("ex", "ey", "ez")).items():
        if 0 < abs(offset) <= _TINY_OFFSET:
            yield f"{key}: {offset:g} mm is next to nothing. {_is_it(offset, 'm', 'in')}"
    for key, stiffness in values.items():
        if ".rotation" in key and key.startswith("supports.") and 0 < stiffness < _WEAK_SPRING:
            yield (
                f"{key}: {stiffness:g} N mm/rad is as good as pinned."
                f" {_is_it(stiffness, 'kN m/rad', 'kip in/rad')}"
            )


def _design_loads(values: _Values) -> Iterator[str]:
    for key, force in _named(values, ("Pr",)).items():
        if 0 < force < _TINY_FORCE:
            yield f"{key}: {force:g} N is a very small load. {_is_it(force, 'kN', 'kips')}"
    for key, moment in _named(values, ("Mrx", "Mry")).items():
        if 0 < abs(moment) < _TINY_MOMENT:
            yield f"{key}: {moment:g} N mm is next to nothing. {_is_it(moment, 'kN m', 'kip ft')}"


def _imperfections(case: Case, length: float, depth: float) -> Iterator[str]:
    waves = {k: v for k, v in vars(case.imperfections).items() if isinstance(v, Amplitude)}
    waves |= {f"modes[{i}]": m.amplitude for i, m in enumerate(case.imperfections.modes, start=1)}
    for key, wave in waves.items():
        span = depth if key == "local" and depth else length
        share, size = abs(wave.over(span)) / span, abs(wave.value)
        if share > _LARGEST.get(key, _LARGEST_BOW):
            meant = f" Is it L/{size:g}?" if wave.absolute and size >= 100 else ""
            if not wave.absolute:
                meant = f" A bare number is a ratio; is it {size:g} % or {size:g} in?"
            yield f"imperfections.{key}: {wave} is far beyond any tolerance.{meant}"
        elif wave.absolute and 0 < size <= _TINY_AMPLITUDE:
            yield f"imperfections.{key}: {wave} is next to nothing. Is it the ratio {size:g}?"


def _options(case: Case) -> Iterator[str]:
    for name in case.analysis.options:
        if name != case.solver and nearest(name, [case.solver]):
            yield f"analysis.options.{name}: has no effect. Did you mean {case.solver}?"


def _is_it(number: float, *units: str) -> str:
    return f"Is it {listed(f'{number:g} {unit}' for unit in units)}?"
