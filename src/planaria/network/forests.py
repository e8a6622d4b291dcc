"""Minimum spanning forests, by Borůvka's algorithm with contraction or by Kruskal's."""

import numpy as np

from planaria.containers.union_find import join_edges, label_components
from planaria.graph.convert import GraphLike, as_graph
from planaria.graph.graph import Graph
from planaria.network.arcs import overflow_error, sum_limit
from planaria.network.inputs import check_method, weights_of
from planaria.results.forest import SpanningForest
from planaria.runtime.arrays import (
    AHEAD,
    NONE,
    Flags,
    Ints,
    Ints2D,
    Longs,
    Longs2D,
    Numbers,
    filled_ints,
    group_by,
)
from planaria.runtime.hints import prefetch
from planaria.runtime.kernel import kernel

# Parallel edges are dropped above this many edges to a vertex. A planar graph then has under
# three, so each round is linear in its vertices, and their number halves.
_CROWDED = 16


def minimum_spanning_forest(graph: GraphLike, *, method: str | None = None) -> SpanningForest:
    """Find a lightest spanning tree of each component. Directions are ignored.

    Parameters
    ----------
    graph
        Weights may have any sign. Without them, each edge weighs 1.
    method
        "boruvka", the default, takes O(n + m) time on a planar graph and O(n + m log n) on any.
        "kruskal" takes O(n + m log m).

    Returns
    -------
    SpanningForest
        Its `edge_ids` and their `weight`.

    Raises
    ------
    InputError
        If a weight is not finite, or the forest's weight would overflow.

    Examples
    --------
    >>> graph = Graph([("a", "b"), ("b", "c"), ("c", "a")], weights=[4, 9, 2])
    >>> forest = minimum_spanning_forest(graph)
    >>> forest.edge_ids.tolist(), forest.weight
    ([0, 2], 6)
    """
    graph = as_graph(graph)
    methods = {"boruvka": _boruvka, "kruskal": _kruskal}
    check_method(method, methods)
    method, weights = method or "boruvka", weights_of(graph, "weight", allow_negative=True)
    forest = SpanningForest(graph, np.flatnonzero(methods[method](graph, weights)), method)
    if abs(forest.weight) > sum_limit(weights).item():
        raise overflow_error("the weights of the forest")
    return forest


def _kruskal(graph: Graph, weights: Numbers) -> Flags:
    order = np.argsort(weights, kind="stable")
    in_forest = np.empty(graph.m, np.bool_)
    in_forest[order] = join_edges(graph.n, graph.edges.take(order, axis=0))[1]
    return in_forest


def _boruvka(graph: Graph, weights: Numbers) -> Flags:
    """Contract the lightest edge at every vertex, until no edge is left. Uses up `weights`."""
    in_forest = np.zeros(graph.m, np.bool_)
    n, ends, keys = graph.n, graph.edges.copy(), _as_keys(weights)
    ids = np.arange(graph.m, dtype=np.int32)
    while len(ids):
        lightest = np.full((n, 2), NONE, np.int64)
        _find_lightest(ends, keys, lightest)
        has_edge = lightest[:, 1] != NONE
        chosen = np.zeros(len(ids), np.bool_)
        chosen[lightest[has_edge, 1]] = True
        picks = np.flatnonzero(chosen)
        in_forest[ids[picks]] = True
        n, merged = _merge(has_edge, ends.take(picks, axis=0))
        m = _contract(merged, ends, keys, ids)
        ends, keys, ids = ends[:m], keys[:m], ids[:m]
        if m > _CROWDED * n:
            kept = _lightest_of_parallels(*group_by(ends[:, 0].copy(), n), ends, keys)
            ends, keys, ids = ends.take(kept, axis=0), keys[kept], ids[kept]
    return in_forest


def _as_keys(weights: Numbers) -> Longs:
    """Return integers in the order of the weights, so that the kernels compile only once."""
    bits = weights.view(np.int64)
    if weights.dtype.kind == "f":
        bits[bits < 0] ^= np.iinfo(np.int64).max
    return bits


def _merge(has_edge: Flags, edges: Ints) -> tuple[int, Ints]:
    """Count and number the groups that the edges join. A vertex with no edge left drops out."""
    component, count = label_components(len(has_edge), edges)
    lives = np.ones(count, np.bool_)
    lives[component[~has_edge]] = False
    return int(lives.sum()), (np.cumsum(lives, dtype=np.int32) - 1)[component]


@kernel
def _find_lightest(ends: Ints2D, keys: Longs, lightest: Longs2D) -> None:
    """Note a key and an edge at each vertex. The first of equals wins, so no cycle forms."""
    for e in range(len(keys)):
        if e + AHEAD < len(keys):
            prefetch(lightest, 2 * int(ends[e + AHEAD, 0]))
            prefetch(lightest, 2 * int(ends[e + AHEAD, 1]))
        if ends[e, 0] != ends[e, 1]:
            for side in range(2):
                v = ends[e, side]
                key, edge = lightest[v, 0], lightest[v, 1]
                better = (edge == NONE) | (keys[e] < key)
                lightest[v, 0], lightest[v, 1] = keys[e] if better else key, e if better else edge


@kernel
def _contract(merged: Ints, ends: Ints2D, keys: Longs, ids: Ints) -> int:
    """Move the edges between groups to the front, lower end first, and return their number."""
    m = 0
    for e in range(len(keys)):
        u, v = merged[ends[e, 0]], merged[ends[e, 1]]
        ends[m, 0], ends[m, 1], keys[m], ids[m] = min(u, v), max(u, v), keys[e], ids[e]
        m += int(u != v)
    return m


@kernel
def _lightest_of_parallels(start: Ints, order: Ints, ends: Ints2D, keys: Longs) -> Ints:
    """Overwrite `order`, the edges by lower end, with the lightest one between each pair."""
    place, m = filled_ints(len(start), NONE), 0
    for u in range(len(start) - 1):
        first = m
        for i in range(start[u], start[u + 1]):
            if i + AHEAD < len(order):
                prefetch(ends, 2 * int(order[i + AHEAD]))
                prefetch(keys, order[i + AHEAD])
            e = order[i]
            v = ends[e, 1]
            if place[v] < first:
                place[v], order[m] = m, e
                m += 1
            elif keys[e] < keys[order[place[v]]]:
                order[place[v]] = e
    return order[:m]
