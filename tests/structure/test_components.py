import networkx as nx
import numpy as np
import pytest

import planaria as pa
from planaria.containers.union_find import find, singletons, union

from stock import simple_networkx, stock


@pytest.mark.parametrize("graph", stock())
def test_components_agree_with_networkx(graph):
    component = pa.structure.components(graph)
    found = [set(np.flatnonzero(component == c)) for c in range(component.max(initial=-1) + 1)]
    assert found == list(nx.connected_components(simple_networkx(graph)))


@pytest.mark.parametrize("graph", stock())
def test_spanning_forest_joins_the_same_components_without_a_cycle(graph):
    forest = pa.Graph(graph.edges[pa.structure.spanning_forest(graph)], graph.n)
    parts = list(nx.connected_components(simple_networkx(graph)))
    assert list(nx.connected_components(simple_networkx(forest))) == parts
    assert forest.m == graph.n - len(parts)


def test_the_smaller_set_goes_below_and_paths_are_compressed():
    sets = singletons(5)
    for first, second in (0, 1), (2, 3), (0, 2), (4, 0):
        assert union(sets, first, second)
    assert sets.tolist() == [-5, 0, 0, 2, 0]
    assert find(sets, 3) == sets[3] == 0 and not union(sets, 3, 4)
