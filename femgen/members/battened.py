"""Two chords joined by battens."""

from femgen.case import Case
from femgen.case.connectors import FaceKeys
from femgen.case.members import Battened
from femgen.members.connected import Paired


def member(case: Case) -> Paired:
    keys = case.member
    assert isinstance(keys, Battened)
    return Paired(case, FaceKeys.model_construct(battens=keys.battens, tie_plates=keys.tie_plates))
