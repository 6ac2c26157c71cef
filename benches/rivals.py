"""Times tripatch beside SciPy, and `gmt surface` where it is installed, on the same points in the same run.

Usage: python3 benches/rivals.py [million] [surveys] [stages] [smooth] [live] [fairing] [orbit] [scaling]
       [cancel] [volume] [kriging] [accuracy] [noise] [python]
It needs NumPy, SciPy, and a Unix, and builds the release program first. Each time is the least of three runs.
The part `python` times the package as it is installed: `pip install .` first.
"""

import os

# With more threads, SciPy can be a hundred times slower on a busy machine. This must come before NumPy.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

import shutil
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from timeit import timeit
from typing import NamedTuple

import layouts
import numpy as np
import scipy.interpolate
from scipy.interpolate import (
    CloughTocher2DInterpolator,
    LinearNDInterpolator,
    RBFInterpolator,
)

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target"), "release", "tripatch")
# A child inherits its parent's peak memory, so a small process in between does the measuring.
STOPWATCH = """
import os, subprocess, sys, time
start = time.perf_counter()
_, status, usage = os.wait4(subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL).pid, 0)
print(time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3))
sys.exit(status != 0)
"""


class Sample(NamedTuple):
    """Sites with Franke's heights, in memory and as a text file."""

    points: np.ndarray
    file: str


class Cost(NamedTuple):
    seconds: float
    megabytes: float | None = None


