from collections import Counter
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given

import planaria as pa
from planaria.checkers.triconnected import weak_vertex
from planaria.results.spqr import SPQRTree
from planaria.structure.triconnected import split_blocks

import families
from stock import multigraphs, parse, stock


def shape(tree):
    """What does not depend on the numbering: each node's kind, vertices and number of edges."""
    labels = tree.graph.labels
    return Counter(
        (node.kind, frozenset(labels[v] for v in node.edges.ravel()), len(node.edges))
        for node in tree.nodes
    )


def is_triconnected(graph):
    rest = (graph.subgraph(set(graph) - set(pair)) for pair in combinations(graph, 2))
    return len(graph) > 3 and all(map(nx.is_connected, rest))


def random_block(rng, most):
    """Grow a block by ears, which gives all three kinds of node, planar or not."""
    edges, n = [(0, 1), (0, 1)], 2
    for _ in range(rng.integers(most)):
        near = edges[rng.integers(len(edges))] if rng.random() < 0.4 else rng.permutation(n)[:2]
        inner = int(rng.choice([0, 0, 1, 2]))
        edges += nx.utils.pairwise([near[0], *range(n, n + inner), near[1]])
        n += inner
    return families.scrambled(np.array(edges), rng.integers(2**31))


@pytest.mark.parametrize("graph", stock(biconnected=True, loopless=True))
def test_skeletons_are_what_their_kinds_say(graph):
    tree = pa.structure.spqr(graph)
    pa.verify(tree)
    assert nx.is_tree(nx.Graph([*tree.tree_edges.tolist()] or nx.empty_graph(1)))
    for place, node in enumerate(tree.nodes):
        real = node.edge_ids >= 0
        assert np.array_equal(node.edges[real], graph.edges[node.edge_ids[real]])
        assert all(place in tree.tree_edges[link] for link in node.links[~real])
        assert (node.kind == "R") == (nx.node_connectivity(nx.Graph(node.edges.tolist())) >= 3)


def test_normal_form():
    tree = pa.structure.spqr(parse("1-2 2-3 2-4 3-6 3-8 4-5 5-6 6-7 7-8 8-1"))
    assert Counter(tree.kinds) == {"R": 1, "S": 3}
    assert ("R", frozenset("2368"), 6) in shape(tree)


def test_tree_does_not_depend_on_the_numbering():
    rng = np.random.default_rng(0)
    for _ in range(150):
        edges = random_block(rng, 14)
        tree = pa.structure.spqr(edges.tolist())
        pa.verify(tree)
        assert shape(tree) == shape(pa.structure.spqr(rng.permutation(edges).tolist()))


@pytest.mark.large
def test_many_blocks_verify():
    rng = np.random.default_rng(1)
    for _ in range(2500):
        pa.verify(pa.structure.spqr(random_block(rng, 50)))


@given(multigraphs(most=14))
def test_all_blocks_at_once_agree_with_one_at_a_time(graph):
    block, wanted = pa.structure.blocks(graph), Counter()
    for each in np.flatnonzero(np.bincount(block) > 1):
        tree = pa.structure.spqr(graph.edges[block == each].tolist())
        wanted += Counter((node.kind, len(node.edges)) for node in tree.nodes)
    forest = split_blocks(graph)
    assert Counter(zip(map(chr, forest.kinds), np.diff(forest.start), strict=True)) == wanted


@pytest.mark.parametrize(
    ("graph", "reason"),
    [
        (parse("a-b b-c c-a c-d d-e e-c"), "'c' is a cut vertex"),
        (parse("a-b b-c c-a a-a"), "loop at 'a'"),
        (parse("a-b b-c c-a", "z"), "no path joins 'z' and"),
        (parse("a-b"), "fewer than two"),
        (parse(""), "fewer than two"),
    ],
)
def test_other_graphs_are_pointed_to_blocks(graph, reason):
    with pytest.raises(pa.InputError, match=f"{reason}.*blocks"):
        pa.structure.spqr(graph)


@pytest.mark.large
@pytest.mark.parametrize(
    ("make", "kinds"),
    [
        (lambda: families.cycle(10**6), {"S": 1}),
        (lambda: families.grid(2, 100_000), {"S": 99_999, "P": 99_998}),
        (lambda: families.grid(400), {"S": 4, "R": 1}),
        (lambda: families.two_hubs(100_002), {"S": 100_000, "P": 1}),
    ],
)
def test_large_trees(make, kinds):
    tree = pa.structure.spqr(families.scrambled(make()))
    pa.verify(tree)
    assert Counter(tree.kinds) == kinds


def test_checker_agrees_with_brute_force_on_connectivity():
    rng, verdicts = np.random.default_rng(2), Counter()
    for _ in range(150):
        # Dense clumps that overlap in up to three vertices.
        graph, n = nx.Graph(), 0
        for _ in range(rng.integers(1, 4)):
            clump = [*rng.permutation(n)[: rng.integers(1, 5)], *range(n, n + 4)]
            graph.add_edges_from(pair for pair in combinations(clump, 2) if rng.random() < 0.8)
            n += 4
        if len(graph) == n and min(dict(graph.degree).values()) >= 3 and nx.is_connected(graph):
            edges = families.scrambled(np.array(graph.edges), n).astype(np.int32)
            verdicts[is_triconnected(graph)] += 1
            assert (weak_vertex(n, edges) == -1) == is_triconnected(graph)
    assert min(verdicts[True], verdicts[False]) > 5


def test_merged_nodes_are_refused():
    rng = np.random.default_rng(3)
    for _ in range(100):
        tree = pa.structure.spqr(random_block(rng, 30))
        if len(tree.pairs):
            # Leave out the last virtual edge, and call the union of its two nodes rigid.
            lists, kinds = np.split(tree.parts, tree.start[1:-1]), list(tree.kinds)
            keep, drop = tree.tree_edges[-1]
            lists[keep], kinds[keep] = np.setxor1d(lists[keep], lists[drop]), "R"
            del lists[drop], kinds[drop]
            start = np.cumsum([0, *map(len, lists)])
            merged = tree.graph, "".join(kinds), start, np.concatenate(lists), tree.pairs[:-1]
            with pytest.raises(pa.VerificationError):
                pa.verify(SPQRTree(*merged))


@pytest.mark.parametrize(
    ("kinds", "start", "parts", "pairs", "reason"),
    [
        ("S", [0, 3], [0, 1, 2], [], "in one node"),
        ("S", [0, 4], [0, 2, 1, 3], [], "in order"),
        ("P", [0, 4], [0, 1, 2, 3], [], "parallel edges"),
        ("R", [0, 4], [0, 1, 2, 3], [], "3-connected"),
        ("SS", [0, 3, 6], [0, 1, 4, 2, 3, 4], [0, 2], "neighbours"),
        ("SP", [0, 4, 6], [0, 1, 4, 4, 2, 3], [0, 2], "form a tree"),
        ("SP", [0, 4, 6], [0, 1, 2, 4, 3, 4], [0, 3], "too few"),
    ],
)
def test_damaged_tree_of_a_square_is_refused(kinds, start, parts, pairs, reason):
    with pytest.raises(pa.VerificationError, match=reason):
        pa.verify(SPQRTree(families.cycle(4), kinds, start, parts, pairs))
