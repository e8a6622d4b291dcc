"""Bring a small drawing to rest: all vertices move at once, and none passes through an edge.

The energy is the stress, plus a steep penalty for each vertex that is nearer to an edge or to
another vertex than its `Room` allows. Room is relative, so a drawing gains none by growing.
L-BFGS lowers the energy, at O(nm) time a step.
"""

import math
from typing import NamedTuple

import numpy as np

from planaria.layout.styles.natural.symmetry import Symmetry, project
from planaria.runtime.arrays import Flags, Floats, Floats2D, Ints, Ints2D
from planaria.runtime.hints import allow_interrupt
from planaria.runtime.kernel import kernel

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


class _Model(NamedTuple):
    edges: Ints2D
    # One over the wanted distance of each pair, and 0 on the diagonal.
    closeness: Floats2D


class _History(NamedTuple):
    """The last steps of L-BFGS, the change of the gradient in each, and the product of the two."""

    steps: Floats2D
    changes: Floats2D
    curvatures: Floats


class Polisher:
    """Polishes drawings of one connected simple graph. Threads may share it."""

    def __init__(self, edges: Ints, distances: Floats) -> None:
        self._model = _Model(edges, (distances > 0) / np.maximum(distances, 1))

    def run(self, xy: Floats, room: Room, steps: int, symmetry: Symmetry | None = None) -> Polished:
        """Polish a drawing without crossings, by moves that have the given symmetry."""
        ratios = np.abs((z := xy @ (1, 1j))[:, None] - z) * self._model.closeness
        at = ((xy - xy.mean(axis=0)) * (ratios.sum() / (ratios**2).sum())).T.copy()
        symmetry = symmetry or Symmetry.trivial(len(xy))
        energy, stress, *reached = _polish(self._model, symmetry, at, room, steps)
        return Polished(at.T.copy(), energy, stress, Room(*reached))


@kernel(always_compiled=True)
def _polish(
    model: _Model, symmetry: Symmetry, at: Floats2D, room: Room, steps: int
) -> tuple[float, float, float, float]:
    """Move `at`, which has a row for each axis. Return what `_evaluate` does for its last place."""
    size = at.size
    history = _History(np.empty((_MEMORY, size)), np.empty((_MEMORY, size)), np.empty(_MEMORY))
    slope, new_slope, raw = np.empty_like(at), np.empty_like(at), np.empty_like(at)
    step, moved, stored, calm = np.empty_like(at), np.empty_like(at), 0, 0
    now = then = _evaluate(model, at, room, raw)
    project(symmetry, raw, slope)
    for _ in range(steps):
        allow_interrupt()
        _set_direction(history, stored, slope.ravel(), raw.ravel())
        project(symmetry, raw, step)
        for _ in range(_HALVINGS):
            if not _collides(model.edges, at, step):
                _combine(moved.ravel(), at.ravel(), 1.0, step.ravel())
                then = _evaluate(model, moved, room, raw)
                if then[0] < now[0]:
                    break
            _combine(step.ravel(), step.ravel(), -0.6, step.ravel())
        if not then[0] < now[0]:
            break
        project(symmetry, raw, new_slope)
        _combine(raw.ravel(), new_slope.ravel(), -1.0, slope.ravel())
        curvature, row = _dot(step.ravel(), raw.ravel()), stored % _MEMORY
        if curvature > 0:
            _copy(history.steps[row], step.ravel())
            _copy(history.changes[row], raw.ravel())
            history.curvatures[row], stored = curvature, stored + 1
        calm = calm + 1 if then[0] > (1 - _TOLERANCE) * now[0] else 0
        now, slope, new_slope = then, new_slope, slope
        _copy(at.ravel(), moved.ravel())
        if calm > _MEMORY:
            break
    return now


@kernel(always_compiled=True)
def _evaluate(
    model: _Model, at: Floats2D, room: Room, slope: Floats2D
) -> tuple[float, float, float, float]:
    """Return the energy and stress per pair, the clearance and the spacing. Write the gradient."""
    n = at.shape[1]
    growth, lengths, near = np.empty((2, n)), np.empty(n), np.empty(n, np.bool_)
    radius = _set_growth(at, growth)
    reach = room.spacing * radius
    stress, huddle, closest = _add_pairs(model.closeness, at, reach, growth, lengths, slope)
    weight, pairs = _STEEPNESS * n, n * (n - 1) / 2
    crowding, clearance = _add_crowding(model.edges, at, room.clearance, weight, near, slope)
    return (stress + huddle + crowding) / pairs, stress / pairs, clearance, closest / radius


@kernel(always_compiled=True)
def _set_direction(history: _History, stored: int, slope: Floats, direction: Floats) -> None:
    """Run the two loops of L-BFGS. Step k of the `stored` ones is in row ``k % _MEMORY``."""
    steps, changes, curvatures = history
    shares, oldest, steepest = np.empty(_MEMORY), max(stored - _MEMORY, 0), 1e-30
    for i in range(len(slope)):
        direction[i], steepest = -slope[i], max(steepest, abs(slope[i]))
    for k in range(stored - 1, oldest - 1, -1):
        row = k % _MEMORY
        shares[row] = _dot(steps[row], direction) / curvatures[row]
        _combine(direction, direction, -shares[row], changes[row])
    row = (stored - 1) % _MEMORY
    scale = curvatures[row] / _dot(changes[row], changes[row]) if stored else 0.05 / steepest
    for i in range(len(slope)):
        direction[i] *= scale
    for k in range(oldest, stored):
        row = k % _MEMORY
        factor = shares[row] - _dot(changes[row], direction) / curvatures[row]
        _combine(direction, direction, factor, steps[row])


@kernel(inline=True, fastmath=True)
def _dot(first: Floats, second: Floats) -> float:
    total = 0.0
    for i in range(len(first)):
        total += first[i] * second[i]
    return total


@kernel(inline=True)
def _combine(result: Floats, first: Floats, factor: float, second: Floats) -> None:
    for i in range(len(result)):
        result[i] = first[i] + factor * second[i]


@kernel(inline=True)
def _copy(result: Floats, source: Floats) -> None:
    for i in range(len(result)):
        result[i] = source[i]


@kernel(always_compiled=True, fastmath=True)
def _set_growth(at: Floats2D, slope: Floats2D) -> float:
    """Return the radius about the origin, and write the gradient of its logarithm."""
    total = 0.0
    for v in range(at.shape[1]):
        total += (at[0, v] ** 2 + at[1, v] ** 2) ** (_POWER // 2)
    for v in range(at.shape[1]):
        share = (at[0, v] ** 2 + at[1, v] ** 2) ** (_POWER // 2 - 1) / total
        slope[0, v], slope[1, v] = share * at[0, v], share * at[1, v]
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
    n, stress, huddle, pressure, least = len(lengths), 0.0, 0.0, 0.0, reach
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
        slope[0, v], slope[1, v] = slope_x, slope_y
        for u in range(v):
            least = min(least, lengths[u])
    for v in range(n):
        slope[0, v] += pressure * growth[0, v]
        slope[1, v] += pressure * growth[1, v]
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
                slope[k, v] -= push * across
                slope[k, a] += push * across * (1 - along)
                slope[k, b] += push * across * along
    # The reach grows with each edge.
    for e in range(len(edges)):
        a, b = edges[e, 0], edges[e, 1]
        sx, sy = at[0, b] - at[0, a], at[1, b] - at[1, a]
        pull = pressure / (total_length * math.sqrt(sx * sx + sy * sy + 1e-60))
        for k, side in ((0, sx), (1, sy)):
            slope[k, a] -= pull * side
            slope[k, b] += pull * side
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
