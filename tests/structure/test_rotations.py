"""Counting, listing and sampling embeddings, against a search of all rotation systems."""

import math
from collections import Counter
from itertools import islice, pairwise, permutations, product

import numpy as np
import pytest
from hypothesis import assume, given
from scipy.stats import chisquare

import planaria as pa
from planaria.runtime.random import random_state
from planaria.structure import count_embeddings, embeddings, random_embedding
from planaria.structure.rotations.space import EmbeddingSpace

import families
from oracles import cycles, genus
from stock import multigraphs, parse, planar_multigraphs, stock

K4 = "a-b a-c a-d b-c b-d c-d"
SMALL = {
    "four loops": "a-a a-a a-a a-a",
    "loops and bridges": "a-a a-b a-a c-a",
    "five parallel edges": "a-b b-a a-b a-b b-a",
    "three fans of unequal size": "a-b a-b b-a a-c c-a a-d",
    "four fans, the first a bridge": "a-d a-b b-c c-a a-a a-e e-a",
    "two cut vertices": "a-b a-b a-a b-b a-c b-d",
    "K4 with a loop and a leaf": K4 + " a-a a-e",
    "K4 with bundles": K4 + " b-a a-b d-c",
    "two K4 on an edge": K4 + " a-e a-f b-e b-f e-f",
    "two K4 on a pair": "a-c a-d b-c b-d c-d a-e a-f b-e b-f e-f",
    "bundles in series in a bundle": "a-b b-a b-c c-b a-c a-d d-c",
    "components": "a-b a-b a-b c-c c-d c-e",
}


def rotation_systems(graph):
    return math.prod(math.factorial(d - 1) for d in Counter(graph.edges.ravel().tolist()).values())


def brute_force(graph):
    """Every rotation system of genus 0, sorted."""
    tails, found = graph.edges.ravel(), []
    stars = [np.flatnonzero(tails == v).tolist() for v in np.unique(tails)]
    planar_faces = None
    for orders in product(*([(s[0], *p, s[0]) for p in permutations(s[1:])] for s in stars)):
        following = dict(pair for order in orders for pair in pairwise(order))
        clockwise = tuple(following[dart] for dart in range(len(tails)))
        faces = len(cycles([clockwise[dart ^ 1] for dart in range(len(tails))]))
        if planar_faces is None:
            planar_faces = faces + 2 * genus(graph.edges.tolist(), clockwise)
        if faces == planar_faces:
            found.append(clockwise)
    return sorted(found)


def key(embedding):
    return tuple(embedding.clockwise.tolist())


def check_against_brute_force(graph):
    wanted = brute_force(graph)
    assert count_embeddings(graph) == len(wanted)
    assert sorted(map(key, embeddings(graph))) == wanted


@pytest.mark.parametrize("name", SMALL)
def test_awkward_graphs_agree_with_brute_force(name):
    check_against_brute_force(parse(SMALL[name], "z"))


@given(multigraphs(most=6))
def test_random_multigraphs_agree_with_brute_force(graph):
    while rotation_systems(graph) > 1500:
        graph = pa.Graph(graph.edges[:-1], graph.n)
    check_against_brute_force(graph)


@pytest.mark.parametrize("graph", stock(planar=True))
def test_listed_embeddings_are_planar_and_distinct(graph):
    listed = list(islice(embeddings(graph), 40))
    assert len(set(map(key, listed))) == len(listed) == min(count_embeddings(graph), 40)
    for embedding in [*listed, random_embedding(graph, seed=1)]:
        pa.verify(embedding)
        assert embedding.labels == graph.labels
        assert np.array_equal(embedding.edges, graph.edges)


@given(planar_multigraphs(most=30))
def test_random_embeddings_are_planar(graph):
    pa.verify(random_embedding(graph, seed=graph.m))


@given(planar_multigraphs(most=8))
def test_any_embedding_is_listed(graph):
    assume(count_embeddings(graph) <= 200)
    assert {key(pa.embed(graph)), key(pa.embed(graph).mirror())} <= set(map(key, embeddings(graph)))


@pytest.mark.parametrize("graph", stock(planar=True, simple=True, triconnected=True))
def test_a_polyhedron_has_one_embedding_and_its_mirror_image(graph):
    first, second = embeddings(graph)
    assert key(first.mirror()) == key(second)


@pytest.mark.parametrize("graph", stock(planar=False))
def test_a_graph_that_is_not_planar_has_no_embedding(graph):
    assert count_embeddings(graph) == 0
    assert list(embeddings(graph)) == []
    with pytest.raises(pa.NotPlanarError) as caught:
        random_embedding(graph)
    pa.verify(caught.value.kuratowski)
    assert np.array_equal(caught.value.kuratowski.graph.edges, graph.edges)


def test_counts_are_exact_integers():
    assert count_embeddings(families.two_hubs(302)) == math.factorial(299)
    assert count_embeddings(families.star(301)) == math.factorial(299)
    assert count_embeddings(families.grid(2, 200)) == 2**198
    # A rooted plane map with one vertex is a Dyck word; its loops can be named and directed.
    catalan = math.comb(80, 40) // 41
    assert count_embeddings([(0, 0)] * 40) == catalan * math.factorial(40) * 2**40 // 80
    assert type(count_embeddings([])) is int


@pytest.mark.parametrize(
    "name", ["loops and bridges", "three fans of unequal size", "K4 with bundles", "components"]
)
def test_samples_are_uniform(name):
    graph = parse(SMALL[name])
    space, state, wanted = EmbeddingSpace(graph), random_state(0), brute_force(graph)
    seen = Counter(key(space.sample(state)) for _ in range(25 * len(wanted)))
    assert sorted(seen) == wanted
    assert chisquare(list(seen.values())).pvalue > 0.001


def test_seeds_give_uniform_samples_and_repeat():
    graph = parse("a-b a-b a-b a-c")
    seen = Counter(key(random_embedding(graph, seed=seed)) for seed in range(240))
    assert sorted(seen) == brute_force(graph)
    assert chisquare(list(seen.values())).pvalue > 0.001
    star = families.star(40)
    assert key(random_embedding(star, seed=7)) == key(random_embedding(star, seed=7))
    assert key(random_embedding(star)) != key(random_embedding(star))


def test_bad_arguments_are_refused_at_the_call():
    with pytest.raises(pa.InputError, match="seed"):
        random_embedding([(0, 1)], seed=-1)
    with pytest.raises(pa.InputError, match="no such file"):
        embeddings("roads.csv")


@pytest.mark.large
def test_many_blocks_and_deep_trees():
    tree = families.tree(100_000)
    assert count_embeddings(tree) == math.prod(
        math.factorial(degree - 1) ** times
        for degree, times in Counter(np.bincount(tree.ravel()).tolist()).items()
    )
    for edges in families.thinned_mesh(100_000), families.grid(2, 50_000), families.star(100_000):
        pa.verify(random_embedding(edges, seed=0))
        pa.verify(next(embeddings(edges)))
