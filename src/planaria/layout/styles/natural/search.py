"""Find a good drawing of one connected simple graph.

Relaxing an embedding always gives a drawing without crossings. A small one is then polished. If
its embedding is ours to choose, several are tried, and annealing lets parts of the best drawings
pass into other faces. A symmetric drawing wins even if its stress is somewhat higher.
"""

from functools import partial
from itertools import chain
from operator import attrgetter

import numpy as np

from planaria.graph.embedding import Embedding
from planaria.layout.packing import mean_length
from planaria.layout.styles.natural.anneal import Annealer, Stage
from planaria.layout.styles.natural.embeddings import deepest_first, promising_embeddings
from planaria.layout.styles.natural.large import large_drawing
from planaria.layout.styles.natural.polish import Polished, Polisher, Room
from planaria.layout.styles.natural.relax import relaxed
from planaria.layout.styles.natural.stress import free_layout, stress_of
from planaria.layout.styles.natural.symmetry import symmetric_start, symmetry_of
from planaria.runtime.arrays import Floats, Longs
from planaria.runtime.threads import side_by_side

_SMALL_UP_TO = 300
# Sweeps of annealing, times vertices, times edges.
_ANNEALING_WORK = 150_000
# With less effort than this, the first embedding has to do.
_EXPLORE_FROM = 0.1
_TRIES = 40
_EMBEDDINGS = 8
_FREE_STARTS = 2
# How many drawings go on in each round of annealing.
_SURVIVORS = (6, 4, 3, 2, 2)
_QUICK_STEPS = 70
_FINAL_STEPS = 600

_CLEARANCE = 0.35
# Where the faces of a sparse graph force much stress on it, clearance costs the most.
_STRESS_TO_CLEARANCE = (0.075, 0.1), (_CLEARANCE, 0.14)
# Edges per vertex: from sparse to dense.
_DENSITY = 1.35, 1.6
# The spacing of sparse and dense graphs, times the root of n. An even disc has 1.9.
_SPACING = 0.3, 0.85
# Room is never asked beyond this many times what a first drawing reached.
_AMBITION = 1.3
# Except for spacing: with less than this, the dots on a page run together.
_LEAST_SPACING = 0.012
# A drawing with this many symmetries may have so many times the stress of the best,
_ORDER_TO_ALLOWANCE = (1, 2, 4, 6), (1.0, 1.03, 1.3, 1.6)
# if it has this share of the room.
_ORDER_TO_SHARE = (2, 4, 12), (0.8, 0.55, 0.4)

_TANGLED = Stage(temperature=1.0, crowding=0.02, crossing=3.0)
_STIRRED = Stage(temperature=1.0, crowding=0.02, crossing=10.0)
_SETTLED = Stage(temperature=0.02, crowding=0.08, crossing=40.0)
# Annealing's weight of crowding goes with this power of the clearance that is granted.
_SOFTER = 2

_energy = attrgetter("energy")


def best_drawing(embedding: Embedding, state: Longs, effort: float, keep_embedding: bool) -> Floats:
    """Return coordinates without a crossing, but for rounding. The work grows with `effort`."""
    if embedding.m < embedding.n and np.bincount(embedding.edges.ravel()).max(initial=0) <= 2:
        return _straight(embedding)
    if embedding.n > _SMALL_UP_TO:
        return large_drawing(embedding, state, effort, keep_embedding)
    return _Search(embedding, state, effort, keep_embedding).run()


def _straight(path: Embedding) -> Floats:
    xy = np.zeros((path.n, 2))
    if path.m:
        tails = path.edges.ravel()
        dart = int(np.bincount(tails)[tails].argmin())
        for place in range(1, path.n):
            xy[tails[dart ^ 1], 0], dart = place, int(path.clockwise[dart ^ 1])
    return xy


