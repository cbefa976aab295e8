"""The JSON of a result that an earlier release stored, with today's headline."""

from typing import Any


def with_capacity(values: dict[str, Any]) -> dict[str, Any]:
    """Release 0.1 knew two limits, and left it to the reader to take the lesser."""
    if "capacity_kN" in values:
        return values
    loads = {limit: values.get(f"{limit}_load_kN") for limit in ("peak", "bifurcation")}
    limits = {limit: load for limit, load in loads.items() if load is not None}
    return values | {
        "capacity_kN": min(limits.values(), default=None),
        "governed_by": min(limits, key=limits.__getitem__, default=None),
        "limits_kN": limits,
    }
