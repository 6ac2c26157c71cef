"""Reads tripatch's exports with GDAL, meshio and NumPy, and checks the values at their coordinates."""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

import meshio
import numpy as np

EAST, NORTH = 500_000, 5_000_000


def plane(x: float | np.ndarray, y: float | np.ndarray) -> float | np.ndarray:
    return (x - EAST) + 3 * (y - NORTH) + 0.25


def run(*words: object) -> str:
    return subprocess.run([str(word) for word in words], check=True, capture_output=True, text=True).stdout


def check_rasters(program: str, data: Path) -> None:
    for spacing in (["--cell", "2"], ["--size", "21x6"]):
        for extension in ("tif", "asc", "grd"):
            path = data.with_suffix(f".{extension}")
            run(program, "grid", data, "--scheme", "linear", *spacing, "-o", path)
            info = json.loads(run("gdalinfo", "-json", "-stats", path))
            assert info["size"][0] == 21 and "noDataValue" in info["bands"][0], info
            assert info["bands"][0]["minimum"] == 0.25, info
            # Each probe is off its node by less than half a cell.
            for x, y in ((EAST + 6, NORTH + 4), (EAST + 30, NORTH), (EAST, NORTH + 20)):
                for shift in (-0.9, 0.9):
                    found = float(run("gdallocationinfo", "-valonly", "-geoloc", path, x + shift, y + shift))
                    assert abs(found - plane(x, y)) < 1e-5, (path, x, y, found)


def check_systems(program: str, data: Path) -> None:
    def exported(name: str, *flags: object) -> Path:
        path = data.with_name(name)
        work = ["contours", "--levels", "10"] if path.suffix == ".geojson" else ["grid", "--cell", "2"]
        run(program, *work, data, "--scheme", "linear", *flags, "-o", path)
        return path

    assert "coordinateSystem" not in json.loads(run("gdalinfo", "-json", exported("bare.tif")))
    warped = data.with_name("warped.tif")
    run("gdalwarp", "-overwrite", exported("bare.tif"), warped)
    # One in metres, one in feet, and one that has no code.
    unlisted = run("gdalsrsinfo", "--single-line", "-o", "wkt1", "+proj=tmerc +lon_0=9.5 +x_0=500000 +datum=WGS84").strip()
    for system in ("EPSG:25832", "EPSG:2263", unlisted):
        place = f"{EAST + 6} {NORTH + 4}"
        to_degrees = ["gdaltransform", "-s_srs", system, "-t_srs", "EPSG:4326", "-output_xy"]
        degrees = subprocess.run(to_degrees, input=place, check=True, capture_output=True, text=True).stdout.split()
        for name in ("placed.tif", "placed.asc"):
            path = exported(name, "--crs", system)
            found = float(run("gdallocationinfo", "-valonly", "-wgs84", path, *degrees))
            assert abs(found - plane(EAST + 6, NORTH + 4)) < 1e-5, (system, path, found)
            run("gdalwarp", "-overwrite", "-t_srs", "EPSG:4326", "-r", "bilinear", "-ts", 400, 400, path, warped)
            found = float(run("gdallocationinfo", "-valonly", "-wgs84", warped, *degrees))
            assert abs(found - plane(EAST + 6, NORTH + 4)) < 0.5, (system, path, found)
        # Back in its own system, the contour is where it was only if GDAL knew that system.
        lines = run("ogr2ogr", "-f", "GeoJSON", "-t_srs", system, "/vsistdout/", exported("placed.geojson", "--crs", system))
        x, y = np.array(json.loads(lines)["features"][0]["geometry"]["coordinates"]).T
        assert np.allclose(plane(x, y), 10, atol=1e-3), system

    degrees_data = data.with_name("degrees.csv")
    degrees_data.write_text("lon,lat,z\n179,-17,1\n-179,-17,3\n-179,-16,3\n179,-16,1\n")
    path = data.with_name("degrees.tif")
    run(program, "grid", degrees_data, "--geographic", "--crs", "EPSG:4326", "--cell", "0.25", "-o", path)
    assert "EPSG:4326" in run("gdalsrsinfo", "-o", "epsg", path)
    assert abs(float(run("gdallocationinfo", "-valonly", "-geoloc", path, 180.5, -16.5)) - 2.5) < 1e-9


def check_meshes(program: str, data: Path) -> None:
    for extension in ("obj", "ply", "stl", "vtk"):
        path = data.with_suffix(f".{extension}")
        run(program, "mesh", data, "--scheme", "linear", "--steps", "4", "-o", path)
        mesh = meshio.read(path)
        x, y, z = (mesh.points.astype(float) + ([EAST, NORTH, 0] if extension == "stl" else 0)).T
        assert len(mesh.cells_dict["triangle"]) == 16 and len(z) == 15 and np.allclose(z, plane(x, y)), path
        assert extension != "ply" or len(set(mesh.point_data["red"])) > 3
        assert extension != "vtk" or np.allclose(mesh.point_data["z"].ravel(), z)


def check_volume(program: str, data: Path) -> None:
    np.savetxt(data, list(np.ndindex(2, 2, 2)))
    for extension in ("vtk", "npy"):
        run(program, "grid", data, "--function", "x + 10*y + 100*z", "--size", "4x3x2", "-o", data.with_suffix(f".{extension}"))
    grid = meshio.read(data.with_suffix(".vtk"))
    assert np.allclose(grid.point_data["w"].ravel(), grid.points @ [1, 10, 100])
    assert np.isclose(np.load(data.with_suffix(".npy"))[1, 1, 3], 106)


def check_contours(program: str, data: Path) -> None:
    for extension in ("geojson", "svg"):
        run(program, "contours", data, "--levels", "10,20", "-o", data.with_suffix(f".{extension}"))
    assert "Feature Count: 2" in run("ogrinfo", "-so", "-al", data.with_suffix(".geojson"))
    assert len(ElementTree.parse(data.with_suffix(".svg")).findall(".//{*}path")) == 2


def check_worked_example(program: str, folder: Path) -> None:
    """Runs the commands of the manual's example as they are printed."""
    root = Path(__file__).resolve().parent.parent
    commands = (root / "docs/field-data.md").read_text().split("```sh\n")[1].split("```")[0]
    (folder / "assets").symlink_to(root / "assets")
    path = f"{Path(program).resolve().parent}{os.pathsep}{os.environ['PATH']}"
    subprocess.run(["bash", "-ec", commands], cwd=folder, env=os.environ | {"PATH": path}, check=True, capture_output=True)
    for name in ("contours.geojson", "ground.tif"):
        assert "EPSG:25832" in run("gdalsrsinfo", "-o", "epsg", folder / name), name
    on_ground, in_building = (
        float(run("gdallocationinfo", "-valonly", "-geoloc", folder / "ground.tif", x, 5_623_030)) for x in (412_050, 412_120)
    )
    assert 212 < on_ground < 216 and np.isnan(in_building)


def main(program: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        data = Path(folder, "plane.txt")
        x, y = np.array([EAST, EAST + 40, EAST]), np.array([NORTH, NORTH, NORTH + 20])
        np.savetxt(data, np.column_stack([x, y, plane(x, y)]))
        check_rasters(program, data)
        check_systems(program, data)
        check_meshes(program, data)
        check_contours(program, data)
        check_worked_example(program, Path(folder))
        check_volume(program, Path(folder, "cube.txt"))
    print("GDAL, meshio and NumPy read the exports")


if __name__ == "__main__":
    main(sys.argv[1])
