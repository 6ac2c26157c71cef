"""Bezier patches of the caller's own, or a function that makes them, in the form that the core takes."""

import traceback
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Floats, as_array, floats, own_rows, text
from ._products import BezierPatches

SchemeFunction = Callable[[Floats, NDArray[np.intp]], Any]
"""From points (n, 3) and triangles (m, 3), to ordinates (m, k) or to `(points, triangles, ordinates)`."""

MOST_DEGREE = 20
NET_SIZES = {(degree + 1) * (degree + 2) // 2 for degree in range(1, MOST_DEGREE + 1)}


@dataclass(frozen=True, eq=False)
class FlatPatches:
    points: Floats
    triangles: NDArray[np.uint32]
    ordinates: Floats

    @staticmethod
    def of(points: ArrayLike, triangles: ArrayLike, ordinates: ArrayLike) -> "FlatPatches":
        """Checks the shapes. The core checks the numbers, and names the triangle."""
        sites, corners, nets = floats("points", points), as_array("triangles", triangles), floats("ordinates", ordinates)
        if sites.ndim != 2 or sites.shape[1] not in (2, 3):
            raise ValueError(f"points must have the shape (n, 2) or (n, 3), not {sites.shape}")
        if corners.shape[1:] != (3,) or len(corners) == 0 or corners.dtype.kind not in "iu":
            raise ValueError(f"triangles must be integers of the shape (m, 3), not {corners.dtype} {corners.shape}")
        wrong = np.flatnonzero(((corners < 0) | (corners >= len(sites))).any(axis=1))
        if wrong.size > 0:
            raise ValueError(f"triangles[{wrong[0]}] has a corner that is none of the {len(sites)} points")
        if nets.ndim != 2 or len(nets) != len(corners) or nets.shape[1] not in NET_SIZES:
            raise ValueError(
                f"ordinates must have a row for each of the {len(corners)} triangles, with 3, 6, 10, 15 and so on "
                f"for a degree from 1 to {MOST_DEGREE}; the shape is {nets.shape}"
            )
        return FlatPatches(own_rows(sites[:, :2]).ravel(), corners.astype(np.uint32).flatten(), own_rows(nets).ravel())


@dataclass(frozen=True)
class PatchFunction:
    function: SchemeFunction

    def __call__(self, flat_points: Floats, flat_triangles: NDArray[np.uint32]) -> FlatPatches:
        points, triangles = flat_points.reshape(-1, 3), flat_triangles.reshape(-1, 3).astype(np.intp)
        try:
            made = self.function(points.copy(), triangles.copy())
        except Exception as cause:
            # Only text crosses the core, so it must say where.
            places = traceback.extract_tb(cause.__traceback__)[1:]
            place = f" ({places[-1].filename}, line {places[-1].lineno})" if places else ""
            raise ValueError(f"{type(cause).__name__}: {cause}{place}") from cause
        if isinstance(made, BezierPatches):
            return FlatPatches.of(made.points, made.triangles, made.ordinates)
        if isinstance(made, tuple | list) and len(made) == 3 and np.ndim(made[0]) == 2:
            return FlatPatches.of(*made)
        if made is None or isinstance(made, tuple):
            raise ValueError("the function must return ordinates, or (points, triangles, ordinates)")
        return FlatPatches.of(points, triangles, made)


@dataclass(frozen=True)
class OwnScheme:
    name: str
    source: FlatPatches | PatchFunction


def scheme(name: str, given: Any) -> str | OwnScheme:
    """The argument that is a scheme's name, or a function."""
    if isinstance(given, OwnScheme):
        return given
    if hasattr(given, "_recipe"):
        raise ValueError(f"{name} must be a name or a function; a surface goes in beside= or compare")
    if callable(given):
        title = getattr(given, "__name__", "own scheme").strip("<>")
        return OwnScheme(title, PatchFunction(given))
    return text(name, given)
