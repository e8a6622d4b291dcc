"""The first rows of a table, from which its kind is told."""

from contextlib import suppress
from typing import NamedTuple

from planaria.io.formats.edgelist.header import named_ends
from planaria.io.formats.edgelist.rows import Row, split_rows
from planaria.io.source import Source
from planaria.runtime.errors import InputError


class Sample(NamedTuple):
    comments: list[str]
    rows: list[Row]
    is_whole: bool

    @property
    def names_ends(self) -> bool:
        """Whether a comment or an early row is the header of an edge list."""
        lines = [text.split() for text in self.comments] + [row.cells for row in self.rows[:5]]
        return any(named_ends(cells, surely=True) for cells in lines)


def sample_rows(source: Source, text: str, separator: str, most: int, *, is_cut: bool) -> Sample:
    """Take up to `most` rows. Damage ends the sample, and is left for the reader to report."""
    comments: list[str] = []
    rows: list[Row] = []
    with suppress(InputError):
        for row in split_rows(source, text, separator):
            if len(rows) == most:
                break
            if row.cells:
                rows.append(row)
            elif not rows:
                comments.append(row.text)
        else:
            return Sample(comments, rows[:-1] or rows if is_cut else rows, not is_cut)
    return Sample(comments, rows, False)
