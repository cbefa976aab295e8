"""Two chords side by side, each the other's mirror image."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

from femgen.case.base import Steel
from femgen.case.chords import AnglesAndPlate, Channel
from femgen.errors import CaseError
from femgen.layout.components import Component, Placement
from femgen.layout.constants import Section
from femgen.layout.shapes import Angle, angles_and_plate, channel


@dataclass(frozen=True)
class ChordShape:
    """A C by the sizes that the codes use: a channel, or equal angles (`leg`, `tf`) on a plate."""

    component: Component
    h: float
    b: float
    tw: float
    tf: float
    web_steel: Steel
    flange_steel: Steel
    leg: float | None = None

    @property
    def section(self) -> Section:
        return self.component.section

    @property
    def flat_web(self) -> float:
        """The thesis's a_w (4.3.1)."""
        return self.component.flats[0].width

    @property
    def flat_flange(self) -> float:
        """The outstand beyond the web and fillet: half of the thesis's a_f."""
        return self.component.flats[1].width


@dataclass(frozen=True)
class ChordPair:
    shape: ChordShape
    tip_to_tip: bool
    width: float

    @cached_property
    def components(self) -> tuple[Component, ...]:
        return side_by_side(self.shape.component, self.tip_to_tip, self.width)

    @cached_property
    def section(self) -> Section:
        return Section(tuple(patch for chord in self.components for patch in chord.patches))

    @property
    def centroid_distance(self) -> float:
        """The h0 of EN 1993-1-1 6.4."""
        return 2 * self.components[1].section.centroid[0]


@lru_cache(maxsize=256)  # A study has many lengths of each section.
def chord_pair(
    chord: Channel | AnglesAndPlate,
    steel: Steel,
    tip_to_tip: bool,
    width: float | None,
    gap: float | None,
) -> ChordPair:
    shape = chord_shape(chord, steel)
    return ChordPair(shape, tip_to_tip, width_of(width, gap, shape.component))


def width_of(width: float | None, gap: float | None, *chords: Component) -> float:
    """The overall width, where the case may give the gap between the widest chords instead."""
    widest = max(high - low for low, high in (chord.section.extent(0) for chord in chords))
    return width or (gap or 0.0) + 2 * widest


def side_by_side(chord: Component, tip_to_tip: bool, width: float) -> tuple[Component, ...]:
    """The `left` and the `right` of a chord that opens towards +x."""
    back, tip = chord.section.extent(0)
    if width <= 2 * (tip - back):
        raise CaseError(
            f"member.width: the chords overlap or touch. {width:g} mm is the overall outside"
            f" width, so it must exceed two flange widths ({2 * (tip - back):g} mm)."
        )
    x, facing = (width / 2 + back, -1) if tip_to_tip else (width / 2 - tip, 1)
    left, right = Placement(-x, sx=-facing), Placement(x, sx=facing)
    return chord.placed("left", left), chord.placed("right", right)


def chord_shape(chord: Channel | AnglesAndPlate, steel: Steel) -> ChordShape:
    if isinstance(chord, Channel):
        own, sizes = steel.of_part(chord.steel, "member.chord"), (chord.h, chord.b, chord.tw)
        component = channel(*sizes, chord.tf, chord.r, own, chord.slope, chord.r_toe)
        return ChordShape(component, *sizes, chord.tf, own, own)
    (leg, t), plate = (chord.angle.leg, chord.angle.t), chord.plate
    web = steel.of_part(plate.steel, "member.chord.plate")
    angle = Angle(leg, leg, t, 0.0, steel.of_part(chord.angle.steel, "member.chord.angle"))
    component = angles_and_plate(chord.depth, plate.h, plate.t, web, angle, angle)
    return ChordShape(component, chord.depth, plate.t + leg, plate.t, t, web, angle.steel, leg)
