"""Build the darts of an embedding from each vertex's clockwise list of neighbours."""

from collections.abc import Hashable, Iterable, Mapping

import numpy as np

from planaria.graph.faces import next_in_runs
from planaria.graph.graph import Graph, name_vertex, unchecked_graph
from planaria.graph.twins import pair_in_order, pair_in_plane, pair_like_plantri
from planaria.runtime.arrays import NONE, Ints
from planaria.runtime.errors import InputError, brief


def darts_from_rotations(rotations: Mapping[Hashable, Iterable[Hashable]]) -> tuple[Graph, Ints]:
    """Return the graph and its `clockwise` array."""
    if not isinstance(rotations, Mapping):
        raise InputError(f"expected a dict of neighbour lists, not {brief(rotations)}")
    index = {label: i for i, label in enumerate(rotations)}
    start, heads = [0], []
    for label, neighbours in rotations.items():
        if not isinstance(neighbours, Iterable):
            raise InputError(f"the neighbours of {brief(label)} are not a list")
        for neighbour in neighbours:
            try:
                heads.append(index[neighbour])
            except (KeyError, TypeError):
                raise InputError(
                    f"{brief(label)} lists {brief(neighbour)}, which has no rotation of its own"
                ) from None
        start.append(len(heads))
    vertices = unchecked_graph(np.empty((0, 2), np.int32), tuple(index))
    return darts_from_lists(vertices, np.array(start, np.int32), np.array(heads, np.int32))


def darts_from_lists(
    vertices: Graph, start: Ints, heads: Ints, *, like_plantri: bool = False
) -> tuple[Graph, Ints]:
    """The same from arrays: ``heads[start[v]:start[v + 1]]`` lie clockwise round v."""
    tails = np.repeat(np.arange(vertices.n, dtype=np.int32), np.diff(start))
    twin, choice = pair_in_order(start, tails, heads)
    if (twin == NONE).any():
        lone = int((twin == NONE).argmax())
        tail, head = name_vertex(vertices, tails[lone]), name_vertex(vertices, heads[lone])
        raise InputError(
            f"the dart from {tail} to {head} has no twin: "
            + (f"{head} does not list {tail} as often" if tail != head else "list a loop twice")
        )
    if choice:
        plane_twin, plane = (
            pair_like_plantri(start, tails, heads) if like_plantri else (twin, False)
        )
        if not plane:
            plane_twin, plane = pair_in_plane(start, tails, heads)
        twin = plane_twin if plane else twin
    firsts = np.flatnonzero(np.arange(len(twin)) < twin)
    dart = np.empty(len(twin), np.int32)
    dart[firsts] = 2 * np.arange(len(firsts))
    dart[twin[firsts]] = dart[firsts] + 1
    clockwise = np.empty_like(dart)
    clockwise[dart] = dart[next_in_runs(tails)]
    edges = np.column_stack([tails[firsts], heads[firsts]])
    return unchecked_graph(edges, vertices.labels), clockwise
