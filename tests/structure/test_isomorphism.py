from itertools import combinations, permutations, product

import networkx as nx
import numpy as np
import pytest
from hypothesis import given

import planaria as pa
from planaria.graph.embedding import regions_of, unchecked_embedding, walks_of
from planaria.graph.faces import Regions
from planaria.runtime.errors import InputError, NotPlanarError

import families
from plane_maps import plane_maps, random_plane_map, region_of_darts
from stock import parse, planar_multigraphs, stock

structure = pa.structure


def shuffled(graph, seed=0):
    rng = np.random.default_rng(seed)
    edges = rng.permutation(rng.permutation(graph.n)[graph.edges])
    edges = edges if graph.directed else rng.permuted(edges, axis=1)
    return pa.Graph(edges, graph.n, directed=graph.directed)


def code_of_any_numbering(graph, tries=2):
    (code,) = {structure.canonical_code(shuffled(graph, seed)) for seed in range(tries)}
    return code


def union(*graphs):
    offsets = np.cumsum([0, *(graph.n for graph in graphs)])
    edges = np.concatenate([graph.edges + k for graph, k in zip(graphs, offsets, strict=False)])
    return pa.Graph(edges, offsets[-1], directed=graphs[0].directed)


def regular_planar_graphs(degree, n, tries):
    graphs = (nx.random_regular_graph(degree, n, seed) for seed in range(tries))
    return [graph for graph in graphs if nx.is_planar(graph)]


@pytest.mark.parametrize("graph", stock(planar=True))
def test_a_graph_is_isomorphic_to_itself_renumbered(graph):
    for each in graph, union(graph, graph), pa.Graph(graph, directed=True):
        pa.verify(structure.isomorphism(each, shuffled(each)))


@given(planar_multigraphs())
def test_twin_components_of_multigraphs_and_digraphs_are_matched(graph):
    for each in graph, pa.Graph(graph, directed=True):
        twice = union(each, each)
        pa.verify(structure.isomorphism(twice, shuffled(twice)))


def test_each_planar_graph_of_the_atlas_has_a_code_of_its_own():
    graphs = [pa.Graph(graph) for graph in nx.graph_atlas_g() if nx.is_planar(graph)]
    assert len({structure.canonical_code(graph) for graph in graphs}) == len(graphs) == 1016
    code_of_any_numbering(union(*graphs[::3]))


def test_regular_graphs_agree_with_networkx():
    graphs = regular_planar_graphs(3, 10, 70)
    codes = [code_of_any_numbering(pa.Graph(graph)) for graph in graphs]
    assert 5 < len(set(codes)) < len(codes)
    for (g, first), (h, second) in combinations(zip(graphs, codes, strict=True), 2):
        assert (first == second) == nx.is_isomorphic(g, h)


def test_parts_that_look_alike_from_every_vertex_are_told_apart():
    prisms = [nx.circular_ladder_graph(k) for k in (3, 4, 6, 8)]
    cycles = [nx.cycle_graph(k) for k in (3, 4, 6, 12)]
    parts = [*prisms, *cycles, nx.complete_graph(4), *regular_planar_graphs(3, 12, 40)]
    code_of_any_numbering(union(*map(pa.Graph, parts)), tries=4)
    assert not structure.is_isomorphic(prisms[3], nx.disjoint_union(prisms[1], prisms[1]))


@pytest.mark.parametrize("seed", range(6))
def test_regular_digraphs_with_repeats_have_one_code(seed):
    rng, parts = np.random.default_rng(seed), []
    for n in rng.integers(2, 8, 12):
        edges = np.c_[np.tile(np.arange(n), 2), np.r_[rng.permutation(n), rng.permutation(n)]]
        parts += [pa.Graph(edges, directed=True)] * pa.is_planar(edges)
    code_of_any_numbering(union(*parts), tries=3)
    code_of_any_numbering(pa.Graph(union(*parts).edges), tries=3)


def cubic_graph_in_pieces(rng, count):
    """Join cubic polyhedra at pairs of edges. Refinement alone sees no difference anywhere."""
    solids = [nx.complete_graph(4), nx.circular_ladder_graph(3), nx.cubical_graph()]
    edges = pa.Graph(nx.frucht_graph() if rng.random() < 0.2 else solids[0]).edges
    for _ in range(count):
        new = edges.max() + 1 + rng.permutation(pa.Graph(solids[rng.integers(3)]).edges)
        edges = rng.permuted(rng.permutation(edges), axis=1)
        edges[0, 0], new[0, 0] = new[0, 0], edges[0, 0]
        edges = np.r_[edges, new]
    return pa.Graph(edges)


@pytest.mark.parametrize("seed", range(3))
def test_cubic_graphs_with_separating_pairs_have_one_code(seed):
    rng = np.random.default_rng(seed)
    code_of_any_numbering(union(*(cubic_graph_in_pieces(rng, 1 + k % 3) for k in range(12))))


