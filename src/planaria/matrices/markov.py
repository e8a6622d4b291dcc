"""What a random walk does in the long run, and the resistances that govern it."""

from collections.abc import Hashable
from contextlib import suppress
from typing import Any

import numpy as np

from planaria.graph.convert import GraphLike, as_graph
from planaria.graph.graph import Graph, labels_of
from planaria.matrices.entries import chances_of, normalized, rates_of, without_loops
from planaria.matrices.solvers.grounded import solve_grounded, solve_grounded_laplacian
from planaria.network.inputs import terminals_of
from planaria.runtime.arrays import Flags, Floats
from planaria.runtime.errors import InputError, ObstacleError, brief


def stationary_distribution(graph: GraphLike) -> Floats:
    """Return the chance of each vertex that a step by `transition` leaves unchanged.

    It is the share of its time that a long walk spends there, in a periodic graph too. An
    undirected graph needs only its degrees, and a directed one a sparse linear solve.

    Raises
    ------
    ObstacleError
        If there are several, because a walk can be trapped in different parts of the graph.
        Its `vertices` are one from each part.

    Examples
    --------
    >>> stationary_distribution([("a", "b"), ("b", "c")]).tolist()
    [0.25, 0.5, 0.25]
    """
    graph = as_graph(graph)
    if graph.n == 0:
        raise InputError("a graph without vertices has no stationary distribution")
    rates = normalized(rates_of(graph))[0]
    trap, shares = _only_trap(graph, rates), np.zeros(graph.n)
    if trap.sum() == 1:
        shares[trap] = 1
    elif graph.directed:
        shares[trap] = _balance(rates[trap][:, trap])
    else:
        shares = rates.sum(axis=1)
    shares /= shares.sum()
    return shares


def hitting_times(graph: GraphLike, target: Any) -> Floats:
    """Return for each vertex the expected number of steps until a random walk is at `target`.

    The target is a label, or a list or set of them. The time is 0 there, and ``inf`` where the
    walk may never arrive. This is one sparse linear solve.

    Raises
    ------
    InputError
        If a weight is negative, or the weights differ too widely for floating point.

    Examples
    --------
    >>> hitting_times([("a", "b"), ("b", "c"), ("x", "y")], "a").round(9).tolist()
    [0.0, 3.0, 4.0, inf, inf]
    """
    graph = as_graph(graph)
    is_target = np.zeros(graph.n, np.bool_)
    is_target[terminals_of(graph, target, "target")] = True
    rates = normalized(rates_of(graph))[0]
    is_lost = ~_reaching(rates, is_target)
    if graph.directed and is_lost.any():
        onward = rates.copy()
        onward.data[is_target.repeat(np.diff(rates.indptr))] = 0
        onward.eliminate_zeros()
        is_lost = _reaching(onward, is_lost)
    free = ~is_lost & ~is_target
    times = solve_grounded(rates, free, rates.sum(axis=1), symmetric=not graph.directed)
    times[is_lost] = np.inf
    return times


def commute_time(graph: GraphLike, u: Hashable, v: Hashable) -> float:
    """Return the expected number of steps of a random walk from `u` to `v` and back, or ``inf``.

    It takes at most two sparse linear solves. The errors are those of `hitting_times`.

    Examples
    --------
    >>> round(commute_time([("a", "b"), ("b", "c")], "a", "c"), 9)
    8.0
    """
    graph = as_graph(graph)
    first, second = graph.index(u), graph.index(v)
    if graph.directed:
        return float(hitting_times(graph, [v])[first] + hitting_times(graph, [u])[second])
    rates = normalized(rates_of(graph))[0]
    resistance, component = _resistance(rates, first, second)
    return resistance * float(rates.sum(axis=1)[component].sum() or 1)


def effective_resistance(graph: GraphLike, u: Hashable, v: Hashable) -> float:
    """Return the resistance between `u` and `v`, where each weight is a conductance.

    Directions are ignored. It is ``inf`` between components. This is one sparse linear solve.

    Raises
    ------
    InputError
        If a weight is negative, or the weights differ too widely for floating point.

    Examples
    --------
    >>> round(effective_resistance([("a", "b"), ("b", "c"), ("b", "c")], "a", "c"), 9)
    1.5
    """
    graph = as_graph(graph)
    rates, unit = normalized(without_loops(rates_of(graph, undirected=True)))
    return _resistance(rates, graph.index(u), graph.index(v))[0] / unit


def _resistance(rates: Any, source: int, ground: int) -> tuple[float, Flags]:
    """Return the voltage that drives a unit of current, and the component of the ground."""
    vertices = np.arange(rates.shape[0])
    component = _reaching(rates, vertices == ground)
    if source == ground or not component[source]:
        return 0.0 if source == ground else np.inf, component
    free, current = component & (vertices != ground), (vertices == source).astype(np.float64)
    return float(solve_grounded(rates, free, current, symmetric=True)[source]), component


def _reaching(rates: Any, goals: Flags) -> Flags:
    """Mark the vertices that have a path to a goal, by a search from one vertex more."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import breadth_first_order

    n, into = len(goals), rates.tocsc()
    tails = np.append(into.indices, np.flatnonzero(goals)).astype(np.int32)
    start = np.append(into.indptr, len(tails)).astype(np.int32)
    backward = csr_array((np.ones(len(tails)), tails, start), (n + 1, n + 1))
    found = np.zeros(n, np.bool_)
    found[breadth_first_order(backward, n, return_predecessors=False)[1:]] = True
    return found


def _only_trap(graph: Graph, rates: Any) -> Flags:
    """Mark the one strong component that no arc leaves."""
    from scipy.sparse.csgraph import connected_components

    count, part = connected_components(rates, connection="strong")
    at_tails, is_trap = part.repeat(np.diff(rates.indptr)), np.ones(count, np.bool_)
    is_trap[at_tails[at_tails != part[rates.indices]]] = False
    if is_trap.sum() > 1:
        labels = labels_of(graph, np.sort(np.unique(part, return_index=True)[1][is_trap]))
        raise ObstacleError(
            f"the stationary distribution is not unique: a walk never leaves the part of"
            f" {brief(labels[0])}, nor that of {brief(labels[1])}. `pagerank` always has an answer",
            labels,
        )
    trap: Flags = is_trap[part]
    return trap


def _balance(rates: Any) -> Floats:
    """Count the visits between two returns to one vertex of a strongly connected graph.

    That is well conditioned only if the walk returns often, so the vertex must be a likely one.
    """
    chances, n = chances_of(rates), rates.shape[0]
    with suppress(InputError):
        return _visits(chances, int(chances.sum(axis=0).argmax()))
    leaks = np.full(n, 1e-9)
    long_walks = solve_grounded_laplacian(
        without_loops(chances), leaks, leaks, symmetric=False, transposed=True
    )
    return _visits(chances, int(long_walks.argmax()))


def _visits(chances: Any, home: int) -> Floats:
    free, first_step = np.arange(chances.shape[0]) != home, chances[[home]].toarray()[0]
    visits = solve_grounded(chances, free, first_step, symmetric=False, transposed=True)
    visits[home] = 1
    shares: Floats = visits.clip(0) / visits.max()
    return shares
