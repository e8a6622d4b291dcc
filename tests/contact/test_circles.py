import pickle

import numpy as np
import pytest
from hypothesis import given

import planaria as pa
from planaria.contact import CirclePacking, PrecisionError, SpherePacking, circles, sphere

import families
from stock import parse, planar_multigraphs, stock

K4 = parse("a-b b-c c-a a-d b-d c-d")


def without_loops(graph):
    return pa.structure.delete_edges(graph, np.flatnonzero(np.equal(*graph.edges.T)))


def pairs_of(graph):
    return np.unique(np.sort(graph.edges), axis=0)


def assert_contacts(graph, distances, radii):
    apart = distances / (radii[:, None] + radii)
    touching = np.argwhere(np.triu(apart < 1 + 1e-8, 1))
    assert touching.tolist() == pairs_of(graph).tolist()
    assert (apart[tuple(touching.T)] > 1 - 1e-8).all()


def assert_packs(graph):
    packing = circles(graph)
    pa.verify(packing)
    centers = packing.centers
    assert_contacts(graph, np.linalg.norm(centers[:, None] - centers, axis=2), packing.radii)
    return packing


def spread(packing):
    return packing.radii.max() / packing.radii.min()


@pytest.mark.parametrize("graph", stock(planar=True))
def test_discs_touch_exactly_for_edges(graph):
    assert_packs(without_loops(graph))


