"""The model's mechanical equivalent in what CalculiX does well: bricks, springs and equations."""

from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from femgen.model import RX, UX, UY, UZ, Floats, Ints, Material, Model, Square
from solver_adapters.calculix.equations import Equations, along, blend
from solver_adapters.calculix.fibres import bricks, expand
from solver_adapters.calculix.ties import AXES, Frame, Ties

ENDS = ("bottom", "top")
# The share of the elastic shortening that the jack's travel leaves out. It is below 1 - nu^2, so
# that the travel grows with the load even where the end sections hold the walls in plane strain.
_RELIEF = 0.9

# How much stiffer than the member its end blocks and the springs that measure reactions are.
_END_BLOCK = 100.0
_GAUGE = 1e3

_CORNERS = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])
_GAUSS = np.array([[-1, -1], [1, -1], [-1, 1], [1, 1]] * 2) / np.sqrt(3)
_AT_GAUSS = np.prod(1 + _GAUSS[:, None] * _CORNERS, axis=2) / 4


@dataclass(frozen=True)
class ElementSet:
    """Solid elements of one type and material."""

    name: str
    element: str
    nodes: Ints
    material: Material
    stress: Floats | None = None
    """(elements, 8): the initial stress along `axis` at each integration point."""
    axis: tuple[float, float, float] = (0.0, 0.0, 1.0)


@dataclass(frozen=True)
class Spring:
    """Between two nodes or from one to the ground; along an axis, or without one along itself."""

    nodes: tuple[int, ...]
    stiffness: float
    axis: int | None = None


@dataclass
class Solid:
    points: Floats
    layers: int
    stiffness: float
    """An upper bound on the member's axial stiffness, in N/mm."""
    arm: float
    """The size of an end block. A pin's `turns` node moves by its rotation times this."""
    blocks: list[ElementSet] = field(default_factory=list)
    """The walls come first, in the model's order, and each shell's layers follow one another."""
    springs: list[Spring] = field(default_factory=list)
    equations: Equations = field(default_factory=Equations)
    held: list[tuple[int, int]] = field(default_factory=list)
    pins: list[int] = field(default_factory=list)
    turns: list[int] = field(default_factory=list)
    jack: int | None = None
    """The node that is pushed down; None if the pin is loaded by a force."""

    def add_points(self, points: ArrayLike) -> list[int]:
        first = len(self.points)
        self.points = np.vstack([self.points, points])
        return list(range(first, len(self.points)))


def solid_of(model: Model, layers: int, linear: bool = False) -> Solid:
    """`linear` is for buckling: without a jack, and elastic, since *PLASTIC crashes *BUCKLE."""
    fibres = expand(model, layers)
    solid = Solid(fibres.points, layers, axial_stiffness(model), end_arm(model))
    _add_walls(solid, model, bricks(model, fibres))
    ties = Ties(model, fibres, solid.equations)
    frames = {int(model.sets[end][0]): _add_end(solid, model, end) for end in ENDS}
    ties.couple(frames)
    ties.join_walls()
    ties.share_translations()
    _add_supports(solid, model, ties)
    for index, square in enumerate(model.squares):
        _add_fillets(solid, model, ties, index, square)
    pairs = zip(model.springs.nodes.tolist(), model.springs.stiffness.tolist(), strict=True)
    solid.springs += [Spring(tuple(nodes), stiffness) for nodes, stiffness in pairs]
    if linear:
        ties.square_to_folds()
        _springs_to_solids(solid)
        solid.blocks = [
            replace(block, material=replace(block.material, hardening=()), stress=None)
            for block in solid.blocks
        ]
    else:
        _add_jack(solid)
    return solid


def member_length(model: Model) -> float:
    return float(np.ptp(end_heights(model)))


def end_heights(model: Model) -> tuple[float, float]:
    """The z of the two end sections; lacing bars may reach beyond them."""
    bearing = np.array([wall.part != "lacing" for wall in model.walls])[model.shells.wall]
    z = model.nodes[model.shells.nodes[bearing], 2]
    return z.min(), z.max()


def end_arm(model: Model) -> float:
    return float(np.ptp(model.nodes[:, :2], axis=0).max() / 2)


