"""The results that have coordinates."""

from planaria.graph.graph import Graph
from planaria.graph.result import Result


class Pictured(Result):
    """A result whose picture has a mark for each vertex, at a place that the result gives."""

    _is_placed = True

    graph: Graph
