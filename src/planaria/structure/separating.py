"""Vertex connectivity up to three, and the vertices that prove it."""

from collections.abc import Hashable

import numpy as np

from planaria.graph.convert import GraphLike, as_graph
from planaria.graph.graph import Graph, labels_of, unchecked_graph
from planaria.planarity.palm import orient
from planaria.runtime.arrays import NONE, Numbers
from planaria.structure.biconnected import mark_cut_vertices
from planaria.structure.repeats import simple_edges
from planaria.structure.triconnected import spqr


def connectivity(graph: GraphLike) -> int:
    """Return how many vertices must go to split the graph, or 3 if more, in O(n + m) time.

    A complete graph cannot be split, and has the connectivity n - 1. Loops, repeats and
    directions are ignored.

    Examples
    --------
    >>> connectivity([("a", "b"), ("b", "c"), ("c", "d"), ("d", "a")])
    2
    """
    graph = as_graph(graph)
    return connectivity_from(graph, separating_vertices(graph))


def separating_vertices(graph: GraphLike) -> list[Hashable] | None:
    """Return a smallest set of at most two vertices that splits the graph, in O(n + m) time.

    The list of labels is empty if the graph is in pieces already. The answer is None if there is
    no such set: the graph is 3-connected or complete.

    Examples
    --------
    >>> separating_vertices([("a", "b"), ("b", "c"), ("c", "d"), ("d", "a"), ("b", "d")])
    ['b', 'd']
    """
    graph = as_graph(graph)
    palm = orient(graph.n, graph.edges)
    if (palm.parent[1:] == NONE).any():
        return []
    cuts = np.flatnonzero(mark_cut_vertices(palm, graph.edges))
    found = cuts[:1] if len(cuts) else _separating_pair(graph)
    return None if found is None else labels_of(graph, np.sort(found))


def connectivity_from(graph: Graph, separating: list[Hashable] | None) -> int:
    """Return the connectivity, given the answer of `separating_vertices`."""
    return max(0, min(3, graph.n - 1)) if separating is None else len(separating)


def _separating_pair(graph: Graph) -> Numbers | None:
    if graph.n < 4:
        return None
    edges = simple_edges(graph)
    ends = edges.ravel()
    degree = np.bincount(ends)
    if degree.min() == 2:
        return ends.take(np.flatnonzero(ends == degree.argmin()) ^ 1)
    # Without repeats, there is a vertex on each side of every virtual edge.
    pairs = spqr(unchecked_graph(edges, range(graph.n))).pairs
    return pairs[0] if len(pairs) else None