def gauge_stiffness(model: Model) -> Floats:
    """(ends, 2): of the springs that hold the pins in x and y.

    CalculiX prints no reaction that arrives through an equation, but a spring's stretch shows it.
    """
    supports, stiffness = model.supports, np.zeros((2, 2))
    for row, end in enumerate(ENDS):
        own = (supports.node == model.sets[end][0]) & (supports.freedom < UZ)
        np.add.at(stiffness[row], supports.freedom[own], supports.stiffness[own])
    return np.minimum(stiffness, _GAUGE * axial_stiffness(model))


def axial_stiffness(model: Model) -> float:
    """Were all sections to stay plane. Diagonals take load only where posts stop them spreading."""
    posts = any(wall.part == "lacing" and wall.axis[2] == 0 for wall in model.walls)
    moduli = np.array(
        [w.material.E * w.axis[2] ** 4 * (posts or w.part != "lacing") for w in model.walls]
    )
    rigidities = np.array([square.material.E * square.area for square in model.squares])
    in_shells, in_beams = (model.nodes[part.nodes, 2] for part in (model.shells, model.beams))
    low = np.r_[in_shells.min(axis=1), in_beams.min(axis=1)]
    high = np.r_[in_shells.max(axis=1), in_beams.max(axis=1)]
    volumes = model.shell_areas * model.thickness
    rigidity = np.r_[
        moduli[model.shells.wall] * volumes / np.maximum(np.ptp(in_shells, axis=1), 1e-3),
        rigidities[model.beams.section],
    ]
    # Each element adds its E A over its own heights, and the slices between them act in series.
    within = np.clip(np.r_[low, high], *end_heights(model))
    heights, place = np.unique(within.round(3), return_inverse=True)
    slices = np.cumsum(np.bincount(place, np.r_[rigidity, -rigidity]))[:-1]
    return float(1 / np.sum(np.diff(heights) / slices))


def _add_walls(solid: Solid, model: Model, nodes: Ints) -> None:
    for index, wall in enumerate(model.walls):
        own = model.shells.wall == index
        stress = np.repeat(model.shells.stress[own] @ _AT_GAUSS.T, solid.layers, axis=0)
        solid.blocks.append(
            ElementSet(
                wall.name, "C3D20R", nodes[own].reshape(-1, 20), wall.material, stress, wall.axis
            )
        )


def _add_end(solid: Solid, model: Model, end: str) -> Frame:
    """A stiff tetrahedron with a corner at the pin, in whose frame the end section is carried.

    The pin's rotations are the tilt and the twist of its base, so no moment passes through it.
    """
    pin, arm = int(model.sets[end][0]), solid.arm
    position = model.nodes[pin]
    x, y, z, turn = solid.add_points([*(position + arm * AXES), position])
    solid.pins.append(pin)
    solid.turns.append(turn)
    solid.equations.independent |= {pin, turn}
    to_x, to_y, to_z = ({corner: 1.0, pin: -1.0} for corner in (x, y, z))
    twist = blend((0.5, along(AXES[UY], to_x)), (-0.5, along(AXES[UX], to_y)))
    for axis, rotation in enumerate([along(AXES[UZ], to_y), along(-AXES[UZ], to_x), twist]):
        solid.equations.add(blend((1, rotation), (-1, {3 * turn + axis: 1.0})), (x, y))

    section = model.couplings.follower[model.couplings.leader == pin]
    reach = max(arm, abs(model.nodes[section, 2] - position[2]).max(initial=0))
    modulus = _END_BLOCK * solid.stiffness * member_length(model) * reach / (arm**3 / 6)
    solid.blocks.append(
        ElementSet(f"{end}-block", "C3D4", np.array([[pin, x, y, z]]), Material(modulus, 0.0))
    )
    return Frame({pin: 1.0}, (to_x, to_y, to_z), position, arm * AXES)


def _add_supports(solid: Solid, model: Model, ties: Ties) -> None:
    supports = model.supports
    held: dict[int, list[int]] = {UX: [], UY: [], UZ: []}
    for node, freedom, stiffness in zip(
        supports.node.tolist(), supports.freedom.tolist(), supports.stiffness.tolist(), strict=True
    ):
        if freedom >= RX:
            node, freedom = solid.turns[solid.pins.index(node)], freedom - RX
            stiffness /= solid.arm**2
        elif node in solid.pins and freedom != UZ:
            continue
        if np.isfinite(stiffness):
            solid.springs.append(Spring((node,), stiffness, freedom))
        elif node in solid.equations.independent:
            solid.held.append((node, freedom))
        else:
            held[freedom].append(node)
    for freedom, nodes in held.items():
        ties.hold(nodes, freedom)
    for (end, freedom), stiffness in np.ndenumerate(gauge_stiffness(model)):
        if stiffness:
            solid.springs.append(Spring((solid.pins[end],), float(stiffness), freedom))


