"""What a surface gives, against polynomials, finite differences and the command line."""

import doctest
import inspect
import pickle
import re

import numpy as np
import pytest
import xarray as xr
from numpy.testing import assert_allclose, assert_array_equal

import tripatch
from tripatch import TripatchWarning, compat


def quadratic(x, y):
    return 1 + x - 2 * y + 3 * x * x - x * y + 0.5 * y * y


def bowl(points):
    return ((points - 0.5) ** 2).sum(axis=-1)


@pytest.mark.parametrize("module", [tripatch, compat])
def test_the_docstrings_examples_hold(module):
    outcome = doctest.testmod(module)
    assert outcome.attempted > 0 and outcome.failed == 0


def test_every_option_is_described():
    for function, options in [(tripatch.fit, tripatch.Options), (tripatch.Surface.render, tripatch.FigureOptions)]:
        assert set(options.__annotations__) <= set(re.findall(r"\w+", inspect.getdoc(function)))


def test_derivatives_and_curvatures_are_those_of_a_quadratic(points):
    surface = tripatch.fit(points, quadratic(*points.T), "clough-tocher")
    x, y = np.linspace(0.1, 0.9, 5), np.linspace(0.2, 0.8, 3)[:, None]
    zx, zy = 1 + 6 * x - y, -2 - x + y
    assert_allclose(surface(x, y), quadratic(x, y), atol=1e-10)
    assert_allclose(surface.gradient(x, y), np.stack([zx, zy], axis=-1), atol=1e-9)
    assert_allclose(surface.hessian(x, y), np.broadcast_to([[6, -1], [-1, 1]], (3, 5, 2, 2)), atol=1e-6)

    metric = 1 + zx**2 + zy**2
    gaussian = 5 / metric**2
    mean = (6 * (1 + zy**2) + 2 * zx * zy + 1 + zx**2) / (2 * metric**1.5)
    assert_allclose(surface.curvature(x, y), gaussian, atol=1e-6)
    assert_allclose(surface.curvature(x, y, kind="mean"), mean, atol=1e-6)
    assert_allclose(surface.curvature(x, y, kind="max") * surface.curvature(x, y, kind="min"), gaussian, atol=1e-6)


def test_arrays_of_any_layout_are_read_as_they_are_meant(points, heights):
    surface = tripatch.fit(points, heights, "mnn")
    assert isinstance(surface(0.3, 0.4), float) and np.isnan(surface(2, 2))
    queries = points[4:34].reshape(5, 6, 2)
    for view in (queries, np.asfortranarray(queries), queries.astype(">f8"), queries.tolist()):
        assert_allclose(surface(view), heights[4:34].reshape(5, 6), atol=1e-12)
    assert_allclose(surface(points[::-3, 0], points[::-3, 1]), heights[::-3], atol=1e-12)
    assert np.isnan(surface(np.ma.array([0.5, 0.5], mask=[True, False]), 0.5)).tolist() == [True, False]

    x, y = np.meshgrid(np.arange(5), np.arange(4))
    assert tripatch.fit((x, y), x + 10 * y, "linear")(1.5, 2.25) == pytest.approx(24)


def test_a_later_change_of_the_arrays_does_not_reach_it(points, heights):
    surface = tripatch.fit(points, heights, "linear")
    before = surface(0.3, 0.4)
    points[:], heights[:] = 0, 0
    assert pickle.loads(pickle.dumps(surface))(0.3, 0.4) == before


def test_grids_contours_and_meshes_lie_on_a_bowl(points):
    surface = tripatch.fit(points, bowl(points), "clough-tocher")
    x, y, z = surface.grid((5, 3), bounds=(0, 1, 0.2, 0.5))
    assert_allclose(y, [0.2, 0.35, 0.5])
    assert_allclose(z, (x - 0.5) ** 2 + (y[:, None] - 0.5) ** 2, atol=1e-10)
    slopes = surface.grid(cell=0.25, field="zy")
    assert_allclose(slopes.values, np.tile(2 * slopes.y[:, None] - 1, 5), atol=1e-9)

    ((level, (circle,)),) = surface.contours([0.09])
    assert_allclose(bowl(circle), level, atol=1e-4)
    corners, triangles = surface.mesh(2)
    assert_allclose(corners[:, 2], bowl(corners[:, :2]), atol=1e-10)
    edges = corners[triangles[:, 1:], :2] - corners[triangles[:, :1], :2]
    assert np.linalg.det(edges).sum() / 2 == pytest.approx(1)


