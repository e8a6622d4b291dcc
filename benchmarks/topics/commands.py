"""Whole commands, from the start of the process to the saved file, beside nauty and Graphviz.

Each starts with an empty cache, so in an install without machine code the first run compiles.
"""

import os
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np

import planaria as pa
from inputs import graph
from measure import Case

_EUROPE = Path(__file__).parents[2] / "examples" / "europe.csv"
# Each peer's command line, and the file that it reads.
_PEERS = {
    "planarg -n": ("nauty-planarg -nq", "peer.s6"),
    "neato": ("neato -Tsvg -o peer.svg", "peer.dot"),
    "sfdp": ("sfdp -Tsvg -Goverlap=true -Nshape=point -o peer.svg", "peer.dot"),
}
_FOLDER = tempfile.TemporaryDirectory()


def cases() -> Iterator[Case]:
    europe, mesh = ("Europe's borders", lambda: _EUROPE), graph("mesh", 10**5)
    yield command("check", *europe, "planarg -n")
    yield command("check", *mesh, "planarg -n")
    yield command("check", *graph("mesh with 5 stray edges", 10**5), "planarg -n")
    yield command("draw -o x.svg", *europe, "neato")
    yield command("draw -o x.svg", *graph("torus", 36), "neato")
    yield command("draw -o x.svg", *graph("mesh", 5000), "sfdp")
    for style in "tutte", "orthogonal", "upward", "circles":
        yield command(f"draw -o x.svg --style {style}", *europe)
    for line in "info", "paths --source 0", "flow --source 0 --sink 9999", "cut":
        yield command(line, *mesh)
    yield command("convert x.graphml", *mesh)
    yield command("random map 100000 -o x.json", "none", lambda: None)


def command(line: str, name: str, make: Callable[[], object], peer: str = "") -> Case:
    """`make` gives a file, edges to be saved as a list, or None."""
    shown = line.replace(" -o x.svg", "").replace(" -o x.json", "")
    theirs = partial(_peer, peer) if peer else None
    return Case(
        f"`planaria {shown}`", name, partial(_set_up, make), partial(_run, line), peer, theirs, True
    )


def _set_up(make: Callable[[], object]) -> tuple[Path, Path | None]:
    folder, given = Path(tempfile.mkdtemp(dir=_FOLDER.name)), make()
    if not isinstance(given, np.ndarray):
        return folder, given and Path(given).resolve()
    np.savetxt(folder / "edges.txt", given, "%d")
    return folder, folder / "edges.txt"


def _run(line: str, given: tuple[Path, Path | None]) -> None:
    (folder, file), (name, *options) = given, line.split()
    arguments = [sys.executable, "-m", "planaria", name, *([file] if file else []), *options]
    settings = os.environ | {"NUMBA_CACHE_DIR": str(folder)}
    done = subprocess.run(arguments, cwd=folder, env=settings, capture_output=True)
    if done.returncode > (name == "check"):
        sys.exit(done.stderr.decode())


def _peer(peer: str, given: tuple[Path, Path]) -> Callable[[], object]:
    (folder, file), (line, theirs) = given, _PEERS[peer]
    if not (folder / theirs).exists():
        with warnings.catch_warnings(action="ignore"):
            read = pa.read(file)
            pa.write(pa.Graph(read.edges, read.n), folder / theirs)
    return partial(
        subprocess.run, [*line.split(), theirs], cwd=folder, check=True, capture_output=True
    )