@given(planar_multigraphs())
def test_any_embedding_is_kept(graph):
    embedding = pa.structure.random_embedding(without_loops(graph), seed=1)
    embedding = embedding.with_outer_face(len(embedding.faces()) // 2)
    centers = assert_packs(embedding).centers
    first = np.unique(np.sort(embedding.edges), axis=0, return_index=True)[1]
    simple = pa.structure.delete_edges(embedding, np.setdiff1d(np.arange(embedding.m), first))
    drawn = pa.Embedding.from_coordinates(simple, centers)
    assert drawn.clockwise.tolist() == simple.clockwise.tolist()
    assert drawn.face_regions.tolist() == simple.face_regions.tolist()
    assert drawn.face_regions[drawn.outer_face] == simple.face_regions[simple.outer_face]


def test_nested_components_stay_nested():
    graph = parse("a-b b-c c-a d-e e-f f-d", "xy")
    xy = {"a": (0, 0), "b": (20, 0), "c": (0, 20), "d": (1, 1), "e": (7, 1), "f": (1, 7)}
    embedding = pa.Embedding.from_coordinates(graph, xy | {"x": (2, 2), "y": (30, 30)})
    radius = dict(zip(graph.labels, assert_packs(embedding).radii, strict=True))
    assert radius["x"] < radius["d"] / 5 < radius["a"] / 25 and radius["y"] > radius["d"]


@pytest.mark.parametrize(
    "edges", [families.path(300), families.cycle(64), families.grid(9), families.grid(2, 60)]
)
def test_paths_cycles_and_grids_have_equal_discs(edges):
    assert spread(circles(edges)) < 1.001


def test_long_arms_do_not_shrink_exponentially():
    tree = pa.Graph(families.subdivided(families.tree(25), 12))
    assert spread(assert_packs(tree)) < tree.n**2


def test_a_path_inside_a_face_shrinks_polynomially():
    def spread_with(length):
        hanging = pa.embed(np.vstack([families.cycle(30), families.path(length) + 29]))
        return spread(assert_packs(hanging.with_outer_face(int(hanging.face_degrees.argmin()))))

    assert spread_with(200) < 2**4 * spread_with(100)


def test_many_components_fill_a_page():
    packing = assert_packs(pa.Graph(np.arange(200).reshape(-1, 2), 300))
    width, height = np.ptp(packing.centers, axis=0)
    assert 0.5 < width / height < 2 and spread(packing) < 1.5


@pytest.mark.parametrize("scale", [1e-200, 1, 1e200])
def test_outer_radii_obey_descartes(scale):
    radii = {"d": 23 * scale, "a": 46 * scale, "c": 69 * scale}
    packing = circles(K4, outer_radii=radii)
    pa.verify(packing)
    assert packing.radii / scale == pytest.approx([46, 6, 69, 23], rel=1e-11)


def test_listed_outer_radii_follow_the_order_of_the_vertices():
    embedding = pa.embed(families.maximal(40)).with_outer_face(7)
    packing = circles(embedding, outer_radii=(3, 1000, 0.5))
    assert packing.radii[sorted(embedding.faces()[7])].tolist() == [3, 1000, 0.5]


def test_outer_radii_need_only_a_triangle_outside():
    packing = circles(parse("a-b b-c c-a a-d d-e"), outer_radii=[1, 2, 3])
    pa.verify(packing)
    assert packing.radii[:3].tolist() == [1, 2, 3] and packing.radii[3:].max() < 0.3


@pytest.mark.parametrize(
    ("graph", "radii", "message"),
    [
        (K4, [1, 2], "three positive"),
        (K4, [1, 2, 0], "three positive"),
        (K4, [1, 2, np.nan], "three positive"),
        (K4, 3, "numbers"),
        (K4, {"a": 1, "b": 1, "z": 1}, "'z'"),
        (families.grid(3), [1, 1, 1], "no such face"),
        ([], [1, 1, 1], "no such face"),
        (parse("a-b"), [1, 1, 1], "no such face"),
        (pa.embed(families.wheel(6)), [1, 1, 1], "outer face is not"),
        (families.wheel(7), {1: 1, 3: 1, 5: 1}, "bound no face"),
        (pa.embed(K4), dict.fromkeys("bcd", 1), "the outer face is"),
    ],
)
def test_unfit_outer_radii_are_refused(graph, radii, message):
    with pytest.raises(pa.InputError, match=message):
        circles(graph, outer_radii=radii)


def test_loops_and_crossings_are_refused():
    with pytest.raises(pa.InputError, match="'b' has a loop"):
        circles(parse("a-b b-b"))
    with pytest.raises(pa.NotPlanarError):
        circles(families.complete(5))


def test_nested_triangles_use_the_whole_range_of_floats():
    packing = circles(families.nested_triangles(600))
    pa.verify(packing)
    assert spread(packing) > 1e100
    with pytest.raises(PrecisionError, match="cap is too small"):
        sphere(packing)


def test_radii_beyond_floats_name_a_vertex():
    with pytest.raises(PrecisionError, match=r"radius is about 1e-\d{3}") as caught:
        circles(families.nested_triangles(2400))
    error = pickle.loads(pickle.dumps(caught.value))
    assert f"at vertex {error.vertices[0]}," in str(error)


def test_centers_beyond_floats_name_a_vertex():
    nest = families.nested_triangles(180)
    embedding = pa.embed(nest)
    middle = next(i for i, face in enumerate(embedding.faces()) if 90 in face)
    with pytest.raises(PrecisionError, match="more digits"):
        circles(embedding.with_outer_face(middle))


@pytest.mark.parametrize("graph", stock(planar=True))
def test_caps_touch_for_edges_and_are_centered(graph):
    graph = without_loops(graph)
    caps = sphere(graph)
    pa.verify(caps)
    centers, radii = caps.centers, caps.radii
    chords = [np.linalg.norm(centers[:, None] + way * centers, axis=2) for way in (-1, 1)]
    assert_contacts(graph, 2 * np.arctan2(*chords), radii)
    a, b = pairs_of(graph).T
    if len(a) > 1:
        points = np.sin(radii[b, None]) * centers[a] + np.sin(radii[a, None]) * centers[b]
        assert abs((points / np.sin(radii[a] + radii[b])[:, None]).mean(axis=0)).max() < 1e-9


def test_the_lift_of_a_triangulation_forgets_the_outer_face():
    embedding = pa.embed(families.maximal(60))
    other = circles(embedding.with_outer_face(11), outer_radii=[1, 20, 300])
    caps = sphere(other)
    assert caps.radii == pytest.approx(sphere(embedding).radii, rel=1e-9)
    assert (np.linalg.det(caps.centers[embedding.faces()]) > 0).all()


def test_a_wrong_packing_is_not_lifted():
    with pytest.raises(pa.InputError, match="do not touch"):
        sphere(CirclePacking([(0, 1)], [(0, 0), (5, 0)], [1, 1]))


@pytest.mark.parametrize(
    ("edges", "centers", "radii", "message"),
    [
        ("a-b", [(0, 0), (2.00001, 0)], [1, 1], "do not touch"),
        ("a-b", [(0, 0), (1.99999, 0)], [1, 1], "overlap"),
        ("a-b a-a", [(0, 0), (2, 0)], [1, 1], "overlap"),
        ("a-b", [(0, 0), (1, 0)], [1, 1e-7], "overlap"),
        ("a-b b-c", [(0, 0), (2, 0), (1, 3**0.5)], [1, 1, 1], "no neighbours"),
        ("a-b b-c", [(0, 0), (2, 0), (0, 0)], [1, 1, 1], "overlap"),
        ("a-b c-d", [(0, 0), (2, 0), (0.5, 0), (0.502, 0)], [1, 1, 0.001, 0.001], "overlap"),
    ],
)
def test_the_checker_finds_what_is_wrong(edges, centers, radii, message):
    with pytest.raises(pa.VerificationError, match=message):
        pa.verify(CirclePacking(parse(edges), centers, radii))


@pytest.mark.parametrize("few", [0, 12], ids=["by trees", "by all pairs"])
def test_the_checker_agrees_with_a_test_of_all_pairs(monkeypatch, few):
    monkeypatch.setattr("planaria.checkers.circles._ALL_PAIRS_UP_TO", few)
    rng, verdicts = np.random.default_rng(0), set()
    for _ in range(200):
        centers, radii = rng.random((12, 2)), 0.3 * 100 ** -rng.random(12)
        apart = np.linalg.norm(centers[:, None] - centers, axis=2) > radii[:, None] + radii
        packing, is_valid = CirclePacking(pa.Graph([], 12), centers, radii), apart.sum() == 132
        verdicts.add(is_valid)
        if is_valid:
            pa.verify(packing)
        else:
            with pytest.raises(pa.VerificationError):
                pa.verify(packing)
    assert len(verdicts) == 2


def test_damaged_caps_are_rejected():
    caps = sphere(K4)
    for graph, centers, radii, message in [
        (K4, caps.centers * 1.001, caps.radii, "unit sphere"),
        (K4, caps.centers, caps.radii * 0.999, "do not touch"),
        (pa.structure.delete_edges(K4, [5]), caps.centers, caps.radii, "no neighbours"),
    ]:
        with pytest.raises(pa.VerificationError, match=message):
            pa.verify(SpherePacking(graph, centers, radii))


@pytest.mark.parametrize(
    ("centers", "radii", "message"),
    [
        ([(0, 0)], [1, 1], "shape"),
        ([(0, 0), (np.inf, 0)], [1, 1], "finite.*'b'"),
        ([(0, 0), (2, 0)], [1, 0], "positive.*'b'"),
    ],
)
def test_the_constructor_validates(centers, radii, message):
    with pytest.raises(pa.InputError, match=message):
        CirclePacking(parse("a-b"), centers, radii)


@pytest.mark.large
def test_a_large_triangulation_is_accurate():
    pa.verify(sphere(families.maximal(35_000)))
