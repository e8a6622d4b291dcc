"""Bellman and Ford's algorithm on the vertices of a cycle, with the distances on its two sides.

Paths between four vertices of one face must cross, so for a < b < c < d in the cycle's order
``D[a, c] + D[b, d] >= D[a, d] + D[b, c]``. Hence, once an earlier vertex is as good a way in as a
later one, it stays so, and the best ways in form a stack.
"""

import numpy as np

from planaria.runtime.arrays import Ints, Longs, Longs2D, empty_ints
from planaria.runtime.kernel import kernel


def settle_ring(price: Longs, tables: list[tuple[Ints, Longs]], far: int) -> bool:
    """Lower the prices until no distance in a table helps, in O(k² log k) time for k vertices.

    A table is the cycle's vertices in order, with their distances. No simple path is as short as
    ``-far``. Return False if there is a negative cycle.
    """
    backwards = [(ring[::-1].copy(), table[::-1, ::-1].copy()) for ring, table in tables]
    cycle = tables[0][0]
    for _ in range(len(cycle)):
        before = price[cycle]
        for ring, table in tables + backwards:
            price[ring] = relax_forwards(price[ring], table)
        if price[cycle].min() <= -far:
            return False
        if np.array_equal(before, price[cycle]):
            return True
    return False


@kernel
def relax_forwards(price: Longs, table: Longs2D) -> Longs:
    """Relax each arc from an earlier vertex to a later one, in place and in O(k log k) time."""
    k = len(price)
    # From where the entry above it ends, ``row[i]`` is best for the columns before ``end[i]``.
    row, end, top = empty_ints(k), empty_ints(k), 0
    row[0], end[0] = 0, k
    for j in range(1, k):
        price[j] = min(price[j], price[row[top]] + table[row[top], j])
        low = j + 1
        while top >= 0:
            rival, last = int(row[top]), int(end[top]) - 1
            if last >= low and price[rival] + table[rival, last] <= price[j] + table[j, last]:
                while low < last:
                    middle = (low + last) // 2
                    if price[rival] + table[rival, middle] <= price[j] + table[j, middle]:
                        last = middle
                    else:
                        low = middle + 1
                break
            low, top = last + 1, top - 1
        if low > j + 1:
            top += 1
            row[top], end[top] = j, low
    return price
