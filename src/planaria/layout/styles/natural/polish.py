"""Bring a small drawing to rest: all vertices move at once, and none passes through an edge.

The energy is the stress, plus a steep penalty for each vertex that is nearer to an edge or to
another vertex than its `Room` allows. Room is relative, so a drawing gains none by growing.
L-BFGS lowers the energy, at O(nm) time a step.
"""

import math
from collections import deque
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from planaria.core.arrays import Flags, Floats, Floats2D, Ints, Ints2D
from planaria.core.kernel import kernel

_STEEPNESS = 0.2
# The radius of a drawing is a mean with this power: nearly the maximum, but smooth.
_POWER = 32
_MEMORY = 6
_HALVINGS = 30
_TOLERANCE = 1e-6


class Room(NamedTuple):
    """A vertex's distance from edges, in mean edge lengths, and from vertices, in radii."""

    clearance: float
    spacing: float


class Polished(NamedTuple):
    """A drawing, its energy and stress per pair, and how much of the wanted room it has."""

    xy: Floats
    energy: float
    stress: float
    room: Room


class Polisher:
    """Polishes drawings of one connected simple graph."""

    def __init__(self, edges: Ints, distances: Floats) -> None:
        self._edges = edges.copy()
        self._closeness = (distances > 0) / np.maximum(distances, 1)
        # The kernels' working space: one that allocates takes much longer to compile.
        n = len(distances)
        self._growth, self._lengths, self._near = np.empty((n, 2)), np.empty(n), np.empty(n, bool)

    def run(
        self, xy: Floats, room: Room, steps: int, project: Callable[[Floats], Floats] = np.asarray
    ) -> Polished:
        """Polish a drawing without crossings. Each move is first passed through `project`."""
        ratios = np.abs((z := xy @ (1, 1j))[:, None] - z) * self._closeness
        xy = (xy - xy.mean(axis=0)) * (ratios.sum() / (ratios**2).sum())
        now, slope = self._evaluate(xy, room)
        slope, calm = project(slope), 0
        history: deque[tuple[Floats, Floats, float]] = deque(maxlen=_MEMORY)
        for _ in range(steps):
            step = project(_direction(slope, history))
            for _ in range(_HALVINGS):
                if not _collides(self._edges, now.xy.T.copy(), step.T.copy()):
                    moved, new_slope = self._evaluate(now.xy + step, room)
                    if moved.energy < now.energy:
                        break
                step = step * 0.4
            else:
                break
            new_slope = project(new_slope)
            if (curvature := float(np.vdot(step, new_slope - slope))) > 0:
                history.append((step, new_slope - slope, curvature))
            calm = calm + 1 if moved.energy > (1 - _TOLERANCE) * now.energy else 0
            now, slope = moved, new_slope
            if calm > _MEMORY:
                break
        return now

    def _evaluate(self, xy: Floats, room: Room) -> tuple[Polished, Floats]:
        n, at, slope = len(xy), xy.T.copy(), np.empty(xy.shape)
        radius = _set_growth(at, self._growth)
        stress, huddle, closest = _add_pairs(
            self._closeness, at, room.spacing * radius, self._growth, self._lengths, slope
        )
        crowding, clearance = _add_crowding(
            self._edges, at, room.clearance, _STEEPNESS * n, self._near, slope
        )
        pairs, reached = n * (n - 1) / 2, Room(clearance, closest / radius)
        return Polished(xy, (stress + huddle + crowding) / pairs, stress / pairs, reached), slope


def _direction(slope: Floats, history: deque[tuple[Floats, Floats, float]]) -> Floats:
    if not history:
        return slope * (-0.05 / (float(np.abs(slope).max()) + 1e-30))
    direction, shares = -slope, []
    for step, change, curvature in reversed(history):
        shares.append(np.vdot(step, direction) / curvature)
        direction -= shares[-1] * change
    _, change, curvature = history[-1]
    direction *= curvature / np.vdot(change, change)
    for step, change, curvature in history:
        direction += (shares.pop() - np.vdot(change, direction) / curvature) * step
    return direction


