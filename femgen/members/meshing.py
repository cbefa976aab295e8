"""From a case to its model, if that fits the machine."""

from typing import Literal

from femgen.case import Case, located
from femgen.errors import CaseError
from femgen.imperfections.waves import BOWS, with_waves
from femgen.members import Member, member_of
from femgen.model import Model
from femgen.resources import granted_memory

MOST_SHELLS = 2_000_000
BYTES_PER_SHELL = {"mesh": 1000, "solve": 25_000}
"""To solve is the built-in solver's need; an external solver's is larger."""
_ALWAYS_AT_HAND = 100e6


def perfect_model(case: Case) -> Model:
    return meshed(member_of(case))


def meshed(member: Member) -> Model:
    _require_room(member, "mesh")
    with located(member.case):
        return member.perfect()


def sketch(case: Case) -> Model:
    """For a picture: the model with its sine waves as they are drawn, before any is tried."""
    member = member_of(case)
    perfect = meshed(member)
    waves = member.waves(perfect)
    names = [name for name in waves if name not in BOWS or name in member.bow_planes()[0]]
    return with_waves(member.stressed(perfect), waves, dict.fromkeys(names, 1))


def require_room(case: Case, task: Literal["mesh", "solve"]) -> None:
    """Raises `CaseError`, before anything is meshed, if the model is too large for that task."""
    _require_room(member_of(case), task)


def _require_room(member: Member, task: Literal["mesh", "solve"]) -> None:
    case, shells = member.case, member.estimated_shells()
    need = shells * BYTES_PER_SHELL[task]
    if shells > MOST_SHELLS:
        excess = f"and the limit is {MOST_SHELLS}"
    elif need > _ALWAYS_AT_HAND and need > (granted := granted_memory()):
        excess = f"which need {need / 1e9:.1f} GB to {task}, and {granted / 1e9:.1f} GB are at hand"
    else:
        return
    with located(case):
        raise CaseError(
            f"mesh: this member would have about {shells} shells, {excess}. Check the units of its"
            f" length and spacings, or coarsen the mesh: mesh.web_elements is"
            f" {case.mesh.density.web_elements}, and half of that gives a quarter of the shells."
        )
