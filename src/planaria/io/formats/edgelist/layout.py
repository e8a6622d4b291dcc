"""Work out from the first rows where a table starts and what its columns are."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from planaria.io.formats.edgelist.header import named_ends, named_weight, plain
from planaria.io.formats.edgelist.rows import Row, split_rows
from planaria.io.formats.edgelist.separator import DECLARATION, guess_separator
from planaria.io.numbers import is_number
from planaria.io.source import Source
from planaria.runtime.errors import brief

_SAMPLE_ROWS = 300
_MOST_TITLE_ROWS = 20
_ARROWS = ("->", "-->", "=>", "\N{RIGHTWARDS ARROW}")
_LINES = ("-", "--", "<->", "\N{EN DASH}", "\N{EM DASH}")
# SNAP's files say so in their first comment.
DIRECTED = re.compile(r"\W*directed (node )?graph", re.IGNORECASE)


class TableLayout(NamedTuple):
    """A table: its header if it has one, its first row after that, and its columns from 0."""

    separator: str
    header: Row | None
    first: Row | None
    width: int
    ends: tuple[int, int]
    weight: int | None
    weight_is_sure: bool
    direction: int | None
    directed: bool


def find_layout(source: Source, text: str) -> TableLayout:
    separator = guess_separator(text)
    declared = DECLARATION.match(text)
    start = (declared.end(), 2) if declared else (0, 1)
    comments, rows = [], []
    for row in split_rows(source, text, separator, *start):
        if row.cells:
            rows.append(row)
            if len(rows) == _SAMPLE_ROWS:
                break
        elif len(rows) < _MOST_TITLE_ROWS:
            comments.append(row)
    header, body = _split_head(source, comments, rows, separator)
    names = header.cells if header else []
    width = len(names) or next((len(row.cells) for row in body if len(row.cells) > 1), 2)
    ends, weight = _columns(source, names)
    directed = any(DIRECTED.match(comment.text) for comment in _above(comments, body))
    if separator == " " and not header and not source.columns:
        _refuse_neighbour_lists(source, body)
        _question_lgl(source, comments, body)
        if link := _link(body):
            ends, weight, directed = (0, 2), 3, directed or link in _ARROWS
    sure = weight is not None and bool(
        source.columns or (names and "weight" in plain(names[weight]))
    )
    direction = next((i for i, name in enumerate(names) if plain(name) == "type"), None)
    first = body[0] if body else None
    return TableLayout(separator, header, first, width, ends, weight, sure, direction, directed)


def _link(rows: list[Row]) -> str | None:
    """Return the sign that stands between the ends in every row, as in "a -> b"."""
    signs = {row.cells[1] if len(row.cells) > 2 else "" for row in rows if len(row.cells) > 1}
    return signs.pop() if len(signs) == 1 and signs <= {*_ARROWS, *_LINES} else None


def _refuse_neighbour_lists(source: Source, rows: list[Row]) -> None:
    colons = {
        (place == 0, cell.endswith(":")) for row in rows for place, cell in enumerate(row.cells)
    }
    if colons == {(True, True), (False, False)} or _names_more_vertices(rows):
        raise source.error(
            f"{brief(rows[0].text)} looks like a list of neighbours. If so, use --format adjlist;"
            " if not, choose columns with --columns",
            rows[0].line,
        )


def _question_lgl(source: Source, comments: list[Row], rows: list[Row]) -> None:
    """In LGL, each line "# vertex" is followed by rows of a neighbour and perhaps a weight."""
    heads = [comment.text.split()[1:] for comment in comments]
    if not _above(comments, rows) or any(len(head) != 1 for head in heads):
        return
    if any(len(row.cells) > 2 or not all(map(is_number, row.cells[1:])) for row in rows):
        return
    cause = "this looks like LGL, which cannot be read. Save it as NCOL or GraphML"
    if source.extension == ".lgl":
        raise source.error(cause)
    if any(row.cells[:1] in heads[1:] for row in rows):
        source.note(f"{cause}. Its rows are taken for edges")


def _names_more_vertices(rows: list[Row]) -> bool:
    """Tell whether rows of uneven length each start with a new vertex, and go on with others."""
    widths = {len(row.cells) for row in rows}
    further = {cell for row in rows for cell in row.cells[2:]}
    if len(widths) < 2 or not further or not 2 < len(rows) == len({row.cells[0] for row in rows}):
        return False
    are_weights = widths == {2, 3} and all(map(is_number, further))
    return not are_weights and further <= {cell for row in rows for cell in row.cells[:2]}


def _above(comments: list[Row], rows: list[Row]) -> list[Row]:
    return [comment for comment in comments if not rows or comment.line < rows[0].line]


def _split_head(
    source: Source, comments: list[Row], rows: list[Row], separator: str
) -> tuple[Row | None, list[Row]]:
    """Return the header, and the rows below it and any titles."""
    if source.columns and all(isinstance(each, int) for each in source.columns):
        return None, rows
    if source.columns:
        wanted = {plain(str(each)) for each in source.columns}
        if rows and _lacks_corner(rows):
            rows = [rows[0]._replace(cells=["", *rows[0].cells]), *rows[1:]]
        for place, row in enumerate(rows[:_MOST_TITLE_ROWS]):
            if wanted <= set(map(plain, row.cells)):
                return row, rows[place + 1 :]
        raise source.error(f"no header has the columns {brief(list(source.columns), 200)}")
    if header := _commented_header(_above(comments, rows), rows, separator):
        return header, rows
    if header := _header_of_numbered_rows(source, rows):
        return header, rows[1:]
    for place, row in enumerate(rows[:_MOST_TITLE_ROWS]):
        below = rows[place + 1 :]
        if named_ends(row.cells, surely=True):
            return row, below
        if _recurs(row, below):
            break
        if _is_header(source, row, below):
            return row, below
    skipped = 0
    while skipped < min(len(rows) - 1, _MOST_TITLE_ROWS):
        if not _is_title(rows[skipped], rows[skipped + 1 :], separator):
            break
        source.note(f"{brief(rows[skipped].text)} is skipped as a title", rows[skipped].line)
        skipped += 1
    return None, rows[skipped:]


def _commented_header(comments: list[Row], rows: list[Row], separator: str) -> Row | None:
    """Return the last comment before the rows, if it reads like "# source target weight"."""
    if not comments:
        return None
    names = comments[-1].text.lstrip("#%/ \t").split(None if separator == " " else separator)
    fits = not rows or len(rows[0].cells) in (1, len(names))
    if fits and named_ends(names, surely=True):
        return comments[-1]._replace(cells=names)
    return None


def _header_of_numbered_rows(source: Source, rows: list[Row]) -> Row | None:
    """Return the header of a data frame, whose first column numbers the rows and has no name."""
    if len(rows) < 2:
        return None
    cells = [""] * _lacks_corner(rows) + rows[0].cells
    if cells[0] or len(cells) < 3 or not all(cells[1:]) or not _are_numbered(rows[1:], len(cells)):
        return None
    if not named_ends(cells) or any(map(is_number, cells)):
        remark = f"{brief(rows[0].text)} is read as a header. To choose the columns, use --columns"
        source.note(remark, rows[0].line)
    return rows[0]._replace(cells=cells)


def _lacks_corner(rows: list[Row]) -> bool:
    """R quotes the numbers of the rows, and leaves their column out of the header."""
    is_quoted = len(rows) > 1 and all(row.text.startswith('"') for row in rows)
    are_names = len(rows[0].cells) > 1 and not any(map(is_number, rows[0].cells))
    return is_quoted and are_names and _are_numbered(rows[1:], len(rows[0].cells) + 1)


def _are_numbered(rows: list[Row], width: int) -> bool:
    numbers = {row.cells[0] for row in rows if len(row.cells) == width}
    return len(numbers) == len(rows) and all(map(str.isdecimal, numbers))


def _recurs(row: Row, below: list[Row]) -> bool:
    """Tell whether a row starts like an edge: with two numbers, or with a vertex seen below."""
    if len(row.cells) > 1 and all(map(is_number, row.cells[:2])):
        return True
    ends = set(row.cells[:2]) - {""}
    return any(each.text != row.text and not ends.isdisjoint(each.cells[:2]) for each in below)


def _is_header(source: Source, row: Row, below: list[Row]) -> bool:
    """Tell whether a row has names of ends, or words above columns of numbers."""
    cells = row.cells
    full = [each.cells for each in below if len(each.cells) > 1 and each.text != row.text]
    if sum(map(bool, cells)) < 2 or not full or len(full[0]) > len(cells):
        return False
    if any(named_ends(each.cells, surely=True) for each in below[:_MOST_TITLE_ROWS]):
        return False
    if any(map(is_number, cells)):
        return False
    numbers_below = any(
        name and all(column < len(each) and is_number(each[column]) for each in full)
        for column, name in enumerate(cells[:200])
    )
    if named_ends(cells) and not _same_family(cells, full):
        return True
    if numbers_below and len(full[0]) == len(cells):
        if not named_ends(cells) and "weight" not in map(plain, cells):
            remark = f"{brief(row.text)} is read as a header. To choose the columns, use --columns"
            source.note(remark, row.line)
        return True
    return False


def _same_family(cells: list[str], below: list[list[str]]) -> bool:
    """Tell "node1 node2" above "node3 node4", or "u v" above "w x", from a header."""
    stem, other = cells[0][:-1], below[0][0]
    return other.startswith(stem) and (bool(stem) or (len(other) == 1 and other.isalpha()))


def _is_title(row: Row, below: list[Row], separator: str) -> bool:
    if _recurs(row, below) or (separator == " " and is_number(row.text)):
        return False
    filled = [cell for cell in row.cells if cell]
    tail = [each.cells for each in below[len(below) // 2 :]]
    if all(is_number(cell) for cells in tail for cell in cells[:2] if cell):
        return (len(below) > 1 and not any(map(is_number, filled[:2]))) or len(filled) == 1
    if separator != " ":
        return len(filled) == 1
    longer = all(len(cells) < len(filled) for cells in tail) and len(filled) > 2
    return longer and not is_number(filled[2])


def _columns(source: Source, names: list[str]) -> tuple[tuple[int, int], int | None]:
    if source.columns is not None:
        tail, head, *weight = _chosen_columns(source, source.columns, names)
        return (tail, head), weight[0] if weight else None
    if not names:
        return (0, 1), 2
    # pandas and R put the row numbers first.
    numbered = len(names) > 2 and plain(names[0]) in ("", "id", "index", "edge", "edgeid")
    ends = named_ends(names) or ((1, 2) if numbered else (0, 1))
    if names == ["", "0", "1", "2"] or names == ["", "V1", "V2", "V3"]:
        return ends, 3
    if any(plain(names[end]) == "weight" for end in ends):
        raise source.error(f"the header {brief(names)} names no two columns of vertices")
    return ends, named_weight(names, ends)


def _chosen_columns(source: Source, chosen: Sequence[str | int], names: list[str]) -> list[int]:
    if isinstance(chosen, str) or len(chosen) not in (2, 3):
        raise source.error("name two columns for the ends, and a third for weights if you wish")
    if names:
        return [list(map(plain, names)).index(plain(str(each))) for each in chosen]
    if min(map(int, chosen)) < 1:
        raise source.error("columns are numbered from 1")
    return [int(each) - 1 for each in chosen]
