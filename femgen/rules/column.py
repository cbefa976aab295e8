"""What the codes need to know of any member, read from its Layout."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from femgen.layout import flexure
from femgen.layout.battens import BattenedFace
from femgen.layout.components import Component
from femgen.layout.constants import Section
from femgen.layout.covers import CoveredFace
from femgen.layout.faces import Connector
from femgen.layout.lacing import LacedFace
from femgen.layout.torsion import TWIST_LENGTH_FACTOR
from femgen.layout.whole import Layout
from femgen.members import Member
from femgen.rules.calculation import Calculation
from femgen.rules.compound_strut import CHORDS, CONNECTORS
from femgen.rules.elements import shape_of
from femgen.rules.inputs import POISSON, RESTRAINTS, Keys, keys, rolled, steel_of

FACES = ("all", "upper", "lower", "left", "right", "middle")
_ANGLES = ("section", "angles", "lower_angles", "chord.angle", "chord.lower_angle")
_ON_AN_AXIS = 1e-3
"""Of r0: a shear centre this near to a principal axis lies on it."""
_NOTABLE_LOSS = 0.02
_STOCKY = 0.2
"""The relative slenderness up to which a mode costs no strength (EN 1993-1-1 6.3.1.2(4))."""

SHAPES = (
    CHORDS
    | keys("member", "depth chord.shape section.shape")
    | rolled("member.section")
    | {key for own in _ANGLES for key in keys(f"member.{own}", "leg_x leg_y t r r_toe")}
    | {key for own in _ANGLES for key in steel_of(f"member.{own}")}
)


def on_faces(inputs: Keys) -> Keys:
    """With the keys of a member's connectors as each face has them."""
    own = [key.removeprefix("member.") for key in inputs if key.startswith("member.")]
    return inputs | {f"member.faces.{face}.{key}" for face in FACES for key in own}


_COVERS = keys("member.cover", "thickness width hole.width hole.length spacing joint gauge")
_INPUTS = SHAPES | RESTRAINTS | POISSON | on_faces(CONNECTORS | _COVERS | steel_of("member.cover"))


def joint_of(connector: Connector) -> str:
    if isinstance(connector, LacedFace):
        return connector.lacing.joint
    # A hole of a cover leaves the chords as free as rivets do.
    return connector.battens.joint if isinstance(connector, BattenedFace) else "riveted"


def least_radius(chord: Component) -> float:
    return math.sqrt(min(map(chord.section.inertia, "uv")) / chord.section.area)


