"""The caller's arguments as plain arrays and numbers. Each refusal names its argument."""

import operator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._named import aligned

Floats = NDArray[np.float64]
Shape = tuple[int, ...]

# The core's limit on the size of a number, beyond which its products overflow.
MAGNITUDE = 1e60


def as_array(name: str, given: object) -> NDArray[Any]:
    """Masked entries become NaN, since NumPy would silently take what lies under the mask."""
    try:
        if isinstance(given, list | tuple) and any(isinstance(row, np.ma.MaskedArray) for row in given):
            given = np.ma.stack(given)
        array = np.asarray(given)
    except ValueError as cause:
        raise ValueError(f"{name} must be an array whose rows have one length") from cause
    if isinstance(given, np.ma.MaskedArray) and array.dtype.kind in "biufc" and np.ma.is_masked(given):
        return np.where(np.ma.getmaskarray(given), np.nan, array)
    return array


def floats(name: str, given: object) -> Floats:
    array = as_array(name, given)
    if array.dtype.kind == "c":
        raise ValueError(f"{name} must be real, not complex")
    if isinstance(given, str):
        advice = "; to read a file, use tripatch.read" if name == "points" else ""
        raise ValueError(f"{name} must be numbers, not the text {given!r}{advice}")
    # Dates would become counts of some unit, and text would be parsed.
    if array.dtype.kind not in "biufO":
        raise ValueError(f"{name} must be numbers, not {array.dtype}")
    if array.dtype.kind == "O":
        for item in array.flat:
            if isinstance(item, str | bytes | np.datetime64 | np.timedelta64 | np.complexfloating):
                raise ValueError(f"{name} must be real numbers, not {item!r}")
    try:
        return array.astype(np.float64, copy=False)
    except (TypeError, ValueError, OverflowError) as cause:
        raise ValueError(f"{name} must be numbers: {cause}") from cause


def finite(name: str, given: object) -> Floats:
    array = floats(name, given)
    is_sound = np.abs(array) <= MAGNITUDE
    if is_sound.all():
        return array
    first = np.unravel_index(np.argmin(is_sound), array.shape)
    place = f"{name}{[int(index) for index in first]}" if first else name
    faults = array.size - np.count_nonzero(is_sound)
    others = f", one of {faults} such" if faults > 1 else ""
    raise ValueError(
        f"{name} must be finite, unmasked and at most {MAGNITUDE:g} in size: {place} is {array[first]}{others}"
    )


def number(name: str, given: object) -> float:
    array = finite(name, given)
    if array.ndim > 0:
        raise ValueError(f"{name} must be one number, not an array of shape {array.shape}")
    return float(array)


def count(name: str, given: Any) -> int:
    try:
        whole = operator.index(given)
    except TypeError as cause:
        raise ValueError(f"{name} must be a whole number, not {given!r}") from cause
    if not 0 < whole < 2**31:
        raise ValueError(f"{name} must be positive and below 2**31, not {whole}")
    return whole


def text(name: str, given: object) -> str:
    if isinstance(given, str):
        return given
    raise ValueError(f"{name} must be a string, not {type(given).__name__}")


def texts(name: str, given: Any) -> list[str]:
    """One string, or several."""
    several = given if np.iterable(given) and not isinstance(given, str) else [given]
    return [text(name, item) for item in several]


def switch(name: str, given: object) -> bool:
    if isinstance(given, bool | np.bool_):
        return bool(given)
    raise ValueError(f"{name} must be True or False, not {given!r}")


def own_rows(array: Floats) -> Floats:
    """A copy that the core can read row by row, and that no later change by the caller reaches."""
    copy = np.array(array, order="C")
    copy.flags.writeable = False
    return copy


def broadcast(name: str, columns: list[Floats]) -> list[Floats]:
    # NumPy takes longer to find this out than a single query does.
    if all(column.shape == columns[0].shape for column in columns):
        return columns
    try:
        return list(np.broadcast_arrays(*columns))
    except ValueError as cause:
        shapes = " and ".join(str(column.shape) for column in columns)
        raise ValueError(f"{name}: the coordinates' shapes {shapes} do not broadcast") from cause


@dataclass(frozen=True)
class Queries:
    """Where a surface is asked, with a flat array for each coordinate."""

    columns: list[Floats]
    shape: Shape

    @staticmethod
    def of(coordinates: tuple[object, ...], dimension: int) -> "Queries":
        """From an array for each coordinate, a tuple of those, or one array whose last axis holds them."""
        if len(coordinates) == 1 and isinstance(coordinates[0], tuple):
            coordinates = coordinates[0]
        if coordinates and isinstance(coordinates[-1], str):
            raise ValueError(f"coordinates must be numbers; give {coordinates[-1]!r} as kind= or field=")
        arrays = [floats("coordinates", coordinate) for coordinate in aligned(coordinates)]
        if len(arrays) == 1 and arrays[0].shape[-1:] == (dimension,):
            arrays = [arrays[0][..., axis] for axis in range(dimension)]
        if len(arrays) != dimension:
            shapes = ", ".join(str(array.shape) for array in arrays) or "nothing"
            raise ValueError(f"coordinates: give {dimension} arrays, or one of shape (..., {dimension}), not {shapes}")
        return Queries.flattened(broadcast("coordinates", arrays))

    @staticmethod
    def flattened(arrays: list[Floats]) -> "Queries":
        return Queries([array.ravel() if array.flags.aligned else array.flatten() for array in arrays], arrays[0].shape)
