"""Shapes whose webs meet their flanges in the middle: the I, the tee and the cruciform."""

from dataclasses import replace
from typing import NamedTuple

from femgen.case.base import Steel
from femgen.case.i_sections import Flanged
from femgen.case.shapes import RolledShape
from femgen.layout import rolling
from femgen.layout.components import Component, Fillet, Flat, Placement, Seat, Strip, flat_of
from femgen.layout.constants import FILLET_AREA, fillet, rectangle
from femgen.layout.finite_strip import Plate

WELD_ZONE = 0.2
"""The share of each plate's width that its welds leave in tension."""

# A half-web buckles in a full half-wave of its own, which fewer elements make far too stiff.
LEAST_WEB_ELEMENTS = 4
_QUARTER_TURNS = {
    "upper": Placement(),
    "right": Placement(sy=-1, swap=True),
    "left": Placement(sx=-1, swap=True),
    "lower": Placement(sx=-1, sy=-1),
}


class Blade(NamedTuple):
    """A web of overall depth `h`, with a flange at each end unless `tf` is zero."""

    h: float
    tw: float
    steel: Steel
    b: float = 0.0
    tf: float = 0.0
    r: float = 0.0

    @property
    def reach(self) -> float:
        """From the centre to the flange's mid-line, or to the tip."""
        return (self.h - self.tf) / 2

    @property
    def strip_torsion_constant(self) -> float:
        return (2 * self.reach * self.tw**3 + 2 * self.b * self.tf**3) / 3

    @property
    def torsion_constant(self) -> float:
        """St Venant's J, fillets included."""
        if not self.tf:
            return self.strip_torsion_constant
        strips = (2 * self.b * self.tf**3 + (self.h - 2 * self.tf) * self.tw**3) / 3
        return strips + 2 * rolling.tee_torsion(self.tw, self.tf, self.r) - 0.42 * self.tf**4

    @property
    def warping_constant(self) -> float:
        """Of the flanges about the centre, and of the web through its thickness."""
        return self.tf * self.b**3 * self.reach**2 / 6 + (self.reach * self.tw) ** 3 / 18


def blade_of(keys: Flanged | RolledShape, steel: Steel, key: str) -> Blade:
    return Blade(keys.h, keys.tw, steel.of_part(keys.steel, key), keys.b, keys.tf, keys.r)


def i_shape(blade: Blade, welded: bool) -> Component:
    """About the origin, with its web along y."""
    (h, tw, steel, b, tf, r), reach = blade, blade.reach
    arms = [
        _arm(name, blade, 0, 0, welded).placed(name, Placement(sy=side))
        for name, side in (("upper", 1), ("lower", -1))
    ]
    marks = (reach, *((WELD_ZONE * reach, (2 - WELD_ZONE) * reach) if welded else ()))
    coarsest, peak = 2 * reach / LEAST_WEB_ELEMENTS, rolling.eccs_peak(h, b)
    web = Strip("web", (0, -reach), (0, reach), tw, steel, marks, coarsest, buried=(tf, tf))
    flat = flat_of(web, h - 2 * (tf + r), False, 1, peak, -peak, peak)
    return replace(_with_web(arms, web, flat, 2 * reach), corners=(web.start, web.end))


def tee(sizes: Blade, welded: bool) -> Component:
    """With the tip of its stem at the origin, and its flange on top. It is half of an I."""
    (h, tw, steel, b, tf, r), reach = sizes, sizes.h - sizes.tf / 2
    half = _arm("upper", sizes._replace(h=2 * h), 0, 0, welded)
    marks, peak = (WELD_ZONE * reach,) if welded else (), rolling.eccs_peak(2 * h, b)
    coarsest = reach / LEAST_WEB_ELEMENTS
    stem = Strip("web", (0, reach), (0, 0), tw, steel, marks, coarsest, buried=(tf, 0))
    flat = flat_of(stem, h - tf - r, True, -1, peak, -peak)
    return replace(
        _with_web([half], stem, flat, max(reach, b)),
        seats=(Seat("web", (tw / 2, h), (tw / 2, 0), tf + r, clear=tf + r),),
        corners=(stem.start,),
        waist=stem.start,
        J=half.J - 0.105 * tw**4,
    )


