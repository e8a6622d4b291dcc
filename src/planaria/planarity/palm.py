"""The orientation phase: a depth-first search turns the graph into a palm tree.

Vertices are renumbered in the order of the search, so an ancestor has a lower number and later
passes read memory almost in order. Each edge becomes an arc: a tree arc to a child, or a back arc
to an ancestor. Loops are left out, since they never affect planarity.
"""

from typing import NamedTuple

from planaria.core.arrays import (
    AHEAD,
    NONE,
    Ints,
    Ints2D,
    Size,
    bucket_starts,
    empty_ints,
    filled_ints,
)
from planaria.core.hints import prefetch
from planaria.core.kernel import kernel
from planaria.core.records import END, HEADER, MARK, Records, adjacency_records, fetch, is_local


class Palm(NamedTuple):
    """The arcs that leave v are ``range(start[v], start[v + 1])``, outermost first.

    An arc is a tree arc if its head is above its tail. ``low[v]`` is the lowest vertex that a back
    arc from the subtree of v reaches, or the parent of v if that is lower.
    """

    start: Ints
    head: Ints
    dart: Ints
    parent: Ints
    low: Ints


class Search(NamedTuple):
    """Arcs as the search finds them: arc v < n enters vertex v, and back arcs follow from n."""

    tail: Ints
    dart: Ints
    # Brandes's nesting depth: twice the lowpoint, plus one if the arc also returns elsewhere.
    nesting: Ints


@kernel
def orient(n: Size, edges: Ints2D) -> Palm:
    """Search the graph and sort each vertex's arcs by nesting depth, in O(n + m)."""
    if is_local(n, edges):
        search = _search_lists(n, edges)
    else:
        search = _search_records(adjacency_records(n, edges), len(edges))
    low = _lowpoints(n, search)
    return _sort_arcs(n, search, low)


@kernel
def _search_lists(n: int, edges: Ints2D) -> Search:
    """Visit each vertex once: the neighbours that are numbered by then are its ancestors.

    Each vertex's darts form a linked list. One pass builds these, but every step along them waits
    for the last, so they suit only a graph whose neighbours lie close in memory.
    """
    tails, m = edges.ravel(), len(edges)
    first, following = filled_ints(n, NONE), empty_ints(2 * m)
    for leaving in range(2 * m - 1, -1, -1):
        following[leaving], first[tails[leaving]] = first[tails[leaving]], leaving
    tail, dart, nesting = empty_ints(n + m + 1), empty_ints(n + m + 1), empty_ints(n + m + 1)
    # The darts that may yet enter a vertex.
    number, pending = filled_ints(n, NONE), empty_ints(m + 1)
    count, arcs = 0, n
    for root in range(n):
        v, entering, parent, top = root, NONE, NONE, 0
        while number[v] == NONE:
            number[v], tail[count], dart[count], leaving = count, parent, entering, first[v]
            while leaving != NONE:
                reached = number[tails[leaving ^ 1]]
                # Writing both outcomes and keeping one spares a branch that nothing predicts.
                pending[top] = leaving
                tail[arcs], dart[arcs], nesting[arcs] = count, leaving, 2 * reached
                top += int(reached == NONE)
                arcs += int((reached != NONE) & (reached != count) & (leaving != entering ^ 1))
                leaving = following[leaving]
            count += 1
            while top > 0 and count < n and number[v] != NONE:
                top -= 1
                entering = pending[top]
                v, parent = tails[entering ^ 1], number[tails[entering]]
    return Search(tail[:arcs], dart[:arcs], nesting[:arcs])


@kernel
def _search_records(records: Records, m: int) -> Search:
    """Find the same as `_search_lists`, with the memory that each step needs fetched ahead."""
    start, data, n = records.start, records.data, len(records.start)
    tail, dart, nesting = empty_ints(n + m + 1), empty_ints(n + m + 1), empty_ints(n + m + 1)
    # Triples of a record, the dart that would enter its vertex, and the number of that dart's tail.
    pending = empty_ints(3 * m + 6)
    count, arcs = 0, n
    for root in range(n):
        pending[0], pending[1], pending[2], top = start[root], NONE, NONE, 3
        while top > 0:
            top -= 3
            record, entering = pending[top], pending[top + 1]
            prefetch(data, pending[max(top - 3 * AHEAD, 0)])
            if data[record + MARK] != NONE:
                continue
            data[record + MARK], tail[count], dart[count] = count, pending[top + 2], entering
            first, end = record + HEADER, data[record + END]
            for place in range(first, min(first + 2 * AHEAD, end), 2):
                fetch(records, data[place])
            for place in range(first, end, 2):
                if place + 2 * AHEAD < end:
                    prefetch(data, data[place + 2 * AHEAD])
                neighbour, leaving = data[place], data[place + 1]
                reached = data[neighbour + MARK]
                pending[top], pending[top + 1], pending[top + 2] = neighbour, leaving, count
                tail[arcs], dart[arcs], nesting[arcs] = count, leaving, 2 * reached
                top += 3 * int(reached == NONE)
                arcs += int((reached != NONE) & (reached != count) & (leaving != entering ^ 1))
            count += 1
        if count == n:
            break
    return Search(tail[:arcs], dart[:arcs], nesting[:arcs])


@kernel
def _lowpoints(n: int, search: Search) -> Ints:
    """Return the lowpoints, and fill in the nesting depths of the tree arcs."""
    tail, _, nesting = search
    # Until a vertex is finished, its place in `nesting` holds its second lowpoint.
    low, second = empty_ints(n), nesting
    for v in range(n):
        low[v] = second[v] = tail[v]
    for arc in range(n, len(tail)):
        merge_lowpoints(low, second, tail[arc], nesting[arc] >> 1, n)
    for v in range(n - 1, -1, -1):
        parent = tail[v]
        if parent == NONE:
            nesting[v] = 2 * n
        else:
            merge_lowpoints(low, second, parent, low[v], second[v])
            nesting[v] = 2 * low[v] + int(second[v] < parent)
    return low


@kernel(inline=True)
def merge_lowpoints(low: Ints, second: Ints, v: int, lowest: int, next_lowest: int) -> None:
    """Merge two more return points into the two lowest distinct ones of v."""
    loser = max(low[v], lowest) if low[v] != lowest else next_lowest
    low[v], second[v] = min(low[v], lowest), min(second[v], min(loser, next_lowest))


@kernel
def _sort_arcs(n: int, search: Search, low: Ints) -> Palm:
    """Sort all arcs by nesting depth by counting, then deal them out to their tails."""
    tail, found_dart, nesting = search
    free = bucket_starts(nesting, 2 * n + 1)
    arcs = free[2 * n]
    order, start = empty_ints(len(tail)), filled_ints(n + 2, 0)
    for arc in range(len(tail)):
        order[free[nesting[arc]]] = arc
        free[nesting[arc]] += 1
        start[tail[arc] + 2] += int(tail[arc] != NONE)
    for v in range(n):
        start[v + 2] += start[v + 1]
    head, dart = empty_ints(arcs), empty_ints(arcs)
    for rank in range(arcs):
        arc = order[rank]
        # While it is being filled, the list of v ends at start[v + 1].
        place = start[tail[arc] + 1]
        start[tail[arc] + 1] = place + 1
        head[place], dart[place] = arc if arc < n else nesting[arc] >> 1, found_dart[arc]
    parent = empty_ints(n)
    for v in range(n):
        parent[v] = tail[v]
    return Palm(start[: n + 1], head, dart, parent, low)
