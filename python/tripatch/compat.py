"""SciPy's interpolators of scattered data, by their own names and signatures. SciPy itself is not needed.

>>> from tripatch.compat import CloughTocher2DInterpolator
>>> points = [[0, 0], [1, 0], [0, 1], [1, 1], [0.4, 0.5]]
>>> interpolate = CloughTocher2DInterpolator(points, [0, 0, 0, 0, 1], scheme="kolb-seidel")
>>> interpolate([0.4, 2.0], 0.5).round(6)
array([ 1., nan])

Each takes `scheme=` besides, and the other keywords of `tripatch.fit`. `docs/python.md` lists where they differ from
SciPy.
"""

import math
from itertools import combinations
from typing import Any, Literal, Protocol, Unpack, cast, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core, _curves
from ._arrays import Floats, as_array, broadcast, finite, floats, own_rows
from ._notes import warn
from ._recipe import CommonOptions, Options
from ._surface import Surface, fit

__all__ = ["CloughTocher2DInterpolator", "LinearNDInterpolator", "griddata"]

Values = NDArray[Any]

LINEAR_SCHEMES = {2: "linear", 3: "tetra-linear"}

# By dimension: a simplex lower than this share of its longest edge is flat to the core.
FLAT = {2: 1e-12, 3: 1e-8}


@runtime_checkable
class Triangulation(Protocol):
    """Such as `scipy.spatial.Delaunay`."""

    points: Floats
    simplices: NDArray[np.integer[Any]]


class _Interpolator:
    """What the two classes share. Complex values are fitted as two real sets."""

    values_shape: tuple[int, ...]
    is_complex: bool
    _values: Values

    def __init__(
        self,
        points: ArrayLike | Triangulation,
        values: ArrayLike,
        fill_value: complex,
        rescale: bool,
        scheme: str | None,
        options: CommonOptions,
    ) -> None:
        self._tri = points if isinstance(points, Triangulation) else None
        if self._tri is not None and rescale:
            raise ValueError("Rescaling is not supported when passing a Delaunay triangulation as ``points``.")
        sites = _sites(points if self._tri is None else self._tri.points)
        self.points = own_rows(sites)
        self.fill_value = fill_value
        self._scheme = self._choose_scheme(sites.shape[1], scheme)
        # Qhull cuts a square this way, and keeps one of the points that share a site.
        self._options: Options = {"diagonals": "falling", "duplicates": "first", "rescale": bool(rescale)}
        self._options.update(_own_cells(self._tri))
        self._options.update(cast(Options, options))
        self._surface: Surface | None = None
        self.values = values

    def _choose_scheme(self, dimension: int, asked: str | None) -> str:
        raise NotImplementedError

    @property
    def values(self) -> Values:
        """Of the shape (n, k). It is read-only, but new values can be assigned, and keep the mesh."""
        return self._values

    @values.setter
    def values(self, values: ArrayLike) -> None:
        table = _table(values, len(self.points))
        is_same_table = self._surface is not None and np.shape(values) == self._values.shape
        value_shape = self.values_shape if is_same_table else np.shape(values)[1:]
        self._fit(table.view(np.float64))
        table.flags.writeable = False
        self._values = table
        self.values_shape = value_shape
        self.is_complex = table.dtype.kind == "c"

    def _fit(self, sets: Floats) -> None:
        # Of points that share a site, a Delaunay object has chosen one, and lists the others with it.
        passed_over = getattr(self._tri, "coplanar", None)
        if passed_over is not None:
            sets = sets.copy()
            sets[passed_over[:, 0]] = sets[passed_over[:, 2]]
        is_linear = self._scheme in LINEAR_SCHEMES.values()
        gaps = None if np.isfinite(sets).all() else _Gaps(sets, is_linear)
        fitted = sets if gaps is None else gaps.filled
        # An array with no values at all still needs its shape, and the points their checks.
        if fitted.shape[1] == 0:
            fitted = np.zeros((len(sets), 1))
        if self._surface is None:
            self._surface = fit(self.points, fitted, self._scheme, **self._options)
        else:
            self._surface = self._surface.with_values(fitted)
        self._gaps = gaps

    @property
    def surface(self) -> Surface:
        """The `tripatch.Surface` behind it, for curvature, figures and the window. The values must be real and finite."""
        if self.is_complex or self._gaps is not None:
            raise ValueError("values: only real, finite ones have a surface")
        assert self._surface is not None
        return self._surface if self.values_shape else self._surface[0]

    @property
    def tri(self) -> Any:
        """The triangulation that was given as the points."""
        if self._tri is None:
            raise AttributeError("tri is kept only where the points were a triangulation; see surface.mesh(1)")
        return self._tri

    def __call__(self, *args: ArrayLike) -> Values:
        """The values at `xi` of the shape (..., ndim), or at an array for each coordinate; these broadcast."""
        assert self._surface is not None
        columns = _columns(args, self.points.shape[1])
        found = self._surface(*columns)
        # The fit has no NaN of its own.
        is_outside = np.isnan(found[..., 0])
        if self._gaps is not None:
            found = self._gaps.restored(found)
        found = found[..., : self._values.view(np.float64).shape[1]]
        result = np.ascontiguousarray(found).view(self._values.dtype)
        result[is_outside] = complex(self.fill_value) if self.is_complex else float(cast(float, self.fill_value))
        return result.reshape(columns[0].shape + self.values_shape)


