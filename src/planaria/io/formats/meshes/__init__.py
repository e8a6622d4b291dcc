"""Meshes: OFF, OBJ, PLY and STL, read by geometry-central through potpourri3d.

The library keeps polygons and vertex numbers, but it trusts its input: it believes any count, and
reads a damaged number as 0. So it sees only a copy that has been checked and put in plain form.
"""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from planaria.graph.graph import Graph
from planaria.io.formats.meshes.plain import is_binary_stl, plain_obj, plain_off, plain_stl
from planaria.io.formats.meshes.ply import plain_ply
from planaria.io.formats.meshes.solids import write_obj, write_off
from planaria.io.formats.meshes.surface import graph_of_mesh
from planaria.io.source import Source
from planaria.runtime.arrays import Numbers
from planaria.runtime.errors import import_extra

__all__ = ["read_obj", "read_off", "read_ply", "read_stl", "sniff_stl", "write_obj", "write_off"]


def read_off(source: Source) -> Iterator[Graph]:
    yield graph_of_mesh(*_load(plain_off(source), "off", source), source)


def read_obj(source: Source) -> Iterator[Graph]:
    yield graph_of_mesh(*_load(plain_obj(source), "obj", source), source, first_label=1)


def read_ply(source: Source) -> Iterator[Graph]:
    yield graph_of_mesh(*_load(plain_ply(source), "ply", source), source)


def read_stl(source: Source) -> Iterator[Graph]:
    """Each triangle has corners of its own. Those at the same point become one vertex."""
    points, faces = _load(plain_stl(source), "stl", source)
    _, first, same = np.unique(points, axis=0, return_index=True, return_inverse=True)
    vertex = np.argsort(np.argsort(first))[same.ravel()]
    yield graph_of_mesh(points[np.sort(first)], vertex[np.array(faces)].tolist(), source)


def sniff_stl(source: Source) -> bool:
    """A binary file has no mark. Its count must fit its length, where that is known."""
    head = source.head
    if is_binary_stl(head):
        return True
    if head[83:84] == b"\0" and source.is_preview_cut:
        # The last two bytes of a triangle are nearly always unused.
        return source.extension == ".stl" or _has_unused_attributes(head)
    words = source.preview.lower().split()
    return words[:1] == ["solid"] and "facet" in words and "endloop" in words


def _has_unused_attributes(head: bytes) -> bool:
    count = int.from_bytes(head[80:84], "little")
    return 84 + 50 * count > len(head) and not any(head[132::50]) and not any(head[133::50])


def _load(content: bytes, kind: str, source: Source) -> tuple[Numbers, list[list[int]]]:
    library = import_extra("potpourri3d", "mesh")
    with TemporaryDirectory() as folder:
        file = Path(folder, f"mesh.{kind}")
        file.write_bytes(content)
        try:
            points, faces = library.read_polygon_mesh(str(file))
        except (RuntimeError, ValueError, IndexError, OverflowError) as error:
            cause = "the mesh has no faces" if "no faces" in str(error) else str(error)[:200]
            raise source.error(f"cannot read it as {kind.upper()}: {cause}") from None
    return points, faces
