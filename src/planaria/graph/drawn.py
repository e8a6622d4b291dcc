"""What a drawing shows: its rotation, and how its components lie in each other's faces."""

from typing import Any, NamedTuple, cast

import numpy as np

from planaria.containers.union_find import label_components
from planaria.geometry.segments import Segments
from planaria.geometry.sweep import CLEAR, CROSSING, SAME_POINT, THROUGH_POINT, Sweep, sweep
from planaria.graph.convert import as_graph
from planaria.graph.embedding import Embedding, components_of, unchecked_embedding
from planaria.graph.faces import numbered_regions
from planaria.graph.graph import Graph, name_edge, name_vertex
from planaria.graph.immutable import Immutable
from planaria.graph.segments import Drawn, segments_of
from planaria.graph.values import as_positions
from planaria.runtime.arrays import NONE, Ints, Numbers
from planaria.runtime.errors import InputError, PlanariaError


class Surroundings(NamedTuple):
    """For each component, two darts that have the region round it on their left.

    `own` belongs to the component, and is NONE for an isolated vertex. `below` belongs to the
    nearest edge under its leftmost point, and is NONE if there is nothing but the outer region.
    """

    own: Ints
    below: Ints


def embedding_as_drawn(graph: Any, xy: Any) -> Embedding:
    drawing = _as_drawing(graph, xy)
    segments, found = sweep_drawing(drawing, InputError)
    embedding = unchecked_embedding(drawing.graph, drawn_rotation(segments, found))
    embedding._set(xy=drawing.xy)
    if embedding.m:
        _nest(embedding, surroundings(embedding, segments, found))
    return embedding


def sweep_drawing(drawing: Drawn, error: type[PlanariaError]) -> tuple[Segments, Sweep]:
    """Sweep over a drawing, and raise `error` if it is not plane."""
    graph, segments = drawing.graph, segments_of(drawing)
    flat = (graph.edges[:, 0] == graph.edges[:, 1]) & (np.diff(segments.start) < 3)
    if flat.any():
        raise error(f"the loop {name_edge(graph, int(flat.argmax()))} needs two bends")
    found = sweep(segments.points, segments.ends)
    if found.conflict[0] != CLEAR:
        raise error(_describe(graph, segments, *found.conflict))
    return segments, found


def drawn_rotation(segments: Segments, found: Sweep) -> Ints:
    """Return the next dart clockwise round each vertex, leaving out the bends."""
    if len(segments.ends) == len(segments.start) - 1:
        return found.clockwise
    leaving = np.column_stack([2 * segments.start[:-1], 2 * segments.start[1:] - 1]).ravel()
    return _edge_darts(segments, found.clockwise[leaving])


def surroundings(embedding: Embedding, segments: Segments, found: Sweep) -> Surroundings:
    component, count = components_of(embedding)
    of_bends = np.repeat(component[embedding.edges[:, 0]], np.diff(segments.start) - 1)
    of_points = np.concatenate([component, of_bends])
    first_rank = np.full(count, len(found.rank), np.int32)
    np.minimum.at(first_rank, of_points, found.rank)
    first = np.flatnonzero(found.rank == first_rank[of_points])
    first = first[np.argsort(of_points[first])]
    return Surroundings(
        _edge_darts(segments, found.highest[first]), _edge_darts(segments, found.below[first])
    )


class _Straight(NamedTuple):
    graph: Graph
    xy: Numbers
    bends: dict[int, Numbers]


def _as_drawing(graph: Any, xy: Any) -> Drawn:
    if isinstance(graph, Immutable) and hasattr(graph, "bends"):
        if xy is not None:
            raise InputError("a drawing has its own coordinates; give `xy` only with a graph")
        return cast("Drawn", graph)
    graph = as_graph(graph)
    if xy is None and graph.xy is None and graph.n:
        raise InputError("the graph has no coordinates. Pass `xy`, or let `embed` choose the faces")
    points = xy if xy is not None else graph.xy if graph.n else []
    return _Straight(graph, as_positions(points, graph.labels), {})


def _edge_darts(segments: Segments, darts: Ints) -> Ints:
    """Turn darts of segments into darts of edges. NONE stays NONE."""
    edges = np.searchsorted(segments.start, darts >> 1, "right") - 1
    return (2 * edges + (darts & 1)).astype(np.int32)


def _nest(embedding: Embedding, around: Surroundings) -> None:
    """Join each component's outside to the face below it. One more node is the outer region."""
    face, faces = embedding.left_face, len(embedding.face_degrees)
    outside = face[around.own]
    container = np.where(around.below == NONE, faces, face[around.below]).astype(np.int32)
    has_edges, component = around.own != NONE, components_of(embedding)[0]
    region = label_components(faces + 1, np.column_stack([outside, container])[has_edges])[0]
    of_vertex = np.where(has_edges, NONE, region[container]).astype(np.int32)[component]
    embedding._set(_regions=numbered_regions(region[:faces], of_vertex))
    embedding._set(outer_face=int((region[:faces] == region[faces]).argmax()))


def _describe(graph: Graph, segments: Segments, kind: int, first: int, second: int) -> str:
    if kind == SAME_POINT:
        first, second = sorted((first, second))
        if second < graph.n:
            names = name_vertex(graph, first), name_vertex(graph, second)
            return "the vertices {} and {} lie on one point".format(*names)
        kind, first, second = THROUGH_POINT, _segment_after(segments, second), first
    edge, verb = segments.edge_of(first), "cross" if kind == CROSSING else "overlap"
    if kind == THROUGH_POINT:
        if second < graph.n:
            return f"edge {name_edge(graph, edge)} runs through vertex {name_vertex(graph, second)}"
        second, verb = _segment_after(segments, second), "meet at a bend"
    edge, other = sorted((edge, segments.edge_of(second)))
    if edge == other:
        return f"edge {name_edge(graph, edge)} touches itself"
    message = f"the edges {name_edge(graph, edge)} and {name_edge(graph, other)} {verb}"
    if verb == "overlap" and set(graph.edges[edge]) == set(graph.edges[other]):
        return message + ": a repeated edge needs a bend that sets it apart"
    return message


def _segment_after(segments: Segments, bend: int) -> int:
    return int((segments.ends[:, 0] == bend).argmax())