def franke(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    x, y = 9 * x, 9 * y
    peaks = 0.75 * np.exp(-((x - 2) ** 2 + (y - 2) ** 2) / 4) + 0.5 * np.exp(-((x - 7) ** 2 + (y - 3) ** 2) / 4)
    return peaks + 0.75 * np.exp(-((x + 1) ** 2) / 49 - (y + 1) / 10) - 0.2 * np.exp(-((x - 4) ** 2) - (y - 7) ** 2)


def sampled(sites: np.ndarray, name: str, noise: np.ndarray | float = 0) -> Sample:
    points = np.c_[sites, franke(sites[:, 0], sites[:, -1]) + noise]
    file = Path(f"{name}-{len(sites)}.txt").resolve()
    if not file.exists():
        np.savetxt(file, points, fmt="%.17g")
    return Sample(points, str(file))


def sample(count: int, layout: Callable[[int], np.ndarray] = layouts.random) -> Sample:
    return sampled(layout(count), layout.__name__)


def noisy(count: int, seed: int = 0) -> Sample:
    random = np.random.default_rng(seed)
    return sampled(random.random((count, 2)), f"noisy-{seed}", random.normal(0, 0.02, count))


def least(work: Callable[[], object], runs: int = 3) -> float:
    def once() -> float:
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    return min(once() for _ in range(runs))


def process(*words: object) -> Cost:
    """Of a whole process, with the peak of its memory."""

    def once() -> Cost:
        Path("out.npy").unlink(missing_ok=True)
        seconds, megabytes = subprocess.check_output([sys.executable, "-c", STOPWATCH, *map(str, words)]).split()
        return Cost(float(seconds), float(megabytes))

    return min(once() for _ in range(3))


def grid(data: Sample, scheme: str, side: int, bounds: str = "0,1,0,1") -> Cost:
    """Further flags may follow the scheme's name."""
    flags = ["--scheme", *scheme.split(), "--size", f"{side}x{side}", "--bounds", bounds]
    return process(PROGRAM, "grid", data.file, *flags, "-o", "out.npy")


def inside(work: str, data: Sample, scheme: str = "auto") -> list[float]:
    """What benches/inside.rs measures."""
    command = ["cargo", "bench", "--quiet", "--bench", "inside", "--", work, data.file, scheme]
    return [float(word) for word in subprocess.check_output(command, cwd=ROOT).split()]


def scipy_time(data: Sample, side: int, runs: int = 3) -> float:
    x, y = np.meshgrid(*[np.linspace(0, 1, side)] * 2)
    return least(lambda: CloughTocher2DInterpolator(data.points[:, :2], data.points[:, 2])(x, y), runs)


def report(label: str, cost: Cost, **rivals: float) -> None:
    memory = "" if cost.megabytes is None else f"{cost.megabytes:.0f} MB"
    ratios = ", ".join(f"{name} {rival:.3g} s ({rival / cost.seconds:.2f} times)" for name, rival in rivals.items())
    print(f"{label:62}{cost.seconds:8.4f} s {memory:>8}  {ratios}", flush=True)


def million() -> None:
    data = sample(1_000_000)
    rivals = {"SciPy": scipy_time(data, 2000)}
    if shutil.which("gmt"):
        # 2001 nodes a side: gmt's multigrid is several times slower when the cells have no common factor.
        rivals["gmt"] = process("gmt", "surface", data.file, "-R0/1/0/1", "-I0.0005", "-Gout.nc").seconds
    for scheme in ("clough-tocher", "auto"):
        report(f"1,000,000 points to 2000², {scheme}", grid(data, scheme, 2000), **rivals)


def surveys() -> None:
    costs = {layout.__name__: grid(sample(200_000, layout), "clough-tocher", 500) for layout in layouts.ALL}
    for name, cost in costs.items():
        report(f"200,000 points to 500², {name}: {cost.seconds / costs['random'].seconds:.2f} of random", cost)


def stages() -> None:
    """A stage that is linear in the points takes four times as long on four times as many."""
    names = ["mesh", "least squares", "neighbours, spline", "network", "locate", "auto"]
    print("Seconds at 200,000 points, and their growth from 50,000")
    print(" " * 10 + "".join(f"{name:>20}" for name in names))
    for layout in layouts.ALL:
        small, large = (inside("stages", sample(count, layout)) for count in (50_000, 200_000))
        cells = (f"{after:.3f} ({after / before:.1f})" for before, after in zip(small, large, strict=True))
        print(f"{layout.__name__:10}" + "".join(f"{cell:>20}" for cell in cells), flush=True)


def smooth() -> None:
    data = sample(100_000)
    rival = scipy_time(data, 1000)
    for scheme in ("kolb-seidel", "nonic"):
        report(f"100,000 points to 1000², {scheme}", grid(data, scheme, 1000), SciPy=rival)
    data = sample(50_000)
    pottmann = grid(data, "pottmann", 500).seconds
    report("50,000 points to 500², kolb-seidel", grid(data, "kolb-seidel", 500), pottmann=pottmann)


def live() -> None:
    data = sample(1000)
    for scheme in ("quartic-ct", "kolb-seidel"):
        seconds, samples = inside("slider", data, scheme)
        report(f"slider step, {int(samples):,} samples, {scheme}", Cost(seconds), SciPy=scipy_time(data, 317, 30))
    drags = [(layouts.random, scheme) for scheme in ("linear", "clough-tocher", "nonic", "kolb-seidel")]
    for layout, scheme in [*drags, (layouts.tracks, "clough-tocher")]:
        step, rebuild = inside("drag", sample(200_000, layout), scheme)
        report(f"drag step, 200,000 points, {layout.__name__}, {scheme}", Cost(step), rebuild=rebuild)


def fairing() -> None:
    data = sample(1000)
    gamma, _ = inside("slider", data, "kolb-seidel")
    for direction, seconds in zip(("more", "fewer"), inside("fairing", data, "quartic-fair"), strict=True):
        report(f"one {direction} iteration of quartic-fair at 1,000 points", Cost(seconds), gamma=gamma)
    data = sample(100_000)
    report("100,000 points to 632², quartic-fair", grid(data, "quartic-fair", 632), SciPy=scipy_time(data, 632))


def orbit() -> None:
    for plot, seconds in zip(("heights", "clay"), inside("orbit", sample(1000), "clough-tocher"), strict=True):
        report(f"a frame of an orbit, 1,000 points, {plot}", Cost(seconds))


def scaling() -> None:
    for scheme in ("clough-tocher", "auto", "nonic", "quartic-ct", "mnn", "kolb-seidel"):
        small = grid(sample(100_000), scheme, 632)
        large = grid(sample(1_000_000), scheme, 2000)
        report(f"100,000 points to 632², {scheme}", small)
        report(f"    ten times both: {large.seconds / small.seconds:.1f} times the time", large)


def cancel() -> None:
    cases = [(1_000_000, "auto"), (1_000_000, "quartic-ct"), (1_000_000, "kolb-seidel"), (20_000, "kolb-seidel")]
    for count, scheme in cases:
        build, wait = inside("cancel", sample(count), scheme)
        report(f"longest wait for a cancel, {count:,} points, {scheme}", Cost(wait), build=build)


def volume() -> None:
    data = sampled(np.random.default_rng(1).random((100_000, 3)), "space")
    rival = least(lambda: LinearNDInterpolator(data.points[:, :3], data.points[:, 3]))
    cost = process(PROGRAM, "info", data.file, "--scheme", "tetra-bbg")
    report("100,000 points in space, tetra-bbg", cost, SciPy=rival)


def kriging() -> None:
    nodes = np.dstack(np.meshgrid(*[np.linspace(0, 1, 500)] * 2)).reshape(-1, 2)
    points = sample(100_000).points
    rival = least(lambda: RBFInterpolator(points[:, :2], points[:, 2], neighbors=50)(nodes), runs=1)
    makers: dict[str, Callable[[int], Sample]] = {"exact": sample, "noisy": noisy}
    for name, make in makers.items():
        for scheme in ("kriging", "kriging --smooth auto"):
            small = grid(make(100_000), scheme, 500)
            large = grid(make(1_000_000), scheme, 1581)
            report(f"100,000 {name} points to 500², {scheme}", small, RBFInterpolator=rival)
            report(f"    ten times both: {large.seconds / small.seconds:.1f} times the time", large)
    report("200,000 points on tracks to 500², kriging", grid(sample(200_000, layouts.tracks), "kriging", 500))
    for scheme in ("kriging", "kolb-seidel"):
        median, slowest = inside("smoothing", noisy(1000), scheme)
        report(f"smoothing step, 1,000 points, {scheme}; the slowest {slowest:.3f} s", Cost(median))


def noise() -> None:
    """The error in mean curvature, against central differences of Franke's function."""
    x, y = np.meshgrid(*[np.linspace(0.1, 0.9, 201)] * 2)
    step = 1e-4
    around = np.array([[franke(x + i * step, y + j * step) for j in (-1, 0, 1)] for i in (-1, 0, 1)])
    zx, zy = (around[2, 1] - around[0, 1]) / (2 * step), (around[1, 2] - around[1, 0]) / (2 * step)
    zxx = (around[2, 1] - 2 * around[1, 1] + around[0, 1]) / step**2
    zyy = (around[1, 2] - 2 * around[1, 1] + around[1, 0]) / step**2
    zxy = (around[2, 2] - around[2, 0] - around[0, 2] + around[0, 0]) / (2 * step) ** 2
    truth = ((1 + zy**2) * zxx - 2 * zx * zy * zxy + (1 + zx**2) * zyy) / (2 * (1 + zx**2 + zy**2) ** 1.5)
    for scheme in ("kolb-seidel", "kolb-seidel --smooth auto", "kriging --smooth auto", "quartic-ct --smooth auto"):
        errors = []
        for seed in range(20):
            grid(noisy(1000, seed), f"{scheme} --field mean", 201, "0.1,0.9,0.1,0.9")
            errors.append(np.sqrt(np.mean((np.load("out.npy") - truth) ** 2)))
        spread = f"{min(errors):.3g} to {max(errors):.3g}, median {np.median(errors):.3g}"
        print(f"RMS error of mean curvature, 20 sets of 1,000 noisy points, {scheme}: {spread}", flush=True)


def accuracy() -> None:
    x, y = np.meshgrid(*[np.linspace(0.1, 0.9, 201)] * 2)
    for scheme in ("nonic", "kolb-seidel"):
        ratios = []
        for seed in range(1, 6):
            data = sampled(np.random.default_rng(seed).random((1000, 2)), f"seed-{seed}")
            grid(data, scheme, 201, "0.1,0.9,0.1,0.9")
            fits = np.load("out.npy"), CloughTocher2DInterpolator(data.points[:, :2], data.points[:, 2])(x, y)
            ours, theirs = (np.sqrt(np.mean((fit - franke(x, y)) ** 2)) for fit in fits)
            ratios.append(ours / theirs)
        print(f"RMS error of {scheme} over SciPy's, five sets of 1,000 points: {min(ratios):.3f} to {max(ratios):.3f}")


def python() -> None:
    # The other parts run without the package.
    import tripatch
    from tripatch import compat

    def beside_scipy(label: str, name: str, sites: np.ndarray, values: np.ndarray, side: int, runs: int) -> float:
        x, y = np.meshgrid(*[np.linspace(0, 1, side)] * 2)
        ours = least(lambda: getattr(compat, name)(sites, values)(x, y), runs)
        theirs = least(lambda: getattr(scipy.interpolate, name)(sites, values)(x, y), runs)
        report(f"{label} to {side}², {name}", Cost(ours), SciPy=theirs)
        return theirs

    warnings.simplefilter("ignore", tripatch.TripatchWarning)
    sites = layouts.random(1_000_000)
    heights = franke(*sites.T)
    rival = beside_scipy("1,000,000 points", "CloughTocher2DInterpolator", sites, heights, 2000, runs=3)

    command = grid(sample(1_000_000), "clough-tocher", 2000)
    report("1,000,000 points to 2000², the command, from a text file", command, SciPy=rival)

    def fit_and_grid(scheme: str) -> None:
        tripatch.fit(sites, heights, scheme).grid(2000, bounds=(0, 1, 0, 1))

    for scheme in ("clough-tocher", "auto"):
        cost = Cost(least(partial(fit_and_grid, scheme)))
        report(f"1,000,000 points to 2000², fit and grid, {scheme}", cost, SciPy=rival)

    stations = layouts.random(1000)
    sets = np.sin(stations @ np.random.default_rng(0).normal(0, 3, (2, 100)))
    for name in ("CloughTocher2DInterpolator", "LinearNDInterpolator"):
        for side in (32, 100, 316):
            beside_scipy("100 sets on 1,000 points", name, stations, sets, side, runs=10)

    noise = np.random.default_rng(0).random((1000, 100))
    for side in (32, 100):
        beside_scipy("100 sets of noise on 1,000 points", "CloughTocher2DInterpolator", stations, noise, side, runs=10)

    ours, theirs = (module.CloughTocher2DInterpolator(stations, sets[:, 0]) for module in (compat, scipy.interpolate))
    calls = [least(partial(timeit, partial(surface, 0.5, 0.5), number=1000)) for surface in (ours, theirs)]
    report("1,000 calls with one query each", Cost(calls[0]), SciPy=calls[1])


def main() -> None:
    of_speed = (million, surveys, stages, smooth, live, fairing, orbit, scaling, cancel, volume, kriging)
    parts = {part.__name__: part for part in (*of_speed, accuracy, noise, python)}
    subprocess.run(["cargo", "build", "--quiet", "--release"], cwd=ROOT, check=True)
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name in sys.argv[1:] or parts:
            parts[name]()


if __name__ == "__main__":
    main()
