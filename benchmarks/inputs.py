"""The benchmarks' graphs by name and size, in their own order or shuffled.

`run` makes each input once in each order, and learns from `Order.was_asked` whether that matters.
"""

from collections.abc import Callable
from functools import lru_cache, partial
from math import isqrt
from pathlib import Path

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import reverse_cuthill_mckee

import families

# The graph files that were given to `run`.
FILES: list[Path] = []


class Order:
    is_shuffled = False
    was_asked = False


def is_shuffled() -> bool:
    Order.was_asked = True
    return Order.is_shuffled


def arranged(edges: np.ndarray) -> np.ndarray:
    return families.scrambled(edges) if is_shuffled() else edges


def arrangement(edges: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return a number for each vertex and an order of the rows, for a graph that has more data."""
    rng, n = np.random.default_rng(0), edges.max() + 1
    order = rng.permutation if is_shuffled() else np.arange
    return order(n), order(len(edges))


def banded(edges: np.ndarray) -> np.ndarray:
    """Give a random graph an order of its own, as a mesh generator would: Cuthill and McKee's."""
    matrix = coo_array((np.ones(len(edges)), edges.T), (edges.max() + 1,) * 2).tocsr()
    edges = np.sort(np.argsort(reverse_cuthill_mckee(matrix))[edges], axis=1)
    return edges[np.lexsort(edges.T[::-1])]


_FAMILIES = {
    "mesh": lambda n: banded(families.mesh(n)),
    "half a mesh": lambda n: banded(families.thinned_mesh(n)),
    "triangulation": lambda n: banded(families.maximal(n)),
    "grid": lambda n: families.grid(isqrt(n)),
    "path": families.path,
    "wheel": families.wheel,
    "K(2, n)": families.two_hubs,
    "nested triangles": families.nested_triangles,
    "mesh with 5 stray edges": lambda n: banded(families.mesh_with_strays(n)),
    "Möbius ladder": families.moebius_ladder,
    "torus": lambda n: families.torus(isqrt(n)),
    "subdivided K5": lambda n: families.subdivided(families.complete(5), n // 10),
}


@lru_cache(maxsize=4)
def _generated(family: str, n: int) -> np.ndarray:
    return _FAMILIES[family](n)


def edges_of(family: str, n: int) -> np.ndarray:
    return arranged(_generated(family, n))


def graph(family: str, n: int) -> tuple[str, Callable[[], np.ndarray]]:
    """Return the `input` and the `make` of a case."""
    return f"{family}, {n:,}", partial(edges_of, family, n)
