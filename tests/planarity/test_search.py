import numpy as np
import pytest

import planaria as pa
from planaria.planarity.palm import orient
from planaria.planarity.records import adjacency_records
from planaria.planarity.search import _search_lists, _search_records

import families
from stock import stock


@pytest.mark.parametrize("graph", stock())
@pytest.mark.parametrize("clusters", [False, True])
def test_both_searches_find_the_same_tree(graph, clusters):
    lists = _search_lists(graph.n, graph.edges)
    records = _search_records(adjacency_records(graph.n, graph.edges, clusters), graph.m)
    for ours, theirs in zip(lists[:3], records[:3], strict=True):
        assert ours.tolist() == theirs.tolist()
    assert lists.keys[: lists.start[-1]].tolist() == records.keys[: lists.start[-1]].tolist()


@pytest.mark.parametrize("seed", range(3))
def test_a_long_list_of_arcs_is_sorted(seed):
    # The search runs along the rim, so the hub comes last and returns to every other vertex.
    spokes = [(300, v) for v in np.random.default_rng(seed).permutation(300)]
    edges = np.array(spokes + [(v, v + 1) for v in range(299)], np.int32)
    palm = orient(301, edges)
    assert palm.head[palm.start[300] :].tolist() == list(range(299))
    pa.verify(pa.embed(edges))


@pytest.mark.large
@pytest.mark.parametrize("side", [50, 200, 400])
def test_graphs_of_every_size_in_their_own_order_and_shuffled(side):
    for edges in families.grid(side), families.scrambled(families.grid(side)):
        pa.verify(pa.embed(edges))
    for edges in families.torus(side), families.scrambled(families.torus(side)):
        proof = pa.certify(edges)
        pa.verify(proof)
        assert isinstance(proof, pa.Kuratowski) and not pa.is_planar(edges)


@pytest.mark.parametrize("ask", [pa.is_planar, pa.certify])
@pytest.mark.parametrize(
    ("stray", "cause"), [(-1, "start at 0"), (10**8, "limit"), (2**32, "limit"), (-(2**32), "at 0")]
)
def test_an_array_with_an_index_out_of_range_is_refused(ask, stray, cause):
    with pytest.raises(pa.InputError, match=cause):
        ask(np.array([(0, 1), (1, stray)]))


def test_a_proof_does_not_share_the_callers_array():
    edges = np.array([(0, 1), (1, 3)])
    proof = pa.certify(edges)
    edges[0] = 2
    assert proof.n == 4 and proof.edges.tolist() == [[0, 1], [1, 3]]
    assert pa.certify(edges[:0]).n == 0
