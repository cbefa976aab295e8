"""The input deck: one function for each block of keywords. CalculiX counts from one."""

import hashlib
import re
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from femgen.model import Material, Model
from solver_adapters.calculix.solid import ElementSet, Solid, Spring
from solver_adapters.calculix.travel import Leg
from solver_adapters.external.deck import comment, real, rows

Lines = Iterator[str]


def structure(model: Model, solid: Solid) -> Lines:
    """Everything but the step."""
    yield from _nodes(solid)
    materials = {m: f"M{n}" for n, m in enumerate(dict.fromkeys(b.material for b in solid.blocks))}
    for material, name in materials.items():
        yield from _material(name, material)
    first = 1
    for index, block in enumerate(solid.blocks):
        name = f"B{index + 1}-" + re.sub(r"[^A-Z0-9]+", "-", block.name.upper())[:60]
        yield from _elements(name, block, first)
        yield f"*SOLID SECTION, ELSET={name}, MATERIAL={materials[block.material]}"
        yield from _residual_stress(block, first)
        first += len(block.nodes)
    yield from _springs(solid.springs, first)
    yield from _constraints(solid)
    yield from _sets(model, solid)


def jack_set(structure: list[str]) -> str:
    """A name that differs from model to model, so that the output tells whose it is."""
    return "JACK_" + hashlib.sha256("".join(structure).encode()).hexdigest()[:12].upper()


def static_steps(solid: Solid, jack: str, plan: list[Leg], tolerance: float, most: int) -> Lines:
    """Each of at `most` that many increments. `jack` names the set of the jack's node."""
    assert solid.jack is not None
    yield f"*NSET, NSET={jack}"
    yield str(solid.jack + 1)
    yield from comment(
        "The time is the jack's travel in mm. Stop the job once the jack's force has fallen."
    )
    start = 0.0
    for leg in plan:
        span = leg.end - start
        increment = min(leg.increment, span)
        yield f"*STEP, NLGEOM, INC={most}"
        yield from _controls(tolerance)
        yield "*STATIC"
        yield from rows(map(real, (increment, span, increment / 1000, leg.longest)))
        yield "*BOUNDARY"
        yield f"{solid.jack + 1}, 3, 3, {real(-leg.end)}"
        # The path comes first, so that the fields push it out of CalculiX's buffer.
        for nodes, variable in ((jack, "RF"), ("GAUGES", "U"), ("MIDSURFACE", "U")):
            yield f"*NODE PRINT, NSET={nodes}"
            yield variable
        yield "*EL PRINT, ELSET=WALLS"
        yield "S, PEEQ"
        yield "*END STEP"
        start = leg.end


def buckling_step(solid: Solid, modes: int, load: float) -> Lines:
    yield from comment(f"The critical loads are the buckling factors times {real(load)} N.")
    yield "*STEP"
    yield "*BUCKLE"
    yield f"{modes}, 1.e-8, {max(40, 3 * modes)}"
    yield "*CLOAD"
    yield f"{solid.pins[1] + 1}, 3, {real(-load)}"
    yield "*NODE PRINT, NSET=MIDSURFACE"
    yield "U"
    yield "*END STEP"


def _controls(tolerance: float) -> Lines:
    """Plastic flow needs more iterations, and a sharp peak more cutbacks, than the default."""
    yield "*CONTROLS, PARAMETERS=TIME INCREMENTATION"
    yield "4, 10, 30, 20, 20, 4, , 8"
    yield "0.35, 0.5, 0.75, 0.85, , , 1.3"
    yield "*CONTROLS, PARAMETERS=FIELD"
    yield f"{real(tolerance)}, {real(2 * tolerance)}"


def _nodes(solid: Solid) -> Lines:
    yield "*NODE"
    for number, (x, y, z) in enumerate(solid.points.tolist(), 1):
        yield f"{number}, {real(x)}, {real(y)}, {real(z)}"


def _material(name: str, material: Material) -> Lines:
    yield f"*MATERIAL, NAME={name}"
    yield "*ELASTIC"
    yield f"{real(material.E)}, {real(material.nu)}"
    if material.hardening:
        yield "*PLASTIC"
        yield from (f"{real(stress)}, {real(strain)}" for stress, strain in material.hardening)


def _elements(name: str, block: ElementSet, first: int) -> Lines:
    yield f"*ELEMENT, TYPE={block.element}, ELSET={name}"
    for number, nodes in enumerate((block.nodes + 1).tolist(), first):
        *continued, last = rows([number, *nodes])
        yield from (line + "," for line in continued)
        yield last


def _residual_stress(block: ElementSet, first: int) -> Lines:
    """As the plastic strain that causes it: with *PLASTIC, an initial stress would count twice."""
    if block.stress is None or not block.stress.any():
        return
    steel = block.material
    tensor = (steel.nu * np.eye(3) - (1 + steel.nu) * np.outer(block.axis, block.axis)) / steel.E
    strains = block.stress[..., None] * tensor[[0, 1, 2, 0, 0, 1], [0, 1, 2, 1, 2, 2]] + 0.0
    yield "*INITIAL CONDITIONS, TYPE=PLASTIC STRAIN"
    for number, element in enumerate(strains.tolist(), first):
        for point, strain in enumerate(element, 1):
            yield f"{number}, {point}, " + ", ".join(f"{e:.6e}" if e else "0." for e in strain)


def _springs(springs: list[Spring], number: int) -> Lines:
    alike = defaultdict(list)
    for spring in springs:
        alike[len(spring.nodes), spring.axis, real(spring.stiffness)].append(spring.nodes)
    for index, ((ends, axis, stiffness), members) in enumerate(alike.items(), 1):
        yield f"*ELEMENT, TYPE=SPRING{'A' if axis is None else ends}, ELSET=SPRINGS-{index}"
        for nodes in members:
            yield from rows([number, *(node + 1 for node in nodes)])
            number += 1
        yield f"*SPRING, ELSET=SPRINGS-{index}"
        yield "" if axis is None else ", ".join([str(axis + 1)] * ends)
        yield stiffness


def _constraints(solid: Solid) -> Lines:
    held = list(solid.held)
    yield "*EQUATION"
    for dependent, terms in solid.equations.solved().items():
        if not terms:
            held.append(divmod(dependent, 3))
            continue
        yield str(len(terms) + 1)
        entries = [(dependent, -1.0), *terms.items()]
        yield from rows((f"{f // 3 + 1}, {f % 3 + 1}, {real(value)}" for f, value in entries), 4)
    yield "*BOUNDARY"
    yield from (f"{node + 1}, {axis + 1}, {axis + 1}" for node, axis in held)


def _sets(model: Model, solid: Solid) -> Lines:
    yield from comment("The nodes of femgen's shell model, and the bricks of its shells.")
    yield "*NSET, NSET=MIDSURFACE, GENERATE"
    yield f"1, {len(model.nodes)}"
    yield "*ELSET, ELSET=WALLS, GENERATE"
    yield f"1, {len(model.shells.nodes) * solid.layers}"
    if solid.jack is None:
        return
    yield from comment(
        f"The two pins, two nodes that move by their rotations times {real(solid.arm)} mm, the"
        " jack, and the nodes at mid-height."
    )
    yield "*NSET, NSET=GAUGES"
    gauges = [*solid.pins, *solid.turns, solid.jack, *model.sets["middle"].tolist()]
    yield from rows(node + 1 for node in dict.fromkeys(gauges))
