"""The thesis's constrained models of a laced member, which leave it one way to fail (`isolate`).

They are those of 5.5.1, 6.3.5 and 6.4.2. Each takes the case's imperfection of its own mode, and
the residual stresses.
"""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from femgen.case import Case
from femgen.case.members import Laced
from femgen.case.quantities import Amplitude
from femgen.case.schema import End, EndConditions
from femgen.geometry import spacing
from femgen.geometry.assembly import Assembly
from femgen.geometry.chord import add_chord
from femgen.geometry.ends import supported_model
from femgen.geometry.rigid_plates import with_flat_plates
from femgen.imperfections import bows
from femgen.imperfections.channel import Place, with_channel_stresses, with_local_waves
from femgen.imperfections.waves import Wave, waves_between
from femgen.members import Member
from femgen.members.laced import LacedMember
from femgen.model import Model

CHORD_PLATEAU = 0.1
"""The slenderness up to which a chord does not buckle between connectors (Table 5.4)."""

_STUB_HALF_WAVES = 3
_LEAST_ROWS = 12


def isolated_member(case: Case) -> Member:
    if case.isolate == "local":
        return _Stub(case)
    if case.isolate == "chord":
        return _ChordSegment(case)
    return _FlatPlates(case)


def _without(case: Case, *imperfections: str) -> Case:
    kept = case.imperfections.model_copy(update=dict.fromkeys(imperfections, Amplitude(0.0)))
    return case.model_copy(update={"imperfections": kept})


class _FlatPlates(LacedMember):
    """The whole member without local buckling; for `member`, too closely laced for a chord to."""

    def __init__(self, case: Case) -> None:
        super().__init__(_without(case, "local"))
        self._advance = self.layout.advance
        if case.isolate == "member":
            super().__init__(self._closely_laced(_without(case, "local", "chord")))

    def _closely_laced(self, case: Case) -> Case:
        layout, chord = self.layout, self.shape.section
        longest = (
            CHORD_PLATEAU * math.pi * math.sqrt(chord.bending_stiffness("x") / chord.squash_load)
        )
        if layout.chord_length <= longest:
            return case
        laced = layout.panels * layout.advance
        spans = 1 if layout.lacing.pattern == "double" or layout.lacing.posts == "all" else 2
        advance = laced / math.ceil(laced * spans / longest)
        lacing = layout.lacing.model_copy(update={"advance": advance, "angle": None})
        assert isinstance(case.member, Laced)
        return case.model_copy(update={"member": case.member.model_copy(update={"lacing": lacing})})

    def warnings(self) -> list[str]:
        held = "its plates cannot buckle"
        if self.layout.advance != self._advance:
            held += (
                f", and its lacing advances {self.layout.advance:.0f} mm in place of"
                f" {self._advance:.0f} mm so that no chord can"
            )
        return [_not_the_capacity(self.case, held), *super().warnings()]

    def perfect(self) -> Model:
        return with_flat_plates(super().perfect(), self.shape)


class _Piece:
    """A short length of the member's chords, without lacing."""

    length: float
    places: list[Place]
    supports: EndConditions

    def __init__(self, case: Case) -> None:
        self.case, self.whole = case, LacedMember(case)
        self.shape, self.section = self.whole.shape, self.whole.section

    @property
    def _row(self) -> float:
        density = self.case.mesh.density
        size = self.shape.web_depth / density.web_elements * density.aspect
        return min(size, self.length / _LEAST_ROWS)

    def estimated_shells(self) -> int:
        girth = 1 + 2 * self.shape.flange_width / self.shape.web_depth
        around = self.case.mesh.density.web_elements * girth + 4
        return int(len(self.places) * around * self.length / self._row)

    def slenderness(self) -> dict[str, float | None]:
        whole = self.whole.slenderness()
        return {mode: value if mode == self.case.isolate else None for mode, value in whole.items()}

    def details(self) -> dict[str, Any]:
        return {"chords": len(self.places)}

    def bow_planes(self) -> list[tuple[str, ...]]:
        return [()]

    def stressed(self, perfect: Model) -> Model:
        return with_channel_stresses(perfect, self.case, self.shape, self.places)

    def perfect(self) -> Model:
        assembly, elements = Assembly(), self.case.mesh.density.web_elements
        z = spacing.lines([0, self.length / 2, self.length], self._row)
        chords = [
            add_chord(assembly, name, self.shape, place, z, elements, [self.whole.layout.gauge])
            for name, place in zip(("left", "right"), self.places, strict=False)
        ]
        middle = [flange[len(z) // 2, 0] for chord in chords for flange in chord.flanges.values()]
        return supported_model(
            assembly,
            self.case.name,
            self.length,
            self.supports,
            np.array(middle),
            {},
            self.section.squash_load,
        )


class _Stub(_Piece):
    """Both chords, three half-waves long, between platens that cannot turn."""

    def __init__(self, case: Case) -> None:
        super().__init__(case)
        pair = self.whole.layout.pair
        self.length = _STUB_HALF_WAVES * self.shape.half_wave
        self.places = [(pair.x(chord, 0), pair.facing(chord)) for chord in (0, 1)]
        platen = End.model_validate({"rotation": "fixed"})
        self.supports = EndConditions(bottom=platen, top=platen)

    def warnings(self) -> list[str]:
        model = f"it is a stub of both chords, {self.length:.0f} mm long, with fixed ends"
        return [_not_the_capacity(self.case, model)]

    def waves(self, perfect: Model) -> dict[str, Wave]:
        local = self.case.imperfections.local
        waved = with_local_waves(perfect, self.shape, self.places, self.length, local)
        return waves_between(perfect, {"local": waved})


class _ChordSegment(_Piece):
    """One chord between two connectors, on pins at its centroid, without local buckling."""

    def __init__(self, case: Case) -> None:
        super().__init__(_without(case, "local"))
        self.length, self.section = self.whole.layout.chord_length, self.shape.section
        self.places = [(-self.section.centroid[0], 1)]
        self.supports = EndConditions()

    def warnings(self) -> list[str]:
        model = f"it is ONE chord, {self.length:.0f} mm long between pins, whose plates stay flat"
        return [_not_the_capacity(self.case, model)]

    def perfect(self) -> Model:
        model = with_flat_plates(super().perfect(), self.shape)
        # The pins lie on the centroid of the shells, which is not quite that of the section.
        nodes = model.nodes.copy()
        nodes[np.r_[model.sets["bottom"], model.sets["top"]], 0] = _centroid_x(model)
        return replace(model, nodes=nodes)

    def waves(self, perfect: Model) -> dict[str, Wave]:
        # Towards the web's back: the flange tips, which yield first, are then compressed most.
        bow = self.case.imperfections.chord
        back = replace(bow, value=-bow.value)
        bowed = bows.with_member_bow(perfect, self.length, back, "x", self.supports)
        return waves_between(perfect, {"chord": bowed})


def _centroid_x(model: Model) -> float:
    beams = np.array([square.area for square in model.squares])[model.beams.section]
    beams = beams * np.ptp(model.nodes[model.beams.nodes, 2], axis=1)
    x = [model.nodes[part.nodes, 0].mean(axis=1) for part in (model.shells, model.beams)]
    return float(
        np.average(np.concatenate(x), weights=np.r_[model.shell_areas * model.thickness, beams])
    )


def _not_the_capacity(case: Case, model: str) -> str:
    return f"With isolate: {case.isolate} this is not the real member: {model}."
