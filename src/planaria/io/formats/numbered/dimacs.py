"""The formats of the DIMACS and PACE challenges: a line "p KIND N M", then a line per edge."""

from collections.abc import Iterator

import numpy as np

from planaria.graph.graph import Graph
from planaria.graph.limits import check_size
from planaria.io.errors import warn
from planaria.io.formats.numbered.common import (
    COUNT,
    check_count,
    edge_lines,
    has_remark,
    header,
    label_remark,
    numbered_labels,
    once_each,
)
from planaria.io.formats.numbered.rows import Rows, Words
from planaria.io.source import Source
from planaria.runtime.arrays import Ints, Numbers

_PROBLEM = rf"p (?!w?cnf )([a-z_]+) {COUNT} {COUNT}"
_ARC_PROBLEMS = ("sp", "max", "min", "asn")
_UNDIRECTED = "planaria: each pair of opposite arcs is one edge"
_DIGITS = b"0123456789"
# Lines of terminals, vertex weights, geometry and parameters.
_DESCRIPTORS = b"nNvVdDxX"


def read(source: Source) -> Iterator[Graph]:
    yield _graph(source, *_open(source))


def read_network(source: Source) -> tuple[Graph, list[int], list[int]]:
    """Return the graph, and the labels of the sources and the sinks that a max-flow file names."""
    rows, problem, n, declared = _open(source)
    graph = _graph(source, rows, problem, n, declared)
    return (graph, *_terminals(source, rows, n)) if problem == "max" else (graph, [], [])


def _graph(source: Source, rows: Rows, problem: str, n: int, declared: int) -> Graph:
    body = rows[1:]
    body = body[~body.start_with(_DESCRIPTORS)]
    directed = bool(body[:1].start_with(b"aA").all()) if len(body) else problem in _ARC_PROBLEMS
    body = _without_letters(body, directed)
    edges, weights = body.edges(n, n), _weights(body, problem)
    if directed:
        check_count(rows, declared, len(edges), "arcs")
        if has_remark(source, _UNDIRECTED):
            edges, weights, directed = _join_arcs(edges, weights)
    else:
        edges, weights = once_each(edges, weights)
        # Files of the colouring challenge count an edge once or twice, however they list it.
        if declared == 2 * len(body) > 0 and problem in ("edge", "edges", "col"):
            source.note(f"the header counts {declared:,} edges, twice as many as follow")
        elif declared != len(edges):
            check_count(rows, declared, len(body), "edges")
    return Graph(edges, numbered_labels(source, n), weights=weights, directed=directed)


def _terminals(source: Source, rows: Rows, n: int) -> tuple[list[int], list[int]]:
    rows = rows[rows.start_with(b"nN")]
    wanted = '"n VERTEX s" or "n VERTEX t"'
    rows.require(rows.width == 3, wanted)
    is_source = rows.without(2).start_with(b"sS")
    rows.require(is_source | rows.without(2).start_with(b"tT"), wanted)
    labels = rows.words.vertices(rows.first + 1, n) + numbered_labels(source, n).start
    return labels[is_source].tolist(), labels[~is_source].tolist()


def write(graph: Graph) -> Iterator[str]:
    """The lower end comes first, so that two parallel edges never look like one listed twice."""
    yield f"{label_remark(graph, 'c')}p edge {graph.n} {graph.m}\n"
    yield from edge_lines(np.sort(graph.edges), None, "e ")


def write_gr(graph: Graph) -> Iterator[str]:
    if graph.directed or graph.weights is not None:
        yield from _write_arcs(graph, "sp")
    else:
        yield f"{label_remark(graph, 'c')}p tw {graph.n} {graph.m}\n"
        yield from edge_lines(np.sort(graph.edges), None)


def write_max(graph: Graph) -> Iterator[str]:
    yield from _write_arcs(graph, "max")
    warn('a graph has no source or sink. For a solver, add "n VERTEX s" and "n VERTEX t" lines')


def _open(source: Source) -> tuple[Rows, str, int, int]:
    """Return the rows, and the kind of problem and the two counts that the first of them gives."""
    rows = Words(source, source.text()).rows(b"cC%#").filled()
    problem, n, m = header(rows, _PROBLEM, 'a line such as "p edge VERTICES EDGES"').groups()
    check_size(int(n), int(m))
    return rows, problem, int(n), int(m)


def _without_letters(body: Rows, directed: bool) -> Rows:
    """Take off the "a" or "e" of each line. PACE's lines have none."""
    if body.start_with(_DIGITS).all():
        return body
    letters, wanted = (b"aA", '"a TAIL HEAD"') if directed else (b"eE", '"e VERTEX VERTEX"')
    length = body.words.end[body.first] - body.words.start[body.first]
    body.require(body.start_with(letters) & (length == 1) & (body.width >= 3), wanted)
    return body.without(1)


def _weights(body: Rows, problem: str) -> Numbers | None:
    if not (body.width > 2).any():
        return None
    if problem == "min":
        body.require(body.width == 5, "two vertices, two bounds and a cost")
        body.words.source.note("the capacities are read as the weights, and the costs are not")
        return body.column(3)
    body.require(body.width == 3, "two vertices and one weight")
    return body.column(2)


def _join_arcs(arcs: Ints, weights: Numbers | None) -> tuple[Ints, Numbers | None, bool]:
    """Undo what `_write_arcs` does to an undirected graph, unless the file was edited since."""
    if not np.array_equal(arcs[::2], arcs[1::2, ::-1]):
        return arcs, weights, True
    if weights is None:
        return arcs[::2], None, False
    if not np.array_equal(weights[::2], weights[1::2], equal_nan=True):
        return arcs, weights, True
    return arcs[::2], weights[::2], False


def _write_arcs(graph: Graph, problem: str) -> Iterator[str]:
    """These problems know only weighted arcs."""
    arcs = graph.edges
    weights = np.ones(graph.m, np.int64) if graph.weights is None else graph.weights
    if not graph.directed:
        arcs, weights = np.hstack((arcs, arcs[:, ::-1])).reshape(-1, 2), weights.repeat(2)
        yield f"c {_UNDIRECTED}\n"
    yield f"{label_remark(graph, 'c')}p {problem} {graph.n} {len(arcs)}\n"
    yield from edge_lines(arcs, weights, "a ")
