import networkx as nx
import numpy as np
import pytest
import shapely
from hypothesis import given

from planaria import Graph, InputError, NotPlanarError, embed, verify
from planaria.layout import tutte
from planaria.matrices.solvers import springs

import families
from stock import parse, planar_multigraphs, stock

SQUARE = [(0, 0), (4, 0), (4, 4), (0, 4)]
WHEEL = "a-b b-c c-d d-a a-x b-x c-x d-x"


def imbalance(drawing, weights=1.0):
    """How far the worst inner vertex is from the weighted mean of its neighbours."""
    graph, xy = drawing.graph, drawing.xy
    (u, v), force, total = graph.edges.T, np.zeros_like(xy), np.zeros(graph.n)
    for tail, head in (u, v), (v, u):
        np.add.at(force, tail, (xy[head] - xy[tail]) * np.reshape(weights, (-1, 1)))
        np.add.at(total, tail, weights)
    force[[graph.index(corner) for corner in graph.faces()[graph.outer_face]]] = 0
    return abs(force / total[:, None]).max()


@pytest.mark.parametrize("graph", stock(planar=True))
def test_every_planar_graph_is_drawn(graph):
    verify(tutte(graph))


@given(planar_multigraphs())
def test_an_embedding_is_kept_with_any_face_outside(graph):
    embedding = embed(graph).mirror()
    for face in range(len(embedding.faces()))[::3]:
        drawing = tutte(embedding.with_outer_face(face))
        verify(drawing)
        assert drawing.graph.outer_face == face
        assert np.array_equal(drawing.graph.clockwise, embedding.clockwise)


@pytest.mark.parametrize("graph", stock(planar=True, simple=True, triconnected=True))
def test_polyhedra_are_barycentric_with_convex_faces(graph):
    faces = embed(graph).faces()
    for outer in range(len(faces))[:: 1 + len(faces) // 12]:
        drawing = tutte(graph, outer_face=outer)
        assert imbalance(drawing) < 1e-12
        at = drawing.positions
        for face, walk in enumerate(faces):
            outline = shapely.Polygon([at[v] for v in walk])
            assert outline.exterior.is_ccw == (face != outer)
            assert outline.area == pytest.approx(outline.convex_hull.area)


def test_nothing_is_added_just_when_an_apex_would_make_the_graph_3_connected():
    seen = set()
    for seed in range(60):
        embedding = embed(families.thinned_mesh(12, 0.9, seed))
        outer, plain = embedding.faces()[embedding.outer_face], nx.Graph(embedding.edges.tolist())
        plain.add_edges_from((-1, v) for v in outer)
        if len(set(outer)) == len(outer) < embedding.n == len(plain) - 1:
            firm = nx.node_connectivity(plain) >= 3
            assert (imbalance(tutte(embedding)) < 1e-12) == firm
            seen.add(firm)
    assert seen == {True, False}


@pytest.mark.parametrize("corners", ["abcd", "cbad"])
@pytest.mark.parametrize("polygon", [SQUARE, SQUARE[::-1]])
def test_the_polygon_holds_the_named_vertices(corners, polygon):
    drawing = tutte(parse(WHEEL), outer_face=corners, polygon=polygon)
    verify(drawing)
    assert [drawing.positions[v] for v in corners] == polygon
    assert drawing.positions["x"] == pytest.approx((2, 2))


def test_a_polygon_never_mirrors_a_given_embedding():
    embedding = embed(parse(WHEEL))
    verify(tutte(embedding, polygon=SQUARE[::-1]))
    with pytest.raises(InputError, match="mirror"):
        tutte(embedding, polygon=SQUARE)


def test_a_grid_on_a_square_is_regular():
    grid = embed(nx.grid_2d_graph(5, 5))
    rim = grid.faces()[grid.outer_face]
    drawing = tutte(nx.grid_2d_graph(5, 5), outer_face=rim, polygon=rim)
    assert np.allclose(drawing.xy, grid.labels)


@pytest.mark.parametrize("more", ["b-a", "a-b c-d", "p-q", "x-x x-y"])
def test_a_polygon_with_repeats_and_other_components(more):
    graph = parse(f"{WHEEL} {more}", "z")
    for face, walk in enumerate(embed(graph).faces()):
        if sorted(walk) == list("abcd"):
            drawing = tutte(graph, outer_face=face, polygon=SQUARE)
    verify(drawing)
    assert {drawing.positions[v] for v in "abcd"} == set(SQUARE)


def test_weights_pull():
    edges = families.fullerene()
    weights = np.random.default_rng(0).uniform(0.1, 10, len(edges))
    drawing = tutte(edges, weights=weights)
    assert imbalance(drawing, weights) < 1e-12 < 0.01 < imbalance(drawing)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"weights": [1, 2]}, "one weight for each edge: 8, not 2"),
        ({"weights": [0] + [1] * 7}, r"\('a', 'b'\) has 0"),
        ({"weights": [np.nan] * 8}, "positive and finite"),
        ({"outer_face": 9}, "from 0 to 4"),
        ({"outer_face": "acb"}, "no face runs round"),
        ({"outer_face": []}, "no face runs round"),
        ({"outer_face": "abq"}, "no vertex 'q'"),
        ({"polygon": SQUARE[:3]}, "has 3 points"),
        ({"polygon": SQUARE[:2]}, "three points"),
        ({"polygon": [(0, 0), (4, 0), (1, 1), (0, 4)]}, r"not convex at \(1.0, 1.0\)"),
        ({"polygon": [(0, 0), (4, 4), (4, 0), (0, 4)]}, "meets itself"),
    ],
)
def test_bad_options_are_named(options, message):
    with pytest.raises(InputError, match=message):
        tutte(parse(WHEEL), **options)


