"""Polygons as a graph: a vertex for each feature, and an edge where two share a stretch of border.

Borders are compared segment by segment, so a region with many neighbours costs no more than its
size. Most shared segments are equal, and sorting finds those. Shapely compares the rest.
"""

from typing import Any

import numpy as np

from planaria.graph.graph import Graph
from planaria.graph.limits import check_size
from planaria.io.formats.geojson.features import Feature, columns_from, names_of
from planaria.io.source import Source
from planaria.runtime.arrays import Numbers
from planaria.runtime.errors import brief, import_extra

# Patterns of the nine-intersection model: the interiors meet in a line, or in a point.
_OVERLAP, _CROSS = "1********", "0********"


class RegionGraph(Graph):
    """A graph that remembers its file: vertex v is the feature ``places[v]`` of `document`."""

    _document: Any
    _places: tuple[int, ...]

    def __repr__(self) -> str:
        return f"Graph(n={self.n}, m={self.m})"


def is_region(feature: Feature) -> bool:
    return bool(_polygons(feature))


def regions_of(features: list[Feature], document: Any, source: Source) -> RegionGraph:
    shapely = import_extra("shapely", "geo")
    regions = list(filter(is_region, features))
    if others := len(features) - len(regions):
        source.note(f"{others:,} of the features are not polygons, and are left out")
    labels, polygons = names_of(regions, source), list(map(_polygons, regions))
    segments, owners = _borders(polygons, shapely)
    equal, is_lone = _equal_segments(segments, owners, len(regions))
    overlapping, crossing = _meeting_segments(segments[is_lone], owners[is_lone], shapely)
    edges = np.unique(np.vstack([equal, overlapping]), axis=0)
    _note_crossed_borders(edges, crossing, labels, source)
    largest = [max(parts, key=shapely.area) for parts in polygons]
    xy = shapely.get_coordinates(shapely.point_on_surface(largest))
    graph = RegionGraph(edges, labels, xy=xy, vertex_data=columns_from(regions, labels))
    graph._set(_document=document, _places=tuple(each.place for each in regions))
    return graph


def _polygons(feature: Feature) -> list[Any]:
    return [part for part in feature.parts if part.geom_type == "Polygon"]


def _borders(polygons: list[list[Any]], shapely: Any) -> tuple[Numbers, Numbers]:
    """Return each segment as two complex numbers, the lower one first, and its region."""
    region = np.repeat(np.arange(len(polygons)), list(map(len, polygons)))
    rings, polygon = shapely.get_rings([p for parts in polygons for p in parts], return_index=True)
    xy, ring = shapely.get_coordinates(rings, return_index=True)
    points = xy[:, 0] + 1j * xy[:, 1]
    first = np.flatnonzero((ring[1:] == ring[:-1]) & (points[1:] != points[:-1]))
    segments = np.sort(np.column_stack([points[first], points[first + 1]]), axis=1)
    return segments, region[polygon[ring[first]]]


def _equal_segments(segments: Numbers, owners: Numbers, n: int) -> tuple[Numbers, Any]:
    """Return the pairs of regions that have a segment in common, and the unshared segments."""
    from scipy.sparse import csr_array, triu

    order = np.lexsort(segments.T)
    is_new = np.ones(len(order), np.bool_)
    is_new[1:] = (segments[order[1:]] != segments[order[:-1]]).any(axis=1)
    kind = np.empty_like(order)
    kind[order] = is_new.cumsum() - 1
    has = csr_array((np.ones(len(kind), np.bool_), (kind, owners)), shape=(len(kind) + 1, n))
    sharers = np.diff(has.indptr).astype(np.int64)
    check_size(n, int((sharers * (sharers - 1)).sum()) // 2)
    return np.column_stack(triu(has.T @ has, 1).nonzero()), sharers[kind] == 1


def _meeting_segments(segments: Numbers, owners: Numbers, shapely: Any) -> tuple[Numbers, Numbers]:
    """Return the pairs of regions whose segments overlap, and those whose segments cross."""
    if not len(segments):
        return np.empty((0, 2), np.int64), np.empty((0, 2), np.int64)
    lines = shapely.linestrings(segments.real, segments.imag)
    near = shapely.STRtree(lines).query(lines).T
    near = near[owners[near[:, 0]] < owners[near[:, 1]]]
    one, other = lines[near.T]
    overlap, cross = (shapely.relate_pattern(one, other, way) for way in (_OVERLAP, _CROSS))
    return owners[near[overlap]], owners[near[cross]]


def _note_crossed_borders(edges: Numbers, crossing: Numbers, labels: Any, source: Source) -> None:
    key = (len(labels), 1)
    apart = np.unique(crossing[~np.isin(crossing @ key, edges @ key)], axis=0)
    if len(apart):
        one, other = (brief(labels[v]) for v in apart[0])
        more = f" The same goes for {len(apart) - 1:,} more pairs" * (len(apart) > 1)
        source.note(f"{one} and {other} overlap but share no border, so get no edge.{more}")
