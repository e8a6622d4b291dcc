"""One global minimum cut: contract while that is cheap, then search the dual of what is left."""

import numpy as np

from planaria.containers.union_find import label_components
from planaria.graph.convert import GraphLike, as_graph
from planaria.graph.graph import unchecked_graph
from planaria.network.cuts.contraction import heavy_pairs, inseparable_pairs
from planaria.network.cuts.dual_cycle import shortest_dual_cycle
from planaria.network.cuts.quotient import Quotient, cut_of, free_cut, simplified
from planaria.network.inputs import check_method
from planaria.planarity import is_planar
from planaria.results.cut import Cut
from planaria.runtime.arrays import Flags, Ints
from planaria.structure.planar import require_planar

DUAL_CYCLE, CONTRACTION = METHODS = ("dual-cycle", "nagamochi-ibaraki")
# Contraction may scan this many times the graph's edges before the dual takes over.
_PASSES = 24


def min_cut(graph: GraphLike, *, method: str | None = None) -> Cut:
    """Return a lightest cut, in O(m log m + n log³ n) time on a planar graph.

    Other graphs take O(nm log m) time at worst. Integer weights are exact; with floats, the value
    is within a relative 1e-9 of the least. If the edges of positive weight leave several
    components, the cut goes round the smallest, and its method is "components".

    Parameters
    ----------
    graph
        An undirected graph. Without weights, each edge weighs 1.
    method
        "dual-cycle" finds the shortest cycle in the dual, by divide and conquer.
        "nagamochi-ibaraki" contracts edges that no lighter cut can hold. By default contraction
        starts and, if it is slow to finish and what is left is planar, the dual takes over.

    Returns
    -------
    Cut
        Its `value`, its `edge_ids`, and the smaller `side`.

    Raises
    ------
    InputError
        If the graph is directed or has under two vertices, if a weight is negative or not finite,
        or if integer weights add up to 2**62.
    NotPlanarError
        If "dual-cycle" is forced on a graph that is not planar.

    Examples
    --------
    >>> cut = min_cut([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3)])
    >>> cut.value, cut.edge_ids.tolist()
    (1, [3])
    """
    graph = as_graph(graph)
    check_method(method, METHODS)
    simple = simplified(graph)
    if method == DUAL_CYCLE:
        require_planar(graph)
    if free := free_cut(graph, simple):
        return free
    if method == DUAL_CYCLE:
        return cut_of(graph, shortest_dual_cycle(simple)[1], DUAL_CYCLE)
    budget = np.inf if method else _PASSES * len(simple.edges)
    return cut_of(graph, *_contract(simple, budget))


def _contract(graph: Quotient, budget: float) -> tuple[Flags, str]:
    """Merge vertices until one is left. The lightest degree on the way is the minimum."""
    place = np.arange(graph.n, dtype=np.int32)
    side, least = place == 0, np.inf
    while graph.n > 1:
        degrees = graph.degrees()
        if degrees.min().item() < least:
            side, least = place == degrees.argmin(), degrees.min().item()
        if budget <= 0:
            if is_planar(unchecked_graph(graph.edges.copy(), range(graph.n))):
                value, inside = shortest_dual_cycle(graph)
                return inside[place] if value < least else side, DUAL_CYCLE
            budget = np.inf
        # A round also costs a pass over `place`, however small the graph has become.
        budget -= len(graph.edges) + len(place) / 64
        pairs = np.vstack([_some_inseparable_pairs(graph, least), heavy_pairs(graph, degrees)])
        group, count = label_components(graph.n, pairs)
        graph, place = graph.merged(group, count), group[place]
    return side, CONTRACTION


def _some_inseparable_pairs(graph: Quotient, bound: float) -> Ints:
    """A scan ends on a whole degree, so only rounding can keep it from finding a pair."""
    while len(pairs := inseparable_pairs(graph, bound)) == 0:
        bound *= 1 - 1e-12
    return pairs
