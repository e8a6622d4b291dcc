"""Sort marks into layers, and pick runs of points from flat arrays."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from planaria.runtime.arrays import Numbers


def groups(keys: Numbers) -> Iterator[Numbers]:
    """Yield the places of each distinct key, from the lowest key up."""
    order = np.argsort(keys, kind="stable")
    firsts = np.unique(keys[order], return_index=True)[1]
    return (order[a:b] for a, b in pairwise([*firsts.tolist(), len(keys)]))


def picked(start: Numbers, rows: Numbers) -> tuple[Numbers, Numbers]:
    """Join the ranges ``start[row]:start[row + 1]``. Return that, and where each one starts."""
    lengths = start[rows + 1] - start[rows]
    new_start = np.append(0, np.cumsum(lengths))
    return np.arange(new_start[-1]) + np.repeat(start[rows] - new_start[:-1], lengths), new_start
