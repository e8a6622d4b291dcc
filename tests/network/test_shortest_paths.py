import heapq
import pickle

import networkx as nx
import numpy as np
import pytest
from scipy.sparse import csgraph

import planaria as pa
from planaria import Graph, InputError, NegativeCycleError, VerificationError, verify
from planaria.containers.heap import pop, push
from planaria.network.arcs import arcs_of
from planaria.network.labels import correct_labels_within

import families
from stock import stock

shortest_paths = pa.network.shortest_paths
METHODS = ["dijkstra", "tarjan"]


def digraph(*arcs, n=None):
    ends, lengths = [arc[:2] for arc in arcs], [arc[2] for arc in arcs]
    return Graph(ends, n, weights=lengths, directed=True)


def two_way(edges):
    return np.vstack([edges, edges[:, ::-1]])


def bellman_ford(graph, sources):
    theirs = nx.MultiDiGraph()
    rows = list(zip(*graph.edges.T.tolist(), graph.weights.tolist(), strict=True))
    theirs.add_weighted_edges_from(rows + [(-1, s, 0) for s in sources])
    if not graph.directed:
        theirs.add_weighted_edges_from((v, u, length) for u, v, length in rows)
    found = nx.single_source_bellman_ford_path_length(theirs, -1)
    return {v: distance for v, distance in found.items() if v >= 0}


def distances(paths):
    return {v: paths.distance[v].item() for v in np.flatnonzero(paths.reached)}


def test_the_heap_gives_its_keys_in_order():
    rng = np.random.default_rng(0)
    given = rng.integers(50, size=300)
    keys, items, size, theirs = np.empty(300, np.int64), np.empty(300, np.int32), 0, []
    for item, key in enumerate(given):
        size = push(keys, items, size, key, item)
        heapq.heappush(theirs, key)
        while size and (rng.random() < 0.2 or item == 299):
            assert keys[0] == given[items[0]] == heapq.heappop(theirs)
            size = pop(keys, items, size)


@pytest.mark.parametrize("graph", stock(min_vertices=1))
def test_every_method_agrees_with_networkx(graph):
    rng = np.random.default_rng(graph.m)
    for weights in rng.integers(3, size=graph.m), rng.random(graph.m):
        for directed in False, True:
            weighted = Graph(graph.edges, graph.n, weights=weights, directed=directed)
            sources = rng.integers(graph.n, size=rng.integers(1, 3))
            for method in METHODS:
                paths = shortest_paths(weighted, sources, method=method)
                verify(paths)
                assert paths.method == method
                assert distances(paths) == pytest.approx(bellman_ford(weighted, sources))


@pytest.mark.parametrize("unit", [1, 0.25, 2**50])
@pytest.mark.parametrize("directed", [False, True])
def test_negative_lengths_give_distances_or_a_reachable_cycle(unit, directed):
    rng, outcomes = np.random.default_rng(1), set()
    for _ in range(200):
        m = rng.integers(1, 35)
        edges, weights = rng.integers(12, size=(m, 2)), rng.integers(-3, 10, m) * unit
        graph = Graph(edges, 12, weights=weights, directed=directed)
        sources = rng.integers(12, size=rng.integers(1, 3))
        try:
            wanted = bellman_ford(graph, sources)
        except nx.NetworkXUnbounded:
            with pytest.raises(NegativeCycleError) as caught:
                shortest_paths(graph, sources)
            cycle = caught.value.cycle
            verify(cycle)
            assert weights[caught.value.edge_ids].sum() == cycle.length < 0
            assert len(set(cycle.vertices)) == len(cycle.vertices)
            plain = Graph(edges, 12, directed=directed)
            assert shortest_paths(plain, sources).reached[cycle.vertices].all()
            outcomes.add("cycle")
        else:
            paths = shortest_paths(graph, sources)
            verify(paths)
            assert distances(paths) == wanted
            outcomes.add("paths")
    assert len(outcomes) == 2


