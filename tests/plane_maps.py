"""Random embeddings with loops, repeats and nested components, and where their parts lie."""

import numpy as np
from hypothesis import strategies as st

from planaria import Embedding, Graph
from planaria.graph.embedding import regions_of, unchecked_embedding, walks_of
from planaria.graph.faces import Regions


def _connected_map(rng, size):
    """Grow a map from one edge by leaves, and by edges between any two corners of a face."""
    tails, clockwise, n = [0, 1], [0, 1], 2

    def place(corner):
        tails.append(tails[corner])
        clockwise.append(clockwise[corner])
        clockwise[corner] = len(tails) - 1

    leaves = rng.uniform(0.3, 1)
    for _ in range(size):
        start = end = int(rng.integers(len(tails)))
        for _ in range(rng.integers(12)):
            end = clockwise[end] ^ 1
        place(start)
        if rng.random() < leaves:
            tails.append(n)
            clockwise.append(len(clockwise))
            n += 1
        else:
            place(end)
    return n, tails, clockwise


def random_plane_map(seed, most=14):
    rng = np.random.default_rng(seed)
    n, tails, clockwise, of_face, regions = 0, [], [], [], 1
    for _ in range(rng.integers(1, 4)):
        size, own_tails, own_clockwise = _connected_map(rng, rng.integers(most))
        clockwise += [dart + len(tails) for dart in own_clockwise]
        tails += [vertex + n for vertex in own_tails]
        n, inner = n + size, len(own_tails) // 2 - size + 1
        of_face += list(rng.permutation([rng.integers(regions), *range(regions, regions + inner)]))
        regions += inner
    of_vertex = [-1] * n + list(rng.integers(regions, size=rng.integers(3)))
    checked = Embedding(Graph(np.reshape(tails, (-1, 2)), len(of_vertex)), clockwise)
    nesting = Regions(np.array(of_face, np.int32), np.array(of_vertex, np.int32))
    return unchecked_embedding(checked, checked.clockwise, int(rng.integers(len(of_face))), nesting)


def plane_maps():
    return st.integers(0, 2**32).map(random_plane_map)


def region_of_darts(embedding):
    return regions_of(embedding).of_face[walks_of(embedding).face_of_dart]
