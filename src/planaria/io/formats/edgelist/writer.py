"""Write an edge list that reads back the same, and that a spreadsheet does not run."""

import re
from collections.abc import Iterator

import numpy as np

from planaria.graph.graph import Graph
from planaria.io.columns import Written, as_text, written_columns
from planaria.io.formats.edgelist.rows import FORMULA
from planaria.io.labels import INTEGER, label_texts

_BATCH = 1 << 16
# Any separator is quoted, because the reader and spreadsheets must guess which one is meant.
_NEEDS_QUOTES = re.compile(r'[\s,;|"{\x1a\ufeff]|^[#%/(]|^source$')


def write(graph: Graph) -> Iterator[str]:
    """The header is a comment, which other programs skip."""
    yield "# Directed graph\n" * graph.directed + "# " + _header(graph, " ") + "\n"
    yield from _rows(graph, " ", "", [])


def write_csv(graph: Graph) -> Iterator[str]:
    return _write_table(graph, ",")


def write_tsv(graph: Graph) -> Iterator[str]:
    return _write_table(graph, "\t")


def _write_table(graph: Graph, separator: str) -> Iterator[str]:
    """Direction goes into a column "type", as Gephi has it."""
    taken = "source", "target", "weight", "type"
    further = written_columns(graph.edge_data, "csv" if separator == "," else "tsv", taken)
    names = "".join(separator + spell_cell(each.name) for each in further)
    yield _header(graph, separator) + names + f"{separator}type" * graph.directed + "\n"
    yield from _rows(graph, separator, f"{separator}directed" * graph.directed, further)


def _header(graph: Graph, separator: str) -> str:
    return separator.join(["source", "target"] + ["weight"] * (graph.weights is not None))


def _rows(graph: Graph, separator: str, suffix: str, further: list[Written]) -> Iterator[str]:
    texts = label_texts(graph)
    cells = np.array(
        texts if isinstance(graph.labels, range) else list(map(spell_cell, texts)), object
    )
    for start in range(0, graph.m, _BATCH):
        batch = slice(start, start + _BATCH)
        columns = cells[graph.edges[batch].T].tolist()
        if graph.weights is not None:
            columns.append(map(repr, graph.weights[batch].tolist()))
        columns += [map(_data_cell, each.values[batch]) for each in further]
        yield f"{suffix}\n".join(map(separator.join, zip(*columns, strict=True))) + f"{suffix}\n"
    empty_cells = separator * (1 + (graph.weights is not None) + len(further) + bool(suffix))
    for cell in cells[np.bincount(graph.edges.ravel(), minlength=graph.n) == 0]:
        yield cell + empty_cells.strip(" ") + "\n"


def _data_cell(value: object) -> str:
    if isinstance(value, str):
        return spell_cell(value)
    return "" if value is None else as_text(value)


def spell_cell(text: str, *, quote: bool = False) -> str:
    """Return a label as a cell that reads back the same, and that is no formula."""
    if FORMULA.match(text) and not INTEGER.fullmatch(text):
        text = "'" + text
    return '"' + text.replace('"', '""') + '"' if quote or _NEEDS_QUOTES.search(text) else text
