"""The faces of a rotation system, and the regions of the plane that they bound.

A face is one boundary walk. A region is bounded by one face of each component that touches it,
and may hold isolated vertices. In a connected graph, faces and regions are the same.
"""

from typing import NamedTuple

import numpy as np

from planaria.runtime.arrays import NONE, Ints, empty_ints, filled_ints
from planaria.runtime.kernel import kernel


class Walks(NamedTuple):
    """Face f is ``darts[start[f]:start[f + 1]]``. Faces are in order of their lowest dart."""

    start: Ints
    darts: Ints
    face_of_dart: Ints


class Regions(NamedTuple):
    """The region of each face, and of each isolated vertex (NONE for the other vertices)."""

    of_face: Ints
    of_vertex: Ints


@kernel
def trace_faces(clockwise: Ints) -> Walks:
    """Walk round the face on the left of each dart."""
    face_of_dart = filled_ints(len(clockwise), NONE)
    darts, start = empty_ints(len(clockwise)), empty_ints(len(clockwise) + 1)
    faces = walked = 0
    for first in range(len(clockwise)):
        if face_of_dart[first] == NONE:
            start[faces], dart = walked, first
            while face_of_dart[dart] == NONE:
                face_of_dart[dart], darts[walked] = faces, dart
                walked += 1
                dart = clockwise[dart ^ 1]
            faces += 1
    start[faces] = walked
    return Walks(start[: faces + 1].copy(), darts, face_of_dart)


@kernel
def longest_faces(start: Ints, component_of_face: Ints, components: int) -> Ints:
    """Return the first longest face of each component, or NONE for an isolated vertex."""
    longest, length = filled_ints(components, NONE), filled_ints(components, 0)
    for face in range(len(component_of_face)):
        component = component_of_face[face]
        if start[face + 1] - start[face] > length[component]:
            longest[component], length[component] = face, start[face + 1] - start[face]
    return longest


def side_by_side(faces: int, outer_faces: Ints, component: Ints) -> Regions:
    """Place all components in one region, which each touches with its entry of `outer_faces`."""
    outer = np.sort(outer_faces[outer_faces != NONE])
    opens_region = np.ones(faces, np.bool_)
    opens_region[outer[1:]] = False
    of_face = np.cumsum(opens_region, dtype=np.int32) - 1
    shared = of_face[outer[0]] if len(outer) else 0
    of_face[outer] = shared
    isolated = outer_faces[component] == NONE
    return Regions(of_face, np.where(isolated, shared, NONE).astype(np.int32))


def next_in_runs(keys: Ints) -> Ints:
    """Return the place after each place, cyclically within its run of equal keys."""
    following = np.arange(1, len(keys) + 1, dtype=np.int32)
    if len(keys):
        first = np.flatnonzero(np.append(True, keys[1:] != keys[:-1]))
        following[np.append(first[1:], len(keys)) - 1] = first
    return following


def trace_rotations(clockwise: Ints) -> Walks:
    """Return the cycles of `clockwise`, as if they were faces."""
    return trace_faces(clockwise.reshape(-1, 2)[:, ::-1].flatten())


def numbered_regions(of_face: Ints, of_vertex: Ints) -> Regions:
    """Number regions in order of their first face. Without faces, there is only region 0."""
    first = np.full(max(of_face.max(initial=0), of_vertex.max(initial=0)) + 1, len(of_face))
    np.minimum.at(first, of_face, np.arange(len(of_face)))
    opened = np.bincount(first, minlength=len(of_face) + 1).astype(np.bool_)
    number = (np.cumsum(opened, dtype=np.int32) - 1)[first]
    return Regions(number[of_face], np.where(of_vertex == NONE, of_vertex, number[of_vertex]))