def test_a_polygon_needs_a_cycle():
    with pytest.raises(InputError, match="twice"):
        tutte(parse("a-b b-c"), polygon=SQUARE)
    with pytest.raises(InputError, match="has 0"):
        tutte(Graph([], 4), polygon=SQUARE)


@pytest.mark.parametrize("tail", [[], [[0, 300]]])
def test_collapse_is_reported(tail):
    with pytest.raises(InputError, match=r"floating point collapses.*schnyder"):
        tutte(np.array(families.nested_triangles(300).tolist() + tail))


def test_weights_beyond_floating_point_are_reported():
    edges = families.fullerene()
    weights = 10.0 ** np.random.default_rng(0).integers(-300, 300, len(edges))
    with pytest.raises(InputError, match="floating point"):
        tutte(edges, weights=weights)


def test_a_chord_along_the_polygon_is_reported():
    with pytest.raises(InputError, match="flat stretch"):
        tutte(
            parse("a-b b-c c-d d-a a-c"),
            outer_face="abcd",
            polygon=[(0, 0), (1, 0), (2, 0), (1, 1)],
        )


def test_not_planar():
    with pytest.raises(NotPlanarError):
        tutte(families.complete(5))


@pytest.mark.large
@pytest.mark.parametrize("family", [families.mesh, families.wheel, families.star])
def test_large_graphs(family):
    verify(tutte(family(50_000)))


@pytest.mark.large
def test_multigrid_converges_to_what_factoring_gives(monkeypatch):
    mesh = embed(families.mesh(50_000))
    weights = np.random.default_rng(0).lognormal(size=mesh.m)
    with monkeypatch.context() as patch:
        patch.setattr(springs.Factorizer, "factor", None)
        iterated = tutte(mesh, weights=weights)
    monkeypatch.setattr(springs, "_MOST_ITERATIONS", 1)
    assert abs(iterated.xy - tutte(mesh, weights=weights).xy).max() < 1e-10


@pytest.mark.parametrize("repeated", [[(0, 1)], [(2, 3), (3, 2)]])
def test_thick_bundles_do_not_collapse(repeated):
    k4 = [(u, v) for u in range(4) for v in range(u)]
    for edges in repeated * 60, k4 + repeated * 60:
        verify(tutte(edges))
