"""Check a global minimum cut, by sending its value from each vertex to those before it.

In any order of the vertices, a cut parts some vertex from all earlier ones, so it weighs at least
what can flow between them. In a shuffled order an earlier vertex is usually near.
"""

import random

import numpy as np

from planaria.graph.graph import Graph, name_edge, name_vertex
from planaria.results.cut import Cut
from planaria.runtime.errors import VerificationError

# With floats, a cut may be lighter than the claimed one by one part in this many.
_PARTS = 10**9


def check_cut(cut: Cut) -> None:
    """Check the sides, the edges, the value, and that no cut is lighter.

    This takes n of Edmonds and Karp's flows, so O(n²m²) time at worst, but close to linear time on
    meshes. The arithmetic is exact, and floats have a relative tolerance of 1e-9.
    """
    graph = cut.graph
    if graph.directed:
        raise VerificationError("the graph is directed, but a global cut is for undirected graphs")
    if cut.side.all() or not cut.side.any():
        raise VerificationError("one side of the cut is empty")
    crossing = np.flatnonzero(cut.side[graph.edges[:, 0]] != cut.side[graph.edges[:, 1]])
    if not np.array_equal(crossing, cut.edge_ids):
        raise VerificationError("the cut's edges are not those between its sides")
    weights, scale = _whole_weights(graph)
    total = sum(weights[edge] for edge in crossing.tolist())
    slack = total // _PARTS if graph.weights is not None and graph.weights.dtype.kind == "f" else 0
    numerator, denominator = (
        cut.value.as_integer_ratio() if np.isfinite(cut.value * 1.0) else (1, 0)
    )
    if abs(numerator * scale - total * denominator) > slack * denominator:
        raise VerificationError(f"the edges between the sides do not weigh {cut.value}")
    _check_connectivity(graph, weights, total - slack)


def _whole_weights(graph: Graph) -> tuple[list[int], int]:
    """Return the weights times a scale that makes them integers, and that scale."""
    if graph.weights is None:
        return [1] * graph.m, 1
    wrong = ~np.isfinite(graph.weights) | (graph.weights < 0)
    if wrong.any():
        edge = name_edge(graph, int(wrong.argmax()))
        raise VerificationError(f"the weight of the edge {edge} is negative or not finite")
    ratios = [weight.as_integer_ratio() for weight in graph.weights.tolist()]
    scale = max((below for _, below in ratios), default=1)
    return [above * (scale // below) for above, below in ratios], scale


def _check_connectivity(graph: Graph, weights: list[int], wanted: int) -> None:
    spare: list[dict[int, int]] = [{} for _ in range(graph.n)]
    for (u, v), weight in zip(graph.edges.tolist(), weights, strict=True):
        spare[u][v] = spare[v][u] = spare[u].get(v, 0) + weight
    # Hubs go first, so that no search has to pass through one.
    shuffled = random.Random(0).sample(range(graph.n), graph.n)
    order = sorted(shuffled, key=lambda v: len(spare[v]) < 64)
    done = {order[0]}
    for vertex in order[1:]:
        # Earlier flow may stay: it runs between finished vertices, so its net across a cut is 0.
        missing = wanted
        while missing:
            missing -= _augment(graph, spare, vertex, done, missing)
        done.add(vertex)


def _augment(
    graph: Graph, spare: list[dict[int, int]], start: int, done: set[int], most: int
) -> int:
    """Send up to `most` along a shortest path to a finished vertex, and return the amount."""
    came_from, reached = {start: start}, [start]
    for end in reached:
        if end in done:
            break
        for neighbour, amount in spare[end].items():
            if amount and neighbour not in came_from:
                came_from[neighbour] = end
                reached.append(neighbour)
    else:
        raise VerificationError(
            f"the cut is not a minimum: a lighter one has {name_vertex(graph, start)}"
            f" on a side of {len(reached)}"
        )
    steps = []
    while end != start:
        steps.append((came_from[end], end))
        end = came_from[end]
    amount = min(most, *(spare[u][v] for u, v in steps))
    for u, v in steps:
        spare[u][v] -= amount
        spare[v][u] += amount
    return amount
