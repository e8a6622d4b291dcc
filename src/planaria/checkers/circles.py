"""Check a circle packing against its definition, in the plane or on the sphere."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from planaria.graph.graph import name_vertex
from planaria.results.circles import TOUCHING, CirclePacking, SpherePacking
from planaria.runtime.arrays import Floats, Numbers
from planaria.runtime.errors import VerificationError

# So many discs are compared sooner than SciPy is imported.
_ALL_PAIRS_UP_TO = 300


class Fault(NamedTuple):
    """Two discs that are placed wrongly, and how."""

    first: int
    second: int
    reason: str


def check_circle_packing(packing: CirclePacking) -> None:
    """Accept exactly if neighbours touch, and all other discs are apart."""
    _refuse(packing, find_fault(packing))


def check_sphere_packing(packing: SpherePacking) -> None:
    """Accept exactly if neighbours touch, and all other caps are apart."""
    astray = abs(np.hypot.reduce(packing.centers.clip(-2, 2), axis=1) - 1) > 1e-12
    if astray.any():
        vertex = name_vertex(packing.graph, int(astray.argmax()))
        raise VerificationError(f"the centre of {vertex} is not on the unit sphere")
    _refuse(packing, find_fault(packing))


def find_fault(packing: CirclePacking | SpherePacking, clear: float = TOUCHING) -> Fault | None:
    """Find neighbours that do not touch, or others that are not `clear` of each other.

    Gaps are shares of the smaller radius. With radii of k binary orders of magnitude, it takes
    O(m log m + k n log n) time.
    """
    graph, centers, radii = packing.graph, packing.centers, packing.radii
    if max(abs(centers).max(initial=0), radii.max(initial=0)) > 2.0**1020:
        # Sums of lengths would overflow. Gaps do not depend on the scale.
        centers, radii = centers / 16, np.maximum(radii / 16, np.finfo(float).smallest_subnormal)
    distance = _angle if isinstance(packing, SpherePacking) else _length

    def gaps(a: Numbers, b: Numbers) -> Floats:
        with np.errstate(over="ignore"):
            gap = distance(centers[a], centers[b]) - radii[a] - radii[b]
            return np.asarray(gap / np.minimum(radii[a], radii[b]))

    def keys(a: Numbers, b: Numbers) -> Numbers:
        return np.asarray(np.minimum(a, b).astype(np.int64) * graph.n + np.maximum(a, b))

    a, b = graph.edges.T
    gap = gaps(a, b)
    if (wrong := np.flatnonzero(~(abs(gap) <= TOUCHING))).size:
        reason = "overlap" if gap[wrong[0]] < 0 else "do not touch, but they are neighbours"
        return Fault(int(a[wrong[0]]), int(b[wrong[0]]), reason)
    edges = np.append(np.sort(keys(a, b)), graph.n**2)
    for a, b in _close_pairs(centers, radii, 2 + clear):
        gap = gaps(a, b)
        close = np.flatnonzero((gap <= clear) & (a != b))
        found = keys(a[close], b[close])
        if (wrong := close[edges[edges.searchsorted(found)] != found]).size:
            reason = "overlap" if gap[wrong[0]] < -TOUCHING else "touch, but they are no neighbours"
            return Fault(int(a[wrong[0]]), int(b[wrong[0]]), reason)
    return None


def _close_pairs(centers: Floats, radii: Floats, reach: float) -> Iterator[tuple[Any, Any]]:
    """Yield all pairs within `reach` times the larger radius, among others.

    Discs of like size come first with their nearest of that size. If those do not overlap, then
    only a few are near any point. The maximum norm squares nothing, so it cannot underflow.
    """
    if len(radii) <= _ALL_PAIRS_UP_TO:
        yield np.triu_indices(len(radii), 1)
        return
    from scipy.spatial import KDTree

    everything, size = KDTree(centers), np.frexp(radii)[1]
    for exponent in np.unique(size):
        like = np.flatnonzero(size == exponent)
        tree = KDTree(centers[like])
        if len(like) > 1:
            yield like.repeat(2), like[tree.query(tree.data, 2, p=np.inf)[1].ravel()]
        near = tree.sparse_distance_matrix(everything, reach * radii[like].max(), np.inf, "ndarray")
        larger, smaller = like[near["i"]], near["j"]
        once = radii[smaller] <= radii[larger]
        yield larger[once], smaller[once]


def _length(a: Floats, b: Floats) -> Floats:
    return np.asarray(np.hypot.reduce(a - b, axis=1))


def _angle(a: Floats, b: Floats) -> Floats:
    return np.asarray(2 * np.arctan2(_length(a, b), _length(a, -b)))


def _refuse(packing: CirclePacking | SpherePacking, fault: Fault | None) -> None:
    if fault:
        first, second = (name_vertex(packing.graph, v) for v in (fault.first, fault.second))
        raise VerificationError(f"the discs of {first} and {second} {fault.reason}")