class _Gaps:
    """Values that are not finite. The core refuses them, and SciPy lets them spread.

    They are fitted as 0. A linear scheme fits a further set for each of +inf, -inf and NaN, which is 1 at such points:
    it is positive just where they reach. With a smooth scheme they reach everywhere, as in SciPy.
    """

    KINDS = (np.inf, -np.inf, np.nan)

    def __init__(self, sets: Floats, is_linear: bool) -> None:
        is_finite = np.isfinite(sets)
        self.is_linear = is_linear
        self.is_spoiled = ~is_finite.all(axis=0)
        if is_linear:
            marks = [np.isposinf(sets), np.isneginf(sets), np.isnan(sets)]
            self.filled = np.hstack([np.where(is_finite, sets, 0), *marks])
        else:
            self.filled = np.where(self.is_spoiled, 0, sets)
            warn("values: one that is not finite makes a smooth surface NaN throughout; leave such points out")

    def restored(self, found: Floats) -> Floats:
        if not self.is_linear:
            return np.where(self.is_spoiled, np.nan, found)
        result, *marks = np.split(found, 1 + len(self.KINDS), axis=-1)
        with np.errstate(invalid="ignore"):
            for kind, mark in zip(self.KINDS, marks, strict=True):
                result = result + np.where(mark > 0, kind, 0)
        return result


class LinearNDInterpolator(_Interpolator):
    """Flat triangles in the plane, or tetrahedra in space.

    Parameters
    ----------
    points : (n, 2) or (n, 3) array, a tuple of arrays, or a `scipy.spatial.Delaunay`
    values : (n, ...) array, real or complex
    fill_value
        The value outside the convex hull.
    rescale
        Scales each axis to the same extent before triangulating.
    scheme, **options
        As in `tripatch.fit`.
    """

    def __init__(
        self,
        points: ArrayLike | Triangulation,
        values: ArrayLike,
        fill_value: complex = np.nan,
        rescale: bool = False,
        *,
        scheme: str | None = None,
        **options: Unpack[CommonOptions],
    ) -> None:
        super().__init__(points, values, fill_value, rescale, scheme, options)

    def _choose_scheme(self, dimension: int, asked: str | None) -> str:
        if dimension not in LINEAR_SCHEMES:
            raise ValueError(f"points: tripatch interpolates in 2 or 3 dimensions, not {dimension}")
        return asked or LINEAR_SCHEMES[dimension]


class CloughTocher2DInterpolator(_Interpolator):
    """A C1 piecewise cubic in the plane, or with `scheme="kolb-seidel"` a C2 surface.

    Parameters
    ----------
    points : (n, 2) array, a tuple of arrays, or a `scipy.spatial.Delaunay`
    values : (n, ...) array, real or complex
    fill_value
        The value outside the convex hull.
    tol, maxiter
        Unused: the gradients come from local quadratics, and nothing is iterated. `derivatives="network"` solves
        for SciPy's gradients exactly.
    rescale
        Scales each axis to the same extent before triangulating.
    scheme, **options
        As in `tripatch.fit`.
    """

    def __init__(
        self,
        points: ArrayLike | Triangulation,
        values: ArrayLike,
        fill_value: complex = np.nan,
        tol: float = 1e-6,
        maxiter: int = 400,
        rescale: bool = False,
        *,
        scheme: str | None = None,
        **options: Unpack[CommonOptions],
    ) -> None:
        super().__init__(points, values, fill_value, rescale, scheme, options)

    def _choose_scheme(self, dimension: int, asked: str | None) -> str:
        if dimension != 2:
            raise ValueError(f"points: Clough-Tocher interpolates in 2 dimensions, not {dimension}")
        return asked or "clough-tocher"


