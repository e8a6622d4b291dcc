import pickle
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from scipy import sparse

import planaria as pa

from stock import stock


def labelled_edges(graph):
    return [(graph.labels[u], graph.labels[v]) for u, v in graph.edges]


def test_arrays_hold_indices_and_pairs_hold_labels():
    assert pa.Graph(np.array([[5, 2]])).n == 6
    assert pa.Graph([(5, 2)]).labels == (5, 2)
    assert labelled_edges(pa.Graph(np.array([[1, 0]]), "ab")) == [("b", "a")]
    assert pa.Graph(((k, k + 1) for k in (2, 0)), 5).edges.tolist() == [[2, 3], [0, 1]]


@pytest.mark.parametrize("dtype", [np.uint8, np.int16, np.int32, np.int64, np.uint64, ">i4"])
def test_any_integer_array_is_copied(dtype):
    given = np.array([[0, 1, 2], [1, 2, 0]], dtype).T
    graph = pa.Graph(given)
    given[0] = 2
    assert graph.edges.tolist() == [[0, 1], [1, 2], [2, 0]]
    assert graph.edges.dtype == np.int32


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ({"edges": np.array([[0, -1]])}, "start at 0"),
        ({"edges": np.array([[0, 3]]), "vertices": 3}, "stay below 3"),
        ({"edges": np.array([[0, 2**40]])}, "limit"),
        ({"edges": np.eye(3, dtype=int)}, "adjacency matrix"),
        ({"edges": [(0, 3)], "vertices": 3}, "names 3"),
        ({"edges": [], "vertices": 10**9}, "limit"),
        ({"edges": [], "vertices": -1}, "cannot be -1"),
        ({"edges": [], "vertices": "aba"}, "'a' is listed twice"),
        ({"edges": [(0, 1), (1, 2, 3, 4)]}, "edge 1 is"),
        ({"edges": ["ab"]}, "not a pair"),
        ({"edges": [([0], 1)]}, "hashable"),
        ({"edges": b"roads.csv"}, "planaria.read"),
        ({"edges": {0: [1]}}, "from_rotations"),
        ({"edges": 7}, "expected a graph"),
        ({"edges": sparse.csr_array((2, 3))}, "square"),
        ({"edges": [(0, 1)], "weights": [1, 2]}, "one weight: 1 in all, not 2"),
        ({"edges": [(0, 1)], "weights": ["1"]}, "must be numbers"),
        ({"edges": [(0, 1)], "weights": [None]}, "must be numbers"),
        ({"edges": [(0, 1)], "weights": [2**63]}, "64 bits"),
        ({"edges": [(0, 1), (0, 1)], "weights": [2**63, -1]}, "64 bits"),
        ({"edges": [(0, 1)], "weights": [2**70]}, "64 bits"),
        ({"edges": [(0, 1)], "xy": [(0, 0)]}, "one point: 2 in all, not 1"),
        ({"edges": [(0, 1)], "xy": {0: (0, 0)}}, "vertex 1 has no coordinates"),
        ({"edges": [(0, 1)], "xy": [(0, 0), (0, np.nan)]}, "finite"),
        ({"edges": [(0, 1)], "xy": [(0, 0), (0, 2**53 + 1)]}, "beyond"),
    ],
)
def test_bad_input_names_its_cause(arguments, reason):
    with pytest.raises(pa.InputError, match=reason):
        pa.Graph(**arguments)


def test_integer_weights_stay_exact():
    assert pa.Graph([(0, 1)], weights=[2**62 + 1]).weights.tolist() == [2**62 + 1]
    assert pa.Graph([(0, 1)], weights=[Fraction(1, 2)]).weights.tolist() == [0.5]


@pytest.mark.parametrize("label", ["x", 2, -1, [0]])
def test_unknown_vertex_is_named(label):
    with pytest.raises(pa.InputError, match="no vertex"):
        pa.Graph([], 2).index(label)


@pytest.mark.parametrize("graph", stock())
def test_results_pickle_and_stay_read_only(graph):
    proof = pickle.loads(pickle.dumps(pa.certify(graph)))
    pa.verify(proof)
    copy = getattr(proof, "graph", proof)
    assert labelled_edges(copy) == labelled_edges(graph)
    assert not copy.edges.flags.writeable and len(repr(proof)) < 60
    with pytest.raises(AttributeError):
        copy.n = 0


def test_the_error_pickles_with_its_proof():
    error = pa.NotPlanarError(pa.certify(nx.complete_graph(5)))
    assert str(pickle.loads(pickle.dumps(error))) == str(error)


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_networkx_round_trip(kind):
    theirs = kind()
    theirs.add_nodes_from((label, {"pos": (k, 2)}) for k, label in enumerate(["z", (1, 2), 3]))
    theirs.add_weighted_edges_from([("z", 3, 4), ("z", 3, 5), (3, 3, 6)])
    back = pa.Graph(theirs).to_networkx()
    assert type(back) is kind and nx.utils.graphs_equal(back, theirs)


def test_networkx_embedding_is_kept():
    theirs = nx.check_planarity(nx.wheel_graph(6))[1]
    ours = pa.embed(theirs)
    for vertex in theirs:
        order = ours.rotation(vertex)
        assert [theirs[vertex][w]["cw"] for w in order] == order[1:] + order[:1]


@pytest.mark.parametrize("kind", [sparse.csr_array, sparse.coo_matrix, sparse.lil_array])
def test_symmetric_matrix_is_undirected(kind):
    graph = pa.Graph(kind(np.array([[1, 2, 0], [2, 0, 0], [0, 0, 0]])))
    assert (graph.n, graph.directed, graph.edges.tolist()) == (3, False, [[0, 0], [0, 1]])
    assert graph.weights.tolist() == [1, 2]
    arcs = pa.Graph(kind(np.array([[0, 0], [3, 0]])))
    assert arcs.directed and arcs.edges.tolist() == [[1, 0]]


def test_igraph_keeps_names_and_weights():
    import igraph

    graph = pa.Graph(igraph.Graph.TupleList([("a", "b", 2), ("c", "a", 3)], True, weights=True))
    assert labelled_edges(graph) == [("a", "b"), ("c", "a")]
    assert graph.directed and graph.weights.tolist() == [2, 3]


@pytest.mark.parametrize(("names", "ends"), [("abc", ("c", "a")), ([None] * 3, (2, 0))])
def test_rustworkx_with_a_removed_node(names, ends):
    import rustworkx

    theirs = rustworkx.PyDiGraph()
    theirs.add_nodes_from(list(names))
    theirs.add_edge(2, 0, 1.5)
    theirs.remove_node(1)
    graph = pa.Graph(theirs)
    assert (graph.n, graph.directed, labelled_edges(graph)) == (2, True, [ends])
    assert graph.weights.tolist() == [1.5]
