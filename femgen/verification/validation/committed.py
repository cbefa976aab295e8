"""The results that ship with femgen, and the bias of the quick mesh that follows from them."""

import csv
import statistics
from collections.abc import Sequence
from typing import TypeVar

from pydantic import TypeAdapter

from femgen.verification.validation.comparison import Alternative, Prediction
from femgen.verification.validation.specimens import DATA, Specimen

RESULTS = DATA / "results"

Row = TypeVar("Row", Prediction, Alternative)


def read_committed(name: str, kind: type[Row]) -> list[Row]:
    with (RESULTS / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        records = [
            {key: cell or None for key, cell in record.items()}
            | {"warnings": record["warnings"].split(" | ") if record["warnings"] else []}
            for record in csv.DictReader(file)
        ]
    return list(map(TypeAdapter(kind).validate_python, records))


def quick_bias(specimens: Sequence[Specimen]) -> dict[str, dict[str, float]]:
    """By how much the quick mesh's loads exceed the default mesh's, by series and over all."""
    default, quick = (_peak_loads(mesh) for mesh in ("default", "quick"))
    shares: dict[str, list[float]] = {}
    for specimen in specimens:
        if specimen.name in default and specimen.name in quick:
            for group in ("all", specimen.series.name):
                shares.setdefault(group, []).append(
                    quick[specimen.name] / default[specimen.name] - 1
                )
    return {
        group: {"mean": statistics.fmean(own), "min": min(own), "max": max(own)}
        for group, own in shares.items()
    }


def _peak_loads(name: str) -> dict[str, float]:
    if not (RESULTS / f"{name}.csv").exists():  # While the tables are being made.
        return {}
    return {
        row.name: row.peak_load_kN for row in read_committed(name, Prediction) if row.peak_load_kN
    }
