"""Faces from coordinates and from meshes, and duals."""

import pickle
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from scipy.spatial import Delaunay

import planaria as pa
from planaria import Embedding
from planaria.graph.embedding import regions_of

from plane_maps import plane_maps, region_of_darts
from stock import stock


def cyclic(faces):
    return sorted(min(face[i:] + face[:i] for i in range(len(face))) for face in map(list, faces))


def squares(cells):
    return [[(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)] for x, y in cells]


@pytest.mark.parametrize("graph", stock(planar=True))
def test_bridges_are_dual_to_loops(graph):
    embedding = pa.embed(graph)
    dual = embedding.dual()
    pa.verify(dual)
    assert (dual.n, dual.m) == (embedding.face_count, graph.m)
    assert embedding.face_degrees.tolist() == [len(face) for face in embedding.faces()]
    bridges = set(map(frozenset, nx.bridges(nx.MultiGraph(graph.edges.tolist()))))
    assert [f == g for f, g in dual.edges] == [frozenset(e) in bridges for e in graph.edges]


@given(plane_maps())
def test_the_dual_is_connected_and_has_a_vertex_in_each_region(embedding):
    dual = embedding.dual()
    pa.verify(dual)
    assert not pa.structure.components(dual).any()
    assert np.array_equal(dual.edges.ravel(), region_of_darts(embedding))


@pytest.mark.parametrize("graph", stock(planar=True, connected=True))
def test_the_dual_of_the_dual_is_the_graph_reversed(graph):
    embedding = pa.embed(graph)
    twins = np.arange(2 * graph.m) ^ 1
    assert np.array_equal(embedding.dual().dual().clockwise, embedding.clockwise[twins] ^ 1)


def test_face_arrays_are_read_only_and_weights_cross_over():
    embedding = pa.embed(pa.Graph([(0, 1), (1, 0)], weights=[5, 7]))
    assert embedding.dual().weights.tolist() == [5, 7]
    for each in embedding, pickle.loads(pickle.dumps(embedding)):
        for array in each.face_degrees, each.left_face, each.face_regions:
            assert not array.flags.writeable


@given(plane_maps())
def test_a_drawing_gives_back_its_embedding(embedding):
    seen = Embedding.from_coordinates(pa.layout.schnyder(embedding))
    assert np.array_equal(seen.clockwise, embedding.clockwise)
    renamed = dict(zip(seen.face_regions, embedding.face_regions, strict=True)) | {-1: -1}
    assert len(set(renamed.values())) == embedding.face_count + 1
    for ours, theirs in zip(regions_of(seen), regions_of(embedding), strict=True):
        assert [renamed[region] for region in ours] == theirs.tolist()
    outer = renamed[seen.face_regions[seen.outer_face]]
    assert outer == embedding.face_regions[embedding.outer_face]


def test_leaves_stay_on_their_side():
    xy = {1: (0, 0), 2: (4, 0), 3: (4, 4), 4: (0, 4), 5: (1, 1), 6: (-1, -1)}
    graph = pa.Graph([(1, 2), (2, 3), (3, 4), (4, 1), (1, 5), (1, 6)], xy=xy)
    embedding = Embedding.from_coordinates(graph)
    assert set(embedding.faces()[embedding.outer_face]) == {1, 2, 3, 4, 6}


@pytest.mark.parametrize("n", [0, 2])
def test_points_without_edges_lie_in_one_region(n):
    embedding = Embedding.from_coordinates(pa.Graph([], n), np.eye(2)[:n])
    assert (embedding.faces(), embedding.dual().n) == ([[]], 1)


@pytest.mark.parametrize(
    ("xy", "message"),
    [
        (None, "no coordinates"),
        ([(0, 0), (1, 1), (0, 1), (1, 0)], r"\('a', 'b'\) and \('c', 'd'\) cross"),
        ([(0, 0), (1, 1), (0, 0), (1, 0)], "'a' and 'c' lie on one point"),
        ([(0, 0), (2, 0), (1, 0), (3, 0)], "runs through vertex 'c'"),
    ],
)
def test_coordinates_that_are_not_plane_are_refused(xy, message):
    with pytest.raises(pa.InputError, match=message):
        Embedding.from_coordinates([("a", "b"), ("c", "d")], xy)


@pytest.mark.parametrize("inside", [[(1, 1), (2, 1), (1, 2)], [(1, 1)]])
def test_the_checker_sees_a_component_in_the_wrong_region(inside):
    n, edges = 3 + len(inside), [(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3)]
    graph = pa.Graph([edge for edge in edges if max(edge) < n], n)
    triangle = [(0, 0), (9, 0), (0, 9)]
    nested, apart = (np.vstack([triangle, np.add(inside, shift)]) for shift in (0, 20))
    for right, wrong in (nested, apart), (apart, nested):
        embedding = Embedding.from_coordinates(graph, right)
        pa.verify(pa.Drawing(embedding, right))
        with pytest.raises(pa.VerificationError, match="vertex 3 is not drawn in the region"):
            pa.verify(pa.Drawing(embedding, wrong))


