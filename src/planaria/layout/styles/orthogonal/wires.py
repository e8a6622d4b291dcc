"""A shape as a graph of straight links: bends become nodes, and boxes become rings of nodes.

    |   |
+---o---o---+      A ring runs counter-clockwise through
|           o--    the ports (o) and the four corners (+).
+-----o-----+
      |
"""

from typing import NamedTuple

import numpy as np

from planaria.containers.union_find import label_components
from planaria.layout.parts import places_in_runs
from planaria.layout.styles.orthogonal.shape import Shape
from planaria.runtime.arrays import NONE, Flags, Ints, Longs, Numbers

# Headings count quarter turns counter-clockwise.
_EAST, _WEST = 0, 2


class Wires(NamedTuple):
    """The links of the edges come first, edge by edge and in order. Those of the rings follow."""

    links: Ints
    heading: Numbers
    # How many links each edge has.
    counts: Longs
    # The vertex whose ring each of the later links is part of.
    ring: Ints
    # Each vertex's lower left and upper right node, which are the same for a point.
    corners: Longs
    # For each axis: the line of each node, among the maximal chains of links across that axis.
    lines: tuple[Ints, Ints]


def wires_of(tails: Ints, boxed: Flags, shape: Shape) -> Wires:
    """Make each edge a chain of links, and each stretch of a ring from one port to the next."""
    points, ported = np.flatnonzero(~boxed), np.flatnonzero(boxed[tails])
    corners = np.full((len(boxed), 2), NONE)
    corners[points] = np.arange(len(points))[:, None]
    end = corners[tails, 0]
    end[ported] = len(points) + np.arange(len(ported))
    after = shape.clockwise[ported]
    first, last = np.append(end[::2], end[after]), np.append(end[1::2], end[ported])
    turns = np.append(shape.turns[::2], shape.angle[after])
    counts, m = abs(turns) + 1, len(tails) // 2
    step, chain = places_in_runs(counts), np.arange(len(counts)).repeat(counts)
    heading = np.append(shape.heading[::2], shape.heading[after] + 1)[chain]
    heading = (heading + step * np.sign(turns)[chain]) & 3
    bend = len(points) + len(ported) + np.arange(len(chain)) - chain
    links = np.empty((len(chain), 2), np.int32)
    links[:, 0] = np.where(step == 0, first[chain], bend - 1)
    links[:, 1] = np.where(step == counts[chain] - 1, last[chain], bend)

    rings = slice(counts[:m].sum(), None)
    ring = tails[after][chain[rings] - m]
    for corner, leaving in enumerate((_EAST, _WEST)):
        turned = (step[rings] > 0) & (heading[rings] == leaving)
        corners[ring[turned], corner] = links[rings][turned, 0]
    nodes = int(links.max()) + 1
    x, y = (label_components(nodes, links[heading & 1 != axis])[0] for axis in (0, 1))
    return Wires(links, heading, counts[:m], ring, corners, (x, y))


def rising(pairs: Numbers, heading: Numbers) -> Numbers:
    """Reverse the pairs that head west or south, so that the lower end of each comes first."""
    return np.where(heading[:, None] >= _WEST, pairs[:, ::-1], pairs)
