"""The arguments of a fit, checked and copied. A surface is pickled as these."""

import difflib
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, TypedDict

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core, _own_scheme
from ._arrays import Floats, Shape, as_array, broadcast, finite, floats, number, own_rows, switch, text
from ._named import Names, aligned, column_names, common_names, names_of, with_name_of_values, with_points_first

Lines = ArrayLike | Sequence[ArrayLike]


class SchemeOptions(TypedDict, total=False):
    """The options that leave the mesh alone, and so can change in `Surface.refit`."""

    tension: float | None
    smooth: float | Literal["auto"] | None
    derivatives: str | None
    crease: bool | None
    iterations: int | None
    gamma: float | None
    alpha: float | None
    beta0: float | None
    beta1: float | None
    beta2: float | None
    order: int | None
    projectors: int | None


class CommonOptions(SchemeOptions, total=False):
    """The options that `compat` takes beside SciPy's own."""

    gradients: ArrayLike | None
    hessians: ArrayLike | None
    function: str | None
    duplicates: str | None
    trust: ArrayLike | None
    triangulation: str | None
    diagonals: str | None
    optimise: str | None
    triangles: ArrayLike | None
    tetrahedra: ArrayLike | None
    trim: float | None
    boundary: Lines | None
    breaklines: Lines | None
    mask: Lines | None
    max_edge: float | None
    outside: Literal["nan", "nearest", "linear"] | None
    geographic: bool | None
    z_scale: float | None
    remove: Literal["plane", "quadric", "sphere"] | None
    crs: object


class Options(CommonOptions, total=False):
    """The keyword arguments of `fit`, which describes them. `None` is the same as leaving one out."""

    rescale: bool | None


TENSIONS = ("tension", "gamma", "alpha")


