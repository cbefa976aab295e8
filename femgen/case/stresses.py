"""A steel's stresses, and the slips of unit that would make it another steel."""

from typing import Annotated, Any, NamedTuple

from pydantic import BeforeValidator, Field, PlainSerializer

from femgen.reading import units
from femgen.reading.measures import Measured, measure
from femgen.reading.spelling import listed
from femgen.reading.units import STRESS

_SLIPS = ("GPa", "ksi", "Pa", "psi", "kPa", "kN/cm2", "kgf/cm2")


class Property(NamedTuple):
    """Ranges in MPa, from wrought iron to quenched and tempered steel."""

    noun: str
    usual: tuple[float, float]
    """Outside it there is a warning."""
    bare: tuple[float, float]
    """Outside it a number must carry its unit, if another unit would make it usual."""

    def likely_units(self, number: float) -> list[str]:
        low, high = self.usual
        return [unit for unit in _SLIPS if low <= number * units.factor(unit, STRESS) <= high]

    def needs_unit(self, number: float) -> bool:
        return not self.bare[0] <= number <= self.bare[1] and bool(self.likely_units(number))

    def read(self, value: Any) -> float:
        number, has_unit = measure(value, STRESS)
        if not has_unit and self.needs_unit(number):
            likely = listed(f"{number:g} {unit}" for unit in self.likely_units(number))
            raise ValueError(
                f"a bare number is in MPa, and {number:g} MPa is no steel's {self.noun}."
                f" Write the unit: {likely}, most likely; or {number:g} MPa, if that is meant"
            )
        return number

    def write(self, number: float) -> float | str:
        return f"{number!r} MPa" if self.needs_unit(number) else number

    def doubt(self, number: float) -> str | None:
        low, high = self.usual
        if low <= number <= high:
            return None
        likely = self.likely_units(number)
        return f"{number:g} MPa is outside the usual {low:g} to {high:g} MPa of a {self.noun}." + (
            f" Is it in {listed(likely)}?" if likely else ""
        )


PROPERTIES = {
    "fy": Property("yield stress", (150, 1000), (100, 2000)),
    "fu": Property("tensile strength", (150, 1200), (100, 2000)),
    "E": Property("Young's modulus", (150_000, 230_000), (50_000, 500_000)),
}
_FY, _FU, _E = PROPERTIES.values()
_STRESS = Measured(STRESS)

YieldStress = Annotated[
    float, Field(gt=0), BeforeValidator(_FY.read), PlainSerializer(_FY.write), _STRESS
]
Strength = Annotated[
    float, Field(gt=0), BeforeValidator(_FU.read), PlainSerializer(_FU.write), _STRESS
]
Modulus = Annotated[
    float, Field(gt=0), BeforeValidator(_E.read), PlainSerializer(_E.write), _STRESS
]
