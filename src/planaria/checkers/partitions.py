"""Check a colouring and a separator."""

import numpy as np

from planaria.graph.graph import name_edge
from planaria.results.partitions import Coloring, Separator
from planaria.runtime.errors import VerificationError


def check_coloring(coloring: Coloring) -> None:
    """Check that no edge but a loop has one colour at both ends."""
    graph = coloring.graph
    first, second = coloring.colors[graph.edges].T
    wrong = (first == second) & (graph.edges[:, 0] != graph.edges[:, 1])
    if wrong.any():
        edge = int(wrong.argmax())
        raise VerificationError(
            f"both ends of edge {name_edge(graph, edge)} have colour {first[edge]}"
        )


def check_separator(separator: Separator) -> None:
    """Check that no edge joins the sides, and Lipton and Tarjan's bounds on the three sizes."""
    graph, n = separator.graph, separator.graph.n
    first, second = separator.parts[graph.edges].T
    wrong = first + second == 1
    if wrong.any():
        raise VerificationError(f"edge {name_edge(graph, int(wrong.argmax()))} joins the two sides")
    *sides, between = np.bincount(separator.parts, minlength=3).tolist()
    for side, size in enumerate(sides):
        if 3 * size > 2 * n:
            raise VerificationError(f"side {side} has {size} of {n} vertices: over two thirds")
    if between**2 > 8 * n:
        raise VerificationError(f"the separator has {between} of {n} vertices: over √(8n)")
