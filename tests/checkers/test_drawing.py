import re
from collections import Counter
from fractions import Fraction
from itertools import combinations, pairwise

import numpy as np
import pytest
import shapely
from scipy.spatial import Delaunay

from planaria import Drawing, Embedding, Graph, VerificationError, verify
from planaria.geometry.sweep import CLEAR, sweep

import families
from stock import parse


def accepted(drawing):
    try:
        verify(drawing)
    except VerificationError:
        return False
    return True


def area(a, b, c):
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def brute_force(drawing):
    points = list(map(tuple, drawing.xy.tolist()))
    segments = []
    for e, (u, v) in enumerate(drawing.graph.edges.tolist()):
        bends = [tuple(p.tolist()) for p in drawing.bends.get(e, [])]
        segments += [tuple(sorted(pair)) for pair in pairwise([points[u], *bends, points[v]])]
        points += bends
    return not (
        len(set(points)) < len(points)
        or len(set(segments)) < len(segments)
        or any(a == b for a, b in segments)
        or any(a < p < b and area(a, b, p) == 0 for a, b in segments for p in points)
        or any(
            area(a, b, c) * area(a, b, d) < 0 and area(c, d, a) * area(c, d, b) < 0
            for (a, b), (c, d) in combinations(segments, 2)
        )
    )


def grid_points(rng, side, n):
    return np.column_stack(np.divmod(rng.permutation(side * side)[:n], side))


def delaunay_edges(xy):
    corners = Delaunay(xy).simplices
    return families.without_repeats(np.c_[corners.ravel(), np.roll(corners, 1, axis=1).ravel()])


def test_agrees_with_brute_force_as_edges_are_added_on_small_grids():
    rng, verdicts = np.random.default_rng(0), Counter()
    for _ in range(120):
        side = int(rng.integers(3, 7))
        xy, edges, bends = grid_points(rng, side, rng.integers(2, 2 * side + 2)), [], {}
        for pair in rng.integers(len(xy), size=(30, 2)).tolist():
            route = {len(edges): rng.integers(-1, side, size=(rng.choice([0, 0, 0, 1, 2]), 2))}
            drawing = Drawing(Graph(np.array([*edges, pair]), len(xy)), xy, bends | route)
            valid = brute_force(drawing)
            assert accepted(drawing) == valid, (xy.tolist(), [*edges, pair], drawing.bends)
            verdicts[valid] += 1
            if valid:
                edges, bends = [*edges, pair], bends | route
    assert min(verdicts[True], verdicts[False]) > 500


def test_agrees_with_shapely_when_a_vertex_of_a_mesh_moves():
    rng, verdicts = np.random.default_rng(1), Counter()
    for _ in range(100):
        xy = rng.random((60, 2))
        edges = delaunay_edges(xy)
        edges = edges[rng.random(len(edges)) < rng.uniform(0.4, 1)]
        xy[rng.integers(60)] += rng.normal(size=2) * 0.1
        valid = shapely.MultiLineString(list(xy[edges])).is_simple
        assert accepted(Drawing(Graph(edges, 60), xy)) == valid
        verdicts[valid] += 1
    assert min(verdicts[True], verdicts[False]) > 20


def test_sweep_finds_the_segment_below_each_point():
    rng = np.random.default_rng(2)
    for _ in range(30):
        xy = grid_points(rng, 7, 25)
        edges = delaunay_edges(xy).astype(np.int32)
        edges = edges[rng.random(len(edges)) < 0.4]
        found = sweep(xy, edges)
        assert found.conflict[0] == CLEAR
        leaning = [(100 * x + y, y) for x, y in xy.tolist()]
        for p, (x, y) in enumerate(leaning):
            heights = {-1: -1}
            for dart, (u, v) in enumerate(np.c_[edges, edges[:, ::-1]].reshape(-1, 2)):
                (ax, ay), (bx, by) = leaning[u], leaning[v]
                if ax < x < bx and (at := ay + Fraction((by - ay) * (x - ax), bx - ax)) < y:
                    heights[dart] = at
            assert found.below[p] == max(heights, key=heights.get)


