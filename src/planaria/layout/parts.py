"""Pick out parts of a graph: the darts of a face, parallel edges, and components."""

import numpy as np

from planaria.graph.embedding import Embedding, walks_of
from planaria.runtime.arrays import Ints, Longs, Numbers, group_by


def face_darts(embedding: Embedding, face: int) -> Ints:
    """Return the darts round a face of an embedding that has an edge."""
    walks = walks_of(embedding)
    return walks.darts[walks.start[face] : walks.start[face + 1]]


def outer_walk(embedding: Embedding) -> Ints:
    """Return the vertices round the outer face, which run clockwise in a drawing."""
    tails = embedding.edges.ravel()
    return tails[face_darts(embedding, embedding.outer_face)] if embedding.m else tails


def pair_keys(pairs: Numbers, n: int) -> Longs:
    """Return a number for each pair of vertices, whichever comes first: ``low * n + high``."""
    return np.sort(pairs, axis=1).astype(np.int64) @ (n, 1)


def members(group: Ints, count: int) -> tuple[list[Ints], Ints]:
    """Return the items of each of one or more groups, and each item's place among those."""
    start, order = group_by(group, count)
    place = np.empty_like(order)
    place[order] = places_in_runs(np.diff(start))
    return np.split(order, start[1:-1]), place


def places_in_runs(lengths: Numbers) -> Longs:
    """Count from 0 in each of some runs.

    >>> places_in_runs(np.array([2, 0, 3])).tolist()
    [0, 1, 0, 1, 2]
    """
    places: Longs = np.arange(lengths.sum()) - (np.cumsum(lengths) - lengths).repeat(lengths)
    return places
