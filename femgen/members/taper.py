"""Where it matters that a catalogue channel's tapered flanges are taken as parallel."""

from collections.abc import Sequence

from femgen import catalogue
from femgen.layout.pair import ChordPair, ChordShape
from femgen.layout.shapes import channel

# From this chord slenderness on, a fifth more inertia adds about 2 % to the chord's strength.
_SLENDER_CHORD = 0.5
_NOTABLE_EXCESS = 0.03


def taper_warnings(
    shape: ChordShape, pair: ChordPair | None = None, chord_slenderness: float = 0.0
) -> list[str]:
    """For one channel, or a `pair`. A channel whose walls have corroded is still recognised."""
    twin = catalogue.tapered_twin(shape.h, shape.b, shape.tw, shape.tf)
    if twin is None or twin.centroid is None or shape.leg is not None:
        return []
    # With fillets and other walls it is a parallel-flange channel of that outline, as UPE300 is.
    r = shape.b - shape.tw - shape.flat_flange
    if r > 1e-9 and (shape.tw, shape.tf) != (twin.tw, twin.tf):
        return []
    model = channel(shape.h, shape.b, twin.tw, twin.tf, r, shape.web_steel).section

    def member_inertia(inertia: float, area: float, centroid: float) -> float:
        if pair is None:
            return inertia
        return (
            inertia
            + area * (pair.width / 2 - (centroid if pair.tip_to_tip else shape.b - centroid)) ** 2
        )

    modelled = member_inertia(model.Iy, model.area, model.centroid[0])
    excess = modelled / member_inertia(twin.Iy, twin.area, twin.centroid) - 1
    effects = []
    if excess > _NOTABLE_EXCESS:
        effects.append(f"the member's stiffness in x by {excess:.0%}")
    if chord_slenderness >= _SLENDER_CHORD:
        effects.append("a chord between connectors this far apart")
    if not effects:
        return []
    return [
        f"The flanges of {twin.name} taper, but the shell model and the rules take them as"
        f" parallel. That puts the channel's weak-axis inertia {model.Iy / twin.Iy - 1:.0%} above"
        f" the tabulated one and its centroid {model.centroid[0] - twin.centroid:.2g} mm further"
        f" from its back, and overrates {' and '.join(effects)}. For the tabulated area, centroid"
        f" and inertia, set {_cure(shape, twin, pair)}."
    ]


def _cure(shape: ChordShape, twin: catalogue.Profile, pair: ChordPair | None) -> str:
    """The parallel-flange channel with the tabulated constants, less what has corroded."""
    from scipy.optimize import fsolve

    def misfit(sizes: Sequence[float]) -> list[float]:
        assert twin.centroid is not None
        own = channel(shape.h, sizes[0], sizes[1], sizes[2], 0.0, shape.web_steel).section
        return [own.area / twin.area - 1, own.centroid[0] / twin.centroid - 1, own.Iy / twin.Iy - 1]

    b, tw, tf = fsolve(misfit, [twin.b, twin.tw, twin.tf])
    tw, tf = tw * shape.tw / twin.tw, tf * shape.tf / twin.tf
    # With fewer figures, b could be that of another tapered channel, and be taken for it.
    cure = f"member.chord: {{h: {shape.h:g}, b: {b:.3f}, tw: {tw:.2f}, tf: {tf:.2f}}}"
    if pair and not pair.tip_to_tip:  # The backs stay where they are.
        cure += f" and member.width: {pair.width - 2 * (shape.b - b):.1f}"
    return f"{cure} (millimetres)"
