"""Reads tripatch's exports with GDAL, meshio and NumPy, and checks the values at their coordinates."""

import json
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


def main(program: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        data = Path(folder, "plane.txt")
        x, y = np.array([EAST, EAST + 40, EAST]), np.array([NORTH, NORTH, NORTH + 20])
        np.savetxt(data, np.column_stack([x, y, plane(x, y)]))
        check_rasters(program, data)
        check_meshes(program, data)
        check_contours(program, data)
        check_volume(program, Path(folder, "cube.txt"))
    print("GDAL, meshio and NumPy read the exports")


if __name__ == "__main__":
    main(sys.argv[1])