def test_directions_count():
    chain, fork = (pa.Graph(parse(text), directed=True) for text in ("a-b b-c", "b-a b-c"))
    assert not structure.is_isomorphic(chain, fork)
    assert structure.canonical_code(chain) != structure.canonical_code(parse("a-b b-c"))
    with pytest.raises(InputError, match="only the second graph is directed"):
        structure.is_isomorphic(parse("a-b b-c"), chain)


def test_isolated_vertices_count():
    assert structure.canonical_code(parse("a-b")) != structure.canonical_code(parse("a-b", "c"))


def test_one_graph_must_be_planar():
    k33, prism = nx.complete_bipartite_graph(3, 3), nx.circular_ladder_graph(3)
    assert structure.isomorphism(k33, prism) is structure.isomorphism(prism, k33) is None
    with pytest.raises(NotPlanarError):
        structure.is_isomorphic(k33, nx.complete_graph(5))
    with pytest.raises(NotPlanarError):
        structure.canonical_code(k33)


def renumbered_map(embedding, seed=0):
    rng = np.random.default_rng(seed)
    old = rng.permutation(np.arange(2 * embedding.m).reshape(-1, 2))
    old = rng.permuted(old, axis=1).ravel()
    graph = pa.Graph(embedding.edges.ravel()[old].reshape(-1, 2), embedding.n)
    new = pa.Embedding(graph, np.argsort(old)[embedding.clockwise[old]])
    walks = walks_of(new)
    of_face = region_of_darts(embedding)[old[walks.darts[walks.start[:-1]]]]
    regions = Regions(of_face, regions_of(embedding).of_vertex)
    return unchecked_embedding(new, new.clockwise, 0, regions)


def map_as_digraph(embedding):
    graph = nx.MultiDiGraph()
    for dart, region in enumerate(region_of_darts(embedding)):
        graph.add_edges_from([(dart, embedding.clockwise[dart]), (dart, ("region", region))])
        graph.add_edges_from([(("edge", dart // 2), dart)] * 2)
    for vertex, region in enumerate(regions_of(embedding).of_vertex):
        graph.add_edges_from([(("vertex", vertex), ("region", region))] * int(region >= 0))
    return graph


@given(plane_maps())
def test_a_maps_code_does_not_depend_on_its_numbering(embedding):
    other = renumbered_map(embedding)
    assert structure.map_code(embedding) == structure.map_code(other)
    mirrored = structure.map_code(other.mirror(), mirror=True)
    assert structure.map_code(embedding, mirror=True) == mirrored


def test_map_codes_agree_with_networkx():
    maps = [random_plane_map(seed, most=2) for seed in range(70)]
    rows = [(structure.map_code(each), map_as_digraph(each)) for each in maps]
    assert 20 < len({code for code, _ in rows}) < len(rows)
    for (first, g), (second, h) in combinations(rows, 2):
        assert (first == second) == nx.is_isomorphic(g, h)


def test_plane_trees_with_six_edges_are_counted():
    def rotations(first, *rest):
        return [(first, *order) for order in permutations(rest)]

    maps = []
    for tree in nx.nonisomorphic_trees(7):
        for orders in product(*(rotations(*tree[vertex]) for vertex in tree)):
            maps.append(pa.Embedding.from_rotations(dict(zip(tree, orders, strict=True))))
    assert len({structure.map_code(each) for each in maps}) == 14
    assert len({structure.map_code(each, mirror=True) for each in maps}) == 12


def test_a_maps_directions_count_and_its_outer_face_does_not():
    cyclic, acyclic = (pa.Graph(parse(t), directed=True) for t in ("a-b b-c c-a", "a-b b-c a-c"))
    assert structure.map_code(pa.embed(cyclic)) != structure.map_code(pa.embed(acyclic))
    wheel = pa.embed(families.wheel(6))
    assert len({structure.map_code(wheel.with_outer_face(face)) for face in range(6)}) == 1


def test_maps_without_edges_and_graphs_without_rotation():
    assert len({structure.map_code(pa.embed(pa.Graph([], n)), mirror=True) for n in range(3)}) == 3
    with pytest.raises(InputError, match="canonical_code"):
        structure.map_code(parse("a-b"))


@pytest.mark.parametrize("mirror", [np.array([True, False]), "no", None])
def test_mirror_is_true_or_false(mirror):
    with pytest.raises(pa.InputError, match="mirror must be True or False"):
        structure.map_code(pa.embed(parse("a-b")), mirror=mirror)


@pytest.mark.large
@pytest.mark.parametrize("family", ["path", "wheel", "two_hubs", "tree", "nested_triangles"])
def test_large_symmetric_graphs(family):
    graph = pa.Graph(getattr(families, family)(60_000))
    pa.verify(structure.isomorphism(graph, shuffled(graph)))
