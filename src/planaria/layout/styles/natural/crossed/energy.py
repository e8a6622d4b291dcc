"""What makes a drawing with crossings hard to read, priced one point at a time."""

import math
from typing import NamedTuple

from planaria.runtime.arrays import NONE, Floats2D, Ints, Ints2D
from planaria.runtime.kernel import kernel

# A point is crowded by the edges within this distance.
_ROOM = 0.5
# The weights of the terms.
_STRESS, _CROWDING, _SLANT, _TURN, _LENGTH = 25.0, 0.8, 2.0, 1.3, 0.4
BEND, BEND_CROWDING = 1.2, 0.5
# How an edge gives way: to a vertex, to a bend of its neighbour, and to a bend that may cross it.
_HARD, _FIRM, _SOFT = 1e-12, 0.05, 0.8
# What a crossing of neighbours counts for, so that no move makes one.
_BARRED = 1 << 20


class Polylines(NamedTuple):
    """The points are the vertices and then the bends. A segment that is gone has no `owner`."""

    points: Floats2D
    ends: Ints2D
    owner: Ints
    edges: Ints2D
    # The points before and after each bend, or NONE once it is gone.
    beside: Ints2D
    # One over the wanted distance of each pair of vertices, or 0 where there is none.
    closeness: Floats2D
    n: int


class View(NamedTuple):
    """What a point's moves can affect: its own segments, other segments, and vertices."""

    own: Ints
    segments: Ints
    vertices: Ints


@kernel(always_compiled=True)
def view_of(scene: Polylines, p: int, reach: float, room: View) -> View:
    """Collect what lies in the box round a point's segments, if it moves no more than `reach`."""
    points, ends, owner = scene.points, scene.ends, scene.owner
    left, right = points[p, 0] - reach, points[p, 0] + reach
    low, high = points[p, 1] - reach, points[p, 1] + reach
    own = segments = vertices = 0
    for s in range(len(ends)):
        if (ends[s, 0] == p or ends[s, 1] == p) and owner[s] != NONE:
            q, room.own[own] = ends[s, 0] + ends[s, 1] - p, s
            left, right = min(left, points[q, 0]), max(right, points[q, 0])
            low, high = min(low, points[q, 1]), max(high, points[q, 1])
            own += 1
    left, right, low, high = left - _ROOM, right + _ROOM, low - _ROOM, high + _ROOM
    for s in range(len(ends)):
        a, b = ends[s, 0], ends[s, 1]
        near = (min(points[a, 0], points[b, 0]) < right) & (max(points[a, 0], points[b, 0]) > left)
        near &= (min(points[a, 1], points[b, 1]) < high) & (max(points[a, 1], points[b, 1]) > low)
        if near and owner[s] != NONE:
            room.segments[segments] = s
            segments += 1
    for v in range(scene.n):
        if (left < points[v, 0]) & (points[v, 0] < right) and low < points[v, 1] < high and v != p:
            room.vertices[vertices] = v
            vertices += 1
    return View(room.own[:own], room.segments[:segments], room.vertices[:vertices])


