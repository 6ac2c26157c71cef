"""`tripatch.compat` beside SciPy, on the same input."""

import inspect

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import interpolate
from scipy.spatial import Delaunay

import tripatch
from tripatch import TripatchWarning, compat

CLASSES = ["LinearNDInterpolator", "CloughTocher2DInterpolator"]


def assert_same(ours, theirs, atol=1e-9):
    assert (type(ours), ours.shape, ours.dtype) == (type(theirs), theirs.shape, theirs.dtype)
    assert_allclose(ours, theirs, atol=atol, rtol=0)


@pytest.mark.parametrize("name", [*CLASSES, "griddata"])
def test_scipys_parameters_come_first_with_their_defaults(name):
    ours, theirs = (inspect.signature(getattr(module, name)).parameters.values() for module in (compat, interpolate))
    described = [[(own.name, str(own.default)) for own in parameters] for parameters in (ours, theirs)]
    assert described[0][: len(theirs)] == described[1]


@pytest.mark.parametrize("name", CLASSES)
@pytest.mark.parametrize("factor", [1, 1 - 2j, np.ones(1), np.arange(6).reshape(2, 3) * 1j, np.ones(0)])
@pytest.mark.parametrize("fill", [{}, {"fill_value": -3}])
def test_every_way_to_call_gives_scipys_shape_and_values(name, factor, fill, points):
    # Both reproduce a plane, SciPy to its tolerance.
    values = np.multiply.outer(points @ [1, 2], factor)
    ours, theirs = (getattr(module, name)(points, values, **fill) for module in (compat, interpolate))
    row = np.linspace(-0.2, 0.9, 4)
    calls = [(0.5, 0.4), (2, 2), ([0.5, 0.4],), ((0.5, 0.4),), ([0.5, 0.4, 3, 0.2],), (np.nan, 0.5), ([], [])]
    for call in [*calls, (row, row[:3, None]), ((row, 0.3),), (points[:6].reshape(3, 2, 2),)]:
        assert_same(ours(*call), theirs(*call), atol=1e-5)


@pytest.mark.parametrize("dimension", [2, 3])
@pytest.mark.parametrize("rescale", [False, True])
@pytest.mark.filterwarnings("ignore:.*axis spans")
def test_linear_and_nearest_are_scipys_on_scattered_points(dimension, rescale, random):
    units = [1, 20, 3][:dimension]
    sites, queries, values = random.random((200, dimension)), random.random((500, dimension)), random.random((200, 2))
    for method in ("linear", "nearest"):
        arguments = (sites * units, values, queries * units, method, 9.0, rescale)
        assert_same(compat.griddata(*arguments), interpolate.griddata(*arguments))


@pytest.mark.parametrize("method", ["nearest", "linear", "cubic"])
@pytest.mark.parametrize("count", [4, 5, 30])
def test_one_dimension_is_scipys(method, count, random):
    arguments = (random.random(count), random.random((count, 2)) * (1 + 1j), random.random((9, 7)) * 1.2, method, 5.0)
    assert_same(compat.griddata(*arguments), interpolate.griddata(*arguments), atol=1e-7)


@pytest.mark.parametrize("dimension", [2, 3])
def test_a_delaunay_objects_own_cells_are_used_on_a_grid(dimension, random):
    # On a grid the cells are not unique, and in space Qhull leaves flat ones.
    mesh = Delaunay(np.indices([4] * dimension).reshape(dimension, -1).T)
    values, queries = random.random(len(mesh.points)), random.uniform(0, 3, (300, dimension))
    ours, theirs = (module.LinearNDInterpolator(mesh, values)(queries) for module in (compat, interpolate))
    assert_same(ours, theirs)


def test_queries_along_a_slanted_hull_have_values(random):
    sites = np.indices((9, 9)).reshape(2, -1).T @ [[0.08, 0.06], [-0.06, 0.08]] + 5000
    share = random.random((200, 1))
    queries = sites[0] * share + sites[8] * (1 - share)
    assert_allclose(compat.griddata(sites, sites @ [1, -1], queries), queries @ [1, -1], atol=1e-9)


def test_of_repeated_sites_a_delaunay_objects_own_choice_is_kept(points, random):
    mesh = Delaunay(np.vstack([points, points[10:40]]))
    values = random.random(len(mesh.points))
    ours, theirs = (module.LinearNDInterpolator(mesh, values)(points) for module in (compat, interpolate))
    assert_same(ours, theirs)


def test_values_that_are_not_finite_spread_as_in_scipy(points, heights, random):
    values = np.c_[heights, heights]
    values[[10, 20, 30], 0] = np.nan, np.inf, -np.inf
    queries = random.uniform(-0.1, 1, (2000, 2))
    ours, theirs = (module.LinearNDInterpolator(points, values, 7.0)(queries) for module in (compat, interpolate))
    assert_same(ours, theirs)
    assert np.isnan(ours).any() and np.isposinf(ours).any()

    with pytest.warns(TripatchWarning, match="NaN throughout"):
        smooth = compat.CloughTocher2DInterpolator(points, values)(points)
    assert np.isnan(smooth[:, 0]).all()
    assert_allclose(smooth[:, 1], heights, atol=1e-12)


