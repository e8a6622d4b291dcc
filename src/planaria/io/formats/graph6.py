"""nauty's graph6: a simple graph per line, as the upper triangle of its adjacency matrix.

Each byte is 63 plus six bits. The count of vertices comes first, then the pairs (0, 1), (0, 2),
(1, 2), (0, 3) and so on.
"""

from collections.abc import Iterator

import numpy as np

from planaria.graph.graph import Graph, unchecked_graph
from planaria.io.formats.six_bits import looks_like, read_matrix, spell_matrix
from planaria.io.source import Source


def sniff(source: Source) -> bool:
    return looks_like(source, b"", _pairs)


def write(graph: Graph) -> Iterator[bytes]:
    low, high = np.sort(graph.edges, axis=1).astype(np.int64).T
    places = (high * (high - 1) // 2 + low)[low != high]
    yield from (spell_matrix("graph6", graph.n, _pairs(graph.n), places), b"\n")


def _pairs(n: int) -> int:
    return n * (n - 1) // 2


def decode(record: bytes) -> Graph:
    n, places = read_matrix("graph6", record, _pairs)
    column_starts = np.arange(n) * np.arange(-1, n - 1) // 2
    high = column_starts.searchsorted(places, "right") - 1
    edges = np.empty((len(places), 2), np.int32)
    edges[:, 0], edges[:, 1] = places - column_starts[high], high
    return unchecked_graph(edges, range(n))
