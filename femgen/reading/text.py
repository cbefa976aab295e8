"""The text of a file, however an editor or a spreadsheet saved it."""

import codecs
import re
import unicodedata
from pathlib import Path
from typing import Any

from femgen.errors import CaseError, Problem

# UTF-32's marks begin as UTF-16's do, so they come first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_UNUSUAL = re.compile("[^\t\n -_a-~]")
_LINE_ENDS = re.compile("[\r\x85\u2028\u2029]")
_SPACES = re.compile("[\xa0\u2000-\u200a\u202f\u205f\u3000]")
_INVISIBLE = re.compile("[\xad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff\x0c\x1a]")
_FENCE = re.compile(r"^```\w* *$", re.MULTILINE)
# Bytes that are not UTF-8, as the error handler `surrogateescape` keeps them.
_STRAY = re.compile("[\udc80-\udcff]")
# A word of Cyrillic, Greek or an Asian script, or a byte that Western text has no use for.
_NOT_WESTERN = re.compile(
    "^[^#\n]*?([^\0-\x7f]{4}|[\udc81\udc83\udc88\udc8d\udc8f\udc90\udc9d])", re.MULTILINE
)
_CONTROL = re.compile("[\x00-\x08\x0b\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def fault(place: object, message: str) -> CaseError:
    """An error that belongs to a file or a line, and to no key."""
    return CaseError.of([Problem("", message, str(place))])


def line_of(file: object, line: int) -> str:
    return f"{file}, line {line}" if file else f"line {line}"


def shown(value: Any) -> str:
    """A value as a message quotes it: briefly."""
    if value is None or isinstance(value, bool):
        return {None: "nothing", True: "true", False: "false"}[value]
    if isinstance(value, dict | list | tuple):
        return "a block of keys" if isinstance(value, dict) else "a list"
    text = repr(value)
    return text if len(text) <= 60 else f"{text[:56]}..."


def read_bytes(path: Path, most: int) -> bytes:
    """A file of at most `most` bytes. No more than that is ever read."""
    try:
        with path.open("rb") as file:
            content = file.read(most + 1)
    except FileNotFoundError:
        raise fault(path, f"there is no such file.{_similar_file(path)}") from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", error)
        raise fault(path, f"cannot be read ({reason}).") from None
    if len(content) > most:
        raise too_large(path, most)
    return content


def too_large(place: object, most: int) -> CaseError:
    return fault(place, f"is over the limit of {most / 1e6:g} MB. Is it the right file?")


def _similar_file(path: Path) -> str:
    """Notepad adds `.txt` unseen, and people leave out `.yaml`."""
    names = [path.name + ending for ending in (".txt", ".yaml", ".yml")]
    names += [path.stem + ending for ending in (".yaml", ".yml", ".csv", ".xlsx")]
    found = (path.parent / name for name in names if len(name) < 200)
    return next((f" Did you mean {other}?" for other in found if other.is_file()), "")


def decode(content: bytes, place: object) -> str:
    """UTF-8, UTF-16 or UTF-32, or else Windows-1252."""
    if content.startswith((b"{\\rtf", b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF")):
        raise fault(place, "is an office document, not plain text. Save it as plain text.")
    marked = next((name for mark, name in _MARKS.items() if content.startswith(mark)), None)
    if marked is None and content[:200].count(0) > len(content[:200]) / 4:
        marked = "utf-16-be" if content[0] == 0 else "utf-16-le"
    try:
        return content.decode(marked or "utf-8")
    except UnicodeDecodeError:
        if marked:
            raise fault(place, "is not a text file, or is cut short. Save it as UTF-8.") from None
    return _western(content, place)


def _western(content: bytes, place: object) -> str:
    """Byte by byte, since one edit in an old editor leaves a file in both encodings.

    Only names and comments can suffer from a wrong guess: a unit that it garbles is refused.
    """
    text = content.decode("utf-8", errors="surrogateescape")
    for found in _NOT_WESTERN.finditer(text):
        if _STRAY.search(found[1]):
            line = line_of(place, text.count("\n", 0, found.start()) + 1)
            raise fault(line, "is in a code page other than Windows-1252. Save the file as UTF-8.")
    western = bytes(range(0x80, 0x100)).decode("cp1252", errors="replace")
    return text.translate(dict(enumerate(western, start=0xDC80)))


def tidy(text: str, place: object) -> str:
    """With plain line ends and spaces, and without the characters that nobody sees.

    The fence of a block copied from Markdown becomes an empty line.
    """
    text = text.rstrip("\0").replace("\r\r\n", "\n").replace("\r\n", "\n")
    if not _UNUSUAL.search(text):
        return text
    text = _INVISIBLE.sub("", _SPACES.sub(" ", _LINE_ENDS.sub("\n", text)))
    if found := _CONTROL.search(text):
        raise fault(
            line_of(place, text.count("\n", 0, found.start()) + 1),
            f"holds the control character U+{ord(found[0]):04X}. Save it as plain text, in UTF-8.",
        )
    return unicodedata.normalize("NFC", _FENCE.sub("", text))
