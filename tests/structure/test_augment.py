import networkx as nx
import numpy as np
import pytest
from hypothesis import given

from planaria import Embedding, Graph, NotPlanarError, embed, verify
from planaria.graph.embedding import regions_of, walks_of
from planaria.structure import make_biconnected, make_connected, triangulate

import families
from plane_maps import plane_maps, region_of_darts
from stock import parse, simple_networkx, stock

STEPS = [make_connected, make_biconnected, triangulate]


def assert_extends(old, new):
    verify(new)
    assert list(new.labels) == list(old.labels)
    assert np.array_equal(new.edges[: old.m], old.edges)
    assert simple_networkx(new).size() == simple_networkx(old).size() + new.m - old.m
    for dart in range(2 * old.m):
        following = new.clockwise[dart]
        while following >= 2 * old.m:
            following = new.clockwise[following]
        assert following == old.clockwise[dart]


def assert_keeps_regions(old, new):
    """Erasing the new edges merges the new faces into the old regions, the outer into the outer."""
    face = walks_of(new).face_of_dart
    merged = nx.empty_graph(len(new.faces()))
    merged.add_edges_from(face[2 * old.m :].reshape(-1, 2).tolist())
    part = {f: i for i, faces in enumerate(nx.connected_components(merged)) for f in faces}
    regions = regions_of(old)
    pairs = {(region, part[face[dart]]) for dart, region in enumerate(region_of_darts(old))}
    pairs.add((regions.of_face[old.outer_face], part[new.outer_face]))
    for dart, vertex in enumerate(new.edges.ravel()):
        if regions.of_vertex[vertex] >= 0:
            pairs.add((regions.of_vertex[vertex], part[face[dart]]))
    assert len(pairs) == len(dict(pairs)) == len(set(part.values())) == old.face_count


@pytest.mark.parametrize("step", STEPS)
@pytest.mark.parametrize("graph", stock(planar=True))
def test_only_new_simple_edges_are_added(graph, step):
    assert_extends(embed(graph), step(graph))


@pytest.mark.parametrize("step", STEPS)
@given(plane_maps())
def test_nesting_and_outer_face_are_kept(step, embedding):
    larger = step(embedding)
    assert_extends(embedding, larger)
    assert_keeps_regions(embedding, larger)


@pytest.mark.parametrize("graph", stock(planar=True, min_vertices=1))
def test_connecting_takes_the_fewest_edges(graph):
    joined = make_connected(graph)
    assert nx.is_connected(simple_networkx(joined))
    assert joined.m == graph.m + nx.number_connected_components(simple_networkx(graph)) - 1


@pytest.mark.parametrize("graph", stock(planar=True, loopless=True, min_vertices=2))
def test_no_cut_vertex_is_left(graph):
    larger = make_biconnected(graph)
    assert nx.is_biconnected(simple_networkx(larger))
    assert (larger.m == graph.m) == nx.is_biconnected(simple_networkx(graph))


def test_every_small_simple_graph_becomes_maximal():
    for graph in nx.graph_atlas_g()[:500]:
        if nx.is_planar(graph):
            full, n = triangulate(graph), len(graph)
            verify(full)
            assert full.m == simple_networkx(full).size() == (3 * n - 6 if n > 2 else n // 2)


@given(plane_maps())
def test_no_further_edge_fits_a_multigraph(embedding):
    for face in triangulate(embedding).faces():
        assert sum(u != v for u, v in zip(face, face[1:] + face[:1], strict=True)) <= 3


def test_a_loop_with_vertices_on_both_sides_keeps_them_apart():
    embedding = Embedding(parse("a-a a-b a-c"), [2, 4, 1, 3, 0, 5])
    assert triangulate(embedding).m == 3


@pytest.mark.parametrize("edges", [families.cycle(200), families.path(200), np.empty((0, 2), int)])
def test_long_faces_get_zigzags_and_no_fans(edges):
    assert np.bincount(triangulate(Graph(edges, 200)).edges.ravel()).max() <= 10


def test_weights_and_coordinates_do_not_outlive_their_graph():
    full = triangulate(Graph([(0, 1), (1, 2)], weights=[5, 7], xy=[(0, 0), (1, 0), (2, 0)]))
    assert (full.m, full.weights, full.xy) == (3, None, None)


@pytest.mark.parametrize("step", STEPS)
def test_a_graph_that_is_not_planar_is_refused_with_proof(step):
    with pytest.raises(NotPlanarError) as refusal:
        step(families.complete(5))
    verify(refusal.value.kuratowski)


@pytest.mark.large
@pytest.mark.parametrize("family", ["path", "star", "tree", "two_hubs", "thinned_mesh"])
def test_large_graphs_become_maximal(family):
    full = triangulate(families.scrambled(getattr(families, family)(50_000)))
    verify(full)
    assert full.m == len(families.without_repeats(full.edges)) == 3 * full.n - 6
