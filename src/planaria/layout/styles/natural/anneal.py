"""Simulated annealing of a small drawing, one vertex at a time.

The energy is the stress, a penalty for each vertex near an edge, and a price for each crossing.
While that price is finite, parts of the graph pass through each other into better faces.
Rounding is of no concern here: the penalty keeps a drawing far from degenerate, and the finished
one is tested exactly.
"""

import math
from typing import NamedTuple

import numpy as np

from planaria.graph.graph import Graph
from planaria.layout.styles.natural.polish import gap_to_segment
from planaria.layout.styles.natural.stress import dilution
from planaria.runtime.arrays import Floats, Floats2D, Ints, Longs, group_by
from planaria.runtime.hints import allow_interrupt
from planaria.runtime.kernel import kernel
from planaria.runtime.random import random_fraction

# A vertex is crowded by the edges within this distance.
_ROOM = 0.45
_TRIES = 6
_JUMP_SHARE = 0.3
# With this weight, only a gap that is lost in rounding costs as much as a crossing.
_TOUCHING = 1e-11


class Stage(NamedTuple):
    """The weights of one sweep. A schedule moves geometrically from one stage to another."""

    temperature: float
    crowding: float
    crossing: float


class _Model(NamedTuple):
    tails: Ints
    start: Ints
    darts: Ints
    # One over the wanted distance of each pair, and 0 on the diagonal.
    closeness: Floats2D


class Annealer:
    """Anneals drawings of one connected simple graph, in O(nm) time a sweep, on any thread."""

    def __init__(self, graph: Graph, distances: Floats, keep_embedding: bool) -> None:
        tails = graph.edges.ravel().copy()
        start, darts = group_by(tails, graph.n)
        closeness = np.divide(1, distances, out=np.zeros(distances.shape), where=distances > 0)
        self._model = _Model(tails, start, darts, closeness)
        self._dilution = dilution(graph.n)
        self._keep_embedding = keep_embedding

    def run(self, xy: Floats, first: Stage, last: Stage, sweeps: int, state: Longs) -> Floats:
        """Return the drawing that `xy` becomes. It has crossings only if their price allows."""
        at, ends = self._columns(xy)
        schedule = np.geomspace(first, last, sweeps) * (1, self._dilution, self._dilution)
        _anneal(self._model, at, ends, np.ascontiguousarray(schedule), self._keep_embedding, state)
        return at.T.copy()

    def is_plane(self, xy: Floats) -> bool:
        """Tell whether no edges cross, and no vertex all but touches an edge."""
        at, ends = self._columns(xy / np.ptp(xy, axis=0).max() * len(xy))
        return _is_clear(self._model, at, ends)

    def _columns(self, xy: Floats) -> tuple[Floats, Floats]:
        """Lay out the vertices and the edges' ends by coordinate, so that loops vectorize."""
        return xy.T.copy(), xy[self._model.tails].reshape(-1, 4).T.copy()


@kernel(always_compiled=True)
def _anneal(
    model: _Model,
    at: Floats2D,
    ends: Floats2D,
    schedule: Floats2D,
    keep_embedding: bool,
    state: Longs,
) -> None:
    """Make a sweep for each row of the schedule, which holds the weights of a `Stage`."""
    stride = np.full(at.shape[1], 0.3)
    for sweep in range(len(schedule)):
        allow_interrupt()
        weights = schedule[sweep, 0], schedule[sweep, 1], schedule[sweep, 2]
        _sweep(model, at, ends, stride, weights, keep_embedding, state)


@kernel(always_compiled=True)
def _sweep(
    model: _Model,
    at: Floats2D,
    ends: Floats2D,
    stride: Floats,
    weights: tuple[float, float, float],
    keep_embedding: bool,
    state: Longs,
) -> None:
    """Offer each vertex a few moves: steps of its own stride, and jumps round a neighbour."""
    temperature, crowding, crossing = weights
    for v in range(len(stride)):
        first, degree = model.start[v], model.start[v + 1] - model.start[v]
        energy = _stress(model.closeness, at, v, at[0, v], at[1, v])
        energy += _penalty(model, at, ends, v, at[0, v], at[1, v], crowding, crossing)
        for _ in range(_TRIES):
            jump = not keep_embedding and random_fraction(state) < _JUMP_SHARE
            base, reach = v, stride[v]
            if jump:
                base = model.tails[model.darts[first + int(random_fraction(state) * degree)] ^ 1]
                reach = 1.4
            x = at[0, base] + reach * (2 * random_fraction(state) - 1)
            y = at[1, base] + reach * (2 * random_fraction(state) - 1)
            allowed = energy - temperature * math.log(1 - random_fraction(state))
            trial = _stress(model.closeness, at, v, x, y)
            if trial < allowed:
                trial += _penalty(model, at, ends, v, x, y, crowding, crossing)
            moves = trial < allowed and not (keep_embedding and _collides(model, at, v, x, y))
            if not jump:
                stride[v] *= 1.2 if moves else 0.9
            if moves:
                energy, at[0, v], at[1, v] = trial, x, y
                for i in range(first, first + degree):
                    dart = model.darts[i]
                    ends[2 * (dart & 1), dart >> 1], ends[2 * (dart & 1) + 1, dart >> 1] = x, y


