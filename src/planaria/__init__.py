"""Prove whether a graph is planar, and draw it readably.

>>> import planaria as pa
>>> pa.is_planar([("a", "b"), ("b", "c"), ("c", "a")])
True
"""

from typing import TYPE_CHECKING

from planaria.core.lazy import lazy_names

if TYPE_CHECKING:
    from planaria import classroom, contact, interop, layout, maps, matrices, network, structure
    from planaria.checkers import verify
    from planaria.core.embedding import Embedding
    from planaria.core.errors import (
        InputError,
        NegativeCycleError,
        NotPlanarError,
        ObstacleError,
        PlanariaError,
        VerificationError,
    )
    from planaria.core.graph import Graph
    from planaria.core.results.drawing import Drawing
    from planaria.core.results.kuratowski import Kuratowski, Minor
    from planaria.core.results.metrics import Metrics
    from planaria.io import load, read, read_all, write
    from planaria.layout.styles import draw
    from planaria.planarity import certify, embed, is_planar
    from planaria.render.picture import Picture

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
    "core.results.drawing": ("Drawing",),
    "core.embedding": ("Embedding",),
    "core.errors": (
        "InputError",
        "NegativeCycleError",
        "NotPlanarError",
        "ObstacleError",
        "PlanariaError",
        "VerificationError",
    ),
    "core.graph": ("Graph",),
    "core.results.kuratowski": ("Kuratowski", "Minor"),
    "core.results.metrics": ("Metrics",),
    "io": ("load", "read", "read_all", "write"),
    "layout.styles": ("draw",),
    "planarity": ("certify", "embed", "is_planar"),
    "render.picture": ("Picture",),
}

if not TYPE_CHECKING:
    __getattr__, __dir__ = lazy_names(__name__, _HOMES)
