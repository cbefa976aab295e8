"""Seeded members of every type, as irregular as users' are: springs, offsets, braces, thin plates.

They are short for their depth, so that the draft mesh has about a thousand shells. Narrow sections
make some of them slender all the same.
"""

import math
from typing import Any

import numpy as np

import femgen

Block = dict[str, Any]


def odd_member(number: int, seed: int = 12) -> Block:
    """The case as a mapping. A draw that cannot be built is drawn again.

    Six types take turns up to 300, and `built-up` and `rolled` from there on.
    """
    random = np.random.default_rng([seed, number])
    kinds = list(_TYPES)[:6] if number < 300 else list(_TYPES)[6:]
    kind = kinds[number % len(kinds)]
    while True:
        depth = random.uniform(150, 400)
        case = {
            "name": f"odd-{number:03d}",
            "member": {"type": kind, **_rounded(_TYPES[kind](random, depth))},
            "steel": dict(zip(("fy", "fu"), _pick(random, *_STEELS), strict=True)),
            "imperfections": {"direction": _pick(random, *["auto"] * 5, "x", "y", "both")},
            "mesh": {"preset": "draft"},
        }
        try:
            described = femgen.describe(case)
            bending = 2e5 * min(described["Ix_mm4"], described["Iy_mm4"]) / described["length_mm"]
            case["supports"] = _rounded(_supports(random, depth, bending))
            femgen.describe(case)
        except femgen.CaseError:
            continue
        return case


_STEELS = (230, 410), (275, 430), (355, 490), (460, 560)


def _pick(random: np.random.Generator, *choices: Any) -> Any:
    return choices[random.integers(len(choices))]


def _between(random: np.random.Generator, low: float, high: float) -> float:
    return math.exp(random.uniform(math.log(low), math.log(high)))


def _rounded(block: Block) -> Block:
    def each(value: Any) -> Any:
        if isinstance(value, dict):
            return _rounded(value)
        return float(f"{value:.4g}") if isinstance(value, float) else value

    return {key: each(value) for key, value in block.items()}


def _supports(random: np.random.Generator, depth: float, bending: float) -> Block:
    def end() -> Block:
        spring = bending * _between(random, 0.3, 10)
        own = _pick(random, {}, {}, {"rotation": "fixed"}, {"rotation": spring})
        own = own or _pick(random, {}, {}, {"rotation_in_plane": "fixed"}, {"ez": depth / 2})
        offsets = {key: random.uniform(-0.1, 0.1) * depth for key in ("ex", "ey")}
        return own | {key: value for key, value in offsets.items() if random.random() < 0.3}

    bottom, top = end(), end()
    if random.random() < 0.25:  # Offsets that cancel leave the weaker sense to the rest.
        top |= {key: -bottom[key] for key in ("ex", "ey") if key in bottom}
    return {"bottom": bottom, "top": top, "brace": _pick(random, *["none"] * 6, "x", "y")}


def _channel(random: np.random.Generator, h: float) -> Block:
    b, tw = h / random.uniform(2.5, 4.5), h / _between(random, 15, 90)
    tf = max(tw, b / random.uniform(5, 14))
    return {"h": h, "b": b, "tw": tw, "tf": tf, "r": _pick(random, 0.0, 0.0, 0.8 * tf)}


def _two_chords(random: np.random.Generator, h: float, longest: float) -> Block:
    chord = _channel(random, h)
    return {
        "length": h * _between(random, 4, longest),
        "chord": chord,
        "arrangement": _pick(random, "tip-to-tip", "back-to-back"),
        "width": max(2.3 * chord["b"], h * random.uniform(0.5, 1.3)),
    }


def _laced(random: np.random.Generator, h: float) -> Block:
    member = _two_chords(random, h, 11)
    chord, width = member["chord"], member["width"]
    thickness = width / _between(random, 20, 60)
    ties = {"tie_plates": {"length": 0.7 * width, "thickness": chord["tf"]}}
    lacing = {
        "pattern": _pick(random, "single", "double"),
        "bar": {"width": max(0.6 * chord["b"], 2 * thickness), "thickness": thickness},
        "angle": random.uniform(25, 50),
        "joint": _pick(random, "riveted", "riveted", "welded"),
        "faces": _pick(random, "aligned", "opposed"),
    }
    return member | {"lacing": lacing} | _pick(random, ties, ties, {})