@dataclass(frozen=True)
class Recipe:
    """Each array has a column for each point."""

    coordinates: Floats
    # A row for each set of values; none if the function supplies them.
    sets: Floats
    # The rows zx and zy, and perhaps zxx, zxy and zyy; or wx, wy and wz; or none.
    derivatives: Floats
    options: dict[str, Any]
    # The shapes that the caller gave to the points, and to the values at one point.
    point_shape: Shape
    value_shape: Shape
    # Those of the points' dimensions, if they came from xarray.
    point_names: Names = ()
    # Those of the coordinates and the value, if any had one.
    column_names: tuple[str, ...] = ()
    # The file that it was read from, and what that holds beside the arrays and the options.
    name: str | None = None
    settings: str | None = None

    @property
    def dimension(self) -> int:
        return len(self.coordinates)

    @staticmethod
    def of(points: object, values: object, scheme: object, options: Mapping[str, object]) -> "Recipe":
        check_keywords(options, KEYWORDS)
        given = {name: value for name, value in options.items() if value is not None}
        check_not_grid_axes(points, values)
        sites = coordinates_of(points)
        coordinates = own_rows(sites.reshape(len(sites), -1))
        nothing = np.empty((0, coordinates.shape[1]))
        recipe = Recipe(coordinates, nothing, nothing, {}, sites.shape[1:], (), point_names(points))
        recipe = replace(recipe, column_names=column_names(points, len(sites)))
        gradients, hessians = given.pop("gradients", None), given.pop("hessians", None)
        recipe = recipe.with_options({"scheme": scheme, **given})
        recipe.check_indices()
        if values is not None:
            # New values drop the choice of given derivatives, but these come with theirs.
            recipe = replace(recipe.with_values(values), options=recipe.options)
        elif "function" not in given:
            raise ValueError("values: give one for each point, as in fit(rows[:, :2], rows[:, 2]), or a function")
        recipe = recipe._with_derivatives(gradients, hessians)
        if recipe.options.get("derivatives") == "given" and len(recipe.derivatives) == 0:
            raise ValueError("derivatives='given' needs gradients")
        return recipe

    def with_values(self, values: object) -> "Recipe":
        """The given derivatives were those of the old values, and go with them."""
        array = self._by_point("values", values)
        value_shape = array.shape[1:]
        if 0 in value_shape:
            raise ValueError(f"values: the shape {array.shape} holds no value for any point")
        sets = own_rows(array.reshape(len(array), math.prod(value_shape)).T)
        options = dict(self.options)
        if options.get("derivatives") == "given":
            del options["derivatives"]
        return replace(
            self,
            sets=sets,
            value_shape=value_shape,
            derivatives=self.derivatives[:0],
            options=options,
            column_names=with_name_of_values(self.column_names, values, self.dimension),
        )

    def with_options(self, changes: Mapping[str, object]) -> "Recipe":
        tensions = [name for name in TENSIONS if changes.get(name) is not None]
        if "tension" in tensions and len(tensions) > 1:
            raise ValueError(f"tension and {tensions[1]} are one parameter in two units: give only one")
        options = {name: value for name, value in self.options.items() if not (tensions and name in TENSIONS)}
        for name, value in changes.items():
            options.pop(name, None)
            if value is not None:
                options[name] = READERS[name](name, value)
        return replace(self, options=options)

    def listed(self, name: str, given: Any) -> list["str | Recipe"]:
        """A scheme or several, to go with this data: each a name, a function, or a surface."""
        is_one = isinstance(given, str) or callable(given) or not np.iterable(given)
        return [self._as_listed(name, item) for item in ([given] if is_one else given)]

    def _as_listed(self, name: str, item: Any) -> "str | Recipe":
        other = getattr(item, "_recipe", None)
        if isinstance(other, Recipe):
            if not (other.has_fixed_patches() or self._has_data_of(other)):
                raise ValueError(
                    f"{name}: that surface has other points or another mesh; give from_bezier(*surface.bezier())"
                )
            return other
        scheme = _own_scheme.scheme(name, item)
        return scheme if isinstance(scheme, str) else replace(self, options={"scheme": scheme})

    def has_fixed_patches(self) -> bool:
        is_of_file = self.settings is not None and "scheme" not in self.options
        return is_of_file or isinstance(getattr(self.options.get("scheme"), "source", None), _own_scheme.FlatPatches)

    def _has_data_of(self, other: "Recipe") -> bool:
        def data(recipe: Recipe) -> list[Any]:
            # A file's derivatives have NaN at the points that lack them.
            arrays = [recipe.coordinates, recipe.sets, np.nan_to_num(recipe.derivatives, nan=np.inf)]
            return [*arrays, recipe.settings, *map(recipe.options.get, DATA_KEYWORDS)]

        def same(one: Any, other: Any) -> bool:
            if isinstance(one, list) and isinstance(other, list):
                return len(one) == len(other) and all(map(same, one, other))
            return np.array_equal(one, other)

        return same(data(self), data(other))

    def only(self, index: int) -> "Recipe":
        return replace(self, sets=self.sets[index : index + 1], value_shape=())

    def _by_point(self, name: str, given: object) -> Floats:
        """With the points along its first axis. They may be laid out as the coordinates were, as in a mesh grid."""
        array = floats(name, with_points_first(name, given, self.point_names))
        count = self.coordinates.shape[1]
        if array.shape[: len(self.point_shape)] == self.point_shape:
            rows = array.reshape(count, *array.shape[len(self.point_shape) :])
        elif array.shape[:1] == (count,):
            rows = array
        else:
            raise ValueError(
                f"{name} must have an entry for each of the {count} points, but has the shape {array.shape}"
            )
        rows = self._with_unused_filled(rows)
        finite(name, rows.reshape(array.shape))
        return rows

    def _with_unused_filled(self, rows: Floats) -> Floats:
        """A point in none of the caller's own cells plays no part, so it may lack a value."""
        cells = self.options.get("triangles", self.options.get("tetrahedra"))
        if cells is None or np.isfinite(rows).all():
            return rows
        used = np.unique(cells)
        # It takes that of a used point. If one shares its site, it must be that one, since they are merged.
        site_of = np.unique(self.coordinates, axis=1, return_inverse=True)[1].ravel()
        donor_at = np.full(len(rows), used[0])
        donor_at[site_of[used]] = used
        filled = np.where(np.isfinite(rows), rows, rows[donor_at[site_of]])
        filled[used] = rows[used]
        return filled

    def _with_derivatives(self, gradients: object, hessians: object) -> "Recipe":
        if gradients is None:
            if hessians is not None:
                raise ValueError("hessians need gradients beside them")
            return self
        if len(self.sets) > 1:
            raise ValueError("gradients belong to one set of values, and there are several")
        first = self._by_point("gradients", gradients)
        if first.shape[1:] != (self.dimension,):
            raise ValueError(f"gradients must have the shape (n, {self.dimension}), not {first.shape}")
        rows = list(first.T)
        if hessians is not None:
            second = self._by_point("hessians", hessians)
            if self.dimension != 2 or second.shape[1:] != (2, 2):
                raise ValueError(f"hessians are for surfaces, and must have the shape (n, 2, 2), not {second.shape}")
            # The mixed partials are one number, which rounding may have parted.
            rows += [second[:, 0, 0], (second[:, 0, 1] + second[:, 1, 0]) / 2, second[:, 1, 1]]
        return replace(self, derivatives=own_rows(np.array(rows)))

    def check_indices(self) -> None:
        wrong_cells = "tetrahedra" if self.dimension == 2 else "triangles"
        if wrong_cells in self.options:
            raise ValueError(f"{wrong_cells} do not suit points with {self.dimension} coordinates")
        count = self.coordinates.shape[1]
        for name in ("triangles", "tetrahedra", "trust"):
            greatest = self.options[name].max(initial=0) if name in self.options else -1
            if greatest >= count:
                raise ValueError(f"{name} has the index {greatest}, but those of the points run from 0 to {count - 1}")


