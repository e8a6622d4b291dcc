"""The structure of planar graphs: connectivity, embeddings, orderings and partitions."""

from typing import TYPE_CHECKING

from planaria.core.lazy import lazy_names

if TYPE_CHECKING:
    from planaria.core.results.blocks import BlockCutTree
    from planaria.core.results.isomorphism import Isomorphism
    from planaria.core.results.outerplanar import OuterplanarEmbedding, OuterplanarObstruction
    from planaria.core.results.partitions import Coloring, Separator
    from planaria.core.results.planarization import Planarization, PlanarSubgraph
    from planaria.core.results.spqr import SPQRNode, SPQRTree
    from planaria.core.results.st_numbering import StNumbering
    from planaria.core.results.tree_cotree import TreeCotree
    from planaria.core.results.wood import SchnyderWood
    from planaria.planarity.crossings import planar_subgraph, planarize
    from planaria.structure.augment import make_biconnected, make_connected, triangulate
    from planaria.structure.biconnected import block_cut_tree, blocks, bridges, cut_vertices
    from planaria.structure.bipolar import st_numbering
    from planaria.structure.canonical import canonical_code, is_isomorphic, isomorphism, map_code
    from planaria.structure.coloring import color, color_faces
    from planaria.structure.connected import components, spanning_forest
    from planaria.structure.cotrees import tree_cotree
    from planaria.structure.editing import contract_edges, delete_edges, subdivide_edges
    from planaria.structure.outerplanar import certify_outerplanar, is_outerplanar
    from planaria.structure.peripheral import CycleBridge, cycle_bridges, is_peripheral
    from planaria.structure.rotations.counting import count_embeddings
    from planaria.structure.rotations.space import embeddings, random_embedding
    from planaria.structure.rotations.whitney import flip
    from planaria.structure.separating import connectivity, separating_vertices
    from planaria.structure.separators import separator
    from planaria.structure.shelling import canonical_ordering, schnyder_wood
    from planaria.structure.triconnected import spqr

__all__ = [
    "BlockCutTree",
    "Coloring",
    "CycleBridge",
    "Isomorphism",
    "OuterplanarEmbedding",
    "OuterplanarObstruction",
    "PlanarSubgraph",
    "Planarization",
    "SPQRNode",
    "SPQRTree",
    "SchnyderWood",
    "Separator",
    "StNumbering",
    "TreeCotree",
    "block_cut_tree",
    "blocks",
    "bridges",
    "canonical_code",
    "canonical_ordering",
    "certify_outerplanar",
    "color",
    "color_faces",
    "components",
    "connectivity",
    "contract_edges",
    "count_embeddings",
    "cut_vertices",
    "cycle_bridges",
    "delete_edges",
    "embeddings",
    "flip",
    "is_isomorphic",
    "is_outerplanar",
    "is_peripheral",
    "isomorphism",
    "make_biconnected",
    "make_connected",
    "map_code",
    "planar_subgraph",
    "planarize",
    "random_embedding",
    "schnyder_wood",
    "separating_vertices",
    "separator",
    "spanning_forest",
    "spqr",
    "st_numbering",
    "subdivide_edges",
    "tree_cotree",
    "triangulate",
]

_HOMES = {
    "core.results.blocks": ("BlockCutTree",),
    "core.results.isomorphism": ("Isomorphism",),
    "core.results.outerplanar": ("OuterplanarEmbedding", "OuterplanarObstruction"),
    "core.results.partitions": ("Coloring", "Separator"),
    "core.results.planarization": ("Planarization", "PlanarSubgraph"),
    "core.results.spqr": ("SPQRNode", "SPQRTree"),
    "core.results.st_numbering": ("StNumbering",),
    "core.results.tree_cotree": ("TreeCotree",),
    "core.results.wood": ("SchnyderWood",),
    "planarity.crossings": ("planar_subgraph", "planarize"),
    "structure.augment": ("make_biconnected", "make_connected", "triangulate"),
    "structure.biconnected": ("block_cut_tree", "blocks", "bridges", "cut_vertices"),
    "structure.bipolar": ("st_numbering",),
    "structure.canonical": ("canonical_code", "is_isomorphic", "isomorphism", "map_code"),
    "structure.coloring": ("color", "color_faces"),
    "structure.connected": ("components", "spanning_forest"),
    "structure.cotrees": ("tree_cotree",),
    "structure.editing": ("contract_edges", "delete_edges", "subdivide_edges"),
    "structure.outerplanar": ("certify_outerplanar", "is_outerplanar"),
    "structure.peripheral": ("CycleBridge", "cycle_bridges", "is_peripheral"),
    "structure.rotations.counting": ("count_embeddings",),
    "structure.rotations.space": ("embeddings", "random_embedding"),
    "structure.rotations.whitney": ("flip",),
    "structure.separating": ("connectivity", "separating_vertices"),
    "structure.separators": ("separator",),
    "structure.shelling": ("canonical_ordering", "schnyder_wood"),
    "structure.triconnected": ("spqr",),
}

if not TYPE_CHECKING:
    __getattr__, __dir__ = lazy_names(__name__, _HOMES)
