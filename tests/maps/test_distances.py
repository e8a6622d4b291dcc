import runpy
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import planaria as pa
from planaria.maps.distances import distance_profile
from planaria.runtime.errors import InputError

EXAMPLE = runpy.run_path(str(Path(__file__).parents[2] / "examples/distances.py"))


@pytest.mark.parametrize("seed", range(20))
def test_profiles_agree_with_networkx(seed):
    """These graphs have loops, parallel edges, isolated vertices and several components."""
    graph = pa.Graph(np.random.default_rng(seed).integers(0, 12, (seed, 2)), 12)
    for source in range(graph.n):
        layers = nx.bfs_layers(graph.to_networkx(), source)
        assert distance_profile(graph, source=source).tolist() == list(map(len, layers))


def test_the_source_is_the_tail_of_the_root():
    path = pa.Graph([("b", "a"), ("b", "c")], vertices=["a"])
    assert distance_profile(path).tolist() == [1, 2]
    assert distance_profile(path, source="a").tolist() == [1, 1, 1]


def test_weights_and_directions_do_not_count():
    path = pa.Graph([(0, 1), (2, 1)], weights=[5, 7], directed=True)
    assert distance_profile(path).tolist() == [1, 1, 1]


def test_graphs_without_edges():
    assert distance_profile([]).tolist() == []
    assert distance_profile(pa.Graph([], 3)).tolist() == [1]


def test_an_unknown_source_is_named():
    with pytest.raises(InputError, match="no vertex 'z'"):
        distance_profile([("a", "b")], source="z")


@pytest.mark.parametrize("power", [0.25, 0.5])
def test_the_example_fits_a_shifted_power(power):
    sizes = EXAMPLE["SIZES"]
    assert EXAMPLE["exponent"](sizes, [2 * n**power - 3 for n in sizes]) == pytest.approx(power)


@pytest.mark.large
@pytest.mark.parametrize(("family", "power"), [("tree", 0.5), ("bipartite", 0.25)])
def test_the_example_finds_the_exponent(family, power):
    sizes = [48, 192, 768, 3072, 12288]
    distances = [EXAMPLE["typical_distance"](family, edges, 100) for edges in sizes]
    assert EXAMPLE["exponent"](sizes, distances) == pytest.approx(power, abs=0.05)


@pytest.mark.large
def test_the_example_draws(tmp_path, capsys):
    EXAMPLE["main"](str(tmp_path / "plot.svg"), [6, 24, 96], 2)
    assert "<svg" in (tmp_path / "plot.svg").read_text()
    assert "quadrangulation: exponent" in capsys.readouterr().out
