"""Times tripatch beside SciPy, and `gmt surface` where it is installed, on the same points in the same run.

Usage: python3 benches/rivals.py [million] [tracks] [smooth] [slider] [scaling] [volume] [accuracy]
It needs NumPy, SciPy, and a Unix, and builds the release program first. Each time is the least of three runs.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
from scipy.interpolate import CloughTocher2DInterpolator, LinearNDInterpolator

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


def franke(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    x, y = 9 * x, 9 * y
    peaks = 0.75 * np.exp(-((x - 2) ** 2 + (y - 2) ** 2) / 4) + 0.5 * np.exp(-((x - 7) ** 2 + (y - 3) ** 2) / 4)
    return peaks + 0.75 * np.exp(-((x + 1) ** 2) / 49 - (y + 1) / 10) - 0.2 * np.exp(-((x - 4) ** 2) - (y - 7) ** 2)


def sample(count: int, dimension: int = 2, seed: int = 1) -> tuple[np.ndarray, str]:
    sites = np.random.default_rng(seed).random((count, dimension))
    points, name = np.c_[sites, franke(sites[:, 0], sites[:, -1])], f"{count}-{dimension}-{seed}.txt"
    if not Path(name).exists():
        np.savetxt(name, points, fmt="%.17g")
    return points, name


def least(work: Callable[[], object], runs: int = 3) -> float:
    def once() -> float:
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    return min(once() for _ in range(runs))


def process(*words: object) -> tuple[float, float]:
    """Seconds and peak megabytes of a whole process."""
    runs = [subprocess.check_output([sys.executable, "-c", STOPWATCH, *map(str, words)]).split() for _ in range(3)]
    return min((float(seconds), float(megabytes)) for seconds, megabytes in runs)


def grid(name: str, scheme: str, side: int, bounds: str = "0,1,0,1") -> tuple[float, float]:
    return process(PROGRAM, "grid", name, "--scheme", scheme, "--size", f"{side}x{side}", "--bounds", bounds, "-o", "out.npy")


def scipy_time(points: np.ndarray, side: int, runs: int = 3) -> float:
    x, y = np.meshgrid(*[np.linspace(0, 1, side)] * 2)
    return least(lambda: CloughTocher2DInterpolator(points[:, :2], points[:, 2])(x, y), runs)


def report(label: str, seconds: float, megabytes: float | None = None, **rivals: float) -> None:
    memory = "" if megabytes is None else f"{megabytes:.0f} MB"
    ratios = ", ".join(f"{name} {rival:.3g} s ({rival / seconds:.1f} times)" for name, rival in rivals.items())
    print(f"{label:58}{seconds:8.4f} s {memory:>8}  {ratios}", flush=True)


def million() -> None:
    points, name = sample(1_000_000)
    rivals = {"SciPy": scipy_time(points, 2000)}
    if shutil.which("gmt"):
        # 2001 nodes a side: gmt's multigrid is several times slower when the cells have no common factor.
        rivals["gmt"] = process("gmt", "surface", name, "-R0/1/0/1", "-I0.0005", "-Gout.nc")[0]
    for scheme in ("clough-tocher", "auto"):
        report(f"1,000,000 points to 2000², {scheme}", *grid(name, scheme, 2000), **rivals)


def tracks() -> None:
    """As many points along 16 slanted, slightly wavy lines as at random."""
    count, lines = 200_000, 16
    x = np.tile(np.linspace(0, 1, count // lines), lines)
    line = np.repeat(np.arange(lines), count // lines)
    y = 0.8 * line / (lines - 1) + 0.2 * x + 0.002 * np.sin(40 * x + line)
    on_tracks = np.c_[x, y, franke(x, y)]
    np.savetxt("tracks.txt", on_tracks, fmt="%.17g")
    for layout, (points, name) in {"at random": sample(count), "on 16 tracks": (on_tracks, "tracks.txt")}.items():
        label = f"200,000 points {layout} to 500², clough-tocher"
        report(label, *grid(name, "clough-tocher", 500), SciPy=scipy_time(points, 500))


def smooth() -> None:
    points, name = sample(100_000)
    rival = scipy_time(points, 1000)
    for scheme in ("kolb-seidel", "nonic"):
        report(f"100,000 points to 1000², {scheme}", *grid(name, scheme, 1000), SciPy=rival)


def slider() -> None:
    points, name = sample(1000)
    for scheme in ("quartic-ct", "kolb-seidel"):
        command = ["cargo", "bench", "--quiet", "--bench", "slider", "--", str(Path(name).resolve()), scheme]
        seconds, samples = subprocess.check_output(command, cwd=ROOT).split()
        report(f"slider step, {int(samples):,} samples, {scheme} (median)", float(seconds), SciPy=scipy_time(points, 317, 30))


def scaling() -> None:
    for scheme in ("clough-tocher", "auto", "nonic", "quartic-ct", "mnn", "kolb-seidel"):
        small, large = grid(sample(100_000)[1], scheme, 632), grid(sample(1_000_000)[1], scheme, 2000)
        report(f"100,000 points to 632², {scheme}", *small)
        print(f"    ten times both: {large[0] / small[0]:.1f} times the time, {large[1] / small[1]:.1f} times the memory")


def volume() -> None:
    points, name = sample(100_000, 3)
    rival = least(lambda: LinearNDInterpolator(points[:, :3], points[:, 3]))
    report("100,000 points in space, tetra-bbg", *process(PROGRAM, "info", name, "--scheme", "tetra-bbg"), SciPy=rival)


def accuracy() -> None:
    x, y = np.meshgrid(*[np.linspace(0.1, 0.9, 201)] * 2)
    for scheme in ("nonic", "kolb-seidel"):
        ratios = []
        for seed in range(1, 6):
            points, name = sample(1000, seed=seed)
            grid(name, scheme, 201, "0.1,0.9,0.1,0.9")
            fits = np.load("out.npy"), CloughTocher2DInterpolator(points[:, :2], points[:, 2])(x, y)
            ours, theirs = (np.sqrt(np.mean((fit - franke(x, y)) ** 2)) for fit in fits)
            ratios.append(ours / theirs)
        print(f"RMS error of {scheme} over SciPy's, five sets of 1,000 points: {min(ratios):.3f} to {max(ratios):.3f}")


def main() -> None:
    parts = {part.__name__: part for part in (million, tracks, smooth, slider, scaling, volume, accuracy)}
    subprocess.run(["cargo", "build", "--quiet", "--release"], cwd=ROOT, check=True)
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name in sys.argv[1:] or parts:
            parts[name]()


if __name__ == "__main__":
    main()
