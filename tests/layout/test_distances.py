import networkx as nx
import numpy as np
import pytest

from planaria.layout.distances import Distances

from stock import stock


@pytest.mark.parametrize("graph", stock(min_vertices=1))
@pytest.mark.parametrize("unusual", [0, 0.3, 1])
def test_distances_are_those_of_networkx(graph, unusual):
    rng = np.random.default_rng(0)
    lengths = np.where(rng.random(graph.m) < unusual, rng.lognormal(size=graph.m), 1)
    theirs = nx.MultiGraph()
    theirs.add_nodes_from(range(graph.n))
    theirs.add_weighted_edges_from(zip(*graph.edges.T.tolist(), lengths, strict=True))
    sources = np.array([graph.n - 1, 0])
    for source, row in zip(
        sources, Distances(graph.n, graph.edges, lengths).rows(sources), strict=True
    ):
        wanted = nx.single_source_dijkstra_path_length(theirs, source)
        assert row == pytest.approx([wanted.get(v, np.inf) for v in range(graph.n)])
