"""The plate elements of any Layout, with their widths as each code measures them."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Literal

from femgen.layout.components import Component, Flat
from femgen.layout.covers import CoveredFace
from femgen.layout.whole import Layout
from femgen.rules.compound_strut import Element

Code = Literal["aisc", "csa", "en"]


def shape_of(chord: Component) -> str:
    """`angle`, `tee`, `i`, `channel`, or `plated` for two angles on a plate."""
    web, *flanges = chord.flats
    if web.outstand:
        return "angle" if len(flanges) == 1 else "tee"
    return "i" if len(flanges) == 4 else "plated" if len(web.strips) > 1 else "channel"


def of_chord(chord: Component, code: Code) -> list[Element]:
    return _counted(_element(chord, flat, code) for flat in chord.flats)


def of_plates(layout: Layout) -> list[Element]:
    """Of covers, and of doublers that run from end to end. None stiffens what it lies on."""
    return _counted(_plates(layout))


def of_layout(layout: Layout, code: Code) -> list[Element]:
    chords = (_element(chord, flat, code) for chord in layout.components for flat in chord.flats)
    return _counted([*chords, *_plates(layout)])


def _element(chord: Component, flat: Flat, code: Code) -> Element:
    shape, mid_line, t = shape_of(chord), math.dist(*flat.ends), flat.thickness
    web, flange = chord.flats[0], chord.flats[-1]
    if shape == "angle" or (shape == "plated" and flat.outstand):
        kind, width = "leg", mid_line + t / 2
    elif shape == "plated":
        # From rivet line to rivet line, each taken at mid-leg.
        legs = [leg.width + leg.thickness / 2 for leg in map(chord.strip, flat.strips[1:])]
        low, high = chord.section.extent(1)
        kind, width = "web", high - low - sum(legs) / 2
    elif not flat.outstand:
        kind, width = "web", mid_line - flange.thickness if code == "csa" else flat.width
    else:
        kind = "stem" if flat is web else "flange"
        across = flange if flat is web else web
        whole = mid_line + (across.thickness / 2 if kind == "stem" or shape == "channel" else 0)
        width = flat.width if code == "en" else whole
    return Element(kind, 1, width, t, kind)


def _plates(layout: Layout) -> Iterator[Element]:
    for cover in layout.of(CoveredFace):
        t, kind = cover.cover.thickness, "web" if cover.face.name == "middle" else "cover"
        if not cover.holes:
            yield Element("cover", 1, cover.span, t, kind)
        for edge, line in zip(cover.edges, cover.holding_lines, strict=False):
            # A weld holds the plate as far as its seat reaches.
            free = cover.overhang if cover.welded else abs(edge - line)
            if free > t:
                yield Element("overhang", 1, free, t, "leg")
    for doubler in layout.doublers:
        if doubler.patches:
            yield Element("doubler", 1, doubler.given.width, doubler.given.thickness, "cover")


def _counted(elements: Iterable[Element]) -> list[Element]:
    """Equal ones as one, and unequal ones of one name numbered from the most slender."""
    counts = Counter(own._replace(width=round(own.width, 9)) for own in elements)
    names, seen = Counter(own.name for own in counts), Counter[str]()
    found = []
    for own in sorted(counts, key=lambda own: (own.name, -own.ratio)):
        seen[own.name] += 1
        name = f"{own.name}-{seen[own.name]}" if names[own.name] > 1 else own.name
        found.append(own._replace(name=name, number=counts[own]))
    return found
