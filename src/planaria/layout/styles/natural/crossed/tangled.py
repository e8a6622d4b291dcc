"""A stress layout, for graphs with too many crossings to plan them."""

from functools import partial

import numpy as np

from planaria.graph.graph import Graph, unchecked_graph
from planaria.layout.packing import by_components, upright
from planaria.layout.slim import ranks_in_bundles
from planaria.layout.styles.natural.stress import stress_of
from planaria.results.drawing import Drawing
from planaria.runtime.arrays import Floats, Ints, Longs

_STEPS = 80
# Vertices with the same distances to all pivots start this far apart.
_JITTER = 0.1
# How far a loop, or the first repeat of an edge, bulges out.
_BULGE = 0.15


def stress_drawing(graph: Graph, state: Longs) -> Drawing:
    """Lay out each component by a bounded number of steps on its sparse stress, and pack them."""
    xy = by_components(graph, partial(_component, np.random.default_rng(state)))
    return Drawing(graph, xy, _bulges(graph, xy))


def _component(rng: np.random.Generator, n: int, edges: Ints) -> Floats:
    """Start from the principal axes of the distances to the pivots (Brandes and Pich)."""
    from scipy.optimize import minimize

    stress = stress_of(unchecked_graph(edges, range(n)))
    squares = stress.distance**2
    squares -= squares.mean(axis=0)
    squares -= squares.mean(axis=1)[:, None]
    xy = squares @ np.linalg.eigh(squares.T @ squares)[1][:, -2:]
    xy *= stress.distance.max() / np.ptp(xy, axis=0).max()
    xy += rng.normal(scale=_JITTER, size=xy.shape)

    def evaluate(flat: Floats) -> tuple[float, Floats]:
        value, gradient = stress.evaluate(flat.reshape(n, 2))
        return value, gradient.ravel()

    found = minimize(evaluate, xy.ravel(), jac=True, method="L-BFGS-B", options={"maxiter": _STEPS})
    return upright(found.x.reshape(n, 2), edges)


def _bulges(graph: Graph, xy: Floats) -> dict[int, Floats]:
    """Bend the repeats of an edge to either side of it in turn, and nest a vertex's loops."""
    ends, rank, bends = np.sort(graph.edges, axis=1), ranks_in_bundles(graph)[0], {}
    for edge in np.flatnonzero((rank > 0) | (ends[:, 0] == ends[:, 1])).tolist():
        (tail, head), k = xy[ends[edge]], int(rank[edge])
        if ends[edge, 0] == ends[edge, 1]:
            width = 1 - 0.5 / (k + 1)
            bends[edge] = tail + _BULGE * (k + 2) * np.array([(width, 1), (-width, 1)])
        else:
            normal = (head - tail)[::-1] * (-1, 1) / np.linalg.norm(head - tail)
            bends[edge] = ((tail + head) / 2 + _BULGE * ((k + 1) // 2) * (-1) ** k * normal)[None]
    return bends