@dataclass(frozen=True)
class Column:
    member: Member
    section: Section
    """The steel that counts."""

    @property
    def fy(self) -> float:
        """The codes know one steel a member, so it takes its weakest."""
        return min(patch.steel.fy for patch in self.section.patches)

    @property
    def E(self) -> float:
        return self.section.axial_stiffness / self.section.area

    @property
    def shape(self) -> str:
        """Of its chords, or of its one piece."""
        return shape_of(self.member.layout.components[0])

    @property
    def single_angle(self) -> bool:
        return self.shape == "angle" and len(self.member.layout.components) == 1

    @property
    def welded(self) -> bool:
        """Whether an I or a tee is welded of plates, as the case's residual stresses say."""
        return self.member.case.imperfections.residual_stress == "welded"

    @property
    def inputs(self) -> Keys:
        """Those that reach every rule."""
        counted = any(own.patches for own in self.member.layout.doublers)
        return _INPUTS | keys("member", "plates") if counted else _INPUTS

    @cached_property
    def euler_loads(self) -> dict[str, float]:
        """In its principal planes, as a unit."""
        return flexure.euler_loads(self.section, self.member.length, self.member.supports)

    def ratio(self, load: float) -> float:
        """The KL/r that has this critical load."""
        return math.pi * math.sqrt(self.section.axial_stiffness / load)

    def load(self, ratio: float) -> float:
        return math.pi**2 * self.section.axial_stiffness / ratio**2

    def across(self, plane: str) -> list[Connector]:
        """The connectors that a deflection in that plane shears; in an inclined one, all."""
        spanning = self.member.layout.spanning
        if plane not in flexure.PLANES:
            return spanning
        own = [connector for connector in spanning if connector.face.plane == plane]
        # Without plates on the flanges, only what they clamp joins the two angles of a pair.
        return own or [connector for connector in spanning if len(connector.face.seats) > 2]

    def at_intervals(self, plane: str) -> list[Connector]:
        return [own for own in self.across(plane) if not isinstance(own, CoveredFace)]

    def write_section(self, sheet: Calculation) -> None:
        sheet.step("A", self.section.area, "mm2", "area of the smallest section")
        sheet.step("fy", self.fy, "MPa", "yield stress, the lowest in the member")
        sheet.step("E", self.E, "MPa", "Young's modulus")
        if self.section.Ixy:
            x, y = self.section.direction("u")
            sheet.step("theta", math.degrees(math.atan2(y, x)), "deg", "from x to the weak plane u")

    def write_ratio(self, sheet: Calculation, plane: str) -> float:
        radius = math.sqrt(self.section.inertia(plane) / self.section.area)
        ratio = self.ratio(self.euler_loads[plane])
        sheet.step(f"KL,{plane}", ratio * radius, "mm", f"effective length, deflecting in {plane}")
        sheet.step(f"r,{plane}", radius, "mm", "radius of gyration")
        return sheet.step(f"KL/r,{plane}", ratio, "", "slenderness ratio, as a unit")

    @cached_property
    def arms(self) -> dict[str, float]:
        """For each plane whose deflection comes with a twist: the shear centre's offset over r0."""
        torsion, arms = self.member.torsion, {}
        for plane in "uv" if self.section.Ixy else flexure.PLANES:
            x, y = self.section.direction(plane)
            arms[plane] = (x * torsion.y0 - y * torsion.x0) / torsion.r0
        return {plane: arm for plane, arm in arms.items() if abs(arm) > _ON_AN_AXIS}

    @property
    def twisting_mode(self) -> str:
        return "flexural-torsional" if self.arms else "torsional"

    def torsional_load(self, factor: float = TWIST_LENGTH_FACTOR) -> float:
        steel = self.member.layout.components[0].steel
        return self.member.torsion.critical_load(steel, factor * self.member.length)

    def twisting_load(self, loads: Mapping[str, float], torsional: float) -> float:
        """The lowest root of AISC Eq E4-4, which is E4-3 with one arm and E4-2 with none.

        Where the supports leave no principal planes, the lowest flexural load stands for both.
        """
        flexural = [loads.get(plane, min(loads.values())) for plane in self.arms]
        coupling = np.eye(len(flexural) + 1)
        coupling[-1, :-1] = coupling[:-1, -1] = list(self.arms.values())
        scale = 1 / np.sqrt([*flexural, torsional])
        return float(1 / np.linalg.eigvalsh(coupling * np.outer(scale, scale))[-1])

    def write_twisting(self, sheet: Calculation, loads: Mapping[str, float], source: str) -> float:
        """The critical load, given the flexural ones as the rule takes them."""
        torsion, length = self.member.torsion, TWIST_LENGTH_FACTOR * self.member.length
        sheet.step("J", torsion.J, "mm4", "torsion constant, with any cell that connectors close")
        sheet.step("Cw", torsion.Cw, "mm6", "warping constant")
        sheet.step("x0", torsion.x0, "mm", "from the centroid to the shear centre")
        sheet.step("y0", torsion.y0, "mm", "from the centroid to the shear centre")
        sheet.step("r0", torsion.r0, "mm", "polar radius of gyration about the shear centre")
        sheet.step("KL,z", length, "mm", "effective length in torsion: the ends cannot warp")
        torsional = sheet.step("Pe,z", self.torsional_load(), "N", "torsional critical load")
        meaning = f"{self.twisting_mode} critical load"
        return sheet.step("Pe,T", self.twisting_load(loads, torsional), "N", meaning, source)

    def free_to_warp(self, loads: Mapping[str, float]) -> float:
        return self.twisting_load(loads, self.torsional_load(1.0))

    @property
    def open_side(self) -> bool:
        """Whether a face between two chords' flanges, or of a box, has no connector."""
        spanning = self.member.layout.spanning
        if not spanning or any(own.face.name == "middle" for own in spanning):
            return False
        return len(spanning) < len(self.member.layout.components)

    def distorts(self) -> bool:
        """Whether chords that bars or battens hold by one flange turn about it, before all else."""
        layout = self.member.layout
        if not self.open_side or len(layout.components) > 2 or layout.of(CoveredFace):
            return False
        face = layout.spanning[0].face
        chord, hinge = face.chord(face.seats[0]), face.seats[0].back[1]
        own, section = Layout(layout.length, (chord,)).torsion, chord.section
        height = hinge - section.centroid[1]
        # Vlasov's twist about an enforced axis.
        polar = (section.Ix + section.Iy) / section.area + own.x0**2 + height**2
        hinged = replace(own, Cw=own.Cw + section.Iy * (height - own.y0) ** 2, r0=math.sqrt(polar))
        load = 2 * hinged.critical_load(chord.steel, TWIST_LENGTH_FACTOR * layout.length)
        twisting = self.twisting_load(self.euler_loads, self.torsional_load())
        stocky = self.section.squash_load / _STOCKY**2
        return load < min(*self.euler_loads.values(), twisting, stocky)

    def warnings(self) -> Iterator[str]:
        """What every code leaves out."""
        if self.open_side:
            yield (
                "One side is open, where the codes ask for lacing or battens (AISC E6.2). The rule"
                " presumes that the section keeps its shape, and overestimates one that spreads."
            )
        if self.single_angle:
            yield (
                "The angle is loaded at its centroid, and buckles about its principal axes. One"
                " that is connected by a leg carries less: AISC E5 and EN 1993-1-1 BB.1.2 are for"
                " that, and are not applied."
            )
        for doubler in self.member.layout.doublers:
            if not doubler.patches:
                yield (
                    f"{doubler.key} covers a part of the length, and the rule leaves it out: both"
                    " its steel and the shift of the centroid there. `femgen run` counts it."
                )


def warn_of_warping(sheet: Calculation, resistance: float, free: float) -> None:
    """Given the resistance, and that in the twisting mode between ends that can warp."""
    if (loss := 1 - free / resistance) > _NOTABLE_LOSS:
        sheet.warn(
            "The ends are taken as unable to warp, as the shell model's are (Kz = 0.5). Between"
            f" ends that can, the resistance is {loss:.0%} lower."
        )
