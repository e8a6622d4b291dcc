"""Rid a small drawing of its crossings by moving one free vertex at a time, mostly not far."""

import numpy as np
from numpy.typing import NDArray

from planaria.runtime.arrays import Flags, Floats, Ints, Longs

_Points = NDArray[np.complexfloating]

_PLACES = 48
_TEMPERATURE = 0.3
# The price of a move as long as the drawing is wide, in crossings.
_DISTANCE = 0.7
# Edges that come this near, as a share of their lengths, count as crossing.
_MARGIN = 0.02


def untangled(edges: Ints, xy: Floats, free: Flags, rng: np.random.Generator, moves: int) -> Floats:
    """Return the drawing after at most so many moves. It may still have crossings."""
    width = float(np.ptp(xy, axis=0).max()) + 1
    points = (xy + free[:, None] * rng.normal(0, 1e-3, xy.shape)) @ (1, 1j)
    crossed = _crossed(edges, points, np.arange(len(edges)))
    for _ in range(moves):
        tangled = edges[crossed.any(axis=1)].ravel()
        tangled = tangled[free[tangled]]
        if not len(tangled):
            break
        vertex = rng.choice(tangled)
        is_own = (edges == vertex).any(axis=1)
        neighbours, others = edges[is_own].sum(axis=1) - vertex, edges[~is_own]
        centres = points[rng.choice(np.append(neighbours, vertex), _PLACES)]
        radii = width * 0.02 ** rng.random(_PLACES)
        places = np.append(
            centres + radii * np.exp(2j * np.pi * rng.random(_PLACES)), points[vertex]
        )
        meets = _meet(places[:, None, None], points[neighbours, None], *points[others.T])
        apart = (others != neighbours[:, None, None]).all(axis=2)
        cost = (meets & apart).sum(axis=(1, 2)) + _DISTANCE * abs(
            places - xy[vertex] @ (1, 1j)
        ) / width
        points[vertex] = places[(cost - _TEMPERATURE * rng.gumbel(size=len(cost))).argmin()]
        crossed[is_own] = _crossed(edges, points, np.flatnonzero(is_own))
        crossed[:, is_own] = crossed[is_own].T
    return np.column_stack([points.real, points.imag])


def _crossed(edges: Ints, points: _Points, rows: Longs) -> Flags:
    """Tell for some edges which edges they cross."""
    apart = (edges[rows, None, :, None] != edges[:, None, :]).all(axis=(2, 3))
    tails, heads = points[edges.T]
    crossed: Flags = _meet(tails[rows, None], heads[rows, None], tails, heads) & apart
    return crossed


def _meet(a: _Points, b: _Points, c: _Points, d: _Points) -> Flags:
    """Tell whether the segments ab and cd cross, or nearly."""
    ab, cd, ac = (b - a).conj(), d - c, c - a
    area = (ab * cd).imag
    reach = (0.5 + _MARGIN) * abs(area)
    return (abs((ac.conj() * cd).imag - area / 2) < reach) & (
        abs((ab * ac).imag + area / 2) < reach
    )
