"""The local terms of the energy: barriers that keep vertices off edges and off each other."""

import math
from typing import NamedTuple

import numpy as np

from planaria.core.arrays import NONE, Flags, Floats, Floats2D, Ints, Ints2D
from planaria.core.kernel import kernel
from planaria.layout.styles.natural.scaffold import Scaffold, following
from planaria.layout.styles.natural.stress import SPRING

# The barrier acts within this distance.
_ROOM = 0.7
_BARRIER = 0.5
# How much a side that is no edge resists a vertex that nears it.
_DRAG = 0.3
# Across a smaller gap, it stiffens as fast as the barrier does.
_THIN = 0.2
# The most triangles that are searched beside an edge for vertices near it.
_SEARCHED = 24


class Contacts(NamedTuple):
    """Each row of `triples` is a side's two ends and a vertex near it.

    The first rows are the scaffold's sides with their opposite corners. The others pair an edge
    with a vertex that lies a few triangles away.
    """

    triples: Ints
    is_edge: Flags

    def add_terms(self, xy: Floats, gradient: Floats) -> tuple[float, Floats]:
        """Add to the gradient. Return the energy, and a stiffness for each triple's three sides."""
        stiffness = np.zeros(self.triples.shape)
        return _add_terms(self.triples, self.is_edge, xy, gradient, stiffness), stiffness


def contacts_of(scaffold: Scaffold, xy: Floats) -> Contacts:
    """List the contacts, in O(n) time."""
    sides = scaffold.tail.reshape(-1, 3)[:, [0, 1, 2, 1, 2, 0, 2, 0, 1]].reshape(-1, 3)
    further = np.empty((_SEARCHED * int(scaffold.is_edge.sum()), 3), np.int32)
    count = _find_further(scaffold, xy, np.empty(_SEARCHED + 2, np.int32), further)
    return Contacts(np.concatenate([sides, further[:count]]), scaffold.is_edge)


@kernel(always_compiled=True)
def _find_further(scaffold: Scaffold, xy: Floats2D, queue: Ints, found: Ints2D) -> int:
    """Search outwards from each edge, breadth first, through the sides that are no edges."""
    tail, twin, is_edge = scaffold
    count = 0
    for ab in range(len(tail)):
        if not is_edge[ab]:
            continue
        a, b = tail[ab], tail[following(ab)]
        queue[0], done, queued = ab, 0, 1
        while done < queued:
            second = following(queue[done])
            third = following(second)
            c = tail[third]
            done += 1
            _, gx, gy = _gap(xy, a, b, c)
            near = gx * gx + gy * gy < 2 * _ROOM * _ROOM and c != a and c != b
            if near and done > 1:
                found[count, 0], found[count, 1], found[count, 2] = a, b, c
                count += 1
            for side in (second, third):
                if near and queued < _SEARCHED and not is_edge[side] and twin[side] != NONE:
                    queue[queued] = twin[side]
                    queued += 1
    return count


@kernel(always_compiled=True, inline=True)
def _gap(xy: Floats, a: int, b: int, c: int) -> tuple[float, float, float]:
    """Return how far along ab the point nearest to c lies, and the vector from there to c."""
    sx, sy = xy[b, 0] - xy[a, 0], xy[b, 1] - xy[a, 1]
    px, py = xy[c, 0] - xy[a, 0], xy[c, 1] - xy[a, 1]
    along = min(max((px * sx + py * sy) / (sx * sx + sy * sy), 0.0), 1.0)
    return along, px - along * sx, py - along * sy


@kernel(always_compiled=True)
def _add_terms(
    triples: Ints2D, is_edge: Flags, xy: Floats2D, gradient: Floats2D, stiffness: Floats2D
) -> float:
    energy = 0.0
    for i in range(len(triples)):
        a, b, c = triples[i, 0], triples[i, 1], triples[i, 2]
        sx, sy = xy[b, 0] - xy[a, 0], xy[b, 1] - xy[a, 1]
        along, gx, gy = _gap(xy, a, b, c)
        gap, length = math.sqrt(gx * gx + gy * gy), math.sqrt(sx * sx + sy * sy)
        crowding, push, firmness = 0.0, 0.0, _DRAG * max(1, _THIN / gap) / (gap * gap)
        if i >= len(is_edge) or is_edge[i]:
            crowding, push, firmness = _barrier(gap)
        strain, pull, rigidity = 0.0, 0.0, 0.0
        if i < len(is_edge):
            strain, pull, rigidity = _barrier(length)
            if is_edge[i]:
                rigidity += 2 * SPRING
        energy += crowding + strain
        for k, side, across in ((0, sx, gx), (1, sy, gy)):
            gradient[a, k] -= pull * side + push * across * (1 - along)
            gradient[b, k] += pull * side - push * across * along
            gradient[c, k] += push * across
        stiffness[i, 0] = rigidity - firmness * along * (1 - along)
        stiffness[i, 1], stiffness[i, 2] = firmness * along, firmness * (1 - along)
    return energy


@kernel(always_compiled=True)
def _barrier(gap: float) -> tuple[float, float, float]:
    """Return the barrier's value, its slope over the gap, and a measure of its curvature."""
    if gap >= _ROOM:
        return 0.0, 0.0, _DRAG / (gap * gap)
    ratio = _ROOM / gap
    slope = _BARRIER * (1 / ratio - ratio) / (gap * gap)
    return _BARRIER * (ratio + 1 / ratio - 2), slope, _DRAG / (gap * gap) - slope
