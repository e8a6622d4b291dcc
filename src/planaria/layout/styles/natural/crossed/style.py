"""The steps from a graph that is not planar to a drawing with few, clear crossings."""

from collections.abc import Callable

import numpy as np

from planaria.graph.embedding import Embedding
from planaria.graph.graph import Graph, unchecked_graph
from planaria.layout.styles.natural.crossed.polish import polished
from planaria.layout.styles.natural.crossed.tangled import stress_drawing
from planaria.planarity.crossings.assembly import planarize_within
from planaria.results.crossings import count_crossings
from planaria.results.drawing import Drawing
from planaria.results.planarization import Planarization
from planaria.runtime.arrays import Floats
from planaria.runtime.errors import warn_caller
from planaria.runtime.random import random_state

# A planarization reads well with up to this many crossings, and one more for every few vertices.
_MOST_CROSSINGS, _VERTICES_PER_CROSSING = 500, 8
# An edge's two bends at a crossing start this share of the shortest piece away from it.
_NOTCH = 1e-3
_REEMBED_UP_TO = 1000

_DrawPlanar = Callable[[Graph], Drawing]


def draw_crossed(graph: Graph, seed: int, effort: float, draw_planar: _DrawPlanar) -> Drawing:
    """Draw a graph with its planarization's number of crossings, or by stress if that is large."""
    most = _MOST_CROSSINGS + graph.n // _VERTICES_PER_CROSSING
    plan = planarize_within(graph, seed, effort, 2 * most)
    if plan is None or plan.crossings > most:
        warn_caller(
            f"the graph is too large or dense to draw with few crossings (over {most:,} were"
            " found), so it has a stress layout, which does not avoid them"
        )
        return stress_drawing(graph, random_state(seed))
    plane = _plane_drawing(plan, draw_planar)
    drawing = polished(_restored(plan, plane, _NOTCH), plan, random_state(seed), effort)
    # Polishing counts in floating point, so the exact count has the last word.
    return drawing if count_crossings(drawing) == plan.crossings else _restored(plan, plane, 0)


def _plane_drawing(plan: Planarization, draw_planar: _DrawPlanar) -> Drawing:
    """Let `draw_planar` choose the embedding and outer face, if the crossings stay crossings."""
    embedding = plan.embedding
    if embedding.n <= _REEMBED_UP_TO:
        free = draw_planar(unchecked_graph(plan.pieces, embedding.labels))
        clockwise = Embedding.from_coordinates(free).clockwise
        arriving = 2 * np.flatnonzero(plan.pieces[:, 1] >= plan.graph.n) + 1
        if (clockwise[clockwise[arriving]] == arriving + 1).all():
            return free
    return draw_planar(embedding)


def _restored(plan: Planarization, plane: Drawing, notch: float) -> Drawing:
    """Join the pieces of each edge, with a bend at each crossing, or a `notch` to either side.

    The four bends round a crossing lie on one small circle, so the two chords cross once.
    """
    xy, inner, n = plane.xy.astype(float), plane.bends, plan.graph.n
    lengths = np.linalg.norm(xy[plan.pieces[:, 0]] - xy[plan.pieces[:, 1]], axis=1)
    radius = notch * lengths[plan.pieces.max(axis=1) >= n].min(initial=1)
    routes: dict[int, list[Floats]] = {}
    for piece in sorted({*np.flatnonzero(plan.pieces[:, 1] >= n).tolist(), *inner}):
        route = routes.setdefault(int(plan.edge_ids[piece]), [])
        route.extend(inner.get(piece, ()))
        tail, head = plan.pieces[piece]
        if head >= n and notch:
            # A piece at a crossing has no parallel in a good drawing, so it is straight.
            ways = xy[[tail, plan.pieces[piece + 1, 1]]] - xy[head]
            route.extend(xy[head] + radius * ways / np.linalg.norm(ways, axis=1)[:, None])
        elif head >= n:
            route.append(xy[head])
    return Drawing(plan.graph, xy[:n], {edge: np.array(route) for edge, route in routes.items()})
