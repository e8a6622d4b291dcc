"""Anneal a drawing with crossings, one point at a time, without changing their number.

The energy asks for few and gentle bends, wide crossing angles, vertices clear of edges, and low
stress. A bend goes when the straight way serves as well. In a large graph only the bends move.
"""

import math

import numpy as np

from planaria.graph.segments import segments_of
from planaria.layout.distances import Distances
from planaria.layout.styles.natural.crossed.energy import (
    BEND,
    BEND_CROWDING,
    Polylines,
    View,
    energy_at,
    view_of,
)
from planaria.results.crossings import count_crossings
from planaria.results.drawing import Drawing
from planaria.results.planarization import Planarization
from planaria.runtime.arrays import NONE, Floats, Ints, Longs
from planaria.runtime.hints import allow_interrupt
from planaria.runtime.kernel import kernel
from planaria.runtime.random import random_fraction

_VERTICES_MOVE_UP_TO = 500
# The wanted length of a piece that ends at a crossing.
_PIECE = 0.75
# Sweeps, times moving points, times segments.
_WORK, _FEWEST_SWEEPS, _MOST_SWEEPS = 2_500_000, 3, 400
_HOT, _WARM, _COLD = 0.25, 0.05, 0.002
# The shares of its shorter segment that are tried for cutting off a sharp bend.
_TIPS = 0.25, 0.1, 0.02
_TRIES = 5
_LONGEST_STEP = 0.8


def polished(drawing: Drawing, plan: Planarization, state: Longs, effort: float) -> Drawing:
    """Return a drawing that reads better. A sweep takes O(k) time per point, for k segments."""
    rough = _annealed(drawing, plan, state, effort, _HOT)
    trials = (_blunted(rough, plan, share) for share in _TIPS)
    blunt = next((each for each in trials if count_crossings(each) == plan.crossings), rough)
    return _annealed(blunt, plan, state, effort / 2, _WARM)


def _blunted(drawing: Drawing, plan: Planarization, share: float) -> Drawing:
    """Cut the tip off each sharp bend, which leaves two bends that can move apart.

    Bends that all but coincide count as one.
    """
    bends = drawing.bends
    for edge in bends.keys() & set(plan.pairs.ravel().tolist()):
        tail, head = drawing.xy[drawing.graph.edges[edge]]
        gaps = np.linalg.norm(np.diff(bends[edge], axis=0), axis=1)
        corners = bends[edge][np.append(True, gaps > share / 10)]
        steps, route = np.diff([tail, *corners, head], axis=0), []
        for bend, into, out in zip(corners, steps[:-1], steps[1:], strict=True):
            lengths = np.linalg.norm([into, out], axis=1)
            back, on = share * lengths.min() / lengths
            route += [bend - back * into, bend + on * out] if into @ out < 0 else [bend]
        bends[edge] = np.array(route)
    return Drawing(drawing.graph, drawing.xy, bends)


def _annealed(
    drawing: Drawing, plan: Planarization, state: Longs, effort: float, first_heat: float
) -> Drawing:
    graph, (points, ends, start) = drawing.graph, segments_of(drawing)
    n, owner = graph.n, np.arange(graph.m, dtype=np.int32).repeat(np.diff(start))
    beside = np.full((len(points), 2), NONE, np.int32)
    beside[ends[:, 1], 0], beside[ends[:, 0], 1] = ends.T
    small = n <= _VERTICES_MOVE_UP_TO
    closeness = _closeness(plan) if small else np.zeros((0, 0))
    scene = Polylines(points, ends.copy(), owner, graph.edges.copy(), beside, closeness, n)
    # The bends of loops and of parallel edges without a crossing keep their shape.
    crossed = np.isin(owner, plan.pairs)
    moving = np.zeros(len(points), np.bool_)
    moving[ends[crossed]], moving[:n] = True, small
    moving[ends[~crossed & (ends.max(axis=1) >= n)]] = False
    movers = np.flatnonzero(moving)[::-1].astype(np.int32)
    size = (1 + moving[:n].sum() + plan.crossings) * (graph.m + plan.crossings)
    sweeps = _FEWEST_SWEEPS + int(effort * min(_WORK / size, _MOST_SWEEPS))
    stride = np.full(len(points), 0.2)
    for heat in np.geomspace(first_heat if sweeps > 20 else _COLD, _COLD, sweeps).tolist():
        _sweep(scene, movers, stride, heat, state)
    routes: dict[int, list[int]] = {}
    for segment in np.flatnonzero((owner != NONE) & (scene.ends[:, 1] >= n)):
        routes.setdefault(int(owner[segment]), []).append(scene.ends[segment, 1])
    points /= np.hypot(*(points[graph.edges[:, 0]] - points[graph.edges[:, 1]]).T).mean()
    return Drawing(graph, points[:n], {edge: points[route] for edge, route in routes.items()})


