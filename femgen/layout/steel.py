"""Yun and Gardner's (2017) quad-linear curve for hot-rolled steel."""

import math

from femgen.case.base import Steel
from femgen.model import Material


def quad_linear(steel: Steel) -> tuple[tuple[float, float], ...]:
    """The four corners as (engineering strain, engineering stress)."""
    fy, fu = steel.fy, steel.fu
    ultimate = max(0.6 * (1 - fy / fu), 0.06)
    plateau_end = min(max(0.1 * fy / fu - 0.055, 0.015), 0.03)
    modulus = (fu - fy) / (0.4 * (ultimate - plateau_end))
    third = plateau_end + 0.25 * (ultimate - plateau_end)
    return (
        (fy / steel.E, fy),
        (plateau_end, fy),
        (third, fy + modulus * (third - plateau_end)),
        (ultimate, fu),
    )


def material(steel: Steel) -> Material:
    """The curve as true stress against log plastic strain."""
    (yield_strain, fy), *corners = quad_linear(steel)
    hardening = [(fy * (1 + yield_strain), 0.0)]
    for strain, stress in corners:
        true_stress = stress * (1 + strain)
        plastic = math.log1p(strain) - true_stress / steel.E
        if plastic > hardening[-1][1]:
            hardening.append((true_stress, plastic))
    return Material(steel.E, steel.nu, steel.fy, tuple(hardening))