def _with_web(arms: list[Component], web: Strip, flat: Flat, depth: float) -> Component:
    """The arms' flanges, on one web in place of their own."""
    flanges = [replace(arm, strips=arm.strips[1:], flats=arm.flats[1:]) for arm in arms]
    whole = _joined(flanges, depth)
    return replace(whole, strips=(web, *whole.strips), flats=(flat, *whole.flats))


def cross(along_y: Blade, along_x: Blade, welded: bool) -> Component:
    """Two blades that cross at the origin; the one along x is cut in two by the other."""
    arms = []
    for name, turned in _QUARTER_TURNS.items():
        own, other = (along_x, along_y) if turned.swap else (along_y, along_x)
        cut = other.tw / 2 if turned.swap else 0.0
        arms.append(_arm(name, own, other.tw / 2, cut, welded).placed(name, turned))
    return _joined(arms, 2 * max(along_x.reach, along_y.reach))


def _arm(name: str, blade: Blade, root: float, cut: float, welded: bool) -> Component:
    """Half of a blade, along +y. It is buried as far as `root`; its steel starts at `cut`."""
    (h, tw, steel, b, tf, r), reach = blade, blade.reach
    zones: tuple[float, ...] = (
        ((WELD_ZONE / 2, 1 - WELD_ZONE / 2) if welded else ()) if tf else (WELD_ZONE,)
    )
    marks, coarsest = tuple(reach * zone for zone in zones), reach / LEAST_WEB_ELEMENTS
    web = Strip(f"{name}-web", (0, 0), (0, reach), tw, steel, marks, coarsest, buried=(root, tf))
    peak = rolling.eccs_peak(h, b) if tf else 0.0
    # No patch crosses an axis, so that their first moments add up to the plastic moduli.
    patches = [rectangle(0, side * tw / 2, cut, h / 2 - tf, steel) for side in (-1, 1)]
    strips, flats = [web], [flat_of(web, h / 2 - tf - r - root, not tf, 1, -peak, peak)]
    fillets, seats = [], []
    if tf:
        zones = (0.5, 0.5 - WELD_ZONE / 2, 0.5 + WELD_ZONE / 2) if welded else (0.5,)
        marks, coarsest = tuple(b * zone for zone in zones), b / 2 / rolling.LEAST_OUTSTAND_ELEMENTS
        flange = Strip(
            f"{name}-flange", (-b / 2, reach), (b / 2, reach), tf, steel, marks, coarsest
        )
        strips.append(flange)
        seats.append(Seat(flange.name, (0, h / 2), (b / 2, h / 2), tw / 2 + r, two_sided=True))
        for side, tip in ((-1, flange.start), (1, flange.end)):
            patches.append(rectangle(0, side * b / 2, h / 2 - tf, h / 2, steel))
            patches.append(fillet((side * tw / 2, h / 2 - tf), (side, -1), r, steel))
            line, own = (Plate(web.end, tip, tf),), flange.name
            flats.append(Flat(own, line, (b - tw) / 2 - r, tf, True, -1, (peak, -peak), (own,)))
    if r:
        missing = (blade.torsion_constant - blade.strip_torsion_constant) / 2
        beam = rolling.equivalent_square(2 * FILLET_AREA * r**2, missing, steel)
        fillets.append(Fillet(web.end, beam))
    parts = (tuple(patches), tuple(strips), tuple(flats), tuple(fillets), tuple(seats))
    return Component(name, *parts, (web.start,), web.start, reach, blade.torsion_constant / 2)


def _joined(arms: list[Component], depth: float) -> Component:
    return Component(
        "section",
        tuple(patch for arm in arms for patch in arm.patches),
        tuple(strip for arm in arms for strip in arm.strips),
        tuple(flat for arm in arms for flat in arm.flats),
        tuple(own for arm in arms for own in arm.fillets),
        tuple(seat for arm in arms for seat in arm.seats),
        corners=((0, 0),),
        waist=(0, 0),
        depth=depth,
        J=sum(arm.J for arm in arms),
    )
