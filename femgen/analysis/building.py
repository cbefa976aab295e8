"""From a case to the model that a solver gets."""

from collections.abc import Callable

from femgen.case import CaseSource, load
from femgen.members.meshing import perfect_model, sketch
from femgen.model import Model


def build(
    case: CaseSource, *, perfect: bool = False, notify: Callable[[str], None] | None = None
) -> Model:
    """The shell model, with its imperfections and residual stresses unless `perfect`.

    Choosing the imperfections may take small analyses, of which `notify` hears.
    """
    case = load(case)
    if perfect:
        return perfect_model(case)
    model = sketch(case)
    if case.imperfections.modes:
        from femgen.analysis.scaled_modes import with_modes
        from femgen.members import member_of

        return with_modes(model, perfect_model(case), case, member_of(case), notify or print)
    return model
