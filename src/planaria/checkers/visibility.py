"""Check a visibility representation: each edge is a clear vertical line between two bars."""

import numpy as np

from planaria.geometry.sweep import CLEAR, SAME_POINT, THROUGH_POINT, sweep
from planaria.graph.graph import Graph, name_edge, name_vertex
from planaria.results.visibility import Visibility
from planaria.runtime.arrays import Flags, Ints, Numbers
from planaria.runtime.errors import VerificationError


def check_visibility(result: Visibility) -> None:
    """Check exactly, in O(k log k) expected time for k vertices and edges."""
    graph, (left, right, y) = result.graph, result.bars.T
    ends, x = graph.edges, result.columns[:, None]
    _refuse(graph, ((x < left[ends]) | (x > right[ends])).any(axis=1), "misses one of its bars")
    rise = y[ends[:, 1]] - y[ends[:, 0]]
    _refuse(graph, (rise <= 0) & graph.directed, "does not rise")
    _refuse(graph, rise == 0, "has both ends at one height")
    _check_plane(graph, *_cut_bars(result))


def _refuse(graph: Graph, wrong: Flags, fault: str) -> None:
    if wrong.any():
        raise VerificationError(f"edge {name_edge(graph, int(wrong.argmax()))} {fault}")


def _cut_bars(result: Visibility) -> tuple[Numbers, Numbers, Ints]:
    """Cut the bars where edges end. Return points, their vertices, and segments, edges first."""
    graph, bars = result.graph, result.bars
    vertices = np.concatenate([graph.edges.ravel(), np.arange(graph.n).repeat(2)])
    xs = np.concatenate([result.columns.repeat(2), bars[:, :2].ravel()])
    order = np.lexsort((xs, vertices))
    is_new = (np.diff(vertices[order], prepend=-1) != 0) | (np.diff(xs[order], prepend=0) != 0)
    point = np.empty(len(order), np.int32)
    point[order] = np.cumsum(is_new) - 1
    owner, x = vertices[order[is_new]], xs[order[is_new]]
    pieces = np.flatnonzero(owner[:-1] == owner[1:])[:, None] + (0, 1)
    ends = np.concatenate([point[: 2 * graph.m].reshape(-1, 2), pieces], dtype=np.int32)
    return np.column_stack([x, bars[owner, 2]]), owner, ends


def _check_plane(graph: Graph, points: Numbers, owner: Numbers, ends: Ints) -> None:
    def name(item: int, is_point: bool) -> str:
        if not is_point and item < graph.m:
            return f"edge {name_edge(graph, item)}"
        return f"the bar of vertex {name_vertex(graph, owner[item if is_point else ends[item, 0]])}"

    kind, first, second = sweep(points, ends).conflict
    if kind != CLEAR:
        names = name(first, kind == SAME_POINT), name(second, kind in (SAME_POINT, THROUGH_POINT))
        raise VerificationError("{} meets {}".format(*names))
