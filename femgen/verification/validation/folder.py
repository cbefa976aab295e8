"""The folder of a validation: tables, plot, the specimens' files and a journal of every run."""

import csv
import json
import os
import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path
from typing import Any

from femgen.errors import InputError
from femgen.verification.validation.comparison import Alternative, Prediction, Validation
from femgen.verification.validation.plot import plot_validation
from femgen.verification.validation.specimens import DATA, Specimen
from femgen.version import __version__


class ValidationFolder:
    """The tables are those of the last call. The journal only grows, so no run is ever lost."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self.path = Path(path)
        self.journal = self.path / "validation-runs.jsonl"
        with self._writing():
            if not self.journal.exists() and self.path.exists() and any(self.path.iterdir()):
                raise InputError(
                    f"--out: {self.path} holds files that are not from `femgen validate`."
                    " Choose a new or an empty folder."
                )
            self.path.mkdir(parents=True, exist_ok=True)
            self.journal.open("a").close()

    def keep(self, validation: Validation, specimens: Sequence[Specimen]) -> None:
        with self._writing():
            record = json.dumps(validation.to_dict(), indent=2, default=str)
            (self.path / "validation.json").write_text(record + "\n", encoding="utf-8")
            self._write_table("results.csv", validation.specimens, validation, validation.mesh)
            self._write_table(
                "alternatives.csv", validation.alternatives, validation, validation.bounds_mesh
            )
            plot_validation(validation, self.path / "validation.png")
            self._copy_cases(specimens)

    def _write_table(
        self, name: str, rows: Sequence[Prediction | Alternative], validation: Validation, mesh: str
    ) -> None:
        """Each row says how it was made, so that tables can be stacked."""
        table = self.path / name
        if not rows:
            table.unlink(missing_ok=True)
            return
        made = {
            "imperfections": validation.imperfections,
            "mesh": mesh,
            "bounds_mesh": validation.bounds_mesh,
            "overrides": [f"{key}={value}" for key, value in validation.overrides.items()],
            "solver": validation.solver,
            "solver_version": validation.solver_version,
            "femgen_version": __version__,
        }
        records = [asdict(row) | made for row in rows]
        with table.open("w", encoding="utf-8", newline="") as file:
            writer = csv.writer(file, lineterminator="\n")
            writer.writerow(records[0])
            writer.writerows(map(_cell, record.values()) for record in records)

    def _copy_cases(self, specimens: Sequence[Specimen]) -> None:
        """For those who installed a wheel. A copy that is there may have been edited: it stays."""
        cases = self.path / "cases"
        cases.mkdir(exist_ok=True)
        for specimen in specimens:
            for name in (specimen.case, f"{specimen.series.name}.toml"):
                if not (cases / name).exists():
                    shutil.copyfile(DATA / name, cases / name)

    @contextmanager
    def _writing(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise InputError(
                f"--out: {error.filename or self.path} cannot be written ({error.strerror}). Close"
                " it if it is open and run again with --resume, or choose another folder."
            ) from error


def _cell(value: Any) -> Any:
    if isinstance(value, list):
        return " | ".join(value)
    return f"{value:.6g}" if isinstance(value, float) else value
