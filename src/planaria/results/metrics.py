"""The classic measures of how readable a drawing is."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Metrics:
    """What `Drawing.metrics` returns. The manual's page on metrics has the exact definitions.

    Attributes
    ----------
    crossings
        The number of points where edges meet away from a shared end.
    box_area, hull_area
        The areas of the bounding box and of the convex hull.
    total_edge_length, longest_edge, edge_length_variance
        The sum, the maximum and the variance of the edges' lengths.
    total_bends, most_bends, bends_variance
        The same for their numbers of bends.
    angular_resolution
        The least angle between two edges at a vertex, in degrees.
    aspect_ratio
        The bounding box's longer side over its shorter.
    symmetry
        From 0 to 1: the share of edges that the best reflection or rotation takes onto edges.
    stress
        From 0 to 1: how far drawn distances stray from those in the graph.
    clearance
        The least distance from a vertex to another's edge, in mean edge lengths.
    """

    crossings: int
    box_area: float
    hull_area: float
    total_edge_length: float
    longest_edge: float
    edge_length_variance: float
    total_bends: int
    most_bends: int
    bends_variance: float
    angular_resolution: float
    aspect_ratio: float
    symmetry: float
    stress: float
    clearance: float

    def __repr__(self) -> str:
        shown = f"stress={self.stress:.3g}, clearance={self.clearance:.3g}"
        return f"Metrics(crossings={self.crossings}, {shown}, ...)"
