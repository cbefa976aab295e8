"""Two chords joined by lacing."""

from femgen.case import Case
from femgen.case.connectors import FaceKeys
from femgen.case.members import Laced
from femgen.members.connected import Paired


def member(case: Case) -> Paired:
    keys = case.member
    assert isinstance(keys, Laced)
    return Paired(case, FaceKeys.model_construct(lacing=keys.lacing, tie_plates=keys.tie_plates))
