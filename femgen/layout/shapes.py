"""Channels and angles, and the chord of two angles and a plate. Each opens towards +x."""

import math
from functools import lru_cache
from typing import NamedTuple

from femgen.case.base import Steel
from femgen.layout import rolling
from femgen.layout.components import Component, Fillet, Flat, Placement, Seat, Slab, Strip, flat_of
from femgen.layout.constants import FILLET_AREA, FILLET_CENTROID, Point, fillet, polygon, rectangle
from femgen.layout.finite_strip import Plate

SIDES = {"upper": 1, "lower": -1}
_ANGLE_STRESS = 0.25
"""Over fy: the compression at an angle's heel and tips, and the tension at mid-leg."""
_LEAST_TAPER_ELEMENTS = 3


class Angle(NamedTuple):
    leg_x: float
    leg_y: float
    t: float
    r: float
    steel: Steel
    r_toe: float = 0.0


@lru_cache(maxsize=256)  # A study has many lengths of each section.
def channel(
    h: float,
    b: float,
    tw: float,
    tf: float,
    r: float,
    steel: Steel,
    slope: float = 0.0,
    r_toe: float = 0.0,
) -> Component:
    """With the back of its web on x = 0, and symmetric about y = 0. `tf` is a flange's mean."""
    x, top, rise = tw / 2, (h - tf) / 2, slope * (b - tw) / 2
    root, tip = tf + rise, tf - rise
    # A radius in an obtuse corner holds as much steel as this smaller one in a square corner.
    half = math.pi / 4 - math.atan(slope) / 2
    r, r_toe = (own * math.sqrt((math.tan(half) - half) / FILLET_AREA) for own in (r, r_toe))
    toe = r + root - tf / 2
    toes = (toe, 2 * top - toe) if r else ()
    web = Strip("web", (x, -top), (x, top), tw, steel, toes, even=bool(r))
    patches, strips, seats = [rectangle(0, tw, -h / 2, h / 2, steel)], [web], []
    flats = [flat_of(web, h - 2 * (root + r), False, -1)]
    slabs = _rounded(b - x, r_toe)
    if slope:
        # The fillet's beam lies on the junction, so the shells make up its lever.
        fillets = (_lump(x + FILLET_CENTROID * r, r, 1), _lump(1e-3, r, -1)) if r else ()
        slabs += (Slab(x, b - x, rise, -rise), *fillets)
    for name, side in SIDES.items():
        flange = _outstand(f"{name}-flange", (x, side * top), (b, side * top), tf, x, r, steel)
        coarsest = flange.width / _LEAST_TAPER_ELEMENTS if slope else flange.coarsest
        strips.append(flange := flange._replace(slabs=slabs, coarsest=coarsest))
        flats.append(flat_of(flange, b - tw - r, True, side))
        seats.append(Seat(flange.name, (0, side * h / 2), (b, side * h / 2), tw + r))
        inner = ((tw, side * (h / 2 - root)), (b, side * (h / 2 - tip)))
        patches.append(polygon((*inner, (b, side * h / 2), (tw, side * h / 2)), steel))
        patches.append(fillet(inner[0], (1, -side), r, steel))
        patches.append(fillet(inner[1], (-1, side), r_toe, steel, sign=-1))
    # El Darwish and Johnston (1965), who run a flange's slope on to the back of the web.
    back = root + slope * tw
    J = b * (back + tip) * (back**2 + tip**2) / 6 + (h - 2 * root) * tw**3 / 3
    J += 2 * rolling.corner_torsion(tw, root, r) - 0.21 * (back**4 + tip**4)
    missing = (J - rolling.strip_torsion(plate for flat in flats for plate in flat.plates)) / 2
    beams = [
        rolling.corner_fillet((x, side * top), -side, 2 * root - tf, tw, r, missing, steel)
        for side in SIDES.values()
        if r
    ]
    return Component(
        "channel",
        tuple(patches),
        tuple(strips),
        rolling.with_beyer_stresses(*flats),
        tuple(beams),
        tuple(seats),
        corners=(web.start, web.end),
        waist=(x, 0),
        depth=2 * top,
        J=J,
    )


