"""Check shortest paths by their potentials, and a negative cycle by walking it."""

import numpy as np

from planaria.graph.graph import name_edge, name_vertex
from planaria.results.paths import NegativeCycle, ShortestPaths
from planaria.runtime.arrays import NONE, Flags, Ints, Numbers
from planaria.runtime.errors import VerificationError

# A float comparison may be off by this share of the distances at the edge's ends. Negative
# lengths cancel, so with one in reach it is this share of the largest distance.
TOLERANCE = 1e-9


def check_shortest_paths(paths: ShortestPaths) -> None:
    """Accept distances that the parent edges attain from the sources, and no edge undercuts."""
    graph = paths.graph
    lengths = np.ones(graph.m, np.int64) if graph.weights is None else graph.weights
    if not (np.isfinite(lengths).all() and np.isfinite(paths.distance[paths.reached]).all()):
        raise VerificationError("a length or a distance is not a finite number")
    _check_roots(paths)
    _check_parent_edges(paths, lengths)
    _check_no_shortcut(paths, lengths, *graph.edges.T)
    if not graph.directed:
        _check_no_shortcut(paths, lengths, *graph.edges.T[::-1])
        _refuse_edge(paths, (lengths < 0) & paths.reached[graph.edges[:, 0]], "is a negative cycle")


def _check_roots(paths: ShortestPaths) -> None:
    is_source = np.zeros(paths.graph.n, np.bool_)
    is_source[paths.sources] = True
    is_root = paths.reached & (paths.parent_edge == NONE)
    _refuse_vertex(paths, is_source & (paths.distance > 0), "is a source at a positive distance")
    _refuse_vertex(paths, is_root & ~is_source, "has a distance but no parent edge")
    _refuse_vertex(
        paths, is_root & (paths.distance != 0), "starts a path at a distance other than 0"
    )


def _check_parent_edges(paths: ShortestPaths, lengths: Numbers) -> None:
    graph, has_parent = paths.graph, paths.parent_edge != NONE
    children, edges = np.flatnonzero(has_parent), paths.parent_edge[has_parent]
    tails, heads = graph.edges[edges].T
    parents = np.where(heads == children, tails, heads)
    arrives = (heads == children) | ((tails == children) & (not graph.directed))
    _refuse_vertex(paths, ~arrives, "has a parent edge that does not lead to it", children)
    both_reached = paths.reached[children] & paths.reached[parents]
    _refuse_vertex(paths, ~both_reached, "has a parent edge that is out of reach", children)
    loose = _compare(paths, parents, lengths[edges], children) != 0
    _refuse_vertex(paths, loose, "is not at the distance that its parent edge gives", children)
    ancestor = np.arange(graph.n)
    ancestor[children] = parents
    for _ in range(graph.n.bit_length()):
        ancestor = ancestor[ancestor]
    _refuse_vertex(paths, has_parent[ancestor], "has parent edges that go round in a cycle")


def _check_no_shortcut(paths: ShortestPaths, lengths: Numbers, tails: Ints, heads: Ints) -> None:
    used = paths.reached[tails]
    _refuse_edge(paths, used & ~paths.reached[heads], "leads to a vertex said to be out of reach")
    shorter = np.zeros_like(used)
    shorter[used] = _compare(paths, tails[used], lengths[used], heads[used]) < 0
    _refuse_edge(paths, shorter, "gives a shorter path")


def _compare(paths: ShortestPaths, tails: Numbers, lengths: Numbers, heads: Numbers) -> Numbers:
    """Return the sign of the tail's distance, plus the length, less the head's distance."""
    before, after = paths.distance[tails], paths.distance[heads]
    if lengths.dtype.kind == "i":
        total = before + lengths
        wrapped = (total < before) != (lengths < 0)
        return np.where(wrapped, np.sign(lengths), (total > after).astype(int) - (total < after))
    scale = np.maximum(abs(before), abs(after))
    if (paths.reached[paths.graph.edges[:, 0]] & (np.asarray(paths.graph.weights) < 0)).any():
        scale = abs(paths.distance[paths.reached]).max()
    with np.errstate(over="ignore"):
        excess = before + lengths - after
    return np.where(abs(excess) <= TOLERANCE * scale, 0, np.sign(excess))


def _refuse_vertex(
    paths: ShortestPaths, wrong: Flags, fault: str, vertices: Numbers | None = None
) -> None:
    if wrong.any():
        vertex = int(wrong.argmax() if vertices is None else vertices[wrong.argmax()])
        raise VerificationError(f"vertex {name_vertex(paths.graph, vertex)} {fault}")


def _refuse_edge(paths: ShortestPaths, wrong: Flags, fault: str) -> None:
    if wrong.any():
        raise VerificationError(f"the edge {name_edge(paths.graph, int(wrong.argmax()))} {fault}")


def check_negative_cycle(cycle: NegativeCycle) -> None:
    """Accept edges that can be walked in order, back to the start, and sum to less than zero."""
    graph = cycle.graph
    stops = [graph.index(label) for label in cycle.vertices]
    steps, ends = np.column_stack([stops, np.roll(stops, -1)]), graph.edges[cycle.edge_ids]
    if not graph.directed:
        steps, ends = np.sort(steps), np.sort(ends)
    broken = (steps != ends).any(axis=1)
    if broken.any():
        edge = name_edge(graph, cycle.edge_ids[broken.argmax()])
        raise VerificationError(f"the cycle breaks off at the edge {edge}")
    if not cycle.length < 0:
        raise VerificationError(f"the cycle has the length {cycle.length}, which is not negative")