def griddata(
    points: ArrayLike,
    values: ArrayLike,
    xi: ArrayLike,
    method: Literal["linear", "nearest", "cubic"] = "linear",
    fill_value: complex = np.nan,
    rescale: bool = False,
    *,
    scheme: str | None = None,
    **options: Unpack[CommonOptions],
) -> Values:
    """Interpolates scattered data in 1, 2 or 3 dimensions at `xi`.

    Parameters
    ----------
    points : (n, ndim) array, or a tuple of arrays
    values : (n, ...) array, real or complex
    xi : (..., ndim) array, or a tuple of arrays that broadcast
    method
        "cubic" is Clough-Tocher in the plane, and a spline along a line.
    fill_value
        The value outside the convex hull. "nearest" has no outside.
    rescale
        Scales each axis to the same extent first.
    scheme, **options
        As in `tripatch.fit`. A scheme takes the place of "linear" or "cubic".
    """
    if method not in ("linear", "nearest", "cubic"):
        raise ValueError(f"method: {method!r} is not one of linear, nearest, cubic")
    sites = _sites(points)
    dimension = sites.shape[1]
    if dimension > 3:
        raise ValueError(f"points: tripatch interpolates in up to 3 dimensions, not {dimension}")
    if dimension > 1 and method != "nearest":
        if method == "cubic" and scheme is None and dimension == 3:
            raise ValueError("method: 'cubic' is for 1 or 2 dimensions; in space, scheme='tetra-bbg' is smooth")
        kind = CloughTocher2DInterpolator if method == "cubic" and dimension == 2 else LinearNDInterpolator
        return kind(sites, values, fill_value, rescale=rescale, scheme=scheme, **options)(xi)

    if scheme is not None or options:
        raise ValueError(f"{next(iter(options), 'scheme')} does not apply to 'nearest', nor in one dimension")
    table = _table(values, len(sites))
    value_shape = np.shape(values)[1:]
    if dimension == 1:
        queries = floats("xi", xi[0] if isinstance(xi, tuple) and len(xi) == 1 else xi)
        found = _curves.interpolate(sites[:, 0], table, queries.ravel(), method, fill_value)
        return found.reshape(queries.shape + value_shape)
    columns = _columns((xi,), dimension)
    return table[_nearest(sites, columns, rescale)].reshape(columns[0].shape + value_shape)


def _nearest(sites: Floats, columns: list[Floats], rescale: bool) -> NDArray[np.intp]:
    if len(sites) == 0:
        raise ValueError("points: there are none")
    spans = np.ptp(sites, axis=0) if rescale else np.ones(sites.shape[1])
    units = np.where(spans > 0, spans, 1)[:, None]
    queries = np.array([finite("xi", column).ravel() for column in columns])
    return _core.nearest(own_rows(sites.T / units), own_rows(queries / units))


def _sites(points: object) -> Floats:
    """Of the shape (n, ndim)."""
    if isinstance(points, tuple):
        columns = broadcast("points", [finite("points", column) for column in points])
        return np.stack([column.ravel() for column in columns], axis=-1)
    sites = finite("points", points)
    if sites.ndim not in (1, 2):
        raise ValueError(f"points must have the shape (n, ndim), not {sites.shape}")
    return sites if sites.ndim == 2 else sites[:, None]


def _table(values: ArrayLike, count: int) -> Values:
    """A copy with a row for each point, of float64 or complex128."""
    array = as_array("values", values)
    if array.shape[:1] != (count,):
        raise ValueError(f"different number of values and points: {count} points, and values of shape {array.shape}")
    array = array.astype(np.complex128) if array.dtype.kind == "c" else floats("values", array)
    return np.array(array.reshape(count, math.prod(array.shape[1:])), order="C")


def _columns(args: tuple[ArrayLike, ...], dimension: int) -> list[Floats]:
    """An array for each coordinate, all of one shape. As in SciPy, a flat array holds one query after another."""
    if len(args) == 1 and isinstance(args[0], tuple):
        args = args[0]
    arrays = [floats("xi", argument) for argument in args]
    if len(arrays) == 1 and arrays[0].ndim > 0:
        is_flat = arrays[0].ndim == 1 and arrays[0].size % dimension == 0
        arrays = list(np.moveaxis(arrays[0].reshape(-1, dimension) if is_flat else arrays[0], -1, 0))
    if len(arrays) != dimension:
        raise ValueError(f"number of dimensions in xi does not match that of the points, which is {dimension}")
    return broadcast("xi", arrays)


def _own_cells(given: Triangulation | None) -> Options:
    """Its simplices, less the flat ones that Qhull leaves among points on a grid."""
    if given is None:
        return {}
    corners = given.points[given.simplices]
    dimension = given.points.shape[1]
    edges = [end - start for start, end in combinations(corners.swapaxes(0, 1), 2)]
    longest = np.linalg.norm(edges, axis=-1).max(axis=0)
    # The determinant over the largest face is the least height. The faces of a triangle are its edges.
    faces = [np.cross(b - a, c - a) for a, b, c in combinations(corners.swapaxes(0, 1), 3)] if dimension == 3 else edges
    largest = np.linalg.norm(faces, axis=-1).max(axis=0)
    determinant = np.abs(np.linalg.det(corners[:, 1:] - corners[:, :1]))
    cells = given.simplices[determinant > FLAT[dimension] * longest * largest]
    return {"triangles": cells} if dimension == 2 else {"tetrahedra": cells}
