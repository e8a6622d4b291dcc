"""Adjacency lists: each row is a vertex and its neighbours, as "a b c" or as "a: b c"."""

import re
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from planaria.graph.graph import Graph
from planaria.io.builder import Builder
from planaria.io.formats.edgelist.layout import DIRECTED
from planaria.io.formats.edgelist.rows import COMMENT, DATA_DICT, QUOTED, Row, label_of, split_rows
from planaria.io.formats.edgelist.sample import sample_rows
from planaria.io.formats.edgelist.separator import SEPARATORS, guess_separator, masked_lines
from planaria.io.formats.edgelist.writer import spell_cell
from planaria.io.labels import label_texts
from planaria.io.source import Source
from planaria.runtime.arrays import Numbers
from planaria.runtime.errors import brief

_TITLE = "# Adjacency list"
# Our own first line, or the time that NetworkX puts in the second.
_ANNOUNCED = re.compile(rf"{_TITLE}[ \t]*[\r\n]|#[^\n]*\n# GMT ")
_WITH_COLON = re.compile(rf'[ \t]*(?P<head>{QUOTED}|[^":]++)[ \t]*:(?P<rest>.*)')
_BRACKETED = re.compile(r"[\[{](.*)[\]}],?")
# The Edge Addition Planarity Suite starts so, and ends each row with 0 or -1.
_SUITE = re.compile(r"N=\d+(?=[\r\n])")
_SAMPLE_ROWS = 300


def sniff(source: Source) -> bool:
    text = source.preview
    if source.columns:
        return False
    if _ANNOUNCED.match(text) or _SUITE.match(text) or _has_colons(text):
        return True
    cut = source.is_preview_cut
    sample = sample_rows(source, text, _separator(text), _SAMPLE_ROWS, is_cut=cut)
    lists = {row.cells[0]: set(row.cells[1:]) - {""} for row in sample.rows}
    if len(lists) < max(len(sample.rows), 1) or sample.names_ends:
        return False
    if source.extension == ".adjlist":
        return not any(map(_ends_in_data, sample.rows))
    # No edge list has three further columns in which every vertex is named back.
    mutual = all(u != v and u in lists.get(v, ()) for u in lists for v in lists[u])
    return mutual and max(map(len, lists.values())) > 2


def read(source: Source) -> Iterator[Graph]:
    text = source.text()
    if not text.strip():
        raise source.error("it is empty")
    has_end_marks = bool(_SUITE.match(text))
    if has_end_marks:
        text = "#" + text
    text, separator = _without_colons(source, text) or (text, _separator(text))
    builder, neighbours = Builder(source), []
    for row in split_rows(source, text, separator):
        if not row.cells:
            builder.directed |= not builder.index and bool(DIRECTED.match(row.text))
            continue
        if not row.cells[0] or _ends_in_data(row):
            cause = f"expected a vertex and its neighbours, found {brief(row.text)}"
            raise source.error(cause, row.line)
        head, *rest = (label_of(cell) for cell in row.cells if cell)
        builder.vertex(head)
        neighbours.append((head, rest[:-1] if has_end_marks else rest))
    for head, rest in neighbours:
        for other in rest:
            builder.edge(head, other)
    graph = builder.graph(sort_integers=True)
    yield graph if graph.directed else _undirected(source, graph)


def write(graph: Graph) -> Iterator[str]:
    """Each edge is listed once, as NetworkX does it."""
    yield f"{_TITLE}\n" + "# Directed graph\n" * graph.directed
    cells = np.array([spell_cell(text, quote=":" in text) for text in label_texts(graph)], object)
    tails, heads = (graph.edges if graph.directed else np.sort(graph.edges, axis=1)).T
    listed = cells[heads[np.argsort(tails, kind="stable")]].tolist()
    stops = np.bincount(tails, minlength=graph.n).cumsum().tolist()
    for cell, start, stop in zip(cells, [0, *stops], stops, strict=False):
        yield " ".join([cell, *listed[start:stop]]) + "\n"


def first_mentions(edges: Numbers) -> NDArray[np.intp]:
    """Return the rows that are left if the k-th (u, v) and the k-th (v, u) are one edge.

    >>> first_mentions(np.array([(0, 1), (0, 1), (1, 0), (1, 1)])).tolist()
    [0, 1, 3]
    """
    tails, heads = edges.astype(np.int64).T
    pair = np.minimum(tails, heads) << 32 | np.maximum(tails, heads)
    arc = 2 * pair + (tails > heads)
    order = np.argsort(arc, kind="stable")
    arc, pair = arc[order], pair[order]
    # The k-th mentions from both ends share the k-th place of their pair.
    places = np.empty(len(edges), np.intp)
    places[order] = pair.searchsorted(pair) + np.arange(len(edges)) - arc.searchsorted(arc)
    return np.sort(np.unique(places, return_index=True)[1])


def _ends_in_data(row: Row) -> bool:
    return bool(DATA_DICT.search(row.text)) and '"' not in row.text


def _undirected(source: Source, graph: Graph) -> Graph:
    edges = graph.edges[first_mentions(graph.edges)]
    if 0 < graph.m - len(edges) < np.count_nonzero(edges[:, 0] != edges[:, 1]):
        source.note(
            "only some edges are listed at both ends, and each is read as one edge. If they are"
            ' arcs, put the line "# Directed graph" first'
        )
    return Graph(edges, graph.labels)


def _separator(text: str) -> str:
    """A vertex that stands alone says nothing of the separator."""
    marks = set(SEPARATORS + " ")
    return guess_separator("\n".join(line for line in masked_lines(text) if marks & set(line)))


def _has_colons(text: str) -> bool:
    """Tell "a: b c" from an edge list whose labels hold colons."""
    lines = masked_lines(text)
    parts = [line.split(":") for line in (lines[:-1] if len(lines) > 50 else lines)]
    if not parts or any(len(each) != 2 for each in parts):
        return False
    heads = {head.strip() for head, _ in parts}
    is_plain = all(re.fullmatch(r"\s*\w+\s*:(\s[^,;]*)?", ":".join(each)) for each in parts)
    named = {cell.strip(" \t[]{}") for _, rest in parts for cell in rest.split(",") + rest.split()}
    return len(heads) == len(parts) and (is_plain or not heads.isdisjoint(named))


def _without_colons(source: Source, text: str) -> tuple[str, str] | None:
    """Return rows like "a: b c" as plain rows, with their separator, if the text has such."""
    sample = masked_lines(text)
    if not _has_colons(text) and 2 * sum(": " in f"{line} " for line in sample) <= len(sample):
        return None
    marks = "".join(sample)
    spaced_heads = any(" " in line.partition(":")[0].strip() for line in sample)
    separator = next((mark for mark in ";," if mark in marks), "," if spaced_heads else " ")
    lines = re.split(r"\r\n?|\n", text)
    for place, line in enumerate(lines):
        if line.strip() and not COMMENT.match(line):
            found = _WITH_COLON.match(line)
            if not found:
                raise source.error(f"expected a vertex and a colon in {brief(line)}", place + 1)
            rest = found["rest"].strip()
            inner = _BRACKETED.fullmatch(rest)
            lines[place] = found["head"] + separator + (inner[1] if inner else rest)
    return "\n".join(lines), separator
