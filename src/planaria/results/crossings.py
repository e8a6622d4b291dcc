"""Count the crossings of a drawing."""

from planaria.geometry.meetings import tally_meetings
from planaria.geometry.sweep import CLEAR, sweep
from planaria.graph.segments import segments_of
from planaria.results.drawing import Drawing


def count_crossings(drawing: Drawing) -> int:
    """Count exactly where edges meet away from a shared end.

    Without a crossing this takes O(k log k) time for k segments. Otherwise each pair of segments
    that come near each other costs a step too.
    """
    points, ends, _ = segments_of(drawing)
    ends = ends[(points[ends[:, 0]] != points[ends[:, 1]]).any(axis=1)]
    if len(ends) == 0 or sweep(points, ends).conflict[0] == CLEAR:
        return 0
    return int(tally_meetings(points, ends, drawing.graph.n)[:, 0].sum())
