"""Permutations of ``range(n)``, as arrays."""

import numpy as np

from planaria.runtime.arrays import Ints


def places_in(order: Ints) -> Ints:
    """Invert a permutation: return the place of each element, in O(n) time."""
    place = np.empty_like(order)
    place[order] = np.arange(len(order), dtype=np.int32)
    return place
