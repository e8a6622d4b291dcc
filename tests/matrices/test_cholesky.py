import numpy as np
import pytest
from scipy.sparse import csgraph
from scipy.sparse.linalg import splu

from planaria import Graph
from planaria.matrices.solvers.cholesky import Factorizer

import families
from stock import stock


def dense_solution(n, edges, weights, grounding, free, forces):
    matrix = np.diag(grounding)
    for (u, v), weight in zip(edges, weights, strict=True):
        matrix[np.ix_([u, v], [u, v])] += weight * np.array([(1, -1), (-1, 1)])
    moves = np.zeros((n, 2))
    moves[free] = np.linalg.solve(matrix[np.ix_(free, free)], forces[free])
    return moves


@pytest.mark.parametrize("graph", stock())
def test_solutions_are_those_of_a_dense_solver(graph):
    rng, edges = np.random.default_rng(0), graph.edges[np.ptp(graph.edges, axis=1) > 0]
    free, forces = rng.random(graph.n) < 0.8, rng.normal(size=(graph.n, 2))
    factorizer, grounding = Factorizer(free), rng.random(graph.n) + 0.01
    # The second system has more springs than the one for which the order was chosen.
    for springs in edges[::2].copy(), edges:
        weights = rng.lognormal(size=len(springs))
        moves = factorizer.factor(springs, weights, grounding).solve(forces)
        wanted = dense_solution(graph.n, springs, weights, grounding, free, forces)
        assert moves == pytest.approx(wanted, rel=1e-8, abs=1e-10)


def entries_of(factorizer, edges, n):
    return len(factorizer.factor(edges, np.ones(len(edges)), np.ones(n)).rows)


@pytest.mark.large
@pytest.mark.parametrize(
    "family", [families.mesh, families.thinned_mesh, families.maximal, families.wheel]
)
def test_the_fill_is_near_that_of_superlus_minimum_degree(family):
    graph = Graph(families.scrambled(family(3000)))
    matrix = csgraph.laplacian(graph.to_scipy().astype(float)).tolil()
    matrix.setdiag(matrix.diagonal() + 1)
    theirs = splu(matrix.tocsc(), "MMD_AT_PLUS_A", 0, options={"SymmetricMode": True}).L.nnz
    assert entries_of(Factorizer(np.ones(graph.n, bool)), graph.edges, graph.n) < 1.25 * theirs


@pytest.mark.large
def test_an_order_that_no_longer_suits_is_replaced():
    first, second = (Graph(families.scrambled(families.grid(40), seed=k)).edges for k in (1, 2))
    used, fresh = (Factorizer(np.ones(1600, bool)) for _ in range(2))
    entries_of(used, first, 1600)
    assert entries_of(used, second, 1600) == entries_of(fresh, second, 1600)
