"""report.html: one file that needs no network, for a result or for a case before its solve."""

import json
from datetime import UTC, datetime
from importlib.resources import files
from pathlib import Path
from typing import Any

from femgen.case import Case, dump
from femgen.members import member_of
from femgen.members.description import facts_of
from femgen.members.meshing import perfect_model, sketch
from femgen.report import blocks, charts, inputs, scenes, summary
from femgen.report.canvas import as_svg, canvas
from femgen.report.drawing import draw_member
from femgen.report.markup import Html, bullets, joined, table, tag
from femgen.results.result import Result
from femgen.units import Units
from femgen.version import __version__

# The browser itself then refuses any request to a network. Plotly compiles code as it draws.
_POLICY = (
    "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval'; style-src 'unsafe-inline';"
    " img-src data: blob:"
)
_HEAD = Html(
    '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">'
    f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">'
    '<link rel="icon" href="data:,">'
)
_CONTROLS = Html(
    '<div class="controls"><label>Colour <select id="colouring"></select></label>'
    '<label>Magnified <input id="magnification" type="range" min="0">'
    ' <output id="factor"></output> times</label></div>'
)


def write_page(subject: Result | Case, file: Path, units: Units) -> None:
    result = subject if isinstance(subject, Result) else None
    case = subject.case if isinstance(subject, Result) else subject
    perfect = perfect_model(case)
    model = sketch(case) if result is None else result.model
    facts = facts_of(case, model)
    del facts["name"]
    warnings = facts.pop("warnings")

    data: dict[str, Any] = {}
    if result is not None and result.status != "failed":
        data["load_path"] = charts.load_path(result, units)
    if result is not None and result.solution.fields is not None:
        view = f"Deformed {summary.state(result, units)}"
        data["shape"] = charts.turnable(scenes.deformed(model, result.solution.fields, units))
    elif scenes.same_mesh(perfect, model):
        view = "Imperfections"
        data["shape"] = charts.turnable(scenes.imperfect(perfect, model, units))
    else:
        view = "The mesh of the deck"
        data["shape"] = charts.turnable(scenes.as_meshed(model, units))

    body = tag(
        "body",
        tag("h1", case.name),
        tag("div", f"A {case.member.type} steel member in compression", class_="faint"),
        _unsolved(warnings, units) if result is None else _outcome(result, units),
        _section("The member", _drawing(case, units)),
        _section("Load path", tag("div", id="load-path")) if "load_path" in data else "",
        _section(view, _turnable_view(result)),
        _section("Design rules", _rules(case, result, units)),
        _section("Assumptions", bullets(inputs.assumptions(case, model, units))),
        _section("Properties", _properties(facts, units)),
        _section("Inputs as understood", _inputs(case, units)),
        _footer(result),
        _scripts(data),
    )
    head = tag(
        "head", _HEAD, tag("title", f"{case.name} - femgen"), tag("style", _asset("page.css"))
    )
    file.write_text("<!DOCTYPE html>\n" + tag("html", head, body, lang="en"), encoding="utf-8")


def _section(title: str, content: Html) -> Html:
    return tag("section", tag("h2", title), content)


def _outcome(result: Result, units: Units) -> Html:
    text, sound = summary.verdict(result, units)
    return joined(
        tag("p", text, class_="verdict" if sound else "verdict unsound"),
        table(summary.result_rows(result, units), kind="facts"),
        blocks.remarks(result.warnings, result.notes, units),
    )


def _unsolved(warnings: list[str], units: Units) -> Html:
    return joined(tag("p", "Not yet solved", class_="verdict"), blocks.remarks(warnings, (), units))


def _drawing(case: Case, units: Units) -> Html:
    with canvas(10, 6.4) as figure:
        draw_member(figure, member_of(case), units)
        return tag("div", Html(as_svg(figure)), class_="drawing scrolls")


def _turnable_view(result: Result | None) -> Html:
    hint = (
        "Drag to turn, scroll to zoom, drag with the right button to move. At first the bottom"
        " end lies to the left, and x points up."
    )
    if result is not None and result.solution.fields is None:
        hint += " The solver gave no deformed shape."
    return joined(_CONTROLS, tag("div", id="shape"), tag("div", hint, class_="faint"))


def _rules(case: Case, result: Result | None, units: Units) -> Html:
    rules = summary.rules_for(case)
    if isinstance(rules, str):
        return tag("p", rules)
    tables = blocks.rule_tables(rules, result, units)
    return tag("div", tables, tag("h3", "Working"), blocks.working(rules, units), class_="scrolls")


def _properties(facts: dict[str, Any], units: Units) -> Html:
    """Plain values on the left, and groups of them on the right."""
    groups = {key: value for key, value in facts.items() if isinstance(value, dict)}
    plain = {key: value for key, value in facts.items() if key not in groups}
    tables = (table(summary.fact_rows(part, units), kind="facts") for part in (plain, groups))
    return tag("div", *tables, class_="beside")


def _inputs(case: Case, units: Units) -> Html:
    rows = table(inputs.input_rows(case, units), kind="inputs")
    text = tag("details", tag("summary", "As a case file (N, mm, MPa)"), tag("pre", dump(case)))
    return tag("div", rows, text, class_="scrolls")


def _footer(result: Result | None) -> Html:
    text = f"Written by femgen {__version__} on {datetime.now(UTC):%Y-%m-%d at %H:%M} UTC."
    if result is not None:
        steps = max(len(result.solution.path.load) - 1, 0)
        solver = f"{result.solver} {result.solver_version}".strip()
        text += f" Solver: {solver}; {steps} steps in {result.seconds:.1f} s."
    return tag(
        "footer", text, " femgen builds on the thesis of Chhoeng (2025), Polytechnique Montréal."
    )


def _scripts(data: dict[str, Any]) -> Html:
    from plotly.offline import get_plotlyjs

    # Inside a script, only "<" could end it early.
    as_text = Html(json.dumps(data, allow_nan=False).replace("<", "\\u003c"))
    return joined(
        tag("noscript", "The load path and the 3D view need JavaScript."),
        tag("script", as_text, type="application/json", id="charts"),
        tag("script", Html(get_plotlyjs())),
        tag("script", _asset("page.js")),
    )


def _asset(name: str) -> Html:
    return Html((files("femgen.report") / name).read_text(encoding="utf-8"))
