import math
from collections import Counter
from itertools import islice, permutations

import numpy as np
import pytest
from scipy.stats import chisquare

import planaria as pa
from planaria.graph.limits import MOST_EDGES
from planaria.maps import count, count_by_root_degree, generate, rooted_code, sample
from planaria.maps.catalog import FAMILIES
from planaria.runtime.kernel import Kernel

from rooted_maps import code_of, root_face_degree, root_vertex_degree

# OEIS A000108, A000168, A000257, A000168, A000139, A000309 and A000260.
KNOWN = {
    "tree": {0: 1, 1: 1, 2: 2, 3: 5, 4: 14, 5: 42, 6: 132},
    "map": {0: 1, 1: 2, 2: 9, 3: 54, 4: 378},
    "bipartite": {0: 1, 1: 1, 2: 3, 3: 12, 4: 56, 5: 288},
    "quadrangulation": {2: 2, 4: 9, 6: 54, 8: 378},
    "simple-quadrangulation": {2: 2, 4: 1, 6: 2, 8: 6, 10: 22, 12: 91},
    "loopless-triangulation": {3: 1, 6: 4, 9: 24, 12: 176},
    "simple-triangulation": {3: 1, 6: 1, 9: 3, 12: 13, 15: 68},
}
each_family = pytest.mark.parametrize("family", FAMILIES)


def belongs(family, embedding):
    degrees, (low, high) = embedding.face_degrees, np.sort(embedding.edges, axis=1).T
    loopless = (low != high).all()
    simple = loopless and len(np.unique(low * np.int64(embedding.n) + high)) == embedding.m
    return {
        "tree": len(degrees) == 1,
        "map": True,
        "bipartite": not (degrees % 2).any(),
        "quadrangulation": (degrees == 4).all(),
        "simple-quadrangulation": simple and (degrees == 4).all(),
        "loopless-triangulation": loopless and (degrees == 3).all(),
        "simple-triangulation": simple and (degrees == 3).all(),
    }[family]


def check_member(family, edges, embedding):
    pa.verify(embedding)
    assert embedding.m == edges and belongs(family, embedding)
    assert embedding.n - edges + len(embedding.face_degrees) == 2
    assert edges == 0 or embedding.outer_face == embedding.left_face[0]


@each_family
def test_lists_hold_each_member_once(family):
    for edges in range(max(KNOWN[family]) + 1):
        listed = list(generate(family, edges))
        assert count(family, edges) == KNOWN[family].get(edges, 0)
        assert len(listed) == len(set(map(code_of, listed))) == count(family, edges)
        for embedding in listed:
            check_member(family, edges, embedding)


@each_family
def test_families_are_the_maps_that_their_names_say(family):
    for edges in range(5):
        wanted = {code_of(each) for each in generate("map", edges) if belongs(family, each)}
        assert set(map(code_of, generate(family, edges))) == wanted


@each_family
def test_samples_are_uniform(family):
    edges = max(size for size, members in KNOWN[family].items() if members < 60)
    seen = Counter(
        code_of(sample(family, edges, seed)) for seed in range(25 * count(family, edges))
    )
    assert set(seen) == set(map(code_of, generate(family, edges)))
    assert chisquare(list(seen.values())).pvalue > 1e-3


@each_family
def test_every_small_size_is_sampled(family):
    for edges in range(40):
        if count(family, edges):
            check_member(family, edges, sample(family, edges, edges))
    smallest = min(KNOWN[family])
    seen = {code_of(sample(family, smallest, seed)) for seed in range(20)}
    assert len(seen) == KNOWN[family][smallest]


@each_family
def test_the_seed_decides_the_sample(family):
    first, again, other = (code_of(sample(family, 120, seed)) for seed in (1, 1, 2))
    assert first == again != other
    assert code_of(sample(family, 240)) != code_of(sample(family, 240))


@pytest.mark.large
@each_family
def test_both_tiers_give_the_same_sample(family, monkeypatch):
    monkeypatch.setattr(Kernel, "__call__", lambda self, *args: self.compiled(*args))
    compiled = sample(family, 600, 5).clockwise
    monkeypatch.setattr(Kernel, "__call__", lambda self, *args: self.function(*args))
    assert np.array_equal(sample(family, 600, 5).clockwise, compiled)


