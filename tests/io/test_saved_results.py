import json

import numpy as np
import pytest

import planaria as pa
from planaria.graph.embedding import regions_of

from stock import parse, stock

# A file of version 1, which must load for good: a triangle and a point, both inside a triangle.
NESTED = {
    "format": "planaria",
    "version": 1,
    "kind": "embedding",
    "graph": {
        "directed": False,
        "vertices": ["a", "b", [1, ["c"]], 3, 4, 5, 6.5],
        "edges": [["a", "b"], ["b", [1, ["c"]]], [[1, ["c"]], "a"], [3, 4], [4, 5], [5, 3]],
    },
    "embedding": {
        "clockwise": [5, 2, 1, 4, 3, 0, 11, 8, 7, 10, 9, 6],
        "outer_face": 1,
        "face_regions": [0, 1, 0, 2],
        "isolated_regions": [0],
    },
}


def state(thing):
    """Everything that a graph or a result says, as plain data."""
    if isinstance(thing, pa.Graph):
        names = ["labels", "edges", "weights", "directed", "xy"]
        names += ["clockwise", "outer_face"] * isinstance(thing, pa.Embedding)
        return [type(thing), *(state(getattr(thing, name)) for name in names)]
    if hasattr(thing, "graph"):
        names = ["graph", "edge_ids", "kind", "branch_sets", "xy", "bends", "roots", "parents"]
        return [type(thing), *(state(getattr(thing, name, None)) for name in names)]
    if isinstance(thing, dict):
        return {key: state(value) for key, value in thing.items()}
    if isinstance(thing, np.ndarray):
        return repr(thing.tolist())
    return repr(list(thing)) if isinstance(thing, range | tuple) else thing


@pytest.mark.parametrize("graph", stock())
def test_results_come_back(save, graph):
    proof = pa.certify(graph)
    other = pa.draw(proof, "shift") if isinstance(proof, pa.Embedding) else proof.minor()
    for thing in graph, proof, other:
        pa.write(thing, file := save("r.json"))
        assert state(pa.load(file)) == state(thing)


def test_a_wood_comes_back(save):
    wood = pa.structure.schnyder_wood(pa.embed(parse("a-b a-c a-d b-c b-d c-d")))
    pa.write(wood, file := save("w.json"))
    assert state(pa.load(file)) == state(wood)


def test_odd_numbers_and_text_come_back(save):
    edges = [("\ud800", 2**70), ((), 0.5)]
    graph = pa.Graph(edges, weights=[np.inf, np.nan], directed=True, xy=np.eye(4, 2) / 3)
    pa.write(graph, file := save("g.json"))
    json.loads(file.read_text("utf-8"), parse_constant=pytest.fail)
    assert state(pa.read(file)) == state(graph)


def test_a_label_that_would_not_come_back_is_refused(save):
    with pytest.raises(pa.InputError, match="frozenset"):
        pa.write([(frozenset(), 1)], save("g.json"))


def test_version_one_loads_and_is_written_the_same(save):
    embedding = pa.read(file := save("e.json", json.dumps(NESTED)))
    assert embedding.labels[2] == (1, ("c",)) and embedding.outer_face == 1
    assert regions_of(embedding).of_vertex.tolist() == [-1] * 6 + [0]
    pa.write(embedding, file)
    assert json.loads(file.read_text()) == NESTED


@pytest.mark.parametrize(
    ("part", "change", "is_false_proof"),
    [
        ("embedding", {"clockwise": list(range(12))}, True),
        ("embedding", {"clockwise": [99] * 12}, True),
        ("embedding", {"outer_face": 4}, True),
        ("embedding", {"face_regions": [0, 1, 0, 1], "isolated_regions": [2]}, True),
        ("embedding", {"face_regions": [0, 0, 1, 2]}, True),
        ("embedding", {"isolated_regions": []}, True),
        ("embedding", {"clockwise": "abc"}, False),
        ("embedding", {"outer_face": True}, False),
        ("graph", {"edges": [["a", "z"]]}, False),
        ("graph", {"vertices": [{}]}, False),
        ("graph", {"weights": [1]}, False),
        (None, {"version": 2}, False),
        (None, {"kind": "horoscope"}, False),
        (None, {"format": "other"}, False),
    ],
)
def test_a_false_proof_is_told_from_a_bad_file(save, part, change, is_false_proof):
    document = NESTED | ({part: NESTED[part] | change} if part else change)
    with pytest.raises(pa.InputError, match=r"e\.json") as caught:
        pa.load(save("e.json", json.dumps(document)))
    assert isinstance(caught.value, pa.VerificationError) == is_false_proof


def test_text_among_numbers_makes_a_bad_file_and_no_false_proof(save):
    pa.write(pa.network.shortest_paths(parse("a-b", "z"), "a"), file := save("p.json"))
    with pytest.raises(pa.InputError, match='"distance" must be a list of numbers') as caught:
        pa.load(save("p.json", file.read_text().replace('"inf"', '"far"')))
    assert not isinstance(caught.value, pa.VerificationError)


@pytest.mark.parametrize(
    ("text", "message"),
    [("[" * 10**5, "nested deeper"), ('{"a": [1,\n2', "line 2.*cut off"), ("9" * 5000, "digits")],
    ids=["deep", "cut off", "long number"],
)
def test_damaged_json(save, text, message):
    with pytest.raises(pa.InputError, match=message):
        pa.load(save("e.json", text))


def test_a_saved_drawing_keeps_the_faces_that_its_bends_make(tmp_path):
    xy = [(0, 0), (9, 0), (0, 9), (3, 1), (4, 1)]
    drawing = pa.Drawing([(0, 1), (1, 2), (2, 0), (3, 4)], xy, {0: [(3, 3)]})
    drawing.save(tmp_path / "d.json")
    dual = pa.read(tmp_path / "d.json").dual()
    assert dual.edges.tolist() == pa.Embedding.from_coordinates(drawing).dual().edges.tolist()
