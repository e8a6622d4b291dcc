"""Embed a graph with a few long faces, which leave room for the rest to unfold.

In the SPQR trees, each virtual edge counts as the longest boundary that what lies beyond it can
show (after Gutwenger and Mutzel). Then the skeletons are mirrored so that, at each separating
pair, the longer face on one side continues into the longer face on the other.
"""

import numpy as np

from planaria.graph.embedding import Embedding, unchecked_embedding
from planaria.graph.faces import trace_faces
from planaria.runtime.arrays import NONE, Ints, empty_ints, filled_ints
from planaria.runtime.kernel import kernel
from planaria.structure.levels import Adjacency, breadth_first
from planaria.structure.rotations.cuts import cut_radices, find_cuts, nest_blocks
from planaria.structure.rotations.skeletons import Plan, embed_blocks, plan_blocks
from planaria.structure.triconnected import PARALLEL, split_blocks


def with_long_faces(graph: Embedding) -> Embedding:
    """Flip and reorder the parts of each block of a simple graph, in O(n log n) time."""
    skeletons = split_blocks(graph)
    if not len(skeletons.pairs):
        return graph
    plan = plan_blocks(graph, skeletons)
    node = np.arange(len(plan.kinds), dtype=np.int32).repeat(np.diff(plan.start))
    twin = np.where(plan.meaning[::2] < 0, ~plan.meaning[::2] // 2, NONE).astype(np.int32)
    # A real edge leads back to its own node. A node's entry is its edge to its parent.
    beyond = np.where(twin == NONE, node, node[twin])
    order, _, entry = breadth_first(Adjacency(plan.start, twin, beyond), 0)
    visits = np.concatenate([order[::-1], order])
    length = _lengths(plan, twin, trace_faces(plan.clockwise).face_of_dart, visits)
    rotation = _longest_together(plan, node, length)
    face = trace_faces(rotation).face_of_dart
    rank = np.bincount(face, length.repeat(2)).argsort(kind="stable").argsort()
    longer_left = (rank[face[::2]] > rank[face[1::2]]).astype(np.int32)
    mirrored = _mirrored(order, entry, node, twin, longer_left)[node].repeat(2)
    rotation = np.where(mirrored, rotation.argsort(), rotation).astype(np.int32)
    # With no kinds, no skeleton has a choice left.
    settled = plan._replace(kinds=plan.kinds[:0], clockwise=rotation)
    clockwise, cuts = embed_blocks(settled, settled.kinds), find_cuts(graph)
    nest_blocks(cuts, np.zeros_like(cut_radices(cuts)), clockwise)
    return unchecked_embedding(graph, clockwise)


@kernel
def _lengths(plan: Plan, twin: Ints, face: Ints, visits: Ints) -> Ints:
    """At each visit, a node tells its neighbours the longest boundary that it can show them."""
    length, around = filled_ints(len(twin), 1), empty_ints(len(face))
    for node in visits:
        low, high = plan.start[node], plan.start[node + 1]
        longest = second = 0
        for edge in range(low, high):
            around[face[2 * edge]] = around[face[2 * edge + 1]] = 0
            longest, second = max(longest, length[edge]), max(second, min(longest, length[edge]))
        for dart in range(2 * low, 2 * high):
            around[face[dart]] += length[dart >> 1]
        for edge in range(low, high):
            shown = max(around[face[2 * edge]], around[face[2 * edge + 1]]) - length[edge]
            if plan.kinds[node] == PARALLEL:
                shown = second if length[edge] == longest else longest
            if twin[edge] != NONE:
                length[twin[edge]] = shown
    return length


def _longest_together(plan: Plan, node: Ints, length: Ints) -> Ints:
    """Return the skeletons' rotation, with each bundle's edges ever shorter towards its middle."""
    edges = np.flatnonzero(plan.kinds[node] == PARALLEL)
    first, end = plan.start[node[edges]], plan.start[node[edges] + 1]
    rank = edges - first
    ranked = edges[np.lexsort((-length[edges], first))]
    ring = np.empty(len(node), np.int32)
    ring[np.where(rank % 2, end - 1 - rank // 2, first + rank // 2)] = ranked
    this, following = ring[edges], ring[np.where(edges + 1 < end, edges + 1, first)]
    rotation = plan.clockwise.copy()
    rotation[2 * this], rotation[2 * following + 1] = 2 * following, 2 * this + 1
    return rotation


@kernel
def _mirrored(order: Ints, entry: Ints, node: Ints, twin: Ints, longer_left: Ints) -> Ints:
    """Tell which nodes to mirror. The face on an edge's left joins that on its twin's right."""
    mirrored = filled_ints(len(order), 0)
    for child in order:
        if entry[child] != NONE:
            above = twin[entry[child]]
            agree = longer_left[above] ^ longer_left[entry[child]] ^ 1
            mirrored[child] = mirrored[node[above]] ^ agree
    return mirrored
