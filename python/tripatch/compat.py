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
from ._arrays import MAGNITUDE, Floats, Queries, as_array, broadcast, finite, floats, own_rows
from ._notes import warn
from ._recipe import CommonOptions, Options, Recipe
from ._surface import Surface
from ._times import TimeAxes

__all__ = ["CloughTocher2DInterpolator", "LinearNDInterpolator", "griddata"]

Values = NDArray[Any]

# The keywords that say where the gradients come from.
GRADIENT_SOURCES = {"derivatives", "gradients", "smooth"}

LINEAR_SCHEMES = {2: "linear", 3: "tetra-linear"}

# By dimension: a simplex lower than this share of its longest edge is flat to the core.
FLAT = {2: 1e-12, 3: 1e-8}


@runtime_checkable
class Triangulation(Protocol):
    """Such as `scipy.spatial.Delaunay`."""

    points: Floats
    simplices: NDArray[np.integer[Any]]


class _Interpolator:
    """What the two classes share. A complex value is taken as two real ones."""

    values_shape: tuple[int, ...]
    is_complex: bool
    _values: Values
    _times = TimeAxes()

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
            # Callers match on SciPy's own words.
            raise ValueError("Rescaling is not supported when passing a Delaunay triangulation as ``points``.")
        if self._tri is None:
            self._times = TimeAxes.of(points)
        self.points = own_rows(_sites(self._times.counted("points", points) if self._tri is None else self._tri.points))
        self.fill_value = fill_value
        self._scheme = self._choose_scheme(self.points.shape[1], scheme)
        # Flat cells with no options only weigh the rows of the values, so they need a mesh and no fit.
        self._is_flat = self._scheme in LINEAR_SCHEMES.values() and not options
        self._keeps_any_duplicate = options.get("duplicates") is None
        self._chooses_gradients = (
            scheme is None and self._scheme == "clough-tocher" and not GRADIENT_SOURCES & options.keys()
        )
        # Qhull cuts a square this way, and keeps one of the points that share a site.
        self._options: Options = {"diagonals": "falling", "duplicates": "first", "rescale": bool(rescale)}
        if scheme == "auto":
            # It would take that for the caller's own choice of edges, and pass over kriging.
            del self._options["diagonals"]
        self._options.update(_own_cells(self._tri))
        self._options.update(cast(Options, options))
        self._surface: Surface | None = None
        self.values = values

    def _choose_scheme(self, dimension: int, asked: str | None) -> str:
        raise NotImplementedError

    @property
    def values(self) -> Values:
        """Of the shape (n, k). It is read-only, but new values can be assigned, and keep the mesh."""
        view = self._values.view()
        view.flags.writeable = False
        return view

    @values.setter
    def values(self, values: ArrayLike) -> None:
        table = _table(values, len(self.points))
        keeps_shape = self._surface is not None and np.shape(values) == self._values.shape
        self._fit(table.view(np.float64))
        self._values = table
        self.is_complex = table.dtype.kind == "c"
        if not keeps_shape:
            self.values_shape = np.shape(values)[1:]

    def _fit(self, sets: Floats) -> None:
        # Of points that share a site, a Delaunay object has chosen one, and lists the others with it.
        passed_over = getattr(self._tri, "coplanar", None)
        if passed_over is not None and self._keeps_any_duplicate:
            sets = sets.copy()
            sets[passed_over[:, 0]] = sets[passed_over[:, 2]]
        if sets.shape[1] == 0:
            sets = np.zeros((len(sets), 1))
        # The core refuses what is not finite, and SciPy lets it spread.
        is_spoiled = ~np.isfinite(sets).all(axis=0)
        if self._is_flat:
            fitted = np.where(np.abs(sets[:, :1]) <= MAGNITUDE, sets[:, :1], 0)
        elif is_spoiled.any():
            warn("values: one that is not finite makes this surface NaN throughout; leave such points out")
            fitted = np.where(is_spoiled, 0, sets)
        else:
            fitted = sets

        if self._surface is None or not self._is_flat:
            self._surface = self._surface_of(fitted)
        self._sets = sets
        self._spoiled_sets = np.flatnonzero(is_spoiled)

    def _surface_of(self, sets: Floats) -> Surface:
        """Local quadratics are quick, and the more exact on smooth data. On tracks or noise they swing far more than
        SciPy's network does, so where they overshoot, that takes their place for every set."""
        if self._surface is None:
            recipe = Recipe.of(self.points, sets, self._scheme, self._options)
            # One set is enough for the mesh, and often shows that the network is needed.
            meshed = _core.Fitted(recipe.only(0))
        else:
            recipe = self._surface._recipe.with_values(sets)
            if self._chooses_gradients:
                recipe = recipe.with_options({"derivatives": None})
            meshed = self._surface._fitted.refit_to(recipe.only(0))

        def needs_network(fitted: _core.Fitted) -> bool:
            return self._chooses_gradients and fitted.overshoots()

        fitted = meshed
        if len(recipe.sets) > 1 and not needs_network(meshed):
            fitted = meshed.refit_to(recipe)
        if needs_network(fitted):
            recipe = recipe.with_options({"derivatives": "network"})
            fitted = meshed.refit_to(recipe)
        # Only the fit that made the mesh knows what is wrong with the sites.
        yet_to_be_said = fitted.notes()[0]
        of_sites = [remark for remark in meshed.notes_on_data() if remark not in yet_to_be_said]
        # Flat cells only weigh values, so it does not matter that slopes by degrees would be wrong.
        return Surface(recipe, fitted)._announced(recipe, of_sites, unsaid="geographic" if self._is_flat else None)

    @property
    def surface(self) -> Surface:
        """The `tripatch.Surface` behind it, for curvature, figures and the window."""
        if self.is_complex or len(self._spoiled_sets) > 0:
            raise ValueError("values: only real, finite ones have a surface")
        assert self._surface is not None
        surface = self._surface.with_values(self._sets) if self._is_flat else self._surface
        return surface if self.values_shape else surface[0]

    @property
    def tri(self) -> Any:
        """The triangulation that was given as the points."""
        if self._tri is None:
            raise AttributeError("tri is kept only where the points were a triangulation; see surface.mesh(1)")
        return self._tri

    def __call__(self, *args: ArrayLike) -> Values:
        """The values at `xi` of the shape (..., ndim), or at an array for each coordinate; these broadcast."""
        queries = Queries.flattened(_columns(self._times.counted("xi", args), self.points.shape[1]))
        if self._values.size == 0:
            return np.empty(queries.shape + self.values_shape, self._values.dtype)
        outside = np.full(self._values.shape[1], self.fill_value, self._values.dtype).view(np.float64)
        return self._rows(queries, outside).view(self._values.dtype).reshape(queries.shape + self.values_shape)

    def _rows(self, queries: Queries, outside: Floats) -> Floats:
        """One for each query, with a number for each real set of values."""
        assert self._surface is not None
        fitted = self._surface._fitted
        if self._is_flat:
            return fitted.blend(queries.columns, self._sets.ravel(), outside)
        rows = fitted.evaluate(queries.columns, [self._surface._field(None)]).reshape(-1, len(outside))
        # The fit is NaN outside, and nowhere else.
        is_outside = np.isnan(rows[:, :1])
        if len(self._spoiled_sets) > 0:
            rows[:, self._spoiled_sets] = np.nan
        np.copyto(rows, outside, where=is_outside)
        return rows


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
        Unused. The gradients come from local quadratics, or, if those overshoot, from SciPy's network, which is
        solved to a tolerance of its own. `derivatives="least-squares"` or `"network"` keeps to one of the two.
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
    times = TimeAxes.of(points)
    sites, xi = _sites(times.counted("points", points)), times.counted("xi", xi)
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
        table = arrays[0].reshape(-1, dimension) if is_flat else arrays[0]
        arrays = [table[..., axis] for axis in range(table.shape[-1])]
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
