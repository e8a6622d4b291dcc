"""From a result's coordinates to the page."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from planaria.graph.graph import Graph
from planaria.render.scene import MARGIN, Discs, Layer, Lines, Scene, Texts
from planaria.render.text import corners_of
from planaria.runtime.arrays import Floats, Numbers
from planaria.runtime.errors import InputError

# A double has no more digits than these after the point, on a page of a thousand pixels.
_MOST_DECIMALS = 12


class Page(NamedTuple):
    """The square with the upper left corner `origin` and the side `span` is `side` pixels wide."""

    origin: tuple[float, float]
    span: float
    side: float = 1.0

    @classmethod
    def round(cls, points: Numbers) -> "Page":
        if not len(points):
            return cls((0.0, 0.0), 1.0)
        (left, bottom), (right, top) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
        span = float(max(right - left, top - bottom))
        if not math.isfinite(span):
            raise InputError("the coordinates lie too far apart for a picture. Scale them down")
        return cls((float(left), float(top)), span or 1.0)

    def resized(self, side: float) -> "Page":
        return self._replace(side=side)

    @property
    def scale(self) -> float:
        """The pixels in a unit of the result."""
        return self.side / self.span

    def points(self, points: Numbers) -> Floats:
        return np.asarray((points - self.origin) * (self.scale, -self.scale))

    def boxes(self, boxes: Numbers) -> Floats:
        """Turn rows x0, y0, x1, y1 into left, top, right and bottom."""
        return self.points(boxes[:, [0, 3, 2, 1]].reshape(-1, 2)).reshape(-1, 4)

    def scene(self, title: str, layers: Sequence[Layer], detail: float) -> Scene:
        """Frame the layers, with enough decimals for a length of `detail` pixels."""
        decimals = math.ceil(math.log10(10 / min(max(detail, 1e-100), 9.0)))
        low, high = frame_of(layers, np.zeros((0, 2)))
        decimals = min(decimals, _MOST_DECIMALS)
        return Scene(title, low, high, layers, decimals, self.origin, 1 / self.scale)


def title_of(what: str, graph: Graph) -> str:
    return f"{what} of a graph with n = {graph.n:,} and m = {graph.m:,}"


def frame_of(layers: Sequence[Layer], points: Floats) -> tuple[Floats, Floats]:
    """Return the corners of a page that holds the layers and some more points."""
    extent = np.concatenate([points, *(_extent(layer) for layer in layers if len(layer[0]))])
    if not len(extent):
        return np.zeros(2), np.full(2, 2 * MARGIN)
    return extent.min(axis=0) - MARGIN, extent.max(axis=0) + MARGIN


def _extent(layer: Layer) -> Floats:
    """Return the two corners of a box round a layer."""
    points = corners_of(layer) if isinstance(layer, Texts) else layer[0]
    reach = layer.width / 2 if isinstance(layer, Lines) else 0.0
    pad = layer.radii[:, None] if isinstance(layer, Discs) else reach
    return np.array([(points - pad).min(axis=0), (points + pad).max(axis=0)])
