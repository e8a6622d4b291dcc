"""Solve for points that hang on springs: a graph Laplacian with some vertices held fast.

Small systems are factored. Large ones take conjugate gradients, preconditioned by multigrid, and
are factored only if that does not converge.
"""

from typing import Any

import numpy as np

from planaria.core.arrays import Floats, Floats2D, Ints
from planaria.core.errors import InputError
from planaria.core.kernel import kernel
from planaria.matrices.solvers.factoring import factor
from planaria.matrices.solvers.multigrid import Level, Multigrid

_MOST_FACTORED = 30_000
_MOST_ITERATIONS = 200
# How far a point may be from the mean of its neighbours, for fixed points in the unit square.
_TOLERANCE = 1e-14


def equilibrium(n: int, edges: Ints, weights: Floats, fixed: Ints, points: Floats) -> Floats:
    """Put the `fixed` vertices at `points`, and each other at the weighted mean of its neighbours.

    The graph must be connected, and the weights positive.
    """
    xy = np.zeros((n, 2))
    if len(fixed) < n:
        center = points.min(axis=0) / 2 + points.max(axis=0) / 2
        size = abs(points - center).max()
        xy[fixed] = (points - center) / size
        free, matrix, pull = _system(edges, weights, fixed, xy)
        xy[free] = solve(matrix, pull) * size + center
    xy[fixed] = points
    return xy


def _system(edges: Ints, weights: Floats, fixed: Ints, xy: Floats) -> tuple[Ints, Any, Floats]:
    """Return the free vertices, their Laplacian, and the pull of the fixed ones on them."""
    from scipy.sparse import csr_array, diags_array
    from scipy.sparse.csgraph import breadth_first_order

    n = len(xy)
    springs = csr_array((weights.repeat(2), (edges.ravel(), edges[:, ::-1].ravel())), (n, n))
    is_free = np.ones(n, np.bool_)
    is_free[fixed] = False
    # In this order, neighbours are close in memory.
    order = breadth_first_order(springs, fixed[0], return_predecessors=False)
    free = order[is_free[order]]
    rows = springs[free]
    inner = rows[:, free]
    inner.sort_indices()
    return free, diags_array(rows.sum(axis=1), format="csr") - inner, rows @ xy


def solve(matrix: Any, pull: Floats, tolerance: float = _TOLERANCE) -> Floats:
    """Solve for two columns, until no residual is above `tolerance` times its row's diagonal."""
    try:
        solution = _iterate(matrix, pull, tolerance) if len(pull) > _MOST_FACTORED else None
        if solution is None:
            solution = factor(matrix).solve(pull)
    except RuntimeError:  # SuperLU met a pivot that had cancelled to zero.
        solution = None
    if solution is None or not np.isfinite(solution).all():
        raise InputError("the weights differ too widely for floating point")
    return solution


def _iterate(matrix: Any, pull: Floats, tolerance: float) -> Floats | None:
    """Run conjugate gradients on both coordinates as one vector. Return None if they stall."""
    multigrid, allowed = Multigrid(matrix), tolerance * matrix.diagonal()
    solution, direction, image = np.zeros_like(pull), np.zeros_like(pull), np.zeros_like(pull)
    residual, energy = pull.copy(), 1.0
    for _ in range(_MOST_ITERATIONS):
        guess = multigrid.cycle(residual)
        previous, energy = energy, float(np.einsum("ij,ij", residual, guess))
        if not energy > 0:
            return None if residual.any() else solution
        curvature = _turn(multigrid.levels[0], direction, energy / previous, guess, image)
        if not curvature > 0:
            return None
        if _move(solution, residual, direction, image, energy / curvature, allowed):
            return solution
    return None


@kernel(always_compiled=True)
def _turn(
    level: Level, direction: Floats2D, keep: float, guess: Floats2D, image: Floats2D
) -> float:
    """Turn the direction towards the guess, and return its product with its image."""
    (start, columns, values), curvature = level.lower, 0.0
    for i in range(len(direction)):
        x = direction[i, 0] = keep * direction[i, 0] + guess[i, 0]
        y = direction[i, 1] = keep * direction[i, 1] + guess[i, 1]
        sum_x = sum_y = 0.0
        for k in range(start[i], start[i + 1]):
            j, value = columns[k], values[k]
            sum_x += value * direction[j, 0]
            sum_y += value * direction[j, 1]
            image[j, 0] += value * x
            image[j, 1] += value * y
        own_x, own_y = level.diagonal[i] * x + sum_x, level.diagonal[i] * y + sum_y
        image[i, 0], image[i, 1] = own_x, own_y
        curvature += x * (own_x + sum_x) + y * (own_y + sum_y)
    return curvature


@kernel(always_compiled=True)
def _move(
    solution: Floats2D,
    residual: Floats2D,
    direction: Floats2D,
    image: Floats2D,
    step: float,
    allowed: Floats,
) -> bool:
    """Take a step, and return whether every residual is now within what is allowed."""
    settled = True
    for i in range(len(solution)):
        for axis in range(2):
            solution[i, axis] += step * direction[i, axis]
            residual[i, axis] -= step * image[i, axis]
            settled &= abs(residual[i, axis]) <= allowed[i]
    return settled
