"""What the rules need to know of a member of two C-shaped chords."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from femgen.case import Case
from femgen.case.connectors import TiePlates
from femgen.case.members import TiedChords
from femgen.layout import flexure
from femgen.layout.constants import Section
from femgen.layout.pair import ChordPair
from femgen.rules.calculation import Calculation
from femgen.rules.inputs import MEMBER, RESTRAINTS, keys, rolled, steel_of

MODES = {"x": "in-plane", "y": "out-of-plane"}

CHORDS = (
    MEMBER
    | keys("member", "arrangement width gap")
    | rolled("member.chord")
    | keys("member.chord", "angle.leg angle.t plate.h plate.t")
    | steel_of("member.chord.angle")
    | steel_of("member.chord.plate")
)
# The connectors set the chords' free length. `laced.py` and `battened.py` warn where they are too
# weak for what a rule presumes of them.
CONNECTORS = (
    keys("member.tie_plates", "length thickness offset")
    | keys("member.lacing", "pattern advance angle gauge posts bar.width bar.leg bar.thickness")
    | keys("member.battens", "length thickness spacing")
    | steel_of("member.lacing")
    | steel_of("member.battens")
)
STRUT = CHORDS | CONNECTORS | RESTRAINTS
"""The inputs that reach every rule which works from a `CompoundStrut`."""


class Element(NamedTuple):
    """Plates of one kind in one chord, with their width as a code measures it."""

    name: str
    number: int
    width: float
    thickness: float
    kind: str = ""
    """`web`, `cover`, `flange`, `leg` or `stem`, where its name is not that."""

    @property
    def ratio(self) -> float:
        return self.width / self.thickness

    @property
    def stiffened(self) -> bool:
        """Held along both edges."""
        return (self.kind or self.name) in ("web", "cover")


@dataclass(frozen=True)
class CompoundStrut:
    case: Case
    pair: ChordPair
    length: float
    spacing: float
    """Of a chord's connectors."""
    joint: str
    """`welded` or `riveted`."""

    @cached_property
    def section(self) -> Section:
        return self.pair.section

    @cached_property
    def chord(self) -> Section:
        return self.pair.shape.section

    @property
    def fy(self) -> float:
        """The codes know one steel a member, so a chord of two takes the weaker."""
        return min(self.pair.shape.web_steel.fy, self.pair.shape.flange_steel.fy)

    @property
    def E(self) -> float:
        return self.chord.axial_stiffness / self.chord.area

    @property
    def chord_radius(self) -> float:
        """The least radius of gyration of one chord."""
        return math.sqrt(min(self.chord.Ix, self.chord.Iy) / self.chord.area)

    @property
    def pinned(self) -> bool:
        ends = (self.case.supports.bottom, self.case.supports.top)
        return not any(end.restraint(plane) for end in ends for plane in MODES)

    def inertia(self, plane: str) -> float:
        """Against a deflection in `x` or in `y`."""
        return self.section.Iy if plane == "x" else self.section.Ix

    def buckling_length(self, plane: str) -> float:
        return flexure.effective_length(self.section, self.length, self.case.supports, plane)

    def euler_load(self, plane: str) -> float:
        return flexure.euler_load(self.section, self.length, self.case.supports, plane)

    def slenderness_ratio(self, plane: str) -> float:
        """KL/r of the member acting as a unit."""
        return self.buckling_length(plane) / math.sqrt(self.inertia(plane) / self.section.area)

    def elements(self, *, web: float, flange: float) -> list[Element]:
        """Of one chord, given the widths that a code takes for a rolled channel.

        A web plate between two angles spans from rivet line to rivet line, taken at mid-leg.
        """
        shape = self.pair.shape
        if shape.leg is not None:
            web, flange = shape.h - shape.leg, shape.leg
        return [Element("web", 1, web, shape.tw), Element("flange", 2, flange, shape.tf)]

    def common_warnings(self) -> Iterator[str]:
        """What every rule for chords with tie plates leaves out."""
        assert isinstance(self.case.member, TiedChords)
        return unconnected_ends(self.case.member.tie_plates, "member", self.spacing)

    def write_section(self, sheet: Calculation) -> None:
        sheet.step("A", self.section.area, "mm2", "gross area of both chords")
        sheet.step("fy", self.fy, "MPa", "yield stress, the lowest in a chord")
        sheet.step("E", self.E, "MPa", "Young's modulus")

    def write_chord_ratio(self, sheet: Calculation) -> float:
        sheet.step("a", self.spacing, "mm", "spacing of a chord's connectors")
        sheet.step("ri", self.chord_radius, "mm", "least radius of gyration of a chord")
        ratio = self.spacing / self.chord_radius
        return sheet.step("a/ri", ratio, "", "slenderness ratio of a chord")

    def write_ratio(self, sheet: Calculation, plane: str) -> float:
        mode, radius = MODES[plane], math.sqrt(self.inertia(plane) / self.section.area)
        sheet.step(f"KL,{plane}", self.buckling_length(plane), "mm", f"{mode} effective length")
        sheet.step(f"r,{plane}", radius, "mm", f"{mode} radius of gyration")
        ratio = self.slenderness_ratio(plane)
        return sheet.step(f"KL/r,{plane}", ratio, "", f"{mode} slenderness ratio, as a unit")


def unconnected_ends(plates: TiePlates | None, key: str, spacing: float) -> Iterator[str]:
    # Both ends of such a stretch are held against turning, but it can sway: K is 1.
    if plates and plates.offset > spacing:
        yield (
            f"The chords are not connected over {plates.offset:.0f} mm at each end"
            f" ({key}.tie_plates.offset), and the rule checks them over {spacing:.0f} mm"
            " only. It can overestimate this column by far."
        )


def lost_area(
    sheet: Calculation,
    elements: list[Element],
    share: Callable[[Element], float],
    tag: str,
    source: str,
) -> float:
    """What one chord loses to local buckling, if each element keeps that share of its width."""
    lost = 0.0
    for element in elements:
        if (kept := share(element)) < 1:
            meaning = f"effective width of the {element.name}, of {element.width:.4g} mm"
            sheet.step(f"be,{element.name}{tag}", kept * element.width, "mm", meaning, source)
            lost += element.number * (1 - kept) * element.width * element.thickness
    return lost


def write_ratios(
    sheet: Calculation, elements: list[Element], limit: Callable[[Element], float], source: str
) -> None:
    for element in elements:
        meaning = f"width over thickness; slender above {limit(element):.3g}"
        sheet.step(f"b/t,{element.name}", element.ratio, "", meaning, source)
