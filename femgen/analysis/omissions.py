"""What it would cost to give a member the imperfections that its case leaves out."""

from collections.abc import Iterator

from femgen.analysis.search import Search
from femgen.case import load
from femgen.imperfections.waves import BOWS, with_waves
from femgen.members import member_of
from femgen.results.motions import name_mode

_WORTH_A_WARNING = 0.02
_WAVE_OF_MODE = {"flexural-x": "x", "flexural-y": "y", "torsional": "twist"}


def omission_warnings(search: Search) -> Iterator[str]:
    """Each wave that the member's type has by default is tried, unless the case has its like."""
    shapes, weakest = search.shapes, search.weakest
    case, asked = shapes.case, shapes.case.imperfections
    # Who signs the bow has measured the member, and means what is left out.
    measured = asked.member.signed and not asked.modes and search.branch.bifurcation is None
    if measured or case.isolate or not weakest.settled:
        return
    usual = load(case, {"imperfections": {"member": asked.member} if asked.member.value else {}})
    kinds = {name: _kind(search, name) for name in shapes.waves}
    present = {kinds[name] for name in shapes.drawn} | {own for bow in shapes.bows for own in bow}
    ceiling, costs = (1 - _WORTH_A_WARNING) * weakest.load, {}
    for name, wave in member_of(usual).waves(shapes.straight).items():
        if name in present:
            continue
        # A bow takes the place of the bow; any other wave comes on top.
        kept = {n: s for n, s in weakest.senses.items() if not {name, kinds[n]} <= set(BOWS)}
        models = (with_waves(shapes.model(kept), {name: wave}, {name: s}) for s in (1, -1))
        trials = [search.load_of(model, ceiling) for model in models]
        if loads := [own.load for own in trials if own.settled and own.load < ceiling]:
            costs[name] = min(loads)
    bows = sorted(costs.keys() & set(BOWS), key=costs.__getitem__)
    for name in (own for own in costs if own not in bows[1:]):
        key = "member" if name in BOWS else name
        size = getattr(usual.imperfections, key)
        what = f"a bow in {name}" if name in BOWS else f"the {name} imperfection"
        cure = "direction: auto" if name in BOWS and asked.member.value else f"{key}: {size}"
        yield (
            f"The member lacks {what}. With one of {size} it would carry"
            f" {1 - costs[name] / weakest.load:.0%} less, about {costs[name] / 1e3:.0f} kN."
            f" Unless it is known to have none, set imperfections.{cure}."
        )


def _kind(search: Search, name: str) -> str:
    """The sine wave that a scaled mode stands in for."""
    if not name.startswith("modes"):
        return name
    mode = name_mode(search.shapes.straight, search.shapes.waves[name].motion)
    return _WAVE_OF_MODE.get(mode, mode)
