"""The true error of `auto` between contours, tracks and twins, beside the error that it reports.

Usage: python3 benches/gaps.py [--seed N] [MODEL ...]
Surveys of known ground are simulated: of some formulas, and of each elevation MODEL, which is a grid that tripatch
reads (GeoTIFF, .asc, .grd) or a .npy. Errors are RMS at 3,000 random places in the hull, over that of linear
interpolation. It needs NumPy and SciPy.
"""

import os

# With more threads, SciPy can be a hundred times slower on a busy machine. This must come before NumPy.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

import argparse
import json
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
from held_out import INTERPOLANTS, run, tripatch
from rivals import ROOT, franke
from scipy.interpolate import RectBivariateSpline
from scipy.ndimage import distance_transform_edt
from scipy.spatial import Delaunay

PLACES = 3000

# Heights over the unit square.
Ground = Callable[[np.ndarray, np.ndarray], np.ndarray]


class Case(NamedTuple):
    """A survey, and the true heights at places between its points. Both are rows of x, y, z."""

    ground: str
    survey: str
    points: np.ndarray
    truth: np.ndarray


def hill(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return 100 + 60 * np.exp(-((x - 0.52) ** 2 + 1.5 * (y - 0.45) ** 2) / 0.08) + 8 * x


def waves(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.sin(7 * x + 1) * np.cos(5 * y) + 0.4 * np.sin(11 * x * y)


def from_grid(heights: np.ndarray) -> Ground:
    rows, columns = (np.linspace(0, 1, count) for count in heights.shape)
    spline = RectBivariateSpline(rows, columns, heights)
    return lambda x, y: spline.ev(y, x)


def fractal(exponent: float, random: np.random.Generator) -> Ground:
    """Noise whose power falls with this exponent of the frequency. Real terrain has 3 to 4."""
    side = 512
    frequency = np.hypot(*np.meshgrid(*[np.fft.fftfreq(side, 1 / side)] * 2))
    spectrum = np.fft.fft2(random.normal(size=(side, side))) * (1 + frequency**2) ** (-exponent / 4)
    heights = np.fft.ifft2(spectrum).real[: side // 2, : side // 2]
    return from_grid(100 * heights / heights.std())


def elevation_model(path: Path, work: Path) -> Ground:
    """It is stretched over the unit square. A cell with no data takes the height of the nearest that has some."""
    if path.suffix == ".npy":
        heights = np.load(path).astype(float)
    else:
        run("points", path, "-o", work / "model.csv")
        x, y, z = np.loadtxt(work / "model.csv", delimiter=",", skiprows=1, usecols=(0, 1, 2)).T
        column, row = (np.unique(axis, return_inverse=True)[1] for axis in (x, y))
        if (row.max() + 1) * (column.max() + 1) > 100 * len(z):
            raise SystemExit(f"{path} is not an upright grid")
        heights = np.full((row.max() + 1, column.max() + 1), np.nan)
        heights[row, column] = z
    nearest = distance_transform_edt(np.isnan(heights), return_distances=False, return_indices=True)
    return from_grid(heights[tuple(nearest)])


def contours(ground: Ground, levels: int, side: int, random: np.random.Generator) -> np.ndarray:
    """Where the contours cross the lines of a grid, as gdal_contour would give them."""
    x, y = np.meshgrid(*[np.linspace(0, 1, side)] * 2)
    nodes = np.dstack([x, y, ground(x, y)])
    low, high = nodes[..., 2].min(), nodes[..., 2].max()
    starts = np.r_[nodes[:-1].reshape(-1, 3), nodes[:, :-1].reshape(-1, 3)]
    ends = np.r_[nodes[1:].reshape(-1, 3), nodes[:, 1:].reshape(-1, 3)]
    crossings = []
    for level in low + (np.arange(levels) + random.uniform(0.2, 0.8)) * (high - low) / levels:
        is_crossed = (starts[:, 2] < level) != (ends[:, 2] < level)
        start, end = starts[is_crossed], ends[is_crossed]
        along = (level - start[:, 2:]) / (end[:, 2:] - start[:, 2:])
        crossings.append(np.c_[(start + along * (end - start))[:, :2], np.full(len(start), level)])
    return np.concatenate(crossings)


def tracks(count: int, each: int, random: np.random.Generator) -> np.ndarray:
    """Wavy lines from west to east."""
    x = np.tile(np.linspace(0, 1, each), count)
    line = np.repeat(np.arange(count), each)
    phase, frequency = random.uniform(0, 2 * np.pi, count), random.uniform(5, 12, count)
    return np.c_[x, (line + 0.5 + 0.3 * np.sin(frequency[line] * x + phase[line])) / count]


def surveys(ground: Ground, random: np.random.Generator) -> dict[str, np.ndarray]:
    def measured(sites: np.ndarray, noise: float = 0) -> np.ndarray:
        heights = ground(*sites.T)
        return np.c_[sites, heights + random.normal(0, noise * np.ptp(heights), len(sites))]

    twins = np.repeat(measured(random.random((150, 2))), 3, axis=0)
    twins[:, :2] += random.normal(0, 1e-5, (len(twins), 2))
    return {
        "8 contours": contours(ground, 8, 150, random),
        "12 contours": contours(ground, 12, 100, random),
        "12 tracks": measured(tracks(12, 400, random)),
        "noisy tracks": measured(tracks(10, 400, random), noise=0.003),
        "crossing tracks": measured(np.r_[tracks(8, 200, random), tracks(4, 200, random)[:, ::-1]]),
        "twins": twins,
        "scattered": measured(random.random((1500, 2))),
    }


def cases(grounds: dict[str, Ground], random: np.random.Generator) -> Iterator[Case]:
    for name, ground in grounds.items():
        for survey, points in surveys(ground, random).items():
            places = random.random((4 * PLACES, 2))
            places = places[Delaunay(points[:, :2]).find_simplex(places) >= 0][:PLACES]
            yield Case(name, survey, points, np.c_[places, ground(*places.T)])


def formulas(random: np.random.Generator) -> dict[str, Ground]:
    fractals = {"rolling fractal": fractal(4, random), "rough fractal": fractal(3, random)}
    return {"Franke": franke, "hill": hill, "waves": waves, **fractals}


def score(case: Case, work: Path) -> None:
    methods = {name: INTERPOLANTS[name] for name in ("linear", "SciPy CT")} | {"auto": tripatch([], work)}
    errors = np.array([predict(case.points, case.truth[:, :2]) - case.truth[:, 2] for predict in methods.values()])
    linear, scipy, auto = np.sqrt(np.mean(errors[:, np.isfinite(errors).all(axis=0)] ** 2, axis=1))

    np.savetxt(work / "survey.txt", case.points)
    # Alone, `auto` would stand for all schemes.
    rows = json.loads(run("compare", work / "survey.txt", "--scheme", "auto,linear", "--json"))
    [row] = (row for row in rows if row["scheme"] == "auto")
    ratios = [scipy / linear, auto / linear, auto / min(linear, scipy), row["rms"] / auto]
    cells = [f"{ratio:.2f}" for ratio in ratios]
    print(case.ground, case.survey, len(case.points), *cells, row["holdout"], row["fitted"], sep="\t", flush=True)


def main(models: list[Path], seed: int, work: Path) -> None:
    random = np.random.default_rng(seed)
    grounds = formulas(random) | {path.stem: elevation_model(path, work) for path in models}
    ratios = ["SciPy CT", "auto", "auto over the better", "reported over true"]
    print("ground", "survey", "points", *ratios, "held out", "auto chose", sep="\t")
    for case in cases(grounds, random):
        score(case, work)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("models", nargs="*", type=Path, metavar="MODEL")
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    subprocess.run(["cargo", "build", "--quiet", "--release"], cwd=ROOT, check=True)
    with tempfile.TemporaryDirectory() as scratch:
        main(arguments.models, arguments.seed, Path(scratch))
