"""Blocks, cut vertices and bridges, from the lowpoints of one depth-first search."""

from collections.abc import Hashable

import numpy as np

from planaria.graph.convert import GraphLike, as_graph
from planaria.graph.graph import labels_of
from planaria.planarity.palm import Palm, orient
from planaria.results.blocks import BlockCutTree
from planaria.runtime.arrays import NONE, Flags, Ints, Ints2D, empty_ints, filled_ints, group_by
from planaria.runtime.kernel import kernel


def blocks(graph: GraphLike) -> Ints:
    """Return each edge's block, numbered in order of first edge, in O(n + m) time.

    Two edges share a block if a cycle holds both. So each loop and each bridge is a block of its
    own. Directions are ignored. `BlockCutTree.from_blocks` makes a result that `verify` checks.

    Examples
    --------
    >>> blocks([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d"), ("d", "d")]).tolist()
    [0, 0, 0, 1, 2]
    """
    graph = as_graph(graph)
    return label_blocks(orient(graph.n, graph.edges), graph.m)


def cut_vertices(graph: GraphLike) -> list[Hashable]:
    """Return the labels of the vertices whose removal splits a component, in O(n + m) time.

    Examples
    --------
    >>> cut_vertices([("a", "b"), ("b", "c"), ("c", "c")])
    ['b']
    """
    graph = as_graph(graph)
    is_cut = mark_cut_vertices(orient(graph.n, graph.edges), graph.edges)
    return labels_of(graph, np.flatnonzero(is_cut))


def bridges(graph: GraphLike) -> Ints:
    """Return the numbers of the edges that lie on no cycle, in O(n + m) time.

    Examples
    --------
    >>> bridges([("a", "b"), ("b", "a"), ("b", "c"), ("c", "c")]).tolist()
    [2]
    """
    graph = as_graph(graph)
    block = blocks(graph)
    alone = np.flatnonzero((np.bincount(block) == 1)[block])
    found: Ints = alone[graph.edges[alone, 0] != graph.edges[alone, 1]].astype(np.int32)
    return found


def block_cut_tree(graph: GraphLike) -> BlockCutTree:
    """Return the forest that links each block to the cut vertices in it, in O(n + m) time.

    Examples
    --------
    >>> tree = block_cut_tree([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")])
    >>> tree.cut_vertices, tree.tree_edges.tolist()
    (['c'], [[0, 2], [1, 2]])
    """
    graph = as_graph(graph)
    edges, palm = graph.edges, orient(graph.n, graph.edges)
    block = label_blocks(palm, graph.m)
    at_cut = mark_cut_vertices(palm, edges)[edges] & (edges[:, :1] != edges[:, 1:])
    darts = np.flatnonzero(at_cut)
    darts = darts[group_by(block[darts >> 1], graph.m)[1]]
    darts = darts[group_by(edges.ravel()[darts], graph.n)[1]]
    links = np.column_stack([block[darts >> 1], edges.ravel()[darts]])
    return BlockCutTree(graph, block, links[np.diff(links, axis=0, prepend=NONE).any(axis=1)])


@kernel
def label_blocks(palm: Palm, m: int) -> Ints:
    """Return the block of each of the m edges, numbered in order of first edge."""
    start, head, dart, parent, low = palm
    # A block goes by the first child in it. An arc is in the block that enters its later end.
    entering, block = empty_ints(len(parent)), filled_ints(m, NONE)
    for v in range(len(parent)):
        entering[v] = v if low[v] == parent[v] else entering[parent[v]]
    for v in range(len(parent)):
        for arc in range(start[v], start[v + 1]):
            block[dart[arc] >> 1] = entering[max(v, head[arc])]
    number, count = filled_ints(len(parent), NONE), 0
    for e in range(m):
        child = block[e]
        if child != NONE and number[child] != NONE:
            block[e] = number[child]
        else:
            if child != NONE:
                number[child] = count
            block[e] = count
            count += 1
    return block


@kernel
def mark_cut_vertices(palm: Palm, edges: Ints2D) -> Flags:
    """Mark the parents of the subtrees that reach no lower. A root needs two of them."""
    start, head, dart, parent, low = palm
    is_cut = np.zeros(len(parent), np.bool_)
    for v in range(len(parent)):
        for arc in range(start[v], start[v + 1]):
            child = head[arc]
            if child > v and low[child] == v and (parent[v] != NONE or child != v + 1):
                is_cut[edges[dart[arc] >> 1, dart[arc] & 1]] = True
    return is_cut
