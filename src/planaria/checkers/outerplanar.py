"""Check an embedding with every vertex outside, and a subdivision of K4 or K2,3."""

from itertools import combinations

import numpy as np

from planaria.checkers.embedding import check_embedding
from planaria.checkers.kuratowski import ends_of_paths
from planaria.containers.union_find import label_components
from planaria.graph.graph import name_vertex
from planaria.results.outerplanar import OuterplanarEmbedding, OuterplanarObstruction
from planaria.runtime.arrays import Flags, Ints
from planaria.runtime.errors import VerificationError
from planaria.runtime.kernel import kernel

_CORNERS = {"K4": 4, "K2,3": 2}


def check_outerplanar_embedding(embedding: OuterplanarEmbedding) -> None:
    """Accept exactly the embeddings in which one face of each component has all its vertices."""
    check_embedding(embedding)
    tails, darts = embedding.edges.ravel(), embedding.outer_darts
    component = label_components(embedding.n, embedding.edges)[0]
    if np.bincount(component[tails[darts]]).max(initial=0) > 1:
        raise VerificationError("a component has two outer darts")
    inside = np.zeros(embedding.n, np.bool_)
    inside[tails] = True
    inside[tails[_on_faces(embedding.clockwise, darts)]] = False
    if inside.any():
        vertex = name_vertex(embedding, int(inside.argmax()))
        raise VerificationError(f"vertex {vertex} is not on the outer region")


def check_outerplanar_obstruction(proof: OuterplanarObstruction) -> None:
    """Accept exactly the edge sets that subdivide `proof.kind`, with nothing more."""
    graph, kind = proof.graph, proof.kind
    if np.bincount(proof.edge_ids).max(initial=0) > 1:
        raise VerificationError("an edge is listed twice")
    edges = graph.edges[proof.edge_ids]
    degree = np.bincount(edges.ravel(), minlength=graph.n)
    for vertex in np.flatnonzero((degree == 1) | (degree > 3))[:1]:
        raise VerificationError(
            f"vertex {name_vertex(graph, vertex)} has degree {degree[vertex]};"
            f" a subdivision of {kind} has only degrees 2 and 3"
        )
    corners: list[int] = np.flatnonzero(degree == 3).tolist()
    if len(corners) != _CORNERS[kind]:
        raise VerificationError(
            f"there are {len(corners)} branch vertices; {kind} has {_CORNERS[kind]}"
        )
    if ends_of_paths(graph.n, edges, corners) != set(map(frozenset, combinations(corners, 2))):
        raise VerificationError(f"the paths do not join the branch vertices as {kind} requires")
    if kind == "K2,3" and (degree[edges] == 3).all(axis=1).any():
        raise VerificationError("a path of K2,3 needs a vertex between the branch vertices")


@kernel
def _on_faces(clockwise: Ints, darts: Ints) -> Flags:
    """Mark the darts round the faces on the left of some darts."""
    seen = np.zeros(len(clockwise), np.bool_)
    for first in darts:
        dart = first
        while not seen[dart]:
            seen[dart] = True
            dart = clockwise[dart ^ 1]
    return seen