def test_a_volume_reproduces_a_ball(random):
    sites = random.random((300, 3))
    volume = tripatch.fit(sites, bowl(sites), "tetra-bbg")
    assert_allclose(volume.gradient(0.4, 0.5, 0.7), [-0.2, 0, 0.4], atol=1e-8)
    x, y, z, w = volume.grid((4, 3, 2), bounds=(0.3, 0.6) * 3)
    assert_allclose(w, bowl(np.stack(np.meshgrid(z, y, x, indexing="ij"), axis=-1)), atol=1e-9)
    assert_allclose(bowl(volume.mesh(3, level=0.04).points), 0.04, rtol=0.01)


@pytest.mark.parametrize("scheme", ["clough-tocher", "kolb-seidel", "kriging"])
def test_each_of_many_sets_is_the_surface_of_its_own_fit(scheme, points, random):
    values = np.sin(points @ random.normal(size=(2, 6))).reshape(-1, 2, 3)
    queries = random.uniform(-0.1, 1, (50, 2))
    together = tripatch.fit(points, values, scheme)
    alone = tripatch.fit(points, values[:, 1, 2], scheme)
    assert_array_equal(together.gradient(queries)[:, 1, 2], alone.gradient(queries))
    assert_array_equal(together.grid(7).values[..., 1, 2], alone.grid(7).values)
    assert_array_equal(together(queries, field="uncertainty")[:, 1, 2], alone(queries, field="uncertainty"))
    assert_array_equal(pickle.loads(pickle.dumps(together[1, -1]))(queries), alone(queries))
    assert_array_equal(together[0, 0].with_values(values[:, 1, 2])(queries), alone(queries))
    with pytest.raises(ValueError, match="contours is for one set"):
        together.contours()


def test_a_refit_is_a_fresh_fit(points, heights):
    first = tripatch.fit(points, heights, "kolb-seidel", gamma=40, trim=0.01)
    fresh = tripatch.fit(points, heights, "kolb-seidel", tension=2, trim=0.01)
    assert first.refit(tension=2)(0.3, 0.4) == fresh(0.3, 0.4) != first(0.3, 0.4)
    assert first.refit("linear").scheme == "linear"


def test_given_derivatives_let_a_quintic_reproduce_a_quartic(points):
    x, y = points.T
    gradients = np.c_[3 * x * x * y, x**3 + 2 * y]
    hessians = np.c_[6 * x * y, 3 * x * x, 3 * x * x, 2 + 0 * x].reshape(-1, 2, 2)
    surface = tripatch.fit(points, x**3 * y + y * y, "quintic", gradients=gradients, hessians=hessians)
    assert surface(0.5, 0.4) == pytest.approx(0.21, abs=1e-12)


def test_lines_and_own_triangles_shape_the_surface(points, heights):
    square = np.array([[0.2, 0.2], [0.8, 0.2], [0.8, 0.8], [0.2, 0.8]])
    hole = 0.5 + (square - 0.5) / 3
    for name in ("mask", "boundary"):
        surface = tripatch.fit(points, heights, "linear", **{name: [square, hole.tolist()]})
        assert np.isnan(surface([0.1, 0.3, 0.5], 0.5)).tolist() == [True, False, True]
    ridge = tripatch.fit(points, heights, "linear", breaklines=[[0.1, 0.5, 2], [0.9, 0.5, 4]])
    assert ridge(0.5, 0.5) == pytest.approx(3)
    for triangles, centre in [([[0, 1, 3], [0, 3, 2]], 0.5), ([[0, 1, 2], [1, 3, 2]], 0)]:
        assert tripatch.fit(points[:4], [0, 0, 0, 1], "linear", triangles=triangles)(0.5, 0.5) == centre


def test_smoothing_names_a_blunder_by_its_index(random):
    # The rule for blunders needs a few hundred points.
    points = random.random((400, 2))
    heights = np.sin(3 * points[:, 0]) + random.normal(0, 0.01, len(points))
    heights[50] += 5
    with pytest.warns(TripatchWarning, match=r"points\[50\].*see trust=") as caught:
        surface = tripatch.fit(points, heights, smooth="auto")
    assert caught[0].filename == __file__
    assert surface.blunders == [50] and 0.002 < surface.smoothed.rms_residual < 0.02
    assert tripatch.fit(points, heights, smooth=0.5, trust=[50]).blunders == []


