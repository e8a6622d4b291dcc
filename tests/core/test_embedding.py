import copy

import networkx as nx
import numpy as np
import pytest
from hypothesis import given

import planaria as pa
from planaria.graph.embedding import regions_of

import oracles
from stock import parse, planar_multigraphs, simple_networkx, stock


def rotations_of(embedding):
    return {label: embedding.rotation(label) for label in embedding.labels}


def random_map(edges, rng):
    """Grow a map by edges between any two corners of a face, so that loops and repeats nest."""
    tails, clockwise = [0, 1], [0, 1]
    for _ in range(edges):
        face = int(rng.integers(len(clockwise)))
        corners = next(
            cycle
            for cycle in oracles.cycles([clockwise[d ^ 1] for d in range(len(clockwise))])
            if face in cycle
        )
        ends = [int(rng.choice(corners)) ^ 1, int(rng.choice(corners)) ^ 1]
        for before in ends if rng.random() < 0.7 else ends[:1]:
            tails.append(tails[before])
            clockwise.append(clockwise[before])
            clockwise[before] = len(clockwise) - 1
        if len(tails) % 2:
            tails.append(max(tails) + 1)
            clockwise.append(len(clockwise))
    return pa.Embedding(np.array(tails).reshape(-1, 2), clockwise)


@pytest.mark.parametrize("graph", stock(planar=True))
def test_faces_walk_each_dart_once(graph):
    embedding = pa.embed(graph)
    steps = [
        (graph.index(u), graph.index(v))
        for face in embedding.faces()
        for u, v in zip(face, face[1:] + face[:1], strict=True)
    ]
    darts = np.vstack([graph.edges, graph.edges[:, ::-1]]).tolist()
    assert sorted(steps) == sorted(map(tuple, darts))
    parts = nx.number_connected_components(simple_networkx(graph))
    assert embedding.face_count == graph.m - graph.n + parts + 1
    assert embedding.face_count == regions_of(embedding).of_face.max(initial=0) + 1
    assert len(embedding.faces()[embedding.outer_face]) == max(map(len, embedding.faces()))


def test_faces_of_a_multigraph_and_of_two_components():
    assert pa.embed(parse("1-2 2-3 3-4 4-1 1-5 5-2 3-5 5-4 5-4")).face_count == 6
    triangles = pa.embed(parse("0-1 1-2 2-0 3-4 4-5 5-3"))
    assert (len(triangles.faces()), triangles.face_count) == (4, 3)


def test_bounded_faces_run_counter_clockwise():
    # The centre, with east, north and west round it.
    rotations = {"c": "wne", "e": "cn", "n": "ecw", "w": "nc"}
    before = copy.deepcopy(rotations)
    faces = pa.Embedding.from_rotations(rotations).faces()
    assert any(oracles.same_cycle(face, ["c", "e", "n"]) for face in faces)
    assert rotations == before


@pytest.mark.parametrize("graph", stock(planar=True))
def test_mirror_reverses_rotations_and_keeps_the_outer_face(graph):
    embedding = pa.embed(graph)
    embedding = embedding.with_outer_face(len(embedding.faces()) - 1)
    image = embedding.mirror()
    pa.verify(image)
    for label in graph.labels:
        assert oracles.same_cycle(image.rotation(label), embedding.rotation(label)[::-1])
    outer = embedding.faces()[embedding.outer_face]
    assert oracles.same_cycle(image.faces()[image.outer_face], outer[::-1])
    back = image.mirror()
    assert back.outer_face == embedding.outer_face
    assert np.array_equal(regions_of(back).of_face, regions_of(embedding).of_face)


@pytest.mark.parametrize("face", [-1, 2, "0", [0, 1, 2]])
def test_outer_face_must_exist(face):
    with pytest.raises(pa.InputError, match="from 0 to 1"):
        pa.embed(parse("a-b b-c c-a")).with_outer_face(face)


@given(planar_multigraphs())
def test_rotations_round_trip(graph):
    rotations = rotations_of(pa.embed(graph))
    back = rotations_of(pa.Embedding.from_rotations(rotations))
    assert all(oracles.same_cycle(back[v], rotations[v]) for v in rotations)


def test_nested_loops_and_repeats_are_paired_in_the_plane():
    rng = np.random.default_rng(0)
    for _ in range(400):
        rotations = rotations_of(random_map(rng.integers(1, 25), rng))
        turned = {v: np.roll(rotations[v], rng.integers(9)).tolist() for v in rotations}
        back = rotations_of(pa.Embedding.from_rotations(dict(sorted(turned.items(), key=str))))
        assert all(oracles.same_cycle(back[v], rotations[v]) for v in rotations)


@pytest.mark.parametrize(
    ("rotations", "reason"),
    [
        ({4: [1, 2, 3], 2: [1, 3], 3: [1, 2], 1: [2, 3]}, "from 4 to 1 has no twin"),
        ({1: [2, 2], 2: [1]}, "no twin"),
        ({1: [2, 2, 3], 2: [3, 1, 1, 1, 1], 3: [1, 2]}, "no twin"),
        ({1: [1]}, "loop twice"),
        ({1: [2]}, "no rotation of its own"),
        ({1: 2}, "not a list"),
        ([[1], [0]], "expected a dict"),
        ({1: [2, 3, 4], 2: [1, 3, 4], 3: [1, 2, 4], 4: [1, 2, 3]}, "genus is 1"),
        ({1: [2, 3, 2, 3], 2: [1, 1], 3: [1, 1]}, "genus is 1"),
    ],
)
def test_bad_rotations_name_their_cause(rotations, reason):
    with pytest.raises(pa.InputError, match=reason):
        pa.Embedding.from_rotations(rotations)
