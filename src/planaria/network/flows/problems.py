"""From any network to a problem with one source, one sink and integers that cannot overflow."""

import math

import numpy as np

from planaria.graph.graph import Graph
from planaria.graph.sums import exact_sum
from planaria.network.arcs import overflow_error
from planaria.network.flows.residual import Problem
from planaria.network.inputs import sources_and_sinks, weights_of
from planaria.runtime.arrays import Flags, Floats, Ints, Longs, Numbers, frozen

# Sums stay below this, so that two of them can be added.
MAX_TOTAL = 2**62


class Network:
    """A graph whose sources are joined into the first of them, and likewise its sinks."""

    def __init__(self, graph: Graph, source: object, sink: object) -> None:
        self.graph = graph
        self.sources, self.sinks = sources_and_sinks(graph, source, sink)
        self.source, self.sink = int(self.sources[0]), int(self.sinks[0])
        self.edges: Ints = graph.edges
        if len(self.sources) + len(self.sinks) > 2:
            joined = np.arange(graph.n, dtype=np.int32)
            joined[self.sources], joined[self.sinks] = self.source, self.sink
            self.edges = frozen(joined[graph.edges])
        self.capacity: Numbers = weights_of(graph, "capacity")
        self.capacity[self.edges[:, 0] == self.edges[:, 1]] = 0

    def terminal_cut(self) -> float:
        """Return the capacity out of the source or into the sink, whichever is less."""
        cuts = []
        for column, end in enumerate([self.source, self.sink]):
            touches = self.edges[:, column] == end
            if not self.graph.directed:
                touches |= self.edges[:, 1 - column] == end
            cuts.append(exact_sum(self.capacity[touches]))
        return min(cuts)

    def problem(self, capacity: Longs) -> Problem:
        """Return the problem with these capacities for the edges."""
        of_dart = capacity.repeat(2)
        if self.graph.directed:
            of_dart[1::2] = 0
        return Problem(self.graph.n, self.edges, of_dart, self.source, self.sink)

    def with_sources(self, side: Flags) -> Flags:
        """Put all the sources on the side of the one that stood for them."""
        side[self.sources] = True
        return side


def in_units(capacity: Floats, most: float, extra: int = 0) -> tuple[Floats, int]:
    """Lower capacities to `most`, and scale them by 2 to the returned power, which is exact.

    They then add up to less than half of MAX_TOTAL, even with `extra` more of the size `most`.
    """
    if not math.isfinite(most):
        raise overflow_error("the capacities")
    power = -math.frexp(most)[1]
    fractions = np.ldexp(np.minimum(capacity, most), power)
    shift = 61 - math.frexp(float(fractions.sum()) + extra + 1)[1]
    return np.ldexp(fractions, shift), power + shift
