"""The run folder. A run works in a scratch folder inside it, and moves in when it has ended."""

import json
import os
import shutil
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, Self

from femgen.case import Case, dump
from femgen.errors import FemgenError, InputError
from femgen.report import extras
from femgen.report.curve import write_curve
from femgen.report.summary import verdict
from femgen.results.buckling import Buckling
from femgen.results.result import Result
from femgen.results.stored import with_capacity
from femgen.units import Units
from femgen.version import __version__

FORMAT_VERSION = 1

# Each list starts with its record, which says what the other files are.
_RUN = ("result.json", "case.yaml", "curve.csv", *extras.OF_RUN, "solver")
_BUCKLING = ("buckling.json", "buckling-case.yaml", *extras.OF_BUCKLING, "buckling-solver")
_LAST_PEAK, _FAILED = "last-peak", "failed-run"
_SCRATCH, _LOCK = ".femgen-running-", ".femgen-lock"
_CLUTTER = (".DS_Store", "Thumbs.db", "desktop.ini")
# Moving in takes milliseconds, so a lock that stays this many seconds is a killed run's.
_LOCK_PATIENCE = 10.0


class RunFolder:
    """With no path, only a temporary folder for the solver's files."""

    def __init__(self, path: str | os.PathLike[str] | None, *, buckling: bool = False) -> None:
        self.path = None if path is None else Path(path)
        self._names = _BUCKLING if buckling else _RUN
        self._keep_scratch = False

    def __enter__(self) -> Self:
        try:
            if self.path is not None:
                _require_ours(self.path, self._names)
                self.path.mkdir(parents=True, exist_ok=True)
            self._scratch = Path(tempfile.mkdtemp(prefix=_SCRATCH, dir=self.path)).resolve()
        except OSError as error:
            raise InputError(
                f"--out: {self.path} cannot be written ({error.strerror}). Choose another folder."
            ) from error
        self.solver_files = self._scratch / self._names[-1]
        self.solver_files.mkdir()
        return self

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        if error is not None and self.path is not None and _holds_files(self.solver_files):
            try:
                self._keep_failure(self.path, error)
            except OSError:
                self._keep_scratch = True
        if not self._keep_scratch:
            shutil.rmtree(self._scratch, ignore_errors=True)

    def keep_run(self, result: Result, plots: bool, units: Units = Units.SI) -> Result:
        """Write the files. The result comes back with a warning for each plot that failed."""
        if self.path is None:
            return result
        result = replace(
            result, warnings=self._relocated(result.warnings), notes=self._relocated(result.notes)
        )
        with self._moving_in(self.path, result):
            write_curve(result.solution.path, self._scratch / "curve.csv")
            if plots:
                self._try_extras(extras.OF_RUN, result, units)
        return result

    def keep_buckling(self, buckling: Buckling) -> None:
        if self.path is None:
            return
        with self._moving_in(self.path, buckling):
            if buckling.shapes is not None:
                self._try_extras(extras.OF_BUCKLING, buckling, Units.SI)

    def _try_extras(
        self, writers: dict[str, Callable[..., None]], found: Result | Buckling, units: Units
    ) -> None:
        for name, write in writers.items():
            file = self._scratch / name
            try:
                write(found, file, units)
            except BaseException as error:
                file.unlink(missing_ok=True)
                if not isinstance(error, Exception):
                    raise
                # Hours of solving must not be lost to a picture, whatever went wrong in it.
                found.warnings.append(f"{name} was not written ({type(error).__name__}: {error}).")

    @contextmanager
    def _moving_in(self, path: Path, found: Result | Buckling) -> Iterator[None]:
        """Record what was found, and move in whatever the block wrote, even after Ctrl-C."""
        try:
            try:
                yield
            except KeyboardInterrupt:
                self._move_in(path, found)
                raise
            self._move_in(path, found)
        except OSError as error:
            self._keep_scratch = True
            outcome = verdict(found, Units.SI)[0] if isinstance(found, Result) else "Solved"
            raise FemgenError(
                f"{outcome}, but {path} could not be written ({error.strerror})."
                f" What could be saved is in {self._scratch}."
            ) from error

    def _move_in(self, path: Path, found: Result | Buckling) -> None:
        record, case_file = self._names[:2]
        _write_case(self._scratch / case_file, found.case)
        _write_record(
            self._scratch / record, {"solver_version": found.solver_version} | found.to_dict()
        )
        with _locked(path):
            if isinstance(found, Result) and found.capacity_kN is not None:
                self._discard(path / _LAST_PEAK)
            elif isinstance(found, Result) and _has_capacity(_record(path / record)):
                self._set_aside(path)
            self._discard(path / _FAILED)
            self._mark_incomplete(path)
            for name in self._names[1:]:
                self._discard(path / name)
                if (new := self._scratch / name).is_file() or _holds_files(new):
                    new.replace(path / name)
            (self._scratch / record).replace(path / record)

    def _set_aside(self, path: Path) -> None:
        """Keep the run that found a capacity, which one without is about to replace."""
        aside = path / _LAST_PEAK
        self._discard(aside)
        aside.mkdir()
        shutil.copy2(path / _RUN[0], aside)
        self._mark_incomplete(path)
        for name in _RUN[1:]:
            if (path / name).exists():
                (path / name).replace(aside / name)

    def _mark_incomplete(self, path: Path) -> None:
        """While files are swapped, no capacity may stand beside those of another run."""
        warning = "femgen was stopped while it wrote this folder. Run the case again."
        file = self._scratch / "incomplete.json"
        nothing = dict.fromkeys(("capacity_kN", "governed_by", "peak_load_kN"))
        _write_record(file, {"status": "failed", **nothing, "warnings": [warning]})
        file.replace(path / self._names[0])

    def _keep_failure(self, path: Path, error: BaseException) -> None:
        """The solver's files are the only evidence of why it failed."""
        if self._keep_scratch:
            return
        kept = path / _FAILED
        with _locked(path):
            self._discard(kept)
            self.solver_files.replace(kept)
        if isinstance(error, FemgenError):
            text = str(error).replace(str(self.solver_files), str(kept))
            error.args = (f"{text}\nThe solver's files are in {kept}.",)

    def _discard(self, old: Path) -> None:
        """Into the scratch folder: renaming is quick, whatever the size of a solver's files."""
        if os.path.lexists(old):
            old.replace(Path(tempfile.mkdtemp(dir=self._scratch)) / old.name)

    def _relocated(self, messages: list[str]) -> list[str]:
        return [message.replace(str(self._scratch), str(self.path)) for message in messages]