@kernel(always_compiled=True, fastmath=True)
def energy_at(scene: Polylines, view: View, p: int, bend_crowding: float) -> tuple[float, int]:
    """Return the terms that depend on a point, and the crossings on its segments."""
    points, ends, owner, edges, beside, closeness, n = scene
    energy, crossings = 0.0, 0
    if p < n:
        stress = 0.0
        for v in range(n):
            error = _distance(points, p, v) * closeness[p, v] - 1
            stress += error * error
        energy += _STRESS * stress / max(n, 25)
    else:
        energy += _turn(points, beside[p, 0], p, beside[p, 1])
    for t in view.segments:
        a, b = ends[t, 0], ends[t, 1]
        if p < n and a != p and b != p:
            energy += _CROWDING * _crowding(points, p, a, b, _HARD)
        elif p >= n and owner[t] != owner[view.own[0]]:
            give = _FIRM if _adjacent(edges, owner[t], owner[view.own[0]]) else _SOFT
            energy += bend_crowding * _crowding(points, p, a, b, give)
    for s in view.own:
        q, u, w = ends[s, 0] + ends[s, 1] - p, edges[owner[s], 0], edges[owner[s], 1]
        if q >= n:
            energy += _turn(points, beside[q, 0], q, beside[q, 1])
        if max(p, q) >= n:
            energy += _LENGTH * _distance(points, p, q)
        for v in view.vertices:
            if v != q and (p < n or (v != u and v != w)):
                energy += _CROWDING * _crowding(points, v, p, q, _HARD)
        for t in view.segments:
            a, b = ends[t, 0], ends[t, 1]
            adjacent = _adjacent(edges, owner[s], owner[t])
            if b >= n and owner[t] != owner[s]:
                energy += BEND_CROWDING * _crowding(points, b, p, q, _FIRM if adjacent else _SOFT)
            if _cross(points, p, q, a, b) and a != p and a != q and b != p and b != q:
                crossings += _BARRED if adjacent else 1
                energy += _SLANT * _cosine(points, p, q, a, b) ** 4
    return energy, crossings


@kernel(inline=True, fastmath=True)
def _distance(points: Floats2D, a: int, b: int) -> float:
    return math.sqrt((points[a, 0] - points[b, 0]) ** 2 + (points[a, 1] - points[b, 1]) ** 2)


@kernel(inline=True, fastmath=True)
def _cosine(points: Floats2D, p: int, q: int, a: int, b: int) -> float:
    dot = (points[q, 0] - points[p, 0]) * (points[b, 0] - points[a, 0])
    dot += (points[q, 1] - points[p, 1]) * (points[b, 1] - points[a, 1])
    return float(dot / (_distance(points, p, q) * _distance(points, a, b) + 1e-30))


@kernel(inline=True, fastmath=True)
def _turn(points: Floats2D, before: int, bend: int, after: int) -> float:
    """Price a bend so that a slight one is pulled straight, and a spike costs more than two."""
    turn = max(0.0, 1 - _cosine(points, before, bend, bend, after))
    return _TURN * (math.sqrt(turn) + turn * turn)


@kernel(inline=True, fastmath=True)
def _crowding(points: Floats2D, p: int, a: int, b: int, give: float) -> float:
    """Price a point near a segment, at up to one over `give`."""
    x, y = points[p, 0] - points[a, 0], points[p, 1] - points[a, 1]
    dx, dy = points[b, 0] - points[a, 0], points[b, 1] - points[a, 1]
    if (x * dy - y * dx) ** 2 > _ROOM * _ROOM * (dx * dx + dy * dy):
        return 0.0
    along = min(1.0, max(0.0, (x * dx + y * dy) / (dx * dx + dy * dy + 1e-30)))
    square = ((x - along * dx) ** 2 + (y - along * dy) ** 2) / (_ROOM * _ROOM)
    lack = max(0.0, 1 - square) ** 2
    return float(lack / (square + give))


@kernel(inline=True)
def _adjacent(edges: Ints2D, e: int, f: int) -> bool:
    u, v, x, y = edges[e, 0], edges[e, 1], edges[f, 0], edges[f, 1]
    return bool((u == x) | (u == y) | (v == x) | (v == y))


@kernel(inline=True)
def _cross(points: Floats2D, p: int, q: int, a: int, b: int) -> bool:
    """Tell whether two segments cross. A point on a line counts as on its right."""
    return (_left(points, p, q, a) != _left(points, p, q, b)) and (
        _left(points, a, b, p) != _left(points, a, b, q)
    )


@kernel(inline=True)
def _left(points: Floats2D, a: int, b: int, p: int) -> bool:
    dx, dy = points[b, 0] - points[a, 0], points[b, 1] - points[a, 1]
    return bool(dx * (points[p, 1] - points[a, 1]) > dy * (points[p, 0] - points[a, 0]))
