"""Faces from coordinates and meshes, duals, and edits."""

from collections.abc import Iterator

import numpy as np
from scipy.spatial import Delaunay

import planaria as pa
from inputs import is_shuffled
from measure import Case

MILLION = 10**6
MESH = f"mesh, {MILLION:,}"


def _points() -> np.ndarray:
    points = np.random.default_rng(0).random((MILLION, 2))
    return points if is_shuffled() else points[points[:, 0].argsort()]


def _triangles() -> np.ndarray:
    return Delaunay(_points()).simplices


def _half_turned() -> np.ndarray:
    triangles = _triangles()
    triangles[::2] = triangles[::2, ::-1]
    return triangles


def _embedding() -> pa.Embedding:
    return pa.Embedding.from_faces(_triangles())


def _drawn() -> pa.Graph:
    return pa.Graph(_embedding(), xy=_points())


def cases() -> Iterator[Case]:
    yield Case("`from_coordinates`", MESH, _drawn, pa.Embedding.from_coordinates)
    yield Case("`from_faces`", MESH, _triangles, pa.Embedding.from_faces)
    yield Case("`from_faces`, half turned over", MESH, _half_turned, pa.Embedding.from_faces)
    yield Case("`dual`", MESH, _embedding, pa.Embedding.dual)
    yield Case("`tree_cotree`", MESH, _embedding, pa.structure.tree_cotree)
    for name in "delete_edges", "contract_edges", "subdivide_edges":
        edit = getattr(pa.structure, name)
        job = f"`{name}`, a third"
        yield Case(job, MESH, _embedding, lambda g, edit=edit: edit(g, np.arange(0, g.m, 3)))
