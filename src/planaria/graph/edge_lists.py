"""Turn a caller's list of edges into validated rows of vertex indices, and the labels."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from numbers import Real
from typing import Any

import numpy as np

from planaria.graph.limits import check_size
from planaria.graph.values import has_masked_entries
from planaria.runtime.arrays import Ints, Numbers
from planaria.runtime.errors import InputError, brief


def rows_from_indices(
    edges: Numbers, vertices: Iterable[Hashable] | int | None
) -> tuple[Ints, Sequence[Hashable]]:
    """Copy an integer array whose entries are vertex indices."""
    if has_masked_entries(edges):
        raise InputError("the edges must all be given, but some are masked")
    if edges.size == 0:
        edges = edges.reshape(0, 2)
    if edges.ndim != 2 or edges.shape[1] != 2:
        raise InputError(
            f"an array of edges has the shape (m, 2), not {edges.shape}."
            " Pass an adjacency matrix as scipy.sparse.csr_array(matrix)"
        )
    lowest, highest = (int(edges.min()), int(edges.max())) if edges.size else (0, -1)
    labels = _as_labels(max(highest + 1, 0) if vertices is None else vertices)
    check_size(len(labels), len(edges))
    if lowest < 0 or highest >= len(labels):
        row = int(((edges < 0) | (edges >= len(labels))).any(axis=1).argmax())
        allowed = "start at 0" if lowest < 0 else f"stay below {len(labels)}"
        raise InputError(
            f"edge {row} is {tuple(edges[row].tolist())}, but vertex indices {allowed}."
            " To use the numbers as labels, pass edges.tolist()"
        )
    return np.array(edges, np.int32, order="C"), labels


def rows_from_pairs(
    pairs: Any, vertices: Iterable[Hashable] | int | None
) -> tuple[Ints, Sequence[Hashable], dict[int, Any]]:
    """Number the labels: `vertices` first, and the others in order of first mention.

    Also return the weight or the dict of attributes of each edge that is given as a triple.
    """
    if isinstance(pairs, bytes):
        raise InputError(f"{brief(pairs)} is no graph. To open a file, use planaria.read")
    # The three columns of an array may as well be a matrix.
    takes_triples, thirds = not isinstance(pairs, np.ndarray), {}
    if isinstance(pairs, np.ndarray):
        pairs = pairs.tolist()
    if not isinstance(pairs, Iterable):
        raise InputError(f"expected a graph or pairs of vertices, not {brief(pairs)}")
    if isinstance(pairs, Mapping) and _lists_neighbours(pairs):
        raise InputError(
            "a dict of neighbours is no list of edges. Pass pairs, or use"
            " Embedding.from_rotations if the neighbours are in clockwise order"
        )
    given = _as_labels(() if vertices is None else vertices)
    index = {label: i for i, label in enumerate(given)}
    ends: list[int] = []
    for pair in pairs:
        try:
            if not isinstance(pair, tuple) and isinstance(pair, str | bytes | Mapping):
                raise TypeError
            if takes_triples and isinstance(pair, tuple | list) and len(pair) == 3:
                u, v, thirds[len(ends) // 2] = pair
                if not isinstance(pair[2], Real | Mapping):
                    raise TypeError
            else:
                u, v = pair
            ends += index.setdefault(u, len(index)), index.setdefault(v, len(index))
        except (TypeError, ValueError):
            raise InputError(
                f"edge {len(ends) // 2} is {brief(pair)}, not a pair of hashable labels,"
                " or such a pair and then a weight or a dict"
            ) from None
    if isinstance(vertices, int | np.integer) and len(index) > vertices:
        stray = brief(list(index)[vertices])
        raise InputError(f"an edge names {stray}, but the vertices are 0 to {vertices - 1}")
    check_size(len(index), len(ends) // 2)
    if len(thirds) == len(ends) // 2 == 3 and _is_matrix([*index, *thirds.values()]):
        raise InputError(
            "three rows of three zeros and ones look like an adjacency matrix. Pass that as"
            " scipy.sparse.csr_array(matrix), or pass pairs and `weights`"
        )
    return np.array(ends, np.int32).reshape(-1, 2), tuple(index), thirds


def _is_matrix(cells: list[Any]) -> bool:
    return all(isinstance(cell, Real) and cell in (0, 1) for cell in cells)


def _as_labels(vertices: Iterable[Hashable] | int) -> Sequence[Hashable]:
    if isinstance(vertices, int | np.integer):
        if vertices < 0:
            raise InputError(f"the number of vertices cannot be {brief(int(vertices))}")
        check_size(int(vertices), 0)
        return range(vertices)
    if isinstance(vertices, range):
        check_size((vertices.stop - vertices.start) // vertices.step, 0)
        return vertices
    try:
        labels = tuple(vertices.tolist() if isinstance(vertices, np.ndarray) else vertices)
        distinct = set(labels)
    except TypeError:
        raise InputError(
            f"vertices must be a count or hashable labels, not {brief(vertices)}"
        ) from None
    if len(distinct) < len(labels):
        for label in labels:
            if label not in distinct:
                raise InputError(f"vertex {brief(label)} is listed twice")
            distinct.remove(label)
    return labels


def _lists_neighbours(mapping: Mapping[Any, Any]) -> bool:
    """Tell neighbours by vertex from attributes by edge. Vertices can be pairs too."""
    keys = set(mapping)
    for value in mapping.values():
        if isinstance(value, list | set):
            return True
        if isinstance(value, Mapping | tuple | frozenset):
            with suppress(TypeError):
                if not keys.isdisjoint(value):
                    return True
    return False
