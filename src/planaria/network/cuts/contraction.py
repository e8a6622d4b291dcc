"""Find edges that no light cut holds, so that their ends can be merged."""

import numpy as np

from planaria.containers.heap import pop, push
from planaria.network.cuts.pieces import both_ways
from planaria.network.cuts.quotient import Quotient
from planaria.runtime.arrays import NONE, Flags, Ints, Numbers
from planaria.runtime.kernel import kernel


def inseparable_pairs(graph: Quotient, bound: float) -> Ints:
    """Return pairs of vertices that no cut lighter than `bound` parts, in O(m log m) time.

    This is Nagamochi and Ibaraki's scan. It always visits next the vertex that is most heavily
    attached to those visited, and that attachment bounds the cuts between the ends of its last
    edge from below. Attachments beyond `bound` count as equal, which spares work in the heap.
    """
    arcs = both_ways(graph.n, graph.edges, graph.weights)
    kind, heap_capacity = graph.weights.dtype, len(graph.edges) + 1
    heap = np.zeros(heap_capacity, kind), np.zeros(heap_capacity, np.int32)
    firm = np.zeros(len(arcs.head), np.bool_)
    _scan(arcs[:3], np.zeros(graph.n, kind), heap, np.array([bound], kind), firm)
    return graph.edges.take(arcs.number[firm] >> 1, axis=0)


def heavy_pairs(graph: Quotient, degrees: Numbers) -> Ints:
    """Return an edge for each vertex that has half of its degree in one, after Padberg and Rinaldi.

    Such a vertex can join its neighbour's side at no cost. So if a cut is lighter than every
    degree, then one as light parts none of these pairs.
    """
    tails = graph.edges.ravel()
    darts = np.flatnonzero(2 * graph.weights.repeat(2) >= degrees[tails])
    chosen = np.full(graph.n, NONE, np.int32)
    chosen[tails[darts]] = darts >> 1
    pairs: Ints = graph.edges.take(chosen[chosen != NONE], axis=0)
    return pairs


@kernel
def _scan(
    arcs: tuple[Ints, Ints, Numbers],
    attached: Numbers,
    heap: tuple[Numbers, Ints],
    bound: Numbers,
    firm: Flags,
) -> None:
    """Flag the slots that reach the bound. The heap starts with vertex 0."""
    start, head, weight = arcs
    keys, items = heap
    size = 1
    while size > 0:
        v = items[0]
        size = pop(keys, items, size)
        if attached[v] < 0:
            continue
        attached[v] = -1
        for slot in range(start[v], start[v + 1]):
            w = head[slot]
            before = attached[w]
            if before >= 0:
                attached[w] = before + weight[slot]
                firm[slot] = attached[w] >= bound[0]
                if before < bound[0]:
                    size = push(keys, items, size, -min(attached[w], bound[0]), w)
