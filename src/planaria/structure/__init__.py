"""The structure of planar graphs: connectivity, embeddings, orderings and partitions."""

from typing import TYPE_CHECKING

from planaria.runtime.lazy import lazy_names

if TYPE_CHECKING:
    from planaria.planarity.crossings import planar_subgraph, planarize
    from planaria.results.blocks import BlockCutTree
    from planaria.results.isomorphism import Isomorphism
    from planaria.results.outerplanar import OuterplanarEmbedding, OuterplanarObstruction
    from planaria.results.partitions import Coloring, Separator
    from planaria.results.planarization import Planarization, PlanarSubgraph
    from planaria.results.spqr import SPQRNode, SPQRTree
    from planaria.results.st_numbering import StNumbering
    from planaria.results.tree_cotree import TreeCotree
    from planaria.results.wood import SchnyderWood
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
    "results.blocks": ("BlockCutTree",),
    "results.isomorphism": ("Isomorphism",),
    "results.outerplanar": ("OuterplanarEmbedding", "OuterplanarObstruction"),
    "results.partitions": ("Coloring", "Separator"),
    "results.planarization": ("Planarization", "PlanarSubgraph"),
    "results.spqr": ("SPQRNode", "SPQRTree"),
    "results.st_numbering": ("StNumbering",),
    "results.tree_cotree": ("TreeCotree",),
    "results.wood": ("SchnyderWood",),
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
