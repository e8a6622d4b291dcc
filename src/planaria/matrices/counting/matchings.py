"""Count and draw the perfect matchings of a planar graph (Fisher, Kasteleyn and Temperley)."""

import math
from random import Random

import numpy as np

from planaria.containers.union_find import label_components
from planaria.graph.convert import GraphLike, as_graph
from planaria.graph.graph import Graph, name_vertex
from planaria.graph.values import as_flag
from planaria.matrices.counting.dimers import draw_matching
from planaria.matrices.counting.kasteleyn import pfaffian_orientation
from planaria.matrices.determinants.logarithms import log_exactly, log_gauged
from planaria.matrices.determinants.pfaffian import pfaffian, rounded
from planaria.matrices.determinants.skew import Skew, as_exact
from planaria.network.inputs import weights_of
from planaria.planarity import embed
from planaria.runtime.arrays import Floats, Ints, frozen
from planaria.runtime.errors import InputError
from planaria.runtime.random import random_state
from planaria.structure.levels import adjacency_of, breadth_first


def count_perfect_matchings(graph: GraphLike, *, log: bool = False) -> int | float:
    """Count the sets of edges that meet each vertex of a planar graph once.

    With weights, each matching counts as the product of its weights. The result is an exact
    integer or, for float weights, the float nearest to the exact sum. Directions and loops are
    ignored, and parallel edges are different edges.

    The Pfaffian is eliminated sparsely modulo O(n) primes, for weights of bounded length. The
    order is by minimum degree, which has no bound below O(n³) for each; meshes take about n^1.5.

    Parameters
    ----------
    log
        Return the natural logarithm, or ``-inf`` for no matching. This works in floating point, on
        far larger graphs, to an estimated error of 1e-9 per vertex. No weight may be negative.

    Raises
    ------
    NotPlanarError
        If the graph is not planar. The error carries the proof.
    InputError
        If rounding would spoil the logarithm, and the graph is too large to count exactly instead.

    Examples
    --------
    >>> square = [("a", "b"), ("b", "c"), ("c", "d"), ("d", "a")]
    >>> count_perfect_matchings(square)
    2
    >>> count_perfect_matchings(Graph(square, weights=[2, 3, 5, -7]))
    -11
    """
    graph, log = as_graph(graph), as_flag(log, "log")
    weights = weights_of(graph, "weight", allow_negative=not log)
    oriented = pfaffian_orientation(embed(graph), weights)
    if oriented is None:
        return -math.inf if log else weights.dtype.type(0).item()
    n, arcs, weights = graph.n, oriented.arcs, weights[oriented.edge_ids]
    if log and n and (value := _log_pfaffian(n, arcs, weights.astype(np.float64))) is not None:
        return value
    values, unit = as_exact(weights)
    matrix = Skew(n, arcs, values)
    if log:
        return log_exactly(matrix, unit)
    count = pfaffian(matrix)
    return count if weights.dtype.kind == "i" else rounded(count, unit ** (n // 2))


def random_matching(graph: GraphLike, *, seed: int | None = None) -> Ints:
    """Draw a perfect matching of a planar graph, and return its edge ids in rising order.

    All matchings are exactly equally likely. With weights, which must not be negative, the odds
    are the products of the weights. Nothing is rounded, so a float with many binary digits costs
    as much as a long integer. Directions are ignored. The time on meshes grows as about n^2.5.

    Raises
    ------
    NotPlanarError
        If the graph is not planar. The error carries the proof.
    InputError
        If there is no perfect matching.

    Examples
    --------
    >>> random_matching([("a", "b"), ("b", "c"), ("c", "d")], seed=1).tolist()
    [0, 2]
    """
    graph, state = as_graph(graph), random_state(seed)
    weights = weights_of(graph, "weight")
    oriented = pfaffian_orientation(embed(graph), weights)
    if oriented is None:
        raise InputError(f"the graph has no perfect matching{_reason(graph)}")
    matrix = Skew(graph.n, oriented.arcs, as_exact(weights[oriented.edge_ids])[0])
    rng = Random(sum(word << 32 * k for k, word in enumerate(state.tolist())))
    return frozen(np.sort(oriented.edge_ids[draw_matching(matrix, rng)]))


def _log_pfaffian(n: int, arcs: Ints, weights: Floats) -> float | None:
    """A bipartite graph needs only the block of the matrix between its two sides."""
    side = breadth_first(adjacency_of(n, arcs.ravel()), 0).level[arcs] % 2
    if (side[:, 0] != side[:, 1]).all():
        forward = side[:, 0] == 0
        places = np.where(forward[:, None], arcs, arcs[:, ::-1]) // 2
        return log_gauged(n // 2, places, np.where(forward, weights, -weights))
    value = log_gauged(n, np.concatenate([arcs, arcs[:, ::-1]]), np.append(weights, -weights))
    return None if value is None else value / 2


def _reason(graph: Graph) -> str:
    component = label_components(graph.n, graph.edges)[0]
    size = np.bincount(component)[component]
    if (size % 2).any():
        vertex = int((size % 2).argmax())
        return f": the component of {name_vertex(graph, vertex)} has the odd size {size[vertex]}"
    return "" if graph.weights is None or graph.weights.all() else " without an edge of weight 0"
