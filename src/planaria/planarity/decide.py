"""The public answers: yes or no, an embedding, or a Kuratowski subgraph."""

from planaria.core.convert import GraphLike, as_graph
from planaria.core.embedding import Embedding, unchecked_embedding
from planaria.core.errors import NotPlanarError
from planaria.core.results.kuratowski import Kuratowski, unchecked_kuratowski
from planaria.planarity.left_right import choose_sides, has_embedding
from planaria.planarity.obstruction import kuratowski_edges
from planaria.planarity.palm import orient
from planaria.planarity.rotation import rotation_from_sides


def is_planar(graph: GraphLike) -> bool:
    """Return whether a graph can be drawn without crossings, in O(n + m) time.

    Examples
    --------
    >>> is_planar([(u, v) for u in range(5) for v in range(u)])
    False
    """
    graph = as_graph(graph)
    return isinstance(graph, Embedding) or has_embedding(graph.n, graph.edges)


def certify(graph: GraphLike) -> Embedding | Kuratowski:
    """Return a proof that a graph is planar, or a proof that it is not, in O(n + m) time.

    Examples
    --------
    >>> certify([(u, v) for u in range(4) for v in range(u)])
    Embedding(n=4, m=6)
    >>> certify([(u, v) for u in range(5) for v in range(u)])
    Kuratowski(K5, 10 of 10 edges)
    """
    graph = as_graph(graph)
    if isinstance(graph, Embedding):
        return graph
    palm = orient(graph.n, graph.edges)
    planar, sides = choose_sides(palm)
    if planar:
        return unchecked_embedding(graph, rotation_from_sides(palm, sides, graph.edges))
    edge_ids, corners = kuratowski_edges(palm, graph.m)
    return unchecked_kuratowski(graph, edge_ids, "K5" if corners == 5 else "K3,3")


def embed(graph: GraphLike) -> Embedding:
    """Return a planar embedding, in O(n + m) time. An `Embedding` comes back as it is.

    Raises
    ------
    NotPlanarError
        If there is none. The error carries the proof.

    Examples
    --------
    >>> embed([("a", "b"), ("b", "c"), ("c", "a")]).face_count
    2
    """
    proof = certify(graph)
    if isinstance(proof, Kuratowski):
        raise NotPlanarError(proof)
    return proof
