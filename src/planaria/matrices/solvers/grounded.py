"""Solve a Laplacian system in which every vertex has a path to the ground, to nearly all digits.

The diagonal of a Laplacian cancels against the rest of its row, and a path of a million vertices
would lose twelve digits that way. So solutions are refined by residuals that have no diagonal:
they sum the currents along the edges.
"""

from typing import Any

import numpy as np

from planaria.matrices.entries import laplacian_of, without_loops
from planaria.matrices.solvers.elimination import eliminate
from planaria.matrices.solvers.inverses import Inverse, Shape
from planaria.runtime.arrays import Flags, Floats
from planaria.runtime.errors import InputError

_MOST_ROUNDS = 30
_ROUND_TOLERANCE, _TOLERANCE = 1e-8, 1e-11


def solve_grounded(
    rates: Any, free: Flags, supply: Floats, *, symmetric: bool, transposed: bool = False
) -> Floats:
    """Solve L x = supply in the `free` rows, where x is 0 in the others."""
    solution, rows = np.zeros(len(free)), rates[free]
    if free.any():
        links, leaks = without_loops(rows[:, free]), rows @ (~free).astype(np.float64)
        solution[free] = solve_grounded_laplacian(
            links, leaks, supply[free], symmetric=symmetric, transposed=transposed
        )
    return solution


def solve_grounded_laplacian(
    links: Any, leaks: Floats, supply: Floats, *, symmetric: bool, transposed: bool = False
) -> Floats:
    """Solve for the Laplacian of `links`, where `leaks` are the weights of edges to the ground."""
    shape = Shape(links, symmetric=symmetric)
    with np.errstate(all="ignore"):
        system = _System(shape, leaks[shape.order], transposed and not symmetric)
        solution = system.solve(supply[shape.order])
    if solution is None or not np.isfinite(solution).all():
        raise InputError(
            "the linear solver did not converge: the weights differ too widely for floating point,"
            " or a random walk takes too long to cross the graph"
        )
    return solution[shape.place]


class _System:
    def __init__(self, shape: Shape, leaks: Floats, transposed: bool) -> None:
        self.shape, self.links, self.leaks, self.transposed = shape, shape.matrix, leaks, transposed
        matrix = laplacian_of(self.links, leaks)
        self.matrix = matrix.T.tocsr() if transposed else matrix

    def solve(self, supply: Floats) -> Floats | None:
        for inverse in self.shape.inverses(self.matrix):
            solution = self._refine(inverse, supply)
            if solution is not None and (inverse.is_exact or self._balances(solution, supply)):
                return solution
        return eliminate(self.links, self.leaks, supply, self.transposed)

    def _refine(self, inverse: Inverse, supply: Floats) -> Floats | None:
        """Correct until the next correction would be negligible. Give up if they do not shrink."""
        solution, residual, previous = np.zeros(len(supply)), supply, np.inf
        for done in range(_MOST_ROUNDS):
            if not residual.any():
                return solution
            if (correction := self._solve_roughly(inverse, residual)) is None:
                return None
            solution += correction
            # An iteration leaves noise in the small entries, but factors get each one right.
            floor = (1e-280 if inverse.is_exact else 1e-4) * abs(solution).max()
            change = (abs(correction) / (abs(solution) + floor)).max()
            if not change < previous / 2:
                return solution if change < 100 * _TOLERANCE else None
            if done and change * change < _TOLERANCE * previous:
                return solution
            residual, previous = supply - self._outflow(solution), change
        return None

    def _balances(self, solution: Floats, supply: Floats) -> bool:
        """Look for a trickle that the iteration missed: it could fill a region that has no leak."""
        if not self.transposed or self.leaks.all():
            return True
        allowed = 1e-4 * self.matrix.diagonal() * solution
        return bool((abs(supply - self._outflow(solution)) <= allowed).all())

    def _solve_roughly(self, inverse: Inverse, supply: Floats) -> Floats | None:
        from scipy.sparse.linalg import LinearOperator, cg, gcrotmk

        if inverse.is_exact:
            return inverse.solve(supply)
        unit = abs(supply).max()
        options = {
            "M": LinearOperator(self.matrix.shape, inverse.solve, dtype=np.float64),
            "rtol": _ROUND_TOLERANCE,
            "atol": 0.0,
        }
        if self.shape.symmetric:
            found, failure = cg(self.matrix, supply / unit, maxiter=inverse.steps, **options)
        else:
            restarts = inverse.steps // 20
            found, failure = gcrotmk(self.matrix, supply / unit, maxiter=restarts, **options)
        return None if failure else found * unit

    def _outflow(self, values: Floats) -> Floats:
        """Multiply by the matrix."""
        currents, at_tails = self.links.copy(), values.repeat(np.diff(self.links.indptr))
        if self.transposed:
            currents.data *= at_tails
            currents = currents - currents.T
        else:
            currents.data *= at_tails - values[currents.indices]
        outflow: Floats = currents.sum(axis=1) + self.leaks * values
        return outflow
