"""The planarity test and its proofs, beside Boyer's C library."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

import planaria as pa
from inputs import arranged, banded, edges_of, graph
from measure import Case
from peers import boyer

import families

MILLION = 10**6


def cases() -> Iterator[Case]:
    for n in 1000, MILLION // 10:
        yield Case("`embed`", *graph("mesh", n), pa.embed, "Boyer", boyer)
    yield Case("`is_planar`", *graph("mesh", MILLION), pa.is_planar, "Boyer", boyer)
    yield Case("`embed`", *graph("mesh", MILLION), pa.embed, "Boyer", boyer)
    name = graph("mesh", MILLION)[0]
    yield Case("`verify`", name, lambda: pa.embed(edges_of("mesh", MILLION)), pa.verify)
    for family in "half a mesh", "grid", "path", "wheel", "K(2, n)", "nested triangles":
        yield Case("`embed`", *graph(family, MILLION), pa.embed, "Boyer", boyer)
    for family in "mesh with 5 stray edges", "Möbius ladder", "torus", "subdivided K5":
        yield Case("`certify`", *graph(family, MILLION), pa.certify, "Boyer", boyer)
    name = "3,000 calls on half a mesh, 100"
    for job in pa.is_planar, pa.certify:
        yield Case(
            f"`{job.__name__}`", name, _small_graphs, partial(_each, job), "Boyer", _boyer_each
        )


def _small_graphs() -> list[np.ndarray]:
    return [arranged(banded(families.thinned_mesh(100, seed=k))) for k in range(3000)]


def _each(job: Callable[[np.ndarray], object], graphs: list[np.ndarray]) -> list[object]:
    return [job(edges) for edges in graphs]


def _boyer_each(graphs: list[np.ndarray]) -> Callable[[], object]:
    calls = [boyer(edges) for edges in graphs]
    return lambda: [call() for call in calls]
