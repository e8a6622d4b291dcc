"""Which vertices and edges a subgraph, a path or a cut marks."""

from itertools import pairwise
from typing import Any

import numpy as np

from planaria.graph.convert import as_graph
from planaria.graph.foreign import foreign_parts
from planaria.graph.graph import Graph, labels_of
from planaria.graph.values import as_indices
from planaria.render.styling.items import Finder, as_list
from planaria.runtime.arrays import NONE, Flags
from planaria.runtime.errors import InputError, brief


def highlighted(
    finder: Finder, subgraph: Any, path: Any, side: Any, vertices: Any
) -> tuple[Flags, Flags]:
    """Return flags for the vertices and for the edges. Any argument may be None."""
    graph = finder.graph
    marked, edges = np.zeros(graph.n, bool), np.zeros(graph.m, bool)
    if subgraph is not None:
        inside, chosen = _subgraph(finder, subgraph)
        marked[inside] = edges[chosen] = True
    if path is not None:
        stops = _vertices(graph, path, "highlight_path")
        steps = pairwise(graph.labels[v] for v in stops)
        marked[stops] = edges[[finder.edges(step)[0] for step in steps]] = True
    marked[graph.edges[edges]] = True
    if side is not None:
        within = np.zeros(graph.n, bool)
        within[_vertices(graph, side, "highlight_cut")] = True
        marked |= within
        edges |= within[graph.edges[:, 0]] != within[graph.edges[:, 1]]
    if vertices is not None:
        marked[_vertices(graph, vertices, "highlight_vertices")] = True
    return marked, edges


def _subgraph(finder: Finder, given: Any) -> tuple[list[int], list[int]]:
    """Return the vertices that a subgraph lists, and its edges."""
    graph = finder.graph
    if hasattr(given, "edge_ids"):
        if not np.array_equal(getattr(given, "graph", graph).edges, graph.edges):
            raise InputError(f"highlight is {brief(given)}, which speaks of another graph")
        given = np.asarray(given.edge_ids)
    if isinstance(given, np.ndarray) and given.ndim == 1:
        if given.dtype == bool:
            return [], _flagged(given, graph.m, "highlight", "edge")
        # The virtual edges of an SPQR node have the number -1.
        return [], as_indices(given[given != NONE], graph.m, "the edges to highlight").tolist()
    inside = []
    if isinstance(given, np.ndarray) and given.dtype.kind in "iu":
        given = Graph(given, graph.labels)
    elif isinstance(given, Graph) or foreign_parts(given):
        given = as_graph(given)
        inside = [graph.index(label) for label in given.labels]
    if isinstance(given, Graph):
        ends = labels_of(given, given.edges.ravel())
        given = zip(ends[::2], ends[1::2], strict=True)
    pairs = as_list(given, "highlight", "a graph, a proof, pairs or an array of edge numbers")
    if not all(isinstance(pair, tuple | list) for pair in pairs):
        raise InputError(
            f"highlight takes pairs, not {brief(pairs)}. Pass edge numbers as a NumPy array, and"
            " vertices as highlight_path, highlight_cut or highlight_vertices"
        )
    return inside, [edge for pair in pairs for edge in finder.edges(pair)]


def _vertices(graph: Graph, given: Any, keyword: str) -> list[int]:
    """Arrays hold indices or flags, and other collections hold labels."""
    if isinstance(given, np.ndarray) and given.dtype == bool:
        return _flagged(given, graph.n, keyword, "vertex")
    if isinstance(given, np.ndarray) and given.dtype.kind in "iu":
        return list(as_indices(given, graph.n, f"the vertices of {keyword}").tolist())
    return [graph.index(label) for label in as_list(given, keyword, "a list of labels")]


def _flagged(flags: Flags, count: int, keyword: str, item: str) -> list[int]:
    if flags.shape != (count,):
        raise InputError(f"{keyword} needs one flag per {item}: {count}, not {flags.size}")
    return list(np.flatnonzero(flags).tolist())
