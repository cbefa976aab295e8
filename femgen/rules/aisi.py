"""The column strength of the 1996 AISI specification, in which Parent's methods are framed."""

import math

from femgen.layout.pair import ChordShape
from femgen.rules import curves
from femgen.rules.calculation import Calculation
from femgen.rules.compound_strut import Element, lost_area


def channel_elements(shape: ChordShape, closed: float | None = None) -> list[Element]:
    """The flats of a channel; with a plate of thickness `closed` over its tips, of a tube."""
    web = Element("web", 1, shape.flat_web, shape.tw)
    if closed is None:
        return [web, Element("flange", 2, shape.flat_flange, shape.tf)]
    return [
        web,
        Element("wall", 2, shape.flat_flange - closed / 2, shape.tf),
        Element("closure", 1, shape.h - 2 * shape.tf, closed),
    ]


def nominal_stress(
    sheet: Calculation, tag: str, fy: float, squash: float, critical: float
) -> float:
    slenderness = math.sqrt(squash / critical)
    sheet.step(f"lambda_c{tag}", slenderness, "", "sqrt(PFy/Pe)", "Parent step 7")
    stress = fy * curves.aisc(slenderness)
    return sheet.step(f"Fn{tag}", stress, "MPa", "nominal buckling stress", "Parent Eq 9")


def area_lost(
    sheet: Calculation, tag: str, elements: list[Element], stress: float, E: float
) -> float:
    """To local buckling at that stress, by Winter's effective width."""

    def kept(element: Element) -> float:
        k = 0.43 if element.name == "flange" else 4.0
        slenderness = 1.052 / math.sqrt(k) * element.ratio * math.sqrt(stress / E)
        return 1.0 if slenderness <= 0.673 else (1 - 0.22 / slenderness) / slenderness

    return lost_area(sheet, elements, kept, tag, "AISI B2.1, B3.1")
