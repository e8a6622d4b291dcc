"""Deleting, contracting and subdividing edges, and tree-cotree pairs."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import planaria as pa
from planaria import structure
from planaria.graph.embedding import regions_of

from plane_maps import plane_maps
from stock import parse, stock

seeds = st.integers(0, 2**32)


def some_edges(graph, seed):
    rng = np.random.default_rng(seed)
    return np.flatnonzero(rng.random(graph.m) < rng.random())


def same_partition(one, other):
    return len(set(one)) == len(set(other)) == len(set(zip(one, other, strict=True)))


def regions(embedding):
    """The region of each dart, of each isolated vertex, and the outer one."""
    of_vertex = regions_of(embedding).of_vertex
    outer = embedding.face_regions[embedding.outer_face]
    return [*embedding.face_regions[embedding.left_face], *of_vertex[of_vertex >= 0], outer]


@given(plane_maps(), seeds)
def test_deleting_is_erasing_from_a_drawing(embedding, seed):
    gone, drawing = some_edges(embedding, seed), pa.layout.schnyder(embedding)
    kept = np.delete(np.arange(embedding.m), gone).tolist()
    bends = {new: drawing.bends[old] for new, old in enumerate(kept) if old in drawing.bends}
    rest = structure.delete_edges(embedding, gone)
    assert np.array_equal(rest.edges, embedding.edges[kept])
    pa.verify(pa.Drawing(rest, drawing.xy, bends))


@given(plane_maps(), seeds)
def test_contracting_a_forest_is_deleting_from_the_dual(embedding, seed):
    forest = np.intersect1d(some_edges(embedding, seed), structure.spanning_forest(embedding))
    smaller = structure.contract_edges(embedding, forest)
    pa.verify(pa.layout.schnyder(smaller))
    assert (smaller.n, smaller.face_count) == (embedding.n - len(forest), embedding.face_count)
    expected = structure.delete_edges(embedding.dual(), forest).edges.ravel()
    outer = regions(embedding)[-1], regions(smaller)[-1]
    assert same_partition([*expected, outer[0]], [*smaller.dual().edges.ravel(), outer[1]])


@given(plane_maps(), seeds)
def test_contracting_merges_the_components_of_the_chosen_edges(embedding, seed):
    chosen = some_edges(embedding, seed)
    merging = nx.empty_graph(embedding.n)
    merging.add_edges_from(embedding.edges[chosen].tolist())
    heir = {v: min(part) for part in nx.connected_components(merging) for v in part}
    expected = [heir[v] for v in np.delete(embedding.edges, chosen, axis=0).ravel()]
    for graph in pa.Graph(embedding), embedding:
        smaller = structure.contract_edges(graph, chosen)
        assert type(smaller) is type(graph)
        assert [smaller.labels[v] for v in smaller.edges.ravel()] == expected
    pa.verify(smaller)


@given(plane_maps(), seeds)
def test_contracting_undoes_subdividing(embedding, seed):
    longer = structure.subdivide_edges(embedding, some_edges(embedding, seed))
    pa.verify(longer)
    back = structure.contract_edges(longer, range(embedding.m, longer.m))
    assert np.array_equal(back.edges, embedding.edges)
    assert np.array_equal(back.clockwise, embedding.clockwise)
    assert same_partition(regions(back), regions(embedding))
    assert back.outer_face == embedding.outer_face


def test_weights_labels_and_coordinates_survive():
    xy = [(0, 0), (2, 0), (2, 1)]
    graph = pa.Graph([("a", 3), (3, "c")], weights=[4, 6], directed=True, xy=xy)
    for edit, labels, weights, points in (
        (structure.delete_edges, ("a", 3, "c"), [6], xy),
        (structure.contract_edges, ("a", "c"), [6], xy[::2]),
        (structure.subdivide_edges, ("a", 3, "c", 4), [4, 6, 4], [*xy, (1, 0)]),
    ):
        new = edit(graph, {0})
        assert (new.labels, new.weights.tolist(), new.directed) == (labels, weights, True)
        assert np.array_equal(new.xy, points)


@pytest.mark.parametrize("name", ["delete_edges", "contract_edges", "subdivide_edges"])
def test_edge_numbers_are_checked(name):
    edit = getattr(structure, name)
    assert edit(pa.embed([]), []).n == 0
    for wrong in [2], [-1], [("a", "b")], [True, False], 1:
        with pytest.raises(pa.InputError, match="edge numbers"):
            edit(parse("a-b b-c"), wrong)


@pytest.mark.parametrize("graph", stock(planar=True))
def test_the_cotree_spans_the_dual(graph):
    pair = structure.tree_cotree(graph)
    pa.verify(pair)
    cotree = nx.empty_graph(pair.graph.face_count, nx.MultiGraph)
    cotree.add_edges_from(pair.graph.dual().edges[pair.cotree].tolist())
    assert nx.is_tree(cotree)


@pytest.mark.parametrize(
    ("tree", "cotree", "message"),
    [
        ([0, 1], [], "listed 0 times"),
        ([0, 1], [1, 2], "listed 2 times"),
        ([0, 1, 2], [], "cycle in the tree"),
        ([0], [1, 2], "cycle in the cotree"),
    ],
)
def test_a_damaged_pair_is_refused(tree, cotree, message):
    with pytest.raises(pa.VerificationError, match=message):
        pa.verify(structure.TreeCotree(pa.embed(parse("a-b b-c c-a")), tree, cotree))
