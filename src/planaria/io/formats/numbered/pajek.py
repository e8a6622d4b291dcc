"""Pajek's networks and projects: sections that start with *Vertices, *Edges, *Arcs and the like."""

import re
from collections.abc import Hashable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from planaria.graph.graph import Graph
from planaria.graph.limits import check_size
from planaria.io.formats.numbered.common import COUNT, check_count, edge_lines, header
from planaria.io.formats.numbered.rows import Rows, Words
from planaria.io.labels import label_texts, typed_labels
from planaria.io.source import Source
from planaria.runtime.arrays import Flags, Ints, Numbers

_KEYWORD = re.compile(r"\*\s*([a-z]*)")
# The parts of a project that are no networks. Each has a *Vertices of its own.
_OTHER_PARTS = ("partition", "vector", "permutation", "cluster", "hierarchy")
# A quote closes a label only at the end of a word. Without one, the line's end does.
_LABEL = re.compile(r'"(.*?)"(?![^\0- ])|"(.*)|([^\0- ]*)')
_REFERENCE = re.compile(r"&#([0-9]{1,7});")
_NEEDS_REFERENCE = re.compile(r'["\\\0-\x1f\x85\u2028\u2029]|&(?=#)')


class _Links(NamedTuple):
    """What a section lists. `weights` has an entry for each edge that is `weighted`."""

    edges: Ints
    weighted: Flags
    weights: Numbers
    directed: bool


def read(source: Source) -> Iterator[Graph]:
    rows = Words(source, source.text()).rows(b"%#").filled()
    header(rows, r"\*.*", 'a line "*Vertices COUNT"')
    network: list[Rows] = []
    skipping = False
    for start, stop in pairwise([*np.flatnonzero(rows.start_with(b"*")), len(rows)]):
        section = rows[start:stop]
        keyword = _keyword(section)
        if keyword == "network" or keyword in _OTHER_PARTS:
            if network:
                yield _network(network)
            network, skipping = [], keyword != "network"
        elif not skipping and keyword != "description":
            network.append(section)
    if network:
        yield _network(network)


def write(graph: Graph) -> Iterator[str]:
    yield f"*Vertices {graph.n}\n"
    points = [""] * graph.n if graph.xy is None else [f" {x} {y}" for x, y in graph.xy.tolist()]
    for number, (text, point) in enumerate(zip(label_texts(graph), points, strict=True), 1):
        label = _NEEDS_REFERENCE.sub(lambda found: f"&#{ord(found[0])};", text)
        yield f'{number} "{label}"{point}\n'
    yield "*Arcs\n" if graph.directed else "*Edges\n"
    yield from edge_lines(graph.edges, graph.weights)


def _keyword(section: Rows) -> str:
    found = _KEYWORD.match(section.text(0).lower())
    return found[1] if found else ""


def _network(sections: list[Rows]) -> Graph:
    source = sections[0].words.source
    found = header(sections[0], rf"\* ?vertices {COUNT}(?: {COUNT})?(?: ?%.*)?", '"*Vertices N"')
    n, first_mode = int(found[1]), int(found[2] or 0)
    check_size(n, 0)
    if first_mode > n:
        raise sections[0].error(0, f"the first mode cannot have {first_mode} of {n} vertices")
    labels, xy = _vertices(sections[0][1:], n)
    parts = [_links(section, n, first_mode) for section in sections[1:]]
    parts = [part for part in parts if len(part.edges)] or parts
    if not parts:
        return Graph([], labels, xy=xy)
    directions = {part.directed for part in parts}
    edges = np.concatenate([part.edges for part in parts])
    if len(directions) > 1 and len(edges):
        source.note("there are both arcs and edges, so the graph is read as undirected")
    weights = _weights(source, parts)
    return Graph(edges, labels, weights=weights, directed=all(directions), xy=xy)


def _weights(source: Source, parts: list[_Links]) -> Numbers | None:
    weighted = np.concatenate([part.weighted for part in parts])
    if not weighted.any():
        return None
    given = np.concatenate([part.weights for part in parts])
    source.note_missing_weights(len(weighted) - len(given))
    weights = np.ones(len(weighted), given.dtype)
    weights[weighted] = given
    return weights


