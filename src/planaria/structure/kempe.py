"""Look for a colouring with four colours, by Kempe's exchanges.

The vertices are coloured in turn. When one sees all four colours, two colours are exchanged along
the chains that hold its neighbours of one colour, which frees that colour unless the chains reach a
neighbour of the other. Chains can span the graph, so all twelve choices are tried under a limit
that grows slowly. Between rounds a chain drawn at random is exchanged, which breaks the tangles
that defeat Kempe's own argument.
"""

from typing import NamedTuple

import numpy as np

from planaria.runtime.arrays import NONE, Ints, Longs, empty_ints, filled_ints
from planaria.runtime.hints import allow_interrupt
from planaria.runtime.kernel import kernel
from planaria.runtime.random import random_below, random_state
from planaria.structure.levels import Adjacency

# A step looks along one dart.
_STEPS_PER_ELEMENT = 200
_STEPS_FOR_ANY_GRAPH = 1_000_000
_FIRST_LIMIT = 32


class _Search(NamedTuple):
    start: Ints
    heads: Ints
    colors: Ints
    chain: Ints
    # The last vertex that was stuck next to each vertex.
    beside: Ints
    steps_left: Longs


def four_coloring(adjacency: Adjacency, order: Ints) -> Ints | None:
    """Colour a simple graph in the given order, or give up after O(n + m) steps."""
    start, _, heads = adjacency
    n = len(order)
    budget = np.array([_STEPS_FOR_ANY_GRAPH + _STEPS_PER_ELEMENT * (n + len(heads) // 2)], np.int64)
    search = _Search(
        start, heads, filled_ints(n, NONE), empty_ints(n), filled_ints(n, NONE), budget
    )
    return search.colors if _color_all(search, order, random_state(0)) else None


@kernel
def _color_all(search: _Search, order: Ints, random: Longs) -> bool:
    for vertex in order:
        seen = color = 0
        for place in range(search.start[vertex], search.start[vertex + 1]):
            if search.colors[search.heads[place]] != NONE:
                seen |= 1 << int(search.colors[search.heads[place]])
        while seen >> color & 1:
            color += 1
        if color == 4:
            color = _free_a_color(search, int(vertex), random)
        if color == NONE:
            return False
        search.colors[vertex] = color
    return True


@kernel
def _free_a_color(search: _Search, vertex: int, random: Longs) -> int:
    """Exchange chains until the vertex misses a colour. Return it, or NONE if the steps run out."""
    around = empty_ints(int(search.start[vertex + 1] - search.start[vertex]))
    count = 0
    for place in range(search.start[vertex], search.start[vertex + 1]):
        head = search.heads[place]
        if search.colors[head] != NONE:
            around[count], search.beside[head] = head, vertex
            count += 1
    limit = _FIRST_LIMIT
    while search.steps_left[0] > 0:
        allow_interrupt()
        for choice in range(12):
            color = choice & 3
            other = color ^ (1 + (choice >> 2))
            if _exchange(search, around[:count], color, other, vertex, limit):
                return color
        pick = random_below(random, count)
        color = int(search.colors[around[pick]])
        other = color ^ (1 + random_below(random, 3))
        _exchange(search, around[pick : pick + 1], color, other, len(search.colors), limit)
        limit = min(limit + limit // 8, len(search.heads))
    return NONE


@kernel
def _exchange(search: _Search, seeds: Ints, color: int, other: int, stuck: int, limit: int) -> bool:
    """Exchange two colours along the chains through those seeds that have `color`.

    Change nothing if that takes over `limit` steps, or gives `color` to a neighbour of `stuck`.
    """
    start, heads, colors, chain, beside, steps_left = search
    # A vertex in the chain has its colour hidden as 4 + colour, which also marks it as reached.
    size = done = steps = 0
    for seed in seeds:
        if colors[seed] == color:
            chain[size] = seed
            colors[seed] += 4
            size += 1
    free = True
    while free and done < size:
        first, end = start[chain[done]], start[chain[done] + 1]
        done += 1
        free = steps + int(end - first) <= limit
        if free:
            steps += int(end - first)
            for place in range(first, end):
                head = heads[place]
                if colors[head] == color or colors[head] == other:
                    free = free and beside[head] != stuck
                    chain[size] = head
                    colors[head] += 4
                    size += 1
    for place in range(size):
        colors[chain[place]] ^= 4 | (color ^ other if free else 0)
    steps_left[0] -= steps + len(seeds)
    return free
