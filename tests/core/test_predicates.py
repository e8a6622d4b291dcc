import math
from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from planaria.geometry.predicates import orientation

TINY, HUGE = 5e-324, 1.7976931348623157e308


def exact(*coordinates):
    ax, ay, bx, by, cx, cy = map(Fraction, coordinates)
    area = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)
    return (area > 0) - (area < 0)


@settings(max_examples=500)
@given(st.tuples(*[st.floats(allow_nan=False, allow_infinity=False)] * 6))
def test_any_finite_floats(values):
    assert orientation(*values) == exact(*values)


def test_the_ends_of_the_range():
    extremes = [0.0, -0.0, TINY, -TINY, 3 * TINY, 1e-200, 1.0, -1e200, HUGE, -HUGE, 2.0**30]
    for values in np.random.default_rng(0).choice(extremes, (3000, 6)).tolist():
        assert orientation(*values) == exact(*values), values


@pytest.mark.parametrize("power", [-1060, -530, -500, 0, 53, 500, 1010])
def test_points_a_few_ulps_from_a_line(power):
    half, near, far = (math.ldexp(value, power) for value in (0.5, 12.0, 24.0))
    for i, j in product(range(16), repeat=2):
        values = half + i * math.ulp(half), half + j * math.ulp(half), near, near, far, far
        assert orientation(*values) == exact(*values) == np.sign(j - i)


@pytest.mark.parametrize("scale", [1e-310, 1e-160, 1.0, 1e160, 1e300])
def test_rounded_points_of_a_line(scale):
    rng = np.random.default_rng(1)
    for a, b in rng.normal(size=(300, 2, 2)) * scale:
        values = np.concatenate([a, b, a + rng.random() * (b - a)]).tolist()
        assert orientation(*values) == exact(*values), values


@pytest.mark.parametrize("size", [2**29, 2**30, 2**31, 2**53 - 2])
def test_large_integers_with_an_area_of_one(size):
    assert orientation(*map(float, (0, 0, size + 1, size, size, size - 1))) == -1
    assert orientation(*map(float, (-size, -size, 1, 1, size, size))) == 0
