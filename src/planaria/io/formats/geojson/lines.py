"""Lines and points as a network."""

import math
from collections.abc import Hashable
from itertools import pairwise
from typing import Any

import numpy as np

from planaria.graph.columns import columns_of
from planaria.graph.graph import Graph
from planaria.io.formats.geojson.features import Feature, columns_from, is_label, names_of
from planaria.io.source import Source
from planaria.runtime.errors import InputError, brief

Position = tuple[float, float]


def network_of(features: list[Feature], directed: bool, source: Source) -> Graph:
    lines = list(filter(_is_line, features))
    points = [each for each in features if not _is_line(each)]
    names = names_of(points, source)
    known = () if isinstance(names, range) else set(names)
    ends = [(line.properties.get("source"), line.properties.get("target")) for line in lines]
    is_stated = all(is_label(end) and end in known for pair in ends for end in pair)
    if not is_stated or any(len(each.parts) > 1 for each in points):
        return _joined_by_position(lines, dict(zip(names, points, strict=True)), directed, source)
    if any(len(part.coords) > 2 for line in lines for part in line.parts):
        source.note("the lines name their ends, so each is one edge, without its bends")
    is_placed = points and all(each.parts for each in points)
    xy = [_positions(each.parts[0])[0] for each in points] if is_placed else None
    edge_data = columns_of([line.properties for line in lines], ["source", "target", "weight"])
    return Graph(
        ends,
        names,
        weights=_weights(lines, source),
        directed=directed,
        xy=xy,
        vertex_data=columns_from(points, names),
        edge_data=edge_data,
    )


def _is_line(feature: Feature) -> bool:
    if not feature.parts:
        return "source" in feature.properties and "target" in feature.properties
    return any(part.geom_type == "LineString" for part in feature.parts)


def _positions(part: Any) -> list[Position]:
    return [position[:2] for position in part.coords]


def _joined_by_position(
    lines: list[Feature], points: dict[Hashable, Feature], directed: bool, source: Source
) -> Graph:
    """Every position is a vertex, so the network keeps its shape."""
    index: dict[Position, int] = {}
    edges, shares, of_edges = [], [], []
    weights = _weights(lines, source)
    for number, line in enumerate(lines):
        paths = list(map(_positions, line.parts))
        for path in paths:
            for position in path:
                index.setdefault(position, len(index))
        steps = [(a, b) for path in paths for a, b in pairwise(path) if a != b]
        edges += [(index[a], index[b]) for a, b in steps]
        of_edges += [line.properties] * len(steps)
        if weights:
            shares += _shared_by_length(weights[number], steps)
    named: dict[int, str] = {}
    of_points: dict[int, dict[str, Any]] = {}
    for name, point in points.items():
        for part in point.parts:
            vertex = index.setdefault(_positions(part)[0], len(index))
            of_points.setdefault(vertex, point.properties)
            if isinstance(name, str) and len(point.parts) == 1:
                named.setdefault(vertex, name)
    if nowhere := sum(not each.parts for each in [*lines, *points.values()]):
        source.note(f"{nowhere:,} of the features have no geometry, and are left out")
    records = [of_points.get(vertex, {}) for vertex in range(len(index))]
    is_label_only = all(each.get("name") == named.get(vertex) for vertex, each in of_points.items())
    return Graph(
        np.array(edges, np.int64).reshape(-1, 2),
        [named.get(vertex, vertex) for vertex in range(len(index))] if named else len(index),
        weights=shares or None,
        directed=directed,
        xy=[*index] or None,
        vertex_data=columns_of(records, ["name"] * is_label_only),
        edge_data=columns_of(of_edges, ["weight"]),
    )


def _shared_by_length(weight: float, steps: list[tuple[Position, Position]]) -> list[float]:
    lengths = [math.dist(a, b) for a, b in steps]
    total = sum(lengths)
    return [weight] if len(steps) == 1 else [weight * (length / total) for length in lengths]


def _weights(lines: list[Feature], source: Source) -> list[float] | None:
    given = [line.properties.get("weight") for line in lines]
    missing = given.count(None)
    if missing == len(given):
        return None
    source.note_missing_weights(missing)
    return [_number(weight, line) for weight, line in zip(given, lines, strict=True)]


def _number(weight: Any, line: Feature) -> float:
    if isinstance(weight, int) and abs(weight) < 2**64:
        return weight
    try:
        return 1 if weight is None else float(weight)
    except (TypeError, ValueError, OverflowError):
        cause = f"the weight of feature {line.place + 1} is {brief(weight)}, not a number"
        raise InputError(cause) from None