def test_an_ignored_parameter_and_overshoot_are_warned_of(points, heights):
    with pytest.warns(TripatchWarning, match="tension is ignored"):
        tripatch.fit(points, heights, "linear", tension=2)
    steps = points[:, :1] > np.linspace(0.3, 0.7, 20)
    with pytest.warns(TripatchWarning) as caught:
        surface = tripatch.fit(points, steps, "clough-tocher")
    assert "values[:, 0]: clough-tocher overshoots" in str(caught[0].message)
    assert "further sets" in str(caught[-1].message)
    assert "not checked" in surface[19].notes[-1]


def test_unlike_values_at_one_site_are_warned_of_unless_a_rule_is_given():
    sites, values = [[0, 0], [1, 0], [0, 1], [1, 0]], [0, 1, 0, 3]
    with pytest.warns(TripatchWarning, match=r"points\[3\] repeats points\[1\] \(see duplicates=\)"):
        assert tripatch.fit(sites, values, "linear")(1, 0) == 2
    assert tripatch.fit(sites, values, "linear", duplicates="max")(1, 0) == 3
    assert tripatch.fit(sites, [0, 1, 0, 1], "linear").notes


def test_the_note_on_repeats_names_the_site_whose_values_differ():
    sites = [[0, 0], [0, 0], [7.5, 0], [0, 3], [7.5, 0]]
    where = re.escape("values differed at 1 site: points[2] at (7.5, 0))")
    with pytest.warns(TripatchWarning, match=where):
        tripatch.fit(sites, [1, 1, 2, 3, 4], "linear")
    with pytest.warns(TripatchWarning, match=where):
        tripatch.fit(sites, [1, 1, 2, 3, 2], "linear").with_values([1, 1, 2, 3, 4])


def test_a_code_for_no_data_and_a_stray_site_are_warned_of(points, heights):
    coded = np.where(np.arange(len(points)) % 20 == 5, -9999, heights)
    with pytest.warns(TripatchWarning, match=r"values\[:, 1\]: the value -9999 \(6 rows\)"):
        tripatch.fit(points, np.c_[heights, coded], "linear")
    with pytest.warns(TripatchWarning, match=r"points\[124\] at \(0, 0\)"):
        tripatch.fit(np.vstack([points * 100 + 5e5, [0, 0]]), np.r_[heights, 1], "linear")


def test_schemes_are_listed_and_ranked(points):
    listed = {scheme.name: scheme for scheme in tripatch.schemes()}
    assert listed["kolb-seidel"].smoothness == "C2" and listed["kolb-seidel"].parameters[0].name == "tension"
    ranking = tripatch.compare(points, quadratic(*points.T), ["linear", "clough-tocher"])
    assert [row.scheme for row in ranking] == ["clough-tocher", "linear"]
    assert ranking[0].rms < 1e-9 < ranking[1].rms
    assert repr(ranking).splitlines()[2].startswith("linear         C0")
    assert tripatch.compare(points, function="franke", schemes="nonic")[0].error == "true"


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"points": np.zeros((124, 4))}, r"points must have the shape"),
        ({"points": np.outer(np.arange(124), [1, 2])}, r"points: .*line"),
        ({"points": [[0, 1], [2]]}, r"points must be an array"),
        ({"points": (np.arange(6.0), np.arange(6.0) ** 2), "values": np.ones((6, 6))}, r"points: .*axes of a grid"),
        ({"values": [np.ma.masked_equal([row], 7) for row in range(124)]}, r"values\[7, 0\] is nan"),
        ({"breaklines": ([0.2, 0.8], [0.3, 0.4])}, r"breaklines: a short tuple"),
        ({"derivatives": "given"}, r"needs gradients"),
        ({"values": None}, r"values: give one"),
        ({"values": np.zeros(5)}, r"values must have an entry for each of the 124"),
        ({"values": np.r_[np.zeros(123), np.nan]}, r"values\[123\] is nan"),
        ({"values": np.ma.masked_equal(np.arange(124), 7)}, r"unmasked.*values\[7\]"),
        ({"values": np.ones(124) * 1j}, r"values must be real"),
        ({"values": np.arange(124).astype("datetime64[D]")}, r"values must be numbers"),
        ({"scheme": "cubic"}, r"scheme: .*clough-tocher"),
        ({"scheme": "tetra-bbg"}, r"scheme: tetra-bbg is for volumes"),
        ({"scheme": "radial"}, r"see function="),
        ({"scheme": "mnn", "tension": -1}, r"tension must be"),
        ({"scheme": "mnn", "tension": "high"}, r"tension must be numbers, not the text 'high'$"),
        ({"points": "data.csv"}, r"points must be numbers, .*to read a file"),
        ({"tension": 1, "gamma": 2}, r"tension and gamma"),
        ({"smooth": 2}, r"smooth: "),
        ({"trim": 3}, r"see trim="),
        ({"max_edge": -1}, r"max_edge"),
        ({"z_scale": 0}, r"z_scale"),
        ({"outside": "far"}, r"outside: 'far' is not one of"),
        ({"function": "sin("}, r"function: "),
        ({"rescale": "no"}, r"rescale must be True or False"),
        ({"triangles": [[0, 1, 124]]}, r"triangles has the index 124"),
        ({"triangles": [[0, 1, -1]]}, r"triangles must be indices"),
        ({"triangles": [[0, 1, 2], [0, 1, 3]]}, r"points, triangles: .*overlaps"),
        ({"mask": [[0, 0], [1, 1]]}, r"mask"),
        ({"gradients": np.zeros((124, 3))}, r"gradients must have the shape"),
    ],
)
def test_a_refusal_names_its_argument_and_no_flag(changes, message, points, heights):
    with pytest.raises(ValueError, match=message) as caught:
        tripatch.fit(**{"points": points, "values": heights, "scheme": "linear", **changes})
    assert "--" not in str(caught.value)


