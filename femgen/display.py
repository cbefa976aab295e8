"""Objects that a notebook can show, though they know nothing of how."""

from collections.abc import Callable
from typing import Any

as_html: Callable[[Any], str] = repr
"""Replaced by `femgen/__init__.py`, which Python runs before any other module of the package."""


class Displayed:
    def _repr_html_(self) -> str:
        return as_html(self)
