from itertools import pairwise

import networkx as nx
import numpy as np
import pytest

from planaria.containers.link_cut import (
    cut_exposed,
    expose,
    hang,
    least,
    new_forest,
    push,
    read_slacks,
    splice,
)
from planaria.runtime.arrays import NONE


@pytest.mark.parametrize("dtype", [np.int64, np.float64])
@pytest.mark.parametrize("n", [2, 7, 40])
def test_random_operations_agree_with_a_plain_forest(n, dtype):
    rng, forest, plain = np.random.default_rng(n), new_forest(n, n, dtype), nx.empty_graph(n)
    slack, dart_of, free = np.full(2 * n, -1, dtype), {}, list(range(n))

    def note(dart, tail, head, slacks):
        plain.add_edge(tail, head)
        dart_of[tail, head], dart_of[head, tail] = dart, dart ^ 1
        slack[[dart, dart ^ 1]] = slacks
        free.remove(dart >> 1)

    for tail in range(1, n // 2):
        head, slacks = int(rng.integers(tail)), rng.integers(0, 5, 2).astype(dtype)
        hang(forest, 2 * tail, tail, head, *slacks)
        note(2 * tail, tail, head, slacks)
    for step in range(1500):
        u, v = rng.integers(n, size=2).tolist()
        joined = nx.has_path(plain, u, v)
        if step % 2:
            dart, slacks = 2 * free[0] + u % 2, rng.integers(0, 5, 2).astype(dtype)
            assert (splice(forest, dart, u, v, *slacks) == NONE) == joined
            if not joined:
                note(dart, u, v, slacks)
        elif step % 10 == 0 and plain[u]:
            v = next(iter(plain[u]))
            dart = dart_of[u, v]
            expose(forest, u, v)
            assert cut_exposed(forest, dart) == (slack[dart], slack[dart ^ 1])
            plain.remove_edge(u, v)
            slack[[dart, dart ^ 1]] = -1
            free.append(dart >> 1)
        else:
            handle = expose(forest, u, v)
            assert (handle != NONE) == joined
            if joined and u != v:
                darts = np.array([dart_of[e] for e in pairwise(nx.shortest_path(plain, u, v))])
                amount = dtype(rng.integers(slack[darts].min() + 1))
                push(forest, handle, amount)
                slack[darts] -= amount
                slack[darts ^ 1] += amount
                last = darts[::-1][slack[darts[::-1]].argmin()]
                assert least(forest, handle) == (last, slack[last])
        if step % 100 == 0:
            found = np.full(2 * n, -1, dtype)
            read_slacks(forest, found)
            assert found.tolist() == slack.tolist()


def test_pushes_pile_up_along_a_path():
    n, rng = 60, np.random.default_rng(0)
    forest, slack = new_forest(n, n - 1, np.int64), np.full(2 * n - 2, 10**6)
    for v in range(n - 1):
        hang(forest, 2 * v, v, v + 1, 10**6, 10**6)
    for u, v, amount in rng.integers(n, size=(150, 3)).tolist():
        push(forest, expose(forest, u, v), amount)
        slack.reshape(-1, 2)[min(u, v) : max(u, v)] += np.sign(v - u) * np.array([-amount, amount])
    found = np.zeros_like(slack)
    read_slacks(forest, found)
    assert found.tolist() == slack.tolist()