def _closeness(plan: Planarization) -> Floats:
    """Measure along the pieces, so that an edge with many crossings has room for them."""
    n, size = plan.graph.n, plan.graph.n + plan.crossings
    lengths = np.where(plan.pieces.max(axis=1) >= n, _PIECE, 1.0)
    distances = Distances(size, plan.pieces, lengths).rows(np.arange(n))[:, :n]
    closeness: Floats = 1 / np.where(distances > 0, distances, np.inf)
    return np.ascontiguousarray(closeness)


@kernel(always_compiled=True)
def _sweep(scene: Polylines, movers: Ints, stride: Floats, heat: float, state: Longs) -> None:
    points, size = scene.points, len(scene.ends)
    room = View(np.empty(size, np.int32), np.empty(size, np.int32), np.empty(scene.n, np.int32))
    for p in movers:
        if p >= scene.n and scene.beside[p, 0] == NONE:
            continue
        allow_interrupt()
        view = view_of(scene, p, 2 * stride[p], room)
        home_x, home_y, reach = points[p, 0], points[p, 1], stride[p]
        energy, crossings = energy_at(scene, view, p, BEND_CROWDING)
        for attempt in range(-int(p >= scene.n and not _has_chord(scene, view, p)), _TRIES):
            x, y, drops = points[p, 0], points[p, 1], attempt < 0
            if drops:
                a, b = scene.beside[p, 0], scene.beside[p, 1]
                points[p, 0] = (points[a, 0] + points[b, 0]) / 2
                points[p, 1] = (points[a, 1] + points[b, 1]) / 2
            else:
                points[p, 0] += reach * (2 * random_fraction(state) - 1)
                points[p, 1] += reach * (2 * random_fraction(state) - 1)
            moves = max(abs(points[p, 0] - home_x), abs(points[p, 1] - home_y)) <= 2 * reach
            if moves or drops:
                trial, count = energy_at(scene, view, p, 0.0 if drops else BEND_CROWDING)
                slack = BEND if drops else -heat * math.log(1 - random_fraction(state))
                moves = count == crossings and trial < energy + slack
                energy = trial if moves else energy
            if moves and drops:
                _drop(scene, p, view.own[0], view.own[1])
                break
            if not moves:
                points[p, 0], points[p, 1] = x, y
            if not drops:
                stride[p] = min(_LONGEST_STEP, stride[p] * (1.2 if moves else 0.92))


@kernel(inline=True)
def _has_chord(scene: Polylines, view: View, bend: int) -> bool:
    """Tell whether a parallel edge already takes the straight way past a bend."""
    before, after = scene.beside[bend, 0], scene.beside[bend, 1]
    for segment in view.segments:
        a, b = scene.ends[segment, 0], scene.ends[segment, 1]
        if min(a, b) == min(before, after) and max(a, b) == max(before, after):
            return True
    return False


@kernel(inline=True)
def _drop(scene: Polylines, bend: int, first: int, second: int) -> None:
    before, after = scene.beside[bend, 0], scene.beside[bend, 1]
    scene.ends[first, 1], scene.owner[second] = after, NONE
    scene.beside[before, 1], scene.beside[after, 0], scene.beside[bend, 0] = after, before, NONE
