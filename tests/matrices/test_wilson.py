from collections import Counter
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from scipy.stats import chisquare

from planaria import Graph, InputError, matrices, verify
from planaria.matrices import star_mesh, wilson
from planaria.results.forest import SpanningForest

import families
from stock import parse, stock


@pytest.mark.parametrize("graph", stock())
def test_each_component_gets_a_spanning_tree(graph):
    ids = matrices.random_spanning_tree(graph, seed=1)
    verify(SpanningForest(graph, ids, "wilson"))
    assert np.array_equal(np.sort(ids), matrices.random_spanning_tree(graph, seed=1))


@pytest.mark.parametrize(
    ("text", "weights"),
    [
        ("a-b a-c a-d b-c b-d c-d", None),
        ("a-b a-c a-d b-c b-d c-d", [1, 2, 3, 1, 4, 2]),
        ("a-b b-c c-d a-d d-a b-b", [1, 2, 4, 1, 3, 9]),
        ("a-b b-c c-a c-d d-c d-e", [1, 2, 3, 1, 2, 5]),
    ],
)
def test_trees_come_in_proportion_to_their_weights(text, weights):
    _check_proportions(text, weights, 400)


@pytest.mark.large
def test_elimination_draws_in_the_same_proportions(monkeypatch):
    monkeypatch.setattr(wilson, "_join_all", lambda *_: False)
    text = "a-b a-c a-d a-e b-c b-d b-e c-d c-e d-e a-b"
    _check_proportions(text, [1, 2, 3, 1, 2, 2, 3, 1, 2, 1, 2], 10_000)


def _check_proportions(text, weights, copies):
    # The trees of the components are independent, so one call makes many samples.
    graph = Graph(parse(text), weights=weights)
    weights = np.array(weights or [1] * graph.m)
    edges = np.concatenate([graph.edges + graph.n * copy for copy in range(copies)])
    ids = matrices.random_spanning_tree(Graph(edges, weights=np.tile(weights, copies)), seed=1)
    seen = Counter(map(tuple, (ids % graph.m).reshape(copies, -1).tolist()))
    trees = [
        tree
        for tree in combinations(range(graph.m), graph.n - 1)
        if nx.is_forest(nx.MultiGraph(graph.edges[list(tree)].tolist()))
    ]
    shares = np.array([weights[list(tree)].prod() for tree in trees])
    assert chisquare([seen[tree] for tree in trees], copies * shares / shares.sum()).pvalue > 0.001


def test_an_edge_of_weight_zero_is_absent():
    graph = Graph(parse("a-b b-c c-a c-d"), weights=[1, 0, 1, 0])
    assert matrices.random_spanning_tree(graph).tolist() == [0, 2]


@pytest.mark.large
@pytest.mark.parametrize("edges", [families.path, families.cycle, families.star])
def test_long_chains_need_no_long_walks(edges):
    assert len(matrices.random_spanning_tree(edges(200_000), seed=1)) == 199_999


@pytest.mark.large
def test_a_long_ladder_needs_no_long_walks():
    graph = Graph(families.grid(20_000, 2))
    ids = matrices.random_spanning_tree(graph, seed=1)
    verify(SpanningForest(graph, ids, "wilson"))
    rungs = graph.edges[:, 0] // 2 == graph.edges[:, 1] // 2
    assert rungs[ids].sum() / rungs.sum() == pytest.approx(3**-0.5, abs=0.01)


def test_weights_of_every_size_give_the_heaviest_tree(monkeypatch):
    edges = families.grid(4)
    graph = Graph(edges, weights=1e9 ** np.random.default_rng(0).permutation(len(edges)))
    ids = matrices.random_spanning_tree(graph, seed=1)
    heaviest = nx.maximum_spanning_edges(nx.Graph(graph.to_networkx()))
    assert set(graph.weights[ids]) == {data["weight"] for *_, data in heaviest}


def test_a_trapped_walk_is_an_error_if_elimination_fills_in(monkeypatch):
    monkeypatch.setattr(star_mesh, "_MOST_ENTRIES", 0)
    monkeypatch.setattr(wilson, "_MOST_STEPS", 0)
    graph = Graph(parse("a-b c-d a-c a-d b-c b-d"), weights=[1e30, 1e30, 1, 1, 1, 1])
    with pytest.raises(InputError, match="had not found a tree"):
        matrices.random_spanning_tree(graph, seed=1)
