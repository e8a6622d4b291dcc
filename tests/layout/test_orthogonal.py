import pickle

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings

import planaria as pa
from planaria.graph.embedding import regions_of
from planaria.layout.styles.orthogonal import style
from planaria.layout.styles.orthogonal.flow import network_of, solve
from planaria.results.orthogonal import OrthogonalDrawing

import families
from stock import multigraphs, parse, planar_multigraphs, stock

orthogonal = pa.layout.orthogonal


@pytest.fixture(autouse=True, scope="module")
def _short_search():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(style, "_MOST_TRIES", 12)
        patch.setattr(style, "_PLANARIZING_EFFORT", 1e-9)
        yield


def sides(drawing):
    return drawing.boxes[:, 2:] - drawing.boxes[:, :2]


def fewest_bends(embedding, all_boxes=False):
    """Tamassia's problem for a connected embedding, solved by NetworkX."""
    tails, face = embedding.edges.ravel().tolist(), embedding.left_face.tolist()
    degree, network = np.bincount(tails), nx.MultiDiGraph()
    network.add_nodes_from(range(embedding.n), demand=-4)
    for f, length in enumerate(embedding.face_degrees.tolist()):
        network.add_node(("face", f), demand=2 * length + (4 if f == embedding.outer_face else -4))
    for dart, v in enumerate(tails):
        left = "face", face[dart]
        network.add_edge(v, left, weight=0)
        network.add_edge(left, ("face", face[dart ^ 1]), weight=1)
        if degree[v] <= 4 and not all_boxes:
            network.nodes[v]["demand"] += 1
            network.nodes[left]["demand"] -= 1
    return nx.min_cost_flow_cost(network)


def assert_keeps(embedding, drawing):
    pa.verify(drawing)
    drawn = pa.Embedding.from_coordinates(drawing)
    assert np.array_equal(drawn.clockwise, embedding.clockwise)
    assert np.array_equal(drawn.face_regions, embedding.face_regions)
    assert drawn.face_regions[drawn.outer_face] == embedding.face_regions[embedding.outer_face]


@pytest.mark.parametrize("graph", stock())
def test_any_graph_is_drawn_with_boxes_only_above_degree_four(graph):
    drawing = orthogonal(graph)
    pa.verify(drawing)
    assert (drawing.crossings == 0) == pa.is_planar(graph)
    degrees = np.bincount(graph.edges.ravel(), minlength=graph.n)
    assert np.array_equal(sides(drawing).any(axis=1), degrees > 4)


