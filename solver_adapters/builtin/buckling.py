"""Linear buckling: K x = load G x, where G is the stress stiffness of a unit load, negated."""

from dataclasses import replace
from typing import Any

import numpy as np
from scipy.sparse import diags_array
from scipy.sparse.linalg import ArpackError, LinearOperator, eigsh

from femgen.errors import SolverError
from femgen.model import Floats, Model
from femgen.solver import Modes
from solver_adapters.builtin.sparse import SingularMatrix
from solver_adapters.builtin.structure import Structure
from solver_adapters.builtin.tables import STRESS_STIFFNESS, TANGENT

# Displacements of this share of the model's size are linear to many digits, and far above rounding.
_SMALL = 1e-8
_APART = 1e-4


def buckle(model: Model, count: int, threads: int) -> Modes:
    structure = Structure(_unstressed(model), threads)
    try:
        pencil = _Pencil(structure)
        loads, vectors = pencil.lowest(count)
    except (SingularMatrix, ArpackError) as error:
        raise SolverError(
            f"The buckling analysis failed ({error or 'a singular stiffness'})."
        ) from error
    return Modes(loads, np.array([_displacements(structure, vector) for vector in vectors.T]))


def critical_mode(structure: Structure) -> Floats | None:
    """The displacements of the instability that the last factorised tangent has newly gained."""
    size = len(structure.load)
    start = np.random.default_rng(0).standard_normal(size)
    start[structure.held] = 0
    inverse = LinearOperator((size, size), structure.solver.solve, dtype=float)
    try:
        # The negative eigenvalue nearest to zero is the inverse's lowest.
        _, vectors = eigsh(inverse, 1, which="SA", v0=start, ncv=12, tol=1e-3, maxiter=20)
    except ArpackError:
        return None
    return _displacements(structure, vectors[:, 0])


def _displacements(structure: Structure, vector: Floats) -> Floats:
    scale = _SMALL * np.ptp(structure.model.nodes, axis=0).max() / abs(vector).max()
    end = structure.unloaded()
    structure.respond(structure.unloaded(), scale * vector, end)
    return end.motion.displacement / scale


def _unstressed(model: Model) -> Model:
    shells = replace(model.shells, stress=0 * model.shells.stress)
    beams = replace(model.beams, stress=0 * model.beams.stress)
    return replace(model, shells=shells, beams=beams)


class _Pencil:
    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        start, end = structure.unloaded(), structure.unloaded()
        structure.respond(start, np.zeros_like(structure.load), end, TANGENT)
        if structure.factorise():
            raise SolverError("The unloaded model is a mechanism.")
        self._elastic = structure.blocks.copy()
        response = structure.solver.solve(structure.load)
        load = _SMALL * np.ptp(structure.model.nodes, axis=0).max() / abs(response).max()
        structure.respond(start, load * response, end, STRESS_STIFFNESS)
        self._geometric = structure.blocks / -load
        self._K, self._G = self._matrix(self._elastic), self._matrix(self._geometric)
        self._random = np.random.default_rng(0).standard_normal(len(structure.load))
        self._random[structure.held] = 0
        self._inverse = LinearOperator(self._K.shape, structure.solver.solve, dtype=float)

    def lowest(self, count: int) -> tuple[Floats, Floats]:
        """Local modes come in tight clusters, so a Sturm count makes sure that none is missed."""
        shift = self._shift()
        for extra in (1, 4, 16, 64):
            loads, vectors = eigsh(
                self._K,
                min(count + extra, len(self._random) - 2),
                self._G,
                sigma=shift,
                which="LA",
                mode="buckling",
                OPinv=self._inverse,
                v0=self._random,
                ncv=min(2 * (count + extra) + 12, len(self._random)),
                tol=1e-6,
            )
            order = [k for k in np.argsort(loads) if loads[k] > 0][:count]
            bound = (1 - _APART) * loads[order[-1]]
            if self._count_below(bound) <= np.sum(loads[order] < (1 + _APART / 2) * bound):
                return loads[order], vectors[:, order]
            self._count_below(shift)
        raise SolverError("The buckling analysis could not make sure of the lowest modes.")

    def _shift(self) -> float:
        """A load just below the lowest critical one. Leaves its factorisation."""
        (inverse,), _ = eigsh(
            self._G, 1, self._K, Minv=self._inverse, which="LA", v0=self._random, ncv=12, tol=0.05
        )
        if inverse <= 0:
            raise SolverError("The model does not buckle under this load.")
        shift = 0.97 / inverse
        while self._count_below(shift):
            shift *= 0.85
        return float(shift)

    def _count_below(self, load: float) -> int:
        return self.structure.factorise(self._elastic - load * self._geometric)

    def _matrix(self, blocks: Floats) -> Any:
        lower = self.structure.numbering.pattern.matrix(blocks)
        return (lower + lower.T - diags_array(lower.diagonal())).tocsr()
