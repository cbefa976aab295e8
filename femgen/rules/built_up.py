"""The rules of a built-up member: the codes', and all of a laced or battened one that it is."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from femgen.case import Case
from femgen.case.chords import AnglesAndPlate, Channel, ChordAngle
from femgen.case.members import Battened, BuiltUp, Laced
from femgen.case.shapes import RolledShape
from femgen.layout.battens import BattenedFace
from femgen.layout.lacing import LacedFace
from femgen.layout.whole import Layout
from femgen.members import member_of
from femgen.rules import battened, laced, lacing_details, lacing_shear
from femgen.rules.calculation import Check, Refusal, warned
from femgen.rules.column import SHAPES, on_faces
from femgen.rules.compound_strut import unconnected_ends
from femgen.rules.rolled import by_the_codes

_DETAILS = {
    "aisc-360": lacing_details.american,
    "aashto": lacing_details.american,
    "csa-s16": lacing_details.canadian,
    "en-1993": lacing_details.european,
}


def checks(case: Case) -> list[Check | Refusal]:
    keys = case.member
    assert isinstance(keys, BuiltUp)
    unlike = next(_unlike_a_pair(keys), "")
    reason = f"the O.I.C. was fitted to two channels, laced alike on both faces, and {unlike}."
    refusals = [Refusal("oic", reason)] if unlike else []
    if not (pair := as_a_pair(case)):
        return [*refusals, *of_any_layout(case)]
    own = laced.checks(pair) if isinstance(pair.member, Laced) else battened.checks(pair)
    return [*refusals, *(replace(c, accounts_for=SHAPES | on_faces(c.accounts_for)) for c in own)]


def as_a_pair(case: Case) -> Case | None:
    """The `laced` or `battened` case of the same member, if there is one."""
    keys = case.member
    if not isinstance(keys, BuiltUp) or keys.plates or not (chord := _pair_chord(keys)):
        return None
    faces = [own for own, _ in keys.connectors.values()]
    if len(faces) != 2 or faces[0] != faces[1] or not (faces[0].lacing or faces[0].battens):
        return None
    names = ("length", "slenderness", "arrangement", "width", "gap")
    given: dict[str, Any] = {name: getattr(keys, name) for name in names}
    given |= {name: own for name, own in faces[0] if own} | {"chord": chord}
    kind = Laced if faces[0].lacing else Battened
    return case.model_copy(update={"member": kind.model_construct(**given)})


def of_any_layout(case: Case) -> list[Check | Refusal]:
    keys, member = case.member, member_of(case)
    assert isinstance(keys, BuiltUp)
    found = by_the_codes(member)
    checks = [own for own in found if isinstance(own, Check)]
    shears = [own for own in checks if own.quantity == "shear"]
    resistances = []
    for check in (own for own in checks if own.quantity == "resistance"):
        if check.key in lacing_shear.FLAT_RATES:
            given = (check.key, check.nominal_kN * 1e3, check.accounts_for)
            faces = member.layout.of(LacedFace)
            shears += lacing_shear.most_loaded([lacing_shear.flat_rate(f, *given) for f in faces])
        weak = any(own.key == check.key and lacing_shear.WEAK_BAR in own.warnings for own in shears)
        texts = [*_of_connectors(check, keys, member.layout), *[lacing_shear.WEAK_BAR] * weak]
        resistances.append(warned(check, dict.fromkeys(texts)))
    shears.sort(key=lambda own: list(_DETAILS).index(own.key))
    return [*resistances, *shears, *(own for own in found if isinstance(own, Refusal))]


def _pair_chord(keys: BuiltUp) -> Channel | AnglesAndPlate | None:
    chord = keys.chord
    if chord is None or isinstance(chord, RolledShape):
        if chord is None or chord.shape != "channel":
            return None
        return Channel.model_construct(**{key: getattr(chord, key) for key in Channel.model_fields})
    own = chord.angle
    if own.leg_x != own.leg_y or own.r or own.r_toe or chord.lower_angle not in (None, own):
        return None
    angle = ChordAngle.model_construct(leg=own.leg_x, t=own.t, steel=own.steel)
    return AnglesAndPlate.model_construct(angle=angle, plate=chord.plate, h=chord.h)


def _unlike_a_pair(keys: BuiltUp) -> Iterator[str]:
    """How it differs from a `laced` member."""
    faces = [own for own, _ in keys.connectors.values()]
    if not _pair_chord(keys):
        yield "these chords are of another shape"
    if len(faces) != 2 or not all(own.lacing for own in faces):
        yield "not both of these faces are laced"
    elif faces[0] != faces[1]:
        yield "these faces differ"
    if keys.plates:
        yield "this member has doubler plates"


def _of_connectors(check: Check, keys: BuiltUp, layout: Layout) -> Iterator[str]:
    """What a code presumes of them."""
    for connector in layout.spanning:
        given, key = keys.connectors[connector.face.name]
        yield from unconnected_ends(given.tie_plates, key, connector.chord_length or 0.0)
        if isinstance(connector, LacedFace):
            yield from (f"{key}: {own}" for own in _DETAILS[check.key](connector, given.tie_plates))
        if isinstance(connector, BattenedFace) and check.key != "en-1993":
            yield from battened.weak_battens(check, connector)
            if check.key != "csa-s16":
                yield battened.NOT_IN_E6
