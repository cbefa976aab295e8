"""Keyword decks in the Abaqus style: numbers, lines, and the case that a deck carries.

A deck starts with a line that names its format, and its case. It ends with what `femgen.enclosure`
adds to the case, and a seal over its model. Format 1, of femgen 0.1, has no such end.
"""

import os
import re
import textwrap
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

import numpy as np

from femgen import enclosure
from femgen.errors import InputError
from femgen.model import Model
from femgen.version import __version__
from solver_adapters.external.cards import Card, cards_of, lines_of, points_of, seal_of

_MARK, _SEAL = "** femgen deck 2:", "** femgen seal "
_HEADER = re.compile(
    r"\*\* femgen deck ([12]): solver=(\S+) analysis=(\S+) nodes=(\d+) shells=(\d+) femgen=(\S+)"
)
_LINE, _CONTINUED = "** | ", "** + "
_WIDTH = 100
_ENCLOSED = _LINE + enclosure.MARK

Parsed = TypeVar("Parsed")


def real(value: float) -> str:
    """At most 20 characters, which is all that these programs read of a number."""
    text = f"{value + 0.0:.12g}"
    if "." in text:
        return text
    return text.replace("e", ".e") if "e" in text else text + "."


def rows(entries: Iterable[object], per_line: int = 16) -> Iterator[str]:
    texts = [str(entry) for entry in entries]
    for start in range(0, len(texts), per_line):
        yield ", ".join(texts[start : start + per_line])


def comment(text: str) -> list[str]:
    """Any text as ASCII comment lines."""
    plain = text.encode("ascii", "replace").decode()
    return ["** " + line for line in textwrap.wrap(re.sub(r"[^ -~]", " ", plain), _WIDTH - 3)]


def header(solver: str, analysis: str, model: Model, case_text: str) -> Iterator[str]:
    """Comment lines for the top of a deck, from which `find_deck` recovers the case.

    To be read, the deck needs a `case_text` in which `femgen.enclosure` has enclosed the model.
    """
    yield (
        f"{_MARK} solver={solver} analysis={analysis} nodes={len(model.nodes)}"
        f" shells={len(model.shells.nodes)} femgen={__version__}"
    )
    yield "** Units: N, mm, MPa. `femgen read` needs the line above and the case below as they are."
    for line in case_text.removesuffix("\n").split("\n"):
        if line.startswith(enclosure.MARK):
            yield _LINE + line.encode("unicode_escape").decode()
            continue
        # An editor may strip a blank from a line's end, so such a one is escaped too.
        pieces = [""]
        for character in line:
            if len(pieces[-1]) >= _WIDTH:
                pieces.append("")
            pieces[-1] += character.encode("unicode_escape").decode()
        for index, piece in enumerate(pieces):
            yield ((_CONTINUED if index else _LINE) + re.sub(r" $", r"\\x20", piece)).rstrip()


def write_deck(file: Path, lines: Iterable[str]) -> None:
    """The same bytes on every system, and never half a deck."""
    text = "".join(line + "\n" for line in _sealed(list(lines))).encode("ascii")
    if file.exists() and not file.is_file():
        file.write_bytes(text)
        return
    partial = file.with_name(f".{file.name}.{os.getpid()}.partial")
    try:
        partial.write_bytes(text)
        partial.replace(file)
    finally:
        partial.unlink(missing_ok=True)


def _sealed(lines: list[str]) -> Iterator[str]:
    """What was enclosed goes last, out of the way of whoever reads the deck."""
    yield from (line for line in lines if not line.startswith(_ENCLOSED))
    if enclosed := [line for line in lines if line.startswith(_ENCLOSED)]:
        yield "** The model again, for `femgen read`, which needs the lines below as they are."
        yield from enclosed
        yield _SEAL + seal_of(lines)


