"""Reads tripatch's STEP files with OpenCASCADE, through gmsh, and its .bv files with NumPy."""

import io
import subprocess
import sys
import tempfile
from math import comb
from pathlib import Path

import gmsh
import numpy as np

WIDTH, DEPTH = 60, 40
POLYNOMIAL = ["linear", "bounded", "clough-tocher", "quartic-fair", "kriging", "quintic", "nonic"]
TOLERANCE = 0.01


def run(*words: object) -> str:
    return subprocess.run([str(word) for word in words], check=True, capture_output=True, text=True).stdout


def largest_error(program: str, data: Path, scheme: str, points: np.ndarray) -> float:
    queries = data.with_name("queries.txt")
    np.savetxt(queries, points[:, :2])
    table = run(program, "eval", data, "--scheme", scheme, "--at", queries)
    heights = np.loadtxt(io.StringIO(table), delimiter=",", skiprows=1)[:, -1]
    return float(np.abs(points[:, 2] - heights).max())


def points_of_bv(path: Path) -> np.ndarray:
    """One on each patch."""
    numbers = np.array(path.read_text().split(), float)
    n = int(numbers[1])
    patches = numbers.reshape(-1, 2 + 3 * comb(n + 2, 2))
    assert (patches[:, :2] == [3, n]).all()
    powers = [(n - j - k, j, k) for k in range(n + 1) for j in range(n + 1 - k)]
    basis = [comb(n, k) * comb(n - k, j) * 0.2**i * 0.3**j * 0.5**k for i, j, k in powers]
    return np.array(basis) @ patches[:, 2:].reshape(len(patches), -1, 3)


def read_step(path: Path) -> list[int]:
    """The faces, in millimetres. Nothing is sewn or repaired."""
    gmsh.clear()
    gmsh.model.occ.importShapes(str(path))
    gmsh.model.occ.synchronize()
    return [face for _, face in gmsh.model.getEntities(2)]


def points_of_faces(faces: list[int]) -> np.ndarray:
    assert all(gmsh.model.getNormal(face, [0.5, 0.5])[2] > 0 for face in faces)
    return np.array([gmsh.model.getValue(2, face, [0.3, 0.6]) for face in faces])


def free_length() -> float:
    """Of the edges that have one face only, seen from above."""
    length = 0.0
    for _, edge in gmsh.model.getEntities(1):
        faces, ends = gmsh.model.getAdjacencies(1, edge)
        assert len(faces) in (1, 2)
        if len(faces) == 1:
            start, end = (gmsh.model.getValue(0, vertex, [])[:2] for vertex in ends)
            length += float(np.linalg.norm(end - start))
    return length


def check_scheme(program: str, data: Path, scheme: str) -> None:
    allowed = 1e-10 if scheme in POLYNOMIAL else TOLERANCE
    for name in ("shell.bv", "shell.step"):
        run(program, "patches", data, "--scheme", scheme, "--tolerance", TOLERANCE, "-o", data.with_name(name))
    on_triangles = points_of_bv(data.with_name("shell.bv"))
    assert largest_error(program, data, scheme, on_triangles) < allowed, scheme

    faces = read_step(data.with_name("shell.step"))
    assert len(faces) == 3 * len(on_triangles), scheme
    assert largest_error(program, data, scheme, points_of_faces(faces)) < allowed, scheme
    # A free inner edge would add to the rim.
    assert abs(free_length() - 2 * (WIDTH + DEPTH)) < 1e-8, scheme


def check_units(program: str, data: Path) -> None:
    path = data.with_name("it's µ.stp")
    headed = data.with_name("headed.csv")
    headed.write_text("x (cm),y (cm),z (mm)\n0,0,30\n2,0,30\n0,2,30\n")
    cases = [([], 10), (["--unit", "m"], 1000), (["--unit", "in"], 25.4), (["--unit", "yard"], 914.4)]
    for flags, millimetres in cases:
        run(program, "patches", headed, "--scheme", "linear", *flags, "-o", path)
        read_step(path)
        corners = [gmsh.model.getValue(0, vertex, []) for _, vertex in gmsh.model.getEntities(0)]
        assert np.allclose(np.max(corners, axis=0), np.array([2, 2, 3]) * millimetres, rtol=1e-12), flags


def main(program: str) -> None:
    gmsh.initialize(readConfigFiles=False)
    gmsh.option.setNumber("General.Terminal", 0)
    with tempfile.TemporaryDirectory() as folder:
        data = Path(folder, "panel.txt")
        inside = np.random.default_rng(1).random((12, 2))
        x, y = (np.vstack([inside, [[0, 0], [1, 0], [0, 1], [1, 1]]]) * [WIDTH, DEPTH]).T
        np.savetxt(data, np.column_stack([x + 100, y - 70, 5 * np.sin(x / 20) * np.cos(y / 15)]))
        for scheme in [*POLYNOMIAL, "kolb-seidel"]:
            check_scheme(program, data, scheme)
        check_units(program, data)
    print("OpenCASCADE and NumPy read the patches")


if __name__ == "__main__":
    main(sys.argv[1])