def test_the_network_has_scipys_gradients(points, heights):
    ours = compat.CloughTocher2DInterpolator(points, heights, derivatives="network")
    theirs = interpolate.CloughTocher2DInterpolator(points, heights, tol=1e-13, maxiter=10_000)
    assert_allclose(ours.surface.gradient(points), theirs.grad[:, 0], atol=1e-7)


@pytest.mark.filterwarnings("ignore:.*overshoots")
def test_where_local_gradients_overshoot_the_network_takes_their_place(points, heights, random):
    def gradients(values, **options):
        return compat.CloughTocher2DInterpolator(points, values, **options).surface.gradient(points)

    assert_array_equal(gradients(heights), gradients(heights, derivatives="least-squares"))
    noise = random.random(len(points))
    for values in (noise, np.c_[noise, heights], np.c_[heights, noise]):
        assert_array_equal(gradients(values), gradients(values, derivatives="network"))

    interpolator = compat.CloughTocher2DInterpolator(points, noise)
    interpolator.values = heights
    assert_array_equal(interpolator.surface.gradient(points), gradients(heights))


def test_a_warning_about_the_sites_comes_once_however_many_fits_are_made(points, heights):
    with pytest.warns(TripatchWarning) as caught:
        compat.CloughTocher2DInterpolator(points + [10, 50], 1000 * np.c_[heights, heights])
    assert ["seem to be degrees" in str(warning.message) for warning in caught] == [True]


def test_values_can_be_assigned_but_not_changed_in_place(points, heights):
    interpolator = compat.LinearNDInterpolator(points, heights)
    interpolator.values = points[:, :1] * 2
    assert_same(interpolator(0.25, 0.5), np.array(0.5))
    with pytest.raises(ValueError, match="read-only"):
        interpolator.values[:] = 0


def test_a_scheme_can_be_named(points, heights):
    interpolator = compat.CloughTocher2DInterpolator(points, heights, scheme="kolb-seidel", tension=3)
    assert interpolator.surface.scheme == "kolb-seidel"
    by_function = compat.griddata(points, heights, (0.3, 0.6), scheme="kolb-seidel", tension=3)
    assert_array_equal(by_function, interpolator(0.3, 0.6))


def test_what_cannot_be_supported_is_said(random):
    sites = random.random((30, 4))
    with pytest.raises(ValueError, match="points: .* 2 or 3 dimensions, not 4"):
        compat.LinearNDInterpolator(sites, sites[:, 0])
    with pytest.raises(ValueError, match="points: .* up to 3 dimensions, not 4"):
        compat.griddata(sites, sites[:, 0], sites)
    with pytest.raises(ValueError, match="tetra-bbg"):
        compat.griddata(sites[:, :3], sites[:, 0], sites[:, :3], "cubic")


@pytest.mark.parametrize("method", ["linear", "nearest", "cubic"])
@pytest.mark.parametrize("start", [np.datetime64("2025-01-01", "ns"), np.timedelta64(0, "s")])
def test_dates_and_durations_are_coordinates_in_any_unit(method, start):
    days = np.repeat([10, 30, 90], 3)
    strikes, expiries = np.tile([90.0, 100, 110], 3), start + days.astype("timedelta64[D]")
    values = 0.001 * strikes + 0.01 * days
    asked = np.array([start + np.timedelta64(35, "D")])
    expected = interpolate.griddata((strikes, expiries), values, ([103.0], asked), method, rescale=True)
    for when in (asked, asked.astype(f"{start.dtype.char}8[h]")):
        found = compat.griddata((strikes, expiries), values, ([103.0], when), method, rescale=True)
        # SciPy's gradients stop at a tolerance of 1e-6.
        assert_allclose(found, expected, rtol=1e-5)
    interpolator = compat.LinearNDInterpolator((strikes, expiries), values, rescale=True)
    assert interpolator(103, when[0]) == pytest.approx(0.453)


def test_linear_interpolation_does_not_warn_of_slopes(points, heights):
    in_degrees = points + [10, 50]
    found = compat.griddata(in_degrees, 1000 * heights, in_degrees[:3])
    assert_allclose(found, 1000 * heights[:3])


@pytest.mark.parametrize("make", [tripatch.fit, compat.LinearNDInterpolator, compat.CloughTocher2DInterpolator])
@pytest.mark.parametrize("sets", [1, 3])
def test_unlike_axes_are_warned_of_once(points, heights, make, sets):
    with pytest.warns(TripatchWarning) as caught:
        make(points * [5000, 1], np.outer(heights, np.arange(sets) + 1))
    assert sum("axis spans" in str(warning.message) for warning in caught) == 1


def test_auto_makes_the_choice_that_fit_makes(points, heights):
    surface = tripatch.fit(points, heights)
    queries = (points[:-1] + points[1:]) / 2
    assert surface.scheme == "kriging"
    assert_allclose(compat.CloughTocher2DInterpolator(points, heights, scheme="auto")(queries), surface(queries))
