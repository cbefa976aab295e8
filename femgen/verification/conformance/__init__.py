"""Problems with known answers that any solver can be put through."""

from femgen.verification.conformance.checking import Report, check_solver

__all__ = ["Report", "check_solver"]
