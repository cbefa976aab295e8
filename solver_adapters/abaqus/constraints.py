"""The deck's named nodes, couplings, equations and supports."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from femgen.model import RX, UZ, Floats, Ints, Model
from solver_adapters.abaqus.labels import labels, node_set, reals
from solver_adapters.abaqus.structure import elements, orientation
from solver_adapters.external.deck import comment

PATH, REACTIONS = "PATH", "REACTIONS"


def refusals(model: Model) -> list[str]:
    """Abaqus eliminates a tied freedom, after which nothing else may constrain it."""
    ties, equal, supports = model.couplings, model.equalities, model.supports
    held = np.isinf(supports.stiffness)
    eliminated = np.concatenate(
        [
            (6 * ties.follower[:, None] + np.arange(6)).ravel(),
            6 * equal.follower + equal.freedom,
            np.unique(6 * supports.node[held] + supports.freedom[held]),
        ]
    )
    chained = np.isin(ties.leader, ties.follower).any() or (
        np.isin(6 * equal.leader + equal.freedom, 6 * equal.follower + equal.freedom).any()
    )
    faults = {
        "a freedom is constrained twice": len(np.unique(eliminated)) < len(eliminated),
        "a node that follows one constraint leads another": chained,
        "the load is read from the reactions along z, so it must act along z on rigid supports": (
            not axial_load(model) or (supports.freedom[~held] == UZ).any()
        ),
    }
    return [fault for fault, found in faults.items() if found]


def axial_load(model: Model) -> float:
    """The sum of the reactions along z under a load of 1 N."""
    return -float(model.loads.value[model.loads.freedom == UZ].sum())


def named_nodes(model: Model) -> Iterator[str]:
    yield from comment(
        f"NAMED NODES. BOTTOM and TOP are the pins. {PATH} and {REACTIONS} are printed for"
        " `femgen read`."
    )
    for label, nodes in _named(model).items():
        yield from node_set(label, nodes)
    yield from node_set(PATH, path_nodes(model))
    yield from node_set(REACTIONS, reaction_nodes(model))


def path_nodes(model: Model) -> Ints:
    return np.concatenate([model.sets[name] for name in ("bottom", "top", "middle")])


def reaction_nodes(model: Model) -> Ints:
    bearing = model.supports.node[model.supports.freedom == UZ]
    return np.concatenate([model.sets["bottom"], model.sets["top"], bearing])


def couplings(model: Model) -> Iterator[str]:
    ties = model.couplings
    groups = defaultdict(list)
    for follower, leader, hinge in zip(ties.follower, ties.leader, ties.hinge, strict=True):
        groups[int(leader), tuple(hinge.tolist())].append(int(follower))
    for end in ("bottom", "top"):
        if section := groups.pop((int(model.sets[end][0]), (0.0, 0.0, 0.0)), None):
            yield from comment(f"The {end} end section is rigid, and follows its pin.")
            yield from node_set(f"{end.upper()}_SECTION", np.array(section))
            yield f"*KINEMATIC COUPLING, REF NODE={end.upper()}"
            yield f"{end.upper()}_SECTION, 1, 6"
    if rigid := {leader: own for (leader, hinge), own in groups.items() if not any(hinge)}:
        yield from comment("WELDS AND PLATES: rigid offsets in all six freedoms.")
        for leader, followers in rigid.items():
            yield f"*KINEMATIC COUPLING, REF NODE={leader + 1}"
            yield from (f"{follower + 1}, 1, 6" for follower in followers)
    if rivets := {key: own for key, own in groups.items() if any(key[1])}:
        yield from comment("RIVETS: rigid offsets, but free to turn about their own axis.")
        for number, ((leader, hinge), followers) in enumerate(rivets.items(), start=1):
            yield from _rivet(f"RIVET_{number}", leader, followers, np.array(hinge))


def equations(model: Model) -> Iterator[str]:
    equal = model.equalities
    if len(equal.follower):
        yield from comment("EQUATIONS: pairs of nodes that share one translation.")
        yield "*EQUATION"
    for follower, leader, freedom in zip(equal.follower, equal.leader, equal.freedom, strict=True):
        yield "2"
        yield f"{follower + 1}, {freedom + 1}, 1., {leader + 1}, {freedom + 1}, -1."


def supports(model: Model) -> Iterator[str]:
    own = model.supports
    held = np.isinf(own.stiffness)
    yield from comment("SUPPORTS")
    yield "*BOUNDARY"
    for node, freedom in sorted(set(zip(own.node[held], own.freedom[held] + 1, strict=True))):
        yield f"{node_name(model, node)}, {freedom}, {freedom}"
    first = len(model.shells.nodes) + len(model.beams.nodes) + len(model.springs.nodes)
    for count, index in enumerate(np.flatnonzero(~held)):
        name = f"SUPPORT_SPRING_{count + 1}"
        yield from elements("SPRING1", name, np.array([first + count]), own.node[[index]])
        yield f"*SPRING, ELSET={name}"
        yield str(own.freedom[index] + 1)
        yield reals(own.stiffness[index])


def node_name(model: Model, node: int) -> str:
    """A pin by its name, any other node by its number."""
    pins = {model.sets[end][0]: end.upper() for end in ("bottom", "top")}
    return pins.get(node, str(node + 1))


def _named(model: Model) -> dict[str, Ints]:
    sets = {name: nodes for name, nodes in model.sets.items() if len(nodes)}
    taken = ["ALL_NODES", "BOTTOM_SECTION", "TOP_SECTION", PATH, REACTIONS]
    return dict(zip(labels(sets, taken), sets.values(), strict=True))


def _rivet(name: str, leader: int, followers: list[int], axis: Floats) -> Iterator[str]:
    keyword = f"*KINEMATIC COUPLING, REF NODE={leader + 1}"
    free = RX + 1 + int(np.argmax(abs(axis)))
    if np.count_nonzero(axis) > 1:
        yield from orientation(name, axis, np.eye(3)[np.argmin(abs(axis))])
        keyword, free = f"{keyword}, ORIENTATION={name}", RX + 1
    yield keyword
    for follower in followers:
        yield f"{follower + 1}, 1, {free - 1}"
        if free < 6:
            yield f"{follower + 1}, {free + 1}, 6"