class _Search:
    def __init__(self, graph: Embedding, state: Longs, effort: float, keep_embedding: bool) -> None:
        self._graph, self._effort, self._keep_embedding = graph, effort, keep_embedding
        self._rng, self._stress = np.random.default_rng(state), stress_of(graph)
        self._annealer = Annealer(graph, self._stress.distance, keep_embedding)
        self._polisher = Polisher(graph.edges, self._stress.distance)
        self._steps = 3 + int(_FINAL_STEPS * effort**0.5)
        self._density = float(np.interp(graph.m / graph.n, _DENSITY, (0, 1)))

    def run(self) -> Floats:
        candidates = [self._graph]
        if not self._keep_embedding:
            tries = 1 + int(_TRIES * self._effort)
            candidates = promising_embeddings(self._graph, self._stress, self._rng, tries)
        start = relaxed(candidates[0], self._stress, 5 + self._graph.n // 10, 1e-3)
        wanted = Room(_CLEARANCE, self._spacing(start))
        best = self._polisher.run(start, wanted, self._steps // 3)
        spacing = max(_AMBITION * best.room.spacing, _LEAST_SPACING)
        full = Room(*np.minimum(wanted, (_AMBITION * best.room.clearance, spacing)).tolist())
        if self._effort >= _EXPLORE_FROM:
            best = self._explored(best, candidates[1:], self._granted(full, best))
        best = self._polisher.run(best.xy, self._granted(full, best), self._steps)
        return self._symmetric(candidates, best, full).xy

    def _spacing(self, xy: Floats) -> float:
        """Return the wanted spacing. It stays below the edges, or a long graph would buckle."""
        even = np.interp(self._density, (0, 1), _SPACING) / self._graph.n**0.5
        return float(min(even, mean_length(xy, self._graph.edges) / np.ptp(xy, axis=0).max()))

    def _granted(self, full: Room, drawing: Polished) -> Room:
        affordable = float(np.interp(drawing.stress * (1 - self._density), *_STRESS_TO_CLEARANCE))
        return full._replace(clearance=min(full.clearance, affordable))

    def _explored(self, first: Polished, others: list[Embedding], room: Room) -> Polished:
        """Hold a tournament: in each round, fewer drawings are annealed and polished."""
        n, m, annealer = self._graph.n, self._graph.m, self._annealer
        breadth = self._effort**0.5 * min(1, 70 / n)
        sweeps = 5 + int(self._effort**0.5 * min(_ANNEALING_WORK / (n * m), 1.5 * n))
        tangled, stirred, settled = (
            stage._replace(crowding=stage.crowding * (room.clearance / _CLEARANCE) ** _SOFTER)
            for stage in (_TANGLED, _STIRRED, _SETTLED)
        )

        def polished(xy: Floats) -> Polished | None:
            return self._polisher.run(xy, room, _QUICK_STEPS) if annealer.is_plane(xy) else None

        def annealed(xy: Floats, stage: Stage, state: Longs) -> Polished | None:
            return polished(annealer.run(xy, stage, settled, sweeps, state))

        def from_embeddings() -> list[Polished | None]:
            chosen = others[: int(breadth * _EMBEDDINGS)]
            return [polished(relaxed(each, self._stress, 5, 1e-2)) for each in chosen]

        def from_scratch() -> list[Polished | None]:
            count = 0 if self._keep_embedding else round(breadth * _FREE_STARTS)
            starts = [free_layout(self._stress, self._rng) for _ in range(count)]
            return [
                polished(first.xy),
                *(annealed(xy, tangled, self._new_state()) for xy in starts),
            ]

        # Relaxing spends much of its time in Python, so it gets one thread only.
        found = chain(*side_by_side([from_embeddings, from_scratch]))
        pool = [each for each in found if each is not None] or [first]
        for survivors in _SURVIVORS:
            pool = sorted(pool, key=_energy)[: round(breadth * survivors) or 1]
            jobs = [partial(annealed, old.xy, stirred, self._new_state()) for old in pool]
            pairs = zip(pool, side_by_side(jobs), strict=True)
            pool = [min(old, new or old, key=_energy) for old, new in pairs]
        return min(pool, key=_energy)

    def _new_state(self) -> Longs:
        """Give a job random numbers of its own, so that threads cannot change the result."""
        return self._rng.integers(1, 2**32, 4, np.int64)

    def _symmetric(self, candidates: list[Embedding], rival: Polished, room: Room) -> Polished:
        """Return the most symmetric drawing that is not much worse than the rival, or the rival."""
        maps, first = candidates[:_EMBEDDINGS], candidates[0]
        if not self._keep_embedding:
            maps += [first.with_outer_face(face) for face in range(first.face_count)]
        shallowest = {symmetry_of(each).order: each for each in deepest_first(maps, self._stress)}
        for order in sorted(shallowest.keys() - {1}, reverse=True)[:3]:
            embedding, symmetry = shallowest[order], symmetry_of(shallowest[order])
            start = symmetry.fit(relaxed(embedding, self._stress, 5 + embedding.n // 10, 1e-3))
            if not self._annealer.is_plane(start):
                start = symmetric_start(embedding)
            if self._annealer.is_plane(start):
                drawn = self._polisher.run(start, room, 2 * self._steps, symmetry)
                roomy = np.divide(drawn.room, rival.room).min() > np.interp(order, *_ORDER_TO_SHARE)
                roomy &= drawn.room.spacing > min(0.9 * rival.room.spacing, _LEAST_SPACING)
                if roomy and drawn.stress < rival.stress * np.interp(order, *_ORDER_TO_ALLOWANCE):
                    return drawn
        return rival
