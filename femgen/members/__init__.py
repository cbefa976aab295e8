"""Member types. Each has the file of its name here, whose `member` lays a case out."""

from importlib import import_module

from femgen.case import Case, located
from femgen.case.plausibility import doubts, size_doubts
from femgen.errors import CaseError
from femgen.members.base import Member

__all__ = ["Member", "differs_from_0_1", "member_of", "warnings_of"]


def member_of(case: Case) -> Member:
    """Cheap, as nothing is meshed yet. Raises `CaseError` if the member cannot be built."""
    with located(case):
        try:
            return _laid_out(case)
        except CaseError as error:
            # A forgotten unit is often why a member does not fit together.
            slips = [CaseError(text) for text in size_doubts(case)]
            raise CaseError.of(p for own in (error, *slips) for p in own.problems) from None


def warnings_of(case: Case, member: Member) -> list[str]:
    """What every result of this case must say: likely slips of input, then of the layout."""
    return [*doubts(case, member.length), *member.warnings()]


def differs_from_0_1(case: Case) -> bool:
    """Whether a channel of the case tapers or has rounded tips. Release 0.1 left both out."""
    chord = getattr(case.member, "chord", None)
    return bool(getattr(chord, "slope", 0) or getattr(chord, "r_toe", 0))


def _laid_out(case: Case) -> Member:
    module = "isolated" if case.isolate else case.member.type.replace("-", "_")
    member: Member = import_module(f"femgen.members.{module}").member(case)
    return member
