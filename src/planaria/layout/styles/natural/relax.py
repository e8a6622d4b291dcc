"""Relax a drawing of any size towards low stress, without ever flipping a triangle.

The energy is the stress, and a barrier between each edge and the vertices that face it in the
scaffold. L-BFGS lowers it. The preconditioner is a Laplacian that is stiff across thin triangles,
so a crowded part moves as one and unfolds at the same rate at every scale.
"""

import math
from collections import deque
from collections.abc import Callable
from functools import partial
from typing import NamedTuple, Protocol

import numpy as np

from planaria.graph.embedding import Embedding
from planaria.layout.styles.natural.contacts import Contacts, contacts_of
from planaria.layout.styles.natural.scaffold import (
    FRAME,
    SHIFT,
    Scaffold,
    ease,
    erect,
    make_delaunay,
)
from planaria.layout.styles.natural.stress import Stress
from planaria.matrices.solvers.cholesky import Factorizer
from planaria.runtime.arrays import Flags, Floats, Floats2D
from planaria.runtime.kernel import kernel
from planaria.runtime.threads import side_by_side

_STEPS_PER_ROUND = 5
_HALVINGS = 12
# From this many vertices, the stress is worth a thread of its own.
_THREAD_FROM = 10_000


class Energy(Protocol):
    """What is lowered beside the barriers. Both members leave out the frame's corners."""

    @property
    def grounding(self) -> Floats:
        """For each vertex, about how stiffly it is held apart from its edges."""

    def evaluate(self, xy: Floats) -> tuple[float, Floats]:
        """Return the energy and its gradient."""


class _State(NamedTuple):
    xy: Floats
    energy: float
    gradient: Floats
    # The part of the energy and its gradient that is not the barriers'.
    stress: tuple[float, Floats]


_Solve = Callable[[Floats], Floats]
_Evaluate = Callable[[Floats], _State]


def relaxed(embedding: Embedding, stress: Stress, rounds: int, tolerance: float) -> Floats:
    """Draw a connected simple embedding on three or more vertices."""
    return relax(*first_drawing(embedding, stress), stress, rounds, tolerance)[:-FRAME]


def first_drawing(
    embedding: Embedding, stress: Stress, fence: bool = False
) -> tuple[Scaffold, Floats]:
    """Return a start of about the size that the stress asks for."""
    radius = max(stress.distance.max(), math.sqrt(embedding.n)) / 2
    return erect(embedding, radius, room=4 * radius + embedding.n / 8, fence=fence)


def relax(
    scaffold: Scaffold,
    xy: Floats,
    stress: Energy,
    rounds: int,
    tolerance: float,
    pinned: Flags | None = None,
    advance: Callable[[], None] = lambda: None,
) -> Floats:
    """Return what `xy` becomes, frame included, and flip the scaffold's sides to match.

    `pinned` marks the graph's vertices that stay. Each round costs one sparse factorization. It
    ends early if a round gains less than the share `tolerance` of the energy. `advance` is
    called after each round.
    """
    free, grounding = np.zeros(len(xy), np.bool_), np.append(stress.grounding, np.zeros(FRAME))
    free[:-FRAME] = True if pinned is None else ~pinned
    factorizer, known = Factorizer(free, SHIFT), stress.evaluate(xy[:-FRAME])
    for _ in range(rounds):
        make_delaunay(scaffold, xy)
        contacts = contacts_of(scaffold, xy)
        first = _state(xy, contacts.evaluate(xy), known)
        solve = factorizer.factor(*contacts.springs(xy), grounding).solve
        evaluate = partial(_evaluate, stress, contacts)
        xy, energy, _, known = _descend(scaffold, free, evaluate, first, solve)
        advance()
        if energy > (1 - tolerance) * first.energy:
            break
    return xy


def _evaluate(stress: Energy, contacts: Contacts, xy: Floats) -> _State:
    jobs = partial(contacts.evaluate, xy), partial(stress.evaluate, xy[:-FRAME])
    return _state(xy, *(side_by_side(jobs) if len(xy) >= _THREAD_FROM else (job() for job in jobs)))


def _state(xy: Floats, barriers: tuple[float, Floats], stress: tuple[float, Floats]) -> _State:
    energy, gradient = barriers
    gradient[:-FRAME] += stress[1]
    gradient[-FRAME:] = 0
    return _State(xy, energy + stress[0], gradient, stress)


def _descend(
    scaffold: Scaffold, free: Flags, evaluate: _Evaluate, state: _State, solve: _Solve
) -> _State:
    """Take a few steps of L-BFGS."""
    history: deque[tuple[Floats, Floats, float]] = deque()
    for _ in range(_STEPS_PER_ROUND):
        moved = _search(scaffold, free, evaluate, state, _direction(state.gradient, history, solve))
        if moved is None:
            break
        step, change = moved.xy - state.xy, moved.gradient - state.gradient
        if (curvature := _dot(step, change)) > 0:
            history.append((step, change, curvature))
        state = moved
    return state


def _direction(
    gradient: Floats,
    history: deque[tuple[Floats, Floats, float]],
    solve: _Solve,
) -> Floats:
    direction, shares = -gradient, []
    for step, change, curvature in reversed(history):
        shares.append(_dot(step, direction) / curvature)
        direction -= shares[-1] * change
    direction = solve(direction)
    for step, change, curvature in history:
        direction += (shares.pop() - _dot(change, direction) / curvature) * step
    return direction


def _search(
    scaffold: Scaffold, free: Flags, evaluate: _Evaluate, state: _State, direction: Floats
) -> _State | None:
    """Halve a step until it flips no triangle and lowers the energy."""
    for halvings in range(_HALVINGS):
        target = state.xy + direction / 2**halvings
        if ease(scaffold, free, state.xy, target):
            moved = evaluate(target)
            if moved.energy < state.energy:
                return moved
    return None


@kernel(always_compiled=True, fastmath=True)
def _dot(first: Floats2D, second: Floats2D) -> float:
    """NumPy's would wake the threads of BLAS, which then spin on the cores that we need."""
    total = 0.0
    for v in range(len(first)):
        total += first[v, 0] * second[v, 0] + first[v, 1] * second[v, 1]
    return total
