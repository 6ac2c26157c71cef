"""`fit`, and the surface that it gives."""

import tempfile
from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from os import PathLike
from pathlib import Path
from typing import Any, Literal, Union, Unpack, overload

import numpy as np
from numpy.typing import ArrayLike

from . import _core, _figure, _window
from ._arrays import Floats, Queries, count, finite, number, text, texts
from ._figure import FigureOptions, PageOptions, Picture
from ._notes import PyNote, one_on_rescaling, warn, warn_of
from ._output import Destination, Paths
from ._own_scheme import FlatPatches, OwnScheme, SchemeFunction
from ._products import BezierPatches, Contour, Form, Grid, Mesh, Section, Smoothed, Statistics
from ._recipe import SCHEME_KEYWORDS, Options, Recipe, SchemeOptions, check_keywords

Curvature = Literal["gaussian", "mean", "max", "min"]
Plots = str | Sequence[str]
Scheme = Union[str, SchemeFunction, "Surface"]
Schemes = Scheme | Sequence[Scheme]

# Of many sets of values, so many are warned of one by one.
MOST_SETS_WARNED_OF = 3


def fit(
    points: ArrayLike,
    values: ArrayLike | None = None,
    scheme: str | SchemeFunction = "auto",
    **options: Unpack[Options],
) -> "Surface":
    """Fits a surface z(x, y), or a volume w(x, y, z), to scattered points.

    Parameters
    ----------
    points : (n, 2) or (n, 3) array, or a tuple (x, y) or (x, y, z) of arrays
    values : (n,) or (n, ...) array
        Further axes hold further sets of values, which share the mesh. They come last in every result.
    scheme
        A name from `schemes()`. "auto" cross-validates a few and takes the best; "kolb-seidel" is C2.
        Or your own `function(points, triangles)`, which gets rows (x, y, z) and counter-clockwise triangles. It
        returns a row of ordinates for each, or `(points, triangles, ordinates)`, as `from_bezier` takes them.
    tension : float
        Of the network schemes, with no unit. `gamma` and `alpha` give it in 1/length.
    smooth : float or "auto"
        Lets the surface leave noisy points, by a share from 0 to 0.95. Without it, every point is met.
    iterations, beta0, beta1, beta2, order, projectors : float
        The other parameters, which `schemes()` lists for each scheme.
    derivatives : str
        Their source: "least-squares", "spline", "network", "shepard", "plane", "given" or "exact".
    crease : bool
        Makes the surface contain each of the `breaklines`, and lets its slope jump there. "auto" does so unasked.
    gradients : (n, 2) or (n, 3) array
    hessians : (n, 2, 2) array
        Derivatives that you know.
    function : str
        "franke", or a formula such as "sin(3*x)*exp(y)". It is the truth for errors, and without `values` it
        supplies those and exact derivatives.
    duplicates : str
        For points that share a site: "mean", "median", "first", "last", "min", "max" or "error".
    trust : array of int
        Points that are never taken for blunders.
    triangles : (m, 3) array of int
    tetrahedra : (m, 4) array of int
        Your own mesh.
    triangulation, diagonals, optimise : str
        How the mesh is made: "delaunay" or "min-max-angle"; a grid's cells cut "rising", "falling" or
        "alternating"; tetrahedra improved by "altitude" or "sphere".
    trim : float
        Peels off border triangles whose inradius over circumradius is below this, up to 0.5.
    boundary, breaklines : (m, 2) or (m, 3) array, or a list of them
        The outline with its holes, and lines that must be edges. A third column holds heights.
    mask : (m, 2) array, or a list of them
    max_edge : float
        No value outside these rings, or in a triangle with a longer edge. The rest is unchanged.
    outside : "nan", "nearest" or "linear"
        What a query beyond the mesh gets.
    rescale : bool
        Scales each axis to the same extent, for axes in unlike units.
    geographic : bool
        x and y are longitude and latitude in degrees. The surface's derivatives are then by metres, but
        `gradients` and `hessians` are by degrees.
    z_scale : float
        The units of x and y in one unit of height, for slope and curvature.
    crs : int or str
        The coordinate system of x and y: an EPSG code, well-known text, or a `pyproj.CRS`. Files that are written
        hold it. Nothing is reprojected.
    remove : "plane", "quadric" or "sphere"
        Subtracts the form of this kind that fits the points best. `Surface.form` has it.

    Warns
    -----
    TripatchWarning
        Of overshoot, likely blunders and the like. `Surface.notes` has the lesser notes too.
    """
    if not (isinstance(scheme, str) or callable(scheme)):
        raise ValueError("scheme must be a name; separate coordinates go in a tuple, as in fit((x, y), z)")
    recipe = Recipe.of(points, values, scheme, options)
    return Surface(recipe, _core.Fitted(recipe))._announced(recipe)


