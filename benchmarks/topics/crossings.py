"""Planarization, beside OGDF's planarizer with one start."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

import planaria as pa
from inputs import arranged, banded
from measure import Case
from peers import ogdf_graph

import families


def cases() -> Iterator[Case]:
    for n in 100, 1000:
        name, make = f"mesh of {n:,} vertices, 10 stray edges", partial(_strayed, n, 10)
        yield Case("`planarize`", name, make, pa.structure.planarize, "OGDF", _ogdf)
    name, make = "mesh of 50,000 vertices, 10 stray edges", partial(_strayed, 50_000, 10)
    yield Case("`planar_subgraph`", name, make, pa.structure.planar_subgraph)
    yield Case("`planarize`", name, make, pa.structure.planarize)


def _strayed(n: int, strays: int) -> np.ndarray:
    extra = np.random.default_rng(0).choice(n, (strays, 2), replace=False)
    return arranged(np.vstack([banded(families.mesh(n)), extra]))


def _ogdf(edges: np.ndarray) -> Callable[[], object]:
    import ogdf

    return partial(ogdf.crossing_number, ogdf_graph(edges), 1)
