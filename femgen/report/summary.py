"""Results and descriptions in words, for the terminal, the report and notebooks alike."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

from femgen.case.schema import Mesh
from femgen.errors import FemgenError
from femgen.units import Units, split_key

if TYPE_CHECKING:
    from femgen.case import Case
    from femgen.results.buckling import Buckling
    from femgen.results.convergence import Convergence
    from femgen.results.result import Result
    from femgen.rules.applying import Design

Row = tuple[str, ...]


def verdict(result: "Result", units: Units) -> tuple[str, bool]:
    """The outcome in one line, and whether it is a capacity that can be used as it stands."""
    if result.peak_load_kN is None:
        return "No capacity found", False
    peak = units.show(result.peak_load_kN, "kN")
    if result.bifurcation_load_kN is not None:
        return (
            f"Peak {peak}, but unsafe above {units.show(result.bifurcation_load_kN, 'kN')}",
            False,
        )
    if result.case.isolate:
        return f"Peak {peak} with {result.case.isolate} buckling isolated", False
    return f"Capacity {peak}", True


def result_rows(result: "Result", units: Units) -> list[Row]:
    load, squash = result.highest_load_kN, result.squash_load_kN
    highest = (
        f"{units.show(load, 'kN')} ({load / squash:.1%} of the squash load,"
        f" {units.show(squash, 'kN')})"
    )
    rows: list[Row] = []
    if result.peak_load_kN is None:
        rows.append(("Capacity", "not found"))
        if result.status != "failed":
            rows.append(("Highest load", highest))
    else:
        rows.append(("Capacity" if verdict(result, units)[1] else "Peak", highest))
    if result.bifurcation_load_kN is not None:
        unsafe = units.show(result.bifurcation_load_kN, "kN")
        rows.append(("Unsafe above", f"{unsafe} (see the warning)"))
    if result.convergence is not None:
        rows += _convergence_rows(result.convergence, units)
    if result.failure:
        rows.append(("Failure", result.failure))
    if result.bow_direction:
        rows.append(("Initial bow", f"in {result.bow_direction}"))
    if (shear := result.end_shear_kN) is not None:
        rows.append(("End shear", f"{units.show(shear, 'kN')} ({shear / load:.2%} of the load)"))
    if (force := result.lacing_force_kN) is not None:
        sense = "tension" if force > 0 else "compression"
        rows.append(("Lacing", f"{units.show(abs(force), 'kN')} {sense} in the most loaded bar"))
    coarse = result.case.mesh.density.web_elements < Mesh().density.web_elements
    if coarse and result.peak_load_kN is not None and result.convergence is None:
        rows.append(("Mesh", "coarser than the default; refine it before you rely on the result"))
    return rows


def _convergence_rows(found: "Convergence", units: Units) -> list[Row]:
    meshes = zip(found.web_elements, found.peak_loads_kN, strict=True)
    each = [f"{'no peak' if peak is None else units.show(peak, 'kN')} at {n}" for n, peak in meshes]
    limit = "not found: a mesh gave no peak"
    if found.extrapolated_kN is not None and found.error_kN is not None:
        limit = f"{units.show(found.extrapolated_kN, 'kN')} +/- {units.show(found.error_kN, 'kN')}"
    return [("Meshes", f"{', '.join(each)} elements over the web"), ("Extrapolated", limit)]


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
    return [("" if i else "Rules, nominal", line) for i, line in enumerate(lines)]


def mode_rows(buckling: "Buckling", units: Units) -> list[Row]:
    pairs = zip(buckling.critical_loads_kN, buckling.modes, strict=True)
    return [(str(i), units.show(load, "kN"), mode) for i, (load, mode) in enumerate(pairs, 1)]


def rules_for(case: "Case") -> "Design | str":
    """The design rules, or why there are none: they must not stand in the way of a result."""
    from femgen.rules.applying import design

    try:
        rules = design(case)
    except (FemgenError, ArithmeticError, ValueError) as error:
        return f"The design rules could not be applied: {error}"
    return rules if rules.checks else "No design rule applies to this member."


def over_capacity(load_kN: float, result: "Result | None") -> str:
    """A rule's resistance over the FE capacity; empty where there is no sound one."""
    if result is None or result.peak_load_kN is None or result.bifurcation_load_kN is not None:
        return ""
    return f"{load_kN / result.peak_load_kN:.2f}"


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
