"""Eliminate as Grassmann, Taksar and Heyman do: each pivot is a sum, so no digits cancel.

This is slower than SuperLU, and serves the systems that are too ill conditioned for it.
"""

from typing import Any

import numpy as np

from planaria.matrices.entries import diagonal_of, without_loops
from planaria.runtime.arrays import Flags, Floats

_MOST_WORK, _MOST_NEW_ENTRIES = 200_000_000, 30_000_000


def eliminate(links: Any, leaks: Floats, supply: Floats, transposed: bool) -> Floats | None:
    """Solve for a Laplacian with leaks, an independent set at a time. Give up if it fills in."""
    rounds, work, rng = [], 0, np.random.default_rng(0)
    while len(supply):
        gone = sparse_independent_set(links, rng)
        out_of, kept = links[gone][:, ~gone], links[~gone]
        into, pivots = kept[:, gone], out_of.sum(axis=1) + leaks[gone]
        work += links.nnz
        new_entries = np.diff(out_of.indptr)[into.indices].sum()
        if work > _MOST_WORK or new_entries > _MOST_NEW_ENTRIES:
            return None
        forward, backward = (out_of.T, into.T) if transposed else (into, out_of)
        rounds.append((gone, pivots, backward, supply[gone]))
        supply = supply[~gone] + forward @ (supply[gone] / pivots)
        leaks = leaks[~gone] + into @ (leaks[gone] / pivots)
        links = without_loops(kept[:, ~gone] + into @ (diagonal_of(1 / pivots) @ out_of))
    solution = supply
    for gone, pivots, backward, own in reversed(rounds):
        known, solution = solution, np.empty(len(gone))
        solution[~gone], solution[gone] = known, (own + backward @ known) / pivots
    return solution


def sparse_independent_set(links: Any, rng: np.random.Generator) -> Flags:
    """Mark the vertices of lower degree than their neighbours, with ties broken at random."""
    n, (tails, heads) = links.shape[0], links.tocoo().coords
    keys = (np.diff(links.indptr) + np.bincount(heads, minlength=n)) * n + rng.permutation(n)
    is_least = np.ones(n, np.bool_)
    is_least[np.where(keys[tails] > keys[heads], tails, heads)] = False
    return is_least
