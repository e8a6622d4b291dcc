import pickle

import networkx as nx
import numpy as np
import pytest
from scipy.optimize import nnls

import planaria as pa
from planaria.results.squares import SquareTiling
from planaria.results.tilings import SeparatingTriangleError

from framed_triangulations import framed_grid, random_framed


def sides_of(tiling):
    return np.delete(tiling.boxes[:, 2] - tiling.boxes[:, 0], tiling.frame)


def wrapped(edges, sides):
    """Lay a new outer vertex along each of the sides in turn. The old one becomes a square."""
    edges, n = edges.tolist(), int(edges.max()) + 1
    frame = list(range(n - 4, n))
    for new, side in enumerate(sides, n):
        edges += [[new, frame[(side + turn) % 4]] for turn in (-1, 0, 1)]
        frame[side] = new
    return np.array(edges)


def rings(count):
    """Nested 4-cycles round vertex 0."""
    at = np.arange(1, 4 * count + 1).reshape(count, 4)
    turned = np.roll(at, 1, axis=1)
    pairs = [(0 * at[0], at[0]), (at, turned), (at[1:], at[:-1]), (at[1:], turned[:-1])]
    return np.concatenate([np.column_stack([a.ravel(), b.ravel()]) for a, b in pairs])


def extremal_by_paths(edges, frame):
    """The least weights that give every west-east path length 1, by Lawson and Hanson's method."""
    west, south, east, north = frame.tolist()
    graph = nx.Graph(edges.tolist())
    graph.remove_nodes_from([south, north])
    inner = sorted(set(graph) - {west, east})
    paths = [[*np.isin(inner, path), 1] for path in nx.all_simple_paths(graph, west, east)]
    matrix, goal = np.array(paths, float).T, np.eye(len(inner) + 1)[-1]
    residual = matrix @ nnls(matrix, goal)[0] - goal
    return -residual[:-1] / residual[-1]


@pytest.mark.parametrize("seed", range(12))
def test_the_sides_are_the_extremal_metric(seed):
    edges = random_framed(3, 3, seed)
    tiling = pa.contact.squares(edges)
    width = tiling.boxes[tiling.frame[2], 0]
    assert sides_of(tiling) / width == pytest.approx(extremal_by_paths(edges, tiling.frame))


@pytest.mark.parametrize("seed", range(30))
def test_random_tilings_verify(seed):
    rng = np.random.default_rng(seed)
    edges = random_framed(*rng.integers(1, 11, 2), seed, flips=seed % 3)
    edges = wrapped(edges, rng.integers(4, size=seed % 2 * 15))
    tiling = pa.contact.squares(rng.permutation(edges.max() + 1)[edges])
    pa.verify(tiling)
    assert (sides_of(tiling) ** 2).mean() == pytest.approx(1)


@pytest.mark.parametrize("shape", [(1, 1), (1, 9), (9, 1), (2, 2), (7, 12)])
def test_a_grid_gets_unit_squares_although_four_meet_at_each_corner(shape):
    tiling = pa.contact.squares(framed_grid(*shape))
    assert tiling.boxes[:-4, 2:].max(axis=0) == pytest.approx(shape[::-1])
    assert sides_of(tiling) == pytest.approx(1, abs=1e-12)
    pa.verify(tiling)


def test_a_spiral_gets_the_fibonacci_numbers():
    tiling = pa.contact.squares(wrapped(framed_grid(1), np.arange(30) % 4))
    numbers = [1, 1]
    while len(numbers) < 31:
        numbers.append(numbers[-1] + numbers[-2])
    sides = np.sort(sides_of(tiling))
    assert sides / sides[-1] * numbers[-1] == pytest.approx(numbers, abs=1e-6)


def test_squares_too_small_for_floats_bring_a_warning():
    with pytest.warns(UserWarning, match="than floats can show"):
        tiling = pa.contact.squares(wrapped(framed_grid(1), np.arange(80) % 4))
    assert tiling.collapsed
    pa.verify(tiling)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("count", [2, 3, 20])
