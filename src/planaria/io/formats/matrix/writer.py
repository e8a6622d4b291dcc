"""Write a matrix as CSV with labels on both sides, as pandas and spreadsheets take it."""

from collections.abc import Iterator

import numpy as np

from planaria.graph.graph import Graph
from planaria.io.errors import warn_dropped
from planaria.io.formats.edgelist.writer import spell_cell
from planaria.io.formats.matrix.shape import DIRECTED, EMPTY
from planaria.io.labels import label_texts
from planaria.runtime.errors import InputError

# The matrix of this many vertices takes about a gigabyte.
_MOST_WRITTEN = 22_000


def write(graph: Graph) -> Iterator[str]:
    if graph.n > _MOST_WRITTEN:
        raise InputError(
            f"a matrix would take {2 * graph.n**2:,} bytes for {graph.n:,} vertices."
            " Use an edge list"
        )
    names = list(map(spell_cell, label_texts(graph)))
    yield ",".join([DIRECTED * graph.directed, *names]) + "\n" if names else EMPTY + "\n"
    for name, entries in zip(names, _sparse_rows(graph), strict=True):
        cells = ["0"] * graph.n
        for column, text in entries.items():
            cells[column] = text
        yield f"{name},{','.join(cells)}\n"


def _sparse_rows(graph: Graph) -> list[dict[int, str]]:
    """Of parallel edges, the first counts."""
    weights = np.ones(graph.m, np.int64) if graph.weights is None else graph.weights
    held = (weights != 0) & np.isfinite(weights)
    if not held.all():
        warn_dropped("matrix", ["the edges whose weight is 0 or not finite"])
    rows: list[dict[int, str]] = [{} for _ in range(graph.n)]
    for (u, v), weight in zip(graph.edges[held].tolist(), weights[held].tolist(), strict=True):
        rows[u].setdefault(v, repr(weight))
        if not graph.directed:
            rows[v].setdefault(u, repr(weight))
    return rows
