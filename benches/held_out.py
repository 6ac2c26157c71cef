"""Scores `auto`, smoothed and not, against SciPy, thin plates and kriging, on points that none of them saw.

Usage: python3 benches/held_out.py FOLDER [--blocks] [FILE=COLUMNS ...]
Every file in FOLDER that tripatch reads as a surface with heights is used. Repeated sites are averaged, and five
folds are held out in turn: random points, or squares of a 24 by 24 board. Every method chooses its settings anew on
each, from the other four alone. Errors are RMS, over that of linear interpolation. It needs NumPy and SciPy.
"""

import os

# The rivals solve many small systems, which more threads only slow down. This must come before NumPy.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

import csv
import io
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import predictors
from predictors import Predictor
from rivals import PROGRAM, ROOT
from scipy.interpolate import CloughTocher2DInterpolator, LinearNDInterpolator

FOLDS = 5
BOARD = 24

INTERPOLANTS: dict[str, Predictor] = {
    "linear": lambda points, queries: LinearNDInterpolator(points[:, :2], points[:, 2])(queries),
    "SciPy CT": lambda points, queries: CloughTocher2DInterpolator(points[:, :2], points[:, 2])(queries),
    **predictors.INTERPOLANTS,
}
RIVALS = INTERPOLANTS | predictors.SMOOTHERS
OURS = {"auto": [], "auto smoothed": ["--smooth", "auto"]}


def run(*words: object) -> str:
    return subprocess.run([PROGRAM, *map(str, words)], check=True, capture_output=True, text=True).stdout


def distinct_points(source: list[object], work: Path) -> np.ndarray:
    run("points", *source, "-o", work / "all.csv")
    with (work / "all.csv").open() as file:
        points = np.array([row[:3] for row in list(csv.reader(file))[1:]], dtype=float)
    sites, group = np.unique(points[:, :2], axis=0, return_inverse=True)
    return np.c_[sites - sites.mean(axis=0), np.bincount(group.ravel(), points[:, 2]) / np.bincount(group.ravel())]


def folds(points: np.ndarray, in_blocks: bool) -> np.ndarray:
    """The fold of each point."""
    random = np.random.default_rng(0)
    if not in_blocks:
        return random.permutation(len(points)) % FOLDS
    sites = points[:, :2] - points[:, :2].min(axis=0)
    column, row = np.minimum(sites / sites.max(axis=0) * BOARD, BOARD - 1).astype(int).T
    return (random.permutation(BOARD * BOARD) % FOLDS)[row * BOARD + column]


def tripatch(flags: list[str], work: Path) -> Predictor:
    def predict(points: np.ndarray, queries: np.ndarray) -> np.ndarray:
        np.savetxt(work / "kept.txt", points)
        np.savetxt(work / "held.txt", queries)
        table = run("eval", work / "kept.txt", "--at", work / "held.txt", *flags)
        return np.loadtxt(io.StringIO(table), delimiter=",", skiprows=1, ndmin=2)[:, 2]

    return predict


def misses(predict: Predictor, points: np.ndarray, fold: np.ndarray) -> np.ndarray:
    predicted = np.empty(len(points))
    for is_held in (fold == number for number in range(FOLDS)):
        predicted[is_held] = predict(points[~is_held], points[is_held, :2])
    return predicted - points[:, 2]


def relative_errors(by_method: dict[str, np.ndarray]) -> dict[str, float]:
    """Where all the methods have a value."""
    is_scored = np.isfinite(list(by_method.values())).all(axis=0)
    sizes = {name: float(np.linalg.norm(own[is_scored])) for name, own in by_method.items()}
    return {name: size / sizes["linear"] for name, size in sizes.items()}


def overshoot(source: list[object], heights: list[float], work: Path) -> float:
    run("grid", *source, "--size", "1000x1000", "-o", work / "grid.npy")
    grid, (low, high) = np.load(work / "grid.npy"), heights
    return max(low - np.nanmin(grid), np.nanmax(grid) - high, 0) / (high - low)


def main(folder: Path, columns: dict[str, str], in_blocks: bool, work: Path) -> None:
    methods = RIVALS | {name: tripatch(flags, work) for name, flags in OURS.items()}
    summaries = ["over the best interpolant", "over the best rival", "overshoot", "smoothed", "auto chose"]
    print("file", "points", *methods, *summaries, sep="\t")
    for path in sorted(folder.iterdir()):
        source: list[object] = [path, *(["--columns", columns[path.name]] if path.name in columns else [])]
        try:
            info = json.loads(run("info", *source, "--json"))
        except subprocess.CalledProcessError:
            continue
        if info["kind"] != "surface":
            continue
        points = distinct_points(source, work)
        fold = folds(points, in_blocks)
        errors = relative_errors({name: misses(predict, points, fold) for name, predict in methods.items()})
        plain = errors["auto"] / min(errors[name] for name in INTERPOLANTS)
        smoothed = errors["auto smoothed"] / min(errors[name] for name in RIVALS)
        overshoots = [overshoot([*source, *flags], info["bounds"]["z"], work) for flags in OURS.values()]

        ratios = [f"{ratio:.3f}" for ratio in (*errors.values(), plain, smoothed)]
        shares = [f"{share:.1%}" for share in overshoots]
        print(path.name, info["points"], *ratios, *shares, info["scheme"], sep="\t", flush=True)


if __name__ == "__main__":
    subprocess.run(["cargo", "build", "--quiet", "--release"], cwd=ROOT, check=True)
    named = dict(word.split("=", 1) for word in sys.argv[2:] if word != "--blocks")
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(sys.argv[1]), named, "--blocks" in sys.argv, Path(scratch))
