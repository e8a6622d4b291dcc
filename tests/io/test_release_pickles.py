"""Pickles that version 0.1.0 wrote, with their cached properties. They are never regenerated."""

import json
import pickle
from pathlib import Path

import pytest

import planaria as pa
from planaria.io.formats.saved.kinds import kind_of

FOLDER = Path(__file__).parent / "saved" / "pickles-0.1.0"
KINDS = sorted(path.stem for path in FOLDER.glob("*.pickle") if path.stem != "others")


def opened(name):
    return pickle.loads((FOLDER / f"{name}.pickle").read_bytes())


def test_each_released_kind_has_a_pickle():
    released = {path.stem for path in FOLDER.with_name("version-1").glob("*.json")}
    assert set(KINDS) >= released - {"graph"} and len(KINDS) == 30


@pytest.mark.parametrize("kind", KINDS)
def test_a_result_opens_verifies_and_saves(kind, tmp_path):
    result = opened(kind)
    assert kind_of(result) == kind and "planaria.core" not in type(result).__module__
    pa.verify(result)
    result.save(tmp_path / "again.json")
    pa.verify(pa.load(tmp_path / "again.json"))
    assert json.loads((tmp_path / "again.json").read_text())["kind"] == kind
    assert len(result.to_networkx()) > 0


def test_graphs_pictures_and_tuples_open_whole():
    others = opened("others")
    graph = others["graph"]
    assert graph.edge_pairs() == [("a", "b"), ("b", "c")] and graph.weights.tolist() == [0.5, 2]
    assert graph.directed and graph.xy.tolist() == [[0, 0], [1, 0], [1, 1]]
    assert (graph.vertex_data, graph.edge_data, graph.groups) == ({}, {}, {})
    assert isinstance(others["metrics"], pa.Metrics) and others["metrics"].crossings == 0
    for name in "picture", "proof_picture", "rooms_picture":
        assert "<svg" in others[name]._repr_svg_()
    assert others["spqr_node"].kind == others["spqr_nodes"][0].kind == "S"
    assert others["cycle_bridges"][0].attachments == ["a", "c"]
    assert pa.maps.labeled_tree_to_quadrangulation(*others["labeled_tree"]).embedding.m == 8
    again = pa.maps.mobile_to_bipartite_map(*others["mobile"])
    assert again.embedding.clockwise.tolist() == others["pointed_map"].embedding.clockwise.tolist()


def test_errors_open_with_their_proofs():
    others = opened("others")
    pa.verify(others["not_planar"].kuratowski)
    pa.verify(others["negative"].cycle)
    assert isinstance(others["directed_cycle"], pa.layout.DirectedCycleError)
    assert others["not_polyhedral"].vertices == ["a", "c"]
    assert isinstance(others["input"], pa.InputError)
    assert isinstance(others["file"], FileNotFoundError)
