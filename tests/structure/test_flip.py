"""Whitney's flips stay planar, keep the regions, and connect the embeddings of a block."""

from contextlib import suppress
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import planaria as pa
from planaria.graph.embedding import regions_of
from planaria.structure import count_embeddings, flip, random_embedding

import families
from oracles import same_cycle
from plane_maps import plane_maps, region_of_darts
from stock import parse, planar_multigraphs, simple_networkx, stock


def sides(graph, poles):
    """One vertex of each component that touches all the poles once they are gone."""
    plain = simple_networkx(graph)
    rest = nx.connected_components(plain.subgraph(set(plain) - set(poles)))
    return [min(side) for side in rest if all(side & set(plain[pole]) for pole in poles)]


def places(graph, size):
    """The poles and the sides, alone and in twos, as indices."""
    for poles in combinations(range(graph.n), size):
        found = sides(graph, poles)
        for part in [*combinations(found, 1), *combinations(found, 2)]:
            yield list(poles), list(part)


def outer_region(embedding):
    return regions_of(embedding).of_face[embedding.outer_face]


def check_some_flips(embedding, seed):
    rng = np.random.default_rng(seed)
    for _ in range(12):
        poles = rng.permutation(embedding.n)[: rng.integers(1, 3)].tolist()
        part = rng.permutation(sides(embedding, poles))[: rng.integers(1, 4)].tolist()
        try:
            turned = flip(embedding, poles, part)
        except pa.InputError:
            assert len(part) != 1 or len(sides(embedding, poles)) == 1
            continue
        pa.verify(turned)
        assert outer_region(turned) == outer_region(embedding)
        for vertex in part:
            assert same_cycle(turned.rotation(vertex), embedding.rotation(vertex)[::-1])
        back = flip(turned, poles, part)
        assert np.array_equal(back.clockwise, embedding.clockwise)
        assert np.array_equal(region_of_darts(back), region_of_darts(embedding))
        assert back.outer_face == embedding.outer_face


@given(plane_maps(), st.integers(0, 99))
def test_flips_of_nested_maps_are_planar_and_undo_themselves(embedding, seed):
    check_some_flips(embedding, seed)


@given(planar_multigraphs(most=7), st.integers(0, 99))
def test_flips_of_multigraphs_are_planar_and_undo_themselves(graph, seed):
    check_some_flips(random_embedding(graph, seed=seed), seed)


@pytest.mark.parametrize(
    "graph",
    [
        pa.Graph(families.two_hubs(6)),
        pa.Graph(families.grid(2, 4)),
        parse("u-v u-a a-v u-b b-v u-c c-v"),
        parse("a-c a-d b-c b-d c-d a-e a-f b-e b-f e-f a-b"),
        parse("a-b b-c c-a a-x x-b b-y y-c c-z z-a"),
        parse("a-b a-c a-d b-c b-d c-d a-x x-b c-y y-d"),
    ],
)
def test_flips_and_the_mirror_reach_every_embedding_of_a_simple_block(graph):
    graph = pa.Graph(graph.edges)
    moves, waiting, seen = list(places(graph, 2)), [pa.embed(graph)], set()
    while waiting:
        embedding = waiting.pop()
        if embedding.clockwise.tobytes() not in seen:
            pa.verify(embedding)
            seen.add(embedding.clockwise.tobytes())
            waiting.append(embedding.mirror())
            for poles, part in moves:
                with suppress(pa.InputError):
                    waiting.append(flip(embedding, poles, part))
    assert len(seen) == count_embeddings(graph) > 2


def test_what_lies_inside_turns_along_and_the_rest_stays():
    # The triangle o-i-j hangs inside o-a-b, and o-x-y outside it.
    nested = pa.Embedding.from_rotations(
        {"i": "oj", "j": "oi", "o": "aijbxy", "a": "ob", "b": "oa", "x": "oy", "y": "ox"}
    )
    outer = next(i for i, face in enumerate(nested.faces()) if {"a", "x"} <= set(face))
    turned = flip(nested.with_outer_face(outer), "o", "a")
    assert same_cycle(turned.rotation("o"), list("bjiaxy"))
    assert set(turned.faces()[turned.outer_face]) == set("oabxy")
    assert same_cycle(nested.rotation("o"), list("aijbxy"))


def test_several_sides_change_places_with_what_lies_between():
    paths = pa.Embedding.from_rotations({"u": "abcde", "v": "edcba"} | dict.fromkeys("abcde", "uv"))
    outer = next(i for i, face in enumerate(paths.faces()) if {"a", "e"} <= set(face))
    turned = flip(paths.with_outer_face(outer), ("u", "v"), {"b", "d"})
    assert same_cycle(turned.rotation("u"), list("adcbe"))


def test_a_tuple_is_a_label_before_it_is_a_pair():
    graph = pa.Graph([((1, 2), 1), (1, 2), (2, (1, 2)), ((1, 2), 3)])
    before = pa.embed(graph)
    assert same_cycle(flip(before, (1, 2), 1).rotation((1, 2)), before.rotation((1, 2))[::-1])
    with pytest.raises(pa.InputError, match="is in `at`"):
        flip(before, [1, 2], 1)


@pytest.mark.parametrize("graph", stock(planar=True, simple=True, triconnected=True)[:3])
def test_a_polyhedron_has_no_flip(graph):
    embedding = pa.embed(pa.Graph(graph.edges))
    for poles, part in places(embedding, 2):
        with pytest.raises(pa.InputError, match="not a separating pair"):
            flip(embedding, poles, part)


@pytest.mark.parametrize(
    ("at", "part", "message"),
    [
        ("a", "b", "'a' is not a cut vertex: the rest of the component stays connected to 'b'"),
        (["a", "b"], "c", "'a' and 'b' are not a separating pair"),
        (["c", "a"], "d", "the side of 'd' does not touch 'a': flip it at 'c' alone"),
        ("c", "x", "'x' and 'c' lie in different components"),
        ("z", "a", "different components"),
        ("c", ["a", "d"], "names every side of 'c'"),
        ("c", "c", "lies on neither side"),
        (["c", "c"], "a", "twice"),
        (["a", "b", "c"], "d", "one vertex or two, not 3"),
        ([], "d", "one vertex or two, not 0"),
        ("c", [], "names no vertex"),
        ("q", "a", "no vertex 'q'"),
        ("c", {"a": 1}, "no vertex"),
    ],
)
def test_errors_say_why(at, part, message):
    with pytest.raises(pa.InputError, match=message):
        flip(parse("a-b b-c c-a c-d d-e e-c x-y", "z"), at, part)


def test_a_mask_is_not_taken_for_the_vertices_0_and_1():
    star = pa.embed(pa.Graph([(4, leaf) for leaf in range(4)], 5))
    with pytest.raises(pa.InputError, match="True and False"):
        flip(star, 4, np.arange(5) == 2)
    assert flip(star, 4, range(2)).rotation(4) == flip(star, 4, [0, 1]).rotation(4)


def test_sides_in_different_faces_of_another_cannot_turn_as_one():
    split = pa.Embedding.from_rotations({"o": "axby", "a": "ob", "b": "oa", "x": "o", "y": "o"})
    with pytest.raises(pa.InputError, match="encloses only some"):
        flip(split, "o", ["x", "y"])