def test_other_refusals_name_their_arguments(points, heights):
    surface = tripatch.fit(points, heights, "linear")
    for message, call in [
        ("coordinates: give 2", lambda: surface([1, 2, 3])),
        ("do not broadcast", lambda: surface([1, 2, 3], [1, 2])),
        ("field: 'k' is not one of", lambda: surface(0, 0, field="k")),
        ("size: .*limit", lambda: surface.grid(10**6)),
        ("size must be a whole", lambda: surface.grid(2.5)),
        ("cell: ", lambda: surface.grid(cell=-1)),
        ("bounds: ", lambda: surface.grid(5, bounds=(1, 0, 0, 1))),
        ("levels must be a list", lambda: surface.contours(10)),
        ("steps", lambda: surface.mesh(10**6)),
    ]:
        with pytest.raises(ValueError, match=message):
            call()
    with pytest.raises(TypeError, match="did you mean 'smooth'"):
        tripatch.fit(points, heights, smoothing=0.5)


def test_errors_count_the_callers_own_cells_from_0():
    square = [[0, 0], [1, 0], [0, 1], [2, 0]]
    with pytest.raises(ValueError, match=r"no area in the x, y plane: triangles\[1\]$"):
        tripatch.fit(square, [0, 1, 2, 3], triangles=[[0, 1, 2], [0, 1, 3]])
    corners = np.vstack([np.eye(3), [[0, 0, 0], [1, 1, 0]]])
    with pytest.raises(ValueError, match=r"no volume: tetrahedra\[0\]$"):
        tripatch.fit(corners, np.arange(5), tetrahedra=[[0, 1, 3, 4], [0, 1, 2, 3]])


def test_xarrays_dimensions_are_matched_by_their_names():
    row, column = np.mgrid[0:12, 0:12]
    x, y = (xr.DataArray(own, dims=("row", "column")) for own in (column + 0.2 * row, row - 0.2 * column))
    plane = 3 * x - y
    for points, values in [((x, y), plane.T), ((x, y.T), plane), (xr.concat([x, y], "axis").T, plane)]:
        surface = tripatch.fit(points, values, "linear")
        assert surface(9, 2) == pytest.approx(25)
    assert surface.with_values(xr.concat([plane, -plane], "time"))(9, 2) == pytest.approx([25, -25])
    with pytest.raises(ValueError, match="values has the dimensions"):
        tripatch.fit((x, y), plane.rename(column="time"))

    lon, lat = xr.DataArray([4.0, 5, 6], dims="lon"), xr.DataArray([3.0, 4, 5], dims="lat")
    assert_allclose(surface(lon, lat), 3 * lon - lat)
    assert tripatch.fit((lon, lat), (3 * lon - lat).T, "linear")(5.5, 3) == pytest.approx(13.5)


def test_a_point_in_no_triangle_may_lack_a_value():
    sites, triangles = [[2, 2], [0, 0], [1, 0], [1, 1], [0, 1], [1, 0]], [[1, 2, 3], [1, 3, 4]]
    values = np.array([np.nan, 0, 1, 2, 1, np.nan])
    surface = tripatch.fit(sites, values, "linear", triangles=triangles)
    assert surface(0.6, 0.3) == pytest.approx(0.9)
    assert surface.with_values(np.ma.masked_invalid(2 * values))(0.6, 0.3) == pytest.approx(1.8)
    with pytest.raises(ValueError, match=r"values\[3\] is nan$"):
        surface.with_values([np.nan, 0, 1, np.nan, 1, 1])
