"""A flanged cruciform has the rules of any cross."""

from femgen.rules.cruciform import checks

__all__ = ["checks"]
