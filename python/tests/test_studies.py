import pickle

import numpy as np
import pytest

import tripatch


def test_a_ranking_by_slope_has_the_rms_of_that_field(points):
    options = {"function": "franke", "iterations": 3}
    (row,) = tripatch.compare(points, schemes="quartic-fair", by="slope", **options)
    errors = tripatch.fit(points, scheme="quartic-fair", **options).grid(401, field="slope-error").values
    assert row.rms == pytest.approx(np.sqrt(np.nanmean(errors**2)))
    assert (row.by, row.parameters) == ("slope", {"iterations": 3})


def test_a_ranking_that_was_pickled_without_parameters_still_prints(points, heights):
    table = tripatch.compare(points, heights, "linear")
    del table[0].__dict__["parameters"], table[0].__dict__["by"]
    old = pickle.dumps(table, protocol=0).replace(b"._studies", b"._catalogue").replace(b"._table", b"._catalogue")
    assert "linear" in repr(pickle.loads(old))


def test_the_fairness_falls_with_every_iteration(points, heights, tmp_path):
    files = [tmp_path / "curve.csv", tmp_path / "curve.svg"]
    page = {"width": "60mm", "labels": ["Sweeps, all told"]}
    measure = {"parameter": "iterations", "by": "fairness"}
    curve = tripatch.sweep(points, heights, "quartic-fair", **measure, output=files, page=page)
    fairness = [point.rms for point in curve]
    assert len(curve) == 51 and (np.diff(fairness) < 0).all() and curve[-1].best
    np.testing.assert_array_equal(np.loadtxt(files[0], delimiter=",", skiprows=1, usecols=1), fairness)
    assert ">Sweeps, all told<" in files[1].read_text() and 'width="60mm"' in files[1].read_text()


def test_convergence_finds_the_orders_of_the_theory():
    rows = tripatch.convergence("sin(x)*exp(y)", ["linear", "ct-cubic"], bounds=(0, 2, -1, 1), norm="max")
    finest = {row.scheme: row for row in rows}
    assert [round(row.order) for row in finest.values()] == [2, 4]
    assert finest["linear"].h == 2 / 64


def test_a_section_agrees_with_a_call_at_its_stations(points, heights):
    surface = tripatch.fit(points, heights, "nonic")
    section = surface.section((0.1, 0.2), (0.9, 0.8), ["mean", "zs"])
    np.testing.assert_allclose(section.values["mean"], surface.curvature(section.x, section.y, kind="mean"), atol=1e-9)
    np.testing.assert_allclose(section.values["zs"], surface.gradient(section.x, section.y) @ [0.8, 0.6], atol=1e-9)
    assert section.distance[-1] == pytest.approx(1)


def test_a_list_of_plots_makes_a_grid(points, heights, tmp_path):
    surface = tripatch.fit(points, heights, "nonic")
    path = tmp_path / "grid.svg"
    surface.render(path, ["height", "mean"], beside="bbg", range=[None, (-7, 7)], view="top", dpi=40)
    assert path.read_text().count("<image") == 4 and ">Mean curvature<" in path.read_text()


@pytest.mark.parametrize("bad", [{"by": "beauty"}, {"by": "slope"}, {"page": {"width": "9mm"}}, {"output": "a.doc"}])
def test_a_bad_argument_is_a_value_error(points, heights, bad):
    with pytest.raises(ValueError):
        tripatch.compare(points, heights, "linear", **bad)
