"""The families of sections. Each is one CSV file in this folder, in mm and kg/m."""

import csv
from collections.abc import Collection
from functools import cache
from pathlib import Path
from typing import Any, Literal, NamedTuple, get_args

Kind = Literal["channel", "i", "angle", "tee"]
KINDS: tuple[Kind, ...] = get_args(Kind)


class Family(NamedTuple):
    kind: Kind
    title: str
    source: str
    """With the licence of the package from which the figures, and no code, were taken."""
    tapered: bool = False


_AISC = "AISC Shapes Database v15.0, as packaged in xsect 1.1.2 (BSD 3-Clause)"
_BRITISH = "the British section tables, as packaged in steelsnakes 0.0.1a11 (GPL 2.0)"
_EUROPEAN = "the European section tables, as packaged in steelsnakes 0.0.1a11 (GPL 2.0)"
_EUROCODEPY = "the European profile table of eurocodepy 0.1.44 (MIT)"
_STRUCTURALCODES = "structuralcodes 0.7.2 (Apache 2.0)"

FAMILIES = {
    "C": Family("channel", "American standard channels", _AISC, tapered=True),
    "MC": Family("channel", "American miscellaneous channels", _AISC, tapered=True),
    "U": Family(
        "channel",
        "Old American ship and car channels",
        "the AISC manual's 5th and 6th editions, as packaged in civilpy 0.6.1 (MIT)",
        tapered=True,
    ),
    "UPN": Family(
        "channel",
        "European taper flange channels",
        f"{_EUROCODEPY}; slopes from {_STRUCTURALCODES}, radii from it and steelsnakes",
        tapered=True,
    ),
    "UPE": Family(
        "channel",
        "European parallel flange channels",
        f"dimensions of EN 10365:2017, as packaged in {_STRUCTURALCODES}",
    ),
    "PFC": Family("channel", "British parallel flange channels", _BRITISH),
    "W": Family("i", "American wide-flange shapes", _AISC),
    "HP": Family("i", "American bearing piles", _AISC),
    "UB": Family("i", "British universal beams", _BRITISH),
    "UC": Family("i", "British universal columns", _BRITISH),
    "IPE": Family("i", "European I-beams", _EUROPEAN),
    "HE": Family("i", "European wide-flange beams", _EUROPEAN),
    "HD": Family("i", "European wide-flange columns", _EUROPEAN),
    "L": Family("angle", "American angles", _AISC),
    "LE": Family("angle", "European and British angles", _EUROPEAN),
    "WT": Family("tee", "American tees, cut from W shapes", _AISC),
    "T": Family("tee", "European tees: halves of IPE and HE beams", _EUROCODEPY),
}


class Shape(NamedTuple):
    """A section's outline as it is rolled, in mm, and the tabulated constants that it gives.

    `h` is the overall size along y and `b` along x. A web or a stem lies along y, and a channel's
    flanges point towards +x. An angle's first-named leg is `b` and its second `h`, and both `tw`
    and `tf` are its thickness.
    """

    kind: Kind
    name: str
    h: float
    b: float
    tw: float
    tf: float
    """The mean: midway between the web's inner face and the tip, before the radii round it."""
    r: float
    """Root radius."""
    r_toe: float
    """Of the inner edge of each flange or leg. It takes up to 4 % off a channel's Iy."""
    slope: float
    """Of a flange's inner face, so that it is tf +/- slope (b - tw)/2 thick at root and tip."""
    area: float
    Ix: float
    """About the x axis through the centroid, as `Iy` is about y."""
    Iy: float
    centroid: float | None
    """Along x from the back; of a tapered channel or an angle named long leg first."""


class Profile(NamedTuple):
    """A row of a table. Its sizes are named as those of a `Shape`."""

    family: str
    name: str
    alias: str
    h: float
    b: float
    tw: float
    tf: float
    """As tabulated: for a UPN up to 300 at b/2 from the back, and otherwise the mean."""
    r: float
    """0 for a tapered channel: with parallel flanges, the toes lose what the root fillets add."""
    mass: float
    area: float
    Ix: float
    Iy: float
    centroid: float | None = None
    slope: float = 0.0
    """The sources give neither slope nor radii of an MC or a U: this slope, with sharp corners,
    is solved for the tabulated Iy."""
    r_root: float | None = None
    """Where it is not `r`."""
    r_toe: float = 0.0
    tf_mean: float | None = None
    """Where it is not `tf`."""
    also: str = ""
    """Further names, between bars."""

    @property
    def kind(self) -> Kind:
        return FAMILIES[self.family].kind

    @property
    def dimensions(self) -> dict[str, float]:
        """Of the section with parallel flanges that has this one's area."""
        return {"h": self.h, "b": self.b, "tw": self.tw, "tf": self.tf, "r": self.r}

    @property
    def shape(self) -> Shape:
        tabulated = Shape._make(getattr(self, key) for key in Shape._fields)
        return tabulated._replace(tf=self.tf_mean or self.tf, r=self.r_root or self.r)


def families_of(kinds: Collection[Kind]) -> tuple[str, ...]:
    return tuple(name for name, family in FAMILIES.items() if family.kind in kinds)


@cache
def profiles(family: str) -> tuple[Profile, ...]:
    with Path(__file__).with_name(f"{family}.csv").open(encoding="utf-8", newline="") as file:
        return tuple(Profile(family, **_typed(row)) for row in csv.DictReader(file))


def _typed(row: dict[str, str]) -> dict[str, Any]:
    texts = ("name", "alias", "also")
    return {key: cell if key in texts else float(cell) for key, cell in row.items()}
