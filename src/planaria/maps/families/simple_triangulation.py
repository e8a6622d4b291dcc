"""Rooted triangulations without loops or parallel edges, by Poulalhon and Schaeffer's closure."""

from collections.abc import Iterator

from planaria.maps.closure import closures, random_closure
from planaria.runtime.arrays import Ints, Longs


def sample(edges: int, state: Longs) -> Ints:
    """Close a uniform tree with two stems at each node, in O(edges) time."""
    return random_closure(edges // 3, 3, state)


def generate(edges: int) -> Iterator[Ints]:
    """Close each balanced tree, in O(edges) time for each."""
    return closures(edges // 3, 3)
