"""A deck from femgen 0.1 against the case in its header.

Such a deck has no seal that binds the two, and no mesher of today is that release's. So its model
is measured. `case` is the header's YAML, whose keys, like the walls' names, are those of 0.1.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import Any

import numpy as np

from femgen.model import RX, RY, UX, UY, Floats, Model, Supports, Wall
from femgen.results.motions import end_slopes

Keys = dict[str, Any]
Measure = tuple[str, float, float, float]
"""What is measured, its value in the deck and in the case, and how far the two may differ."""

_CLOSE = 1e-4
_ENDS = ("bottom", "top")
_THICKNESS_OF = {
    "lacing": "lacing.bar",
    "tie": "tie_plates",
    "batten": "battens",
    "cover": "cover",
    "closure": "closure",
}


def contradictions(model: Model, case: Keys) -> list[str]:
    """Where the deck's thicknesses, steels, overall sizes or pins are not the case's."""
    measures = [*_thicknesses(model, case["member"])]
    # These two are short pieces on supports of their own.
    if case.get("isolate") not in ("local", "chord"):
        measures += [*_sizes(model, case["member"]), *_pins(model, case["supports"])]
    found = [
        f"{what} is {own:g} where the case has {asked:g}"
        for what, own, asked, play in measures
        if not math.isclose(own, asked, rel_tol=_CLOSE, abs_tol=play)
    ]
    steels = list(_steels(case["member"], case["steel"], case["steel"]))
    return found + [
        f"the steel of {wall.name} is none of the case's"
        for wall in model.walls
        if not any(_is_of(wall, steel) for steel in steels)
    ]


def completed(model: Model, case: Keys) -> Model:
    """With what the deck has no keyword for: its name, the slopes of its bow, and any brace."""
    supports, brace = model.supports, case["supports"]["brace"]
    if brace != "none" and "brace" not in model.sets and case.get("isolate") in (None, "member"):
        held = model.sets["middle"]
        supports = Supports(
            np.r_[supports.node, held],
            np.r_[supports.freedom, np.full(len(held), UX if brace == "x" else UY)],
            np.r_[supports.stiffness, np.full(len(held), np.inf)],
        )
    return replace(model, name=case["name"], supports=supports, end_slopes=_slopes(model, case))


def _slopes(model: Model, case: Keys) -> Floats:
    """The case has the bow's size; the nodes show its planes and senses, which trials chose."""
    asked, isolate = case["imperfections"], case.get("isolate")
    grid = np.hstack([chord.nodes for chord in model.chords])
    motion = np.zeros_like(model.nodes)
    motion[grid, :2] = model.nodes[grid, :2] - model.nodes[grid[0], :2]
    # Of a scaled mode the case has no shape, so the slopes are measured, with any chord's bow.
    if any(own["mode"] not in ("local", "chord", "lacing", "torsional") for own in asked["modes"]):
        return end_slopes(model, motion)
    z, slopes = model.nodes[grid[:, 0], 2], np.zeros((2, 2))
    size, _, unit = str(asked["chord" if isolate == "chord" else "member"]).partition(" ")
    direction = asked["direction"] if asked["direction"] in ("x", "y") else "xy"
    for plane in {"local": "", "chord": "x"}.get(str(isolate), direction):
        axis = "xy".index(plane)
        spans = 2 if case["supports"]["brace"] == plane and isolate != "chord" else 1
        wave = spans * math.pi / z[-1]
        crest = abs(float(Fraction(size))) * (1 if unit else z[-1] / spans)
        weights = np.sin(wave * z) * np.gradient(z)
        seen = weights @ _sway(model, motion, axis) / (weights @ np.sin(wave * z))
        if abs(seen) > crest / 2:
            slopes[:, axis] = math.copysign(crest, seen) * wave * np.array([1, (-1) ** spans])
    return slopes


