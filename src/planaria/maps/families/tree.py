"""Rooted plane trees, from the Dyck words of the walks round them."""

from collections.abc import Iterator

import numpy as np

from planaria.maps.words import excursions, random_excursion
from planaria.runtime.arrays import Ints, Longs, empty_ints
from planaria.runtime.kernel import kernel


def sample(edges: int, state: Longs) -> Ints:
    return _rotation(random_excursion(edges, 1, state))


def generate(edges: int) -> Iterator[Ints]:
    return map(_rotation, excursions(edges, 1))


@kernel
def tree_of_word(word: Ints) -> tuple[Ints, Ints]:
    """Return the darts in order round the tree, and their tails.

    The vertices are in preorder, and dart ``2e`` leads from its parent to vertex ``e + 1``.
    """
    walk, tails = empty_ints(len(word)), empty_ints(len(word))
    vertex = edges = 0
    for place in range(len(word)):
        if word[place] > 0:
            walk[place] = 2 * edges
            tails[2 * edges], tails[2 * edges + 1] = vertex, edges + 1
            edges += 1
            vertex = edges
        else:
            walk[place] = 2 * vertex - 1
            vertex = int(tails[2 * vertex - 2])
    return walk, tails


def _rotation(word: Ints) -> Ints:
    walk = tree_of_word(word)[0]
    clockwise = np.empty_like(walk)
    clockwise[walk ^ 1] = np.roll(walk, -1)
    return clockwise
