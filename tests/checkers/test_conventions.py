"""The checkers of orthogonal drawings, upward drawings and visibility representations."""

import pytest

from planaria import Embedding, Graph, VerificationError, verify
from planaria.results.orthogonal import OrthogonalDrawing
from planaria.results.upward import UpwardDrawing
from planaria.results.visibility import Visibility

PLUS = [(0, 1), (2, 3)], [(-2, 0), (2, 0), (0, -2), (0, 2)]
BOX = {0: (-2, -2, 2, 2)}


def orthogonal(edges, xy, bends=None, boxes=None, crossings=0):
    graph = edges if isinstance(edges, Graph) else Graph(edges, vertices=len(xy))
    boxes = [(boxes or {}).get(v, (*point, *point)) for v, point in enumerate(xy)]
    return OrthogonalDrawing(graph, xy, bends or {}, boxes, crossings)


def upward(arcs, xy, bends=None, **claims):
    return UpwardDrawing(Graph(arcs, vertices=len(xy), directed=True), xy, bends or {}, **claims)


def visibility(edges, bars, columns, directed=True):
    return Visibility(Graph(edges, vertices=len(bars), directed=directed), bars, columns)


def refused(result, reason):
    with pytest.raises(VerificationError, match=reason):
        verify(result)


@pytest.mark.parametrize(
    "parts",
    [
        ([], []),
        (*PLUS, {}, {}, 1),
        ([(0, 0)], [(0, 0)], {0: [(1, 0), (1, 1), (0, 1)]}),
        ([(0, 0)], [(0, 0)], {0: [(2, 1), (3, 1), (3, -1), (2, -1)]}, BOX),
        ([(0, 1), (2, 0)], [(0, 0), (5, 1), (1, 5)], {0: [(2, 1)], 1: [(1, 2)]}, BOX),
        ([(0, 1)], [(0, 0), (6, 0)], {0: [(2, 1), (4, 1)]}, {**BOX, 1: (4, -2, 8, 2)}),
    ],
)
def test_good_orthogonal_drawings_pass(parts):
    verify(orthogonal(*parts))


@pytest.mark.parametrize(
    ("reason", "parts"),
    [
        ("is 1, not 0", PLUS),
        ("is 1, not 2", (*PLUS, {}, {}, 2)),
        ("is 0, not 1", ([(0, 1)], [(0, 0), (1, 0)], {}, {}, 1)),
        ("not parallel", ([(0, 1)], [(0, 0), (1, 1)])),
        ("length 0", ([(0, 0)], [(0, 0)])),
        ("one point", ([], [(0, 0), (0, 0)])),
        ("through vertex 2", ([(0, 1)], [(0, 0), (2, 0), (1, 0)], {}, {}, 1)),
        ("overlap", ([(0, 1), (0, 1)], [(0, 0), (2, 0)], {}, {}, 1)),
        ("at a bend", ([(0, 2), (1, 3)], PLUS[1], {0: [(0, 0)], 1: [(0, 0)]}, {}, 1)),
        ("centre", ([], [(1, 0)], {}, BOX)),
        ("another vertex", ([], [(0, 0), (1, 1)], {}, BOX)),
        ("another vertex", ([], [(0, 0), (4, 4)], {}, {**BOX, 1: (2, 2, 6, 6)})),
        ("no port", ([(0, 1)], [(0, 0), (5, 0)], {}, BOX)),
        ("by a port", ([(0, 1)], [(0, 0), (5, 1)], {0: [(1, 1)]}, BOX)),
        ("by a port", ([(1, 0)], [(0, 0), (5, 1)], {0: [(3, 1)]}, BOX)),
        ("by a port", ([(0, 1)], [(0, 0), (2, 5)], {0: [(2, 1)]}, BOX)),
        ("by a port", ([(0, 1)], [(0, 0), (-5, 1)], {0: [(2, 1)]}, BOX)),
        ("overlap", ([(0, 1), (0, 2)], [(0, 0), (5, 2), (2, 5)], {0: [(2, 2)], 1: [(2, 2)]}, BOX)),
        ("meets a box", ([(1, 2)], [(0, 0), (-5, 1), (5, 1)], {}, BOX)),
        ("meets a box", ([(1, 2)], [(0, 0), (2, -5), (2, 5)], {}, BOX)),
    ],
)
def test_damaged_orthogonal_drawings_fail(reason, parts):
    refused(orthogonal(*parts), reason)