@pytest.mark.parametrize("seed", range(10))
def test_rounding_makes_no_negative_cycle_of_a_zero_one(seed):
    rng, arcs = np.random.default_rng(seed), two_way(families.grid(8))
    height = rng.random(64) * 10.0 ** rng.integers(-3, 12, 64)
    graph = Graph(arcs, weights=height[arcs[:, 1]] - height[arcs[:, 0]], directed=True)
    paths = shortest_paths(graph, 0)
    verify(paths)
    assert paths.distance == pytest.approx(height - height[0], abs=1e-12 * height.max())


def test_a_drop_that_rounding_swallows_loses_no_vertex():
    arcs = (0, 1, 2.0), (0, 2, 3.0), (2, 1, -2.0), (1, 3, 1e20), (3, 4, 1e20)
    for order in arcs, arcs[::-1]:
        assert shortest_paths(digraph(*order, n=5), 0).distance[4] == 2e20


def test_a_slightly_negative_cycle_of_floats_is_found():
    with pytest.raises(NegativeCycleError, match="'a', 'b'"):
        shortest_paths(digraph(("a", "b", 1.0), ("b", "a", -1 - 1e-12)), "a")


def test_paths_speak_labels_and_survive_pickling():
    graph = Graph([((0, 0), "b"), ("c", "b"), ("c", "d")], ["far"])
    paths = pickle.loads(pickle.dumps(shortest_paths(graph, (0, 0))))
    assert paths.path_to("d") == [(0, 0), "b", "c", "d"]
    assert paths.path_to((0, 0)) == [(0, 0)]
    assert shortest_paths(graph, [(0, 0), "d"]).path_to("c") == ["d", "c"]
    with pytest.raises(InputError, match="no path leads to 'far'"):
        paths.path_to("far")


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("huge", [2**62 + 1, 1e308])
def test_only_a_distance_that_overflows_is_an_error(method, huge):
    arcs = (0, 1, huge), (1, 2, huge)
    with pytest.raises(InputError, match="overflow"):
        shortest_paths(digraph(*arcs), 0, method=method)
    paths = shortest_paths(digraph(*arcs, (0, 2, 1)), 0, method=method)
    verify(paths)
    assert paths.distance.tolist() == [0, huge, 1]


@pytest.mark.parametrize("huge", [2**62 + 1, 1e308])
def test_a_distance_far_below_zero_is_an_error(huge):
    with pytest.raises(InputError, match="overflow"):
        shortest_paths(digraph((0, 1, -huge), (1, 2, -huge)), 0)


@pytest.mark.parametrize(
    ("length", "source", "method", "message"),
    [
        (np.nan, "a", None, "'a', 'b'.* nan"),
        (1, "z", None, "unknown source.*'z'"),
        (1, [], None, "no source"),
        (1, "a", "guess", "no method 'guess'"),
        (-1, "a", "dijkstra", "'a', 'b'.* has -1"),
    ],
)
def test_bad_input_is_named(length, source, method, message):
    with pytest.raises(InputError, match=message):
        shortest_paths(digraph(("a", "b", length)), source, method=method)


@pytest.mark.parametrize("directed", [False, True])
def test_the_planar_method_can_be_forced(directed):
    graph = Graph(families.grid(4), weights=np.arange(24) - 9 * directed, directed=directed)
    paths = shortest_paths(graph, 0, method="kmw")
    verify(paths)
    assert (paths.method, distances(paths)) == ("kmw", bellman_ford(graph, [0]))


def test_the_planar_method_says_why_it_gives_no_paths():
    with pytest.raises(InputError, match="needs a planar graph"):
        shortest_paths(families.complete(5), 0, method="kmw")
    with pytest.raises(NegativeCycleError) as caught:
        shortest_paths(digraph((0, 1, 1), (1, 0, -2)), 0, method="kmw")
    verify(caught.value.cycle)


@pytest.mark.parametrize(
    ("edges", "method"), [(families.grid(3), "kmw"), (families.complete(5), "tarjan")]
)
def test_only_a_planar_graph_is_handed_over(monkeypatch, edges, method):
    graph = Graph(edges, weights=-np.arange(len(edges)), directed=True)
    assert shortest_paths(graph, 0).method == "tarjan"
    monkeypatch.setattr("planaria.network.paths._KMW_STEPS", 0)
    paths = shortest_paths(graph, 0)
    verify(paths)
    assert paths.method == method


