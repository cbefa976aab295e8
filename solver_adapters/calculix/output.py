"""Reading the .dat file, also while CalculiX still writes it or after it was cut off."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from femgen.model import Floats, Model
from femgen.solver import Fields, LoadPath
from solver_adapters.calculix.solid import end_arm, gauge_stiffness
from solver_adapters.external.output import fortran_float, read_log

_HEADING = re.compile(rb"^ (\w+) .*for set (\w+) ?and time +(\S+)")
_NODE_SETS = ("GAUGES", "MIDSURFACE")
_PLASTIC = "equivalent"
_FACTOR = re.compile(r"^ +\d+ +(\S+) *$", re.MULTILINE)
_ERROR = re.compile(r"\*ERROR.*(?:\n {4,}\S.*)*")


@dataclass
class TableSpan:
    """Where the rows under one heading lie in the file."""

    time: float
    start: int
    end: int
    rows: int = 0


@dataclass
class Printout:
    """An index of a .dat file, which may run to gigabytes."""

    file: Path
    tables: dict[tuple[str, str], list[TableSpan]] = field(default_factory=dict)
    """By the heading's first word and the set's name."""
    _offset: int = 0
    _open: TableSpan | None = None

    def update(self) -> "Printout":
        """Take in the lines that have been finished since the last call."""
        if not self.file.is_file():
            return self
        with self.file.open("rb") as stream:
            stream.seek(self._offset)
            for line in stream:
                if not line.endswith(b"\n"):
                    break
                self._offset += len(line)
                if line[1:2].isalpha() and (match := _HEADING.match(line)):
                    word, name, time = (group.decode() for group in match.groups())
                    self._open = TableSpan(fortran_float(time), self._offset, self._offset)
                    self.tables.setdefault((word, name), []).append(self._open)
                elif self._open is not None and line.strip():
                    if line[:10].strip().isdigit():
                        self._open.end, self._open.rows = self._offset, self._open.rows + 1
                    else:
                        self._open = None
        return self

    @property
    def jack(self) -> str:
        """The name of the one set whose forces are printed; empty before the first increment."""
        return next((name for word, name in self.tables if word == "forces"), "")

    def whole(self, word: str, name: str, rows: int, time: float | None = None) -> list[TableSpan]:
        """Those tables of a kind, at that time or at any, that have all their rows."""
        tables = self.tables.get((word, name), [])
        return [table for table in tables if table.rows == rows and time in (None, table.time)]

    def numbers(self, table: TableSpan) -> Floats:
        with self.file.open("rb") as stream:
            stream.seek(table.start)
            words = stream.read(table.end - table.start).decode("latin-1").split()
        return np.array([fortran_float(word) for word in words]).reshape(table.rows, -1)


def is_foreign(model: Model, printout: Printout) -> bool:
    """Whether the output numbers its nodes otherwise than the model does."""
    count = len(model.nodes)
    asked = {node for name in ("bottom", "top", "middle") for node in model.sets[name].tolist()}
    gauges, fields = (printout.tables.get(("displacements", own), []) for own in _NODE_SETS)
    # Only the last table can be cut off.
    if any(table.rows != count for table in fields[:-1]):
        return True
    for some, whole in zip(gauges, fields, strict=False):
        moved = printout.numbers(some)
        moved = moved[moved[:, 0] <= count]
        nodes = moved[:, 0].astype(int) - 1
        if set(nodes.tolist()) != asked or some.rows != len(asked) + 3 or whole.rows > count:
            return True
        if whole.rows == count and whole in (fields[0], *fields[-2:]):
            rows = printout.numbers(whole)
            if (rows[:, 0] != np.arange(1, count + 1)).any() or (rows[nodes] != moved).any():
                return True
    return False


def load_path(model: Model, printout: Printout) -> tuple[LoadPath, Floats]:
    """The converged points, and the step's time at each."""
    pins = [int(model.sets[end][0]) for end in ("bottom", "top")]
    middle = model.sets["middle"]
    gauges = printout.whole("displacements", "GAUGES", len({*pins, *middle.tolist()}) + 3)
    points = list(zip(printout.whole("forces", printout.jack, 1), gauges, strict=False))
    load, travel = np.zeros((2, len(points) + 1))
    at_pins, turns = np.zeros((2, len(load), 2, 3))
    deflection = np.zeros((len(load), 2))
    for index, (force, motion) in enumerate(points, 1):
        load[index] = -printout.numbers(force)[0, 3]
        moved = {int(row[0]) - 1: row[1:] for row in printout.numbers(motion)}
        at_pins[index] = [moved[pin] for pin in pins]
        deflection[index] = np.mean([moved[node][:2] for node in middle.tolist()], axis=0)
        *turned, jack = (moved[node] for node in sorted(moved) if node >= len(model.nodes))
        turns[index], travel[index] = turned, -jack[2]
    path = LoadPath(
        load=load,
        shortening=at_pins[:, 0, 2] - at_pins[:, 1, 2],
        deflection=deflection,
        end_rotation=turns[..., :2] / end_arm(model),
        end_reaction=-gauge_stiffness(model) * at_pins[..., :2],
        control=travel,
    )
    return path, np.array([0.0, *(force.time for force, _ in points)])


