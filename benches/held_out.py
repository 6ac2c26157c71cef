"""Scores `auto` against linear and Clough-Tocher interpolation in SciPy, on points that none of them saw.

Usage: python3 benches/held_out.py FOLDER [FILE=COLUMNS ...]
Every file in FOLDER that tripatch reads as a surface with heights is used. Repeated sites are averaged, and five
folds are held out in turn; `auto` chooses anew on each, from the other four alone. It needs NumPy and SciPy.
"""

import csv
import io
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from rivals import PROGRAM, ROOT
from scipy.interpolate import CloughTocher2DInterpolator, LinearNDInterpolator


def run(*words: object) -> str:
    return subprocess.run([PROGRAM, *map(str, words)], check=True, capture_output=True, text=True).stdout


def distinct_points(source: list[object], work: Path) -> np.ndarray:
    run("points", *source, "-o", work / "all.csv")
    with (work / "all.csv").open() as file:
        points = np.array([row[:3] for row in list(csv.reader(file))[1:]], dtype=float)
    sites, group = np.unique(points[:, :2], axis=0, return_inverse=True)
    return np.c_[sites - sites.mean(axis=0), np.bincount(group.ravel(), points[:, 2]) / np.bincount(group.ravel())]


def held_out_errors(points: np.ndarray, work: Path) -> np.ndarray:
    """The RMS errors of auto, linear and Clough-Tocher, where all three have a value."""
    fold = np.random.default_rng(0).permutation(len(points)) % 5
    misses = []
    for kept, held in ((points[fold != k], points[fold == k]) for k in range(5)):
        np.savetxt(work / "kept.txt", kept)
        np.savetxt(work / "held.txt", held[:, :2])
        ours = np.loadtxt(io.StringIO(run("eval", work / "kept.txt", "--at", work / "held.txt")), delimiter=",", skiprows=1)
        theirs = [fit(kept[:, :2], kept[:, 2])(held[:, :2]) for fit in (LinearNDInterpolator, CloughTocher2DInterpolator)]
        misses.append(np.c_[ours[:, 2], *theirs] - held[:, 2:])
    every = np.vstack(misses)
    return np.sqrt(np.mean(every[np.isfinite(every).all(axis=1)] ** 2, axis=0))


def main(folder: Path, columns: dict[str, str], work: Path) -> None:
    print(f"{'file':20}{'points':>7}  {'auto chose':30}{'overshoot':>9}{'over the better':>17}{'over SciPy CT':>15}")
    ratios = []
    for path in sorted(folder.iterdir()):
        source: list[object] = [path, *(["--columns", columns[path.name]] if path.name in columns else [])]
        try:
            info = json.loads(run("info", *source, "--json"))
        except subprocess.CalledProcessError:
            continue
        if info["kind"] != "surface":
            continue
        run("grid", *source, "--size", "1000x1000", "-o", work / "grid.npy")
        grid, (low, high) = np.load(work / "grid.npy"), info["bounds"]["z"]
        overshoot = max(low - np.nanmin(grid), np.nanmax(grid) - high, 0) / (high - low)
        ours, linear, cubic = held_out_errors(distinct_points(source, work), work)
        ratios.append(ours / cubic)
        choice = f"{info['scheme']} ({info['derivatives'] or 'no derivatives'})"
        print(f"{path.name:20}{info['points']:7}  {choice:30}{overshoot:9.1%}{ours / min(linear, cubic):17.2f}{ratios[-1]:15.2f}")
    print(f"median over SciPy's Clough-Tocher: {np.median(ratios):.2f}")


if __name__ == "__main__":
    subprocess.run(["cargo", "build", "--quiet", "--release"], cwd=ROOT, check=True)
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(sys.argv[1]), dict(pair.split("=", 1) for pair in sys.argv[2:]), Path(scratch))
