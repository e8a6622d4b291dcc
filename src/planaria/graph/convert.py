"""The one conversion that every public function applies to its graph."""

import os
from collections.abc import Hashable, Iterable
from typing import Any, TypeAlias

from planaria.graph.embedding import Embedding
from planaria.graph.foreign import networkx_rotations
from planaria.graph.graph import Graph
from planaria.graph.result import above
from planaria.runtime.errors import InputError

# Any stands for the graphs of NetworkX, igraph, rustworkx and SciPy, which we do not import.
GraphLike: TypeAlias = Graph | Iterable[tuple[Hashable, Hashable]] | str | os.PathLike[str] | Any


def as_graph(graph: GraphLike) -> Graph:
    """Return a `Graph` as it is, and convert anything else. An embedding stays one."""
    if isinstance(graph, Graph):
        return graph
    if isinstance(graph, str | os.PathLike):
        read: Graph = above().read(graph)
        return read
    if (rotations := networkx_rotations(graph)) is not None:
        return Embedding(Graph(graph), Embedding.from_rotations(rotations).clockwise)
    return Graph(graph)


def require_embedding(graph: GraphLike, what: str) -> Embedding:
    """Convert the graph of a result, `what`, that means nothing without given faces."""
    graph = as_graph(graph)
    if not isinstance(graph, Embedding):
        raise InputError(f"{what} needs an Embedding, but this graph has no rotation")
    return graph
