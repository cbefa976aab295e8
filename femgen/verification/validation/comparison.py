"""Computed loads beside test loads, and the statistics of their ratios."""

import statistics
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from femgen.version import __version__

FORMAT_VERSION = 1


@dataclass(frozen=True)
class Prediction:
    """One specimen. A ratio is FE over test, and None where no peak was found."""

    name: str
    group: str
    """The series."""
    tier: str
    reloading: bool
    test_kN: float
    thesis_kN: float
    """The test load times the thesis's ratio, which it prints to two decimals."""
    thesis_ratio: float
    peak_load_kN: float | None
    ratio: float | None
    lower_kN: float | None
    upper_kN: float | None
    """The loads for the two extremes of what the sources leave open."""
    within_bounds: bool | None
    status: str
    bifurcation_load_kN: float | None
    failure: str | None
    elements: int | None
    cpu_seconds: float | None
    warnings: list[str]


@dataclass(frozen=True)
class Alternative:
    """One specimen under another reading of its sources."""

    name: str
    reading: str
    peak_load_kN: float | None
    ratio: float | None
    change: float | None
    """Against the case file on the same mesh: 0.02 is 2 % higher."""
    warnings: list[str]


@dataclass(frozen=True)
class Validation:
    """What `femgen.validate` found."""

    specimens: list[Prediction]
    alternatives: list[Alternative]
    imperfections: str
    mesh: str
    bounds_mesh: str
    """Of the bounds and the alternatives."""
    mesh_bias: dict[str, dict[str, float]]
    """Of the quick mesh, where that was used: the mean, least and greatest share by which the
    committed loads of these specimens exceed those of the default mesh, by series and over all."""
    overrides: dict[str, Any]
    solver: str
    solver_version: str
    complete: bool
    """Whether every analysis, those of bounds and alternatives included, reached its peak."""
    analyses: int
    """How many distinct cases that is."""
    cpu_seconds: float
    """Of all of them, those kept by `resume` included."""
    folder: Path | None = None

    @property
    def statistics(self) -> dict[str, Any]:
        """Of the ratios: `all`, and by name under `series` and `tiers`."""
        return summarise(self.specimens)

    def to_dict(self) -> dict[str, Any]:
        """What `femgen validate --json` prints."""
        versions = {"format_version": FORMAT_VERSION, "femgen_version": __version__}
        folder = self.folder and str(self.folder)
        return versions | asdict(self) | {"statistics": self.statistics, "folder": folder}


def summarise(rows: Sequence[Prediction]) -> dict[str, Any]:
    def by(key: str) -> dict[str, Any]:
        names = dict.fromkeys(getattr(row, key) for row in rows)
        return {name: _scatter([r for r in rows if getattr(r, key) == name]) for name in names}

    return {"all": _scatter(rows), "series": by("group"), "tiers": by("tier")}


def _scatter(rows: Sequence[Prediction]) -> dict[str, Any]:
    """Ours and the thesis's, over the same specimens: those that reached a peak here."""
    solved = [row for row in rows if row.ratio is not None]
    return _moments(row.ratio for row in solved) | {
        "without_peak": len(rows) - len(solved),
        "thesis": _moments(row.thesis_ratio for row in solved),
    }


def _moments(ratios: Iterable[float | None]) -> dict[str, Any]:
    values = [ratio for ratio in ratios if ratio is not None]
    mean = statistics.fmean(values) if values else None
    return {
        "count": len(values),
        "mean": mean,
        "cov": statistics.stdev(values) / mean if mean and len(values) > 1 else None,
        "min": min(values, default=None),
        "max": max(values, default=None),
    }
