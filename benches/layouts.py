"""Sites in the unit square, as surveys really lie. src/testing/layouts.rs has the like for the tests."""

from collections.abc import Callable

import numpy as np

# The number of tracks, rings or clusters.
PARTS = 16


def in_parts(count: int) -> tuple[np.ndarray, np.ndarray]:
    """For each site, the number of its part, and how far along that it lies, from 0 to 1."""
    each = count // PARTS
    return np.repeat(np.arange(PARTS), each), np.tile(np.arange(each) / each, PARTS)


def round_the_centre(radius: np.ndarray, turns: np.ndarray) -> np.ndarray:
    angle = 2 * np.pi * turns
    return 0.5 + np.c_[radius * np.cos(angle), radius * np.sin(angle)]


def random(count: int) -> np.ndarray:
    return np.random.default_rng(1).random((count, 2))


def tracks(count: int) -> np.ndarray:
    """Slanted, and slightly wavy."""
    track, x = in_parts(count)
    return np.c_[x, 0.8 * track / (PARTS - 1) + 0.2 * x + 0.002 * np.sin(40 * x + track)]


def rings(count: int) -> np.ndarray:
    ring, along = in_parts(count)
    return round_the_centre(0.5 * (ring + 1) / PARTS, along)


def clusters(count: int) -> np.ndarray:
    """The largest is 200 times as wide as the smallest."""
    generator = np.random.default_rng(1)
    cluster, _ = in_parts(count)
    centres = 0.1 + 0.8 * generator.random((PARTS, 2))
    widths = 0.02 * 0.7**cluster
    return centres[cluster] + widths[:, None] * generator.normal(size=(len(cluster), 2))


def grid(count: int) -> np.ndarray:
    line = np.linspace(0, 1, int(np.sqrt(count)))
    x, y = np.meshgrid(line, line)
    return np.c_[x.ravel(), y.ravel()]


def spiral(count: int) -> np.ndarray:
    """One curve, sorted from end to end."""
    along = np.linspace(0.02, 1, count)
    return round_the_centre(0.5 * along, 8 * along)


ALL: list[Callable[[int], np.ndarray]] = [random, tracks, rings, clusters, grid, spiral]
