"""Read off an embedding which face of each component is outside, and what it lies in."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from planaria.graph.embedding import (
    Embedding,
    component_of_faces,
    components_of,
    regions_of,
    walks_of,
)
from planaria.runtime.arrays import NONE


class Nesting(NamedTuple):
    """For each component, a dart of its outer face and one of the face round it, or NONE."""

    outer_dart: list[int]
    host_dart: list[int]
    # The components from the outside in.
    order: list[int]


def nesting_of(embedding: Embedding) -> Nesting:
    """Walk the tree of regions and components from the outer region, in linear time."""
    component, count = components_of(embedding)
    nesting = Nesting([NONE] * count, [NONE] * count, [])
    regions, walks = regions_of(embedding), walks_of(embedding)
    # Each region's components and each component's regions, with a dart where the two meet.
    members, borders = defaultdict(list), defaultdict(list)
    darts = walks.darts[walks.start[:-1]].tolist()
    owners = component_of_faces(embedding).tolist()
    for region, owner, dart in zip(regions.of_face.tolist(), owners, darts, strict=True):
        members[region].append((owner, dart))
        borders[owner].append((region, dart))
    for vertex in np.flatnonzero(regions.of_vertex != NONE).tolist():
        members[int(regions.of_vertex[vertex])].append((int(component[vertex]), NONE))
    stack = [(int(embedding.face_regions[embedding.outer_face]), NONE, NONE)]
    while stack:
        region, host, host_dart = stack.pop()
        for guest, dart in members[region]:
            if guest != host:
                nesting.outer_dart[guest], nesting.host_dart[guest] = dart, host_dart
                nesting.order.append(guest)
                stack += [(inner, guest, at) for inner, at in borders[guest] if inner != region]
    return nesting
