"""Transversal structures and rectangular duals of triangulated 4-gons, and their checkers."""

import pickle
from itertools import product

import networkx as nx
import numpy as np
import pytest

import planaria as pa
from planaria.contact.tilings.triangles import list_triangles
from planaria.results.tilings import RectangularDual, SeparatingTriangleError
from planaria.results.transversal import TransversalStructure

import families
from framed_triangulations import framed_grid, random_framed
from stock import parse, simple_networkx, stock

SHAPES = [(1, 1), (1, 5), (5, 1), (2, 2), (3, 4), (6, 6), (12, 9)]
WHEEL = "W-S S-E E-N N-W W-x S-x E-x N-x"


def shared_walls(boxes):
    shared = np.minimum(boxes[:, None, 2:], boxes[:, 2:])
    shared -= np.maximum(boxes[:, None, :2], boxes[:, :2])
    touch = (shared.min(axis=2) >= 0) & (shared.max(axis=2) > 0)
    return np.argwhere(np.triu(touch, 1)).tolist()


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("seed", range(5))
def test_rectangles_touch_as_the_transversal_structure_says(shape, seed):
    edges = families.scrambled(random_framed(*shape, seed), seed)
    structure, dual = pa.contact.transversal_structure(edges), pa.contact.rectangles(edges)
    pa.verify(structure)
    pa.verify(dual)
    assert shared_walls(dual.boxes) == sorted(np.sort(edges).tolist())
    assert dual.boxes[:, 2:].max(axis=0).sum() <= dual.graph.n + 1
    assert not len(dual.fillers)
    for (tail, head), kind in zip(edges, structure.kinds, strict=True):
        low, high = (tail, head) if kind > 0 else (head, tail)
        assert not kind or dual.boxes[low, abs(kind) + 1] == dual.boxes[high, abs(kind) - 1]


def test_an_embedding_and_its_mirror_are_kept():
    embedding = pa.embed(random_framed(4))
    frames = []
    for given in embedding, embedding.mirror():
        structure = pa.contact.transversal_structure(given)
        pa.verify(structure)
        assert structure.graph is given
        frames.append(pa.contact.rectangles(given).frame.tolist())
    assert sorted(frames) == [[16, 17, 18, 19], [16, 19, 18, 17]]


def test_a_loop_is_no_contact():
    pa.verify(pa.contact.rectangles(looped := parse(WHEEL + " x-x")))
    with pytest.raises(pa.InputError, match="loop at 'x'"):
        pa.contact.transversal_structure(looped)


@pytest.mark.parametrize("build", [pa.contact.rectangles, pa.contact.squares])
@pytest.mark.parametrize("spokes", ["WSEN", "NESW", "SWNE"])
def test_the_order_of_the_labels_gives_the_compass(build, spokes):
    graph = pa.Graph(
        [*zip("xxxx", spokes, strict=True), *map(tuple, ["WN", "NE", "ES", "SW"])], "WSEN"
    )
    assert build(graph).frame.tolist() == [0, 1, 2, 3]


def test_opposite_arcs_are_one_contact():
    edges = random_framed(3)
    dual = pa.contact.rectangles(np.concatenate([edges, edges[:, ::-1]]))
    pa.verify(dual)
    assert dual.graph.m == 2 * len(edges)


@pytest.mark.parametrize("build", [pa.contact.rectangles, pa.contact.transversal_structure])
@pytest.mark.parametrize(
    ("graph", "obstacle"),
    [
        (parse(""), "this graph has 0"),
        (parse(WHEEL, ["shed"]), "no path joins .*'shed'"),
        (parse(WHEEL + " W-E"), "outer face .* has 3 sides"),
        (parse(WHEEL.removesuffix(" N-x")), "inner face .*'N'.* has 4 sides"),
    ],
)
def test_other_input_is_refused_with_its_obstacle(build, graph, obstacle):
    with pytest.raises(pa.InputError, match=f"{obstacle}.*add_frame=True.*--add-frame"):
        build(graph)


def test_a_separating_triangle_is_named():
    with pytest.raises(SeparatingTriangleError, match=r"'W', 'S', 'x'.*Drop") as caught:
        pa.contact.rectangles(parse(WHEEL + " y-W y-S y-x"))
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.vertices, str(copy)) == (["W", "S", "x"], str(caught.value))


@pytest.mark.parametrize("graph", stock(planar=True, simple=True))
def test_each_triangle_is_listed_once(graph):
    found = graph.edges.ravel()[list_triangles(graph.n, graph.edges)]
    cliques = nx.enumerate_all_cliques(simple_networkx(graph))
    assert sorted(np.sort(found).tolist()) == sorted(sorted(c) for c in cliques if len(c) == 3)