@kernel(always_compiled=True, fastmath=True)
def _set_growth(at: Floats2D, slope: Floats2D) -> float:
    """Return the radius about the origin, and write the gradient of its logarithm."""
    total = 0.0
    for v in range(len(slope)):
        total += (at[0, v] ** 2 + at[1, v] ** 2) ** (_POWER // 2)
    for v in range(len(slope)):
        share = (at[0, v] ** 2 + at[1, v] ** 2) ** (_POWER // 2 - 1) / total
        slope[v, 0], slope[v, 1] = share * at[0, v], share * at[1, v]
    return float(total ** (1 / _POWER))


@kernel(always_compiled=True, fastmath=True)
def _add_pairs(
    closeness: Floats2D,
    at: Floats2D,
    reach: float,
    growth: Floats2D,
    lengths: Floats,
    slope: Floats2D,
) -> tuple[float, float, float]:
    """Return the stress, the penalty for vertices within reach, and their least distance.

    `growth` is the gradient of the logarithm of the reach. That of these terms goes into `slope`.
    """
    n, stress, huddle, pressure, least = len(slope), 0.0, 0.0, 0.0, reach
    for v in range(n):
        slope_x, slope_y = 0.0, 0.0
        for u in range(n):
            dx, dy = at[0, v] - at[0, u], at[1, v] - at[1, u]
            lengths[u] = length = math.sqrt(dx * dx + dy * dy + 1e-60)
            inverse = 0.0 if u == v else 1 / length
            error = 0.0 if u == v else length * closeness[v, u] - 1
            lack = reach * inverse - 1 if reach * inverse > 1 else 0.0
            stress += error * error
            huddle += n * lack * lack
            pressure += n * lack * (lack + 1)
            force = 2 * inverse * (error * closeness[v, u] - n * lack * (lack + 1) * inverse)
            slope_x += force * dx
            slope_y += force * dy
        slope[v, 0], slope[v, 1] = slope_x, slope_y
        for u in range(v):
            least = min(least, lengths[u])
    for v in range(n):
        slope[v, 0] += pressure * growth[v, 0]
        slope[v, 1] += pressure * growth[v, 1]
    return stress / 2, huddle / 2, least


@kernel(always_compiled=True, fastmath=True)
def _add_crowding(
    edges: Ints2D, at: Floats2D, room: float, weight: float, near: Flags, slope: Floats2D
) -> tuple[float, float]:
    """Return the penalty for vertices near edges and the least clearance; add the gradient."""
    total_length = 0.0
    for e in range(len(edges)):
        a, b = edges[e, 0], edges[e, 1]
        total_length += math.sqrt((at[0, b] - at[0, a]) ** 2 + (at[1, b] - at[1, a]) ** 2)
    reach = room * total_length / len(edges)
    penalty, pressure, least = 0.0, 0.0, reach
    for e in range(len(edges)):
        a, b = edges[e, 0], edges[e, 1]
        sx, sy = at[0, b] - at[0, a], at[1, b] - at[1, a]
        ax, ay = at[0, a], at[1, a]
        # This first loop vectorizes, and leaves few vertices for the second.
        for v in range(len(near)):
            _, gx, gy = gap_to_segment(at[0, v] - ax, at[1, v] - ay, sx, sy)
            near[v] = gx * gx + gy * gy < reach * reach
        near[a] = near[b] = False
        for v in range(len(near)):
            if not near[v]:
                continue
            along, gx, gy = gap_to_segment(at[0, v] - ax, at[1, v] - ay, sx, sy)
            gap = math.sqrt(gx * gx + gy * gy + 1e-60)
            lack, least = reach / gap - 1, min(least, gap)
            penalty += weight * lack * lack
            pressure += 2 * weight * lack * (lack + 1)
            push = 2 * weight * lack * (lack + 1) / (gap * gap)
            for k, across in ((0, gx), (1, gy)):
                slope[v, k] -= push * across
                slope[a, k] += push * across * (1 - along)
                slope[b, k] += push * across * along
    # The reach grows with each edge.
    for e in range(len(edges)):
        a, b = edges[e, 0], edges[e, 1]
        sx, sy = at[0, b] - at[0, a], at[1, b] - at[1, a]
        pull = pressure / (total_length * math.sqrt(sx * sx + sy * sy + 1e-60))
        for k, side in ((0, sx), (1, sy)):
            slope[a, k] -= pull * side
            slope[b, k] += pull * side
    return penalty, room * least / reach


@kernel(inline=True, fastmath=True)
def gap_to_segment(px: float, py: float, sx: float, sy: float) -> tuple[float, float, float]:
    """Return how far along s the point nearest to p lies, and the vector from there to p."""
    along = (px * sx + py * sy) * (1 / (sx * sx + sy * sy + 1e-60))
    along = 0.0 if along < 0.0 else along
    along = 1.0 if along > 1.0 else along
    return along, px - along * sx, py - along * sy


@kernel(always_compiled=True, fastmath=True)
def _collides(edges: Ints2D, at: Floats2D, step: Floats2D) -> bool:
    """Tell whether a vertex may meet an edge during the step.

    It cannot if it stays on one side of the edge's line, or beyond one of its ends. Each of these
    is the sign of a quadratic in time, which lies between its three Bernstein coefficients.
    """
    for e in range(len(edges)):
        a, b = edges[e, 0], edges[e, 1]
        sx, sy = at[0, b] - at[0, a], at[1, b] - at[1, a]
        tx, ty = sx + step[0, b] - step[0, a], sy + step[1, b] - step[1, a]
        ax, ay, cx, cy, doubts = at[0, a], at[1, a], step[0, a], step[1, a], 0
        for v in range(at.shape[1]):
            px, py = at[0, v] - ax, at[1, v] - ay
            qx, qy = px + step[0, v] - cx, py + step[1, v] - cy
            doubts += (
                (v != a)
                & (v != b)
                & np.logical_not(
                    _ahead(px, py, qx, qy, -sy, sx, -ty, tx)
                    | _ahead(px, py, qx, qy, sy, -sx, ty, -tx)
                    | _ahead(px, py, qx, qy, -sx, -sy, -tx, -ty)
                    | _ahead(px - sx, py - sy, qx - tx, qy - ty, sx, sy, tx, ty)
                )
            )
        if doubts:
            return True
    return False


@kernel(inline=True, fastmath=True)
def _ahead(
    px: float, py: float, qx: float, qy: float, sx: float, sy: float, tx: float, ty: float
) -> bool:
    """Tell whether a dot product stays above rounding while p moves to q, and s to t."""
    first, last = px * sx + py * sy, qx * tx + qy * ty
    return (first > 1e-13) & (last > 1e-13) & (px * tx + py * ty + qx * sx + qy * sy > 0)
