"""Five colours in linear time, by Matula, Shiloach and Tarjan's reduction.

A simple planar graph has a vertex of degree at most four, or one of degree five with four
neighbours of degree at most eleven. The first kind is deleted. The second is deleted too, and two
of those four that are not adjacent (there is no K5) become one vertex. Either way the graph stays
planar, the step takes constant time, and the deleted vertex sees at most four colours on return.
"""

from typing import NamedTuple

from planaria.runtime.arrays import NONE, Ints, empty_ints, filled_ints
from planaria.runtime.kernel import kernel
from planaria.structure.levels import Adjacency

_SMALL = 11
# Vertices wait on one stack for each of the degrees up to two, three, four and five.
_STACKS = 4
_NOT_WAITING = -2


class _Shrinking(NamedTuple):
    """A graph as linked lists of darts. A deleted dart has no head, and is unlinked when met."""

    first: Ints
    following: Ints
    heads: Ints
    degree: Ints


class _Waiting(NamedTuple):
    """Linked stacks that hold every vertex that can be reduced, and perhaps others."""

    top: Ints
    below: Ints


class _History(NamedTuple):
    """Who left, the last first. Each had up to five neighbours, or became one with another."""

    order: Ints
    neighbours: Ints
    merged_into: Ints


def five_coloring(adjacency: Adjacency) -> tuple[Ints, Ints]:
    """Colour a simple planar graph. Return the colours, and the order in which they were given."""
    history = _reduce(_linked(adjacency))
    return _color_in_order(history), history.order


@kernel
def _linked(adjacency: Adjacency) -> _Shrinking:
    start, darts, heads = adjacency
    n, size = len(start) - 1, len(darts)
    graph = _Shrinking(filled_ints(n, NONE), empty_ints(size), empty_ints(size), empty_ints(n))
    for vertex in range(n):
        graph.degree[vertex] = start[vertex + 1] - start[vertex]
        for place in range(start[vertex], start[vertex + 1]):
            dart = darts[place]
            graph.heads[dart], graph.following[dart] = heads[place], graph.first[vertex]
            graph.first[vertex] = dart
    return graph


@kernel
def _reduce(graph: _Shrinking) -> _History:
    """Take the graph apart, lowest degrees first."""
    n = left = len(graph.first)
    history = _History(empty_ints(n), filled_ints(5 * n, NONE), filled_ints(n, NONE))
    waiting = _Waiting(filled_ints(_STACKS, NONE), filled_ints(_STACKS * n, _NOT_WAITING))
    for vertex in range(n):
        _offer(graph, waiting, vertex)
    while left:
        vertex, kept, merged = _take(waiting), NONE, NONE
        if graph.degree[vertex] == 5:
            kept, merged = _pair_to_merge(graph, vertex)
        if graph.degree[vertex] == NONE or (graph.degree[vertex] > 4 and kept == NONE):
            continue
        left -= 1
        history.order[left] = vertex
        _delete(graph, waiting, vertex, history.neighbours)
        if kept != NONE:
            left -= 1
            history.order[left], history.merged_into[merged] = merged, kept
            _merge(graph, waiting, kept, merged)
    return history


@kernel(inline=True)
def _offer(graph: _Shrinking, waiting: _Waiting, vertex: int) -> None:
    stack = max(graph.degree[vertex] - 2, 0)
    if stack < _STACKS and waiting.below[_STACKS * vertex + stack] == _NOT_WAITING:
        waiting.below[_STACKS * vertex + stack] = waiting.top[stack]
        waiting.top[stack] = vertex


@kernel(inline=True)
def _take(waiting: _Waiting) -> int:
    stack = 0
    while waiting.top[stack] == NONE:
        stack += 1
    vertex = int(waiting.top[stack])
    waiting.top[stack] = waiting.below[_STACKS * vertex + stack]
    waiting.below[_STACKS * vertex + stack] = _NOT_WAITING
    return vertex


@kernel(inline=True)
def _live(graph: _Shrinking, links: Ints, place: int) -> int:
    """Return the first dart from ``links[place]`` on that is not deleted, and link to it."""
    dart = links[place]
    while dart != NONE and graph.heads[dart] == NONE:
        dart = graph.following[dart]
    links[place] = dart
    return int(dart)


@kernel
def _pair_to_merge(graph: _Shrinking, vertex: int) -> tuple[int, int]:
    """Return two neighbours of small degree that are not adjacent, the larger degree first."""
    dart = _live(graph, graph.first, vertex)
    while dart != NONE:
        other = _live(graph, graph.first, vertex)
        while other != NONE:
            kept, merged = int(graph.heads[dart]), int(graph.heads[other])
            small = graph.degree[merged] <= graph.degree[kept] <= _SMALL
            if small and kept != merged and not _adjacent(graph, kept, merged):
                return kept, merged
            other = _live(graph, graph.following, other)
        dart = _live(graph, graph.following, dart)
    return NONE, NONE


@kernel
def _adjacent(graph: _Shrinking, vertex: int, other: int) -> bool:
    dart = _live(graph, graph.first, vertex)
    while dart != NONE and graph.heads[dart] != other:
        dart = _live(graph, graph.following, dart)
    return dart != NONE


@kernel
def _delete(graph: _Shrinking, waiting: _Waiting, vertex: int, neighbours: Ints) -> None:
    dart = _live(graph, graph.first, vertex)
    for place in range(5 * vertex, 5 * vertex + graph.degree[vertex]):
        neighbours[place] = graph.heads[dart]
        _cut(graph, waiting, dart)
        dart = _live(graph, graph.following, dart)
    graph.degree[vertex] = NONE


@kernel
def _merge(graph: _Shrinking, waiting: _Waiting, kept: int, merged: int) -> None:
    dart = _live(graph, graph.first, merged)
    while dart != NONE:
        following = _live(graph, graph.following, dart)
        if _adjacent(graph, kept, int(graph.heads[dart])):
            _cut(graph, waiting, dart)
        else:
            graph.heads[dart ^ 1], graph.following[dart] = kept, graph.first[kept]
            graph.first[kept] = dart
            graph.degree[kept] += 1
        dart = following
    graph.degree[merged] = NONE
    _offer(graph, waiting, kept)
    _offer_neighbours(graph, waiting, kept)


@kernel(inline=True)
def _cut(graph: _Shrinking, waiting: _Waiting, dart: int) -> None:
    """Delete an edge at a vertex that is leaving."""
    head = int(graph.heads[dart])
    graph.heads[dart] = graph.heads[dart ^ 1] = NONE
    graph.degree[head] -= 1
    _offer(graph, waiting, head)
    if graph.degree[head] == _SMALL:
        _offer_neighbours(graph, waiting, head)


@kernel
def _offer_neighbours(graph: _Shrinking, waiting: _Waiting, vertex: int) -> None:
    dart = _live(graph, graph.first, vertex)
    while dart != NONE:
        _offer(graph, waiting, int(graph.heads[dart]))
        dart = _live(graph, graph.following, dart)


@kernel
def _color_in_order(history: _History) -> Ints:
    colors = empty_ints(len(history.order))
    for vertex in history.order:
        seen = color = 0
        for place in range(5 * vertex, 5 * vertex + 5):
            if history.neighbours[place] != NONE:
                seen |= 1 << int(colors[history.neighbours[place]])
        while seen >> color & 1:
            color += 1
        kept = history.merged_into[vertex]
        colors[vertex] = color if kept == NONE else colors[kept]
    return colors
