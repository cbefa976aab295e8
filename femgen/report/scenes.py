"""What a 3D view shows, whichever library draws it: a mesh, a magnified motion and colours."""

import math
from dataclasses import dataclass, field

import numpy as np

from femgen.model import Floats, Ints, Model
from femgen.results.motions import split_motion
from femgen.solver import Fields
from femgen.units import Units

Stops = tuple[tuple[float, str], ...]

STEEL = "#b9c4cf"
PART_COLOURS = {"chord": STEEL, "lacing": "#d9a85f", "plate": "#7fa8c9"}
_RISING: Stops = ((0, "#e3e9ee"), (0.35, "#7fc0c4"), (0.7, "#2f7fb5"), (1, "#27348b"))
_SIGNED: Stops = ((0, "#2166ac"), (0.5, "#eeeeee"), (1, "#b2182b"))
_YIELDING: Stops = (
    (0, STEEL),
    (0.1, STEEL),
    (0.1, "#ffd94d"),
    (0.5, "#f0701e"),
    (0.9, "#9e0b1f"),
    (1, "#9e0b1f"),
)


@dataclass(frozen=True)
class Colouring:
    """A value on each shell, and the scale that turns it into a colour."""

    title: str
    values: Floats
    limits: tuple[float, float]
    stops: Stops
    ticks: dict[float, str] = field(default_factory=dict)
    """Where the scale is not plain numbers."""


@dataclass(frozen=True)
class Scene:
    """A model whose nodes move by `motion`. The first colouring is the one to show first."""

    model: Model
    motion: Floats
    colourings: tuple[Colouring, ...] = ()

    @property
    def magnification(self) -> float:
        """A round factor at which each kind of motion shows, and none tangles the mesh."""
        extent = np.ptp(self.model.nodes, axis=0)
        depth, length = extent[:2].max(), extent[2]
        amplitudes = split_motion(self.model, self.motion)
        amplitudes["axial"] = abs(self.motion[:, 2]).max()
        room = {"flexural-x": length / 20, "flexural-y": length / 20, "axial": length / 12}
        room |= {"torsional": depth / 5, "chord": depth / 6}
        factors = [room.get(kind, depth / 9) / size for kind, size in amplitudes.items() if size]
        if not factors:
            return 1.0
        decade = 10 ** math.floor(math.log10(min(factors)))
        return max(step for step in (1, 2, 3, 5) if step <= min(factors) / decade + 1e-9) * decade


def undeformed(model: Model) -> Scene:
    return Scene(model, np.zeros_like(model.nodes))


def same_mesh(first: Model, second: Model) -> bool:
    """A deck's mesh need not be the one that its case gives today."""
    alike = np.array_equal(first.shells.nodes, second.shells.nodes)
    return alike and first.nodes.shape == second.nodes.shape


def as_meshed(model: Model, units: Units) -> Scene:
    thickness = _rising("Thickness", model.thickness, "mm", units)
    return Scene(model, np.zeros_like(model.nodes), (thickness,))


def imperfect(perfect: Model, model: Model, units: Units) -> Scene:
    """The geometric imperfections, and the residual stresses if there are any."""
    motion = model.nodes - perfect.nodes
    colourings = [_rising("Imperfection", _sideways(model, motion), "mm", units)]
    if model.shells.stress.any():
        colourings.append(_signed("Residual stress", model.shells.stress.mean(axis=1), units))
    return Scene(perfect, motion, tuple(colourings))


def deformed(model: Model, fields: Fields, units: Units) -> Scene:
    """The state that a solver found, with whichever fields it gave."""
    colourings = []
    if fields.plastic_strain is not None:
        colourings.append(_yielding(_finite(fields.plastic_strain)))
    if fields.von_mises is not None:
        colourings.append(_rising("Von Mises stress", _finite(fields.von_mises), "MPa", units))
    if fields.axial_stress is not None:
        colourings.append(_signed("Axial stress", _finite(fields.axial_stress), units))
    motion = _finite(fields.displacement)
    colourings.append(_rising("Sideways displacement", _sideways(model, motion), "mm", units))
    return Scene(model, motion, tuple(colourings))


def buckled(model: Model, mode: Floats) -> Scene:
    return Scene(model, mode, (_rising("Mode", _sideways(model, mode), "", Units.SI),))


def plate_of(model: Model) -> Ints:
    """A number for each shell, the same for walls that continue one another as one plate."""
    used, first = np.unique(model.shells.wall, return_index=True)
    normals = model.shell_vector_areas[first] / model.shell_areas[first, None]
    plates: dict[tuple[object, ...], int] = {}
    numbers = np.zeros(len(model.walls), dtype=np.int64)
    for index, normal in zip(used, normals.round(), strict=True):
        wall = model.walls[index]
        alike = (wall.name,) if wall.part == "lacing" else (wall.part, *normal)
        numbers[index] = plates.setdefault(alike, len(plates))
    return numbers[model.shells.wall]


def plate_edges(model: Model) -> tuple[Ints, Ints]:
    """The sides on the border of each plate, turning as its shells do, and the shell of each."""
    corners = model.shells.nodes
    sides = np.stack([corners, np.roll(corners, -1, axis=1)], axis=-1).reshape(-1, 2)
    shell, count = np.arange(len(sides)) // 4, len(model.nodes)
    keys = (plate_of(model)[shell] * count + sides.min(axis=1)) * count + sides.max(axis=1)
    _, first, uses = np.unique(keys, return_index=True, return_counts=True)
    border = first[uses == 1]
    return sides[border], shell[border]


def _finite(values: Floats) -> Floats:
    return np.nan_to_num(values, nan=0.0, posinf=0.0, neginf=0.0)


def _sideways(model: Model, motion: Floats) -> Floats:
    return np.hypot(motion[:, 0], motion[:, 1])[model.shells.nodes].mean(axis=1)


def _rising(name: str, values: Floats, unit: str, units: Units) -> Colouring:
    shown = units.convert(values, unit)
    title = f"{name} ({units.label(unit)})" if unit else name
    return Colouring(title, shown, (0.0, float(shown.max()) or 1.0), _RISING)


def _signed(name: str, stress: Floats, units: Units) -> Colouring:
    shown = units.convert(stress, "MPa")
    reach = float(abs(shown).max()) or 1.0
    return Colouring(f"{name} ({units.label('MPa')}, tension +)", shown, (-reach, reach), _SIGNED)


def _yielding(strain: Floats) -> Colouring:
    """Elastic steel has a colour of its own, so that the faintest yielding shows."""
    percent = 100 * strain
    yielded = percent[percent > 0]
    # A few shells at a rivet strain far more than the rest, and would take the whole scale.
    top = float(f"{np.percentile(yielded, 99):.2g}") if len(yielded) else 0.1
    values = np.where(percent > 0, np.clip(percent, 0.01 * top, top), -top / 16)
    last = f"≥ {top:g}" if percent.max() > top else f"{top:g}"
    ticks = {-top / 16: "elastic", top / 2: f"{top / 2:g}", top: last}
    return Colouring(
        "Yielding (plastic strain, %)", values, (-top / 8, 9 * top / 8), _YIELDING, ticks
    )
