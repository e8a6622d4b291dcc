"""A graph is outerplanar if it stays planar with an apex: a new vertex joined to all others."""

import numpy as np

from planaria.graph.chains import trace_chains
from planaria.graph.convert import GraphLike, as_graph
from planaria.graph.embedding import Embedding, regions_of, walks_of
from planaria.graph.graph import Graph, unchecked_graph
from planaria.planarity import certify
from planaria.planarity.left_right import has_embedding
from planaria.results.kuratowski import Kuratowski
from planaria.results.outerplanar import OuterplanarEmbedding, OuterplanarObstruction
from planaria.runtime.arrays import NONE, Ints, Ints2D, Size, empty_ints
from planaria.runtime.kernel import kernel
from planaria.structure.connected import components


def is_outerplanar(graph: GraphLike) -> bool:
    """Return whether a graph has a plane drawing with every vertex outside, in O(n + m) time.

    Examples
    --------
    >>> is_outerplanar([(u, v) for u in range(4) for v in range(u)])
    False
    """
    graph = as_graph(graph)
    return has_outerplanar_embedding(graph.n, graph.edges)


def certify_outerplanar(graph: GraphLike) -> OuterplanarEmbedding | OuterplanarObstruction:
    """Return a proof that a graph is outerplanar, or a proof that it is not, in O(n + m) time.

    An `Embedding` keeps its rotation and its outer face if every vertex is outside already.

    Examples
    --------
    >>> certify_outerplanar([("a", "b"), ("b", "c"), ("c", "a")])
    OuterplanarEmbedding(n=3, m=3)
    >>> certify_outerplanar([(u, v) for u in range(4) for v in range(u)])
    OuterplanarObstruction(K4, 6 of 6 edges)
    """
    graph = as_graph(graph)
    if isinstance(graph, Embedding) and (kept := _as_it_stands(graph)):
        return kept
    proof = certify(unchecked_graph(_with_apex(graph.n, graph.edges), range(graph.n + 1)))
    if isinstance(proof, Kuratowski):
        return _without_a_corner(graph, proof)
    return _without_apex(graph, proof.clockwise)


@kernel
def has_outerplanar_embedding(n: Size, edges: Ints2D) -> bool:
    """Return whether the graph is outerplanar."""
    return has_embedding(n + 1, _with_apex(n, edges))


@kernel
def _with_apex(n: Size, edges: Ints2D) -> Ints:
    """Append an edge from each vertex to the new vertex n."""
    m = len(edges)
    joined = empty_ints(2 * (m + n)).reshape(m + n, 2)
    for e in range(m):
        joined[e, 0], joined[e, 1] = edges[e, 0], edges[e, 1]
    for v in range(n):
        joined[m + v, 0], joined[m + v, 1] = v, n
    return joined


def _as_it_stands(embedding: Embedding) -> OuterplanarEmbedding | None:
    if not embedding.m:
        return None
    walks, regions, outer = walks_of(embedding), regions_of(embedding), embedding.outer_face
    is_outer = regions.of_face == regions.of_face[outer]
    outside = regions.of_vertex == regions.of_face[outer]
    outside[embedding.edges.ravel()[is_outer[walks.face_of_dart]]] = True
    if not outside.all():
        return None
    faces = np.flatnonzero(is_outer)
    darts = walks.darts[walks.start[np.append(outer, faces[faces != outer])]]
    return OuterplanarEmbedding(embedding, embedding.clockwise, darts)


def _without_apex(graph: Graph, clockwise: Ints) -> OuterplanarEmbedding:
    """Close the gap that the apex leaves at each vertex. The gaps make up the outer region."""
    darts = 2 * graph.m
    after_gap, own = clockwise[darts::2], clockwise[:darts].copy()
    before_gap = np.flatnonzero(own >= darts)
    own[before_gap] = clockwise[own[before_gap]]
    component = components(graph)
    outer = np.full(component.max(initial=NONE) + 1, NONE, np.int32)
    outer[component] = after_gap
    return OuterplanarEmbedding(graph, own, outer[outer < darts])


def _without_a_corner(graph: Graph, proof: Kuratowski) -> OuterplanarObstruction:
    """Drop a corner with its paths, and the apex with them: K5 leaves K4, and K3,3 leaves K2,3."""
    edges = proof.graph.edges[proof.edge_ids]
    start, darts = trace_chains(proof.graph.n, edges)
    tails = edges.ravel()
    first, last = tails[darts[start[:-1]]], tails[darts[start[1:] - 1] ^ 1]
    path = np.repeat(np.arange(len(first)), np.diff(start))
    edge_ids = proof.edge_ids[darts >> 1]
    # The apex is a corner, or lies on one path, or is not used, and then any corner will do.
    is_corner = graph.n in first or graph.n in last
    corner = graph.n if is_corner else first[path[edge_ids.argmax()]]
    kept = np.zeros(graph.m, np.bool_)
    kept[edge_ids[((first != corner) & (last != corner))[path]]] = True
    return OuterplanarObstruction(
        graph, np.flatnonzero(kept), "K4" if proof.kind == "K5" else "K2,3"
    )
