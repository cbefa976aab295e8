"""From a study folder to an assessment."""

import json
import math
import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import pandas as pd

from femgen import study
from femgen.errors import InputError
from femgen.study.assessment import reliability, statistics
from femgen.study.assessment.ratios import RESISTANCE, ignored_input_warnings, ratios_of

_MOST_GROUPS = 40
_PLANE_OF = {"in-plane": "x", "flexural-x": "x", "out-of-plane": "y", "flexural-y": "y"}


@dataclass(frozen=True)
class Assessment:
    ratios: pd.DataFrame
    """A row for each case: rule over FE resistance, and FE over rule shear."""
    statistics: pd.DataFrame
    """Of those ratios, for each rule and band of slenderness. Shares and `cov` are fractions."""
    reliability: pd.DataFrame
    """gamma_M and phi of each rule, from all results and from the best tail."""
    warnings: list[str]
    files: tuple[Path, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        """What `femgen assess --json` prints."""
        return {
            "cases": len(self.ratios),
            "governed_by": json.loads(self.ratios["governed_by"].value_counts().to_json()),
            "statistics": json.loads(self.statistics.to_json(orient="records")),
            "reliability": json.loads(self.reliability.to_json(orient="records")),
            "warnings": self.warnings,
            "files": [str(file) for file in self.files],
        }


def assess(
    folder: str | os.PathLike[str],
    *,
    out: str | os.PathLike[str] | None = None,
    mode: str | None = None,
    by: str | None = None,
    bands: Sequence[float] = (0.8, 1.6),
    overstrength: float | None = None,
    yield_cov: float | None = None,
) -> Assessment:
    """Hold every design rule against the capacities in a study folder.

    `mode` takes each rule's resistance in one mode, such as `in-plane`, in place of its lowest.
    `by` names a column of the results to group by, and `bands` are the limits between bands of
    slenderness. `overstrength` and `yield_cov` describe the steel for EN 1990. With `out`, the
    tables and plots are written there.
    """
    _require_sound(bands, overstrength, yield_cov)
    results = study.results(folder)
    usable, warnings = _usable(results, folder)
    if mode in _PLANE_OF:
        usable, astray = _bowed_for(mode, usable)
        warnings += astray
    cases = study.cases(folder)
    rows = usable.to_dict("records")
    ratios = pd.DataFrame(ratios_of(cases[row["id"]], row, mode) for row in rows)
    if not any(column.startswith(RESISTANCE) for column in ratios):
        if mode is None:
            raise InputError(f"No rule applies to a case of {folder}; `femgen design` says why.")
        raise InputError(
            f"mode: no rule has a mode {mode!r}. `femgen design` shows each rule's modes; those of"
            " a laced member are in-plane and out-of-plane."
        )
    warnings += ignored_input_warnings(ratios.pop("ignored_inputs"), mode in _PLANE_OF)
    if by is not None:
        ratios[by] = _grouping(by, ratios, usable)
    grade = reliability.YieldScatter.of_grade(ratios["fy_MPa"].max())
    steel = reliability.YieldScatter(overstrength or grade.overstrength, yield_cov or grade.cov)
    if overstrength is None and not ratios["fy_MPa"].between(200, 400).all():
        warnings.append(
            "The default overstrength is that of steel of 230 or 350 MPa. Give this steel's own."
        )
    found = list(statistics.samples(ratios, by))
    if any(s.quantity == "resistance" and len(s.rows) < reliability.FEWEST for s in found):
        warnings.append(f"Fewer than {reliability.FEWEST} results get no reliability analysis.")
    tables = statistics.statistics(found, bands), statistics.safety_factors(found, steel)
    assessment = Assessment(ratios, *tables, warnings)
    return assessment if out is None else _written(assessment, found, steel, Path(out))


def _require_sound(bands: Sequence[float], overstrength: float | None, cov: float | None) -> None:
    if list(bands) != sorted(set(bands)) or not all(0 < limit < math.inf for limit in bands):
        raise InputError("bands: give ascending slendernesses above 0, such as 0.8 and 1.6.")
    if overstrength is not None and not 0.5 <= overstrength <= 2:
        raise InputError("overstrength: give the mean over the nominal yield stress, such as 1.25.")
    if cov is not None and not 0 < cov <= 0.5:
        raise InputError("yield_cov: give a fraction above 0, such as 0.055 for 5.5 %.")


def _usable(results: pd.DataFrame, folder: object) -> tuple[pd.DataFrame, list[str]]:
    """The rows that hold a capacity, and what has to be said of them and of the others."""
    if "capacity_kN" not in results or (lacking := results["capacity_kN"].isna()).all():
        raise InputError(
            f"{folder}: no case has a capacity. The study needs `run` among its analyses;"
            " `femgen status` shows how far it is."
        )
    usable = results[~lacking]
    warnings = [
        f"Left out: {count} of {len(results)} cases, with status {status}."
        for status, count in results["status"][lacking].value_counts().items()
    ]
    if count := (usable["governed_by"] == "bifurcation").sum():
        warnings.append(
            f"{count} capacities are the load of a bifurcation whose branch was not followed."
            " To see them apart, group by governed_by."
        )
    if count := (doubted := usable["caution"].notna()).sum():
        warnings.append(
            f"{count} capacities come from femgen 0.1 and can be too high, which flatters the"
            " rules. `femgen study` with --refresh solves them again."
        )
    if count := (usable["outdated"].eq(True) & ~doubted).sum():
        warnings.append(f"{count} capacities come from another version of femgen or its solver.")
    return usable, warnings


def _bowed_for(mode: str, results: pd.DataFrame) -> tuple[pd.DataFrame, list[str]]:
    """A column that can fail in the other plane says nothing of a rule for this one."""
    plane = _PLANE_OF[mode]
    astray = results["bow_direction"].notna() & (results["bow_direction"] != plane)
    cure = f"Set imperfections.direction: {plane} in the study, or leave out the mode."
    if astray.all():
        raise InputError(f"mode: {mode} needs columns bowed in {plane} alone, and none is. {cure}")
    left_out = f"Left out: {astray.sum()} capacities with a bow that is not {mode}. {cure}"
    return results[~astray], [left_out] if astray.any() else []


def _grouping(by: str, ratios: pd.DataFrame, results: pd.DataFrame) -> Any:
    if by not in ratios and by not in results:
        varied = results.columns[: results.columns.get_loc("status")]
        raise InputError(f"by: the results have no column {by}. Try {', '.join(varied)}.")
    values = (results if by in results else ratios)[by]
    if values.nunique() > _MOST_GROUPS:
        raise InputError(f"by: {by} has {values.nunique()} values; the most is {_MOST_GROUPS}.")
    return values.to_numpy()


def _written(
    assessment: Assessment,
    found: list[statistics.Sample],
    steel: reliability.YieldScatter,
    out: Path,
) -> Assessment:
    from femgen.study.assessment import plots

    files = []
    try:
        out.mkdir(parents=True, exist_ok=True)
        for name in ("ratios", "statistics", "reliability"):
            files.append(out / f"{name}.csv")
            getattr(assessment, name).to_csv(files[-1], index=False, float_format="%.5g")
        # An earlier assessment's plot must not stand beside tables that no longer back it.
        for name in plots.NAMES:
            (out / f"{name}.png").unlink(missing_ok=True)
        for name, figure in plots.figures(assessment.ratios, found, steel):
            files.append(out / f"{name}.png")
            figure.savefig(files[-1], dpi=90)
    except OSError as error:
        raise InputError(f"out: {out} cannot be written ({error.strerror}).") from error
    return replace(assessment, files=tuple(files))
