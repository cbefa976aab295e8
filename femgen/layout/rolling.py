"""What rolled shapes share: their junctions, and the residual stresses that cooling leaves."""

import math
from collections.abc import Iterable

from femgen.case.base import Steel
from femgen.layout.components import Fillet, Flat
from femgen.layout.constants import FILLET_AREA, Point
from femgen.layout.finite_strip import Plate
from femgen.layout.steel import material
from femgen.model import Square

# An outstand carries a stress gradient and yields from its tip, so it needs several elements
# however coarse the web is.
LEAST_OUTSTAND_ELEMENTS = 2

_BEYER_TENSION, _BEYER_TIP = 0.15, -0.075


def corner_torsion(first: float, second: float, r: float) -> float:
    """What an L-junction of these thicknesses adds to J (El Darwish and Johnston 1965)."""
    # The term was fitted for the thinner plate as the stem.
    thin, thick = sorted((first, second))
    ratio, radius = thin / thick, r / thick
    alpha = -0.0908 + 0.2621 * ratio + 0.1231 * radius - 0.0752 * ratio * radius - 0.0945 * ratio**2
    circle = 2 * (3 * r + thin + thick - math.sqrt(2 * (2 * r + thin) * (2 * r + thick)))
    return alpha * circle**4


def tee_torsion(tw: float, tf: float, r: float) -> float:
    """The same of a T-junction, which was fitted for a web no thicker than the flange."""
    ratio, radius = min(tw / tf, 1.0), r / tf
    alpha = -0.042 + 0.2204 * ratio + 0.1355 * radius - 0.0865 * ratio * radius - 0.0725 * ratio**2
    return alpha * (((tf + r) ** 2 + tw * (r + tw / 4)) / (2 * r + tf)) ** 4


def strip_torsion(plates: Iterable[Plate]) -> float:
    """The J of the mid-line alone, which is the shells'."""
    return sum(math.dist(p.start, p.end) * p.thickness**3 / 3 for p in plates)


def equivalent_square(area: float, torsion_constant: float, steel: Steel) -> Square:
    """A hollow square of this area and J; a solid one of this area where none exists."""
    if torsion_constant > 0:
        side = 2 * math.sqrt(torsion_constant / area)
        if (wall := area / (4 * side)) < side:
            return Square(side, wall, material(steel))
    return Square(math.sqrt(area), None, material(steel))


def corner_fillet(
    at: Point, side: int, tx: float, ty: float, r: float, missing_J: float, steel: Steel
) -> Fillet:
    """Between a wall `tx` thick that runs towards +x, and one `ty` thick towards `side` in y."""
    toes = ((at[0], at[1] + side * (r + tx / 2)), (at[0] + r + ty / 2, at[1]))
    # A strut as thick as the thinner plate: far stiffer than the corner's bending.
    stiffness = steel.E * min(tx, ty) / math.dist(*toes)
    return Fillet(at, equivalent_square(FILLET_AREA * r**2, missing_J, steel), toes, stiffness)


def with_beyer_stresses(web: Flat, *flanges: Flat) -> tuple[Flat, ...]:
    """Of a C: tension at the junctions, compression at the tips and, to balance, at mid-web."""
    web_area, *areas = (
        sum(math.dist(p.start, p.end) * p.thickness for p in flat.plates)
        for flat in (web, *flanges)
    )
    middle = -_BEYER_TENSION - (_BEYER_TENSION + _BEYER_TIP) * sum(areas) / web_area
    return (
        web._replace(stresses=(_BEYER_TENSION, middle, _BEYER_TENSION)),
        *(flange._replace(stresses=(_BEYER_TENSION, _BEYER_TIP)) for flange in flanges),
    )


def eccs_peak(h: float, b: float) -> float:
    """Of an I: the tension at its junctions, and the compression at its tips and mid-web."""
    return 0.3 if h / b > 1.2 else 0.5
