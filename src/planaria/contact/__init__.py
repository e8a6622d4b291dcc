"""Contact representations: circles, rectangles, squares and polytopes."""

from planaria.contact.packing import circles, polytope, sphere
from planaria.contact.tilings.rectangular import rectangles
from planaria.contact.tilings.square_tiling import squares
from planaria.contact.tilings.sweep import transversal_structure
from planaria.results.circles import CirclePacking, PrecisionError, SpherePacking
from planaria.results.polytope import NotPolyhedralError, Polytope
from planaria.results.squares import SquareTiling
from planaria.results.tilings import RectangularDual, SeparatingTriangleError
from planaria.results.transversal import TransversalStructure

__all__ = [
    "CirclePacking",
    "NotPolyhedralError",
    "Polytope",
    "PrecisionError",
    "RectangularDual",
    "SeparatingTriangleError",
    "SpherePacking",
    "SquareTiling",
    "TransversalStructure",
    "circles",
    "polytope",
    "rectangles",
    "sphere",
    "squares",
    "transversal_structure",
]