def from_bezier(
    points: ArrayLike, triangles: ArrayLike, ordinates: ArrayLike, name: str = "patches", *, function: str | None = None
) -> "Surface":
    """A surface of triangular Bezier patches, which are heights over the plane. Its `notes` say how they join.

    Parameters
    ----------
    points : (n, 2) or (n, 3) array
        The corners. A third column has the heights that the patches should meet.
    triangles : (m, 3) array of int
    ordinates : (m, k) array
        A row for each triangle: from its corner 0 to its corner 1, and then row by row towards its corner 2. For a
        degree d from 1 to 20, k is (d + 1)(d + 2) / 2.
    name
        For titles and tables.
    function
        A formula to measure errors against.
    """
    patches = FlatPatches.of(points, triangles, ordinates)
    corners = _core.corners_of(patches).reshape(-1, 3)
    rows = finite("points", points)
    rows = rows if rows.shape[1] == 3 else corners
    recipe = Recipe.of(rows[:, :2], rows[:, 2], OwnScheme(text("name", name), patches), {"function": function})
    return Surface(recipe, _core.Fitted(recipe))._announced(recipe)


def restored(recipe: Recipe) -> "Surface":
    """Pickles name this function. Its warnings were given when it was first fitted."""
    return Surface(recipe, _core.Fitted(recipe))


