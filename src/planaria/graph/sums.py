"""Sums of weights, free of overflow and of the order of the terms."""

import math
import sys
from fractions import Fraction

import numpy as np

from planaria.graph.graph import Graph
from planaria.runtime.arrays import Ints, Numbers


def exact_sum(values: Numbers) -> int | float:
    """Add integers exactly, however large the sum, and floats with one rounding."""
    if values.dtype.kind == "i":
        return (int((values >> 32).sum()) << 32) + int((values & 0xFFFFFFFF).sum())
    special = values[~np.isfinite(values)]
    if len(special):
        return float(sum(special.tolist()))
    try:
        return math.fsum(values.data)
    except OverflowError:  # Some partial sum is too large, but the whole need not be.
        total = sum(map(Fraction, values.tolist()), Fraction(0))
        if abs(total) <= sys.float_info.max:
            return float(total)
        return math.inf if total > 0 else -math.inf


def total_weight(graph: Graph, edge_ids: Ints) -> int | float:
    """Add the weights of some edges. Without weights, each counts 1."""
    return len(edge_ids) if graph.weights is None else exact_sum(graph.weights[edge_ids])
