"""The capacity of a bowed, pin-ended column by beam theory, independent of any finite element.

This is the method of column deflection curves: the axis is integrated from mid-height with the
section's moment-curvature relation, for steel that neither hardens nor unloads.
"""

import math

import numpy as np

from femgen.model import Floats
from femgen.verification.conformance.tube import STEEL, Tube


def capacity(tube: Tube) -> float:
    """In N: the highest load under which some deflected shape still reaches from pin to pin."""
    low, high = 0.0, min(tube.area * STEEL.fy, tube.euler_load("x"))
    for _ in range(14):
        load = (low + high) / 2
        low, high = (load, high) if _stands(tube, load) else (low, load)
    return (low + high) / 2


def _stands(tube: Tube, load: float, segments: int = 60) -> bool:
    curvatures = 4 * STEEL.fy / STEEL.E / tube.size[0] * np.linspace(0, 1.5, 150) ** 2
    moments = _moments(tube, load, curvatures)
    step, wave = tube.length / 2 / segments, math.pi / tube.length
    offset = np.linspace(0, moments[-1] / load, 300)
    slope = np.zeros_like(offset)
    for segment in range(segments):
        bent = np.interp(load * offset, moments, curvatures)
        bent += tube.bow * wave**2 * math.cos(wave * step * segment)
        slope -= bent * step * (1 if segment else 0.5)
        offset = offset + slope * step
    return bool(offset.max() >= 0)


def _moments(tube: Tube, load: float, curvatures: Floats) -> Floats:
    x, areas, residual = tube.fibres()
    low, high = np.full(len(curvatures), -0.1), np.full(len(curvatures), 0.1)
    for _ in range(32):
        strain = (low + high) / 2
        elastic = STEEL.E * (strain[:, None] + np.outer(curvatures, x)) + residual
        stress = np.clip(elastic, -STEEL.fy, STEEL.fy)
        too_little = stress @ areas > -load
        low, high = np.where(too_little, low, strain), np.where(too_little, strain, high)
    return np.asarray(stress @ (areas * x))
