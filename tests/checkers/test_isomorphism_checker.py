import pickle

import pytest

import planaria as pa
from planaria.results.isomorphism import Isomorphism
from planaria.runtime.errors import InputError, VerificationError

PATH = [("a", "b"), ("b", "c")]
ARCS = pa.Graph(PATH, directed=True)


def test_a_true_isomorphism_is_accepted_and_pickles():
    result = pickle.loads(pickle.dumps(Isomorphism(PATH, PATH, [2, 1, 0])))
    pa.verify(result)
    assert result.mapping == {"a": "c", "b": "b", "c": "a"}


@pytest.mark.parametrize(
    ("graph", "other", "image", "reason"),
    [
        (PATH, PATH, [1, 0, 2], r"\('b', 'c'\) has multiplicity 1, but its image has 0"),
        (PATH, PATH, [0, 1, 0], "'a' is the image of 2"),
        (PATH, pa.Graph(PATH, "abcd"), [0, 1, 2], "the other 4 and 2"),
        (PATH, [*PATH, ("a", "a")], [0, 1, 2], "the other 3 and 3"),
        ([*PATH, PATH[0]], [*PATH, PATH[1]], [0, 1, 2], "multiplicity 2, but its image has 1"),
        (ARCS, ARCS, [2, 1, 0], "its image has 0"),
        (ARCS, PATH, [0, 1, 2], "directed"),
    ],
)
def test_a_damaged_isomorphism_is_refused(graph, other, image, reason):
    with pytest.raises(VerificationError, match=reason):
        pa.verify(Isomorphism(graph, other, image))


@pytest.mark.parametrize("image", [[0, 1], [0, 1, 3], [0, 1, -1], "abc"])
def test_the_constructor_refuses_what_is_no_image(image):
    with pytest.raises(InputError, match="images"):
        Isomorphism(PATH, PATH, image)
