"""Global cuts, against brute force, NetworkX and the checker."""

import pickle
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import planaria as pa
from planaria.network.cuts import minimum
from planaria.results.cut import Cut

import families
from stock import parse, stock

METHODS = None, "dual-cycle", "nagamochi-ibaraki"


def every_function():
    return pa.network.min_cut, pa.network.karger, pa.network.all_min_cuts


def lightest_sides(graph):
    """The least value, and the sides without the last vertex that have it."""
    sides = (np.arange(1, 2 ** (graph.n - 1))[:, None] >> np.arange(graph.n)) & 1 == 1
    weights = graph.weights
    if weights.dtype.kind == "f":
        weights = np.array([Fraction(weight) for weight in weights.tolist()], object)
    crossing = sides[:, graph.edges[:, 0]] != sides[:, graph.edges[:, 1]]
    values = np.array([weights[row].sum() for row in crossing])
    return values.min(), sorted(sides[values == values.min()].tolist())


def small_graph(seed):
    rng = np.random.default_rng(seed)
    n = int(rng.integers(4, 10))
    edges = families.maximal(n, seed)
    edges = edges[rng.integers(len(edges), size=rng.integers(2 * n, 4 * n))]
    edges = np.vstack([edges, [[0, 0]]])
    m = len(edges)
    choices = rng.integers(0, 3, m), rng.integers(1, 4, m) / 10, rng.integers(0, 2**55, m)
    return pa.Graph(edges, n, weights=choices[seed % 3])


def planted(n, seed):
    """A mesh in which the edges round a random ball are light, so that degrees tell nothing."""
    rng, edges = np.random.default_rng(seed), families.maximal(n, seed)
    search = nx.bfs_tree(nx.Graph(edges.tolist()), int(rng.integers(n)))
    inside = np.isin(edges, list(search)[: rng.integers(2, n - 1)])
    light = inside[:, 0] != inside[:, 1]
    weights = rng.integers(1, 3, len(edges)) * np.where(light, 1, light.sum() // 2 + 1)
    return pa.Graph(edges, weights=weights)


@pytest.mark.parametrize("seed", range(60))
def test_all_methods_agree_with_brute_force(seed):
    graph = small_graph(seed)
    value, sides = lightest_sides(graph)
    cuts = [pa.network.min_cut(graph, method=method) for method in METHODS]
    for cut in *cuts, pa.network.karger(graph, seed):
        assert cut.value == (pytest.approx(float(value)) if seed % 3 == 1 else value)
        assert 2 * cut.side.sum() <= graph.n
        pa.verify(cut)
    found = [(cut.side != cut.side[-1]).tolist() for cut in pa.network.all_min_cuts(graph)]
    assert sorted(found) == sides


@pytest.mark.parametrize("graph", stock(min_vertices=2))
def test_stock_cuts_pass_the_checker(graph):
    graph = pa.Graph(graph.edges, graph.labels)
    pa.verify(pa.network.min_cut(graph))
    pa.verify(pa.network.karger(graph, 0))
    if pa.is_planar(graph):
        pa.verify(pa.network.min_cut(graph, method="dual-cycle"))


@pytest.mark.parametrize("seed", range(10))
def test_planted_cuts_match_networkx(seed):
    graph = planted(50, seed)
    value = nx.stoer_wagner(graph.to_networkx())[0]
    assert [pa.network.min_cut(graph, method=method).value for method in METHODS] == [value] * 3
    assert pa.network.karger(graph, seed).value == value


@pytest.mark.parametrize("seed", range(12))
def test_the_dual_finds_the_one_light_ring_round_a_tube(seed):
    """Rings cross the paths that divide the dual, so only the halving can find most of them."""
    rng = np.random.default_rng(seed)
    at = np.arange(96).reshape(-1, 6)
    around = np.column_stack([at.ravel(), np.roll(at, 1, axis=1).ravel()])
    along = np.column_stack([at[:-1].ravel(), at[1:].ravel()])
    links = rng.integers(5, 7, (15, 6))
    links[rng.integers(15)] = 4
    weights = np.append(rng.integers(20, 22, len(around)), links)
    edges, order = rng.permutation(96)[np.vstack([around, along])], rng.permutation(len(weights))
    graph = pa.Graph(edges[order], weights=weights[order])
    assert pa.network.min_cut(graph, method="dual-cycle").value == 24


@pytest.mark.parametrize("seed", range(8))
def test_the_dual_takes_over_when_contraction_is_slow(seed, monkeypatch):
    monkeypatch.setattr(minimum, "_PASSES", 0)
    cut = pa.network.min_cut(planted(40, seed))
    assert cut.method == "dual-cycle"
    pa.verify(cut)
    assert pa.network.min_cut(families.torus(4)).method == "nagamochi-ibaraki"


@pytest.mark.large
@pytest.mark.parametrize("method", METHODS)
def test_a_large_planted_cut_passes_the_checker(method):
    pa.verify(pa.network.min_cut(planted(3000, 1), method=method))


def test_a_cycle_has_the_most_minimum_cuts():
    cuts = [tuple(cut.edge_ids) for cut in pa.network.all_min_cuts(families.cycle(25))]
    assert len(cuts) == len(set(cuts)) == 25 * 24 // 2
    assert {len(cut) for cut in cuts} == {2}


def test_cuts_of_value_zero_are_listed_up_to_the_bound():
    graph = parse("a-b c-d e-f")
    assert pa.network.min_cut(graph).method == "components"
    assert [cut.value for cut in pa.network.all_min_cuts(graph)] == [0, 0, 0]
    with pytest.raises(pa.InputError, match="100 components"):
        pa.network.all_min_cuts(pa.Graph([], 100))


def test_karger_follows_its_seed():
    ring = families.cycle(30)
    found = [tuple(pa.network.karger(ring, seed).edge_ids) for seed in (0, 0, 1, 2, 3)]
    assert found[0] == found[1]
    assert len(set(found)) > 1


def test_karger_fails_no_more_often_than_it_says():
    graph = planted(24, 3)
    value = pa.network.min_cut(graph).value
    assert sum(pa.network.karger(graph, k, failure=0.3).value > value for k in range(100)) <= 30


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        (pa.Graph([]), "two vertices"),
        (pa.Graph([(0, 0)]), "two vertices"),
        (pa.Graph([(0, 1)], directed=True), "directed"),
        (pa.Graph([(0, 1)], weights=[-1]), "negative"),
        (pa.Graph([(0, 1)], weights=[np.nan]), "finite"),
        (pa.Graph([(0, 1)] * 4, weights=[2**62] * 4), "overflow"),
        (pa.Graph([(0, 1)] * 2, weights=[1e308] * 2), "overflow"),
    ],
)
def test_bad_graphs_are_refused(graph, message):
    for function in every_function():
        with pytest.raises(pa.InputError, match=message):
            function(graph)


