"""Connected components and a spanning forest, by union-find."""

import numpy as np

from planaria.containers.union_find import join_edges, label_components
from planaria.graph.convert import GraphLike, as_graph
from planaria.runtime.arrays import Ints


def components(graph: GraphLike) -> Ints:
    """Return each vertex's component, numbered in order of first vertex, in O(n + m α(n)) time.

    Directions are ignored.

    Examples
    --------
    >>> components([("a", "b"), ("c", "d"), ("b", "e")]).tolist()
    [0, 0, 1, 1, 0]
    """
    graph = as_graph(graph)
    return label_components(graph.n, graph.edges)[0]


def spanning_forest(graph: GraphLike) -> Ints:
    """Return the edge numbers of the earliest spanning forest, in O(n + m α(n)) time.

    Examples
    --------
    >>> spanning_forest([("a", "b"), ("b", "a"), ("b", "c"), ("c", "a")]).tolist()
    [0, 2]
    """
    graph = as_graph(graph)
    return np.flatnonzero(join_edges(graph.n, graph.edges)[1]).astype(np.int32)
