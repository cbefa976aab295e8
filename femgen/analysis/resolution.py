"""A mesh that is fine enough for the member's thinnest plates.

A four-node shell knows that it bends between its nodes, but not that its neighbours hold it across
the plate. So a row of long ones can buckle as Euler struts, rotating to and fro at nodes that stay
where they are, long before the plate would. Nor can such a row carry the plate's own waves.
"""

import numpy as np

from femgen.case import Case, load
from femgen.members.meshing import perfect_model
from femgen.model import Floats, Ints, Model
from femgen.solver import Solver

# A shell is short enough if, as a strut, it is this much stronger than its steel ...
_ABOVE_YIELD = 2.5
# ... or if it is at most this share of its plate's width, which makes it about twice as strong
# as the plate (k = 6 when held on both sides; 1.28 for an outstand).
_INTERNAL, _OUTSTAND = 0.3, 0.62
_FINEST_ASPECT, _MOST_ACROSS = 0.25, 6


def resolved(case: Case, solver: Solver | None = None) -> tuple[Case, Model]:
    """The case with as much finer a mesh as the solver's elements need, and its perfect model."""
    model, order = perfect_model(case), getattr(solver, "element_order", 1)
    across, along = _excess(model, order)
    while across > 1 and (count := case.mesh.density.web_elements) < _MOST_ACROSS:
        finer = {"mesh.web_elements": count + 2 - count % 2}
        model = perfect_model(case := load(case, finer))
        across, along = _excess(model, order)
    best = (along, case, model)
    while best[0] > 1 and (aspect := round(0.85 * case.mesh.density.aspect, 2)) >= _FINEST_ASPECT:
        model = perfect_model(case := load(case, {"mesh.aspect": aspect}))
        # Beside a rivet the shells keep their length on any mesh.
        if (excess := _excess(model, order)[1]) < best[0] - 1e-9:
            best = (excess, case, model)
    return best[1:]


def refinement_notes(asked: Case, used: Case) -> list[str]:
    changes = [
        f"mesh.{key} is {new:g} in place of {old:g}"
        for key, old, new in zip(
            ("web_elements", "aspect"), asked.mesh.density, used.mesh.density, strict=True
        )
        if new != old
    ]
    reason = "the shells would be too large for this member's thin plates, and buckle falsely"
    return [f"The mesh was refined: {' and '.join(changes)}. Otherwise {reason}."] * bool(changes)


def _excess(model: Model, order: int) -> Floats:
    """The largest shell's size across and along the member, over what its wall allows."""
    worst = np.zeros(2)
    sizes = np.ptp(model.nodes[model.shells.nodes], axis=1)
    sizes = np.column_stack([np.hypot(*sizes[:, :2].T), sizes[:, 2]])
    for index, wall in enumerate(model.walls):
        own, steel = model.shells.wall == index, wall.material
        if wall.part == "lacing" or not own.any():
            continue
        width = np.hypot(*np.ptp(model.nodes[model.shells.nodes[own].ravel(), :2], axis=0))
        share = _OUTSTAND if wall.part == "chord" and _free_edges(model, own) == 1 else _INTERNAL
        # As a strut with a parabolic bow it buckles at E (t/a)^2 / (1 - nu^2).
        stocky = wall.thickness * np.sqrt(steel.E / (1 - steel.nu**2) / (_ABOVE_YIELD * steel.fy))
        allowed = order * max(stocky, share * width)
        # An outstand stays nearly straight across its width.
        across, along = sizes[own].max(axis=0)
        worst = np.maximum(worst, [across * (share == _INTERNAL), along] / allowed)
    return worst


def _free_edges(model: Model, own: Ints) -> int:
    """How many lines of a chord's section end in those shells."""
    ends = [chord.nodes[0, np.bincount(chord.strips.ravel()) == 1] for chord in model.chords]
    return int(np.isin(np.concatenate([*ends, []]), model.shells.nodes[own]).sum())
