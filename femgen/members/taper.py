"""The warning for typed sizes that are a tapered channel's, but that lack its slope."""

from collections.abc import Iterator
from typing import Any

from femgen import catalogue
from femgen.layout.shapes import channel
from femgen.layout.whole import Layout

# From this chord slenderness on, a fifth more inertia adds about 2 % to the chord's strength.
_SLENDER_CHORD = 0.5
_NOTABLE_EXCESS = 0.03


def taper_warnings(keys: Any, key: str, layout: Layout, chord_slenderness: float) -> Iterator[str]:
    """Only where it matters. A channel whose walls have corroded is still recognised."""
    if not hasattr(keys, "slope") or keys.slope or getattr(keys, "shape", "channel") != "channel":
        return
    twin = catalogue.tapered_twin(keys.h, keys.b, keys.tw, keys.tf)
    # With fillets and other walls it is a parallel-flange channel of that outline, as UPE300 is.
    if twin is None or (keys.r and (keys.tw, keys.tf) != (twin.tw, twin.tf)):
        return
    chord, count = layout.components[-1], len(layout.components)
    parallel = channel(twin.h, twin.b, twin.tw, twin.tf, keys.r, chord.steel).section
    shift = parallel.centroid[0] - (twin.centroid or 0.0)
    lever = chord.section.centroid[0] * (1 if chord.seats[0].tip > chord.seats[0].back else -1)
    lost = parallel.Iy - twin.Iy
    if count > 1:
        lost += parallel.area * lever**2 - twin.area * (lever - shift) ** 2
    excess, effects = count * lost / (layout.section.Iy - count * lost), []
    if excess > _NOTABLE_EXCESS:
        effects.append(f"the member's stiffness in x by {excess:.0%}")
    if chord_slenderness >= _SLENDER_CHORD:
        effects.append("a chord between connectors this far apart")
    if effects:
        yield (
            f"{key} has the outline of {twin.name}, whose flanges taper, but no slope. Parallel"
            f" flanges put its weak-axis inertia {parallel.Iy / twin.Iy - 1:.0%} above the"
            f" tabulated one, and overrate {' and '.join(effects)}. If it is that channel, give its"
            f" name: {key}: {twin.name}, or {{name: {twin.name}, tw: ...}} to change a size."
        )
