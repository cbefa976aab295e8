"""Rigid end sections on their pins, the brace and the load (thesis 4.3.1)."""

import numpy as np

from femgen.case.schema import EndConditions
from femgen.geometry import spacing
from femgen.geometry.assembly import Assembly
from femgen.model import RX, RY, RZ, UX, UY, UZ, Couplings, Ints, Loads, Model


def supported_model(
    assembly: Assembly,
    name: str,
    length: float,
    supports: EndConditions,
    middle: Ints,
    braced: dict[str, Ints],
    estimate: float,
) -> Model:
    """Finish a member whose centroid lies on the z axis.

    `middle` are the nodes that measure its deflection, `braced` those that a brace in `x` or in
    `y` would hold, and `estimate` is the order of its capacity in N.
    """
    z = assembly.points[:, 2]
    # Bars are fixed by their joints alone, even where they reach the end.
    loose = [assembly.table(Couplings).follower, *(bar.nodes.ravel() for bar in assembly.bars)]
    free = np.ones(len(z), dtype=bool)
    free[np.concatenate(loose)] = False
    for label, end, height, outwards in (
        ("bottom", supports.bottom, 0.0, -1),
        ("top", supports.top, length, 1),
    ):
        pin = assembly.add_nodes([[end.ex, end.ey, height + outwards * end.ez]])
        assembly.couple(np.flatnonzero(free & (abs(z - height) < spacing.SAME_LINE)), pin)
        assembly.sets[label] = pin
        assembly.support(pin, [UX, UY, RZ] + ([UZ] if label == "bottom" else []))
        for plane, freedom in (("x", RY), ("y", RX)):
            if end.restraint(plane):
                assembly.support(pin, freedom, end.restraint(plane))
    assembly.sets["middle"] = middle
    if supports.brace != "none":
        # A brace on a node that follows another holds that one.
        ties, leading = assembly.couplings(), np.arange(len(assembly.points))
        leading[ties.follower] = ties.leader
        assembly.sets["brace"] = np.unique(leading[braced[supports.brace]])
        assembly.support(assembly.sets["brace"], UX if supports.brace == "x" else UY)
    load = Loads(assembly.sets["top"], np.array([UZ]), np.array([-1.0]), estimate)
    return assembly.model(name, load)
