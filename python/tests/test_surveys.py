"""Files, coordinate systems, creases, volumes and form."""

import json
import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas
import pyproj
import pytest

import tripatch

DATA = Path(__file__).parents[2] / "tests" / "data"
RIDGE = [[0.5, 0, 1], [0.5, 1, 1]]


def roof(x):
    return 1 - 2 * abs(x - 0.5)


def write(path, header, *columns):
    np.savetxt(path, np.column_stack(columns), delimiter=",", header=header, comments="")
    return path


@pytest.mark.parametrize("asked", [{}, {"scheme": "kolb-seidel", "crease": True}])
def test_a_creased_roof_is_exact_and_has_the_volume_of_a_prism(points, asked):
    surface = tripatch.fit(points, roof(points[:, 0]), breaklines=RIDGE, **asked)
    x = np.linspace(0.01, 0.99, 50)
    np.testing.assert_allclose(surface(x, 0.4), roof(x), atol=1e-7)
    found = surface.measure(0.5)
    assert [found.area, found.mean, found.above, found.below] == pytest.approx([1, 0.5, 0.125, 0.125], rel=1e-3)
    assert found.max[0] == pytest.approx(0.5, abs=1e-5) and found.peak_to_valley == pytest.approx(1)


def test_a_named_scheme_rounds_the_ridge_until_it_is_creased(points):
    rounded = tripatch.fit(points, roof(points[:, 0]), "clough-tocher", breaklines=RIDGE)
    assert abs(rounded(0.48, 0.4) - 0.96) > 1e-3
    assert rounded.refit(crease=True)(0.48, 0.4) == pytest.approx(0.96)


def test_two_surveys_count_where_both_have_a_value(points, tmp_path):
    before = tripatch.fit(points, np.zeros(len(points)), "linear", crs=25832)
    shifted = points + [0.5, 0]
    after = tripatch.fit(shifted, shifted[:, 0] - 0.6, "nonic")
    found = after.measure(minus=before)
    assert [found.area, *found.areas, found.above, found.below] == pytest.approx([0.5, 1, 1, 0.08, 0.005], rel=1e-3)
    grid = after.grid((3, 2), bounds=(0.25, 1.25, 0.2, 0.8), minus=before)
    np.testing.assert_allclose(grid.values[0], [np.nan, 0.15, np.nan])
    assert np.nanmax(after.section((0.6, 0.5), (1.4, 0.5), minus=before).values["z"]) == pytest.approx(0.4)
    np.testing.assert_allclose(after.contours([0.1], minus=before)[0].lines[0][:, 0], 0.7)
    after.render(tmp_path / "change.svg", minus=before)
    assert "minus the other surface" in (tmp_path / "change.svg").read_text()
    with pytest.raises(ValueError, match="EPSG:28992"):
        tripatch.fit(shifted, shifted[:, 0], "linear", crs="EPSG:28992").measure(minus=before)
    with pytest.raises(ValueError, match="minus must be a Surface"):
        after.measure(minus=3)


def test_a_removed_plane_leaves_nothing_and_is_a_formula(points):
    tilted = 2 + 3 * points[:, 0] - points[:, 1]
    surface = tripatch.fit(points, tilted, "clough-tocher", remove="plane")
    assert surface.form.kind == "plane" and surface.measure().rms < 1e-12
    assert tripatch.fit(points, None, "linear", function=surface.form.formula)(0.5, 0.25) == pytest.approx(3.25)


def test_a_file_is_read_with_its_columns_and_its_lines(points, tmp_path):
    x, y = points.T
    table = write(tmp_path / "roof.csv", "east,north,other,top", x, y, y, roof(x))
    ridge = write(tmp_path / "ridge.csv", "x,y,z", *np.transpose(RIDGE))
    surface = tripatch.read(table, columns=["east", "north", "top"], breaklines=ridge, crs=pyproj.CRS(25832))
    for own in [surface, pickle.loads(pickle.dumps(surface)), surface.refit("nonic", crease=True)]:
        assert own(0.45, 0.3) == pytest.approx(0.9) and own.crs == "EPSG:25832"
    with pytest.raises(ValueError, match="depth"):
        tripatch.read(table, columns="east,north,depth")
    with pytest.raises(OSError, match="none.csv"):
        tripatch.read(tmp_path / "none.csv")
    with pytest.raises(ValueError, match="tripatch.read"):
        tripatch.fit(str(table))


