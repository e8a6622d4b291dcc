import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import planaria as pa
from planaria.graph.embedding import unchecked_embedding

import families
import oracles
from stock import multigraphs, parse, stock


def accepts(result):
    try:
        pa.verify(result)
    except pa.VerificationError:
        return False
    return True


@given(multigraphs(most=5), st.integers(0, 2**32))
def test_rotation_passes_exactly_if_its_genus_is_zero(graph, seed):
    rng, clockwise = np.random.default_rng(seed), np.empty(2 * graph.m, np.int32)
    for vertex in range(graph.n):
        darts = rng.permutation(np.flatnonzero(graph.edges.ravel() == vertex))
        clockwise[darts] = np.roll(darts, 1)
    planar = oracles.genus(graph.edges.tolist(), clockwise.tolist()) == 0
    assert accepts(unchecked_embedding(graph, clockwise)) == planar
    if not planar:
        with pytest.raises(pa.InputError, match="genus"):
            pa.Embedding(graph, clockwise)


@pytest.mark.parametrize(
    ("clockwise", "reason"),
    [
        ([2, 1, 4, 3, 0], "next dart for each"),
        ([2, 1, 4, 3, 0, 6], "next dart for each"),
        ([2, 1, 4, 3, 0, -1], "next dart for each"),
        ([2, 3, 4, 1, 0, 5], "another vertex"),
        ([2, 1, 0, 3, 4, 5], "one cycle"),
        ([2, 1, 4, 3, 2, 5], "one cycle"),
    ],
)
def test_damaged_rotation_is_refused(clockwise, reason):
    star = parse("a-b a-c a-d")
    with pytest.raises(pa.VerificationError, match=reason):
        pa.verify(unchecked_embedding(star, np.array(clockwise, np.int32)))
    with pytest.raises(pa.InputError):
        pa.Embedding(star, clockwise)


@pytest.mark.parametrize("graph", stock(planar=False))
def test_subdivision_with_an_edge_more_or_less_is_refused(graph):
    proof = pa.certify(graph)
    for edge in range(graph.m):
        assert not accepts(pa.Kuratowski(graph, np.setxor1d(proof.edge_ids, [edge]), proof.kind))
    assert not accepts(pa.Kuratowski(graph, proof.edge_ids, "K5" if proof.kind != "K5" else "K3,3"))


@pytest.mark.parametrize(
    ("edges", "kind", "reason"),
    [
        (nx.circular_ladder_graph(3), "K3,3", "nothing joins"),
        (np.tile(families.cycle(5), (2, 1)), "K5", "nothing joins"),
        (np.vstack([families.complete(5), families.cycle(3) + 5]), "K5", "stray cycle"),
        (nx.octahedral_graph(), "K5", "6 branch vertices"),
        ([], "K5", "0 branch vertices"),
    ],
)
def test_look_alike_is_refused(edges, kind, reason):
    graph = pa.Graph(edges)
    with pytest.raises(pa.VerificationError, match=reason):
        pa.verify(pa.Kuratowski(graph, range(graph.m), kind))


def test_an_edge_cannot_serve_twice():
    with pytest.raises(pa.VerificationError, match="twice"):
        pa.verify(pa.Kuratowski(families.cycle(5), [*range(5)] * 2, "K5"))


@pytest.mark.parametrize(
    ("sets", "reason"),
    [
        ([[0, 5], [1, 6], [2, 7], [3, 8]], "5 branch sets"),
        ([[0, 5], [1, 6], [2, 7], [3, 8], []], "5 branch sets"),
        ([[0, 5], [1, 6], [2, 7], [3, 8], [4, 9, 0]], "share"),
        ([[0, 6], [1, 5], [2, 7], [3, 8], [4, 9]], "not connected"),
        ([[0], [1, 6], [2, 7], [3, 8], [4, 9]], "nothing joins"),
    ],
)
def test_damaged_minor_is_refused(sets, reason):
    petersen = nx.petersen_graph()
    pa.verify(pa.Minor(petersen, [[k, k + 5] for k in range(5)], "K5"))
    with pytest.raises(pa.VerificationError, match=reason):
        pa.verify(pa.Minor(petersen, sets, "K5"))


def test_a_bare_graph_is_no_proof():
    with pytest.raises(pa.InputError, match="claims nothing"):
        pa.verify(parse("a-b"))
