"""Checks of femgen itself: the published tests, and problems with known answers for a solver."""
