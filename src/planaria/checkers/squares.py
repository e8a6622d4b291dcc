"""Check a square tiling: squares fill the frame once over, and touch as the graph says."""

import numpy as np

from planaria.geometry.box_tree import below_one
from planaria.graph.graph import Graph, name_edge, name_vertex
from planaria.results.squares import SquareTiling
from planaria.runtime.arrays import Flags, Floats, Longs
from planaria.runtime.errors import VerificationError

# Lengths are compared to this share of the tiling's longer side.
_TOLERANCE = 1e-9


def check_square_tiling(tiling: SquareTiling) -> None:
    """Check a tiling in O(k log k) time for k vertices and edges."""
    graph, (boxes, power) = tiling.graph, below_one(tiling.boxes.reshape(-1, 2, 2))
    is_inner = ~np.isin(np.arange(graph.n), tiling.frame)
    whole = np.array([boxes[is_inner, 0].min(axis=0), boxes[is_inner, 1].max(axis=0)])
    slack, sizes = _TOLERANCE * (whole[1] - whole[0]).max(), boxes[:, 1] - boxes[:, 0]
    _refuse(graph, sizes.min(axis=1) < 0, "ends before it starts")
    _refuse(graph, is_inner & (abs(sizes[:, 0] - sizes[:, 1]) > slack), "is not a square")
    _check_cover(boxes[is_inner], whole, slack, power)
    _check_frame(boxes[tiling.frame], whole, slack)
    _check_contacts(graph, boxes, is_inner, slack)


def _refuse(graph: Graph, wrong: Flags, fault: str) -> None:
    if wrong.any():
        vertex = name_vertex(graph, int(wrong.argmax()))
        raise VerificationError(f"the box of vertex {vertex} {fault}")


def _check_cover(boxes: Floats, whole: Floats, slack: float, power: int) -> None:
    """A box is a signed sum of four quadrants. The squares' must add up to the rectangle's."""
    if not (whole[1] - whole[0] > slack).all():
        raise VerificationError("the squares have no area")
    boxes = np.concatenate([boxes, whole[None]])
    x, y = _lines(boxes[..., 0], slack), _lines(boxes[..., 1], slack)
    signs = np.tile([1, -1, -1, 1], len(boxes))
    signs[-4:] *= -1
    corners = (x[:, :, None] * y.size + y[:, None, :]).ravel()
    _, first, corner = np.unique(corners, return_index=True, return_inverse=True)
    for place in first[np.bincount(corner, signs) != 0][:1]:
        box, right, top = np.unravel_index(place, (len(boxes), 2, 2))
        at = np.ldexp([boxes[box, right, 0], boxes[box, top, 1]], power)
        raise VerificationError(f"the squares overlap or leave a gap at ({at[0]:.9g}, {at[1]:.9g})")


def _lines(values: Floats, slack: float) -> Longs:
    """Number coordinates in rising order. Those within `slack` of each other get one number."""
    distinct, place = np.unique(values, return_inverse=True)
    numbers: Longs = np.cumsum(np.diff(distinct, prepend=distinct[0]) > slack)
    return numbers[place].reshape(values.shape)


def _check_frame(frame: Floats, whole: Floats, slack: float) -> None:
    """Each box lies against the whole of its side, from outside, and overlaps no other."""
    for side, name in enumerate(["west", "south", "east", "north"]):
        box, end, axis = frame[side], side // 2, side % 2
        against = abs(box[1 - end, axis] - whole[end, axis]) <= slack < np.ptp(box[:, axis])
        along = _shared(box, whole)[1 - axis] >= np.ptp(whole[:, 1 - axis]) - slack
        if not (against and along) or _shared(box, frame[side - 1]).min() > slack:
            raise VerificationError(f"the frame's {name} box does not fit the {name} side")


def _check_contacts(graph: Graph, boxes: Floats, is_inner: Flags, slack: float) -> None:
    """Neighbours touch, and they take up the whole of each square's border."""
    shared = _shared(boxes[graph.edges[:, 0]], boxes[graph.edges[:, 1]])
    for edge in np.flatnonzero(shared.min(axis=1) < -slack)[:1]:
        raise VerificationError(f"the boxes of edge {name_edge(graph, edge)} do not touch")
    low, high = np.sort(graph.edges, axis=1).astype(np.int64).T
    once = np.unique(low * graph.n + high, return_index=True)[1]
    once = once[low[once] != high[once]]
    ends = graph.edges[once].ravel()
    walls = np.bincount(ends, shared[once].max(axis=1).repeat(2) + slack, graph.n)
    border = 2 * (boxes[:, 1] - boxes[:, 0]).sum(axis=1)
    _refuse(graph, is_inner & (walls < border), "shares a wall with a box that is no neighbour's")


def _shared(first: Floats, second: Floats) -> Floats:
    """Return the width and the height that boxes have in common. A gap is negative."""
    common: Floats = np.minimum(first, second)[..., 1, :] - np.maximum(first, second)[..., 0, :]
    return common
