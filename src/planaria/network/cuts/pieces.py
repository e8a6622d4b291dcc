"""Many connected plane graphs in one set of arrays, so that one search serves them all.

An edge knows its two ends and its two faces, and no rotation is needed: merging a connected set of
vertices only deletes edges from the dual.
"""

from typing import NamedTuple

import numpy as np

from planaria.containers.union_find import label_components
from planaria.network.arcs import Arcs, arcs_of
from planaria.network.cuts.quotient import sums_by
from planaria.runtime.arrays import Flags, Ints, Numbers


class Pieces(NamedTuple):
    """An edge stands for one or more of the whole graph, which a cut holds all or none of.

    `origin` is one of those, and `odd` flags the edges of a path between two terminals.
    """

    n: int
    face_count: int
    ends: Ints
    faces: Ints
    weight: Numbers
    origin: Numbers
    odd: Flags

    def only(self, edges: Numbers) -> "Pieces":
        fields: list[Numbers] = [field[edges] for field in self[2:]]
        return Pieces(self.n, self.face_count, *fields)


class Sources(NamedTuple):
    """Where the vertices and faces of split pieces come from. ``n + k`` is all outside part k."""

    vertex: Numbers
    face: Numbers
    part_of_face: Numbers


def both_ways(n: int, pairs: Ints, lengths: Numbers) -> Arcs:
    """Return the arcs 2e and 2e + 1 for each pair e."""
    return arcs_of(n, pairs.ravel(), pairs[:, ::-1].ravel(), lengths.repeat(2))


def split(pieces: Pieces, part: Ints, wanted: Flags) -> tuple[Pieces, Sources]:
    """Make a piece of each wanted part, with the rest of its old piece merged into one vertex.

    Both the part and that rest must be connected.
    """
    first, second = part[pieces.ends].T
    once, again = wanted[first], wanted[second] & (first != second)
    copies = pieces.only(np.concatenate([np.flatnonzero(once), np.flatnonzero(again)]))
    owner = np.concatenate([first[once], second[again]]).astype(np.int64)[:, None]
    ends = np.where(part[copies.ends] == owner, copies.ends, pieces.n + owner)
    used = np.bincount(ends.ravel()) > 0
    vertex, ends = np.flatnonzero(used), (used.cumsum(dtype=np.int32) - 1)[ends]
    keys, faces = np.unique((owner << 32 | copies.faces).ravel(), return_inverse=True)
    made = Pieces(len(vertex), len(keys), ends, faces.astype(np.int32).reshape(-1, 2), *copies[4:])
    return made, Sources(vertex, keys & 0xFFFFFFFF, keys >> 32)


def bundled(pieces: Pieces, spared: Flags) -> Pieces:
    """Join the two edges round each face that has no more, unless the face is spared.

    Afterwards a piece has at most three edges for each vertex, and one for each spared face.
    Each piece must have a spared face or three vertices.
    """
    faces = pieces.faces.ravel()
    vanishes = ((np.bincount(faces, minlength=pieces.face_count) == 2) & ~spared)[faces]
    inner, outer = np.flatnonzero(vanishes), np.flatnonzero(~vanishes)
    neighbours = (inner[faces[inner].argsort()] >> 1).astype(np.int32).reshape(-1, 2)
    bundle, count = label_components(len(pieces.ends), neighbours)
    rims = outer[bundle[outer >> 1].argsort(kind="stable")].reshape(-1, 2)
    return pieces.only(rims[:, 0] >> 1)._replace(
        faces=faces[rims],
        weight=sums_by(bundle, pieces.weight, count),
        odd=np.bincount(bundle[pieces.odd], minlength=count) % 2 == 1,
    )
