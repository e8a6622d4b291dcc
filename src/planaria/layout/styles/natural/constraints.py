"""Read what the caller asks of a drawing, and refuse what plainly contradicts itself."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from planaria.checkers import verify
from planaria.graph.embedding import Embedding, regions_of, unchecked_embedding
from planaria.graph.faces import Regions
from planaria.graph.graph import Graph, labels_of, name_edge, unchecked_graph
from planaria.graph.values import as_numbers, as_points, as_positions
from planaria.layout.parts import pair_keys
from planaria.results.drawing import Drawing
from planaria.runtime.arrays import Flags, Floats, Ints, Longs
from planaria.runtime.errors import InputError, VerificationError, brief
from planaria.structure.editing import delete_edges
from planaria.structure.repeats import loops_and_repeats

# The share by which an edge may miss its length.
SLACK = 0.01
# Squares and products of numbers up to this size, and down to its inverse, stay in range.
_LARGEST = 1e100


class Constraints(NamedTuple):
    """A start, a pin for each vertex, and a length for each edge. NaN asks for nothing."""

    start: Floats | None
    pins: Floats
    lengths: Floats

    @property
    def pinned(self) -> Flags:
        return ~np.isnan(self.pins[:, 0])

    @property
    def measured(self) -> Flags:
        return ~np.isnan(self.lengths)

    @property
    def names(self) -> list[str]:
        """The arguments that ask for something."""
        given = self.start is not None, self.pinned.any(), self.measured.any()
        return [
            name for name, asks in zip(("start", "pinned", "lengths"), given, strict=True) if asks
        ]


def constraints_of(graph: Graph, start: Any, pinned: Any, lengths: Any) -> Constraints:
    """Validate the arguments. Parallel edges share their length, and loops have none."""
    start = start.positions if isinstance(start, Drawing) else start
    points = None if start is None else as_positions(start, graph.labels).astype(np.float64)
    asked = Constraints(
        points if graph.n else None, _as_pins(graph, pinned), _as_lengths(graph, lengths)
    )
    if any(each is not None and (abs(each) > _LARGEST).any() for each in asked):
        raise InputError(f"coordinates and lengths must not exceed {_LARGEST}")
    if asked.pinned.any():
        _check_pinned_part(graph, asked)
        _check_lengths_between_pins(graph, asked)
    return asked


def straight_edges(graph: Graph) -> Flags:
    """Mark the edges that are neither loops nor repeats."""
    straight = np.ones(graph.m, np.bool_)
    straight[loops_and_repeats(graph.n, graph.edges)] = False
    return straight


def edge_lengths(xy: Floats, edges: Ints) -> Floats:
    lengths: Floats = np.hypot(*(xy[edges[:, 0]] - xy[edges[:, 1]]).T)
    return lengths


def _as_pins(graph: Graph, pinned: Any) -> Floats:
    pins = np.full((graph.n, 2), math.nan)
    if pinned is not None and not isinstance(pinned, Mapping):
        raise InputError(f"pinned must be a dict from vertices to points, not {brief(pinned)}")
    if pinned:
        points = as_points(list(pinned.values()), "the pins")
        if len(points) != len(pinned):
            raise InputError("the pins must be pairs (x, y)")
        pins[[graph.index(label) for label in pinned]] = points
    return pins


def _as_lengths(graph: Graph, lengths: Any) -> Floats:
    if lengths is None:
        return np.full(graph.m, math.nan)
    keys = pair_keys(graph.edges, graph.n)
    _, first, bundle = np.unique(keys, return_index=True, return_inverse=True)
    is_dict = isinstance(lengths, Mapping)
    edges = _named_edges(graph, list(lengths), first) if is_dict else np.arange(graph.m)
    values = as_numbers(list(lengths.values()) if is_dict else lengths, "lengths")
    if values.shape != edges.shape:
        raise InputError(f"there must be one length for each edge: {len(edges)}, not {values.size}")
    proper = graph.edges[edges, 0] != graph.edges[edges, 1]
    edges, values = edges[proper], values[proper]
    if (wrong := ~(values >= 1 / _LARGEST)).any():
        edge, value = name_edge(graph, edges[wrong][0]), values[wrong][0]
        raise InputError(
            f"lengths must be positive, from {1 / _LARGEST} up, but {edge} has {value}"
        )
    of_bundle = np.full(len(first), math.nan)
    of_bundle[bundle[edges]] = values
    if (wrong := of_bundle[bundle[edges]] != values).any():
        edge = edges[wrong][0]
        raise InputError(
            f"the ends of edge {name_edge(graph, edge)} cannot be both {values[wrong][0]:g} and"
            f" {of_bundle[bundle[edge]]:g} apart"
        )
    return of_bundle[bundle]


def _named_edges(graph: Graph, pairs: list[Any], first: Longs) -> Longs:
    """Find an edge for each pair of labels, among the `first` edges of their bundles."""
    known = dict(zip(pair_keys(graph.edges[first], graph.n).tolist(), first.tolist(), strict=True))
    edges = []
    for pair in pairs:
        if not isinstance(pair, tuple) or len(pair) != 2:
            raise InputError(f"the keys of lengths must be pairs of vertices, not {brief(pair)}")
        low, high = sorted(map(graph.index, pair))
        if low * graph.n + high not in known:
            raise InputError(f"lengths name {brief(pair)}, but the graph has no such edge")
        edges.append(known[low * graph.n + high])
    return np.array(edges, np.int64)


def _check_pinned_part(graph: Graph, asked: Constraints) -> None:
    """The pins and the straight edges between them must be plane, and agree with an embedding."""
    pinned = asked.pinned
    kept = pinned[graph.edges].all(axis=1) & straight_edges(graph)
    edges = (np.cumsum(pinned, dtype=np.int32) - 1)[graph.edges[kept]]
    parts = {"collide": unchecked_graph(edges, labels_of(graph, np.flatnonzero(pinned)))}
    rest = delete_edges(graph, np.flatnonzero(~kept))
    if isinstance(rest, Embedding) and rest.m:
        of_face, of_vertex = regions_of(rest)
        parts["contradict the embedding"] = unchecked_embedding(
            parts["collide"], rest.clockwise, rest.outer_face, Regions(of_face, of_vertex[pinned])
        )
    for fault, part in parts.items():
        try:
            verify(Drawing(part, asked.pins[pinned]))
        except VerificationError as error:
            raise InputError(f"the pins {fault}: {error}") from None


def _check_lengths_between_pins(graph: Graph, asked: Constraints) -> None:
    spans = edge_lengths(asked.pins, graph.edges)
    if (wrong := abs(spans / asked.lengths - 1) > SLACK).any():
        edge = int(wrong.argmax())
        raise InputError(
            f"edge {name_edge(graph, edge)} cannot be {asked.lengths[edge]:g} long:"
            f" its ends are pinned {spans[edge]:g} apart"
        )
