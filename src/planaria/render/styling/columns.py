"""Read a column of the graph's data as colours, sizes or labels."""

import math
from collections.abc import Mapping
from typing import Any

from planaria.graph.columns import Columns
from planaria.graph.graph import Graph
from planaria.render.styling.colors import is_color
from planaria.runtime.errors import InputError, brief

# The multiples of the default that a column's least and greatest numbers get.
_RANGES = {"vertex_size": (0.6, 2.0), "edge_width": (0.6, 4.0)}
_OF_VERTICES, _OF_EDGES = ("vertex_color", "vertex_size", "labels"), ("edge_color", "edge_width")


def with_columns_read(graph: Graph, given: Mapping[str, Any]) -> dict[str, Any]:
    """Replace each keyword that names a column by values. A colour's name stays a colour."""
    weights = {} if graph.weights is None else {"weight": graph.weights}
    read = dict(given)
    for keywords, columns in (
        (_OF_VERTICES, graph.vertex_data),
        (_OF_EDGES, {**weights, **graph.edge_data}),
    ):
        for keyword in keywords:
            name = given.get(keyword)
            if isinstance(name, str) and not (keyword.endswith("color") and is_color(name)):
                read[keyword] = _values(keyword, name, columns)
    return read


def _values(keyword: str, name: str, columns: Columns) -> Any:
    if name not in columns:
        if columns and keyword != "labels":
            raise InputError(
                f"{keyword} is {brief(name)}, which is no column. Choose from"
                f" {brief(list(columns), 200)}"
            )
        return name
    values = columns[name].tolist()
    present = [each for each in values if each is not None]
    are_numbers = all(isinstance(each, int | float) for each in present)
    if keyword in _RANGES:
        if not are_numbers:
            raise InputError(f"{keyword} needs numbers, and the column {brief(name)} has others")
        return scaled(values, keyword)
    if keyword == "labels" or are_numbers or all(map(is_color, present)):
        return values
    classes = {text: number for number, text in enumerate(sorted(set(map(str, present))))}
    return [None if each is None else classes[str(each)] for each in values]


def scaled(values: list[Any], keyword: str) -> list[float | None]:
    """Spread numbers over the keyword's range. Equal ones, and those not finite, get None."""
    least, most = _RANGES[keyword]
    usable = [None if each is None or not abs(each) < 1e308 else each / 2 for each in values]
    low = min((each for each in usable if each is not None), default=math.inf)
    high = max((each for each in usable if each is not None), default=math.inf)
    if low == high:
        return [None] * len(values)
    return [
        None if x is None else least + (most - least) * ((x - low) / (high - low)) for x in usable
    ]
