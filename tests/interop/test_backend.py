import gc
import os
import subprocess
import sys
import warnings

import networkx as nx
import pytest
from hypothesis import given
from networkx.algorithms.planarity import get_counterexample

import planaria as pa

from stock import multigraphs, stock

OURS = {"backend": "planaria"}


def simple(theirs):
    return nx.Graph((u, v) for u, v in theirs.edges() if u != v)


def pairs(theirs):
    return set(map(frozenset, theirs.edges()))


def assert_minimal_obstruction(subgraph, theirs):
    assert type(subgraph) is nx.Graph
    assert pairs(subgraph) <= pairs(simple(theirs))
    assert not nx.is_planar(subgraph)
    assert min(degree for _, degree in subgraph.degree) >= 2
    assert sorted(d for _, d in subgraph.degree if d > 2) in ([4] * 5, [3] * 6)


def assert_answers(theirs):
    planar = nx.is_planar(theirs)
    assert nx.is_planar(theirs, **OURS) is planar
    answer, proof = nx.check_planarity(theirs, counterexample=True, **OURS)
    assert answer is planar
    if planar:
        assert type(proof) is nx.PlanarEmbedding
        proof.check_structure()
        assert list(proof) == list(theirs) and pairs(proof) == pairs(simple(theirs))
        with pytest.raises(nx.NetworkXException, match="is planar"):
            get_counterexample(theirs, **OURS)
    else:
        assert_minimal_obstruction(proof, theirs)
        assert_minimal_obstruction(get_counterexample(theirs, **OURS), theirs)
        assert nx.check_planarity(theirs, **OURS) == (False, None)


@pytest.mark.parametrize("graph", stock())
def test_answers_agree_with_networkx(graph):
    names = ["none" if label is None else label for label in graph.labels]
    assert_answers(pa.Graph(graph.edges, names, directed=graph.directed).to_networkx())


@given(multigraphs())
def test_every_class_and_view_is_answered(graph):
    for kind in nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph:
        theirs = kind(graph.edges.tolist())
        assert_answers(theirs)
        assert_answers(theirs.subgraph(list(theirs)[:0:-1]))


def test_an_embedding_is_a_graph_like_any_other():
    assert_answers(nx.check_planarity(nx.wheel_graph(6))[1])


def test_networkx_can_draw_and_edit_our_embedding():
    theirs = nx.grid_2d_graph(4, 5)
    embedding = nx.check_planarity(theirs, **OURS)[1]
    pa.verify(pa.Drawing(theirs, nx.combinatorial_embedding_to_pos(embedding)))
    embedding.remove_node((1, 1))
    embedding.remove_edge((2, 2), (2, 3))
    embedding.connect_components((0, 0), "new")
    embedding.check_structure()
    assert gc.isenabled()


def test_a_view_follows_its_graph_without_a_warning():
    theirs = nx.complete_graph(6)
    view = theirs.subgraph(range(5))
    with warnings.catch_warnings(action="error"):
        assert not nx.is_planar(view, **OURS)
        theirs.remove_edge(0, 1)
        assert nx.is_planar(view, **OURS)


def test_attributes_are_neither_read_nor_changed():
    theirs = nx.Graph([(0, 1, {"weight": 10**30}), (1, 2, {"weight": "heavy"})])
    before = theirs.copy()
    with warnings.catch_warnings(action="error"):
        assert nx.check_planarity(theirs, **OURS)[0]
    assert nx.utils.graphs_equal(theirs, before)


def run_python(*arguments, folder=None, **environment):
    command = [sys.executable, *arguments]
    done = subprocess.run(
        command, env=os.environ | environment, cwd=folder, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.large
def test_networkx_own_tests_pass_on_the_backend(tmp_path):
    suites = [f"networkx.algorithms.tests.test_{name}" for name in ("planarity", "planar_drawing")]
    log = "--log-cli-level=DEBUG"
    backend = {"NETWORKX_TEST_BACKEND": "planaria", "NETWORKX_FALLBACK_TO_NX": "True"}
    output = run_python("-m", "pytest", log, "--pyargs", *suites, folder=tmp_path, **backend)
    for function in "check_planarity", "get_counterexample":
        assert f"Using backend 'planaria' for call to '{function}'" in output.replace("`", "'")
    assert "xfail" not in output.lower()


@pytest.mark.large
def test_priorities_send_plain_calls_to_the_backend():
    script = (
        "import sys, networkx as nx; nx.{}(nx.petersen_graph());"
        "print('planaria.planarity' in sys.modules)"
    )
    for function, priority in ("is_planar", "ALGOS"), ("check_planarity", "GENERATORS"):
        setting = {f"NETWORKX_BACKEND_PRIORITY_{priority}": "planaria", "PLANARIA_TIER": "python"}
        assert run_python("-c", script.format(function), **setting).strip() == "True"


def loaded_by(script):
    listing = f"import sys\n{script}\nprint(*sys.modules)"
    return set(run_python("-c", listing, PLANARIA_TIER="python").split())


@pytest.mark.large
def test_importing_networkx_loads_nothing_heavy():
    loaded = loaded_by("import networkx as nx; assert 'planaria :' in nx.is_planar.__doc__")
    assert not loaded & {"numpy", "scipy", "numba", "click", "dask", "planaria.graph"}


@pytest.mark.large
def test_no_other_library_is_imported_unless_it_is_used():
    loaded = loaded_by(
        "import planaria as pa, planaria.cli\n"
        "from planaria.interop import *\n"
        "pa.verify(pa.certify([(0, 1), (1, 2), (2, 0)]))"
    )
    assert not loaded & {"networkx", "igraph", "rustworkx", "scipy", "dask", "distributed"}