def _vertices(body: Rows, n: int) -> tuple[Sequence[Hashable], Numbers | None]:
    """Each line is optional, and holds a number, a label, a point, and then a style."""
    words = body.words
    vertices = words.vertices(body.first, n)
    is_new = np.zeros(len(body), np.bool_)
    is_new[np.unique(vertices, return_index=True)[1]] = True
    body.require(is_new, "a vertex that has no line yet")
    named = body.width > 1
    vertices, body = vertices[named], body[named].without(1)
    texts, lengths = _label_texts(body)
    points = body.without(lengths)
    xy = None
    if len(body) == n > 0 and _has_number(points, 0).all() and _has_number(points, 1).all():
        xy = np.column_stack((points.column(0), points.column(1)))[np.argsort(vertices)]
        # NetworkX puts every vertex at the origin if it knows no better.
        xy = xy if xy.any() else None
    return _labels(words, dict(zip(vertices.tolist(), texts, strict=True)), n), xy


def _label_texts(body: Rows) -> tuple[list[str], Numbers]:
    """Return the label at the start of each row, and how many words it takes."""
    words = body.words
    starts = words.start[body.first]
    spans = zip(starts.tolist(), words.end[body.first + body.width - 1].tolist(), strict=True)
    texts, sizes, unclosed = [], [], []
    for row, (start, end) in enumerate(spans):
        found = next(_LABEL.finditer(words.data[start:end].decode(errors="surrogatepass")))
        if found[2] is not None:
            unclosed.append(int(body.line[row]))
        text = found[1] or found[2] or found[3] or ""
        texts.append(_REFERENCE.sub(_character, text) if "&" in text else text)
        sizes.append(len(found[0].encode(errors="surrogatepass")))
    if unclosed:
        words.source.note("a quote is not closed, so the label ends with the line", unclosed[0])
    return texts, np.searchsorted(words.start, starts + np.array(sizes, starts.dtype)) - body.first


def _character(reference: re.Match[str]) -> str:
    code = int(reference[1])
    return chr(code) if code < 0xD800 or 0xE000 <= code < 0x110000 else reference[0]


def _labels(words: Words, names: dict[int, str], n: int) -> Sequence[Hashable]:
    """A vertex without a label goes by its number."""
    # A short file must not make us spell out millions of numbers.
    if names and n <= max(len(words.data), 10_000):
        texts = [names[v] if v in names else str(v + 1) for v in range(n)]
        if len(set(texts)) == n:
            return typed_labels(texts)
    if names:
        words.source.note("labels repeat or are missing, so the vertices go by their numbers")
    return range(1, n + 1)


def _has_number(rows: Rows, place: int) -> Flags:
    """Tell a number from the keyword of a style, of which none is as long as "inf" and like it."""
    rows = rows.without(place)
    found, spelled = rows.start_with(b"0123456789+-."), rows.start_with(b"iInN")
    words = rows.first[spelled]
    found[spelled] = rows.words.end[words] - rows.words.start[words] == len("inf")
    return found


def _links(section: Rows, n: int, first_mode: int) -> _Links:
    keyword, body = _keyword(section), section[1:]
    if keyword == "matrix":
        return _matrix(section, n, first_mode)
    if keyword not in ("edges", "arcs", "edgeslist", "arcslist"):
        raise section.refuse(0, "*Edges, *Arcs, *Edgeslist, *Arcslist or *Matrix")
    words, directed = body.words, keyword.startswith("arcs")
    # A line may start with the number of its relation, as in "3: 1 2".
    body = body.without(words.codes[words.end[body.first] - 1] == ord(":")).filled()
    if keyword.endswith("list"):
        tails = words.vertices(body.first, n).repeat(body.width - 1)
        edges = np.column_stack((tails, words.vertices(body.without(1).all_words(), n)))
        return _Links(edges, np.zeros(len(edges), np.bool_), np.empty(0, np.int64), directed)
    weighted = _has_number(body, 2)
    return _Links(body.edges(n, n), weighted, body[weighted].column(2), directed)


def _matrix(section: Rows, n: int, first_mode: int) -> _Links:
    """With two modes, the rows are the first mode and the columns the second."""
    values = section.words.numbers(section[1:].all_words())
    height, width = first_mode or n, n - first_mode
    check_count(section, height * width, len(values), "entries")
    places = np.flatnonzero(values)
    tails, heads = np.divmod(places, max(width, 1))
    edges = np.column_stack((tails, heads + first_mode)).astype(np.int32)
    weighted = np.full(len(places), (values[places] != 1).any())
    return _Links(edges, weighted, values[places][weighted], directed=not first_mode)
