"""Read the lines of graph6, sparse6 and digraph6."""

from collections.abc import Iterator

from planaria.graph.graph import Graph
from planaria.io.formats import digraph6, graph6, sparse6
from planaria.io.formats.six_bits import HEADER
from planaria.io.source import Source
from planaria.runtime.errors import InputError


def read(source: Source) -> Iterator[Graph]:
    """Read graph6, sparse6 and digraph6 alike: nauty lets a file mix them."""
    for number, line in source.lines():
        if record := HEADER.sub(b"", line, count=1).strip():
            try:
                yield decode_line(record)
            except InputError as error:
                raise source.error(str(error), number) from None


def decode_line(record: bytes) -> Graph:
    """Return the graph of one line, whose first character tells which of the formats it is in."""
    if record.startswith(b";"):
        raise InputError("incremental sparse6 is not read. Convert it with nauty's copyg -s")
    return {b":": sparse6.decode, b"&": digraph6.decode}.get(record[:1], graph6.decode)(record)
