"""Check a convex polyhedron, in linear time.

A closed surface is convex if it is convex at each edge, and a point inside sees it exactly once
(Mehlhorn and others, "Checking geometric programs or verification of geometric structures").
"""

import numpy as np

from planaria.checkers.embedding import check_embedding
from planaria.geometry.box_tree import below_one
from planaria.graph.embedding import components_of
from planaria.graph.graph import name_vertex
from planaria.results.polytope import Polytope
from planaria.runtime.arrays import Floats
from planaria.runtime.errors import VerificationError

# How far a corner may be from its face's plane, as a share of the polyhedron's size.
_FLAT = 1e-9
_ROUNDING = 4 * np.finfo(np.float64).eps


def check_polytope(polytope: Polytope) -> None:
    """Accept exactly if the embedding's faces are those of the convex hull of the points."""
    graph = polytope.graph
    check_embedding(graph)
    if graph.n < 4 or components_of(graph)[1] > 1:
        raise VerificationError("a polyhedron is connected, and has at least four vertices")
    if fault := find_fault(polytope):
        raise VerificationError(f"at vertex {name_vertex(graph, fault[0])}, {fault[1]}")


def find_fault(polytope: Polytope) -> tuple[int, str] | None:
    """Return a vertex at which the surface is wrong, and how it is."""
    graph, face = polytope.graph, polytope.graph.left_face
    xyz = below_one(polytope.xyz)[0]
    xyz -= xyz.mean(axis=0)
    xyz /= abs(xyz).max() or 1
    tails, twins = graph.edges.ravel(), np.arange(2 * graph.m) ^ 1
    tail, head = xyz[tails], xyz[tails[twins]]

    def face_mean(values: Floats) -> Floats:
        sums = np.column_stack([np.bincount(face, column) for column in values.T])
        return np.asarray((sums / graph.face_degrees[:, None])[face])

    # Each dart spans a triangle with the middle of its face.
    middle, side = face_mean(tail), head - tail
    area = np.cross(tail - middle, side)
    normal = face_mean(area)
    normal /= np.maximum(np.linalg.norm(normal, axis=1, keepdims=True), 1e-300)
    warp, volume = abs(_dot(normal, tail - middle)), _dot(area, middle)
    noise = _ROUNDING + np.maximum(warp, warp[twins])
    turn = _dot(normal, np.cross(side, side[graph.clockwise[twins]]))
    for holds, reason in (
        (warp <= _FLAT, "a face is not flat"),
        (turn > _ROUNDING * np.linalg.norm(side, axis=1), "a face is not strictly convex"),
        (volume > 0, "a face looks inwards"),
        (_dot(normal, middle - middle[twins]) > noise, "an edge is not strictly convex"),
    ):
        if not holds.all():
            return int(tails[holds.argmin()]), reason
    if (times := round(_solid_angle(middle, tail, head, volume) / (4 * np.pi))) != 1:
        return 0, f"the surface starts to wind {times} times round its middle"
    return None


def _solid_angle(a: Floats, b: Floats, c: Floats, volume: Floats) -> float:
    """Add up the triangles as the origin sees them, by Van Oosterom and Strackee's formula."""
    p, q, r = (np.linalg.norm(corner, axis=1) for corner in (a, b, c))
    below = p * q * r + _dot(a, b) * r + _dot(b, c) * p + _dot(c, a) * q
    return float(2 * np.arctan2(volume, below).sum())


def _dot(a: Floats, b: Floats) -> Floats:
    return np.asarray(np.einsum("ij,ij->i", a, b))
