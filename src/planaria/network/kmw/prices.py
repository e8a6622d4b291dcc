"""Klein, Mozes and Weimann's divide and conquer.

The price of a vertex is the length of the shortest path that ends there, from anywhere. Both sides
of a cycle are priced first. Their prices make Klein's algorithm apply, which gives the distances
between the cycle's vertices; those give the prices on the cycle, and Dijkstra spreads them.
"""

import numpy as np

from planaria.network.arcs import arcs_of
from planaria.network.dijkstra import dijkstra
from planaria.network.kmw.klein import ring_distances
from planaria.network.kmw.monge import settle_ring
from planaria.network.kmw.pieces import Piece, Side, side_of
from planaria.network.kmw.separator import balanced_disc
from planaria.network.labels import correct_labels
from planaria.runtime.arrays import Longs


def feasible_prices(piece: Piece, far: int, small: int) -> Longs | None:
    """Return the prices, or None if there is a negative cycle.

    No dart is longer than `far`, and no simple path as short as ``-far``.
    """
    tasks: list[Piece | list[Side]] = [piece]
    solved: list[Longs] = []
    while tasks:
        task = tasks.pop()
        if isinstance(task, list):
            price = _join(task, [solved.pop(), solved.pop()], far)
        elif sides := _split(task, far, small):
            tasks += [sides, *(side.piece for side in sides)]
            continue
        else:
            price = _by_label_correction(task, far)
        if price is None:
            return None
        solved.append(price)
    return solved[0]


def _split(piece: Piece, far: int, small: int) -> list[Side]:
    """Return the two sides, or none if the piece is small."""
    if piece.n <= max(small, 4):
        return []
    disc = balanced_disc(piece)
    sides = [side_of(piece, within, far) for within in (disc, ~disc)]
    # Only below a few hundred vertices can the cycle and the hub make up for the other side.
    return sides if all(side.piece.n < piece.n for side in sides) else []


def _by_label_correction(piece: Piece, far: int) -> Longs | None:
    real = piece.lengths < far
    arcs = arcs_of(piece.n, piece.tails[real], piece.heads[real], piece.lengths[real])
    price, _, cycle = correct_labels(arcs, np.arange(piece.n))
    return None if len(cycle) else price


def _join(sides: list[Side], prices: list[Longs], far: int) -> Longs | None:
    price = np.zeros(max(side.outer[-1] for side in sides) + 1, np.int64)
    tables, reduced = [], []
    for (piece, ring, outer), own in zip(sides, prices, strict=True):
        price[outer] = np.minimum(price[outer], own[:-1])
        lengths = piece.lengths + own[piece.tails] - own[piece.heads]
        reduced.append(piece._replace(lengths=lengths))
        table = ring_distances(reduced[-1], ring) - own[ring, None] + own[ring]
        tables.append((outer[ring], table))
    if not settle_ring(price, tables, far):
        return None
    for (_, ring, outer), piece, own in zip(sides, reduced, prices, strict=True):
        # The spokes carry the drop of each price on the cycle, raised so as not to be negative.
        piece.lengths[-2 * len(ring) :: 2] = far + price[outer[ring]] - own[ring]
        arcs = arcs_of(piece.n, piece.tails, piece.heads, piece.lengths)
        price[outer] = (own + np.minimum(dijkstra(arcs, [piece.n - 1])[0] - far, 0))[:-1]
    return price