@pytest.mark.parametrize("graph", stock(planar=True, simple=True, connected=True, min_vertices=2))
def test_faces_give_back_their_embedding(graph):
    faces = pa.embed(graph.edges).faces()
    assert cyclic(Embedding.from_faces(faces).faces()) == cyclic(faces)


@pytest.mark.parametrize("n", [60, pytest.param(50_000, marks=pytest.mark.large)])
def test_a_mesh_is_wound_as_most_of_its_faces(n):
    xy = np.random.default_rng(0).random((n, 2))
    triangles = Delaunay(xy).simplices
    triangles[::3] = triangles[::3, ::-1]
    pa.verify(pa.Drawing(Embedding.from_faces(triangles), xy))


@pytest.mark.parametrize("seed", range(40))
def test_faces_may_touch_at_corners(seed):
    rng = np.random.default_rng(seed)
    faces = squares(np.argwhere(rng.random((7, 7)) < rng.uniform(0.4, 0.8)).tolist())
    faces = [face[:: rng.choice([1, -1])] for face in faces]
    embedding = Embedding.from_faces(faces)
    pa.verify(embedding)
    pa.verify(embedding.dual())
    found = cyclic(embedding.faces())
    assert all(any(way in found for way in cyclic([face, face[::-1]])) for face in faces)


def test_a_hole_lies_outside_even_if_it_is_short():
    pyramid = Embedding.from_faces([[1, 2, 3, 4], [2, 1, 0], [3, 2, 0], [4, 3, 0]])
    assert set(pyramid.faces()[pyramid.outer_face]) == {0, 1, 4}


@pytest.mark.parametrize("faces", [[], [[]], np.empty((0, 3), int)])
def test_no_faces_give_the_empty_graph(faces):
    assert Embedding.from_faces(faces).n == 0


TORUS = [[(x % 3, y % 3) for x, y in face] for face in squares(np.ndindex(3, 3))]
TETRAHEDRA = [*combinations("abcd", 3), *combinations("axyz", 3)]
K33 = [[(u, v) for v in "xyz"] for u in "abc"] + [[(u, v) for u in "abc"] for v in "xyz"]


@pytest.mark.parametrize(
    ("faces", "message"),
    [
        (TORUS, "genus 1"),
        (TORUS[1:], "genus 1"),
        ([[i, (i + 1) % 5, (i + 2) % 5] for i in range(5)], "not orientable.*edge"),
        ([[1, 2, 3], [2, 1, 4], [1, 2, 5]], r"edge \(1, 2\) lies on 3 faces"),
        (TETRAHEDRA, "pinched at vertex 'a'"),
        (K33, "fits on no sphere"),
        ([[1, 2, 3, 1]], "vertex 1 twice"),
        ([1, 2, 3], "face 0 is 1"),
        (np.array([[0, 1, -1]]), "indices start at 0"),
        ("mesh.obj", "expected a list of faces"),
    ],
)
def test_what_is_no_part_of_a_sphere_is_refused(faces, message):
    with pytest.raises(pa.InputError, match=message):
        Embedding.from_faces(faces)


@pytest.mark.parametrize("padding", [-1, 9])
@pytest.mark.parametrize("rows", [lambda array: array, list])
def test_masked_entries_pad_shorter_faces(padding, rows):
    padded = np.ma.masked_equal([[0, 1, 2, padding], [0, 2, 3, 4]], padding)
    mesh = Embedding.from_faces(rows(padded))
    assert mesh.n == 5
    assert mesh.faces() == Embedding.from_faces([[0, 1, 2], [0, 2, 3, 4]]).faces()


def test_a_matrix_of_faces_is_an_array():
    faces = np.array([[0, 1, 2], [0, 2, 3]])
    assert (
        Embedding.from_faces(faces.view(np.matrix)).faces() == Embedding.from_faces(faces).faces()
    )


@pytest.mark.parametrize("count", [1, 2, 3])
def test_closed_rings_from_one_corner_are_told_so(count):
    with pytest.raises(pa.InputError, match="vertex 0 twice in a row"):
        Embedding.from_faces([[0, i + 1, i + 2, 0] for i in range(count)])


def test_masked_numbers_are_not_used():
    with pytest.raises(pa.InputError, match="masked"):
        Embedding.from_coordinates([(0, 1)], np.ma.masked_equal([[0, 0], [1, 9]], 9))
    with pytest.raises(pa.InputError, match="masked"):
        pa.structure.delete_edges([(0, 1), (1, 2)], np.ma.masked_equal([0, 1], 1))


def test_arrays_in_the_wrong_place_are_bad_input():
    with pytest.raises(pa.InputError, match="list of faces"):
        Embedding.from_faces(np.array(1.5))
    with pytest.raises(pa.InputError, match="list of vertices"):
        pa.structure.cycle_bridges([(0, 0)], np.array(0))
    for proof in pa.structure.OuterplanarObstruction, pa.Kuratowski:
        with pytest.raises(pa.InputError, match="the kind is"):
            proof([(0, 1)], [0], np.array([0, 1]))