def test_an_orthogonal_drawing_keeps_the_rotation():
    xy, ports = [(0, 0), (5, 1), (5, -1), (0, 5)], {0: [(2, 1)], 1: [(2, -1)], 2: [(0, 2)]}
    star = Embedding.from_coordinates(Graph([(0, 1), (0, 2), (0, 3)], vertices=4), xy)
    verify(orthogonal(star, xy, ports, BOX))
    refused(orthogonal(star.mirror(), xy, ports, BOX), "clockwise order")


CROSS = [(0, 1), (2, 3)], [(0, 0), (2, 2), (2, 0), (0, 2)]
LOOP = [(0, 0)], [(0, 0)], {0: [(1, 1), (1, -1)]}
RISING = [(0, 1)], [(0, 0), (0, 2)]


def test_good_upward_drawings_pass():
    verify(upward([], []))
    verify(upward(*CROSS, crossings=1))
    verify(upward(*CROSS, {0: [(1, 1)], 1: [(1, 1)]}, crossings=1))
    verify(upward(*LOOP, reversed_ids=[0]))
    verify(upward([(0, 1), (1, 0)], RISING[1], {1: [(1, 1)]}, reversed_ids=[1]))
    verify(upward([(0, 1), (1, 0)], RISING[1], {1: [(1, 1)]}, reversed_ids=[0], downward=True))


def test_damaged_upward_drawings_fail():
    refused(upward(*CROSS), "is 1, not 0")
    refused(upward(*RISING, crossings=1), "is 0, not 1")
    refused(upward(*LOOP), "not listed")
    refused(upward(*RISING, downward=True), "does not fall")
    refused(upward(*RISING, reversed_ids=[0]), "does not fall")
    refused(upward(*RISING, {0: [(1, 0)]}), "does not rise")
    refused(upward(*RISING, {0: [(1, 3)]}), "does not rise")
    refused(upward([(0, 1), (0, 1)], RISING[1], crossings=1), "overlap")
    refused(upward([(0, 1)], [(0, 0), (2, 2), (1, 1)]), "through vertex 2")
    refused(upward([(0, 1)], [(0, 0), (0, 2), (1, 1)], {0: [(1, 1)]}), "through vertex 2")


TRIANGLE, BARS = [(0, 1), (1, 2), (0, 2)], [(0, 2, 0), (0, 1, 1), (0, 2, 2)]


def test_good_visibility_representations_pass():
    verify(visibility([], [], []))
    verify(visibility(TRIANGLE, BARS, [0, 0, 2]))
    verify(visibility([(1, 0), (0, 1)], BARS, [0, 1], directed=False))
    verify(visibility([(0, 1)], [(0, 0, 0), (0, 0, 1), (1, 1, 0)], [0]))


@pytest.mark.parametrize(
    ("reason", "parts"),
    [
        ("misses", (TRIANGLE, BARS, [2, 0, 2])),
        ("does not rise", ([(1, 0)], BARS, [0])),
        ("bar of vertex 1", (TRIANGLE, BARS, [0, 0, 1])),
        ("bar of vertex 1", ([(0, 2)], [(0, 2, 0), (0, 2, 1), (0, 2, 2)], [1])),
        (r"edge \(0, 1\) meets edge \(0, 1\)", ([(0, 1), (0, 1)], BARS, [1, 1])),
        ("bar of vertex . meets the bar", ([], [(0, 1, 0), (1, 2, 0)], [])),
        ("bar of vertex . meets the bar", ([], [(0, 3, 0), (1, 2, 0)], [])),
    ],
)
def test_damaged_visibility_representations_fail(reason, parts):
    refused(visibility(*parts), reason)
