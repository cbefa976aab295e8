"""Results and descriptions in words, for the terminal, the report and notebooks alike."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

from femgen.case.schema import Mesh
from femgen.errors import FemgenError
from femgen.report import senses
from femgen.results.forces import open_planes
from femgen.units import Units, split_key

if TYPE_CHECKING:
    from femgen.case import Case
    from femgen.results.buckling import Buckling
    from femgen.results.convergence import Convergence
    from femgen.results.result import Result
    from femgen.rules.applying import Design

Row = tuple[str, ...]


def limit_name(limit: str, case: "Case") -> str:
    """A key of `limits_kN` in words."""
    names = {
        "peak": "the peak of the load path",
        "strain": f"the strain limit of {100 * case.analysis.strain_limit:g}%",
        "bifurcation": "a bifurcation",
    }
    return names.get(limit, f"the {limit}")


def verdict(result: "Result", units: Units) -> tuple[str, bool]:
    """The outcome in one line, and whether it is a capacity that can be used as it stands."""
    if result.capacity_kN is None or result.governed_by is None:
        return "No capacity found", False
    load = units.show(result.capacity_kN, "kN")
    governed = f"governed by {limit_name(result.governed_by, result.case)}"
    if result.case.isolate:
        return f"Limit load {load} with {result.case.isolate} buckling isolated, {governed}", False
    return f"Capacity {load}, {governed}", True


def state(result: "Result", units: Units) -> str:
    """When the fields and the forces hold, which is at the capacity only if a peak governs."""
    if result.governed_by == "peak":
        return "at the peak"
    highest = f"at the highest load, {units.show(result.highest_load_kN, 'kN')}"
    beyond = result.capacity_kN is not None and result.capacity_kN < result.highest_load_kN
    return highest + " (beyond the capacity)" * beyond


def result_rows(result: "Result", units: Units) -> list[Row]:
    rows = [*_capacity_rows(result, units), *_mesh_rows(result, units), *_sense_rows(result)]
    if states := [*_failure_rows(result), *_force_rows(result, units)]:
        if result.governed_by != "peak":
            rows.append(("State", f"the failure and the forces are {state(result, units)}"))
        rows += states
    return rows


def shear_planes(result: "Result") -> list[str]:
    """Those of the shear envelope."""
    return ["xy"[plane] for plane in open_planes(result.model) or [0]]


def shear_caveat(result: "Result") -> str:
    """Empty if the envelope holds a bow in each of its planes, which loads the connectors."""
    asked = result.case.imperfections
    tried = asked.direction == "auto" and asked.member.value and result.trials > 1
    lacking = [plane for plane in shear_planes(result) if plane not in (result.bow_direction or "")]
    if tried or not lacking:
        return ""
    return f"no bow in {' or '.join(lacking)} was tried, so the connectors may have to carry more"


def _capacity_rows(result: "Result", units: Units) -> list[Row]:
    def of_squash(load: float) -> str:
        squash = result.squash_load_kN
        return (
            f"{units.show(load, 'kN')} ({load / squash:.1%} of the squash load,"
            f" {units.show(squash, 'kN')})"
        )

    rows: list[Row] = []
    if result.capacity_kN is None or result.governed_by is None:
        rows.append(("Capacity", "not found"))
        if result.status != "failed":
            rows.append(("Highest load", of_squash(result.highest_load_kN)))
    else:
        name = "Limit load" if result.case.isolate else "Capacity"
        rows.append((name, of_squash(result.capacity_kN)))
        rows.append(("Governed by", limit_name(result.governed_by, result.case)))
    others = [
        f"{limit_name(limit, result.case)} at {units.show(load, 'kN')}"
        for limit, load in sorted(result.limits_kN.items(), key=lambda pair: pair[1])
        if limit != result.governed_by
    ]
    rows += _titled("Other limits", others)
    if result.first_peak_kN is not None:
        first = units.show(result.first_peak_kN, "kN")
        rows.append(("First peak", f"{first}, after which the load dips and recovers"))
    if result.first_yield_kN is not None:
        rows.append(("First yield", units.show(result.first_yield_kN, "kN")))
    return rows


def _mesh_rows(result: "Result", units: Units) -> list[Row]:
    if result.convergence is not None:
        return _convergence_rows(result.convergence, units)
    if result.mesh_error_kN is not None:
        return [("Mesh error", f"about +/- {units.show(result.mesh_error_kN, 'kN')}")]
    coarse = result.case.mesh.density.web_elements < Mesh().density.web_elements
    if coarse and result.capacity_kN is not None:
        return [("Mesh", "coarser than the default; refine it before you rely on the result")]
    return []


def _convergence_rows(found: "Convergence", units: Units) -> list[Row]:
    meshes = zip(found.web_elements, found.peak_loads_kN, strict=True)
    each = [f"{'none' if load is None else units.show(load, 'kN')} at {n}" for n, load in meshes]
    limit = "not found: a mesh gave no capacity"
    if found.extrapolated_kN is not None and found.error_kN is not None:
        limit = f"{units.show(found.extrapolated_kN, 'kN')} +/- {units.show(found.error_kN, 'kN')}"
    return [("Meshes", f"{', '.join(each)} elements over the web"), ("Extrapolated", limit)]


def _sense_rows(result: "Result") -> list[Row]:
    rows: list[Row] = [("Initial bow", senses.bow(result))] if result.bow_direction else []
    rows += _titled("Initial waves", senses.waves(result))
    if result.trials > 1 and not result.interrupted:
        rows.append(("Trials", f"{result.trials}, of which these imperfections were the weakest"))
    return rows


def _failure_rows(result: "Result") -> list[Row]:
    return [("Failure", result.failure)] if result.failure else []


def _force_rows(result: "Result", units: Units) -> list[Row]:
    rows: list[Row] = []
    if (shear := result.shear_envelope_kN) is not None and len(result.model.chords) > 1:
        where = shear_caveat(result) or "the largest along the member, over every bow tried"
        planes = " or ".join(shear_planes(result))
        rows.append(("Shear envelope", f"{units.show(shear, 'kN')} in {planes}: {where}"))
    if (shear := result.end_shear_kN) is not None:
        share = f"{shear / result.highest_load_kN:.2%} of the load"
        rows.append(("End shear", f"{units.show(shear, 'kN')} with this bow ({share})"))
    if (force := result.lacing_force_kN) is not None:
        sense = "tension" if force > 0 else "compression"
        rows.append(("Lacing", f"{units.show(abs(force), 'kN')} {sense} in the most loaded bar"))
    if (force := result.rivet_shear_kN) is not None:
        most = f"{units.show(force, 'kN')} on the most loaded one, over every bow tried"
        rows.append(("Rivets", f"{most}; they are not checked"))
    return rows


def _titled(title: str, lines: list[str]) -> list[Row]:
    return [("" if i else title, line) for i, line in enumerate(lines)]


def rule_rows(result: "Result", units: Units) -> list[Row]:
    """Each design rule's nominal resistance, beside the capacity."""
    rules = rules_for(result.case)
    if isinstance(rules, str) or not rules.resistance_kN:
        return []
    width = max(map(len, rules.resistance_kN))
    # The member's own warnings are the result's too; the other remarks concern every rule.
    doubted = any(remark not in result.warnings for remark in rules.remarks)
    lines = []
    for check in rules.of("resistance"):
        ratio = over_capacity(check.nominal_kN, result)
        line = f"{check.key:{width}}  {units.show(check.nominal_kN, 'kN'):>11}"
        line += f"  {ratio} x FE" if ratio else ""
        lines.append(line + (" *" if doubted or check.warnings else ""))
    if any(line.endswith("*") for line in lines):
        lines.append("* with warnings: see the report, or `femgen design`")
    return _titled("Rules, nominal", lines)