def test_what_lies_inside_four_equal_squares_collapses(count):
    tiling = pa.contact.squares([(f"v{u}", f"v{v}") for u, v in rings(count)])
    assert set(tiling.collapsed) == {f"v{v}" for v in range(4 * count - 7)}
    pa.verify(tiling)


def test_loops_and_repeats_change_nothing():
    edges = random_framed(4)
    tiling = pa.contact.squares(np.concatenate([edges, edges[:9, ::-1], [(3, 3)]]))
    assert np.sort(sides_of(tiling)) == pytest.approx(np.sort(sides_of(pa.contact.squares(edges))))
    pa.verify(pickle.loads(pickle.dumps(tiling)))


@pytest.mark.large
def test_thousands_of_squares():
    pa.verify(pa.contact.squares(random_framed(60, flips=2)))


@pytest.mark.parametrize(
    ("graph", "obstacle"),
    [
        ([], "five vertices"),
        (nx.cycle_graph(6), "has 6 sides"),
        (nx.cubical_graph(), "inner face"),
        (nx.complete_graph(5), "not planar"),
    ],
)
def test_other_graphs_are_refused_with_the_obstacle(graph, obstacle):
    with pytest.raises(pa.InputError, match=obstacle) as caught:
        pa.contact.squares(graph)
    assert "add_frame" not in str(caught.value)


def test_a_separating_triangle_is_named():
    with pytest.raises(SeparatingTriangleError) as caught:
        pa.contact.squares([*zip("WSENWSENoWS", "SENWooooxxx", strict=True)])
    assert set(caught.value.vertices) == set("oWS")
    assert "add_frame" not in str(caught.value)


# Two rows of two unit squares, and the frame.
BOXES = [(0, 0, 1, 1), (1, 0, 2, 1), (0, 1, 1, 2), (1, 1, 2, 2)]
BOXES += [(-1, -1, 0, 3), (0, -1, 2, 0), (2, -1, 3, 3), (0, 2, 2, 3)]


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({0: (1, 1, 0, 0)}, "ends before it starts"),
        ({0: (0, 0, 1, 1.000001)}, "not a square"),
        ({0: (0, 0, 1.000001, 1.000001)}, "overlap or leave a gap"),
        ({0: (1, 1, 1, 1)}, "overlap or leave a gap"),
        ({0: BOXES[1]}, "overlap or leave a gap"),
        (dict.fromkeys(range(4), (0, 0, 0, 0)), "no area"),
        ({0: BOXES[1], 1: BOXES[0]}, "do not touch"),
        ({4: (-1, -1, 0.5, 3)}, "west box"),
        ({5: (0, -1, 1.5, 0)}, "south box"),
        ({5: (-1, -1, 2, 0)}, "south box"),
        ({7: (0, 2, 2, 2)}, "north box"),
    ],
)
def test_damaged_tilings_fail(changes, reason):
    pa.verify(SquareTiling(framed_grid(2), BOXES, range(4, 8)))
    boxes = [changes.get(vertex, box) for vertex, box in enumerate(BOXES)]
    with pytest.raises(pa.VerificationError, match=reason):
        pa.verify(SquareTiling(framed_grid(2), boxes, range(4, 8)))


def test_a_wall_needs_an_edge():
    edges = framed_grid(2)
    edges[:2] = edges[2:4]
    with pytest.raises(pa.VerificationError, match="no neighbour's"):
        pa.verify(SquareTiling(edges, BOXES, range(4, 8)))


@pytest.mark.parametrize(
    ("boxes", "frame"),
    [(BOXES[1:], range(4)), (BOXES, [4, 5, 6, 6]), (np.full((8, 4), np.nan), range(4))],
)
def test_a_malformed_tiling_cannot_be_made(boxes, frame):
    with pytest.raises(pa.InputError):
        SquareTiling(framed_grid(2), boxes, frame)