@pytest.mark.parametrize("graph", stock(planar=True, connected=True, min_vertices=2))
@pytest.mark.parametrize("sizes", [None, (2, 2)])
def test_an_embedding_is_kept_and_gets_its_fewest_bends(graph, sizes):
    embedding = pa.embed(graph)
    embedding = embedding.with_outer_face(embedding.face_count // 2)
    drawing = orthogonal(embedding, sizes=sizes)
    assert_keeps(embedding, drawing)
    assert drawing.bend_count == fewest_bends(embedding, sizes is not None)


@pytest.mark.parametrize(
    ("graph", "bends"),
    [
        (nx.complete_graph(4), 4),
        (nx.cubical_graph(), 4),
        (nx.octahedral_graph(), 12),
        (nx.cycle_graph(3), 1),
        (nx.grid_2d_graph(5, 5), 0),
    ],
)
def test_known_fewest_bends(graph, bends):
    assert orthogonal(graph).bend_count == bends


@pytest.mark.parametrize("seed", range(6))
def test_a_plain_graph_gets_its_best_outer_face(seed):
    cubic = pa.embed(families.maximal(12, seed)).dual()
    best = min(fewest_bends(cubic.with_outer_face(face)) for face in range(cubic.face_count))
    assert orthogonal(cubic.edges).bend_count == best


def test_a_plain_graph_gets_a_better_embedding():
    # A square with two leaves at each corner has no bends only if all leaves lie outside.
    square = parse("a-b b-c c-d d-a a-1 a-2 b-3 b-4 c-5 c-6 d-7 d-8")
    assert fewest_bends(pa.embed(square)) > 0
    assert orthogonal(square).bend_count == 0


def test_a_longer_search_finds_a_smaller_drawing(monkeypatch):
    tree = families.tree(30)
    quick = orthogonal(tree)
    monkeypatch.setattr(style, "_MOST_TRIES", 200)
    thorough = orthogonal(tree)
    pa.verify(thorough)
    assert thorough.boxes.max(axis=0)[2:].prod() < quick.boxes.max(axis=0)[2:].prod()


def test_a_long_path_does_not_wander():
    assert orthogonal(families.path(300)).xy.max(axis=0).tolist() == [299, 0]


def test_a_grid_is_drawn_with_unit_edges():
    drawing = orthogonal(families.scrambled(families.grid(4, 7)))
    assert drawing.xy.max(axis=0).tolist() == [6, 3]


def test_a_hub_is_small_and_has_edges_on_all_sides():
    drawing = orthogonal(families.star(13))
    assert sides(drawing).max(axis=0).tolist() == [4, 4]


def test_a_wheel_with_a_loop_and_a_second_component():
    graph = pa.Graph(np.vstack([families.wheel(8), [(1, 1), (8, 9)]]))
    drawing = orthogonal(graph)
    pa.verify(drawing)
    assert drawing.crossings == 0


@settings(max_examples=30)
@given(multigraphs(most=7))
def test_random_multigraphs_with_random_sizes(graph):
    sizes = np.random.default_rng(graph.m).choice([0, 0, 0, 1, 5], (graph.n, 2))
    drawing = orthogonal(graph, sizes=sizes)
    pa.verify(drawing)
    assert (sides(drawing) >= sizes).all()


@settings(max_examples=30)
@given(planar_multigraphs())
def test_random_embeddings_are_kept(graph):
    embedding = pa.structure.random_embedding(graph, seed=graph.m)
    embedding = embedding.with_outer_face(graph.m % len(embedding.face_degrees))
    assert_keeps(embedding, orthogonal(embedding))


@pytest.mark.parametrize("sizes", [None, (4, 2)])
def test_nested_components_stay_in_their_faces(sizes):
    graph = parse("a-b b-c c-a d-e e-f f-d g-h i-j", "xyz")
    xy = {"a": (0, 0), "b": (40, 0), "c": (0, 40), "d": (2, 2), "e": (2, 20), "f": (20, 2)}
    xy |= {"g": (4, 4), "h": (5, 5), "i": (50, 0), "j": (60, 0)}
    xy |= {"x": (3, 9), "y": (1, 30), "z": (-5, 0)}
    embedding = pa.Embedding.from_coordinates(graph, xy)
    drawing = orthogonal(embedding, sizes=sizes)
    assert_keeps(embedding, drawing)
    drawn = pa.Embedding.from_coordinates(drawing)
    assert np.array_equal(regions_of(drawn).of_vertex, regions_of(embedding).of_vertex)


def test_many_components_are_packed():
    drawing = orthogonal(pa.Graph(np.arange(200).reshape(-1, 2), 400))
    pa.verify(drawing)
    assert (drawing.xy.max(axis=0) + 1).prod() < 500


def test_boxes_fit_labels():
    graph = pa.Graph([("a", "eleven long"), ("a", "十一十一十一十一十一十")])
    width, height = sides(orthogonal(graph, sizes="labels")).T * 20
    assert (width >= [7, 77, 154]).all() and (width <= [40, 120, 200]).all()
    assert (height == 40).all()


def test_sizes_by_label_are_rounded_up_and_leave_the_others_points():
    drawing = orthogonal(parse("a-b b-c"), sizes={"b": (2.5, 0)})
    assert sides(drawing).tolist() == [[0, 0], [4, 2], [0, 0]]


@pytest.mark.parametrize(
    "sizes", ["big", 3, (1, 2, 3), (-1, 2), (np.nan, 1), (10**9, 1), {"z": (2, 2)}, {"a": 4}]
)
def test_bad_sizes_are_refused(sizes):
    with pytest.raises(pa.InputError, match=r"sizes|'z'"):
        orthogonal(parse("a-b b-c"), sizes=sizes)


def test_a_seed_fixes_the_drawing_and_it_pickles():
    first, second = (orthogonal(families.mesh(15), seed=3) for _ in range(2))
    assert np.array_equal(pickle.loads(pickle.dumps(first)).boxes, second.boxes)


@pytest.mark.parametrize(
    ("boxes", "crossings"), [([(0, 0, 0)], 0), ([(0, 0, 0.5, 1)], 0), ([(0, 0, 0, 0)], -1)]
)
def test_the_result_refuses_malformed_fields(boxes, crossings):
    with pytest.raises(pa.InputError, match=r"boxes|crossings"):
        OrthogonalDrawing(pa.Graph([], 1), [(0, 0)], None, boxes, crossings)


@pytest.mark.parametrize("seed", range(20))
def test_the_flow_is_as_cheap_as_networkx_finds(seed):
    rng = np.random.default_rng(seed)
    arcs, cost = rng.integers(15, size=(60, 2)), rng.integers(-5, 20, 60)
    capacity = rng.integers(1, 9, 60)
    some = rng.integers(capacity + 1)
    supply = (np.bincount(arcs[:, 0], some, 15) - np.bincount(arcs[:, 1], some, 15)).astype(int)
    theirs = nx.MultiDiGraph()
    theirs.add_nodes_from((v, {"demand": -amount}) for v, amount in enumerate(supply.tolist()))
    for (u, v), weight, most in zip(arcs.tolist(), cost.tolist(), capacity.tolist(), strict=True):
        theirs.add_edge(u, v, weight=weight, capacity=most)
    network = network_of(arcs, cost, supply, capacity=capacity)
    solve(network)
    assert not network.excess.any()
    assert network.flow @ cost == nx.min_cost_flow_cost(theirs)


@pytest.mark.large
def test_a_large_cubic_graph_gets_its_fewest_bends():
    embedding = pa.embed(families.mesh(600)).dual()
    drawing = orthogonal(embedding)
    assert_keeps(embedding, drawing)
    assert drawing.bend_count == fewest_bends(embedding)


@pytest.mark.large
def test_a_drawing_is_sound_when_compaction_is_cut_short():
    pa.verify(orthogonal(families.mesh(5000)))