def test_a_scene_and_patches_open_as_they_were_saved(points, heights, tmp_path):
    surface = tripatch.fit(points, heights, "kolb-seidel", tension=3, mask=[[0, 0], [1, 0], [1, 1]])
    surface.save(tmp_path / "scene.tripatch")
    opened = tripatch.read(tmp_path / "scene.tripatch")
    at = [[0.7, 0.3], [0.3, 0.7]]
    np.testing.assert_array_equal(opened(at), surface(at))
    np.testing.assert_array_equal(opened.refit(tension=None)(at), surface.refit(tension=None)(at))

    cubic = tripatch.fit(points, heights, "clough-tocher")
    cubic.bezier(output=tmp_path / "cubic.bv")
    np.testing.assert_allclose(tripatch.read(tmp_path / "cubic.bv")(at), cubic(at), atol=1e-9)


@pytest.mark.filterwarnings("ignore::tripatch.TripatchWarning")
@pytest.mark.parametrize(
    "name", ["version-1.tripatch", "faults/design-tin.xml", "faults/m-ftus.las", "faults/15-dem.tif", "some-slopes.csv"]
)
def test_a_file_gives_the_slopes_that_the_command_does(name, tmp_path):
    (tmp_path / "some-slopes.csv").write_text("x,y,z,zx,zy\n0,0,0,,\n1,0,1,2,0\n0,1,2,,\n1,1,1,0,-3\n0.4,0.5,2,,\n")
    path = DATA / name if (DATA / name).exists() else tmp_path / name
    grid = tripatch.read(path).grid(7, field="slope")
    bounds = ",".join(repr(float(axis[end])) for axis in grid.axes for end in (0, -1))
    flags = ["--size=7x7", f"--bounds={bounds}", "--field=slope", "-o", tmp_path / "slope.npy"]
    subprocess.run([sys.executable, "-m", "tripatch", "grid", path, *flags], check=True)
    assert np.isfinite(grid.values).any()
    np.testing.assert_allclose(grid.values, np.load(tmp_path / "slope.npy"), rtol=1e-9, atol=1e-12)


def test_a_grid_goes_to_geotiff_and_to_xarray(points, tmp_path):
    sites = 100 * points + [412000, 5623000]
    surface = tripatch.fit(sites, points @ [1, 2], "linear", crs="EPSG:25832")
    grid = surface.grid(cell=10, output=tmp_path / "dem.tif")
    info = json.loads(subprocess.check_output(["gdalinfo", "-json", "-mm", tmp_path / "dem.tif"]))
    assert "UTM zone 32N" in info["coordinateSystem"]["wkt"] and info["size"] == [len(grid.x), len(grid.y)]
    assert info["bands"][0]["computedMax"] == pytest.approx(np.nanmax(grid.values), abs=1e-3)

    array = grid.to_xarray()
    assert array.dims == ("y", "x") and array.attrs["crs"] == "EPSG:25832"
    assert array.sel(x=grid.x[2], y=grid.y[5]) == pytest.approx((grid.x[2] - 412000 + 2 * (grid.y[5] - 5623000)) / 100)
    with pytest.raises(ValueError, match="crs: .* is in degrees"):
        tripatch.fit(sites, points[:, 0], crs=4326)


def test_the_names_of_columns_label_a_figure(points, heights, tmp_path):
    table = pandas.DataFrame({"Speed": points[:, 0], "Load": points[:, 1], "Torque": heights})
    for sites in [table[["Speed", "Load"]], (table.Speed, table.Load)]:
        tripatch.fit(sites, table.Torque, "linear").render(tmp_path / "map.svg", view="top")
        assert all(name in (tmp_path / "map.svg").read_text() for name in table)