def _battened(random: np.random.Generator, h: float) -> Block:
    member = _two_chords(random, h, 13)
    battens = {
        "length": member["width"] * random.uniform(0.4, 0.8),
        "thickness": member["chord"]["tf"] * random.uniform(0.5, 1),
        "spacing": member["length"] / random.integers(2, 6),
        "joint": _pick(random, "welded", "riveted"),
    }
    return member | {"battens": battens}


def _perforated(random: np.random.Generator, h: float) -> Block:
    member = _two_chords(random, h, 7)
    width, clear = member["width"], member["width"] - 2 * member["chord"]["b"]
    hole = {"width": 0.6 * clear, "length": 0.6 * clear * _pick(random, 1, 2)}
    cover = {
        "thickness": width / _between(random, 20, 110),
        "joint": _pick(random, "riveted", "welded"),
    }
    holes = {"hole": hole, "spacing": hole["length"] + width * random.uniform(0.7, 1.5)}
    return member | {"cover": cover | _pick(random, holes, holes, {})}


def _periodically_closed(random: np.random.Generator, h: float) -> Block:
    chord, length = _channel(random, h), h * _between(random, 3, 15)
    chord["b"] *= random.uniform(1, 2)
    pitch = length / random.integers(2, 7)
    closure = {"length": pitch * random.uniform(0.1, 0.6), "pitch": pitch, "thickness": chord["tw"]}
    return {"length": length, "chord": chord} | _pick(random, *[{"closure": closure}] * 4, {})


def _cruciform(random: np.random.Generator, depth: float) -> Block:
    thickness = depth / _between(random, 8, 45)
    other = {
        "depth": depth * random.uniform(0.6, 1),
        "thickness": thickness * random.uniform(1, 1.4),
    }
    member = {"length": depth * _between(random, 4, 22), "depth": depth, "thickness": thickness}
    return member | _pick(random, {}, {"cross_plate": other})


def _flanged_cruciform(random: np.random.Generator, h: float) -> Block:
    b, tw = h * random.uniform(0.3, 0.55), h / _between(random, 20, 90)
    section = {"h": h, "b": b, "tw": tw, "tf": max(tw, b / random.uniform(8, 28))}
    tees = section | {"h": h * random.uniform(0.35, 0.5)}
    member = {"length": h * _between(random, 3, 10), "section": section}
    return member | _pick(random, {}, {"tees": tees})


def _angle(random: np.random.Generator, leg: float) -> Block:
    other = leg * _pick(random, 1, random.uniform(0.6, 0.9))
    return {"leg_x": leg, "leg_y": other, "t": leg / _between(random, 7, 20)}


def _built_up(random: np.random.Generator, h: float) -> Block:
    bar = {"width": h / 8, "thickness": h / _between(random, 25, 50)}
    lacing = {"lacing": {"pattern": _pick(random, "single", "double"), "bar": bar, "angle": 40}}
    battens = {"battens": {"length": 0.6 * h, "thickness": h / 30, "spacing": 2.0 * h}}
    cover = {"cover": {"thickness": h / _between(random, 20, 70)}}
    member = {"length": h * _between(random, 4, 9), "width": h * random.uniform(0.9, 1.3)}
    form = _pick(random, "chords", "chords", "box", "i")
    if form == "chords":
        faces = {"upper": _pick(random, cover, battens), "lower": _pick(random, lacing, battens)}
        arrangement = _pick(random, "tip-to-tip", "back-to-back")
        return member | {"chord": _channel(random, h), "arrangement": arrangement, "faces": faces}
    member |= {"angles": _angle(random, h / 3.5), "arrangement": form}
    if form == "box":
        return member | {"depth": h, "faces": {"all": _pick(random, lacing, battens)}}
    return member | {"faces": {"middle": _pick(random, lacing, battens, cover)}}


def _rolled(random: np.random.Generator, h: float) -> Block:
    shape = _pick(random, "i", "channel", "tee", "angle")
    section = _channel(random, h) | {"shape": shape}
    if shape == "angle":
        section = _angle(random, h / 2)
    elif shape == "channel":
        section["slope"] = _pick(random, 0.0, 0.08)
    else:
        section["b"] *= 2
    return {"length": h * _between(random, 3, 14), "section": section}


_TYPES = {
    "laced": _laced,
    "battened": _battened,
    "perforated": _perforated,
    "periodically-closed": _periodically_closed,
    "cruciform": _cruciform,
    "flanged-cruciform": _flanged_cruciform,
    "built-up": _built_up,
    "rolled": _rolled,
}
