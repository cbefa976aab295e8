"""Names as people type them: in any letter case, with `-`, `_` or a space."""

import difflib
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

_IGNORED = re.compile("[\\s_\\-\u2010-\u2015\u2212'\"\u2018\u2019\u201c\u201d]")


@lru_cache(maxsize=4096)
def _folded(name: str) -> str:
    return _IGNORED.sub("", unicodedata.normalize("NFKC", name)).casefold()


def fold(name: object) -> str:
    """What all spellings of a name have in common."""
    return _folded(str(name))


def nearest(name: object, names: Iterable[str]) -> str | None:
    """The one of `names` that was most likely meant, if any is close."""
    wanted, known = fold(name)[:80], {fold(other): other for other in names}
    close = difflib.get_close_matches(wanted, known, n=1, cutoff=0.65)
    if not close and len(wanted) > 1:
        close = [other for other in known if sorted(other) == sorted(wanted)]
        close += [other for other in known if other.startswith(wanted)]
        close += [other for other in known if len(other) > 3 and other in wanted]
    return known[close[0]] if close else None


def listed(names: Iterable[object], last: str = "or") -> str:
    """`a, b or c`."""
    *first, final = map(str, names)
    return f"{', '.join(first)} {last} {final}" if first else final
