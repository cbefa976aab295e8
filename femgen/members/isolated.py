"""The thesis's constrained models of a laced member, which leave it one way to fail (`isolate`).

They are those of 5.5.1, 6.3.5 and 6.4.2. Each takes the case's imperfection of its own mode, and
the residual stresses.
"""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from femgen.case import Case
from femgen.case.connectors import FaceKeys
from femgen.case.members import Laced
from femgen.case.quantities import Amplitude
from femgen.case.schema import End, EndConditions
from femgen.geometry.rigid_plates import with_flat_plates
from femgen.geometry.spacing import Grain
from femgen.imperfections import bows
from femgen.imperfections.local import with_local_waves
from femgen.imperfections.waves import Wave, waves_between
from femgen.layout.components import Component, Placement
from femgen.layout.lacing import LacedFace
from femgen.layout.whole import Layout
from femgen.members import laced
from femgen.members.base import Member
from femgen.members.connected import Paired
from femgen.model import Model

CHORD_PLATEAU = 0.1
"""The slenderness up to which a chord does not buckle between connectors (Table 5.4)."""

_STUB_HALF_WAVES = 3
_LEAST_ROWS = 12


def member(case: Case) -> Member:
    whole = laced.member(case)
    if case.isolate == "local":
        return _Stub(case, whole)
    return _ChordSegment(case, whole) if case.isolate == "chord" else _FlatPlates(case, whole)


class _FlatPlates(Paired):
    """The whole member without local buckling; for `member`, too closely laced for a chord to."""

    def __init__(self, case: Case, whole: Paired) -> None:
        assert isinstance(case.member, Laced)
        self._asked, lacing, dropped = whole.layout.of(LacedFace)[0], case.member.lacing, ["local"]
        if case.isolate == "member":
            dropped.append("chord")
            if (whole.chord_slenderness() or 0) > CHORD_PLATEAU:
                advance = _close_advance(self._asked, whole.chord_slenderness() or 0)
                lacing = lacing.model_copy(update={"advance": advance, "angle": None})
        kept = case.imperfections.model_copy(update=dict.fromkeys(dropped, Amplitude(0.0)))
        connectors = FaceKeys.model_construct(lacing=lacing, tie_plates=case.member.tie_plates)
        super().__init__(case.model_copy(update={"imperfections": kept}), connectors)

    def warnings(self) -> list[str]:
        held, advance = "its plates cannot buckle", self.layout.of(LacedFace)[0].advance
        if advance != self._asked.advance:
            held += (
                f", and its lacing advances {advance:.0f} mm in place of"
                f" {self._asked.advance:.0f} mm so that no chord can"
            )
        return [_not_the_capacity(self.case, held), *super().warnings()]

    def perfect(self) -> Model:
        return _flat(super().perfect(), self)


def _close_advance(lacing: LacedFace, chord_slenderness: float) -> float:
    longest = lacing.chord_length * CHORD_PLATEAU / chord_slenderness
    spans = 1 if lacing.lacing.pattern == "double" or lacing.lacing.posts == "all" else 2
    run = lacing.panels * lacing.advance
    return run / math.ceil(run * spans / longest)


class _Piece(Member):
    """A short length of the member's chords, without lacing but with its mesh lines."""

    whole: Paired

    def _chords(self) -> list[Component]:
        lacing, chords = self.whole.connector, []
        for chord, line in zip(self.whole.layout.components, lacing.lines, strict=True):
            chords.append(chord.marked(("upper-flange", "lower-flange"), (line, 0)))
        return chords

    @property
    def grain(self) -> Grain:
        grain = super().grain
        return grain._replace(row=min(grain.row, self.length / _LEAST_ROWS))

    def estimate(self) -> float:
        return self.section.squash_load

    def slenderness(self) -> dict[str, float | None]:
        whole = self.whole.slenderness()
        return {mode: value if mode == self.case.isolate else None for mode, value in whole.items()}

    def details(self) -> dict[str, Any]:
        return {"chords": len(self.layout.components)}

    def bow_planes(self) -> list[tuple[str, ...]]:
        return [()]


class _Stub(_Piece):
    """Both chords, three half-waves long, between platens that cannot turn."""

    def __init__(self, case: Case, whole: Paired) -> None:
        self.whole = whole
        chords = tuple(self._chords())
        super().__init__(case, Layout(_STUB_HALF_WAVES * chords[0].half_wave, chords))
        platen = End.model_validate({"rotation": "fixed"})
        self.supports = EndConditions(bottom=platen, top=platen)

    def warnings(self) -> list[str]:
        model = f"it is a stub of both chords, {self.length:.0f} mm long, with fixed ends"
        return [_not_the_capacity(self.case, model)]

    def waves(self, perfect: Model) -> dict[str, Wave]:
        waved = with_local_waves(perfect, self.layout, self.case.imperfections.local)
        return waves_between(perfect, {"local": waved})


class _ChordSegment(_Piece):
    """One chord between two connectors, on pins at its centroid, without local buckling."""

    def __init__(self, case: Case, whole: Paired) -> None:
        self.whole = whole
        chord = self._chords()[not whole.pair.tip_to_tip]
        centred = chord.placed("left", Placement(-chord.section.centroid[0]))
        super().__init__(case, Layout(whole.connector.chord_length or 0.0, (centred,)))
        self.supports = EndConditions()

    def warnings(self) -> list[str]:
        model = f"it is ONE chord, {self.length:.0f} mm long between pins, whose plates stay flat"
        return [_not_the_capacity(self.case, model)]

    def perfect(self) -> Model:
        model = _flat(super().perfect(), self.whole)
        # The pins lie on the centroid of the shells, which is not quite that of the section.
        nodes = model.nodes.copy()
        nodes[np.r_[model.sets["bottom"], model.sets["top"]], 0] = _centroid_x(model)
        return replace(model, nodes=nodes)

    def waves(self, perfect: Model) -> dict[str, Wave]:
        # Towards the web's back: the flange tips, which yield first, are then compressed most.
        bowed = bows.with_member_bow(perfect, self.length, self.case.imperfections.chord, (-1, 0))
        return waves_between(perfect, {"chord": bowed})


def _flat(model: Model, whole: Paired) -> Model:
    shape = whole.pair.shape
    return with_flat_plates(model, (shape.tw + shape.tf) / 2 if shape.leg else 0.0)


def _centroid_x(model: Model) -> float:
    beams = np.array([square.area for square in model.squares])[model.beams.section]
    beams = beams * np.ptp(model.nodes[model.beams.nodes, 2], axis=1)
    x = [model.nodes[part.nodes, 0].mean(axis=1) for part in (model.shells, model.beams)]
    return float(
        np.average(np.concatenate(x), weights=np.r_[model.shell_areas * model.thickness, beams])
    )


def _not_the_capacity(case: Case, model: str) -> str:
    return f"With isolate: {case.isolate} this is not the real member: {model}."
