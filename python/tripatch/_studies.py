"""Schemes measured on the caller's data: ranked, over the range of a parameter, or on finer and finer meshes."""

import json
from dataclasses import dataclass, field, fields
from itertools import product
from typing import Any, ClassVar, Literal, Unpack

from numpy.typing import ArrayLike

from . import _core
from ._arrays import finite, text
from ._figure import PageOptions
from ._notes import PyNote, warn_of
from ._output import Destination, Paths
from ._recipe import SCHEME_KEYWORDS, Options, Recipe, SchemeOptions, check_keywords
from ._surface import Schemes
from ._table import Table

Metric = Literal["height", "slope", "curvature", "jump", "fairness"]
Holdout = Literal["groups", "random", "blocks"]


@dataclass(frozen=True)
class Ranking:
    """How one scheme did in `compare`. A measure that does not apply is `None`."""

    COLUMNS: ClassVar[tuple[str, ...]] = (
        "scheme",
        "smoothness",
        "rms",
        "max",
        "overshoot",
        "curvature_jump",
        "derivatives",
        "auto",
        "parameters",
    )

    scheme: str
    fitted: str
    """The same, but for `auto`: the scheme that it chose."""
    derivatives: str | None
    auto: bool
    """Whether it is what `auto` chooses."""
    smoothness: str
    error: Literal["true", "held-out"]
    """Whether `rms` and `max` are measured at points that were held out."""
    holdout: str | None
    smoothing: float | None
    rms: float | None
    max: float | None
    overshoot: float
    """As a share of the range of the values."""
    curvature_jump: float | None
    seconds: float
    by: Metric = "height"
    """What `rms` and `max` are of."""
    parameters: dict[str, float] = field(default_factory=dict, hash=False)
    """By their keywords. A tension is there with and without its unit."""

    def __setstate__(self, state: dict[str, object]) -> None:
        # An older pickle has no parameters.
        self.__dict__.update({"parameters": {}} | state)


@dataclass(frozen=True)
class CurvePoint:
    """One value of the parameter in `sweep`."""

    COLUMNS: ClassVar[tuple[str, ...]] = ("parameter", "value", "rms", "max", "best")

    scheme: str
    parameter: str
    value: float
    by: Metric
    error: Literal["true", "held-out"]
    rms: float
    max: float
    best: bool
    """Whether it has the least `rms`."""


@dataclass(frozen=True)
class ConvergenceRow:
    """One scheme on one mesh in `convergence`."""

    COLUMNS: ClassVar[tuple[str, ...]] = ("scheme", "derivatives", "points", "h", "rms", "max", "order")

    scheme: str
    fitted: str
    """The same, but for `auto`: the scheme that it chose on this mesh."""
    derivatives: str | None
    points: int
    h: float
    """The longer side of a cell of the grid, or of a grid with as many points."""
    by: Metric
    rms: float
    max: float
    order: float | None
    """Observed since the mesh before, in the chosen norm. `None` on the first, or at the level of rounding."""


def compare(
    points: ArrayLike,
    values: ArrayLike | None = None,
    schemes: Schemes | None = None,
    *,
    by: Metric = "height",
    holdout: Holdout = "groups",
    output: Paths = None,
    page: PageOptions | None = None,
    **options: Unpack[Options],
) -> Table[Ranking]:
    """Ranks schemes by how well they predict held-out points, the least RMS error first.

    Parameters
    ----------
    points, values, **options
        As in `fit`, with one value for each point. With `function=`, the errors are against that.
    schemes
        Their names, functions as in `fit`, or surfaces. The default is all that apply, with `auto`'s choice marked.
        So is "auto" followed by schemes of your own.
    by
        The error in "height"; with a function, in "slope" or in Gaussian "curvature"; the "jump" in the second
        derivative; or the "fairness" of a Clough-Tocher scheme.
    holdout
        What is held out at once: whole lines and clusters where the points form them, single points, or blocks.
    output : path or list of paths
        Writes the table as .csv or .tex, or the chart as .pdf, .svg or .png.
    page : dict
        The chart's `PageOptions`, such as {"width": "85mm"}.
    """
    recipe = of_one_set("compare", Recipe.of(points, values, "auto", options))
    names = listed_schemes(recipe, ["auto"] if schemes is None else schemes)
    outcome = _core.compare(recipe, names, keywords(by=by, holdout=holdout), Destination.of(output, page))
    return Table(Ranking(**row) for row in rows(*outcome))


def sweep(
    points: ArrayLike,
    values: ArrayLike | None = None,
    scheme: str = "auto",
    *,
    parameter: str,
    by: Metric = "height",
    holdout: Holdout = "groups",
    output: Paths = None,
    page: PageOptions | None = None,
    **options: Unpack[Options],
) -> Table[CurvePoint]:
    """Measures one scheme over the range of a `parameter`, such as "gamma", "iterations" or "smooth".

    The scheme may be left out if only one has that parameter. The other arguments are as in `compare`.
    """
    recipe = of_one_set("sweep", Recipe.of(points, values, scheme, options))
    how = keywords(by=by, holdout=holdout)
    outcome = _core.sweep(recipe, text("parameter", parameter), how, Destination.of(output, page))
    return Table(CurvePoint(*(row[own.name] for own in fields(CurvePoint))) for row in rows(*outcome))


def convergence(
    function: str,
    schemes: Schemes,
    *,
    bounds: ArrayLike = (0, 1, 0, 1),
    by: Metric = "height",
    sites: Literal["grid", "halton", "random"] = "grid",
    norm: Literal["rms", "max"] = "rms",
    output: Paths = None,
    page: PageOptions | None = None,
    **options: Unpack[SchemeOptions],
) -> Table[ConvergenceRow]:
    """Samples a function on finer and finer meshes, and gives each scheme's errors and observed orders.

    Parameters
    ----------
    function
        "franke", or a formula such as "sin(3*x)*exp(y)".
    bounds
        (x0, x1, y0, y1), with z0 and z1 for a volume.
    sites
        Scattered sites lie inside an even rim.
    norm
        The norm whose order is given.
    by, output, page
        As in `compare`.
    **options
        The schemes' parameters. Their derivatives are exact, unless `derivatives` names an estimate.
    """
    check_keywords(options, SCHEME_KEYWORDS)
    ends = finite("bounds", bounds).ravel()
    if ends.size not in (4, 6) or not (ends[::2] < ends[1::2]).all():
        raise ValueError("bounds: give (x0, x1, y0, y1), each lower one below its upper one")
    corners = list(product(*ends.reshape(-1, 2)))
    recipe = Recipe.of(corners, None, "auto", {"function": text("function", function), **options})
    how = keywords(by=by, sites=sites, norm=norm)
    outcome = _core.convergence(recipe, listed_schemes(recipe, schemes), how, Destination.of(output, page))
    return Table(ConvergenceRow(**row) for row in rows(*outcome))


def of_one_set(caller: str, recipe: Recipe) -> Recipe:
    if len(recipe.sets) > 1:
        raise ValueError(f"values: {caller} takes one set, not {len(recipe.sets)}")
    return recipe


def listed_schemes(recipe: Recipe, schemes: object) -> list[str | Recipe]:
    names = recipe.listed("schemes", schemes)
    if not names:
        raise ValueError("schemes: give at least one")
    return names


def keywords(**given: object) -> list[tuple[str, str]]:
    return [(name, text(name, value)) for name, value in given.items()]


def rows(as_json: str, remarks: list[PyNote]) -> Any:
    warn_of(remarks)
    return json.loads(as_json)
