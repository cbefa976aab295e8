"""Column and plate curves that several rules share. Slenderness is relative: sqrt(fy / f_cr)."""

import math

# EN 1993-1-1 Table 6.1.
EN_IMPERFECTION = {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}


def ayrton_perry(slenderness: float, alpha: float, plateau: float, delta: float = 2.0) -> float:
    """The reduction factor of EN 1993-1-1 Eq 6.49 and, with any `delta`, of the O.I.C."""
    if slenderness <= plateau:
        return 1.0
    phi = 0.5 * (1 + alpha * (slenderness - plateau) + slenderness**delta)
    return min(1.0, 1 / (phi + math.sqrt(phi**2 - slenderness**delta)))


def en_1993(slenderness: float, curve: str) -> float:
    """EN 1993-1-1 Eq 6.49 on curve a0, a, b, c or d."""
    return ayrton_perry(slenderness, EN_IMPERFECTION[curve], 0.2)


def aisc(slenderness: float) -> float:
    """Fn / Fy by AISC 360 Eqs E3-2 and E3-3."""
    return 0.658 ** (slenderness**2) if slenderness <= 1.5 else 0.877 / slenderness**2


def csa(slenderness: float, n: float = 1.34) -> float:
    """Cr / (A Fy) by CSA S16 13.3.1, without phi."""
    return float((1 + slenderness ** (2 * n)) ** (-1 / n))


def aisc_plate(ratio: float, limit: float, stress_share: float, stiffened: bool) -> float:
    """be / b by AISC 360 E7.1, for a width over thickness `ratio` at Fn = `stress_share` Fy.

    `limit` is lambda_r of Table B4.1a; c1 and c2 are those of Table E7.1 (a) and (c).
    """
    if ratio <= limit / math.sqrt(stress_share):
        return 1.0
    c1, c2 = (0.18, 1.31) if stiffened else (0.22, 1.49)
    root = c2 * limit / ratio / math.sqrt(stress_share)
    return min(1.0, (1 - c1 * root) * root)


def en_1993_plate(ratio: float, fy: float, internal: bool) -> float:
    """rho of EN 1993-1-5 4.4 in uniform compression; 1 up to class 3 (EN 1993-1-1 Table 5.2)."""
    epsilon = math.sqrt(235 / fy)
    class_3, k, offset = (42, 4.0, 0.22) if internal else (14, 0.43, 0.188)
    if ratio <= class_3 * epsilon:
        return 1.0
    slenderness = ratio / (28.4 * epsilon * math.sqrt(k))
    return min(1.0, (slenderness - offset) / slenderness**2)
