"""Check an st-numbering against its definition."""

import numpy as np

from planaria.graph.graph import name_vertex
from planaria.results.st_numbering import StNumbering
from planaria.runtime.errors import VerificationError


def check_st_numbering(numbering: StNumbering) -> None:
    """Accept exactly the orders in which each inner vertex lies between two of its neighbours."""
    graph, numbers = numbering.graph, numbering.numbers
    uses = np.bincount(numbers)
    if uses.max() > 1:
        raise VerificationError(f"two vertices have the number {uses.argmax()}")
    first, second = numbers[graph.edges[graph.edges[:, 0] != graph.edges[:, 1]]].T
    for side, ends in ("lower", np.maximum(first, second)), ("higher", np.minimum(first, second)):
        lacking = np.flatnonzero(np.bincount(ends, minlength=graph.n)[1:-1] == 0) + 1
        if len(lacking):
            vertex = name_vertex(graph, int((numbers == lacking[0]).argmax()))
            raise VerificationError(f"vertex {vertex} has no neighbour with a {side} number")
