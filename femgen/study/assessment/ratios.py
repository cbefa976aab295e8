"""Each finished case of a study beside its rules."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

import pandas as pd

from femgen.case import Case
from femgen.case.members import Laced
from femgen.layout.lacing import LacedFace
from femgen.members import member_of
from femgen.rules import built_up, laced
from femgen.rules.applying import design

RESISTANCE, SHEAR = "rule/FE.", "FE/shear."
"""What the names of the ratios' columns begin with. Above 1, either ratio is unsafe."""


def ratios_of(case: Case, result: Mapping[str, Any], mode: str | None) -> dict[str, Any]:
    """One row. With `mode`, each rule's resistance in that mode stands in for its lowest."""
    member, capacity = member_of(case), float(result["capacity_kN"])
    slenderness = member.slenderness()
    row = {
        "name": result["name"],
        "capacity_kN": capacity,
        "governed_by": result["governed_by"],
        "isolate": case.isolate or "",
        "fy_MPa": member.section.squash_load / member.section.area,
        "slenderness": slenderness.get(case.isolate or "member", slenderness["member"]),
        "slenderness.chord": slenderness["chord"],
        "slenderness.local": slenderness["local"],
        "peak_load_kN": result["peak_load_kN"],
        "reduction_factor": capacity * 1e3 / member.section.squash_load,
    }
    pair = built_up.as_a_pair(case) or case
    if isinstance(pair.member, Laced):
        row |= {"arrangement": pair.member.arrangement, "pattern": pair.member.lacing.pattern}
    rules = design(case)
    row["ignored_inputs"] = rules.ignored_inputs
    for check in rules.of("resistance"):
        if predicted := check.parts_kN.get(mode) if mode else check.nominal_kN:
            row[RESISTANCE + check.key] = predicted / capacity
    # The forces are known at the highest load, which is the capacity only if a peak governs.
    if isinstance(pair.member, Laced) and not case.isolate and result["governed_by"] == "peak":
        row |= _shears(pair, member.layout.of(LacedFace)[0], result)
    return row


def ignored_input_warnings(ignored: "pd.Series[Any]", mode_is_bowed_for: bool) -> list[str]:
    """One for each input, from every case's `Design.ignored_inputs`."""
    counts = Counter(key for case in ignored for key in case)
    if mode_is_bowed_for:
        del counts["imperfections.direction"]
    warnings = []
    for key, count in counts.items():
        rules = dict.fromkeys(rule for case in ignored for rule in case.get(key, ()))
        warnings.append(
            f"{', '.join(rules)}: {key} is ignored in {count} of {len(ignored)} cases, so the"
            " ratios hold its effect as well as the rule's own error."
        )
    return warnings


def _shears(case: Case, layout: LacedFace, result: Mapping[str, Any]) -> dict[str, Any]:
    """The rules are given the shell model's capacity, so that only their V/N is judged.

    `proposal-bar` holds the force in the most loaded bar against the one that the rule implies.
    """
    if "x" not in str(result["bow_direction"]) or pd.isna(result["end_shear_x_kN"]):
        return {}
    capacity, shear = result["capacity_kN"], result["end_shear_x_kN"]
    row = {"slenderness.lacing": layout.bar_slenderness, "V/N": shear / capacity}
    for check in laced.shears_at(case, capacity * 1e3):
        row[SHEAR + check.key] = shear / check.nominal_kN
        if check.key == "proposal" and pd.notna(force := result["lacing_force_kN"]):
            row[f"{SHEAR}proposal-bar"] = abs(force) / check.parts_kN["bar force"]
    return row
