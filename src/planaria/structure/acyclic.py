"""Longest paths in acyclic graphs, which give the coordinates of several drawings."""

import numpy as np

from planaria.runtime.arrays import NONE, Ints, Longs, Numbers, empty_ints, filled_ints, group_by
from planaria.runtime.kernel import kernel


def longest_paths(least: Numbers, arcs: Numbers, lengths: Numbers | int = 1) -> Longs:
    """Raise the values `least` until each arc's head exceeds its tail by the arc's length.

    A vertex on a directed cycle, or behind one, gets NONE. It takes O(n + m) time.
    """
    values = least.astype(np.int64)
    steps = np.broadcast_to(lengths, len(arcs)).astype(np.int64)
    _raise_values(values, arcs[:, 0].astype(np.int32), arcs[:, 1].astype(np.int32), steps)
    return values


def depths(n: int, arcs: Numbers) -> Longs:
    """Count the arcs of the longest path into each vertex. Cycles give NONE."""
    return longest_paths(np.zeros(n, np.int64), arcs)


@kernel
def _raise_values(values: Longs, tails: Ints, heads: Ints, lengths: Longs) -> None:
    n = len(values)
    start, leaving = group_by(tails, n)
    waiting, queue = filled_ints(n, 0), empty_ints(n)
    for head in heads:
        waiting[head] += 1
    done = size = 0
    for v in range(n):
        if waiting[v] == 0:
            queue[size] = v
            size += 1
    while done < size:
        v = queue[done]
        done += 1
        for i in range(start[v], start[v + 1]):
            head = heads[leaving[i]]
            values[head] = max(values[head], values[v] + lengths[leaving[i]])
            waiting[head] -= 1
            if waiting[head] == 0:
                queue[size] = head
                size += 1
    for v in range(n):
        if waiting[v] > 0:
            values[v] = NONE
