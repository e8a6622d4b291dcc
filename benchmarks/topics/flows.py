"""Maximum flow across a grid. Our time includes the embedding; a peer's leaves out its graph."""

from collections.abc import Callable, Iterator
from functools import partial
from math import isqrt
from typing import NamedTuple

import numpy as np

import planaria as pa
from inputs import arrangement
from measure import Case

import families


class Instance(NamedTuple):
    edges: np.ndarray
    capacity: np.ndarray
    source: int
    sink: int


_WIDE = 10**6


def _arranged(edges: np.ndarray, capacity: np.ndarray, source: int, sink: int) -> Instance:
    number, rows = arrangement(edges)
    return Instance(number[edges[rows]], capacity[rows], int(number[source]), int(number[sink]))


def _at_the_sides(n: int) -> Instance:
    side = isqrt(n)
    left, source, sink = np.arange(side) * side, side**2, side**2 + 1
    links = np.column_stack([np.repeat([source, sink], side), np.append(left, left + side - 1)])
    edges = np.vstack([families.grid(side), links])
    capacity = np.random.default_rng(0).integers(1, 1001, len(edges))
    capacity[-len(links) :] = _WIDE
    return _arranged(edges, capacity, source, sink)


def _deep_inside(n: int) -> Instance:
    """Each terminal is the middle of a square of wide edges."""
    side = isqrt(n)
    edges, middles = families.grid(side), (side // 4, 3 * side // 4)
    capacity = np.random.default_rng(0).integers(1, 1001, len(edges))
    places = np.stack(np.divmod(edges, side))
    for middle in middles:
        capacity[abs(places - middle).max(axis=(0, 2)) <= side // 8] = _WIDE
    return _arranged(edges, capacity, middles[0] * (side + 1), middles[1] * (side + 1))


def _ours(instance: Instance, method: str | None = None) -> object:
    edges, capacity, source, sink = instance
    return pa.network.max_flow(pa.Graph(edges, weights=capacity), source, sink, method=method)


def _ortools(instance: Instance) -> Callable[[], object]:
    from ortools.graph.python.max_flow import SimpleMaxFlow

    edges, capacity, source, sink = instance
    solver = SimpleMaxFlow()
    solver.add_arcs_with_capacity(edges.ravel(), edges[:, ::-1].ravel(), capacity.repeat(2))
    return partial(solver.solve, source, sink)


def _pymaxflow(instance: Instance) -> Callable[[], object]:
    import maxflow

    edges, capacity, source, sink = instance
    n, unlimited = int(edges.max()) + 1, int(capacity.sum())
    solver = maxflow.Graph[int](n, len(edges))
    solver.add_nodes(n)
    solver.add_edges(edges[:, 0], edges[:, 1], capacity, capacity)
    solver.add_tedge(source, unlimited, 0)
    solver.add_tedge(sink, 0, unlimited)
    return solver.maxflow


def cases() -> Iterator[Case]:
    for where, make in ("at the sides", _at_the_sides), ("deep inside", _deep_inside):
        # PyMaxflow's augmenting paths are too long for the larger grid.
        for n, peer, theirs in (
            (10**5, "PyMaxflow", _pymaxflow),
            (10**5, "OR-Tools", _ortools),
            (10**6, "OR-Tools", _ortools),
        ):
            name = f"grid, terminals {where}, {n:,}"
            yield Case("`max_flow`", name, partial(make, n), _ours, peer, theirs)
    for n in 10**5, 10**6:
        name, job = f"grid, terminals deep inside, {n:,}", partial(_ours, method="push-relabel")
        yield Case("`max_flow`, push-relabel", name, partial(_deep_inside, n), job)