def layers(model: Model, printout: Printout) -> int:
    """How many bricks the deck had for each shell."""
    rows = max((table.rows for table in printout.tables.get(("stresses", "WALLS"), [])), default=0)
    return max(1, -(-rows // (8 * len(model.shells.nodes))))


def fields_at(model: Model, printout: Printout, time: float) -> Fields | None:
    """None if that increment's output is cut off."""
    moved = printout.whole("displacements", "MIDSURFACE", len(model.nodes), time)
    stress, plastic = (_in_shells(model, printout, word, time) for word in ("stresses", _PLASTIC))
    if not moved or stress is None or plastic is None:
        return None
    tensor = stress[..., [[0, 3, 4], [3, 1, 5], [4, 5, 2]]]
    deviator = tensor - np.eye(3) * stress[..., :3].mean(axis=2)[..., None, None]
    axis = np.array([wall.axis for wall in model.walls])[model.shells.wall]
    return Fields(
        displacement=printout.numbers(moved[0])[:, 1:],
        axial_stress=np.einsum("spij,si,sj->s", tensor, axis, axis) / tensor.shape[1],
        von_mises=np.sqrt(1.5 * np.sum(deviator**2, axis=(2, 3))).max(axis=1),
        plastic_strain=plastic.max(axis=(1, 2)),
    )


def plastic_strains(model: Model, printout: Printout, times: Floats) -> Iterator[Floats]:
    """(shells, integration points) at each time, as far as the output goes."""
    for time in times:
        if (strain := _in_shells(model, printout, _PLASTIC, time)) is None:
            return
        yield strain[..., 0]


def _in_shells(model: Model, printout: Printout, word: str, time: float) -> Floats | None:
    """(shells, integration points, components)."""
    shells, points = len(model.shells.nodes), 8 * layers(model, printout)
    tables = printout.whole(word, "WALLS", shells * points, time)
    if not tables:
        return None
    # The bricks are numbered wall by wall.
    order = np.argsort(np.argsort(model.shells.wall, kind="stable"))
    return printout.numbers(tables[0])[:, 2:].reshape(shells, points, -1)[order]


def buckling_modes(model: Model, file: Path) -> tuple[Floats, Floats]:
    """The buckling factors and their shapes (modes, nodes, 3); none if the file is cut off."""
    _, _, listing = read_log(file).partition("B U C K L I N G   F A C T O R")
    factors = [fortran_float(text) for text in _FACTOR.findall(listing.partition("E I G E N")[0])]
    printout = Printout(file).update()
    tables = printout.whole("displacements", "MIDSURFACE", len(model.nodes))
    # The static state under the reference load may come first.
    if not factors or len(tables) < len(factors):
        return np.zeros(0), np.zeros((0, len(model.nodes), 3))
    shapes = [printout.numbers(table)[:, 1:] for table in tables[-len(factors) :]]
    return np.array(factors), np.array(shapes)


def errors(log: str) -> list[str]:
    return _ERROR.findall(log)
