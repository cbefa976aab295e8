"""Solving a case. The only package that calls a solver."""
