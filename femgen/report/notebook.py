"""How cases and results show in a notebook: tables and a still picture, which need no script."""

import base64
import io
import os
from collections.abc import Callable

from femgen.case import Case
from femgen.errors import CaseError
from femgen.members import member_of
from femgen.members.meshing import require_room
from femgen.report import blocks, pictures, summary
from femgen.report.inputs import input_rows
from femgen.report.markup import Html, table, tag
from femgen.results.buckling import Buckling
from femgen.results.result import Result
from femgen.rules.applying import Design
from femgen.units import Units


def html_of(subject: Case | Result | Buckling | Design) -> str:
    units = Units.named(os.environ.get("FEMGEN_UNITS") or "si")
    if isinstance(subject, Case):
        return _case(subject, units)
    if isinstance(subject, Result):
        return _result(subject, units)
    return _buckling(subject, units) if isinstance(subject, Buckling) else _design(subject, units)


def _case(case: Case, units: Units) -> str:
    rows = tag("details", tag("summary", "Inputs as understood"), table(input_rows(case, units)))
    try:
        require_room(case, "mesh")
    except CaseError as error:
        return tag("div", tag("b", case.name), blocks.remarks([str(error)], (), units), rows)
    member = member_of(case)
    drawing = _image(lambda file: pictures.picture_of_member(member, file, units), "The member")
    return tag("div", tag("b", f"{case.name}: a {case.member.type} member"), drawing, rows)


def _result(result: Result, units: Units) -> str:
    return tag(
        "div",
        _image(lambda file: pictures.picture_of_result(result, file, units), result.name),
        table(summary.result_rows(result, units)),
        blocks.remarks(result.warnings, result.notes, units),
    )


def _buckling(buckling: Buckling, units: Units) -> str:
    modes = Html()
    if buckling.shapes is not None:
        modes = _image(lambda file: pictures.picture_of_modes(buckling, file, units), "The modes")
    rows = table(summary.mode_rows(buckling, units), ("Mode", "Critical load", "Kind"))
    return tag("div", modes, rows, blocks.remarks(buckling.warnings, buckling.notes, units))


def _design(rules: Design, units: Units) -> str:
    tables = blocks.rule_tables(rules, None, units)
    return tag("div", tag("b", rules.name), tables, blocks.working(rules, units))


def _image(draw: Callable[[io.BytesIO], None], meaning: str) -> Html:
    file = io.BytesIO()
    draw(file)
    source = "data:image/png;base64," + base64.b64encode(file.getvalue()).decode()
    return tag("div", tag("img", src=source, alt=meaning, style="max-width:100%"))
