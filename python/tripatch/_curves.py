"""`griddata` along one axis, where there is nothing to triangulate."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arrays import Floats

Values = NDArray[Any]

FEWEST_POINTS = {"nearest": 1, "linear": 2, "cubic": 4}


def interpolate(sites: Floats, values: Values, queries: Floats, method: str, fill_value: complex) -> Values:
    """`values` has a row for each site, and the result one for each query."""
    if len(sites) < FEWEST_POINTS[method]:
        raise ValueError(f"points: the method {method!r} needs at least {FEWEST_POINTS[method]}, not {len(sites)}")
    order = np.argsort(sites, kind="stable")
    sites, values = sites[order], values[order]
    if method == "nearest":
        return values[np.searchsorted((sites[:-1] + sites[1:]) / 2, queries)]

    widths = np.diff(sites)[:, None]
    if not widths.all():
        raise ValueError(f"points: the site {sites[np.argmin(widths)]} is repeated")
    piece = np.clip(np.searchsorted(sites, queries) - 1, 0, len(widths) - 1)
    is_outside = (queries < sites[0]) | (queries > sites[-1])
    after = np.where(is_outside, 0, queries - sites[piece])[:, None] / widths[piece]
    before = 1 - after
    result = before * values[piece] + after * values[piece + 1]
    if method == "cubic":
        bends = second_derivatives(widths, values)
        sag = (before**3 - before) * bends[piece] + (after**3 - after) * bends[piece + 1]
        result += sag * widths[piece] ** 2 / 6
    result[is_outside] = fill_value
    return result


def second_derivatives(widths: Floats, values: Values) -> Values:
    """Those of the not-a-knot spline, M, at its sites.

    With widths h and chord slopes d, a continuous slope at an inner site means
        h₀ M₀ + 2 (h₀ + h₁) M₁ + h₁ M₂ = 6 (d₁ - d₀).
    The first two pieces are one cubic, so M₀ = M₁ + (M₁ - M₂) h₀/h₁, and likewise the last two.
    """
    h = widths[:, 0]
    below, diagonal, above = h[:-1].copy(), 2 * (h[:-1] + h[1:]), h[1:].copy()
    first_ratio, last_ratio = h[0] / h[1], h[-1] / h[-2]
    diagonal[0] += h[0] * (1 + first_ratio)
    above[0] -= h[0] * first_ratio
    diagonal[-1] += h[-1] * (1 + last_ratio)
    below[-1] -= h[-1] * last_ratio

    # The system is diagonally dominant, so it needs no pivots.
    inner = 6 * np.diff(np.diff(values, axis=0) / widths, axis=0)
    for row in range(1, len(inner)):
        factor = below[row] / diagonal[row - 1]
        diagonal[row] -= factor * above[row - 1]
        inner[row] -= factor * inner[row - 1]
    inner[-1] /= diagonal[-1]
    for row in reversed(range(len(inner) - 1)):
        inner[row] = (inner[row] - above[row] * inner[row + 1]) / diagonal[row]

    first = inner[0] + (inner[0] - inner[1]) * first_ratio
    last = inner[-1] + (inner[-1] - inner[-2]) * last_ratio
    return np.vstack([first, inner, last])
