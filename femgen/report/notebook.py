"""How cases and results show in a notebook: tables and a still picture, which need no script."""

import base64
import io
import os
from collections.abc import Callable

from femgen.case import Case
from femgen.errors import CaseError
from femgen.members.meshing import perfect_model
from femgen.report import blocks, pictures, summary
from femgen.report.inputs import input_rows
from femgen.report.markup import Html, table, tag
from femgen.results.buckling import Buckling
from femgen.results.result import Result
from femgen.rules.applying import Design
from femgen.units import Units


def case_html(case: Case) -> str:
    units = _units()
    rows = tag("details", tag("summary", "Inputs as understood"), table(input_rows(case, units)))
    try:
        perfect = perfect_model(case)
    except CaseError as error:
        return tag("div", tag("b", case.name), blocks.remarks([str(error)], (), units), rows)
    drawing = _image(lambda file: pictures.picture_of_member(perfect, file, units), "The member")
    return tag("div", tag("b", f"{case.name}: a {case.member.type} member"), drawing, rows)


def result_html(result: Result) -> str:
    units = _units()
    return tag(
        "div",
        _image(lambda file: pictures.picture_of_result(result, file, units), result.name),
        table(summary.result_rows(result, units)),
        blocks.remarks(result.warnings, result.notes, units),
    )


def buckling_html(buckling: Buckling) -> str:
    units = _units()
    modes = Html()
    if buckling.shapes is not None:
        modes = _image(lambda file: pictures.picture_of_modes(buckling, file, units), "The modes")
    rows = table(summary.mode_rows(buckling, units), ("Mode", "Critical load", "Kind"))
    return tag("div", modes, rows, blocks.remarks(buckling.warnings, buckling.notes, units))


def design_html(rules: Design) -> str:
    units = _units()
    tables = blocks.rule_tables(rules, None, units)
    return tag("div", tag("b", rules.name), tables, blocks.working(rules, units))


def _units() -> Units:
    return Units.named(os.environ.get("FEMGEN_UNITS") or "si")


def _image(draw: Callable[[io.BytesIO], None], meaning: str) -> Html:
    file = io.BytesIO()
    draw(file)
    source = "data:image/png;base64," + base64.b64encode(file.getvalue()).decode()
    return tag("div", tag("img", src=source, alt=meaning, style="max-width:100%"))
