"""The thesis's four sets of imperfections (Eqs 5.12 and 5.13), as overrides of a case.

They are signed: the thesis solved one shape of each specimen, and not the weakest of many.
"""

import re

from femgen.errors import InputError

CHOSEN = "case-b-1000"


def _amplitudes(member: str, parts: str) -> dict[str, str]:
    amplitudes = {"local": "+1/200", "member": member, "chord": parts, "lacing": parts}
    return {f"imperfections.{key}": value for key, value in amplitudes.items()}


SETS = {
    "case-a": _amplitudes("+1/500", "0"),
    **{f"case-b-{n}": _amplitudes(f"+1/{n}", f"+1/{n}") for n in (500, 1000, 1500)},
}


def set_name(text: str) -> str:
    """A key of `SETS` from any usual spelling: `A`, `b-500`, `Case B 1/1500`, `1/500`."""
    # The 1/ goes first, or B 1/500 would read as B 1500.
    bare = re.sub(r"case|[\W_]", "", re.sub(r"[1l]\s*/", "", text.casefold()))
    for name in SETS:
        if name.replace("-", "") in (f"case{bare}", f"caseb{bare}"):
            return name
    raise InputError(f"--imperfections: there is no set {text!r}. Choose from {', '.join(SETS)}.")
