"""Check a drawing: edges meet only at their ends, and an embedding is shown as it is."""

import numpy as np

from planaria.graph.drawn import Surroundings, drawn_rotation, surroundings, sweep_drawing
from planaria.graph.embedding import Embedding, components_of, regions_of, walks_of
from planaria.graph.graph import name_edge, name_vertex
from planaria.results.drawing import Drawing
from planaria.runtime.arrays import NONE, Ints
from planaria.runtime.errors import VerificationError


def check_drawing(drawing: Drawing) -> None:
    """Check a drawing exactly, in O(k log k) expected time for k vertices, edges and bends."""
    graph, (segments, found) = drawing.graph, sweep_drawing(drawing, VerificationError)
    if isinstance(graph, Embedding) and graph.m:
        check_rotation(graph, drawn_rotation(segments, found))
        around = surroundings(graph, segments, found)
        _check_outer_face(graph, around)
        _check_regions(graph, around)


def check_rotation(embedding: Embedding, drawn: Ints) -> None:
    """Compare an embedding with the next dart clockwise that a drawing shows for each dart."""
    wrong = drawn != embedding.clockwise
    if wrong.any():
        vertex = name_vertex(embedding, embedding.edges.ravel()[wrong.argmax()])
        raise VerificationError(
            f"the edges at vertex {vertex} are not drawn in the embedding's clockwise order"
        )


def _check_outer_face(embedding: Embedding, around: Surroundings) -> None:
    """The outer face must run round its component, which no other component may enclose."""
    walks, component = walks_of(embedding), components_of(embedding)[0]
    dart = start = int(walks.darts[walks.start[embedding.outer_face]])
    while dart != NONE:
        owner = component[embedding.edges[dart >> 1, 0]]
        if walks.face_of_dart[dart] != walks.face_of_dart[around.own[owner]]:
            raise VerificationError(
                f"the embedding's outer face, beside edge {name_edge(embedding, start >> 1)},"
                " is not drawn outside"
            )
        dart = int(around.below[owner])


def _check_regions(embedding: Embedding, around: Surroundings) -> None:
    """The region round each component must be the one that is seen from the edge below it."""
    (of_face, of_vertex), face = regions_of(embedding), embedding.left_face
    component = components_of(embedding)[0]
    outer = of_face[embedding.outer_face]
    drawn = np.where(around.below == NONE, outer, of_face[face[around.below]])[component]
    stated = np.where(of_vertex == NONE, of_face[face[around.own]][component], of_vertex)
    if (drawn != stated).any():
        vertex = name_vertex(embedding, int((drawn != stated).argmax()))
        raise VerificationError(
            f"the component of vertex {vertex} is not drawn in the region that the embedding"
            " gives it, or has another face outside"
        )