def test_label_correction_keeps_to_its_budget():
    edges = families.path(10)
    arcs = arcs_of(10, *edges.T, np.full(9, -1))
    assert correct_labels_within(arcs, [0], 8) is None
    assert correct_labels_within(arcs, [0], 9)[0][9] == -9


@pytest.mark.parametrize("kind", [int, float])
@pytest.mark.parametrize(
    ("distance", "parent_edge", "message"),
    [
        ([1, 2, 2, 3], [-1, 0, 1, 3], "positive distance"),
        ([-1, 0, 0, 1], [-1, 0, 1, 3], "other than 0"),
        ([0, 1, 1, 2], [-1, 0, -1, 3], "no parent edge"),
        ([0, 1, 1, 2], [-1, 0, 3, 3], "does not lead to it"),
        ([0, 1, 1, 1], [-1, 0, 1, 3], "not at the distance"),
        ([0, 0, 0, 1], [-1, 2, 1, 3], "in a cycle"),
        ([0, 1, 1, 5], [-1, 0, 1, 4], "shorter path"),
        ([0, 1, 1, None], [-1, 0, 1, -1], "said to be out of reach"),
        ([0, None, 1, 2], [-1, -1, 1, 3], "parent edge that is out of reach"),
    ],
)
def test_damaged_paths_are_refused(kind, distance, parent_edge, message):
    graph = digraph((0, 1, kind(1)), (1, 2, 0), (2, 1, 0), (2, 3, 1), (0, 3, 5))
    distance = [{int: 2**63 - 1, float: np.inf}[kind] if d is None else d for d in distance]
    with pytest.raises(VerificationError, match=message):
        verify(pa.network.ShortestPaths(graph, [0], distance, parent_edge, "dijkstra"))


def test_a_distance_that_wrapped_round_is_refused():
    graph = digraph((0, 1, 2**62), (1, 2, 2**62))
    with pytest.raises(VerificationError, match="not at the distance"):
        verify(pa.network.ShortestPaths(graph, [0], [0, 2**62, -(2**63)], [-1, 0, 1], "dijkstra"))


@pytest.mark.parametrize(
    "fields",
    [
        ([], [0, 1], [-1, 0], "x"),
        ([0], [0], [-1, 0], "x"),
        ([0], [0, 1.5], [-1, 0], "x"),
        ([0], [0, 1], [-1, 1], "x"),
        ([0], [0, 1], [-1, 0], None),
    ],
)
def test_malformed_paths_cannot_be_made(fields):
    with pytest.raises(InputError):
        pa.network.ShortestPaths([(0, 1)], *fields)


@pytest.mark.parametrize(
    ("directed", "edge_ids", "message"),
    [
        (True, [0, 2, 1], "breaks off"),
        (True, [0, 0], "breaks off"),
        (False, [0], "breaks off"),
        (False, [0, 1], "breaks off"),
        (True, [0, 1, 2], "length 0"),
        (False, [0, 2, 1], "length 0"),
    ],
)
def test_damaged_cycles_are_refused(directed, edge_ids, message):
    graph = Graph([(0, 1), (1, 2), (2, 0)], weights=[-3, 1, 2], directed=directed)
    with pytest.raises(VerificationError, match=message):
        verify(pa.network.NegativeCycle(graph, edge_ids))


@pytest.mark.large
def test_a_large_grid_agrees_with_scipy_under_any_potential():
    rng, arcs = np.random.default_rng(0), two_way(families.grid(250))
    lengths, height = rng.integers(1, 100, len(arcs)), rng.integers(10**4, size=250**2)
    graph = Graph(arcs, weights=lengths, directed=True)
    wanted = csgraph.dijkstra(graph.to_scipy(), indices=0)
    assert np.array_equal(shortest_paths(graph, 0).distance, wanted)
    tilted = Graph(graph, weights=lengths + height[arcs[:, 1]] - height[arcs[:, 0]])
    paths = shortest_paths(tilted, 0)
    verify(paths)
    assert np.array_equal(paths.distance, wanted + height - height[0])
