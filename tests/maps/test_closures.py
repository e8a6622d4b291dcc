"""The closures, judged against lists of maps that are made here by gluing polygons."""

import itertools
from collections import Counter
from functools import cache

import numpy as np
import pytest
from scipy.stats import chisquare

import planaria as pa
from planaria.maps import closure
from planaria.maps.families import (
    loopless_triangulation,
    simple_quadrangulation,
    simple_triangulation,
)
from planaria.maps.rooted import rooted_map
from planaria.runtime.random import random_state

# For each family: its module, the degree of its faces, and whether it is simple.
FAMILIES = {
    "simple-triangulation": (simple_triangulation, 3, True),
    "simple-quadrangulation": (simple_quadrangulation, 4, True),
    "loopless-triangulation": (loopless_triangulation, 3, False),
}
SMALL = [
    *(("simple-triangulation", edges) for edges in (3, 6, 9, 12, 15)),
    *(("simple-quadrangulation", edges) for edges in (2, 4, 6, 8, 10)),
    *(("loopless-triangulation", edges) for edges in (3, 6, 9, 12)),
]


def rooted_code(clockwise):
    """Equal for two connected rotations exactly when they are the same rooted map."""
    clockwise, darts, number = list(map(int, clockwise)), [0], {0: 0}
    for dart in darts:
        for other in clockwise[dart], dart ^ 1:
            if other not in number:
                number[other] = len(darts)
                darts.append(other)
    assert len(darts) == len(clockwise)
    return tuple((number[clockwise[d]], number[d ^ 1]) for d in darts)


def gluings(degree, faces):
    """List every rooted sphere of polygons once, as pairs of sides.

    The first side of the first hole meets a new polygon, or another side of the same hole.
    """
    todo = [([], [list(range(degree))], 1)]
    while todo:
        pairs, holes, used = todo.pop()
        if not holes:
            if used == faces:
                yield pairs
            continue
        (side, *rest), *others = holes
        if used < faces:
            first, *new = range(degree * used, degree * (used + 1))
            todo.append(([*pairs, (side, first)], [new + rest, *others], used + 1))
        for i, mate in enumerate(rest):
            parts = [part for part in (rest[:i], rest[i + 1 :]) if part] + others
            # A hole of one side is a loop, and each odd hole needs a polygon of odd degree.
            odd = sum(len(part) % 2 for part in parts)
            if all(len(part) > 1 for part in parts) and odd <= (faces - used) * (degree % 2):
                todo.append(([*pairs, (side, mate)], parts, used))


def ends_of_edges(clockwise):
    tail = {}
    for first in range(len(clockwise)):
        dart = first
        while dart not in tail:
            tail[dart], dart = first, clockwise[dart]
    return [frozenset((tail[d], tail[d + 1])) for d in range(0, len(clockwise), 2)]


def is_member(family, clockwise):
    _, degree, simple = FAMILIES[family]
    edges, darts = ends_of_edges(clockwise), np.arange(len(clockwise))
    onward = turned = np.asarray(clockwise)[darts ^ 1]
    for _ in range(degree - 1):
        if (turned == darts).any():
            return False
        turned = onward[turned]
    return (
        (turned == darts).all()
        and len(frozenset().union(*edges)) - len(edges) + len(darts) // degree == 2
        and all(len(edge) == 2 for edge in edges)
        and (not simple or len(set(edges)) == len(edges))
    )