@pytest.mark.parametrize(
    ("edges", "xy", "bends", "message"),
    [
        ("a-b c-d", [(0, 0), (2, 2), (0, 2), (2, 0)], {}, "('a', 'b') and ('c', 'd') cross"),
        ("a-b a-c", [(0, 0), (0, 2), (0, 1)], {}, "('a', 'b') and ('a', 'c') overlap"),
        ("a-b c-d", [(0, 0), (2, 0), (1, 0), (1, 1)], {}, "('a', 'b') runs through vertex 'c'"),
        ("a-b b-c", [(0.0, 0), (2, 0), (-0.0, 0)], {}, "'a' and 'c' lie on one point"),
        ("a-a", [(0, 0)], {}, "('a', 'a') needs two bends"),
        ("a-a", [(0, 0)], {0: [(1, 1)]}, "('a', 'a') needs two bends"),
        ("a-b b-a", [(0, 0), (1, 0)], {}, "a repeated edge needs a bend"),
        ("a-b", [(0, 0), (3, 0)], {0: [(2, 2), (1, 2)]}, "('a', 'b') touches itself"),
        ("a-b", [(0, 0), (3, 0)], {0: [(1, 1), (1, 1)]}, "('a', 'b') touches itself"),
        ("a-b", [(0, 0), (3, 0)], {0: [(3, 0)]}, "('a', 'b') runs through vertex 'b'"),
        ("a-b c-d", [(0, 0), (2, 0), (0, 1), (2, 1)], {1: [(1, 0)]}, "('c', 'd') meet at a bend"),
    ],
)
def test_refusal_names_the_cause(edges, xy, bends, message):
    with pytest.raises(VerificationError, match=re.escape(message)):
        verify(Drawing(parse(edges), xy, bends))


def test_edge_through_an_isolated_vertex():
    with pytest.raises(VerificationError, match="through vertex 'z'"):
        verify(Drawing(parse("a-b", "z"), [(1, 1), (0, 0), (3, 3)]))


def test_rounding_decides_nothing():
    thin = [(4143438, 86426), (4064945, 7932), (4064944, 7931)]
    assert accepted(Drawing(parse("a-b b-c c-a"), thin))
    for y, valid in (0.5 + 2**-53, True), (0.5, False), (0.5 - 2**-54, False):
        xy = [(-12, -12), (24, 24), (0.5, y), (0, 9)]
        assert accepted(Drawing(parse("a-b c-d"), xy)) == valid


def test_nothing_to_draw():
    assert accepted(Drawing([], [])) and accepted(Drawing(Embedding(Graph([], 1), []), [(0, 0)]))


def test_only_the_drawn_rotation_and_outer_face_pass():
    kite = Embedding.from_rotations({1: [2, 3, 4], 2: [3, 1], 3: [4, 1, 2], 4: [1, 3]})
    xy = [(0, 0), (1, 1), (2, 0), (1, -1)]
    verify(Drawing(kite, xy))
    with pytest.raises(VerificationError, match="clockwise order"):
        verify(Drawing(kite.mirror(), xy))
    for face in 1, 2:
        with pytest.raises(VerificationError, match="outer face"):
            verify(Drawing(kite.with_outer_face(face), xy))


def test_a_loop_shows_its_direction():
    loop, route = Embedding(parse("a-a"), [1, 0]), [(-2, -1), (-2, 1)]
    for face, step in (0, 1), (1, -1):
        assert accepted(Drawing(loop.with_outer_face(face), [(0, 0)], {0: route[::step]}))
        assert not accepted(Drawing(loop.with_outer_face(face), [(0, 0)], {0: route[::-step]}))


def test_the_outer_face_is_not_inside_another_component():
    graph = Embedding(parse("a-b c-d e-f f-g g-e"), [0, 1, 2, 3, 9, 6, 5, 8, 7, 4])
    sticks, triangle = np.array([(3, 2), (4, 2), (2, 1), (5, 1)]), [(9, 0), (0, 0), (3, 9)]
    for lift, valid in (0, False), (20, True):
        xy = np.concatenate([sticks + np.array([0, lift]), triangle])
        assert accepted(Drawing(graph.with_outer_face(0), xy)) == valid


@pytest.mark.large
def test_large_wheel_with_one_fault():
    n = 200_000
    turn = np.arange(n - 1) * 2 * np.pi / (n - 1)
    xy = np.r_[[(0, 0)], np.c_[np.cos(turn), np.sin(turn)]]
    verify(Drawing(families.wheel(n), xy))
    xy[[500, 501]] = xy[[501, 500]]
    assert not accepted(Drawing(families.wheel(n), xy))
