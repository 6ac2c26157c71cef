"""A surface as Bezier patches, evaluated here from Bernstein's polynomials."""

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
