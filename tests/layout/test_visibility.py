import itertools

import numpy as np
import pytest
from hypothesis import given

import planaria as pa
from planaria.results.upward import DirectedCycleError
from planaria.results.visibility import Visibility

import families
from stock import planar_multigraphs, stock


def without_loops(graph):
    return pa.Graph(graph.edges[graph.edges[:, 0] != graph.edges[:, 1]], graph.n)


def represented(graph):
    found = pa.layout.visibility(graph)
    pa.verify(found)
    assert found.bars[:, 1].max(initial=0) <= graph.n + graph.m
    assert found.bars[:, 2].max(initial=0) <= graph.n
    return found


@pytest.mark.parametrize("graph", stock(planar=True))
def test_every_planar_graph_is_represented(graph):
    represented(without_loops(graph))


@given(planar_multigraphs())
def test_multigraphs_are_represented(graph):
    represented(without_loops(graph))


@pytest.mark.parametrize(
    "arcs",
    [
        np.sort(families.grid(6)),
        [(0, 1), (0, 2), (2, 3), (2, 4), (5, 6)],
        [(1, 0), (2, 0), (3, 2), (4, 2)],
        list(itertools.product([0, 1], [2, 3, 4])),
        [],
    ],
)
def test_arcs_rise(arcs):
    graph = pa.Graph(np.array(arcs, int), 40, directed=True)
    levels = represented(graph).bars[graph.edges, 2]
    assert (levels[:, 0] < levels[:, 1]).all()


def test_obstacles_are_named():
    with pytest.raises(pa.InputError, match=r"the loop \('b', 'b'\)"):
        pa.layout.visibility([("a", "b"), ("b", "b")])
    with pytest.raises(DirectedCycleError):
        pa.layout.visibility(pa.Graph([(0, 1), (1, 0)], directed=True))
    for directed in False, True:
        with pytest.raises(pa.NotPlanarError):
            pa.layout.visibility(pa.Graph(itertools.combinations(range(5), 2), directed=directed))
    cube = [(v, v | bit) for v in range(8) for bit in (1, 2, 4) if not v & bit]
    with pytest.raises(pa.InputError, match="Pass it undirected"):
        pa.layout.visibility(pa.Graph(cube, directed=True))


@pytest.mark.parametrize(
    ("bars", "columns"),
    [([(0, 0, 0)], [0]), ([(1, 0, 0), (0, 0, 1)], [0]), ([(0, 0, 0), (0, 0, 1)], [0.5])],
)
def test_the_constructor_refuses_bad_fields(bars, columns):
    with pytest.raises(pa.InputError):
        Visibility([(0, 1)], bars, columns)
