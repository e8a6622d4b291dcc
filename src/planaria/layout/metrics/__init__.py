"""Measure a drawing."""

from planaria.layout.metrics.summary import measure
from planaria.results.crossings import count_crossings

__all__ = ["count_crossings", "measure"]
