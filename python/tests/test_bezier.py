"""A surface as Bezier patches, evaluated here from Bernstein's polynomials."""

import json
import pickle
from math import comb

import numpy as np
import pytest

import tripatch

SITES = np.random.default_rng(5).random((30, 2)) * [40, 20] + [1000, -500]
HEIGHTS = np.sin(SITES[:, 0] / 9) * np.cos(SITES[:, 1] / 5)


def largest_error(surface, patches):
    points, triangles, ordinates = patches
    n = patches.degree
    b = np.random.default_rng(6).dirichlet([1, 1, 1], 20)
    basis = [
        comb(n, k) * comb(n - k, j) * b[:, 0] ** (n - j - k) * b[:, 1] ** j * b[:, 2] ** k
        for k in range(n + 1)
        for j in range(n + 1 - k)
    ]
    x, y = np.moveaxis(b @ points[triangles], -1, 0)
    return np.abs(ordinates @ np.array(basis) - surface(x, y)).max()


@pytest.mark.parametrize(("scheme", "degree"), [("linear", 1), ("clough-tocher", 3), ("nonic", 9)])
def test_a_polynomial_scheme_gives_its_own_pieces(scheme, degree):
    surface = tripatch.fit(SITES, HEIGHTS, scheme)
    patches = surface.bezier()
    assert (patches.degree, patches.error) == (degree, None)
    assert largest_error(surface, patches) < 1e-10


def test_another_scheme_is_approximated_to_the_tolerance():
    surface = tripatch.fit(SITES, HEIGHTS, "kolb-seidel")
    patches = surface.bezier(1e-5)
    assert 0 < patches.error < 1e-5
    assert largest_error(surface, patches) < 1e-5


def test_files_are_written_and_bad_arguments_are_named(tmp_path):
    surface = tripatch.fit(SITES, HEIGHTS, "linear")
    patches = surface.bezier(output=[tmp_path / "a.bv", tmp_path / "a.step"], unit="in")
    assert len((tmp_path / "a.bv").read_text().splitlines()) == 5 * len(patches.triangles)
    assert "'INCH'" in (tmp_path / "a.step").read_text()
    with pytest.raises(ValueError, match="tolerance must be positive"):
        surface.bezier(0)
    with pytest.raises(ValueError, match="'kg' is not a unit of length"):
        surface.bezier(output=tmp_path / "b.step", unit="kg")
    with pytest.raises(ValueError, match="must end in"):
        surface.bezier(output=tmp_path / "b.iges")


def flat(points, triangles):
    return points[triangles, 2]


def test_patches_come_back_as_the_same_surface_and_survive_a_pickle():
    surface = tripatch.fit(SITES, HEIGHTS, "clough-tocher")
    again = pickle.loads(pickle.dumps(tripatch.from_bezier(*surface.bezier(), name="mine")))
    assert again.scheme == "mine" and any("degree 3, C1" in note for note in again.notes)
    inside = SITES.mean(axis=0) + (SITES - SITES.mean(axis=0)) * 0.9
    fields = ["z", "zx", "zyy"]
    assert all(np.allclose(again(inside, field=own), surface(inside, field=own), atol=1e-10) for own in fields)
    with pytest.raises(ValueError, match="fixed"):
        again.with_values(HEIGHTS)


def test_a_function_is_studied_like_the_scheme_that_it_copies():
    rms = {row.scheme: row.rms for row in tripatch.compare(SITES, HEIGHTS, [flat, "linear"])}
    assert rms["flat"] == pytest.approx(rms["linear"], rel=1e-10)
    assert tripatch.convergence("franke", flat)[-1].order == pytest.approx(2, abs=0.05)


def test_smoothing_says_that_it_leaves_a_function_as_it_is():
    with pytest.warns(tripatch.TripatchWarning, match="flat is not smoothed"):
        tripatch.compare(SITES, HEIGHTS, [flat, "linear"], smooth=0.1)


def test_a_figure_shows_one_net_or_a_cardinal_function(tmp_path):
    surface = tripatch.fit(SITES, HEIGHTS, "clough-tocher")
    surface.render(tmp_path / "a.svg", "cardinal", cardinal=SITES[3], net=SITES.mean(axis=0))
    figure = (tmp_path / "a.svg").read_text()
    assert "1 at (" in figure and "C1 join" in figure


def test_a_function_that_has_seen_the_held_out_points_is_warned_of():
    patches = tripatch.fit(SITES, HEIGHTS, "linear").bezier()
    with pytest.warns(tripatch.TripatchWarning, match="held-out points exactly"):
        tripatch.compare(SITES, HEIGHTS, lambda points, triangles: patches)


def test_corners_that_differ_by_rounding_are_joined():
    corners = [[0, 0], [1, 0], [0, 1], [1, 0], [1, 1], [0, 1 + 2e-16]]
    surface = tripatch.from_bezier(corners, [[0, 1, 2], [3, 4, 5]], [[0, 1, 1], [1, 2, 1]])
    assert "through 4 points" in repr(surface)


def test_a_function_may_split_its_triangles_and_call_tripatch():
    def split(points, triangles):
        return tripatch.fit(points[:, :2], points[:, 2], "clough-tocher", triangles=triangles).bezier()

    rms = {row.scheme: row.rms for row in tripatch.compare(SITES, HEIGHTS, [split, "clough-tocher"])}
    assert rms["split"] == pytest.approx(rms["clough-tocher"], rel=1e-6)


def test_surfaces_stand_beside_each_other_and_a_scene_holds_their_patches(tmp_path):
    surface = tripatch.fit(SITES, HEIGHTS, flat)
    tense = surface.refit("kolb-seidel", tension=7)
    fixed = tripatch.from_bezier(*surface.refit("quintic").bezier(), name="fixed")
    surface.save(tmp_path / "a.tripatch", beside=[tense, fixed])
    own, other, last = (pane["fit"] for pane in json.loads((tmp_path / "a.tripatch").read_text())["scene"]["panes"])
    assert [fit["given"]["patches"]["degree"] for fit in (own, last)] == [1, 5]
    assert other["parameters"] == {"tension": 7}
    with pytest.raises(ValueError, match="other points"):
        surface.save(tmp_path / "b.tripatch", beside=tripatch.fit(SITES, -HEIGHTS, "linear"))


@pytest.mark.parametrize(
    ("scheme", "cause"),
    [
        (lambda points, triangles: None, "must return ordinates"),
        (lambda points, triangles: (points, triangles[1:], flat(points, triangles[1:])), "leave out .*% of the mesh"),
        (lambda points, triangles: 1 / 0, r"ZeroDivisionError.*test_bezier\.py, line"),
        (lambda points, triangles: np.zeros((len(triangles), 4)), "a row for each of the"),
        (lambda points, triangles: np.full((len(triangles), 3), np.nan), r"patches\[0\].*finite"),
        (lambda points, triangles: (points, triangles[[0, 0]], np.zeros((2, 3))), r"patches\[1\] overlaps"),
    ],
)
def test_a_faulty_function_is_refused_with_the_cause(scheme, cause):
    with pytest.raises(ValueError, match=cause):
        tripatch.fit(SITES, HEIGHTS, scheme)
