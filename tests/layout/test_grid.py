from functools import partial

import networkx as nx
import numpy as np
import pytest
import shapely
from hypothesis import given

from planaria import InputError, NotPlanarError, embed, layout, verify
from planaria.graph.embedding import regions_of
from planaria.structure import schnyder_wood

import families
from plane_maps import plane_maps, region_of_darts
from stock import stock

by_faces = partial(layout.schnyder, count="faces")
GRIDS = {
    layout.shift: lambda n: (2 * n - 4, n - 2),
    layout.schnyder: lambda n: (n - 2, n - 2),
    by_faces: lambda n: (2 * n - 5, 2 * n - 5),
}
each_style = pytest.mark.parametrize("style", GRIDS, ids=["shift", "schnyder", "faces"])


def routes(drawing):
    bends, xy = drawing.bends, drawing.xy
    return [
        np.array([xy[u], *bends.get(e, ()), xy[v]]) for e, (u, v) in enumerate(drawing.graph.edges)
    ]


@each_style
@pytest.mark.parametrize("graph", stock(planar=True))
def test_any_planar_graph_is_drawn_on_integers(graph, style):
    drawing = style(graph)
    verify(drawing)
    assert drawing.xy.dtype.kind == "i" and np.array_equal(drawing.graph.edges, graph.edges)
    assert len(drawing.bends) == graph.m - len(families.without_repeats(graph.edges))


@each_style
@pytest.mark.parametrize("graph", stock(planar=True, simple=True, min_vertices=3))
def test_a_simple_graph_spans_its_grid(graph, style):
    xy = style(graph).xy
    assert xy.min(axis=0).tolist() == [0, 0]
    assert tuple(xy.max(axis=0)) == GRIDS[style](graph.n)


@each_style
def test_each_face_in_turn_is_outside_and_unmirrored(style):
    embedding = embed(nx.truncated_cube_graph())
    for face, walk in enumerate(embedding.faces()):
        at = style(embedding.with_outer_face(face)).positions
        outline = shapely.Polygon([at[v] for v in walk])
        assert outline.covers(shapely.MultiPoint(list(at.values())))
        assert not outline.exterior.is_ccw


@each_style
@given(plane_maps())
def test_the_picture_shows_the_given_regions(style, embedding):
    drawing = style(embedding)
    verify(drawing)
    lines, regions = routes(drawing), regions_of(embedding)
    cells = shapely.polygonize([shapely.LineString(line) for line in lines]).geoms

    def cell_at(point):
        return next((i for i, c in enumerate(cells) if c.contains(shapely.Point(point))), None)

    pairs = {(regions.of_face[embedding.outer_face], None)}
    for dart, region in enumerate(region_of_darts(embedding)):
        a, b = lines[dart // 2][:: -1 if dart % 2 else 1][:2]
        pairs.add((region, cell_at((a + b) / 2 + 1e-7 * (b - a)[::-1] * (-1, 1))))
    for vertex in np.flatnonzero(regions.of_vertex >= 0):
        pairs.add((regions.of_vertex[vertex], cell_at(drawing.xy[vertex])))
    assert len(pairs) == len(dict(pairs)) == len(cells) + 1 == embedding.face_count


def test_schnyder_coordinates_count_what_lies_in_the_regions():
    wood = schnyder_wood(families.maximal(25))
    graph, by_vertex, by_face = wood.graph, layout.schnyder(wood.graph).xy, by_faces(wood.graph).xy
    points, centres = shapely.points(by_face), shapely.points(by_face[graph.faces()].mean(axis=1))
    centres = np.delete(centres, graph.outer_face)
    for vertex in np.flatnonzero(wood.parents[:, 0] >= 0):
        paths = [[vertex], [vertex], [vertex]]
        for tree, path in enumerate(paths):
            while path[-1] != wood.roots[tree]:
                path.append(wood.parents[path[-1], tree])
        for axis, (before, after) in enumerate([(paths[0], paths[2]), (paths[1], paths[0])]):
            region = shapely.Polygon(by_face[before + after[:0:-1]])
            assert by_face[vertex, axis] == region.contains(centres).sum()
            assert by_vertex[vertex, axis] == region.covers(points).sum() - len(before)


def test_schnyder_names_what_it_can_count():
    with pytest.raises(InputError, match='"vertices" or "faces", not \'edges\''):
        layout.schnyder([(0, 1)], count="edges")


@each_style
def test_a_graph_that_is_not_planar_is_refused_with_proof(style):
    with pytest.raises(NotPlanarError) as refusal:
        style(nx.petersen_graph())
    verify(refusal.value.kuratowski)


@pytest.mark.large
@each_style
@pytest.mark.parametrize("family", ["path", "two_hubs", "nested_triangles", "thinned_mesh"])
def test_large_graphs_are_drawn(family, style):
    drawing = style(families.scrambled(getattr(families, family)(50_000)))
    verify(drawing)
    assert tuple(drawing.xy.max(axis=0)) == GRIDS[style](drawing.graph.n)
