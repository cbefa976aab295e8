"""`femgen sections`."""

from typing import TYPE_CHECKING, Annotated, Any

import typer

from femgen.cli import shared
from femgen.units import Units

if TYPE_CHECKING:
    from femgen.catalogue import Profile

_UNITS = {
    **dict.fromkeys(("h", "b", "tw", "tf", "r"), "mm"),
    **{"mass": "kg/m", "area": "mm2", "Ix": "mm4", "Iy": "mm4", "centroid": "mm"},
    **{"slope": "", "r_root": "mm", "r_toe": "mm", "tf_mean": "mm"},
}


def sections(
    names: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[NAME]...", help="Kinds (angles), families (HEB), sizes (C380) or sections."
        ),
    ] = None,
    units: shared.UnitSystem = shared.SI,
    as_json: shared.AsJson = False,
) -> None:
    """List the rolled sections that a case may name."""
    from femgen import catalogue

    groups = map(catalogue.select, names) if names else map(catalogue.profiles, catalogue.FAMILIES)
    found = list(dict.fromkeys(profile for group in groups for profile in group))
    if as_json:
        shared.print_json([_as_json(profile) for profile in found])
        return
    for name in dict.fromkeys(profile.family for profile in found):
        family = catalogue.FAMILIES[name]
        print(f"{name}: {family.title}. Source: {family.source}.")
        _print_table([profile for profile in found if profile.family == name], units)
        if family.kind == "angle":
            print("The first leg, b, lies along x.")
        print()


def _as_json(profile: "Profile") -> dict[str, Any]:
    shape = profile.shape
    sizes = {key: getattr(profile, key) for key in _UNITS}
    sizes |= {"r_root": shape.r, "tf_mean": shape.tf}
    return {
        **{key: getattr(profile, key) for key in ("family", "name", "alias", "kind")},
        **{f"{key}_{_UNITS[key]}".replace("/", "_").rstrip("_"): own for key, own in sizes.items()},
    }


def _print_table(found: list["Profile"], units: Units) -> None:
    """Without the columns that say nothing of this family."""
    shown = {key: unit for key, unit in _UNITS.items() if any(getattr(p, key) for p in found)}

    def cell(value: float | None, unit: str) -> str:
        return "-" if value is None else f"{units.convert(value, unit):.4g}"

    head = [["name", "or", *shown], ["", "", *map(units.label, shown.values())]]
    rows = [
        [p.name, p.alias, *(cell(getattr(p, key), unit) for key, unit in shown.items())]
        for p in found
    ]
    shared.print_rows(head + rows)