def test_the_largest_total_stays_exact():
    graph = pa.Graph(families.cycle(3), weights=[2**61, 2**60, 2**60 - 1])
    for method in METHODS:
        assert pa.network.min_cut(graph, method=method).value == 2**61 - 1


def test_bad_options_are_refused():
    with pytest.raises(pa.NotPlanarError):
        pa.network.min_cut(families.complete(5), method="dual-cycle")
    with pytest.raises(pa.InputError, match="no method"):
        pa.network.min_cut([(0, 1)], method="guess")
    for failure in 0, 1, np.nan, "small":
        with pytest.raises(pa.InputError, match="failure"):
            pa.network.karger([(0, 1)], failure=failure)
    with pytest.raises(pa.InputError, match="Use min_cut"):
        pa.network.karger(families.path(5001))
    for side in [0], [0, 2]:
        with pytest.raises(pa.InputError, match="sides"):
            Cut([(0, 1)], side, "given")


@pytest.mark.parametrize(
    ("graph", "side", "message"),
    [
        (parse("a-b b-c"), [0, 0, 0], "empty"),
        (parse("a-b b-c"), [1, 1, 1], "empty"),
        (parse("a-b b-c c-a c-d d-e e-f f-d"), [1, 0, 0, 0, 0, 0], "not a minimum"),
        (parse("a-b c-d"), [1, 0, 0, 0], "not a minimum"),
        (pa.Graph([(0, 1), (1, 2)], weights=[2**60 + 1, 2**60]), [1, 0, 0], "not a minimum"),
        (pa.Graph([(0, 1), (1, 2)], weights=[1.00001e-30, 1e-30]), [1, 0, 0], "not a minimum"),
        (pa.Graph([(0, 1)], weights=[-1]), [1, 0], "negative"),
        (pa.Graph([(0, 1)], directed=True), [1, 0], "directed"),
    ],
)
def test_the_checker_refuses_wrong_cuts(graph, side, message):
    with pytest.raises(pa.VerificationError, match=message):
        pa.verify(Cut(graph, side, "given"))


@pytest.mark.parametrize(("field", "value"), [("value", 0), ("value", np.nan), ("edge_ids", [])])
def test_the_checker_refuses_damaged_fields(field, value):
    cut = pickle.loads(pickle.dumps(pa.network.min_cut(families.cycle(4))))
    pa.verify(cut)
    vars(cut)[field] = value
    with pytest.raises(pa.VerificationError, match="between"):
        pa.verify(cut)