@cache
def brute_force(family, edges):
    degree, codes = FAMILIES[family][1], set()
    for pairs in gluings(degree, 2 * edges // degree):
        sides = list(itertools.chain(*pairs))
        dart = {side: d for d, side in enumerate(sides)}
        onward = [dart[side - side % degree + (side + 1) % degree] for side in sides]
        clockwise = [onward[d ^ 1] for d in range(2 * edges)]
        if is_member(family, clockwise):
            codes.add(rooted_code(clockwise))
    return codes


@pytest.mark.parametrize(("family", "edges"), SMALL)
def test_lists_hold_every_map_once(family, edges):
    listed = Counter(map(rooted_code, FAMILIES[family][0].generate(edges)))
    assert listed and listed == dict.fromkeys(brute_force(family, edges), 1)


@pytest.mark.parametrize(
    ("family", "edges", "count"),
    [
        ("simple-triangulation", 18, 399),
        ("simple-quadrangulation", 12, 91),
        ("simple-quadrangulation", 14, 408),
        ("loopless-triangulation", 15, 1456),
    ],
)
def test_longer_lists_have_tuttes_counts(family, edges, count):
    maps = [clockwise.tolist() for clockwise in FAMILIES[family][0].generate(edges)]
    assert len(maps) == len(set(map(rooted_code, maps))) == count
    assert all(is_member(family, clockwise) for clockwise in maps)


def words(ups, downs, rise):
    for places in itertools.combinations(range(ups + downs), ups):
        yield np.array([rise if i in places else -1 for i in range(ups + downs)], np.int32)


@pytest.mark.parametrize(
    ("family", "edges"), [(f, edges) for f, edges in SMALL if FAMILIES[f][2] and edges <= 12]
)
def test_every_simple_map_comes_from_equally_many_words_and_coins(family, edges, monkeypatch):
    module, degree, _ = FAMILIES[family]
    asked = []

    def any_word(ups, downs, rise, state):
        asked.append((ups, downs, rise))
        return next(words(ups, downs, rise))

    monkeypatch.setattr(closure, "random_word", any_word)
    module.sample(edges, random_state(0))
    seen = Counter()
    for word, coin in itertools.product(words(*asked[0]), (0, 1)):
        monkeypatch.setattr(closure, "random_word", lambda *_, word=word: word)
        monkeypatch.setattr(closure, "random_below", lambda *_, coin=coin: coin)
        seen[rooted_code(module.sample(edges, None))] += 1
    nodes = edges * (degree - 2) // degree
    assert seen == dict.fromkeys(brute_force(family, edges), nodes * len(word))


@pytest.mark.parametrize("folds", [1, 2, 3])
def test_every_loopless_triangulation_comes_from_equally_many_words(folds):
    seen = Counter()
    for steps in words(folds, 2 * folds, 2):
        if steps.cumsum().max() <= 0:
            for sides in itertools.product((1, 2), repeat=2 * folds):
                word = np.zeros_like(steps)
                word[steps < 0] = sides
                seen[rooted_code(loopless_triangulation._fold_up(word))] += 1
    maps = brute_force("loopless-triangulation", 3 * folds)
    assert seen == dict.fromkeys(maps, 2**folds * (folds + 1))


@pytest.mark.parametrize(
    ("family", "edges"),
    [("simple-triangulation", 15), ("simple-quadrangulation", 10), ("loopless-triangulation", 9)],
)
def test_samples_are_uniform(family, edges):
    maps, state = brute_force(family, edges), random_state(8)
    sample = FAMILIES[family][0].sample
    seen = Counter(rooted_code(sample(edges, state)) for _ in range(20 * len(maps)))
    assert set(seen) == maps
    assert chisquare(list(seen.values())).pvalue > 1e-3


@pytest.mark.parametrize("family", FAMILIES)
def test_samples_of_middling_sizes_are_members(family):
    state = random_state(3)
    for edges in range(6, 300, 24):
        clockwise = FAMILIES[family][0].sample(edges, state).tolist()
        assert len(rooted_code(clockwise)) == 2 * edges and is_member(family, clockwise)


@pytest.mark.large
@pytest.mark.parametrize("family", FAMILIES)
def test_large_samples_and_first_items_are_members(family):
    module, degree, simple = FAMILIES[family]
    edges = 60_000
    listed = itertools.islice(module.generate(edges), 2)
    for clockwise in module.sample(edges, random_state(1)), *listed:
        embedding = rooted_map(clockwise)
        pa.verify(embedding)
        assert embedding.m == edges and (embedding.face_degrees == degree).all()
        assert embedding.n - edges + 2 * edges // degree == 2
        low, high = np.sort(embedding.edges).astype(np.int64).T
        assert (low < high).all()
        assert not simple or len(np.unique(low * edges + high)) == edges
