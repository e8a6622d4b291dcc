"""A first line that counts the vertices and edges, as contests and textbooks have it."""

import re
from collections.abc import Callable
from itertools import islice

import numpy as np

from planaria.graph.graph import Graph
from planaria.io.formats.edgelist.layout import TableLayout
from planaria.io.formats.edgelist.rows import Row, split_rows
from planaria.io.source import Source
from planaria.runtime.errors import brief

_COUNT = re.compile(r"[1-9][0-9]{0,8}")
# Room for comments and empty lines, and for vertices without an edge.
_SLACK = 1000


def read_counted(
    source: Source, text: str, layout: TableLayout, read: Callable[[TableLayout], Graph]
) -> Graph | None:
    """Return the graph below "n m", on one line or two, if both counts hold for it."""
    first = layout.first
    if first is None:
        return None
    rows = split_rows(source, text, layout.separator, first.offset, first.line)
    top = list(islice((row for row in rows if row.cells), 3))
    taken = 2 if len(_filled(first)) == 1 else 1
    counts = [cell for row in top[:taken] for cell in _filled(row)]
    if len(top) <= taken or len(counts) != 2 or not all(map(_COUNT.fullmatch, counts)):
        return None
    (n, m), body = map(int, counts), top[taken]
    if len(_filled(body)) < 2:
        return None
    if all(re.match(r"\s*e\s+\d+\s+\d", row.text) for row in top[taken:]):
        cause = f'this looks like DIMACS without its line "p edge {n} {m}"'
        raise source.error(f"{cause}. If it is a list of edges, use --columns", first.line)
    # Among a handful of edges, "3 2" is more likely one of them.
    may_be_edge = taken == 1 and len(_filled(body)) == 2 and m <= n and body.cells[0].isdigit()
    if (may_be_edge and m < min(n, 4)) or n > 2 * m + _SLACK or not _has_rows(text, m, body):
        return None
    below = read(layout._replace(first=body, width=max(len(body.cells), 2)))
    graph = _with_all_vertices(below, n) if below.m == m else None
    if graph and may_be_edge:
        remark = "is read as the counts of vertices and edges. For an edge, use --columns 1,2"
        source.note(f"{brief(first.text)} {remark}", first.line)
    return graph


def _filled(row: Row) -> list[str]:
    return [cell for cell in row.cells if cell]


def _has_rows(text: str, m: int, first: Row) -> bool:
    """Count the lines roughly, and only then the rows, to spare a plain list a second pass."""
    lines = text.count("\n") or text.count("\r")
    if min(abs(lines - m), abs(lines - 2 * m)) > _SLACK:
        return False
    starts = re.finditer(r"(?<![^\r\n])[ \t]*+[^\s#%/,;|]", text[first.offset :])
    return sum(1 for _ in starts) == m


def _with_all_vertices(graph: Graph, n: int) -> Graph | None:
    """Integer labels run from 0 or from 1, and those that no edge names are isolated."""
    low, high = graph.labels[0], graph.labels[-1]
    if not (isinstance(low, int) and isinstance(high, int)):
        return graph if graph.n <= n else None
    base = min(low, 1)
    if base < 0 or high >= base + n:
        return graph if graph.n == n else None
    edges = np.array(graph.labels)[graph.edges] - base
    return Graph(edges, range(base, base + n), weights=graph.weights, directed=graph.directed)
