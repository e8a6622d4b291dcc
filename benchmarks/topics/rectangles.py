"""Rectangular duals and floor plans. Each time includes the planarity test."""

from collections.abc import Iterator
from functools import partial

import numpy as np

import planaria as pa
from inputs import arranged, graph
from measure import Case

from framed_triangulations import framed_grid


def _framed(side: int) -> np.ndarray:
    return arranged(framed_grid(side))


def cases() -> Iterator[Case]:
    for side in 316, 1000:
        name = f"framed grid, {side**2:,}"
        yield Case("`rectangles`", name, partial(_framed, side), pa.contact.rectangles)
    floor_plan = partial(pa.contact.rectangles, add_frame=True)
    for family in "grid", "path":
        for n in 10**4, 10**5:
            yield Case("`rectangles`, adding a frame", *graph(family, n), floor_plan)
