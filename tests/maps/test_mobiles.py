import pickle
from collections import Counter
from itertools import islice, permutations, product

import networkx as nx
import numpy as np
import pytest
from scipy.stats import chisquare

import planaria as pa
from planaria.maps import bipartite_map_to_mobile, count, generate, mobile_to_bipartite_map, sample
from planaria.maps.rooted import rooted_map
from planaria.runtime.errors import InputError


def search_order(clockwise):
    darts = [0]
    for dart in darts:
        darts += {other: 0 for other in (clockwise[dart], dart ^ 1) if other not in darts}
    return darts


def code(plane, marks=None):
    """Equal exactly for equal rooted maps, with equal marks on their vertices."""
    clockwise, tails = plane.clockwise.tolist(), plane.edges.ravel()
    darts = search_order(clockwise)
    shape = tuple((darts.index(clockwise[dart]), darts.index(dart ^ 1)) for dart in darts)
    return shape if marks is None else (shape, tuple(np.asarray(marks)[tails[darts]].tolist()))


def pointed_code(plane, point):
    return code(plane, np.arange(plane.n) == point)


def check_bipartite(plane, edges):
    checked = pa.Embedding(pa.Graph(plane), plane.clockwise)
    assert plane.m == edges and len(checked.faces()) == plane.m - plane.n + 2
    assert not (checked.face_degrees % 2).any() and plane.outer_face == plane.left_face[0]


def distances(plane, point):
    found = nx.single_source_shortest_path_length(plane.to_networkx(), point)
    return [found[vertex] for vertex in plane.labels]


def mobiles(edges):
    """Try all labels on all trees, and judge them by the definition."""
    for tree in generate("tree", edges):
        white = [v for v, depth in enumerate(distances(tree, 0)) if depth % 2 == 0]
        rings = [tree.rotation(v) for v in range(tree.n) if v not in white]
        for values in product(range(1, len(white) + 1), repeat=len(white)):
            label = dict(zip(white, values, strict=True))
            falls = (label[r[i - 1]] - label[r[i]] for r in rings for i in range(len(r)))
            if max(falls) > 1:
                with pytest.raises(InputError):
                    mobile_to_bipartite_map(tree, label, 1)
            elif min(values) == 1:
                yield tree, np.array([label.get(v, 0) for v in range(tree.n)])


@pytest.mark.parametrize("edges", range(1, 5))
def test_the_list_is_that_of_brute_force(edges):
    """Even darts leave one colour and odd darts the other, so try all pairs of permutations."""
    found = set()
    for black, white in product(permutations(range(edges)), repeat=2):
        clockwise = (2 * np.column_stack([black, white]) + [0, 1]).ravel().astype(np.int32)
        plane = rooted_map(clockwise)
        connected = len(search_order(clockwise.tolist())) == 2 * edges
        if connected and len(plane.faces()) == edges - plane.n + 2:
            found.add(code(plane))
    assert sorted(map(code, generate("bipartite", edges))) == sorted(found)


@pytest.mark.parametrize(("edges", "total"), list(enumerate([1, 3, 12, 56, 288], 1)))
def test_the_list_has_no_repeats(edges, total):
    maps = list(generate("bipartite", edges))
    assert len(maps) == len(set(map(code, maps))) == total == count("bipartite", edges)
    for plane in maps:
        check_bipartite(plane, edges)


def test_the_list_is_lazy():
    for plane in islice(generate("bipartite", 2000), 3):
        check_bipartite(plane, 2000)


@pytest.mark.parametrize("edges", [2, 4])
def test_samples_are_uniform_over_rooted_maps(edges):
    seen = Counter(code(sample("bipartite", edges, seed)) for seed in range(1200))
    assert set(seen) == set(map(code, generate("bipartite", edges)))
    assert chisquare(list(seen.values())).pvalue > 1e-3


@pytest.mark.parametrize("edges", range(1, 5))
def test_mobiles_with_signs_are_the_pointed_maps(edges):
    closed = []
    for (tree, labels), sign in product(mobiles(edges), (1, -1)):
        plane, point = mobile_to_bipartite_map(tree, labels, sign)
        check_bipartite(plane, edges)
        distance = distances(plane, point)
        assert distance == [*labels[labels > 0], 0]
        assert distance[plane.edges[0, 1]] - distance[plane.edges[0, 0]] == sign
        black_degrees = np.bincount(tree.edges.ravel())[labels == 0]
        assert sorted(plane.face_degrees) == sorted(2 * black_degrees)
        again = bipartite_map_to_mobile(plane, point)
        assert code(again.tree, again.distances) == code(tree, labels) and again.sign == sign
        closed.append(pointed_code(plane, point))
    every = [pointed_code(each, v) for each in generate("bipartite", edges) for v in range(each.n)]
    assert sorted(closed) == sorted(every)