def _sway(model: Model, motion: Floats, axis: int) -> Floats:
    """At each station, of the plates that lie along that axis: no local wave moves them so."""
    lines = []
    for chord in model.chords:
        width = abs(np.diff(model.nodes[chord.nodes[0][chord.strips], :2], axis=1))[:, 0]
        lines.append(chord.nodes[:, chord.strips[width.argmax(axis=1) == axis].ravel()])
    return motion[np.hstack(lines), axis].mean(axis=1)


def _thicknesses(model: Model, member: Keys) -> Iterator[Measure]:
    # A web plate's edge strips are as thick as makes up its area.
    for wall in (wall for wall in model.walls if not wall.name.endswith("-edge")):
        yield f"the thickness of {wall.name}", wall.thickness, _thickness(wall.name, member), 0.0


def _thickness(name: str, member: Keys) -> float:
    piece, is_web = name.partition("-")[0], "-web" in name
    if piece in _THICKNESS_OF:
        for key in _THICKNESS_OF[piece].split("."):
            member = member[key]
        return float(member["thickness"])
    along_x = piece in ("left", "right")
    if member["type"] == "cruciform":
        return float(((along_x and member.get("cross_plate")) or member)["thickness"])
    shape = member.get("chord") or (along_x and member.get("tees")) or member["section"]
    if "angle" in shape:
        return float(shape["plate" if is_web else "angle"]["t"])
    return float(shape["tw" if is_web else "tf"])


def _sizes(model: Model, member: Keys) -> Iterator[Measure]:
    grid = np.hstack([chord.nodes for chord in model.chords])
    if "length" in member:
        yield "the length", np.ptp(model.nodes[grid, 2]), member["length"], 0.0
    # Mid-surfaces lie within the outline by half a wall on either side, or by a plate and an angle.
    play = 3 * max(wall.thickness for wall in model.walls if wall.part == "chord")
    width, depth = np.ptp(model.nodes[grid[0], :2], axis=0)
    if "width" in member:
        yield "the width", width, member["width"], play
    if "h" in member.get("chord", ()):
        yield "the depth", depth, member["chord"]["h"], play


def _pins(model: Model, supports: Keys) -> Iterator[Measure]:
    heights, own = model.nodes[model.chords[0].nodes[[0, -1], 0], 2], model.supports
    for end, height in zip(_ENDS, heights, strict=True):
        pin, asked = model.sets[end][0], supports[end]
        x, y, z = model.nodes[pin]
        for key, offset in (("ex", x), ("ey", y), ("ez", abs(z - height))):
            yield f"supports.{end}.{key}", offset, asked[key], 0.01
        for plane, freedom in (("in_plane", RY), ("out_of_plane", RX)):
            given = asked.get(f"rotation_{plane}", asked["rotation"])
            stiffness = {"pinned": 0.0, "fixed": math.inf}.get(given, given)
            found = own.stiffness[(own.node == pin) & (own.freedom == freedom)].sum()
            yield f"supports.{end}.rotation_{plane}", found, _number(stiffness), 0.0


def _number(value: float | str) -> float:
    return float(str(value).partition(" ")[0])


def _steels(block: Keys, around: Keys, general: Keys) -> Iterator[Keys]:
    """A part's steel takes the values that it leaves out from elsewhere in the case."""
    own = block.get("steel", {})
    yield from (around | own, general | own)
    for inner in block.values():
        if isinstance(inner, dict):
            yield from _steels(inner, around | own, general)


def _is_of(wall: Wall, steel: Keys) -> bool:
    own = wall.material
    if not own.hardening:
        return False
    stress, strain = own.hardening[-1]
    found = np.array([own.E, own.fy, stress / math.exp(strain + stress / own.E)])
    asked = np.array([_number(steel[key]) for key in ("E", "fy", "fu")])
    # Where a cruciform's walls overlap, their steel is diluted.
    share = own.E / asked[0] if wall.name.endswith(("-root", "-end")) else 1.0
    return bool(np.allclose([*found, own.nu], [*share * asked, steel["nu"]], rtol=_CLOSE))
