"""Shortest paths and spanning forests, beside SciPy and igraph."""

from collections.abc import Callable, Iterator
from functools import partial
from math import isqrt

import numpy as np

import planaria as pa
from inputs import arrangement, edges_of
from measure import Case

import families

Weighted = tuple[np.ndarray, np.ndarray]


def cases() -> Iterator[Case]:
    for n in 10**5, 10**6:
        mesh = f"mesh, {n:,}", partial(_weighted_mesh, n)
        yield Case("`shortest_paths`", *mesh, partial(_paths, False), "SciPy", _scipy_paths)
        yield Case("`minimum_spanning_forest`", *mesh, _forest, "SciPy", _scipy_forest)
        job, grid = "`shortest_paths`, negative lengths", (f"grid, {n:,}", partial(_hilly_grid, n))
        yield Case(job, *grid, partial(_paths, True), "igraph", _igraph_paths)


def _weighted_mesh(n: int) -> Weighted:
    edges = edges_of("mesh", n)
    return edges, np.random.default_rng(0).integers(1, 1001, len(edges))


def _hilly_grid(n: int) -> Weighted:
    """Heights make half of the arcs negative, and no cycle."""
    rng, edges = np.random.default_rng(0), families.grid(isqrt(n))
    arcs, height = np.vstack([edges, edges[:, ::-1]]), rng.integers(10**4, size=n)
    lengths = rng.integers(100, size=len(arcs)) + height[arcs[:, 0]] - height[arcs[:, 1]]
    number, rows = arrangement(arcs)
    return number[arcs[rows]], lengths[rows]


def _paths(directed: bool, given: Weighted) -> object:
    return pa.network.shortest_paths(pa.Graph(given[0], weights=given[1], directed=directed), 0)


def _forest(given: Weighted) -> object:
    return pa.network.minimum_spanning_forest(pa.Graph(given[0], weights=given[1]))


def _scipy_paths(given: Weighted) -> Callable[[], object]:
    from scipy.sparse.csgraph import dijkstra

    matrix = pa.Graph(given[0], weights=given[1].astype(float)).to_scipy()
    return partial(dijkstra, matrix, indices=0)


def _scipy_forest(given: Weighted) -> Callable[[], object]:
    from scipy.sparse.csgraph import minimum_spanning_tree

    matrix = pa.Graph(given[0], weights=given[1].astype(float), directed=True).to_scipy()
    return partial(minimum_spanning_tree, matrix)


def _igraph_paths(given: Weighted) -> Callable[[], object]:
    import igraph

    graph = igraph.Graph(edges=given[0], directed=True)
    return partial(graph.distances, 0, weights=given[1].tolist(), algorithm="bellman_ford")
