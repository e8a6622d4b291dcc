"""A flow problem in integers, and the network of the capacity that a flow leaves unused."""

from typing import NamedTuple

import numpy as np

from planaria.runtime.arrays import NONE, Flags, Ints, Longs, Size, empty_ints, group_by
from planaria.runtime.kernel import kernel
from planaria.structure.levels import adjacency_of, steps_from


class Problem(NamedTuple):
    """One source and one sink. `capacity` has an entry for each dart, which is 0 on a loop."""

    n: int
    edges: Ints
    capacity: Longs
    source: int
    sink: int


class Residual(NamedTuple):
    """The darts as arcs, grouped by tail. Arc ``arc_of[d]`` is dart d, and `twin` reverses it."""

    start: Ints
    head: Ints
    twin: Ints
    spare: Longs
    arc_of: Ints


@kernel
def residual_network(n: Size, tails: Ints, spare_of_dart: Longs) -> Residual:
    start, darts = group_by(tails, n)
    head, twin, arc_of = empty_ints(len(darts)), empty_ints(len(darts)), empty_ints(len(darts))
    spare = np.empty(len(darts), np.int64)
    for arc in range(len(darts)):
        dart = darts[arc]
        arc_of[dart], head[arc], spare[arc] = arc, tails[dart ^ 1], spare_of_dart[dart]
    for arc in range(len(darts)):
        twin[arc] = arc_of[darts[arc] ^ 1]
    return Residual(start, head, twin, spare, arc_of)


def spare_capacity(problem: Problem, flow: Longs) -> Longs:
    """Return what each dart could still carry, given a net flow for each edge."""
    spare = problem.capacity.copy()
    spare[0::2] -= flow
    spare[1::2] += flow
    return spare


def source_side(problem: Problem, flow: Longs) -> Flags:
    """Return what the source can still reach: after a maximum flow, the least minimum cut."""
    adjacency = adjacency_of(problem.n, problem.edges.ravel())
    # A full dart is bent back to the source, so that it leads nowhere new.
    adjacency.heads[(spare_capacity(problem, flow) == 0).take(adjacency.darts)] = problem.source
    side: Flags = steps_from(adjacency, problem.source) != NONE
    return side
