import pickle

import networkx as nx
import numpy as np
import pytest

import planaria as pa
from planaria.runtime.errors import brief

HUGE = 10**5000
K33 = [(u, v) for u in "abc" for v in "xyz"]
ROUND = pa.Graph(list(zip("abc", "bca", strict=True)), weights=[1, 1, -3], directed=True)


def obstacles():
    yield pa.NotPlanarError(pa.certify(K33)), list("abcxyz")
    yield pa.NegativeCycleError(pa.network.NegativeCycle(ROUND, [1, 2, 0])), list("bca")
    yield pa.layout.DirectedCycleError(ROUND, np.array([2, 0, 1], np.int32)), list("cab")
    yield pa.contact.SeparatingTriangleError(iter("abc"), "Drop an edge"), list("abc")
    yield pa.contact.NotPolyhedralError("it falls apart", ["a", "b"]), ["a", "b"]
    yield pa.contact.PrecisionError("it is too small", ["a"]), ["a"]


def test_obstacles_name_vertices_and_survive_pickling():
    for error, vertices in obstacles():
        copy = pickle.loads(pickle.dumps(error))
        assert type(copy) is type(error) and isinstance(copy, pa.ObstacleError)
        assert copy.vertices == vertices
        assert copy.args == (str(error),)
        assert vars(copy).keys() == vars(error).keys()


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: pa.maps.count("map", HUGE), "about 10"),
        (lambda: pa.maps.count("map", -HUGE), "about -10"),
        (lambda: pa.Graph([], HUGE), "about 10.*more than the limit"),
        (lambda: pa.Graph([], -HUGE), "about -10"),
        (lambda: pa.Graph([(HUGE, 1, 2, 3)]), "a tuple too long to print"),
        (lambda: pa.Graph([(0, 1)]).index(HUGE), "no vertex about 10"),
        (lambda: pa.embed((HUGE + u, HUGE + v) for u, v in nx.complete_graph(5).edges), "K5"),
    ],
)
def test_integers_too_long_to_print_are_named_by_size(call, words):
    with pytest.raises(pa.InputError, match=words):
        call()


def test_quotes_are_short():
    assert brief(HUGE) == "about 10**5000"
    assert brief("a" * 100, 10) == "'aaaaaa..."
