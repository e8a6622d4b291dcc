"""Check an isomorphism: it is one to one, and takes the edges to the edges."""

import numpy as np

from planaria.graph.graph import Graph, name_edge, name_vertex
from planaria.results.isomorphism import Isomorphism
from planaria.runtime.arrays import Ints, Longs
from planaria.runtime.errors import VerificationError


def check_isomorphism(isomorphism: Isomorphism) -> None:
    """Check that each pair of vertices has as many edges as its image, with their directions."""
    graph, other, image = isomorphism.graph, isomorphism.other, isomorphism.image
    if graph.directed != other.directed:
        raise VerificationError("one graph is directed and the other is not")
    if (graph.n, graph.m) != (other.n, other.m):
        raise VerificationError(
            f"one graph has {graph.n} vertices and {graph.m} edges,"
            f" the other {other.n} and {other.m}"
        )
    uses = np.bincount(image, minlength=other.n)
    if (uses != 1).any():
        vertex = name_vertex(other, int(uses.argmax()))
        raise VerificationError(f"vertex {vertex} is the image of {uses.max()} vertices")
    mapped, wanted = _keys(other, image[graph.edges]), np.sort(_keys(other, other.edges))
    found = np.sort(mapped)
    if (found != wanted).any():
        # Both lists are equally long, so some pair has more edges than its image.
        keys, counts = np.unique(found, return_counts=True)
        available = np.searchsorted(wanted, keys, "right") - np.searchsorted(wanted, keys)
        pair = (counts > available).argmax()
        edge = name_edge(graph, int((mapped == keys[pair]).argmax()))
        raise VerificationError(
            f"edge {edge} has multiplicity {counts[pair]}, but its image has {available[pair]}"
        )


def _keys(graph: Graph, edges: Ints) -> Longs:
    ends = edges if graph.directed else np.sort(edges, axis=1)
    return ends[:, 0].astype(np.int64) * graph.n + ends[:, 1]
