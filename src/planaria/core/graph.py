"""The graph: an edge array over the vertices 0..n-1, with a label for each vertex."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from planaria.core.arrays import Ints, Numbers, frozen
from planaria.core.edge_lists import rows_from_indices, rows_from_pairs
from planaria.core.errors import InputError, brief, import_extra
from planaria.core.foreign import Parts, foreign_parts
from planaria.core.immutable import Immutable
from planaria.core.values import as_numbers, as_positions


class Graph(Immutable):
    """An immutable graph. Loops, parallel edges and isolated vertices are allowed.

    Parameters
    ----------
    edges
        An (m, 2) integer array of vertex indices, any other pairs of labels, or a graph of
        NetworkX, igraph, rustworkx or SciPy (a sparse adjacency matrix).
    vertices
        The labels in order, or their count. Labels that only `edges` names come after them.
    weights
        One number per edge. Integers stay exact.
    directed
        Whether edge ``e`` is an arc from ``edges[e, 0]`` to ``edges[e, 1]``.
    xy
        A point per vertex: an (n, 2) array, or a dict from labels.

    Attributes
    ----------
    n, m
        The numbers of vertices and edges.
    edges
        A read-only (m, 2) array of vertex indices, in the input's order and direction.
    labels
        The label of each vertex index.
    weights, xy
        Read-only arrays, or None if they were not given.
    directed
        Whether the edges are arcs.

    Raises
    ------
    InputError
        If an argument is malformed, or there are over 100 million vertices or edges.

    Examples
    --------
    >>> graph = Graph([("a", "b"), ("b", "c")], vertices=["z"])
    >>> graph
    Graph(n=4, m=2)
    >>> graph.edges.tolist(), graph.index("c")
    ([[1, 2], [2, 3]], 3)
    """

    n: int
    m: int
    edges: Ints
    labels: Sequence[Hashable]
    weights: Numbers | None
    directed: bool
    xy: Numbers | None

    def __init__(
        self,
        edges: Any,
        vertices: Iterable[Hashable] | int | None = None,
        *,
        weights: Any = None,
        directed: bool = False,
        xy: Any = None,
    ) -> None:
        if isinstance(edges, np.ndarray) and edges.dtype.kind in "iu":
            rows, labels = rows_from_indices(edges, vertices)
        elif parts := _parts_of(edges):
            if vertices is not None:
                raise InputError("a graph has its own vertices; give `vertices` only with edges")
            rows, labels = rows_from_indices(parts.edges, parts.vertices)
            weights = parts.weights if weights is None else weights
            directed, xy = directed or parts.directed, parts.xy if xy is None else xy
        else:
            rows, labels = rows_from_pairs(edges, vertices)
        if weights is not None:
            weights = as_numbers(weights, "weights")
            if weights.shape != (len(rows),):
                raise InputError(
                    f"each edge needs one weight: {len(rows)} in all, not {weights.size}"
                )
        xy = None if xy is None else as_positions(xy, labels)
        self._set(n=len(labels), m=len(rows), edges=frozen(rows), labels=labels)
        self._set(weights=weights, directed=bool(directed), xy=xy)

    def index(self, label: Hashable) -> int:
        """Return the index of the vertex with this label, or raise `InputError`."""
        try:
            if isinstance(self.labels, range) and isinstance(label, int | np.integer):
                return self.labels.index(int(label))
            return self._indices[label]
        except (KeyError, TypeError, ValueError):
            raise InputError(f"the graph has no vertex {brief(label)}") from None

    @cached_property
    def _indices(self) -> dict[Hashable, int]:
        return {label: i for i, label in enumerate(self.labels)}

    def to_networkx(self) -> Any:
        """Return a NetworkX graph with ``weight`` and ``pos``: a multigraph if edges repeat."""
        nx = import_extra("networkx", "networkx")
        ends = self.edges if self.directed else np.sort(self.edges, axis=1)
        repeats = len(np.unique(ends[:, 0].astype(np.int64) * self.n + ends[:, 1])) < self.m
        graph = getattr(nx, "Multi" * repeats + "Di" * self.directed + "Graph")()
        add_networkx_nodes(self, graph)
        labels = self.labels
        pairs = ((labels[u], labels[v]) for u, v in self.edges.tolist())
        if self.weights is None:
            graph.add_edges_from(pairs)
        else:
            weighted = zip(pairs, self.weights.tolist(), strict=True)
            graph.add_weighted_edges_from((*pair, weight) for pair, weight in weighted)
        return graph

    def to_scipy(self) -> Any:
        """Return the adjacency matrix as a `scipy.sparse.csr_array`, in O(n + m log n) time.

        Entry ``(u, v)`` is the sum of the weights of the edges from u to v, or their number. An
        undirected graph gives a symmetric matrix, in which a loop counts once.

        Examples
        --------
        >>> Graph([("a", "b"), ("b", "b")], weights=[5, 7]).to_scipy().toarray().tolist()
        [[0, 5], [5, 7]]
        """
        from scipy.sparse import csr_array

        arcs = self.edges
        weights = np.ones(self.m, np.int64) if self.weights is None else self.weights
        if not self.directed:
            # Sum each pair once and mirror it: sums in two orders could round differently.
            arcs = np.sort(arcs, axis=1)
        matrix = csr_array((weights, tuple(arcs.T)), shape=(self.n, self.n))
        if matrix.nnz < self.m and weights.dtype.kind == "i":
            rough = csr_array((weights.astype(np.float64), tuple(arcs.T)), shape=matrix.shape)
            if (abs(rough.data - matrix.data) > 2.0**62).any():
                raise InputError("the weights of parallel edges add up to more than 64 bits hold")
        if self.directed:
            return matrix
        upper = matrix.tocoo()
        off = upper.row != upper.col
        places = np.append(upper.row, upper.col[off]), np.append(upper.col, upper.row[off])
        return csr_array((np.append(upper.data, upper.data[off]), places), shape=matrix.shape)

    def __repr__(self) -> str:
        return f"{type(self).__name__}(n={self.n}, m={self.m}{', directed' * self.directed})"


def unchecked_graph(
    edges: Ints,
    labels: Sequence[Hashable],
    *,
    weights: Numbers | None = None,
    directed: bool = False,
    xy: Numbers | None = None,
) -> Graph:
    """Wrap arrays that our own code made, without a copy or a check. They become read-only."""
    graph = Graph.__new__(Graph)
    graph._set(
        n=len(labels),
        m=len(edges),
        edges=frozen(edges),
        labels=labels,
        weights=weights if weights is None else frozen(weights),
        directed=directed,
        xy=xy if xy is None else frozen(xy),
    )
    return graph


def labels_of(graph: Graph, indices: Numbers) -> list[Hashable]:
    """Translate an array of vertex indices for the user."""
    found: list[Any] = indices.tolist()
    return found if graph.labels == range(graph.n) else [graph.labels[v] for v in found]


def name_vertex(graph: Graph, vertex: int) -> str:
    """Name a vertex in a message."""
    return brief(graph.labels[vertex])


def name_edge(graph: Graph, edge: int) -> str:
    """Name an edge in a message."""
    return "({}, {})".format(*(name_vertex(graph, end) for end in graph.edges[edge]))


def add_networkx_nodes(graph: Graph, theirs: Any) -> None:
    """Add the vertices to a NetworkX graph, with their coordinates as ``pos``."""
    if any(label is None for label in graph.labels):
        raise InputError("a vertex has the label None, which NetworkX does not allow")
    theirs.add_nodes_from(graph.labels)
    if graph.xy is not None:
        for label, point in zip(graph.labels, graph.xy.tolist(), strict=True):
            theirs.nodes[label]["pos"] = tuple(point)


def _parts_of(thing: object) -> Parts | None:
    if isinstance(thing, Graph):
        return Parts(thing.edges, thing.labels, thing.weights, thing.directed, thing.xy)
    return foreign_parts(thing)
