"""Read graphs and saved results."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

from planaria.graph.graph import Graph
from planaria.graph.result import graph_of
from planaria.io.compression import StrPath
from planaria.io.source import Source, open_source
from planaria.io.table import Format, reader_for
from planaria.results.pictured import Pictured


def read(
    path: StrPath,
    format: str | None = None,
    *,
    encoding: str | None = None,
    columns: Sequence[str | int] | None = None,
) -> Graph:
    """Read the one graph in a file, in linear time. It is an `Embedding` if the file holds one.

    Parameters
    ----------
    path
        A file, which may be packed with gzip, bzip2 or xz, or "-" for standard input.
    format
        The name of a format. By default the content decides, and then the extension.
    encoding
        The encoding of text that is not Unicode or Windows-1252.
    columns
        For an edge list, the columns of the two ends and, optionally, of the weight: names from
        the header, or numbers from 1 if there is no header.

    Raises
    ------
    InputError
        If the file is missing or malformed, or holds several graphs.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     file = pathlib.Path(folder, "roads.csv")
    ...     _ = file.write_text("from;to;km\\nLyon;Dijon;195,5\\n")
    ...     graph = read(file)
    >>> graph.labels, graph.weights.tolist()
    (('Lyon', 'Dijon'), [195.5])
    """
    with open_source(path, encoding, columns) as source:
        return _only_graph(source, reader_for(source, format))


def read_network(
    path: StrPath, format: str | None, encoding: str | None, columns: Sequence[str | int] | None
) -> tuple[Graph, list[int], list[int]]:
    """Read a graph, with the sources and the sinks that a DIMACS max-flow file names."""
    from planaria.io.formats.numbered import dimacs

    with open_source(path, encoding, columns) as source:
        chosen = reader_for(source, format)
        if chosen.module == "numbered.dimacs":
            return dimacs.read_network(source)
        return _only_graph(source, chosen), [], []


def read_all(
    path: StrPath,
    format: str | None = None,
    *,
    encoding: str | None = None,
    columns: Sequence[str | int] | None = None,
) -> Iterator[Graph]:
    """Yield each graph in a file, in linear time. The arguments are those of `read`.

    graph6, sparse6, digraph6, planar_code and JSON lines are read one graph at a time.

    Raises
    ------
    InputError
        While iterating, if the file is missing or malformed.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     file = pathlib.Path(folder, "two.g6")
    ...     _ = file.write_text("Bw\\nD~{\\n")
    ...     list(read_all(file))
    [Graph(n=3, m=3), Graph(n=5, m=10)]
    """
    with open_source(path, encoding, columns) as source:
        yield from reader_for(source, format).read(source)


def read_pictured(
    path: StrPath, format: str | None, encoding: str | None, columns: Sequence[str | int] | None
) -> Iterator[Graph | Pictured]:
    """Yield each graph in a file, but keep a saved result whole if it has coordinates."""
    from planaria.io.formats.saved import load_results

    with open_source(path, encoding, columns) as source:
        chosen = reader_for(source, format)
        if chosen.module == "saved":
            for result in load_results(source):
                yield result if isinstance(result, Pictured) else graph_of(result)
        else:
            yield from chosen.read(source)


def load(path: StrPath) -> Any:
    """Load a graph or a result that `write` saved as JSON, in linear time.

    Pass the result to `verify` before you trust it.

    Raises
    ------
    InputError
        If the file is missing or malformed, or holds several results. If it is well formed but
        states the impossible, such as a rotation that is not planar, the error is a
        `VerificationError` too.

    Examples
    --------
    >>> import tempfile, planaria
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     planaria.write(planaria.embed([(1, 2), (2, 3)]), f"{folder}/proof.json")
    ...     load(f"{folder}/proof.json")
    Embedding(n=3, m=2)
    """
    from planaria.io.formats.saved import load_result

    with open_source(path) as source:
        return load_result(source)


def load_each(path: StrPath) -> Iterator[tuple[int | None, Any]]:
    """Yield each saved result, or its `FalseProofError`, with its line if the file is a stream."""
    from planaria.io.formats import saved

    with open_source(path) as source:
        yield from saved.load_each(source)


def _only_graph(source: Source, chosen: Format) -> Graph:
    graphs = list(islice(chosen.read(source), 2))
    if not graphs:
        raise source.error("it holds no graph")
    if len(graphs) > 1:
        raise source.error(
            "it holds several graphs, and one is needed. planaria.read_all reads them all"
        )
    return graphs[0]
