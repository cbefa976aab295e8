"""The study folder.

Every file is written under another name and then renamed, which is atomic on network file systems
too. So a reader sees all of a file or none of it, and nothing needs a lock.
"""

import contextlib
import hashlib
import json
import os
import time
import uuid
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import IO, Any, Self

from femgen.errors import FemgenError, InputError
from femgen.version import __version__

FORMAT_VERSION = 1
MARKER = "study.json"
_PARTIAL = ".femgen-partial-"
_ABANDONED_AFTER = 3600.0

Record = dict[str, Any]
Location = str | os.PathLike[str]


class DiskError(FemgenError):
    """The folder cannot take more; what it holds is intact."""

    @classmethod
    def of(cls, file: Path, error: OSError) -> Self:
        return cls(
            f"{file} cannot be written ({error.strerror}). Finished cases are safe: once that is"
            " mended, the same command goes on from there."
        )


def digest(value: Any, length: int) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:length]


def read_json(file: Path) -> dict[str, Any]:
    """Empty if the file is missing, or was cut short by a node that died."""
    try:
        data = json.loads(file.read_bytes())
    except (FileNotFoundError, NotADirectoryError, IsADirectoryError, ValueError):
        return {}
    except OSError as error:
        raise InputError(f"{file} cannot be read ({error.strerror}).") from error
    return data if isinstance(data, dict) else {}


class Store:
    def __init__(self, path: Location) -> None:
        self.path = Path(path).absolute()

    @classmethod
    def open(cls, path: Location) -> Self:
        store = cls(path)
        version = read_json(store.path / MARKER).get("femgen_study_format")
        if not isinstance(version, int):
            raise InputError(
                f"{path} is not a study folder. Give the folder that `femgen study --out` wrote."
            )
        if version > FORMAT_VERSION:
            raise InputError(f"{path} was written by a newer femgen. Upgrade femgen to use it.")
        return store

    @classmethod
    def existing(cls, path: Location) -> Self | None:
        """None if a study can start afresh there; refuses a folder that holds anything else."""
        try:
            names = [name for name in os.listdir(path) if not name.startswith(_PARTIAL)]
        except FileNotFoundError:
            return None
        except OSError as error:
            raise InputError(
                f"--out: {path} cannot be used ({error.strerror}). Choose another folder."
            ) from error
        if names and "femgen_study_format" not in read_json(Path(path, MARKER)):
            raise InputError(
                f"--out: {path} holds files and is not a study folder of femgen's."
                " Choose a new or an empty folder."
            )
        return cls.open(path) if names else None

    @classmethod
    def create(cls, path: Location) -> Self:
        if store := cls.existing(path):
            store._sweep()
            return store
        store = cls(path)
        try:
            store.write_json(MARKER, {"femgen_study_format": FORMAT_VERSION})
        except DiskError as error:
            reason = getattr(error.__cause__, "strerror", error)
            raise InputError(
                f"--out: {path} cannot be written ({reason}). Choose another folder."
            ) from error
        return store

    @contextlib.contextmanager
    def writing(self, name: str, encoding: str = "utf-8") -> Iterator[IO[str]]:
        file, partial = self.path / name, self.path / f"{_PARTIAL}{uuid.uuid4().hex}"
        try:
            file.parent.mkdir(parents=True, exist_ok=True)
            with partial.open("w", encoding=encoding, newline="") as stream:
                yield stream
                stream.flush()
                os.fsync(stream.fileno())
            partial.replace(file)
        except OSError as error:
            raise DiskError.of(file, error) from error
        finally:
            with contextlib.suppress(OSError):
                partial.unlink()

    def write_json(self, name: str, data: dict[str, Any]) -> None:
        with self.writing(name) as stream:
            stream.write(json.dumps(data, separators=(",", ":")))

    def keep(self, key: str, record: Record) -> None:
        """Versions and outcomes have files of their own: no result replaces a different one."""
        outcome = record.get("values", {}).get("governed_by") or record["status"]
        record = {"femgen_version": __version__, "finished": time.time()} | record
        # The record of a collected deck bears the version that wrote the deck, not this one.
        versions = digest([record["femgen_version"], record["solver_version"], __version__], 8)
        self.write_json(f"records/{key[:2]}/{key}.{versions}.{outcome}.json", record)

    def records(self, key: str) -> list[Record]:
        """All that were ever kept for one analysis of one case."""
        names = self._names(key[:2])
        return self.read([name for name in names if name.startswith(f"{key}.")])

    def index(self) -> dict[str, list[str]]:
        """The names of the records of each key."""
        names = defaultdict(list)
        for shard in self._names(""):
            for name in self._names(shard):
                names[name.partition(".")[0]].append(name)
        return dict(names)

    def read(self, names: list[str]) -> list[Record]:
        found = (read_json(self.path.joinpath("records", name[:2], name)) for name in names)
        return [record for record in found if "finished" in record]

    def _names(self, shard: str) -> list[str]:
        try:
            return os.listdir(self.path / "records" / shard)
        except (FileNotFoundError, NotADirectoryError):
            return []

    def _sweep(self) -> None:
        for partial in self.path.glob(f"{_PARTIAL}*"):
            with contextlib.suppress(OSError):
                if time.time() - partial.stat().st_mtime > _ABANDONED_AFTER:
                    partial.unlink()