class Surface:
    """A surface or a volume through scattered points. `fit` makes one, and it never changes.

    Its methods take the coordinates as arrays that broadcast, `surface(x, y)`, or as one array of the shape (..., 2);
    in a volume there are three. Outside the data they give NaN. They use all cores, and release the GIL.
    """

    def __init__(self, recipe: Recipe, fitted: _core.Fitted, notes_on_file: Sequence[str] = ()) -> None:
        if not isinstance(recipe, Recipe):
            raise TypeError("tripatch.fit(points, values) makes a Surface")
        self._recipe = recipe
        self._fitted = fitted
        self._notes_on_file = notes_on_file

    def __call__(self, *coordinates: ArrayLike, field: str | None = None) -> Floats:
        """The height, or another `field`.

        The fields are "z", "zx", "zy", "zxx", "zxy", "zyy", "slope", the curvatures, "quality", and "uncertainty"
        (one standard deviation of the kriged surface). Against `function` there are "error", "slope-error",
        "gaussian-error", "mean-error", "max-error" and "min-error". A volume has "w", "wx", "wy" and "wz".
        """
        # The index takes a scalar out of an array with no axes.
        return self._evaluate(coordinates, [self._field(field)])[..., 0][()]

    def gradient(self, *coordinates: ArrayLike) -> Floats:
        """The exact first derivatives, along a last axis of 2, or of 3 in a volume."""
        return self._evaluate(coordinates, ["zx", "zy"] if self.dimension == 2 else ["wx", "wy", "wz"])

    def hessian(self, *coordinates: ArrayLike) -> Floats:
        """The exact second derivatives of a surface, along two last axes of 2."""
        if self.dimension != 2:
            raise ValueError("hessian() is for surfaces, and these points are a volume")
        parts = self._evaluate(coordinates, ["zxx", "zxy", "zxy", "zyy"])
        return parts.reshape(*parts.shape[:-1], 2, 2)

    def curvature(self, *coordinates: ArrayLike, kind: Curvature = "gaussian") -> Floats:
        """The Gaussian, the mean, or the algebraically larger ("max") or smaller ("min") principal curvature.

        It is that of the graph in the data's units, with its normal upwards, so a summit's mean curvature is
        negative. In a volume it is that of the isosurface.
        """
        if kind not in ("gaussian", "mean", "max", "min"):
            raise ValueError(f"kind: {kind!r} is not one of gaussian, mean, max, min")
        return self(*coordinates, field=kind)

    def grid(
        self,
        size: int | Sequence[int] | None = None,
        *,
        cell: float | None = None,
        bounds: ArrayLike | None = None,
        field: str | None = None,
        minus: "Surface | None" = None,
        output: Paths = None,
    ) -> Grid:
        """The height, or another `field`, on a regular grid. It is quicker than a call at the same nodes.

        Parameters
        ----------
        size
            The nodes along every axis, or (nx, ny). They include the bounds.
        cell
            The side of square cells, in place of `size`.
        bounds
            (x0, x1, y0, y1), with z0 and z1 in a volume. The default is the box of the points.
        minus
            Another surface, which is subtracted.
        output
            A .tif, .asc, .grd, .csv, .npy or .vtk file. A GeoTIFF holds `crs`.
        """
        if (size is None) == (cell is None):
            raise ValueError("give either size or cell")
        spacing = number("cell", cell) if size is None else self._counts(size)
        ends = np.empty(0) if bounds is None else finite("bounds", bounds)
        if bounds is not None and ends.size != 2 * self.dimension:
            raise ValueError(f"bounds: give {2 * self.dimension} numbers, not {ends.size}")
        paths = Destination.of(output, None).paths
        if paths:
            self._check_single("output")
        field = self._field(field)
        found = self._fitted_minus(minus).grid(spacing, ends.reshape(-1, 2).tolist(), field, paths)
        warn_of(found["notes"])
        nodes = [len(axis) for axis in reversed(found["axes"])]
        by_set = found["values"].reshape(-1, *nodes)
        values = np.moveaxis(by_set, 0, -1).reshape(*nodes, *self.value_shape)
        crs = self.crs if minus is None else self.crs or minus.crs
        return Grid(tuple(found["axes"]), values, field, crs)

    def measure(self, level: float | None = None, *, minus: "Surface | None" = None) -> Statistics:
        """The area, the mean, the extremes, and the volumes above and below `level` (0), inside the mask.

        With `minus` they are of this surface less the other, where both have a value: the fill and the cut.
        """
        self._check_single("measure")
        return Statistics(**self._fitted_minus(minus).measure(0 if level is None else number("level", level)))

    def contours(
        self, levels: ArrayLike | None = None, *, field: str = "z", minus: "Surface | None" = None
    ) -> list[Contour]:
        """The lines on which a field of a surface has each of `levels`. The default is about 16 round ones."""
        self._check_single("contours")
        # matplotlib takes one number for a count.
        if levels is not None and np.ndim(levels) == 0:
            raise ValueError(f"levels must be a list of values, such as [{levels!r}]")
        chosen = None if levels is None else finite("levels", levels).ravel().tolist()
        traced = self._fitted_minus(minus).contours(text("field", field), chosen)
        return [Contour(own["level"], [line.reshape(-1, 2) for line in own["lines"]]) for own in traced]

    def mesh(self, steps: int | None = None, *, level: float | None = None) -> Mesh:
        """The surface as small triangles, or the isosurface of a volume at `level` (the mean of its values).

        Each edge of the data's own mesh is cut into `steps`. For a surface the default gives about 200,000 triangles.
        """
        self._check_single("mesh")
        if level is not None and self.dimension == 2:
            raise ValueError("level is for the isosurface of a volume; a surface has contours()")
        points, triangles = self._fitted.mesh(
            None if steps is None else count("steps", steps),
            None if level is None else number("level", level),
        )
        return Mesh(points.reshape(-1, 3), triangles.reshape(-1, 3).astype(np.intp))

    def bezier(self, tolerance: float | None = None, *, output: Paths = None, unit: str = "mm") -> BezierPatches:
        """The surface as Bezier patches. A polynomial scheme gives its own pieces.

        Any other is approximated to a `tolerance` in height, by default 1e-4 of the range of the heights. `output`
        writes a `.step` or a `.bv` file. STEP records the `unit` of x and y, such as "m" or "in".
        """
        self._check_single("bezier")
        tolerance = None if tolerance is None else number("tolerance", tolerance)
        found = self._fitted.bezier(tolerance, Destination.of(output, None).paths, unit)
        warn_of(found["notes"])
        triangles = found["triangles"].reshape(-1, 3).astype(np.intp)
        ordinates = found["ordinates"].reshape(len(triangles), -1)
        return BezierPatches(found["points"].reshape(-1, 2), triangles, ordinates, found["degree"], found["error"])

    def section(
        self,
        start: ArrayLike,
        end: ArrayLike,
        fields: str | Sequence[str] = "z",
        *,
        minus: "Surface | None" = None,
        output: Paths = None,
        page: PageOptions | None = None,
    ) -> Section:
        """Fields along the line from `start` to `end`, which are each (x, y).

        Beside the usual fields, "zs" and "zss" are the derivatives along the line. `output` and `page` are as in
        `compare`, and `minus` is another surface to subtract.
        """
        self._check_single("section")
        ends = [finite("start", start), finite("end", end)]
        if any(point.shape != (2,) for point in ends):
            raise ValueError("start and end must each be (x, y)")
        names = texts("fields", fields)
        found = self._fitted_minus(minus).section([point.tolist() for point in ends], names, Destination.of(output, page))
        warn_of(found["notes"])
        x, y = found["sites"].reshape(-1, 2).T
        return Section(found["distances"], x, y, dict(zip(names, found["values"], strict=True)))

    def refit(self, scheme: str | SchemeFunction | None = None, **options: Unpack[SchemeOptions]) -> "Surface":
        """Another scheme or other parameters on the same mesh. What is not given stays, and `None` removes it."""
        check_keywords(options, SCHEME_KEYWORDS)
        recipe = self._recipe.with_options(options if scheme is None else {"scheme": scheme, **options})
        # Only the parameters given now can be said to be ignored.
        asked = recipe.with_options(dict.fromkeys(set(SCHEME_KEYWORDS) - options.keys()))
        return Surface(recipe, self._fitted.refit(recipe))._announced(asked)

    def with_values(self, values: ArrayLike) -> "Surface":
        """Other values at the same points, on the same mesh. Given derivatives are dropped, and "auto" chooses anew."""
        if self._recipe.has_fixed_patches():
            raise ValueError("these patches are fixed, and cannot follow other values")
        recipe = self._recipe.with_values(values)
        return Surface(recipe, self._fitted.refit_to(recipe))._announced(None)

    def __getitem__(self, index: int | tuple[int, ...]) -> "Surface":
        """The surface of one set of values, `values[:, index]`."""
        if not self.value_shape:
            raise TypeError("this surface has one set of values, and cannot be indexed")
        chosen = np.arange(len(self._recipe.sets)).reshape(self.value_shape)[index]
        if np.ndim(chosen) > 0:
            raise IndexError(f"give one whole number for each axis of {self.value_shape}")
        return Surface(self._recipe.only(int(chosen)), self._fitted.set(int(chosen)))

    def __iter__(self) -> Iterator["Surface"]:
        if len(self.value_shape) != 1:
            raise TypeError(f"only sets of values along one axis can be iterated, not the shape {self.value_shape}")
        return (self[index] for index in range(self.value_shape[0]))

    @overload
    def render(self, path: None = None, plot: Plots = "height", **options: Unpack[FigureOptions]) -> Picture: ...

    @overload
    def render(self, path: str | PathLike[str], plot: Plots = "height", **options: Unpack[FigureOptions]) -> None: ...

    def render(
        self, path: str | PathLike[str] | None = None, plot: Plots = "height", **options: Unpack[FigureOptions]
    ) -> Picture | None:
        """Draws a figure. It needs a graphics driver (a software one will do), but no display.

        Parameters
        ----------
        path
            A .png, .pdf or .svg file. Without one it returns a `Picture`, which a notebook shows.
        plot
            "height", "shaded", "slope", "gaussian", "mean", "max", "min", "zebra", "cardinal", "uncertainty", "error",
            "gaussian-error" and so on. A list makes a grid, with a row for each.
        beside : scheme or list of schemes
            Each gets a pane with the same view and colours. A name takes this surface's parameters and smoothing.
            It may also be a function as in `fit`, a surface through the same points, or one from `from_bezier`.
        minus : Surface
            Another survey. Each pane then shows its surface less that one.
        view : "3d" or "top"
        angles : (azimuth, elevation)
        exaggeration, lighting : float
        range : (low, high)
        colormap, norm : str
            For a grid, these three may be lists, with an entry for each plot. A range may then be `None`.
        background : str
        show, hide : str or list of str
            Such as "points", "mesh", "contours", "axes", "titles", "captions" or "legend".
        bare : bool
            The unlit plot alone.
        material, light, projection
            "clay", "paint" or "metal"; the light's azimuth and elevation; and "parallel" or "perspective".
        interval : float
            Shows contours at this step.
        net : (x, y)
            Shows the control net of the triangle there, coloured by the step that sets each point.
        cardinal : (x, y)
            The plot "cardinal" is of the point nearest to this. The default is the middle.
        relief, magnify, against
            To draw the error as a relief, or measure it against another scheme.
        level, slices
            A volume's isosurface, and where it is cut across x, y and z: three shares from 0 to 1, or `None`.
        width, height : str
            With a unit, as in "85mm". Or `size`, in pixels.
        dpi, font_size : float
        title, legend_title : str or list of str
        labels : (x, y, z)
        letters : bool
            Puts (a), (b) and so on before the titles.
        """
        self._check_single("render")
        if path is None:
            with tempfile.TemporaryDirectory() as folder:
                file = Path(folder, "figure.png")
                self.render(file, plot, **options)
                return Picture(file.read_bytes())
        minus = options.get("minus")
        subtracted = None if minus is None else self._checked_minus(minus)._recipe
        remarks = _figure.write(self._recipe, subtracted, path, plot, options)
        known = self.notes + ([] if minus is None else minus.notes)
        warn_of(remark for remark in remarks if remark["text"] not in known)
        return None

    def save(self, path: str | PathLike[str], plot: Plots = "height", *, beside: Schemes = ()) -> None:
        """Writes a .tripatch scene, which holds the points, for the window and the command line."""
        self._check_single("save")
        _core.save(self._recipe, path, self._recipe.listed("beside", beside), _figure.listed("plot", plot))

    def show(self, plot: Plots = "height", *, beside: Schemes = (), wait: bool = False) -> None:
        """Opens the window on a copy of the surface. Python goes on meanwhile, unless it is to `wait`."""
        self._check_single("show")
        _window.show(_core.scene(self._recipe, self._recipe.listed("beside", beside), _figure.listed("plot", plot)), wait)

    @property
    def scheme(self) -> str:
        """The scheme that was fitted. For "auto" it is the one chosen, unless sets of values differ in that."""
        chosen = set(self._fitted.schemes())
        return chosen.pop() if len(chosen) == 1 else "auto"

    @property
    def dimension(self) -> int:
        """2 for a surface, 3 for a volume."""
        return self._recipe.dimension

    @property
    def value_shape(self) -> tuple[int, ...]:
        """The shape of the values at one point: () for a single set."""
        return self._recipe.value_shape

    @property
    def notes(self) -> list[str]:
        """What was done to the data, what "auto" chose and why, and the warnings."""
        return [*self._notes_on_file, *(remark["text"] for of_set in self._remarks() for remark in of_set)]

    @property
    def smoothed(self) -> Smoothed | None:
        """How far it is from its points; `None` if it meets them all."""
        self._check_single("smoothed")
        found = self._fitted.smoothed()
        return None if found is None else Smoothed(*found)

    @property
    def crs(self) -> str | None:
        """The coordinate system of x and y, as "EPSG:25832" or as well-known text."""
        return self._recipe.options.get("crs")

    @property
    def form(self) -> Form | None:
        """What `remove` has subtracted."""
        self._check_single("form")
        found = self._fitted.form()
        return None if found is None else Form(**found)

    @property
    def blunders(self) -> list[int]:
        """The points that their neighbours flatly contradict. Only kriging, "auto" and `smooth` look for them."""
        self._check_single("blunders")
        return self._fitted.blunders()

    def __repr__(self) -> str:
        sets = f", values of shape {self.value_shape}" if self.value_shape else ""
        space = " in space" if self.dimension == 3 else ""
        return f"<tripatch.Surface: {self.scheme} through {self._recipe.coordinates.shape[1]:,} points{space}{sets}>"

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> tuple[object, object] | None:
        if len(self._recipe.sets) > 1:
            return None
        try:
            return self.render()._repr_mimebundle_()
        except RuntimeError as cause:
            warn(f"the surface is shown as text: {cause}")
            return None

    def __reduce__(self) -> tuple[Callable[[Recipe], "Surface"], tuple[Recipe]]:
        return restored, (self._recipe,)

    def _evaluate(self, coordinates: tuple[object, ...], fields: list[str]) -> Floats:
        queries = Queries.of(coordinates, self.dimension)
        table = self._fitted.evaluate(queries.columns, fields)
        return table.reshape(*queries.shape, *self.value_shape, len(fields))

    def _fitted_minus(self, minus: "Surface | None") -> _core.Fitted:
        return self._fitted if minus is None else self._fitted.minus(self._checked_minus(minus)._fitted)

    def _checked_minus(self, minus: object) -> "Surface":
        if not isinstance(minus, Surface):
            raise ValueError(f"minus must be a Surface, not {type(minus).__name__}")
        self._check_single("minus")
        minus._check_single("minus")
        return minus

    def _field(self, field: str | None) -> str:
        if field is None:
            return "z" if self.dimension == 2 else "w"
        return text("field", field)

    def _counts(self, size: Any) -> list[int]:
        return [count("size", side) for side in (size if np.iterable(size) else [size] * self.dimension)]

    def _check_single(self, subject: str) -> None:
        sets = len(self._recipe.sets)
        if sets > 1:
            raise ValueError(f"{subject} is for one set of values, and there are {sets}: pick one, as in surface[0]")

    def _remarks(self) -> list[list[PyNote]]:
        """For each set of values. Where there are several, each remark names the first set that has it."""
        by_set = self._fitted.notes()
        # Nobody sees a mere note here, and would not know that some values were merged unasked.
        if "duplicates" not in self._recipe.options:
            for remark in chain.from_iterable(by_set):
                remark["is_warning"] |= "duplicates" in remark["arguments"]
        if len(by_set) > 1:
            for index, remarks in zip(np.ndindex(self.value_shape), by_set, strict=True):
                for remark in remarks:
                    remark["text"] = f"values[:, {', '.join(map(str, index))}]: {remark['text']}"
        return by_set

    def _announced(
        self, asked: Recipe | None, of_sites: Sequence[PyNote] = (), unsaid: str | None = None
    ) -> "Surface":
        """Gives its warnings, with one for each parameter that was `asked` for in vain.

        `of_sites` are those of an earlier fit on its mesh. Any that bear on the argument `unsaid` are left out.
        """
        first, *others = self._remarks()
        by_set = [one_on_rescaling([*of_sites, *first]), *others]
        by_set = [[remark for remark in remarks if unsaid not in remark["arguments"]] for remarks in by_set]
        troubled = [remarks for remarks in by_set if any(remark["is_warning"] for remark in remarks)]
        for remarks in troubled[:MOST_SETS_WARNED_OF]:
            warn_of(remarks)
        if len(troubled) > MOST_SETS_WARNED_OF:
            warn("further sets of values have warnings too, which the surface's notes list")
        for name in [] if asked is None else self._fitted.unused_parameters(asked):
            warn(f"{name} is ignored, since the scheme {self.scheme} has no such parameter")
        return self