@pytest.mark.large
@each_family
def test_large_sizes_are_sampled_and_listed(family):
    check_member(family, 60_000, sample(family, 60_000, 1))
    first = list(islice(generate(family, 6_000), 3))
    assert len(set(map(rooted_code, first))) == 3
    for embedding in first:
        check_member(family, 6_000, embedding)


def test_large_counts_are_exact():
    f, n = math.factorial, 6_000
    for family, edges, wanted in [
        ("tree", n, f(2 * n) // (f(n) * f(n + 1))),
        ("map", n, 2 * 3**n * f(2 * n) // (f(n) * f(n + 2))),
        ("bipartite", n, 3 * 2 ** (n - 1) * f(2 * n) // (f(n) * f(n + 2))),
        ("quadrangulation", 2 * n, count("map", n)),
        ("simple-quadrangulation", 2 * n, 2 * f(3 * n - 3) // (f(n) * f(2 * n - 1))),
        ("loopless-triangulation", 3 * n, 2 ** (n + 1) * f(3 * n) // (f(n) * f(2 * n + 2))),
        ("simple-triangulation", 3 * n, 2 * f(4 * n - 3) // (f(n) * f(3 * n - 1))),
    ]:
        found = count(family, np.int32(edges))
        assert type(found) is int and found == wanted, family


@pytest.mark.parametrize(
    ("family", "edges", "message"),
    [
        ("quadrangulation", 7, "7 edges; the nearest sizes are 6 and 8"),
        ("quadrangulation", 0, "the nearest size is 2"),
        ("simple-quadrangulation", 1, "1 edge; the nearest size is 2"),
        ("loopless-triangulation", 2, "the nearest size is 3"),
        ("simple-triangulation", 1000, "the nearest sizes are 999 and 1002"),
    ],
)
def test_a_size_without_members_cannot_be_sampled(family, edges, message):
    assert count(family, edges) == 0 and list(generate(family, edges)) == []
    with pytest.raises(pa.InputError, match=message):
        sample(family, edges)


@pytest.mark.parametrize("function", [count, generate, sample])
@pytest.mark.parametrize(
    ("family", "edges", "message"),
    [
        ("triangulation", 3, "no family 'triangulation'; choose from tree, map, bipartite"),
        (["map"], 3, "no family"),
        ("map", -1, "integer from 0 up"),
        ("map", 3.0, "integer from 0 up"),
        ("map", True, "integer from 0 up"),
        ("map", MOST_EDGES + 1, "more than the limit"),
    ],
)
def test_bad_arguments_are_refused_at_the_call(function, family, edges, message):
    with pytest.raises(pa.InputError, match=message):
        function(family, edges)


def test_a_bad_seed_is_refused():
    with pytest.raises(pa.InputError, match="seed"):
        sample("tree", 0, -1)


def test_the_recurrence_sums_to_the_formula():
    table = count_by_root_degree(60)
    assert [sum(row) for row in table] == [count("map", edges) for edges in range(61)]
    assert [row[-1] for row in table] == [count("tree", edges) for edges in range(61)]
    assert [len(row) for row in table] == list(range(1, 122, 2))
    assert count_by_root_degree(0) == [[1]]


@pytest.mark.parametrize("degree", [root_face_degree, root_vertex_degree])
def test_the_recurrence_counts_the_listed_maps(degree):
    for edges, row in enumerate(count_by_root_degree(4)):
        assert Counter(map(degree, generate("map", edges))) == Counter(dict(enumerate(row)))


@pytest.mark.parametrize("edges", [-1, 2.5, 10**6])
def test_the_recurrence_refuses_bad_sizes(edges):
    with pytest.raises(pa.InputError, match="edges"):
        count_by_root_degree(edges)


def test_rooted_codes_agree_exactly_for_the_same_rooted_map():
    pairs = set()
    for embedding in generate("map", 3):
        for order in permutations(range(3)):
            old = (2 * np.array(order)[:, None] + [[0, 1], [1, 0], [0, 1]]).ravel()
            edges = embedding.edges.ravel()[old].reshape(-1, 2)
            renamed = pa.Embedding(edges, np.argsort(old)[embedding.clockwise[old]])
            pairs.add((code_of(renamed), rooted_code(renamed)))
    assert len(pairs) == len(dict(pairs)) == len({code for _, code in pairs}) == 54
    assert rooted_code(sample("map", 0)) == rooted_code(pa.Embedding.from_rotations({"a": []}))
