"""The limits on input. Within them, every vertex, edge and dart has an int32 index."""

from planaria.runtime.errors import InputError, brief

MOST_VERTICES = 100_000_000
MOST_EDGES = 100_000_000
DEEPEST_NESTING = 200
# The most that `effort` may multiply the work of a search by.
MOST_EFFORT = 1000
# Beyond this, integer coordinates have no exact float, and the geometric tests read floats.
LARGEST_GRID_COORDINATE = 2**53


def check_size(vertices: int, edges: int) -> None:
    """Refuse a graph that is past the limits, before memory is taken for it."""
    for count, what, most in (vertices, "vertices", MOST_VERTICES), (edges, "edges", MOST_EDGES):
        if count > most:
            shown = f"{count:,}" if count < 10**30 else brief(count)
            raise InputError(f"{shown} {what} are more than the limit of {most:,}")
