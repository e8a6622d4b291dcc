"""Cut the edges of a drawn graph into straight segments."""

from collections.abc import Mapping
from typing import Protocol

import numpy as np

from planaria.geometry.segments import Segments
from planaria.graph.graph import Graph
from planaria.runtime.arrays import Numbers


class Drawn(Protocol):
    """A graph with a point for each vertex and bends for some edges, as a `Drawing` is."""

    @property
    def graph(self) -> Graph: ...
    @property
    def xy(self) -> Numbers: ...
    @property
    def bends(self) -> Mapping[int, Numbers]: ...


def segments_of(drawing: Drawn) -> Segments:
    """Cut the edges at their bends, in O(n + m + bends) time."""
    graph, bends = drawing.graph, drawing.bends
    points = np.concatenate([drawing.xy, *bends.values()], dtype=np.float64)
    if not bends:
        return Segments(points, graph.edges, np.arange(graph.m + 1, dtype=np.int32))
    pieces = np.ones(graph.m, np.int32)
    pieces[list(bends)] += [len(route) for route in bends.values()]
    start = np.concatenate([[0], np.cumsum(pieces)]).astype(np.int32)
    ends = np.repeat(graph.edges, pieces, axis=0)
    after_bend = np.ones(len(ends), np.bool_)
    after_bend[start[:-1]] = False
    later = np.flatnonzero(after_bend)
    ends[later, 0] = ends[later - 1, 1] = np.arange(graph.n, len(points))
    return Segments(points, ends, start)
