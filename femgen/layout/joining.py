"""From chords, and what the case asks for on each face, to a Layout."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from femgen.case.connectors import FaceKeys
from femgen.case.schema import Case
from femgen.case.shapes import Doubler
from femgen.errors import CaseError
from femgen.layout import flexure
from femgen.layout.battens import BattenedFace, battened, tied
from femgen.layout.components import Component, Placement
from femgen.layout.covers import CoveredFace, covered
from femgen.layout.doublers import doubling
from femgen.layout.faces import Connector, Face
from femgen.layout.lacing import laced
from femgen.layout.whole import Layout

FLANGE_FACES = {
    name: (f"left.{name}-flange", f"right.{name}-flange") for name in ("upper", "lower")
}
"""The seats of the two faces of two chords."""


class Asked(NamedTuple):
    """For one face."""

    seats: tuple[str, ...]
    """As `chord.strip`."""
    connectors: FaceKeys
    key: str


def joined(
    case: Case,
    chords: Sequence[Component],
    asked: Mapping[str, Asked],
    plates: Sequence[Doubler] = (),
) -> Layout:
    """The chords are drawn about the middle of their outline, and are moved to their centroid."""
    faces, prism = _prism(case, tuple(chords), asked, plates)
    x, y = (own if abs(own) > 1e-9 else 0.0 for own in prism.section.centroid)
    if x or y:
        chords = [chord.placed(chord.name, Placement(-x, -y)) for chord in chords]
        faces, prism = _prism(case, tuple(chords), asked, plates)
    length = flexure.member_length(case, prism.section)
    connectors = [own for face in faces for own in _spanning(case, face, asked[face.name], length)]
    connectors += [cover.fitted(length) for cover in prism.of(CoveredFace)]
    doublers = tuple(own.fitted(length) for own in prism.doublers)
    return Layout(length, prism.components, tuple(connectors), (x, y), doublers)


def both_faces(case: Case, chords: Sequence[Component], connectors: FaceKeys) -> Layout:
    """Two chords with the same connectors, which the member's own keys give, on both faces."""
    asked = {name: Asked(seats, connectors, "member") for name, seats in FLANGE_FACES.items()}
    return joined(case, chords, asked)


def _prism(
    case: Case, chords: tuple[Component, ...], asked: Mapping[str, Asked], plates: Sequence[Doubler]
) -> tuple[list[Face], Layout]:
    """The faces, and those parts that need no length, which make up the section."""
    named, faces, covers = {chord.name: chord for chord in chords}, [], []
    upright = {name: name in ("left", "right") for name in asked}
    spanned = [upright[name] for name, own in asked.items() if own.connectors.spanning]
    for name, (parts, connectors, key) in asked.items():
        seats = tuple(named[chord].seat(strip) for chord, strip in (p.split(".") for p in parts))
        faces.append(Face(name, seats, chords, spanned.count(upright[name])))
        if connectors.cover:
            covers.append(covered(faces[-1], f"{key}.cover", case.steel, connectors.cover))
    doublers = tuple(
        doubling(chords, f"member.plates[{number}]", case.steel, _to_the_top(given, case))
        for number, given in enumerate(plates, start=1)
    )
    return faces, Layout(0.0, chords, tuple(covers), doublers=doublers)


def _to_the_top(given: Doubler, case: Case) -> Doubler:
    """One that ends at the member's length is one that gives no end."""
    whole = given.end and math.isclose(given.end, case.member.length or 0.0)
    return given.model_copy(update={"end": None}) if whole else given


def _spanning(case: Case, face: Face, asked: Asked, length: float) -> Iterator[Connector]:
    (_, given, key), zone = asked, 0.0
    if given.tie_plates:
        yield tied(face, f"{key}.tie_plates", case.steel, length, given.tie_plates)
        zone = given.tie_plates.offset + given.tie_plates.length
    if given.lacing:
        yield laced(face, f"{key}.lacing", case.steel, length, given.lacing, zone)
    if given.battens:
        battens = battened(face, f"{key}.battens", case.steel, length, given.battens, zone)
        _require_play(case, battens)
        yield battens


def _require_play(case: Case, battens: BattenedFace) -> None:
    """The chords bow towards one another even beneath a batten, which their bow must not crush."""
    face, crest = battens.face, abs(case.imperfections.chord.over(battens.spacing))
    gap = face.reach(face.seats[1])[0] - face.reach(face.seats[0])[1]
    least = 4 * crest * math.sin(math.pi / 2 * battens.plate_length / battens.spacing)
    if gap < least and not battens.lines:
        raise CaseError(
            f"member.width: the chords are only {gap:.2g} mm apart, a sliver that their bow between"
            f" the battens would close. Leave {least:.2g} mm or more, or lower imperfections.chord."
        )
