"""Floor plans: rectangular duals with an added frame and fillers."""

from itertools import combinations
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import planaria as pa
from planaria.contact.tilings import floor_plan
from planaria.results.tilings import SeparatingTriangleError

import families
from framed_triangulations import random_framed
from plane_maps import random_plane_map
from stock import parse, simple_networkx, stock


def plan(graph):
    dual = pa.contact.rectangles(graph, add_frame=True)
    pa.verify(dual)
    assert not len(dual.frame)
    return dual


@pytest.fixture
def one_try(monkeypatch):
    """No better plan may hide a bad one."""
    monkeypatch.setattr(floor_plan, "_MOST_PLANS", 1)


def assert_plan_or_triangle(graph):
    try:
        plan(graph)
    except SeparatingTriangleError as error:
        plain, corners = simple_networkx(graph), [graph.index(v) for v in error.vertices]
    else:
        return True
    assert all(plain.has_edge(*pair) for pair in combinations(corners, 2))
    return False


def has_hollow_embedding(graph):
    """Try every embedding of a connected graph. Some face must be left to lie outside."""
    triangles = {frozenset(c) for c in nx.enumerate_all_cliques(graph) if len(c) == 3}
    return any(
        triangles <= {frozenset(face) for face in embedding.faces() if len(face) == 3}
        and embedding.face_count > len(triangles)
        for embedding in pa.structure.embeddings(graph)
    )


@pytest.mark.usefixtures("one_try")
@pytest.mark.parametrize("graph", stock(planar=True))
def test_stock_has_a_plan_unless_it_has_a_triangle(graph):
    assert assert_plan_or_triangle(graph) or any(nx.triangles(simple_networkx(graph)).values())


@pytest.mark.usefixtures("one_try")
def test_refusals_agree_with_brute_force():
    for graph in nx.graph_atlas_g()[2:209]:
        if nx.is_connected(graph) and nx.is_planar(graph):
            assert assert_plan_or_triangle(pa.Graph(graph)) == has_hollow_embedding(graph)


@pytest.mark.usefixtures("one_try")
@pytest.mark.parametrize("seed", range(30))
@pytest.mark.filterwarnings("ignore:the embedding has a vertex")
def test_an_embedding_has_a_plan_if_its_graph_has(seed):
    embedding = random_plane_map(seed)
    plain = pa.Graph(embedding.edges, embedding.n)
    assert assert_plan_or_triangle(embedding) == assert_plan_or_triangle(plain)


@pytest.mark.usefixtures("one_try")
@pytest.mark.parametrize("seed", range(30))
def test_any_part_of_a_framed_triangulation_has_a_plan(seed):
    edges, rng = random_framed(5, seed=seed), np.random.default_rng(seed)
    plan(pa.Graph(edges[rng.random(len(edges)) < 0.2 + seed / 40], 29))


@pytest.mark.usefixtures("one_try")
@pytest.mark.parametrize("seed", range(30))
def test_rooms_that_fill_a_rectangle_need_no_filler(seed):
    rows, columns = 1 + seed % 5, 2 + seed // 6
    edges = random_framed(rows, columns, seed)
    assert not len(plan(edges[edges.max(axis=1) < rows * columns]).fillers)


@pytest.mark.parametrize("shape", [(1, 5), (2, 6), (3, 3), (4, 7)])
def test_a_grid_is_drawn_as_a_grid(shape):
    dual = plan(families.scrambled(families.grid(*shape)))
    assert not len(dual.fillers)
    assert len(np.unique(dual.boxes[:, 2:] - dual.boxes[:, :2])) == 1


def test_a_ring_of_rooms_has_one_court():
    assert len(plan(families.cycle(9)).fillers) == 1


def test_another_embedding_comes_with_a_warning():
    xy = {"a": (0, 0), "b": (4, 0), "c": (0, 4), "x": (1, 1)}
    inside = pa.Embedding.from_coordinates(map(tuple, ["ab", "bc", "ca", "ax"]), xy)
    with pytest.warns(UserWarning, match="inside a triangle"):
        pa.verify(pa.contact.rectangles(inside, add_frame=True))


def test_an_embedding_is_kept():
    for order in "abcd", "acbd", "abdc":
        star = pa.Embedding.from_rotations({"x": order} | dict.fromkeys(order, "x"))
        boxes = plan(star).boxes
        centers = dict(zip(star.labels, boxes[:, :2] + boxes[:, 2:], strict=True))
        clockwise = sorted(order, key=lambda leaf: np.arctan2(*(centers[leaf] - centers["x"])))
        assert "".join(clockwise) in 2 * order


def test_three_triangles_on_one_edge_are_blamed_on_that_edge():
    with pytest.raises(SeparatingTriangleError, match=r"such as \('a', 'b'\)"):
        plan(parse("a-x b-x a-y b-y a-b a-z b-z"))


@pytest.mark.parametrize("seed", range(10))
def test_the_blame_falls_on_a_triangle_of_the_obstacle(seed):
    # A K4 on 0 to 3, and beside it a strip of harmless triangles with leaves.
    strip = [(0, 4), (1, 4), (1, 5), (4, 5), (4, 6), (5, 6), (4, 7), (5, 8), (6, 9), (1, 10)]
    edges = np.random.default_rng(seed).permutation(np.concatenate([families.complete(4), strip]))
    with pytest.raises(SeparatingTriangleError) as caught:
        plan(edges)
    assert {0, 1} <= set(caught.value.vertices) or max(caught.value.vertices) < 4


def test_a_graph_that_is_not_planar_gets_its_proof():
    with pytest.raises(pa.NotPlanarError) as caught:
        plan(families.complete(5))
    pa.verify(caught.value.kuratowski)


def test_the_example_flat():
    assert len(plan(pa.read(Path(__file__).parents[2] / "examples/flat.csv")).fillers) <= 1


@pytest.mark.large
def test_large_input():
    fan = np.concatenate([families.star(10_001), families.path(10_000) + 1])
    for edges in fan, families.path(10_000), families.grid(100):
        assert not len(plan(edges).fillers)
    for edges in families.tree(10_000), families.star(10_000), families.two_hubs(10_000):
        assert len(plan(edges).fillers) < 11_000