def mode_rows(buckling: "Buckling", units: Units) -> list[Row]:
    pairs = zip(buckling.critical_loads_kN, buckling.modes, strict=True)
    return [(str(i), units.show(load, "kN"), mode) for i, (load, mode) in enumerate(pairs, 1)]


def rules_for(case: "Case") -> "Design | str":
    """The design rules, or why there are none: they must not stand in the way of a result."""
    from femgen.rules.applying import design, has_rules

    if not has_rules(case):
        return "No design rule applies to this member."
    try:
        rules = design(case)
    except (FemgenError, ArithmeticError, ValueError) as error:
        return f"The design rules could not be applied: {error}"
    if rules.checks:
        return rules
    reasons = (own[0].upper() + own[1:] for own in dict.fromkeys(rules.not_applied.values()))
    return " ".join(["No design rule applies to this member.", *reasons])


def over_capacity(load_kN: float, result: "Result | None") -> str:
    """A rule's resistance over the FE capacity; empty where there is none."""
    if result is None or not result.capacity_kN:
        return ""
    return f"{load_kN / result.capacity_kN:.2f}"


def fact_rows(
    facts: Mapping[str, Any], units: Units, indent: str = "", unit: str = ""
) -> Iterator[Row]:
    """Nested JSON as indented rows. A key names the unit of all that it holds."""
    for key, value in facts.items():
        words, own_unit = split_key(key)
        if isinstance(value, Mapping):
            yield indent + words, ""
            yield from fact_rows(value, units, indent + "  ", own_unit or unit)
        elif value is not None:
            yield indent + words, _fact(value, own_unit or unit, units)


def _fact(value: Any, unit: str, units: Units) -> str:
    if isinstance(value, list | tuple):
        return ", ".join(_fact(item, unit, units) for item in value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float) or (unit and isinstance(value, int)):
        return units.show(value, unit, 4 if unit else 3)
    return str(value)
