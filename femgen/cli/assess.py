"""`femgen assess`."""

from collections.abc import Sequence
from itertools import groupby
from pathlib import Path
from typing import Annotated, Any

import typer

from femgen.cli import shared
from femgen.cli.shared import option

_HEADINGS = {"resistance": "Rule / FE resistance", "shear": "FE / rule shear"}
_STATISTICS = {
    "rule": "",
    "slenderness": "",
    "n": "",
    "mean": ".3f",
    "cov": ".1%",
    "min": ".2f",
    "max": ".2f",
    **dict.fromkeys(("below_0.90", "unsafe", "above_1.05", "above_1.10"), ".0%"),
}
_EN_1990 = {
    **{"rule": "", "n": "", "overstrength": "g", "V_mat": "g", "b": ".3f", "V_delta": ".3f"},
    **{"gamma_M": ".2f", "gamma_M_tail": ".2f", "gamma_M_tail_n": ""},
}
_LRFD = {
    **{"rule": "", "n": "", "P_m": ".3f", "V_P": ".3f", "beta": ".2f"},
    **{"phi": ".2f", "phi_tail": ".2f", "phi_tail_n": ""},
}


def assess(
    folder: Annotated[Path, typer.Argument(metavar="STUDY_DIR", help="A study's folder.")],
    out: shared.OutFolder = None,
    mode: Annotated[
        str | None, option("NAME", "One mode of each rule (in-plane), not its lowest.")
    ] = None,
    by: Annotated[str | None, option("COLUMN", "Group by a column of the results.")] = None,
    band: Annotated[
        list[float] | None,
        typer.Option(help="A limit between bands of slenderness; repeatable. [default: 0.8, 1.6]"),
    ] = None,
    overstrength: Annotated[
        float | None, typer.Option(help="Mean over nominal yield stress, for EN 1990.")
    ] = None,
    yield_cov: Annotated[
        float | None, typer.Option(help="The yield stress's scatter, for EN 1990.")
    ] = None,
    as_json: shared.AsJson = False,
) -> None:
    """Each design rule against a study's capacities; files go to STUDY_DIR/assessment."""
    from femgen.study import assessment

    found = assessment.assess(
        folder,
        out=out or folder / "assessment",
        mode=mode,
        by=by,
        bands=band or (0.8, 1.6),
        overstrength=overstrength,
        yield_cov=yield_cov,
    ).to_dict()
    if as_json:
        shared.print_json(found)
        return
    print(f"{found['cases']} capacities, {shared.governed(found['governed_by'])}\n")
    for quantity, heading in _HEADINGS.items():
        rows = [row for row in found["statistics"] if row["quantity"] == quantity]
        _print_tables(f"{heading} (unsafe above 1)", rows, _STATISTICS)
    _print_tables("Partial factor by EN 1990 Annex D", found["reliability"], _EN_1990)
    _print_tables("Resistance factor by LRFD", found["reliability"], _LRFD)
    print(f"Tables and plots are in {out or folder / 'assessment'}")
    shared.print_remarks(found["warnings"])


def _print_tables(heading: str, rows: Sequence[dict[str, Any]], formats: dict[str, str]) -> None:
    for group, own in groupby(rows, lambda row: row["group"]):
        print(f"{heading}, {group}" if group else heading)
        cells = [
            ["-" if row[key] is None else format(row[key], form) for key, form in formats.items()]
            for row in own
        ]
        shared.print_rows([list(formats), *cells])
        print()
