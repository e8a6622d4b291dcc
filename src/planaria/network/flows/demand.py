"""A flow of a given value, or the cut that rules it out."""

from typing import Any

import numpy as np

from planaria.graph.convert import GraphLike
from planaria.graph.sums import exact_sum
from planaria.network.arcs import overflow_error
from planaria.network.flows.dual import path_between, venkatesan_flow
from planaria.network.flows.embeddings import embedding_of
from planaria.network.flows.problems import MAX_TOTAL, Network, in_units
from planaria.network.flows.push_relabel import push_relabel_flow
from planaria.network.flows.residual import Problem, source_side
from planaria.network.inputs import with_capacities
from planaria.results.flow import Flow, as_demand
from planaria.runtime.arrays import Flags, Floats, Longs, frozen


def flow_of_value(graph: GraphLike, source: Any, sink: Any, value: float) -> Flow:
    """Return a flow of this value or, with ``feasible`` False, a cut of less capacity.

    On a planar graph this is Venkatesan's reduction: one run of label correction in the dual, in
    O(m²) time at worst. Otherwise, or if the sums in the dual could overflow, it is push-relabel.
    Capacities, terminals and the tolerance for floats are as in `max_flow`.

    Raises
    ------
    InputError
        As `max_flow` does, and if `value` is negative or not finite.

    Examples
    --------
    >>> square = [(1, 2), (2, 3), (3, 4), (4, 1)]
    >>> flow_of_value(square, 1, 3, 2)
    Flow(value=2, method='venkatesan')
    >>> flow_of_value(square, 1, 3, 3)
    Flow(demand=3, ruled out by a cut of 2)
    """
    network, value = Network(with_capacities(graph), source, sink), as_demand(value)
    embedding = embedding_of(network)
    path = path_between(network.graph.n, network.edges, network.source, network.sink)
    exact = network.capacity.dtype.kind == "i" and isinstance(value, int)
    if exact:
        # A cut that rules out one more than the terminals allow rules out all larger values.
        wanted = int(min(value, network.terminal_cut() + 1))
        capacity = np.minimum(network.capacity, wanted)
    else:
        # Rounding up makes sure that a cut which is too small here is too small as given.
        units, power = in_units(network.capacity.astype(np.float64), float(value), len(path))
        capacity = np.ceil(units * (1 + 2.0**-50)).astype(np.int64)
        wanted = int(np.ldexp(float(value), power))
    problem = network.problem(capacity)
    if embedding is not None and exact_sum(capacity) + len(path) * wanted < MAX_TOTAL:
        method = "venkatesan"
        flow, side = venkatesan_flow(problem, embedding.clockwise, path, wanted)
    else:
        method = "push-relabel"
        flow, side = _through_one_edge(problem, wanted)
    amounts = flow if exact else _as_floats(network, flow, power)
    side = side if side is None else network.with_sources(side)
    return Flow(network.graph, network.sources, network.sinks, amounts, side, method, value)


def _through_one_edge(problem: Problem, value: int) -> tuple[Longs, Flags | None]:
    """Feed the source from a new one, through an edge that carries no more than the value."""
    if value >= MAX_TOTAL:
        raise overflow_error("the capacities")
    n = problem.n
    edges = frozen(np.vstack([problem.edges, np.array([[n, problem.source]], np.int32)]))
    fed = Problem(n + 1, edges, np.append(problem.capacity, [value, 0]), n, problem.sink)
    flow = push_relabel_flow(fed)
    if flow[-1] == value:
        return flow[:-1], None
    return np.zeros_like(flow[:-1]), source_side(fed, flow)[:n]


def _as_floats(network: Network, flow: Longs, power: int) -> Floats:
    """Scale back, and take off what the rounding added to the capacities."""
    amounts: Floats = np.clip(np.ldexp(flow, -power), -network.capacity, network.capacity)
    return amounts
