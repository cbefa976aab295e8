"""The rules of one rolled piece, and the codes' for any other Layout."""

from femgen.case import Case
from femgen.layout.covers import CoveredFace
from femgen.members import Member, member_of
from femgen.rules import column_american, column_eurocode
from femgen.rules.calculation import Check, Refusal, warned
from femgen.rules.column import Column


def checks(case: Case) -> list[Check | Refusal]:
    reason = "the O.I.C. was fitted to two laced channels, and this member is one piece."
    return [Refusal("oic", reason), *by_the_codes(member_of(case))]


def by_the_codes(member: Member) -> list[Check | Refusal]:
    column = Column(member, member.section)
    if column.distorts():
        reason = (
            "the codes presume a section that keeps its shape, and these chords, held by one flange"
            " each, turn about it first. Connect the other face too; `femgen run` gives the"
            " capacity as it is."
        )
        return [Refusal(key, reason) for key in ("aisc-360", "aashto", "csa-s16", "en-1993")]
    found: list[Check | Refusal] = [column_american.by_aisc(column)]
    if any(cover.holes for cover in member.layout.of(CoveredFace)):
        reason = "femgen has only AISC's rule for a perforated cover."
        found += [Refusal(key, reason) for key in ("aashto", "csa-s16", "en-1993")]
    else:
        found += [column_american.by_aashto(column), column_american.by_csa(column)]
        found += column_eurocode.checks(column)
    common = list(column.warnings())
    return [warned(own, common) if isinstance(own, Check) else own for own in found]
