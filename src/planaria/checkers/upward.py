"""Check an upward drawing: every arc rises all the way, with the crossings that it claims."""

import numpy as np

from planaria.checkers.meetings import check_meetings
from planaria.geometry.segments import Segments
from planaria.graph.graph import name_edge
from planaria.graph.segments import segments_of
from planaria.results.upward import UpwardDrawing
from planaria.runtime.errors import VerificationError


def check_upward(drawing: UpwardDrawing) -> None:
    """Check exactly, in O(k log k) expected time for k segments if none cross.

    Otherwise each pair of segments that come near each other costs a step too.
    """
    segments = segments_of(drawing)
    _check_directions(drawing, segments)
    check_meetings(drawing.graph, segments, drawing.crossings, at_bends=True)


def _check_directions(drawing: UpwardDrawing, segments: Segments) -> None:
    graph, (points, ends, start) = drawing.graph, segments
    is_reversed = np.isin(np.arange(graph.m), drawing.reversed_ids)
    is_loop = graph.edges[:, 0] == graph.edges[:, 1]
    unlisted = is_loop & ~is_reversed
    if unlisted.any():
        loop = name_edge(graph, int(unlisted.argmax()))
        raise VerificationError(f"the loop {loop} is not listed among the reversed arcs")
    edge = np.repeat(np.arange(graph.m), np.diff(start))
    falls, (before, after) = (is_reversed != drawing.downward)[edge], points[ends, 1].T
    wrong = np.where(falls, after >= before, after <= before) & ~is_loop[edge]
    if wrong.any():
        arc, verb = name_edge(graph, edge[wrong][0]), "fall" if falls[wrong][0] else "rise"
        raise VerificationError(f"arc {arc} does not {verb} all the way")
