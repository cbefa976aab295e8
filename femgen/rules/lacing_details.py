"""The codes' limits on the lacing and the tie plates, each breach as a sentence."""

import math
from collections.abc import Iterator

from femgen.case.connectors import TiePlates
from femgen.layout.lacing import LacedFace


def american(layout: LacedFace, plates: TiePlates | None) -> Iterator[str]:
    """AISC 360 E6.2, which AASHTO takes over."""
    lacing, source = layout.lacing, "AISC E6.2"
    double = lacing.pattern == "double"
    yield from _bars(layout, *((200, 45) if double else (140, 60)), source)
    yield from _tie_plates(layout, plates, 50, source)
    if double and lacing.crossing == "free":
        yield f"Double lacing is to be joined where the bars cross ({source})."
    if not double and not lacing.bar.leg and layout.span > 380:
        yield f"Lacing that spans over 380 mm should be double, or of angles ({source})."


def canadian(layout: LacedFace, plates: TiePlates | None) -> Iterator[str]:
    yield from _bars(layout, 140, 45, "19.1")
    yield from _tie_plates(layout, plates, 60, "19.1")


def european(layout: LacedFace, plates: TiePlates | None) -> Iterator[str]:
    modules = round(layout.panels * layout.advance / layout.chord_length, 1)
    if modules < 3:
        yield f"The method needs at least 3 modules of lacing, and there are {modules:g} (6.4.1)."
    if layout.lacing.pattern == "single" and layout.lacing.faces == "opposed":
        yield "Opposed single lacing twists the member, which is not included (6.4.2.2)."
    if plates is None:
        yield "Tie panels are required at the ends of the lacing (6.4.2.2)."


def _bars(layout: LacedFace, ratio: float, angle: float, source: str) -> Iterator[str]:
    if round(own := layout.bar_slenderness_ratio) > ratio:
        yield f"The bars' L/r is {own:.0f}; the limit is {ratio} ({source})."
    if round(own := math.degrees(layout.angle), 1) < angle:
        yield f"The bars lie at {own:.1f} degrees to the axis; the least is {angle} ({source})."


def _tie_plates(
    layout: LacedFace, plates: TiePlates | None, thinness: float, source: str
) -> Iterator[str]:
    span = layout.span
    if plates is None:
        yield f"Tie plates are required at the ends of the lacing ({source})."
        return
    if plates.length < span:
        yield f"The tie plates are shorter than the {span:.0f} mm between joint lines ({source})."
    if plates.thickness < (least := span / thinness):
        yield f"The tie plates are thinner than {least:.1f} mm, their span/{thinness} ({source})."
