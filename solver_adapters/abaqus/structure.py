"""The deck's nodes, elements, sections, steels and residual stresses.

Elements are numbered in the order shells, beams, corner springs, support springs.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from femgen.model import Floats, Ints, Model
from solver_adapters.abaqus.labels import by_value, element_set, labels, reals
from solver_adapters.abaqus.stresses import uniform_stresses
from solver_adapters.external.deck import comment

SHELLS = "SHELLS"
_NO_HOURGLASS = "NO_HOURGLASS"


def nodes(model: Model) -> Iterator[str]:
    yield from comment("NODES. z runs along the member. The coordinates include any imperfection.")
    yield "*NODE, NSET=ALL_NODES"
    for number, point in enumerate(np.round(model.nodes, 9).tolist(), start=1):
        yield f"{number}, {reals(*point)}"


def shells(model: Model) -> Iterator[str]:
    yield from comment(
        "WALLS: mid-surface shells with five Simpson points. Local 1 runs along the member, or"
        " along a lacing bar; local 3 is the elements' normal."
    )
    enhanced = _would_hourglass(model)
    if enhanced.any():
        yield from comment(
            "Under S4R's default the lacing bars, and the elements at a rivet, would hourglass."
        )
        yield f"*SECTION CONTROLS, NAME={_NO_HOURGLASS}, HOURGLASS=ENHANCED"
    areas = model.shell_vector_areas
    names = labels((wall.name for wall in model.walls), taken=[SHELLS])
    for index, (wall, name) in enumerate(zip(model.walls, names, strict=True)):
        own = np.flatnonzero(model.shells.wall == index)
        if not len(own):
            continue
        yield from orientation(name, np.array(wall.axis), areas[own].sum(axis=0))
        steel = _steel_name(model.materials.index(wall.material))
        parts = {f"PLAIN_{name}": own[~enhanced[own]], f"RIVETED_{name}": own[enhanced[own]]}
        split = all(map(len, parts.values()))
        for label, part in parts.items() if split else [(name, own)]:
            controls = f", CONTROLS={_NO_HOURGLASS}" if enhanced[part[0]] else ""
            yield from elements("S4R", label, part, model.shells.nodes[part])
            yield f"*SHELL SECTION, ELSET={label}, MATERIAL={steel}, ORIENTATION={name}{controls}"
            yield f"{reals(wall.thickness)}, 5"
        if split:
            yield from element_set(name, own)
    yield from element_set(SHELLS, np.arange(len(model.shells.nodes)))


def beams(model: Model) -> Iterator[str]:
    if len(model.beams.nodes):
        yield from comment(
            "FILLETS: a beam along each web-flange junction makes up their area and torsion"
            " constant. A box is given by its outside size."
        )
    for index, square in enumerate(model.squares):
        own = np.flatnonzero(model.beams.section == index)
        if not len(own):
            continue
        name, steel = f"FILLET_{index + 1}", _steel_name(model.materials.index(square.material))
        yield from elements("B31", name, len(model.shells.nodes) + own, model.beams.nodes[own])
        if square.wall is None:
            shape, sizes = "RECT", [square.side] * 2
        else:
            shape, sizes = "BOX", [square.side + square.wall] * 2 + [square.wall] * 4
        yield f"*BEAM SECTION, SECTION={shape}, ELSET={name}, MATERIAL={steel}"
        yield reals(*sizes)
        yield "1., 0., 0."


def springs(model: Model) -> Iterator[str]:
    if len(model.springs.nodes):
        yield from comment("CORNER SPRINGS keep the fillet zones from folding.")
    first = len(model.shells.nodes) + len(model.beams.nodes)
    for number, (stiffness, own) in enumerate(by_value(model.springs.stiffness).items(), start=1):
        name = f"CORNER_SPRINGS_{number}"
        yield from elements("SPRINGA", name, first + own, model.springs.nodes[own])
        yield f"*SPRING, ELSET={name}"
        yield ""  # The line that names a freedom, which a SPRINGA has none of.
        yield stiffness


def steels(model: Model) -> Iterator[str]:
    yield from comment("STEEL. Hardening is true stress against logarithmic plastic strain.")
    for index, material in enumerate(model.materials):
        yield f"*MATERIAL, NAME={_steel_name(index)}"
        yield "*ELASTIC"
        yield reals(material.E, material.nu)
        if material.hardening:
            yield "*PLASTIC"
            yield from (reals(*point) for point in material.hardening)


def is_stressed(model: Model) -> bool:
    return bool(model.shells.stress.any() or model.beams.stress.any())


def residual_stresses(model: Model) -> Iterator[str]:
    if not is_stressed(model):
        return
    yield from comment(
        "RESIDUAL STRESSES along local 1, tension positive: one value an element, balanced so that"
        " each chord's force and moments vanish on this mesh."
    )
    lines: list[str] = []
    in_shells, in_beams = uniform_stresses(model)
    for first, values, others in ((0, in_shells, ", 0., 0."), (len(in_shells), in_beams, "")):
        for stress, own in by_value(np.round(values, 7)).items():
            if float(stress):
                name = f"RESIDUAL_{len(lines) + 1}"
                yield from element_set(name, first + own)
                lines.append(f"{name}, {stress}{others}")
    yield "*INITIAL CONDITIONS, TYPE=STRESS"
    yield from lines


def elements(kind: str, name: str, indices: Ints, corners: Ints) -> Iterator[str]:
    yield f"*ELEMENT, TYPE={kind}, ELSET={name}"
    for row in (np.column_stack([indices, corners]) + 1).tolist():
        yield ", ".join(map(str, row))


def orientation(name: str, first: Floats, third: Floats) -> Iterator[str]:
    """Local 1 along `first`, and local 3 as near to `third` as that allows."""
    second = np.cross(third, first)
    yield f"*ORIENTATION, NAME={name}"
    yield reals(*np.round([*first, *second / np.linalg.norm(second)], 9))
    yield "3, 0."


def _would_hourglass(model: Model) -> NDArray[np.bool_]:
    """The shells that S4R's default hourglass control would leave far too flexible.

    A rivet's force on one node drives the hourglass mode, and a bar two elements wide lacks a
    quarter of its stiffness in its plane. The other shells keep the default, because the enhanced
    stiffness is elastic and would prop up a plate that has yielded.
    """
    ties = model.couplings
    rivets = np.column_stack([ties.follower, ties.leader])[ties.hinge.any(axis=1)]
    bars = np.array([wall.part == "lacing" for wall in model.walls])[model.shells.wall]
    return bars | np.isin(model.shells.nodes, rivets).any(axis=1)


def _steel_name(index: int) -> str:
    return f"STEEL_{index + 1}"
