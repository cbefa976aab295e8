"""Two chords joined by cover plates with holes."""

import math
from typing import Any

from femgen.case import Case
from femgen.geometry import cover, two_chords
from femgen.geometry.assembly import Assembly
from femgen.imperfections.plates import with_cover_waves
from femgen.members.fitting import adjustment_warnings
from femgen.members.two_chords import TwoChordMember
from femgen.model import Model
from femgen.sections import flexure
from femgen.sections.cover import perforated_layout


class PerforatedMember(TwoChordMember):
    def __init__(self, case: Case) -> None:
        self.layout = layout = perforated_layout(case)
        self.box = layout.box
        super().__init__(case, layout.box.pair, layout.box.net, layout.length)

    def in_plane_load(self, euler_load: float) -> float:
        return 1 / (1 / euler_load + self.layout.shear_flexibility)

    def estimated_shells(self) -> int:
        layout, density = self.layout, self.case.mesh.density
        rows, size, around = self.length / self._size / density.aspect, self._size, 0
        if layout.holes:
            cell = cover.hole_cell(layout, density)
            rows, size = 2 * layout.holes * cell.divisions(layout.spacing / 2), cell.size
            around = 8 * cell.arc_divisions**2 * layout.holes
        across = self.box.free_width / size + (self.pair.width - self.box.free_width) / self._size
        return int(self._chord_shells(int(rows)) + 2 * (rows * (across + 3) + around))

    def slenderness(self) -> dict[str, float | None]:
        box, half = self.box, self.box.half
        beside_hole = box.hole_length * math.sqrt(half.squash_load / half.bending_stiffness("x"))
        return {
            "local": math.sqrt(half.squash_load / half.area / box.local_stress()),
            "chord": beside_hole / math.pi if self.layout.holes else None,
            "member": flexure.slenderness(self.section, self.length, self.case.supports),
        }

    def details(self) -> dict[str, Any]:
        layout = self.layout
        return self._details() | {
            "gross_area_mm2": self.box.gross.area,
            "cover": {
                "holes": layout.holes,
                "spacing_mm": layout.spacing if layout.holes else None,
                "free_width_mm": self.box.free_width,
                "joint": self.box.cover.joint,
            },
        }

    def warnings(self) -> list[str]:
        layout, plate, warnings = self.layout, self.box.cover, self._chord_warnings()
        if plate.spacing:
            fitted = f"{layout.holes} whole holes"
            warnings += adjustment_warnings(
                "member.cover.spacing", plate.spacing, layout.spacing, fitted
            )
        if plate.joint == "welded" and self.case.imperfections.residual_stress != "none":
            warnings.append(
                "The residual stresses are those of the rolled chords alone. Welding the covers"
                " adds its own, which the model lacks and which lower the capacity."
            )
        return warnings

    def perfect(self) -> Model:
        assembly, density = Assembly(), self.case.mesh.density
        chords = two_chords.add_chords(
            assembly,
            self.case,
            self.pair,
            self.length,
            cover.cover_stations(self.layout, density),
            [self.box.inner_line],
        )
        cover.add_covers(assembly, self.layout, chords, density)
        return two_chords.finish(assembly, self.case, chords, self._estimate())

    def _shapes(self, perfect: Model) -> dict[str, Model]:
        shapes, local = super()._shapes(perfect), self.case.imperfections.local
        return shapes | {"local": with_cover_waves(shapes["local"], perfect, self.layout, local)}