@kernel(always_compiled=True)
def _is_clear(model: _Model, at: Floats2D, ends: Floats2D) -> bool:
    v, n = 0, len(model.closeness)
    while v < n and _penalty(model, at, ends, v, at[0, v], at[1, v], _TOUCHING, 1.0) < 1:
        v += 1
    return v == n


@kernel(always_compiled=True, fastmath=True)
def _stress(closeness: Floats2D, at: Floats2D, v: int, x: float, y: float) -> float:
    total = -1.0  # The loop counts 1 for v itself.
    for u in range(at.shape[1]):
        dx, dy = at[0, u] - x, at[1, u] - y
        error = math.sqrt(dx * dx + dy * dy) * closeness[v, u] - 1
        total += error * error
    return total


@kernel(always_compiled=True, fastmath=True)
def _penalty(
    model: _Model,
    at: Floats2D,
    ends: Floats2D,
    v: int,
    x: float,
    y: float,
    crowding: float,
    crossing: float,
) -> float:
    """Price the crowding and the crossings that v and its edges have a part in, with v at x, y."""
    crowded, crossings, vx, vy = 0.0, 0, at[0, v], at[1, v]
    for e in range(ends.shape[1]):
        ax, ay, bx, by = ends[0, e], ends[1, e], ends[2, e], ends[3, e]
        own = ((ax == vx) & (ay == vy)) | ((bx == vx) & (by == vy))
        near = _crowding(x - ax, y - ay, bx - ax, by - ay)
        crowded += 0.0 if own else near
    for i in range(model.start[v], model.start[v + 1]):
        u = model.tails[model.darts[i] ^ 1]
        ux, uy = at[0, u], at[1, u]
        for w in range(at.shape[1]):
            near = _crowding(at[0, w] - ux, at[1, w] - uy, x - ux, y - uy)
            crowded += 0.0 if (w == u) | (w == v) else near
        for e in range(ends.shape[1]):
            ax, ay, bx, by = ends[0, e], ends[1, e], ends[2, e], ends[3, e]
            own = ((ax == vx) & (ay == vy)) | ((bx == vx) & (by == vy))
            crossings += _cross(ux, uy, x, y, ax, ay, bx, by) & (not own)
    return crowding * crowded + crossing * crossings


@kernel(inline=True, fastmath=True)
def _crowding(px: float, py: float, sx: float, sy: float) -> float:
    """Penalize the point p for its distance from the segment between the origin and s."""
    _, dx, dy = gap_to_segment(px, py, sx, sy)
    square = (dx * dx + dy * dy) / (_ROOM * _ROOM)
    lack = 1.0 - square if square < 1.0 else 0.0
    return lack * lack / (square + 1e-12)


@kernel(inline=True, fastmath=True)
def _cross(
    px: float, py: float, qx: float, qy: float, ax: float, ay: float, bx: float, by: float
) -> bool:
    """Tell whether pq and ab cross at a point that is not within rounding of an end."""
    a_side = (qx - px) * (ay - py) - (qy - py) * (ax - px)
    b_side = (qx - px) * (by - py) - (qy - py) * (bx - px)
    p_side = (bx - ax) * (py - ay) - (by - ay) * (px - ax)
    q_side = (bx - ax) * (qy - ay) - (by - ay) * (qx - ax)
    return (a_side * b_side < -1e-10) & (p_side * q_side < -1e-10)


@kernel(always_compiled=True)
def _collides(model: _Model, at: Floats2D, v: int, x: float, y: float) -> bool:
    """Tell whether v meets an edge, or one of its edges a vertex, on the way to x, y."""
    vx, vy = at[0, v], at[1, v]
    for dart in range(0, len(model.tails), 2):
        a, b = model.tails[dart], model.tails[dart + 1]
        if a != v and b != v and _cross(vx, vy, x, y, at[0, a], at[1, a], at[0, b], at[1, b]):
            return True
    for i in range(model.start[v], model.start[v + 1]):
        u = model.tails[model.darts[i] ^ 1]
        ux, uy = at[0, u], at[1, u]
        for w in range(at.shape[1]):
            wx, wy = at[0, w], at[1, w]
            before = (vx - ux) * (wy - uy) - (vy - uy) * (wx - ux)
            beyond = (x - vx) * (wy - vy) - (y - vy) * (wx - vx)
            after = (ux - x) * (wy - y) - (uy - y) * (wx - x)
            if before * beyond >= 0 and beyond * after >= 0 and w != u and w != v:
                return True
    return False
