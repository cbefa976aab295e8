"""A seeded sample of laced columns across the ranges of the thesis (4.3.5, 5.4.5, 6.3.1)."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from measuring import SIGNED

import femgen
from femgen.members import member_of


def columns(count: int, seed: int = 1) -> Iterator[femgen.Case]:
    """On the draft mesh. A draw whose member is too short for one panel is drawn again."""
    random = np.random.default_rng(seed)
    made = 0
    while made < count:
        try:
            case = _column(random, made)
            loads = member_of(case).critical_loads()
        except femgen.CaseError:
            continue
        made += 1
        yield femgen.load(case, SIGNED | {"imperfections.direction": min(loads, key=loads.get)})


def _column(random: np.random.Generator, number: int) -> femgen.Case:
    h = random.uniform(150, 1020)
    b = float(np.clip(h / random.uniform(2.3, 9), 40, 152))
    tw = min(h / random.uniform(6, 97), 0.4 * b)
    tf = max(b / random.uniform(4, 10.7), 0.7 * tw)
    chord = {"h": h, "b": b, "tw": tw, "tf": tf, "r": min(0.8 * tf, 0.2 * b) * random.integers(2)}
    # The three choices cycle, so that each combination comes equally often.
    tip_to_tip, double, in_plane = (bool(number >> bit & 1) for bit in range(3))
    # At a distance of about 0.7 h between the chords, the two planes are equally strong.
    distance = h * (random.uniform(0.4, 0.6) if in_plane else random.uniform(0.85, 1.3))
    width = max(distance + (0.4 if tip_to_tip else 1.6) * b, 2.3 * b)
    angle = random.uniform(20, 60)
    bar_length = (width - b) / math.sin(math.radians(angle))
    bar_thickness = bar_length * math.sqrt(12) / (92.6 * random.uniform(0.5, 1.9))
    member: dict[str, Any] = {
        "type": "laced",
        "slenderness": round(random.uniform(0.2, 2.5), 3),
        "chord": {key: round(float(value), 1) for key, value in chord.items()},
        "arrangement": "tip-to-tip" if tip_to_tip else "back-to-back",
        "width": round(width),
        "lacing": {
            "pattern": "double" if double else "single",
            "bar": {
                "width": round(max(0.6 * b, 2 * bar_thickness)),
                "thickness": round(bar_thickness, 1),
            },
            "angle": round(angle, 1),
        },
        "tie_plates": {"length": round(0.8 * width), "thickness": round(tf, 1)},
    }
    steel = {"fy": 230, "fu": 410}
    name = f"sample-{number:03d}"
    return femgen.load(
        {"name": name, "member": member, "steel": steel, "mesh": {"preset": "draft"}}
    )
