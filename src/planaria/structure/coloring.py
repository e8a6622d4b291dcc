"""Colour the vertices of a planar graph, or the regions of a plane one."""

import numpy as np

from planaria.containers.permutations import places_in
from planaria.graph.convert import GraphLike, as_graph
from planaria.planarity import embed
from planaria.runtime.arrays import Ints
from planaria.structure.five_colors import five_coloring
from planaria.structure.kempe import four_coloring
from planaria.structure.levels import adjacency_of, breadth_first
from planaria.structure.planar import require_planar
from planaria.structure.repeats import simple_edges


def color(graph: GraphLike) -> Ints:
    """Return a colour from 0 up for each vertex, with neighbours differing, in O(n + m) time.

    A bipartite graph gets at most two colours, and any other at most five. A search by Kempe's
    exchanges, cut off after O(n + m) steps, brings five down to four; that it succeeds is not
    guaranteed. The same input always gets the same colours. Loops are ignored.
    ``Coloring(graph, colors)`` makes a result that `verify` checks.

    Raises
    ------
    NotPlanarError
        If the graph is not planar. The error carries the proof.

    Examples
    --------
    >>> color([("a", "b"), ("b", "c"), ("c", "d")]).tolist()
    [0, 1, 0, 1]
    >>> sorted(color([(u, v) for u in range(4) for v in range(u)]).tolist())
    [0, 1, 2, 3]
    """
    graph = as_graph(graph)
    require_planar(graph)
    edges = simple_edges(graph)
    levels = breadth_first(adjacency_of(graph.n, edges.ravel()), 0)
    parity: Ints = levels.level & 1
    if np.not_equal(*parity.take(edges).T).all():
        return parity
    # Numbered in the order of the search, neighbours lie close in memory.
    rank = places_in(levels.order)
    return _few_colors(graph.n, rank.take(edges)).take(rank)


def color_faces(graph: GraphLike) -> Ints:
    """Return a colour for each region, differing across each edge but a bridge, in O(n + m) time.

    Entry r belongs to vertex r of ``embed(graph).dual()``; in a connected graph, that is
    ``faces()[r]``. The outer region is coloured too. The guarantees are those of `color`.

    Raises
    ------
    NotPlanarError
        If the graph is not planar. The error carries the proof.

    Examples
    --------
    >>> color_faces([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")]).tolist()
    [0, 1]
    """
    return color(embed(graph).dual())


def _few_colors(n: int, edges: Ints) -> Ints:
    adjacency = adjacency_of(n, edges.ravel())
    five, order = five_coloring(adjacency)
    four = four_coloring(adjacency, order) if five.max() == 4 else None
    return five if four is None else four
