"""nauty's sparse6: ":", the count of vertices as in graph6, and then steps of 1 + k bits.

Here k bits can spell n - 1. The reader stands at a vertex v, at first 0. A step's first bit moves
it to v + 1. If the step's other bits spell a vertex x beyond v, it moves there; otherwise they
give the edge from x to v.
"""

from collections.abc import Iterator

import numpy as np

from planaria.graph.graph import Graph, unchecked_graph
from planaria.graph.limits import check_size
from planaria.io.formats.six_bits import BIAS, looks_like, spell_count, split_count
from planaria.io.source import Source
from planaria.runtime.arrays import Bytes, Ints, Ints2D
from planaria.runtime.kernel import kernel


def sniff(source: Source) -> bool:
    return looks_like(source, b":", None)


def write(graph: Graph) -> Iterator[bytes]:
    yield encode(graph.n, graph.edges)


def decode(record: bytes) -> Graph:
    n, start = split_count("sparse6", record[1:])
    data = np.frombuffer(record, np.uint8)
    m = follow_steps(data, 1 + start, len(data), n, np.empty((0, 2), np.int32))
    check_size(n, m)
    edges = np.empty((m, 2), np.int32)
    follow_steps(data, 1 + start, len(data), n, edges)
    return unchecked_graph(edges, range(n))


def encode(n: int, edges: Ints) -> bytes:
    """Return the line for a graph, with its end."""
    width = max(n - 1, 0).bit_length()
    low, high = np.sort(edges, axis=1).astype(np.int64).T
    high, low = np.divmod(np.sort(high * n + low), n)
    rise = np.diff(high, prepend=0)
    steps = np.column_stack([1 << width | high, (rise == 1) << width | low])
    steps = steps[np.column_stack([rise > 1, np.ones(len(rise), np.bool_)])]
    used = len(steps) * (width + 1)
    bits = np.ones(used + -used % 6, np.uint8)
    for place in range(width + 1):
        bits[place : used : width + 1] = steps >> width - place & 1
    # Here a padding of ones alone would spell a loop at the last vertex.
    if len(bits) - used > width and n == 1 << width and high[-1] == n - 2:
        bits[used] = 0
    body = (np.packbits(bits.reshape(-1, 6), axis=1) >> 2) + BIAS
    return b":" + spell_count(n) + body.tobytes() + b"\n"


@kernel(inline=True)
def follow_steps(data: Bytes, start: int, end: int, n: int, edges: Ints2D) -> int:
    """Count the edges that ``data[start:end]`` spells, and store as many as `edges` holds."""
    width = 0
    while 1 << width < n:
        width += 1
    v = m = held = bits = 0
    for at in range(start, end):
        bits, held = bits << 6 | int(data[at]) - BIAS, held + 6
        while held > width:
            held -= width + 1
            step, bits = bits >> held, bits & (1 << held) - 1
            v, x = v + (step >> width), step & (1 << width) - 1
            if x > v:
                v = x
            elif v < n:
                if m < len(edges):
                    edges[m, 0], edges[m, 1] = x, v
                m += 1
    return m
