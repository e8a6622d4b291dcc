import numpy as np
import pytest
from scipy.spatial import ConvexHull, KDTree

from planaria.geometry import points
from planaria.geometry.points import convex_hull, nearest_points

RNG = np.random.default_rng(0)
CLOUDS = {
    "random": RNG.random((300, 2)),
    "lattice with repeats": RNG.integers(8, size=(300, 2)).astype(float),
    "nested": RNG.normal(size=(300, 2)) * 0.9 ** np.arange(300)[:, None],
    "huge": RNG.normal(size=(40, 2)) * 1e150,
}


@pytest.mark.parametrize("few", [0, 10**6], ids=["by tree", "by all pairs"])
@pytest.mark.parametrize("count", [1, 5])
@pytest.mark.parametrize("cloud", CLOUDS)
def test_nearest_points_are_those_of_scipy(monkeypatch, cloud, count, few):
    monkeypatch.setattr(points, "_FEW_PAIRS", few)
    xy = CLOUDS[cloud]
    asked = np.concatenate([xy[::7], xy[::9] * 1.5])
    distances, rows = nearest_points(xy, asked, count)
    wanted = KDTree(xy).query(asked, range(1, count + 1))[0]
    assert np.allclose(distances, wanted, rtol=1e-12, atol=0)
    assert np.allclose(np.linalg.norm(xy[rows] - asked[:, None], axis=2), wanted, 1e-12, 0)
    assert all(len(set(row)) == count for row in rows.tolist())


@pytest.mark.parametrize("cloud", ["random", "lattice with repeats", "nested"])
def test_the_hull_is_that_of_qhull(cloud):
    xy = CLOUDS[cloud]
    ours, theirs = xy[convex_hull(xy)].tolist(), xy[ConvexHull(xy).vertices].tolist()
    first = theirs.index(ours[0])
    assert ours == theirs[first:] + theirs[:first]


def test_the_hull_of_a_line_is_its_ends():
    assert convex_hull(np.array([(1, 1), (3, 3), (0, 0), (2, 2)])).tolist() == [2, 1]
    assert convex_hull(np.array([(1, 1)])).tolist() == [0]
