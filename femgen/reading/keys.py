"""Keys at any depth of a block, with dots between them: `member.chord.tw`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from femgen.errors import CaseError, Problem
from femgen.reading.block import KeyBlock
from femgen.reading.faults import advice_on
from femgen.reading.outline import Outline, outline_of
from femgen.reading.spelling import fold, listed


@dataclass(frozen=True)
class DottedKeys:
    """Those that some form of `block` has."""

    block: type[KeyBlock]
    guesses: Mapping[str, Sequence[str]]
    """For a folded word that is no key, those that it may stand for."""

    def proper(self, typed: str) -> str:
        """The key's proper spelling. Raises `CaseError`."""
        typed = str(typed)
        if proper := _proper(self.block, typed):
            return proper
        raise CaseError.of([Problem(f"{typed:.80}", self.advice(typed), unknown_key=True)])

    def has(self, typed: str) -> bool:
        return _proper(self.block, str(typed)) is not None

    def outline(self, key: str) -> Outline:
        """What may stand at a proper key; empty if that is not femgen's to know."""
        return outline_of(self.block).at(tuple(key.split("."))) or Outline()

    def advice(self, typed: str) -> str:
        """What to say of an unknown key."""
        root = outline_of(self.block)
        # A fault names an entry of a list as `a[1].b`.
        known, rest = _known_start(root, typed.replace("[", ".["))
        outline = root.at(known) or root
        if not outline.keys:
            return f"unknown key; {'.'.join(known)} has no keys inside it, so set it as a whole."
        # The end of a key, such as `b.c` for a.b.c, or one without its dots, such as `a_b_c`.
        whole = fold(typed).replace(".", "")
        ends = self.guesses.get(whole) or [
            ".".join(path)
            for path in sorted(root.paths(), key=len)
            if any(fold("".join(path[i:])) == whole for i in range(len(path)))
        ]
        if ends:
            ends = [key for key in ends if key.count(".") <= ends[0].count(".") + 1]
            return f"unknown key; did you mean {listed(ends[:3])}?"
        advice, meant = advice_on(rest[0], list(outline.keys), root)
        if meant:
            mended = _proper(self.block, ".".join((*known, meant, *rest[1:])))
            return f"unknown key; did you mean {mended or '.'.join((*known, meant))}?"
        return advice


@lru_cache(maxsize=1024)
def _proper(block: type[KeyBlock], typed: str) -> str | None:
    root = outline_of(block)
    known, rest = _known_start(root, typed)
    outline = root.at(known)
    if rest and not (outline and outline.is_free and all(rest)):
        return None
    return ".".join((*known, *rest))


def _known_start(outline: Outline, typed: str) -> tuple[tuple[str, ...], list[str]]:
    parts = [part.strip() for part in typed.split(".")]
    known: tuple[str, ...] = ()
    while parts and (key := outline.spellings.get(fold(parts[0]))):
        outline, known, parts = outline.keys[key], (*known, key), parts[1:]
    return known, parts
