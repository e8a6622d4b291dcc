"""Write a polytope as OFF or OBJ, its faces counter-clockwise as seen from outside."""

from collections.abc import Iterator
from itertools import pairwise

from planaria.graph.embedding import walks_of
from planaria.results.polytope import Polytope


def write_off(solid: Polytope) -> Iterator[str]:
    faces = _faces(solid, 0)
    yield f"OFF\n{solid.graph.n} {len(faces)} {solid.graph.m}\n"
    yield "".join(f"{x!r} {y!r} {z!r}\n" for x, y, z in solid.xyz.tolist())
    yield "".join(f"{len(face)} {' '.join(face)}\n" for face in faces)


def write_obj(solid: Polytope) -> Iterator[str]:
    yield "".join(f"v {x!r} {y!r} {z!r}\n" for x, y, z in solid.xyz.tolist())
    yield "".join(f"f {' '.join(face)}\n" for face in _faces(solid, 1))


def _faces(solid: Polytope, first: int) -> list[list[str]]:
    walks = walks_of(solid.graph)
    corners = list(map(str, (solid.graph.edges.ravel()[walks.darts] + first).tolist()))
    return [corners[a:b] for a, b in pairwise(walks.start.tolist())]