def check_keywords(given: Iterable[str], known: Iterable[str]) -> None:
    for name in set(given).difference(known):
        likely = difflib.get_close_matches(name, list(known), n=1, cutoff=0.7)
        hint = f"; did you mean {likely[0]!r}?" if likely else ""
        raise TypeError(f"unexpected keyword argument {name!r}{hint}")


def check_not_grid_axes(points: object, values: object) -> None:
    """The axes of a square table would pass for points along a curve, with a set of values in each column."""
    if not isinstance(points, tuple) or values is None or len(common_names(points)) > 1:
        return
    axes = [floats("points", axis) for axis in points]
    is_table = sorted(as_array("values", values).shape) == sorted(axis.size for axis in axes)
    if is_table and all(runs_one_way(axis) for axis in axes):
        raise ValueError(
            "points: these seem to be the axes of a grid; give a coordinate for each value, as np.meshgrid does"
        )


def runs_one_way(axis: Floats) -> bool:
    if axis.ndim != 1:
        return False
    directions = set(np.sign(np.diff(axis)))
    return len(directions) == 1


def point_names(points: object) -> Names:
    return common_names(points) if isinstance(points, tuple) else names_of(points)[:-1]


def coordinates_of(points: object) -> Floats:
    """With the coordinates along the first axis. As in SciPy, a tuple holds an array for each."""
    if isinstance(points, tuple) and len(points) in (2, 3):
        columns = [finite(f"points[{axis}]", column) for axis, column in enumerate(aligned(points))]
        return np.array(broadcast("points", columns))
    array = finite("points", points)
    if array.ndim < 2 or array.shape[-1] not in (2, 3):
        raise ValueError(
            f"points must have the shape (n, 2) or (n, 3), or be a tuple (x, y) or (x, y, z); the shape is {array.shape}"
        )
    return np.moveaxis(array, -1, 0)


def smoothing(name: str, given: object) -> str:
    return given if isinstance(given, str) else repr(number(name, given))


def coordinate_system(name: str, given: Any) -> str:
    """An EPSG code, its text, well-known text, or an object of pyproj or rasterio."""
    if hasattr(given, "to_wkt"):
        code = given.to_epsg()
        return text(name, given.to_wkt()) if code is None else f"EPSG:{code}"
    return f"EPSG:{given}" if isinstance(given, int | np.integer) else text(name, given)


def indices(name: str, given: object) -> NDArray[np.uint32]:
    array = as_array(name, given)
    if array.size > 0 and (array.dtype.kind not in "iu" or array.min() < 0 or array.max() >= 2**32):
        raise ValueError(f"{name} must be indices of the points, which are whole numbers from 0")
    return np.array(array, dtype=np.uint32, order="C")


def cells(name: str, given: object) -> NDArray[np.uint32]:
    array = indices(name, given)
    corners = 3 if name == "triangles" else 4
    if array.shape[1:] != (corners,) or len(array) == 0:
        raise ValueError(f"{name} must have the shape (m, {corners}) with m above 0, not {array.shape}")
    return array


def lines(name: str, given: Any) -> list[Floats]:
    """One line of corners, or several lines. Each comes back with a row for each coordinate."""
    items = list(given) if np.iterable(given) and not hasattr(given, "columns") else [given]
    is_one_line = bool(items) and as_array(name, items[0]).ndim <= 1
    listed = [given] if is_one_line else items
    if any(isinstance(line, tuple) and len(line) in (2, 3) for line in listed):
        raise ValueError(f"{name}: a short tuple may be corners or coordinates; give a list of corners, or an array")
    arrays = [finite(name, line) for line in listed]
    for line in arrays:
        if line.ndim != 2 or line.shape[1] not in (2, 3):
            raise ValueError(f"{name}: a line has the shape (m, 2), or (m, 3) with heights, not {line.shape}")
    return [own_rows(line.T) for line in arrays]


READERS: dict[str, Callable[[str, Any], object]] = {
    **dict.fromkeys(_core.parameter_names(), number),
    **{name: {"switch": switch, "number": number, "text": text}[kind] for name, kind in _core.options()},
    **dict.fromkeys(("derivatives", "function"), text),
    "scheme": _own_scheme.scheme,
    **dict.fromkeys(("boundary", "breaklines", "mask"), lines),
    **dict.fromkeys(("triangles", "tetrahedra"), cells),
    "smooth": smoothing,
    "crease": switch,
    "crs": coordinate_system,
    "trust": lambda name, given: indices(name, given).ravel(),
}

# The library says which keywords there are. The typed dictionaries above are for type checkers alone.
KEYWORDS = [*(name for name in READERS if name != "scheme"), "gradients", "hessians"]
SCHEME_KEYWORDS = [*_core.parameter_names(), "derivatives", "crease"]
DATA_KEYWORDS = [name for name in KEYWORDS if name not in SCHEME_KEYWORDS]
