"""Numbers as people write them: `2.1E5`, `10,2`, `5 000`, `3/8`, `1 1/2`."""

import re
import unicodedata
from fractions import Fraction
from typing import NamedTuple

_LOOKALIKES = str.maketrans(
    dict.fromkeys("\u2212\u2013\u2010\u2011", "-")
    | dict.fromkeys("\u2019\u2018\u2032\xb4", "'")
    | dict.fromkeys("\u201d\u201c\u2033", '"')
    | dict.fromkeys("\xd7\xb7\u22c5", "*")
    | {"\u2044": "/", "\xba": "\xb0"}
)
# NFKC alone would make 11/2 of 1½, and 105 of 10⁵.
_VULGAR = re.compile("[\xbc-\xbe\u2150-\u215e]")
_RAISED = re.compile("[\u207b\xb2\xb3\xb9\u2070\u2074-\u2079]+")

_FRACTION = re.compile(r"(?:(\d+)[ -])?(\d+) ?/ ?(\d+)(?![\d.,]|[eE][-+]?\d)")
_DECIMAL = re.compile(
    r"(\d{1,3}(?:[ '_]\d{3})+(?!\d)[.,\d]*|[.,]?\d[.,\d]*)"
    r"(?:(?:[eE]| ?[x*] ?10\^)([-+]?\d{1,3})(?!\d))?"
)
_GROUPED = {
    ",": re.compile(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?"),
    ".": re.compile(r"[1-9]\d{0,2}(\.\d{3})+(,\d*)?"),
}
_LONGEST = 100


class Numeral(NamedTuple):
    value: Fraction
    """Exact, so that 15 in is 381 mm to the last bit."""
    rest: str
    is_fraction: bool = False


class Ambiguous(ValueError):
    """A numeral with two readings."""


def plain(text: str) -> str:
    """With a keyboard's characters in place of a word processor's, and single spaces."""
    if not text.isascii():
        text = _RAISED.sub(r"^\g<0>", _VULGAR.sub(r" \g<0>", text)).translate(_LOOKALIKES)
        text = unicodedata.normalize("NFKC", text).translate(_LOOKALIKES)
    return " ".join(text.split())


def leading_number(text: str, *, fractions: bool = True) -> Numeral | None:
    """The number that a `plain` text starts with, and what follows it."""
    if len(text) > _LONGEST:
        return None
    sign = -1 if text.startswith("-") else 1
    text = text[1:].lstrip() if text.startswith(("-", "+")) else text
    if fractions and (found := _FRACTION.match(text)):
        whole, top, bottom = (int(part or 0) for part in found.groups())
        if not bottom or (whole and top >= bottom):
            return None
        return Numeral(sign * (whole + Fraction(top, bottom)), text[found.end() :].strip(), True)
    if not (found := _DECIMAL.match(text)):
        return None
    digits = _with_a_point(found[1])
    if digits is None:
        return None
    value = sign * Fraction(digits) * Fraction(10) ** int(found[2] or 0)
    return Numeral(value, text[found.end() :].strip())


def is_ambiguous(digits: str, mark: str) -> bool:
    """Whether the one `mark` in these digits could part the thousands as well as the decimals."""
    return re.fullmatch(rf"[1-9]\d{{0,2}}[{mark}]\d{{3}}", digits) is not None


def ambiguity(digits: str) -> Ambiguous:
    whole, decimals = re.split("[.,]", digits)
    return Ambiguous(
        f"{digits} is ambiguous: its {'comma' if ',' in digits else 'point'} may part the"
        f" thousands or the decimals; write {whole}{decimals} or {float(f'{whole}.{decimals}')!r}"
    )


def _with_a_point(digits: str) -> str | None:
    if is_ambiguous(digits, ","):
        raise ambiguity(digits)
    digits = re.sub("[ '_]", "", digits)
    if digits.count(",") + digits.count(".") > 1:
        mark = next((mark for mark, form in _GROUPED.items() if form.fullmatch(digits)), None)
        if mark is None:
            return None
        digits = digits.replace(mark, "")
    return digits.replace(",", ".")
