"""Check a planar subgraph, and check that a planarization is a good drawing of its graph."""

import numpy as np

from planaria.checkers.embedding import check_embedding
from planaria.graph.embedding import unchecked_embedding
from planaria.graph.graph import name_edge, unchecked_graph
from planaria.results.planarization import Planarization, PlanarSubgraph
from planaria.runtime.errors import VerificationError


def check_planar_subgraph(subgraph: PlanarSubgraph) -> None:
    """Accept distinct edges with a planar rotation. Nothing is claimed about their number."""
    graph = subgraph.graph
    repeated = np.bincount(subgraph.edge_ids) > 1
    if repeated.any():
        raise VerificationError(f"edge {name_edge(graph, int(repeated.argmax()))} is kept twice")
    part = unchecked_graph(graph.edges[subgraph.edge_ids], graph.labels)
    check_embedding(unchecked_embedding(part, subgraph.clockwise))


def check_planarization(result: Planarization) -> None:
    """Accept a plane graph in which the edges are paths that cross properly, and not needlessly."""
    _check_paths(result)
    plane = unchecked_graph(result.pieces, range(result.graph.n + result.crossings))
    check_embedding(unchecked_embedding(plane, result.clockwise))
    _check_crossings(result)


def _check_paths(result: Planarization) -> None:
    graph, owner, (tails, heads) = result.graph, result.edge_ids, result.pieces.T
    first, last = np.diff(owner, prepend=-1) != 0, np.diff(owner, append=graph.m) != 0
    if not np.array_equal(owner[first], np.arange(graph.m)):
        raise VerificationError("the pieces do not take the graph's edges one by one, in order")
    leaves = tails == np.where(first, graph.edges[owner, 0], np.roll(heads, 1))
    arrives = np.where(last, heads == graph.edges[owner, 1], heads >= graph.n)
    if not (leaves & arrives).all():
        edge = name_edge(graph, owner[(leaves & arrives).argmin()])
        raise VerificationError(f"the pieces of edge {edge} do not join its ends through crossings")
    passes = np.bincount(heads[~last] - graph.n, minlength=result.crossings)
    if (passes != 2).any():
        wrong = (passes != 2).argmax()
        raise VerificationError(f"crossing {wrong} is passed {passes[wrong]} times, not twice")


def _check_crossings(result: Planarization) -> None:
    graph, clockwise = result.graph, result.clockwise
    entering = np.flatnonzero(result.pieces[:, 1] >= graph.n)
    entering = entering[np.argsort(result.pieces[entering, 1], kind="stable")]
    pairs = result.edge_ids[entering].reshape(-1, 2)
    opposite = clockwise[clockwise[2 * entering + 1]] == 2 * entering + 2
    one, other = graph.edges[pairs[:, 0]], graph.edges[pairs[:, 1]]
    again = np.ones(len(pairs), np.bool_)
    again[np.unique(pairs.astype(np.int64) @ (graph.m, 1), return_index=True)[1]] = False
    for wrong, fault in (
        (~opposite[::2], "touch without crossing"),
        ((one[:, :, None] == other[:, None]).any(axis=(1, 2)), "cross, though they share an end"),
        (again, "cross twice"),
    ):
        if wrong.any():
            names = " and ".join(name_edge(graph, edge) for edge in pairs[wrong.argmax()])
            raise VerificationError(f"edges {names} {fault}")