def _add_fillets(solid: Solid, model: Model, ties: Ties, index: int, square: Square) -> None:
    """Each beam becomes a solid square bar of thinned steel, with the beam's E A, fy A and G J.

    One brick across cannot warp, so its torsion constant is its polar moment: area side^2 / 6.
    """
    side = np.sqrt(6 * square.torsion_constant / square.area)
    thinning = square.area / side**2
    outline = np.column_stack([_CORNERS * side / 2, np.zeros(4)])
    rings: dict[int, Ints] = {}
    first = len(solid.points)

    def ring(fibre: int) -> Ints:
        return rings.setdefault(fibre, first + 4 * len(rings) + np.arange(4))

    own = model.beams.section == index
    nodes = []
    for ends in model.beams.nodes[own].tolist():
        low, high = sorted(ends, key=lambda node: model.nodes[node, 2])
        places = [(low, low), (min(ends), max(ends)), (high, high)]
        nodes += [np.r_[a, b] for a, b in pairwise(ring(ties.at[place][0]) for place in places)]
    solid.add_points((ties.fibres.centre[list(rings), None] + outline).reshape(-1, 3))

    levers = np.cross(AXES[UZ], outline) / (2 * side**2)
    for fibre, numbers in rings.items():
        corners = numbers.tolist()
        gap = blend((1, dict.fromkeys(corners, 0.25)), (-1, ties.centre(fibre)))
        twist = [(1.0, along(lever, {n: 1.0})) for lever, n in zip(levers, corners, strict=True)]
        for terms in (
            *(along(axis, gap) for axis in AXES),
            blend(*twist, (-1, ties.turn(fibre, AXES[UZ]))),
        ):
            solid.equations.add(terms, corners)

    steel = square.material
    hardening = tuple((stress * thinning, strain) for stress, strain in steel.hardening)
    thinned = replace(steel, E=steel.E * thinning, hardening=hardening)
    stress = np.repeat(model.beams.stress[own] * thinning, 16).reshape(-1, 8)
    solid.blocks.append(
        ElementSet(f"fillets-{index + 1}", "C3D8", np.array(nodes), thinned, stress)
    )


def _springs_to_solids(solid: Solid) -> None:
    """*BUCKLE counts a spring twice, so each becomes a tetrahedron that stands on the ground.

    All are alike; an equation scales each tip's rise so that it stores its spring's energy.
    """
    if not solid.springs:
        return
    size = 1e6  # So large that its stress adds no geometric stiffness.
    base = solid.add_points(size * np.array([[0, 0, 0], [1, 0, 0], [0, 1, 0]]))
    tips = solid.add_points(np.tile(size * AXES[UZ], (len(solid.springs), 1)))
    solid.held += [(node, axis) for node in base for axis in (UX, UY, UZ)]
    unit = solid.stiffness
    for tip, spring in zip(tips, solid.springs, strict=True):
        if spring.axis is None:
            line = np.subtract(*solid.points[list(spring.nodes)])
            line /= np.linalg.norm(line)
        else:
            line = AXES[spring.axis]
        stretch = along(line, dict(zip(spring.nodes, (1.0, -1.0), strict=False)))
        rise = along(AXES[UZ], {tip: np.sqrt(unit / spring.stiffness)})
        solid.equations.add(blend((1, rise), (-1, stretch)), [tip])
        solid.held += [(tip, UX), (tip, UY)]
    nodes = np.array([[*base, tip] for tip in tips])
    solid.blocks.append(ElementSet("springs", "C3D4", nodes, Material(6 * unit / size, 0.0)))
    solid.springs = []


def _add_jack(solid: Solid) -> None:
    """Push the top pin through a spring of negative stiffness, in place of an arc-length method.

    The jack then travels the shortening less most of its elastic part. That travel keeps growing
    where the shortening itself turns back after a sharp peak.
    """
    top = solid.pins[1]
    (solid.jack,) = solid.add_points(solid.points[top] + solid.arm * AXES[UZ])
    solid.springs.append(Spring((top, solid.jack), -solid.stiffness / _RELIEF, UZ))
    solid.held += [(solid.jack, UX), (solid.jack, UY)]
