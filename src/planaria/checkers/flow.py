"""Check a flow: no flow exceeds any cut, so a flow and a cut of one value are both optimal."""

import math

import numpy as np

from planaria.graph.graph import name_edge, name_vertex
from planaria.results.flow import Flow
from planaria.runtime.arrays import Numbers
from planaria.runtime.errors import VerificationError


def check_flow(result: Flow) -> None:
    """Integers are exact. Floats may be off by ``1e-9 + m² / 2**56`` of the flow's value."""
    graph, demand = result.graph, result.demand
    capacity = np.ones(graph.m, np.int64) if graph.weights is None else graph.weights
    exact = capacity.dtype.kind == "i" and not isinstance(demand, float)
    if exact and graph.m and result.flow.dtype.kind != "i":
        raise VerificationError("the capacities are integers, but the flows are not")
    _check_terminals(result)
    _check_capacities(result, capacity)
    if not math.isfinite(result.value):
        raise VerificationError("the value of the flow is not finite")
    slack = 0 if exact else (1e-9 + graph.m**2 / 2**56) * abs(result.value)
    _check_conservation(result, slack)
    if result.source_side is None:
        if demand is None:
            raise VerificationError("there is no cut to show that the flow is a maximum")
        if abs(result.value - demand) > slack:
            raise VerificationError(f"the flow has the value {result.value}, not {demand}")
    elif not result.source_side[result.sources].all() or result.source_side[result.sinks].any():
        raise VerificationError("the cut does not separate the sources from the sinks")
    elif demand is None:
        if abs(result.cut_capacity - result.value) > slack:
            raise VerificationError(
                f"the flow has the value {result.value}, but the cut has {result.cut_capacity}"
            )
    elif result.cut_capacity >= demand:
        raise VerificationError(f"a cut of {result.cut_capacity} does not rule out {demand}")


def _check_terminals(result: Flow) -> None:
    if len(result.sources) == 0 or len(result.sinks) == 0:
        raise VerificationError("a flow needs a source and a sink")
    both = np.intersect1d(result.sources, result.sinks)
    if len(both):
        raise VerificationError(f"{name_vertex(result.graph, both[0])} is both a source and a sink")


def _check_capacities(result: Flow, capacity: Numbers) -> None:
    graph, flow = result.graph, result.flow
    fits = (flow <= capacity) & (flow >= (0 if graph.directed else -capacity))
    fits &= np.isfinite(capacity) & (capacity >= 0)
    if not fits.all():
        edge = int(fits.argmin())
        raise VerificationError(
            f"edge {name_edge(graph, edge)} carries {flow[edge]},"
            f" which its capacity {capacity[edge]} does not allow"
        )


def _check_conservation(result: Flow, slack: float) -> None:
    graph, flow = result.graph, result.flow
    # An integer sum can wrap round to zero, but then the same sum in floats is far from zero.
    net, rough = np.zeros(graph.n, flow.dtype), np.zeros(graph.n)
    for sums in net, rough:
        amount = flow.astype(sums.dtype)
        with np.errstate(over="ignore"):
            np.add.at(sums, graph.edges[:, 0], amount)
            np.subtract.at(sums, graph.edges[:, 1], amount)
    balanced = (net >= -slack) & (net <= slack) & (abs(rough) <= slack + 2.0**62)
    balanced[result.sources] = balanced[result.sinks] = True
    if not balanced.all():
        vertex = name_vertex(graph, int(balanced.argmin()))
        raise VerificationError(f"what enters vertex {vertex} is not what leaves it")