@pytest.mark.parametrize("edges", range(1, 5))
def test_every_pointed_map_comes_back(edges):
    for plane in generate("bipartite", edges):
        for point in range(plane.n):
            mobile = bipartite_map_to_mobile(plane, point)
            pa.verify(mobile.tree)
            assert pointed_code(*mobile_to_bipartite_map(*mobile)) == pointed_code(plane, point)


@pytest.mark.parametrize("edges", [500, pytest.param(100_000, marks=pytest.mark.large)])
def test_a_sample_comes_back(edges):
    plane = sample("bipartite", edges, 1)
    check_bipartite(plane, edges)
    again, point = mobile_to_bipartite_map(*bipartite_map_to_mobile(plane, plane.n - 1))
    assert point == plane.n - 1
    assert np.array_equal(np.sort(again.edges), np.sort(plane.edges))
    assert np.array_equal(np.sort(again.face_degrees), np.sort(plane.face_degrees))


STAR = pa.Embedding.from_rotations({"a": ["x"], "x": ["a", "b", "c"], "b": ["x"], "c": ["x"]})
TRIANGLE = pa.Embedding.from_faces([["a", "b", "c"]])


def test_a_mobile_and_its_map_pickle():
    pointed = pickle.loads(pickle.dumps(mobile_to_bipartite_map(STAR, [1, 0, 3, 2], 1)))
    assert repr(pointed) == "PointedMap(embedding=Embedding(n=4, m=3), point=3)"
    mobile = pickle.loads(pickle.dumps(bipartite_map_to_mobile(**pointed._asdict())))
    assert mobile.distances.tolist() == [1, 3, 2, 0]
    assert pointed_code(*mobile_to_bipartite_map(**mobile._asdict())) == pointed_code(*pointed)


@pytest.mark.parametrize("low", [0, -7, -(2**63), 2**63 - 3])
def test_labels_count_only_up_to_a_shift(low):
    shifted = mobile_to_bipartite_map(STAR, {"a": low, "b": low + 2, "c": low + 1}, -1)
    assert pointed_code(*shifted) == pointed_code(*mobile_to_bipartite_map(STAR, [1, 0, 3, 2], -1))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((STAR, {"a": 1, "b": 2, "c": 3}, 1), "black vertex 'x'.*'c' has 3 and 'a' has 1"),
        ((STAR, {"a": 1, "b": 2}, 1), "'c' has no entry"),
        ((STAR, {"a": 1, "b": 1, "c": 1, "y": 1}, 1), "no vertex 'y'"),
        ((STAR, [1, 1, 1, 1], 1), "'x' is black"),
        ((STAR, [1, 0, 2**32 + 1, 1], 1), "'b' has 4294967297"),
        ((STAR, [-(2**63), 0, 2**63 - 1, -(2**63)], 1), "may fall by at most 1"),
        ((STAR, [1, 0, 1.5, 1], 1), "must be integers"),
        ((STAR, [1, 1, 1], 1), "shape"),
        ((TRIANGLE, [1, 0, 1], 1), "a tree has one face"),
        ((sample("tree", 0), [1], 1), "needs an edge"),
        (([(0, 1)], [1, 0], 1), "no rotation"),
        ((STAR, [1, 0, 1, 1], 0), "1 or -1"),
        ((STAR, [1, 0, 1, 1], True), "1 or -1"),
    ],
)
def test_a_bad_mobile_is_named(arguments, message):
    with pytest.raises(InputError, match=message):
        mobile_to_bipartite_map(*arguments)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((TRIANGLE, "a"), r"\('b', 'c'\) lies on an odd cycle"),
        ((pa.embed([(0, 0)]), 0), "not bipartite"),
        ((pa.embed([(0, 1), (2, 3)]), 0), "connected"),
        ((STAR, "z"), "no vertex 'z'"),
        ((sample("tree", 0), 0), "without edges"),
    ],
)
def test_a_bad_map_is_named(arguments, message):
    with pytest.raises(InputError, match=message):
        bipartite_map_to_mobile(*arguments)
