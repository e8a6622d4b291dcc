"""A graph's matrices, and what they tell: spectra, random walks, spanning trees and matchings."""

from typing import TYPE_CHECKING

from planaria.runtime.lazy import lazy_names

if TYPE_CHECKING:
    from planaria.matrices.counting.matchings import count_perfect_matchings, random_matching
    from planaria.matrices.counting.trees import count_minimum_spanning_trees, count_spanning_trees
    from planaria.matrices.entries import adjacency, incidence, laplacian, transition
    from planaria.matrices.markov import (
        commute_time,
        effective_resistance,
        hitting_times,
        stationary_distribution,
    )
    from planaria.matrices.ranking import pagerank
    from planaria.matrices.spectra import algebraic_connectivity, fiedler_partition, spectrum
    from planaria.matrices.stepping import random_walk
    from planaria.matrices.walk_counts import count_walks
    from planaria.matrices.wilson import random_spanning_tree

__all__ = [
    "adjacency",
    "algebraic_connectivity",
    "commute_time",
    "count_minimum_spanning_trees",
    "count_perfect_matchings",
    "count_spanning_trees",
    "count_walks",
    "effective_resistance",
    "fiedler_partition",
    "hitting_times",
    "incidence",
    "laplacian",
    "pagerank",
    "random_matching",
    "random_spanning_tree",
    "random_walk",
    "spectrum",
    "stationary_distribution",
    "transition",
]

_HOMES = {
    "matrices.counting.matchings": ("count_perfect_matchings", "random_matching"),
    "matrices.counting.trees": ("count_minimum_spanning_trees", "count_spanning_trees"),
    "matrices.entries": ("adjacency", "incidence", "laplacian", "transition"),
    "matrices.markov": (
        "commute_time",
        "effective_resistance",
        "hitting_times",
        "stationary_distribution",
    ),
    "matrices.ranking": ("pagerank",),
    "matrices.spectra": ("algebraic_connectivity", "fiedler_partition", "spectrum"),
    "matrices.stepping": ("random_walk",),
    "matrices.walk_counts": ("count_walks",),
    "matrices.wilson": ("random_spanning_tree",),
}

if not TYPE_CHECKING:
    __getattr__, __dir__ = lazy_names(__name__, _HOMES)
