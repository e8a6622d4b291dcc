"""A drawing as straight segments between points."""

from typing import NamedTuple

import numpy as np

from planaria.runtime.arrays import Floats, Ints


class Segments(NamedTuple):
    """The points are the vertices and then the bends, and `ends` holds two for each segment.

    Edge e runs along ``ends[start[e]:start[e + 1]]``, from its first end to its second.
    """

    points: Floats
    ends: Ints
    start: Ints

    def edge_of(self, segment: int) -> int:
        return int(np.searchsorted(self.start, segment, "right")) - 1
