"""`read`: a surface from any file that the command line opens."""

import os
from collections.abc import Mapping, Sequence
from typing import Any, Literal, Unpack

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import Floats, own_rows
from ._notes import warn_of
from ._output import Path
from ._own_scheme import SchemeFunction
from ._recipe import KEYWORDS, READERS, Lines, Recipe, SchemeOptions, check_keywords
from ._surface import Surface


class ReadOptions(SchemeOptions, total=False):
    """The keyword arguments of `read`, which describes them. `None` is the same as leaving one out."""

    columns: str | Sequence[str | int] | None
    decimal: Literal["point", "comma"] | None
    sheet: str | None
    nodata: float | None
    matrix: bool | None
    classes: int | Sequence[int] | None
    nominal: str | None
    function: str | None
    crs: object
    boundary: Path | Lines | None
    breaklines: Path | Lines | None
    mask: Path | Lines | None
    triangles: Path | ArrayLike | None
    tetrahedra: Path | ArrayLike | None
    duplicates: str | None
    trust: ArrayLike | None
    triangulation: str | None
    diagonals: str | None
    optimise: str | None
    trim: float | None
    max_edge: float | None
    outside: Literal["nan", "nearest", "linear"] | None
    geographic: bool | None
    z_scale: float | None
    rescale: bool | None
    remove: Literal["plane", "quadric", "sphere"] | None


# These go to the reader as the flags of the same names. So do the next, if they name files.
READING = ("columns", "decimal", "sheet", "nodata", "matrix", "classes", "nominal", "function", "crs", "geographic")
FILES = ("boundary", "breaklines", "mask", "triangles", "tetrahedra")


def read(path: Path, scheme: str | SchemeFunction | None = None, **options: Unpack[ReadOptions]) -> Surface:
    """Fits the points of a file, or opens the first pane of a scene, as the command line does.

    Parameters
    ----------
    path
        Text, xlsx, LAS, LAZ, a grid such as GeoTIFF, GeoJSON, a shapefile, LandXML, OBJ, PLY, .bv or .tripatch.
    scheme
        As in `fit`. The default is "auto", or the scene's own.
    columns : str or list
        Those of x, y and the value, by name or by number from 1.
    decimal, sheet, nodata, matrix, classes, nominal
        As the flags of the same names: the decimal mark, the sheet of a workbook, the value that marks a gap, whether
        a table is a matrix of heights, the classes of a LAS file, and a formula to measure errors against.
    boundary, breaklines, mask, triangles, tetrahedra
        A file, or arrays as in `fit`.

    The other options are those of `fit`, and override a scene's own.
    """
    check_keywords(options, ReadOptions.__annotations__)
    given: dict[str, Any] = {name: value for name, value in options.items() if value is not None}
    for_reader = {name: value for name, value in given.items() if is_for_reader(name, value)}
    file = _core.read([*flags(for_reader), "--", os.fsdecode(path)])
    warn_of(file["notes"])

    changes = {name: value for name, value in given.items() if name not in for_reader}
    recipe = recipe_of(file).with_options(changes if scheme is None else {"scheme": scheme, **changes})
    recipe.check_indices()
    surface = Surface(recipe, _core.Fitted(recipe), [note["text"] for note in file["notes"]])
    # Only the parameters given now can be said to be ignored.
    from_file = [name for name, _ in file["parameters"] if name not in given]
    asked = recipe.with_options(dict.fromkeys(from_file))
    return surface._announced(asked)


def is_for_reader(name: str, value: object) -> bool:
    if name == "geographic":
        return value is True
    return name in READING or (name in FILES and isinstance(value, str | os.PathLike))


def flags(options: Mapping[str, Any]) -> list[str]:
    def word(name: str, value: Any) -> str:
        if name in FILES:
            return os.fsdecode(value)
        if name in KEYWORDS:
            return str(READERS[name](name, value))
        return ",".join(map(str, value)) if np.iterable(value) and not isinstance(value, str) else str(value)

    return [
        f"--{name}" if value is True else f"--{name}={word(name, value)}"
        for name, value in options.items()
        if value is not False
    ]


def recipe_of(file: "_core._File") -> Recipe:
    dimension = file["dimension"]
    coordinates = file["sites"].reshape(-1, 3).T[:dimension]
    count = coordinates.shape[1]
    recipe = Recipe(
        own_rows(coordinates),
        own_rows(file["values"].reshape(-1, count)),
        own_rows(derivatives_of(file, count)),
        options={},
        point_shape=(count,),
        value_shape=(),
        column_names=tuple(file["column_names"]),
        name=file["name"],
        settings=file["settings"],
    )
    parameters = dict(file["parameters"])
    # A tension in the papers' units takes precedence.
    if "gamma" in parameters or "alpha" in parameters:
        parameters.pop("tension", None)
    return recipe.with_options({**file["options"], **parameters})


def derivatives_of(file: "_core._File", count: int) -> Floats:
    gradients = file["gradients"].reshape(-1, 3).T[: file["dimension"]]
    hessians = file["hessians"].reshape(-1, 3).T
    if hessians.size == 0:
        return gradients.reshape(-1, count)
    if gradients.size == 0:
        gradients = np.full((2, count), np.nan)
    return np.vstack([gradients, hessians])