def _require_ours(path: Path, names: tuple[str, ...]) -> None:
    """Refuse a folder in which writing these names could destroy what femgen did not write."""
    if not path.exists():
        return
    entries = {entry.name for entry in path.iterdir()}
    entries -= {name for name in entries if name.startswith((_SCRATCH, _LOCK, *_CLUTTER))}
    recorded = [own for own in (_RUN, _BUCKLING) if "femgen_version" in _record(path / own[0])]
    foreign = entries & set(names) if recorded else entries - {_FAILED}
    if foreign and names not in recorded:
        raise InputError(
            f"--out: {path} holds {min(foreign)}, which is not of a run of femgen's."
            " Choose a new or an empty folder."
        )


@contextmanager
def _locked(path: Path) -> Iterator[None]:
    """Making a folder is atomic everywhere, even on the cluster file systems that lack locks."""
    lock, deadline = path / _LOCK, time.monotonic() + _LOCK_PATIENCE
    while time.monotonic() < deadline:
        with suppress(FileExistsError):
            lock.mkdir()
            break
        time.sleep(0.02)
    try:
        yield
    finally:
        with suppress(OSError):
            lock.rmdir()


def _holds_files(folder: Path) -> bool:
    return folder.is_dir() and any(folder.iterdir())


def _record(file: Path) -> dict[str, Any]:
    try:
        record = json.loads(file.read_text(encoding="utf-8"))
    except (OSError, ValueError):
        return {}
    return record if isinstance(record, dict) else {}


def _has_capacity(record: dict[str, Any]) -> bool:
    return with_capacity(record)["capacity_kN"] is not None


def _write_record(file: Path, data: dict[str, Any]) -> None:
    versions = {"format_version": FORMAT_VERSION, "femgen_version": __version__}
    file.write_text(json.dumps(versions | data, indent=2) + "\n", encoding="utf-8")


def _write_case(file: Path, case: Case) -> None:
    file.write_text(dump(case), encoding="utf-8")
