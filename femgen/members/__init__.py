"""Member types. Each is one class that says how it is laid out, meshed and made imperfect."""

from importlib import import_module
from typing import Any, Protocol

from femgen.case import Case, located
from femgen.case.plausibility import doubts, size_doubts
from femgen.errors import CaseError
from femgen.imperfections.waves import Wave
from femgen.model import Model
from femgen.sections.constants import Section

_TYPES = {
    "laced": "laced.LacedMember",
    "battened": "battened.BattenedMember",
    "perforated": "perforated.PerforatedMember",
    "periodically-closed": "periodically_closed.PeriodicallyClosedMember",
    "cruciform": "cruciform.CruciformMember",
    "flanged-cruciform": "cruciform.CruciformMember",
}


class Member(Protocol):
    """Made from a case, cheaply; the constructor raises `CaseError` if it cannot be built."""

    @property
    def length(self) -> float: ...

    @property
    def section(self) -> Section:
        """The section whose squash load is the member's."""

    def estimated_shells(self) -> int:
        """About how many shells `perfect` would make, without making them."""

    def slenderness(self) -> dict[str, float | None]:
        """Relative slenderness for `local`, `chord` and `member` buckling."""

    def details(self) -> dict[str, Any]:
        """Further keys of `describe`: what was derived or adjusted in laying it out."""

    def warnings(self) -> list[str]: ...

    def perfect(self) -> Model: ...

    def stressed(self, perfect: Model) -> Model:
        """The perfect model with the case's residual stresses."""

    def waves(self, perfect: Model) -> dict[str, Wave]:
        """Each sine wave that the case asks for, and the member's bow in both planes."""

    def bow_planes(self) -> list[tuple[str, ...]]:
        """Each plane, or pair of planes, that the bow may lie in; the likeliest first."""


def member_of(case: Case) -> Member:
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


def _laid_out(case: Case) -> Member:
    if case.isolate:
        from femgen.members.isolated import isolated_member

        return isolated_member(case)
    module, name = _TYPES[case.member.type].split(".")
    member: Member = getattr(import_module(f"femgen.members.{module}"), name)(case)
    return member
