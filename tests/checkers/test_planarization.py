"""The checkers of planar subgraphs and planarizations refuse damaged proofs."""

import pytest

import planaria as pa
from planaria.results.planarization import Planarization, PlanarSubgraph

APART, PIECES = [(0, 1), (2, 3)], [(0, 4), (4, 1), (2, 4), (4, 3)]
OWNERS, CROSSED = [0, 0, 1, 1], [0, 5, 6, 3, 4, 2, 1, 7]


def test_a_plain_crossing_is_accepted():
    plan = Planarization(APART, PIECES, OWNERS, CROSSED)
    pa.verify(plan)
    assert plan.pairs.tolist() == [[0, 1]]


@pytest.mark.parametrize(
    ("proof", "reason"),
    [
        ((APART, PIECES, [1, 1, 0, 0], CROSSED), "one by one"),
        ((APART, [(0, 4), (4, 3), (2, 4), (4, 1)], OWNERS, CROSSED), "do not join"),
        ((APART, PIECES, OWNERS, [0, 2, 5, 3, 4, 6, 1, 7]), "touch"),
        ((APART, PIECES, OWNERS, range(8)), "one cycle"),
        (
            (APART, [(0, 4), (4, 4), (4, 4), (4, 1), (2, 5), (5, 3)], [0] * 4 + [1] * 2, range(12)),
            "passed 3 times",
        ),
        (
            ([(0, 1), (0, 2)], [(0, 3), (3, 1), (0, 3), (3, 2)], OWNERS, [4, 5, 6, 3, 0, 2, 1, 7]),
            "share an end",
        ),
        (
            (
                APART,
                [(0, 4), (4, 5), (5, 1), (2, 4), (4, 5), (5, 3)],
                [0, 0, 0, 1, 1, 1],
                [0, 8, 7, 9, 10, 5, 6, 1, 2, 4, 3, 11],
            ),
            "cross twice",
        ),
    ],
)
def test_damaged_planarization_is_refused(proof, reason):
    with pytest.raises(pa.VerificationError, match=reason):
        pa.verify(Planarization(*proof))


def test_damaged_subgraph_is_refused():
    with pytest.raises(pa.VerificationError, match="kept twice"):
        pa.verify(PlanarSubgraph([(0, 1)], [0, 0], [2, 3, 0, 1]))
    with pytest.raises(pa.VerificationError, match="faces"):
        pa.verify(PlanarSubgraph([(0, 1)] * 3, range(3), [2, 3, 4, 5, 0, 1]))


@pytest.mark.parametrize(
    "pieces", [PIECES[:3], [(0, 4), (4, 1), (2, 4), (4, 5)], [(0,), *PIECES[1:]]]
)
def test_malformed_pieces_are_refused(pieces):
    with pytest.raises(pa.InputError, match="pieces"):
        Planarization(APART, pieces, OWNERS, CROSSED)
