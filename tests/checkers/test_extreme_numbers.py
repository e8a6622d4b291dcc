"""Near the ends of the range of numbers, a checker still gives the true verdict, and no warning."""

import numpy as np
import pytest

from planaria import Embedding, Graph, InputError, VerificationError, verify
from planaria.results.circles import CirclePacking, SpherePacking
from planaria.results.orthogonal import OrthogonalDrawing
from planaria.results.paths import NegativeCycle
from planaria.results.polytope import Polytope
from planaria.results.squares import SquareTiling
from planaria.results.visibility import Visibility

BIG = 1.7e308


def refused(result, reason):
    with pytest.raises(VerificationError, match=reason):
        verify(result)


def test_polytope():
    faces = Embedding.from_faces([[0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]])
    corners = np.array([(-1, -1, -1), (-1, 1, -1), (1, -1, -1), (-1, -1, 1)]) * BIG
    verify(Polytope(faces, corners))
    refused(Polytope(faces, -corners), "looks inwards")


def test_squares():
    wheel = [*zip("WSEN", "SENW", strict=True), *zip("WSEN", "oooo", strict=True)]
    boxes = np.array([(0, 0, 1, 3), (1, 0, 2, 1), (2, 0, 3, 3), (1, 2, 2, 3), (1, 1, 2, 2)])
    boxes = (boxes - 1.5) * 1.1e308
    verify(SquareTiling(wheel, boxes, range(4)))
    boxes[4, 2] = BIG
    refused(SquareTiling(wheel, boxes, range(4)), "not a square")


def test_circles():
    apart, centers = Graph([], 2), [(-BIG, 0), (BIG, 0)]
    verify(CirclePacking([(0, 1)], centers, [BIG, BIG]))
    verify(CirclePacking(apart, centers, [5e-324, 1]))
    refused(CirclePacking(apart, centers, [1.75e308, 1.75e308]), "overlap")
    refused(SpherePacking(apart, [(BIG, BIG, BIG), (1, 0, 0)], [1, 1]), "unit sphere")


def test_orthogonal():
    refused(OrthogonalDrawing([(0, 1)], [(BIG, 0), (0, 0)], {}, [(0, 0, 0, 0)] * 2), "centre")


def test_visibility():
    arc = Graph([(0, 1)], directed=True)
    verify(Visibility(arc, [(0, 0, 2**53 - 1), (0, 0, 2**53)], [0]))
    with pytest.raises(InputError, match="beyond 2"):
        Visibility(arc, [(0, 0, 2**63 - 1), (0, 0, 1 - 2**63)], [0])


def test_negative_cycle():
    ring = [(v, (v + 1) % 5) for v in range(5)]
    weights = np.array([-1, -1, 1, 1, 1]) * BIG
    refused(NegativeCycle(Graph(ring, weights=weights, directed=True), range(5)), "not negative")
    cycle = NegativeCycle(Graph(ring, weights=-weights, directed=True), range(5))
    verify(cycle)
    assert cycle.length == -BIG
