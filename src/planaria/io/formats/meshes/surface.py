"""The graph of a mesh: an embedding if its faces make a sphere or a part of one."""

from itertools import chain

import numpy as np

from planaria.graph.embedding import Embedding, regions_of, unchecked_embedding
from planaria.graph.faces import Regions, next_in_runs
from planaria.graph.graph import Graph
from planaria.io.source import Source
from planaria.runtime.arrays import NONE, Ints, Numbers
from planaria.runtime.errors import InputError


def graph_of_mesh(
    points: Numbers, faces: list[list[int]], source: Source, first_label: int = 0
) -> Graph:
    """Vertices keep the file's numbers, and those of a flat mesh keep their x and y."""
    labels = range(first_label, first_label + len(points))
    is_flat = len(points) and np.isfinite(points).all() and (points[:, 2] == points[0, 2]).all()
    xy = points[:, :2] if is_flat else None
    corners, face = _without_repeats(*_corners(faces, labels), source)
    try:
        glued = _glue(corners + first_label, face)
    except InputError as error:
        source.note(f"read as a plain graph, without its faces: {error}")
        return Graph(_edges(corners, face, len(labels)), labels, xy=xy)
    vertex = np.array(glued.labels, np.int64) - first_label
    graph = Graph(vertex[glued.edges], labels, xy=xy)
    if not graph.m:
        return unchecked_embedding(graph, glued.clockwise)
    # Vertices that no face uses lie in the outer region.
    of_face = regions_of(glued).of_face
    of_vertex = np.full(graph.n, of_face[glued.outer_face], np.int32)
    of_vertex[corners] = NONE
    return unchecked_embedding(
        graph, glued.clockwise, glued.outer_face, Regions(of_face, of_vertex)
    )


def _corners(faces: list[list[int]], labels: range) -> tuple[Ints, Ints]:
    """Return the vertex and the face of every corner."""
    face = np.repeat(np.arange(len(faces), dtype=np.int32), list(map(len, faces)))
    corners = np.fromiter(chain.from_iterable(faces), np.int64, len(face))
    for corner in np.flatnonzero((corners < 0) | (corners >= len(labels)))[:1]:
        raise InputError(
            f"face {face[corner] + labels.start} has the vertex {corners[corner] + labels.start},"
            f" but there are {len(labels):,} vertices, numbered from {labels.start}"
        )
    return corners.astype(np.int32), face


def _without_repeats(corners: Ints, face: Ints, source: Source) -> tuple[Ints, Ints]:
    """Drop a corner that repeats the next one, and a face that has collapsed for that reason."""
    is_new = corners != corners[next_in_runs(face)]
    if is_new.all():
        return corners, face
    is_damaged = np.bincount(face, ~is_new) > 0
    source.note(f"{is_damaged.sum():,} of the faces repeat a corner; the repeats are left out")
    keep = is_new & ~(is_damaged & (np.bincount(face, is_new) < 3))[face]
    return corners[keep], np.unique(face[keep], return_inverse=True)[1].astype(np.int32)


def _glue(corners: Ints, face: Ints) -> Embedding:
    lengths = np.bincount(face)
    lengths = lengths[lengths > 0]
    if len(lengths) and (lengths == lengths[0]).all():
        return Embedding.from_faces(corners.reshape(len(lengths), -1))
    return Embedding.from_faces(np.split(corners, lengths.cumsum())[:-1])


def _edges(corners: Ints, face: Ints, n: int) -> Ints:
    sides = np.column_stack([corners, corners[next_in_runs(face)]])
    keys = sides.min(axis=1).astype(np.int64) * n + sides.max(axis=1)
    return sides[np.sort(np.unique(keys, return_index=True)[1])]
