"""Rooted quadrangulations without parallel edges, by the closure of blossoming trees."""

from collections.abc import Iterator

from planaria.maps.closure import closures, random_closure
from planaria.maps.rooted import rerooted
from planaria.runtime.arrays import Ints, Longs


def sample(edges: int, state: Longs) -> Ints:
    """Close a uniform tree with one stem at each node, in O(edges) time."""
    return random_closure(edges // 2, 4, state)


def generate(edges: int) -> Iterator[Ints]:
    """Close each balanced tree, in O(edges) time for each."""
    for clockwise in closures(edges // 2, 4):
        yield clockwise
        if edges == 2:
            # The path of two edges: its one stem stands for both balanced stems.
            yield rerooted(clockwise, 1)
