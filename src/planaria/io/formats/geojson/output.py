"""Write a graph as lines, an embedding as polygons, and colours onto the regions that were read."""

import json
import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import pairwise
from typing import Any

import numpy as np

from planaria.graph.embedding import Embedding
from planaria.graph.graph import Graph
from planaria.io.columns import add_columns
from planaria.io.errors import warn, warn_dropped
from planaria.io.formats.geojson.features import is_label, records_of
from planaria.io.formats.geojson.regions import RegionGraph
from planaria.io.labels import label_texts
from planaria.io.results import graph_to_write
from planaria.results.drawing import Drawing
from planaria.results.partitions import Coloring
from planaria.runtime.errors import InputError, import_extra

Json = dict[str, Any]


def write(thing: object) -> Iterator[str]:
    if isinstance(thing, Coloring):
        paints = _paints(thing)
        if isinstance(thing.graph, RegionGraph):
            return _painted_regions(thing.graph, paints)
        return _network(thing.graph, {}, paints)
    if isinstance(thing, Embedding):
        return _collection({}, _faces(thing))
    graph, dropped = graph_to_write(thing)
    if isinstance(thing, Drawing):
        return _network(graph, thing.bends)
    warn_dropped("geojson", dropped)
    return _network(graph, {})


def _collection(members: Json, features: Iterable[Json]) -> Iterator[str]:
    yield json.dumps({"type": "FeatureCollection", **members}, ensure_ascii=False)[:-1]
    yield ', "features": ['
    for place, feature in enumerate(features):
        yield "," * (place > 0) + "\n" + json.dumps(feature, ensure_ascii=False)
    yield "\n]}\n"


def _feature(kind: str, coordinates: Any, properties: Json) -> Json:
    geometry = None if coordinates is None else {"type": kind, "coordinates": coordinates}
    return {"type": "Feature", "properties": properties, "geometry": geometry}


def _names(graph: Graph) -> list[Any]:
    if all(map(is_label, graph.labels)):
        return list(graph.labels)
    warn_dropped("geojson", ["the types of the labels"])
    return label_texts(graph)


def _paints(coloring: Coloring) -> list[Json]:
    """Web maps know "fill" from the simplestyle convention."""
    from planaria.render.styling.colors import PALETTE

    colors = coloring.colors.tolist()
    if max(colors, default=0) >= len(PALETTE):
        return [{"color": color} for color in colors]
    return [{"color": color, "fill": PALETTE[color].light} for color in colors]


def _painted_regions(graph: RegionGraph, paints: list[Json]) -> Iterator[str]:
    document, records = graph._document, records_of(graph._document)
    replaced: set[str] = set()
    for place, paint in zip(graph._places, paints, strict=True):
        old = records[place].get("properties")
        old = old if isinstance(old, dict) else {}
        replaced.update(key for key in paint if old.get(key, paint[key]) != paint[key])
        records[place] = records[place] | {"properties": old | paint}
    if replaced:
        warn(
            f"the regions' own {' and '.join(map(repr, sorted(replaced)))} gave way to the colours"
        )
    members = document if document["type"] == "FeatureCollection" else {}
    return _collection({key: members[key] for key in members if key != "features"}, records)


def _paths(graph: Graph, xy: Any, bends: dict[int, Any]) -> list[Any]:
    paths: list[Any] = xy[graph.edges].tolist()
    for edge, points in bends.items():
        paths[edge][1:1] = points.tolist()
    return paths


def _network(graph: Graph, bends: dict[int, Any], paints: Any = None) -> Iterator[str]:
    names, points, paths = _names(graph), [None] * graph.n, [None] * graph.m
    if graph.xy is not None:
        points, paths = graph.xy.tolist(), _paths(graph, graph.xy, bends)
    elif graph.n:
        warn("the graph has no coordinates, so its features have no geometry. Save a drawing of it")

    of_points: list[Json] = [{} for _ in range(graph.n)]
    of_lines: list[Json] = [{} for _ in range(graph.m)]
    add_columns(of_points, graph.vertex_data, "geojson", ["name"])
    add_columns(of_lines, graph.edge_data, "geojson", ["source", "target", "weight"])
    warn_dropped("geojson", ["the nesting of the groups"] * bool(graph.groups))

    def features() -> Iterator[Json]:
        for vertex, name in enumerate(names):
            paint = paints[vertex] if paints else {}
            yield _feature("Point", points[vertex], {"name": name, **of_points[vertex], **paint})
        for edge, (tail, head) in enumerate(graph.edges.tolist()):
            properties = {"source": names[tail], "target": names[head], **of_lines[edge]}
            if graph.weights is not None:
                weight = graph.weights.item(edge)
                properties["weight"] = weight if math.isfinite(weight) else str(weight)
            yield _feature("LineString", paths[edge], properties)

    return _collection({"directed": True} if graph.directed else {}, features())


def _faces(embedding: Embedding) -> Iterator[Json]:
    """Yield the bounded regions. Shapely makes valid rings of walks that touch themselves."""
    shapely = import_extra("shapely", "geo")
    drawing, is_mirrored = _drawing_of(embedding)
    paths = [
        [(float(x), float(y)) for x, y in path]
        for path in _paths(embedding, drawing.xy, drawing.bends)
    ]
    dart = {(path[0], path[1]): 2 * edge for edge, path in enumerate(paths)}
    dart |= {(path[-1], path[-2]): 2 * edge + 1 for edge, path in enumerate(paths)}
    polygons = shapely.get_parts(shapely.polygonize(list(map(shapely.LineString, paths))))
    names, tails, left_face = _names(embedding), embedding.edges.ravel(), embedding.left_face
    features, covered = {}, set[int]()
    for polygon in shapely.orient_polygons(polygons):
        rings = [list(ring.coords) for ring in (polygon.exterior, *polygon.interiors)]
        walks = [[dart[s] for s in pairwise(r) if s in dart] for r in rings]
        covered.update(d >> 1 for walk in walks for d in walk)
        face = int(left_face[walks[0][0] ^ is_mirrored])
        corners = [names[tails[d]] for d in walks[0]]
        features[face] = _feature("Polygon", rings, {"face": face, "vertices": corners})
    lost = {
        "the isolated vertices": len(np.unique(tails)) < embedding.n,
        "the bridges": len(covered) < embedding.m,
        "the weights": embedding.weights is not None,
        "the data": bool(embedding.vertex_data or embedding.edge_data),
        "the directions": embedding.directed,
    }
    warn_dropped("geojson", [what for what, is_lost in lost.items() if is_lost])
    return (features[face] for face in sorted(features))


def _drawing_of(embedding: Embedding) -> tuple[Drawing, bool]:
    """Use the embedding's own points if they show it or its mirror image. Say which it is."""
    from planaria.layout.styles import draw

    if embedding.xy is not None:
        with suppress(InputError):
            shown = Embedding.from_coordinates(embedding, embedding.xy)
            for is_mirrored, image in enumerate((shown, shown.mirror())):
                if np.array_equal(image.clockwise, embedding.clockwise):
                    return Drawing(embedding, embedding.xy), bool(is_mirrored)
        warn(
            "the coordinates do not show this embedding, so it is drawn anew. For the faces that"
            " they show, use Embedding.from_coordinates"
        )
    return draw(embedding), False
