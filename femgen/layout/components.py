"""One chord, or one rolled piece, as data. `shapes` makes them; all else only reads them."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from femgen.case.base import Steel
from femgen.layout.constants import Patch, Point, Section
from femgen.layout.finite_strip import Plate
from femgen.model import Floats, Square

_ON_THE_LINE = 1e-6
_STEPS = 3


class Slab(NamedTuple):
    """Steel along a strip whose thickness, which may be negative, varies linearly."""

    start: float
    end: float
    first: float
    last: float


class Strip(NamedTuple):
    """A straight piece of mid-line, which becomes a sheet of shells. Distances run from `start`."""

    name: str
    start: Point
    end: Point
    thickness: float
    steel: Steel
    marks: tuple[float, ...] = ()
    """Where it needs a mesh line."""
    coarsest: float = math.inf
    """The widest element that can follow its buckling and yielding."""
    even: bool = False
    """Whether an even number of elements lies between its two marks."""
    buried: tuple[float, float] = (0.0, 0.0)
    """At each end, the thickness of a wall whose mid-line it runs up to, inside that wall."""
    beyond: tuple[float, float] | None = None
    """At each end, how far its steel reaches past the mid-line's end."""
    slabs: tuple[Slab, ...] = ()
    """What tapers and rounded tips add to its thickness."""
    lies_on: tuple[str, ...] = ()
    """Its seams: the earlier strips that it is riveted to wherever it covers them."""

    @property
    def width(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def axis(self) -> int:
        """Along which of x and y it runs."""
        return int(self.start[0] == self.end[0])

    def thicknesses(self, lines: Floats) -> Floats:
        """Of steps between those lines that have its area, centroid and (from three) inertia."""
        moments = np.zeros((3, len(lines) - 1))
        for slab in (Slab(0, self.width, self.thickness, self.thickness), *self.slabs):
            moments += _moments(lines.clip(slab.start, slab.end), slab)
        steps = _moments(lines, Slab(0, 1, 1, 1))[: len(lines) - 1]
        means = moments[0] / steps[0]
        # The least change, in proportion to each thickness, that puts the higher moments right.
        weights = means / np.sqrt(steps[0])
        misfit = moments[: len(steps)].sum(axis=1) - steps @ means
        fitted = means + weights * np.linalg.lstsq(steps * weights, misfit, rcond=None)[0]
        return fitted.clip(means / 2).round(9)

    @property
    def plates(self) -> tuple[Plate, ...]:
        if not self.slabs:
            return (Plate(self.start, self.end, self.thickness),)
        points = [(x, y) for x, y in np.linspace(self.start, self.end, _STEPS + 1).tolist()]
        steps = self.thicknesses(np.linspace(0, self.width, _STEPS + 1)).tolist()
        return tuple(map(Plate, points, points[1:], steps))


class Flat(NamedTuple):
    """A plate element, as it buckles and as a code classifies it. An outstand ends at its tip."""

    name: str
    plates: tuple[Plate, ...]
    """Its mid-line; strips that are riveted together count as one wall."""
    width: float
    """Clear of fillets and other walls."""
    thickness: float
    outstand: bool
    turn: int
    """Which way its first edge turns in the local wave: 1 is anticlockwise."""
    stresses: tuple[float, ...]
    """Of rolling, over fy, at even steps across it; tension is positive."""
    strips: tuple[str, ...]

    @property
    def ends(self) -> tuple[Point, Point]:
        return self.plates[0].start, self.plates[-1].end

    @property
    def span(self) -> float:
        """The width of a plate held on both edges that buckles in waves of its size."""
        return self.width * (2 if self.outstand else 1)


class Fillet(NamedTuple):
    """A beam along a junction that restores its fillets' area and J (thesis 4.3.1)."""

    at: Point
    beam: Square
    toes: tuple[Point, ...] = ()
    """Two points between which a strut stiffens the corner."""
    stiffness: float = 0.0
    """Of that strut, for each millimetre of the member."""


class Seat(NamedTuple):
    """The side of a strip on which connectors can lie. Distances run from `back`."""

    strip: str
    back: Point
    """On that side: at the back of the web, or over the middle of an I's."""
    tip: Point
    root: float
    """Where the flat, and so the room for rivets, begins."""
    two_sided: bool = False
    clear: float = 0.0
    """Where a plate may begin, if a flange is in its way."""
    chord: str = ""


@dataclass(frozen=True)
class Placement:
    """Exchanges x and y if `swap`, mirrors by the signs `sx` and `sy`, and moves by (x, y)."""

    x: float = 0.0
    y: float = 0.0
    sx: int = 1
    sy: int = 1
    swap: bool = False

    def __call__(self, point: Point) -> Point:
        return self.x + self.sx * point[self.swap], self.y + self.sy * point[not self.swap]

    def patch(self, own: Patch) -> Patch:
        Ix, Iy = (own.Iy, own.Ix) if self.swap else (own.Ix, own.Iy)
        Ixy, outline = self.sx * self.sy * own.Ixy, tuple(map(self, own.outline))
        return Patch(own.area, *self((own.x, own.y)), Ix, Iy, Ixy, own.steel, outline)


@dataclass(frozen=True)
class Component:
    name: str
    patches: tuple[Patch, ...]
    strips: tuple[Strip, ...]
    flats: tuple[Flat, ...]
    fillets: tuple[Fillet, ...]
    seats: tuple[Seat, ...]
    corners: tuple[Point, ...]
    """Folds that stay straight as its plates buckle. A brace in x holds them."""
    waist: Point
    """Where a brace in y holds it."""
    depth: float
    """What `mesh.web_elements` divides."""
    J: float

    @cached_property
    def section(self) -> Section:
        return Section(self.patches)

    @property
    def steel(self) -> Steel:
        """Its web's."""
        return self.strip(self.flats[0].strips[0]).steel

    @property
    def plates(self) -> list[Plate]:
        return [plate for flat in self.flats for plate in flat.plates]

    @property
    def widest(self) -> float:
        """The span whose local wave has the case's amplitude: a web's, if there is one."""
        return max([flat.span for flat in self.flats if not flat.outstand] or self._outstands)

    @property
    def half_wave(self) -> float:
        """The thesis's a_L = (a_w + a_f)/2."""
        return (self.widest + max(self._outstands)) / 2

    @property
    def _outstands(self) -> list[float]:
        return [flat.span for flat in self.flats if flat.outstand]

    def strip(self, name: str) -> Strip:
        return next(strip for strip in self.strips if strip.name == name)

    def seat(self, strip: str) -> Seat:
        return next(seat for seat in self.seats if seat.strip == strip)._replace(chord=self.name)

    def locate(self, flat: Flat, points: Floats) -> tuple[NDArray[np.bool_], Floats]:
        """Which of these points lie on the flat, and how far across it those do, from 0 to 1."""
        share, _ = shares(*flat.ends, points)
        off = [shares(own.start, own.end, points)[1] for own in map(self.strip, flat.strips)]
        on = (np.min(off, axis=0) < _ON_THE_LINE) & (abs(share - 0.5) < 0.5 + _ON_THE_LINE)
        return on, share[on].clip(0, 1)

    def marked(self, strips: tuple[str, ...], point: Point) -> "Component":
        """With a mesh line on each of those strips that passes the point."""

        def with_mark(strip: Strip) -> Strip:
            share = float(shares(strip.start, strip.end, np.array(point))[0])
            wanted = strip.name in strips and 0 < share < 1
            return strip._replace(marks=(*strip.marks, share * strip.width)) if wanted else strip

        return replace(self, strips=tuple(map(with_mark, self.strips)))

    def placed(self, name: str, put: Placement) -> "Component":
        hand = put.sx * put.sy * (-1 if put.swap else 1)

        def flat(own: Flat) -> Flat:
            plates = tuple(Plate(put(p.start), put(p.end), p.thickness) for p in own.plates)
            return own._replace(plates=plates, turn=hand * own.turn)

        return replace(
            self,
            name=name,
            patches=tuple(map(put.patch, self.patches)),
            strips=tuple(s._replace(start=put(s.start), end=put(s.end)) for s in self.strips),
            flats=tuple(map(flat, self.flats)),
            fillets=tuple(
                f._replace(at=put(f.at), toes=tuple(map(put, f.toes))) for f in self.fillets
            ),
            seats=tuple(s._replace(back=put(s.back), tip=put(s.tip)) for s in self.seats),
            corners=tuple(map(put, self.corners)),
            waist=put(self.waist),
        )


def shares(start: Point, end: Point, points: Floats) -> tuple[Floats, Floats]:
    """Of each point: how far along that segment it lies, from 0 to 1, and its distance from it."""
    along, offset = np.subtract(end, start), points[..., :2] - start
    share = offset @ along / (along @ along)
    return share, np.linalg.norm(offset - share.clip(0, 1)[..., None] * along, axis=-1)


def flat_of(strip: Strip, width: float, outstand: bool, turn: int, *stresses: float) -> Flat:
    """The flat that is this one strip."""
    name = strip.name
    return Flat(name, strip.plates, width, strip.thickness, outstand, turn, stresses, (name,))


def _moments(lines: Floats, slab: Slab) -> Floats:
    """The area of the slab between each two lines, and its first and second moment."""
    rise = (slab.last - slab.first) / (slab.end - slab.start)
    powers = np.arange(1, 5)[:, None]
    integrals = np.diff(lines**powers / powers)
    return (slab.first - rise * slab.start) * integrals[:3] + rise * integrals[1:]
