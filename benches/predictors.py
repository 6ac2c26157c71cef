"""The strong rivals of benches/held_out.py: thin plate splines and ordinary kriging.

Each is global up to 1,200 points, and uses the 50 nearest above that. Where one has settings, it takes those that
best predict points that are left out, so it sees nothing but the points that it is given.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
from scipy.optimize import curve_fit
from scipy.spatial import KDTree
from scipy.special import xlogy

MOST_FOR_GLOBAL = 1200
NEIGHBOURS = 50
MOST_LEFT_OUT = 1500
LAGS = 15

Curve = Callable[[np.ndarray], np.ndarray]
Predictor = Callable[[np.ndarray, np.ndarray], np.ndarray]

# The shapes of variogram that are fitted, each rising from 0 to 1 over distances in units of its range.
SHAPES: dict[str, Curve] = {
    "spherical": lambda r: np.where(r < 1, 1.5 * r - 0.5 * r**3, 1),
    "exponential": lambda r: 1 - np.exp(-3 * r),
    "gaussian": lambda r: 1 - np.exp(-3 * r**2),
    "matern": lambda r: 1 - (1 + 5 * r) * np.exp(-5 * r),
}


class Model(NamedTuple):
    """A sum of radial kernels and a polynomial, with `nugget` on the diagonal of its system."""

    kernel: Curve
    nugget: float
    has_plane: bool

    def columns(self, sites: np.ndarray, queries: np.ndarray) -> np.ndarray:
        """For each query, the kernel to each site and then the polynomial's terms. Leading axes are a batch."""
        distances = np.linalg.norm(sites[..., :, None, :] - queries[..., None, :, :], axis=-1)
        ones = np.ones((*queries.shape[:-2], 1, queries.shape[-2]))
        plane = [np.swapaxes(queries, -1, -2)] if self.has_plane else []
        return np.concatenate([self.kernel(distances), ones, *plane], axis=-2)

    def matrix(self, sites: np.ndarray) -> np.ndarray:
        count = sites.shape[-2]
        left = self.columns(sites, sites)
        size = left.shape[-2]
        matrix = np.zeros((*sites.shape[:-2], size, size))
        matrix[..., :count] = left
        matrix[..., :count, count:] = np.swapaxes(left[..., count:, :], -1, -2)
        # Neighbours on one straight track leave the plane's tilt open.
        return matrix + np.diag([self.nugget] * count + [0] + [-1e-9] * (size - count - 1))

    def from_neighbours(self, points: np.ndarray, queries: np.ndarray, skipped: int = 0) -> np.ndarray:
        _, nearest = KDTree(points[:, :2]).query(queries, NEIGHBOURS + skipped)
        near = points[nearest[:, skipped:]]
        offsets = near[..., :2] - queries[:, None]
        weights = np.linalg.solve(self.matrix(offsets), self.columns(offsets, np.zeros((len(queries), 1, 2))))
        return np.sum(weights[:, :NEIGHBOURS, 0] * near[..., 2], axis=1)

    def predict(self, points: np.ndarray, queries: np.ndarray) -> np.ndarray:
        if len(points) > MOST_FOR_GLOBAL:
            return self.from_neighbours(points, queries)
        weights = np.linalg.solve(self.matrix(points[:, :2]), self.columns(points[:, :2], queries))
        return points[:, 2] @ weights[: len(points)]

    def left_out_error(self, points: np.ndarray) -> float:
        count = len(points)
        try:
            if count > MOST_FOR_GLOBAL:
                sample = points[:: -(-count // MOST_LEFT_OUT)]
                misses = sample[:, 2] - self.from_neighbours(points, sample[:, :2], skipped=1)
            else:
                inverse = np.linalg.inv(self.matrix(points[:, :2]))[:count, :count]
                misses = inverse @ points[:, 2] / np.diag(inverse)
        except np.linalg.LinAlgError:
            return np.inf
        return float(np.nan_to_num(np.mean(misses**2), nan=np.inf))


def thin_plate(nugget: float) -> Model:
    return Model(lambda r: xlogy(r**2, r), nugget, has_plane=True)


def from_variogram(variogram: Curve, nugget: float) -> Model:
    return Model(lambda r: -variogram(r), nugget, has_plane=False)


def fitted(shape: Curve, lags: np.ndarray, halves: np.ndarray, pairs: np.ndarray, has_nugget: bool) -> Model:
    """By least squares, with the weight pairs / lag² of gstat."""

    def variogram(r: np.ndarray, sill: float, reach: float, nugget: float) -> np.ndarray:
        return sill * shape(r / reach) + nugget * has_nugget

    bounds = ([1e-9, lags[0] / 10, 0], [1e3, 100 * lags[-1], 1])
    start = [1, lags[-1] / 2, 0.01]
    sigma = lags / np.sqrt(pairs)
    (sill, reach, nugget), _ = curve_fit(variogram, lags, halves / halves.max(), start, sigma, bounds=bounds, maxfev=9999)
    return from_variogram(lambda r: shape(r / reach), max(has_nugget * nugget / sill, 1e-10))


def variograms(points: np.ndarray, has_nugget: bool) -> Iterator[Model]:
    """A straight line, and each shape fitted to the pairs within a third of the extent, and to the near ones alone."""
    yield from_variogram(lambda r: r, 0)
    sample = points[:: -(-len(points) // MOST_LEFT_OUT)]
    distances = np.linalg.norm(sample[:, None, :2] - points[:, :2], axis=-1).ravel()
    halves = (sample[:, None, 2] - points[:, 2]).ravel() ** 2 / 2
    for cutoff in (distances.max() / 3, np.quantile(distances, min(0.5, 2 * NEIGHBOURS / len(points)))):
        is_used = (distances > 0) & (distances < cutoff)
        bins = (distances[is_used] / cutoff * LAGS).astype(int)
        pairs = np.bincount(bins)
        lags, means = (np.bincount(bins, part[is_used])[pairs > 0] / pairs[pairs > 0] for part in (distances, halves))
        for shape in SHAPES.values():
            yield fitted(shape, lags, means, pairs[pairs > 0], has_nugget)


def best_of(models: Callable[[np.ndarray], Iterator[Model]]) -> Predictor:
    def predict(points: np.ndarray, queries: np.ndarray) -> np.ndarray:
        # Distances are in spacings of the points, so that one list of nuggets suits all data.
        spacing = np.median(KDTree(points[:, :2]).query(points[:, :2], [4])[0])
        scaled = points / [spacing, spacing, 1]
        best, *others = models(scaled)
        if others:
            best = min(best, *others, key=lambda model: model.left_out_error(scaled))
        return best.predict(scaled, queries / spacing)

    return predict


INTERPOLANTS: dict[str, Predictor] = {
    "thin plate": best_of(lambda _: iter([thin_plate(0)])),
    "exact kriging": best_of(lambda points: variograms(points, has_nugget=False)),
}
SMOOTHERS: dict[str, Predictor] = {
    "smoothed plate": best_of(lambda _: map(thin_plate, [0, *np.logspace(-3, 4, 15)])),
    "kriging": best_of(lambda points: variograms(points, has_nugget=True)),
}
