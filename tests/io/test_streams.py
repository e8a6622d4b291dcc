import gzip
import pickle
from contextlib import suppress

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import planaria as pa
from planaria.io.formats import graph6, planar_code, sparse6
from planaria.io.streams import (
    BadRecordError,
    Job,
    batches,
    open_batches,
    read_slice,
    sift,
    split_file,
)

from stock import multigraphs, planar_multigraphs, stock

LINES = b">>graph6<<" + b"Bw\nD~{\n:Fa@x^\nEFz_\n" * 5
KEPT = b"Bw\n:Fa@x^\n" * 5
TRIANGLE = b"\3\2\3\0\3\1\0\1\2\0"
WIDE = planar_code.encode(pa.embed([(v, v + 1) for v in range(256)]), planar_code.LITTLE)
MAPS = TRIANGLE * 3 + WIDE + TRIANGLE + WIDE


def output(batches, **job):
    return b"".join(sift(Job(**job), batch).output for batch in batches)


def verdicts(file, **job):
    results = (sift(Job(report=True, **job), batch) for batch in open_batches(file))
    return [row for result in results for row in result.verdicts.tolist()]


def oracle(graph, outer):
    apex = [(v, graph.n) for v in range(graph.n)] * outer
    return nx.is_planar(nx.Graph(graph.edges.tolist() + apex))


@pytest.mark.parametrize("outer", [False, True])
@given(graph=multigraphs(most=14) | planar_multigraphs(most=70))
def test_verdicts_are_those_of_networkx(save, outer, graph):
    lines = sparse6.encode(graph.n, graph.edges) + b"".join(graph6.write(graph))
    sparse, dense = verdicts(save("graphs", lines), outerplanar=outer)
    assert sparse == [graph.n, graph.m, oracle(graph, outer)] and dense[2] == sparse[2]


@pytest.mark.parametrize("graph", stock())
def test_verdicts_on_the_stock(save, graph):
    file = save("graph", sparse6.encode(graph.n, graph.edges))
    assert verdicts(file) == [[graph.n, graph.m, oracle(graph, False)]]


@pytest.mark.parametrize("n", [60, 61, 62, 63, 64])
def test_sizes_round_the_width_of_a_mask(save, n):
    fan = [(v, n - 1) for v in range(n - 1)] + [(v, v + 1) for v in range(n - 2)]
    lines = b"".join(sparse6.encode(n, np.array(each)) for each in (fan, [*fan, (0, n - 2)]))
    assert [row[2] for row in verdicts(save("fans", lines), outerplanar=True)] == [1, 0]


@pytest.mark.parametrize("n", [1, 2, 55, 56, 57, 61, 62])
def test_graph6_round_the_width_of_a_column(save, n):
    wheel = [(v, n - 1) for v in range(n - 1)] + [(v, v + 1) for v in range(n - 2)]
    graphs = [pa.Graph(wheel + [(0, v) for v in range(2, k) if v < n - 1], n) for k in (2, n)]
    graphs.append(pa.Graph([(u, v) for u in range(n) for v in range(u)], n))
    lines = b"".join(piece for graph in graphs for piece in graph6.write(graph))
    for outer in False, True:
        wanted = [[graph.n, graph.m, oracle(graph, outer)] for graph in graphs]
        assert verdicts(save("graphs", lines), outerplanar=outer) == wanted


@given(graph=planar_multigraphs())
def test_planar_code_is_decoded_with_its_loops_and_repeats(save, graph):
    pa.write(graph, file := save("map.pc"))
    assert verdicts(file, outerplanar=True) == [[graph.n, graph.m, oracle(graph, True)]]


@pytest.mark.large
def test_a_record_too_long_for_the_kernel(save):
    line = sparse6.encode(70_000, np.arange(70_000).reshape(-1, 2))
    assert output(open_batches(save("long", b"D~{\n" + line))) == line


@pytest.mark.parametrize("chunk", [1, 7, 1000])
@pytest.mark.parametrize(
    "content",
    [
        LINES,
        LINES[:-1],
        LINES.replace(b"\n", b"\r\n"),
        LINES.replace(b"\n", b"\r"),
        LINES.replace(b"\n", b" \n\n>>sparse6<<"),
        LINES.decode().encode("utf-16"),
        LINES.decode().encode("utf-8-sig"),
        gzip.compress(LINES, mtime=0),
    ],
    ids=["plain", "no end", "CRLF", "CR", "joined", "UTF-16", "BOM", "gzip"],
)
def test_lines_however_saved_and_cut(save, monkeypatch, content, chunk):
    monkeypatch.setattr(batches, "_CHUNK", chunk)
    file = save("graphs", content)
    assert output(open_batches(file)) == KEPT
    assert next(open_batches(file)).header == b">>graph6<<"
    assert b"".join(output(read_slice(part)) for part in split_file(file, 9)) == KEPT


@pytest.mark.parametrize("size", [1, 15, 25, 10_000])
@pytest.mark.parametrize("header", [b"", b">>planar_code<<", b">>planar_code le<<"])
def test_slices_of_planar_code_cover_the_file(save, monkeypatch, header, size):
    monkeypatch.setattr(batches, "_CHUNK", 100)
    parts = pickle.loads(pickle.dumps(split_file(save("maps", header + MAPS), size)))
    found = [batch for part in parts for batch in read_slice(part)]
    assert output(found) == MAPS and {batch.header for batch in found} == {header}
    assert (len(parts) > 1) == (size < 10_000)


@pytest.mark.parametrize(
    ("content", "place"),
    [
        (LINES + b"\nD~\n", "line 22: a graph6 line"),
        (LINES + b":F!\n", "line 21: .* not a character"),
        (b">>planar_code<<" + MAPS + b"\2\2\0\0", "graph 7: .* no twin"),
        (b">>planar_code<<" + MAPS + b"\3\3\0\0\2\0", "graph 7: .* no twin"),
        (b">>planar_code<<" + MAPS + b"\1\1\0", "graph 7: .* loop twice"),
    ],
    ids=range(5),
)
@pytest.mark.parametrize("size", [8, 10_000])
def test_a_bad_record_is_located_and_loses_nothing_before_it(save, content, place, size):
    found = []
    with pytest.raises(BadRecordError, match=f"bad.*{place}") as caught:
        for part in split_file(save("bad", content), size):
            found.extend(sift(Job(), batch).output for batch in read_slice(part))
    assert b"".join(found) + pickle.loads(pickle.dumps(caught.value)).before.output in (KEPT, MAPS)


@given(data=st.data(), content=st.sampled_from([LINES, b">>planar_code<<" + TRIANGLE * 4]))
def test_damaged_bytes_raise_only_our_errors(save, data, content):
    at = data.draw(st.integers(0, len(content)))
    file = save("damaged", content[:at] + data.draw(st.binary(max_size=3)) + content[at + 1 :])
    with suppress(pa.InputError):
        assert all(row[2] in (0, 1) for row in verdicts(file))