@dataclass(frozen=True)
class Deck:
    """A deck that femgen wrote."""

    file: Path
    solver: str
    analysis: str
    nodes: int
    shells: int
    femgen_version: str
    case_text: str
    seal: str
    is_old: bool
    """Whether femgen 0.1 wrote it."""

    def require_of(self, model: Model) -> None:
        """Output is read by node and element number, so the deck must be this model's."""
        if not self.is_old and self.seal != seal_of(lines_of(self.file)):
            raise self.edited()
        points = self._parsed(lambda: points_of(cards_of(lines_of(self.file))))[: self.nodes]
        sizes = (len(points), self.shells) == (len(model.nodes), len(model.shells.nodes))
        if not (sizes and np.allclose(points, model.nodes, rtol=0, atol=1e-5)):
            raise InputError(
                f"{self.file}: is of another mesh than this model. `femgen.read` takes the deck's."
            )

    def old_model(self, model_of: Callable[[list[Card]], Model]) -> Model:
        """What `model_of` finds in the keywords of a deck that encloses no model."""
        if not self.is_old:
            raise InputError(
                f"{self.file}: has lost the comments at its end, which hold its model. Copy the"
                " whole deck, or write it again."
            )
        return self._parsed(lambda: model_of(list(cards_of(lines_of(self.file)))))

    def edited(self, how: str = "") -> InputError:
        return InputError(
            f"{self.file}: its model has been edited since femgen wrote it{how}, so the result is"
            " not that of its case. Make the change in the case, and write the deck again."
        )

    def _parsed(self, parse: Callable[[], Parsed]) -> Parsed:
        try:
            return parse()
        except (ArithmeticError, LookupError, StopIteration, TypeError, ValueError) as error:
            raise self.edited(f" ({error})" if type(error) is ValueError else "") from error

    def output(self, suffix: str) -> Path:
        """The file of that kind that a job named after the deck has left."""
        return self.file.with_suffix(suffix)


def find_deck(place: Path, solver: str) -> Deck:
    """The deck for a GMNIA by that solver that `place` is, or the only one that it holds."""
    files = [place] if place.is_file() else sorted(place.glob("*.[iI][nN][pP]"))
    found = [deck for file in files if (deck := read_header(file))]
    own = [deck for deck in found if deck.solver == solver]
    runs = [deck for deck in own if deck.analysis == "run"]
    if len(runs) == 1:
        return runs[0]
    if runs:
        names = ", ".join(deck.file.name for deck in runs[:5])
        raise InputError(f"{place}: holds several decks ({names}). Name the one to read.")
    if own:
        raise InputError(
            f"{own[0].file}: is a deck for linear buckling, which has no load path to read."
            " Its .dat file lists the eigenvalues."
        )
    if found:
        raise InputError(f"{found[0].file}: is a deck for --solver {found[0].solver}.")
    raise InputError(
        f"{place}: holds no deck (.inp) from `femgen write --format {solver}`."
        " Put the deck beside the solver's output, under the job's name."
    )


def read_header(file: Path) -> Deck | None:
    """None if femgen did not write this file."""
    match, lines, seal, in_case = None, list[str](), "", True
    try:
        with file.open(encoding="latin-1") as stream:
            for number, line in enumerate(stream):
                line = line.rstrip("\r\n")
                if match is None:
                    match = _HEADER.match(line)
                    if match is None and number > 200:
                        break
                elif line.startswith(_ENCLOSED):
                    lines.append(line[len(_LINE) :].rstrip())
                elif line.startswith(_SEAL):
                    seal = line[len(_SEAL) :].strip()
                elif in_case and line.startswith(_LINE.rstrip()):
                    lines.append(line[len(_LINE) :])
                elif in_case and lines and line.startswith(_CONTINUED):
                    lines[-1] += line[len(_CONTINUED) :]
                elif lines:
                    in_case = False
        text = "".join(line.encode("latin-1").decode("unicode_escape") + "\n" for line in lines)
    except (OSError, UnicodeError):
        return None
    if match is None:
        return None
    format, solver, analysis, nodes, shells, version = match.groups()
    return Deck(file, solver, analysis, int(nodes), int(shells), version, text, seal, format == "1")
