"""What all spellings of a section's name have in common: its letters and its numbers."""

import re
import unicodedata
from typing import NamedTuple

_SYNONYMS = {
    **{"UKB": "UB", "UKC": "UC", "UKPFC": "PFC", "]": "["},
    **{"IPB": "HEB", "IPBL": "HEA", "IPBV": "HEM"},
    **dict.fromkeys(("\N{ANGLE}", "EA", "UA", "RSA", "UKA"), "L"),
}
# Only inches come in fractions, so that L100/10 is two numbers.
_NUMBER = re.compile(
    r"(?:(\d+)[ -]+)?(\d\d?)/(2|4|8|16|32)(?![\d.])|(\d+(?:\.\d+)?|(?<![\w.])\.\d+)"
)
_UNITS = re.compile(r"(?<![A-Z])(LBS?(/FT)?|KG(/M)?|INCH|IN|MM)(?![A-WYZ])")
_MARKS = re.compile("[\\d\\s.*_X/#@\"'\N{MULTIPLICATION SIGN}\u2010-\u2015\u201d\u2032\u2033-]")


class Designation(NamedTuple):
    letters: str
    """Empty for a bare name, such as `203x203x46`."""
    numbers: tuple[float, ...]


def designation(name: str) -> Designation:
    """`C15X50` is `c 15 x 50.0`, `HEB200` is `HE 200 B`, and `3-1/2` is `3.5`."""
    text = "".join(map(_plain, name[:200])).upper().replace(",", ".")
    letters = _MARKS.sub("", _UNITS.sub("", text))
    # A point after an X starts a decimal, as in x.375; after a family's letters it abbreviates.
    numbers = (
        size for found in _NUMBER.findall(text.replace("X", " X ")) for size in _sizes(*found)
    )
    return Designation(_SYNONYMS.get(letters, letters), tuple(numbers))


def _plain(character: str) -> str:
    """A fraction's glyph as digits that stand apart from the whole number before them."""
    plain = unicodedata.normalize("NFKC", character)
    return (
        " " + plain.replace("\N{FRACTION SLASH}", "/") if "\N{FRACTION SLASH}" in plain else plain
    )


def _sizes(whole: str, above: str, below: str, decimal: str) -> list[float]:
    if decimal:
        return [float(decimal)]
    if int(above) < int(below):
        return [float(whole or 0) + int(above) / int(below)]
    return [float(part) for part in (whole, above, below) if part]
