"""The planarity test beside its floor: one plain depth-first search, compiled by Numba too."""

from collections.abc import Callable, Iterator

import numba
import numpy as np

import planaria as pa
from inputs import graph
from measure import Case
from planaria.runtime.arrays import Ints, group_by


@numba.njit
def _visit_all(start: Ints, heads: Ints) -> int:
    seen, path, cursor = np.zeros(len(start) - 1, np.bool_), np.empty_like(start), start.copy()
    trees = 0
    for root in range(len(seen)):
        depth = int(not seen[root])
        path[0], seen[root], trees = root, True, trees + depth
        while depth:
            v = path[depth - 1]
            if cursor[v] == start[v + 1]:
                depth -= 1
                continue
            w = heads[cursor[v]]
            cursor[v] += 1
            if not seen[w]:
                path[depth], seen[w] = w, True
                depth += 1
    return trees


def _lists(edges: np.ndarray) -> tuple[Ints, Ints]:
    tails = edges.astype(np.int32).ravel()
    start, darts = group_by(tails, int(tails.max()) + 1)
    return start, tails[darts ^ 1]


def search_alone(edges: np.ndarray) -> Callable[[], object]:
    """The adjacency lists are ready, and only the search is timed."""
    start, heads = _lists(edges)
    return lambda: _visit_all(start, heads)


def cases() -> Iterator[Case]:
    for n in 10**6, 10**7:
        for job in pa.is_planar, pa.embed:
            yield Case(f"`{job.__name__}`", *graph("mesh", n), job, "one search", search_alone)
