"""Read an edge list as people save it."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from planaria.graph.graph import Graph
from planaria.io.builder import Builder
from planaria.io.columns import with_numbers
from planaria.io.formats.edgelist.counts import read_counted
from planaria.io.formats.edgelist.header import named_ends
from planaria.io.formats.edgelist.layout import TableLayout, find_layout
from planaria.io.formats.edgelist.rows import Row, label_of, split_rows
from planaria.io.formats.edgelist.separator import SEPARATORS
from planaria.io.numbers import MISSING, has_decimal_commas, is_number, parse_number
from planaria.io.source import Source
from planaria.runtime import prebuilt
from planaria.runtime.errors import brief

# From this many characters on, the compiled reader is the quicker, even if it must load Numba.
_LARGE = 1 << (14 if prebuilt.IS_PRESENT else 20)
_TOTALS = ("total", "totals", "grand total", "sum")


def read(source: Source) -> Iterator[Graph]:
    text = source.text()
    if not text or text.isspace():
        raise source.error("it is empty")
    layout = find_layout(source, text)
    if layout.first is None and layout.header is None:
        raise source.error("every line is a comment. Quote labels that start with # or %")
    read_rows = partial(_read_rows, source, text)
    if layout.header is not None or source.columns is not None:
        graph = read_rows(layout)
        _question_wide_table(source, layout, graph)
        yield graph
    elif counted := read_counted(source, text, layout, read_rows):
        yield counted
    else:
        graph = read_rows(layout)
        _question_square(source, layout, graph)
        _question_first_row(source, layout, graph)
        yield graph


def _read_rows(source: Source, text: str, layout: TableLayout) -> Graph:
    if len(text) >= _LARGE and not _further_columns(source, layout):
        from planaria.io.formats.edgelist.integers import read_integers

        if graph := read_integers(text, layout):
            return graph
    return _Table(source, layout).read(text)


def _further_columns(source: Source, layout: TableLayout) -> dict[str, int]:
    """Return the other columns that a header names, unless the caller has chosen the columns."""
    names = layout.header.cells if layout.header and source.columns is None else []
    used = (*layout.ends, layout.weight, layout.direction)
    return {name: place for place, name in enumerate(names) if name and place not in used}


class _Table:
    def __init__(self, source: Source, layout: TableLayout) -> None:
        self.source, self.layout = source, layout
        self.builder = Builder(source, layout.directed)
        self.weights: list[str] = []
        self.further = _further_columns(source, layout)
        self.cells: dict[str, dict[int, str]] = {}
        self.types: set[str] = set()
        self.bad_weight: Row | None = None
        self.skipped: Row | None = None
        self.alone: Row | None = None

    def read(self, text: str) -> Graph:
        first, header = self.layout.first, self.layout.header
        if first:
            repeated_header = header.text if header else None
            separator = self.layout.separator
            for row in split_rows(self.source, text, separator, first.offset, first.line):
                if not row.cells:
                    self._skip_comment(row)
                elif row.text != repeated_header:
                    self._add(row, is_cut=row.offset + len(row.text) == len(text))
        self._note_guesses()
        self._set_weights()
        self.builder.of_edges = {
            name: with_numbers(name, each) for name, each in self.cells.items()
        }
        self.builder.directed |= self.types == {"directed"}
        return self.builder.graph(sort_integers=True)

    def _add(self, row: Row, is_cut: bool) -> None:
        layout, cells = self.layout, row.cells
        if len(cells) != layout.width:
            self._check_width(row)
        tail, head = _cell(cells, layout.ends[0]), _cell(cells, layout.ends[1])
        if not (tail and head):
            self._add_vertex(row, tail or head, is_cut)
            return
        edge = self.builder.edge(label_of(tail), label_of(head))
        for name, place in self.further.items():
            if cell := _cell(cells, place):
                self.cells.setdefault(name, {})[edge] = label_of(cell)
        if layout.weight is not None:
            weight = _cell(cells, layout.weight)
            self.weights.append(weight)
            if weight and not (self.bad_weight or is_number(weight) or weight.lower() in MISSING):
                self.bad_weight = row
        if layout.direction is not None:
            self.types.add(_cell(cells, layout.direction).lower())

    def _check_width(self, row: Row) -> None:
        """Refuse a row whose cells may have slipped. A weight may come and go."""
        layout, cells = self.layout, row.cells
        extra = [cell for cell in cells[max(layout.width, 2) :] if cell]
        weight_only = not layout.header and len(cells) == 3 and all(map(is_number, extra))
        short = layout.separator == " " and 2 <= len(cells) < layout.width - 1
        if (short or (extra and not weight_only)) and not self.source.columns:
            raise self.source.error(
                f"expected {max(layout.width, 2)} columns, found {len(cells)} ({brief(row.text)})."
                " Quote labels that hold the separator, or choose columns with --columns",
                row.line,
            )

    def _add_vertex(self, row: Row, cell: str, is_cut: bool) -> None:
        """Add an isolated vertex, unless the row looks like a damaged edge."""
        if not cell:
            raise self.source.error(f"expected two vertices in {brief(row.text)}", row.line)
        label, cause = label_of(cell), f"expected two vertices, found one ({brief(cell)})"
        if len(row.cells) == 1:
            other = next((each for each in SEPARATORS + " " if each in cell), None)
            if other and not row.text.startswith('"'):
                raise self.source.error(f"{cause}. Is the separator {other!r}?", row.line)
            if self.layout.separator != " " or is_cut:
                raise self.source.error(f"{cause}. Is the file cut off?", row.line)
        # A weight without an edge is a lost end or a total.
        has_weight = _cell(row.cells, self.layout.weight)
        if has_weight and label.lower().strip(":") in _TOTALS:
            self.source.note(f"{brief(row.text)} is skipped as a total", row.line)
            return
        if has_weight or (len(row.cells) == 1 and label in self.builder.index):
            raise self.source.error(cause, row.line)
        if not self.layout.header or is_cut:
            self.alone = self.alone or row
        self.builder.vertex(label)

    def _skip_comment(self, row: Row) -> None:
        separator = self.layout.separator
        cells = row.text.split(None if separator == " " else separator)
        if len(cells) == self.layout.width and cells[0][1:2].isalpha():
            self.skipped = self.skipped or row

    def _note_guesses(self) -> None:
        if row := self.skipped:
            remark = "is skipped as a comment. If it is an edge, quote its first label"
            self.source.note(f"{brief(row.text)} {remark}", row.line)
        if row := self.alone:
            self.source.note(f"{brief(row.text)} stands alone, and is read as a vertex", row.line)

    def _set_weights(self) -> None:
        if row := self.bad_weight:
            cause = f"the weight {brief(_cell(row.cells, self.layout.weight))} is not a number"
            if self.layout.weight_is_sure:
                raise self.source.error(f"{cause}. --columns can leave weights out", row.line)
            if any(map(is_number, self.weights)):
                self.source.note(f"{cause}, so no weights are read", row.line)
            if self.layout.header and self.layout.weight is not None:
                texts = {edge: text for edge, text in enumerate(self.weights) if text}
                self.cells[self.layout.header.cells[self.layout.weight]] = texts
            return
        commas = has_decimal_commas(self.weights, presumed=self.layout.separator == ";")
        numbers = (parse_number(text, commas) if text else None for text in self.weights)
        self.builder.weights = {e: each for e, each in enumerate(numbers) if each is not None}


def _cell(cells: list[str], column: int | None) -> str:
    return cells[column] if column is not None and column < len(cells) else ""


def _question_wide_table(source: Source, layout: TableLayout, graph: Graph) -> None:
    """Refuse ends that are only 0 and 1 below a header that does not name them."""
    header, first = layout.header, layout.first
    if source.columns or not header or not first or layout.width < 4 or named_ends(header.cells):
        return
    ends = {graph.labels[v] for v in np.unique(graph.edges[:, 1]).tolist()}
    if ends <= {0, 1, "0", "1"} and set(first.cells[1:]) <= {"0", "1", ""}:
        raise source.error(
            "this looks like a matrix, but its rows and columns are not the same vertices. If it"
            " is a list of edges, name its columns with --columns"
        )


def _question_square(source: Source, layout: TableLayout, graph: Graph) -> None:
    """Speak up where rows of numbers may be a matrix."""
    if layout.first is None or not all(map(is_number, filter(None, layout.first.cells))):
        return
    is_square = graph.m == layout.width
    options = "use --format matrix; if it is a list of edges, use --columns 1,2"
    if layout.width > 3 and graph.m > 2 and graph.n <= 2:
        raise source.error(f"this looks like an adjacency matrix. If so, {options}")
    if is_square and (layout.width > 3 or _starts_hollow(graph)):
        source.note(f"the square is read as edges. If it is an adjacency matrix, {options}")


def _starts_hollow(graph: Graph) -> bool:
    return bool(graph.labels[graph.edges[0, 0]] == graph.labels[graph.edges[1, 1]] == 0)


def _question_first_row(source: Source, layout: TableLayout, graph: Graph) -> None:
    """Speak up where a first row that was read as an edge may be something else."""
    row = layout.first
    if row is None or graph.m < 3:
        return
    # pandas numbers the columns that have no names.
    counts_up = row.cells == [str(column) for column in range(len(row.cells))]
    has_text = isinstance(graph.labels[0], str)
    if len(row.cells) == 2 and all(map(str.isdecimal, row.cells)) and not (counts_up and has_text):
        counts_vertices = row.cells[0] in (str(graph.n), str(graph.n - 1), str(graph.n - 2))
        counts_edges = row.cells[1] == str(graph.m - 1)
        if counts_vertices and (counts_edges or graph.edges[0, 1] not in graph.edges[1:]):
            remark = "is read as an edge. If it counts the vertices and edges, put # before it"
            source.note(f"{brief(row.text)} {remark}", row.line)
    elif has_text and not np.isin(graph.edges[1:], graph.edges[0]).any():
        remark = "is read as an edge. If it is a header, name its columns with --columns"
        source.note(f"{brief(row.text)} {remark}", row.line)
