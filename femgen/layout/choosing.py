"""The component that a case's keys describe."""

from femgen.case.schema import Case
from femgen.case.shapes import PlatedChord, RolledAngle, RolledShape
from femgen.layout.components import Component
from femgen.layout.flanged import blade_of, i_shape, tee
from femgen.layout.shapes import Angle, angle, angles_and_plate, channel


def component_of(case: Case, keys: RolledShape | RolledAngle | PlatedChord, key: str) -> Component:
    if isinstance(keys, RolledAngle):
        # Its residual tension peaks at mid-leg, which a mesh without a line there would miss.
        own = angle(_angle(case, keys, key))
        return own.marked(("leg-x", "leg-y"), (keys.leg_x / 2, keys.leg_y / 2))
    if isinstance(keys, PlatedChord):
        lower = upper = _angle(case, keys.angle, f"{key}.angle")
        if keys.lower_angle:
            lower = _angle(case, keys.lower_angle, f"{key}.lower_angle")
        steel = case.steel.of_part(keys.plate.steel, f"{key}.plate")
        return angles_and_plate(keys.depth, keys.plate.h, keys.plate.t, steel, upper, lower)
    blade = blade_of(keys, case.steel, key)
    if keys.shape == "channel":
        sizes = (keys.h, keys.b, keys.tw, keys.tf, keys.r)
        return channel(*sizes, blade.steel, keys.slope, keys.r_toe)
    welded = case.imperfections.residual_stress == "welded"
    return (i_shape if keys.shape == "i" else tee)(blade, welded)


def _angle(case: Case, keys: RolledAngle, key: str) -> Angle:
    steel = case.steel.of_part(keys.steel, key)
    return Angle(keys.leg_x, keys.leg_y, keys.t, keys.r, steel, keys.r_toe)
