"""Maximum flow: choose a method, and run it on integers."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from planaria.graph.convert import GraphLike
from planaria.graph.sums import exact_sum
from planaria.network.arcs import overflow_error
from planaria.network.flows.dual import hassin_flow
from planaria.network.flows.embeddings import embedding_of, rotation_with_return
from planaria.network.flows.erickson import erickson_flow
from planaria.network.flows.problems import MAX_TOTAL, Network, in_units
from planaria.network.flows.push_relabel import push_relabel_flow
from planaria.network.flows.residual import Problem, source_side
from planaria.network.inputs import check_method, with_capacities
from planaria.results.flow import Flow
from planaria.runtime.arrays import Longs
from planaria.runtime.errors import InputError

_Solver = Callable[[Problem], Longs]


def max_flow(graph: GraphLike, source: Any, sink: Any, *, method: str | None = None) -> Flow:
    """Return a maximum flow, with the minimum cut that lies nearest to the sources.

    Weights are capacities, and missing ones are 1. Integers are exact. With floats, the flow's
    value and the cut's capacity differ by at most ``1e-9 + m² / 2**56`` of their size.

    Parameters
    ----------
    graph
        Where NetworkX or igraph holds a `capacity`, that is used in place of the weight.
    source, sink
        A vertex each, or a list or set of several, which are then joined into one.
    method
        "hassin" takes O(m log m) time, if the source and the sink can share a face. "erickson"
        takes O(m log m) on any planar graph, and "push-relabel" O(n² m) on any graph. The
        default is the first of these that applies.

    Returns
    -------
    Flow
        Its `value`, the `flow` on each edge, and the `source_side` of the cut.

    Raises
    ------
    InputError
        If a vertex is both a source and a sink, if a capacity is negative or not finite, if the
        sums would overflow, or if `method` does not apply to the graph.

    Examples
    --------
    >>> from planaria import Graph
    >>> pipes = Graph([("s", "a"), ("a", "t"), ("s", "t")], weights=[5, 2, 1])
    >>> result = max_flow(pipes, "s", "t")
    >>> result, result.flow.tolist(), result.cut_edge_ids.tolist()
    (Flow(value=3, method='hassin'), [2, 2, 1], [1, 2])
    """
    check_method(method, ("hassin", "erickson", "push-relabel"))
    network = Network(with_capacities(graph), source, sink)
    if network.capacity.dtype.kind == "f":
        return _float_flow(network, *_choose(network, method))
    # An edge wider than some cut is in no minimum cut, however wide it is.
    capacity = np.minimum(network.capacity, min(network.terminal_cut() + 1, MAX_TOTAL))
    problem = network.problem(capacity)
    if exact_sum(capacity) >= MAX_TOTAL:
        # Push-relabel adds up only what leaves the source.
        leaving = exact_sum(problem.capacity[problem.edges.ravel() == problem.source])
        if (
            method not in (None, "push-relabel")
            or leaving >= 2 * MAX_TOTAL
            or capacity.max() == MAX_TOTAL
        ):
            raise overflow_error("the capacities")
        method = "push-relabel"
    method, solve = _choose(network, method)
    flow = solve(problem)
    side = network.with_sources(source_side(problem, flow))
    return Flow(network.graph, network.sources, network.sinks, flow, side, method)


def _choose(network: Network, method: str | None) -> tuple[str, _Solver]:
    """Return the name of the method to run, and the method with the embedding that it needs."""
    if method in (None, "hassin"):
        clockwise = rotation_with_return(network)
        if clockwise is not None:
            return "hassin", partial(hassin_flow, clockwise=clockwise)
        if method == "hassin":
            raise InputError(
                "the method 'hassin' needs a planar graph in which the source and the sink can"
                " share a face. Leave the method out, or choose 'push-relabel'"
            )
    if method in (None, "erickson"):
        embedding = embedding_of(network)
        if embedding is not None:
            return "erickson", lambda p: erickson_flow(embedding, p.capacity, p.source, p.sink)
        if method == "erickson":
            raise InputError(
                "the method 'erickson' needs a graph that is planar, with its sources joined and"
                " its sinks joined. Leave the method out, or choose 'push-relabel'"
            )
    return "push-relabel", push_relabel_flow


def _float_flow(network: Network, method: str, solve: _Solver) -> Flow:
    """Round the capacities down to a unit, and solve exactly.

    The unit comes from the best cut known. If the answer shows it to have been too coarse, as when
    1e30 stands for infinity, the cut that was found gives a far finer one.
    """
    graph, ends = network.graph, (network.sources, network.sinks)
    bound = network.terminal_cut()
    while True:
        # Any positive limit serves for a bound of zero, and the least one keeps all edges open.
        units, power = in_units(network.capacity, max(2 * bound, math.ulp(0)))
        problem = network.problem(units.astype(np.int64))
        flow = solve(problem)
        side = network.with_sources(source_side(problem, flow))
        result = Flow(graph, *ends, np.ldexp(flow, -power), side, method)
        cut = result.cut_capacity
        if cut == 0:
            return Flow(graph, *ends, np.zeros(graph.m), side, method)
        tight = cut - result.value <= 1e-12 * cut and abs(result.flow).max() <= 64 * cut
        if tight or cut > bound / 2:
            return result
        bound = cut