def test_checker_refuses_each_moved_side():
    dual = pa.contact.rectangles(random_framed(3))
    for vertex, side, step in product(range(dual.graph.n), range(4), (-1, 1)):
        boxes = dual.boxes.copy()
        boxes[vertex, side] += step
        # A full-length side of the frame may grow outward.
        if (vertex, side, step) not in [(dual.frame[0], 0, -1), (dual.frame[2], 2, 1)]:
            with pytest.raises(pa.VerificationError, match=r"overlap|no area"):
                pa.verify(RectangularDual(dual.graph, boxes, dual.frame))


@pytest.mark.parametrize(
    ("edges", "frame", "fillers", "flaw"),
    [
        ("a-b b-c c-d", (), (), "'a' and 'd' share a wall"),
        ("a-b b-c c-d d-a a-c", (), (), "'a' and 'c' are adjacent but"),
        ("a-b b-c c-d d-a", (), [(0, 0, 2, 2)], "overlap"),
        ("a-b b-c c-d d-a", (), [(3, 0, 4, 2)], "gap"),
        ("a-b b-c c-d d-a", (), [(2, 0, 2, 2)], "a filler has no area"),
        ("a-b b-c c-d d-a", (0, 0, 2, 2), (), "twice"),
        ("a-b b-c c-d d-a", (1, 0, 2, 3), (), "'b' is not on the west"),
    ],
)
def test_checker_names_the_flaw(edges, frame, fillers, flaw):
    boxes = [(0, 0, 1, 1), (1, 0, 2, 1), (1, 1, 2, 2), (0, 1, 1, 2)]
    with pytest.raises(pa.VerificationError, match=flaw):
        pa.verify(RectangularDual(parse(edges), boxes, frame, fillers))


def test_checker_wants_the_frame_round_everything():
    row = [(x, 0, x + 1, 1) for x in range(5)]
    with pytest.raises(pa.VerificationError, match="does not enclose"):
        pa.verify(RectangularDual(families.path(5), row, [0, 1, 4, 2]))


def test_checker_accepts_just_the_structures_of_a_small_graph():
    good = pa.contact.transversal_structure(framed_grid(2))
    accepted = 0
    for edge, kind in product(range(good.graph.m), range(-2, 3)):
        kinds = good.kinds.copy()
        kinds[edge] = kind
        try:
            pa.verify(TransversalStructure(good.graph, good.frame, kinds))
        except pa.VerificationError:
            assert kind != good.kinds[edge]
        else:
            accepted += kind != good.kinds[edge]
    # The diagonal alone can change: its two rooms lie side by side, or one above the other.
    assert accepted == 1


def test_checker_refuses_a_wrong_frame_or_graph():
    good = pa.contact.transversal_structure(framed_grid(2))
    for graph, frame, kinds, flaw in [
        (good.graph, good.frame[::-1], good.kinds, "counter-clockwise"),
        (good.graph, np.roll(good.frame, 1), good.kinds, "lie to its"),
        (pa.embed(families.cycle(4)), range(4), [0] * 4, "no triangulation"),
    ]:
        with pytest.raises(pa.VerificationError, match=flaw):
            pa.verify(TransversalStructure(graph, frame, kinds))


def test_constructors_refuse_malformed_fields():
    edge, boxes, wheel = [(0, 1)], [(0, 0, 1, 1), (1, 0, 2, 1)], pa.embed(parse(WHEEL))
    for kind, arguments, flaw in [
        (RectangularDual, (edge, boxes[:1]), "one box: 2 in all, not 1"),
        (RectangularDual, (edge, np.array(boxes) / 2), "four integers"),
        (RectangularDual, (edge, boxes, [0]), "four vertices or none"),
        (TransversalStructure, (edge, [0] * 4, [0]), "no rotation"),
        (TransversalStructure, (wheel, [0], [0] * 8), "four vertices"),
        (TransversalStructure, (wheel, range(4), [3] * 8), "from -2 to 2"),
    ]:
        with pytest.raises(pa.InputError, match=flaw):
            kind(*arguments)


@pytest.mark.large
@pytest.mark.parametrize("shape", [(200, 200), (1, 40_000)])
def test_large_input(shape):
    edges = families.scrambled(framed_grid(*shape))
    pa.verify(pa.contact.transversal_structure(edges))
    pa.verify(pa.contact.rectangles(edges))


@pytest.mark.parametrize("flag", ["no", None, [0, 1]])
def test_add_frame_is_true_or_false(flag):
    with pytest.raises(pa.InputError, match="add_frame must be True or False"):
        pa.contact.rectangles([("hall", "bath")], add_frame=flag)
