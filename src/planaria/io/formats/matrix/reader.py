"""Read a matrix row by row, keeping only its edges."""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from itertools import compress

import numpy as np

from planaria.graph.graph import Graph
from planaria.graph.values import as_numbers
from planaria.io.formats.edgelist.layout import DIRECTED as DIRECTED_COMMENT
from planaria.io.formats.edgelist.rows import label_of, split_rows
from planaria.io.formats.edgelist.sample import sample_rows
from planaria.io.formats.edgelist.separator import DECLARATION, guess_separator
from planaria.io.formats.matrix.shape import (
    DIRECTED,
    EMPTY,
    SAMPLE_ROWS,
    Shape,
    entry,
    find_shape,
    trimmed,
)
from planaria.io.labels import typed_labels
from planaria.io.numbers import has_decimal_commas, is_number
from planaria.io.source import Source
from planaria.runtime.arrays import Numbers
from planaria.runtime.errors import brief


def read(source: Source) -> Iterator[Graph]:
    text = source.text()
    if text.strip() == EMPTY:
        yield Graph([], 0)
        return
    separator = guess_separator(text)
    sample = sample_rows(source, text, separator, SAMPLE_ROWS, is_cut=False)
    shape = find_shape(sample)
    if shape is None or not shape.body:
        raise source.error(
            "this is no adjacency matrix: that is a square of numbers, with the same labels above"
            " it and to its left, or none. If it is a list of edges, use --format edgelist"
        )
    _note_guesses(source, shape)
    heads, arcs, cells = _entries(source, text, separator, shape)
    labels, row_vertices = _labels(source, shape, heads)
    arcs[:, 0] = row_vertices[arcs[:, 0]]
    commas = has_decimal_commas(cells, presumed=separator == ";")
    values = [entry(cell, commas) for cell in cells]
    if None in values:
        raise source.error(f"the entry {brief(cells[values.index(None)])} has another decimal mark")
    weights = as_numbers(values, "weights")
    directed = shape.corner == DIRECTED or any(map(DIRECTED_COMMENT.match, sample.comments))
    if not (directed := directed or not _is_symmetric(arcs, weights)):
        upper = arcs[:, 0] <= arcs[:, 1]
        arcs, weights = arcs[upper], weights[upper]
    yield Graph(arcs, labels, weights=None if (weights == 1).all() else weights, directed=directed)


def _note_guesses(source: Source, shape: Shape) -> None:
    for row in shape.titles:
        if trimmed(row.cells) != [str(shape.n)] and not DECLARATION.match(row.text + "\n"):
            source.note(f"{brief(row.text)} is skipped as a title", row.line)
    if shape.n == 3 and not shape.has_row_labels and source.extension != ".adjmat":
        source.note("it is read as an adjacency matrix. For three edges, use --format edgelist")


def _entries(
    source: Source, text: str, separator: str, shape: Shape
) -> tuple[list[str], Numbers, list[str]]:
    """Return each row's first cell, and the places and texts of the entries that are edges."""
    heads: list[str] = []
    rows: list[int] = []
    columns: list[int] = []
    found: list[str] = []
    for row in split_rows(source, text, separator, shape.body[0].offset, shape.body[0].line):
        if not row.cells:
            continue
        cells = row.cells[shape.has_row_labels :]
        if not len(trimmed(cells)) <= shape.n <= len(cells):
            raise source.error(f"expected {shape.n} entries, found {len(cells)}", row.line)
        kinds = {cell: entry(cell) for cell in dict.fromkeys(cells)}
        for cell, value in kinds.items():
            if value is None and not is_number(cell):
                raise source.error(f"the entry {brief(cell)} is not a number", row.line)
        edges = {cell for cell, value in kinds.items() if value != 0 and entry(cell, True) != 0}
        places = list(compress(range(shape.n), map(edges.__contains__, cells)))
        rows += [len(heads)] * len(places)
        columns += places
        found += [cells[place] for place in places]
        heads.append(row.cells[0])
    if len(heads) != shape.n:
        raise source.error(
            f"the matrix has {shape.n:,} columns but {len(heads):,} rows. If it is a list of"
            " edges, use --format edgelist"
        )
    return heads, np.array([rows, columns], np.int64).T, found


def _labels(source: Source, shape: Shape, heads: list[str]) -> tuple[Sequence[Hashable], Numbers]:
    """Return the labels, and the vertex of each row."""
    in_order = np.arange(shape.n)
    names = shape.names or (heads if shape.has_row_labels else None)
    if names is None:
        return range(shape.n), in_order
    if not all(names):
        raise source.error(f"vertex number {names.index('') + 1} has no label")
    labels = typed_labels(list(map(label_of, names)))
    if not shape.has_row_labels:
        return labels, in_order
    if stray := Counter(heads) - Counter(names):
        raise source.error(f"the row {brief(next(iter(stray)))} has no column of its own")
    column = {name: v for v, name in enumerate(names)}
    return labels, np.array([column[head] for head in heads])


def _is_symmetric(arcs: Numbers, weights: Numbers) -> bool:
    by_row, by_column = np.lexsort(arcs.T[::-1]), np.lexsort(arcs.T)
    is_mirrored = np.array_equal(arcs[by_row], arcs[by_column, ::-1])
    return is_mirrored and np.array_equal(weights[by_row], weights[by_column])
