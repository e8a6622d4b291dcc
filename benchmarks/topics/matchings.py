"""Perfect matchings and spanning trees. The peer is FLINT's dense exact determinant."""

import runpy
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np

import planaria as pa
from inputs import edges_of
from measure import Case

EXAMPLE = Path(__file__).parents[2] / "examples" / "aztec_diamond.py"
aztec_diamond = runpy.run_path(str(EXAMPLE))["aztec_diamond"]


def dense_minor(edges: np.ndarray) -> Callable[[], object]:
    from flint import fmpz_mat

    adjacency = pa.Graph(edges).to_scipy().toarray()
    return fmpz_mat((np.diag(adjacency.sum(axis=1)) - adjacency)[1:, 1:].tolist()).det


def cases() -> Iterator[Case]:
    matchings, trees = pa.matrices.count_perfect_matchings, pa.matrices.count_spanning_trees
    draw = partial(pa.matrices.random_matching, seed=0)
    for job, function in ("`count_perfect_matchings`", matchings), ("`random_matching`", draw):
        for order in 40, 70:
            yield Case(
                job, f"Aztec diamond, order {order}", partial(aztec_diamond, order), function
            )
    small, large = (partial(edges_of, "grid", n) for n in (625, 10**6))
    yield Case("`count_spanning_trees`", "grid, 625", small, trees, "FLINT, dense", dense_minor)
    yield Case("`count_spanning_trees`", "grid, 10,000", partial(edges_of, "grid", 10**4), trees)
    for function in matchings, trees:
        job = f"`{function.__name__}`, log"
        yield Case(job, "grid, 1,000,000", large, partial(function, log=True))
