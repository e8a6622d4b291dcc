"""Global minimum cuts, with weights from 100 to 1,000. Times include any embedding."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

import planaria as pa
from inputs import edges_of
from measure import Case


def _triangulation(n: int) -> pa.Graph:
    edges = edges_of("triangulation", n)
    return pa.Graph(edges, weights=np.random.default_rng(0).integers(100, 1001, len(edges)))


def _igraph(graph: pa.Graph) -> Callable[[], object]:
    import igraph

    return partial(igraph.Graph(graph.edges.tolist()).mincut_value, capacity=graph.weights.tolist())


def _case(job: str, n: int, ours: Callable[[pa.Graph], object], *peer: object) -> Case:
    return Case(job, f"triangulation, {n:,}", partial(_triangulation, n), ours, *peer)


def cases() -> Iterator[Case]:
    yield _case("`min_cut`", 5000, pa.network.min_cut, "igraph", _igraph)
    for n in 10**5, 10**6:
        yield _case("`min_cut`", n, pa.network.min_cut)
    for n in 5000, 50_000:
        yield _case("`min_cut`, dual alone", n, partial(pa.network.min_cut, method="dual-cycle"))
    yield _case("`all_min_cuts`", 10**5, lambda graph: list(pa.network.all_min_cuts(graph)))
    yield _case("`karger`", 200, partial(pa.network.karger, seed=0))
