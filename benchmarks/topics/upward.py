"""Upward drawings and visibility representations, beside OGDF's layered layout."""

from collections.abc import Callable, Iterator
from functools import partial
from math import isqrt

import numpy as np

import planaria as pa
from inputs import arrangement, graph
from measure import Case
from peers import ogdf_graph

import families


def cases() -> Iterator[Case]:
    yield Case("`upward`", "directed grid, 10,000", partial(_grid, 10**4), _upward, "OGDF", _ogdf)
    yield Case("`upward`", "directed grid, 100,000", partial(_grid, 10**5), _upward)
    for m in 150, 1500:
        name = f"random acyclic graph, {m:,} arcs"
        yield Case("`upward`", name, partial(_acyclic, m), _upward, "OGDF", _ogdf)
    yield Case("`visibility`", *graph("mesh", 100_000), pa.layout.visibility)


def _grid(n: int) -> np.ndarray:
    number, rows = arrangement(arcs := families.grid(isqrt(n)))
    return number[arcs[rows]]


def _acyclic(m: int) -> np.ndarray:
    """Each arc leads to one of the next 30 vertices."""
    rng = np.random.default_rng(0)
    tails = rng.integers(2 * m // 3, size=m)
    return np.column_stack([tails, tails + rng.integers(1, 31, size=m)])


def _upward(arcs: np.ndarray) -> object:
    return pa.layout.upward(pa.Graph(arcs, directed=True))


def _ogdf(arcs: np.ndarray) -> Callable[[], object]:
    import ogdf

    theirs = ogdf_graph(arcs)
    return lambda: ogdf.SugiyamaLayout().call(ogdf.GraphAttributes(theirs))