def angle(sizes: Angle) -> Component:
    """With its heel at the origin, and its legs towards +x and +y."""
    leg_x, leg_y, t, r, steel, r_toe = sizes
    heel = (t / 2, t / 2)
    legs = (
        _outstand("leg-x", heel, (leg_x, t / 2), t, t / 2, r, steel),
        _outstand("leg-y", heel, (t / 2, leg_y), t, t / 2, r, steel),
    )
    strips = tuple(leg._replace(slabs=_rounded(leg.width, r_toe)) for leg in legs)
    stresses = (-_ANGLE_STRESS, _ANGLE_STRESS, -_ANGLE_STRESS)
    flats = tuple(flat_of(leg, leg.width - t / 2 - r, True, 1, *stresses) for leg in strips)
    J = (leg_x + leg_y - t) * t**3 / 3 + rolling.corner_torsion(t, t, r) - 0.315 * t**4
    missing = J - rolling.strip_torsion(plate for flat in flats for plate in flat.plates)
    return Component(
        "angle",
        (
            rectangle(0, leg_x, 0, t, steel),
            rectangle(0, t, t, leg_y, steel),
            fillet((t, t), (1, 1), r, steel),
            fillet((leg_x, t), (-1, -1), r_toe, steel, sign=-1),
            fillet((t, leg_y), (-1, -1), r_toe, steel, sign=-1),
        ),
        strips,
        flats,
        (rolling.corner_fillet(heel, 1, t, t, r, missing, steel),) if r else (),
        (Seat("leg-x", (0, 0), (leg_x, 0), t + r), Seat("leg-y", (0, 0), (0, leg_y), t + r)),
        corners=(heel,),
        waist=heel,
        depth=leg_x + leg_y - t,
        J=J,
    )


def angles_and_plate(
    h: float, plate_h: float, tw: float, steel: Steel, upper: Angle, lower: Angle
) -> Component:
    """A C, `h` deep over its angles, with the back of its plate on x = 0."""
    patches = [rectangle(0, tw, -plate_h / 2, plate_h / 2, steel)]
    fillets: list[Fillet] = []
    strips, flanges, seats, legs, stops = [], [], [], {}, {}
    for (name, side), sizes in zip(SIDES.items(), (upper, lower), strict=True):
        own = angle(sizes).placed(name, Placement(tw, side * h / 2, sy=-side))
        (flange, leg), top = own.strips, (h - sizes.t) / 2
        # The plate stops on the last mesh line of the leg; its edge strips make up the area.
        stops[side] = top if top - plate_h / 2 < sizes.t / 2 else plate_h / 2
        bare = top - stops[side]
        marks, coarsest = (*leg.marks, bare), (leg.width - bare) / 2
        legs[side] = leg._replace(name=f"{name}-leg", marks=marks, coarsest=coarsest)
        flange = flange._replace(name=f"{name}-flange")
        strips += [flange, legs[side]]
        flanges.append(flat_of(flange, own.flats[0].width, True, side))
        back, tip = (0, side * h / 2), own.seats[0].tip
        seats.append(Seat(flange.name, back, tip, tw + sizes.t + sizes.r))
        patches += own.patches
        fillets += own.fillets
    low, high = legs[-1], legs[1]
    middle = (low.end[1] + high.end[1]) / 2
    plate = Strip(
        "web",
        (tw / 2, -stops[-1]),
        (tw / 2, stops[1]),
        tw,
        steel,
        marks=(stops[-1] + middle,),
        beyond=(plate_h / 2 - stops[-1], plate_h / 2 - stops[1]),
        lies_on=(low.name, high.name),
    )
    line = (
        Plate(low.start, low.end, tw + lower.t),
        Plate(low.end, high.end, tw),
        Plate(high.end, high.start, tw + upper.t),
    )
    width = h - sum(own.t + own.r for own in (upper, lower))
    web = Flat("web", line, width, tw, False, -1, (), ("web", low.name, high.name))
    return Component(
        "angles-and-plate",
        tuple(patches),
        (*strips, plate),
        rolling.with_beyer_stresses(web, *flanges),
        tuple(fillets),
        tuple(seats),
        corners=(low.start, high.start),
        waist=(tw / 2, middle),
        depth=high.start[1] - low.start[1],
        J=rolling.strip_torsion(plate for flat in (web, *flanges) for plate in flat.plates),
    )


def _outstand(
    name: str, start: Point, tip: Point, t: float, buried: float, r: float, steel: Steel
) -> Strip:
    """With a mesh line at the toe of its fillet, where the corner's strut ends."""
    coarsest = math.dist(start, tip) / rolling.LEAST_OUTSTAND_ELEMENTS
    return Strip(name, start, tip, t, steel, (buried + r,) if r else (), coarsest)


def _rounded(tip: float, r: float) -> tuple[Slab, ...]:
    return (_lump(tip - FILLET_CENTROID * r, r, -1, FILLET_CENTROID * r),) if r else ()


def _lump(at: float, r: float, sign: int, reach: float = 1e-3) -> Slab:
    """The steel of a fillet, spread that far to either side."""
    thickness = sign * FILLET_AREA * r**2 / (2 * reach)
    return Slab(at - reach, at + reach, thickness, thickness)
