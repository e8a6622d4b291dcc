"""The graph files given with ``--files``: the test beside Boyer's, and `draw` beside sfdp."""

import warnings
from collections.abc import Iterator
from functools import partial

import planaria as pa
from inputs import FILES, arranged
from measure import Case
from peers import boyer
from topics.commands import command

import families


def cases() -> Iterator[Case]:
    for file in FILES:
        with warnings.catch_warnings(action="ignore"):
            graph = pa.read(file)
        edges, name = families.without_repeats(graph.edges), f"{file.stem}, {graph.n:,}"
        for job in pa.is_planar, pa.certify:
            yield Case(f"`{job.__name__}`", name, partial(arranged, edges), job, "Boyer", boyer)
        if pa.is_planar(edges):
            yield command("draw -o x.svg", name, lambda file=file: file, "sfdp")
