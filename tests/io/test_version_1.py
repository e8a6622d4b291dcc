"""Files of version 1 open for good. Never regenerate or edit those in saved/: only add to them."""

import json
import math
from pathlib import Path

import numpy as np
import pytest

import planaria as pa
from planaria.graph.embedding import regions_of
from planaria.io.formats.saved.kinds import KINDS

FOLDER = Path(__file__).parent / "saved" / "version-1"
FILES = {file.stem: file.read_bytes() for file in sorted(FOLDER.glob("*.json"))}
LINES = (FOLDER / "stream.jsonl").read_bytes().splitlines()
DOCUMENTS = FILES | {f"line {number}": line for number, line in enumerate(LINES, 1)}

each_document = pytest.mark.parametrize("content", DOCUMENTS.values(), ids=DOCUMENTS)


def plain(value):
    """Spell a value as docs/json.md says, without the writer."""
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if isinstance(value, list | tuple | range):
        return list(map(plain, value))
    return str(value) if isinstance(value, float) and not math.isfinite(value) else value


def graph_part(graph):
    edges = [[graph.labels[u], graph.labels[v]] for u, v in graph.edges]
    part = {"directed": graph.directed, "vertices": graph.labels, "edges": edges}
    part |= {"weights": graph.weights, "xy": graph.xy}
    return {name: plain(value) for name, value in part.items() if value is not None}


def embedding_part(embedding):
    part = {"clockwise": plain(embedding.clockwise), "outer_face": embedding.outer_face}
    if pa.structure.components(embedding).any():
        regions = regions_of(embedding)
        isolated = [v for v in range(embedding.n) if v not in embedding.edges]
        part["face_regions"] = plain(regions.of_face)
        part["isolated_regions"] = plain(regions.of_vertex[isolated])
    return part


def value_read(result, field):
    graph = result if isinstance(result, pa.Graph) else result.graph
    match field:
        case "graph":
            return graph_part(graph)
        case "embedding":
            return embedding_part(graph)
        case "other":
            return graph_part(result.other)
        case "other_embedding":
            return embedding_part(result.other)
        case "obstruction":
            return result.kind
        case "bends":
            return [{"edge": edge, "points": plain(each)} for edge, each in result.bends.items()]
        case "distance":
            pairs = zip(plain(result.distance), result.reached, strict=True)
            return [length if is_reached else "inf" for length, is_reached in pairs]
    return plain(getattr(result, field))


def test_every_kind_has_a_file():
    assert {name: json.loads(each)["kind"] for name, each in FILES.items()} == {k: k for k in KINDS}


@each_document
def test_it_opens_whole_and_verifies(save, content):
    result, fields = pa.load(save("old.json", content)), json.loads(content)
    assert (fields.pop("format"), fields.pop("version")) == ("planaria", 1)
    kind = fields.pop("kind")
    assert type(result).__name__.lower() == kind.replace("_", "")
    assert {field: value_read(result, field) for field in fields} == fields
    if kind != "graph":
        pa.verify(result)


@each_document
def test_it_is_written_again_with_the_same_data(save, content):
    pa.write(pa.load(save("old.json", content)), new := save("new.json"))
    # As text, 1 differs from 1.0 and from true.
    before, after = (json.dumps(json.loads(x), sort_keys=True) for x in (content, new.read_bytes()))
    assert after == before


def test_the_stream_gives_the_graph_of_each_line():
    found = [graph_part(graph)["edges"] for graph in pa.read_all(FOLDER / "stream.jsonl")]
    assert found == [json.loads(line)["graph"]["edges"] for line in LINES]
