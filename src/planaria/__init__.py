"""Prove whether a graph is planar, and draw it readably.

>>> import planaria as pa
>>> pa.is_planar([("a", "b"), ("b", "c"), ("c", "a")])
True
"""

from typing import TYPE_CHECKING

from planaria.runtime.lazy import lazy_names

if TYPE_CHECKING:
    from planaria import classroom, contact, interop, layout, maps, matrices, network, structure
    from planaria.checkers import verify
    from planaria.graph.embedding import Embedding
    from planaria.graph.graph import Graph
    from planaria.io import load, read, read_all, write
    from planaria.layout.styles import draw
    from planaria.planarity import certify, embed, is_planar
    from planaria.render.picture import Picture
    from planaria.results.drawing import Drawing
    from planaria.results.kuratowski import Kuratowski, Minor
    from planaria.results.metrics import Metrics
    from planaria.runtime.errors import (
        InputError,
        NegativeCycleError,
        NotPlanarError,
        ObstacleError,
        PlanariaError,
        VerificationError,
    )

__version__ = "0.1.0"

__all__ = [
    "Drawing",
    "Embedding",
    "Graph",
    "InputError",
    "Kuratowski",
    "Metrics",
    "Minor",
    "NegativeCycleError",
    "NotPlanarError",
    "ObstacleError",
    "Picture",
    "PlanariaError",
    "VerificationError",
    "certify",
    "classroom",
    "contact",
    "draw",
    "embed",
    "interop",
    "is_planar",
    "layout",
    "load",
    "maps",
    "matrices",
    "network",
    "read",
    "read_all",
    "structure",
    "verify",
    "write",
]

_HOMES = {
    "checkers": ("verify",),
    "results.drawing": ("Drawing",),
    "graph.embedding": ("Embedding",),
    "runtime.errors": (
        "InputError",
        "NegativeCycleError",
        "NotPlanarError",
        "ObstacleError",
        "PlanariaError",
        "VerificationError",
    ),
    "graph.graph": ("Graph",),
    "results.kuratowski": ("Kuratowski", "Minor"),
    "results.metrics": ("Metrics",),
    "io": ("load", "read", "read_all", "write"),
    "layout.styles": ("draw",),
    "planarity": ("certify", "embed", "is_planar"),
    "render.picture": ("Picture",),
}

if not TYPE_CHECKING:
    __getattr__, __dir__ = lazy_names(__name__, _HOMES)
