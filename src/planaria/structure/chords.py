"""The steps that add edges inside faces. `used` counts the darts, and comes back updated."""

from planaria.graph.faces import Regions, Walks
from planaria.runtime.arrays import AHEAD, NONE, Ints, empty_ints, filled_ints
from planaria.runtime.hints import prefetch
from planaria.runtime.kernel import kernel
from planaria.structure.splice import Darts, flip_edge, place_dart, place_edge


@kernel
def join_components(darts: Darts, used: int, walks: Walks, regions: Regions) -> int:
    """String the faces and isolated vertices of each region together, one after the other."""
    faces, n = len(regions.of_face), len(regions.of_vertex)
    # Where each region's string ends: at a corner, or at a vertex that has no dart yet.
    last_corner, last_vertex = filled_ints(faces + n, NONE), filled_ints(faces + n, NONE)
    for face in range(faces):
        region, start, end = regions.of_face[face], walks.start[face], walks.start[face + 1]
        if last_corner[region] != NONE:
            place_edge(darts, used, last_corner[region], walks.darts[end - 1] ^ 1)
            used += 2
        last_corner[region] = walks.darts[start + (end - start - 1) // 2] ^ 1
    for vertex in range(n):
        region = regions.of_vertex[vertex]
        if region == NONE:
            continue
        if last_corner[region] != NONE:
            place_dart(darts, used, last_corner[region])
        elif last_vertex[region] != NONE:
            darts.tails[used], darts.clockwise[used] = last_vertex[region], used
        else:
            last_vertex[region] = vertex
            continue
        darts.tails[used + 1], darts.clockwise[used + 1] = vertex, used + 1
        last_corner[region] = used + 1
        used += 2
    return used


@kernel
def bypass_cut_vertices(darts: Darts, used: int, n: int, faces: Ints) -> int:
    """Split faces, each given by a dart, until none passes a vertex twice.

    A chord cuts off each stretch of vertices that the walk has met before. Such a vertex separates
    the chord's ends, so the chord is no loop and no repeat. What it cuts off is a simple cycle, on
    the left of its odd dart, and the given dart stays on what remains.
    """
    tails, clockwise = darts
    met_on = filled_ints(n, NONE)
    for i, first in enumerate(faces):
        _prefetch_faces(darts, faces, i)
        met_on[tails[first]] = first
        arrival = first
        while clockwise[arrival ^ 1] != first:
            met_on[tails[arrival ^ 1]] = first
            dart = leaving = clockwise[arrival ^ 1]
            while met_on[tails[dart ^ 1]] == first and clockwise[dart ^ 1] != first:
                dart = clockwise[dart ^ 1]
            if dart != leaving:
                place_edge(darts, used, arrival ^ 1, dart ^ 1)
                used += 2
            arrival = clockwise[arrival ^ 1]
    return used


@kernel
def zigzag(darts: Darts, used: int, n: int, faces: Ints) -> int:
    """Cut simple faces, each given by a dart, into strips of triangles. Chords may be repeats."""
    corners = empty_ints(n)
    for i, first in enumerate(faces):
        _prefetch_faces(darts, faces, i)
        corners[0], low, high = first ^ 1, 0, 0
        while darts.clockwise[corners[high]] != first:
            corners[high + 1] = darts.clockwise[corners[high]] ^ 1
            high += 1
        # What is left of the face has the corners from low to high.
        while high - low > 2:
            if (high - low) % 2:
                low += 1
            else:
                high -= 1
            place_edge(darts, used, corners[high], corners[low])
            corners[low] = used + 1
            used += 2
    return used


@kernel
def flip_repeats(darts: Darts, repeats: Ints) -> None:
    """Flip chords that repeat an earlier edge, each given by a dart.

    Two parallel edges form a cycle that separates the ends of the other diagonal. So that diagonal
    is new, and one flip for each repeat is enough.
    """
    for dart in repeats:
        flip_edge(darts, dart)


@kernel(inline=True)
def _prefetch_faces(darts: Darts, faces: Ints, current: int) -> None:
    """Load the first darts of the coming faces: the nearer the face, the farther round it."""
    for steps in range(1, 4):
        coming = current + (4 - steps) * AHEAD // 4
        if coming < len(faces):
            dart = faces[coming]
            for _ in range(steps):
                dart = darts.clockwise[dart ^ 1]
            prefetch(darts.clockwise, dart)
            prefetch(darts.tails, dart)
